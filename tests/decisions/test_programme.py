"""The search for the programme by year, against a search of every schedule."""

from dataclasses import replace

import numpy as np
import pytest
from programmes import exhaustive, random_works, saving_of

from quakelife.decisions.planning import search
from quakelife.decisions.planning.first_schedule import ForcedWorksError, first_schedule
from quakelife.decisions.planning.search import best_programme
from quakelife.decisions.planning.works import Works


def assert_allowed(works, schedule, budgets):
    assets = np.arange(len(works.cost))
    assert works.is_allowed[assets, schedule.choice, schedule.period].all()
    for year, budget in enumerate(budgets):
        assert works.cost[assets, schedule.choice][schedule.period == year].sum() <= budget * (
            1 + 1e-12
        )


@pytest.mark.parametrize("on_a_route", [1, 2, 5])
def test_it_equals_an_exhaustive_search(on_a_route):
    random, beats_the_first = np.random.default_rng(on_a_route), 0
    for _ in range(25):
        budgets = random.uniform(0, 60, random.integers(1, 4))
        works = random_works(random, 5, 2, len(budgets), on_a_route)
        schedule, shortfall = best_programme(works, budgets)
        assert_allowed(works, schedule, budgets)
        best = exhaustive(works, budgets)
        assert (saving_of(works, *schedule), shortfall) == pytest.approx((best, 0), rel=1e-8)
        assert works.saved_by(schedule).sum() == pytest.approx(best, rel=1e-8)
        beats_the_first += best > 1.0001 * saving_of(works, *first_schedule(works, budgets))
    assert beats_the_first


def test_it_equals_an_exhaustive_search_with_works_that_are_forced():
    random, refused = np.random.default_rng(7), 0
    for case in range(40):
        budgets = random.uniform(0, 80, 3)
        works = random_works(random, 4, 2, 3, 1 + case % 2)
        works.is_allowed[:2] = False
        works.is_allowed[0, 2], works.is_allowed[1, 1, case % 3] = True, True
        if (best := exhaustive(works, budgets)) is None:
            refused += 1
            with pytest.raises(ForcedWorksError):
                best_programme(works, budgets)
            continue
        schedule, _ = best_programme(works, budgets)
        assert_allowed(works, schedule, budgets)
        assert saving_of(works, *schedule) == pytest.approx(best, rel=1e-8)
    assert 0 < refused < 30


def test_forced_works_are_packed_where_the_first_year_that_fits_would_not_do():
    cost = np.array([[0, 4], [0, 3], [0, 3.0]])
    saving = np.tile([[0, 0], [1, 1.0]], (3, 1, 1))
    works = Works(cost, saving, 0 * saving, np.arange(3), saving > 0)
    assert list(best_programme(works, np.array([6, 4.0])).schedule.period) == [1, 0, 0]


def test_two_weak_bridges_of_one_route_are_bought_together_or_not_at_all():
    """A and B close one route, and C and D another. Each work alone saves the same on paper."""
    saving = np.array([[0, 1.2], [0, 1.0], [0, 1.1], [0, 0.8]])[..., None]
    shared_loss = np.tile([[[5.0], [0]]], (4, 1, 1))
    cost, is_allowed = np.tile([0, 1.0], (4, 1)), np.ones((4, 2, 1), bool)
    works = Works(cost, saving, shared_loss, np.array([0, 0, 1, 1]), is_allowed)
    assert list(best_programme(works, np.array([2.0])).schedule.choice) == [1, 1, 0, 0]
    alone = replace(works, route=np.arange(4))
    assert list(best_programme(alone, np.array([2.0])).schedule.choice) == [1, 0, 1, 0]


def test_the_work_that_loses_most_by_waiting_goes_first_though_the_other_saves_more():
    saving = np.array([[[0, 0], [1, 50]], [[0, 0], [4, 20.0]]])
    works = Works(np.tile([0, 1.0], (2, 1)), saving, 0 * saving, np.arange(2), saving > -1)
    assert list(best_programme(works, np.ones(2)).schedule.period) == [1, 0]


@pytest.mark.parametrize("on_a_route", [1, 4])
def test_with_too_many_candidates_the_stated_shortfall_holds(monkeypatch, on_a_route):
    monkeypatch.setattr(search, "_MOST_CANDIDATES", 2)
    random, stated = np.random.default_rng(3), []
    for _ in range(25):
        works, budgets = random_works(random, 5, 2, 2, on_a_route), random.uniform(5, 60, 2)
        schedule, shortfall = best_programme(works, budgets)
        assert saving_of(works, *schedule) >= (1 - shortfall - 1e-4) * exhaustive(works, budgets)
        stated.append(shortfall)
    assert max(stated) > 0


def test_a_large_programme_keeps_every_budget_and_is_near_its_bound():
    random = np.random.default_rng(4)
    works, budgets = random_works(random, 2000, 7, 10, 20), random.uniform(0, 6000, 10)
    budgets[3] = 0
    schedule, shortfall = best_programme(works, budgets)
    assert_allowed(works, schedule, budgets)
    assert shortfall < 0.01
