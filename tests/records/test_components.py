"""Vertical and borehole components are told from the rest, and left out with a note."""

import numpy as np
import pytest
from accelerograms import CHILE, CWA, GAL, THREE, TIME_S, columns, dyna, knet, peer
from catalogs import write
from support import ROOT

from quakelife.config.damage import DamageGrid
from quakelife.config.grounds import GroundSettings, RecordFiles
from quakelife.damage.simulation_setup import class_motions, recorded_motions
from quakelife.errors import InputError
from quakelife.formats.records.ground import surface_horizontals
from quakelife.formats.records.read import read_record
from quakelife.measures import band_for
from quakelife.steps import Tables

FAILING = ROOT / "tests" / "failing"
TWO = columns(TIME_S, GAL)


def only(folder, content, name="record.txt"):
    (record,) = read_record(write(folder, content, name))
    return record


def kept(*paths):
    """The components that are used with their peaks, and the notes."""
    out, records = Tables(), [record for path in paths for record in read_record(path)]
    used = surface_horizontals(paths[0], records, out)
    return {x.component: np.abs(x.acceleration_gal).max() for x in used}, out.notes


def test_u_is_vertical():
    peaks, [note] = kept(FAILING / "a7_components_e_n_u.csv")
    assert peaks == {"E (gal)": 32.6, "N (gal)": 27.9}
    assert note.text == "a7_components_e_n_u.csv (U (gal)): left out of the motions, as vertical."


def test_an_esm_file():
    (record,) = read_record(FAILING / "b10_esm.asc")
    assert (record.component, record.is_horizontal, record.time_step_s) == ("HNE", True, 0.005)
    assert (len(record.acceleration_gal), record.acceleration_gal.max()) == (10, 32.6)


def test_kiknet_is_used_at_the_surface():
    peaks, [note] = kept(*sorted(FAILING.glob("a7_kiknet.*")))
    assert peaks == {"NS2": pytest.approx(48.21, abs=0.01)}
    assert note.text == "a7_kiknet.NS1 (NS1): left out of the motions, as recorded in a borehole."


@pytest.mark.parametrize("motions", ["spectral", "kanai_tajimi"])
def test_the_note_reaches_the_step(motions):
    ground = GroundSettings(records={"path": FAILING / "a7_kiknet.*"})
    out, grid = Tables(), DamageGrid(motions=motions)
    class_motions("harbour", ground, grid, band_for(0.5, 4), seed=1, out=out)
    assert ["borehole" in note.text for note in out.notes] == [True]


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("a7_esm_vertical.asc", r"no record has a horizontal component\. Vertical: .*\(HNZ\)"),
        ("a7_kiknet.NS1", r"horizontal component at the surface\. From a borehole: .*\(NS1\)"),
    ],
)
def test_the_error_says_why_nothing_is_left(name, message):
    with pytest.raises(InputError, match=message):
        recorded_motions(RecordFiles(path=FAILING / name), 0.005)


def test_taiwans_order_of_columns(tmp_path):
    peaks, _ = kept(write(tmp_path, CWA))
    assert peaks == {"N(+)": 300, "E(+)": 300}


@pytest.mark.parametrize(
    "header",
    [
        *(f"time,a,b,{x}" for x in ["U", "UP", "U-D", "U/D", "Z", "V", "DWN", "VERT", "Vertical"]),
        *(f"time,a,b,{x}" for x in ["HNZ", "HGZ", "BHZ", "上下", "垂直", "ＵＤ", "AccU", "az"]),
        "time,L,T,V",
        "time,N/S,E/W,Up/Down",
        "tiempo,NS,EO,Verticale",
        "time,N,E,D",
        "time,NS,EW,alto",
        "time,acc_x,acc_y,acc_3",
        ",NS,EW,UD\ntime,acc,acc,acc",
        "# Columns: time, N, E, U\n# Station: X",
        "# Components: N, E, U",
        "# Chan 1: 90 deg East\n# Chan 2: North\n# Chan 3: Up\ntime,ch1,ch2,ch3",
    ],
)
def test_the_third_column_is_vertical(tmp_path, header):
    records = read_record(write(tmp_path, f"{header}\n{THREE}"), "gal")
    assert [each.is_horizontal for each in records] == [True, True, False]


def test_three_columns_between_spaces(tmp_path):
    content = "U N E\n" + columns(GAL / 2, GAL, -GAL, between=" ")
    records = read_record(write(tmp_path, content), "gal", 0.01)
    assert [each.is_horizontal for each in records] == [False, True, True]


@pytest.mark.parametrize(
    "remark",
    [
        "# Component: UP",
        "COMP = V",
        "Direction,UD",
        "# Station: X  Channel: HGZ",
        "# Orientation: 90 (vertical)",
        "# Sensor dip: -90",
        "# vertical component",
        "# Z component of the main shock",
        "# Nowhere 2001, Station, UP",
        "# Component Up",
        "# XX.STA..HNZ",
        "# 上下動成分",
    ],
)
@pytest.mark.parametrize(
    "samples", [TWO, TWO.replace(",", " "), columns(GAL)], ids=["csv", "2", "1"]
)
def test_a_remark_says_vertical(tmp_path, remark, samples):
    (record,) = read_record(write(tmp_path, f"{remark}\n{samples}"), "gal", 0.01)
    assert not record.is_horizontal


def test_a_key_is_no_component(tmp_path):
    assert only(tmp_path, "dt: 0.01\nunits: gal\nUSER5:\n" + columns(GAL)).component == ""


def test_chiles_vertical(tmp_path):
    assert not only(tmp_path, CHILE.replace("HNN", "HNZ")).is_horizontal


@pytest.mark.parametrize(
    ("station", "is_horizontal", "is_borehole"),
    [
        ("Station, UP (USGS STATION 1, FILTERED)", False, False),
        ("Station, DWN", False, False),
        ("Station, U", False, False),
        ("Vertical Array, 090", True, False),
        ("Island (0 m), 090", True, False),
        ("Island (16 m), 090", True, True),
        ("Hall Array 2.4 m depth, NS", True, False),
        ("Hall Array 50.8 m depth, NS", True, True),
        ("Station Downhole, 090", True, True),
        ("XYZH01, EW1", True, True),
        ("XYZH01, EW2", True, False),
    ],
)
def test_peers_second_line(tmp_path, station, is_horizontal, is_borehole):
    record = only(tmp_path, peer(station=station))
    assert (record.is_horizontal, record.is_borehole) == (is_horizontal, is_borehole)


VERTICAL_NAMES = ["a.UD", "RSN1_ELC-UP.AT2", "RSN1_TCU065-V.AT2", "65036UD.txt", "ELCDWN.txt"]
VERTICAL_NAMES += ["XX.STA..HNZ.D.txt", "gacc_3_z.txt", "1_ap_Acc_U.asc", "神戸_上下.csv"]
OTHER_NAMES = [
    "kobe_v2.txt",
    "a.V2",
    "mud.txt",
    "U_S_record.txt",
    "UD_site_NS.txt",
    "up_hill_090.txt",
]


@pytest.mark.parametrize("name", VERTICAL_NAMES + OTHER_NAMES)
def test_the_name_is_the_last_resort(tmp_path, name):
    assert only(tmp_path, "t,acc_gal\n" + TWO, name).is_horizontal == (name in OTHER_NAMES)
    assert only(tmp_path, "t,ns_gal\n" + TWO, name).is_horizontal


@pytest.mark.parametrize(
    ("content", "name", "is_borehole"),
    [
        (dyna(SENSOR_DEPTH_M=100), "a.asc", True),
        (dyna(SENSOR_DEPTH_M=-30.5), "a.asc", True),
        (dyna(SENSOR_DEPTH_M=2), "a.asc", False),
        (dyna(SENSOR_DEPTH_M=-999), "a.asc", False),
        (dyna(SENSOR_DEPTH_M=""), "a.asc", False),
        (knet("2"), "a.txt", True),
        (knet("4"), "a.NS1", False),
        (knet("N-S"), "a.NS1", True),
        ("t,acc_gal\n" + TWO, "XYZH010102030405_EW1.csv", True),
        ("t,acc_gal\n" + TWO, "site_downhole.csv", True),
        ("t,acc_gal\n" + TWO, "wave_ns1.csv", False),
        ("# Sensor depth (m): 80\nt,acc_gal\n" + TWO, "a.csv", True),
        ("# Location: borehole\nt,acc_gal\n" + TWO, "a.csv", True),
        ("# 地中 NS\nt,acc_gal\n" + TWO, "a.csv", True),
        ("t,NS GL-32m (gal)\n" + TWO, "a.csv", True),
    ],
    ids=range(15),
)
def test_boreholes(tmp_path, content, name, is_borehole):
    assert only(tmp_path, content, name).is_borehole == is_borehole


def test_a_table_of_both_sensors(tmp_path):
    content = "# units: gal\nt,NS1,EW1,UD1,NS2,EW2,UD2\n" + columns(TIME_S, *[GAL] * 6)
    peaks, notes = kept(write(tmp_path, content))
    assert (list(peaks), len(notes)) == (["NS2", "EW2"], 2)


def test_three_components_with_no_direction_get_a_warning(tmp_path):
    table = write(tmp_path, "t,ch1_gal,ch2_gal,ch3_gal\n" + THREE)
    files = [write(tmp_path, dyna(STREAM=f"HN{n}"), f"XX.STA..HN{n}.asc") for n in "123"]
    for peaks, [note] in (kept(table), kept(*files)):
        assert (len(peaks), note.level) == (3, "warning")
