"""The duration at which reliability drops, and the strength that outlasts a given duration."""

import numpy as np
from scipy import optimize

from quakelife.messages import Message
from quakelife.units import GRAVITY_M_S2
from quakelife.vibration.minai.fatigue import Fatigue, damage_rate
from quakelife.vibration.minai.linearisation import HystereticOscillator, Linearised
from quakelife.vibration.minai.survival import reliability
from quakelife.vibration.ranges import OutOfRangeError, checked
from quakelife.vibration.uncertain import as_uncertain

_LONGEST = 1e100
_DENSITY_RANGE = (1e-9, 1e3)


def critical_duration(state: Linearised, fatigue: Fatigue, target: float = 0.5) -> float:
    """The time τ at which the reliability of a stationary response falls to ``target`` (eq. 84).

    It lies near T*, when the mean damage reaches 1 (eq. 85). It is zero if R(0) is too low.
    """
    checked("quantities.target_reliability", target, above=0, below=1)
    rate = max(float(damage_rate(state.response, fatigue)), 1 / _LONGEST)
    spent = float(as_uncertain(fatigue.damage_limit).quantile(1 - 1e-6)) / rate
    # With nothing left, every zero crossing fails: the target is then passed within this time.
    tail = -np.log(target) / float(state.response.peak_rate)
    shares = np.linspace(0, 1, 1001)
    early, late = np.geomspace(1e-30, 1, 1001), 1 - shares**fatigue.exponent
    times = np.unique([spent * early, spent * shares, spent * late, spent + tail * shares])
    survival = reliability(state.over(times), fatigue)
    return float(np.interp(-np.log(target), -np.log(np.maximum(survival, 1e-300)), times))


def critical_base_shear(
    oscillator: HystereticOscillator,
    fatigue: Fatigue,
    period_s: float,
    duration_s: float,
    spectral_density_m2_s3: float,
    target: float = 0.5,
) -> float:
    """The yield force over weight, cB, at which the shaking lasts the critical duration (eq. 116).

    The ground acceleration has the autocorrelation S₀·δ(t): S₀ is two-sided and per hertz.
    """
    frequency = 2 * np.pi / checked("quantities.period", period_s, above=0)
    duration = frequency * checked("quantities.duration", duration_s, above=0)
    checked("quantities.spectral_density", spectral_density_m2_s3, above=0)

    def margin(log_density: float) -> float:
        lasts = critical_duration(oscillator.stationary(np.exp(log_density)), fatigue, target)
        return float((lasts - duration) / (lasts + duration))

    weakest, strongest = np.log(_DENSITY_RANGE)
    if margin(weakest) < 0 or margin(strongest) > 0:
        low, high = _DENSITY_RANGE
        raise OutOfRangeError(
            Message("vibration.no_critical_level", low=low, high=high, duration=duration_s)
        )
    density = np.exp(optimize.brentq(margin, weakest, strongest, xtol=1e-8))
    return float(np.sqrt(frequency * spectral_density_m2_s3 / density) / GRAVITY_M_S2)
