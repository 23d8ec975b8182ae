"""A good schedule that is quick to find, for the integer programme to improve on."""

from dataclasses import replace

import numpy as np

from quakelife.decisions.planning.integer_programme import best_among
from quakelife.decisions.planning.price_of_money import Menu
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
    """In any years that they fit, which a search finds. The other assets have no work yet."""
    schedule = Schedule(*np.zeros((2, len(works.cost)), np.int64))
    is_forced = ~works.is_allowed[:, NO_WORK, 0]
    if not is_forced.any():
        return schedule
    is_candidate = works.is_allowed & is_forced[:, None, None]
    is_candidate &= works.cost[..., None] <= budgets
    unplaced = is_forced & ~is_candidate.any(axis=(1, 2))
    if not unplaced.any():
        alone = replace(works, shared_loss=np.zeros(works.shared_loss.shape))
        scale = np.abs(works.saving[is_forced]).sum() or 1
        schedule = best_among(alone, is_candidate, schedule, budgets, scale).schedule
        is_overspent = np.any(works.spent(schedule) > budgets)
        unplaced = is_forced & ((schedule.choice == NO_WORK) | is_overspent)
    if unplaced.any():
        costs = np.where(works.is_allowed.any(axis=2), works.cost, 0).max(axis=1)
        raise ForcedWorksError(int(np.argmax(np.where(unplaced, costs, -1))))
    return schedule
