"""The default source model: whole events, smoothed, with a truncated law for each cluster.

Rates are worked out on patches of at most 1/6°, so that they hardly depend on where the mesh lies.

A finer mesh makes its cells the patches, and halving its step makes the map 16 times as slow.

Small events are often converted from mb, and fitting them leaves the rate of M≥7 a third too low,
so they only say where earthquakes happen. Least squares is reported beside Weichert's fit, and is
biased steep by the few largest events. The rate that a cluster loses above its largest magnitude is
spread evenly over the clusters that allow it.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from quakelife.catalog.magnitudes import BIN_WIDTH, tenths
from quakelife.geo.mesh import Mesh
from quakelife.geo.plates import Plate
from quakelife.sources.budget import FAULT_EDGES, fault_points, given_way
from quakelife.sources.energy import energy_erg
from quakelife.sources.families import (
    Family,
    Smoothing,
    cluster_group,
    epicentres_of,
    family_rates,
    truncated,
)
from quakelife.sources.faults import Fault
from quakelife.sources.model import SourceGroup, SourceModel, share_above
from quakelife.sources.recurrence import (
    FEWEST_EVENTS,
    Fit,
    Sample,
    bins_for,
    slope_of,
    slope_warnings,
)
from quakelife.sources.smoothing import own_share, spread
from quakelife.sources.tectonics import plate_depths_km, with_kinds
from quakelife.units import Flags, Floats, Integers

_PATCH_DEG = 1 / 6
_ENERGY_AREA_KM2 = 2500
# No fault is known that could hold more.
_GREATEST_MAGNITUDE = 9.6
# With fewer events above fit_from_magnitude, the smaller ones cannot be spared.
_FEWEST_FITTED = 100


@dataclass(frozen=True)
class _Cluster:
    number: int
    patches: Flags
    sample: Sample
    is_slab: bool
    largest_observed: float
    largest: float


def smoothed_sources(
    events: pd.DataFrame,
    windows: pd.DataFrame,
    mesh: Mesh,
    cluster_energies_erg: Sequence[float],
    fit: Fit,
    smoothing: Smoothing,
    plates: Mapping[str, Plate],
    faults: Sequence[Fault] = (),
) -> SourceModel:
    """Sources over the mesh and as far beyond it as the kernels reach, less what faults hold."""
    patches = mesh.padded(2 * smoothing.widest_km).refined(_PATCH_DEG)
    plates = plates if smoothing.plates else {}
    depths_km = smoothing.crust_depth_km, smoothing.slab_depth_km, smoothing.unknown_depth_km
    known = with_kinds(events[events["in_region"]], plates, *depths_km)
    energy, patch_cluster, known = _by_energy(known, patches, cluster_energies_erg, smoothing)
    clusters = _clusters(known, windows, patch_cluster, len(cluster_energies_erg) + 2, smoothing)
    region = Sample(
        known[known["used"]], windows, bins_for(windows, max(c.largest for c in clusters))
    )
    if (
        len((larger := region.from_magnitude(smoothing.fit_from_magnitude)).events)
        >= _FEWEST_FITTED
    ):
        region = larger
    laws = [_law(cluster, region, fit) for cluster in clusters]
    fitted = list(zip(clusters, laws, strict=True))
    epicentres = epicentres_of([(cluster.sample, law) for cluster, law in fitted], smoothing)
    tops_km = plate_depths_km(plates, patches)
    families = family_rates(epicentres, patches, tops_km, smoothing)
    named = fault_points(faults, patches)
    groups = _groups(fitted, families, patches, smoothing, named)
    groups = given_way(groups, named, patches, smoothing.narrowest_km)
    cells = _cells(mesh, patches, energy, patch_cluster, groups)
    tables = {
        "cells": cells,
        "clusters": _cluster_table(laws, cells),
        "recurrence": pd.concat(map(_points, clusters, laws), ignore_index=True),
        "epicentres": epicentres[
            [
                "family",
                "latitude",
                "longitude",
                "width_km",
                "annual_rate",
                "sequence",
                "tectonic",
                "depth_km",
            ]
        ],
    }
    return SourceModel(groups, tables, slope_warnings(tables["clusters"]))


def _groups(
    fitted: list[tuple[_Cluster, dict[str, Any]]],
    families: list[Family],
    patches: Mesh,
    smoothing: Smoothing,
    named: pd.DataFrame,
) -> list[SourceGroup]:
    groups, cuts = [], FAULT_EDGES if len(named) else ()
    for is_slab in (False, True):
        alike = [(c, law) for c, law in fitted if c.is_slab == is_slab and c.patches.any()]
        maxima = [cluster.largest for cluster, _ in alike]
        whole = [
            cluster_group(families, patches, c.patches, law, maxima, smoothing, cuts)
            for c, law in alike
        ]
        groups += truncated(whole, maxima, named[(named["tectonic"] == "slab") == is_slab])
    return groups


def _by_energy(
    known: pd.DataFrame, patches: Mesh, limits_erg: Sequence[float], smoothing: Smoothing
) -> tuple[Floats, Integers, pd.DataFrame]:
    """The shallow energy and the cluster of each patch, and two clusters for each event.

    An event lies in one, and is fitted in that which the other events would make of its patch.
    Its own energy would draw every large event into the top cluster, and bias every b.
    """
    kernels = known.assign(width_km=smoothing.narrowest_km)
    released = energy_erg(known["magnitude"].to_numpy(float)) * ~known["slab"].to_numpy()
    energy, scale = spread(kernels, released, patches), _ENERGY_AREA_KM2 / patches.areas_km2()
    patch = patches.cell_of(known["latitude"], known["longitude"])
    of_others = energy[patch] - released * own_share(kernels, patches)
    cluster = np.searchsorted(limits_erg, energy * scale) + 1
    fitted_in = np.searchsorted(limits_erg, of_others * scale[patch]) + 1
    slab_cluster = len(limits_erg) + 2
    labelled = known.assign(
        lies_in=np.where(known["slab"], slab_cluster, cluster[patch]),
        fitted_in=np.where(known["slab"], slab_cluster, fitted_in),
    )
    return energy, cluster, labelled


def _clusters(
    known: pd.DataFrame,
    windows: pd.DataFrame,
    patch_cluster: Integers,
    slab_cluster: int,
    smoothing: Smoothing,
) -> list[_Cluster]:
    """The shallow clusters in order of energy, then that of the slab events under them all."""
    clusters, known = [], known.copy()
    for number in np.unique(np.concatenate([patch_cluster, known["fitted_in"]])):
        is_slab = bool(number == slab_cluster)
        alike = known[known["slab"] == is_slab]
        observed = alike.loc[alike["lies_in"] <= number, "magnitude"].max()
        largest = _largest(observed, windows, smoothing)
        if smoothing.refit_above_largest:
            beyond = (known["fitted_in"] == number) & (tenths(known["magnitude"]) > tenths(largest))
            known["fitted_in"] = known["fitted_in"].mask(beyond, known["lies_in"])
        # Events left out of the rates still show what the ground can do.
        bins = bins_for(windows, _largest(alike["magnitude"].max(), windows, smoothing))
        sample = Sample(known[known["used"] & (known["fitted_in"] == number)], windows, bins)
        patches = (patch_cluster == number) | is_slab
        clusters.append(_Cluster(int(number), patches, sample, is_slab, observed, largest))
    return clusters


def _largest(observed: float, windows: pd.DataFrame, smoothing: Smoothing) -> float:
    allowed = min(observed + smoothing.magnitude_margin, _GREATEST_MAGNITUDE)
    floors = [smoothing.least_largest_magnitude, windows["min_magnitude"].min()]
    return int(tenths(np.nanmax([observed, allowed, *floors]))) / 10


def _law(cluster: _Cluster, region: Sample, fit: Fit) -> dict[str, Any]:
    """A cluster is fitted over the region's magnitudes, unless that leaves it too few events."""
    whole = cluster.sample
    sample = whole.from_magnitude(region.magnitudes[0])
    slope = slope_of(sample, region, fit)
    sample = sample if len(sample.events) >= FEWEST_EVENTS else whole
    share = _share_above(whole, slope.b)[-len(sample.bins)]
    return {
        "cluster": cluster.number,
        "kind": "slab" if cluster.is_slab else "shallow",
        **vars(slope),
        "annual_rate": sample.event_rates(slope.b).sum() / share,
        "min_magnitude": whole.magnitudes[0],
        "max_magnitude": cluster.largest,
        "largest_observed_magnitude": cluster.largest_observed,
        **sample.both_fits(),
    }


def _share_above(sample: Sample, b: float) -> Floats:
    edges = sample.magnitudes - BIN_WIDTH / 2
    return share_above(edges, b, edges[0], edges[-1] + BIN_WIDTH)


def _points(cluster: _Cluster, law: dict[str, Any]) -> pd.DataFrame:
    fitted = law["annual_rate"] * _share_above(cluster.sample, law["b"])
    return cluster.sample.observed().assign(fitted_annual_rate=fitted, cluster=cluster.number)


def _cells(
    mesh: Mesh, patches: Mesh, energy: Floats, cluster: Integers, groups: list[SourceGroup]
) -> pd.DataFrame:
    """The patches summed to cells. A cell shows the cluster at its centre."""
    cells = {
        "cell": np.arange(mesh.size),
        "cluster": cluster[patches.cell_of(*mesh.centres())],
        "energy_erg": mesh.total_by_cell(*patches.centres(), energy),
        "annual_rate": sum(
            mesh.total_by_cell(group.latitude, group.longitude, group.annual_rates.sum(axis=1))
            for group in groups
        ),
    }
    return pd.DataFrame(cells)


def _cluster_table(laws: list[dict[str, Any]], cells: pd.DataFrame) -> pd.DataFrame:
    """The laws, with a for the average cell so that they compare with the paper's Table 1."""
    table = pd.DataFrame(laws)
    count = cells["cluster"].value_counts().reindex(table["cluster"], fill_value=0).to_numpy()
    table.insert(2, "cells", np.where(table["kind"] == "slab", len(cells), count))
    per_cell = (table["annual_rate"] / table["cells"].clip(lower=1)).replace(0, np.nan)
    table.insert(2, "a", np.log10(per_cell) + table["b"] * table["min_magnitude"])
    return table
