"""The response of every usual pier, from 128 simulated oscillators for each band.

Six numbers give an oscillator its shape. The sizes of shock that damage it change smoothly with
them, so a quadratic through the simulated ones stands for any other, and evens out their noise.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple, Self

import numpy as np

from quakelife.damage.library_ranges import RANGES, Range
from quakelife.damage.motion_suite import MotionSuite
from quakelife.damage.response import MotionSet
from quakelife.damage.sizes import ShockSizes, SizeTrials, capacity_of
from quakelife.measures import band_for
from quakelife.structure.foundation import MOST_DAMPING
from quakelife.structure.oscillator import Oscillator
from quakelife.units import GRAVITY_M_S2, Floats

OSCILLATORS = 128
# The oscillators even out one another's noise, so each takes this share of the samples. With
# fewer shocks than the least, the wear from small ones is too noisy.
_SHARE_OF_SAMPLES, _LEAST_SHOCKS = 3 / 8, 32

_CRACK_FORCES, _INITIAL_STIFFNESSES, _HARDENINGS = (0.05, 0.6), (1.2, 12.0), (0.0, 0.1)
_DAMPINGS = (0.015, MOST_DAMPING)
# P–Δ is at most that of a pier so low.
_LEAST_HEIGHT_M = 2.0
# The response is nearly straight in the logarithms of a shape plus these.
_OFFSETS = np.array([0, 0.1, 0, 0.05, 0.03, 0.03])
_PAIRS = np.array(np.triu_indices(len(_OFFSETS)))
# Where the falling slope and the six numbers stand among a fit's terms, how much each matters, and
# what is near in them. The slope matters most: one that topples says little of one that cannot.
_LINEAR, _IMPORTANCE, _NEAR = slice(1, 8), np.array([4, 1, 0.5, 0.5, 0.5, 1, 1]), 0.6
_ROUNDING = 1e-6
# At a usual site, rates of exceedance fall as the level to the minus this.
_HAZARD_SLOPE = 2.5
_LEAST_INDEX_AT_TOPPLING = 0.2
# Joe and Kuo's direction numbers, times 128. They save importing scipy.stats.
_SOBOL_DIRECTIONS = np.array(
    [
        [64, 64, 64, 64, 64, 64],
        [32, 96, 96, 96, 32, 32],
        [16, 80, 48, 16, 16, 48],
        [8, 120, 72, 40, 88, 24],
        [4, 68, 116, 124, 124, 100],
        [2, 102, 46, 58, 110, 18],
        [1, 85, 71, 81, 61, 43],
    ]
)
_RULES = ("hysteresis", "unloading_exponent", "park_ang_beta")


class Shape(NamedTuple):
    """Forces are shares of that at yield, and stiffnesses of the secant there."""

    yield_period_s: float
    crack_force: float
    initial_stiffness: float
    damping_ratio: float
    hardening: float
    p_delta: float

    @classmethod
    def of(cls, oscillator: Oscillator) -> Self:
        secant_kn_m = oscillator.yield_stiffness_kn_m
        return cls(
            oscillator.yield_period_s,
            oscillator.crack_force_kn / oscillator.yield_force_kn,
            oscillator.initial_stiffness_kn_m / secant_kn_m,
            oscillator.damping_ratio,
            oscillator.hardening_stiffness_kn_m / secant_kn_m,
            oscillator.p_delta_stiffness_kn_m / secant_kn_m,
        )

    def oscillator(self, endurance_ratio: float) -> Oscillator:
        """One tonne that yields at its own weight."""
        secant_kn_m = (2 * math.pi / self.yield_period_s) ** 2
        yield_m = GRAVITY_M_S2 / secant_kn_m
        return Oscillator(
            mass_t=1.0,
            crack_displacement_m=yield_m * self.crack_force / self.initial_stiffness,
            crack_force_kn=GRAVITY_M_S2 * self.crack_force,
            yield_displacement_m=yield_m,
            yield_force_kn=GRAVITY_M_S2,
            ultimate_displacement_m=2 * yield_m,
            ultimate_force_kn=GRAVITY_M_S2 * (1 + self.hardening),
            energy_capacity_kj=1.0,
            damping_ratio=self.damping_ratio,
            endurance_ratio=endurance_ratio,
            p_delta_stiffness_kn_m=self.p_delta * secant_kn_m,
        )


@dataclass(frozen=True)
class LibraryPart:
    """The part of the library for one range of shapes, on one ground."""

    range: Range
    shapes: Floats
    """Of shape (oscillators, 6), in the order of `Shape`."""
    sizes: ShockSizes
    """With a first axis for the oscillators."""

    @classmethod
    def simulated(
        cls,
        within: Range,
        motions: MotionSet | MotionSuite,
        index: str,
        endurance_ratio: float,
        samples: int,
        random: np.random.Generator,
        on_oscillator: Callable[[int], None] = lambda done: None,
    ) -> Self:
        shapes, trials = _shapes_in(within), []
        shocks = max(round(_SHARE_OF_SAMPLES * samples), _LEAST_SHOCKS)
        for shape in shapes.tolist():
            oscillator = Shape(*shape).oscillator(endurance_ratio)
            trials.append(SizeTrials.of(oscillator, motions, index, shocks, random))
            on_oscillator(len(trials))
        return cls(within, shapes, ShockSizes.pooled(trials))

    def sizes_for(self, oscillator: Oscillator) -> ShockSizes:
        """By least squares, in which the oscillators that are most like it count most."""
        return self.sizes_for_all([oscillator])[0]

    def sizes_for_all(self, oscillators: Sequence[Oscillator]) -> list[ShockSizes]:
        """`sizes_for` each of them, which is several times as fast as one by one."""
        wanted = _terms(self.range, np.array([Shape.of(oscillator) for oscillator in oscillators]))
        apart = (self._terms[:, _LINEAR] - wanted[:, None, _LINEAR]) * _IMPORTANCE
        nearness = (1 + np.einsum("wst,wst->ws", apart, apart) / _NEAR**2) ** -2
        normal_matrices = (nearness @ self._products).reshape(*wanted.shape, -1)

        def fitted(values: Floats, terms: int) -> Floats:
            solved = np.linalg.solve(normal_matrices[:, :terms, :terms], wanted[:, :terms, None])
            shares = nearness * (solved[..., 0] @ self._terms[:, :terms].T)
            return np.tensordot(shares, values, 1)

        # The variance is noisier, so of the products it takes only the period's square.
        variance = np.maximum(fitted(self.sizes.variance, _LINEAR.stop + 1), 0)
        ln_median = fitted(self._ln_as_often, wanted.shape[1]) + _HAZARD_SLOPE * variance / 2
        return list(map(ShockSizes, ln_median, variance))

    @cached_property
    def _ln_as_often(self) -> Floats:
        """The size that a usual site meets as often as it meets each gain.

        Fitting this in full keeps the rate of a gain right where the variance is fitted roughly.
        """
        return self.sizes.ln_median - _HAZARD_SLOPE * self.sizes.variance / 2

    @cached_property
    def _products(self) -> Floats:
        """Of each pair of terms, of shape (oscillators, terms × terms)."""
        return (self._terms[:, :, None] * self._terms[:, None]).reshape(len(self.shapes), -1)

    @cached_property
    def _terms(self) -> Floats:
        return _terms(self.range, self.shapes)


def range_of(oscillator: Oscillator) -> Range | None:
    """The range that holds it, if it has a pier's rules and a shape that the library covers."""
    if any(getattr(oscillator, rule) != getattr(Oscillator, rule) for rule in _RULES):
        return None
    shape = Shape.of(oscillator)
    band = band_for(oscillator.yield_period_s, oscillator.ductility, oscillator.field_factor)
    for candidate in RANGES.values():
        if candidate.band == band and _holds(candidate, shape):
            return candidate
    return None


def is_accurate_for(oscillator: Oscillator, may_be_damaged: bool) -> bool:
    """Whether matrices from sizes of shock can stand in for a direct simulation of this pier.

    They can for any pier that starts new. But where P–Δ topples a pier very early in its capacity,
    the damaged states lie beyond the library's last past, and its risk can be under half the truth.
    """
    toppling_ductility = oscillator.toppling_displacement_m / oscillator.yield_displacement_m
    index_at_toppling = toppling_ductility / capacity_of(oscillator, "energy")
    return not may_be_damaged or index_at_toppling >= _LEAST_INDEX_AT_TOPPLING


def _holds(within: Range, shape: Shape) -> bool:
    least, most = _bounds(within).tolist()
    most[-1] = float(_most_p_delta(within, shape.yield_period_s))
    bounded = zip(least, shape, most, strict=True)
    return all(low - _ROUNDING <= value <= high + _ROUNDING for low, value, high in bounded)


def _shapes_in(within: Range) -> Floats:
    """Shapes spread over a range, and thickest at its edges, where they steady a fit most."""
    even = _sobol_points() + 0.5 / OSCILLATORS
    shares = (1 - np.cos(np.pi * even)) / 2
    low, high = np.log(_bounds(within) + _OFFSETS)
    high = np.tile(high, (OSCILLATORS, 1))
    periods_s = np.exp(low[0] + shares[:, 0] * (high[:, 0] - low[0]))
    high[:, -1] = np.log(_most_p_delta(within, periods_s) + _OFFSETS[-1])
    return np.asarray(np.exp(low + shares * (high - low)) - _OFFSETS)


def _sobol_points() -> Floats:
    """The first 128 points of Sobol's sequence in six dimensions, of shape (128, 6)."""
    points = np.zeros((1, len(Shape._fields)), np.int64)
    for direction in _SOBOL_DIRECTIONS:
        points = np.vstack([points, points[::-1] ^ direction])
    return points / OSCILLATORS


def _most_p_delta(within: Range, yield_period_s: Floats | float) -> Floats:
    low_pier = GRAVITY_M_S2 * (yield_period_s / (2 * math.pi)) ** 2 / _LEAST_HEIGHT_M
    return np.minimum(low_pier, within.p_deltas[1])


@cache
def _bounds(within: Range) -> Floats:
    """The least and the greatest shape."""
    p_deltas = within.p_deltas[0], _most_p_delta(within, within.periods_s[1])
    return np.array(
        [within.periods_s, _CRACK_FORCES, _INITIAL_STIFFNESSES, _DAMPINGS, _HARDENINGS, p_deltas]
    ).T


def _terms(within: Range, shapes: Floats) -> Floats:
    """1, the slope that P–Δ leaves falling, the six numbers from -1 to 1, and their products."""
    low, high = np.log(_bounds(within) + _OFFSETS)
    scaled = 2 * (np.log(shapes + _OFFSETS) - low) / (high - low) - 1
    falling = np.log1p(np.maximum(shapes[:, -1] - shapes[:, -2], 0) / _OFFSETS[-1])
    return np.column_stack([np.ones(len(shapes)), falling, scaled, scaled[:, _PAIRS].prod(axis=1)])
