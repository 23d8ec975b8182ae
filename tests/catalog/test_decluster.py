"""Gardner-Knopoff declustering, against hmtk and against a search of every pair."""

import numpy as np
import pandas as pd
import pytest
from support import shared_file

from quakelife.catalog.decluster import mainshocks_of
from quakelife.formats.catalogs.read import read_catalog


def test_labels_agree_with_hmtk():
    events = read_catalog(shared_file("reference/decluster_catalog_20000.csv")).events
    flags = pd.read_csv(shared_file("reference/decluster_hmtk_20000.csv"))["flag"]
    columns = ["decimal_year", "latitude", "longitude", "magnitude_reported"]
    heads = mainshocks_of(*events.sort_values("line")[columns].to_numpy(float).T)
    agreement = np.mean((heads == np.arange(len(heads))) == (flags == 0))
    assert agreement >= 0.995


def _every_pair(year, latitude, longitude, magnitude):
    y, x, heads = np.radians(latitude), np.radians(longitude), np.full(len(year), -1)
    for i in np.argsort(-magnitude):
        if heads[i] < 0:
            m = magnitude[i]
            days = 10 ** (0.032 * m + 2.7389 if m >= 6.5 else 0.5409 * m - 0.547)
            half = (
                np.sin((y - y[i]) / 2) ** 2 + np.cos(y) * np.cos(y[i]) * np.sin((x - x[i]) / 2) ** 2
            )
            near = 2 * 6371 * np.arcsin(np.sqrt(half)) <= 10 ** (0.1238 * m + 0.983)
            heads[near & (np.abs(year - year[i]) * 365.25 <= days) & (heads < 0)] = i
    return heads


@pytest.mark.parametrize(("south", "west"), [(33, 133), (-2, -2), (-20, 178), (86, -120)])
def test_the_index_misses_no_pair(south, west):
    random = np.random.default_rng(3)
    year, north, east = random.random((3, 1500)) * [[30], [4], [4]]
    events = year, south + north, (west + east + 180) % 360 - 180, 4 + random.exponential(0.6, 1500)
    heads = mainshocks_of(*events)
    np.testing.assert_array_equal(heads, _every_pair(*events))
    assert 50 < len(set(heads)) < 1400


def test_the_earliest_of_equal_events_can_be_the_mainshock():
    year, place = 1990 + np.array([2, 0, 1, 3]) / 365, np.full(4, 35.0)
    assert mainshocks_of(year, place, place, np.full(4, 6.0), "earliest").tolist() == [1] * 4
