"""The size at which real records fail a structure, beside that of our own motions."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from quakelife.measures import PGA, Measure
from quakelife.report.figures.fragility import measure_axis
from quakelife.report.figures.panel import (
    INK,
    THIRD,
    Key,
    Panel,
    blank_axes,
    finish,
    log_scale,
    new_axes,
    series,
)
from quakelife.report.words import Words

_OURS = "#d5dbe0"
_DURATION_BINS = 8


def capacities(words: Words, name: str, records: pd.DataFrame, ours: pd.DataFrame) -> list[Panel]:
    """In the structure's band and in PGA, on the same axes so that their scatters compare."""
    measures = {"capacity_gal": Measure.named(ours["measure"].iloc[0]), "capacity_pga_gal": PGA}
    in_order = ours.sort_values("duration_s", kind="stable")
    bins = np.arange(len(ours)) * _DURATION_BINS // len(ours)
    by_duration = in_order[["duration_s", *measures]].groupby(bins)
    low, middle, high = (by_duration.quantile(share) for share in (0.05, 0.5, 0.95))
    shown = pd.concat([records[middle.columns], low, high])

    def scaled_axes() -> Axes:
        axes = new_axes(THIRD, words("axes.duration"), left=66)
        for axis, columns in ((axes.xaxis, ["duration_s"]), (axes.yaxis, list(measures))):
            values = shown[columns].to_numpy()
            values = values[np.isfinite(values) & (values > 0)]
            log_scale(axis, values.min() / 1.2, values.max() * 1.2)
        return axes

    panels, blanks, duration_s = [], blank_axes(scaled_axes), middle["duration_s"]
    for column, measure in measures.items():
        axes = next(blanks)
        axes.fill_between(duration_s, low[column], high[column], color=_OURS, lw=0)
        axes.plot(duration_s, middle[column], color=INK, lw=1.6, zorder=3)
        keys = [
            Key(words("validation.records.ours"), INK),
            Key(words("validation.records.our_range"), _OURS, "area"),
        ]
        for number, (group, rows) in enumerate(records.groupby("set", sort=False)):
            style, key = series(number, str(group))
            axes.plot(rows["duration_s"], rows[column], ls="", ms=3.2, mew=0, alpha=0.8, **style)
            keys.append(key)
        axes.set_ylabel(label := measure_axis(words, measure))
        alt = words("validation.records.alt", name=name, measure=label)
        panels.append(finish(axes, alt, name, keys))
    return panels
