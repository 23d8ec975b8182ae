"""The shipped catalogs, and the agencies' own files where they are at hand."""

import shutil

import numpy as np
import pytest
from catalogs import times, values
from support import ROOT, quakelife, shared_file

from quakelife.catalog.matching import Rows, distance_km
from quakelife.catalog.merge import merge_catalogs
from quakelife.formats.catalogs.options import CatalogOptions
from quakelife.formats.catalogs.read import read_catalog
from quakelife.tables import read_table

GHEC, NOAA = "ghec_v1_1000_1903.geojson", "noaa_signif_2025-10-29.tsv"
JMA, COMCAT = "jma_1926_2007.csv", "usgs_comcat_native_2000_2026.csv"
FELT = "jma_felt_hypocentres_M5_1919_2010.dat"
KOBE = (1995, 1, 16, 20, 46, 51.86), (34.598333, 135.035, 16.06, 7.3)

# The count of events, and the time and values of a well-known one.
REAL = {
    COMCAT: (12_353, (2011, 3, 11, 5, 46, 24.12), (38.297, 142.373, 29, 9.1)),
    JMA: (13_724, (1995, 1, 17, 5, 46, 13), (34.5983, 135.035, 16.06, 7.3)),
    FELT: (7_228, *KOBE),
    "jma_i1995.dat": (2_006, *KOBE),
    "jma_shindo_db_export.csv": (1_000, (2018, 9, 5, 18, 7, 59.3), (42.69, 142.006667, 37, 6.7)),
    NOAA: (6_615, (1923, 9, 1, 2, 58, 37), (35.1, 139.5, 35, 7.9)),
    GHEC: (822, (1707, 10, 28, 14), (33, 136, None, 8.6)),
    "isc-gem-cat_japanbox.csv": (1_702, (1995, 1, 16, 20, 46, 53.63), (34.59, 135.069, 17.6, 6.86)),
    "isc-gem-v3_hmtk_japanbox.csv": (
        2_473,
        (2011, 3, 11, 5, 46, 23.15),
        (38.285, 142.546, 20, 9.09),
    ),
    "fdsn_events.txt": (2, (1960, 5, 22, 19, 11, 14), (-38.17, -72.57, 0, 8.5)),
    # Its depth of 29 is in metres by the standard, and a note says so.
    "iris_events.quakeml.xml": (2, (2011, 3, 11, 5, 46, 24.12), (38.297, 142.373, 0.029, 9.1)),
}


def real(name, timezone=None):
    return read_catalog(shared_file(f"data/catalogs/{name}"), CatalogOptions(timezone=timezone))


def shipped(name):
    return read_catalog(ROOT / "data" / "catalogs" / name)


@pytest.mark.parametrize("name", REAL)
def test_count_and_a_known_event(name):
    if name.endswith(".xml"):
        pytest.importorskip("obspy")
    count, time, numbers = REAL[name]
    events = real(name).events
    assert len(events) == count
    events = events[events["year"] == time[0]]
    assert (time, numbers) in zip(times(events), values(events), strict=True)


def test_the_shipped_comcat_cut():
    events = shipped("usgs_comcat_1900_2025.csv").events
    assert (len(events), (events["magnitude_reported"] >= 5.5).sum()) == (8_722, 3_584)
    assert events["event_id"].str.startswith("iscgem").sum() == 1_608
    assert events["latitude"].between(25, 50).all()
    assert events["longitude"].between(125, 150).all()
    assert (events["year"].min(), events["year"].max()) == (1900, 2025)
    assert events["used"].all()


def test_every_historical_row_agrees_with_ghec_and_noaa():
    """Both list each date, within a day. One of them has the place and one the size."""
    ours = Rows.of(shipped("historical_1600_1899.csv").events)
    assert len(ours) == 22
    others = [
        Rows.of(real(name).events.dropna(subset=["day", "latitude"])) for name in (GHEC, NOAA)
    ]
    for at in range(len(ours)):
        row, distances, sizes = ours[np.array([at])], [], []
        for other in others:
            near = other[np.abs(np.floor(other.day) - np.floor(row.day)) <= 1]
            nearest = near[np.argsort(distance_km(near, row))[:1]]
            assert len(nearest), row
            distances += distance_km(nearest, row).tolist()
            sizes += np.abs(nearest.magnitude - row.magnitude).tolist()
        assert min(distances) <= 100, row
        assert max(distances) <= 450, row
        assert np.nanmin(sizes) <= 0.25, row


def test_great_historical_earthquakes_count_once_each():
    events = merge_catalogs([shipped("historical_1600_1899.csv"), real(GHEC), real(NOAA)]).events
    great = events[events["used"] & (events["magnitude_reported"] >= 7.8)]
    great = great[great["latitude"].between(30, 37) & great["longitude"].between(130, 141)]
    counts = great["year"].value_counts()
    assert (counts[1605], counts[1703], counts[1854]) == (1, 1, 2)


@pytest.mark.parametrize("timezone", ["JST", None])
def test_jma_and_comcat_share_their_large_events_despite_a_faulty_clock(timezone):
    """This copy of JMA's catalog is 30 to 90 minutes late in the summers of some years."""
    catalog = merge_catalogs([real(JMA, timezone), shipped("usgs_comcat_1900_2025.csv")])
    events = catalog.events[catalog.events["year"].between(1964, 2007)]
    large = events[(events["file"] == JMA) & (events["magnitude_reported"] >= 7.2)]
    assert len(large) == 17
    assert large.loc[large["used"], ["year", "month", "day"]].to_numpy().tolist() == []
    assert "ahead of the same events" in catalog.warnings[0]


@pytest.mark.slow
def test_a_run_to_the_risk_from_jma_ghec_and_comcat_together(study_copy):
    (study_copy / "catalogs").mkdir()
    for name in (JMA, GHEC, COMCAT):
        shutil.copy(shared_file(f"data/catalogs/{name}"), study_copy / "catalogs")
    with (study_copy / "config.yaml").open("a") as config:
        config.write(f"catalog: {{files: [catalogs, {{path: catalogs/{JMA}, timezone: JST}}]}}\n")
    quakelife("run", "--config", "config.yaml", "--", "chain", cwd=study_copy)

    events = read_table(study_copy / "results/.work/catalog/events.parquet")
    assert events["file"].value_counts().to_dict() == {n: REAL[n][0] for n in (JMA, GHEC, COMCAT)}
    used = events[events["used"]]
    assert set(used["file"]) == {JMA, GHEC, COMCAT}
    tokachi = used[(used["year"] == 2003) & (used["magnitude_reported"] >= 7.9)]
    assert len(tokachi) == 1
    summary = read_table(study_copy / "results/.work/chain/summary.parquet")
    assert (summary["expected_damage_index"] > 0).all()
