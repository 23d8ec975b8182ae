"""How large a shock must be to add each amount of damage, in a structure's own units.

A shock's size is its level over the yield acceleration. Damage is the energy consumed over the
yield force times the yield displacement, or Park and Ang's displacement over that at yield. In
those units neither the strength nor the capacity changes the answer.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from scipy.special import ndtr, ndtri

from quakelife.damage.bank import MotionBank
from quakelife.damage.indices import INDICES, counts_as_toppled
from quakelife.damage.motion_suite import MotionSuite
from quakelife.damage.response import MotionSet, Population
from quakelife.measures import DURATIONS
from quakelife.motions.pga import bounded_pga_gal
from quakelife.structure.oscillator import Oscillator
from quakelife.units import GAL_PER_G, Flags, Floats, Integers

# The damage before a shock: some multiples of that at yield, and some fixed amounts. Until it
# yields, a structure is harmed only by a shock that beats all before it. Then any shock wears it.
_NEAR_YIELD = np.array([0.12, 0.45, 0.85, 1.25, 1.8, 3])
_FAR_PAST_YIELD = np.geomspace(5, 400, 6)
PASTS = len(_NEAR_YIELD) + len(_FAR_PAST_YIELD) + 2
# Few structures survive more damage than this many times the ductility at which they topple.
_MOST_SURVIVED = 1.5
# What a shock adds.
GAINS = np.geomspace(1e-4, 2000, 25)

# The sizes that are tried lie between these, and are thickest where piers are damaged and fail.
_LN_SIZES = np.log([0.02, 80])
# A damaged structure is worn by smaller shocks than those that harm a new one.
_MIDDLE_FOR_NEW, _MIDDLE_FOR_DAMAGED, _LN_SIZE_SPREAD = 0.8, -0.1, 1.9
# Most lives turn on what the first strong shock does, so new structures meet more shocks.
_MORE_FOR_NEW = 3
# The least size of each shock in the lives that give structures their pasts.
_LIFE_SIZES = np.geomspace(0.12, 20, 24)
# The slope of their sizes is steep, so that few shocks leave as much wear as a real life's many.
_LIFE_SLOPE = 4.0
_LIVES_TOGETHER = 16
# Damaged structures that topple below this ductility differ widely, so they get more lives.
_PRONE_TO_TOPPLE, _MORE_LIVES = 80.0, 4
# So large a capacity leaves the index of a toppled structure above every gain.
_CAPACITY = 1000.0
_ALIKE = 0.1
_STEPS_IN_A_PERIOD = 20
# What the sizes on each side of the mean count in the variance.
_WEIGHT_BELOW, _WEIGHT_ABOVE = 1.5, 0.5
# A rare structure on the verge of toppling would widen the law of all. So for a large gain, a
# shock counts as at most this far below the median in ln size, which is five usual deviations.
_FARTHEST_BELOW = np.where(GAINS > 1, 1.5, np.inf)
# So many patterns hold what differs between the oscillators of one range. The rest is noise.
_PATTERNS = 8


@dataclass(frozen=True)
class ShockSizes:
    """Lognormal laws, of shape (pasts, classes of duration, gains)."""

    ln_median: Floats
    variance: Floats
    """Of ln size, taken mostly from the lower half, since weak shocks are by far the commoner.

    Unlike its root, it can be averaged over noisy estimates with no bias.
    """

    @classmethod
    def simulated(
        cls,
        oscillator: Oscillator,
        motions: MotionSet | MotionSuite,
        index: str,
        samples: int,
        random: np.random.Generator,
    ) -> Self:
        """From so many shocks of each duration at each damage, on structures with real pasts."""
        return cls(*SizeTrials.of(oscillator, motions, index, samples, random).moments())

    @classmethod
    def pooled(cls, trials: Sequence["SizeTrials"]) -> Self:
        """The laws of many similar oscillators, along a first axis, from a few shocks on each.

        At each gain, the medians differ between oscillators in only a few patterns over the pasts
        and the durations. Keeping only those lets a shock inform all of its oscillator's laws.
        """
        means, variances = np.stack([oscillator.moments() for oscillator in trials], axis=1)
        return cls(_in_patterns(means), variances)


@dataclass(frozen=True)
class SizeTrials:
    """Shocks of all sizes on one oscillator, and the gains in damage that each reached.

    Each shock stands for a range of sizes. The widths of those that fall short of a gain sum to the
    integral of a survival function, so no curve has to be fitted.
    """

    ln_size: Floats
    """Of shape (classes of duration, shocks)."""
    width: Floats
    """Of each shock's range of ln size, of shape (shocks,)."""
    past: Integers
    """The rising number of the past that each shock met, of shape (shocks,)."""
    is_short: Flags
    """Of shape (classes of duration, shocks, gains)."""

    @classmethod
    def of(
        cls,
        oscillator: Oscillator,
        motions: MotionSet | MotionSuite,
        index: str,
        samples: int,
        random: np.random.Generator,
    ) -> Self:
        tough = replace(
            oscillator,
            energy_capacity_kj=_CAPACITY * _yield_energy_kj(oscillator),
            park_ang_displacement_m=_CAPACITY * oscillator.yield_displacement_m,
        )
        bank = motions.bank.no_finer_than(oscillator.initial_period_s / _STEPS_IN_A_PERIOD)
        durations = DURATIONS if isinstance(motions, MotionSuite) else 1
        lives = _LIVES_TOGETHER * -(-samples // (2 * _LIVES_TOGETHER))
        if _toppling_ductility(oscillator) < _PRONE_TO_TOPPLE:
            lives *= _MORE_LIVES
        pool = _with_pasts(tough, motions, bank, lives, random)
        damage = _CAPACITY * INDICES[index](pool)

        counts = [_MORE_FOR_NEW * samples] + [samples] * (PASTS - 1)
        members = [np.zeros((durations, counts[0]), np.int64)]
        for wanted in pasts_of(oscillator, index)[1:]:
            # Past all that it survives, those are the structures that came nearest to toppling.
            apart = np.abs(np.log(np.maximum(damage, 1e-9) / wanted))
            fewest = min(lives // 4, len(apart) - 1)
            alike = np.flatnonzero(apart <= max(np.partition(apart, fewest)[fewest], _ALIKE))
            members.append(alike[random.integers(len(alike), size=(durations, samples))])
        before = np.hstack(members).ravel()

        edges = [_size_edges(counts[0], _MIDDLE_FOR_NEW)]
        edges += [_size_edges(samples, _MIDDLE_FOR_DAMAGED)] * (PASTS - 1)
        lowest = np.concatenate([ends[:-1] for ends in edges])
        width = np.concatenate([ends[1:] for ends in edges]) - lowest
        ln_size = lowest + width * random.random((durations, len(width)))
        size_gal = oscillator.yield_coefficient * GAL_PER_G * np.exp(ln_size.ravel())
        chosen = _picked(motions, np.repeat(np.arange(durations), len(width)), random)
        after = pool[before].struck(bank, chosen, size_gal)
        gains = _CAPACITY * INDICES[index](after) - damage[before]
        is_short = gains.reshape(durations, -1, 1) < GAINS
        return cls(ln_size, width, np.repeat(np.arange(PASTS), counts), is_short)

    def moments(self) -> tuple[Floats, Floats]:
        """The mean and the variance of the ln size that reaches each gain.

        Both have shape (pasts, classes of duration, gains).
        """
        mean = _LN_SIZES[0] + self._integral(self.is_short.astype(float))
        below = mean[self.past].swapaxes(0, 1) - self.ln_size[..., None]
        reached_below = (below > 0) & (below < _FARTHEST_BELOW) & ~self.is_short
        short_above = (below < 0) & self.is_short
        weights = _WEIGHT_BELOW * reached_below + _WEIGHT_ABOVE * short_above
        # The mean's own error hides part of the variance. Neighbours that disagree measure it.
        disagrees = np.diff(self.is_short, axis=1, prepend=self.is_short[:, :1])
        disagrees[:, np.flatnonzero(np.diff(self.past)) + 1] = False
        hidden = disagrees * self.width[:, None] / 2
        return mean, self._integral(2 * weights * np.abs(below) + hidden)

    def _integral(self, by_shock: Floats) -> Floats:
        widths = (self.past == np.arange(PASTS)[:, None]) * self.width
        return np.asarray((widths @ by_shock).swapaxes(0, 1))


def _size_edges(count: int, middle: float) -> Floats:
    """The edges of so many ranges of ln size, which are equally likely under a normal law."""
    low, high = ndtr((_LN_SIZES - middle) / _LN_SIZE_SPREAD)
    return np.asarray(middle + _LN_SIZE_SPREAD * ndtri(np.linspace(low, high, count + 1)))


def _picked(
    motions: MotionSet | MotionSuite, durations: Integers, random: np.random.Generator
) -> Integers:
    """A motion of each of these classes of duration, if the motions have classes."""
    if isinstance(motions, MotionSuite):
        return motions.in_classes(durations, random)
    return random.integers(len(motions.bank), size=len(durations))


def _with_pasts(
    oscillator: Oscillator,
    motions: MotionSet | MotionSuite,
    bank: MotionBank,
    lives: int,
    random: np.random.Generator,
) -> Population:
    """A new structure, and then those that stand after each of the growing shocks of some lives.

    The lives that the kernel runs together meet motions of one class, so that none waits long.
    """
    shocks = len(_LIFE_SIZES)
    groups = np.arange(lives) // _LIVES_TOGETHER
    durations = (random.permutation(shocks)[:, None] + groups) % DURATIONS
    chosen = _picked(motions, durations.ravel(), random).reshape(shocks, lives)
    least_gal = oscillator.yield_coefficient * GAL_PER_G * _LIFE_SIZES[:, None]
    size_gal = bounded_pga_gal(random.random(chosen.shape), least_gal, 30 * least_gal, _LIFE_SLOPE)

    snapshots = [Population.new(oscillator, 1)]
    standing = Population.new(oscillator, lives)
    for shock in range(shocks):
        shaken = standing.struck(bank, chosen[shock], size_gal[shock])
        survivors = np.flatnonzero(~counts_as_toppled(shaken))
        standing[survivors] = shaken[survivors]  # one that toppled is tried again as it was
        snapshots.append(shaken[survivors])
    return Population.joined(snapshots)


def _in_patterns(means: Floats) -> Floats:
    """``means`` with only the first principal components of their differences, gain by gain.

    `means` has shape (oscillators, pasts, classes of duration, gains).
    """
    precision = np.sqrt([_MORE_FOR_NEW] + [1] * (PASTS - 1))[:, None, None]
    average = means.mean(axis=0)
    differences = ((means - average) * precision).reshape(len(means), -1, len(GAINS))
    by_gain = differences.transpose(2, 0, 1)
    patterns = np.linalg.eigh(by_gain.mT @ by_gain)[1][..., -_PATTERNS:]
    kept = (by_gain @ patterns @ patterns.mT).transpose(1, 2, 0)
    return np.asarray(average + kept.reshape(means.shape) / precision)


def pasts_of(oscillator: Oscillator, index: str) -> Floats:
    """The amounts of damage from which a structure is shaken, beginning with none.

    Where P–Δ can topple it, they crowd below the most that it survives. There a little more damage
    makes it far easier to topple, and each past then means the same for all oscillators.
    """
    cracked = oscillator.crack_force_kn / oscillator.yield_force_kn
    cracked -= oscillator.crack_displacement_m / oscillator.yield_displacement_m
    at_yield = min(max(cracked, 0.02), 1) if index == "energy" else 1
    near = at_yield * _NEAR_YIELD
    between = math.sqrt(near[-1] * _FAR_PAST_YIELD[0])
    upright = np.concatenate([[0], near, [between], _FAR_PAST_YIELD])
    return np.asarray(upright / (1 + upright / (_MOST_SURVIVED * _toppling_ductility(oscillator))))


def places_among_pasts(oscillator: Oscillator, index: str, damage: Floats) -> Floats:
    """Where each amount of damage lies among `pasts_of`, from 0 to ``PASTS - 1``."""
    pasts = pasts_of(oscillator, index)
    shift = pasts[1] / 3  # so that new structures have a place on a logarithmic scale
    return np.asarray(np.interp(np.log(damage + shift), np.log(pasts + shift), range(PASTS)))


def capacity_of(oscillator: Oscillator, index: str) -> float:
    """The damage, in these units, at which an index is 1."""
    if index == "energy":
        return oscillator.energy_capacity_kj / _yield_energy_kj(oscillator)
    ultimate_m = oscillator.park_ang_displacement_m or oscillator.ultimate_displacement_m
    return ultimate_m / oscillator.yield_displacement_m


def _toppling_ductility(oscillator: Oscillator) -> float:
    return oscillator.toppling_displacement_m / oscillator.yield_displacement_m


def _yield_energy_kj(oscillator: Oscillator) -> float:
    return oscillator.yield_force_kn * oscillator.yield_displacement_m
