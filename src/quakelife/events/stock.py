"""Assets that earthquakes meet, and what is known of each one's damage.

That knowledge is a condition: the chance of each capacity and level together.
"""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from quakelife.damage.ladder import Ladder
from quakelife.damage.matrices import Matrices
from quakelife.hazard.prediction import Sites
from quakelife.measures import DURATIONS, Measure
from quakelife.units import Floats, Integers


@dataclass(frozen=True)
class Stock:
    """Assets that share their classes of shock and their ladder."""

    assets: Integers
    """Their numbers among all."""
    sites: Sites
    measure: Measure
    edges_gal: Floats
    matrices: Matrices
    ladder: Ladder

    def __len__(self) -> int:
        return len(self.assets)

    def __getitem__(self, lanes: Integers) -> Self:
        own = {name: getattr(self, name)[lanes] for name in ("assets", "sites", "matrices")}
        return replace(self, **own)

    @property
    def classes(self) -> int:
        return (DURATIONS if self.measure.periods_s else 1) * (len(self.edges_gal) - 1)

    def struck(self, lane: int, chances: Floats) -> Floats:
        """One asset's transition matrix for each row of chances by class."""
        if not len(chances):
            return np.empty((0, len(self.ladder), len(self.ladder)))
        changes = self.matrices.less_identity(chances, np.full(len(chances), lane))
        return np.maximum(changes + np.eye(len(self.ladder)), 0)


def moves(ladder: Ladder, condition: Floats, matrices: Floats) -> Floats:
    """For each matrix, the chance of each state before it and each state after."""
    states = ladder.readings[..., :-1]
    before = (condition[..., None] * states).swapaxes(1, 2)
    after = (before.reshape(-1, len(ladder)) @ matrices).reshape(-1, *before.shape)
    return np.asarray((after @ states).sum(axis=1))


def summary(ladder: Ladder, condition: Floats) -> Floats:
    """The chance of each state, and then the expected damage index."""
    return np.tensordot(condition, ladder.readings, 2)
