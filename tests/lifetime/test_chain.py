"""The chain against the paper's sums, and against whole lives simulated shock by shock."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oscillators import EDGES_GAL, TOKYO_1995, counted, power_law_site, short_matrices, short_trials
from scipy import stats
from scipy.linalg import expm

from quakelife.damage.ladder import Ladder
from quakelife.damage.response import Population
from quakelife.damage.transitions import transition_matrices
from quakelife.lifetime.bands import outlook_bands
from quakelife.lifetime.chain import Process, evolve, single_shock_collapse
from quakelife.lifetime.coverage import find_gaps
from quakelife.lifetime.curves import HazardCurves
from quakelife.lifetime.exponential import exponentials
from quakelife.lifetime.outlook import matrix_for_range, outlook
from quakelife.lifetime.shock_rates import Ageing, Arrivals, ShockRates
from quakelife.lifetime.simulation import draw_shocks, simulate_lives

FIVE, FINE = Ladder.of(5), Ladder.of(42)
# Suzuki's M(300; 400).
PAPERS = np.array(
    [
        [0.393, 0.572, 0.035, 0, 0],
        [0, 0.225, 0.775, 0, 0],
        [0, 0, 0.754, 0.238, 0.008],
        [0, 0, 0, 0.842, 0.158],
        [0, 0, 0, 0, 1],
    ]
)
ONE_BIN = np.array([100.0, 1000.0])


def summed_over_shocks(matrix, count_probabilities):
    """Eq. 40."""
    return sum(p * np.linalg.matrix_power(matrix, n) for n, p in enumerate(count_probabilities))


def five_states(years, **options):
    """The paper's matrix, at a rate of 0.1 a year."""
    site = power_law_site(3, 2, ONE_BIN, **options)
    return evolve(Process(PAPERS[None]), site, np.eye(5), [years])[0, 0]


def test_the_exponentials_are_scipys_and_do_not_depend_on_each_other():
    random = np.random.default_rng(1)
    rates = random.random((9, 12, 12)) ** 8 * np.logspace(-5, 3, 9)[:, None, None]
    generators = rates - rates.sum(axis=2, keepdims=True) * np.eye(12)
    together = exponentials(generators)
    assert together == pytest.approx(expm(generators), rel=1e-9)
    assert np.array_equal(exponentials(generators[4:5]), together[4:5])


def test_two_sizes_of_shock_come_in_every_order():
    site = power_law_site(3, 2, np.array([100.0, 200, 400]))
    strong = PAPERS @ PAPERS[[0, 3, 3, 3, 4]]
    expected = summed_over_shocks(0.75 * PAPERS + 0.25 * strong, stats.poisson(5).pmf(range(60)))
    assert evolve(Process(np.array([PAPERS, strong])), site, np.eye(5), [50])[
        0, 0
    ] == pytest.approx(expected)


@pytest.mark.parametrize("regularity", [2, 9])
def test_regular_arrivals_follow_equation_43(regularity):
    within = stats.gamma(regularity * np.arange(1, 60), scale=10 / regularity).cdf(50)
    expected = summed_over_shocks(PAPERS, -np.diff([1, *within]))
    assert five_states(50, arrivals=Arrivals(regularity, 100, True)) == pytest.approx(expected)


def test_gamma_intervals_give_nearly_what_the_normal_ones_of_equation_44_do():
    counts = np.arange(1, 60)
    within = stats.norm(10 * counts, 10 / 3 * np.sqrt(counts)).cdf(50)
    expected = summed_over_shocks(PAPERS, -np.diff([1, *within]))
    assert five_states(50, arrivals=Arrivals(9, 100, True)) == pytest.approx(expected, abs=0.005)
    assert five_states(50) != pytest.approx(expected, abs=0.05)


def test_ageing_raises_a_collapse_rate_by_its_closed_form():
    site = power_law_site(1, 2, ONE_BIN, ageing=Ageing(0.005, onset_years=20))
    shocks = 0.001 * (20 + (1 / 0.6 - 1) / 0.005)  # ∫ ν/s² dt
    fatal = np.array([[[0.0, 1], [0, 1]]])
    assert single_shock_collapse(fatal, site, [100]) == pytest.approx(-np.expm1(-shocks), rel=1e-3)


def test_slow_ageing_keeps_its_closed_form_through_the_long_stages_of_old_age():
    site, years = power_law_site(1, 2, ONE_BIN, ageing=Ageing(0.0004)), np.array([7, 333, 1000])
    shocks = 0.001 * (1 / (1 - 0.0004 * years) - 1) / 0.0004
    fatal = np.array([[[0.0, 1], [0, 1]]])
    collapse = single_shock_collapse(fatal, site, years.tolist())[0]
    assert collapse == pytest.approx(-np.expm1(-shocks), rel=1e-3)
    assert single_shock_collapse(fatal, site, [333])[0] == pytest.approx(collapse[1], rel=1e-9)


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"ageing": Ageing(0.004)},
        {"arrivals": Arrivals(6, 300)},
        {"arrivals": Arrivals(6, 300, True)},
    ],
    ids=str,
)
def test_the_fine_chain_is_within_three_points_of_whole_lives(options):
    site, random = power_law_site(*TOKYO_1995, **options), np.random.default_rng(1)
    damage = simulate_lives(
        short_trials("fresh"), draw_shocks(site, 100, 6400, random), [50, 100], random
    )
    simulated = FINE.membership[FINE.level_of(damage)].mean(axis=1)
    chain = outlook(short_matrices(), FINE, site, [50, 100])
    assert chain.probabilities[0, :, 0] == pytest.approx(simulated, abs=0.03)
    assert chain.expected_damage_index[0] == pytest.approx(
        np.minimum(damage, 1).mean(axis=1), rel=0.06
    )


def test_each_life_meets_a_poisson_number_of_shocks_of_each_size():
    shocks = draw_shocks(power_law_site(3, 2), 100, 20_000, np.random.default_rng(1))
    for pga_gal in (100, 200, 500):
        counts = np.bincount(shocks.life[shocks.pga_gal >= pga_gal], minlength=20_000)
        assert (counts.mean(), counts.var()) == pytest.approx([1e5 / pga_gal**2] * 2, rel=0.03)


def test_five_states_forget_the_damage_that_builds_up_inside_the_first():
    site = power_law_site(*TOKYO_1995)
    fine = outlook(short_matrices(), FINE, site, [100]).probabilities[0, 0, 0, 0]
    assert outlook(short_matrices(5), FIVE, site, [100]).probabilities[0, 0, 0, 0] > fine + 0.05


@given(st.floats(2, 5), st.floats(1.5, 3), st.floats(0.05, 1))
def test_probabilities_sum_to_one_and_more_hazard_or_time_never_lowers_risk(a, b, more):
    less, greater = (
        outlook(short_matrices(), FINE, power_law_site(x, b), [20, 100]) for x in (a, a + more)
    )
    assert less.probabilities.sum(axis=-1) == pytest.approx(1)
    worse, worst = (np.cumsum(each.probabilities[..., ::-1], axis=-1) for each in (less, greater))
    assert np.all(worst >= worse - 1e-9)
    assert np.all(worse[:, 1] >= worse[:, 0] - 1e-9)


def test_the_equivalent_motion_does_the_lifetimes_damage():
    site = power_law_site(*TOKYO_1995)
    result, trials = outlook(short_matrices(), FINE, site, [100]), short_trials("fresh")
    pga_gal = result.equivalent_pga_gal[0, 0]
    assert 1 / result.equivalent_return_period_years == pytest.approx(10**4.023 * pga_gal**-2.401)
    once = trials.index(Population.new(trials.oscillator, 1024).shaken(trials.motions, pga_gal))
    assert once.mean() == pytest.approx(result.expected_damage_index[0, 0], rel=0.05)


def test_a_site_with_no_hazard_stays_new_and_has_no_equivalent_motion():
    site = ShockRates(HazardCurves(np.array([[10.0, 5000]]), np.zeros((1, 2))), EDGES_GAL)
    result = outlook(short_matrices(), FINE, site, [100])
    assert result.probabilities[0, 0] == pytest.approx(np.eye(5))
    assert np.isnan(result.equivalent_return_period_years).all()


def test_a_range_of_pga_weights_its_bins_by_the_hazard():
    site = power_law_site(3, 2, np.array([100.0, 200, 400, 800]))
    matrices = np.array([np.eye(5), PAPERS, PAPERS @ PAPERS])
    assert matrix_for_range(matrices, FIVE, site, 100, 400)[0] == pytest.approx(
        0.8 * np.eye(5) + 0.2 * PAPERS
    )


def test_curves_with_their_own_levels_are_straight_in_log_log():
    curves = HazardCurves.from_points(
        np.array([1, 0, 0, 1, 0]),
        np.array([400.0, 1000, 10, 100, 100]),
        np.array([1e-3, 0, 1, 0.016, 0.01]),
    )
    expected = [[4, 0.04, 0, 0], [6.4, 0.064, 4e-5, 1e-5]]
    assert curves.rate_at(np.array([5.0, 50, 2000, 4000])) == pytest.approx(np.array(expected))


def test_a_band_lies_about_the_chains_own_estimate():
    """By chance, the slightly damaged seem never to fail. The chain evens that out."""
    counts = np.zeros((1, 5, 5))
    counts[0, 0, [0, 1, 4]], counts[0, 1, 1] = (4e5, 5e5, 1e5), 1e6
    site = power_law_site(2, 2, ONE_BIN)
    best = outlook(transition_matrices(counts), FIVE, site, [100]).probabilities[0, 0, 0, 4]
    ends = outlook_bands(counted(counts, FIVE), [site] * 200, [100], np.random.default_rng(1))
    low, high = (end.probabilities[0, 0, 0, 4] for end in ends)
    assert 0.99 * best < low < best < high < 1.01 * best


def test_bands_of_sampling_error_are_binomial_and_hazard_widens_them():
    counts = np.zeros((1, 5, 5), int)
    counts[0, 0, [0, 4]] = 300, 100
    site, random = power_law_site(2, 2, ONE_BIN), np.random.default_rng(1)
    ends = outlook_bands(counted(counts, FIVE), [site] * 1000, [100], random)
    expected = -np.expm1(-stats.beta(100, 300).ppf([0.05, 0.95]))
    assert [end.probabilities[0, 0, 0, 4] for end in ends] == pytest.approx(expected, rel=0.02)

    sites = [
        power_law_site(a, 2, ONE_BIN)
        for a in stats.norm(2, 0.3).ppf(np.linspace(0.0025, 0.9975, 200))
    ]
    ends = outlook_bands(counted(counts * 10**6, FIVE), sites, [100], random)
    expected = -np.expm1(-0.25 * 10 ** stats.norm(0, 0.3).ppf([0.05, 0.95]))
    assert [end.probabilities[0, 0, 0, 4] for end in ends] == pytest.approx(expected, rel=0.03)


@pytest.mark.parametrize(
    ("first_gal", "last_gal", "expected"),
    [
        (50, 4000, []),
        (150, 4000, [("starts at 150", False)]),
        (500, 4000, [("starts at 500", True)]),
        (50, 500, [("stops at 500", True)]),
        (200, 1000, [("starts at 200", False), ("stops at 1000", False)]),
        (50, 1400, [("stops at 1400", False)]),
    ],
)
def test_a_curve_that_stops_short_is_named(first_gal, last_gal, expected):
    pga_gal = np.array([[first_gal, last_gal]], float)
    site = ShockRates(HazardCurves(pga_gal, 10**4.023 * pga_gal**-2.401), EDGES_GAL)
    gaps = [gap for gap in find_gaps(short_matrices(), FINE, site, 100) if "curve" in gap.text]
    assert len(gaps) == len(expected)
    for gap, (text, is_fatal) in zip(gaps, expected, strict=True):
        assert (text in gap.text, gap.is_fatal) == (True, is_fatal)


def test_a_curve_that_was_rounded_to_zero_is_named():
    pga_gal = np.array([[50.0, 100, 200, 400, 800, 1600, 3200]])
    site = ShockRates(HazardCurves(pga_gal, (10**4.023 * pga_gal**-2.401).round(3)), EDGES_GAL)
    texts = [gap.text for gap in find_gaps(short_matrices(), FINE, site, 100)]
    assert any("drops to zero after 800 gal" in text for text in texts)


@pytest.mark.parametrize(
    ("bins", "fix"), [(slice(0, 10), "Raise damage.max"), (slice(10, 20), "Lower damage.min")]
)
def test_a_grid_that_stops_short_is_named(bins, fix):
    site = power_law_site(*TOKYO_1995, EDGES_GAL[bins.start : bins.stop + 1])
    assert any(fix in gap.text for gap in find_gaps(short_matrices()[bins], FINE, site, 200))


def test_a_certain_failure_has_a_probability_of_no_more_than_one():
    """A closed form's fragility at sites that shake ever more often. Some sums round upward."""
    curves = HazardCurves.power_law(np.linspace(3, 6, 200), np.full(200, 2.0))
    shock_rates = ShockRates(curves, np.geomspace(20, 6300, 13))
    found = single_shock_collapse(np.linspace(0, 1, 12)[:, None, None], shock_rates, [50, 100, 500])
    assert found.max() == 1
