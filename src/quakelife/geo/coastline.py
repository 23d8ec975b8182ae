"""Land outlines, for windows that hold only near land and for maps."""

import gzip
import json
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import shapely

from quakelife.bundle import COASTLINE
from quakelife.geo.date_line import with_geometry
from quakelife.geo.mesh import Region
from quakelife.geo.sphere import KM_PER_DEGREE, km_per_degree_east, signed_deg
from quakelife.units import Flags, Floats

_MAP_MARGIN_DEG = 3


def land_in(region: Region, packed_topojson: bytes) -> list[shapely.Polygon]:
    """The land of a region, in the region's longitudes, from world-atlas's gzipped TopoJSON."""
    frame = shapely.box(region.west, region.south, region.east, region.north)
    pieces: list[Any] = []
    for (shore, *lakes), (west, south, east, north) in _polygons(packed_topojson):
        if south > region.north or north < region.south:
            continue
        for turn in (-360, 0, 360):
            if west + turn <= region.east and east + turn >= region.west:
                shift = np.array([turn, 0])
                near = _without_far_points(shore + shift, region)
                whole = shapely.Polygon(near, [lake + shift for lake in lakes])
                pieces += list(shapely.get_parts(shapely.make_valid(whole).intersection(frame)))
    return [piece for piece in pieces if isinstance(piece, shapely.Polygon) and piece.area > 0]


def _without_far_points(ring: Floats, region: Region) -> Floats:
    """Of each stretch of a long ring that lies beyond one edge of a region, only the ends stay."""
    x, y = ring.T
    edges = [x < region.west, x > region.east, y < region.south, y > region.north]
    side = np.select(edges, [1, 2, 3, 4], 0)
    is_kept = (side == 0) | (np.diff(side, prepend=-1) != 0) | (np.diff(side, append=-1) != 0)
    return ring[is_kept] if is_kept.sum() >= 4 else ring


@lru_cache(2)
def _polygons(packed_topojson: bytes) -> list[tuple[list[Floats], list[float]]]:
    """Each polygon's rings, and its bounds: west, south, east and north."""
    topology = json.loads(gzip.decompress(packed_topojson))
    scale, origin = topology["transform"]["scale"], topology["transform"]["translate"]
    arcs = [np.array(steps).cumsum(axis=0) * scale + origin for steps in topology["arcs"]]
    polygons = []
    for ring_arcs in topology["objects"]["land"]["geometries"][0]["arcs"]:
        rings = []
        for indices in ring_arcs:
            ring = np.concatenate([arcs[i] if i >= 0 else arcs[~i][::-1] for i in indices])
            rings.append(_across_date_line(ring))
        polygons.append((rings, [*rings[0].min(axis=0).tolist(), *rings[0].max(axis=0).tolist()]))
    return polygons


def _across_date_line(ring: Floats) -> Floats:
    """A ring without jumps of 360 degrees. One that circles the South Pole is closed there."""
    if np.ptp(ring[:, 0]) < 180:
        return ring
    x = np.unwrap(ring[:, 0], period=360)
    ring = np.column_stack([x - 360 * np.round(x.mean() / 360), ring[:, 1]])
    circles_pole = abs(x[-1] - x[0]) > 180
    return np.vstack([ring, [[ring[-1, 0], -90], [ring[0, 0], -90]]]) if circles_pole else ring


def is_near(
    land: list[shapely.Polygon], latitude: Floats, longitude: Floats, distance_km: float
) -> Flags:
    """Whether each point is on land or near it, on a plane true to scale at the land's middle."""
    if not land:
        return np.zeros(len(latitude), bool)
    shore = shapely.GeometryCollection(land)
    scale = np.array([km_per_degree_east(shore.envelope.centroid.y), KM_PER_DEGREE])
    zone = shapely.transform(shore, lambda points: points * scale).buffer(distance_km)
    return np.asarray(shapely.contains_xy(zone, longitude * scale[0], latitude * scale[1]))


def is_inland(latitude: Floats, longitude: Floats, out_to_sea_km: float) -> Flags:
    """`is_near`, for the shipped coastline around some points."""
    if not len(latitude):
        return np.zeros(0, bool)
    region = region_around(pd.DataFrame({"latitude": latitude, "longitude": longitude}))
    land = land_in(region, COASTLINE.read_bytes())
    return is_near(land, latitude, region.unwrap(longitude), out_to_sea_km)


def coastline_of(region: Region, coastline: Path) -> pd.DataFrame:
    if region.east - region.west > 360:  # or some land would come twice
        region = replace(region, west=-180, east=180)
    return with_geometry(None, land_in(region, coastline.read_bytes()))


def region_around(sites: pd.DataFrame, margin: float = _MAP_MARGIN_DEG) -> Region:
    """For sites on both sides of the date line, its east exceeds 180."""
    y, x = sites[["latitude", "longitude"]].to_numpy(float).T
    if np.ptp(x) > 180:
        x = min(signed_deg(x), x % 360, key=np.ptp)
    return Region(y.min() - margin, y.max() + margin, x.min() - margin, x.max() + margin)
