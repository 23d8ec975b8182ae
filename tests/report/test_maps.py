"""The maps, as an owner uses them on a desktop and on a phone."""

import base64
import io
import re
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import numpy as np
import pypdfium2
import pytest
from list_pages import page_from, table, type_in
from PIL import Image
from reports import results_of, texts
from road_study import with_ranking_of

LAND, SEA = (251, 250, 245), (227, 237, 244)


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
