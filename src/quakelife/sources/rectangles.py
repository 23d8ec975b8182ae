"""The paper's sources, section 3(3): ruptures share energy among cells, which pool by energy."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import geopandas
import numpy as np
import pandas as pd
import shapely

from quakelife.catalog.windows import is_complete
from quakelife.errors import InputError
from quakelife.geo.mesh import Mesh
from quakelife.geo.sphere import KM_PER_DEGREE, km_per_degree_east
from quakelife.sources.energy import energy_erg, magnitude_of, rupture_area_km2
from quakelife.sources.model import Component, SourceGroup, SourceModel
from quakelife.sources.recurrence import Fit, Sample, bins_for, slope_of, slope_warnings

_DIP_DEG = 45
# The paper's law takes no depth. Other laws need one.
_DEPTH_KM = 10.0


@dataclass(frozen=True)
class Rectangles:
    """Which way the ruptures lie."""

    band_latitudes: tuple[float, float]
    long_side_in_band: str


def rupture_outlines(events: pd.DataFrame, mesh: Mesh, lie: Rectangles) -> geopandas.GeoSeries:
    """Seen from above, each event's 2:1 rupture, which dips 45° and is centred on the epicentre."""
    y, x = events["latitude"].to_numpy(float), mesh.unwrap(events["longitude"])
    width_km = np.sqrt(rupture_area_km2(events["magnitude"].to_numpy(float)) / 2)
    along_km, across_km = 2 * width_km, width_km * np.cos(np.radians(_DIP_DEG))
    in_band = (y >= min(lie.band_latitudes)) & (y <= max(lie.band_latitudes))
    north_south = in_band == (lie.long_side_in_band == "north_south")
    dy = np.where(north_south, along_km, across_km) / KM_PER_DEGREE / 2
    dx = np.where(north_south, across_km, along_km) / km_per_degree_east(y) / 2
    return geopandas.GeoSeries(shapely.box(x - dx, y - dy, x + dx, y + dy))


def energy_by_cell(events: pd.DataFrame, mesh: Mesh, lie: Rectangles) -> pd.DataFrame:
    """A row for each event and cell under it, with the energy there and its magnitude."""
    ruptures = rupture_outlines(events, mesh, lie).to_numpy()
    cells = geopandas.GeoSeries(mesh.outlines(np.arange(mesh.size)))
    event, cell = cells.sindex.query(ruptures, predicate="intersects", sort=True)
    overlap = shapely.area(shapely.intersection(ruptures[event], cells.to_numpy()[cell]))
    share = overlap / shapely.area(ruptures)[event]
    energy = energy_erg(events["magnitude"].to_numpy(float))[event] * share
    parts: pd.DataFrame = (
        events[["decimal_year", "zone"]].take(event).assign(cell=cell, energy_erg=energy)
    )
    parts = parts[share > 1e-12]
    return pd.DataFrame(parts.assign(magnitude=magnitude_of(parts["energy_erg"].to_numpy())))


def rectangle_sources(
    events: pd.DataFrame,
    windows: pd.DataFrame,
    mesh: Mesh,
    cluster_energies_erg: Sequence[float],
    fit: Fit,
    lie: Rectangles,
) -> SourceModel:
    """A point source at the centre of each cell that released energy, with its cluster's law."""
    parts = energy_by_cell(events[events["used"]], mesh, lie)
    energy = np.bincount(parts["cell"], parts["energy_erg"], mesh.size)
    cluster = np.where(energy > 0, np.searchsorted(cluster_energies_erg, energy) + 1, 0)
    counted = parts[is_complete(windows, parts)]
    if counted.empty:
        raise InputError(
            "catalog.windows: once their energy is shared among cells, no events reach the "
            "windows' magnitudes. Lower min_magnitude, or use a larger mesh.step."
        )
    region = Sample(counted, windows, bins_for(windows, counted["magnitude"].max()))
    latitude, longitude = mesh.centres()
    cell_rates = np.zeros(mesh.size)
    groups, rows, points = [], [], []
    for number in np.unique(cluster[cluster > 0]):
        cells = cluster == number
        sample = Sample(counted[cells[counted["cell"]]], windows, region.bins)
        row = _cluster_law(sample, region, fit, int(cells.sum()))
        law = Component("crustal", _DEPTH_KM, 0, row["b"], row["min_magnitude"], np.inf)
        cell_rates[cells] = row["annual_rate"] / row["cells"]
        groups.append(
            SourceGroup(latitude[cells], longitude[cells], 0, [law], cell_rates[cells, None])
        )
        rows.append({"cluster": number, **row})
        fitted = row["annual_rate"] * law.share_above(sample.magnitudes)
        points.append(sample.observed().assign(fitted_annual_rate=fitted, cluster=number))
    cells_table = {"cluster": cluster, "energy_erg": energy, "annual_rate": cell_rates}
    tables = {
        "cells": pd.DataFrame(cells_table).reset_index(names="cell"),
        "clusters": pd.DataFrame(rows),
        "recurrence": pd.concat(points, ignore_index=True),
    }
    return SourceModel(groups, tables, slope_warnings(tables["clusters"]))


def _cluster_law(sample: Sample, region: Sample, fit: Fit, cells: int) -> dict[str, Any]:
    """log n = a - b M for one cell of the cluster, which is how Table 1 reads."""
    slope, fits, least = slope_of(sample, region, fit), sample.both_fits(), sample.magnitudes[0]
    is_own = slope.b_from == "cluster"
    rate = fits[f"{fit}_annual_rate"] if is_own else sample.event_rates(slope.b).sum()
    return {
        "kind": "all depths",
        "a": np.log10(rate / cells) + slope.b * least if rate else np.nan,
        **vars(slope),
        "cells": cells,
        "annual_rate": rate,
        "min_magnitude": least,
        "max_magnitude": np.nan,
        "largest_observed_magnitude": sample.events["magnitude"].max(),
        **fits,
    }
