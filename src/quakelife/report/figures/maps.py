"""Maps on a plain grid of latitude and longitude, true to scale at their middle."""

import math
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from typing import Any, Self

import numpy as np
import pandas as pd
import shapely
from matplotlib.axes import Axes
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.ticker import FuncFormatter, MaxNLocator
from matplotlib.transforms import Bbox

from quakelife.geo.date_line import rejoined
from quakelife.report.figures.panel import ACCENT, INK, RIGHT, Key, Panel, finish, new_axes
from quakelife.report.results import DESIGN_PERIOD_YEARS, ReportTables, Row
from quakelife.report.words import Words, degrees, plain
from quakelife.units import Floats

_SEA, _LAND, _SHORE, _CITY = "#eef4f8", "#fbfaf5", "#6d7a86", "#111111"
_RAMP = ["#fdf6d8", "#fbe3a0", "#f7c266", "#ef9a45", "#dd6b35", "#b8402f", "#852340", "#4a1433"]
_SHARE_CLASSES = {0.001: _RAMP[1], 0.01: _RAMP[3], 0.03: _RAMP[5], 0.1: _RAMP[7]}
_FAULT, _FAULT_ON_CONTOURS, _CHIEF = "#b3452e", "#2b3640", ["#0d4666", "#009e73", "#8a3fb0"]
_FAULT_BEHIND_ASSETS = "#d9b3a8"
_LEAST_SPAN_DEG, _LEAST_SHARE = 0.2, 0.05
_LEFT = 52
_MARGINS = _LEFT + RIGHT, 22 + 10
_MOST_EVENTS, _MOST_LABELS, _LONGEST_LABEL = 400, 40, 20
# A label further than this from its site is joined to it by a line.
_BESIDE = 7
_ALIGNMENTS = {1: "left", 0: "center", -1: "right"}


@dataclass(frozen=True)
class View:
    """The edges of a map in degrees. Across the date line, east exceeds 180."""

    west: float
    south: float
    east: float
    north: float

    @classmethod
    def around(cls, latitude: float, longitude: float, half_deg: float, shape: float) -> Self:
        """A view that is ``shape`` times as wide as it is high."""
        across = half_deg * shape / max(math.cos(math.radians(latitude)), 0.1)
        return cls(longitude - across, latitude - half_deg, longitude + across, latitude + half_deg)

    @property
    def edges(self) -> tuple[float, float, float, float]:
        return self.west, self.south, self.east, self.north

    @property
    def shape(self) -> float:
        shrink = max(math.cos(math.radians((self.south + self.north) / 2)), 0.1)
        return (self.east - self.west) * shrink / (self.north - self.south)

    @property
    def middle_deg(self) -> float:
        return (self.west + self.east) / 2

    def unwrap(self, longitude: Any) -> Any:
        return longitude - 360 * np.round((longitude - self.middle_deg) / 360)

    def inside(self, places: pd.DataFrame) -> pd.DataFrame:
        x, y = self.unwrap(places["longitude"].to_numpy()), places["latitude"].to_numpy()
        shown = (x >= self.west) & (x <= self.east) & (y >= self.south) & (y <= self.north)
        return pd.DataFrame(places[shown]).assign(longitude=x[shown])


class Atlas:
    """The maps of one study."""

    def __init__(self, results: ReportTables, words: Words) -> None:
        self.results, self.words = results, words
        mesh = results.config.mesh
        self.region = View(mesh.west, mesh.south, mesh.east, mesh.north)
        if results.config.hazard.curves:
            self.region = _around_sites(results.frame("sites/sites"))
        land = list(results.frame("hazard/coastline").get("geometry", []))
        self.land = shapely.MultiPolygon(shapely.get_parts(rejoined(land, self.region.middle_deg)))
        self.events = None
        if results.has("catalog/events"):
            known = results.frame("catalog/events", in_region=True)
            columns = ["latitude", "longitude", "magnitude"]
            self.events = known[columns].sort_values("magnitude", ascending=False, kind="stable")

    def earthquakes(self, site: Row) -> Panel | None:
        """The largest past earthquakes around a city."""
        if self.events is None:
            return None
        view = self._view_of(site)
        axes, keys = self._base(view), []
        events = view.inside(self.events)
        sizes = events["magnitude"].round(6)
        least = math.floor(sizes.min() * 2) / 2 if len(events) else 5
        while (sizes >= least).sum() > _MOST_EVENTS and (sizes >= least + 0.5).any():
            least += 0.5
        events = events[sizes >= least][: 4 * _MOST_EVENTS]
        for whole, rows in events.groupby(np.floor(sizes[events.index])):
            magnitude = float(str(whole))
            size = min(max(4.5 * 1.9 ** (magnitude - 6), 2.5), 26)
            x, y = rows["longitude"], rows["latitude"]
            axes.plot(x, y, "o", ms=size, mec=ACCENT, mfc=f"{ACCENT}22", mew=0.5 + size / 20)
            label = f"M {max(magnitude, least):.1f}–{magnitude + 0.9:.1f}"
            keys.append(Key(label, ACCENT, "ring", size=size))
        keys += self._faults(axes, view)
        self._mark(axes, view, pd.DataFrame([site]))
        alt = self.words("maps.events_alt", city=site["city"], count=len(events), least=least)
        return finish(axes, alt, self.words("maps.events"), keys)

    def drivers(self, site: Row, chief: Sequence[str]) -> Panel | None:
        """The cells that make up a city's hazard, and the outlines of its chief named sources."""
        cells = self.results.frame("hazard/disaggregation_cells", city=site["city"])
        if cells.empty:
            return None
        view, half = self._view_of(site), self.results.config.mesh.step / 2
        axes, keys = self._base(view), []
        x, y = view.unwrap(cells["longitude"].to_numpy()), cells["latitude"].to_numpy()
        boxes = shapely.box(x - half, y - half, x + half, y + half)
        for (low, high), colour in zip(
            pairwise([*_SHARE_CLASSES, math.inf]), _SHARE_CLASSES.values(), strict=True
        ):
            chosen = boxes[cells["share"].between(low, high, "left")]
            _draw(axes, chosen, fc=colour, ec="white", lw=0.5, alpha=0.88)
            span = f"{low * 100:g}–{high:.0%}" if high < 1 else f"≥ {low:.0%}"
            keys.append(Key(span, colour, "area"))
        keys += self._outlines(axes, view, chief)
        self._mark(axes, view, pd.DataFrame([site]))
        alt = self.words("maps.cells_alt", city=site["city"])
        return finish(axes, alt, self.words("maps.cells"), keys)

    def overview(self) -> Panel:
        """The sites, over the 475-year PGA of the region if the study mapped it."""
        view, keys = self.region, []
        axes = self._base(view, min(400, 470 * view.shape))
        cells = self.results.frame("hazard/map", return_period_years=DESIGN_PERIOD_YEARS)
        if is_mapped := bool(len(cells) and cells["pga_gal"].notna().any()):
            keys = _contours(axes, view, cells)
            sea = shapely.box(*view.edges).difference(self.land)
            _draw(axes, sea, fc="white", ec="none", alpha=0.45)
        self._faults(axes, view, _FAULT_ON_CONTOURS, 0.6)
        self._mark(axes, view, self.results.frame("sites/sites"))
        alt = self.words("index.map_alt" if is_mapped else "index.sites_alt")
        return finish(axes, alt, keys=keys)

    def losses(self, assets: pd.DataFrame, earthquakes: pd.DataFrame) -> Panel:
        """The named sources that have most of a share, and the other earthquakes by theirs."""
        is_named = earthquakes["source"].isin(self.results.faults)
        shares = earthquakes[is_named].groupby("source")["share"].sum().nlargest(len(_CHIEF))
        chief, rest = list(shares.index[shares >= _LEAST_SHARE]), earthquakes[~is_named]
        rest = rest[rest["share"].cumsum() <= rest["share"].sum() * 0.95][:_MOST_EVENTS]
        outlines = [self.results.faults[name]["geometry"] for name in chief]
        x, y = rest[["longitude", "latitude"]].to_numpy(float).T
        view = _around_assets(assets, self.region, [*outlines, *np.ravel(shapely.points(x, y))])
        axes = self._base(view)
        keys = self._faults(axes, view, _FAULT_BEHIND_ASSETS) + self._outlines(axes, view, chief)
        axes.plot(view.unwrap(x), y, "o", ms=5, mec=_FAULT, mfc=f"{_FAULT}33", mew=0.5)
        keys += [Key(self.words("losses.others"), _FAULT, "ring", size=5)] * bool(len(rest))
        sites = view.inside(assets).round({"longitude": 2, "latitude": 2})
        x, y = sites[["longitude", "latitude"]].drop_duplicates().to_numpy().T
        axes.plot(x, y, "D", ms=4 if len(x) < _MOST_EVENTS else 1.2, color=_CITY, mew=0)
        keys.append(Key(self.words("assets.link"), _CITY, "sign", "◆"))
        return finish(axes, self.words("losses.map_alt"), keys=keys)

    def _outlines(self, axes: Axes, view: View, names: Sequence[str]) -> list[Key]:
        keys = []
        for name, colour in zip(names, _CHIEF, strict=False):
            outline = [self.results.faults[name]["geometry"]]
            if _trace(axes, view, outline, ec="white", lw=3.4):
                _trace(axes, view, outline, ec=colour, lw=1.8)
                keys.append(Key(self.words.phrase(name), colour))
        return keys

    def _faults(
        self, axes: Axes, view: View, colour: str = _FAULT, scale: float = 1.0
    ) -> list[Key]:
        """The named sources' outlines. Those of subduction zones are dashed."""
        keys, faults = [], self.results.faults.values()
        for is_crustal, name in ((True, "faults"), (False, "zones")):
            shapes = [x["geometry"] for x in faults if (x["tectonic"] == "crustal") == is_crustal]
            style = {"lw": 0.5 * scale} if is_crustal else {"lw": 1.1 * scale, "ls": "--"}
            if _trace(axes, view, shapes, ec=colour, **style):
                keys.append(
                    Key(self.words(f"maps.{name}"), colour, "line" if is_crustal else "dash")
                )
        return keys

    def _view_of(self, site: Row) -> View:
        region, half_deg = self.region, min(2.75, (self.region.north - self.region.south) / 2)
        view = View.around(site["latitude"], region.unwrap(site["longitude"]), half_deg, 1.15)
        x = _shift(view.west, view.east, region.west, region.east)
        y = _shift(view.south, view.north, region.south, region.north)
        return View(view.west + x, view.south + y, view.east + x, view.north + y)

    def _base(self, view: View, width: float = 364) -> Axes:
        """Sea and land. Beyond the study's region the map is blank."""
        width = max(width, 120)
        height = min(max(width / view.shape, 80), 520)
        axes = new_axes((width + _MARGINS[0], height + _MARGINS[1]), left=_LEFT)
        axes.set(xlim=(view.west, view.east), ylim=(view.south, view.north), autoscale_on=False)
        axes.grid(False)
        axes.spines[:].set_visible(True)
        for axis, signs, length in ((axes.xaxis, "EW", width), (axes.yaxis, "NS", height)):
            axis.set_major_locator(MaxNLocator(max(int(length / 65), 2), steps=[1, 2, 5, 10]))
            axis.set_major_formatter(FuncFormatter(lambda v, _, s=signs: degrees(round(v, 6), s)))
        frame = shapely.box(*view.edges)
        land = shapely.clip_by_rect(self.land, *frame.buffer(0.2).bounds)
        _draw(axes, shapely.box(*self.region.edges), fc=_SEA, ec="none")
        _draw(axes, land, fc=_LAND, ec="none")
        _draw(axes, land, fc="none", ec=_SHORE, lw=0.6, zorder=1.5)
        return axes

    def _mark(self, axes: Axes, view: View, sites: pd.DataFrame) -> None:
        shown = view.inside(sites)
        few = len(shown) <= _MOST_LABELS
        x, y, size = shown["longitude"], shown["latitude"], 6.5 if few else 3
        axes.plot(x, y, "D", ms=size, mfc=_CITY, mec="white", mew=size / 7)
        if few:
            _label(axes, shown.assign(city=shown["city"].map(self.words.place)))


def _shift(low: float, high: float, least: float, most: float) -> float:
    """How far to move a span so that it leaves as little as it can outside another."""
    return float(np.median([0, least - low, most - high]))


def _around_sites(sites: pd.DataFrame) -> View:
    first = View.around(0, sites["longitude"].iloc[0], 1, 1)
    x, y = first.unwrap(sites["longitude"]), sites["latitude"]
    return View(x.min() - 3, max(y.min() - 3, -90), x.max() + 3, min(y.max() + 3, 90))


def _around_assets(assets: pd.DataFrame, region: View, shapes: Any) -> View:
    places = assets[["longitude", "latitude"]], shapely.get_coordinates(np.array(shapes, object))
    x, y = np.vstack(places).T
    x = region.unwrap(x)
    middle = View.around((y.min() + y.max()) / 2, (x.min() + x.max()) / 2, 1, 1)
    across_deg = np.ptp(x) / (middle.east - middle.west) * 2
    high_deg, wide_deg = (max(1.2 * each, _LEAST_SPAN_DEG) for each in (np.ptp(y), across_deg))
    high_deg, wide_deg = max(high_deg, 0.8 * wide_deg), max(wide_deg, 0.8 * high_deg)
    return View.around(
        middle.south + 1, (middle.west + middle.east) / 2, high_deg / 2, wide_deg / high_deg
    )


def _draw(axes: Axes, shapes: Any, **style: Any) -> None:
    """Polygons as one path, which is far smaller and quicker than one for each."""
    rings = shapely.get_rings(shapely.orient_polygons(shapely.get_parts(shapes)))
    if paths := [Path(shapely.get_coordinates(ring), closed=True) for ring in rings]:
        axes.add_artist(PathPatch(Path.make_compound_path(*paths), **{"zorder": 1} | style))


def _trace(axes: Axes, view: View, shapes: list[Any], **style: Any) -> bool:
    """Lines and the edges of polygons, as one path. False if none is in view."""
    parts = shapely.get_parts(rejoined(shapes, view.middle_deg))
    lines = np.where(shapely.get_dimensions(parts) == 2, shapely.get_exterior_ring(parts), parts)
    lines = shapely.simplify(lines, (view.north - view.south) / 600)
    points, line = shapely.get_coordinates(lines, return_index=True)
    is_first = np.diff(line, prepend=-1) > 0
    shown = np.isin(line, line[shapely.contains_xy(shapely.box(*view.edges), points)])
    if shown.any():
        codes = np.where(is_first, Path.MOVETO, Path.LINETO)
        axes.add_artist(
            PathPatch(Path(points[shown], codes[shown]), fc="none", zorder=1.6, **style)
        )
    return bool(shown.any())


def _contours(axes: Axes, view: View, cells: pd.DataFrame) -> list[Key]:
    cells = cells.assign(longitude=view.unwrap(cells["longitude"]))
    grid = cells.pivot(index="latitude", columns="longitude", values="pga_gal").fillna(0)
    values = np.pad(grid.to_numpy(), 1, "edge")
    x, y = [view.west, *grid.columns, view.east], [view.south, *grid.index, view.north]
    ladder = np.outer([0.1, 1, 10, 100], [10, 15, 20, 30, 50, 70]).ravel()
    limits = ladder[: max(int(np.searchsorted(ladder, np.quantile(values, 0.995))), 7)][-7:]
    axes.contourf(x, y, values, [-1, *limits, 1e6], colors=_RAMP, zorder=1)
    spans = [f"{plain(low)}–{plain(high)}" for low, high in pairwise(limits)]
    labels = [f"< {plain(limits[0])}", *spans, f"≥ {plain(limits[-1])} gal"]
    return [Key(label, colour, "area") for label, colour in zip(labels, _RAMP, strict=True)]


def _label(axes: Axes, sites: pd.DataFrame) -> None:
    """Name each site in the nearest free place. A name with none is left out."""
    points = axes.transData.transform(sites[["longitude", "latitude"]].to_numpy(float))
    to_degrees = axes.transData.inverted().transform
    taken = [Bbox([point - 2, point + 2]) for point in points]
    for name, point in zip(sites["city"], points, strict=True):
        text = "".join(letter if letter.isprintable() else " " for letter in name)
        text = text if len(text) <= _LONGEST_LABEL else f"{text[: _LONGEST_LABEL - 1]}…"
        width = sum(12 if unicodedata.east_asian_width(c) in "WFA" else 7 for c in text)
        for box, side in _places(point, width):
            gaps = np.linalg.norm(points - np.clip(points, box.min, box.max), axis=1)
            end = np.clip(point, box.min, box.max)
            has_line = np.linalg.norm(point - end) > _BESIDE
            line = (
                [Bbox([x - 1, x + 1]) for x in np.linspace(point, end, 9)[2:]] if has_line else []
            )
            is_clear = not any(each.count_overlaps(taken) for each in [box, *line])
            is_unmistakable = np.sum(gaps < _BESIDE + 3) == (0 if has_line else 1)
            if is_clear and is_unmistakable and axes.bbox.count_contains(box.corners()) == 4:
                taken += [box, *line]
                if has_line:
                    axes.plot(*to_degrees([point, end]).T, color=INK, lw=0.7)
                east, north = to_degrees((box.x0 + width * (1 - side) / 2, box.y0 + 2))
                axes.text(east, north, text, ha=_ALIGNMENTS[side], weight="bold", size=11)
                break


def _places(point: Floats, width: float) -> Iterator[tuple[Bbox, int]]:
    """Boxes for a label ever further from its point, and whether each lies east or west of it."""
    for distance, angle in product([6, 18, 30, 42], [0, 180, 90, 270, 300, 120, 330, 150, 60, 240]):
        x, y = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        side, rise = int(np.sign(round(x, 6))), int(np.sign(round(y, 6)))
        left, bottom = point + distance * np.array([x, y]) - [width * (1 - side) / 2, 6 - 6 * rise]
        yield Bbox.from_bounds(left, bottom, width, 12), side
