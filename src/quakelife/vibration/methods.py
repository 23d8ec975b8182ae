"""Each method's probability of failure in one earthquake, in closed form and by simulation.

ω is the frequency at the secant stiffness at yield, h the damping there, and dy and du the yield
and ultimate displacements. Minai has ηF = du/dy and s₀ = 2π·Sa/(ω³dy²), and starts from rest under
the motions' envelope. Goto and Kameda has the level du/σ, with σ² = π·Sa/(2hω³): an elastic pier
stands for the yielding one by equal displacements. Shiraki has a = dy and b = du − dy.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from quakelife.damage.transitions import TYPICAL_SLOPE, typical_pga_gal
from quakelife.motions.pga import bounded_pga_gal
from quakelife.seeds import random_stream
from quakelife.units import Flags, Floats
from quakelife.vibration import minai, shiraki
from quakelife.vibration.goto_kameda import LevelCrossings
from quakelife.vibration.idealised import Idealised
from quakelife.vibration.ranges import checked
from quakelife.vibration.shaking import RandomShaking
from quakelife.vibration.simulation import Responses, respond
from quakelife.vibration.uncertain import Uncertain

# In radians of the elastic oscillator, so 25 steps a period.
_LINEARISATION_STEP = 0.25
# In standard deviations. Below, the renewal approximation fails; above, the probability is nil.
_RENEWAL_LEVELS = (1.0, 10.0)
# A bin across which the chance of failure rises by more than this is worked out at so many PGAs.
_STEEP_RISE, _SHOCKS_IN_A_BIN = 1e-3, 32


@dataclass(frozen=True)
class Case:
    """One structure under one ground's motions, in each of some bins of peak acceleration."""

    structure: Idealised
    shaking: RandomShaking
    edges_m_s2: Floats
    samples: int
    fatigue_exponent: float
    allowed_crossings: int
    frequency_cov: float
    damping_cov: float
    seed: int

    @cached_property
    def pga_m_s2(self) -> Floats:
        """The one that stands for each bin."""
        return typical_pga_gal(self.edges_m_s2)

    @property
    def spectral_density_s(self) -> float:
        """Sa at the structure's frequency, over the square of the PGA."""
        return float(self.shaking.spectral_density(self.structure.frequency_rad_s))

    @property
    def uncertain(self) -> tuple[Uncertain, Uncertain]:
        """Shiraki's lognormal frequency and damping ratio."""
        checked("quantities.damping_ratio", self.structure.damping_ratio, above=0)
        frequency = Uncertain(self.structure.frequency_rad_s, self.frequency_cov)
        return frequency, Uncertain(self.structure.damping_ratio, self.damping_cov)

    @cached_property
    def sampler(self) -> shiraki.Sampler:
        return shiraki.Sampler(self.seed, points=512, replicates=8)

    def shaken(self, structure: Idealised) -> Responses:
        """The responses of one structure to every motion."""
        copies = [structure] * len(self.shaking.motions)
        return respond(copies, self.shaking, self.pga_m_s2, self.fatigue_exponent)

    @cached_property
    def elastoplastic(self) -> Responses:
        """The responses of Shiraki's oscillators, each with a frequency and damping of its own."""
        motions = len(self.shaking.motions)
        count = -(-self.samples // motions) * motions
        shares = random_stream(self.seed, "elastoplastic").random((2, count))
        draws = (law.quantile(share) for law, share in zip(self.uncertain, shares, strict=True))
        structures = [
            replace(self.structure, frequency_rad_s=each, damping_ratio=ratio, hardening_ratio=0)
            for each, ratio in zip(*draws, strict=True)
        ]
        return respond(structures, self.shaking, self.pga_m_s2)


class Fragility(NamedTuple):
    """What one method says in each bin."""

    criterion: str
    probability: Floats
    failed: Flags
    """Which simulated responses met the criterion, by sample and PGA."""
    sampling_error: Floats | float = 0.0
    """The standard error of ``probability``, where it is an average over uncertain parameters."""


def _minai(case: Case) -> Fragility:
    structure, shaking = case.structure, case.shaking
    frequency, (start_s, end_s) = structure.frequency_rad_s, shaking.span_s
    oscillator = minai.HystereticOscillator(
        structure.damping_ratio, minai.Bilinear(structure.hardening_ratio)
    )
    fatigue = minai.Fatigue(structure.ultimate_ductility, case.fatigue_exponent)

    def failure(pga_m_s2: Floats) -> Floats:
        history = oscillator.from_rest(
            2 * np.pi * (pga_m_s2 / structure.yield_displacement_m) ** 2 / frequency**3,
            frequency * (end_s - start_s),
            lambda tau: shaking.envelope(start_s + tau / frequency),
            lambda ratio: shaking.spectral_density(ratio * frequency),
            _LINEARISATION_STEP,
        )
        return np.asarray(1 - minai.reliability(history, fatigue)[:, -1])

    return Fragility(
        "A bilinear pier exceeds the ductility that fatigue has left it, within one earthquake",
        _mean_in_bins(failure, case.edges_m_s2),
        case.shaken(structure).fatigue >= 1,
    )


def _mean_in_bins(failure: Callable[[Floats], Floats], edges: Floats) -> Floats:
    """The chance of failure in a shock of each bin, for a curve that may rise within one bin."""
    shares = (np.arange(_SHOCKS_IN_A_BIN) + 0.5) / _SHOCKS_IN_A_BIN
    shocks = bounded_pga_gal(shares, edges[:-1, None], edges[1:, None], TYPICAL_SLOPE)
    # Eq. 84 fails a spent member only as it crosses zero, which the strongest shaking slows.
    at_edges = np.maximum.accumulate(failure(edges))
    by_shock = np.interp(shocks, edges, at_edges)
    if (is_steep := np.diff(at_edges) > _STEEP_RISE).any():
        by_shock[is_steep] = failure(shocks[is_steep].ravel()).reshape(-1, _SHOCKS_IN_A_BIN)
    return np.asarray(np.maximum.accumulate(by_shock.ravel()).reshape(shocks.shape).mean(axis=1))


def _goto_kameda(case: Case) -> Fragility:
    structure, allowed = case.structure, case.allowed_crossings
    frequency, damping = structure.frequency_rad_s, structure.damping_ratio
    checked("quantities.damping_ratio", damping, above=0)
    deviation_s2 = np.sqrt(np.pi * case.spectral_density_s / (2 * damping * frequency**3))
    periods = case.shaking.duration_s * frequency / (2 * np.pi)

    def too_many(level: float) -> float:
        lowest, highest = _RENEWAL_LEVELS
        crossings = LevelCrossings(damping, min(level, highest))
        if lowest <= level < highest:
            return float(1 - crossings.count_distribution(periods, allowed)[-1])
        return float(1 - crossings.poisson_distribution(periods, allowed)[-1])

    levels = structure.ultimate_displacement_m / (deviation_s2 * case.pga_m_s2)
    often = {0: "", 1: " more than once"}.get(allowed, f" more than {allowed} times")
    return Fragility(
        f"An elastic pier passes the ultimate displacement{often}, within one earthquake",
        np.array([too_many(level) for level in levels]),
        case.shaken(replace(structure, hardening_ratio=1)).crossings > allowed,
    )


def _shiraki_energy(case: Case) -> Fragility:
    structure, power = case.structure, case.pga_m_s2[:, None, None] ** 2
    frequency, damping = case.uncertain
    criterion = shiraki.EnergyCriterion(
        frequency_rad_s=frequency,
        damping=damping,
        predominant_frequency_rad_s=case.shaking.ground[0],
    )
    found = criterion.failure_probability(
        structure.yield_displacement_m,
        structure.plastic_displacement_m,
        lambda intensity: 1 - case.shaking.intensity_s.cdf(intensity / power),
        case.sampler,
    )
    return Fragility(
        "An elastoplastic pier absorbs more energy than in one push to the ultimate displacement, "
        "within one earthquake",
        found.value,
        case.elastoplastic.slip > 1 - 1 / structure.ultimate_ductility,
        found.standard_error,
    )


def _shiraki_displacement(case: Case) -> Fragility:
    structure, shaking, (frequency, damping) = case.structure, case.shaking, case.uncertain
    amplification = shiraki.kanai_tajimi(*map(np.asarray, (frequency.mean, *shaking.ground)))
    bedrock = Uncertain(case.spectral_density_s / float(amplification), shaking.intensity_s.cov)
    criterion = shiraki.DisplacementCriterion(
        frequency_rad_s=frequency,
        damping=damping,
        ground_frequency_rad_s=shaking.ground[0],
        ground_damping=shaking.ground[1],
        duration_s=shaking.duration_s,
        bedrock_density_m2_s3=bedrock,
    )
    found = criterion.failure_probability(
        structure.yield_displacement_m,
        structure.plastic_displacement_m,
        case.sampler,
        scale=case.pga_m_s2,
    )
    # Eq. 5 counts ever fewer clumps once σ is far above a, and then falls as the shaking grows.
    highest = [found.value[: index + 1].argmax() for index in range(len(case.pga_m_s2))]
    return Fragility(
        "An elastoplastic pier passes the ultimate displacement, within one earthquake",
        found.value[highest],
        case.elastoplastic.crossings > 0,
        found.standard_error[highest],
    )


METHODS: dict[str, Callable[[Case], Fragility]] = {
    "minai": _minai,
    "goto_kameda": _goto_kameda,
    "shiraki_energy": _shiraki_energy,
    "shiraki_displacement": _shiraki_displacement,
}
