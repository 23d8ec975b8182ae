"""The schedule that saves the most, within each year's budget.

A price for each year's money says how much worse than its best each choice of an asset is. The
first schedule settles most assets of a large programme, and integer programming decides among the
choices that come nearest to the best. In a small programme that is all of them.
"""

from typing import NamedTuple

import numpy as np

from quakelife.decisions.planning.first_schedule import first_schedule
from quakelife.decisions.planning.integer_programme import GAP_IF_MANY, best_among
from quakelife.decisions.planning.price_of_money import Menu
from quakelife.decisions.planning.works import (
    NO_WORK,
    Schedule,
    Works,
    largest_by_route,
    to_the_end,
)
from quakelife.units import Flags, Floats

_MOST_CANDIDATES = 1000
_ROUNDING, _SOLVERS_TOLERANCE = 1e-12, 1e-6


class Programme(NamedTuple):
    schedule: Schedule
    shortfall: float = 0.0
    """Unless it is proved the best, the share by which its saving may fall short of that."""


def best_programme(works: Works, budgets: Floats) -> Programme:
    """``budgets`` has shape (periods,). Money that a year leaves is not carried over."""
    limits = budgets * (1 + _ROUNDING)
    best = first_schedule(works, limits)
    saving, is_worth_trying = works.saved_by(best).sum(), _is_worth_trying(works, limits)
    regrets, bound = _regrets(works, is_worth_trying, limits)
    if (room := bound - saving) <= _ROUNDING * abs(bound):
        return Programme(best)

    # A schedule that beats the first has no choice whose regret is more than the room. On a route
    # that does not hold, since its bridges' choices depend on each other.
    is_other = is_worth_trying & (works.has_routes | (regrets <= room * (1 + _SOLVERS_TOLERANCE)))
    current = np.arange(len(works.cost)), best.choice, best.period
    is_other[current] = False
    if has_too_many := np.count_nonzero(is_other) > _MOST_CANDIDATES:
        if room <= GAP_IF_MANY * bound:
            return Programme(best)
        is_other = _nearest(is_other, regrets, np.maximum(works.cost.T, works.cost_of(best)).T)
    is_candidate = is_other.copy()
    is_candidate[current] = is_other.any(axis=(1, 2))
    if not is_candidate.any():
        return Programme(best)

    is_proved, scale = False, max(abs(bound), room)
    for margin in (0, _SOLVERS_TOLERANCE):  # the solver may overspend by its own tolerance
        solved = best_among(works, is_candidate, best, limits * (1 - margin), scale)
        if np.all(works.spent(solved.schedule) <= limits):
            is_proved = solved.is_proved and not has_too_many
            if (more := works.saved_by(solved.schedule).sum()) > saving + _ROUNDING * scale:
                best, saving = solved.schedule, more
            break
    shortfall = float((bound - saving) / scale)
    return Programme(best, 0.0 if is_proved or shortfall <= GAP_IF_MANY else shortfall)


def _is_worth_trying(works: Works, budgets: Floats) -> Flags:
    """The allowed works that fit their year and could save something. No work is in period 0."""
    lowered = np.maximum(works.shared_loss[:, [NO_WORK]] - works.shared_loss, 0)
    may_go_without = works.is_allowed[:, NO_WORK, 0]
    is_useful = (to_the_end(works.saving + lowered) > 0) | ~may_go_without[:, None, None]
    is_worth_trying = works.is_allowed & is_useful & (works.cost[..., None] <= budgets)
    is_worth_trying[:, NO_WORK] = False
    is_worth_trying[:, NO_WORK, 0] = may_go_without
    return np.asarray(is_worth_trying)


def _regrets(works: Works, is_allowed: Flags, budgets: Floats) -> tuple[Floats, float]:
    """How far each choice in each period falls below its asset's best, and a bound on the saving.

    Each period is solved alone, with all the money up to its end. No schedule beats their sum.
    """
    prices, bound, gains = np.zeros(works.periods), 0.0, works.saving.copy()
    for now in range(works.periods):
        is_open = np.asarray(is_allowed[..., : now + 1].any(axis=2))
        is_open[:, NO_WORK] |= is_allowed[..., now + 1 :].any(axis=(1, 2))
        losses = works.shared_loss[..., now]
        menu = Menu(works.cost, works.saving[..., now], losses, works.route, is_open)
        package, prices[now], of_period = menu.priced(budgets[: now + 1].sum())
        bound += of_period
        # A bridge that stays above the level of the rest of its route costs the route the excess.
        levels = largest_by_route(losses[np.arange(len(losses)), package.choice], works.route)
        excess = np.maximum(losses - levels[works.route, None], 0)
        gains[..., now] += excess[:, [NO_WORK]] - excess

    prices = to_the_end(prices)
    net = np.where(is_allowed, to_the_end(gains) - works.cost[..., None] * prices, -np.inf)
    best = net.max(axis=(1, 2), keepdims=True)
    return best - net, bound if works.has_routes else float(best.sum() + prices @ budgets)


def _nearest(is_among: Flags, regrets: Floats, at_stake: Floats) -> Flags:
    """Those of least regret. It counts for less in dear works, or cheap ones would be all."""
    assets, choices, periods = np.nonzero(is_among)
    weighed = regrets[is_among] / np.sqrt(np.maximum(at_stake[assets, choices], _ROUNDING))
    kept = np.argsort(weighed, kind="stable")[:_MOST_CANDIDATES]
    is_kept = np.zeros_like(is_among)
    is_kept[assets[kept], choices[kept], periods[kept]] = True
    return is_kept
