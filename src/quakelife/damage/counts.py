"""Counts of transitions, between their table and their array."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from quakelife.config.damage import DamageGrid
from quakelife.measures import Measure, duration_bounds_s
from quakelife.steps import Tables, gathered
from quakelife.units import Floats

BIN = ["level_low_gal", "level_high_gal"]
PGA_BIN = ["pga_low_gal", "pga_high_gal"]


def counts_table(
    case: Mapping[str, Any], measure: Measure, edges_gal: Floats, counts: Floats
) -> pd.DataFrame:
    """The transitions that occurred, from counts by class, level before and level after."""
    classes, before, after = np.nonzero(counts)
    duration, bins = np.divmod(classes, len(edges_gal) - 1)
    bounds_s = duration_bounds_s(measure)
    rows = {
        "measure": measure.name,
        "duration_low_s": bounds_s[duration],
        "duration_high_s": bounds_s[duration + 1],
        "level_low_gal": edges_gal[bins],
        "level_high_gal": edges_gal[bins + 1],
        "from_level": before,
        "to_level": after,
        "count": counts[classes, before, after],
    }
    return pd.DataFrame({**case, **rows})


def summed_counts(batches: list[Tables], name: str = "counts") -> pd.DataFrame:
    counts = gathered(batches, name)
    keys = [column for column in counts if column != "count"]
    return counts.groupby(keys)["count"].sum().reset_index()


def counts_array(rows: pd.DataFrame, levels: int) -> tuple[Measure, Floats, Floats]:
    """One structure's measure, its bins' edges, and its counts as `counts_table` took them."""
    measure, edges_gal = Measure.named(rows["measure"].iloc[0]), np.unique(rows[BIN])
    shortest_s = duration_bounds_s(measure)[:-1]
    counts = np.zeros((len(shortest_s), len(edges_gal) - 1, levels, levels))
    duration = np.searchsorted(shortest_s, rows["duration_low_s"])
    bins = np.searchsorted(edges_gal, rows["level_low_gal"])
    counts[duration, bins, rows["from_level"], rows["to_level"]] = rows["count"]
    return measure, edges_gal, counts.reshape(-1, levels, levels)


def pga_edges_gal(grid: DamageGrid) -> Floats:
    return edges_between(grid.min_pga_gal, grid.max_pga_gal, grid)


def edges_between(lowest_gal: float, highest_gal: float, grid: DamageGrid) -> Floats:
    if grid.pga_spacing == "log":
        return np.geomspace(lowest_gal, highest_gal, grid.pga_bins + 1)
    return np.linspace(lowest_gal, highest_gal, grid.pga_bins + 1)
