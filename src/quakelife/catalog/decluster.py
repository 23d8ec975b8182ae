"""Foreshocks and aftershocks by the windows of Gardner and Knopoff (1974)."""

from typing import Literal

import numpy as np

from quakelife.geo.sphere import chord_km, positions_km
from quakelife.units import DAYS_A_YEAR, Floats, Integers

__all__ = ["mainshocks_of"]

_FURTHEST_KM = 300.0
# With fewer events, loading the compiled loops would take longer than they save.
_MANY_EVENTS = 30_000


def window_km(magnitude: Floats) -> Floats:
    return np.asarray(10 ** (0.1238 * magnitude + 0.983))


def window_days(magnitude: Floats) -> Floats:
    exponent = np.where(magnitude < 6.5, 0.5409 * magnitude - 0.547, 0.032 * magnitude + 2.7389)
    return np.asarray(10**exponent)


def mainshocks_of(
    decimal_year: Floats,
    latitude: Floats,
    longitude: Floats,
    magnitude: Floats,
    ties: Literal["earliest", "hmtk"] = "hmtk",
) -> Integers:
    """The index of each event's mainshock, which for a mainshock is its own.

    From the largest event down, each free event claims the free events within its window, which
    is as long before it as after.

    Equal magnitudes are taken earliest first, which later events cannot disturb, or in the order
    that a heapsort leaves them, which reproduces OpenQuake's hmtk event for event.
    """
    if not len(magnitude):
        return np.empty(0, np.int64)
    position_km = positions_km(latitude, longitude)
    reach_km = chord_km(np.minimum(window_km(magnitude), _FURTHEST_KM))
    events = position_km, decimal_year, reach_km, window_days(magnitude) / DAYS_A_YEAR
    if ties == "earliest":
        turns = np.lexsort((decimal_year, -magnitude))
        if len(turns) < _MANY_EVENTS:
            return _claim_by_time(turns, *events)
    from quakelife.catalog.decluster_kernels import claim_by_cube, heapsort_descending

    if ties == "hmtk":
        turns = heapsort_descending(np.array(magnitude, float))
    return claim_by_cube(turns, *events)


def _claim_by_time(
    turns: Integers, position_km: Floats, year: Floats, reach_km: Floats, reach_years: Floats
) -> Integers:
    """Each event's mainshock, from a look at all the events in each one's span of time."""
    order = np.argsort(year, kind="stable")
    place, in_time_km = np.argsort(order), position_km[order]
    starts = np.searchsorted(year[order], year - reach_years).tolist()
    ends = np.searchsorted(year[order], year + reach_years, side="right").tolist()
    mainshock = np.full(len(order), -1)
    for event in turns.tolist():
        if mainshock[place[event]] < 0:
            span = slice(starts[event], ends[event])
            offsets_km = in_time_km[span] - position_km[event]
            is_near = np.vecdot(offsets_km, offsets_km) <= reach_km[event] ** 2
            mainshock[span][is_near & (mainshock[span] < 0)] = event
    return mainshock[place]
