"""Shiraki, Nishimura and Matsuho's two failure criteria for an elastoplastic oscillator.

The oscillator yields at a displacement a, and may take a plastic displacement b. Units are SI.

Eq. 1 is Ep = Q·I_E·(Cv·CD)², with Q = 1.13·D²·ω₀/ωs² if 1/ωs ≤ 0.83/ω₀, and else 0.785·D²/ω₀. D =
[η/(η + 0.15)] / [1 + 20(3γs + 1.2√γs)/(η + 10)], with η = b/a. Eq. 2 is Wp = ωs²(a² + 2ab)/2.

Eq. 5 is Pf = 1 − exp[−(e^N − 1)·e^(−b/δ)], for N clumps of yielding and a mean slip δ = σ²/(2a). An
illegible bracket on δ is taken as 1. It assumes stationary shaking and rare yielding. The
parameters are independent, and Table 1's Rayleigh and Weibull laws are shifted to meet its moments.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields, replace
from itertools import product
from typing import Self, TypeVar

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from quakelife.errors import InputError, nearest_hint
from quakelife.messages import Message
from quakelife.units import Floats
from quakelife.vibration.ranges import checked
from quakelife.vibration.sampling import Estimate, Sampler
from quakelife.vibration.uncertain import Uncertain, as_uncertain, mean_of

__all__ = [
    "DisplacementCriterion",
    "EnergyCriterion",
    "Estimate",
    "LargestIntensity",
    "PowerLaw",
    "Sampler",
    "Uncertain",
    "displacement_exceedance",
    "energy_capacity",
    "energy_per_intensity",
    "sensitivity",
]

_SAMPLER = Sampler()

# The paper's Table 1.
_FREQUENCY = Uncertain(2 * np.pi, 0.1)
_DAMPING = Uncertain(0.05, 0.4)
_GROUND_FREQUENCY = Uncertain(20.25, 0.445, "rayleigh")
_GROUND_DAMPING = Uncertain(0.321, 0.423, "gumbel")
_PREDOMINANT_FREQUENCY = Uncertain(22.14, 0.397, "rayleigh")
_DURATION = Uncertain(9.294, 0.945, "weibull", 0.3)
_BEDROCK_DENSITY = Uncertain(37.80e-4, 2.315, "weibull", 0.09e-4)


def kanai_tajimi(frequency: Floats, ground_frequency: Floats, ground_damping: Floats) -> Floats:
    """Sa/S₀, the ground's amplification of bedrock white noise."""
    ratio = (frequency / ground_frequency) ** 2
    viscous = 4 * ground_damping**2 * ratio
    return (1 + viscous) / ((1 - ratio) ** 2 + viscous)


def displacement_exceedance(
    yield_displacement_m: ArrayLike,
    plastic_displacement_m: ArrayLike,
    frequency_rad_s: ArrayLike,
    damping: ArrayLike,
    spectral_density_m2_s3: ArrayLike,
    duration_s: ArrayLike,
) -> Floats:
    """The probability that the displacement exceeds a + b in stationary shaking (1 − eq. 5).

    The spectral density is Sa(ωs): the ground's, at the oscillator, two-sided and per rad/s.
    """
    elastic = checked("quantities.yield_displacement", yield_displacement_m, above=0)
    plastic = checked("quantities.plastic_displacement", plastic_displacement_m, at_least=0)
    frequency = checked("quantities.frequency", frequency_rad_s, above=0)
    ratio = checked("quantities.damping_ratio", damping, above=0)
    density = checked("quantities.spectral_density", spectral_density_m2_s3, above=0)
    variance = np.pi * density / (2 * ratio * frequency**3)
    score = elastic / np.sqrt(variance)
    crossing_rate = frequency / (2 * np.pi) * np.exp(-(score**2) / 2)
    clumps_per_crossing = -np.expm1(-score * np.sqrt(2 * ratio))
    clumps = (
        2
        * crossing_rate
        * clumps_per_crossing
        * checked("quantities.duration", duration_s, above=0)
    )
    mean_slip = variance / (2 * elastic)
    # (e^N − 1)·e^(−b/δ), arranged so that neither factor overflows.
    expected = -np.expm1(-clumps) * np.exp(np.minimum(clumps - plastic / mean_slip, 50))
    return np.asarray(-np.expm1(-expected))


def energy_capacity(
    yield_displacement_m: ArrayLike, plastic_displacement_m: ArrayLike, frequency_rad_s: ArrayLike
) -> Floats:
    """Wp per unit mass, in J/kg (eq. 2)."""
    elastic = checked("quantities.yield_displacement", yield_displacement_m, above=0)
    plastic = checked("quantities.plastic_displacement", plastic_displacement_m, at_least=0)
    frequency = checked("quantities.frequency", frequency_rad_s, above=0)
    return frequency**2 * (elastic**2 + 2 * elastic * plastic) / 2


def energy_per_intensity(
    cumulative_ductility: ArrayLike,
    frequency_rad_s: ArrayLike,
    damping: ArrayLike,
    predominant_frequency_rad_s: ArrayLike,
) -> Floats:
    """Q per unit mass, in seconds: the damaging energy Ep over the intensity I_E = ∫a²dt (eq. 1).

    The factor D is broken in the scan. Its form here is recalled from Kuwamura and Galambos (1989).
    """
    ductility = checked("quantities.cumulative_plastic_ductility", cumulative_ductility, above=0)
    frequency = checked("quantities.frequency", frequency_rad_s, above=0)
    ratio = checked("quantities.damping_ratio", damping, at_least=0)
    ground = checked("quantities.predominant_frequency", predominant_frequency_rad_s, above=0)
    viscous = 20 * (3 * ratio + 1.2 * np.sqrt(ratio)) / (ductility + 10)
    share = ductility / (ductility + 0.15) / (1 + viscous)
    is_stiff = 1 / frequency <= 0.83 / ground
    return share**2 * np.where(is_stiff, 1.13 * ground / frequency**2, 0.785 / ground)


@dataclass(frozen=True)
class PowerLaw:
    """Eq. 3: P(largest I_E > i) falls as i^−slope, through one intensity and its probability."""

    intensity_m2_s3: float
    probability: float
    slope: float

    def __post_init__(self) -> None:
        checked("quantities.intensity", self.intensity_m2_s3, above=0)
        checked("quantities.probability", self.probability, above=0, at_most=1)
        checked("quantities.slope", self.slope, above=0)

    def __call__(self, intensity_m2_s3: Floats) -> Floats:
        ratio = checked("quantities.intensity", intensity_m2_s3, above=0) / self.intensity_m2_s3
        return np.asarray(np.minimum(self.probability * ratio**-self.slope, 1))


@dataclass(frozen=True)
class LargestIntensity:
    """In place of eq. 3: P(largest I_E > i) within some years, from a hazard curve and motions.

    Shocks of each PGA come at their annual rate, and ``intensity_s`` is the law of I_E/PGA².
    """

    pga_m_s2: Floats
    annual_rate: Floats
    intensity_s: Uncertain
    years: float

    def __post_init__(self) -> None:
        checked("quantities.pga", self.pga_m_s2, above=0)
        checked("quantities.annual_rate", self.annual_rate, at_least=0)
        checked("quantities.number_of_years", self.years, above=0)

    def __call__(self, intensity_m2_s3: Floats) -> Floats:
        intensity = checked("quantities.intensity", intensity_m2_s3, above=0)
        rate = sum(
            rate * (1 - self.intensity_s.cdf(intensity / pga**2))
            for pga, rate in zip(self.pga_m_s2, self.annual_rate, strict=True)
        )
        return np.asarray(-np.expm1(-self.years * rate))


@dataclass(frozen=True, kw_only=True)
class _Criterion:
    """What both criteria know of the structure. Defaults are those of the paper's Table 1."""

    frequency_rad_s: float | Uncertain = _FREQUENCY
    damping: float | Uncertain = _DAMPING

    def __post_init__(self) -> None:
        for name, value in self.parameters.items():
            parameter = Message("quantities.parameter", name=name)
            checked(parameter, mean_of(value), above=0, below=1 if name == "damping" else None)

    @property
    def parameters(self) -> dict[str, float | Uncertain]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def with_cov(self, **covs: float) -> Self:
        """The same criterion with other coefficients of variation for the named parameters."""
        for name in covs.keys() - self.parameters.keys():
            raise InputError(
                f"There is no parameter '{name}'. {nearest_hint(name, self.parameters)}"
            )
        laws = {name: as_uncertain(getattr(self, name)) for name in covs}
        return replace(self, **{name: replace(law, cov=covs[name]) for name, law in laws.items()})

    def fixed(self) -> Self:
        """The same criterion with every parameter at its mean."""
        return self.with_cov(**dict.fromkeys(self.parameters, 0.0))


def _per_case(value: ArrayLike) -> Floats:
    """Make room for the sampler's two axes."""
    return np.asarray(value, dtype=float)[..., None, None]


@dataclass(frozen=True, kw_only=True)
class DisplacementCriterion(_Criterion):
    """Failure when the displacement exceeds a + b in one spell of Kanai–Tajimi noise."""

    ground_frequency_rad_s: float | Uncertain = _GROUND_FREQUENCY
    ground_damping: float | Uncertain = _GROUND_DAMPING
    duration_s: float | Uncertain = _DURATION
    bedrock_density_m2_s3: float | Uncertain = _BEDROCK_DENSITY

    def failure_probability(
        self,
        yield_displacement_m: ArrayLike,
        plastic_displacement_m: ArrayLike,
        sampler: Sampler = _SAMPLER,
        scale: ArrayLike = 1.0,
    ) -> Estimate:
        """Pf (1 − eq. 6), with the ground's acceleration multiplied by ``scale``."""
        power = _per_case(checked("quantities.scale", scale, above=0)) ** 2

        def given(frequency_rad_s: Floats, damping: Floats, **ground: Floats) -> Floats:
            shape = kanai_tajimi(
                frequency_rad_s, ground["ground_frequency_rad_s"], ground["ground_damping"]
            )
            return displacement_exceedance(
                _per_case(yield_displacement_m),
                _per_case(plastic_displacement_m),
                frequency_rad_s,
                damping,
                power * shape * ground["bedrock_density_m2_s3"],
                ground["duration_s"],
            )

        return sampler.average(given, self.parameters)


@dataclass(frozen=True, kw_only=True)
class EnergyCriterion(_Criterion):
    """Failure when the damaging energy Ep exceeds the capacity Wp.

    The paper gives no law for the error factors Cv and CD, so they are 1 unless set.
    """

    predominant_frequency_rad_s: float | Uncertain = _PREDOMINANT_FREQUENCY
    velocity_error: float | Uncertain = 1.0
    damping_error: float | Uncertain = 1.0

    def failure_probability(
        self,
        yield_displacement_m: ArrayLike,
        plastic_displacement_m: ArrayLike,
        exceedance: Callable[[Floats], Floats],
        sampler: Sampler = _SAMPLER,
    ) -> Estimate:
        """Pf (1 − eq. 4). ``exceedance`` is the probability that I_E exceeds a value in m²/s³."""
        elastic = _per_case(checked("quantities.yield_displacement", yield_displacement_m, above=0))
        plastic = _per_case(
            checked("quantities.plastic_displacement", plastic_displacement_m, above=0)
        )
        # D tends to zero with b, so below this ratio a more brittle structure would seem safer.
        checked("quantities.plastic_over_yield", plastic / elastic, at_least=0.6)

        def given(velocity_error: Floats, damping_error: Floats, **drawn: Floats) -> Floats:
            demand = energy_per_intensity(plastic / elastic, **drawn)
            capacity = energy_capacity(elastic, plastic, drawn["frequency_rad_s"])
            critical = capacity / (demand * (velocity_error * damping_error) ** 2)
            return checked("quantities.exceedance", exceedance(critical), at_least=0, at_most=1)

        return sampler.average(given, self.parameters)


_Kind = TypeVar("_Kind", bound=_Criterion)


def sensitivity(
    criterion: _Kind, failure: Callable[[_Kind], Estimate], covs: Iterable[float] = (0.1, 0.5)
) -> pd.DataFrame:
    """Tables 2 and 3: Pf as the c.o.v. of ωs and that of one other parameter take each of ``covs``.

    ``failure`` gives the one Pf of a criterion, as ``lambda c: c.failure_probability(0.05, 0.15)``.
    """
    laws = criterion.parameters
    others = [n for n in laws if n != "frequency_rad_s" and not as_uncertain(laws[n]).is_fixed]
    rows = []
    for name, (cov, frequency_cov) in product(others, product(covs, repeat=2)):
        found = failure(criterion.with_cov(**{name: cov, "frequency_rad_s": frequency_cov}))
        rows.append([name, cov, frequency_cov, float(found.value), float(found.standard_error)])
    labelled = ["parameter", "parameter_cov", "frequency_cov"]
    return pd.DataFrame(rows, columns=[*labelled, "failure_probability", "standard_error"])
