"""The compiled loops over the sources and the earthquakes around sites.

Sites lie side by side along the last axis, so that one vector instruction serves many. Rates are
only ever added, which single precision does to a part in a million.
"""

import numpy as np
from numpy.typing import NDArray

from quakelife.compiled import kernel
from quakelife.units import Floats, Integers

# A square source nearer than so many of its sides is integrated, over PARTS by PARTS points.
_NEAR_SIDES = 2.5
PARTS = 5

Singles = NDArray[np.float32]
# The three arrays of a sparse matrix in compressed rows: row starts, columns and values.
Sparse = tuple[NDArray[np.uint32], NDArray[np.uint32], Singles]
# What `find_neighbours` takes between the site and its two lists.
Search = tuple[Floats, float, float, int]

# What only other kernels call needs no wrapper, which halves the time to compile it.
_inner = kernel(_nrt=False, forceinline=True, no_cpython_wrapper=True, no_cfunc_wrapper=True)


@kernel(_nrt=False, no_cfunc_wrapper=True)
def find_neighbours(
    site: Floats,
    places: Floats,
    side_rad: float,
    reach_km: float,
    nodes: int,
    found: Integers,
    pairs: Floats,
) -> int:
    """List the sources within reach, and return how many there are.

    ``places`` holds x, y and z in rows, sorted by z. Each source's index goes to ``found``, and
    its position among the nodes of distance and the share of its rate there go to ``pairs``.
    """
    x, y, z = site[0], site[1], site[2]
    near_km = _NEAR_SIDES * side_rad * np.sqrt(x * x + y * y + z * z)
    scale = (nodes - 1) / np.sqrt(reach_km)
    count = 0
    for index in range(
        _first_above(places[2], z - reach_km), _first_above(places[2], z + reach_km)
    ):
        u, v, w = places[0, index], places[1, index], places[2, index]
        square = (u - x) ** 2 + (v - y) ** 2 + (w - z) ** 2
        if square >= reach_km**2:
            continue
        parts = PARTS if square < near_km**2 else 1
        for part in range(parts * parts):
            if parts > 1:
                north = side_rad * ((part // parts + 0.5) / parts - 0.5)
                east = side_rad * ((part % parts + 0.5) / parts - 0.5)
                square = _square_after_turn(x, y, z, u, v, w, north, east)
            found[count] = index
            pairs[count, 0] = min(np.sqrt(np.sqrt(square)) * scale, nodes - 1.000001)
            pairs[count, 1] = 1 / (parts * parts)
            count += 1
    return count


@_inner
def _first_above(values: Floats, limit: float) -> int:
    low, high = 0, len(values)
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if values[middle] <= limit else (low, middle)
    return low


@_inner
def _square_after_turn(
    x: float, y: float, z: float, u: float, v: float, w: float, north: float, east: float
) -> float:
    """The squared distance from x, y, z to u, v, w, once that is moved by two small angles."""
    radius = np.sqrt(u * u + v * v)
    shrink = 1 - north * w / radius
    return float(
        (u * shrink - east * v - x) ** 2
        + (v * shrink + east * u - y) ** 2
        + (w + north * radius - z) ** 2
    )


@kernel(_nrt=False, no_cfunc_wrapper=True)
def add_by_cell(
    found: Integers,
    pairs: Floats,
    rates: Singles,
    table: Floats,
    cells: Integers,
    families: Integers,
    totals: Floats,
) -> None:
    """Add each neighbour's rate of exceedance to ``totals``, by cell, family and level."""
    for pair in range(len(found)):
        node = int(pairs[pair, 0])
        fraction = pairs[pair, 0] - node
        for component in range(len(families)):
            rate = rates[found[pair], component] * pairs[pair, 1]
            if rate == 0:
                continue
            below, above = table[component, node], table[component, node + 1]
            total = totals[cells[pair], families[component]]
            nearer, further = np.float32(rate * (1 - fraction)), np.float32(rate * fraction)
            for level in range(len(total)):
                total[level] += nearer * below[level] + further * above[level]


@kernel(_nrt=False, no_cfunc_wrapper=True)
def sum_by_distance(
    sites: Floats, search: Search, found: Integers, pairs: Floats, rates: Singles, totals: Singles
) -> None:
    """One group's rates by node of distance, site and component."""
    for site in range(len(sites)):
        count = find_neighbours(sites[site], *search, found, pairs)
        _add_by_node(found[:count], pairs, rates, site, totals)


@_inner
def _add_by_node(
    found: Integers, pairs: Floats, rates: Singles, site: int, totals: Singles
) -> None:
    """Share each neighbour's rates, by component, between the two nodes around its distance."""
    for pair in range(len(found)):
        node = np.uint32(pairs[pair, 0])
        further = (pairs[pair, 0] - node) * pairs[pair, 1]
        source = rates[np.uint32(found[pair])]
        _add(totals[node, site], np.float32(pairs[pair, 1] - further), source)
        _add(totals[node + np.uint32(1), site], np.float32(further), source)


@kernel(_nrt=False, no_cfunc_wrapper=True)
def transpose(by_node: Singles, totals: Singles) -> None:
    """From node, site and component to component, node and site."""
    for node in range(len(by_node)):
        square = by_node[node]
        for component in range(len(totals)):
            row = totals[component, node]
            for site in range(len(row)):
                row[site] = square[site, component]


@_inner
def _add(total: Singles, weight: np.float32, values: Singles) -> None:
    for index in range(len(total)):
        total[index] += weight * values[index]


@kernel(_nrt=False, no_cfunc_wrapper=True)
def mix(matrix: Sparse, rows: Singles, totals: Singles) -> None:
    """A sparse matrix times rows of values, which sites fill side by side."""
    starts, columns, weights = matrix
    for row in range(len(totals)):
        total = totals[row]
        for index in range(len(total)):
            total[index] = 0
        for entry in range(starts[row], starts[row + 1]):
            _add(total, weights[entry], rows[columns[entry]])


@kernel(_nrt=False, no_cfunc_wrapper=True)
def gather_by_mean(
    rates: Singles,
    shares: Singles,
    lanes: NDArray[np.uint32],
    means: Floats,
    sigmas: Floats,
    least: int,
    slots: Singles,
    spans: Integers,
    scratch: Singles,
) -> None:
    """Share each cell's rates among the slots around its sigma and its mean.

    ``rates`` has shape (cells, sites), and ``shares`` (cells, durations). ``lanes`` holds a site
    and a duration for each lane, in shape (2, lanes). With no shares, each site is a lane.
    ``slots`` has shape (sigmas, means, lanes). A cell's sigma and mean are in steps along its
    axes, and its first mean is ``least``. ``spans`` takes the range of means used at each sigma.
    """
    site, duration = lanes[0], lanes[1]
    for cell in range(len(rates)):
        mean = means[cell] - least
        if mean < 0:
            continue
        by_lane = rates[cell]
        if len(shares):
            by_duration = shares[cell]
            for lane in range(len(scratch)):
                scratch[lane] = by_lane[site[lane]] * by_duration[duration[lane]]
            by_lane = scratch
        first, slot = int(sigmas[cell]), int(mean)
        upper, wider = mean - slot, sigmas[cell] - first
        _split(slots, spans, first, slot, 1 - wider, upper, by_lane)
        if wider:
            _split(slots, spans, first + 1, slot, wider, upper, by_lane)


@_inner
def _split(
    slots: Singles,
    spans: Integers,
    row: int,
    slot: int,
    weight: float,
    upper: float,
    rates: Singles,
) -> None:
    span, by_mean = spans[np.uint32(row)], slots[np.uint32(row)]
    if slot < span[0]:
        span[0] = slot
    if slot + 3 > span[1]:
        span[1] = slot + 3
    below, above = by_mean[np.uint32(slot)], by_mean[np.uint32(slot + 1)]
    low, high = np.float32(weight * (1 - upper)), np.float32(weight * upper)
    for lane in range(len(rates)):
        rate = rates[lane]
        below[lane] += low * rate
        above[lane] += high * rate


@kernel(_nrt=False, no_cfunc_wrapper=True)
def add_shifted(
    slots: Singles, spans: Integers, shifts: Floats, least: int, totals: Floats, filled: Integers
) -> None:
    """Move those slots to ``totals``, of shape (sigmas, lanes, means), each lane's by its shift.

    That leaves the slots empty. ``filled`` takes the range of means reached at each sigma.
    """
    last = totals.shape[2] - 1
    for row in range(len(slots)):
        start, end = spans[row, 0], spans[row, 1]
        for lane in range(len(shifts)):
            whole = int(np.floor(shifts[lane]))
            upper, offset = shifts[lane] - whole, whole + least
            total, carried = totals[row, lane], 0.0
            if start < end:
                filled[row, 0] = min(filled[row, 0], max(start + offset, 0), last)
                filled[row, 1] = max(filled[row, 1], end + offset)
            for slot in range(max(-offset, start), end):
                rate = slots[row, np.uint32(slot), lane]
                total[np.uint32(min(slot + offset, last))] += carried + (1 - upper) * rate
                carried = upper * rate
        for slot in range(start, end):
            used = slots[row, slot]
            for lane in range(len(used)):
                used[lane] = 0


@kernel(_nrt=False, no_cfunc_wrapper=True)
def read_by_mean(
    means: Floats, sigmas: Floats, kinds: Integers, shifts: Floats, table: Floats, found: Floats
) -> None:
    """The reverse of `add_by_mean`: each cell's values from a table by sigma, mean and column."""
    for cell in range(len(means)):
        mean = min(max(means[cell] + shifts[kinds[cell]], 0.0), table.shape[1] - 1.000001)
        row, slot = int(sigmas[cell]), int(mean)
        upper, wider, other = mean - slot, sigmas[cell] - row, min(row + 1, len(table) - 1)
        for column in range(table.shape[2]):
            low = (1 - wider) * table[row, slot, column] + wider * table[other, slot, column]
            high = (1 - wider) * table[row, slot + 1, column] + wider * table[
                other, slot + 1, column
            ]
            found[cell, column] = low + upper * (high - low)
