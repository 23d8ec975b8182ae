"""The same table gives the same values however it was saved."""

import csv
import gzip
import io
import zipfile

import numpy as np
import pandas as pd
import pytest
from catalogs import write
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from quakelife.errors import InputError
from quakelife.formats.tables import delimited
from quakelife.formats.tables.options import TableOptions
from quakelife.formats.tables.table import read_user_table

COLUMNS = {"name": ["site"], "latitude": [], "longitude": [], "depth_km": ["depth"]}
HEADER = "name,latitude,longitude,depth\n"
FULL_WIDTH = str.maketrans("0123456789", "０１２３４５６７８９")


def table(folder, content, **options):
    path = write(folder, content, "table")
    return read_user_table(path, COLUMNS, ["name", "latitude"], TableOptions(**options))


def rows_of(read):
    columns = read.text("name"), *read.coordinates(), read.numbers("depth_km", 0, 800)
    return list(zip(*columns, strict=True))


@st.composite
def saved_tables(draw):
    """Rows, the bytes of a file that holds them, and the line of each row."""
    encoding = draw(
        st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp932", "cp1252"])
    )
    names = ["Sendai", "Route 4, P2", 'The "old" one', "a;b", "#3"]
    names += ["Orléans", "Zürich"] * (encoding != "cp932") + ["札幌", "東京"] * (
        encoding != "cp1252"
    )
    numbers = (st.integers(low, high).map(lambda n: n / 1000) for low, high in _RANGES)
    rows = draw(st.lists(st.tuples(st.sampled_from(names), *numbers), min_size=1, max_size=6))
    rows.append(("Tokyo", 35.69, 139.76, 10.5))  # shows which mark is the decimal one
    delimiter, decimal = draw(st.sampled_from([",.", "\t.", ";,", ";.", "\t,", ",,", "|."]))
    digits = FULL_WIDTH if encoding != "cp1252" and draw(st.booleans()) else {}
    pad, case = draw(st.sampled_from(["", " "])), draw(st.sampled_from([str, str.upper, str.title]))
    order = draw(st.permutations(range(4)))

    def line(cells):
        text = io.StringIO()
        csv.writer(text, delimiter=delimiter).writerow(pad + cells[at] + pad for at in order)
        return text.getvalue().rstrip("\r\n")

    filler = st.lists(st.sampled_from(["", "# checked, twice", delimiter * 3]), max_size=2)
    lines = [*draw(st.sampled_from([[], ["Sites of the 2024 survey"]])), *draw(filler)]
    lines.append(line([case(header) for header in HEADER.strip().split(",")]))
    places = []
    for name, *values in rows:
        cells = [name, *(str(value).replace(".", decimal).translate(digits) for value in values)]
        lines += [*draw(filler), line(cells)]
        places.append(len(lines))
    end = draw(st.sampled_from(["\n", "\r\n", "\r"]))
    return rows, (end.join(lines) + draw(st.sampled_from(["", end]))).encode(encoding), places


def _with_encoding_if_asked(read, folder, content):
    """Full-width digits in Shift_JIS, with hardly a Japanese word, do not tell the encoding."""
    try:
        rows_of(read)
    except InputError as error:
        if "set `encoding`" not in str(error):
            raise
        return table(folder, content, encoding="shift_jis")
    return read


_RANGES = [(-90_000, 90_000), (-180_000, 180_000), (0, 700_000)]


@settings(max_examples=300)
@given(saved=saved_tables(), in_bulk=st.booleans())
def test_any_way_of_saving_gives_the_same_rows(tmp_path_factory, saved, in_bulk):
    rows, content, lines = saved
    with pytest.MonkeyPatch.context() as patch:
        if in_bulk:  # the fast path, which only large files take
            patch.setattr(delimited, "_IN_BULK_FROM_BYTES", 0)
        read = table(tmp_path_factory.getbasetemp(), content)
        if b"\x82O" in content or b"\x82R" in content:
            read = _with_encoding_if_asked(read, tmp_path_factory.getbasetemp(), content)
    assert rows_of(read) == rows
    assert read.lines.tolist() == lines


@settings(max_examples=300)
@given(
    saved=saved_tables(), at=st.integers(0, 400), junk=st.binary(max_size=4), cut=st.integers(0, 9)
)
def test_a_damaged_file_is_read_or_refused_but_never_crashes(
    tmp_path_factory, saved, at, junk, cut
):
    content = saved[1]
    at %= len(content)
    try:
        rows = rows_of(
            table(tmp_path_factory.getbasetemp(), content[:at] + junk + content[at + cut :])
        )
    except InputError as error:
        message = str(error)
    else:
        assert np.isfinite([row[1:] for row in rows]).all()
        return
    assert message.startswith(str(tmp_path_factory.getbasetemp() / "table"))


def zipped(*members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for number, member in enumerate(members):
            archive.writestr(f"{number}.csv", member)
    return content.getvalue()


def workbook(**sheets):
    book, content = Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(content)
    return content.getvalue()


ROW = "A,35.5,139.25,10\n"
SHEET = [["Survey"], [], HEADER.strip().split(","), ["A", 35.5, "139.25", 10]]


@pytest.mark.parametrize(
    "content",
    [
        gzip.compress((HEADER + ROW).encode(), mtime=0),
        zipped(HEADER + ROW),
        workbook(notes=[["Read me"]], sites=SHEET),
        pd.read_csv(io.StringIO(HEADER + ROW)).to_parquet(),
        '[{"site": "A", "lat": 35.5, "lng": "139.25", "depth": 10}]',
        "name  lat  lon  depth\nA    35.5  139.25  10\n",
        "sep=;\nname;lat;lon;depth\nA;35,5;139,25;10\n",
        "name,緯度,経度,Depth (m)\nA,35.5,139.25,10000\n",
        HEADER + ",deg,deg,m\nA,35.5,139.25,10000\n",
        HEADER + ROW + HEADER,
        HEADER + "A,35.5,139.25,10,,\n",
    ],
    ids=[
        "gzip",
        "zip",
        "xlsx",
        "parquet",
        "json",
        "spaces",
        "sep_line",
        "header_unit",
        "units_row",
        "joined",
        "commas",
    ],
)
def test_containers_and_layouts(tmp_path, content):
    assert rows_of(table(tmp_path, content)) == [("A", 35.5, 139.25, 10)]


@pytest.mark.parametrize(
    ("cell", "degrees"),
    [
        ("35°41.4′N", 35.69),
        ("35.69N", 35.69),
        ("S 35.69", -35.69),
        ("−35.69", -35.69),
        ("35 41 24", 35.69),
        ("35°41′24″S", -35.69),
        ("北緯35度41.4分", 35.69),
        ("-0°30′", -0.5),
    ],
)
def test_angles(tmp_path, cell, degrees):
    latitude, _ = table(tmp_path, f"{HEADER}A,{cell},139.76E,1\n").coordinates()
    assert latitude[0] == pytest.approx(degrees)


def test_a_header_in_degrees_west_turns_the_sign(tmp_path):
    assert table(tmp_path, "name,lat,lon (°W)\nA,34,118.2\n").coordinates()[1] == [-118.2]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (HEADER + "A,139.76,35.69,1\n", "line 2: .* swapped"),
        (HEADER + "A,35.69E,39.76N,1\n", "line 2: .* swapped"),
        (HEADER + "A,135,139,1\n", "line 2: latitude '135' must lie between -90 and 90"),
        (HEADER + "A,35°71′,139,1\n", "impossible minutes"),
        (HEADER + ROW + "B,35,139,deep\n", "line 3: depth_km 'deep' is not a number"),
        (HEADER + "A,35,139,10 kg\n", "not a number in km"),
        (HEADER + "A,35,139,inf\n", "line 2: depth_km 'inf'"),
        (HEADER + "A,35,139,\n", "line 2: depth_km is blank"),
        (HEADER + "A,35,5,139,25,10\n", "line 2: this row has 6 cells, and the header has 4"),
        (HEADER + '"A,35,139,1\n' + ROW * 3, "line 2: a quotation mark opens here"),
        (ROW + HEADER + ROW, "line 1: this looks like data, but the header is below it"),
        ("name,latitde,lon\nA,35,139\n", "no 'latitude' column.*{latitude: latitde}"),
        ("name,lat,Lat,lon\nA,35,36,139\n", "both 'lat' and 'Lat'"),
        ("name,lat,lat_min,lon,lon_min\nA,35,41,139,45\n", "parts of the coordinates"),
        ("name,lat,NS,lon,EW\nA,35,S,72,W\n", "parts of the coordinates"),
        ("name lat lon depth\nA 35 139\n", "write NA for a blank"),
        (" \n", "the file is empty"),
        ("<!DOCTYPE html><html>", "web page"),
        (b"\xd0\xcf\x11\xe0", "Save it as .xlsx or CSV"),
        (b"\x1f\x8b\x08", "cannot unpack"),
        (b"PAR1 and no more", "cannot read this Parquet"),
        ((HEADER + "Новосибирск,55,83,1\n").encode("cp1251"), "set `encoding`"),
    ],
)
def test_a_fault_is_named_with_its_place(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        rows_of(table(tmp_path, content))


def test_an_ambiguous_number_names_the_setting_that_settles_it(tmp_path):
    content = "name;lat;lon;depth\nA;35;139;1,250\n"
    with pytest.raises(InputError, match=r"could be 1\.25 or 1250\. Set `decimal`"):
        table(tmp_path, content).numbers("depth_km")
    assert table(tmp_path, content, decimal=",").numbers("depth_km") == [1.25]
    assert table(tmp_path, content, decimal=".").numbers("depth_km") == [1250]


def test_settings_name_the_encoding_and_the_columns(tmp_path):
    content = "Пункт,Широта,lon,depth\nОмск,55,73.4,1\n".encode("cp1251")
    read = table(tmp_path, content, encoding="cp1251", columns={"name": "пункт", "lat": "Широта"})
    assert rows_of(read) == [("Омск", 55, 73.4, 1)]


def test_two_sheets_with_tables_need_a_choice(tmp_path):
    content = workbook(old=SHEET, new=[*SHEET[:3], ["B", 36, 140, 5]])
    with pytest.raises(InputError, match="Choose one with `sheet`"):
        table(tmp_path, content)
    assert rows_of(table(tmp_path, content, sheet="new")) == [("B", 36, 140, 5)]


def test_a_formula_that_was_never_calculated_is_not_a_blank(tmp_path):
    read = table(tmp_path, workbook(sites=[*SHEET[:3], ["A", 35, 139, "=5+5"]]))
    with pytest.raises(InputError, match=r"row 4: depth_km '=5\+5'"):
        read.numbers("depth_km", blank=0)


@pytest.mark.parametrize(
    ("content", "note"),
    [
        (HEADER + ROW + "#" + ROW, "line 3: passed over as a comment"),
        (HEADER + "A,35,139\n", "line 2: fewer cells than the header"),
        ((HEADER + "札幌,43,141,1\n").encode("cp932"), "read as Shift_JIS"),
        ("name,lat,lon,depth (mean)\n" + ROW, "'depth (mean)' was read as km"),
    ],
)
def test_what_was_assumed_or_left_out_is_noted(tmp_path, content, note):
    read = table(tmp_path, content)
    read.numbers("depth_km", blank=0)
    assert note in " ".join(read.notes)
