"""Random fields over sites, whose correlation falls off with distance.

Each site is drawn given its nearest among those before it (Vecchia's approximation). So the cost
grows with the count of sites, and not with its cube.
"""

from collections.abc import Iterator

import numpy as np
from scipy.spatial import KDTree

from quakelife.compiled import kernel
from quakelife.hazard.kernels import Singles
from quakelife.units import Floats, Integers

_NEIGHBOURS = 24
_ROWS_AT_ONCE = 256
# So that two sites a few metres apart leave a matrix that can be solved.
_NUGGET = 1e-6


class Field:
    """Standard normal, with the correlation exp(-3h / range) of Jayaram and Baker (2009)."""

    def __init__(self, positions_km: Floats, range_km: float) -> None:
        places, site = np.unique(positions_km, axis=0, return_inverse=True)
        # In a random order, the first sites are spread widely and the later ones fill in.
        order = np.random.default_rng(0).permutation(len(places))
        places, self._place = places[order], np.argsort(order)[site.ravel()]
        self._earlier = np.zeros((len(places), _NEIGHBOURS), np.int64)
        self._weights = np.zeros((len(places), _NEIGHBOURS), np.float32)
        self._sigma = np.ones(len(places), np.float32)
        """Of each place, given its neighbours."""
        if not range_km:
            return
        for rows, neighbours in _nearest_earlier(places):
            weights, self._sigma[rows] = _kriging(places[rows], places[neighbours], range_km)
            count = neighbours.shape[1]
            self._earlier[rows, :count], self._weights[rows, :count] = neighbours, weights

    def draw(self, count: int, random: np.random.Generator) -> Singles:
        """Of shape (sites, count)."""
        values = random.standard_normal((len(self._sigma), count), np.float32)
        values *= self._sigma[:, None]
        _condition(values, self._earlier, self._weights)
        return np.asarray(values[self._place], np.float32)


def _nearest_earlier(places_km: Floats) -> Iterator[tuple[Integers, Integers]]:
    """Some rows at a time, and each one's nearest among the rows before it: (rows, neighbours)."""
    for row in range(1, min(_NEIGHBOURS, len(places_km))):
        yield np.array([row]), np.arange(row)[None]
    start = _NEIGHBOURS
    while start < len(places_km):
        # Most of the places in this tree come before any of the rows that ask it.
        end = min(start + start // 2, len(places_km))
        tree = KDTree(places_km[:end])
        for first in range(start, end, _ROWS_AT_ONCE):
            rows, asked = np.arange(first, min(first + _ROWS_AT_ONCE, end)), 2 * _NEIGHBOURS
            while len(rows):
                nearest = np.asarray(tree.query(places_km[rows], min(asked, end))[1])
                is_earlier = nearest < rows[:, None]
                counts = is_earlier.cumsum(axis=1)
                has_enough = counts[:, -1] >= _NEIGHBOURS
                is_chosen = is_earlier & (counts <= _NEIGHBOURS) & has_enough[:, None]
                yield rows[has_enough], nearest[is_chosen].reshape(-1, _NEIGHBOURS)
                rows, asked = rows[~has_enough], 2 * asked
        start = end


def _kriging(places_km: Floats, neighbours_km: Floats, range_km: float) -> tuple[Floats, Floats]:
    """The neighbours' weights in each place's mean, and the sigma that they leave.

    ``places_km`` has shape (places, 3), and ``neighbours_km`` (places, neighbours, 3).
    """
    offsets_km = neighbours_km - places_km[:, None]
    squares = (offsets_km**2).sum(axis=2)
    products = offsets_km @ offsets_km.transpose(0, 2, 1)
    apart_km = np.sqrt(np.maximum(squares[:, :, None] + squares[:, None] - 2 * products, 0))
    with_place = (1 - _NUGGET) * np.exp(-3 / range_km * np.sqrt(squares))
    among = (1 - _NUGGET) * np.exp(-3 / range_km * apart_km)
    diagonal = np.arange(among.shape[1])
    among[:, diagonal, diagonal] = 1
    weights = np.linalg.solve(among, with_place[..., None])[..., 0]
    return weights, np.sqrt(1 - (weights * with_place).sum(axis=1))


@kernel(_nrt=False, no_cfunc_wrapper=True)
def _condition(values: Singles, earlier: Integers, weights: Singles) -> None:
    for site in range(1, len(values)):
        drawn = values[site]
        for place in range(earlier.shape[1]):
            other, weight = values[earlier[site, place]], weights[site, place]
            for draw in range(len(drawn)):
                drawn[draw] += weight * other[draw]
