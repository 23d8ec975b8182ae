"""Motions of many lengths, each scaled to a level of 1 in one measure, and the ways to pick one."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from quakelife.damage.bank import MotionBank
from quakelife.measures import DURATIONS, Measure, duration_class
from quakelife.motions.spectra import Waveforms, levels_of, significant_duration_s
from quakelife.units import Floats, Integers

__all__ = ["MotionSuite", "Repertoire", "SiteMotions"]


@dataclass(frozen=True)
class MotionSuite:
    """Motions sorted into the classes of duration."""

    bank: MotionBank
    measure: Measure
    peaks: Floats
    """Each motion's PGA over its level."""
    durations_s: Floats

    @classmethod
    def of(cls, motions: Sequence[Waveforms], time_step_s: float, measure: Measure) -> Self:
        levels = levels_of(motions, time_step_s, measure).tolist()
        scaled = [motion / level for motion, level in zip(motions, levels, strict=True)]
        peaks = np.array([np.abs(motion).max() for motion in scaled], float)
        durations_s = np.array([significant_duration_s(motion, time_step_s) for motion in scaled])
        return cls(MotionBank.of(scaled, time_step_s), measure, peaks, durations_s)

    def members(self, duration: int) -> Integers:
        """The motions of a class. One that has none borrows those of the nearest, or the longer."""
        return self._members[duration]

    @cached_property
    def _members(self) -> list[Integers]:
        apart = np.abs(duration_class(self.durations_s) - np.arange(DURATIONS)[:, None] - 0.25)
        return [np.flatnonzero(distances == distances.min()) for distances in apart]

    def in_classes(self, durations: Integers, random: np.random.Generator) -> Integers:
        """A motion of each of these classes. None comes again before all of its class have come."""
        chosen = np.empty(len(durations), np.int64)
        for duration in range(DURATIONS):
            places = np.flatnonzero(durations == duration)
            shuffled = random.permutation(self.members(duration))
            chosen[places] = shuffled[np.arange(len(places)) % len(shuffled)]
        return chosen

    def pick(self, level_gal: Floats, random: np.random.Generator) -> Integers:
        """Every class of duration is as likely."""
        return self.in_classes(random.integers(DURATIONS, size=len(level_gal)), random)


@dataclass(frozen=True)
class SiteMotions:
    """One site's own earthquakes. A shock takes the motion of the one nearest to it in level."""

    bank: MotionBank
    level_gal: Floats
    """Rising."""
    motion: Integers
    """Each earthquake's place in the bank."""

    def pick(self, level_gal: Floats, random: np.random.Generator) -> Integers:
        between = np.sqrt(self.level_gal[:-1] * self.level_gal[1:])
        return self.motion[np.searchsorted(between, level_gal)]


Repertoire = MotionSuite  # its released name
