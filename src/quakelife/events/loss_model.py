"""What one earthquake costs many assets together.

The loss is the rise in the repair bill, from each asset's present condition. An earthquake's
residual has a part that all sites share, and a part that is alike at sites near each other. Given
its shock, each asset's damage is its own.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from scipy.special import ndtr, ndtri

from quakelife.damage.ladder import STATES
from quakelife.events.field import Field
from quakelife.events.quakes import Quakes
from quakelife.events.shocks import EarthquakeShaking, EarthquakeShocks
from quakelife.events.stock import Stock
from quakelife.geo.sphere import positions_km
from quakelife.hazard.kernels import Singles
from quakelife.hazard.near import Laws
from quakelife.hazard.prediction import Sites
from quakelife.measures import Measure
from quakelife.units import Floats, Integers

_BEFORE, _AFTER = np.triu_indices(STATES, 1)
_SCORES = np.linspace(-6, 6, 6001)


class Correlation(NamedTuple):
    """Of the residuals of one earthquake."""

    between_event_share: float
    """Of their variance."""
    range_km: float


@dataclass(frozen=True)
class Vulnerable:
    """Assets that share their classes of shock."""

    assets: Integers
    sites: Sites
    measure: Measure
    edges_gal: Floats
    chances: Singles
    """By asset and class, of each move to a worse state, or of any that is listed before it."""

    @classmethod
    def of(cls, stock: Stock, conditions: Sequence[Floats]) -> Self:
        before, after = (stock.ladder.readings.T[each] for each in (_BEFORE, _AFTER))
        chances = [
            stock.matrices.weighed(lane, (before * condition.T) @ after.swapaxes(1, 2))
            for lane, condition in enumerate(conditions)
        ]
        summed = np.cumsum(np.maximum(chances, 0), axis=2).astype(np.float32)
        return cls(stock.assets, stock.sites, stock.measure, stock.edges_gal, summed)

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        """In the order of the assets, however they were shared out."""
        order = np.argsort(assets := np.concatenate([x.assets for x in parts]))
        sites = Sites.joined([x.sites for x in parts])[order]
        chances = np.concatenate([x.chances for x in parts])[order]
        return cls(assets[order], sites, parts[0].measure, parts[0].edges_gal, chances)


class LossModel:
    """Assets numbered from 0, with their costs of replacement and those of each state over them."""

    def __init__(
        self,
        parts: Sequence[Vulnerable],
        costs: Floats,
        ratios: Sequence[float],
        shaker: EarthquakeShaking,
        correlation: Correlation,
    ) -> None:
        alike = defaultdict(list)
        for part in parts:
            alike[part.measure.name].append(part)
        self.groups = [Vulnerable.joined(alike[name]) for name in sorted(alike)]
        self.costs, self.shaker, self._shared = costs, shaker, correlation.between_event_share
        self.rises = np.maximum(np.array(ratios)[_AFTER] - np.array(ratios)[_BEFORE], 0)
        self.positions_km = np.empty((len(costs), 3))
        for each in self.groups:
            self.positions_km[each.assets] = positions_km(each.sites.latitude, each.sites.longitude)
        self._field = Field(self.positions_km, correlation.range_km)
        tail = ndtr(-shaker.shaking.truncation_sigma)
        self._cut_off = ndtri(tail + (1 - 2 * tail) * ndtr(_SCORES)).astype(np.float32)

    def draw(self, quakes: Quakes, laws: Laws, each: int, random: np.random.Generator) -> Singles:
        """Losses by asset, rupture and draw."""
        shape = len(quakes.table), each
        strata = random.permuted(np.tile(np.arange(each), (shape[0], 1)), axis=1)
        between = ndtri((strata + random.random(shape)) / each).astype(np.float32)
        scores = self._field.draw(between.size, random).reshape(-1, *shape)
        scores = (1 - self._shared) ** 0.5 * scores + self._shared**0.5 * between
        losses = np.zeros(scores.shape, np.float32)
        for group in self.groups:
            shocks = self.shaker.shocks(quakes, group.sites, group.measure, laws)
            cells = np.ix_(group.assets, shocks.rupture)
            ratios = self._ratios(group, shocks, scores[cells], random)
            losses[cells] = ratios * self.costs[group.assets, None, None]
        return losses

    def _ratios(
        self,
        group: Vulnerable,
        shocks: EarthquakeShocks,
        scores: Singles,
        random: np.random.Generator,
    ) -> Singles:
        """Each draw takes a level, then a duration, and then a move."""
        places = ((scores - _SCORES[0].item()) / np.diff(_SCORES)[0].item() + 0.5).astype(np.intp)
        mean, sigma = (x.T[..., None].astype(np.float32) for x in (shocks.mean, shocks.sigma))
        ln_levels = mean + sigma * self._cut_off.take(places, mode="clip")
        ln_edges = np.log(group.edges_gal[:-1])
        asset, rupture, draw = np.nonzero(ln_levels >= ln_edges[0])
        bins = np.searchsorted(ln_edges, ln_levels[asset, rupture, draw], side="right") - 1
        # Most draws harm nothing at any duration, and need go no further.
        luck = random.random(len(bins))
        most = group.chances[..., -1].reshape(len(group.assets), -1, len(ln_edges)).max(axis=1)
        kept = np.flatnonzero(luck < most[asset, bins])
        asset, rupture, draw, bins = (x[kept] for x in (asset, rupture, draw, bins))
        shorter = np.cumsum(shocks.durations[rupture, asset, :-1], axis=1)
        classes = (random.random((len(kept), 1)) > shorter).sum(axis=1) * len(ln_edges) + bins
        move = (luck[kept, None] >= group.chances[asset, classes]).sum(axis=1)
        found = np.zeros(scores.shape, np.float32)
        found[asset, rupture, draw] = np.append(self.rises, 0)[move]
        return found

    def mean_ratios(self, group: Vulnerable) -> Floats:
        """The expected loss over the cost, by asset and class."""
        return np.asarray(np.diff(group.chances, prepend=0) @ self.rises)
