"""Averaging over uncertain parameters with scrambled Sobol' points, and the error of doing so."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.stats import qmc

from quakelife.messages import Message
from quakelife.seeds import random_stream
from quakelife.units import Floats
from quakelife.vibration.ranges import OutOfRangeError, checked
from quakelife.vibration.uncertain import Uncertain, as_uncertain


@dataclass(frozen=True)
class Estimate:
    """Independent estimates of one quantity, or of an array of them, along the last axis."""

    replicates: Floats

    @property
    def value(self) -> Floats:
        return np.asarray(self.replicates.mean(axis=-1))

    @property
    def standard_error(self) -> Floats:
        return np.asarray(self.replicates.std(axis=-1, ddof=1) / self.replicates.shape[-1] ** 0.5)


@dataclass(frozen=True)
class Sampler:
    """``replicates`` independent scramblings of ``points`` Sobol' points each.

    Every average reuses the same points, so the difference of two cases is surer than either.
    """

    seed: int = 1
    points: int = 2048
    replicates: int = 16

    def __post_init__(self) -> None:
        checked("quantities.number_of_replicates", self.replicates, at_least=2)
        if self.points < 2 or self.points.bit_count() != 1:
            raise OutOfRangeError(Message("vibration.points", points=self.points))

    @cached_property
    def _shares(self) -> Floats:
        """Points in the open unit cube, by parameter, replicate and point."""
        streams = (random_stream(self.seed, "sobol", index) for index in range(self.replicates))
        cubes = [qmc.Sobol(8, rng=stream).random(self.points).T for stream in streams]
        return np.clip(np.stack(cubes, axis=1), 1e-10, 1 - 1e-10)

    def average(
        self, function: Callable[..., Floats], parameters: Mapping[str, float | Uncertain]
    ) -> Estimate:
        """The mean of ``function(**parameters)``, whose last two axes are replicate and point."""
        laws = {name: as_uncertain(value) for name, value in parameters.items()}
        draws = {
            name: law.quantile(self._shares[index, :, : 1 if law.is_fixed else None])
            for index, (name, law) in enumerate(laws.items())
        }
        return Estimate(function(**draws).mean(axis=-1))
