"""The chance that a route is closed, against a simulation that draws every bridge's damage."""

import numpy as np
import pandas as pd
import pytest
from earthquakes import RATIOS, group_at, hypocentres, shaken_once, shaker
from hazard_models import sites_at

from quakelife.events.loss_model import Correlation, ExposedAssets, LossModel
from quakelife.events.routes import DAYS, Routes
from quakelife.events.scenario_ruptures import at_place, on_fault
from quakelife.sources.named import shipped_faults

CLOSURE_DAYS = np.array([0, 0.6, 2.5, 75, 230])
# A viaduct, a long road, a road with a bridge in state 3, a lone bridge, and one on no route.
ROUTES = ["viaduct"] * 8 + ["long"] * 10 + ["worn"] * 3 + ["lone", ""]
STATES = np.array([1] * 18 + [3, 1, 2, 1, 4])
NORTH_DEG = np.r_[np.linspace(0, 0.005, 8), np.linspace(-0.5, 0.5, 10), 0.2, 0.25, 0.3, 0.1, 0]


def closed(group, quakes, correlation):
    conditions = [group.ladder.conditions[state - 1] for state in STATES]
    exposed = ExposedAssets.of(group, conditions)
    model = LossModel([exposed], np.ones(len(group)), RATIOS, shaker(), correlation)
    routes = Routes(model, pd.Series(ROUTES), np.eye(5)[STATES - 1], CLOSURE_DAYS)
    return pd.DataFrame(routes.closed(quakes, np.random.default_rng(1)), routes.names, DAYS)


def simulated(group, quakes, correlation):
    days = CLOSURE_DAYS[shaken_once(group, STATES, quakes, *correlation) - 1]  # (lives, assets)
    longest = pd.DataFrame(days.T).groupby(ROUTES).max().drop("")
    return pd.DataFrame({day: (longest > day).mean(axis=1) for day in DAYS})


def crustal():
    quakes = at_place(hypocentres(magnitude=[7.0]), {}).quakes(shaker().model)
    return group_at(sites_at(35 + NORTH_DEG, 135.08 + 0 * NORTH_DEG, 300)), quakes


def nankai():
    (fault,) = (x for x in shipped_faults() if x.name == "Nankai Trough")
    group = group_at(sites_at(34.9 + NORTH_DEG / 2, 137.4 + NORTH_DEG, 250))
    return group, on_fault(fault).quakes(shaker().model)


@pytest.mark.parametrize("scenario", [crustal, nankai])
@pytest.mark.parametrize("correlation", [Correlation(0.3, 30), Correlation(0, 0)], ids=str)
def test_it_is_within_two_points_of_a_direct_simulation(scenario, correlation):
    ours, direct = (way(*scenario(), correlation) for way in (closed, simulated))
    assert ours.to_numpy() == pytest.approx(direct.loc[ours.index].to_numpy(), abs=0.02)
    assert 0.1 < ours.loc["viaduct", 180] < 0.95
    assert ours.loc["worn", 1] == pytest.approx(1)


def test_shared_shaking_closes_a_viaduct_less_often_than_independent_shaking_would():
    shared, apart = (closed(*crustal(), x) for x in (Correlation(0.3, 30), Correlation(0, 0)))
    assert shared.loc["viaduct", 180] < apart.loc["viaduct", 180] - 0.1
    assert shared.loc["lone"].to_numpy() == pytest.approx(apart.loc["lone"].to_numpy(), abs=0.02)
