"""The catalog's earthquakes that named sources account for, and the clocks that they reset.

A great event that matches a source leaves the background's fit. So do three years of aftershocks
within 100 km, if the source is rare. Shipped clocks heed only events from 2017.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import shapely

from quakelife.geo.planes import Plane
from quakelife.geo.sphere import KM_PER_DEGREE, km_per_degree_east, places_of, signed_deg
from quakelife.messages import Message, sentences
from quakelife.sources.faults import Cycle, Fault
from quakelife.units import Floats

GREAT_MAGNITUDE = 7.5

# An event matches a rupture if it is at most so much smaller, by the rupture's magnitude; at most
# so much larger; and no further than these from its outline and below its lower edge.
_SHORTFALL = ([8.2, 8.5], [0.3, 0.5])
_EXCESS = 1.0
_BESIDE_KM = ([7.0, 8.0], [15.0, 30.0])
_BELOW_KM = 25.0
_AFTERSHOCK_YEARS, _AFTERSHOCK_KM = 3.0, 100.0
# The aftershocks of a rarer source would count far too often in a century's catalog.
_RARE_YEARS = 250.0
_SIZE_AND_PLACE = ["longitude", "latitude", "magnitude", "depth_km"]


def explained(events: pd.DataFrame, faults: Sequence[Fault]) -> pd.DataFrame:
    """The rows that are a source's own earthquake, or an ``aftershock`` of a rare one.

    Only cycles and great earthquakes are looked for. The largest events choose first.
    """
    sought = [x for x in faults if x.cycle or x.magnitude >= GREAT_MAGNITUDE]
    places = events[["longitude", "latitude"]].to_numpy(float)
    year, magnitude = events[["decimal_year", "magnitude"]].to_numpy(float).T
    misfits = np.reshape(
        [misfits_of(events, x).min(axis=0) for x in sought], (len(sought), len(events))
    )
    source, is_aftershock = np.full(len(events), -1), np.zeros(len(events), bool)
    matching = np.flatnonzero(np.isfinite(misfits).any(axis=0))
    for row in matching[np.argsort(-magnitude[matching], kind="stable")]:
        if source[row] >= 0:
            continue
        source[row] = misfits[:, row].argmin()
        if (fault := sought[source[row]]).annual_rate * _RARE_YEARS < 1:
            after = np.flatnonzero((year > year[row]) & (year < year[row] + _AFTERSHOCK_YEARS))
            near = _beside_km(places[after], fault.plane) <= _AFTERSHOCK_KM
            after = after[near & (source[after] < 0) & (magnitude[after] < magnitude[row])]
            source[after], is_aftershock[after] = source[row], True
    names = np.array([*(fault.name for fault in sought), ""])
    found = events.assign(source=names[source], aftershock=is_aftershock)
    return found[source >= 0]


def with_clocks_reset(
    faults: Sequence[Fault], matches: pd.DataFrame, until_year: float
) -> tuple[list[Fault], list[Message]]:
    """Each cycle from its latest earthquake before a year, and a note for each that is newer.

    A year that is given whole may stand for any day of it, so an event within a year is that one.
    """
    own = matches[~matches["aftershock"]].sort_values("decimal_year")
    by_source = {name: rows.to_dict("records") for name, rows in own.groupby("source")}
    found, notes = [], []
    for fault in faults:
        if cycle := fault.cycle:
            since = max(cycle.last_event_year + 1, cycle.assessed_year or -np.inf)
            newer = [x for x in by_source.get(fault.name, []) if x["decimal_year"] >= since]
            heeded = [x for x in newer if x["decimal_year"] <= until_year and not cycle.is_fixed]
            if heeded:
                notes.append(_reset_note(fault, heeded[-1], cycle.last_event_year))
                cycle = replace(cycle, last_event_year=float(heeded[-1]["decimal_year"]))
                fault = replace(fault, cycle=cycle)
            if len(heeded) < len(newer):
                notes.append(_kept_note(fault, newer[-1], cycle))
        found.append(fault)
    return found, notes


def _match(fault: Fault, event: dict[Any, Any]) -> dict[str, Any]:
    """The values that name an event and its fault in a message."""
    values = {name: event[name] for name in ("magnitude", "file", "line")}
    return values | {"year": event["decimal_year"], "fault": fault.name}


def _kept_note(fault: Fault, event: dict[Any, Any], cycle: Cycle) -> Message:
    why = Message("sources.cycle_is_fixed" if cycle.is_fixed else "sources.start_is_earlier")
    return Message(
        "sources.clock_kept", **_match(fault, event), earlier=cycle.last_event_year, why=why
    )


def _reset_note(fault: Fault, event: dict[Any, Any], earlier_year: float) -> Message:
    patterns = [x.pattern for x in fault.ruptures]
    halves = [x.magnitude for x in fault.ruptures if patterns.count(x.pattern) > 1]
    is_part = event["magnitude"] < max(halves, default=0) + 0.05
    return sentences(
        Message("sources.clock_reset", **_match(fault, event), earlier=earlier_year),
        Message("sources.broke_in_part") if is_part else None,
        Message("sources.overrule_clock"),
    )


def misfits_of(events: pd.DataFrame, fault: Fault) -> Floats:
    """By rupture and event, how far apart they are in magnitude. Infinity is no match."""
    x, y, magnitude, depth_km = (events[name].to_numpy(float) for name in _SIZE_AND_PLACE)
    places, found = np.column_stack([x, y]), np.full((len(fault.ruptures), len(events)), np.inf)
    for own, rupture in zip(found, fault.ruptures, strict=True):
        excess = (magnitude - rupture.magnitude).round(6)
        able = (excess >= -np.interp(rupture.magnitude, *_SHORTFALL)) & (excess <= _EXCESS)
        able &= ~(depth_km > places_of(rupture.plane.nodes_km)[2].max() + _BELOW_KM)
        if not len(rows := np.flatnonzero(able)):
            continue
        beside_km = _beside_km(places[rows], rupture.plane)
        misfit = np.abs(excess[rows]) + beside_km / KM_PER_DEGREE
        is_near = beside_km <= np.interp(rupture.magnitude, *_BESIDE_KM)
        own[rows] = np.where(is_near, misfit, np.inf)
    return found


def _beside_km(places: Floats, plane: Plane) -> Floats:
    """From each longitude and latitude to the ground above a plane."""
    outline = plane.outline()
    centre = shapely.get_coordinates(outline).mean(axis=0)
    scale = np.array([km_per_degree_east(centre[1]), KM_PER_DEGREE])
    points = shapely.points(signed_deg(places - centre) * scale)
    return np.asarray(
        shapely.distance(shapely.transform(outline, lambda x: (x - centre) * scale), points)
    )
