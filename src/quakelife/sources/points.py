"""A user's own point sources, each with a truncated Gutenberg-Richter law.

Magnitudes are taken in bins of 0.1. With more than 12 depths, each source is shared between the two
nearest of a fixed ladder. With these sources the bands show only the laws' uncertainty.
"""

from itertools import pairwise

import numpy as np
import pandas as pd

from quakelife.catalog.magnitudes import BIN_WIDTH
from quakelife.formats.points import DEEPEST_KM
from quakelife.sources.model import Component, SourceGroup
from quakelife.units import Floats

# Each depth costs a table of every law, so many depths are shared among these.
_MOST_DEPTHS = 12
_DEPTH_LADDER_KM = np.array(
    [0.0, 2, 4, 6, 8, 10, 12.5, 15, 20, 25, 30, 40, 50, 60, 80, 100, 125, 150, 200, 250, 300, 400,
     DEEPEST_KM]
)  # fmt: skip


def point_groups(points: pd.DataFrame) -> list[SourceGroup]:
    """Sources of one kind, depth and style of faulting, with their rates in bins of a tenth."""
    rake_deg = (points["rake_deg"] + 180) % 360 - 180
    dip_slip = rake_deg.abs().between(45, 135, inclusive="neither")
    points = _on_few_depths(points.assign(rake_deg=90 * np.sign(rake_deg) * dip_slip + 0.0))
    return [_group(alike) for _, alike in points.groupby(["tectonic", "depth_km", "rake_deg"])]


def _on_few_depths(points: pd.DataFrame) -> pd.DataFrame:
    if points["depth_km"].nunique() <= _MOST_DEPTHS:
        return points.assign(share=1.0)
    rung = np.interp(points["depth_km"], _DEPTH_LADDER_KM, np.arange(len(_DEPTH_LADDER_KM)))
    above = points.assign(depth_km=_DEPTH_LADDER_KM[rung.astype(int)], share=1 - rung % 1)
    below = points.assign(depth_km=_DEPTH_LADDER_KM[np.ceil(rung).astype(int)], share=rung % 1)
    return pd.concat([above, below[below["share"] > 0]])


def _group(points: pd.DataFrame) -> SourceGroup:
    names = ["a", "b", "min_magnitude", "max_magnitude", "share"]
    a, b, least, greatest, share = points[names].to_numpy(float).T[..., None]
    edges = _bin_edges(points)
    rates = -share * np.diff(10 ** (a - b * edges.clip(least, greatest)))
    tectonic, depth_km, rake_deg = points[["tectonic", "depth_km", "rake_deg"]].iloc[0]
    # Within one bin b has no effect, since its events are taken at its centre.
    bins = [Component(tectonic, depth_km, rake_deg, 1.0, *ends) for ends in pairwise(edges)]
    return SourceGroup(
        points["latitude"].to_numpy(), points["longitude"].to_numpy(), 0, bins, rates
    )


def _bin_edges(points: pd.DataFrame) -> Floats:
    """Edges that cover all magnitudes, and fall on the commonest min_magnitude."""
    anchor = round(points["min_magnitude"].mode().iloc[0], 2)
    span = np.array([points["min_magnitude"].min(), points["max_magnitude"].max()])
    first, last = ((span - anchor) / BIN_WIDTH).round(6)
    return np.asarray(anchor + BIN_WIDTH * np.arange(np.floor(first), np.ceil(last) + 1)).round(2)
