"""Gaussian kernels around epicentres, integrated over cells."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from scipy.special import ndtr

from quakelife.geo.mesh import Mesh
from quakelife.geo.sphere import KM_PER_DEGREE, km_per_degree_east, positions_km
from quakelife.units import Floats

_EVENTS_AT_ONCE = 4096
_MANY_AMOUNTS = 8
# Further out a kernel is cut off. Even the energy of an M9.5 has fallen below that of an M6.
_REACH_WIDTHS = 6.0


def neighbour_distance_km(events: pd.DataFrame, neighbours: int) -> Floats:
    """The distance from each event to the n-th nearest other sequence, infinite if there is none.

    Counting sequences keeps a swarm of aftershocks from narrowing its own kernels.
    """
    from scipy.spatial import KDTree  # the hazard uses this module, and need not wait for it

    heads = events.sort_values("magnitude", kind="stable").drop_duplicates("sequence", keep="last")
    tree = KDTree(positions_km(heads["latitude"], heads["longitude"]))
    distances, _ = tree.query(
        positions_km(events["latitude"], events["longitude"]), [neighbours + 1]
    )
    return np.asarray(distances, float).reshape(len(events))


def spread(epicentres: pd.DataFrame, amounts: Floats, mesh: Mesh) -> Floats:
    """Share an amount per epicentre among cells, by kernels of standard deviation ``width_km``.

    ``amounts`` may have leading axes, which the result keeps before its axis of cells.
    """
    rows = amounts.reshape(int(np.prod(amounts.shape[:-1])), len(epicentres))
    totals = np.zeros((len(rows), *mesh.shape))
    for batch, by_row, by_column in _kernels(epicentres, mesh):
        if len(rows) < _MANY_AMOUNTS:
            for total, row in zip(totals, rows, strict=True):
                total += (by_row.T * row[batch]) @ by_column
            continue
        # All the amounts at once, along one parallel, from only the kernels that reach it.
        by_event = np.ascontiguousarray(rows[:, batch].T)
        for parallel, shares in enumerate(by_row.T):
            near = np.flatnonzero(shares)
            totals[:, parallel] += (by_event[near] * shares[near, None]).T @ by_column[near]
    return totals.reshape(*amounts.shape[:-1], mesh.size)


def own_share(epicentres: pd.DataFrame, mesh: Mesh) -> Floats:
    """The share of each kernel that falls in the cell of its epicentre."""
    cell = mesh.cell_of(epicentres["latitude"], epicentres["longitude"])
    row, column = np.divmod(cell, mesh.shape[1])
    shares = np.empty(len(cell))
    for batch, by_row, by_column in _kernels(epicentres, mesh):
        each = np.arange(len(by_row))
        shares[batch] = by_row[each, row[batch]] * by_column[each, column[batch]]
    return shares


def _kernels(epicentres: pd.DataFrame, mesh: Mesh) -> Iterator[tuple[slice, Floats, Floats]]:
    """Each kernel's share by row and by column. Its share in a cell is their product."""
    y, x = epicentres["latitude"].to_numpy(float), mesh.unwrap(epicentres["longitude"])
    width_km = epicentres["width_km"].to_numpy(float)
    parallels, meridians = mesh.edges()
    for start in range(0, len(y), _EVENTS_AT_ONCE):
        batch = slice(start, start + _EVENTS_AT_ONCE)
        by_row = _between(parallels, y[batch], width_km[batch] / KM_PER_DEGREE)
        by_column = _between(meridians, x[batch], width_km[batch] / km_per_degree_east(y[batch]))
        yield batch, by_row, by_column


def _between(edges: Floats, centre: Floats, width: Floats) -> Floats:
    """Each kernel's share between rising edges, of shape (kernels, edges - 1)."""
    first = np.maximum(np.searchsorted(edges, centre - _REACH_WIDTHS * width) - 1, 0)
    last = np.minimum(np.searchsorted(edges, centre + _REACH_WIDTHS * width), len(edges) - 1)
    # The edges from just below each kernel's reach to just above it, one kernel after another.
    counts = last - first + 1
    kernel = np.repeat(np.arange(len(centre)), counts)
    edge = np.arange(len(kernel)) - np.repeat(np.cumsum(counts) - counts - first, counts)
    below = ndtr(
        np.clip((edges[edge] - centre[kernel]) / width[kernel], -_REACH_WIDTHS, _REACH_WIDTHS)
    )
    shares, has_next = np.zeros((len(centre), len(edges) - 1)), np.flatnonzero(np.diff(kernel) == 0)
    shares[kernel[has_next], edge[has_next]] = below[has_next + 1] - below[has_next]
    return shares
