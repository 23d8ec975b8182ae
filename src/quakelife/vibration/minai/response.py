"""Crossings and peaks of a zero-mean Gaussian response that need not be stationary.

Eq. 54 is misprinted. Its first coefficient is taken from eq. 58, which alone makes it integrate to
1.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from quakelife.messages import Message
from quakelife.units import Floats
from quakelife.vibration.ranges import OutOfRangeError, checked

# Beyond this the gamma function and the powers of a ductility leave the range of a float.
LARGEST_EXPONENT = 50.0


def gaussian_moment(alpha: float, beta: Floats | float) -> Floats:
    """I(α, β, ∞) = ∫ξ^α exp(−βξ²) dξ over ξ > 0 (eq. 41)."""
    half = (alpha + 1) / 2
    return np.asarray(special.gamma(half) / (2 * beta**half))


def erf_moment(alpha: float, beta: Floats | float, gamma: Floats | float) -> Floats:
    """I(α, β, γ) = ∫ξ^α exp(−βξ²) erf(γξ) dξ over ξ > 0 (eq. 34).

    The incomplete beta function gives it for any α > −1, in place of the recurrence of eq. 35–40.
    """
    share = special.betainc(0.5, (alpha + 1) / 2, gamma**2 / (beta + gamma**2))
    return np.asarray(np.sign(gamma) * share * gaussian_moment(alpha, beta))


@dataclass(frozen=True)
class Response:
    """The second moments of ductility η and its rate (eq. 32, 33), at one instant or at many."""

    variance: Floats | float
    velocity_variance: Floats | float
    correlation: Floats | float = 0.0

    def __post_init__(self) -> None:
        checked("quantities.variance", self.variance, above=0)
        checked("quantities.velocity_variance", self.velocity_variance, above=0)
        checked("quantities.correlation", self.correlation, above=-1, below=1)

    @cached_property
    def deviation(self) -> Floats:
        """The standard deviation of η."""
        return np.asarray(np.sqrt(self.variance))

    @cached_property
    def peak_rate(self) -> Floats:
        """N, the peaks per unit time (eq. 43, 46)."""
        ratio = self.velocity_variance / self.variance
        return np.asarray(np.sqrt(ratio * (1 - self.correlation**2)) / (2 * np.pi))

    @cached_property
    def _drift(self) -> Floats:
        """ρ/√(2(1 − ρ²)), which is positive while the response grows."""
        return np.asarray(self.correlation / np.sqrt(2 * (1 - self.correlation**2)))

    def up_crossing_rate(self, level: ArrayLike) -> Floats:
        """I⁺, the upward crossings of a level per unit time (eq. 29)."""
        score = checked("quantities.level", level) / self.deviation
        drift = self._drift * score
        speed = np.exp(-(drift**2)) + np.sqrt(np.pi) * drift * special.erfc(-drift)
        return np.asarray(self.peak_rate * np.exp(-(score**2) / 2) * np.maximum(speed, 0))

    def down_crossing_rate(self, level: ArrayLike) -> Floats:
        """I⁻, the downward crossings of a level per unit time (eq. 30)."""
        return self.up_crossing_rate(-np.asarray(level))

    def crossing_rate(self, level: ArrayLike) -> Floats:
        """The crossings of a level in either direction per unit time (eq. 31)."""
        return self.up_crossing_rate(level) + self.down_crossing_rate(level)

    def exit_rate(self, level: ArrayLike) -> Floats:
        """How often |η| rises through a level per unit time (eq. 78, 79, 90)."""
        return 2 * self.up_crossing_rate(checked("quantities.level", level, at_least=0))

    def peak_density(self, amplitude: ArrayLike) -> Floats:
        """The density of peak amplitudes (eq. 46, 47); Rayleigh's when the response is stationary.

        It integrates to 1, but dips below zero at small amplitudes once |ρ| exceeds 1/√2.
        """
        score = checked("quantities.amplitude", amplitude, at_least=0) / self.deviation
        drift = self._drift * score
        growth = np.sqrt(np.pi) * self._drift * (score**2 - 1) * special.erf(drift)
        shape = score * np.exp(-(drift**2)) + growth
        return np.asarray(np.exp(-(score**2) / 2) * shape / self.deviation)

    def peak_moment(self, exponent: float) -> Floats:
        """J, the mean of a power of the peak amplitude (eq. 48, 49)."""
        checked("quantities.exponent", exponent, above=0, at_most=LARGEST_EXPONENT)
        steady = gaussian_moment(exponent - 1, 1 / (2 * (1 - self.correlation**2)))
        growth = np.sqrt(np.pi) * self._drift * erf_moment(exponent, 0.5, self._drift)
        return np.asarray(exponent * self.deviation**exponent * (steady + growth))


@dataclass(frozen=True)
class WideBandResponse:
    """The 3 × 3 covariance of η, its velocity and its acceleration (eq. 51), or a stack of them.

    Its peak density is never negative. It needs a finite acceleration, so filtered noise.
    """

    covariance: ArrayLike

    def __post_init__(self) -> None:
        matrix = checked("quantities.covariance", self.covariance)
        if matrix.shape[-2:] != (3, 3) or not np.allclose(matrix, matrix.mT, rtol=1e-9):
            raise OutOfRangeError(Message("vibration.not_symmetric"))
        if np.linalg.eigvalsh(matrix).min() <= 0:
            raise OutOfRangeError(Message("vibration.not_positive_definite"))

    @cached_property
    def _parameters(self) -> tuple[Floats, Floats, Floats]:
        """N, ν and κ (eq. 53, 55), from the adjugate A of the covariance (eq. 56)."""
        matrix = np.asarray(self.covariance, dtype=float)
        determinant = np.linalg.det(matrix)
        adjugate = np.linalg.inv(matrix) * determinant[..., None, None]
        a11, a13, a33 = adjugate[..., 0, 0], adjugate[..., 0, 2], adjugate[..., 2, 2]
        minor = determinant * matrix[..., 1, 1]  # equals a11·a33 − a13², without the cancellation
        nu, kappa = np.sqrt(minor / (determinant * a33)), a13 / np.sqrt(minor)
        rate = (1 + kappa / np.hypot(1, kappa)) * np.sqrt(a11) / (4 * np.pi * nu**2 * a33)
        return rate, nu, kappa

    @property
    def peak_rate(self) -> Floats:
        """N, the maxima above zero per unit time (eq. 53)."""
        return self._parameters[0]

    def peak_density(self, amplitude: ArrayLike) -> Floats:
        """The density of the maxima above zero (eq. 53, 54)."""
        _, nu, kappa = self._parameters
        score = nu * checked("quantities.amplitude", amplitude, at_least=0)
        ripples = np.sqrt(2 / np.pi) * np.exp(-(1 + kappa**2) * score**2 / 2)
        swells = 2 * kappa * score * np.exp(-(score**2) / 2) * special.ndtr(kappa * score)
        return np.asarray(nu * (ripples + swells) / (np.hypot(1, kappa) + kappa))

    def peak_moment(self, exponent: float) -> Floats:
        """J, the mean of a power of the peak amplitude (eq. 58)."""
        checked("quantities.exponent", exponent, above=0, at_most=LARGEST_EXPONENT)
        _, nu, kappa = self._parameters
        ripples = np.sqrt(2 / np.pi) * gaussian_moment(exponent, (1 + kappa**2) / 2)
        swells = gaussian_moment(exponent + 1, 0.5) + erf_moment(exponent + 1, 0.5, kappa / 2**0.5)
        return np.asarray((ripples + kappa * swells) / (np.hypot(1, kappa) + kappa) / nu**exponent)
