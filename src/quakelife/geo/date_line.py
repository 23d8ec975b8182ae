"""Shapes as a GIS takes them, within ±180° of longitude, and as a map draws them, in one piece."""

from typing import TYPE_CHECKING, Any

import numpy as np
import shapely
from numpy.typing import NDArray

from quakelife.units import Floats

if TYPE_CHECKING:
    import geopandas

Shapes = NDArray[np.object_]

# In degrees. A shape that passes 180° by less, from rounding, is trimmed and not cut.
_HAIR = 1e-9
_BEFORE, _BEYOND = shapely.box(-360, -180, 180, 180), shapely.box(180, -180, 720, 180)


def with_geometry(table: Any, shapes: Any) -> "geopandas.GeoDataFrame":
    """A table with a shape for each row. One that crosses 180° becomes a part on either side."""
    import geopandas

    shapes = np.array(shapes, object)
    west, _, east, _ = shapely.bounds(shapes).T
    turns = np.where((west < -180) | (east > 180), np.floor((west + _HAIR + 180) / 360), 0)
    shapes = _moved(shapes, -turns)
    for row in np.flatnonzero(east - 360 * turns > 180 + _HAIR):
        parts = shapely.get_parts(shapes[row])
        before, beyond = shapely.difference(parts, _BEYOND), shapely.difference(parts, _BEFORE)
        shapes[row] = shapely.union_all([*before, *_moved(beyond, np.full(len(parts), -1.0))])
    shapes = shapely.transform(shapes, lambda points: points.clip(-180, 180))
    return geopandas.GeoDataFrame(table, geometry=shapes, crs="EPSG:4326")


def rejoined(shapes: Any, middle_deg: float) -> Shapes:
    """The shapes with their parts moved by whole turns to lie near a longitude, and joined."""
    whole = np.array(shapes, object)
    parts, owner = shapely.get_parts(whole, return_index=True)
    west, _, east, _ = shapely.bounds(parts).T
    turns = np.round((middle_deg - (west + east) / 2) / 360)
    for row in np.unique(owner[turns != 0]):
        whole[row] = shapely.union_all(_moved(parts[owner == row], turns[owner == row]))
    return whole


def _moved(shapes: Shapes, turns: Floats) -> Shapes:
    """Each shape, so many times 360° to the east."""
    points, owner = shapely.get_coordinates(shapes, return_index=True)
    points[:, 0] += 360 * turns[owner]
    return np.asarray(shapely.set_coordinates(shapes.copy(), points))
