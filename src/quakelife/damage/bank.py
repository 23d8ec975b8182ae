"""Motions of any lengths, stored end to end."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from quakelife.errors import InputError
from quakelife.units import Integers

__all__ = ["MotionBank"]

# The kernel counts the steps of a motion in single precision.
_MOST_SAMPLES = 2**24
_LONGEST_STEP_S = 0.04


@dataclass(frozen=True)
class MotionBank:
    """Motion ``i`` is ``samples[offsets[i] : offsets[i + 1]]``."""

    samples: NDArray[np.float32]
    offsets: Integers
    time_step_s: float

    def __post_init__(self) -> None:
        lengths = np.diff(self.offsets)
        if np.any((lengths < 1) | (lengths > _MOST_SAMPLES)):
            raise InputError(f"a motion must have from 1 to {_MOST_SAMPLES:,} samples")
        if self.offsets[0] < 0 or self.offsets[-1] > len(self.samples):
            raise ValueError("the offsets must lie within the samples")
        object.__setattr__(self, "samples", np.ascontiguousarray(self.samples, np.float32))
        if not np.isfinite(self.samples).all():
            raise InputError("a motion has a sample that is not a finite number")

    @classmethod
    def of(cls, motions: Sequence[ArrayLike], time_step_s: float) -> Self:
        singles = [np.asarray(motion, np.float32) for motion in motions]
        offsets = np.cumsum([0, *map(len, singles)], dtype=np.int64)
        return cls(np.concatenate(singles), offsets, time_step_s)

    def __len__(self) -> int:
        return len(self.offsets) - 1

    def no_finer_than(self, time_step_s: float) -> "MotionBank":
        """The same motions, with the step doubled as often as keeps it within this one."""
        if 2 * self.time_step_s > min(time_step_s, _LONGEST_STEP_S):
            return self
        return self._at_twice_the_step.no_finer_than(time_step_s)

    @cached_property
    def _at_twice_the_step(self) -> "MotionBank":
        """Each sample that is dropped gives half of itself to each neighbour, against aliasing."""
        motions = []
        for motion in np.split(self.samples[: self.offsets[-1]], self.offsets[:-1])[1:]:
            kept, dropped = motion[::2] / 2, motion[1::2] / 4
            kept[: len(dropped)] += dropped
            kept[1:] += dropped[: len(kept) - 1]
            motions.append(kept)
        return MotionBank.of(motions, 2 * self.time_step_s)
