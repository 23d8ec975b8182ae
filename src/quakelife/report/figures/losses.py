"""The portfolio's loss curve."""

import pandas as pd

from quakelife.report.figures.panel import ACCENT, HALF, Key, Panel, finish, log_scale, new_axes
from quakelife.report.words import Words

_MARK = "#d55e00"
_YEARS = 10, 10_000


def loss_curve(words: Words, curve: pd.DataFrame, summary: pd.DataFrame, currency: str) -> Panel:
    """The loss against its return period, as an owner reads it."""
    label = words("losses.loss_axis", unit=currency or words("portfolio.money"))
    axes = new_axes(HALF, words("losses.period_axis"), label, left=76)
    periods = summary["return_period_years"]
    ends = min(_YEARS[0], periods.min() / 2), max(_YEARS[1], periods.max() * 2)
    curve = curve[curve["annual_rate"] > 0]
    years = 1 / curve["annual_rate"]
    axes.plot(years, curve["loss"], color=ACCENT)
    axes.plot(periods, summary["loss"], "D", color=_MARK, ms=7, clip_on=False)
    log_scale(axes.xaxis, *ends)
    highest = max(curve["loss"][years <= ends[1]].to_numpy().max(initial=0), summary["loss"].max())
    axes.set_ylim(0, 1.08 * highest or 1)
    keys = [Key(words("losses.curve"), ACCENT), Key(words("losses.marks"), _MARK, "sign", "◆")]
    return finish(axes, words("losses.alt"), keys=keys)
