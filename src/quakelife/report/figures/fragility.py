"""What one motion does to a structure, in the measure by which shocks are classed."""

from typing import Any

import numpy as np
import pandas as pd

from quakelife.measures import DURATION_EDGES_S, DURATIONS, Measure
from quakelife.report.figures.panel import (
    STATE_COLOURS,
    Key,
    Panel,
    Size,
    finish,
    log_scale,
    mark_g,
    new_axes,
    wipe,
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
    axes = new_axes(size, measure_axis(words, measure))
    levels = curves["level_gal"]
    felt = levels[curves["exceedance_probability"] > _LEAST_CHANCE]
    low = max(levels.min(), felt.min() / 1.5) if len(felt) else levels.min()
    if measure.kind == "jma":  # it is a logarithm already
        axes.set_xlim(*measure.level(np.array([low, levels.max()])))
    else:
        log_scale(axes.xaxis, low, levels.max())
    axes.set_ylim(-3, 103)
    classes = [rows for _, rows in curves.groupby("duration_low_s")]
    usual = classes[USUAL_DURATION if measure.is_band else 0]

    spacing = max(levels.nunique() // _ENOUGH_MARKERS, 1)

    def draw(rows: pd.DataFrame, **style: Any) -> None:
        axes.plot(
            measure.level(rows["level_gal"].to_numpy()),
            rows["exceedance_probability"] * 100,
            **style,
        )

    def panel(rows: pd.DataFrame, by: str, more: list[Key]) -> Panel:
        keys = []
        for state, (marker, sign) in _MARKERS.items():
            if len(own := rows[rows[by] == state]):
                draw(
                    own,
                    color=_LINE_COLOURS[state],
                    marker=marker,
                    markevery=spacing,
                    ms=3.5,
                    lw=1.6,
                )
                keys.append(Key(words.state(state), _LINE_COLOURS[state], "sign", sign))
        axes.set_ylabel(words(f"fragility.{by}_axis"))
        if measure.unit == "gal":
            mark_g(axes)
        done = finish(axes, words(f"fragility.{by}_alt", name=name), name, keys + more)
        wipe(axes)
        return done

    keys, ends = [], []
    for duration, (dashes, shape) in _EXTREMES.items() if measure.is_band else []:
        rows = classes[duration]
        rows = rows[(rows["initial_state"] == 1) & (rows["state"] == 5)]
        draw(rows, color=STATE_COLOURS[5], ls=dashes, lw=1.4, zorder=3)
        ends.append(rows.set_index("level_gal")["exceedance_probability"] * 100)
        label = words("fragility.failure_in", duration=duration_text(words, duration))
        keys.append(Key(label, STATE_COLOURS[5], shape))
    if ends:
        both = pd.concat(ends, axis=1, join="inner")
        axes.fill_between(both.index, *both.to_numpy().T, color=STATE_COLOURS[5], alpha=0.15, lw=0)
    return (
        panel(usual[usual["initial_state"] == 1], "state", keys),
        panel(usual[usual["state"] == 5], "initial_state", []),
    )
