"""Positive quantities known by their mean, scatter and law."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from math import log1p, pi, sqrt
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, special, stats

from quakelife.errors import InputError, nearest_hint
from quakelife.messages import Message
from quakelife.units import Floats
from quakelife.vibration.ranges import OutOfRangeError, checked


def _lognormal(mean: float, cov: float) -> Any:
    return stats.lognorm(sqrt(log1p(cov**2)), scale=mean / sqrt(1 + cov**2))


def _gamma(mean: float, cov: float) -> Any:
    return stats.gamma(cov**-2, scale=mean * cov**2)


def _rayleigh(mean: float, cov: float) -> Any:
    checked("quantities.rayleigh_cov", cov, at_most=sqrt(4 / pi - 1))
    scale = mean * cov / sqrt(2 - pi / 2)
    return stats.rayleigh(mean - scale * sqrt(pi / 2), scale)


def _gumbel(mean: float, cov: float) -> Any:
    # At this c.o.v. 0.8% of the law lies below zero, where it is cut off.
    checked("quantities.gumbel_cov", cov, at_most=0.6)
    scale = mean * cov * sqrt(6) / pi
    return stats.gumbel_r(mean - np.euler_gamma * scale, scale)


def _weibull(mean: float, cov: float) -> Any:
    def excess_scatter(power: float) -> float:
        return float(special.gammaln(1 + 2 * power) - 2 * special.gammaln(1 + power)) - log1p(
            cov**2
        )

    checked("quantities.weibull_cov", cov, at_least=1e-4, at_most=100)
    power = optimize.brentq(excess_scatter, 1e-5, 20)
    return stats.weibull_min(1 / power, scale=mean / special.gamma(1 + power))


_LAWS: dict[str, Callable[[float, float], Any]] = {
    "lognormal": _lognormal,
    "gamma": _gamma,
    "rayleigh": _rayleigh,
    "gumbel": _gumbel,
    "weibull": _weibull,
}


@dataclass(frozen=True)
class Uncertain:
    """A positive random variable. With a coefficient of variation of zero it is a fixed number.

    The Rayleigh law is shifted to meet both the mean and the c.o.v.; the Gumbel law is cut at zero.
    """

    mean: float
    cov: float = 0.0
    law: Literal["lognormal", "gamma", "rayleigh", "gumbel", "weibull"] = "lognormal"
    lower_bound: float = 0.0

    def __post_init__(self) -> None:
        if self.law not in _LAWS:
            raise InputError(f"There is no law '{self.law}'. {nearest_hint(self.law, _LAWS)}")
        checked("quantities.lower_bound", self.lower_bound, at_least=0)
        checked("quantities.cov", self.cov, at_least=0)
        if self.is_fixed:
            checked("quantities.value", self.mean, at_least=self.lower_bound)
        else:
            checked("quantities.mean", self.mean, above=self.lower_bound)
            self.cdf(self.mean)  # builds the law, which refuses a c.o.v. that it cannot have

    @property
    def is_fixed(self) -> bool:
        return self.cov == 0

    @cached_property
    def _excess(self) -> Any:
        """The law of the excess over the lower bound."""
        mean = self.mean - self.lower_bound
        return _LAWS[self.law](mean, self.cov * self.mean / mean)

    @cached_property
    def _cut(self) -> float:
        return float(self._excess.cdf(0.0))

    def quantile(self, probability: ArrayLike) -> Floats:
        share = checked("quantities.probability", probability, at_least=0, at_most=1)
        if self.is_fixed:
            return np.full(share.shape, float(self.mean))
        return np.asarray(self.lower_bound + self._excess.ppf(self._cut + share * (1 - self._cut)))

    def cdf(self, value: ArrayLike) -> Floats:
        if self.is_fixed:
            return (np.asarray(value) >= self.mean).astype(float)
        below = self._excess.cdf(np.asarray(value) - self.lower_bound)
        return np.asarray(np.maximum(below - self._cut, 0) / (1 - self._cut))

    def density(self, value: ArrayLike) -> Floats:
        if self.is_fixed:
            raise OutOfRangeError(Message("vibration.no_density"))
        excess = np.asarray(value) - self.lower_bound
        return np.where(excess > 0, self._excess.pdf(excess), 0) / (1 - self._cut)

    def nodes(self, count: int) -> tuple[Floats, Floats]:
        """Values and weights that average over the law, evenly spaced out to six normal scores."""
        scores = np.zeros(1) if self.is_fixed else np.linspace(-6, 6, count)
        weights = np.exp(-(scores**2) / 2)
        return self.quantile(special.ndtr(scores)), weights / weights.sum()


def as_uncertain(value: float | Uncertain) -> Uncertain:
    return value if isinstance(value, Uncertain) else Uncertain(value)


def mean_of(value: float | Uncertain) -> float:
    return value.mean if isinstance(value, Uncertain) else value
