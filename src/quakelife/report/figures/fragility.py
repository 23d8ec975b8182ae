"""What one motion does to a structure, in the measure by which shocks are classed."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from quakelife.measures import DURATION_EDGES_S, DURATIONS, Measure
from quakelife.report.figures.panel import (
    STATE_COLOURS,
    Key,
    Panel,
    Size,
    blank_axes,
    finish,
    log_scale,
    mark_g,
    new_axes,
)
from quakelife.report.results import STATES
from quakelife.report.words import Words, plain

# The class of duration whose curves are drawn in full.
USUAL_DURATION = 1
# State 1 is too pale for a line.
_LINE_COLOURS = STATE_COLOURS | {1: "#5d8596", 2: "#e0b030"}
_MARKERS = dict(zip(STATES, zip("os^Dv", "●■▲◆▼", strict=True), strict=True))
_EXTREMES: dict[int, tuple[str, Any]] = {0: (":", "dots"), DURATIONS - 1: ("--", "dash")}
_LEAST_CHANCE, _ENOUGH_MARKERS = 0.01, 25


def duration_text(words: Words, duration: int) -> str:
    low, high = map(plain, DURATION_EDGES_S[duration : duration + 2])
    kind = {0: "shortest", DURATIONS - 1: "longest"}.get(duration, "between")
    return words(f"durations.{kind}", low=low, high=high)


def measure_axis(words: Words, measure: Measure) -> str:
    if measure.is_band:
        return words("axes.band", band=words.band(measure.periods_s))
    if measure.periods_s:
        return words("axes.sa_at", period=plain(measure.periods_s[0]))
    return words(f"axes.{measure.kind}")


def new_and_damaged(
    words: Words, name: str, curves: pd.DataFrame, measure: Measure, size: Size
) -> tuple[Panel, Panel]:
    """A curve for each state reached from new, and one of failure for each state started from."""
    levels_gal = curves["level_gal"]
    felt_gal = levels_gal[curves["exceedance_probability"] > _LEAST_CHANCE]
    low_gal = max(levels_gal.min(), felt_gal.min() / 1.5) if len(felt_gal) else levels_gal.min()
    by_duration = [rows for _, rows in curves.groupby("duration_low_s")]
    usual = by_duration[USUAL_DURATION if measure.is_band else 0]
    marker_spacing = max(levels_gal.nunique() // _ENOUGH_MARKERS, 1)

    def scaled_axes() -> Axes:
        axes = new_axes(size, measure_axis(words, measure))
        if measure.kind == "jma":  # it is a logarithm already
            axes.set_xlim(*measure.level(np.array([low_gal, levels_gal.max()])))
        else:
            log_scale(axes.xaxis, low_gal, levels_gal.max())
        axes.set_ylim(-3, 103)
        return axes

    def panel(axes: Axes, rows: pd.DataFrame, by: str, more_keys: list[Key]) -> Panel:
        keys = []
        for state, (marker, sign) in _MARKERS.items():
            curve, colour = rows[rows[by] == state], _LINE_COLOURS[state]
            if len(curve):
                style = {"marker": marker, "markevery": marker_spacing, "ms": 3.5, "lw": 1.6}
                _draw_curve(axes, measure, curve, color=colour, **style)
                keys.append(Key(words.state(state), colour, "sign", sign))
        axes.set_ylabel(words(f"fragility.{by}_axis"))
        if measure.unit == "gal":
            mark_g(axes)
        return finish(axes, words(f"fragility.{by}_alt", name=name), name, keys + more_keys)

    blanks = blank_axes(scaled_axes)
    axes = next(blanks)
    duration_keys = _draw_durations(words, axes, measure, by_duration) if measure.is_band else []
    from_new = panel(axes, usual[usual["initial_state"] == 1], "state", duration_keys)
    to_failure = panel(next(blanks), usual[usual["state"] == 5], "initial_state", [])
    return from_new, to_failure


def _draw_curve(axes: Axes, measure: Measure, curve: pd.DataFrame, **style: Any) -> None:
    levels = measure.level(curve["level_gal"].to_numpy())
    axes.plot(levels, curve["exceedance_probability"] * 100, **style)


def _draw_durations(
    words: Words, axes: Axes, measure: Measure, by_duration: list[pd.DataFrame]
) -> list[Key]:
    """The failure of a new structure in the shortest shocks and in the longest."""
    keys, percents, colour = [], [], STATE_COLOURS[5]
    for duration, (dashes, shape) in _EXTREMES.items():
        rows = by_duration[duration]
        curve = rows[(rows["initial_state"] == 1) & (rows["state"] == 5)]
        _draw_curve(axes, measure, curve, color=colour, ls=dashes, lw=1.4, zorder=3)
        percents.append(curve.set_index("level_gal")["exceedance_probability"] * 100)
        label = words("fragility.failure_in", duration=duration_text(words, duration))
        keys.append(Key(label, colour, shape))
    both = pd.concat(percents, axis=1, join="inner")
    axes.fill_between(both.index, *both.to_numpy().T, color=colour, alpha=0.15, lw=0)
    return keys
