"""Small catalogs are declustered without the compiled loops, and must come out the same."""

import numpy as np

from quakelife.catalog import decluster


def test_a_catalog_has_the_same_mainshocks_by_time_and_by_cube(monkeypatch):
    random, count = np.random.default_rng(1), 3000
    year, latitude, longitude = random.uniform([1990, 33, 133], [2000, 38, 138], (count, 3)).T
    events = year, latitude, longitude, (4 + random.exponential(0.5, count)).round(1)
    by_time = decluster.mainshocks_of(*events, "earliest")
    monkeypatch.setattr(decluster, "_MANY_EVENTS", 0)
    assert np.array_equal(decluster.mainshocks_of(*events, "earliest"), by_time)
    assert 0.2 < np.mean(by_time == np.arange(count)) < 0.9
