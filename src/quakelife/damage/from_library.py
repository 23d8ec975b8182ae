"""The vulnerability of analysed piers, from the sizes of shock that damage their like."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import fields

import numpy as np
import pandas as pd

from quakelife.damage.library import OSCILLATORS, LibraryPart, range_of
from quakelife.damage.library_ranges import RANGES
from quakelife.damage.matrices import FromSizes
from quakelife.damage.simulation_setup import band_of, classes_of, ladder_of
from quakelife.damage.sizes import GAINS, PASTS, ShockSizes
from quakelife.damage.stored import KEYS, Stored
from quakelife.damage.vulnerability import Vulnerability
from quakelife.steps import Tables
from quakelife.structure.oscillator import Oscillator
from quakelife.units import Floats

_PIERS_AT_ONCE = 100


class FromLibrary:
    """Reads the table ``oscillators``. One that the library lacks has ``sizes`` of its own."""

    TABLE = "oscillators"

    def __init__(self, table: pd.DataFrame, stored: Stored) -> None:
        self._table, self._stored = table, stored
        self._keys = pd.MultiIndex.from_frame(table[KEYS])
        self._library = dict(map(_library_part, stored.library))
        method = np.where(table["sizes"].isna(), "library", "simulated")
        self.index = table[[*KEYS, "measure"]].assign(method=method)

    def of(self, rows: pd.DataFrame) -> Iterator[tuple[pd.DataFrame, Vulnerability]]:
        """In batches of piers that share their ground, their classes of shock and their ladder."""
        piers = self._table.iloc[self._keys.get_indexer(pd.MultiIndex.from_frame(rows[KEYS]))]
        oscillators, own_sizes = _oscillators(piers), piers["sizes"].to_numpy()
        alike = defaultdict(list)
        for row, (ground, pier) in enumerate(zip(rows["ground"], oscillators, strict=True)):
            alike[ground, band_of(pier), pier.capacity_dispersion].append(row)
        grid = self._stored.grid
        for (ground, band, dispersion), members in alike.items():
            ladder = ladder_of(grid).with_dispersion(dispersion)
            classes = classes_of(ground, self._stored.grounds[ground], grid, band)
            for first in range(0, len(members), _PIERS_AT_ONCE):
                batch = members[first : first + _PIERS_AT_ONCE]
                in_batch = [oscillators[row] for row in batch]
                sizes = self._sizes(ground, in_batch, own_sizes[batch])
                sized = list(zip(in_batch, sizes, strict=True))
                matrices = FromSizes.of(sized, grid.index, ladder, classes.edges_gal)
                harm = matrices.chance_of_adding(ladder.limits[0] / 4)
                yield rows.iloc[batch], Vulnerability(classes, ladder, matrices, harm)

    def _sizes(
        self, ground: str, oscillators: list[Oscillator], own_sizes: Floats
    ) -> list[ShockSizes]:
        sizes, by_range = {}, defaultdict(list)
        for member, oscillator in enumerate(oscillators):
            if within := range_of(oscillator):
                by_range[within.name].append(member)
            else:
                laws = np.reshape(own_sizes[member], (2, PASTS, -1, len(GAINS)))
                sizes[member] = ShockSizes(*laws)
        for name, members in by_range.items():
            fitted = self._library[ground, name].sizes_for_all([oscillators[x] for x in members])
            sizes |= dict(zip(members, fitted, strict=True))
        return [sizes[member] for member in range(len(oscillators))]


def _oscillators(piers: pd.DataFrame) -> list[Oscillator]:
    values = piers[[field.name for field in fields(Oscillator)]].astype(object)
    return [Oscillator(*row) for row in values.where(values.notna(), None).to_numpy().tolist()]


def _library_part(tables: Tables) -> tuple[tuple[str, str], LibraryPart]:
    """With its ground and the name of its range."""
    sizes, shapes = tables["sizes"], tables["shapes"].to_numpy()
    ground, name = sizes[["ground", "range"]].iloc[0]
    shape = OSCILLATORS, PASTS, -1, len(GAINS)
    laws = (np.reshape(sizes[column].to_numpy(), shape) for column in ("ln_median", "variance"))
    return (ground, name), LibraryPart(RANGES[name], shapes, ShockSizes(*laws))
