"""What lies under the assets on a page's interactive map: land, towns and faults."""

import math
import re
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
import shapely
from markupsafe import Markup

from quakelife.bundle import FINE_COASTLINE
from quakelife.geo.coastline import land_in, region_around
from quakelife.geo.date_line import rejoined
from quakelife.geo.mesh import Region
from quakelife.geo.places import places_in
from quakelife.report.figures.panel import Key
from quakelife.report.results import ReportTables
from quakelife.report.words import Words

CHANCES = [0.01, 0.03, 0.1, 0.3, 0.6]
NOT_ASSESSED = "#b4bcc4"
COLOURS = ["#a9cde2", "#fbe3a0", "#f2a84f", "#d9582f", "#961c43", "#240a1c"]
FAULT, SOURCE = "#cf9f92", "#0d4666"

_MOST_PLACES, _MOST_FAULTS = 1500, 3000
# An outline keeps the detail of a map that is so many points across.
_POINTS_ACROSS = 8000
_MOST_LATITUDE = 84
# Of the frame, over the assets and the sources in it. A wide screen shows that much around them.
_WIDER, _HIGHER = 4, 2.2


@cache
def leaflet(kind: str) -> Markup:
    """The library's ``js`` or ``css``, to stand in the page."""
    text = (files("xstatic.pkg.leaflet") / "data" / f"leaflet.{kind}").read_text("utf-8")
    return Markup(re.sub(r"//# sourceMappingURL=.*", "", text))


def map_base(
    results: ReportTables, words: Words, assets: pd.DataFrame, sources: Sequence[Any] = ()
) -> dict[str, Any]:
    """For all the maps of one page. They cannot be moved beyond its ``frame``."""
    frame = _frame(assets, sources)
    tolerance = (frame.east - frame.west) / _POINTS_ACROSS
    land = shapely.simplify(land_in(frame, FINE_COASTLINE.read_bytes()), tolerance)
    crustal = [x["geometry"] for x in results.faults.values() if x["tectonic"] == "crustal"]
    traces = shapely.get_parts(rejoined(crustal, (frame.west + frame.east) / 2))
    traces = traces[shapely.intersects(traces, _box(frame))][:_MOST_FAULTS]
    towns = places_in(frame, words.language)
    is_among_assets = region_around(assets, 0.3).contains(towns["latitude"], towns["longitude"])
    is_kept = np.cumsum(is_among_assets) * is_among_assets <= _MOST_PLACES
    is_kept &= np.cumsum(~is_among_assets) * ~is_among_assets <= _MOST_PLACES // 3
    tiles = results.config.report.map_tiles
    return {
        "frame": [[frame.south, frame.west], [frame.north, frame.east]],
        "land": [[_points(ring) for ring in shapely.get_rings(piece)] for piece in land],
        "faults": _lines(shapely.simplify(traces, tolerance)),
        "places": towns.loc[is_kept, ["name", "latitude", "longitude"]]
        .round(3)
        .to_numpy()
        .tolist(),
        "tiles": tiles and tiles.model_dump(),
        "chances": CHANCES,
        "colours": {"chances": COLOURS, "none": NOT_ASSESSED, "fault": FAULT, "source": SOURCE},
    }


def source_shapes(sources: Sequence[Any]) -> dict[str, Any]:
    """Epicentres and the outlines of ruptures, for one map."""
    shapes = shapely.get_parts(np.array(sources, object))
    is_point = shapely.get_dimensions(shapes) == 0
    return {"epicentres": _points(shapes[is_point]), "outlines": _lines(shapes[~is_point])}


def map_keys(words: Words, sources: Sequence[Any] = (), has_unassessed: bool = False) -> list[Key]:
    spans = [f"{100 * low:g}–{high:.0%}" for low, high in pairwise(CHANCES)]
    labels = [f"< {CHANCES[0]:.0%}", *spans, f"≥ {CHANCES[-1]:.0%}"]
    keys = [Key(label, colour, "sign", "●") for label, colour in zip(labels, COLOURS, strict=True)]
    shapes = source_shapes(sources)
    return [
        *[Key(words("portfolio.only.short"), NOT_ASSESSED, "sign", "●")] * has_unassessed,
        *keys,
        *[Key(words("maps.epicentre"), SOURCE, "sign", "☆")] * bool(shapes["epicentres"]),
        *[Key(words("maps.rupture"), SOURCE)] * bool(shapes["outlines"]),
    ]


def _frame(assets: pd.DataFrame, sources: Sequence[Any]) -> Region:
    of_sources = shapely.get_coordinates(np.array(sources, object))
    places = np.vstack([assets[["longitude", "latitude"]].to_numpy(float), of_sources])
    shown = region_around(pd.DataFrame(places, columns=["longitude", "latitude"]), 0)
    latitude, longitude = (shown.south + shown.north) / 2, (shown.west + shown.east) / 2
    shrink = max(math.cos(math.radians(latitude)), 0.1)
    size_deg = max(shown.north - shown.south, (shown.east - shown.west) * shrink, 2)
    across, up = min(_WIDER * size_deg / shrink, 359) / 2, _HIGHER * size_deg / 2
    south, north = max(latitude - up, -_MOST_LATITUDE), min(latitude + up, _MOST_LATITUDE)
    return Region(*np.round([south, north, longitude - across, longitude + across], 3).tolist())


def _box(region: Region) -> shapely.Polygon:
    return shapely.box(region.west, region.south, region.east, region.north)


def _points(shapes: Any) -> list[list[float]]:
    """Latitude first, as Leaflet takes them."""
    return list(shapely.get_coordinates(shapes)[:, ::-1].round(3).tolist())


def _lines(shapes: Any) -> list[list[list[float]]]:
    is_area = shapely.get_dimensions(shapes) == 2
    return [_points(x) for x in np.where(is_area, shapely.get_exterior_ring(shapes), shapes)]
