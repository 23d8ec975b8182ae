"""Overlapping catalogs, and the end of the observation period."""

import datetime as dt
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from catalogs import read, times, values
from hypothesis import given, settings
from hypothesis import strategies as st

from quakelife.catalog.files import file_labels
from quakelife.catalog.merge import merge_catalogs
from quakelife.catalog.period import observation_period
from quakelife.formats.catalogs.options import Tolerances

HEADER = "time,lat,lon,mag,id,updated,type"
KOBE = "1995-01-16T20:46:52Z,34.6,135.0,6.9"


def merged(folder, priorities=None, tolerances=None, **files):
    catalogs = [read(folder, "\n".join([HEADER, *rows]), name) for name, rows in files.items()]
    return merge_catalogs(catalogs, priorities, tolerances)


def used(catalog):
    events = catalog.events[catalog.events["used"]]
    return list(zip(events["file"], times(events), values(events), strict=True))


@pytest.mark.parametrize(
    ("one", "other", "count"),
    [
        (KOBE, "1995-01-16T20:46:55Z,34.5,135.1,7.3", 1),
        (KOBE, "1995-01-16T20:49:52Z,34.6,135.0,6.9", 2),
        (KOBE, "1995-01-16T20:46:52Z,36.6,135.0,6.9", 2),
        (KOBE, "1995-01-16T20:47:12Z,34.6,135.0,5.0", 2),
        (KOBE, "1995-01-17,34.6,135.0,7.3", 1),  # the local date
        (KOBE, "1995-01-17 05:46,34.6,135.0,7.3", 1),  # the local time
        (KOBE + ",us12345", "1995-01-16T22:00Z,37,137,5.5,us12345", 1),
        (KOBE + ",12", "1995-01-16T22:00Z,37,137,5.5,12", 2),  # row numbers
        (KOBE + ",eq001", "2003-09-25,42,144,8,eq001", 2),
        ("1999-12-31T23:59:50Z,51,179.9,6", "2000-01-01T00:00:05Z,51,-179.9,6", 1),
        ("1703-12-31,34.7,139.8,8.1", "1703-12-30 17:00,35.0,140.0,8.2", 1),
        ("1605-02-03,33.0,134.9,7.9", "1605-02-03,33.5,138.5,7.9", 1),
        ("1498-09-20,34,138,8.3", "1498-09-11,34,138,8.4", 1),  # Gregorian and Julian
        ("1498-09-20,34,138,8.3", "1498-09,34,138.2,8.4", 1),
        ("0887-08-26,33,135,8.25", "887,33,135.3,8.5", 1),
        ("0887-08-26,33,135,8.25", "888,33,135.3,8.5", 2),
        ("1854-12-23,34.0,137.8,8.4", "1854-12-24,33.0,135.0,8.4", 2),
    ],
)
def test_which_rows_of_two_files_are_one_earthquake(tmp_path, one, other, count):
    assert len(used(merged(tmp_path, a=[one], b=[other]))) == count


def test_the_two_earthquakes_of_1854_stay_two_in_three_files(tmp_path):
    dates = ["1854-12-23,34,137.8,8.4", "1854-12-24,33,135,8.4"]
    clocks = ["1854-12-23 09:00,34,137.9,8.3", "1854-12-24 16:00,33.1,135,8.4"]
    events = merged(tmp_path, a=dates, b=clocks, c=dates[::-1]).events
    assert events.groupby("day")["replaced_by"].agg(sorted).to_dict() == {
        23: ["", "c, line 3", "c, line 3"],
        24: ["", "c, line 2", "c, line 2"],
    }


def test_an_aftershock_in_the_same_minute_is_not_swallowed(tmp_path):
    aftershock = "1995-01-16T20:47:20Z,34.6,135.0,6.2"
    assert [row[0] for row in used(merged(tmp_path, a=[KOBE, aftershock], b=[KOBE]))] == ["b", "a"]


def test_tolerances_are_the_users_to_set(tmp_path):
    files = {"a": [KOBE], "b": ["1995-01-16T20:49:52Z,34.6,135.0,6.9"]}
    assert len(used(merged(tmp_path, tolerances=Tolerances(time_s=200), **files))) == 1


def test_priority_then_the_later_revision_then_the_later_name_wins(tmp_path):
    old, new = [KOBE + ",,2020-01-01T00:00:00Z"], [KOBE + ",,2024/05/01 10:00"]
    assert used(merged(tmp_path, [1, 0], a=old, b=new))[0][0] == "a"
    assert used(merged(tmp_path, a=new, b=old))[0][0] == "a"
    catalog = merged(tmp_path, a=old, b=old)
    assert catalog.events[["used", "reason", "replaced_by"]].to_numpy().tolist() == [
        [False, "duplicate", "b, line 2"],
        [True, "", ""],
    ]
    assert "a: 1 row is a duplicate, replaced from b." in catalog.notes


def test_a_row_without_a_magnitude_replaces_nothing_but_a_blast_does(tmp_path):
    assert len(used(merged(tmp_path, [0, 1], a=[KOBE], b=[KOBE.removesuffix("6.9")]))) == 1
    assert not used(merged(tmp_path, [0, 1], a=[KOBE], b=[KOBE + ",,,explosion"]))


def instrumental(seed, count):
    """Times, places and magnitudes of earthquakes over thirty years."""
    random = np.random.default_rng(seed)
    seconds = np.sort(random.integers(0, 30 * 365 * 86_400, count)).tolist()
    moments = [dt.datetime(1980, 1, 1) + dt.timedelta(seconds=each) for each in seconds]
    return list(
        zip(moments, *random.uniform((30, 130, 5), (45, 145, 7), (count, 3)).T, strict=True)
    )


def typed(moment, north, east, size, late=dt.timedelta(0)):
    return f"{moment + late:%FT%T},{north:.3f},{east:.3f},{size:.1f}"


def test_a_local_clock_with_a_rare_summer_hour_is_merged_with_a_warning(tmp_path):
    events = instrumental(1, 200)
    local = [typed(*e, dt.timedelta(hours=9 + (n % 20 == 0))) for n, e in enumerate(events)]
    catalog = merged(tmp_path, local=local, utc=[typed(*event) for event in events])
    assert len(used(catalog)) == 200
    assert "local run 9 or 10 h ahead of the same events in utc" in catalog.warnings[0]


@settings(max_examples=15)
@given(seed=st.integers(0, 10**6))
def test_agencies_that_differ_a_little_give_each_earthquake_once(tmp_path_factory, seed):
    random, events = np.random.default_rng(seed), instrumental(seed, 60)
    seen = random.random((3, len(events))) < 0.6
    files = {
        name: [
            typed(
                moment,
                *(rest + random.uniform(-0.15, 0.15, 3)),
                dt.timedelta(0, random.uniform(0, 20)),
            )
            for (moment, *rest), is_seen in zip(events, sees, strict=True)
            if is_seen
        ]
        for name, sees in zip("abc", seen, strict=True)
    }
    catalog = merged(tmp_path_factory.getbasetemp(), **files)
    assert len(used(catalog)) == seen.any(axis=0).sum()
    assert not catalog.warnings


# Few values, so that ties, near misses and chains of duplicates are the rule.
crowded_rows = st.lists(
    st.builds(
        "{},{},135,{},{}".format,
        st.sampled_from(
            ["1707", "1707-10", "1707-10-28", "1707-10-29", "1707-10-28 14:00", "1995-01-16"]
            + [f"1995-01-16T20:{clock}Z" for clock in ("46", "46:10", "46:50", "47:30")]
        ),
        st.sampled_from([34, 34.5, 36]),
        st.sampled_from([7.0, 7.6, 8.2, ""]),
        st.sampled_from(["", "", "us10001", "us10002"]),
    ),
    min_size=1,
    max_size=7,
)


@settings(max_examples=20)
@given(files=st.lists(crowded_rows, min_size=2, max_size=3), random=st.randoms())
def test_the_order_of_rows_and_files_does_not_matter(tmp_path_factory, files, random):
    folder, named = tmp_path_factory.getbasetemp(), list(zip("abc", files, strict=False))
    shuffled = {name: random.sample(rows, len(rows)) for name, rows in reversed(named)}
    catalog = merged(folder, **dict(named))
    assert used(merged(folder, **shuffled)) == used(catalog)

    events = catalog.events
    assert len(events) == sum(map(len, files))
    kept = {f"{row.file}, line {row.line}" for row in events[events["used"]].itertuples()}
    assert set(events.loc[events["reason"] == "duplicate", "replaced_by"]) <= kept


@settings(max_examples=20)
@given(rows=crowded_rows)
def test_merging_a_file_with_itself_changes_nothing(tmp_path_factory, rows):
    folder = tmp_path_factory.getbasetemp()
    alone = used(merged(folder, b=rows))
    assert used(merged(folder, a=rows, b=rows)) == alone
    assert used(merged(folder, b=rows + rows)) == alone


def test_files_of_one_name_are_told_apart_by_their_folders():
    paths = [Path("/s/jma/all.csv"), Path("/s/usgs/all.csv"), Path("/s/usgs/new.csv")]
    assert file_labels(paths) == ["jma/all.csv", "usgs/all.csv", "new.csv"]


def period(*later, end=None):
    """Twenty events a year from 2000 to 2010, and then the later ones."""
    years = np.r_[np.linspace(2000, 2010, 201), later]
    events = pd.DataFrame({"decimal_year": years, "year": years // 1, "month": np.nan})
    return observation_period(events.assign(used=True, file="a", line=events.index + 2), end)


def test_observation_ends_with_the_last_event():
    assert (period().end_year, period().warnings) == (2010, [])
    assert (period(2010.2).end_year, period(2010.2).warnings) == (2010.2, [])


@pytest.mark.parametrize("strays", [[2024.5], [2015, 2024.5], np.linspace(2024, 2025, 9)])
def test_a_few_rows_after_years_of_silence_do_not_stretch_it(strays):
    found = period(*strays)
    assert found.end_year == 2010
    assert "between 2010 (a, line 202) and" in found.warnings[0]
    assert "therefore ends in 2010.00" in found.warnings[0]


@pytest.mark.parametrize("later", [[2011.5], np.linspace(2024, 2025, 10)])
def test_a_gap_that_counts_as_observed_is_a_warning(later):
    found = period(*later)
    assert found.end_year == later[-1]
    assert "counts as observed" in found.warnings[0]


def test_a_stated_end_overrides_the_rule():
    assert (period(2024.5, end=2010.5).end_year, period(2024.5, end=2010.5).warnings) == (
        2010.5,
        [],
    )
    assert "5.0 years after the last event" in period(end=2015).warnings[0]


def test_the_long_gaps_of_a_historical_catalog_are_no_silence(tmp_path):
    rows = [f"{year},33,135,8" for year in (1361, 1498, 1605, 1707, 1854, 1946)]
    found = observation_period(merged(tmp_path, a=rows).events)
    assert (found.end_year, found.warnings) == (1946.5, [])
