"""The chance that one earthquake leaves each route closed, some days later.

A bridge is closed for as long as its state takes to put right, and a route while any of its bridges
is. The shaking is drawn, alike at nearby sites. Given the shaking, each bridge's damage is its own,
so the chance that all are open is a product.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy.sparse import csr_array

from quakelife.events.loss_model import AFTER, BEFORE, ExposedAssets, LossModel
from quakelife.events.quakes import Quakes
from quakelife.events.scenarios import batches
from quakelife.hazard.kernels import Singles
from quakelife.units import Flags, Floats, Integers

DAYS = (1, 7, 30, 180)
_TRACE = 1e-7


class Routes:
    """``names`` has each asset's route, or a blank, and ``present`` shape (assets, states)."""

    def __init__(
        self, model: LossModel, names: pd.Series, present: Floats, closure_days: Sequence[float]
    ) -> None:
        self._model = model
        self._route, self.names = pd.factorize(names.where(names != ""), sort=True)
        self.is_closed = np.maximum.accumulate(closure_days)[:, None] > np.array(DAYS)
        """Of shape (states, days)."""
        open_today = np.maximum(1 - present @ self.is_closed, _TRACE)  # (assets, days)
        self._ln_open_today = self._members(np.arange(len(names))) @ np.log(open_today)
        self._ln_staying_open = [
            _ln_staying_open(exposed, self.is_closed, open_today[exposed.assets])
            for exposed in model.exposed
        ]

    @property
    def closed_already(self) -> Floats:
        """By the present states alone, of shape (routes, days)."""
        return np.asarray(np.abs(np.expm1(self._ln_open_today)).round(6))

    def closed(self, quakes: Quakes, random: np.random.Generator) -> Floats:
        """The chance of it, of shape (routes, days)."""
        all_open, total = np.zeros(self._ln_open_today.shape), 0
        for pattern, laws, draws in batches(self._model, quakes):
            ln_open = np.repeat(self._ln_open_today[:, None], draws, axis=1)
            groups = self._model.shaken(pattern, laws, draws, random)
            for (exposed, shocks, ln_levels), by_class in zip(
                groups, self._ln_staying_open, strict=True
            ):
                durations = shocks.durations.swapaxes(0, 1)
                classes = _drawn_classes(exposed, ln_levels, durations, random)
                drawn = by_class[np.arange(len(classes))[:, None, None], classes].sum(axis=1)
                of_routes = self._members(exposed.assets) @ drawn.reshape(len(drawn), -1)
                ln_open += of_routes.reshape(ln_open.shape)
            all_open += np.exp(ln_open).sum(axis=1)
            total += draws
        return np.asarray(np.clip(1 - all_open / total, 0, 1))

    def _members(self, assets: Integers) -> csr_array:
        """Sums these assets by route. It has shape (routes, assets)."""
        on_a_route = np.flatnonzero(self._route[assets] >= 0)
        places = self._route[assets[on_a_route]], on_a_route
        return csr_array((np.ones(len(on_a_route)), places), (len(self.names), len(assets)))


def _ln_staying_open(exposed: ExposedAssets, is_closed: Flags, open_today: Floats) -> Singles:
    """For an asset that is open today, of shape (assets, classes + 1, days).

    The last class is that of shocks too weak to count.
    """
    closes = (is_closed[AFTER] & ~is_closed[BEFORE]).astype(np.float32)  # (moves, days)
    closing = np.diff(exposed.chances, prepend=np.float32(0)) @ closes
    closing /= open_today[:, None].astype(np.float32)
    ln_open = np.log1p(-np.clip(closing, 0, 1 - _TRACE))
    return np.asarray(np.pad(ln_open, [(0, 0), (0, 1), (0, 0)]), np.float32)


def _drawn_classes(
    exposed: ExposedAssets, ln_levels: Singles, durations: Floats, random: np.random.Generator
) -> Integers:
    """In the shape of ``ln_levels``: (assets, ruptures, draws). A shock too weak to count is -1.

    ``durations`` has each one's share, with shape (assets, ruptures, durations).
    """
    ln_edges = np.log(exposed.edges_gal[:-1]).astype(np.float32)
    bins = np.searchsorted(ln_edges, ln_levels, side="right") - 1
    classes, luck = bins.copy(), random.random(bins.shape, np.float32)
    for shorter in np.moveaxis(np.cumsum(durations[..., :-1], axis=-1), -1, 0):
        classes += len(ln_edges) * (luck > shorter[..., None])
    return np.where(bins < 0, -1, classes)
