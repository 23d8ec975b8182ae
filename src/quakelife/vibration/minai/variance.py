"""The variance of fatigue damage (eq. 14, 24).

Eq. 14 is a sixfold integral. Here the damage rate at each instant is expanded in Hermite
polynomials of the two whitened state variables. Terms of different degree are uncorrelated, and
free vibration carries those of one degree into each other (Mehler's formula). So one pass through
time gives the double integral.
"""

from math import comb

import numpy as np
from scipy import special

from quakelife.units import Floats
from quakelife.vibration.minai.fatigue import Fatigue
from quakelife.vibration.minai.linearisation import History, free_vibration
from quakelife.vibration.minai.response import Response
from quakelife.vibration.ranges import checked

# The damage rate is even in the state, so odd degrees vanish. The series ends at degree 2a for the
# part that survives averaging over a cycle.
_HIGHEST_DEGREE = 16
_ANGLES = (np.arange(512) + 0.5) * np.pi / 512 - np.pi / 2


def _whitening(response: Response) -> Floats:
    """The Cholesky factors L, for which (η, η′) = L·u with u standard normal."""
    speed, rho = np.sqrt(response.velocity_variance), response.correlation
    entries = np.broadcast_arrays(response.deviation, 0, speed * rho, speed * np.sqrt(1 - rho**2))
    return np.stack(entries, axis=-1).reshape(*entries[0].shape, 2, 2)


def _rate_on_circle(factors: Floats, fatigue: Fatigue) -> Floats:
    """The damage rate of eq. 8 where |u| = 1. Elsewhere it scales as |u|^a."""
    state = np.abs(factors @ np.array([np.cos(_ANGLES), np.sin(_ANGLES)]))
    slope = fatigue.exponent * state[..., 0, :] ** (fatigue.exponent - 1) / fatigue.capacity
    return np.asarray(slope * state[..., 1, :])


def _projection(degree: int, exponent: float) -> Floats:
    """Turns rates on the circle into coefficients of the orthonormal polynomials of one degree."""
    nodes, weights = special.roots_genlaguerre(degree, exponent / 2)
    radius, second = np.sqrt(2 * nodes)[:, None, None], np.arange(degree + 1)
    first = degree - second
    polynomials = special.eval_hermitenorm(first, radius * np.cos(_ANGLES)[:, None])
    polynomials *= special.eval_hermitenorm(second, radius * np.sin(_ANGLES)[:, None])
    norms = np.sqrt(special.factorial(first) * special.factorial(second)) * _ANGLES.size
    return np.asarray(2 ** (exponent / 2) * np.tensordot(weights, polynomials, 1) / norms)


def _carry(correlation: Floats, degree: int) -> Floats:
    """The correlation of one degree's polynomials over a step, from that of u.

    Row j holds the coefficients of (m₀₀ + m₀₁z)^(n−j)·(m₁₀ + m₁₁z)^j, found at the roots of unity.
    """
    powers = np.arange(degree + 1)
    lines = correlation[..., :1] + correlation[..., 1:] * np.exp(2j * np.pi * powers / powers.size)
    values = lines[..., :1, :] ** powers[::-1, None] * lines[..., 1:, :] ** powers[:, None]
    norms = np.sqrt([comb(degree, power) for power in powers])
    return np.asarray(np.fft.fft(values, norm="forward").real * norms[:, None] / norms)


def _growth(coefficients: Floats, carry: Floats, steps: Floats) -> Floats:
    """Twice the covariance of the damage rate with the damage so far (eq. 15), for one degree."""
    memory = np.zeros_like(coefficients)
    for now, step in enumerate(steps):
        start = memory[..., now, :] + coefficients[..., now, :] * step / 2
        carried = (carry[..., now, :, :] @ start[..., None])[..., 0]
        memory[..., now + 1, :] = carried + coefficients[..., now + 1, :] * step / 2
    return np.asarray(2 * np.vecdot(memory, coefficients))


def damage_variance(history: History, fatigue: Fatigue) -> Floats:
    """VΨ at each time of a history, for the equivalent linear oscillator under white noise."""
    checked("quantities.exponent_for_variance", fatigue.exponent, at_least=1, at_most=8)
    steps = np.diff(history.times)
    checked("quantities.step_for_variance", steps, at_most=0.5)
    factors = _whitening(history.response)
    decay = free_vibration(history.frequency[..., :-1], history.damping[..., :-1], steps)
    correlation = np.asarray(
        np.linalg.solve(factors[..., 1:, :, :], decay @ factors[..., :-1, :, :]), dtype=float
    )
    rates = _rate_on_circle(factors, fatigue)
    growth = np.zeros_like(history.frequency)
    for degree in range(2, _HIGHEST_DEGREE + 1, 2):
        coefficients = rates @ _projection(degree, fatigue.exponent)
        growth += _growth(coefficients, _carry(correlation, degree), steps)
    return np.maximum(history.integral(growth), 0)
