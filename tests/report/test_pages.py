"""The pages of a finished study, opened in a browser."""

import json
import re
from dataclasses import replace

import pandas as pd
import pytest
from reports import (
    answer,
    assert_shows,
    assert_sound,
    page_of,
    results_of,
    texts,
    with_copies,
    without_maps,
    write,
)

from quakelife.errors import InputError
from quakelife.steps import Note


@pytest.fixture(scope="module", params=["en", "ja"])
def reports(request, small_run, tmp_path_factory):
    if request.param == "en":
        return small_run / "reports"
    return write(results_of(small_run, language="ja"), tmp_path_factory.mktemp("ja"))


def table(run, name, query):
    return pd.read_parquet(run / f"{name}.parquet").query(query)


def test_every_page_is_sound(tab, reports):
    pages = sorted(reports.glob("*.html"))
    assert len(pages) == 3
    for page in pages:
        assert_sound(tab, page)
        assert page.stat().st_size < 1_500_000


@pytest.mark.parametrize("city", ["Sendai", "Tokyo"])
def test_the_headline_numbers_are_those_of_the_tables(tab, reports, small_run, city):
    life = f"city == '{city}' and years == 50"
    pga = table(small_run, "hazard/summary", f"city == '{city}' and return_period_years == 475")
    summary = table(small_run, "lifetime/summary", life)
    states = table(small_run, "lifetime/states", f"{life} and initial_state == 1")
    expected = {
        "pga_475_years_gal": (pga, "pga_gal"),
        **{x: (summary, x) for x in ("collapse_probability", "expected_damage_index")},
        **{f"state_{n}_probability": (rows, "probability") for n, rows in states.groupby("state")},
    }
    tab.open(page_of(reports, city))
    for name, (row, column) in expected.items():
        [shown] = texts(tab, f"#answer [data-column={name}]")
        assert_shows(shown, row[column].item())
        [span] = texts(tab, f"#answer [data-range={name}]")
        low, high = row[[f"{column}_low", f"{column}_high"]].iloc[0]
        ends = [end.rstrip("%") + "%" * ("%" in span) for end in re.findall(r"<?[\d.,]+%?", span)]
        shown = [x for x in (low, high) if "%" not in span or 0.001 <= x <= 0.999] or [low]
        for end, value in zip(ends, shown[-len(ends) :], strict=True):
            assert_shows(end, value)
    assert f"{pga['pga_gal'].item():,.0f} gal" in answer(tab, "why")
    manifest = json.loads((small_run / "manifest.json").read_text("utf-8"))
    assert texts(tab, "#fingerprint") == [manifest["fingerprint"]]


def test_a_city_has_all_its_evidence_and_states_the_limits(tab, small_run):
    tab.open(page_of(small_run / "reports", "Sendai"))
    counts = {"hazard": 3, "causes": 1, "structure": 3, "life": 2, "policies": 1, "vibration": 1}
    assert {name: len(texts(tab, f"#{name} figure")) for name in counts} == counts
    [limits] = texts(tab, "#limits")
    for words in ["named faults", "A cycle rests", "shear", "bearings", "one band", "placeholders"]:
        assert words in limits
    assert "fixed spectrum" not in limits
    assert "derived for Japan" not in limits
    assert "Kanai–Tajimi" in texts(tab, "#vibration")[0]
    for words in ["CC BY-SA 3.0", "Morikawa", "Global Active Faults", "Slab2", "Afshari"]:
        assert words in texts(tab, "#credits")[0]
    costs = table(small_run, "decisions/policies", "city == 'Sendai' and years == 50")
    for shown, cost in zip(texts(tab, "#policies b"), costs["expected_cost_ratio"], strict=True):
        assert_shows(shown, cost)


def test_the_chances_of_each_intensity_are_shown(tab, reports, small_run):
    chances = table(small_run, "hazard/intensity", "city == 'Sendai'")["probability"]
    tab.open(page_of(reports, "Sendai"))
    shown = texts(tab, "#answer #intensity b")
    for text, chance in zip(shown, chances, strict=True):
        assert_shows(text, chance)
    if tab.value("document.documentElement.lang") == "ja":
        assert f"震度6弱以上の揺れに見舞われる確率は {shown[2]}" in answer(tab, "why")
    tab.open(reports / "index.html")
    city = "仙台" if tab.value("document.documentElement.lang") == "ja" else "Sendai"
    assert texts(tab, "#intensity tbody tr:first-child > *") == [city, *shown]


def test_the_spectrum_and_the_fragility_name_the_structures_periods(tab, small_run):
    period_s = pd.read_parquet(small_run / "structure/properties.parquet")["yield_period_s"].item()
    [measure] = pd.read_parquet(small_run / "damage/shock_fragility.parquet")["measure"].unique()
    low, high = (f"{float(end):g}" for end in measure.split("_")[2:])
    tab.open(page_of(small_run / "reports", "Sendai"))
    assert {"Wall pier", f"{period_s:.2f} s"} <= set(texts(tab, ".haloed text"))
    assert texts(tab, "#structure text").count(f"Average Sa, {low}–{high} s (gal)") == 2
    assert "Failure, over 30 s" in texts(tab, "#structure .keys li")


def test_the_causes_of_damage_stand_beside_those_of_the_pga(tab, small_run):
    tab.open(page_of(small_run / "reports", "Tokyo"))
    for name, part in [("lifetime/causes", "tbody"), ("hazard/disaggregation", "tfoot")]:
        bins = table(small_run, name, "city == 'Tokyo'")
        small, _, great, magnitude, _ = texts(tab, f"#causes {part} td")
        assert_shows(small, bins.query("mean_magnitude < 7")["share"].sum())
        assert_shows(great, bins.query("mean_magnitude >= 8")["share"].sum())
        assert_shows(magnitude, bins["share"] @ bins["mean_magnitude"])
        assert f"magnitude {magnitude}" in texts(tab, "#causes p")[0]
    assert {"Epicentral distance (km)", "Distance to the rupture (km)"} <= set(
        texts(tab, "#causes text")
    )


def test_the_index_accounts_for_every_row_of_the_catalog(tab, small_run):
    events = pd.read_parquet(small_run / "catalog/events.parquet")
    tab.open(small_run / "reports/index.html")
    read, corrected, merged, left_out, used = (
        int(text.replace(",", "")) for text in texts(tab, "#files tfoot td")
    )
    assert (read, used) == (len(events), events["used"].sum())
    assert merged + left_out + used == read
    assert corrected == (events["magnitude_rule"].str.len() > 0).sum() > 0


def test_the_index_sorts_by_number_and_by_name(tab, small_run, tmp_path):
    results = with_copies(without_maps(small_run, cities=[]), "city", "Tokyo", ["b", "c", "a", "d"])
    summary = results.tables["hazard/summary"]
    summary["pga_gal"] = summary["city"].map({"a": 1200, "b": 90, "c": 300})
    tab.open(write(results, tmp_path) / "index.html")

    def order_after_click(column):
        tab.value(f"document.querySelectorAll('#cases thead th')[{column}].firstChild.click()")
        return "".join(texts(tab, "#cases tbody th"))

    assert [order_after_click(column) for column in (5, 5, 0, 0)] == [
        "acbd",
        "bcad",
        "abcd",
        "dcba",
    ]


def test_warnings_stand_where_they_matter(tab, small_run, tmp_path):
    notes = {
        "catalog": [Note("A window is short.", "warning")],
        "structure": [
            Note("It would fail in <shear>.", "warning", structure="wall_pier"),
            Note("Another is stiff.", "warning", structure="elsewhere"),
        ],
        "lifetime": [Note("Tokyo is beyond the grid.", "warning", "Tokyo", "wall_pier")],
    }
    write(replace(without_maps(small_run), notes=notes), tmp_path)
    for city, count in [("Tokyo", 1), ("Sendai", 0)]:
        tab.open(page_of(tmp_path, city))
        assert texts(tab, "#hazard .warning span") == ["A window is short."]
        assert texts(tab, ".case .warning span") == ["It would fail in <shear>."]
        assert texts(tab, "#life .warning span") == ["Tokyo is beyond the grid."] * count
    tab.open(tmp_path / "index.html")
    assert len(texts(tab, ".warning span")) == 4


def test_the_service_life_can_be_chosen(tab, small_run, tmp_path):
    write(without_maps(small_run, service_life_years=100, cities=["Tokyo"]), tmp_path)
    tab.open(page_of(tmp_path, "Tokyo"))
    row = table(small_run, "lifetime/summary", "city == 'Tokyo' and years == 100")
    assert_shows(
        texts(tab, "[data-column=state_5_probability]")[0], row["collapse_probability"].item()
    )
    with pytest.raises(ValueError, match=r"service_life_years is 75, but lifetime\.years is"):
        without_maps(small_run, service_life_years=75)


@pytest.mark.parametrize("asked", [None, ["Site 999"]])
def test_a_thousand_sites_get_pages_only_on_request(small_run, tmp_path, asked):
    names = [f"Site {number}" for number in range(1000)]
    write(with_copies(without_maps(small_run, cities=asked), "city", "Tokyo", names), tmp_path)
    expected = {tmp_path / "index.html", *(page_of(tmp_path, city) for city in asked or [])}
    assert set(tmp_path.glob("*.html")) == expected
    assert set(pd.read_csv(tmp_path / "summary.csv")["city"]) == set(names)


def test_a_page_for_an_unknown_site_is_a_plain_error(small_run, tmp_path):
    with pytest.raises(InputError, match=r"report\.cities: .* 'Tokio'\. Did you mean 'Tokyo'"):
        write(without_maps(small_run, cities=["Tokio"]), tmp_path)


def test_a_page_with_many_structures_stays_small(tab, small_run, tmp_path):
    names = [f"<i>P{number}</i>" for number in range(30)]
    results = with_copies(
        without_maps(small_run, cities=["Tokyo"]), "structure", "wall_pier", names
    )
    page = page_of(write(results, tmp_path), "Tokyo")
    assert page.stat().st_size < 1_500_000
    assert_sound(tab, page)
    assert texts(tab, ".case h3") == texts(tab, "#causes tbody th") == names
    assert set(names[:12]) <= set(texts(tab, ".haloed text"))
