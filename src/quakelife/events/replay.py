"""One asset taken through earthquakes in their order."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from quakelife.damage.ladder import STATES, Ladder
from quakelife.events.conditions import moves
from quakelife.units import Floats

_IMPOSSIBLE = 1e-12


class Replayed(NamedTuple):
    """All but the last are given that the asset still stands."""

    condition: Floats
    gains: Floats
    """What each earthquake added to the expected damage index."""
    survival: float
    """The chance that it would have stood."""


def replay(ladder: Ladder, state: int, matrices: Floats) -> Replayed:
    """From a state, through one matrix for each earthquake.

    Standing at the end bears on every earthquake before it, so a pass backwards finds the chance
    of that from each capacity and level. It favours mild shocks and tough structures alike.
    """
    start = ladder.conditions[state - 1]
    if state == STATES:
        return Replayed(start, np.zeros(len(matrices)), 1.0)
    reached, lasting = np.empty((2, len(matrices) + 1, *start.shape))
    reached[0], lasting[-1] = start, 1 - ladder.readings[..., STATES - 1]
    for step, matrix in enumerate(matrices):
        reached[step + 1] = reached[step] @ matrix
        lasting[-step - 2] = lasting[-step - 1] @ matrices[-step - 1].T
    both, indices = reached * lasting, ladder.readings[..., -1]
    if (survival := float(both[-1].sum())) < _IMPOSSIBLE:
        # Nothing is left to condition on. It takes the worst state in which it can stand.
        worst, gains = ladder.conditions[-2], np.diff(np.tensordot(reached, indices, 2))
        return Replayed(worst, gains * ((worst - start) * indices).sum() / gains.sum(), 0.0)
    gains = np.diff(np.tensordot(both, indices, 2)) / survival
    return Replayed(both[-1] / survival, np.maximum(gains, 0), min(survival, 1.0))


def worsening(ladder: Ladder, condition: Floats, matrices: Floats) -> Floats:
    """The chance of each state before some earthquakes and each after. It may not have stood."""
    together = reduce(np.matmul, matrices, np.eye(len(ladder)))
    return np.asarray(moves(ladder, condition, together[None])[0])
