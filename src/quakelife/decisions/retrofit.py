"""The works that save the most within a budget: a knapsack with at most one option for each asset.

Taking the works in order of saving over cost is exact wherever it spends all the money. That gives
the curve, and settles most assets of a large plan. Integer programming decides the rest.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_array

from quakelife.units import Flags, Floats, Integers

__all__ = ["best_plan", "saving_curve"]

_MOST_POINTS = 200
# The solver stops this near the best possible saving, or after so many nodes.
_GAP, _MOST_NODES = 1e-9, 2000
# When more options than this are all but tied, proving the very best would take minutes.
_MANY_TIED, _GAP_IF_TIED = 200, 1e-4
_ROUNDING = 1e-12


@dataclass(frozen=True)
class _Steps:
    """From no work to the most, in order of what each step saves for its cost."""

    to: Integers
    """The option that a step moves its asset to."""
    cost: Floats
    saving: Floats

    @classmethod
    def of(cls, asset: Integers, cost: Floats, saving: Floats) -> "_Steps":
        hulls: dict[int, list[tuple[float, int, float, float]]] = {}
        for option in np.lexsort((-saving, cost)).tolist():
            hull = hulls.setdefault(asset[option], [])
            while True:
                at = (cost[hull[-1][1]], saving[hull[-1][1]]) if hull else (0.0, 0.0)
                more, gain = cost[option] - at[0], saving[option] - at[1]
                rate = gain / more if more else math.inf
                if gain <= 0 or not hull or rate < hull[-1][0]:
                    break
                hull.pop()
            if gain > 0:
                hull.append((rate, option, more, gain))
        steps = sorted((step for hull in hulls.values() for step in hull), key=lambda x: -x[0])
        _, to, costs, savings = np.reshape(steps, (-1, 4)).T
        return cls(to.astype(np.int64), costs, savings)


class RetrofitPlan(NamedTuple):
    chosen: Flags
    shortfall: float = 0.0
    """If the solver gave up, the share by which the saving may fall short of the best."""


def best_plan(options: pd.DataFrame, budget: float) -> Flags:
    """Which rows to choose, from a table of ``asset``, ``cost`` and ``expected_saving``."""
    return plan_within(options, budget).chosen


def plan_within(options: pd.DataFrame, budget: float) -> RetrofitPlan:
    """`best_plan`, and how far it may be from the best."""
    asset, cost, saving = _columns(options)
    limit = budget * (1 + _ROUNDING)
    saving = np.where(cost <= limit, saving, -1.0)
    steps = _Steps.of(asset, cost, saving)
    greedy, price = _greedy(steps, asset, limit)
    if not price:
        return RetrofitPlan(greedy)
    # At that price for money, no plan saves more than `bound`. One that beats the greedy plan can
    # therefore take only those options, or none, that fall little short of their asset's best.
    net, best = saving - price * cost, np.zeros(asset.max() + 1)
    np.maximum.at(best, asset, net)
    bound = best.sum() + price * limit
    room = bound * (1 + _GAP) - saving[greedy].sum()
    is_open, needs_one = (best[asset] - net <= room) & (saving > 0), best > room
    settled = is_open & needs_one[asset] & (np.bincount(asset, is_open)[asset] == 1)
    core = np.flatnonzero(is_open & ~settled)
    if len(core) > _MANY_TIED and room <= _GAP_IF_TIED * bound:
        return RetrofitPlan(greedy)
    chosen, is_proved = greedy, False
    for margin in (0, 1e-6):  # the solver may overspend by its own tolerance
        left = limit * (1 - margin) - math.fsum(cost[settled])
        plan = settled.copy()
        plan[core], has_finished = _solved(
            asset[core], cost[core] / limit, saving[core] / bound, left / limit, needs_one
        )
        if math.fsum(cost[plan]) <= limit:
            chosen = plan if saving[plan].sum() > saving[greedy].sum() else greedy
            is_proved = has_finished
            break
    shortfall = 1 - saving[chosen].sum() / bound
    return RetrofitPlan(chosen, 0.0 if is_proved or shortfall <= _GAP_IF_TIED else float(shortfall))


def saving_curve(options: pd.DataFrame, chosen: Flags) -> pd.DataFrame:
    """Budgets from none to all that saves anything, each with the most that it can save."""
    asset, cost, saving = _columns(options)
    steps = _Steps.of(asset, cost, saving)
    is_first = ~pd.Series(asset[steps.to]).duplicated().to_numpy()
    points = np.vstack([[0, 0, 0], np.cumsum([steps.cost, steps.saving, is_first], axis=1).T])
    if len(points) > _MOST_POINTS:  # evenly along both axes
        along = (points[:, :2] / np.maximum(points[-1, :2], 1e-300)).sum(axis=1)
        kept = np.searchsorted(along, np.linspace(0, along[-1], _MOST_POINTS))
        points = points[np.unique(kept)]
    plan = [math.fsum(cost[chosen]), math.fsum(saving[chosen]), chosen.sum()]
    curve = pd.DataFrame([*points, plan], columns=["budget", "expected_saving", "assets"])
    curve = curve.assign(is_plan=curve.index == len(points)).astype({"assets": np.int64})
    is_covered = np.isclose(curve["budget"], plan[0], rtol=1e-9, atol=0) & ~curve["is_plan"]
    curve = curve[~is_covered].drop_duplicates("budget", keep="last")
    return curve.sort_values("budget", ignore_index=True)


def _columns(options: pd.DataFrame) -> tuple[Integers, Floats, Floats]:
    cost, saving = options[["cost", "expected_saving"]].to_numpy(float).T
    return pd.factorize(options["asset"])[0], cost, saving


def _greedy(steps: _Steps, asset: Integers, budget: float) -> tuple[Flags, float]:
    """Each step that still fits, and the saving for its cost of the first that did not."""
    taken: dict[int, int] = {}
    stopped, price = set(), 0.0
    for option, cost, saving in zip(steps.to, steps.cost, steps.saving, strict=True):
        if cost > budget or asset[option] in stopped:
            stopped.add(asset[option])
            price = price or saving / cost
        else:
            taken[asset[option]], budget = option, budget - cost
    return np.isin(np.arange(len(asset)), list(taken.values())), price


def _solved(
    asset: Integers, cost: Floats, saving: Floats, budget: float, needs_one: Flags
) -> tuple[Flags, bool]:
    """The best choice that the solver found, and whether it proved that none is better."""
    if not len(asset):
        return np.zeros(0, bool), True
    assets, row = np.unique(asset, return_inverse=True)
    one_each = csr_array((np.ones(len(row)), (row, np.arange(len(row)))))
    scale = 1e6  # far above the solver's absolute tolerances
    found = milp(
        -scale * saving,
        integrality=np.ones(len(row), np.int64),
        bounds=Bounds(0, 1),
        constraints=[
            LinearConstraint(one_each, needs_one[assets].astype(float), 1),
            LinearConstraint(scale * cost[None], ub=scale * budget),
        ],
        options={
            "mip_rel_gap": _GAP_IF_TIED if len(row) > _MANY_TIED else _GAP,
            "node_limit": _MOST_NODES,
        },
    )
    chosen = np.zeros(len(row), bool) if found.x is None else np.asarray(found.x > 0.5)
    return chosen, bool(found.success)
