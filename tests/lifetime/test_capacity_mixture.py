"""An uncertain capacity, which a structure keeps for life: closed forms, and whole lives."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oscillators import counted, power_law_site, shipped, short_trials
from scipy import stats

from quakelife.damage.ladder import Ladder
from quakelife.damage.transitions import count_transitions, transition_matrices
from quakelife.decisions.policies import Costs, Policy, assess
from quakelife.lifetime.bands import outlook_bands
from quakelife.lifetime.chain import single_shock_collapse
from quakelife.lifetime.outlook import outlook
from quakelife.lifetime.simulation import state_shares

COSTS = Costs([0, 0.03, 0.08, 0.25, 1], [0, 0.6, 2.5, 75, 230], 0.02)
GRADED = Ladder.of(42, graded=True)
TENTH_A_YEAR = power_law_site(3, 2, np.array([100.0, 1000]))
QUANTILES = (np.arange(2000) + 0.5) / 2000


def adding(ladder, gains):
    """The matrix of a shock that adds one of these to the index, whatever came before."""
    rows = [ladder.spread(level, gains).mean(axis=0) for level in range(len(ladder) - 1)]
    return np.vstack([*rows, np.eye(len(ladder))[-1]])[None]


@pytest.mark.parametrize("dispersion", [0.2, 0.58, 1.14])
def test_the_mixture_is_that_of_a_compound_poisson_sum_against_a_lognormal(dispersion):
    """After n shocks with exponential gains, the index has a gamma law."""
    ladder = GRADED.with_dispersion(dispersion)
    matrices = adding(ladder, stats.expon(scale=0.08).ppf(QUANTILES))
    limits = np.outer([0.1, 0.2, 0.4, 1], stats.lognorm(dispersion).ppf(QUANTILES))
    shocks = np.arange(1, 30)
    beyond = stats.gamma(shocks, scale=0.08).sf(limits[..., None]) @ stats.poisson(5).pmf(shocks)
    expected = -np.diff([1, *beyond.mean(axis=1), 0])
    found = outlook(matrices, ladder, TENTH_A_YEAR, [50]).probabilities[0, 0, 0]
    assert found == pytest.approx(expected, abs=0.012)
    assert found[-1] == pytest.approx(expected[-1], rel=0.1)


def test_the_range_holds_the_error_of_the_median_capacity():
    """With a million counts and one hazard, its ends are the results for two other medians."""
    ladder = GRADED.with_dispersion(0.6)
    gains = stats.expon(scale=0.08).ppf(QUANTILES)
    counts, random = 1e6 * adding(ladder, gains), np.random.default_rng(1)
    ends = outlook_bands(
        counted(counts, ladder), [TENTH_A_YEAR] * 100, [50], random, capacity_error=0.4
    )
    shocks = np.arange(1, 30)
    for end, median in zip(ends, np.exp(0.4 * stats.norm.ppf([0.95, 0.05])), strict=True):
        capacities = stats.lognorm(0.6, scale=median).ppf(QUANTILES)
        beyond = stats.gamma(shocks, scale=0.08).sf(capacities[:, None])
        expected = np.mean(beyond @ stats.poisson(5).pmf(shocks))
        assert end.probabilities[0, 0, 0, -1] == pytest.approx(expected, rel=0.15)


def test_a_capacity_is_not_drawn_again_at_each_shock():
    """However many alike shocks come, only the half that one of them can fell will fall."""
    ladder = GRADED.with_dispersion(0.6)
    matrices = adding(ladder, stats.lognorm(0.4).ppf(QUANTILES))
    once = stats.lognorm(0.4).sf(stats.lognorm(0.6).ppf(QUANTILES))
    kept = single_shock_collapse(matrices, TENTH_A_YEAR, [50], ladder).item()
    assert kept == pytest.approx(np.mean(-np.expm1(-5 * once)), abs=0.01)
    assert kept < -np.expm1(-5 * once.mean()) - 0.1


@given(st.sampled_from([5, 6, 14, 42]), st.floats(0.01, 1.5), st.booleans())
def test_on_any_ladder_nothing_heals_and_no_policy_is_the_lifetime_result(
    levels, dispersion, graded
):
    ladder = Ladder.of(levels, graded=graded).with_dispersion(dispersion)
    matrices = adding(ladder, stats.expon(scale=0.2).ppf(QUANTILES[::20]))
    plain = outlook(matrices, ladder, TENTH_A_YEAR, [20]).probabilities[0, 0]
    assert plain.sum(axis=1) == pytest.approx(1)
    assert np.tril(plain, -1).max() < 1e-12
    unrepaired = assess(matrices, ladder, TENTH_A_YEAR, [20], Policy(), COSTS)
    assert unrepaired.probabilities[0, 0] == pytest.approx(plain, abs=1e-9)


def test_each_capacity_is_repaired_at_its_own_states():
    """Repaired at once from its own state 2, a structure fails only by a nearly single shock."""
    ladder = GRADED.with_dispersion(0.58)
    matrices = adding(ladder, stats.lognorm(0.4).ppf(QUANTILES))
    outcome = assess(matrices, ladder, TENTH_A_YEAR, [50], Policy(2, 0.001), COSTS)
    single = single_shock_collapse(matrices, TENTH_A_YEAR, [50], ladder).item()
    assert outcome.collapse_probability[0, 0, 0] == pytest.approx(single, abs=0.002)


def test_the_chain_is_within_three_points_of_lives_that_each_draw_a_capacity():
    oscillator = replace(shipped("wall_pier")[0], endurance_ratio=0.1)
    ladder = GRADED.with_dispersion(oscillator.capacity_dispersion)
    counted, fresh = (
        replace(short_trials(name), oscillator=oscillator, ladder=ladder)
        for name in ("counted", "fresh")
    )
    site, random = power_law_site(3.8, 2, np.geomspace(200, 6400, 21)), np.random.default_rng(1)
    matrices = transition_matrices(count_transitions(counted, site.edges_gal, 128, random))
    lives = state_shares(fresh, site, [50, 100], 6400, random)
    assert lives.min() > 0.01
    chain = outlook(matrices, ladder, site, [50, 100]).probabilities[0, :, 0]
    assert chain == pytest.approx(lives, abs=0.03)
    median = outlook(matrices, replace(ladder, dispersion=0), site, [50, 100]).probabilities[
        0, :, 0
    ]
    assert median != pytest.approx(lives, abs=0.03)
