"""What is read off a hazard curve: PGAs at return periods, and the paper's power law."""

from collections.abc import Sequence

import numpy as np

from quakelife.units import Floats

DESIGN_RETURN_PERIOD_YEARS = 475.0
_FIT_POINTS = 21


def return_periods(asked_years: Sequence[float]) -> Floats:
    return np.union1d(asked_years, [DESIGN_RETURN_PERIOD_YEARS])


def pga_at(levels_gal: Floats, annual_rates: Floats, periods_years: Floats) -> Floats:
    """The PGA of each return period, interpolated in log-log. It is NaN beyond the curve.

    A rate of 0 has no logarithm, so the last step down to it is a straight line.
    """
    known = annual_rates > 0
    if not known.any():
        return np.full(len(periods_years), np.nan)
    ln_periods, ln_levels = -np.log(annual_rates[known]), np.log(levels_gal[known])
    found = np.exp(np.interp(np.log(periods_years), ln_periods, ln_levels, np.nan, np.nan))
    if (last := np.flatnonzero(known)[-1]) + 1 == len(known):
        return found
    share = 1 - 1 / np.multiply(periods_years, annual_rates[last])
    return np.where(share > 0, levels_gal[last] + share * np.diff(levels_gal)[last], found)


def fit_power_law(
    levels_gal: Floats, annual_rates: Floats, range_gal: Sequence[float]
) -> dict[str, float]:
    """a and b of log10 rate = a - b log10 PGA in gal (eq. 15), and how well the line fits.

    The fit spans the part of the range in which the rate is positive, or else the whole curve.
    """
    x, y = np.log10(levels_gal[annual_rates > 0]), np.log10(annual_rates[annual_rates > 0])
    if len(x) < 2:
        return dict.fromkeys(["a", "b", "from_gal", "to_gal", "worst_factor"], np.nan)
    low, high = np.clip(np.log10(range_gal), x[0], x[-1])
    points = np.linspace(*((low, high) if high > low else (x[0], x[-1])), _FIT_POINTS)
    curve = np.interp(points, x, y)
    middle = (points[0] + points[-1]) / 2
    offsets = points - middle
    slope = offsets @ (curve - curve[0]) / (offsets @ offsets)
    a = curve.mean() - slope * middle
    return {
        "a": a,
        "b": -slope,
        "from_gal": round(10 ** points[0], 6),
        "to_gal": round(10 ** points[-1], 6),
        "worst_factor": 10 ** np.abs(a + slope * points - curve).max(),
    }
