"""How often named sources shake a few sites."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from quakelife.hazard.curve_request import CurveRequest
from quakelife.hazard.ground_motion_model import GroundMotionModel, Laws
from quakelife.hazard.kernels import Singles
from quakelife.hazard.near import NearRuptures
from quakelife.hazard.prediction import Sites
from quakelife.hazard.ruptures import Ruptures, at_least_of
from quakelife.sources.renewal import Clock
from quakelife.units import Floats, Integers

# An exceedance that is certain has no finite rate.
_SUREST = 1 - 1e-6
_LANES_IN_CACHE = 8


class NearFaults(NearRuptures):
    """The named sources' ruptures around some sites, with their rates."""

    def __init__(self, ruptures: Ruptures, model: GroundMotionModel, sites: Sites) -> None:
        super().__init__(ruptures, model, sites)
        self.ruptures, self.source = ruptures, ruptures.source[self.rows]
        self.steady_rate = ruptures.steady_rate[self.rows]
        self.cyclic = np.flatnonzero(ruptures.is_cyclic[self.rows])
        self._clocks = {source: clock for source, clock in enumerate(ruptures.clocks) if clock}

    def rates(self, request: CurveRequest, laws: Laws, lanes: Integers) -> tuple[Floats, Floats]:
        """Those of the steady sources and of the cycles, of shape (lanes, durations, levels)."""
        steady = np.empty((len(lanes), request.duration_count, len(request.levels)))
        cyclic_chances = np.empty((len(lanes), len(self.cyclic), len(request.levels)), np.float32)
        for first in range(0, len(lanes), _LANES_IN_CACHE):
            few = slice(first, first + _LANES_IN_CACHE)
            chances = self.chances(request, laws, lanes[few])
            shares = self.durations[lanes[few]] if request.as_shock else np.ones((1, 1, 1))
            # In double precision, or a site's sum would round by the ruptures of its neighbours.
            steady[few] = (self.steady_rate * shares) @ chances
            cyclic_chances[few] = chances[:, self.cyclic]
        of_cycles = np.zeros((len(lanes), 1, len(request.levels)))
        for rates in self._rates_by_cycle(request, cyclic_chances).values():
            of_cycles[:, 0] += rates
        if request.as_shock:
            of_cycles = self._by_duration(of_cycles, cyclic_chances, lanes, request.window_years)
        return steady, of_cycles

    def once(self, cyclic_chances: Singles) -> dict[int, Floats]:
        """By cycle, the chance that one of its earthquakes exceeds, of shape (lanes, levels).

        ``cyclic_chances`` has shape (lanes, cyclic ruptures, levels).
        """
        lanes, ruptures, levels = cyclic_chances.shape
        spared = np.ones((lanes, ruptures + 1, levels))
        spared[:, :-1] -= cyclic_chances
        return {
            source: weights @ (1 - spared[:, pairs[:, 0]] * spared[:, pairs[:, 1]])
            for source, (pairs, weights) in self._patterns.items()
        }

    def by_rupture(self, request: CurveRequest, laws: Laws, lane: int) -> Floats:
        """One site's rates, of shape (ruptures, levels). A cycle's ruptures share its rate."""
        chances = self.chances(request, laws, [lane])
        rates = self.mean_rates(request.window_years)[:, None] * chances[0]
        for source, total in self._rates_by_cycle(request, chances[:, self.cyclic]).items():
            rows = self.source == source
            rates[rows] *= total / np.maximum(rates[rows].sum(axis=0), 1e-300)
        return np.asarray(rates)

    def mean_rates(self, years: float | None) -> Floats:
        """Each rupture's expected count in so many years, over those years."""
        return self.ruptures.mean_rates(years or self.model.window_years)[self.rows]

    def _rates_by_cycle(self, request: CurveRequest, cyclic_chances: Singles) -> dict[int, Floats]:
        years = request.window_years or self.model.window_years
        return {
            source: cycle_rates(once, [self._clocks[source]], years)[0]
            for source, once in self.once(cyclic_chances).items()
        }

    def _by_duration(
        self, rates: Floats, cyclic_chances: Singles, lanes: Integers, years: float | None
    ) -> Floats:
        """Between each level and the next, the classes share as their expected counts do."""
        weights = self.durations[..., self.cyclic][lanes] * self.mean_rates(years)[self.cyclic]
        counts = weights @ -np.diff(cyclic_chances, append=0)
        shares = counts / np.maximum(counts.sum(axis=1, keepdims=True), 1e-300)
        steps = -np.diff(rates, append=0) * shares
        return np.asarray(steps[..., ::-1].cumsum(axis=-1)[..., ::-1])

    @cached_property
    def _patterns(self) -> dict[int, tuple[Integers, Floats]]:
        """By cycle, each pattern's two places among the cyclic ruptures, and its weight.

        The second place is -1 in a pattern of one rupture.
        """
        rows, patterns = self.rows[self.cyclic], {}
        source_of, pattern_of = self.ruptures.source[rows], self.ruptures.pattern[rows]
        for source in np.unique(source_of).tolist():
            places = np.flatnonzero(source_of == source)
            places = places[np.argsort(pattern_of[places], kind="stable")]
            _, firsts, sizes = np.unique(pattern_of[places], return_index=True, return_counts=True)
            first, second = places[firsts], np.where(sizes > 1, places[firsts + sizes - 1], -1)
            patterns[source] = np.column_stack([first, second]), self.ruptures.weight[rows[first]]
        return patterns


def cycle_rates(once: Floats, clocks: Sequence[Clock], years: float) -> Floats:
    """-ln(1 - P)/T for each clock, where P is the chance that any event in T years exceeds.

    ``once`` is the chance that one does. The n-th event counts if it comes, and none before did.
    The result has shape (clocks, *once.shape).
    """
    at_least = at_least_of(tuple(clocks), years)
    spared, series = 1 - once, np.zeros((len(clocks), *once.shape))
    for chance in at_least.T[::-1]:
        series = series * spared + chance.reshape(-1, *[1] * once.ndim)
    return np.asarray(-np.log1p(-np.minimum(once * series, _SUREST)) / years)
