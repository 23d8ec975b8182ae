"""Random fields over sites, whose correlation falls off with distance.

Each site is drawn given its nearest among those before it (Vecchia's approximation). So the cost
grows with the count of sites, and not with its cube.
"""

import numpy as np
from scipy.spatial.distance import cdist

from quakelife.compiled import kernel
from quakelife.hazard.kernels import Singles
from quakelife.units import Floats, Integers

_NEIGHBOURS = 24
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
        self._own = np.ones(len(places), np.float32)

        def correlation(one: Floats, other: Floats) -> Floats:
            return np.asarray((1 - _NUGGET) * np.exp(-3 * cdist(one, other) / range_km))

        for index in range(1, len(places) if range_km else 0):
            apart, count = cdist(places[[index]], places[:index])[0], min(index, _NEIGHBOURS)
            near = np.argpartition(apart, count - 1)[:count]
            shared = correlation(places[[index]], places[near])[0]
            among = correlation(places[near], places[near]) + _NUGGET * np.eye(count)
            weights = np.linalg.solve(among, shared)
            self._earlier[index, :count], self._weights[index, :count] = near, weights
            self._own[index] = np.sqrt(1 - weights @ shared)

    def draw(self, count: int, random: np.random.Generator) -> Singles:
        """By site and draw."""
        values = random.standard_normal((len(self._own), count), np.float32) * self._own[:, None]
        _condition(values, self._earlier, self._weights)
        return np.asarray(values[self._place], np.float32)


@kernel(no_cfunc_wrapper=True)
def _condition(values: Singles, earlier: Integers, weights: Singles) -> None:
    for site in range(1, len(values)):
        own = values[site]
        for place in range(earlier.shape[1]):
            other, weight = values[earlier[site, place]], weights[site, place]
            for draw in range(len(own)):
                own[draw] += weight * other[draw]
