"""Equivalent linearisation of a yielding oscillator under modulated noise (eq. 109–115)."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy import integrate, optimize

from quakelife.messages import Message
from quakelife.units import Floats
from quakelife.vibration.minai.loops import Loop
from quakelife.vibration.minai.response import Response
from quakelife.vibration.ranges import OutOfRangeError, checked

# The variance of an oscillator at rest. It keeps the ratios of moments defined.
_AT_REST = 1e-30
_LARGEST_DEVIATION = 1e4
_MOST_STEPS = 200_000

# Peak amplitudes in standard deviations, crowded towards zero where a strong response yields.
_ROOTS = (np.arange(160) + 0.5) / 160
_SCORES, _SCORE_WIDTHS = 7 * _ROOTS**2, 14 * _ROOTS / _ROOTS.size
_TABLE_AMPLITUDES = np.geomspace(1e-3, 1e5, 3201)
_TABLE_LN_STEP = np.log(_TABLE_AMPLITUDES[1] / _TABLE_AMPLITUDES[0])


@dataclass(frozen=True)
class History:
    """A response with its equivalent frequency ωe and damping ratio he; time is the last axis."""

    times: Floats
    response: Response
    frequency: Floats
    damping: Floats

    def integral(self, rate: Floats) -> Floats:
        """The running integral of a rate over time."""
        return np.asarray(integrate.cumulative_trapezoid(rate, self.times, initial=0))


@dataclass(frozen=True)
class Linearised:
    """A stationary response with its equivalent frequency ωe and damping ratio he (eq. 115)."""

    response: Response
    frequency: float
    damping: float

    def over(self, times: ArrayLike) -> History:
        """The history of a response that is stationary from the first of these times."""
        instants = np.atleast_1d(checked("quantities.time", times))
        checked("quantities.step_between_times", np.diff(instants), above=0)
        ones = np.ones_like(instants)
        response = Response(self.response.variance * ones, self.response.velocity_variance * ones)
        return History(instants, response, self.frequency * ones, self.damping * ones)


def free_vibration(frequency: Floats, damping: Floats, step: Floats | float) -> Floats:
    """The matrices that carry displacement and velocity over a step, overdamped or not."""
    decay = damping * frequency
    angle = np.sqrt(frequency**2 - decay**2 + 0j) * step
    fading = np.exp(-decay * step)
    cosine, sine = fading * np.cos(angle).real, fading * step * np.sinc(angle / np.pi).real
    entries = [cosine + decay * sine, sine, -(frequency**2) * sine, cosine - decay * sine]
    return np.stack(entries, axis=-1).reshape(*cosine.shape, 2, 2)


def _advance(
    covariance: Floats, frequency: Floats, damping: Floats, noise: Floats, step: float
) -> Floats:
    """One step of the covariance: free decay, and the noise taken in by Simpson's rule."""
    half = free_vibration(frequency, damping, step / 2)
    whole = half @ half
    early, midway, late = whole[..., 1:], half[..., 1:], np.array([[0.0], [1.0]])
    intake = (early @ early.mT + 4 * midway @ midway.mT + late @ late.T) * step / 6
    return np.asarray(whole @ covariance @ whole.mT + noise[..., None, None] * intake)


def _response_of(covariance: Floats) -> Response:
    variance, velocity_variance = covariance[..., 0, 0] + _AT_REST, covariance[..., 1, 1] + _AT_REST
    correlation = covariance[..., 0, 1] / np.sqrt(variance * velocity_variance)
    return Response(variance, velocity_variance, np.clip(correlation, -1 + 1e-9, 1 - 1e-9))


@dataclass(frozen=True)
class HystereticOscillator:
    """η″ + 2hη′ + φ(η) = −a(τ)w(τ), with viscous ``damping`` h and a stable ``loop`` φ (eq. 112).

    The noise w has the autocorrelation s₀·δ(τ): s₀ is two-sided and per cycle.
    """

    damping: float
    loop: Loop

    def __post_init__(self) -> None:
        checked("quantities.damping_ratio", self.damping, above=0, below=1)

    @cached_property
    def _cycle_lines(self) -> list[tuple[Floats, Floats]]:
        """The lines that join the table's points, for the stiffness and for the loss stiffness."""
        stiffness, loss = self.loop.coefficients(_TABLE_AMPLITUDES)
        checked("quantities.loop_initial_stiffness", stiffness[0], above=0.95, below=1.05)
        lines = []
        for column in (stiffness, loss):
            slopes = np.diff(column) / np.diff(_TABLE_AMPLITUDES)
            lines.append((column[:-1] - slopes * _TABLE_AMPLITUDES[:-1], slopes))
        return lines

    def _averages(self, deviation: Floats, correlation: Floats) -> tuple[Floats, Floats]:
        """Stiffness and loss stiffness, averaged over the peak amplitudes (eq. 110)."""
        checked("quantities.ductility_deviation", deviation, below=_LARGEST_DEVIATION)
        density = Response(1.0, 1.0, correlation[..., None]).peak_density(_SCORES)
        # The negative dip of eq. 47 in a fast-growing response could give a negative stiffness.
        weights = np.maximum(density, 0) * _SCORE_WIDTHS
        weights /= weights.sum(axis=-1, keepdims=True)
        # The table is even in the logarithm, so an amplitude's row needs no search.
        amplitudes = np.maximum(deviation[..., None] * _SCORES, _TABLE_AMPLITUDES[0])
        rows = (np.log(amplitudes / _TABLE_AMPLITUDES[0]) / _TABLE_LN_STEP).astype(np.intp)
        moments = weights * amplitudes
        stiffness, loss = (
            np.vecdot(weights, intercepts.take(rows)) + np.vecdot(moments, slopes.take(rows))
            for intercepts, slopes in self._cycle_lines
        )
        return stiffness, loss

    def equivalent(self, response: Response) -> tuple[Floats, Floats]:
        """The frequency ωe and damping ratio he that fit a response (eq. 109, 110, 115)."""
        stiffness, loss = self._averages(response.deviation, np.asarray(response.correlation))
        frequency = np.sqrt(stiffness)
        # Eq. 109 tends to zero in a heavily damped decay, where the dashpot would grow for ever.
        cycling = np.maximum(2 * np.pi * response.peak_rate, frequency / 2)
        dashpot = 2 * self.damping + loss / cycling
        return frequency, dashpot / (2 * frequency)

    def _steady(self, deviation: float) -> Linearised:
        stiffness, _ = self._averages(np.asarray(deviation), np.zeros(()))
        response = Response(deviation**2, float(stiffness) * deviation**2)
        frequency, damping = self.equivalent(response)
        return Linearised(response, float(frequency), float(damping))

    def stationary(self, spectral_density: float) -> Linearised:
        """The state in which damping spends what white noise of density s₀ brings."""

        def imbalance(log_deviation: float) -> float:
            state = self._steady(np.exp(log_deviation))
            spent = 4 * state.damping * state.frequency * state.response.velocity_variance
            return float(np.log(spent / spectral_density))

        checked("quantities.spectral_density", spectral_density, at_least=1e-12)
        highest = np.log(0.99 * _LARGEST_DEVIATION)
        if imbalance(highest) < 0:
            raise OutOfRangeError(
                Message(
                    "vibration.density_too_high", density=spectral_density, limit=_LARGEST_DEVIATION
                )
            )
        return self._steady(np.exp(optimize.brentq(imbalance, np.log(1e-8), highest)))

    def from_rest(
        self,
        spectral_density: ArrayLike,
        duration: float,
        envelope: Callable[[Floats], Floats] = np.ones_like,
        spectrum: Callable[[Floats], Floats] = np.ones_like,
        step: float = 0.1,
    ) -> History:
        """Step the covariance through time, for one spectral density s₀ or an array of them.

        ``envelope`` is a(τ). For noise that is not white, ``spectrum`` multiplies s₀ by a function
        of the equivalent frequency. The coefficients are held over each ``step``.
        """
        density = checked("quantities.spectral_density", spectral_density, at_least=0)
        checked("quantities.step", step, above=0, at_most=1)
        checked("quantities.duration", duration, above=0, at_most=_MOST_STEPS * step)
        times = np.linspace(0, duration, int(np.ceil(duration / step)) + 1)
        midpoints = (times[1:] + times[:-1]) / 2
        power = np.broadcast_to(
            checked("quantities.envelope", envelope(midpoints)) ** 2, midpoints.shape
        )
        covariance = np.zeros((*density.shape, times.size, 2, 2))
        frequency, damping = np.empty((2, *density.shape, times.size))
        for now in range(times.size):
            current = covariance[..., now, :, :]
            fit = frequency[..., now], damping[..., now] = self.equivalent(_response_of(current))
            if now < power.size:
                noise = (
                    density
                    * power[now]
                    * checked("quantities.spectrum", spectrum(fit[0]), at_least=0)
                )
                covariance[..., now + 1, :, :] = _advance(current, *fit, noise, times[1])
        return History(times, _response_of(covariance), frequency, damping)
