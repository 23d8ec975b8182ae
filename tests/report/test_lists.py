"""The lists and their maps, as an owner uses them on a desktop and on a phone."""

import base64
import io
import json
import re
import threading
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import numpy as np
import pandas as pd
import pypdfium2
import pytest
from openpyxl import load_workbook
from PIL import Image
from reports import answer, assert_shows, assert_sound, page_of, results_of, texts
from road_study import SECOND, with_ranking_of

from quakelife.report.pages import _portfolio_files, events_files
from quakelife.report.words import Words
from quakelife.tables import read_table

LAND, SEA = (251, 250, 245), (227, 237, 244)


@pytest.fixture(params=[1200, 360], ids=["desktop", "phone"])
def show(request, tab, road_run):
    def opened(page="index.html"):
        tab.open(road_run / "reports" / page if isinstance(page, str) else page, request.param)
        return tab

    yield opened
    assert tab.complaints() == []


def table(run, name):
    return read_table(run / f"{name}.parquet")


def page_from(results, folder, name="index.html"):
    words = Words(results.config.report.language)
    files = (
        events_files(results, "index.html")
        if name == "events.html"
        else _portfolio_files(results, words, {})
    )
    (folder / name).write_bytes(files[name]())
    return folder / name


def type_in(tab, selector, text):
    box = f"document.querySelector({json.dumps(selector)})"
    tab.value(f"{box}.value = {json.dumps(text)}; {box}.dispatchEvent(new Event('input'))")


def on_screen(tab, name, latitude, longitude):
    """Where a place is in the window, once that list's map has been scrolled to."""
    return tab.value(f"""(() => {{
      const {{ map, element }} = lists["{name}"].map;
      element.scrollIntoView({{ block: "nearest" }});
      const box = element.getBoundingClientRect();
      const at = map.latLngToContainerPoint([{latitude}, {longitude}]);
      return [box.left + 1 + at.x, box.top + 1 + at.y];
    }})()""")


def mouse(tab, kind, x, y):
    tab.call(
        "Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", buttons=1, clickCount=1
    )


def click(tab, x, y):
    mouse(tab, "mousePressed", x, y)
    mouse(tab, "mouseReleased", x, y)


def wait_for(tab, condition):
    script = f"new Promise((done) => setInterval(() => ({condition}) && done(), 20))"
    tab.call("Runtime.evaluate", expression=script, awaitPromise=True)


def colours_about(tab, x, y):
    shot = Image.open(io.BytesIO(base64.b64decode(tab.call("Page.captureScreenshot")["data"])))
    return np.array(shot.convert("RGB"))[round(y) - 3 : round(y) + 4, round(x) - 3 : round(x) + 4]


def is_mostly(pixels, colour):
    return np.mean(np.abs(pixels - np.array(colour)).max(axis=2) <= 3) > 0.3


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


def test_a_dot_finds_its_row_and_a_name_finds_its_dot(show, road_run):
    tab, rows = show(), table(road_run, "decisions/ranking").set_index("asset")
    island = rows.loc["シマ大橋"]
    click(tab, *on_screen(tab, "ranking", island["latitude"], island["longitude"]))
    assert texts(tab, "#ranking .selected .opener") == ["シマ大橋"]
    row, stuck = (
        f"document.querySelector('{x}').getBoundingClientRect()"
        for x in ("#ranking .selected", ".stuck")
    )
    assert tab.value(f"{row}.top >= {stuck}.bottom && {row}.top < innerHeight && {stuck}.top >= 0")
    assert len(texts(tab, "#ranking .details")) == 1

    last = rows.iloc[-1]
    tab.value(f"lists.ranking.map.view = [{island['latitude']}, {island['longitude']}, 14]")
    tab.value(
        "byId('later').click(); [...document.querySelectorAll('#ranking .opener')].at(-1).click()"
    )
    assert texts(tab, ".labels .name")[0].startswith(last.name)
    x, y = on_screen(tab, "ranking", last["latitude"], last["longitude"])
    ring = tab.value("document.querySelector('.labels .ring').getBoundingClientRect().toJSON()")
    assert (ring["x"] + ring["width"] / 2, ring["y"] + ring["height"] / 2) == pytest.approx(
        (x, y), abs=2
    )


def test_the_map_pans_zooms_names_places_and_can_narrow_the_table(show, road_run):
    tab, view = show(), "lists.ranking.map.view"
    assert "Toyohashi" in texts(tab, ".labels .town")
    x, y = on_screen(tab, "ranking", 34.8, 137.35)
    _, longitude, zoom = tab.value(view)
    mouse(tab, "mousePressed", x, y)
    for step in (20, 60):
        mouse(tab, "mouseMoved", x - step, y)
    mouse(tab, "mouseReleased", x - 60, y)
    assert tab.value(view)[1] > longitude
    tab.value("document.querySelector('.in-view').click()")
    for _ in range(2):
        tab.value("document.querySelector('.leaflet-control-zoom-in').click()")
    assert tab.value(view)[2] == zoom + 2
    west, south, east, north = map(
        float, tab.value("lists.ranking.map.map.getBounds().toBBoxString()").split(",")
    )
    rows = table(road_run, "decisions/ranking")
    inside = rows["asset"][
        rows["latitude"].between(south, north) & rows["longitude"].between(west, east)
    ]
    assert 0 < len(inside) < len(rows)
    assert texts(tab, "#ranking .opener") == list(inside[:50])


def test_a_rank_stands_on_its_own_dot_and_hides_no_riskier_one(show, road_run):
    tab, rows = show(), table(road_run, "decisions/ranking").set_index("rank")
    dear = rows.query("asset == 'Dear'").iloc[0]
    assert dear.name <= 10
    assert dear["collapse_probability"] < 0.03
    assert str(dear.name) not in texts(tab, ".labels .rank")
    tab.value(f"lists.ranking.map.view = [{dear['latitude']}, {dear['longitude']}, 16]")
    assert str(dear.name) in texts(tab, ".labels .rank")
    for number, rank in enumerate(texts(tab, ".labels .rank")):
        place = on_screen(tab, "ranking", *rows.loc[int(rank), ["latitude", "longitude"]])
        box = tab.value(
            f"document.querySelectorAll('.labels .rank')[{number}].getBoundingClientRect().toJSON()"
        )
        assert (box["x"] + box["width"] / 2, box["y"] + box["height"] / 2) == pytest.approx(
            place, abs=2
        )


def test_the_nankai_map_draws_kyushu_and_western_honshu_as_land(show):
    tab = show("events.html")
    for place, colour in {(32.45, 131.15): LAND, (34.85, 133.3): LAND, (31.8, 138.5): SEA}.items():
        tab.value(f"lists['scenario-1'].map.view = [{place[0]}, {place[1]}, 10]")
        tab.value("lists['scenario-1'].map.labels.hidden = true")
        assert is_mostly(colours_about(tab, *on_screen(tab, "scenario-1", *place)), colour), place


def test_a_printed_map_shows_its_land_and_sea(show):
    tab = show("events.html")
    tab.resize(tab.value("innerWidth"), media="")
    first_page = pypdfium2.PdfDocument(tab.pdf())[0]
    pixels = np.array(first_page.render().to_pil().convert("RGB"), int)
    for colour in (LAND, SEA):
        assert np.mean(np.abs(pixels - colour).max(axis=2) <= 2) > 0.03, colour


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


def test_a_hundred_thousand_assets_are_searched_and_found_on_the_map(
    show, road_run, tmp_path_factory
):
    page = tmp_path_factory.getbasetemp() / "large" / "index.html"
    if not page.exists():
        page.parent.mkdir()
        page_from(with_ranking_of(results_of(road_run, cities=[]), 100_000), page.parent)
    tab = show(page)
    assert texts(tab, "#shown") == ["1–50 of 100,000"]
    type_in(tab, "#search", "copy 99999")
    latitude, longitude = map(float, texts(tab, "#ranking .place")[0].split(", "))
    click(tab, *on_screen(tab, "ranking", latitude, longitude))
    assert texts(tab, "#ranking .selected td")[0] == "100000"
    assert tab.requests() == [page.as_uri()]


def test_tiles_are_fetched_only_from_the_server_that_the_study_names(tab, road_run, tmp_path):
    asked, tile = [], io.BytesIO()
    Image.new("RGB", (256, 256), (0, 200, 0)).save(tile, "PNG")

    class Tiles(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_response(200)
            self.end_headers()
            self.wfile.write(tile.getvalue())

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Tiles) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        tiles = {
            "url": f"http://127.0.0.1:{server.server_port}/{{z}}/{{x}}/{{y}}.png",
            "credit": "<b>Ours</b>",
        }
        tab.open(page_from(results_of(road_run, cities=[], map_tiles=tiles), tmp_path))
        wait_for(
            tab,
            "document.querySelector('.leaflet-tile') && "
            "!document.querySelector('.leaflet-tile:not(.leaflet-tile-loaded)')",
        )
        assert is_mostly(colours_about(tab, *on_screen(tab, "ranking", 34.62, 137.5)), (0, 200, 0))
        server.shutdown()
    assert all(re.fullmatch(r"/\d+/\d+/\d+\.png", path) for path in asked)
    assert "<b>Ours</b>" in texts(tab, ".leaflet-control-attribution")[0]
    assert tab.complaints() == []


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
