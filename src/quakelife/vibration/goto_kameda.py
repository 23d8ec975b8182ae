"""Goto and Kameda's count of how often a random response rises through a level.

The response y is that of a linear oscillator, stationary under white noise. Levels are in standard
deviations of y, times in natural periods, and rates and densities per period.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import fft, special

from quakelife.units import Floats
from quakelife.vibration.ranges import checked

__all__ = ["LevelCrossings", "Passages"]

# Shorter lags, in periods, are read as this one. The rates have settled to their limits by then,
# and the covariance of two instants is not yet singular.
_SHORTEST_LAG = 1e-4
_MOST_STEPS = 2_000_000


def _bell(score: Floats | float) -> Floats:
    return np.asarray(np.exp(-np.square(score) / 2) / np.sqrt(2 * np.pi))


def _speed_weighted_cdf(offset: Floats, slope: Floats) -> Floats:
    """The mean of Φ(offset + slope·v) over the Rayleigh law of the speed v at a crossing."""
    norm = np.hypot(1, slope)
    turn = slope / norm * np.exp(-((offset / norm) ** 2) / 2) * special.ndtr(-offset * slope / norm)
    return np.asarray(special.ndtr(offset) + turn)


def _positive_product(first: Floats, second: Floats, rho: Floats) -> Floats:
    """E[max(U, 0)·max(V, 0)] for unit normals with these means and correlation."""
    first, second = (np.where(np.abs(mean) < 1e-12, 1e-12, mean) for mean in (first, second))
    root = np.sqrt(1 - rho**2)
    first_rest, second_rest = (first - rho * second) / root, (second - rho * first) / root
    both_positive = (
        (special.ndtr(first) + special.ndtr(second) - (first * second < 0)) / 2
        - special.owens_t(first, second_rest / first)
        - special.owens_t(second, first_rest / second)
    )
    product = (
        (first * second + rho) * both_positive
        + first * _bell(second) * special.ndtr(first_rest)
        + second * _bell(first) * special.ndtr(second_rest)
        + root * _bell(first) * _bell(second_rest)
    )
    return np.asarray(np.maximum(product, 0))


@dataclass(frozen=True)
class Passages:
    """Densities of the time of the n-th crossing (eq. 1). Row n − 1 is the n-th; time is last."""

    times: Floats
    from_below: Floats
    """pₙ, given |y(0)| ≤ Y."""
    from_above: Floats
    """p̂ₙ, given |y(0)| > Y."""
    start_above: float
    """â₀, the probability that |y(0)| > Y."""

    def more_than(self) -> Floats:
        """Row n: the probability of more than n crossings by each time (1 − eq. 3).

        A start above the level counts as one crossing. With light damping the renewal p̂ₙ dips
        below zero, so each row is kept from falling with time and from exceeding the row before.
        """
        below, above = (self._integral(part) for part in (self.from_below, self.from_above))
        above = np.vstack([np.ones_like(self.times), above[:-1]])
        total = (1 - self.start_above) * below + self.start_above * above
        return np.minimum.accumulate(np.maximum.accumulate(np.clip(total, 0, 1), axis=1), axis=0)

    def _integral(self, density: Floats) -> Floats:
        return np.asarray((density.cumsum(axis=1) - (density + density[:, :1]) / 2) * self.times[1])


@dataclass(frozen=True)
class LevelCrossings:
    """The rises of |y| through ``level`` (Y/σ), for an oscillator with a ``damping`` ratio."""

    damping: float
    level: float

    def __post_init__(self) -> None:
        checked("quantities.damping_ratio", self.damping, at_least=0.005, at_most=0.7)
        checked("quantities.level_in_deviations", self.level, above=0, at_most=30)

    @property
    def mean_rate(self) -> float:
        """Nc, the crossings per period (eq. 12)."""
        return float(2 * np.exp(-(self.level**2) / 2))

    @property
    def start_above(self) -> float:
        """â₀, the probability that |y| is above the level at any one time."""
        return float(2 * special.ndtr(-self.level))

    def _correlations(self, times: ArrayLike) -> tuple[Floats, Floats, Floats]:
        """The correlations of y(0) with y(t), of y′(0) with y(t), and of y′(0) with y′(t)."""
        lag = 2 * np.pi * np.maximum(checked("quantities.time", times, at_least=0), _SHORTEST_LAG)
        damped, fading = np.sqrt(1 - self.damping**2), np.exp(-self.damping * lag)
        cosine, sine = fading * np.cos(damped * lag), fading * np.sin(damped * lag) / damped
        return cosine + self.damping * sine, sine, cosine - self.damping * sine

    def _share_from_above(self, times: ArrayLike) -> Floats:
        """Of the crossings at time t, the share whose response started above the level."""
        own, cross, _ = self._correlations(times)
        spread = np.sqrt(1 - own**2 - cross**2)
        over = _speed_weighted_cdf(self.level * (own - 1) / spread, -cross / spread)
        under = _speed_weighted_cdf(-self.level * (own + 1) / spread, cross / spread)
        return np.asarray(np.clip(over + under, 0, 1))

    def rate_from_below(self, times: ArrayLike) -> Floats:
        """fs, the crossing rate at each time after a start below the level (eq. 9)."""
        return self.mean_rate * (1 - self._share_from_above(times)) / (1 - self.start_above)

    def rate_from_above(self, times: ArrayLike) -> Floats:
        """f̂s, the crossing rate at each time after a start above the level (eq. 10)."""
        return self.mean_rate / self.start_above * self._share_from_above(times)

    def rate_after_crossing(self, times: ArrayLike) -> Floats:
        """fc, the crossing rate at each time after a crossing (eq. 11)."""
        correlations = self._correlations(times)
        same_side = self._rate_after_crossing(*correlations)
        return same_side + self._rate_after_crossing(*(-part for part in correlations))

    def _rate_after_crossing(self, own: Floats, cross: Floats, of_speeds: Floats) -> Floats:
        """The rate of rising through +Y at t, after rising through +Y at 0."""
        free = 1 - own**2
        variance = 1 - cross**2 / free  # of either speed, given both displacements
        rho = np.clip((of_speeds - own * cross**2 / free) / variance, -1 + 1e-9, 1 - 1e-9)
        mean = self.level * cross / (1 + own) / np.sqrt(variance)
        at_level = np.exp(-(self.level**2) * (1 - own) / (2 * (1 + own))) / np.sqrt(free)
        return np.asarray(2 * np.pi * at_level * variance * _positive_product(mean, -mean, rho))

    def _times(self, duration: float) -> Floats:
        """A grid that resolves the spikes of fc, which narrow as √damping over the level."""
        step = min(1 / 64, np.sqrt(self.damping) / (12 * self.level))
        checked("quantities.duration_in_periods", duration, above=0, at_most=_MOST_STEPS * step)
        return np.linspace(0, duration, int(np.ceil(duration / step)) + 2)

    def passages(self, duration: float, count: int) -> Passages:
        """The first ``count`` passage densities in the renewal approximation (eq. 7, 8).

        Laplace transforms turn the equations into pₙ = fs/(1 + fc) · (fc/(1 + fc))ⁿ⁻¹.
        """
        checked("quantities.renewal_level", self.level, at_least=1)
        checked("quantities.number_of_passages", count, at_least=1, at_most=1000)
        times = self._times(duration)
        # Fading the rates keeps the end of the record from wrapping round to its start.
        weights, length = 1e-3 ** (times / duration), fft.next_fast_len(4 * times.size, real=True)
        weights[0] /= 2
        starts = np.array([self.rate_from_below(times), self.rate_from_above(times)])
        repeats = fft.rfft(self.rate_after_crossing(times) * weights * times[1], length)
        transform, densities = fft.rfft(starts * weights, length) / (1 + repeats), []
        for _ in range(count):
            densities.append(fft.irfft(transform, length)[:, : times.size] / weights)
            transform = transform * repeats / (1 + repeats)
        from_below, from_above = np.stack(densities, axis=1)
        return Passages(times, from_below, from_above, self.start_above)

    def count_distribution(self, duration: float, most: int) -> Floats:
        """The probability of at most 0, 1, …, ``most`` crossings within a duration (eq. 3)."""
        checked("quantities.number_of_crossings", most, at_least=0)
        return 1 - self.passages(duration, most + 1).more_than()[:, -1]

    def count_probabilities(self, duration: float, most: int) -> Floats:
        """The probability of exactly 0, 1, …, ``most`` crossings within a duration (eq. 2)."""
        return np.diff(self.count_distribution(duration, most), prepend=0)

    def poisson_passages(self, duration: float, count: int) -> Passages:
        """The passage densities if crossings came independently at their mean rate."""
        checked("quantities.number_of_passages", count, at_least=1, at_most=1000)
        times, earlier = self._times(duration), np.arange(count)[:, None]
        expected = self.mean_rate * times
        logarithm = special.xlogy(earlier, expected) - expected - special.gammaln(earlier + 1)
        densities = self.mean_rate * np.exp(logarithm)
        return Passages(times, densities, densities, self.start_above)

    def poisson_distribution(self, duration: float, most: int) -> Floats:
        """`count_distribution` for independent crossings, with a start above counted as one."""
        expected = self.mean_rate * checked("quantities.duration_in_periods", duration, above=0)
        checked("quantities.number_of_crossings", most, at_least=0)
        at_most = special.pdtr(np.arange(most + 1), expected)
        return np.asarray(at_most - self.start_above * np.diff(at_most, prepend=0))
