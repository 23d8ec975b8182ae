"""The set-up of correlated fields, against a plain search and solve for each site."""

import numpy as np
import pytest
from scipy.spatial.distance import cdist

from quakelife.events.field import Field
from quakelife.geo.sphere import positions_km

RANGE_KM = 20.0


def _clustered_km(count):
    random = np.random.default_rng(3)
    spread_deg = random.choice([0.002, 0.05, 1.0], (count, 1))
    return positions_km(*([35, 135] + spread_deg * random.standard_normal((count, 2))).T)


@pytest.mark.parametrize("count", [1, 2, 24, 25, 600])
def test_each_site_is_drawn_given_its_nearest_earlier_ones(count):
    sites_km = np.unique(_clustered_km(count), axis=0)
    order = np.random.default_rng(0).permutation(count)
    apart_km = cdist(sites_km[order], sites_km[order])
    correlation = (1 - 1e-6) * np.exp(-3 * apart_km / RANGE_KM) + 1e-6 * np.eye(count)
    expected = np.random.default_rng(1).standard_normal((count, 5), np.float32).astype(float)
    for site in range(1, count):
        near = np.argsort(apart_km[site, :site])[:24]
        weights = np.linalg.solve(correlation[np.ix_(near, near)], correlation[site, near])
        expected[site] *= np.sqrt(1 - weights @ correlation[site, near])
        expected[site] += weights @ expected[near]
    drawn = Field(sites_km, RANGE_KM).draw(5, np.random.default_rng(1))
    np.testing.assert_allclose(drawn[order], expected, atol=1e-4)


def test_the_order_of_the_sites_changes_no_draw():
    sites_km = _clustered_km(300)[np.r_[:300, :20]]
    order = np.random.default_rng(2).permutation(len(sites_km))
    first = Field(sites_km, RANGE_KM).draw(5, np.random.default_rng(1))
    second = Field(sites_km[order], RANGE_KM).draw(5, np.random.default_rng(1))
    assert np.array_equal(first[order], second)
