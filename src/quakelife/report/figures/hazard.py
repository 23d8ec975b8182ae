"""A city's hazard curve and its grids of earthquakes, and the evidence of the catalog."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.ticker import FixedFormatter, FixedLocator

from quakelife.report.figures.panel import (
    ACCENT,
    BAND,
    HALF,
    INK,
    STATE_COLOURS,
    Key,
    Panel,
    Size,
    blank_axes,
    finish,
    log_scale,
    mark_g,
    new_axes,
    series,
)
from quakelife.report.results import DESIGN_PERIOD_YEARS
from quakelife.report.words import Words, is_known, plain

_LEAST_RATE = 1e-5
_LEAST_SHARE = 0.005
_SQUARE = np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
_BLUES = LinearSegmentedColormap.from_list("blues", ["#eef5f9", "#7fb3d1", "#0d4666"])


@dataclass(frozen=True)
class ShareGrid:
    """Shares of something, in bins of magnitude and of some distance."""

    bins: pd.DataFrame
    distance_label: str
    title: str
    alt: str


def hazard_curve(
    words: Words, city: str, curve: pd.DataFrame, design_gal: float, size: Size
) -> Panel | None:
    shown = curve[curve["annual_rate"] > 0]
    if len(shown) < 2:
        return None
    pga_gal, rates = shown["pga_gal"].to_numpy(), shown["annual_rate"].to_numpy()
    axes = new_axes(size, words("axes.pga"), words("axes.rate"))
    top = 10 ** np.ceil(np.log10(np.clip(rates.max(), 0.005, 100)))
    bottom = min(_LEAST_RATE, rates.max() / 100)
    log_scale(axes.xaxis, pga_gal[0], pga_gal[: int(np.sum(rates >= bottom)) + 1][-1])
    log_scale(axes.yaxis, bottom, top)
    axes.plot(pga_gal, rates, color=ACCENT)
    keys = [Key(words("hazard.mean"), ACCENT)]
    if "annual_rate_low" in shown:
        low, high = (shown[f"annual_rate_{end}"].clip(lower=bottom / 10) for end in ("low", "high"))
        axes.fill_between(pga_gal, low, high, color=BAND, lw=0)
        keys.append(Key(words("range"), BAND, "area"))
    if is_known(design_gal):
        rate, colour = 1 / DESIGN_PERIOD_YEARS, STATE_COLOURS[4]
        x, y = [pga_gal[0], design_gal, design_gal], [rate, rate, bottom]
        axes.plot(x, y, "--o", color=colour, lw=1.2, markevery=[1])
        keys.append(Key(words("hazard.design", pga=words.gal(design_gal)), colour, "dash"))
    mark_g(axes)
    return finish(axes, words("hazard.curve_alt", city=city), keys=keys)


def share_grids(words: Words, grids: Sequence[ShareGrid]) -> list[Panel]:
    """All on the same bins and shades, without the empty rows and columns around them."""
    if not grids:
        return []
    all_bins = [grid.bins for grid in grids]
    shown = [bins[bins["share"] >= min(_LEAST_SHARE, bins["share"].max())] for bins in all_bins]
    together = pd.concat(shown)
    distances = np.unique(together[["min_distance_km", "max_distance_km"]])
    magnitudes = np.unique(together[["min_magnitude", "max_magnitude"]])
    most = together["share"].max()
    labels = list(map(plain, distances)), [f"{magnitude:.1f}" for magnitude in magnitudes]

    def binned_axes() -> Axes:
        axes = new_axes(HALF, grids[0].distance_label, words("axes.magnitude"), left=48)
        axes.set(xlim=(0, len(distances) - 1), ylim=(0, len(magnitudes) - 1))
        axes.grid(False)
        for axis, edges in zip((axes.xaxis, axes.yaxis), labels, strict=True):
            axis.set_major_locator(FixedLocator(range(len(edges))))
            axis.set_major_formatter(FixedFormatter(edges))
        return axes

    panels, blanks = [], blank_axes(binned_axes)
    for grid, bins in zip(grids, shown, strict=True):
        axes = next(blanks)
        columns = np.searchsorted(distances, bins["min_distance_km"])
        rows = np.searchsorted(magnitudes, bins["min_magnitude"])
        shares = bins["share"].to_numpy()
        cells = list(np.column_stack([columns, rows])[:, None] + _SQUARE)
        axes.add_collection(PolyCollection(cells, fc=_BLUES(shares / most), ec="white", lw=1))
        for x, y, share in zip(columns + 0.5, rows + 0.5, shares, strict=True):
            if share >= 0.015:
                colour = "white" if share > 0.65 * most else INK
                axes.text(x, y, f"{share:.0%}", ha="center", va="center", c=colour, size=10)
        axes.set_xlabel(grid.distance_label)
        panels.append(finish(axes, grid.alt, grid.title))
    return panels


def completeness(words: Words, table: pd.DataFrame) -> Panel | None:
    """Stepp's plot: the mean rate of each class of magnitude, looking ever further back."""
    table = table[table["events"] > 0]
    if table.empty:
        return None
    axes, keys = new_axes(HALF, words("axes.look_back"), words("axes.mainshocks")), []
    for number, (_, rows) in enumerate(table.groupby("min_magnitude")):
        low, high = rows[["min_magnitude", "max_magnitude"]].iloc[0]
        style, key = series(number, f"M {low:.1f}–{high:.1f}")
        axes.plot(rows["years"], rows["annual_rate"], lw=1.5, ms=4, markevery=4, **style)
        keys.append(key)
    log_scale(axes.xaxis, table["years"].min() / 1.1, table["years"].max() * 1.1)
    log_scale(axes.yaxis, table["annual_rate"].min() / 2, table["annual_rate"].max() * 2)
    return finish(axes, words("catalog.completeness_alt"), keys=keys)


def recurrence(words: Words, points: pd.DataFrame) -> Panel | None:
    """The observed rates of each cluster, and the law fitted to them."""
    seen = points[points["observed_annual_rate"] > 0]
    if seen.empty:
        return None
    axes, keys = new_axes(HALF, words("axes.magnitude"), words("axes.events")), []
    for number, (cluster, rows) in enumerate(points.groupby("cluster")):
        style, key = series(number, words("catalog.cluster_number", number=cluster))
        rates = rows[["observed_annual_rate", "fitted_annual_rate"]]
        observed, fitted = rates.where(rates > 0).to_numpy().T
        axes.plot(rows["magnitude"], observed, ls="none", ms=3.5, **style)
        axes.plot(rows["magnitude"], fitted, color=style["color"], lw=1.3)
        keys.append(key)
    observed = seen["observed_annual_rate"].to_numpy()
    log_scale(axes.yaxis, observed.min() / 5, observed.max() * 2)
    return finish(axes, words("catalog.recurrence_alt"), keys=keys)
