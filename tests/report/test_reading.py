"""What a client must not be able to misread, on screen and on paper."""

import re
from dataclasses import replace

import pandas as pd
import pytest
from reports import (
    A4,
    answer,
    assert_answers_on_the_first_screen,
    assert_shows,
    edited,
    letters_by_page,
    page_of,
    results_of,
    texts,
    with_copies,
    without_maps,
    write,
)

from quakelife.messages import Message, about
from quakelife.report.credits import credited
from quakelife.report.pages import report_files
from quakelife.report.results import InputRecord
from quakelife.report.words import Words
from quakelife.steps import Note

ON_FIRE = "The pier is on <fire>."
TOO_FAR = Message("events.scenario_too_far", scenario="<i>Big</i>")
NOTES = {
    "hazard": [Note(ON_FIRE, "warning")],
    "events": [Note(TOO_FAR, "warning")],
    "catalog": [Note(about("a.csv", Message("catalog.no_depths")))],
}
# The height of A4 within the style sheet's margins.
PAGE_PX = (297 - 15 - 16) / 25.4 * 96


@pytest.fixture(scope="module")
def japanese(small_run, tmp_path_factory):
    results = replace(without_maps(small_run, language="ja", cities=["Tokyo"]), notes=NOTES)
    return write(results, tmp_path_factory.mktemp("ja"))


@pytest.fixture(scope="module")
def own_pier(small_run, tmp_path_factory):
    """Two structures at the site P281, of which one is its own pier, and only that is checked."""
    results = with_copies(without_maps(small_run), "city", "Tokyo", ["P281"])
    results = with_copies(results, "structure", "wall_pier", ["P281", "other"])
    check = pd.read_parquet(small_run / "lifetime/check.parquet")
    results.tables["lifetime/check"] = check.assign(city="P281", structure="P281")
    results = edited(results, collapse_probability=0.2)
    notes = {"lifetime": [Note("It is odd.", "warning", "P281", "P281")]}
    return write(replace(results, notes=notes), tmp_path_factory.mktemp("own"))


def test_the_first_screen_has_the_four_answers(tab, default_run, japanese):
    for page in (japanese / "index.html", page_of(japanese, "Tokyo")):
        tab.open(page)
        assert_answers_on_the_first_screen(tab)
    lives = pd.read_parquet(default_run / "lifetime/summary.parquet").query("years == 50")
    worst = lives.loc[lives["collapse_probability"].idxmax()]
    sources = pd.read_parquet(default_run / "lifetime/contributors.parquet")
    sources = sources.merge(worst[["city", "structure"]].to_frame().T).sort_values("share")
    reports = default_run / "reports"
    for page in (reports / "index.html", page_of(reports, worst["city"])):
        tab.open(page)
        assert_answers_on_the_first_screen(tab)
        assert_shows(re.search(r"[\d.]+%", answer(tab, "likely"))[0], worst["collapse_probability"])
        high = re.search(r"is [\d.]+–([\d.]+%)", answer(tab, "sure"))[1]
        assert_shows(high, worst["collapse_probability_high"])
        assert Words("en").phrase(sources["source"].iloc[-1]) in answer(tab, "why")
        assert answer(tab, "do").count("Retrofit “Pier of 1965”") == 1


def test_the_equivalent_return_period_is_not_offered_for_design(tab, small_run, japanese):
    for folder, denial in [
        (small_run / "reports", "not a level to design for"),
        (japanese, "設計に用いる値ではありません"),
    ]:
        for page in (folder / "index.html", page_of(folder, "Tokyo")):
            tab.open(page)
            assert denial in texts(tab, "#equivalent")[0]
            advice = r"(?i)period to design for|design return|needs a return|設計再現期間"
            assert not re.search(advice, texts(tab, "main")[0])
        assert denial in texts(tab, ".case")[0]
    row = pd.read_parquet(small_run / "lifetime/summary.parquet").query("city == 'Tokyo'").iloc[0]
    shown = re.search(r"再現期間 ([\d,]+) 年", texts(tab, ".case")[0])[1]
    assert_shows(shown, row["equivalent_return_period_years"])


def test_a_policy_that_never_rebuilds_is_not_marked_as_the_cheapest(tab, small_run, tmp_path):
    results = without_maps(small_run, cities=["Tokyo"])
    rows = results.tables["decisions/policies"]
    rows.loc[rows["policy"] == "none", "expected_cost_ratio"] /= 2
    costs = rows.query("city == 'Tokyo' and years == 50").set_index("policy")["expected_cost_ratio"]
    assert costs.idxmin() == "none"
    tab.open(page_of(write(results, tmp_path), "Tokyo"))
    marks = tab.value("[...document.querySelectorAll('#policies .bar')].map(x => x.classList[1])")
    marked = {policy: mark for policy, mark in zip(costs.index, marks, strict=True) if mark}
    assert marked == {"none": "hollow", costs.drop("none").idxmin(): "strong"}
    assert "only looks cheap" in texts(tab, "#policies")[0]


def test_the_closed_forms_are_an_appendix_that_says_how_to_read_them(tab, small_run):
    tab.open(page_of(small_run / "reports", "Tokyo"))
    assert tab.value("document.querySelector('main').lastElementChild.id") == "vibration"
    assert texts(tab, "#vibration h2")[0].startswith("Appendix")
    assert texts(tab, "#vibration h2 + p")[0].startswith("Do not read these bars as a range")


def test_the_check_lists_only_what_was_checked(tab, own_pier):
    tab.open(page_of(own_pier, "P281"))
    assert len(texts(tab, ".case")) == 2
    assert texts(tab, "#check tbody th") == ["P281"]
    assert len(texts(tab, "#check td")) == 5


def test_an_asset_is_not_said_to_stand_in_itself(tab, own_pier):
    for page in (own_pier / "index.html", page_of(own_pier, "P281")):
        tab.open(page)
        assert "“P281”" in answer(tab, "likely")
        assert not re.search(r"P281”?(,| in) P281", page.read_text("utf-8"))
    tab.open(own_pier / "index.html")
    assert texts(tab, "#cases td.text") == ["Its own pier", "other"]


def test_a_range_that_reaches_certainty_reads_plainly(tab, small_run, tmp_path):
    ends = {"collapse_probability_low": 0.46, "collapse_probability_high": 1.0}
    results = edited(without_maps(small_run, cities=[]), collapse_probability=0.8, **ends)
    tab.open(write(results, tmp_path) / "index.html")
    assert "46% or more" in answer(tab, "sure")
    assert texts(tab, "#cases td small").count("46% or more") == 2


def test_accelerations_come_in_g_too(tab, small_run):
    rows = pd.read_parquet(small_run / "hazard/summary.parquet").query("city == 'Tokyo'")
    in_g = rows.set_index("return_period_years")["pga_gal"] / 980.665
    tab.open(page_of(small_run / "reports", "Tokyo"))
    for shown, value in zip(texts(tab, ".levels .in-g"), in_g, strict=True):
        assert_shows(shown.removesuffix(" g"), value)
    assert_shows(re.search(r"gal \(([\d.]+) g\)", answer(tab, "why"))[1], in_g[475])
    assert "1 g" in texts(tab, "#hazard svg text")
    assert "1 g" in texts(tab, "#structure svg text")
    tab.open(small_run / "reports/index.html")
    assert f"{in_g[475]:.2f} g" in texts(tab, "#cases .in-g")


def test_a_japanese_page_has_its_warnings_in_japanese_or_marks_them(tab, japanese):
    for page in (page_of(japanese, "Tokyo"), japanese / "index.html"):
        tab.open(page)
        assert texts(tab, ".warning") == [
            f"警告： {ON_FIRE}（英文）",
            "警告： 想定地震「<i>Big</i>」は遠すぎるため、どの資産にも揺れが届きません。",
        ]
        assert texts(tab, ".warning [lang=en]") == [ON_FIRE]
        assert "警告 2 件" in answer(tab, "sure")
    assert texts(tab, "#notes li") == ["a.csv：深さの列がないため、深さは不明としています。"]


def test_no_printed_page_is_blank_even_if_the_text_just_fills_the_last(tab, small_run):
    for page in (page_of(small_run / "reports", "Tokyo"), small_run / "reports/index.html"):
        tab.open(page, *A4)
        assert min(letters_by_page(tab.pdf())) > 250
    tab.value(
        f"""credits.style.breakBefore = "page";
        credits.style.paddingTop = "0";
        credits.style.paddingTop = {PAGE_PX - 3} - credits.offsetHeight + "px";"""
    )
    assert min(letters_by_page(tab.pdf())) > 250


def test_a_site_that_was_just_shaken_says_so_first(tab, small_run, tmp_path):
    quake = {"year": 2024, "month": 1, "day": 1, "hour": 7, "magnitude": 7.5}
    listed = pd.DataFrame({"asset": ["Far", "Near"], "worsened_probability": [0.9, 0.4], **quake})
    listed = listed.assign(rank=[1, 2], failed_probability=0.1)
    assets = pd.DataFrame({"asset": ["Far", "Near"], "city": ["Sendai", "Tokyo"]})
    results = without_maps(small_run, cities=["Tokyo"])
    shaken = {"events/inspect": listed, "decisions/assets": assets.assign(years=100, policy="none")}
    inventory = {"sites/cases": pd.DataFrame({"method": ["library"]})}  # which has no overview
    whole = replace(results, tables=results.tables | inventory)
    files = report_files(replace(results, tables=results.tables | shaken), 1, whole)
    page = page_of(tmp_path, "Tokyo")
    page.write_bytes(dict(files)[page.name])
    tab.open(page)
    [first] = texts(tab, "#answer > :first-child")
    assert (
        "Near is number 2 on the list to inspect. The chance that its state has worsened" in first
    )
    assert "is 40%, and that it has failed 10%" in first


def test_japans_files_are_credited_only_where_they_count(small_run):
    names = ["slab2_japan.csv", "gem_japan.geojson", "usgs_comcat_1900_2025.csv", "own.csv"]
    credits = ["plates", "gem_japan", "usgs_comcat_1900_2025", None]
    inputs = [InputRecord(name, "0", x) for name, x in zip(names, credits, strict=True)]
    results = replace(results_of(small_run), inputs=inputs)
    assert credited(results) == inputs
    chile = {"mesh": {"south": -40, "north": -30, "west": -76, "east": -68}}
    assert credited(edited(results, settings=chile)) == inputs[2:]
    assert credited(edited(results, settings=chile, in_region=False)) == inputs[3:]
