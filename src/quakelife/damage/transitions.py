"""Monte Carlo counts of the transitions between damage levels, class by class (Suzuki §5(4)).

A sample counts in fractions, by where its gain would take structures spread evenly over its level,
so small gains have little noise. The binomial standard error is too large for those, and leaves out
the variation between pools and between sets of motions.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from quakelife.damage.indices import DamageIndex, strength_left
from quakelife.damage.kernel import LANES
from quakelife.damage.ladder import Ladder
from quakelife.damage.motion_suite import MotionSuite, SiteMotions
from quakelife.damage.response import MotionSet, Population
from quakelife.measures import DURATIONS
from quakelife.motions.pga import bounded_pga_gal
from quakelife.structure.oscillator import Oscillator
from quakelife.units import GAL_PER_G, Floats, Integers

__all__ = ["Trials", "count_transitions"]

# Inside a bin, and in the pasts that damage the sample piers, rates fall as PGA to the minus this.
# It stands for any hazard curve, so that the counts serve every city.
TYPICAL_SLOPE = 2.0
# Most lives turn on what the first strong shock does, so new structures get more samples.
MORE_FOR_NEW = 4
_PASTS_PER_SAMPLE = 4
# A structure with less than this share of its strength left is well on its way to toppling.
_LEANING_BELOW = 0.6
# Few structures stand at the levels where others lean. Each draws on this share of the whole pool.
_LEAST_SHARE_OF_POOL = 0.02


@dataclass(frozen=True)
class Trials:
    """One structure, the motions that it meets, and how its damage is scored.

    A motion's size is its PGA in a `MotionSet`, and otherwise its level in the set's own measure.
    """

    oscillator: Oscillator
    motions: MotionSet | MotionSuite | SiteMotions
    index: DamageIndex
    ladder: Ladder
    threads: int = 1

    def shake(
        self, structures: Population, pga_gal: Floats, random: np.random.Generator
    ) -> Population:
        """One more motion each, of these sizes, from a random place in the set."""
        if isinstance(self.motions, MotionSet):
            first_set = int(random.integers(len(self.motions.waves)))
            return structures.shaken(self.motions, pga_gal, first_set, self.threads)
        chosen = self.motions.pick(pga_gal, random)
        return structures.struck(self.motions.bank, chosen, pga_gal, self.threads)

    def levels(self, structures: Population) -> Integers:
        return self.ladder.level_of(self.index(structures))


def count_transitions(
    trials: Trials,
    edges_gal: Floats,
    samples: int,
    random: np.random.Generator,
    on_level: Callable[[int], None] = lambda level: None,
) -> Floats:
    """Counts by class of shock, level before and level after. See `Pool.count`."""
    return Pool(trials, samples, random).count(edges_gal, samples, on_level)


class Pool:
    """Structures with real pasts at every level of damage, to be shaken once more."""

    def __init__(self, trials: Trials, samples: int, random: np.random.Generator) -> None:
        self._trials, self._random = trials, random
        self._damaged, self._levels = damaged_structures(
            trials, _PASTS_PER_SAMPLE * samples, random
        )
        is_leaning = strength_left(self._damaged) < _LEANING_BELOW
        self._first_leaning_level = self._levels[is_leaning].min(initial=len(trials.ladder))

    def count(
        self, edges_gal: Floats, samples: int, on_level: Callable[[int], None] = lambda level: None
    ) -> Floats:
        """Counts by class, level before and level after. The level of collapse has no samples.

        With a `MotionSuite` a bin's samples are shared among the classes of duration, and all the
        bins of the shortest come first.
        """
        durations = DURATIONS if isinstance(self._trials.motions, MotionSuite) else 1
        size = len(self._trials.ladder)
        counts = np.zeros((durations * (len(edges_gal) - 1), size, size))
        for level in range(size - 1):
            per_class = -(-samples // durations) * (1 if level else MORE_FOR_NEW)
            counts[:, level] = self._moves(level, edges_gal, per_class, durations)
            on_level(level)
        return counts

    def count_by_pga(self, edges_gal: Floats, samples: int) -> Floats:
        """The same for bins of PGA, with all durations together. Damaged ones get fewer samples."""
        size = len(self._trials.ladder)
        counts = np.zeros((len(edges_gal) - 1, size, size))
        for level in range(size - 1):
            per_class = -(-samples // DURATIONS) if level else samples * MORE_FOR_NEW
            counts[:, level] = self._moves(level, edges_gal, per_class, 1)
        return counts

    def _standing_for(self, level: int) -> Integers:
        """The members of the pool that stand for a level: nearly always those that are in it.

        One that none reached takes the nearest that some did. P–Δ lets few structures or none reach
        the top levels, and those differ widely, so each takes many of the nearest in damage.
        """
        distance = np.abs(self._levels - level)
        fewest = math.ceil(_LEAST_SHARE_OF_POOL * len(distance))
        if level < self._first_leaning_level or np.count_nonzero(distance == 0) >= fewest:
            return np.flatnonzero(distance == distance.min())
        middle = self._trials.ladder.floors[level : level + 2].mean()
        return np.argsort(np.abs(self._trials.index(self._damaged) - middle), kind="stable")[
            :fewest
        ]

    def _moves(self, level: int, edges_gal: Floats, per_class: int, durations: int) -> Floats:
        """Counts by class and level after. With one class of duration, the edges are of PGA.

        A sample counts in fractions, by where its gain in damage would take any structure of its
        level. Small steps, which seldom cross a boundary, are thus counted with little noise.
        """
        trials, motions, random = self._trials, self._trials.motions, self._random
        before = Population.new(trials.oscillator, durations * (len(edges_gal) - 1) * per_class)
        if level:
            before = self._damaged[random.choice(self._standing_for(level), len(before))]
        size_gal = np.concatenate(
            [_stratified(edges_gal, per_class, random) for _ in range(durations)]
        )
        if isinstance(motions, MotionSuite):
            place = np.arange(len(before))
            classes = place * DURATIONS // len(place) if durations > 1 else place % DURATIONS
            chosen = motions.in_classes(classes, random)
            size_gal = size_gal if durations > 1 else size_gal / motions.peaks[chosen]
            after = before.struck(motions.bank, chosen, size_gal, trials.threads)
        else:
            after = trials.shake(before, size_gal, random)
        gains = (trials.index(after) - trials.index(before)).reshape(-1, per_class)
        return np.asarray(trials.ladder.spread(level, gains).sum(axis=1))


def _stratified(edges_gal: Floats, per_class: int, random: np.random.Generator) -> Floats:
    """Sizes spread evenly over the law inside each bin, bin after bin."""
    strata = random.permutation(per_class)
    quantiles = (strata + random.random((len(edges_gal) - 1, per_class))) / per_class
    return bounded_pga_gal(
        quantiles, edges_gal[:-1, None], edges_gal[1:, None], TYPICAL_SLOPE
    ).ravel()


def damaged_structures(
    trials: Trials, pasts: int, random: np.random.Generator
) -> tuple[Population, Integers]:
    """Snapshots after every shock of some lives that run to collapse, and their levels.

    A level thus holds structures that came to it by few large steps and by many small ones, in
    the proportions of a real life. The shocks are sized by the structure's own strength.
    """
    weakest_gal = 0.35 * trials.oscillator.yield_coefficient * GAL_PER_G
    standing = Population.new(trials.oscillator, pasts)
    snapshots = [standing]
    for shock in range(200):
        lower_gal = weakest_gal * 1.1 ** max(shock - 20, 0)  # a tough structure must fail too
        pga_gal = bounded_pga_gal(
            random.random(len(standing)), lower_gal, 30 * lower_gal, TYPICAL_SLOPE
        )
        shaken = trials.shake(standing[random.permutation(len(standing))], pga_gal, random)
        standing = shaken[trials.levels(shaken) < len(trials.ladder) - 1]
        snapshots.append(standing)
        if len(standing) < LANES // 8:
            break
    everyone = Population.joined(snapshots)
    return everyone, trials.levels(everyone)


def transition_matrices(counts: Floats) -> Floats:
    """The probabilities that the chain uses."""
    return _in_order(row_shares(counts))


def row_shares(counts: Floats) -> Floats:
    """Probabilities from counts. A level with no samples, as collapse has, keeps its structures."""
    totals = counts.sum(axis=-1, keepdims=True)
    return np.where(totals > 0, counts / np.where(totals > 0, totals, 1), np.eye(counts.shape[-1]))


def or_worse(probabilities: Floats) -> Floats:
    """The chance of each level or a worse one, along the last axis."""
    return np.cumsum(probabilities[..., ::-1], axis=-1)[..., ::-1]


def _in_order(matrices: Floats) -> Floats:
    """Even out the noise by which a more damaged level would fare better than a less damaged one.

    Without that, a repair could raise the chance of collapse. New structures, which have the most
    samples, keep their row.
    """
    reaching = or_worse(matrices)
    from_below = np.maximum.accumulate(reaching, axis=1)
    from_above = np.minimum.accumulate(reaching[:, ::-1], axis=1)[:, ::-1]
    reaching = np.maximum((from_below + from_above) / 2, reaching[:, :1])
    return np.asarray(np.triu(np.maximum(-np.diff(reaching, append=0), 0)))


def typical_pga_gal(edges_gal: Floats) -> Floats:
    """The mean size of each bin's samples."""
    quantiles = (np.arange(64)[:, None] + 0.5) / 64
    return np.asarray(
        bounded_pga_gal(quantiles, edges_gal[:-1], edges_gal[1:], TYPICAL_SLOPE).mean(axis=0)
    )
