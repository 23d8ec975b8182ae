"""The earthquakes that can shake a site, in cells by kind, magnitude and distance.

A site's rate in each cell serves every measure, and a law is evaluated once on the cells.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np
from scipy.sparse import block_diag, csr_array, eye_array

from quakelife.catalog.magnitudes import BIN_WIDTH
from quakelife.hazard.kernels import Singles, Sparse, mix
from quakelife.hazard.laws import Scenario
from quakelife.hazard.rectangle_distances import hypocentral_km, rupture_distances_km
from quakelife.sources.model import Component, Tectonic
from quakelife.units import Floats

# A law with scatter cannot follow the paper's unbounded magnitudes further.
_GREATEST_MAGNITUDE = 9.5
_NEAREST_KM = 0.1
_CELLS_PER_ROOT_KM = 8


class Earthquakes:
    """The cells of some components. A row is one magnitude of one kind, and has all distances.

    ``distances`` says to what each kind's distance is measured, as a law's ``DISTANCES`` does.
    """

    def __init__(
        self,
        components: Sequence[Component],
        distances: Mapping[Tectonic, str],
        nodes_km: Floats,
        finite_rupture: bool,
    ) -> None:
        alike = defaultdict(list)
        for index, each in enumerate(components):
            offset = round(each.min_magnitude * 100) % 10
            alike[each.tectonic, each.depth_km, each.rake_deg, offset].append(index)
        self.kinds: list[Scenario] = []
        self._spreads, shares = [], []
        for (tectonic, depth_km, rake_deg, _), members in alike.items():
            magnitudes, own = _rows([components[index] for index in members])
            shares.append(np.zeros((len(components), len(magnitudes))))
            shares[-1][members] = own
            metric = distances[tectonic]
            if finite_rupture and metric in ("rupture", "surface"):
                work = tectonic, magnitudes, nodes_km, depth_km, metric == "surface"
                distance_km, spread = _over_directions(rupture_distances_km(*work))
            else:
                is_level = metric in ("surface", "epicentre")
                distance_km = hypocentral_km(nodes_km, 0 if is_level else depth_km)
                distance_km, spread = np.maximum(distance_km, _NEAREST_KM), None
            self._spreads.append(spread)
            self.kinds.append(
                Scenario(tectonic, magnitudes[:, None], distance_km, depth_km, rake_deg)
            )
        self._nodes = len(nodes_km)
        self.shares = csr_array(np.hstack(shares))
        """Of each component's rate, by row."""
        self.magnitudes = np.concatenate([kind.magnitude.ravel() for kind in self.kinds])
        """By row."""
        self.kind_of_cell = self.by_cell(range(len(self.kinds))).astype(np.int64)
        firsts = np.searchsorted(self.kind_of_cell, range(len(self.kinds) + 1))
        self.cells_of_kind = list(map(slice, firsts[:-1], firsts[1:]))

    def by_cell(self, values: Sequence[Floats | float]) -> Floats:
        """One value for each cell, from each kind's by magnitude and distance."""
        shapes = ((len(kind.magnitude), len(kind.distance_km)) for kind in self.kinds)
        return np.concatenate(list(map(np.broadcast_to, values, shapes)), axis=None)

    @cached_property
    def places(self) -> tuple[Floats, Floats]:
        """Each cell's magnitude and distance."""
        magnitudes = self.by_cell([kind.magnitude for kind in self.kinds])
        return magnitudes, self.by_cell([kind.distance_km for kind in self.kinds])

    def near(self, by_distance: Singles) -> Singles:
        """Annual rates of shape (cells, sites), from those of shape (components, nodes, sites)."""
        if self._steps[0] is not None:
            by_distance = _mixed(self._steps[0], by_distance.reshape(len(by_distance), -1))
        by_node = by_distance.reshape(len(self.magnitudes) * self._nodes, -1)
        return by_node if self._steps[1] is None else _mixed(self._steps[1], by_node)

    def by_node(self, values: Floats) -> Floats:
        """Values of shape (cells, columns), as means over directions: (rows, nodes, columns)."""
        return np.asarray(self._spread @ values).reshape(len(self.magnitudes), self._nodes, -1)

    @cached_property
    def _spread(self) -> csr_array:
        """From row and node to cell."""
        blocks = [
            eye_array(len(kind.magnitude) * self._nodes) if spread is None else spread
            for kind, spread in zip(self.kinds, self._spreads, strict=True)
        ]
        return csr_array(block_diag(blocks, "csr"))

    @cached_property
    def _steps(self) -> tuple[Sparse | None, Sparse | None]:
        """From components to rows, and from nodes to cells. Either may have nothing to do."""
        shares = self.shares.toarray()
        is_by_row = shares.shape[0] == shares.shape[1] and np.allclose(shares, np.eye(len(shares)))
        is_by_node = all(spread is None for spread in self._spreads)
        to_rows = None if is_by_row else _reversed(self.shares)
        to_cells = None if is_by_node else _reversed(self._spread)
        return to_rows, to_cells


def _reversed(matrix: csr_array) -> Sparse:
    rows = csr_array(matrix.T)
    return (
        rows.indptr.astype(np.uint32),
        rows.indices.astype(np.uint32),
        rows.data.astype(np.float32),
    )


def _mixed(matrix: Sparse, rows: Singles) -> Singles:
    totals = np.empty((len(matrix[0]) - 1, rows.shape[1]), np.float32)
    mix(matrix, rows, totals)
    return totals


def magnitude_edges(least: float, greatest: float) -> Floats:
    count = round(((_GREATEST_MAGNITUDE if np.isinf(greatest) else greatest) - least) / BIN_WIDTH)
    return least + BIN_WIDTH * np.arange(max(count, 1) + 1.0)


def _rows(members: Sequence[Component]) -> tuple[Floats, Floats]:
    """The magnitudes that cover like components, and each one's share of its rate in them."""
    least = min(each.min_magnitude for each in members)
    magnitudes = magnitude_edges(least, max(each.max_magnitude for each in members))[:-1]
    shares = np.zeros((len(members), len(magnitudes)))
    for row, each in zip(shares, members, strict=True):
        own = -np.diff(each.share_above(magnitude_edges(each.min_magnitude, each.max_magnitude)))
        row[round((each.min_magnitude - least) / BIN_WIDTH) :][: len(own)] = own
    return magnitudes + BIN_WIDTH / 2, shares


def _over_directions(distances_km: Floats) -> tuple[Floats, csr_array]:
    """A kind's distances, and how each magnitude and node shares its directions among them."""
    magnitudes, nodes, directions = distances_km.shape
    roots = np.sqrt(np.maximum(distances_km, _NEAREST_KM))
    position = (roots - roots.min()) * _CELLS_PER_ROOT_KM
    below, count = position.astype(np.int32), int(position.max()) + 2
    weights = np.stack([below + 1 - position, position - below], -1).ravel() / directions
    cells = below + count * np.arange(magnitudes, dtype=np.int32)[:, None, None]
    starts = np.arange(magnitudes * nodes + 1, dtype=np.int32) * 2 * directions
    spread = csr_array(
        (weights, np.stack([cells, cells + 1], -1).ravel(), starts),
        shape=(magnitudes * nodes, magnitudes * count),
    )
    spread.sum_duplicates()
    return (roots.min() + np.arange(count) / _CELLS_PER_ROOT_KM) ** 2, spread
