"""Shaking many structures at once, each with the whole of its past."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from math import lcm
from typing import Self

import numpy as np
from numpy.typing import DTypeLike

from quakelife.compiled import in_threads
from quakelife.damage import kernel
from quakelife.damage.bank import MotionBank
from quakelife.damage.kernel import FAR, FIELDS, LANES, Spring, Waves
from quakelife.motions.synthetic import GroundModel, synthesize
from quakelife.structure.oscillator import Oscillator
from quakelife.units import GAL_PER_M_S2, Flags, Floats, Integers

__all__ = ["MotionSet", "Population", "response_history"]

_MOST_REPEATED_RECORDS = 2048
_NO_TRACE = np.empty((0, 2))


@dataclass(frozen=True)
class MotionSet:
    """Waveforms with a peak of 1 and one length, by set of 64, step and lane."""

    waves: Waves
    time_step_s: float

    @classmethod
    def synthetic(
        cls, ground: GroundModel, count: int, time_step_s: float, random: np.random.Generator
    ) -> Self:
        """At least ``count`` new motions."""
        sets = (synthesize(ground, LANES, time_step_s, random) for _ in range(0, count, LANES))
        return cls(np.stack([each.astype(np.float32) for each in sets]).swapaxes(1, 2), time_step_s)

    @classmethod
    def of(cls, motions: Sequence[Floats], time_step_s: float) -> Self:
        """These motions, repeated in turn to fill whole sets."""
        count = min(lcm(len(motions), LANES), max(len(motions), _MOST_REPEATED_RECORDS))
        waves = np.zeros((-(-count // LANES), LANES, max(map(len, motions))), np.float32)
        for place in range(len(waves) * LANES):
            motion = motions[place % len(motions)]
            waves[place // LANES, place % LANES, : len(motion)] = motion
        return cls(waves.swapaxes(1, 2), time_step_s)

    @cached_property
    def bank(self) -> MotionBank:
        """The same motions, set after set."""
        offsets = np.arange(len(self.waves) * LANES + 1) * self.waves.shape[1]
        return MotionBank(self.waves.swapaxes(1, 2).ravel(), offsets, self.time_step_s)


@dataclass(frozen=True)
class Population:
    """Copies of one structure at rest, each with its own hysteretic state."""

    oscillator: Oscillator
    _states: Floats

    @classmethod
    def new(cls, oscillator: Oscillator, count: int) -> Self:
        crack_x, crack_kn = (corner[1] for corner in oscillator.corners())
        elastic = crack_kn / oscillator.mass_t / crack_x
        state = np.zeros(FIELDS)
        state[[kernel.SIDE, kernel.STIFFNESS, kernel.UPPER_END]] = 1.0, elastic, crack_x
        memory = np.array([kernel.PEAK_X, kernel.PEAK_FORCE, kernel.UNLOADING])
        state[memory] = state[memory + FAR] = crack_x, crack_kn / oscillator.mass_t, elastic
        if oscillator.hysteresis == "bilinear":
            state[[kernel.LOWER_END, kernel.HAS_YIELDED]] = -crack_x, 1.0
            state[[kernel.PEAK_X, kernel.PEAK_X + FAR]] = -np.inf
        return cls(oscillator, np.tile(state, (count, 1)))

    @classmethod
    def pushed(cls, oscillator: Oscillator, displacements_m: Floats) -> Self:
        """A new structure at each point of a slow test. The rig holds it, so it cannot topple."""
        held = replace(oscillator, p_delta_stiffness_kn_m=0.0)
        states = cls.new(held, len(displacements_m) + 1)._states
        kernel.push(
            kernel.new_block(float), _spring(held), np.array(displacements_m, float), states
        )
        return cls(held, states[1:])

    @classmethod
    def joined(cls, parts: Iterable[Self]) -> Self:
        parts = list(parts)
        return cls(parts[0].oscillator, np.concatenate([part._states for part in parts]))

    def __len__(self) -> int:
        return len(self._states)

    def __getitem__(self, members: Integers | Flags) -> Self:
        return type(self)(self.oscillator, self._states[members])

    def __setitem__(self, members: Integers | Flags, others: Self) -> None:
        self._states[members] = others._states

    @property
    def peaks_m(self) -> Floats:
        """The farthest displacements so far, as magnitudes: a row for each direction."""
        reach = np.array([self._field(kernel.REACH), self._field(kernel.REACH + FAR)])
        return np.where(self._field(kernel.SIDE) > 0, reach, reach[::-1])

    @property
    def residual_displacement_m(self) -> Floats:
        return self._field(kernel.SIDE) * self._field(kernel.DISPLACEMENT)

    @property
    def force_kn(self) -> Floats:
        """The spring's force. At rest it only balances P–Δ."""
        return self._field(kernel.SIDE) * self._field(kernel.FORCE) * self.oscillator.mass_t

    @property
    def has_toppled(self) -> Flags:
        return np.asarray(self._field(kernel.STIFFNESS) == kernel.RIGID)

    @property
    def dissipated_kj(self) -> Floats:
        """The area of the hysteresis loops so far, but for half cycles within the endurance."""
        line_m = self._field(kernel.UPPER_END) - self._field(kernel.LOWER_END)
        top_kn = self._field(kernel.STIFFNESS) * line_m * self.oscillator.mass_t
        is_harmless = top_kn < self.oscillator.endurance_force_kn  # the unfinished half cycle
        stored = self._field(kernel.FORCE) ** 2 / (2 * self._field(kernel.STIFFNESS))
        unsettled = np.where(is_harmless, 0, self._field(kernel.WORK) - stored)
        return np.maximum(self._field(kernel.SETTLED_WORK) + unsettled, 0) * self.oscillator.mass_t

    def shaken(
        self, motions: MotionSet, pga_gal: Floats | float, first_set: int = 0, threads: int = 1
    ) -> Self:
        """The structures after one more motion each. They take the motions in turn."""
        chosen = (first_set * LANES + np.arange(len(self))) % len(motions.bank)
        return self._after(motions.bank, chosen, pga_gal, threads, np.float64)

    def struck(
        self, bank: MotionBank, chosen: Integers, scale_gal: Floats, threads: int = 1
    ) -> Self:
        """The structures after one more motion each: ``chosen[i]``, times ``scale_gal[i]``.

        It steps in single precision. No member's result depends on another member.
        """
        return self._after(bank, chosen, scale_gal, threads, np.float32)

    def _after(
        self,
        bank: MotionBank,
        chosen: Integers,
        scale_gal: Floats | float,
        threads: int,
        precision: DTypeLike,
    ) -> Self:
        spans, scales = np.empty((len(self), 2), np.int64), np.empty(len(self))
        spans[:, 0], spans[:, 1] = bank.offsets[:-1][chosen], bank.offsets[1:][chosen]
        scales[:] = np.asarray(scale_gal, float) / GAL_PER_M_S2
        # The longest go first, so that few lanes idle at the end. Equal motions go together.
        order = np.lexsort([spans[:, 0], spans[:, 0] - spans[:, 1]])
        spring, after = _spring(self.oscillator), np.empty_like(self._states)

        def respond(members: Integers) -> None:
            states = self._states[members]
            _respond(precision, spring, states, spans[members], scales[members], bank, _NO_TRACE)
            kernel.settle(kernel.new_block(float), spring, states)
            after[members] = states

        in_threads(respond, (order[first::threads] for first in range(threads)), threads)
        return type(self)(self.oscillator, after)

    def _field(self, field: int) -> Floats:
        return self._states[:, field]


def response_history(
    oscillator: Oscillator, acceleration_gal: Floats, time_step_s: float
) -> tuple[Floats, Floats]:
    """Displacement in m and restoring force in kN of a new structure, at each step of a motion."""
    bank = MotionBank.of([acceleration_gal], time_step_s)
    states, trace = Population.new(oscillator, 1)._states, np.zeros((len(acceleration_gal), 2))
    spans, scales = np.array([[0, 1]]), np.array([1 / GAL_PER_M_S2])
    _respond(np.float64, _spring(oscillator), states, spans, scales, bank, trace)
    return trace[:, 0], trace[:, 1] * oscillator.mass_t


def _respond(
    precision: DTypeLike,
    spring: Spring,
    states: Floats,
    spans: Integers,
    scales: Floats,
    bank: MotionBank,
    trace: Floats,
) -> None:
    block, lanes, step_s = kernel.new_block(precision), kernel.new_lanes(), float(bank.time_step_s)
    kernel.respond(block, lanes, spring, states, spans, scales, bank.samples, step_s, trace)


@lru_cache(maxsize=16)
def _spring(oscillator: Oscillator) -> Spring:
    displacement, force = oscillator.corners()
    mass = oscillator.mass_t
    return Spring(
        yield_x=float(displacement[-2]),
        yield_force=float(force[-2] / mass),
        cracked=float((force[-2] - force[-3]) / (displacement[-2] - displacement[-3]) / mass),
        hardening=oscillator.hardening_stiffness_kn_m / mass,
        unloading_at_yield=float(oscillator.unloading_stiffness_kn_m(displacement[-2]) / mass),
        unloading_exponent=float(oscillator.unloading_exponent),
        damping=oscillator.damping_kn_s_m / mass,
        endurance_force=oscillator.endurance_force_kn / mass,
        p_delta=oscillator.p_delta_stiffness_kn_m / mass,
        toppling_x=float(oscillator.toppling_displacement_m),
    )
