"""A city's uniform-hazard spectra, over a lane for each structure's periods."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap, to_hex

from quakelife.report.figures.panel import (
    HALF,
    INK,
    MUTED,
    STATE_COLOURS,
    Key,
    Panel,
    Size,
    finish,
    log_scale,
    new_axes,
)
from quakelife.report.results import DESIGN_PERIOD_YEARS
from quakelife.report.words import Words, fixed, plain
from quakelife.units import Floats

_RARER = LinearSegmentedColormap.from_list("rarer", ["#9cc4dc", "#0d4666"])
_BAND_COLOUR = "#f2c879"
_LANE, _GAP, _ROOM_FOR_PERIOD = 15, 7, 44
_SMALLEST_LETTER, _LETTER = 8.8, 10.5
_LEAST_SPAN_S = (0.1, 5.0)


@dataclass(frozen=True)
class Mark:
    """A structure. Its band is empty where shocks are classed by PGA."""

    name: str
    yield_period_s: float
    band_s: Sequence[float]


def size_for(marks: Sequence[Mark]) -> Size:
    return HALF[0], max(HALF[1], 260 + _LANE * len(marks))


def spectra(words: Words, city: str, table: pd.DataFrame, marks: Sequence[Mark]) -> Panel | None:
    if table.empty or (table := table[table["sa_gal"] > 0]).empty:
        return None
    axes = new_axes(size_for(marks), words("axes.period"), words("axes.sa"), left=62)
    marked_s = [x for mark in marks for x in (mark.yield_period_s, *mark.band_s)]
    periods_s = [*_LEAST_SPAN_S, *table["period_s"], *marked_s]
    log_scale(axes.xaxis, min(periods_s) / 1.08, max(periods_s) * 1.08)
    low, high = table["sa_gal"].min() / 1.5, table["sa_gal"].max() * 1.5
    log_scale(axes.yaxis, low, high)
    lanes = (_LANE * len(marks) + _GAP) / axes.bbox.height
    axes.set_ylim(low * (low / high) ** (lanes / (1 - lanes)), high)
    axes.yaxis.label.set_y((1 + lanes) / 2)
    axes.axhspan(axes.get_ylim()[0], low, color="#f4f7f9", lw=0, zorder=1)

    keys, curves = [], list(table.groupby("return_period_years"))
    for shade, (_, rows) in zip(np.linspace(0, 1, len(curves)), curves, strict=True):
        years = rows["return_period_years"].iloc[0]
        is_design = years == DESIGN_PERIOD_YEARS
        colour = STATE_COLOURS[4] if is_design else to_hex(_RARER(shade))
        marker = "o" if is_design or len(rows) == 1 else ""
        axes.plot(rows["period_s"], rows["sa_gal"], c=colour, lw=1.4 + is_design, marker=marker)
        keys.append(Key(words("hazard.period", years=plain(years)), colour))
    _lanes(axes, marks)
    if marks:
        _names(words, axes, marks)
        keys.append(Key(words("spectrum.yield_period"), INK, "sign", "◆"))
    if any(mark.band_s for mark in marks):
        keys.append(Key(words("spectrum.band"), _BAND_COLOUR, "area"))
    return finish(axes, words("spectrum.alt", city=city), keys=keys)


def _lanes(axes: Axes, marks: Sequence[Mark]) -> None:
    """Each has a lane of its own, so that structures of one period stay apart."""
    place, heights = axes.get_xaxis_transform(), _heights(axes, marks)
    periods_s = [mark.yield_period_s for mark in marks]
    axes.vlines(periods_s, heights, 1, transform=place, color=MUTED, lw=0.6, zorder=1.5)
    axes.plot(periods_s, heights, "D", transform=place, color=INK, ms=5, zorder=4)
    for mark, y in zip(marks, heights, strict=True):
        if mark.band_s:
            band_s = [mark.band_s[0], mark.band_s[-1]]
            axes.plot(band_s, [y, y], transform=place, c=_BAND_COLOUR, lw=8, solid_capstyle="butt")


def _names(words: Words, axes: Axes, marks: Sequence[Mark]) -> None:
    """Names take the side with more room, and periods the other if they fit."""
    box = axes.bbox
    ends_s = [x for mark in marks for x in (mark.yield_period_s, *mark.band_s)]
    first, last = axes.get_xaxis_transform().transform([(min(ends_s), 0), (max(ends_s), 0)])[:, 0]
    rooms = {"left": first - box.x0, "right": box.x1 - last}
    for_period, for_name = sorted(rooms, key=rooms.__getitem__)

    def write(text: str, size: float, y: float, side: str) -> None:
        x = 0.012 if side == "left" else 0.988
        axes.text(x, y, text, transform=axes.transAxes, ha=side, va="center", size=size)

    for mark, y in zip(marks, _heights(axes, marks), strict=True):
        write(*_fitted(mark.name, max(rooms[for_name], box.width / 3) - 1.5 * _GAP), y, for_name)
        if rooms[for_period] > _ROOM_FOR_PERIOD:
            write(words("seconds", value=fixed(mark.yield_period_s, 2)), _LETTER, y, for_period)


def _heights(axes: Axes, marks: Sequence[Mark]) -> Floats:
    return (_LANE * (np.arange(len(marks))[::-1] + 0.5) + _GAP / 2) / float(axes.bbox.height)


def _fitted(name: str, room: float) -> tuple[str, float]:
    """A name and the size of its letters, made smaller and then shorter until it fits."""
    text = "".join(letter if letter.isprintable() else " " for letter in name) or " "
    ends = np.cumsum([_width(letter) for letter in text])
    if (size := room / ends[-1]) >= _SMALLEST_LETTER:
        return text, round(min(size, _LETTER), 1)
    return text[: np.searchsorted(ends, room / _SMALLEST_LETTER - 1)] + "…", _SMALLEST_LETTER


def _width(letter: str) -> float:
    """Roughly, as a share of the letter's size."""
    if unicodedata.east_asian_width(letter) in "WFA":
        return 1
    return 0.35 if letter in " ,.fijlrt" else 0.75 if letter.isupper() else 0.63
