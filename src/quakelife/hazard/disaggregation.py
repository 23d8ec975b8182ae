"""Which magnitudes, distances and cells make up a site's rate of a PGA, or of damage."""

from typing import Any

import numpy as np

from quakelife.geo.mesh import Mesh
from quakelife.geo.sphere import arc_km
from quakelife.hazard.background import ScatteredBackground
from quakelife.hazard.curve_request import CurveRequest
from quakelife.hazard.curves import SiteSources
from quakelife.hazard.source_cells import SourceCells
from quakelife.hazard.source_shares import by_source
from quakelife.measures import PGA
from quakelife.units import Floats

_MAGNITUDE_STEP = 0.5
_DISTANCE_EDGES_KM = np.array([0.0, 10, 20, 30, 50, 75, 100, 150, 200, 300, 500, 1000, 5000])
# The cells left out of the table hold at most this share between them.
_NEGLIGIBLE = 1e-3


def of_pga(site: SiteSources, cells: SourceCells, pga_gal: float) -> dict[str, dict[str, Floats]]:
    """The columns of the tables by magnitude and epicentral distance, and by cell.

    A named source's distance is to the ground above its rupture, and those cells share it.
    """
    request, parts, chances = CurveRequest(PGA, (pga_gal,)), [], np.zeros(1)
    distance_km = arc_km(site.calculation.model.nodes_km)
    for weight, background in site.calculation.branches(PGA):
        by_row = weight * background.exceedance(request, site.index, np.eye(1))[..., 0]
        rates = np.asarray(background.shares.T @ site.by_distance) * by_row
        parts.append(
            np.reshape(
                np.broadcast_arrays(background.magnitudes[:, None], distance_km, rates), (3, -1)
            )
        )
        chances = chances + background.shares @ by_row
    reached, by_family = cells.rates(site, chances[..., None])
    places = [np.array([*cells.centres(reached), by_family.sum(axis=(1, 2))])]
    if near := site.faults:
        rates = site.by_rupture(request)[:, 0]
        parts.append(np.array([near.magnitude, near.distance_km("surface")[:, site.lane], rates]))
        for row in np.flatnonzero(rates > _NEGLIGIBLE / 100 * rates.sum()):
            latitude, longitude, shares = near.ruptures.planes[near.rows[row]].points
            places.append(np.array([latitude, longitude, shares * rates[row]]))
    return {
        "disaggregation": _binned(*np.hstack(parts)),
        "disaggregation_cells": _by_cell(cells.mesh, *np.hstack(places)),
    }


def of_effect(
    site: SiteSources, request: CurveRequest, effects: Floats
) -> tuple[dict[str, Floats], dict[str, Any]]:
    """Shares of what shocks do: by magnitude and the laws' own distance, and by source.

    ``effects`` is what one shock does from each level up to the next: (durations, levels).
    """
    steps, parts = np.diff(effects, prepend=0).T, []
    by_tectonic = dict.fromkeys(site.calculation.tectonics, 0.0)
    for weight, background in site.calculation.branches(request.measure):
        assert isinstance(background, ScatteredBackground)
        by_class = background.expectation(request, site.index, steps)
        shares = background.durations(site.index) if request.as_shock else 1
        earthquakes = background.earthquakes
        done = weight * site.by_cell(earthquakes) * np.maximum((by_class * shares).sum(axis=1), 0)
        parts.append([*earthquakes.places, done])
        for kind, cells in zip(earthquakes.kinds, earthquakes.cells_of_kind, strict=True):
            by_tectonic[kind.tectonic] += done[cells].sum()
    named = np.zeros(0)
    if near := site.faults:
        lane, branches = site.lane, site.calculation.laws(request.measure)
        chances = sum(weight * near.chances(request, laws, [lane])[0] for weight, laws in branches)
        shares = near.durations[lane].T if request.as_shock else 1
        effect = np.maximum((chances @ steps * shares).sum(axis=1), 0)
        named = near.mean_rates(request.window_years) * effect
        parts.append([near.magnitude, near.distance_km("rupture")[:, lane], named])
    return _binned(*np.hstack(parts)), by_source(site, by_tectonic, named)


def _binned(magnitude: Floats, distance_km: Floats, rates: Floats) -> dict[str, Floats]:
    """Shares in bins of magnitude and distance, with each bin's own means."""
    columns = len(_DISTANCE_EDGES_KM) - 1
    row = np.floor(magnitude.round(6) / _MAGNITUDE_STEP).astype(int)
    bins = (row * columns + np.searchsorted(_DISTANCE_EDGES_KM[1:-1], distance_km - 1e-6)).ravel()
    totals, *sums = (np.bincount(bins, (rates * x).ravel()) for x in (1, magnitude, distance_km))
    i, j = np.divmod(held := np.flatnonzero(totals), columns)
    return {
        "min_magnitude": i * _MAGNITUDE_STEP,
        "max_magnitude": (i + 1) * _MAGNITUDE_STEP,
        "min_distance_km": _DISTANCE_EDGES_KM[j],
        "max_distance_km": _DISTANCE_EDGES_KM[j + 1],
        "mean_magnitude": sums[0][held] / totals[held],
        "mean_distance_km": sums[1][held] / totals[held],
        "share": totals[held] / totals.sum(),
    }


def _by_cell(mesh: Mesh, latitude: Floats, longitude: Floats, rates: Floats) -> dict[str, Floats]:
    """Each cell's centre and share, the largest first. The mesh goes on past its edges."""
    row, column = mesh.row_and_column(latitude, longitude)
    _, first, cell = np.unique(row * 2**24 + column, return_index=True, return_inverse=True)
    rates = np.asarray(np.bincount(cell, rates), float)
    order = np.argsort(rates, kind="stable")
    order = order[np.cumsum(rates[order]) > _NEGLIGIBLE * rates.sum()][::-1]
    return {
        "latitude": (mesh.south + (row[first[order]] + 0.5) * mesh.step).round(9),
        "longitude": (mesh.west + (column[first[order]] + 0.5) * mesh.step).round(9),
        "share": rates[order] / rates.sum(),
    }
