"""Counts of transitions, between their table and their array."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from quakelife.config.damage import DamageGrid
from quakelife.measures import Measure, ShockClasses, duration_bounds_s
from quakelife.units import Floats

BIN = ["level_low_gal", "level_high_gal"]
PGA_BIN = ["pga_low_gal", "pga_high_gal"]


def counts_table(case: Mapping[str, Any], classes: ShockClasses, counts: Floats) -> pd.DataFrame:
    """The transitions that occurred. ``counts`` has shape (classes, before, after)."""
    measure, edges_gal = classes.measure, classes.edges_gal
    shock, before, after = np.nonzero(counts)
    duration, bins = np.divmod(shock, classes.bins)
    bounds_s = duration_bounds_s(measure)
    rows = {
        "measure": measure.name,
        "duration_low_s": bounds_s[duration],
        "duration_high_s": bounds_s[duration + 1],
        "level_low_gal": edges_gal[bins],
        "level_high_gal": edges_gal[bins + 1],
        "from_level": before,
        "to_level": after,
        "count": counts[shock, before, after],
    }
    return pd.DataFrame({**case, **rows})


def counts_array(rows: pd.DataFrame, levels: int) -> tuple[ShockClasses, Floats]:
    """One structure's counts as `counts_table` took them, summed over their batches."""
    measure, edges_gal = Measure.named(rows["measure"].iloc[0]), np.unique(rows[BIN])
    shortest_s = duration_bounds_s(measure)[:-1]
    counts = np.zeros((len(shortest_s), len(edges_gal) - 1, levels, levels))
    duration = np.searchsorted(shortest_s, rows["duration_low_s"])
    bins = np.searchsorted(edges_gal, rows["level_low_gal"])
    np.add.at(counts, (duration, bins, rows["from_level"], rows["to_level"]), rows["count"])
    return ShockClasses(measure, edges_gal), counts.reshape(-1, levels, levels)


def pga_edges_gal(grid: DamageGrid) -> Floats:
    return edges_between(grid.min_pga_gal, grid.max_pga_gal, grid)


def edges_between(lowest_gal: float, highest_gal: float, grid: DamageGrid) -> Floats:
    if grid.pga_spacing == "log":
        return np.geomspace(lowest_gal, highest_gal, grid.pga_bins + 1)
    return np.linspace(lowest_gal, highest_gal, grid.pga_bins + 1)
