"""Which magnitudes, distances and cells make up a site's rate of a PGA, or of damage."""

from dataclasses import replace
from typing import Any

import numpy as np

from quakelife.geo.mesh import Mesh
from quakelife.geo.sphere import arc_km
from quakelife.hazard.contributions import SourceCells
from quakelife.hazard.contributors import by_source
from quakelife.hazard.curves import Surroundings
from quakelife.hazard.response import Question, Scattered
from quakelife.measures import PGA
from quakelife.units import Floats

_MAGNITUDE_STEP = 0.5
_DISTANCE_EDGES_KM = np.array([0.0, 10, 20, 30, 50, 75, 100, 150, 200, 300, 500, 1000, 5000])
# The cells left out of the table hold at most this share between them.
_NEGLIGIBLE = 1e-3


def of_pga(
    around: Surroundings, cells: SourceCells, pga_gal: float
) -> dict[str, dict[str, Floats]]:
    """The columns of the tables by magnitude and epicentral distance, and by cell.

    A named source's distance is to the ground above its rupture, and those cells share it.
    """
    question, parts, chances = Question(PGA, (pga_gal,)), [], np.zeros(1)
    distance_km = arc_km(around.calculation.shaking.nodes_km)
    for weight, response in around.calculation.branches(PGA):
        by_row = weight * response.exceedance(question, around.site, np.eye(1))[..., 0]
        rates = np.asarray(response.shares.T @ around.by_distance) * by_row
        parts.append(
            np.reshape(
                np.broadcast_arrays(response.magnitudes[:, None], distance_km, rates), (3, -1)
            )
        )
        chances = chances + response.shares @ by_row
    reached, by_family = cells.rates(around, chances[..., None])
    places = [np.array([*cells.centres(reached), by_family.sum(axis=(1, 2))])]
    if near := around.faults:
        rates = around.by_rupture(question)[:, 0]
        parts.append(np.array([near.magnitude, near.distance_km("surface")[:, around.lane], rates]))
        for row in np.flatnonzero(rates > _NEGLIGIBLE / 100 * rates.sum()):
            latitude, longitude, shares = near.ruptures.planes[near.rows[row]].points
            places.append(np.array([latitude, longitude, shares * rates[row]]))
    return {
        "disaggregation": _binned(*np.hstack(parts)),
        "disaggregation_cells": _by_cell(cells.mesh, *np.hstack(places)),
    }


def of_effect(
    around: Surroundings, question: Question, effects: Floats
) -> tuple[dict[str, Floats], dict[str, Any]]:
    """Shares of what shocks do: by magnitude and the laws' own distance, and by source.

    ``effects`` is what one shock does from each level up to the next, by class of duration.
    """
    steps, parts = np.diff(effects, prepend=0).T, []
    background = dict.fromkeys(around.calculation.tectonics, 0.0)
    for weight, response in around.calculation.branches(question.measure):
        assert isinstance(response, Scattered)
        by_class = response.expectation(replace(question, window_years=None), around.site, steps).T
        shares = response.durations(around.site) if question.as_shock else 1
        earthquakes = response.earthquakes
        done = weight * around.near(earthquakes) * np.maximum((by_class * shares).sum(axis=0), 0)
        parts.append([*earthquakes.places, done])
        for kind, own in zip(earthquakes.kinds, earthquakes.cells_of_kind, strict=True):
            background[kind.tectonic] += done[own].sum()
    named = np.zeros(0)
    if near := around.faults:
        lane, branches = around.lane, around.calculation.laws(question.measure)
        chances = sum(w * near.chances(question, x, slice(lane, lane + 1))[0] for w, x in branches)
        shares = near.durations[lane].T if question.as_shock else 1
        effect = np.maximum((chances @ steps * shares).sum(axis=1), 0)
        named = near.mean_rates(question.window_years) * effect
        parts.append([near.magnitude, near.distance_km("rupture")[:, lane], named])
    return _binned(*np.hstack(parts)), by_source(around, background, named)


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
