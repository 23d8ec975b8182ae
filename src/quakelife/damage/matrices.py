"""Transition matrices by class of shock, which may differ from site to site."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any, Protocol, Self

import numpy as np
from numpy.typing import NDArray

from quakelife.compiled import kernel
from quakelife.damage.ladder import Ladder
from quakelife.damage.sizes import GAINS, PASTS, ShockSizes, capacity_of, places_among_pasts
from quakelife.damage.transitions import typical_pga_gal
from quakelife.structure.oscillator import Oscillator
from quakelife.units import GAL_PER_G, Floats, Integers

# In the damage index: the damage before a shock, and the edges of the ranges of what it adds.
_INDICES = np.hstack([0, np.geomspace(0.0025, 0.3, 14), 0.6, 1.3, 3.5, 10])
_STEPS = np.append(np.geomspace(1e-5, 0.01, 14)[:-1], np.geomspace(0.01, 20, 32))
_POINTS_IN_A_RANGE = 8
# The laws stay level beyond the first gain and the last.
_WITH_OUTER_GAINS = np.pad(np.eye(len(GAINS)), [(1, 1), (0, 0)], "edge")
# So few that their work stays in the processor's cache.
_ROWS_AT_ONCE = 24

Singles = NDArray[np.float32]


class ClassSums(Protocol):
    """All that the chain asks of some matrices."""

    def __getitem__(self, sites: Integers) -> Self: ...

    def less_identity(self, weights: Floats, sites: Integers) -> Floats:
        """For each row of weights and its site, the sum over classes of weight × (matrix - I).

        `weights` has shape (rows, classes), and the result (rows, levels, levels).
        """


class Matrices(ClassSums, Protocol):
    """A transition matrix for each class of shock, at each site."""

    def weighed(self, site: int, weights: Floats) -> Floats:
        """The sum over one site's (matrix - I) times each of some matrices of weights.

        `weights` has shape (sums, levels, levels), and the result (classes, sums).
        """

    @property
    def from_new(self) -> Floats:
        """The first rows, of shape (sites, classes, levels). One site may stand for all."""


def as_matrices(given: Floats | Matrices) -> Matrices:
    """An array is by class, level before and level after, with or without a first axis of sites."""
    return Listed(given.reshape(-1, *given.shape[-3:])) if isinstance(given, np.ndarray) else given


@dataclass(frozen=True)
class Listed:
    """Matrices written out in full, for each site or once for all."""

    values: Floats
    """Of shape (sites, classes, levels, levels)."""

    def __getitem__(self, sites: Integers) -> Self:
        return self if len(self.values) == 1 else type(self)(self.values[sites])

    def less_identity(self, weights: Floats, sites: Integers) -> Floats:
        count, classes, size, _ = self.values.shape
        flat = self.values.reshape(count, classes, -1)
        total = weights @ flat[0] if count == 1 else (weights[:, None] @ flat[sites])[:, 0]
        total[:, :: size + 1] -= weights.sum(axis=1, keepdims=True)
        return np.asarray(total.reshape(-1, size, size))

    def weighed(self, site: int, weights: Floats) -> Floats:
        by_class = self[np.array([site])].values[0]
        return np.asarray(
            np.tensordot(by_class, weights, ([1, 2], [1, 2])) - weights.trace(0, 1, 2)
        )

    @property
    def from_new(self) -> Floats:
        return self.values[:, :, 0]


@dataclass(frozen=True)
class FromSizes:
    """A structure of its own at each site. The matrices are only ever formed as sums."""

    ladder: Ladder
    ln_median_gal: Singles
    """Of the shock that adds each of `_STEPS`, of shape (sites, durations, indices, steps)."""
    variance: Singles
    """Of its logarithm, with the same shape."""
    ln_levels_gal: Singles
    """The typical shock of each bin, of shape (bins,)."""
    bin_variances: Singles
    """Of the logarithm of the shocks inside each bin, of shape (bins,)."""

    @classmethod
    def of(
        cls,
        structures: Sequence[tuple[Oscillator, ShockSizes]],
        index: str,
        ladder: Ladder,
        edges_gal: Floats,
    ) -> Self:
        ln_median_gal, variance = _in_index(structures, index)
        ln_levels_gal = np.log(typical_pga_gal(edges_gal)).astype(np.float32)
        bin_variances = (np.diff(np.log(edges_gal)) ** 2 / 12).astype(np.float32)
        return cls(ladder, ln_median_gal, np.maximum(variance, 0), ln_levels_gal, bin_variances)

    def __getitem__(self, sites: Integers) -> Self:
        return replace(self, ln_median_gal=self.ln_median_gal[sites], variance=self.variance[sites])

    def less_identity(self, weights: Floats, sites: Integers) -> Floats:
        mixed = np.empty((len(sites), len(_INDICES) * len(_STEPS)), np.float32)
        singles = weights.astype(np.float32)
        for site in np.unique(sites):
            rows = np.flatnonzero(sites == site)
            mixed[rows] = singles[rows] @ self._reaching(site, ...)[0]
        by_range = _by_range(mixed.reshape(-1, len(_INDICES), len(_STEPS)))
        between, moves = _operators(self.ladder.floors.tobytes())
        changes = np.empty((len(sites), len(self.ladder), len(self.ladder)))
        for first in range(0, len(sites), _ROWS_AT_ONCE):
            batch = slice(first, first + _ROWS_AT_ONCE)
            by_level = between @ by_range[batch]
            np.matmul(by_level.swapaxes(0, 1), moves, out=changes[batch].swapaxes(0, 1))
        return changes

    def weighed(self, site: int, weights: Floats) -> Floats:
        between, moves = _operators(self.ladder.floors.tobytes())
        by_step = np.tensordot(between, moves @ weights.transpose(1, 2, 0), (0, 0))
        reaching = self._reaching(site, ...).reshape(-1, len(_INDICES), len(_STEPS))
        return np.tensordot(_by_range(reaching), by_step, 2)

    @cached_property
    def from_new(self) -> Floats:
        moves = _operators(self.ladder.floors.tobytes())[1][0]
        by_range = _by_range(self._reaching(slice(None), 0))
        return np.asarray(np.eye(1, len(self.ladder)) + by_range @ moves)

    def listed(self, site: int) -> Floats:
        """One site's matrices in full, of shape (classes, levels, levels)."""
        one_class = np.eye(self.variance.shape[1] * len(self.ln_levels_gal))
        changes = self.less_identity(one_class, np.full(len(one_class), site))
        return changes + np.eye(len(self.ladder))

    def chance_of_adding(self, gain: float) -> Floats:
        """For a structure that has as much damage already, of shape (sites, classes)."""
        cell = np.searchsorted(_INDICES, gain), np.searchsorted(_STEPS, gain)
        return self._reaching(slice(None), *cell)[..., 0].astype(float)

    def _reaching(self, sites: int | slice, *cells: Any) -> Singles:
        """The chance that a shock adds a step or more, of shape (sites, classes, cells).

        ``cells`` index the axes of `_INDICES` and `_STEPS`.
        """
        sites = sites if isinstance(sites, slice) else slice(sites, sites + 1)
        count, durations = self.variance[sites].shape[:2]
        ln_median_gal, variance = (
            np.ascontiguousarray(law[sites, :, *cells]).reshape(count * durations, -1)
            for law in (self.ln_median_gal, self.variance)
        )
        chances = np.empty((len(variance), len(self.ln_levels_gal), variance.shape[1]), np.float32)
        steepness = np.empty_like(variance[0])
        bins = self.ln_levels_gal, self.bin_variances
        _lognormal_chances(ln_median_gal, variance, *bins, steepness, chances)
        return chances.reshape(count, -1, variance.shape[1])


# Abramowitz and Stegun's 26.2.19: the normal law's tail is half this polynomial to the power -16.
_TAIL = np.array(
    [5.383e-6, 4.88906e-5, 3.80036e-5, 3.2776263e-3, 2.11410061e-2, 4.9867347e-2, 1], np.float32
)
_ZERO, _HALF, _ONE, _FARTHEST_SCORE = np.array([0, 0.5, 1, 6], np.float32)


@kernel(_nrt=False, no_cfunc_wrapper=True)
def _lognormal_chances(
    ln_median_gal: Singles,
    variance: Singles,
    ln_levels_gal: Singles,
    bin_variances: Singles,
    steepness: Singles,
    chances: Singles,
) -> None:
    """Fill `chances`, of shape (rows, bins, cells), from laws of shape (rows, cells).

    `steepness` is room for a row. It is worked out once where all the bins are equally wide.
    """
    for row in range(len(variance)):
        for level in range(len(ln_levels_gal)):
            ln_level_gal, bin_variance = ln_levels_gal[level], bin_variances[level]
            if level == 0 or bin_variance != bin_variances[level - 1]:
                for cell in range(len(steepness)):
                    steepness[cell] = _ONE / np.sqrt(variance[row, cell] + bin_variance)
            for cell in range(len(steepness)):
                score = (ln_level_gal - ln_median_gal[row, cell]) * steepness[cell]
                distance, power = abs(score), _TAIL[0]
                for term in range(1, len(_TAIL)):
                    power = power * distance + _TAIL[term]
                for _ in range(4):
                    power *= power
                tail = _HALF / power if distance < _FARTHEST_SCORE else _ZERO
                chances[row, level, cell] = tail if score < _ZERO else _ONE - tail


def _in_index(
    structures: Sequence[tuple[Oscillator, ShockSizes]], index: str
) -> tuple[Singles, Singles]:
    """The ln median in gal and the variance, of shape (structures, durations, indices, steps)."""
    durations = structures[0][1].variance.shape[1]
    laws = np.empty((2, len(structures), durations, len(_INDICES), len(_STEPS)), np.float32)
    for first in range(0, len(structures), _ROWS_AT_ONCE):
        oscillators, sizes = zip(*structures[first : first + _ROWS_AT_ONCE], strict=True)
        before, gains, ln_yield_gal = [], [], []
        for oscillator in oscillators:
            capacity = capacity_of(oscillator, index)
            before.append(places_among_pasts(oscillator, index, capacity * _INDICES))
            gains.append(np.interp(np.log(capacity * _STEPS), np.log(GAINS), range(len(GAINS))))
            ln_yield_gal.append(math.log(oscillator.yield_coefficient * GAL_PER_G))
        ln_median = np.maximum.accumulate([law.ln_median for law in sizes], axis=-1)
        ln_median += np.reshape(ln_yield_gal, (-1, 1, 1, 1))
        known = np.array([ln_median, [law.variance for law in sizes]]).swapaxes(2, 3)
        to_indices = _weights(np.array(before), PASTS)[:, None]
        to_steps = (_cubic_weights(np.array(gains)) @ _WITH_OUTER_GAINS).mT[:, None]
        laws[:, first : first + _ROWS_AT_ONCE] = to_indices @ known @ to_steps
    return laws[0], laws[1]


def _weights(places: Floats, count: int) -> Floats:
    """What each of so many points counts at each place among them, along a new last axis."""
    return np.asarray(np.maximum(1 - np.abs(places[..., None] - np.arange(count)), 0))


def _cubic_weights(places: Floats) -> Floats:
    """The same for a Catmull–Rom spline through `GAINS` and one more point beyond each end.

    The sizes bend upwards with the gain, so straight lines would make every shock too large.
    """
    apart = np.minimum(np.abs(places[..., None] - np.arange(-1, len(GAINS) + 1)), 2)
    near = (1.5 * apart - 2.5) * apart * apart + 1
    far = ((2.5 - 0.5 * apart) * apart - 4) * apart + 2
    return np.where(apart < 1, near, far)


def _by_range(reaching: Singles) -> Floats:
    """From the chance of each step or more, to that of each range of steps, on the last axis."""
    by_range = np.empty(reaching.shape)
    _fill_ranges(reaching.reshape(-1, len(_STEPS)), by_range.reshape(-1, len(_STEPS)))
    return by_range


@kernel(_nrt=False, no_cfunc_wrapper=True)
def _fill_ranges(reaching: Singles, by_range: Floats) -> None:
    """Where noise would make a larger step likelier than a smaller one, it is as likely."""
    last = reaching.shape[1] - 1
    for row in range(len(reaching)):
        least = reaching[row, 0]
        for step in range(last):
            larger = reaching[row, step + 1]
            larger = larger if larger < least else least
            by_range[row, step] = least - larger
            least = larger
        by_range[row, last] = least


@lru_cache(64)
def _operators(floors: bytes) -> tuple[Floats, Floats]:
    """Each level's weights on `_INDICES`, and its row less I's after each range of steps.

    Their shapes are (levels, indices) and (levels, steps, levels).
    """
    ladder = Ladder(np.frombuffer(floors), np.empty(0, np.int64))
    middles = np.hstack([0, (ladder.floors[1:-1] + ladder.floors[2:]) / 2, 0])
    ln_middles, ln_indices = np.log(middles + _INDICES[1]), np.log(_INDICES + _INDICES[1])
    between = _weights(np.interp(ln_middles, ln_indices, range(len(_INDICES))), len(_INDICES))
    parts = (np.arange(_POINTS_IN_A_RANGE) + 0.5) / _POINTS_IN_A_RANGE
    steps = _STEPS[:, None] * (np.append(_STEPS[1:], 1e9) / _STEPS)[:, None] ** parts
    shares = 1 / steps / (1 / steps).sum(axis=1, keepdims=True)  # larger steps are rarer
    moves = np.zeros((len(ladder), len(_STEPS), len(ladder)))
    for level in range(len(ladder) - 1):
        moves[level] = np.einsum("sp,spl->sl", shares, ladder.spread(level, steps))
        moves[level, :, level] -= 1
    return between, moves
