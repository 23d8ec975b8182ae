"""Piers that P–Δ topples within their capacity."""

from dataclasses import replace

import numpy as np
import pytest

from quakelife.config.damage import DamageGrid
from quakelife.config.grounds import GroundSettings
from quakelife.damage.indices import INDICES, strength_left
from quakelife.damage.library import Shape
from quakelife.damage.response import Population
from quakelife.damage.simulation_setup import band_of, class_motions, trials_of
from quakelife.damage.transitions import count_transitions, transition_matrices
from quakelife.lifetime.curves import HazardCurves
from quakelife.lifetime.outlook import outlook
from quakelife.lifetime.shock_rates import Durations, ShockRates


def slender_pier():
    """It topples at a ductility of 10, which is a quarter of its energy capacity."""
    unit = Shape(1.8, 0.25, 2.8, 0.03, 0.0, 0.1).oscillator(0.1)
    capacity_kj = 40 * unit.yield_force_kn * unit.yield_displacement_m
    return replace(unit, energy_capacity_kj=capacity_kj, park_ang_displacement_m=1000.0)


@pytest.mark.parametrize("index", INDICES.values(), ids=INDICES)
def test_a_pier_fails_once_p_delta_has_taken_most_of_its_strength(index):
    pier = slender_pier()
    held = Population.pushed(pier, -pier.yield_displacement_m * np.array([0.5, 5.5, 7.3]))
    leaning = replace(held, oscillator=pier)
    assert strength_left(leaning) == pytest.approx([1, 0.5, 0.3])
    assert strength_left(held) == pytest.approx(1)
    assert index(leaning)[:2] == pytest.approx(index(held)[:2])
    assert index(held)[2] < 1 < index(leaning)[2]


def test_simulations_of_a_damaged_slender_pier_agree_where_tremors_are_frequent():
    grid, ground = (
        DamageGrid.model_validate({"time_step_s": 0.02}),
        GroundSettings.model_validate({}),
    )
    pier, edges_gal = slender_pier(), np.geomspace(30, 20_000, 21)
    trials = trials_of(pier, class_motions("standard", ground, grid, band_of(pier), 1), grid, 1)
    curves = HazardCurves.power_law(np.array([5.0]), np.array([2.5]))
    site = ShockRates(curves, edges_gal, durations=Durations([curves] * 4))
    failure = []
    for seed in range(3):
        counts = count_transitions(trials, edges_gal, 128, np.random.default_rng(seed))
        reached = outlook(transition_matrices(counts), trials.ladder, site, [50])
        failure.append(reached.probabilities[0, 0, :4, -1])
    least, most = np.min(failure, axis=0), np.max(failure, axis=0)
    assert np.all(most < np.maximum(1.5 * least, least + 0.01))
    assert np.all(np.diff(failure) > 0)
    assert 0.01 < failure[0][-1] < 0.5
