"""The plan under a budget."""

import itertools
import math

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import OptimizeResult

from quakelife.decisions.planning import integer_programme
from quakelife.decisions.planning.search import best_programme
from quakelife.decisions.planning.works import Works
from quakelife.decisions.retrofit import best_plan, saving_curve


def random_options(random, assets, scale=1.0, is_round=False):
    """Some save nothing or do harm. Round numbers make ties, free works and exact fits."""
    asset = np.repeat(np.arange(assets), random.integers(1, 4, assets))
    cost = random.uniform(0, 10, len(asset))
    saving = cost * random.uniform(-0.2, 2, len(asset)) + random.uniform(0, 1, len(asset))
    cost, saving = (np.round(x) if is_round else x for x in (cost, saving))
    return pd.DataFrame({"asset": asset, "cost": scale * cost, "expected_saving": scale * saving})


def exhaustive(options, budget):
    choices = [[(0, 0), *rows.to_numpy()[:, 1:].tolist()] for _, rows in options.groupby("asset")]
    cost, saving = np.sum(list(itertools.product(*choices)), axis=1).T
    return saving[cost <= budget * (1 + 1e-12)].max()


def assert_allowed(chosen, budget):
    assert chosen["asset"].is_unique
    assert math.fsum(chosen["cost"]) <= budget * (1 + 1e-12)


@pytest.mark.parametrize("scale", [1e-6, 1, 1e9])
def test_the_plan_equals_an_exhaustive_search(scale):
    random, beats_greed = np.random.default_rng(1), 0
    for case in range(60):
        options = random_options(random, random.integers(1, 8), scale, case % 2)
        budget = scale * random.integers(0, 25)
        chosen = options[best_plan(options, budget)]
        assert_allowed(chosen, budget)
        best = exhaustive(options, budget)
        assert chosen["expected_saving"].sum() == pytest.approx(best, rel=1e-9, abs=0)
        curve = saving_curve(options, np.zeros(len(options), bool))
        beats_greed += best > 1.01 * curve.query("budget <= @budget")["expected_saving"].max()
    assert beats_greed > 10


def test_a_cost_a_hair_over_the_budget_is_not_spent():
    options = pd.DataFrame(
        {"asset": [1, 2, 3], "cost": [50, 50 + 1e-8, 49], "expected_saving": [100, 100, 1]}
    )
    assert list(best_plan(options, 100)) == [True, False, True]


def test_of_two_works_that_save_the_same_the_cheaper_is_taken():
    options = pd.DataFrame({"asset": 1, "cost": [2, 1, 0.5], "expected_saving": [3, 3, np.nan]})
    assert list(best_plan(options, 5)) == [False, True, False]


def test_a_large_plan_equals_dynamic_programming():
    options, budget = random_options(np.random.default_rng(2), 1500), 2000
    options["cost"] = np.ceil(7 * options["cost"])
    best = np.zeros(budget + 1)
    for _, rows in options.groupby("asset"):
        before = best.copy()
        for _, cost, saving in rows.itertuples(index=False):
            best[int(cost) :] = np.maximum(best[int(cost) :], before[: -int(cost)] + saving)
    chosen = options[best_plan(options, budget)]
    assert_allowed(chosen, budget)
    assert chosen["expected_saving"].sum() == pytest.approx(best[-1], rel=1e-9)


def test_thousands_of_tied_options_fill_the_budget():
    values = np.random.default_rng(4).integers(100, 900, 3000)
    options = pd.DataFrame(
        {
            "asset": np.repeat(range(3000), 2),
            "cost": np.outer(values, [0.1, 1]).ravel(),
            "expected_saving": np.outer(values, [0.2, 0.3]).ravel(),
        }
    )
    chosen = options[best_plan(options, 60_000.05)]
    assert_allowed(chosen, 60_000.05)
    assert chosen["expected_saving"].sum() == pytest.approx(120_000, rel=1e-4)


@pytest.mark.parametrize(
    "found", [None, np.array([1.0, 0, 0, 1, 1, 0])], ids=["nothing", "a poor plan"]
)
def test_a_solver_that_gives_up_is_not_taken_for_having_the_best_plan(monkeypatch, found):
    """Greed takes A alone, which saves 66. B and C save 100, and no plan could pass 106."""
    cost, saving = np.array([[0, 6], [0, 5], [0, 5.0]]), np.array([[0, 66], [0, 50], [0, 50.0]])
    works, budget = Works.unrelated(cost, saving, np.ones((3, 2), bool)), np.array([10.0])
    schedule, shortfall = best_programme(works, budget)
    assert (list(schedule.choice), shortfall) == ([0, 1, 1], 0)

    stopped = OptimizeResult(x=found, status=1, success=False)
    monkeypatch.setattr(integer_programme, "milp", lambda *_, **__: stopped)
    schedule, shortfall = best_programme(works, budget)
    assert (list(schedule.choice), shortfall) == ([1, 0, 0], pytest.approx(40 / 106))


def test_each_point_of_the_curve_is_the_best_plan_for_its_budget():
    options = random_options(np.random.default_rng(3), 6)
    curve = saving_curve(options, chosen := best_plan(options, 12))
    best = [exhaustive(options, budget) for budget in curve["budget"]]
    assert list(curve["expected_saving"]) == pytest.approx(best)
    assert [best[0], best[-1]] == [0, exhaustive(options, math.inf)]
    assert curve.query("is_plan")["assets"].item() == chosen.sum()


def test_every_step_of_the_curve_pays_up_to_its_best_point_and_none_after():
    options = random_options(np.random.default_rng(5), 2000)
    curve = saving_curve(options, best_plan(options, 300)).query("not is_plan")
    net = (curve["expected_saving"] - curve["budget"]).to_numpy()
    assert len(curve) == 200
    assert np.all(np.diff(net[: net.argmax() + 1]) > 0)
    assert np.all(np.diff(net[net.argmax() :]) <= 0)
    gains = (options["expected_saving"] - options["cost"]).groupby(options["asset"]).max()
    assert net.max() == pytest.approx(gains.clip(lower=0).sum())
