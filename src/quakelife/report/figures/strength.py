"""The chance of failure against strength."""

from collections.abc import Mapping

import pandas as pd

from quakelife.report.figures.panel import (
    HALF,
    INK,
    MUTED,
    Key,
    Panel,
    finish,
    log_scale,
    new_axes,
    series,
)
from quakelife.report.words import Words, plain


def strength_curves(
    words: Words, city: str, curves: Mapping[str, pd.DataFrame], target: float, title: str = ""
) -> Panel:
    """A curve for each structure's rows of ``strength/sweep``, and the target across them."""
    axes = new_axes(HALF, words("strength.factor_axis"), words("fragility.initial_state_axis"))
    keys, lowest = [], 100 * target / 30
    for number, (name, rows) in enumerate(curves.items()):
        style, key = series(number, name)
        chances = (100 * rows["collapse_probability"]).clip(lower=lowest / 100)
        axes.plot(rows["strength_factor"], chances, lw=1.5, ms=4, **style)
        keys.append(key)
    axes.axhline(100 * target, color=INK, lw=1.2, ls="--")
    axes.axvline(1, color=MUTED, lw=1.2, ls=":")
    log_scale(axes.yaxis, lowest, 100)
    keys.append(Key(words("strength.target", target=f"{plain(100 * target)}%"), INK, "dash"))
    keys.append(Key(words("strength.own"), MUTED, "dots"))
    return finish(axes, words("strength.alt", city=city), title, keys)
