"""Faults from GIS programs and from GEM. Each kind of fault has its first file, and others."""

import io
import math

import numpy as np
import pandas as pd
import pytest
import shapely
from fault_models import PLANE, STEADY, TRACE, feature, write_faults
from owners import FAILING, write_gis, write_text
from typer.testing import CliRunner

from quakelife import cli
from quakelife.config.load import load_config
from quakelife.errors import InputError
from quakelife.formats.faults import read_faults
from quakelife.geo.mesh import Mesh, Region
from quakelife.geo.sphere import KM_PER_DEGREE, km_per_degree_east
from quakelife.sources.faults import fault_of, fault_summary
from quakelife.sources.named import faults_of
from quakelife.workflow.plan import Plan
from quakelife.workflow.share_out import share_out


def shown(path, **options):
    lines, notes = read_faults(path, **options)
    return pd.DataFrame([fault_summary(x, fault_of(x)) for x in lines]), " ".join(notes)


def one(folder, each):
    return shown(write_faults(folder / "f.geojson", each))[0].iloc[0]


def in_parts(*parts):
    return feature(**STEADY) | {"geometry": {"type": "MultiLineString", "coordinates": parts}}


def gem(trace=TRACE, **values):
    return feature(trace) | {"properties": values}


def test_a_buried_trace_is_the_top_edge():
    fault = shown(FAILING / "a5_buried_top_edge.geojson")[0].iloc[0]
    assert fault[["top_longitude", "upper_depth_km"]].tolist() == [137.25, 10]


@pytest.mark.parametrize(
    ("third", "more", "east_km"),
    [
        *((z, {}, 0) for z in (-2000, -2, 2, 2000)),
        (0, {}, 2),
        (350, {}, 2),
        (0, {"drawn_at": "top_edge"}, 0),
        (-80, {"drawn_at": "surface"}, 2),
    ],
)
def test_the_third_coordinate_is_a_depth_or_a_height(tmp_path, third, more, east_km):
    fault = one(tmp_path, feature([[*x, third] for x in TRACE], **STEADY, **more))
    assert (fault["top_longitude"] - 135) * km_per_degree_east(35) == pytest.approx(
        east_km, abs=0.02
    )


def test_depths_that_vary_and_the_sea_floor(tmp_path):
    def top_longitude(thirds, upper_depth_km):
        trace = [[*x, z] for x, z in zip(TRACE, thirds, strict=True)]
        return one(tmp_path, feature(trace, **STEADY, upper_depth_km=upper_depth_km))[
            "top_longitude"
        ]

    assert top_longitude([9.5, 10.5], 10) == top_longitude([-50, -120], 0) == 135
    with pytest.raises(InputError, match="drawn_at"):
        top_longitude([8000, 12000], 8)


def test_coordinates_may_be_text_or_of_mixed_length(tmp_path):
    untidy = feature([["135", "34.8"], [135, 35.2, 0, 44.5]], **STEADY)
    assert one(tmp_path, untidy).equals(one(tmp_path, feature(**STEADY)))


def test_a_depth_at_odds_with_the_fault_is_refused(tmp_path):
    with pytest.raises(InputError, match="reaches -9000, but upper_depth_km is 2"):
        one(tmp_path, feature([[*x, -9000] for x in TRACE], **STEADY))


def test_a_fault_that_can_shake_no_site_is_warned_of(tmp_path):
    def warnings(config):
        plan = Plan(load_config(config))
        about = share_out(plan.config, plan.assets(), plan.files)[1]["all"]["about"]
        return about["json"].item()

    said = warnings(FAILING / "a6_fault_far_away" / "config.yaml")
    assert "f.geojson: Bay fault can shake no site" in said
    assert "longitude swapped, a fault would pass" in said
    west = [[-135, 34.8], [-135, 35.2]]
    write_faults(tmp_path / "f.geojson", feature(**STEADY), feature(west, name="Lost", **STEADY))
    said = warnings(write_text(tmp_path, "sources: {faults: f.geojson}", "config.yaml"))
    assert "f.geojson: Lost can shake no site" in said
    assert "swapped" not in said


def test_points_out_of_order_are_refused():
    with pytest.raises(InputError, match="overlaps or crosses itself"):
        read_faults(FAILING / "a7_points_out_of_order.geojson")


@pytest.mark.parametrize(
    "trace",
    [
        [[135, 35], [135.21, 35.2], [135.1, 35.11], [135.4, 35.4]],
        [[135.1, 35.07], [135, 35], [135.3, 35.21], [135.5, 35.35]],
        [[135, 35], [135, 35.3], [135.03, 35.27], [134.97, 35.27], [134.97, 35.6]],
    ],
)
def test_other_traces_that_run_over_themselves(tmp_path, trace):
    with pytest.raises(InputError, match="overlaps or crosses itself"):
        one(tmp_path, feature(trace, **STEADY))


def test_parts_that_meet_are_joined(tmp_path):
    length_km = shown(FAILING / "c4_two_parts.geojson")[0]["length_km"].item()
    assert length_km == pytest.approx(0.3 * KM_PER_DEGREE, rel=0.002)
    a, b, c, d = ([135, y] for y in (34.8, 34.9, 35.1, 35.2))
    whole = one(tmp_path, feature([a, b, c, d], **STEADY))
    assert one(tmp_path, in_parts([d, c], [a, b], [b, c])).equals(whole)
    assert one(tmp_path, in_parts([a, b], [b, c], [[135, 35.099], d])).equals(whole)
    across = one(tmp_path, in_parts([[179.8, -17], [180, -17]], [[-180, -17], [-179.7, -17]]))
    assert across["length_km"] == pytest.approx(0.5 * km_per_degree_east(-17), rel=0.002)
    with pytest.raises(InputError, match=r"do not meet end to end: one is 22\.2 km away"):
        one(tmp_path, in_parts([a, b], [c, d]))


@pytest.mark.parametrize("suffix", [".geojson", ".shp", ".gpkg", ".parquet"])
def test_any_gis_file_gives_the_same_fault(tmp_path, suffix):
    values = {"slip_rate_mm_yr": 2.5, "rake_deg": 90}
    table, line = pd.DataFrame([PLANE | values]), [shapely.LineString(TRACE)]
    found, _ = shown(write_gis(tmp_path / f"a{suffix}", table, 32653, line))
    pd.testing.assert_series_equal(found.iloc[0], one(tmp_path, feature(**values)))


def test_properties_have_other_names_and_units(tmp_path):
    theirs = {"Bruch": "Test fault", "dip": "45°", "upper_depth_m": 2000, "Tiefe": 16}
    write_faults(tmp_path / "a.geojson", gem(**theirs, **{"slip_rate (cm/yr)": "0,2"}))
    with pytest.raises(InputError, match=r"`columns: \{name: NAME\}` from: Bruch, Tiefe"):
        read_faults(tmp_path / "a.geojson")
    entry = "{path: a.geojson, columns: {name: Bruch, lower_depth_km: Tiefe}}"
    config = load_config(write_text(tmp_path, f"sources: {{faults: [{entry}]}}", "config.yaml"))
    (fault,), _ = faults_of(config.sources, Mesh(**config.mesh.model_dump()))
    plain = one(tmp_path, feature(slip_rate_mm_yr=2))
    assert [fault.magnitude, fault.annual_rate] == pytest.approx(
        [plain["magnitude"], plain["annual_rate"]], rel=1e-5
    )


def test_gems_attributes():
    fault = shown(FAILING / "c5_gem_attributes.geojson")[0].iloc[0]
    names = ["dip_deg", "dip_azimuth_deg", "rake_deg", "slip_rate_mm_yr", "lower_depth_km"]
    assert fault[names].tolist() == [50, 270, 90, 1.2, 15]


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({"slip_type": "Dextral", "strike_slip_rate": "(-4.0,,)"}, (90, 180, 4)),
        ({"slip_type": "Normal", "dip_dir": "E", "net_slip_rate": "(,1,3)"}, (60, -90, 2)),
        (
            {"average_dip": "(30, 20, 40)", "average_rake": "(nan,,)", "vert_sep_rate": "(1,,)"},
            (30, 0, 2),
        ),
        (
            {
                "slip_type": "Sinistral-Reverse",
                "average_dip": "(60,,)",
                "net_slip_rate": "(NA,NA,NA)",
            }
            | {"shortening_rate": "(2,,)", "strike_slip_rate": "(3,,)"},
            (60, round(math.degrees(math.atan(1 / 2))), 5),
        ),
    ],
)
def test_what_gem_leaves_out_is_derived_or_assumed(tmp_path, given, expected):
    fault = one(tmp_path, gem(name="A", **given))
    assert fault[["dip_deg", "rake_deg", "slip_rate_mm_yr"]].tolist() == pytest.approx(expected)
    assert ("dip_deg" in fault["assumed"]) == ("average_dip" not in given)


def test_gems_database_is_read_around_the_mesh_and_says_what_it_left_out(tmp_path):
    slip = {"net_slip_rate": "(1,,)"}
    entries = [
        gem(name="Twin", **slip),
        gem(name="Twin", **slip),
        gem(fs_name="Zone", **slip),
        gem(**slip),
        gem(slip_type="Spreading_Ridge", **slip),
        gem(slip_type="Subduction_Thrust", **slip),
        gem(net_slip_rate="see the notes"),
        gem([[135, 35], [135, 35.001]], **slip),
        gem([[20, 35], [20, 35.5]], **slip),
    ]
    for number, each in enumerate(entries, 1):
        each["properties"]["catalog_id"] = f"X_{number}"
    path = write_faults(tmp_path / "gem.geojson", *entries)
    faults, said = shown(path, mesh=Region(30, 40, 130, 140))
    assert faults["name"].tolist() == ["Twin (X_1)", "Twin (X_2)", "Zone", "X_4"]
    for number, cause in enumerate(
        ["as spreading", "as subduction", "with no slip", "as unfit"], 5
    ):
        assert f"feature {number}: left out, {cause}" in said
    assert "8 of its 9 features lie within 500 km" in said
    with pytest.raises(InputError, match="no slip rate"):
        read_faults(write_faults(path, entries[6]))


def test_one_repeated_fault_is_one_message(tmp_path):
    alike = [feature(name=f"F{number}", **STEADY, dip_deg=95) for number in range(40)]
    with pytest.raises(InputError, match=r"features 1, 2, 3 and 37 more \(F0, .*dip_deg should"):
        read_faults(write_faults(tmp_path / "f.geojson", *alike))


def test_the_command_shows_sizes_and_rates(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_faults(tmp_path / "f.geojson", feature(slip_rate_mm_yr=2, slip_per_event_m=4))
    done = CliRunner().invoke(cli._app, ["faults", "show", "f.geojson"])
    fault = pd.read_csv(io.StringIO(done.stdout)).iloc[0]
    area_km2 = 0.4 * KM_PER_DEGREE * 14 * 2**0.5
    assert fault[["length_km", "dip_deg", "magnitude", "annual_rate"]].tolist() == pytest.approx(
        [0.4 * KM_PER_DEGREE, 45, np.log10(area_km2) + 4.07, 1 / 2000], rel=0.002
    )
    assert fault["assumed"] == "rake_deg, tectonic"
    assert "Note: f.geojson: rake_deg is taken as 0" in done.stderr
