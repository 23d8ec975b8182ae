"""The library of responses, against direct simulation and a closed form."""

from dataclasses import replace

import numpy as np
import pytest
import yaml
from support import ROOT

from quakelife.config.damage import DamageGrid
from quakelife.config.grounds import GroundSettings
from quakelife.config.structures import SheetStructure
from quakelife.damage.bank import MotionBank
from quakelife.damage.ladder import Ladder
from quakelife.damage.library import LibraryPart, Shape, is_accurate_for, range_of
from quakelife.damage.matrices import FromSizes, as_matrices
from quakelife.damage.simulation_setup import class_motions, level_edges_gal, trials_of
from quakelife.damage.sizes import GAINS, PASTS, ShockSizes, capacity_of
from quakelife.damage.transitions import count_transitions, transition_matrices
from quakelife.decisions.policies import Costs, Policy, assess
from quakelife.lifetime.curves import HazardCurves
from quakelife.lifetime.outlook import outlook
from quakelife.lifetime.shock_rates import Durations, ShockRates
from quakelife.structure.files import read_structure
from quakelife.units import GAL_PER_G

COSTS = Costs((0, 0.03, 0.08, 0.25, 1), (0, 0.6, 2.5, 75, 230), 0.02)


def within_tolerance(expected):
    return pytest.approx(expected, abs=0.02, rel=0.15)


def pier(name, grid, **changes):
    entry = yaml.safe_load((ROOT / "data" / "structures" / f"{name}.yaml").read_text("utf-8"))
    entry.get("pier", {}).update(changes)
    return read_structure(SheetStructure(stem=name, values=entry), grid)[0]


@pytest.mark.parametrize(
    ("index", "name", "changes", "hazard"),
    [
        ("energy", "pier_1965", {}, 4.2),
        # docs/limitations.md has the library's error for this index with a field factor.
        ("park_ang", "wall_pier", {"foundation": "fixed", "strengths": "measured"}, 4.7),
    ],
    ids=["energy", "park_ang"],
)
def test_the_library_gives_the_risk_of_a_direct_simulation(index, name, changes, hazard):
    """The pier is none of those that were simulated. Its hazard runs from low to extreme."""
    grid = DamageGrid.model_validate({"index": index, "time_step_s": 0.02, "states": 42})
    oscillator, ground = pier(name, grid, **changes), GroundSettings.model_validate({})
    within, random = range_of(oscillator), np.random.default_rng(1)
    motions = class_motions("standard", ground, grid, within.band, 1)
    part = LibraryPart.simulated(within, motions, index, grid.endurance_ratio, 96, random)
    trials, edges_gal = trials_of(oscillator, motions, grid, 1), level_edges_gal(grid, within.band)
    direct = transition_matrices(count_transitions(trials, edges_gal, 128, random))
    curves = HazardCurves.power_law(hazard + np.array([0, 0.7, 1.3]), np.full(3, 2.5))
    sites = ShockRates(curves, edges_gal, durations=Durations([curves] * 4))
    fitted = FromSizes.of(
        [(oscillator, part.sizes_for(oscillator))] * 3, index, trials.ladder, edges_gal
    )
    weights = random.random((2, *direct.shape[1:]))
    in_full = as_matrices(fitted.listed(0)).weighed(0, weights)
    assert fitted.weighed(0, weights) == pytest.approx(in_full, abs=1e-4)
    for policy in (Policy(), Policy(3, 0.5, rebuild=True)):
        found, expected = (
            assess(x, trials.ladder, sites, [50], policy, COSTS) for x in (fitted, direct)
        )
        assert np.ptp(expected.collapse_probability[:, 0, 0]) > 0.2
        for column in ("collapse_probability", "expected_cost_ratio"):
            assert getattr(found, column) == within_tolerance(getattr(expected, column))
        # From a damaged start, the states in between are too noisy in a direct simulation.
        assert found.probabilities[:, :, 0] == within_tolerance(expected.probabilities[:, :, 0])


def test_a_damaged_slender_pier_has_the_risk_of_a_direct_simulation_or_is_refused():
    """Neither pier was used to tune the library."""
    grid, ground = DamageGrid.model_validate({}), GroundSettings.model_validate({})
    shape, random = Shape(2.6, 0.25, 2.8, 0.03, 0.0, 0.16), np.random.default_rng(1)
    unit = shape.oscillator(grid.endurance_ratio)
    yield_kj = unit.yield_force_kn * unit.yield_displacement_m
    slender = replace(unit, energy_capacity_kj=12 * yield_kj, capacity_dispersion=0.58)
    topples_early = replace(slender, energy_capacity_kj=40 * yield_kj)
    assert is_accurate_for(slender, may_be_damaged=True)
    assert is_accurate_for(topples_early, may_be_damaged=False)
    assert not is_accurate_for(topples_early, may_be_damaged=True)

    within = range_of(slender)
    motions = class_motions("standard", ground, grid, within.band, 1)
    part = LibraryPart.simulated(within, motions, grid.index, grid.endurance_ratio, 128, random)
    trials, edges_gal = trials_of(slender, motions, grid, 1), np.geomspace(30, 20_000, 29)
    direct = transition_matrices(count_transitions(trials, edges_gal, 128, random))
    alone, together = part.sizes_for(slender), part.sizes_for_all([topples_early, slender])[1]
    assert together.ln_median == pytest.approx(alone.ln_median, abs=1e-9)
    fitted = FromSizes.of([(slender, alone)], grid.index, trials.ladder, edges_gal)
    curves = HazardCurves.power_law(np.array([6.0]), np.array([2.5]))
    site = ShockRates(curves, edges_gal, durations=Durations([curves] * 4))
    ours, expected = (
        outlook(matrices, trials.ladder, site, [50]).probabilities[0, 0, :4, -1]
        for matrices in (fitted, direct)
    )
    assert 0.01 < expected[0] < expected[3] < 0.9
    assert ours[0] == pytest.approx(expected[0], rel=0.15)
    assert np.all(np.abs(np.log(ours / expected)) < np.log(1.5))


def test_a_longer_step_keeps_slow_waves_and_drops_those_that_would_alias():
    time_s = np.arange(1001) * 0.01
    slow, fast = np.sin(2 * np.pi * time_s), np.cos(2 * np.pi * 49 * time_s)
    bank = MotionBank.of([slow, fast[:-1]], 0.01)
    assert bank.no_finer_than(0.019) is bank
    coarse = bank.no_finer_than(0.03)
    assert (coarse.time_step_s, list(coarse.offsets)) == (0.02, [0, 501, 1001])
    assert coarse.samples[1:500] == pytest.approx(slow[2:-1:2], abs=0.002)
    assert coarse.samples[502:] == pytest.approx(0, abs=0.002)


def test_matrices_from_sizes_have_the_closed_form_of_a_power_law():
    """If a shock of size s adds s² times a lognormal, the rate of each gain is known exactly."""
    oscillator, scatter, slope = pier("wall_pier", DamageGrid.model_validate({})), 0.3, 2.5
    ln_median = np.broadcast_to(np.log(GAINS) / 2, (PASTS, 1, len(GAINS)))
    sizes, ladder = ShockSizes(ln_median, scatter**2 + 0 * ln_median), Ladder.of(42, graded=True)
    site = ShockRates(
        HazardCurves.power_law(np.array([4.0]), np.array([slope])), np.geomspace(5, 5e4, 61)
    )
    matrices = FromSizes.of([(oscillator, sizes)], "energy", ladder, site.edges_gal)
    (generator,) = matrices.less_identity(site.rates(), np.array([0]))
    median_gal = np.sqrt(capacity_of(oscillator, "energy") * ladder.limits)
    median_gal *= oscillator.yield_coefficient * GAL_PER_G
    expected = 1e4 * median_gal**-slope * np.exp((slope * scatter) ** 2 / 2)
    assert [generator[0, ladder.states >= x].sum() for x in (2, 3, 4, 5)] == pytest.approx(
        expected, rel=0.02
    )
    assert generator.sum(axis=1) == pytest.approx(0, abs=1e-9)
    assert not np.tril(generator, -1).any()
    assert np.triu(generator, 1).min() == 0


def test_only_a_piers_rules_and_shapes_are_in_range():
    grid = DamageGrid.model_validate({})
    wall = pier("wall_pier", grid)
    assert Shape.of(Shape.of(wall).oscillator(0.1)) == pytest.approx(Shape.of(wall))
    assert range_of(replace(wall, energy_capacity_kj=1.0)) == range_of(wall) is not None
    assert range_of(replace(wall, damping_ratio=0.15)) is None
    assert range_of(pier("steel_column", grid)) is None
    assert range_of(replace(wall, p_delta_stiffness_kn_m=wall.yield_stiffness_kn_m / 2)) is None
    slender = Shape(4, 0.3, 3, 0.02, 0.01, 0.3)
    assert range_of(slender.oscillator(0.1)).name == "slender"
    assert range_of(slender._replace(yield_period_s=9).oscillator(0.1)) is None
