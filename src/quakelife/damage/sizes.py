"""How large a shock must be to add each amount of damage, in a structure's own units.

A shock's size is its level over the yield acceleration. Damage is the energy consumed over the
yield force times the yield displacement, or Park and Ang's displacement over that at yield. In
those units neither the strength nor the capacity changes the answer.
"""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from quakelife.damage.indices import INDICES
from quakelife.damage.ladder import Ladder
from quakelife.damage.motion_suite import MotionSuite
from quakelife.damage.response import MotionSet, Population
from quakelife.damage.transitions import MORE_FOR_NEW, Trials, damaged_structures
from quakelife.measures import DURATIONS
from quakelife.structure.oscillator import Oscillator
from quakelife.units import GAL_PER_G, Floats

# The damage before a shock: some multiples of that at yield, and some fixed amounts. Until it
# yields, a structure is harmed only by a shock that beats all before it. Then any shock wears it.
_NEAR_YIELD, _FAR_PAST_YIELD = np.array([0.12, 0.45, 0.85, 1.25, 1.8, 3]), np.geomspace(5, 500, 5)
PASTS = len(_NEAR_YIELD) + len(_FAR_PAST_YIELD) + 2
# What a shock adds.
GAINS = np.geomspace(1e-4, 2000, 25)

_LN_SIZES = np.log(0.02), np.log(80)
# So large a capacity leaves the index of a toppled structure above every gain.
_CAPACITY = 1000.0
_ALIKE = 0.1


@dataclass(frozen=True)
class ShockSizes:
    """Lognormal laws, by damage before, class of duration and gain."""

    ln_median: Floats
    variance: Floats
    """Of ln size. Unlike its root, it can be averaged over noisy estimates with no bias."""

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
        tough = replace(
            oscillator,
            energy_capacity_kj=_CAPACITY * _yield_energy_kj(oscillator),
            park_ang_displacement_m=_CAPACITY * oscillator.yield_displacement_m,
        )
        one_life = Ladder(np.array([0, 1.5 * _FAR_PAST_YIELD[-1] / _CAPACITY]), np.array([1, 5]))
        trials = Trials(tough, motions, INDICES[index], one_life)
        pasts = damaged_structures(trials, samples // 2, random)[0]
        ln_damage = np.log(np.maximum(_CAPACITY * trials.index(pasts), 1e-9))
        rows = [_moments(trials, Population.new(tough, 1), MORE_FOR_NEW * samples, random)]
        for damage in pasts_of(oscillator, index)[1:]:
            # Past all that it survives, those are the structures that came nearest to toppling.
            apart = np.abs(ln_damage - np.log(damage))
            alike = apart <= apart.min() + _ALIKE
            rows.append(_moments(trials, pasts[alike], samples, random))
        return cls(*np.stack(rows, axis=1))


def pasts_of(oscillator: Oscillator, index: str) -> Floats:
    """The amounts of damage from which a structure is shaken, beginning with none."""
    cracked = oscillator.crack_force_kn / oscillator.yield_force_kn
    cracked -= oscillator.crack_displacement_m / oscillator.yield_displacement_m
    near = _NEAR_YIELD * (np.clip(cracked, 0.02, 1) if index == "energy" else 1)
    return np.hstack([0, near, np.sqrt(near[-1] * _FAR_PAST_YIELD[0]), _FAR_PAST_YIELD])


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


def _yield_energy_kj(oscillator: Oscillator) -> float:
    return oscillator.yield_force_kn * oscillator.yield_displacement_m


def _moments(trials: Trials, alike: Population, each: int, random: np.random.Generator) -> Floats:
    """The mean and the variance of ln size, by duration and gain.

    The sizes are evenly spaced, so the count that fall short of a gain is the integral of a
    survival function. No curve has to be fitted.
    """
    motions = trials.motions
    durations = DURATIONS if isinstance(motions, MotionSuite) else 1
    spacing = (_LN_SIZES[1] - _LN_SIZES[0]) / each
    above_least = (np.arange(each) + 0.5) * spacing
    yield_gal = trials.oscillator.yield_coefficient * GAL_PER_G
    sizes_gal = np.tile(yield_gal * np.exp(_LN_SIZES[0] + above_least), durations)
    before = alike[random.integers(len(alike), size=len(sizes_gal))]
    if isinstance(motions, MotionSuite):
        chosen = motions.in_classes(np.repeat(np.arange(durations), each), random)
    else:
        chosen = random.integers(len(motions.bank), size=each)
    gains = _CAPACITY * (
        trials.index(before.struck(motions.bank, chosen, sizes_gal)) - trials.index(before)
    )
    is_short = gains.reshape(durations, 1, each) < GAINS[:, None]
    mean, square = spacing * is_short.sum(axis=2), spacing * is_short @ (2 * above_least)
    # The mean's own error hides part of the variance. Neighbours that disagree measure that error.
    turns = np.maximum(np.count_nonzero(np.diff(is_short), axis=2) - 1, 0)
    return np.array([_LN_SIZES[0] + mean, square - mean**2 + spacing**2 * turns / 2])
