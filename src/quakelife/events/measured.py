"""Shaking that was measured at a site, as evidence that updates the estimate.

A reading belongs to the earthquake that should have shaken the site most on that day, local or UTC.
The ln of a site's measures in one earthquake are jointly normal, with the laws' means and sigmas,
and with Baker and Jayaram's (2008) correlations. Each reading narrows that law in turn.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from quakelife.events.quakes import usual_reach_km
from quakelife.geo.sphere import positions_km, signed_deg
from quakelife.hazard.laws.components import to_one_direction
from quakelife.measures import PEAK_PERIODS_S, Measure, correlation
from quakelife.units import Floats

# Shaking arrives minutes after an earthquake begins, and a zone's clock is not the sun's.
_SLACK_DAYS, _ZONE_SLACK_DAYS = 5 / 1440, 1.5 / 24
# In ln. An instrument seldom stands on the pier's own ground. This is a judgement.
_READING_ERROR = 0.2
# In ln. Records scatter at least this much about any law, whatever sigma it states.
_LEAST_SIGMA = 0.5
# A reading more sigmas than this from its estimate shows that every measure's level is wrong.
_MOST_SIGMAS = 2.0


class Reading(NamedTuple):
    """The shaking that was measured in one event, in the larger horizontal component."""

    event: int
    measure: Measure
    level: float
    half_width: float = 0.0
    """A class of JMA's scale reaches this far on either side of its level."""


class ShakingEstimate(NamedTuple):
    """A normal law on a measure's normal scale: the ln of a motion, or JMA's intensity."""

    measure: Measure
    mean: float
    sigma: float
    is_in_one_direction: bool = True
    """If it is spectral. Otherwise it is in the law's own component."""

    def as_shock(self) -> tuple[float, float]:
        """The mean and the sigma of the ln of its amplitude."""
        return self.measure.to_ln_amplitude(self.mean, self.sigma)


def of_shock(measure: Measure, mean: float, sigma: float) -> ShakingEstimate:
    """From the mean and the sigma of the ln of a shock's amplitude."""
    return ShakingEstimate(measure, *measure.from_ln_amplitude(mean, sigma), measure.is_band)


def events_at(events: pd.DataFrame, day: float, half_days: float, longitude: float) -> pd.DataFrame:
    """Those at about a time. A date with no time of day may be the place's own or UTC's."""
    ends = day + (half_days + _SLACK_DAYS) * np.array([-1, 1])
    if half_days >= 0.5:
        ahead = float(signed_deg(longitude)) / 360
        ends += min(-ahead - _ZONE_SLACK_DAYS, 0), max(-ahead + _ZONE_SLACK_DAYS, 0)
    return events[events["days_from_1970"].between(*ends)]


def event_of(
    events: pd.DataFrame, day: float, half_days: float, latitude: float, longitude: float
) -> int | None:
    """Of the events at about a time, the one that should have shaken a place most."""
    then = events_at(events, day, half_days, longitude)
    epicentres = positions_km(then["latitude"], then["longitude"])
    apart_km = np.linalg.norm(epicentres - positions_km(latitude, longitude), axis=1)
    reach_km = usual_reach_km(then["magnitude"].to_numpy())
    nearness = np.where(
        apart_km < reach_km, reach_km / np.hypot(apart_km, then["depth_km"] + 10), 0
    )
    return int(then.index[int(nearness.argmax())]) if nearness.any() else None


def updated(
    estimates: Sequence[ShakingEstimate], readings: Sequence[Reading]
) -> list[ShakingEstimate]:
    """The estimates given the readings, each of whose measures is among them.

    The first estimate of a measure that was read is, if spectral, of one arbitrary direction.
    """
    measures = [each.measure for each in estimates]
    ln_per_unit = np.array([measure.ln_per_unit for measure in measures])
    mean = ln_per_unit * [each.mean for each in estimates]
    sigma = np.maximum(ln_per_unit * [each.sigma for each in estimates], _LEAST_SIGMA)
    # No reading tells which way the pier faces, so that scatter stays as it is.
    is_turned = [each.is_in_one_direction for each in estimates]
    of_direction = np.array([_direction(measure)[1] for measure in measures]) * is_turned
    shared = np.sqrt(sigma**2 - of_direction**2)
    covariance = np.outer(shared, shared) * _correlations(measures)
    for reading in readings:
        row = measures.index(reading.measure)
        low, high = _ln_bounds(reading)
        gap = np.clip(mean[row], low, high) - mean[row]
        covariance += max((gap / _MOST_SIGMAS) ** 2 - covariance[row, row] - _READING_ERROR**2, 0)
        variance = covariance[row, row] + _READING_ERROR**2
        read_mean, read_variance = _within(low, high, mean[row], variance)
        gain = covariance[row] / variance
        mean = mean + gain * (read_mean - mean[row])
        covariance = covariance - np.outer(gain, gain) * (variance - read_variance)
    sigma = np.sqrt(np.diag(covariance) + of_direction**2)
    return list(map(ShakingEstimate, measures, mean / ln_per_unit, sigma / ln_per_unit, is_turned))


def ratio_to(estimate: ShakingEstimate, reading: Reading) -> float:
    """How many times the estimated motion a reading is, at the nearer end of its class."""
    ln_estimate = estimate.measure.ln_per_unit * estimate.mean
    return float(np.exp(np.clip(ln_estimate, *_ln_bounds(reading)) - ln_estimate))


def _ln_bounds(reading: Reading) -> tuple[float, float]:
    """Those of the reading, on the scale and in the direction of its estimate."""
    measure, ends = reading.measure, reading.level + reading.half_width * np.array([-1, 1])
    low, high = measure.ln_per_unit * measure.normal_scale(ends) + _direction(measure)[0]
    return low, high


def _direction(measure: Measure) -> tuple[float, float]:
    """The shift and the scatter in ln, from the larger component to an arbitrary one."""
    return to_one_direction("larger", measure.central_period_s) if measure.periods_s else (0, 0)


def _within(low: float, high: float, mean: float, variance: float) -> tuple[float, float]:
    """The mean and the variance of a normal value that is known to lie between two bounds."""
    if low == high:
        return low, 0.0
    from scipy.stats import truncnorm  # which is slow to import, and few studies have readings

    sigma = np.sqrt(variance)
    law = truncnorm((low - mean) / sigma, (high - mean) / sigma, mean, sigma)
    return float(law.mean()), float(law.var())


def _correlations(measures: Sequence[Measure]) -> Floats:
    """Between the ln of the measures. A band is the mean over its periods."""
    periods_s = [x.periods_s or (PEAK_PERIODS_S[x.kind],) for x in measures]
    counts = np.array([len(each) for each in periods_s])
    weights = np.repeat(np.diag(1 / counts), counts, axis=1)  # (measures, periods)
    covariance = weights @ correlation(np.concatenate(periods_s)) @ weights.T
    sigma = np.sqrt(np.diag(covariance))
    return np.asarray(covariance / np.outer(sigma, sigma))
