"""The vulnerability of a structure whose own transitions were simulated."""

from collections.abc import Iterator
from functools import cache

import pandas as pd

from quakelife.damage.counts import counts_array
from quakelife.damage.simulation_setup import ladder_of
from quakelife.damage.stored import KEYS, Stored
from quakelife.damage.vulnerability import Vulnerability

METHOD = "full"


class FromCounts:
    """Reads the table ``counts``, of any number of batches."""

    TABLE = "counts"

    def __init__(self, table: pd.DataFrame, stored: Stored) -> None:
        self._counts, self._ladder = table.groupby(KEYS), ladder_of(stored.grid)
        self._vulnerability = cache(self._read)
        self.index = table[[*KEYS, "measure"]].drop_duplicates().assign(method=METHOD)

    def of(self, rows: pd.DataFrame) -> Iterator[tuple[pd.DataFrame, Vulnerability]]:
        for key, members in rows.groupby(KEYS, sort=False):
            yield members, self._vulnerability(key)

    def _read(self, key: tuple[str, ...]) -> Vulnerability:
        rows = self._counts.get_group(key)
        ladder = self._ladder.with_dispersion(rows["capacity_dispersion"].iloc[0])
        classes, counts = counts_array(rows, len(ladder))
        return Vulnerability.of_counts(classes, ladder, counts, name=key[0])
