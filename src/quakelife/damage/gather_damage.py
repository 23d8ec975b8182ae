"""Gather the simulation's batches into transitions and fragility."""

from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from quakelife.config.damage import DamageGrid
from quakelife.damage.counts import BIN, PGA_BIN, counts_array, summed_counts
from quakelife.damage.fragility import exceedance, fit_lognormal
from quakelife.damage.ladder import STATES, Ladder
from quakelife.damage.simulation_setup import ladder_of
from quakelife.damage.transitions import transition_matrices, typical_pga_gal
from quakelife.frames import long_table
from quakelife.measures import duration_bounds_s
from quakelife.steps import Tables, notes_of

_PAIR = ["structure", "ground"]
_CLASS = ["measure", "duration_low_s", "duration_high_s"]
_PGA_NAMES = {name: name.replace("level", "pga") for name in ("level_gal", *BIN)}


def gather_damage(batches: list[Tables], grid: DamageGrid) -> Tables:
    median, counts = ladder_of(grid), summed_counts(batches)
    dispersions = counts.groupby("structure")["capacity_dispersion"].first()
    ladders = {name: median.with_dispersion(value) for name, value in dispersions.items()}
    counts = counts.drop(columns=["strength_factor", "capacity_dispersion"])
    by_pga = summed_counts(batches, "pga_counts")[counts.columns]
    out = Tables(notes=notes_of(*batches))
    out["levels"] = _levels(median)
    out["transitions"] = _transitions(by_pga.rename(columns=_PGA_NAMES), len(median))
    out["extended_levels"] = pd.concat(_extended(*each) for each in ladders.items())
    out["extended_counts"] = counts
    for name, table in _fragility_tables(counts, ladders).items():
        out[f"shock_{name}"] = table
    for name, table in _fragility_tables(by_pga, ladders).items():
        out[name] = table.drop(columns=_CLASS).rename(columns=_PGA_NAMES)
    return out


def _fragility_tables(counts: pd.DataFrame, ladders: dict[Any, Ladder]) -> dict[str, pd.DataFrame]:
    fragility, one_motion, states = [], [], range(1, STATES + 1)
    for (structure, ground), rows in counts.groupby(_PAIR):
        ladder = ladders[structure]
        measure, edges_gal, array = counts_array(rows, len(ladder))
        case = {"structure": structure, "ground": ground, "measure": measure.name}
        spans_s, levels_gal = list(pairwise(duration_bounds_s(measure))), typical_pga_gal(edges_gal)
        for (low_s, high_s), own in zip(spans_s, np.split(array, len(spans_s)), strict=True):
            matrices = transition_matrices(own)
            axes: dict[str, Any] = case | {"duration_low_s": low_s, "duration_high_s": high_s}
            axes["level_gal"] = levels_gal
            one_motion.append(
                long_table(axes, expected_damage_index=matrices[:, 0] @ ladder.values)
            )
            axes |= {"initial_state": states, "state": states}
            table = long_table(axes, exceedance_probability=exceedance(matrices, ladder))
            fragility.append(table[table["state"] > table["initial_state"]])
    curves, fits = _with_fits(pd.concat(fragility))
    return {"single_motion": pd.concat(one_motion), "fragility": curves, "fragility_fits": fits}


def _levels(ladder: Ladder) -> pd.DataFrame:
    levels = {"state": ladder.states, "floor_index": ladder.floors, "damage_index": ladder.values}
    return long_table({"level": range(len(ladder))}, **levels)


def _extended(structure: object, ladder: Ladder) -> pd.DataFrame:
    failing = np.zeros(len(ladder))
    for weight, own in ladder.capacities:
        failing[own.failure_level] = weight
    return long_table(
        {"structure": structure, "level": range(len(ladder))},
        floor_index=ladder.floors,
        capacity_probability=failing,
    ).assign(capacity_dispersion=ladder.dispersion)


def _transitions(counts: pd.DataFrame, levels: int) -> pd.DataFrame:
    """Those of the median capacity, for which the levels past failure are one."""
    standing = counts[counts["from_level"] < levels - 1]
    standing = standing.assign(to_level=standing["to_level"].clip(upper=levels - 1))
    rows = [*_PAIR, *PGA_BIN, "from_level"]
    table = standing.groupby([*rows, "to_level"])["count"].sum().reset_index()
    samples = table.groupby(rows)["count"].transform("sum").round()
    share = np.minimum(table["count"] / samples, 1)
    error = np.sqrt(share * (1 - share) / samples)
    return table.assign(samples=samples.astype(int), probability=share, standard_error=error)


def _with_fits(fragility: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The fragility curves beside their lognormal fits, and the fits' parameters."""
    from scipy.special import ndtr

    keys = [*_PAIR, *_CLASS, "initial_state", "state"]
    rows = [
        (*key, *fit_lognormal(*curve[["level_gal", "exceedance_probability"]].to_numpy().T))
        for key, curve in fragility.groupby(keys)
    ]
    fits = pd.DataFrame(rows, columns=[*keys, "median_gal", "dispersion"])
    both = fits.merge(fragility)
    fitted = ndtr(np.log(both["level_gal"] / both["median_gal"]) / both["dispersion"])
    return both.drop(columns=["median_gal", "dispersion"]).assign(fitted_probability=fitted), fits
