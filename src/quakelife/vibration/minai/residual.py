"""The ductility that is left after fatigue damage (eq. 7, 16–28)."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from quakelife.units import Floats
from quakelife.vibration.minai.fatigue import Fatigue
from quakelife.vibration.ranges import checked
from quakelife.vibration.uncertain import Uncertain, as_uncertain

_NODES = 241


def _average(over: Uncertain, function: Callable[[Floats, Floats], Floats], at: Floats) -> Floats:
    values, weights = over.nodes(_NODES)
    return function(at[..., None], values) @ weights


@dataclass(frozen=True)
class ResidualDuctility:
    """The law of ηR = ηF(C − Ψ)^(1/a), which is zero once Ψ reaches C.

    Ψ follows the gamma law of eq. 23 and 24. A variance of the mean squared makes that the
    exponential law of eq. 25, and a variance of zero the deterministic law of eq. 27.
    """

    fatigue: Fatigue
    mean_damage: float
    damage_variance: float = 0.0

    def __post_init__(self) -> None:
        checked("quantities.mean_damage", self.mean_damage, at_least=0)
        if checked("quantities.variance_of_damage", self.damage_variance, at_least=0) > 0:
            checked("quantities.mean_damage_with_variance", self.mean_damage, above=0)

    @cached_property
    def damage(self) -> Uncertain:
        """The law of Ψ."""
        cov = self.damage_variance**0.5 / self.mean_damage if self.damage_variance else 0.0
        return Uncertain(self.mean_damage, cov, "gamma")

    @property
    def exhausted(self) -> float:
        """The probability that no ductility is left: the weight of δ(ηr) in eq. 18."""
        return float(self._soundness_cdf(np.zeros(())))

    @cached_property
    def _limit(self) -> Uncertain:
        return as_uncertain(self.fatigue.damage_limit)

    @cached_property
    def _ultimate(self) -> Uncertain:
        return as_uncertain(self.fatigue.ultimate_ductility)

    @property
    def _damage_is_wider(self) -> bool:
        """Sums run over the narrower of two laws, where they converge fast."""
        return bool(self.damage_variance**0.5 > self._limit.cov * self._limit.mean)

    def _soundness_cdf(self, soundness: Floats) -> Floats:
        if self._damage_is_wider:
            return _average(self._limit, lambda phi, c: 1 - self.damage.cdf(c - phi), soundness)
        return _average(self.damage, lambda phi, psi: self._limit.cdf(phi + psi), soundness)

    def soundness_density(self, soundness: ArrayLike) -> Floats:
        """The density of Φ = C − Ψ (eq. 16, 17, 19)."""
        at = checked("quantities.soundness", soundness)
        if self._damage_is_wider:
            return _average(self._limit, lambda phi, c: self.damage.density(c - phi), at)
        return _average(self.damage, lambda phi, psi: self._limit.density(phi + psi), at)

    @property
    def _fixed_share(self) -> float:
        """(C − Ψ)^(1/a) when neither scatters and some ductility is left, else zero."""
        if not (self.damage.is_fixed and self._limit.is_fixed):
            return 0.0
        return float(max(self._limit.mean - self.mean_damage, 0) ** (1 / self.fatigue.exponent))

    def cdf(self, ductility: ArrayLike) -> Floats:
        """The probability that at most this ductility is left."""
        at, exponent = checked("quantities.ductility", ductility, at_least=0), self.fatigue.exponent
        if self._fixed_share:
            return self._ultimate.cdf(at / self._fixed_share)
        return _average(
            self._ultimate, lambda eta, f: self._soundness_cdf((eta / f) ** exponent), at
        )

    def density(self, ductility: ArrayLike) -> Floats:
        """The density above zero (eq. 18, 20, 22, 26). It integrates to 1 − `exhausted`."""
        at, exponent = checked("quantities.ductility", ductility, above=0), self.fatigue.exponent

        def given_ultimate(residual: Floats, ultimate: Floats) -> Floats:
            soundness = (residual / ultimate) ** exponent
            return exponent * soundness / residual * self.soundness_density(soundness)

        if self._fixed_share:
            return self._ultimate.density(at / self._fixed_share) / self._fixed_share
        if self.exhausted == 1:
            return np.zeros_like(at)
        return _average(self._ultimate, given_ultimate, at)
