"""The hazard beside published spectra, felt shaking and PEER's curves."""

import numpy as np
import pandas as pd
from matplotlib.ticker import FixedLocator

from quakelife.report.figures.panel import (
    ACCENT,
    BAND,
    HALF,
    INK,
    THIRD,
    Key,
    Panel,
    finish,
    log_scale,
    new_axes,
    series,
)
from quakelife.report.results import DESIGN_PERIOD_YEARS
from quakelife.report.words import Words

CLOSE = 1.35
_MOST_SERIES = 12
_LEAST_PROBABILITY = 1e-6


def spectra(words: Words, rows: pd.DataFrame) -> list[Panel]:
    """Ours against theirs, and the ratio by period at the return period that has most values."""
    rows = rows[rows["ratio"].notna()]
    if rows.empty:
        return []
    usual = rows["return_period_years"].mode()
    years = DESIGN_PERIOD_YEARS if (usual == DESIGN_PERIOD_YEARS).any() else usual.iloc[0]
    both = new_axes(HALF, words("validation.axes.published"), words("validation.axes.ours"))
    by_period = new_axes(HALF, words("axes.period"), words("validation.axes.ratio"))
    values = rows[["sa_gal", "our_sa_gal"]].to_numpy()
    ends = np.array([values.min() / 1.3, values.max() * 1.3])
    periods = rows["period_s"].min() / 1.2, rows["period_s"].max() * 1.2
    for axes, x, y in ((both, ends, ends), (by_period, np.array(periods), np.ones(2))):
        axes.fill_between(x, y / CLOSE, y * CLOSE, color=BAND, lw=0)
        axes.plot(x, y, color=INK, lw=1)
        log_scale(axes.xaxis, *x)
    keys = []
    for number, (city, own) in enumerate(rows.groupby("city", sort=False)):
        style, key = series(number, str(city))
        both.plot(own["sa_gal"], own["our_sa_gal"], ls="", ms=4.5, **style)
        for _, line in (
            own[own["return_period_years"] == years].sort_values("period_s").groupby("station")
        ):
            by_period.plot(line["period_s"], line["ratio"], lw=1.1, ms=4.5, **style)
        keys.append(key)
    keys = keys[: _MOST_SERIES * (len(keys) <= _MOST_SERIES)]
    log_scale(both.yaxis, *ends)
    reach = max(np.exp(np.abs(np.log(rows["ratio"])).max()) * 1.1, 2.1)
    log_scale(by_period.yaxis, 1 / reach, reach)
    titles = words("validation.spectra.all"), words("hazard.period", years=f"{years:,.0f}")
    return [
        finish(axes, words("validation.spectra.alt", name=title), title, keys)
        for axes, title in zip((both, by_period), titles, strict=True)
    ]


def counts(words: Words, rows: pd.DataFrame, intensity: int) -> Panel:
    """On a scale of square roots, where a count's sampling error is the same at any size."""
    axes = new_axes(HALF, words("validation.axes.expected"), words("validation.axes.observed"))
    most = rows[["expected", "observed"]].to_numpy(float).max(initial=1) * 1.15
    axes.plot([0, most], [0, most], color=INK, lw=1)
    axes.plot(
        rows["expected"],
        rows["observed"],
        "o",
        ms=4.5,
        mew=0,
        color=ACCENT,
        alpha=0.6,
        clip_on=False,
    )
    formatter, roots = axes.xaxis.get_major_formatter(), (lambda x: np.sqrt(np.abs(x)), np.square)
    axes.set_xscale("function", functions=roots)
    axes.set_yscale("function", functions=roots)
    axes.set(xlim=(0, most), ylim=(0, most))
    ticks = [
        0,
        *[x * 10**power for power in range(6) for x in (1, 2, 5) if x * 10**power < most][-5:],
    ]
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(FixedLocator(ticks))
        axis.set_major_formatter(formatter)
    title = words("validation.felt.title", intensity=intensity)
    return finish(axes, words("validation.felt.alt", name=title), title)


def reliability(words: Words, bins: pd.DataFrame, intensity: int) -> Panel:
    """By estimate, how often an intensity was reached, and how often it should have been."""
    axes = new_axes(HALF, words("validation.axes.estimated"), words("validation.axes.reached"))
    ours, theirs = (
        100 * bins[f"{x}_{intensity}"] / bins["pairs"] for x in ("expected", "observed")
    )
    axes.plot(bins["estimated"], ours, color=ACCENT)
    axes.plot(bins["estimated"], theirs, "o", color=INK, clip_on=False)
    axes.set_ylim(0, 102)
    keys = [
        Key(words("validation.felt.expected"), ACCENT),
        Key(words("validation.felt.observed"), INK, "sign", "●"),
    ]
    title = words("validation.felt.title", intensity=intensity)
    return finish(axes, words("validation.replayed.alt", name=title), title, keys)


def peer_case(words: Words, case: str, rows: pd.DataFrame) -> Panel:
    axes = new_axes(THIRD, words("validation.axes.pga_g"), words("validation.axes.probability"))
    for _, own in rows.sort_values("pga_g").groupby("site"):
        ours, theirs = (own[x].where(own[x] > 0) for x in ("our_probability", "annual_probability"))
        axes.plot(own["pga_g"], ours, color=ACCENT, lw=1)
        axes.plot(own["pga_g"], theirs, "o", ms=2.6, mew=0, color=INK)
    axes.set_xlim(0, rows["pga_g"].max() * 1.03)
    log_scale(axes.yaxis, _LEAST_PROBABILITY, 0.1)
    title = f"{case}: {words(f'validation.peer.cases.{case}')}"
    keys = [
        Key(words("validation.peer.ours"), ACCENT),
        Key(words("validation.peer.theirs"), INK, "sign", "●"),
    ]
    return finish(axes, words("validation.peer.alt", name=title), title, keys)
