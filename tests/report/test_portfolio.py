"""The page of an owner's assets, from a ranking that is made by hand."""

import io
import json
from dataclasses import replace

import pandas as pd
import pytest
from openpyxl import load_workbook
from reports import answer, assert_answers_on_the_first_screen, texts, without_maps, write

from quakelife.formats.assets import PIER_COLUMNS
from quakelife.messages import Message
from quakelife.report.exports import workbook
from quakelife.report.reasons import reason_of
from quakelife.report.words import Words
from quakelife.report.workbook import column_key
from quakelife.steps import Note

HEAVY = Message("structures.heavily_loaded", structure=Message("structures.it"), ratio=0.31)
ODD = Message("structures.jacket_ignored", structure="<odd>")
NOT_IN_DETAIL = Message("decisions.not_in_detail", count=1, total=4)
BLANK = [
    *("option", "option_cost", "expected_saving", "collapse_probability_after", "failure_mode"),
    *("year_built", "length_m", *PIER_COLUMNS),
]
RANKING = pd.DataFrame(
    {
        "rank": pd.array([1, 2, 3, None], "Int64"),
        "asset": ["A", "B", "C", "Culvert"],
        "latitude": [35.6, 35.7, 35.8, 35.9],
        "collapse_probability": [0.9, 0.35, 0.02, None],
        "expected_cost": [80, 30, 2, None],
        "reason": ["site", "site", "site", None],
        "site_factor": [1.1, 3, 0.5, None],
        "guess_dispersion": [0.4, 0, 0, 0],
        "remarks": [HEAVY, ODD, "", None],
    }
).assign(
    **dict.fromkeys(["pier_factor", "state_factor", "value_factor", "state_probability"], 1.0),
    **dict.fromkeys(BLANK),
    **{"city": "Tokyo", "longitude": 139.7, "initial_state": 1, "line": 2, "basis": "stated"},
    **{"assumed": "", "currency": "", "replacement_cost": 100, "pga_475_years_gal": 490.3},
    vs30_map="ground.tif",
    vs30_m_s=400.0,
    vs30_source="map",
)


@pytest.fixture(scope="module")
def pages(small_run, tmp_path_factory):
    """By language. There is a reason for each of the page's cautions."""
    totals = {"assets": 3, "expected_cost": 112, "expected_assets_collapsed": 1.27}
    totals |= {"policy": "none", "years": 50, "expected_days_closed": 9}
    tables = {
        "decisions/ranking": RANKING,
        "decisions/remarks": pd.DataFrame(
            {"remarks": x, "message": json.dumps(x.as_json())} for x in (HEAVY, ODD)
        ),
        "decisions/portfolio": pd.DataFrame([totals]),
        "events/assets": pd.DataFrame({"from_year": [1970.0]}),
        "events/shocks": pd.DataFrame({"asset": [], "expected_damage_gain": []}),
        "sites/cases": pd.DataFrame({"method": ["library"]}),
    }

    def page(language):
        results = without_maps(small_run, language=language, cities=[])
        notes = {"portfolio": [Note(NOT_IN_DETAIL, "warning")]}
        results = replace(results, tables=results.tables | tables, notes=notes)
        return write(results, tmp_path_factory.mktemp(language)) / "index.html"

    return {language: page(language) for language in ("en", "ja")}


def test_it_opens_with_four_answers_and_no_stack_of_notices(tab, pages):
    for page in pages.values():
        tab.open(page)
        assert_answers_on_the_first_screen(tab)
        assert texts(tab, "#answer .notice, #answer .warning") == []
        assert len(texts(tab, "#answer #guessed, #answer #bedrock, #replayed, #short")) == 4


def test_one_row_is_singular(tab, pages):
    tab.open(pages["en"])
    assert "1 case of 4 is not reported in detail, so it has" in texts(tab, "#data .warning")[0]


def test_no_repair_is_set_apart_from_the_policies_that_rebuild(tab, pages):
    tab.open(pages["en"])
    assert texts(tab, "#totals .mark") == ["not comparable"]


def test_the_table_and_the_opening_agree_on_what_is_typical(tab, pages):
    tab.open(pages["en"])
    cells = "[...document.querySelectorAll('#ranking td:nth-child(6)')]"
    shown = tab.value(f"{cells}.map(cell => cell.firstChild.textContent)")
    assert shown == ["Like most", "Site", "Site, which lowers it"]
    assert "its value" in answer(tab, "why")
    reasons = [reason_of({"reason": "pier", "pier_factor": x}) for x in (0.8, 0.81, 1.24, 1.25)]
    assert reasons == [("pier", True), ("typical", False), ("typical", False), ("pier", False)]


def test_an_assets_details_have_its_remark_in_japanese_and_its_pga_in_g(tab, pages):
    tab.open(pages["ja"])
    tab.value("document.querySelectorAll('.opener').forEach(each => each.click())")
    assert texts(tab, ".details p") == [
        "この橋脚の軸力比は 0.31 ですが、限界値は 0.2 以下の実験に合わせたものです。"
        "軸力の大きい実験では、ばらつきがより大きくなります。",
        "<odd>には巻立て補強がありますが、鈴木らの限界値では考慮されません。"
        "damage.capacity を確認してください。",
    ]
    assert {"490 (0.5 g)", "ground.tif"} <= set(texts(tab, ".details dd"))
    assert tab.complaints() == []


def test_an_assets_details_say_where_its_vs30_came_from(tab, pages):
    tab.open(pages["en"])
    tab.value("document.querySelector('.opener').click()")
    assert {"400 (from a map)", "ground.tif"} <= set(texts(tab, ".details dd"))


def test_the_map_tells_a_likely_failure_from_a_possible_one(tab, pages):
    tab.open(pages["en"])
    marks = "[...document.querySelectorAll('.labels .rank')]"
    assert len(set(tab.value(f"{marks}.map(mark => mark.style.background)"))) == 3
    assert texts(tab, "#assets .keys li")[-2:] == ["●30–60%", "●≥ 60%"]


def test_the_workbooks_key_is_in_the_reports_language():
    curve = pd.DataFrame(columns=["budget", "expected_saving", "assets", "is_plan"])
    sheets = {"ranking": RANKING, "budget_curve": curve}
    book = load_workbook(io.BytesIO(workbook(sheets, column_key(Words("ja"), sheets))))
    assert book.sheetnames == [*sheets, "key"]
    _, *rows = book["key"].values
    named = [(sheet, header.rstrip("]").split(" [")[-1]) for sheet, header, _ in rows]
    assert named == [(name, x) for name in sheets for x in sheets[name]]
    assert rows[0][1] == "順位 [rank]"
    assert [row for row in rows if not row[2] or row[2].isascii()] == []
