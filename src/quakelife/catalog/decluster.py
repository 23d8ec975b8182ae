"""Foreshocks and aftershocks by the windows of Gardner and Knopoff (1974)."""

from typing import Literal

import numpy as np

from quakelife.compiled import kernel
from quakelife.geo.sphere import EARTH_RADIUS_KM, chord_km, positions_km
from quakelife.units import DAYS_A_YEAR, Floats, Integers

__all__ = ["mainshocks_of"]

_CUBE_KM = 150.0
_CUBES_PER_SIDE = 128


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
    is as long before it as after. Events are indexed by cube of space and then by time, so that
    each looks only at those near it in both.

    Equal magnitudes are taken earliest first, which later events cannot disturb, or in the order
    that a heapsort leaves them, which reproduces OpenQuake's hmtk event for event.
    """
    if not len(magnitude):
        return np.empty(0, np.int64)
    position = positions_km(latitude, longitude) + EARTH_RADIUS_KM + 3 * _CUBE_KM
    cube = (position // _CUBE_KM).astype(np.int64) @ _CUBES_PER_SIDE ** np.arange(2, -1, -1)
    order = np.lexsort((decimal_year, cube))
    starts = np.cumsum(np.bincount(cube + 1, minlength=_CUBES_PER_SIDE**3 + 1))
    year, size = decimal_year[order], magnitude[order]
    reach_km = chord_km(np.minimum(window_km(size), 2 * _CUBE_KM))
    claimed = np.full(len(order), -1)
    if ties == "hmtk":
        turns = np.argsort(order)[_heapsort_descending(np.array(magnitude, float))]
    else:
        turns = np.lexsort((year, -size))
    _claim(turns, position[order], year, reach_km, window_days(size) / DAYS_A_YEAR, starts, claimed)
    mainshock = np.empty(len(order), np.int64)
    mainshock[order] = order[claimed]
    return mainshock


@kernel()
def _heapsort_descending(values: Floats) -> Integers:
    """The order of the values. NumPy's own "heapsort" is no longer one."""
    heap, order = np.arange(len(values)), np.empty(len(values), np.int64)
    for root in range(len(heap) // 2 - 1, -1, -1):
        _sift_down(heap, values, root, len(heap))
    for size in range(len(heap) - 1, -1, -1):
        order[len(heap) - 1 - size], heap[0] = heap[0], heap[size]
        _sift_down(heap, values, 0, size)
    return order


@kernel()
def _sift_down(heap: Integers, values: Floats, parent: int, size: int) -> None:
    while 2 * parent + 1 < size:
        child = 2 * parent + 1
        if child + 1 < size and values[heap[child]] < values[heap[child + 1]]:
            child += 1
        if values[heap[parent]] >= values[heap[child]]:
            break
        heap[parent], heap[child] = heap[child], heap[parent]
        parent = child


@kernel()
def _claim(
    turns: Integers,
    position: Floats,
    year: Floats,
    reach_km: Floats,
    reach_years: Floats,
    starts: Integers,
    mainshock: Integers,
) -> None:
    for event in turns:
        if mainshock[event] >= 0:
            continue
        x, y, z = position[event, 0], position[event, 1], position[event, 2]
        reach = reach_km[event]
        for i in _cubes(x, reach):
            for j in _cubes(y, reach):
                for k in _cubes(z, reach):
                    cube = (i * _CUBES_PER_SIDE + j) * _CUBES_PER_SIDE + k
                    end = starts[cube + 1]
                    other = _first_from(year, year[event] - reach_years[event], starts[cube], end)
                    while other < end and year[other] <= year[event] + reach_years[event]:
                        there = position[other]
                        gap = (there[0] - x) ** 2 + (there[1] - y) ** 2 + (there[2] - z) ** 2
                        if mainshock[other] < 0 and gap <= reach**2:
                            mainshock[other] = event
                        other += 1


@kernel()
def _cubes(coordinate_km: float, reach_km: float) -> range:
    low, high = coordinate_km - reach_km, coordinate_km + reach_km
    return range(int(low / _CUBE_KM), int(high / _CUBE_KM) + 1)


@kernel()
def _first_from(year: Floats, earliest: float, low: int, high: int) -> int:
    while low < high:
        middle = (low + high) // 2
        if year[middle] < earliest:
            low = middle + 1
        else:
            high = middle
    return low
