"""The works that save the most within one budget, for assets that do not depend on each other."""

import numpy as np
import pandas as pd

from quakelife.decisions.planning.price_of_money import Menu
from quakelife.decisions.planning.search import best_programme
from quakelife.decisions.planning.works import Works
from quakelife.units import Flags, Integers

__all__ = ["best_plan", "saving_curve"]

_MOST_POINTS = 200


def best_plan(options: pd.DataFrame, budget: float) -> Flags:
    """Which rows to choose, from a table of ``asset``, ``cost`` and ``expected_saving``."""
    if not len(options):
        return np.zeros(0, bool)
    works, asset, choice = _works(options)
    return np.asarray(best_programme(works, np.array([budget])).schedule.choice[asset] == choice)


def saving_curve(options: pd.DataFrame, chosen: Flags) -> pd.DataFrame:
    """Budgets from none to all that saves anything, each with the most that it can save."""
    works, asset, choice = _works(options)
    plan, is_chosen = np.zeros(len(works.cost), np.int64), np.asarray(chosen, bool)
    plan[asset[is_chosen]] = choice[is_chosen]
    return budget_curve(works, plan)


def budget_curve(works: Works, plan: Integers | None) -> pd.DataFrame:
    """For works of one period. A ``plan`` of each asset's choice is marked on it."""
    menu = Menu.of(works)
    points = [(*point, False) for point in menu.curve(_MOST_POINTS)]
    if plan is not None:
        _, cost, saved = menu.package(plan)
        points = [x for x in points if not np.isclose(x[0], cost, rtol=1e-9, atol=0)]
        points.append((cost, saved, int(np.count_nonzero(plan)), True))
    curve = pd.DataFrame(points, columns=["budget", "expected_saving", "assets", "is_plan"])
    return curve.drop_duplicates("budget", keep="last").sort_values("budget", ignore_index=True)


def _works(options: pd.DataFrame) -> tuple[Works, Integers, Integers]:
    """With each row's asset and choice among them."""
    asset = pd.factorize(options["asset"])[0].astype(np.int64)
    choice = np.array(1 + options.groupby(asset).cumcount(), np.int64)
    shape = asset.max(initial=0) + 1, choice.max(initial=0) + 1
    cost, saving, is_offered = np.zeros(shape), np.zeros(shape), np.zeros(shape, bool)
    cost[asset, choice] = options["cost"].to_numpy(float)
    saving[asset, choice] = options["expected_saving"].to_numpy(float)
    is_offered[asset, choice] = is_offered[:, 0] = True
    is_offered &= np.isfinite(cost + saving)
    return (
        Works.unrelated(np.where(is_offered, cost, 0), np.where(is_offered, saving, 0), is_offered),
        asset,
        choice,
    )
