"""The best works at a price for money, within one period.

If each unit of money must save so much, every route can be decided alone, and the result is the
best plan for whatever it costs. A search over that price gives a bound on any budget's saving, a
plan that comes close to it, and the curve of saving against budget.
"""

import heapq
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from quakelife.decisions.planning.works import NO_WORK, Works, largest_by_route
from quakelife.units import Flags, Floats, Integers

_ROUNDING = 1e-12


class Package(NamedTuple):
    """A choice for each asset, and the totals."""

    choice: Integers
    cost: float
    saving: float


class Priced(NamedTuple):
    """The dearest package within a budget that is the best at some price, and that price."""

    package: Package
    price: float
    bound: float
    """No package within the budget saves more."""


@dataclass(frozen=True)
class Menu:
    """As `Works`, for one period. All but ``route`` have shape (assets, choices)."""

    cost: Floats
    saving: Floats
    shared_loss: Floats
    route: Integers
    is_open: Flags

    @classmethod
    def of(cls, works: Works) -> Self:
        """For works that have one period."""
        saving, shared_loss = works.saving[..., 0], works.shared_loss[..., 0]
        return cls(works.cost, saving, shared_loss, works.route, works.is_allowed[..., 0])

    def package(self, choice: Integers) -> Package:
        chosen = np.arange(len(choice)), choice
        saving = self.saving[chosen].sum()
        if self._has_routes:
            before, after = self.shared_loss[:, NO_WORK], self.shared_loss[chosen]
            saving += np.sum(
                largest_by_route(before, self.route) - largest_by_route(after, self.route)
            )
        return Package(choice, float(self.cost[chosen].sum()), float(saving))

    def best_at(self, price: float) -> Package:
        """That with the most saving less ``price`` times its cost."""
        net = np.where(self.is_open, self.saving - price * self.cost, -np.inf)
        if self._has_routes:
            net[self.shared_loss > self._levels.best(net)[self.route, None]] = -np.inf
        is_best = net == net.max(axis=1, keepdims=True)
        return self.package(np.where(is_best, self.cost, np.inf).argmin(axis=1))

    def priced(self, budget: float) -> Priced:
        low, high = self._cheapest(), self.best_at(0)
        if high.cost <= budget or high.cost <= low.cost:
            return Priced(high, 0.0, high.saving)
        while middle := self._between(low, high):
            low, high = (middle, high) if middle.cost <= budget else (low, middle)
        price = _slope(low, high)
        return Priced(low, price, low.saving + price * (budget - low.cost))

    def within(self, budget: float) -> Integers:
        """A good choice for each asset, though not always the best."""
        return self.topped_up(self.priced(budget).package.choice, budget)

    def gains_over(self, choice: Integers) -> Floats:
        """What each other choice would add, if it alone were changed: (assets, choices)."""
        chosen = np.arange(len(choice)), choice
        gain = self.saving - self.saving[chosen][:, None]
        if self._has_routes:
            now = self.shared_loss[chosen]
            of_others = _largest_of_others(now, self.route)[:, None]
            gain += np.maximum(now[:, None], of_others) - np.maximum(self.shared_loss, of_others)
        return np.asarray(gain)

    def topped_up(self, choice: Integers, budget: float) -> Integers:
        """With each dearer choice that still fits, in order of what it adds for its cost."""
        chosen, choice = (np.arange(len(choice)), choice), choice.copy()
        left, extra_cost = budget - self.cost[chosen].sum(), self.cost - self.cost[chosen][:, None]
        gain = self.gains_over(choice)
        assets, choices = np.nonzero(
            self.is_open & (gain > 0) & (extra_cost > 0) & (extra_cost <= left)
        )
        costs, changed = extra_cost[assets, choices], set[int]()
        for step in np.argsort(-gain[assets, choices] / costs, kind="stable").tolist():
            if costs[step] <= left and assets[step] not in changed:
                choice[assets[step]], left = choices[step], left - costs[step]
                changed.add(assets[step])
        return choice

    def curve(self, most_points: int) -> list[tuple[float, float, int]]:
        """The cost, the saving and the count of works of the best packages, cheapest first.

        The widest gaps are filled first. The last package whose steps all pay is always there.
        """
        ends = [self._cheapest(), self.best_at(1), self.best_at(0)]
        points = {_totals(package) for package in ends}
        whole = ends[-1]
        gaps = list[tuple[float, float, Package, Package]]()

        def add_gap(low: Package, high: Package) -> None:
            if high.cost > low.cost:
                width = (high.cost - low.cost) / whole.cost
                height = (high.saving - low.saving) / (abs(whole.saving) or 1)
                heapq.heappush(gaps, (-width - height, low.cost, low, high))

        add_gap(*ends[:2])
        add_gap(*ends[1:])
        while gaps and len(points) < most_points:
            *_, low, high = heapq.heappop(gaps)
            if middle := self._between(low, high):
                middle = middle._replace(choice=middle.choice.astype(np.int16))
                points.add(_totals(middle))
                add_gap(low, middle)
                add_gap(middle, high)
        return sorted(points)

    def _between(self, low: Package, high: Package) -> Package | None:
        """The package that stands highest above the line between two others, if any does."""
        price = _slope(low, high)
        middle = self.best_at(price)
        above = middle.saving - low.saving - price * (middle.cost - low.cost)
        is_new = above > _ROUNDING * abs(high.saving) and low.cost < middle.cost < high.cost
        return middle if is_new else None

    def _cheapest(self) -> Package:
        least_cost = np.where(self.is_open, self.cost, np.inf).min(axis=1, keepdims=True)
        return replace(self, is_open=self.is_open & (self.cost == least_cost)).best_at(0)

    @cached_property
    def _has_routes(self) -> bool:
        return bool(self.shared_loss.any())

    @cached_property
    def _levels(self) -> "_RouteLevels":
        return _RouteLevels(self)


class _RouteLevels:
    """Finds the shared loss to which it best pays to bring each route down.

    The levels to try are the losses that its bridges' choices leave. At each level, every bridge
    takes its best choice among those that leave no more.
    """

    def __init__(self, menu: Menu) -> None:
        losses = np.where(menu.is_open, menu.shared_loss, np.inf)
        self._safest_first = np.argsort(losses, axis=1, kind="stable")
        losses = np.take_along_axis(losses, self._safest_first, axis=1)
        self._assets, self._places = np.nonzero(np.isfinite(losses))
        levels, routes = losses[self._assets, self._places], menu.route[self._assets]
        order = np.lexsort((levels, routes))
        self._assets, self._places = self._assets[order], self._places[order]
        self._levels, self._routes = levels[order], routes[order]
        self._firsts = np.flatnonzero(np.diff(self._routes, prepend=-1))
        # A level is in reach if every bridge can get down to it. Equal levels count together.
        is_last_equal = np.diff(self._levels, append=np.inf) != 0
        is_last_equal |= np.diff(self._routes, append=-1) != 0
        lowest = largest_by_route(losses[:, 0], menu.route)
        self._is_tried = is_last_equal & (self._levels >= lowest[self._routes])

    def best(self, net: Floats) -> Floats:
        """By route. ``net`` is each choice's own gain, of shape (assets, choices)."""
        so_far = np.maximum.accumulate(np.take_along_axis(net, self._safest_first, 1), axis=1)
        rises = np.diff(so_far, prepend=0)[self._assets, self._places]
        # The sum runs on through the earlier routes, which adds the same to each level of this one.
        gains = np.where(self._is_tried, np.cumsum(rises) - self._levels, -np.inf)
        is_best = gains == np.maximum.reduceat(gains, self._firsts)[self._routes]
        return np.maximum.reduceat(np.where(is_best, self._levels, 0), self._firsts)


def _largest_of_others(losses: Floats, route: Integers) -> Floats:
    """For each asset, the largest loss among the rest of its route."""
    order = np.lexsort((-losses, route))
    weakest = order[np.diff(route[order], prepend=-1) > 0]
    without_weakest = losses.copy()
    without_weakest[weakest] = 0
    of_others = losses[weakest][route]
    of_others[weakest] = largest_by_route(without_weakest, route)
    return np.asarray(of_others)


def _slope(low: Package, high: Package) -> float:
    return max((high.saving - low.saving) / (high.cost - low.cost), 0.0)


def _totals(package: Package) -> tuple[float, float, int]:
    return package.cost, package.saving, int(np.count_nonzero(package.choice))
