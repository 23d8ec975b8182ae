"""The files made from a table hold its values, at any length, and a user's text stays text."""

import csv
import io
import json
from datetime import datetime
from zipfile import ZipFile

import numpy as np
import pandas as pd
import pytest
from openpyxl import load_workbook

from quakelife.formats.catalogs import listing, update
from quakelife.report import cell_text, exports
from quakelife.report.exports import geojson, script_columns, workbook
from quakelife.report.spreadsheet import csv_text, spreadsheet

NAMES = ["=1+1", ' 仙台 "a", <b>&', "</script>_x0041_", None, "P\\5"]
TABLE = pd.DataFrame(
    {
        "rank": pd.array([1, 2, 3, None, 12_345_678_901], "Int64"),
        "asset": NAMES,
        "ground": pd.Categorical(["soft", None, "soft", "rock", "rock"]),
        "cost": [400.0, 2 / 3, 1.5e-30, np.nan, -1.23456789012e15],
        "chosen": [True, False, True, False, False],
        "latitude": 35.5,
        "longitude": [140.0, 181.0, 140.0, 140.0, 140.0],
    }
)
ROWS = [
    [1, NAMES[0], "soft", 400, True, 35.5, 140],
    [2, NAMES[1], None, 0.6666666667, False, 35.5, 181],
    [3, NAMES[2], "soft", 1.5e-30, True, 35.5, 140],
    [None, None, "rock", None, False, 35.5, 140],
    [12_345_678_901, NAMES[4], "rock", -1.23456789e15, False, 35.5, 140],
]


@pytest.fixture(autouse=True)
def several_batches(monkeypatch):
    monkeypatch.setattr(cell_text, "_ROWS_AT_ONCE", 2)


@pytest.mark.parametrize("digits", [6, 10])
def test_rounding_is_pythons_own_even_at_ties_and_powers_of_ten(digits):
    dice, powers = np.random.default_rng(1), 10.0 ** np.arange(-40, 40)
    anywhere = dice.normal(size=20_000) * dice.choice(powers, 20_000)
    ties = (dice.integers(10 ** (digits - 1), 10**digits, 5000) + 0.5) * dice.choice(powers, 5000)
    edges = [*powers, *np.nextafter(powers, 0), 0, 5e-324, 1.7e308, np.inf, np.nan]
    values = np.concatenate([anywhere, ties, edges])
    expected = [float(f"{value:.{digits}g}") for value in values]
    np.testing.assert_array_equal(cell_text.rounded(values, digits), expected)


def test_a_csv_quotes_only_what_it_must():
    assert spreadsheet(TABLE).decode().split("\r\n") == [
        "\ufeffrank,asset,ground,cost,chosen,latitude,longitude",
        "1,'=1+1,soft,400,True,35.5,140",
        '2," 仙台 ""a"", <b>&",,0.6666666667,False,35.5,181',
        "3,</script>_x0041_,soft,1.5e-30,True,35.5,140",
        ",,rock,,False,35.5,140",
        "12345678901,P\\5,rock,-1.23456789e+15,False,35.5,140",
        "",
    ]
    assert csv_text(TABLE[["rank", "cost"]][:0]) == "rank,cost\n"
    one_column = csv_text(pd.DataFrame({"a,b": [np.nan, np.inf]}))
    assert list(csv.reader(io.StringIO(one_column))) == [["a,b"], [""], ["inf"]]


def test_a_workbook_has_no_formula_and_is_the_same_file_each_time():
    content = workbook({"ranking": TABLE, "none": TABLE[:0]})
    book = load_workbook(io.BytesIO(content))
    header, *rows = map(list, book["ranking"].values)
    assert rows[2][1] == "</script>_x005F_x0041_"  # which Excel reads as the name
    rows[2][1] = NAMES[2]
    assert (header, rows) == (list(TABLE), ROWS)
    formula, name, flag = (book["ranking"][cell] for cell in ("B2", "B3", "E2"))
    assert (formula.data_type, formula.quotePrefix, name.quotePrefix) == ("s", True, False)
    assert flag.value is True
    assert book["none"].max_row == 1
    assert workbook({"ranking": TABLE, "none": TABLE[:0]}) == content


def test_geojson_keeps_each_columns_type():
    features = json.loads(geojson(TABLE))["features"]
    properties = [feature["properties"] for feature in features]
    assert properties == [dict(zip(TABLE.columns[:5], row[:5], strict=True)) for row in ROWS]
    assert [type(value) for value in properties[0].values()] == [int, str, str, float, bool]
    assert features[1]["geometry"] == {"type": "Point", "coordinates": [-179, 35.5]}
    assert json.loads(geojson(TABLE[:0]))["features"] == []


def test_a_pages_rows_cannot_end_their_script():
    text = script_columns(TABLE)
    columns = [
        [x["values"][code] if code >= 0 else None for code in x["codes"]] if "codes" in x else x
        for x in json.loads(text).values()
    ]
    assert list(map(list, zip(*columns, strict=True))) == ROWS
    assert set(text).isdisjoint("<>&")


@pytest.mark.parametrize(("most", "sheets"), [(6, 1), (5, 2), (3, 3)])
def test_rows_past_excels_limit_go_on_in_further_sheets(monkeypatch, most, sheets):
    monkeypatch.setattr(exports, "MAX_WORKBOOK_ROWS", most)
    monkeypatch.setattr(exports, "_MOST_CELLS_IN_A_PLAIN_ZIP", 20)
    key = pd.DataFrame({"sheet": ["ranking"], "column": "cost", "meaning": "In yen"})
    book = load_workbook(io.BytesIO(workbook({"ranking": TABLE[["cost", "ground"]]}, key)))
    assert book.sheetnames == [*["ranking", "ranking (2)", "ranking (3)"][:sheets], "key"]
    pages = [list(sheet.values) for sheet in book.worksheets[:-1]]
    assert {page[0] for page in pages} == {("cost", "ground")}
    assert max(map(len, pages)) <= most
    assert [row for page in pages for row in page[1:]] == [(row[3], row[2]) for row in ROWS]


def test_no_sheet_has_more_rows_than_excel_opens(monkeypatch):
    monkeypatch.setattr(cell_text, "_ROWS_AT_ONCE", 100_000)
    with ZipFile(io.BytesIO(workbook({"ranking": pd.DataFrame({"n": range(1_048_577)})}))) as book:
        sheets = [book.read(name) for name in book.namelist() if "worksheets/" in name]
    assert [sheet.count(b"<row ") for sheet in sheets] == [1_048_576, 3]


def test_a_text_too_long_for_a_cell_shows_that_it_was_cut():
    book = load_workbook(io.BytesIO(workbook({"ranking": pd.DataFrame({"a": ["x" * 40_000]})})))
    assert book["ranking"]["A2"].value == "x" * 32_766 + "…"


FORMULAS = ["=1+1", "=1", "+A1", "-A1", "@A1", " =A1", "\t=A1", "　＝A1", '=A("b",1)', "＠A1"]


@pytest.mark.parametrize("text", [*FORMULAS, "A-1", "5 km E, of 仙台"])
def test_every_writer_takes_the_same_texts_for_formulas(tmp_path, text):
    table = pd.DataFrame({"place": ["Kobe", text]})
    update._write(tmp_path / "update.csv", [{"place": text}], datetime(2024, 1, 1))
    events = table.reindex(columns=listing._COLUMNS)
    files = [
        csv_text(table),
        b"".join(listing.events_as_csv(events)).decode(),
        (tmp_path / "update.csv").read_text("utf-8"),
    ]
    written = {list(csv.DictReader(io.StringIO(file)))[-1]["place"] for file in files}
    assert written == {"'" * (text in FORMULAS) + text.replace("\t", " ")}
    cell = load_workbook(io.BytesIO(workbook({"ranking": table})))["ranking"]["A3"]
    assert (cell.value, cell.quotePrefix) == (text, text in FORMULAS)


def test_an_update_keeps_numbers_and_dashes_and_a_header_is_no_formula(tmp_path):
    row = {"a": "-35.5", "b": "+1e-3", "c": "--", "d": "", "=e": "-.5", "updated": "2024"}
    update._write(tmp_path / "update.csv", [row], datetime(2024, 1, 1))
    assert (
        tmp_path / "update.csv"
    ).read_text() == "a,b,c,d,'=e,updated\n-35.5,+1e-3,--,,-.5,2024\n"
    assert csv_text(pd.DataFrame({"=a": [-1]})) == "'=a\n-1\n"
