"""How often named sources shake a few sites."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from quakelife.hazard.ground_motion_model import GroundMotionModel
from quakelife.hazard.kernels import Singles
from quakelife.hazard.near import Laws, NearRuptures
from quakelife.hazard.prediction import Sites
from quakelife.hazard.response import Question
from quakelife.hazard.ruptures import Ruptures, at_least_of
from quakelife.sources.renewal import Clock
from quakelife.units import Floats, Integers

# An exceedance that is certain has no finite rate.
_SUREST = 1 - 1e-6


class NearFaults(NearRuptures):
    """The named sources' ruptures around some sites, with their rates."""

    def __init__(self, ruptures: Ruptures, shaking: GroundMotionModel, sites: Sites) -> None:
        super().__init__(ruptures, shaking, sites)
        self.ruptures, self.source = ruptures, ruptures.source[self.rows]
        self.steady_rate = ruptures.steady_rate[self.rows]
        self.cyclic = np.flatnonzero(ruptures.is_cyclic[self.rows])
        self._clocks = {source: x for source, x in enumerate(ruptures.clocks) if x}

    def rates(self, question: Question, laws: Laws) -> tuple[Floats, Floats]:
        """Of the steady sources, and of the cycles: by site, duration if asked, and level."""
        chances = self.chances(question, laws)
        # In double precision, or a site's sum would round by which ruptures its neighbours bring.
        steady = self.steady_rate[None, None]
        steady = (steady * self.durations if question.as_shock else steady) @ chances
        of_cycles = sum(self._of_cycles(question, chances).values(), 0 * steady[:, 0])
        if question.as_shock:
            return steady, self._by_duration(of_cycles[:, None], chances, question.window_years)
        return steady[:, 0], of_cycles

    def once(self, chances: Singles) -> dict[int, Floats]:
        """By cycle, the chance that one of its earthquakes exceeds, by site and level."""
        spared = np.ones((len(chances), len(self.cyclic) + 1, chances.shape[-1]))
        spared[:, :-1] -= chances[:, self.cyclic]
        return {
            source: weights @ (1 - spared[:, patterns].prod(axis=2))
            for source, (patterns, weights) in self._patterns.items()
        }

    def by_rupture(self, question: Question, laws: Laws, lane: int) -> Floats:
        """One site's rates by rupture and level. A cycle's ruptures share its rate."""
        chances = self.chances(question, laws, slice(lane, lane + 1))
        rates = self.mean_rates(question.window_years)[:, None] * chances[0]
        for source, rate in self._of_cycles(question, chances).items():
            own = self.source == source
            rates[own] *= rate / np.maximum(rates[own].sum(axis=0), 1e-300)
        return np.asarray(rates)

    def _of_cycles(self, question: Question, chances: Singles) -> dict[int, Floats]:
        years = question.window_years or self.shaking.window_years
        return {
            source: cycle_rates(once, [self._clocks[source]], years)[0]
            for source, once in self.once(chances).items()
        }

    def mean_rates(self, years: float | None) -> Floats:
        """Each rupture's expected count in so many years, over those years."""
        return self.ruptures.mean_rates(years or self.shaking.window_years)[self.rows]

    def _by_duration(self, rates: Floats, chances: Singles, years: float | None) -> Floats:
        """Between each level and the next, the classes share as their expected counts do."""
        weights = self.durations[..., self.cyclic] * self.mean_rates(years)[self.cyclic]
        counts = weights @ -np.diff(chances[:, self.cyclic], append=0)
        shares = counts / np.maximum(counts.sum(axis=1, keepdims=True), 1e-300)
        steps = -np.diff(rates, append=0) * shares
        return np.asarray(steps[..., ::-1].cumsum(axis=-1)[..., ::-1])

    @cached_property
    def _patterns(self) -> dict[int, tuple[Integers, Floats]]:
        """By cycle, its patterns' places among the cyclic ruptures or -1, and their weights."""
        rows, found = self.rows[self.cyclic], {}
        for source in np.unique(self.source[self.cyclic]).tolist():
            own = np.flatnonzero(self.ruptures.source[rows] == source)
            own = own[np.argsort(self.ruptures.pattern[rows[own]], kind="stable")]
            _, firsts, sizes = np.unique(
                self.ruptures.pattern[rows[own]], return_index=True, return_counts=True
            )
            pairs = np.column_stack([own[firsts], np.where(sizes > 1, own[firsts + sizes - 1], -1)])
            found[source] = pairs, self.ruptures.weight[rows[own[firsts]]]
        return found


def cycle_rates(once: Floats, clocks: Sequence[Clock], years: float) -> Floats:
    """-ln(1 - P)/T for each clock, where P is the chance that any event in T years exceeds.

    ``once`` is the chance that one does. The n-th event counts if it comes, and none before did.
    """
    at_least = at_least_of(tuple(clocks), years)
    spared = np.power.outer(1 - once, np.arange(at_least.shape[1]))
    ever = once * np.moveaxis(spared @ at_least.T, -1, 0)
    return np.asarray(-np.log1p(-np.minimum(ever, _SUREST)) / years)
