"""Stress–strain laws. The defaults are Suzuki's Table 4, bar the steel's modulus.

Tension is positive.
"""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from quakelife.errors import InputError
from quakelife.units import Floats

__all__ = ["Concrete", "Steel"]

_STRENGTH_LEFT_AT_CRUSHING = 0.85
# Strengths in a standing pier over those specified. docs/structures.md has their sources.
CONCRETE_IN_PLACE, STEEL_IN_PLACE = 1.5, 1.2


@dataclass(frozen=True)
class Concrete:
    """A parabola to the peak, a straight fall to 85% at the ultimate strain, then nothing."""

    strength_mpa: float = 23.5
    tensile_strength_mpa: float = 3.14
    peak_strain: float = 0.002
    ultimate_strain: float = 0.0035

    def __post_init__(self) -> None:
        if not 0 < self.tensile_strength_mpa < self.strength_mpa <= 200:
            raise InputError(
                "strength_mpa must be above tensile_strength_mpa and at most 200. "
                "1 kgf/cm² is 0.098 MPa"
            )
        if not 0 < self.peak_strain < self.ultimate_strain <= 0.05:
            raise InputError("strains must rise from peak_strain to ultimate_strain, at most 0.05")

    def in_place(self) -> Self:
        """As it would be measured, if these are the strengths that were specified."""
        return replace(
            self,
            strength_mpa=min(CONCRETE_IN_PLACE * self.strength_mpa, 200),
            tensile_strength_mpa=math.sqrt(CONCRETE_IN_PLACE) * self.tensile_strength_mpa,
        )

    @property
    def modulus_mpa(self) -> float:
        return 2 * self.strength_mpa / self.peak_strain

    @property
    def cracking_strain(self) -> float:
        return self.tensile_strength_mpa / self.modulus_mpa

    def stress_mpa(self, strain: Floats) -> Floats:
        squeeze = -strain / self.peak_strain
        fall = (-strain - self.peak_strain) / (self.ultimate_strain - self.peak_strain)
        share = np.where(
            squeeze <= 1, squeeze * (2 - squeeze), 1 - (1 - _STRENGTH_LEFT_AT_CRUSHING) * fall
        )
        stress = np.where(strain > 0, self.modulus_mpa * strain, -self.strength_mpa * share)
        return np.where((strain > self.cracking_strain) | (fall > 1), 0.0, stress)


@dataclass(frozen=True)
class ManderConcrete:
    """Mander, Priestley and Park's (1988) curve, confined or not. It carries no tension."""

    strength_mpa: float
    peak_strain: float
    ultimate_strain: float
    modulus_mpa: float
    cracking_strain: float = 0.0

    @classmethod
    def of(cls, concrete: Concrete, pressure_mpa: float = 0.0) -> Self:
        """This concrete under an effective confining pressure."""
        pressure = pressure_mpa / concrete.strength_mpa
        gain = 2.254 * math.sqrt(1 + 7.94 * pressure) - 2 * pressure - 1.254
        # The curve needs a modulus above the secant at its peak, which strong concretes lack.
        secant_mpa = concrete.strength_mpa / concrete.peak_strain
        return cls(
            gain * concrete.strength_mpa,
            concrete.peak_strain * (1 + 5 * (gain - 1)),
            concrete.ultimate_strain,
            max(5000 * math.sqrt(concrete.strength_mpa), 1.2 * secant_mpa),
        )

    def stress_mpa(self, strain: Floats) -> Floats:
        power = self.modulus_mpa / (self.modulus_mpa - self.strength_mpa / self.peak_strain)
        squeeze = np.maximum(strain * (-1 / self.peak_strain), 0)
        with np.errstate(divide="ignore"):  # a power of zero is zero by this road too
            softening = np.exp(power * np.log(squeeze))
        stress_mpa = squeeze * (-self.strength_mpa * power) / (power - 1 + softening)
        return np.where(strain < -self.ultimate_strain, 0.0, stress_mpa)


@dataclass(frozen=True)
class Steel:
    """Elastic, a yield plateau, then straight hardening to the tensile strength."""

    yield_strength_mpa: float = 343.0
    tensile_strength_mpa: float = 490.0
    modulus_mpa: float = 200_000.0
    hardening_strain: float = 0.02
    ultimate_strain: float = 0.1
    hoop_yield_strength_mpa: float | None = None
    """Left out, the hoops are of the main bars' steel."""

    def __post_init__(self) -> None:
        if self.hoop_yield_strength_mpa is not None and not 50 <= self.hoop_strength_mpa <= 2000:
            raise InputError(
                "hoop_yield_strength_mpa must be from 50 to 2000. 1 kgf/cm² is 0.098 MPa"
            )
        if not 0 < self.yield_strength_mpa <= self.tensile_strength_mpa <= 2000:
            raise InputError(
                "tensile_strength_mpa must be at least yield_strength_mpa and at most 2000. "
                "1 kgf/cm² is 0.098 MPa"
            )
        if not 20_000 <= self.modulus_mpa <= 400_000:
            raise InputError("modulus_mpa must be from 20000 to 400000. Steel's is about 200000")
        if not self.yield_strain <= self.hardening_strain < self.ultimate_strain <= 0.5:
            raise InputError(
                "strains must rise from yield to hardening_strain to ultimate_strain, at most 0.5"
            )

    def in_place(self) -> Self:
        """As it would be measured, if these are the strengths that were specified."""
        specified = self.yield_strength_mpa, self.tensile_strength_mpa, self.hoop_strength_mpa
        bars_mpa, tensile_mpa, hoops_mpa = (min(STEEL_IN_PLACE * mpa, 2000) for mpa in specified)
        return replace(
            self,
            yield_strength_mpa=bars_mpa,
            tensile_strength_mpa=tensile_mpa,
            hoop_yield_strength_mpa=hoops_mpa,
            hardening_strain=max(self.hardening_strain, bars_mpa / self.modulus_mpa),
        )

    @property
    def hoop_strength_mpa(self) -> float:
        given_mpa = self.hoop_yield_strength_mpa
        return self.yield_strength_mpa if given_mpa is None else given_mpa

    @property
    def yield_strain(self) -> float:
        return self.yield_strength_mpa / self.modulus_mpa

    def stress_mpa(self, strain: Floats) -> Floats:
        strains = [0, self.yield_strain, self.hardening_strain, self.ultimate_strain]
        stresses = [0, self.yield_strength_mpa, self.yield_strength_mpa, self.tensile_strength_mpa]
        return np.asarray(np.sign(strain) * np.interp(np.abs(strain), strains, stresses))

    def energy_mj_m3(self, strain: Floats) -> Floats:
        """The area under the curve up to each strain."""
        corners = [0, self.yield_strain, self.hardening_strain, self.ultimate_strain]
        path = np.minimum(np.abs(strain)[..., None], corners)
        return np.asarray(np.trapezoid(self.stress_mpa(path), path))
