"""A structure's loops, and its damage over the years."""

from collections.abc import Mapping
from itertools import pairwise

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.ticker import FuncFormatter, MaxNLocator

from quakelife.report.figures.panel import (
    ACCENT,
    HALF,
    INK,
    STATE_COLOURS,
    Key,
    Panel,
    Size,
    blank_axes,
    finish,
    log_scale,
    new_axes,
    series,
)
from quakelife.report.results import STATES
from quakelife.report.words import Words
from quakelife.units import MM_PER_M

_LEAST_YEARLY_PERCENT = 1e-6


def loops(
    words: Words,
    name: str,
    skeleton: pd.DataFrame,
    record: pd.DataFrame,
    size: Size,
    has_p_delta: bool,
) -> Panel:
    axes = new_axes(size, words("axes.displacement"), words("axes.force"), left=64)
    axes.plot(record["displacement_m"] * MM_PER_M, record["force_kn"], color=ACCENT, lw=0.7)
    for side in (1, -1):
        x, y = side * skeleton["displacement_m"] * MM_PER_M, side * skeleton["force_kn"]
        axes.plot(x, y, "-o", color=INK, lw=1.4, ms=3.5, markevery=slice(1, None))
        axes.plot(x, side * skeleton["net_force_kn"], "--", color=INK, lw=0.9)
    reach_m = 1.1 * max(record["displacement_m"].abs().max(), skeleton["displacement_m"].iloc[-1])
    axes.set_xlim(-reach_m * MM_PER_M, reach_m * MM_PER_M)
    keys = [Key(words("structure.skeleton"), INK), Key(words("structure.loop"), ACCENT)]
    if has_p_delta:
        keys.insert(1, Key(words("structure.net"), INK, "dash"))
    return finish(axes, words("structure.loops_alt", name=name), name, keys)


class HistoryPlot:
    """The chance of each state, stacked with the worst at the bottom, in one case after another."""

    def __init__(
        self, words: Words, life_years: int, last_years: int, start_year: float | None, size: Size
    ) -> None:
        self.words, self._life_years, self._start = words, life_years, start_year or 0
        self.keys = [Key(words.state(state), STATE_COLOURS[state], "area") for state in STATES]
        self.keys.append(Key(words("life.service_life"), INK, "dash"))

        def scaled_axes() -> Axes:
            label = words("axes.years" if start_year is None else "axes.calendar")
            axes = new_axes(size, label, words("axes.chance"))
            axes.set(xlim=(self._start, self._start + last_years), ylim=(0, 100))
            if start_year is not None:
                _in_calendar_years(axes)
            axes.grid(False)
            return axes

        self._blanks = blank_axes(scaled_axes)

    def of(self, name: str, rows: pd.DataFrame) -> Panel:
        years = self._start + rows["years"].unique()
        worst_first = rows["probability"].to_numpy().reshape(len(years), -1).T[::-1] * 100
        edges = np.vstack([np.zeros(len(years)), worst_first.cumsum(axis=0)])
        lines = [np.column_stack([years, edge]) for edge in edges]
        areas = [np.vstack([low, high[::-1]]) for low, high in pairwise(lines)]
        colours = [STATE_COLOURS[state] for state in reversed(STATES)]
        axes = next(self._blanks)
        axes.add_collection(PolyCollection(areas, fc=colours, ec="white", lw=0.4), autolim=False)
        axes.axvline(self._start + self._life_years, color=INK, lw=1.1, ls="--")
        return finish(axes, self.words("life.history_alt", name=name), name, self.keys)


def yearly_risk(words: Words, histories: Mapping[str, pd.DataFrame]) -> Panel | None:
    """The chance that a structure which still stands fails within a year, by calendar year."""
    axes = new_axes(HALF, words("axes.calendar"), words("axes.yearly"), left=62)
    keys, highest = [], 0.0
    for number, (name, rows) in enumerate(histories.items()):
        failed = rows[rows["state"] == STATES[-1]]
        years, standing = failed["calendar_year"].to_numpy(), 1 - failed["probability"].to_numpy()
        yearly = -100 * np.expm1(np.diff(np.log(standing.clip(1e-12))) / np.diff(years))
        yearly[(standing[1:] < 1e-9) | (yearly <= 0)] = np.nan
        style, key = series(number, name)
        axes.plot((years[:-1] + years[1:]) / 2, yearly, lw=1.5, ms=3.5, markevery=5, **style)
        keys.append(key)
        highest = max(highest, np.nan_to_num(yearly).max())
    if highest < _LEAST_YEARLY_PERCENT * 10:
        return None
    axes.set_xlim(years[0], years[-1])
    _in_calendar_years(axes)
    log_scale(axes.yaxis, max(highest / 2000, _LEAST_YEARLY_PERCENT), highest * 1.5)
    return finish(axes, words("life.yearly_alt"), keys=keys)


def _in_calendar_years(axes: Axes) -> None:
    axes.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10], integer=True))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda year, _: f"{year:.0f}"))
