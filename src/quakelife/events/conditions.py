"""What is known of an asset's damage: its condition.

A condition is the chance of each capacity and level together. It has shape (capacities, levels).
"""

import numpy as np

from quakelife.damage.ladder import Ladder
from quakelife.units import Floats


def moves(ladder: Ladder, condition: Floats, matrices: Floats) -> Floats:
    """The chance of each pair of states, of shape (matrices, state before, state after)."""
    states = ladder.readings[..., :-1]  # (capacities, levels, states)
    before = (condition[..., None] * states).swapaxes(1, 2)
    after = (before.reshape(-1, len(ladder)) @ matrices).reshape(-1, *before.shape)
    return np.asarray((after @ states).sum(axis=1))


def summary(ladder: Ladder, condition: Floats) -> Floats:
    """The chance of each state, and then the expected damage index."""
    return np.tensordot(condition, ladder.readings, 2)
