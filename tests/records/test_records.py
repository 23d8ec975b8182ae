"""One invented motion in each format, and the networks' own files."""

import numpy as np
import pytest
from catalogs import write
from hypothesis import given
from hypothesis import strategies as st
from support import ROOT, shared_file

from quakelife.errors import InputError
from quakelife.formats.records.read import read_record

G = 980.665
TIME_S = np.arange(200) / 100
GAL = np.round(300 * np.sin(2 * np.pi * TIME_S), 2)  # its mean is zero


def wrapped(numbers, form, width):
    lines = (numbers[at : at + width] for at in range(0, len(numbers), width))
    return "".join("".join(format(number, form) for number in line) + "\n" for line in lines)


def columns(*series, between=","):
    return "".join(
        between.join(f"{x:.7g}" for x in row) + "\n" for row in zip(*series, strict=True)
    )


def knet(direction="N-S"):
    header = {"Origin Time": "2001/02/03 04:05:00", "Lat.": 35, "Long.": 135, "Depth. (km)": 10}
    header |= {"Mag.": 6, "Station Code": "XYZ001", "Station Lat.": 35, "Station Long.": 135}
    header |= {"Station Height(m)": 5, "Record Time": "2001/02/03 04:05:10"}
    header |= {"Sampling Freq(Hz)": "100Hz", "Duration Time(s)": 2, "Dir.": direction}
    header |= {"Scale Factor": "2000(gal)/200000", "Max. Acc. (gal)": "300.000"}
    header |= {"Last Correction": "2001/02/03 04:00:00", "Memo.": ""}
    counts = wrapped(GAL * 100 - 18_000, "9.0f", 8)
    return "".join(f"{label:18}{value}\n" for label, value in header.items()) + counts


def peer(size="NPTS=  200, DT=   .0100 SEC,"):
    title = "PEER NGA STRONG MOTION DATABASE RECORD\nNowhere, 2/3/2001, Station, 090\n"
    return f"{title}ACCELERATION TIME SERIES IN UNITS OF G\n{size}\n{wrapped(GAL / G, '15.7E', 5)}"


JMA = "SITE CODE= 001見本\n LAT.= 35\n LON.= 135\n SAMPLING RATE= 100Hz\n UNIT  = gal(cm/s/s)\n"
JMA += "INITIAL TIME = 2001 02 03 04 05 10\n NS,EW,UD\n" + columns(GAL, -GAL, GAL / 2)
THREE = columns(TIME_S, GAL, -GAL, GAL / 2)

SINGLE = {
    "knet": (knet(), {}),
    "peer": (peer(), {}),
    "older_peer": (peer("  200   0.01000   NPTS, DT"), {}),
    "header_units": ("time_s,acceleration_g\n" + columns(TIME_S, GAL / G), {}),
    "milliseconds": ("t (ms)\tacc (m/s²)\n" + columns(TIME_S * 1e3, GAL / 100, between="\t"), {}),
    "decimal_commas": ("Zeit;a [gal]\n" + columns(TIME_S, GAL, between=";").replace(".", ","), {}),
    "with_velocity": ("no,time,acc_gal,vel\n" + columns(range(200), TIME_S, GAL, GAL / 9), {}),
    "remarks": ("# Units: cm/s2\n# dt = 0.01 s\n" + wrapped(GAL, "9.2f", 7), {}),
    "full_fields": (wrapped(GAL, "7.2f", 8), {"units": "gal", "time_step_s": 0.01}),
    "two_columns": (columns(TIME_S, GAL / G, between=" "), {"units": "g"}),
    "one_column": (columns(GAL), {"units": "cm/s2", "time_step_s": 0.01}),
}


@pytest.mark.parametrize("name", SINGLE)
def test_one_component(tmp_path, name):
    content, settings = SINGLE[name]
    (record,) = read_record(write(tmp_path, content), **settings)
    np.testing.assert_allclose(record.acceleration_gal, GAL, rtol=1e-6, atol=1e-9)
    assert (record.time_step_s, record.is_horizontal) == (0.01, True)


@pytest.mark.parametrize(
    "content",
    [
        JMA.encode("cp932"),
        "time_s,ns_gal,ew_gal,ud_gal\n" + THREE,
        "time,NS,EW,UD\n(s),(gal),(gal),(gal)\n" + THREE,
        "単位: gal\n時間,南北,東西,上下\n" + THREE,
    ],
    ids=["jma", "header", "row_of_units", "japanese"],
)
def test_three_components(tmp_path, content):
    records = read_record(write(tmp_path, content))
    np.testing.assert_allclose([each.acceleration_gal for each in records], [GAL, -GAL, GAL / 2])
    assert [each.is_horizontal for each in records] == [True, True, False]
    assert {each.time_step_s for each in records} == {0.01}


@pytest.mark.parametrize(("direction", "name"), [("U-D", "UD"), ("3", "UD1"), ("5", "EW2")])
def test_knet_and_kiknet_directions(tmp_path, direction, name):
    (record,) = read_record(write(tmp_path, knet(direction)))
    assert (record.component, record.is_horizontal) == (name, name == "EW2")


@given(
    name=st.sampled_from(list(SINGLE)),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    end=st.sampled_from(["\n", "\r\n", "\r", " \n"]),
)
def test_encodings_and_line_ends_change_nothing(tmp_path_factory, name, encoding, end):
    content, settings = SINGLE[name]
    path = write(tmp_path_factory.getbasetemp(), content.replace("\n", end).encode(encoding))
    np.testing.assert_allclose(read_record(path, **settings)[0].acceleration_gal, GAL, 1e-6, 1e-9)


FAULTS = {
    "does not state its units": ("time,acc\n" + columns(TIME_S, GAL), {}),
    "does not state its time step": (columns(GAL), {"units": "gal"}),
    "is in g, but `units` is gal": (peer(), {"units": "gal"}),
    "but `time_step_s` is 0.02": (peer(), {"time_step_s": 0.02}),
    "Choose from: gal": (peer(), {"units": "kine"}),
    "300 g, which no earthquake reaches": (columns(TIME_S, GAL), {"units": "g"}),
    "line 51: time 0.51 breaks": (columns(np.delete(TIME_S, 50), GAL[1:]), {"units": "gal"}),
    "4 columns and no header": (THREE, {"units": "gal"}),
    "line 201: 'NaN' is not a row": (columns(GAL) + "NaN\n", {"units": "gal"}),
    "promises 300 samples": (peer().replace("NPTS=  200", "NPTS=  300"), {}),
    "record of velocity": (peer().replace("ACCELERATION", "VELOCITY"), {}),
    "promises 200 samples": (knet()[:-730], {}),
    "peak of 300 gal": (knet().replace("2000(gal)", "3920(gal)"), {}),
    "line 208: expected three numbers": (JMA + "1.0,2.0\n", {}),
}


@pytest.mark.parametrize("message", FAULTS)
def test_nothing_is_guessed(tmp_path, message):
    content, settings = FAULTS[message]
    with pytest.raises(InputError, match=message):
        read_record(write(tmp_path, content), **settings)


@pytest.mark.parametrize(
    ("name", "components", "step_s", "samples", "peak_gal"),
    [
        ("test.knet", ["EW"], 0.01, 5900, 4.383),
        ("RSN6_IMPVALL.I_I-ELC180-hor1.AT2", ["180"], 0.01, 5372, 0.2807955 * G),
        ("elcentro_8col.dat", [""], 0.02, 1560, 0.31882 * G),  # one more than its header says
        ("jma_2000_tottori_yonago.csv", ["NS", "EW", "UD"], 0.01, 30_000, 280.233),
    ],
)
def test_real_records(name, components, step_s, samples, peak_gal):
    records = read_record(shared_file(f"data/motions/{name}"))
    assert [record.component for record in records] == components
    assert (records[0].time_step_s, len(records[0].acceleration_gal)) == (step_s, samples)
    assert np.abs(records[0].acceleration_gal).max() == pytest.approx(peak_gal, rel=2e-4)


def test_the_shipped_el_centro_record():
    (record,) = read_record(ROOT / "data/motions/elcentro_1940_ns.csv")
    assert record.time_step_s == 0.02
    assert np.abs(record.acceleration_gal).max() == pytest.approx(0.31882 * G)
