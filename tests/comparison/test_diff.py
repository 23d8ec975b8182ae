"""``quakelife diff``, on edited copies of a real run and on a real update."""

import json
import shutil

import numpy as np
import pandas as pd
import pytest
from catalogs import command, read, write
from support import ROOT, quakelife

from quakelife.catalog.merge import merge_catalogs
from quakelife.comparison.events import REPORTED, compare_events
from quakelife.comparison.measures import hazard_measures
from quakelife.tables import read_table, write_table

HEADER = "time,lat,lon,depth,mag,id"
KOBE, OTHER = "1995-01-16T20:46:52Z,34.6,135,16,6.9", "2003-09-25T19:50:06Z,41.8,143.9,27,8.2"


def counts(folder, old, new):
    """How many events were added, removed and revised between two sets of files."""
    runs = (
        merge_catalogs(
            [read(folder, "\n".join([HEADER, *rows]), name) for name, rows in run.items()]
        )
        for run in (old, new)
    )
    changes = compare_events(*(run.events for run in runs))
    return len(changes.added), len(changes.removed), changes.differ(REPORTED).sum()


@pytest.mark.parametrize(
    ("new", "expected"),
    [
        ({"renamed": [OTHER, KOBE]}, (0, 0, 0)),
        ({"a": [KOBE, OTHER], "copy": [KOBE]}, (0, 0, 0)),
        ({"a": ["1707,33,136,,8.6", KOBE, OTHER]}, (1, 0, 0)),
        ({"a": [OTHER]}, (0, 1, 0)),
        ({"a": [KOBE.replace("6.9", "5.0"), OTHER]}, (0, 0, 1)),
        ({"a": [KOBE.replace("34.6", "43.6"), OTHER]}, (0, 0, 1)),
        ({"a": [KOBE.replace("T20", "T11"), OTHER]}, (0, 0, 1)),
        ({"a": [KOBE, OTHER], "b": ["1995-01-16T20:46:55Z,34.5,135.1,20,7.3"]}, (0, 0, 1)),
        ({"a": ["1995-03-01T00:00:00Z,36,140,50,6", OTHER]}, (1, 1, 0)),
    ],
)
def test_events_are_paired_by_what_they_are_not_where_they_stand(tmp_path, new, expected):
    assert counts(tmp_path, {"a": [KOBE, OTHER]}, new) == expected


def test_hazard_measures_of_a_power_law():
    pga, laws = np.geomspace(10, 2000, 12), [("A", 300), ("B", 1e5)]
    curves = [pd.DataFrame({"city": c, "pga_gal": pga, "annual_rate": k / pga**2}) for c, k in laws]
    found = hazard_measures(pd.concat(curves))
    assert found.loc["A"].tolist() == pytest.approx([np.sqrt(475 * 300), 0.03])
    assert np.isnan(found.loc["B", "pga_gal"])  # beyond the last level


@pytest.fixture
def new(small_run, tmp_path):
    return shutil.copytree(small_run, tmp_path / "new", ignore=shutil.ignore_patterns(".work"))


@pytest.fixture
def diff(small_run, new, capsys):
    return lambda *options, **more: command(capsys, "diff", small_run, new, *options, **more)


def edit(results, name, change):
    path = results / f"{name}.parquet"
    write_table(change(read_table(path)), path)


def edit_manifest(results, change):
    manifest = json.loads((results / "manifest.json").read_text("utf-8"))
    change(manifest)
    write(results, json.dumps(manifest), "manifest.json")


def section(text, title):
    return text.partition(f"\n{title}")[2].partition("\n\n")[0].splitlines()[1:]


def test_identical_results_are_one_line(diff, small_run):
    count = sum(".work" not in path.parts for path in small_run.rglob("*.parquet"))
    assert diff().stdout == f"No change in the results: all {count} tables are identical.\n"


def test_a_changed_setting_shows_both_values(diff, new):
    edit_manifest(new, lambda manifest: manifest["config"]["damage"].update(samples=999))
    assert section(diff().stdout, "Settings") == ["  damage.samples: 128 → 999"]


@pytest.mark.parametrize("cities", [("Sendai", "Tokyo"), ("Tokyo", "Sendai")])
def test_cities_come_largest_change_first(diff, new, cities):
    def scaled(column):
        factors = dict(zip(cities, (1.5, 0.99), strict=True))
        return lambda table: table.assign(**{column: table[column] * table["city"].map(factors)})

    edit(new, "hazard/curves", scaled("annual_rate"))
    edit(new, "lifetime/states", scaled("probability"))
    text = diff().stdout
    for title in ("Hazard", "Lifetime risk at 100 years"):
        _, first, second = section(text, title)
        assert (cities[0] in first, "(+50.0%)" in first) == (True, True)
        assert (cities[1] in second, "(-1.0%)" in second) == (True, True)
    assert "Differ in: hazard, lifetime" in text


def test_a_removed_city_is_named(diff, new):
    edit(new, "hazard/curves", lambda table: table[table["city"] == "Tokyo"])
    removed, rest = section(diff().stdout, "Hazard")
    assert removed.startswith("  Removed: Sendai")
    assert rest == "  No change in the other 1."


def test_revised_and_removed_events_are_listed_largest_first(diff, new):
    def change(events):
        events = events[events["year"] >= 1900].copy()
        events.loc[events["magnitude_reported"].idxmax(), "magnitude_reported"] = 9.0
        return events

    edit(new, "catalog/events", change)
    text = diff().stdout
    assert "Events: 0 added, 22 removed, 1 revised" in text
    lines = section(text, "Events")
    assert lines[0].startswith("  removed 1707-10-28  M8.6  33.2°N 135.9°E")
    assert lines[20] == "  ... and 2 more, smaller removed. --all lists them."
    assert lines[21].startswith("  revised 2011-03-11 05:46")
    assert "M9.1 mww → M9.0 mww" in lines[22]
    assert diff("--all").stdout.count("  removed ") == 22


def test_folders_that_cannot_be_compared(diff, new):
    (new / "hazard/curves.parquet").unlink()
    assert "curves.parquet is missing" in diff(expect=2).stderr
    edit_manifest(new, lambda manifest: manifest.update(format_version=99))
    assert "newer quakelife" in diff(expect=2).stderr
    write(new, "{", "manifest.json")
    assert "is damaged" in diff(expect=2).stderr
    (new / "manifest.json").unlink()
    assert "there is no manifest.json" in diff(expect=2).stderr


@pytest.mark.slow
def test_dropping_in_a_file_and_removing_it_are_updates_that_leave_damage_alone(
    small_run, study_copy, capsys
):
    def damage_files():
        folders = (study_copy / "results/damage", study_copy / "results/.work/damage")
        return {path: path.stat().st_mtime_ns for folder in folders for path in folder.iterdir()}

    catalogs = shutil.copytree(ROOT / "data/catalogs", study_copy / "catalogs")
    with (study_copy / "config.yaml").open("a") as config:
        config.write('catalog: {files: ["catalogs/*"]}\n')
    before = damage_files()
    added = write(catalogs, "date,lat,lon,depth,mag,place\n2025-10-01,38.3,141.2,20,7.6,Invented\n")

    quakelife("run", cwd=study_copy)
    text = command(capsys, "diff", small_run, study_copy).stdout
    assert "Events: 1 added, 0 removed, 0 revised" in text
    assert section(text, "Events") == [
        "  added   2025-10-01  M7.6  38.3°N 141.2°E  Invented  (catalog.csv, line 2)"
    ]
    for title in ("Hazard", "Lifetime risk"):
        most = section(text, title)[1]
        assert ("Sendai" in most, "(+" in most) == (True, True)

    added.unlink()
    quakelife("run", "--", "catalog", cwd=study_copy)  # all the rest follows from its tables
    events = (
        study / "catalog/events.parquet" for study in (small_run, study_copy / "results/.work")
    )
    assert len({path.read_bytes() for path in events}) == 1
    assert damage_files() == before
