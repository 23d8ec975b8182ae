"""The works that an owner may buy, and what any schedule of them saves.

Time is cut into periods: one for each year of the programme, of which the last runs on to the end
of the service life. A work saves something in each period from the one in which it is done.

Part of a route's loss from closure is shared, because one closed bridge closes the whole route.
That part is as large as its weakest bridge makes it, however strong the others are.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from quakelife.units import Flags, Floats, Integers

NO_WORK = 0


class Schedule(NamedTuple):
    """Each asset's choice, and the period in which it is done. Both have shape (assets,)."""

    choice: Integers
    period: Integers


@dataclass(frozen=True)
class Works:
    """Each asset takes one of its choices, of which the first is no work."""

    cost: Floats
    """Of shape (assets, choices)."""
    saving: Floats
    """Of the loss that is the asset's own, of shape (assets, choices, periods)."""
    shared_loss: Floats
    """That which it leaves to its route, with the same shape. A route bears the largest."""
    route: Integers
    """Each asset's, numbered from 0 with no gaps. A lone asset is a route of its own."""
    is_allowed: Flags
    """Whether a choice may be made in a period, with the shape of ``saving``."""

    @classmethod
    def unrelated(cls, cost: Floats, saving: Floats, is_offered: Flags) -> Self:
        """For one period, on no routes. All three have shape (assets, choices)."""
        saving = saving[..., None]
        return cls(cost, saving, 0 * saving, np.arange(len(cost)), is_offered[..., None])

    @property
    def periods(self) -> int:
        return int(self.saving.shape[2])

    @cached_property
    def has_routes(self) -> bool:
        return bool(self.shared_loss.any())

    def at_once(self) -> Self:
        """The same works, if all were done today."""
        saving, shared_loss = (x.sum(2, keepdims=True) for x in (self.saving, self.shared_loss))
        is_allowed = np.asarray(self.is_allowed.any(2, keepdims=True))
        return type(self)(self.cost, saving, shared_loss, self.route, is_allowed)

    def cost_of(self, schedule: Schedule) -> Floats:
        """By asset."""
        return np.asarray(self.cost[np.arange(len(self.cost)), schedule.choice])

    def spent(self, schedule: Schedule) -> Floats:
        """By period."""
        return np.asarray(np.bincount(schedule.period, self.cost_of(schedule), self.periods))

    def under(self, schedule: Schedule, values: Floats) -> Floats:
        """``saving`` or ``shared_loss`` as the works are done, of shape (assets, periods)."""
        is_done = np.arange(self.periods) >= schedule.period[:, None]
        in_force = np.where(is_done, schedule.choice[:, None], NO_WORK)
        return np.take_along_axis(values, in_force[:, None], axis=1)[:, 0]

    def saved_by(self, schedule: Schedule) -> Floats:
        """By asset. A route's works share its gain by how far each lowers its own bridge's loss."""
        before, after = self.shared_loss[:, NO_WORK], self.under(schedule, self.shared_loss)
        of_routes = largest_by_route(before, self.route) - largest_by_route(after, self.route)
        change, route_change = np.abs(before - after), np.zeros(of_routes.shape)
        np.add.at(route_change, self.route, change)
        shares = np.divide(change, route_change[self.route], out=0 * change, where=change > 0)
        by_period = self.under(schedule, self.saving) + shares * of_routes[self.route]
        return np.asarray(by_period.sum(axis=1))


def largest_by_route(losses: Floats, route: Integers) -> Floats:
    """The first axis of ``losses`` is by asset, and that of the result by route."""
    largest = np.zeros((route.max(initial=0) + 1, *losses.shape[1:]))
    np.maximum.at(largest, route, losses)
    return largest


def to_the_end(by_period: Floats) -> Floats:
    """Along the last axis, the sum from each period to the last."""
    return np.cumsum(by_period[..., ::-1], axis=-1)[..., ::-1]
