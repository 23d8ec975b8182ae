"""Curves of one measure estimated from those of others, where no law of spectra can be asked.

At each rate of exceedance, the levels that are known say how far the site's spectrum stands above
that of a typical earthquake. That excess is interpolated over the periods.

That earthquake is 30 km away, and grows from M6 to M7.8 as the rate falls. Spectral curves are used
first, then PGV, then intensity, and last PGA.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import ndtr

from quakelife.errors import InputError
from quakelife.hazard.laws import Horizontal, Scenario, morikawa_fujiwara_2013
from quakelife.hazard.laws.components import to_one_direction
from quakelife.hazard.prediction import moments
from quakelife.measures import DURATION_EDGES_S, PGA, Curve, Measure, period_weights
from quakelife.units import Floats

# Rarer shaking comes from larger earthquakes: log10 of return periods, and their magnitudes.
_LOG_YEARS, _MAGNITUDES = [0.0, 3.5], [6.0, 7.8]
_TYPICAL_KM = 30.0
_PGA_PERIOD_S = 0.03
_DURATION_SIGMA = 0.7
# In log–log, a hazard curve steepens by about this much each time that its level grows e-fold.
_BEND = 0.25
_FLATTEST_SLOPE = 0.5
# A curve is extended unless it spans these annual rates.
_AMPLE_RATES = (1e-5, 0.1)


@dataclass(frozen=True)
class LawFallbacks:
    """What curves do not say: how they combine the components, and the shocks' median duration."""

    component: Horizontal = "geometric_mean"
    duration_s: float = 12

    @property
    def shares(self) -> Floats:
        below = ndtr(np.log(DURATION_EDGES_S[1:-1] / self.duration_s) / _DURATION_SIGMA)
        return np.asarray(np.diff(below, prepend=0, append=1))


def band_over_pga(scenario: Scenario, band: Measure, component: Horizontal) -> Floats:
    """The ln of a known earthquake's shock in a band, over its PGA."""
    ln_band = moments(morikawa_fujiwara_2013, scenario, band)[0]
    ln_pga = moments(morikawa_fujiwara_2013, scenario, PGA)[0]
    return ln_band - ln_pga + to_one_direction(component, band.central_period_s)[0]


def estimated_shocks(
    curves: Sequence[Curve], band: Measure, vs30_m_s: float, fallbacks: LawFallbacks
) -> tuple[Curve, str]:
    """One city's curve in a band, by class of duration, and the measures that it came from."""
    curve = estimated(curves, band, vs30_m_s)
    shift, _ = to_one_direction(fallbacks.component, band.central_period_s)
    rates = fallbacks.shares[:, None] * curve.annual_rates
    basis = ", ".join(known.measure.name for known in _basis(curves, band))
    return replace(curve, levels=curve.levels * np.exp(shift), annual_rates=rates), basis


def between_periods(shorter: Curve, longer: Curve, measure: Measure) -> Curve:
    """The curve at a period between those of two others: at each rate, straight in log–log."""
    pair = [shorter, longer]
    rates, ln_levels = _shared_rates(pair), []
    given = np.concatenate([curve.annual_rates for curve in pair])
    # The curves bend at their own points. Rates that differ only by rounding count as one.
    given = given[(given < rates[0]) & (given > rates[-1])]
    rarity = np.unique(-np.log(np.r_[rates[0], given, rates[-1]]).round(9))
    for curve in pair:
        known = curve.annual_rates > 0
        known_rarity = -np.log(curve.annual_rates[known])
        ln_levels.append(np.interp(rarity, known_rarity, np.log(curve.levels[known])))
    levels = np.exp(_weights(measure, pair) @ ln_levels)
    return Curve(shorter.city, levels, np.exp(-rarity), measure=measure)


def estimated(curves: Sequence[Curve], measure: Measure, vs30_m_s: float) -> Curve:
    """One city's curve of PGA, or of a spectral acceleration or an average of them."""
    basis = _basis(curves, measure)
    # Among the short periods, even rare levels come from moderate earthquakes near by.
    short = measure == PGA and basis[0].measure.kind == "sa" and _period_s(basis[0].measure) < 0.25
    magnitudes = _MAGNITUDES[:1] * 2 if short else _MAGNITUDES

    def typical(measure: Measure, rates: Floats) -> Floats:
        magnitude = np.interp(-np.log10(np.maximum(rates, 1e-30)), _LOG_YEARS, magnitudes)
        scenario = Scenario("crustal", magnitude, np.array([_TYPICAL_KM]), 10.0, 0, vs30_m_s)
        return moments(morikawa_fujiwara_2013, scenario, measure)[0]

    def excess(curve: Curve) -> Floats:
        above = curve.measure.normal_scale(curve.levels) - typical(
            curve.measure, curve.annual_rates
        )
        return above * curve.measure.ln_per_unit

    if len(basis) == 1:
        curve, above = basis[0], excess(basis[0])
    else:
        rates, excesses = _shared_rates(basis), []
        for known in basis:
            positive = known.annual_rates > 0
            rarity = -np.log(known.annual_rates[positive])
            excesses.append(np.interp(-np.log(rates), rarity, excess(known)[positive]))
        curve, above = Curve(basis[0].city, rates, rates), _weights(measure, basis) @ excesses
    ln_levels = typical(measure, curve.annual_rates) + above
    # A larger typical earthquake must not take a rarer level below a commoner one.
    ln_levels = np.maximum.accumulate(ln_levels) + 1e-9 * np.arange(len(ln_levels))
    return replace(curve, levels=np.exp(ln_levels), measure=measure)


def _basis(curves: Sequence[Curve], measure: Measure) -> list[Curve]:
    """The curves that say most about a measure. Those of acceleration come in order of period."""
    if same := [curve for curve in curves if curve.measure == measure]:
        return same
    if any(curve.measure.kind == "sa" for curve in curves):
        by_period = {_period_s(x.measure): x for x in curves if x.measure.kind in ("pga", "sa")}
        ordered = [by_period[period_s] for period_s in sorted(by_period)]
        return [x for x, weight in zip(ordered, _weights(measure, ordered), strict=True) if weight]
    return [min(curves, key=lambda curve: ["pgv", "jma", "pga"].index(curve.measure.kind))]


def _weights(measure: Measure, ordered: Sequence[Curve]) -> Floats:
    known_s = np.array([_period_s(curve.measure) for curve in ordered])
    wanted_s = np.array(measure.periods_s or [_PGA_PERIOD_S])
    return np.asarray(period_weights(wanted_s, known_s).mean(axis=0).round(9))


def _period_s(measure: Measure) -> float:
    return measure.central_period_s if measure.periods_s else _PGA_PERIOD_S


def _shared_rates(curves: Sequence[Curve]) -> Floats:
    """Falling rates, about a quarter of a decade apart, over the range that all the curves span."""
    positive = [curve.annual_rates[curve.annual_rates > 0] for curve in curves]
    highest, lowest = (
        min(x.max(initial=0) for x in positive),
        max(x.min(initial=np.inf) for x in positive),
    )
    if not lowest < highest:
        names = " and ".join(curve.measure.name for curve in curves)
        raise InputError(
            f"The curves of {names} in {curves[0].city} share no range of rates, so they make no "
            "spectrum. Give them over the same return periods."
        )
    return np.geomspace(highest, lowest, int(4 * np.log10(highest / lowest)) + 2)


def extended(curve: Curve) -> Curve:
    """A curve that goes on past the ends that stop short, bending as hazard curves do."""
    if np.count_nonzero(curve.annual_rates) < 2:
        return curve
    unit = curve.measure.ln_per_unit
    x, rates = curve.measure.normal_scale(curve.levels) * unit, curve.annual_rates
    if rates[0] < _AMPLE_RATES[1] and rates[1] > 0:
        slope = np.log(rates[0] / rates[1]) / (x[1] - x[0]) - _BEND * (x[1] - x[0]) / 2
        steps = np.arange(0.5, 4.1, 0.5)
        slopes = np.maximum(slope - _BEND * (steps - 0.25), min(_FLATTEST_SLOPE, max(slope, 0)))
        x, rates = (
            np.r_[x[0] - steps[::-1], x],
            np.r_[rates[0] * np.exp(np.cumsum(slopes / 2))[::-1], rates],
        )
    if rates[-1] > _AMPLE_RATES[0]:
        slope = np.log(rates[-2] / rates[-1]) / (x[-1] - x[-2]) + _BEND * (x[-1] - x[-2]) / 2
        steps = np.arange(0.5, 2.6, 0.5)
        x, rates = (
            np.r_[x, x[-1] + steps],
            np.r_[rates, rates[-1] * np.exp(-slope * steps - _BEND * steps**2 / 2)],
        )
    levels = x / unit if curve.measure.kind == "jma" else np.exp(x)
    return (
        curve if len(x) == len(curve.levels) else replace(curve, levels=levels, annual_rates=rates)
    )
