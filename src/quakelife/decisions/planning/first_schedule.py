"""A good schedule that is quick to find, for the integer programme to improve on."""

import numpy as np

from quakelife.decisions.planning.prices import Menu
from quakelife.decisions.planning.works import NO_WORK, Schedule, Works
from quakelife.units import Flags, Floats, Integers


class ForcedWorksError(ValueError):
    """The works that must be done do not fit the budgets. Its argument is an asset's number."""


def first_schedule(works: Works, budgets: Floats) -> Schedule:
    """Each year, choose what all the money left should buy, and do the most urgent of it first."""
    schedule = _forced_works(works, budgets)
    choice, period = schedule
    every_choice = np.eye(works.cost.shape[1], dtype=bool)
    for now in range(works.periods):
        left = budgets - works.spent(schedule)
        is_placed = choice != NO_WORK
        fits = works.is_allowed & (works.cost[..., None] <= left)
        fits_now, fits_some_year = fits[..., now], np.asarray(fits[..., now:].any(axis=2))

        for_good = _menu(works, slice(now, None), choice, fits_some_year)
        wanted = for_good.within(left[now:].sum())
        if now < works.periods - 1:
            in_force = np.where(period <= now, choice, NO_WORK)
            is_next = every_choice[wanted] & fits_now & ~is_placed[:, None]
            taken = _menu(works, slice(now, now + 1), in_force, is_next).within(left[now])
            taken = np.where(is_placed, choice, taken)
            # What is left of this year's money is lost, unless it buys something else.
            is_spare = fits_now & (wanted == NO_WORK)[:, None]
            spare = left[now] - works.cost_of(Schedule(taken, period))[~is_placed].sum()
            wanted = _menu(works, slice(now, None), taken, is_spare).topped_up(taken, spare)
        is_new = ~is_placed & (wanted != NO_WORK)
        choice[is_new], period[is_new] = wanted[is_new], now
    return schedule


def _menu(works: Works, periods: slice, placed: Integers, is_offered: Flags) -> Menu:
    """Over some periods. An asset with a ``placed`` work keeps it, and pays nothing more."""
    is_placed = (placed != NO_WORK)[:, None]
    is_open = (is_offered & ~is_placed) | (np.arange(works.cost.shape[1]) == placed[:, None])
    saving, shared_loss = (x[..., periods].sum(axis=2) for x in (works.saving, works.shared_loss))
    return Menu(np.where(is_placed, 0, works.cost), saving, shared_loss, works.route, is_open)


def _forced_works(works: Works, budgets: Floats) -> Schedule:
    """Those with fewest years to choose from go first, and then the dearest, as early as fits."""
    choice, period = np.zeros((2, len(works.cost)), np.int64)
    forced = np.flatnonzero(~works.is_allowed[:, NO_WORK].any(axis=1))
    choice[forced] = works.is_allowed[forced].any(axis=2).argmax(axis=1)
    costs, periods = works.cost[forced, choice[forced]], works.is_allowed[forced, choice[forced]]
    left = budgets.copy()
    for number in np.lexsort((-costs, periods.sum(axis=1))):
        fitting = np.flatnonzero(periods[number] & (costs[number] <= left))
        if not len(fitting):
            raise ForcedWorksError(int(forced[number]))
        period[forced[number]] = fitting[0]
        left[fitting[0]] -= costs[number]
    return Schedule(choice, period)
