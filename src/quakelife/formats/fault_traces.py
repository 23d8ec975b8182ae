"""A fault's trace: its parts joined, its points in order, its depth and its side of dip.

A trace is an array of points by longitude, latitude and third coordinate, which may be NaN.
"""

import re
from typing import Any, Literal

import numpy as np

from quakelife.formats.tables.geometry import CoordinateSystem
from quakelife.geo.sphere import positions_km
from quakelife.units import Floats

_LENGTHS_KM = (0.5, 3000.0)
_MOST_POINTS = 10_000
_WIDEST_GAP_KM = 0.5
_HIGHEST_TRACE_KM = 3.0
# Sharp turns count only in a trace that runs backward for this share of its reach.
_MOST_BACKWARD = 0.05
_HAIRPIN_DEG, _ON_ITSELF_DEG = 120.0, 175.0
_COMPASS = "n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw"
_IN_JAPANESE = str.maketrans("北東南西", "nesw")


class BadFault(ValueError):
    """Why a feature is no fault, and the cure."""


def trace_of(shape: Any, system: CoordinateSystem | None) -> Floats:
    import shapely

    if shape is None or shape.geom_type not in ("LineString", "MultiLineString"):
        raise BadFault(
            "the geometry is not one line. Give each fault a LineString of two points or more, and "
            "each point must be [longitude, latitude]."
        )
    if (count := shapely.get_num_coordinates(shape)) > _MOST_POINTS or count < 2:
        raise BadFault(f"the trace has {count:,} points. It must have 2 to {_MOST_POINTS:,}.")
    parts = [shapely.get_coordinates(part, include_z=True) for part in shapely.get_parts(shape)]
    for part in parts:
        if system:
            part[:, 0], part[:, 1] = system.degrees(part[:, 0], part[:, 1])
        longitude, latitude, _ = part.T
        if not ((np.abs(latitude) <= 90) & (longitude >= -180) & (longitude <= 360)).all():
            raise BadFault(
                "a point is not on the Earth. GeoJSON has the longitude first, then the latitude, "
                "in degrees. For metres on a map grid, set `crs`."
            )
    trace = _joined([part for part in parts if len(part)])
    trace = trace[np.r_[True, _steps_km(trace) > 1e-3]]
    _check_course(trace)
    return np.asarray(trace)


def _positions_km(points: Floats) -> Floats:
    return positions_km(points[..., 1], points[..., 0])


def _steps_km(trace: Floats) -> Floats:
    return np.asarray(np.linalg.norm(np.diff(_positions_km(trace), axis=0), axis=-1))


def _joined(parts: list[Floats]) -> Floats:
    """End to end, in the direction of the longest. Each time the nearest end is added."""
    trace, *rest = sorted(parts, key=lambda part: -_steps_km(part).sum())
    ends_km = np.array([_positions_km(part[[0, -1]]) for part in rest])  # by part, end and axis
    while rest:
        gaps_km = np.linalg.norm(ends_km[:, :, None] - _positions_km(trace[[0, -1]]), axis=-1)
        nearest, its_end, our_end = np.unravel_index(gaps_km.argmin(), gaps_km.shape)
        if gaps_km.min() > _WIDEST_GAP_KM:
            raise BadFault(
                f"the parts of its trace do not meet end to end: one is {gaps_km.min():,.1f} km "
                f"away, and {_WIDEST_GAP_KM:g} km is bridged. Join them, or make each a fault."
            )
        part, ends_km = rest.pop(nearest), np.delete(ends_km, nearest, axis=0)
        outward = part[::-1] if its_end else part
        if gaps_km.min() > 0:  # else the two would overlap a little, as often as not
            outward = outward[1:]
        trace = np.vstack([trace, outward] if our_end else [outward[::-1], trace])
    return trace


def _check_course(trace: Floats) -> None:
    import shapely

    length_km, (shortest, longest) = _steps_km(trace).sum(), _LENGTHS_KM
    if not shortest <= length_km <= longest:
        raise BadFault(
            f"the trace is {length_km:,.1f} km long. It must be {shortest:g} to {longest:,.0f} km."
        )
    cure = "Put its points in order, or cut it into several faults."
    if _steps_km(trace[[0, -1]])[0] < length_km / 2:
        raise BadFault(f"the trace doubles back, so it has no one side to dip to. {cure}")
    line = shapely.LineString(np.column_stack([np.unwrap(trace[:, 0], period=360), trace[:, 1]]))
    hairpins = hairpins_deg(trace)
    if not line.is_simple or len(hairpins) > 1 or (hairpins > _ON_ITSELF_DEG).any():
        raise BadFault(f"the trace overlaps or crosses itself. {cure}")


def hairpins_deg(trace: Floats) -> Floats:
    """The sharp turns of a trace that runs backward. One alone may be a splay that was drawn in."""
    steps = np.diff(_positions_km(trace), axis=0)
    chord, directions = steps.sum(axis=0), steps / np.linalg.norm(steps, axis=-1, keepdims=True)
    backward_share = -np.minimum(steps @ chord, 0).sum() / (chord @ chord)
    turns_deg = np.degrees(np.arccos(np.vecdot(directions[1:], directions[:-1]).clip(-1, 1)))
    return np.asarray(turns_deg[(turns_deg > _HAIRPIN_DEG) & (backward_share > _MOST_BACKWARD)])


def third_coordinate_meaning(
    trace: Floats, upper_depth_km: float
) -> Literal["surface", "top_edge", "heights"]:
    """What the third coordinates say. Files give a depth in metres or in km, with either sign."""
    third = trace[:, 2]
    if not np.nan_to_num(third).any():
        return "surface"
    ratios = [np.abs(third) / (upper_depth_km * x) for x in (1, 1000) if upper_depth_km]
    # A trace may well stand on a hill that is as high as a shallow fault is deep.
    is_no_hill = (third < 0).all() or upper_depth_km > _HIGHEST_TRACE_KM
    if any(np.allclose(each, 1, 0, 0.1 if is_no_hill else 0.001) for each in ratios):
        return "top_edge"
    reaches_the_top = any(each.min() < 1.25 and each.max() > 0.75 for each in ratios)
    if ratios and is_no_hill and ((third < 0).all() or reaches_the_top):
        raise BadFault(
            f"the third coordinate of its trace reaches {max(third, key=abs):g}, but "
            f"upper_depth_km is {upper_depth_km:g}. Correct one, or say where the trace is with "
            "the property drawn_at: surface or top_edge."
        )
    return "heights"


def dips_left(trace: Floats, side: str) -> bool | None:
    """Whether a point of the compass, or an azimuth, lies to the left. None if it is to no side."""
    text = re.sub("orth|outh|ast|est|[- ]", "", side[:100].translate(_IN_JAPANESE))
    text = re.split("[,/o]", text)[0]  # of "W, SW"
    azimuth = 22.5 * _COMPASS.split().index(text) if text in _COMPASS.split() else np.nan
    if re.fullmatch(r"\d{1,3}(\.\d+)?°?", side) and float(side.rstrip("°")) <= 360:
        azimuth = float(side.rstrip("°"))
    east = ((trace[-1, 0] - trace[0, 0] + 180) % 360 - 180) * np.cos(np.radians(trace[:, 1].mean()))
    to_the_right = np.sin(np.radians(azimuth) - np.arctan2(east, trace[-1, 1] - trace[0, 1]))
    return bool(to_the_right < 0) if abs(to_the_right) > 0.25 else None
