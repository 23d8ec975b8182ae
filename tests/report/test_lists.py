"""The lists, as an owner uses them on a desktop and on a phone."""

import io
import re
from dataclasses import replace

import pandas as pd
from list_pages import page_from, table, type_in
from openpyxl import load_workbook
from reports import answer, assert_shows, assert_sound, page_of, results_of, texts
from road_study import SECOND

from quakelife.report.pages import _portfolio_files
from quakelife.report.words import Words


def test_every_page_is_sound(tab, road_run):
    for page in (road_run / "reports").glob("*.html"):
        assert_sound(tab, page)
    assert_sound(tab, road_run / "losses" / "index.html")


def test_a_link_leads_to_the_losses_whose_guessed_costs_are_not_known(show, road_run):
    for page in ("index.html", "events.html"):
        assert texts(show(page), "nav a[href='../losses/index.html']") == [
            "Losses in one earthquake →"
        ]
    tab = show(road_run / "losses" / "index.html")
    known, estimated = texts(tab, "#answer .facts dd")
    assert ("cost" in known, "The costs of 77 assets are guessed" in estimated) == (False, True)


def test_every_tile_of_money_has_its_unit(show, road_run):
    for page in ("index.html", "events.html", road_run / "losses" / "index.html"):
        tiles = texts(show(page), ".tile dd:has([data-column*=loss], [data-column*=cost])")
        assert tiles
        assert [tile for tile in tiles if "million yen" not in tile] == []


def test_each_row_has_its_coordinates_and_a_link_for_a_phones_map(show, road_run):
    rows = table(road_run, "events/inspect").set_index("asset")
    listed = pd.read_csv(road_run / "reports" / "inspect.csv").set_index("asset")
    assert listed.loc["First", "map_link"].endswith("query=34.820000,137.410000")
    for page, name in (
        ("index.html", "ranking"),
        ("events.html", "to-inspect"),
        ("events.html", "scenario-1"),
    ):
        tab = show(page)
        names = texts(tab, f"#{name} .opener")
        assert texts(tab, f"#{name} .place") == [
            "{:.5f}, {:.5f}".format(*rows.loc[x, ["latitude", "longitude"]]) for x in names
        ]
        links = tab.value(
            f"[...document.querySelectorAll('#{name} .place a')].map((link) => link.href)"
        )
        assert links == list(listed.loc[names, "map_link"])


def test_the_list_to_inspect_is_whole_and_puts_likely_failures_first(show, road_run):
    tab, rows = show("events.html"), table(road_run, "events/inspect")
    shaken = rows[rows["worsened_probability"] >= 0.001]
    assert texts(tab, "#to-inspect-shown") == [f"1–50 of {len(shaken)}"]
    names = texts(tab, "#to-inspect .opener")
    tab.value("byId('to-inspect-later').click()")
    assert names + texts(tab, "#to-inspect .opener") == list(shaken["asset"])
    assert names[:2] == ["First", SECOND]
    assert rows["failed_probability"][:2].min() > rows["failed_probability"][2:].max()
    assert not rows["worsened_probability"].is_monotonic_decreasing


def test_a_piers_own_page_gives_its_true_place_on_the_list_and_its_work(show, road_run):
    first, second = (
        texts(show(page_of(road_run / "reports", x)), "#alert")[0] for x in ("First", SECOND)
    )
    assert "Inspect First first" in first
    assert f"{SECOND} is number 2 on the list" in second
    assert "first" not in second
    year = table(road_run, "decisions/programme").set_index("asset").loc[SECOND, "year"]
    assert f"“Steel jacket” in year {year} of the programme" in answer(
        show(page_of(road_run / "reports", SECOND)), "do"
    )


def test_back_returns_to_the_list_as_it_was_left(show):
    tab = show()
    type_in(tab, "#only", "important")
    type_in(tab, "#search", "国道")
    tab.value("document.querySelector('[data-column=asset] span').click()")
    state = "['search', 'only', 'shown', 'ranking'].map(byId).map((x) => x.value ?? x.innerText)"
    before = tab.value(state)
    assert before[2] != "1–50 of 80"
    tab.go("document.querySelector('nav a[href=\"events.html\"]').click()")
    tab.go("history.back()")
    assert tab.value(state) == before
    assert (
        tab.value("document.querySelector('#ranking [data-column=asset]').ariaSort") == "ascending"
    )
    assert tab.value("lists.ranking.map.shown.length") == int(before[2].split()[-1])


def test_search_ignores_spaces_width_and_the_kind_of_kana(show):
    tab = show()
    for typed, found in {
        "b75": "Ｂ 75",
        "Ｂ　７５": "Ｂ 75",
        "しま 大橋": "シマ大橋",
        "ｼﾏ大橋": "シマ大橋",
    }.items():
        type_in(tab, "#search", typed)
        assert texts(tab, "#ranking .opener") == [found]


def test_a_route_leads_to_its_own_bridges_and_no_others(show, road_run):
    tab, rows = show(), table(road_run, "decisions/ranking")
    tab.value(
        "[...document.querySelectorAll('#route-losses th button')]"
        ".find((x) => x.innerText == '国道2号').click()"
    )
    assert texts(tab, "#ranking .opener") == list(rows.query("route == '国道2号'")["asset"])


def test_the_routes_of_a_scenario_are_the_tables(show, road_run):
    tab, rows = show("events.html"), table(road_run, "events/routes").query("scenario == '南海'")
    by_day = rows.pivot(index="route", columns="days", values="closed_probability")
    shown = tab.value(
        "[...byId('scenario-1-routes').querySelectorAll('td.share')].map((x) => x.firstChild.data)"
    )
    for text, value in zip(
        shown, by_day.loc[texts(tab, "#scenario-1-routes tbody th")].to_numpy().ravel(), strict=True
    ):
        assert_shows(text, value)
    assert len(shown) == 12


def test_the_printed_programme_has_every_work(show, road_run):
    tab, works = show(), table(road_run, "decisions/programme")
    assert len(works) > 50
    tab.value(
        "addEventListener('beforeprint', () => (printed = byId('programme-works').innerText))"
    )
    tab.pdf()
    assert [name for name in works["asset"] if name not in tab.value("printed")] == []
    assert tab.value("printed").count("Steel jacket") == len(works)
    assert len(texts(tab, "#programme-works tbody tr")) == 25
    for text, cost in zip(
        texts(tab, "#years tbody td:nth-child(4)"), works.groupby("year")["cost"].sum(), strict=True
    ):
        assert_shows(text, cost)


def test_the_page_says_why_the_important_rise_and_shows_both_losses(show, road_run):
    tab, first = show(), table(road_run, "decisions/ranking").iloc[0]
    assert re.search(
        r"20 times as much in the class “Island's link”, whose median rank rises",
        answer(tab, "why"),
    )
    assert texts(tab, "#classes tbody th") == ["Island's link", "Emergency route", "No class"]
    for part, column in {"repair": "expected_cost", "closure": "expected_closure_cost"}.items():
        assert_shows(texts(tab, f"#ranking small.{part}")[0].split()[1], first[column])
    assert "placeholder" in answer(tab, "sure")


def test_the_works_that_are_said_to_pay_do_and_the_others_are_counted_apart(show, road_run):
    works = table(road_run, "decisions/programme")
    paying, unpaid = (works.query(f"expected_saving {sign} cost") for sign in (">=", "<"))
    found = re.findall(
        r"they cost (\S+) million yen and save (\S+) million", texts(show(), "#programme-pays")[0]
    )
    for (cost, saving), own in zip(found, (x for x in (paying, unpaid) if len(x) > 1), strict=True):
        assert_shows(cost, own["cost"].sum())
        assert_shows(saving, own["expected_saving"].sum())
    assert found


def test_an_asset_with_no_work_says_why(show):
    tab = show()
    type_in(tab, "#search", "dear")
    assert (
        "Too dear for the budget. Steel jacket would cost 20,000"
        in texts(tab, "#ranking td:last-child")[0]
    )


def test_a_programme_with_no_works_has_its_page(tab, road_run, tmp_path):
    results = results_of(road_run, cities=[])
    tables = {"decisions/programme": results.frame("decisions/programme")[:0]}
    tables["decisions/budget_curve"] = results.frame("decisions/budget_curve")[:1].assign(
        expected_saving=-1e-9
    )
    tab.open(page_from(replace(results, tables=results.tables | tables), tmp_path))
    assert answer(tab, "do").startswith("No year's budget pays for a work")
    assert tab.complaints() == []


def test_no_figure_is_hidden_and_on_a_phone_each_has_its_heading(show, road_run):
    for page in ("index.html", "events.html", page_of(road_run / "reports", SECOND)):
        tab = show(page)
        assert (
            tab.value(
                "[...document.querySelectorAll('td, td small')]"
                ".filter((x) => !x.checkVisibility()).length"
            )
            == 0
        )
    tab = show()
    label = tab.value(
        "getComputedStyle(byId('ranking').tBodies[0].rows[0].cells[2], '::before').content"
    )
    assert label == ('"Present state"' if tab.value("innerWidth") < 720 else "none")


def test_a_pier_that_is_probably_damaged_is_not_labelled_intact(show, road_run, tmp_path):
    results = results_of(road_run, cities=[])
    chances = {"initial_state": 1, "state_probability": 0.29, "damaged_probability": 0.71}
    tables = {
        "decisions/ranking": results.frame("decisions/ranking").assign(**chances),
        "events/inspect": results.frame("events/inspect").assign(
            state_before=1, damaged_before_probability=0.71
        ),
    }
    for page, name in (("index.html", "ranking"), ("events.html", "to-inspect")):
        tab = show(page_from(replace(results, tables=results.tables | tables), tmp_path, page))
        assert set(texts(tab, f"#{name} td:nth-child(3)")) == {"Probably damaged71% minor or worse"}


def test_a_japanese_page_names_the_fault_the_towns_and_the_epicentre_in_japanese(
    show, road_run, tmp_path
):
    results = results_of(road_run, cities=[], language="ja")
    shock = {"asset": "First", "year": 1945, "month": 1, "day": 12, "hour": 18, "magnitude": 6.6}
    shock |= {"source": "", "place": "4 km WSW of Gamagōri, Japan", "expected_damage_gain": 0.2}
    shocks = pd.DataFrame([shock | {"epicentre_latitude": 34.5, "epicentre_longitude": 137.75}])
    tab = show(
        page_from(
            replace(results, tables=results.tables | {"events/shocks": shocks}),
            tmp_path,
            "events.html",
        )
    )
    assert texts(tab, "#culprits td.text") == ["浜松市の南 22 km"]
    assert "岩国断層" in texts(tab, "#scenarios")[0]
    assert "豊橋市" in texts(tab, "#to-inspect-list .town")


def test_a_japanese_workbook_has_japanese_headers_and_keeps_their_names_in_its_key(road_run):
    results = results_of(road_run, language="ja")
    book = load_workbook(io.BytesIO(_portfolio_files(results, Words("ja"), {})["portfolio.xlsx"]()))
    assert {"programme", "routes"} < set(book.sheetnames)
    for sheet in book:
        headers = next(sheet.values)
        assert [x for x in headers if x.isascii() and not x.startswith("Vs30")] == []
        assert len(set(headers)) == len(headers)
    meanings = {row[1]: row[2] for row in book["key"].values}
    assert "期待損失 [expected_loss]" in meanings
    assert [x for x, meaning in meanings.items() if meaning == Words("ja")("key.owners")] == [
        "緊急輸送道路",
        "離島架橋",
    ]
