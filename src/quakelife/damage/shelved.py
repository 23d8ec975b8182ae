"""The matrices of analysed piers, from the shelves of the library."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import fields
from typing import NamedTuple

import numpy as np
import pandas as pd

from quakelife.config.damage import DamageGrid
from quakelife.config.grounds import GroundSettings
from quakelife.damage.library import OSCILLATORS, LibraryPart, range_of
from quakelife.damage.library_ranges import RANGES
from quakelife.damage.matrices import FromSizes
from quakelife.damage.simulation_setup import band_of, classes_of, ladder_of
from quakelife.damage.sizes import GAINS, PASTS, ShockSizes
from quakelife.measures import Measure
from quakelife.steps import Tables
from quakelife.structure.oscillator import Oscillator
from quakelife.units import Floats

_AT_ONCE = 100


class Batch(NamedTuple):
    """Structures that share their ground, their classes of shock and their ladder."""

    rows: pd.DataFrame
    measure: Measure
    edges_gal: Floats
    matrices: FromSizes


class Library:
    def __init__(
        self, shelves: list[Tables], grounds: dict[str, GroundSettings], grid: DamageGrid
    ) -> None:
        self._grounds, self._grid, self._shelves = grounds, grid, _shelves(shelves)

    def piers(self, analysed: Tables) -> pd.DataFrame:
        """An ``oscillator`` for each structure, ground and option. No option is as it stands."""
        table = analysed["oscillators"]
        values = table[[each.name for each in fields(Oscillator)]].astype(object)
        rows = values.where(values.notna(), None).to_numpy().tolist()
        return table[["structure", "ground", "option", "sizes"]].assign(
            oscillator=np.array([Oscillator(*row) for row in rows])
        )

    def batches(self, rows: pd.DataFrame) -> Iterator[Batch]:
        """Of rows that have the columns of `piers`."""
        alike = defaultdict(list)
        for row, (ground, each) in enumerate(rows[["ground", "oscillator"]].to_numpy()):
            alike[ground, band_of(each), each.capacity_dispersion].append(row)
        for (ground, band, dispersion), own in alike.items():
            ladder = ladder_of(self._grid).with_dispersion(dispersion)
            measure, edges_gal = classes_of(ground, self._grounds[ground], self._grid, band)
            for batch in (rows.iloc[own[x : x + _AT_ONCE]] for x in range(0, len(own), _AT_ONCE)):
                piers = batch[["oscillator", "sizes"]].to_numpy()
                sized = [(each, self._sizes(ground, each, sizes)) for each, sizes in piers]
                matrices = FromSizes.of(sized, self._grid.index, ladder, edges_gal)
                yield Batch(batch, measure, edges_gal, matrices)

    def _sizes(self, ground: str, oscillator: Oscillator, own: Floats) -> ShockSizes:
        if within := range_of(oscillator):
            return self._shelves[ground, within.name].sizes_for(oscillator)
        return ShockSizes(*np.reshape(own, (2, PASTS, -1, len(GAINS))))


def _shelves(shelves: list[Tables]) -> dict[tuple[str, str], LibraryPart]:
    """By ground and range."""
    found = {}
    for shelf in shelves:
        table, shapes = shelf["sizes"], shelf["shapes"].to_numpy()
        ground, name = table[["ground", "range"]].iloc[0]
        shape = OSCILLATORS, PASTS, -1, len(GAINS)
        laws = (np.reshape(table[x].to_numpy(), shape) for x in ("ln_median", "variance"))
        found[ground, name] = LibraryPart(RANGES[name], shapes, ShockSizes(*laws))
    return found
