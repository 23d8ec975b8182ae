"""The compiled loops of declustering."""

import numpy as np

from quakelife.compiled import kernel
from quakelife.geo.sphere import EARTH_RADIUS_KM
from quakelife.units import Floats, Integers

_CUBE_KM = 150.0
_CUBES_PER_SIDE = 128

# What only other kernels call needs no wrapper, which halves the time to compile it.
_inner = kernel(_nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True)


def claim_by_cube(
    turns: Integers, position_km: Floats, year: Floats, reach_km: Floats, reach_years: Floats
) -> Integers:
    """Each event's mainshock. None may reach further than two cubes.

    Events are indexed by cube of space and then by time, so that each looks only at those near it
    in both.
    """
    position_km = position_km + EARTH_RADIUS_KM + 3 * _CUBE_KM
    cube = (position_km // _CUBE_KM).astype(np.int64) @ _CUBES_PER_SIDE ** np.arange(2, -1, -1)
    order = np.lexsort((year, cube))
    starts = np.cumsum(np.bincount(cube + 1, minlength=_CUBES_PER_SIDE**3 + 1))
    place, claimed = np.empty_like(order), np.full(len(order), -1)
    place[order] = np.arange(len(order))
    windows = reach_km[order], reach_years[order]
    _claim(place[turns], position_km[order], year[order], *windows, starts, claimed)
    return np.asarray(order[claimed][place])


def heapsort_descending(values: Floats) -> Integers:
    """The order of the values. NumPy's own "heapsort" is no longer one."""
    heap = np.arange(len(values))
    _heapsort(heap, values)
    return heap[::-1]


@kernel(_nrt=False, no_cfunc_wrapper=True)
def _heapsort(heap: Integers, values: Floats) -> None:
    for root in range(len(heap) // 2 - 1, -1, -1):
        _sift_down(heap, values, root, len(heap))
    for size in range(len(heap) - 1, -1, -1):
        heap[0], heap[size] = heap[size], heap[0]
        _sift_down(heap, values, 0, size)


@_inner
def _sift_down(heap: Integers, values: Floats, parent: int, size: int) -> None:
    while 2 * parent + 1 < size:
        child = 2 * parent + 1
        if child + 1 < size and values[heap[child]] < values[heap[child + 1]]:
            child += 1
        if values[heap[parent]] >= values[heap[child]]:
            break
        heap[parent], heap[child] = heap[child], heap[parent]
        parent = child


@kernel(_nrt=False, no_cfunc_wrapper=True)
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


@_inner
def _cubes(coordinate_km: float, reach_km: float) -> range:
    low, high = coordinate_km - reach_km, coordinate_km + reach_km
    return range(int(low / _CUBE_KM), int(high / _CUBE_KM) + 1)


@_inner
def _first_from(year: Floats, earliest: float, low: int, high: int) -> int:
    while low < high:
        middle = (low + high) // 2
        if year[middle] < earliest:
            low = middle + 1
        else:
            high = middle
    return low
