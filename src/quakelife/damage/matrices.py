"""Transition matrices by class of shock, which may differ from site to site."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Protocol, Self

import numpy as np
from scipy.special import ndtr

from quakelife.damage.ladder import Ladder
from quakelife.damage.sizes import GAINS, ShockSizes, capacity_of, pasts_of
from quakelife.damage.transitions import typical_pga_gal
from quakelife.structure.oscillator import Oscillator
from quakelife.units import GAL_PER_G, Floats, Integers

# In the damage index: the damage before a shock, and the edges of the ranges of what it adds.
_INDICES = np.hstack([0, np.geomspace(0.0025, 0.3, 14), 0.6, 1.3, 3.5, 10])
_STEPS = np.append(np.geomspace(1e-5, 0.01, 14)[:-1], np.geomspace(0.01, 20, 32))
_POINTS_IN_A_RANGE = 8


class Matrices(Protocol):
    """All that the chain asks of them."""

    def __getitem__(self, sites: Integers) -> Self: ...

    def less_identity(self, weights: Floats, sites: Integers) -> Floats:
        """For each row of weights and its site, the sum over classes of weight × (matrix - I)."""

    def weighed(self, site: int, weights: Floats) -> Floats:
        """By class, the sum over one site's (matrix - I) times each of some matrices of weights."""

    @property
    def from_new(self) -> Floats:
        """The first rows, by site, class and level. One site may stand for all."""


def as_matrices(given: Floats | Matrices) -> Matrices:
    """An array is by class, level before and level after, with or without a first axis of sites."""
    return Listed(given.reshape(-1, *given.shape[-3:])) if isinstance(given, np.ndarray) else given


@dataclass(frozen=True)
class Listed:
    """Matrices written out in full, for each site or once for all."""

    values: Floats

    def __getitem__(self, sites: Integers) -> Self:
        return self if len(self.values) == 1 else type(self)(self.values[sites])

    def less_identity(self, weights: Floats, sites: Integers) -> Floats:
        count, classes, size, _ = self.values.shape
        flat = self.values.reshape(count, classes, -1)
        total = weights @ flat[0] if count == 1 else (weights[:, None] @ flat[sites])[:, 0]
        total[:, :: size + 1] -= weights.sum(axis=1, keepdims=True)
        return np.asarray(total.reshape(-1, size, size))

    def weighed(self, site: int, weights: Floats) -> Floats:
        own = self[np.array([site])].values[0]
        return np.asarray(np.tensordot(own, weights, ([1, 2], [1, 2])) - weights.trace(0, 1, 2))

    @property
    def from_new(self) -> Floats:
        return self.values[:, :, 0]


@dataclass(frozen=True)
class FromSizes:
    """A structure of its own at each site. The matrices are only ever formed as sums."""

    ladder: Ladder
    reaching: Floats
    """The chance that a shock adds each of `_STEPS`: by site, class, damage before and step."""

    @classmethod
    def of(
        cls,
        structures: Sequence[tuple[Oscillator, ShockSizes]],
        index: str,
        ladder: Ladder,
        edges_gal: Floats,
    ) -> Self:
        ln_levels = np.log(typical_pga_gal(edges_gal)).astype(np.float32)[:, None, None]
        blur = (np.diff(np.log(edges_gal)) ** 2 / 12).astype(np.float32)[:, None, None]
        found = []
        for oscillator, sizes in structures:
            ln_median, variance = _in_index(sizes, oscillator, index)[:, :, None]
            ln_median += np.log(oscillator.yield_coefficient * GAL_PER_G)
            chances = _normal((ln_levels - ln_median) / np.sqrt(variance + blur))
            found.append(chances.reshape(-1, len(_INDICES), len(_STEPS)))
        return cls(ladder, np.array(found))

    def __getitem__(self, sites: Integers) -> Self:
        return replace(self, reaching=self.reaching[sites])

    def less_identity(self, weights: Floats, sites: Integers) -> Floats:
        between, moves = _operators(self.ladder.floors.tobytes())
        mixed = np.empty((len(sites), *self.reaching.shape[2:]))
        for site in np.unique(sites):
            own, flat = sites == site, self.reaching[site].reshape(weights.shape[1], -1)
            mixed[own] = (weights[own].astype(np.float32) @ flat).reshape(-1, *mixed.shape[1:])
        return np.ascontiguousarray(
            ((between @ _by_range(mixed)).swapaxes(0, 1) @ moves).swapaxes(0, 1)
        )

    def weighed(self, site: int, weights: Floats) -> Floats:
        between, moves = _operators(self.ladder.floors.tobytes())
        by_step = np.tensordot(between, moves @ weights.transpose(1, 2, 0), (0, 0))
        return np.tensordot(_by_range(self.reaching[site]), by_step, 2)

    @cached_property
    def from_new(self) -> Floats:
        moves = _operators(self.ladder.floors.tobytes())[1][0]
        return np.asarray(np.eye(1, len(self.ladder)) + _by_range(self.reaching[:, :, 0]) @ moves)

    def listed(self, site: int) -> Floats:
        """One site's matrices in full."""
        each = np.eye(self.reaching.shape[1])
        return self.less_identity(each, np.full(len(each), site)) + np.eye(len(self.ladder))

    def chance_of_adding(self, gain: float) -> Floats:
        """By site and class, for a structure that has as much damage already."""
        return self.reaching[:, :, np.searchsorted(_INDICES, gain), np.searchsorted(_STEPS, gain)]


_SCORES = np.linspace(-6, 6, 4097)
_CHANCES = np.where(_SCORES[0] < _SCORES, ndtr(_SCORES), 0).astype(np.float32)


def _normal(scores: Floats) -> Floats:
    """The normal law from a table, which is five times as fast."""
    places = (scores - _SCORES[0].item()) / np.diff(_SCORES)[0].item() + 0.5
    return np.asarray(_CHANCES.take(places.astype(np.intp), mode="clip"))


def _in_index(sizes: ShockSizes, oscillator: Oscillator, index: str) -> Floats:
    """The median and the variance, by duration, each of `_INDICES` and each of `_STEPS`."""
    capacity, pasts = capacity_of(oscillator, index), pasts_of(oscillator, index)
    shift = pasts[1] / 3  # so that new structures have a place on a logarithmic scale
    before = _weights(np.log(capacity * _INDICES + shift), np.log(pasts + shift))
    gains = _weights(np.log(capacity * _STEPS), np.log(GAINS))
    laws = np.array([np.maximum.accumulate(sizes.ln_median, axis=2), sizes.variance])
    return np.asarray(before @ laws.swapaxes(1, 2) @ gains.T, np.float32)


def _weights(wanted: Floats, known: Floats) -> Floats:
    """The matrix that interpolates straight between known points, and level beyond them."""
    places = np.interp(wanted, known, np.arange(len(known)))
    return np.asarray(np.maximum(1 - np.abs(places[:, None] - np.arange(len(known))), 0))


def _by_range(reaching: Floats) -> Floats:
    """From the chance of each step or more, to that of each range of steps."""
    return np.asarray(-np.diff(np.minimum.accumulate(reaching, axis=-1), append=0))


@lru_cache(64)
def _operators(floors: bytes) -> tuple[Floats, Floats]:
    """Each level's weights on `_INDICES`; and by level and range of steps, its row less I's."""
    ladder = Ladder(np.frombuffer(floors), np.empty(0, np.int64))
    middles = np.append(0, (ladder.floors[1:-1] + ladder.floors[2:]) / 2)
    between = _weights(*(np.log(x + _INDICES[1]) for x in (np.append(middles, 0), _INDICES)))
    parts = (np.arange(_POINTS_IN_A_RANGE) + 0.5) / _POINTS_IN_A_RANGE
    steps = _STEPS[:, None] * (np.append(_STEPS[1:], 1e9) / _STEPS)[:, None] ** parts
    shares = 1 / steps / (1 / steps).sum(axis=1, keepdims=True)  # larger steps are rarer
    moves = np.zeros((len(ladder), len(_STEPS), len(ladder)))
    for level in range(len(ladder) - 1):
        moves[level] = np.einsum("sp,spl->sl", shares, ladder.spread(level, steps))
        moves[level, :, level] -= 1
    return between, moves
