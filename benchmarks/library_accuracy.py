"""Random piers from the library, beside the same piers simulated directly."""

import subprocess
import tempfile
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
import yaml
from inventories import random_sheet, structure_of
from whole_run import QUAKELIFE

from quakelife.config.damage import DamageSettings
from quakelife.config.grounds import GroundSettings
from quakelife.config.structures import SheetStructure
from quakelife.damage.library import LibraryPart, is_accurate_for, range_of
from quakelife.damage.matrices import FromSizes
from quakelife.damage.simulation_setup import class_motions, level_edges_gal, trials_of
from quakelife.damage.sizes import capacity_of
from quakelife.damage.transitions import count_transitions, transition_matrices
from quakelife.formats.assets import PIER_COLUMNS
from quakelife.lifetime.curves import HazardCurves
from quakelife.lifetime.outlook import outlook
from quakelife.lifetime.shock_rates import Durations, ShockRates
from quakelife.structure.files import read_structure

_QUICK = {
    "hazard": {"samples": 0, "map": False},
    "lifetime": {"band_samples": 0, "check": {"cities": []}},
    "vibration": {"enabled": False},
    "report": {"cities": []},
}
_COLUMNS = [
    *("collapse_probability", "expected_cost_ratio"),
    *(f"state_{state}_probability" for state in range(1, 6)),
]


def _assets(study, sheet, **settings):
    sheet.to_csv(study / "piers.csv", index=False)
    (study / "config.yaml").write_text(
        yaml.safe_dump({"assets": "piers.csv", **_QUICK, **settings})
    )
    subprocess.run([*QUAKELIFE, "run"], cwd=study, check=True, stdout=subprocess.DEVNULL)
    table = pd.read_parquet(study / "results" / "decisions" / "assets.parquet")
    return table.set_index(["asset", "policy", "years"]).sort_index()[_COLUMNS]


def measure(seed=14):
    return of_a_sheet(seed) | of_piers_that_topple(seed + 1)


def _index_at_toppling(pier):
    return pier.toppling_displacement_m / pier.yield_displacement_m / capacity_of(pier, "energy")


def of_piers_that_topple(seed, count=12):
    """Piers that P–Δ topples within their capacity, spread from the soonest to the latest.

    The ratios are of the chance of failure in 50 years, where a direct simulation puts it above 1%.
    A second direct simulation shows how far two of those differ.
    """
    grid, ground = DamageSettings.model_validate({}), GroundSettings.model_validate({})
    random, rows = np.random.default_rng(seed), random_sheet(1500, seed).to_dict("records")
    piers = [read_structure(SheetStructure(stem="", values=structure_of(x)), grid)[0] for x in rows]
    toppling = sorted((x for x in piers if _index_at_toppling(x) < 1), key=_index_at_toppling)
    places = (np.linspace(0, 1, count) ** 2 * (len(toppling) - 1)).round().astype(int)
    motions = cache(lambda band: class_motions("standard", ground, grid, band, seed))
    rules = grid.index, grid.endurance_ratio, grid.samples, random
    library = cache(lambda within: LibraryPart.simulated(within, motions(within.band), *rules))

    ratios = {"new": [], "damaged": [], "damaged_and_refused": [], "damaged_simulated_again": []}
    for pier in (toppling[place] for place in np.unique(places)):
        within = range_of(pier)
        trials = trials_of(pier, motions(within.band), grid, 1)
        edges_gal = level_edges_gal(grid, within.band)
        direct, again = (
            transition_matrices(count_transitions(trials, edges_gal, grid.samples, random))
            for _ in range(2)
        )
        sizes = library(within).sizes_for(pier)
        fitted = FromSizes.of([(pier, sizes)] * 2, grid.index, trials.ladder, edges_gal)
        expected, ours, repeated = (
            _failure(matrices, trials.ladder, edges_gal) for matrices in (direct, fitted, again)
        )
        expected[expected < 0.01] = np.nan
        kind = "damaged" if is_accurate_for(pier, may_be_damaged=True) else "damaged_and_refused"
        ratios["new"] += list((ours / expected)[:, 0])
        ratios[kind] += list((ours / expected)[:, 1:].flat)
        ratios["damaged_simulated_again"] += list((repeated / expected)[:, 1:].flat)
    return {
        f"toppling_{kind}_ratio_0_5_50_95_100": (
            np.nanpercentile(values, [0, 5, 50, 95, 100]).round(2).tolist()
        )
        for kind, values in ratios.items()
        if values
    }


def _failure(matrices, ladder, edges_gal):
    """From states 1 to 4, where the band's 475-year level is once and twice the middle edge."""
    slope, levels_gal = 2.5, np.array([1, 2]) * np.median(edges_gal)
    curves = HazardCurves.power_law(np.log10(levels_gal**slope / 475), np.full(2, slope))
    sites = ShockRates(curves, edges_gal, durations=Durations([curves] * 4))
    return outlook(matrices, ladder, sites, [50]).probabilities[:, 0, :4, -1]


def of_a_sheet(seed):
    """Thirty piers in a sheet, and the same piers as structure files."""
    sheet = random_sheet(30, seed)
    with tempfile.TemporaryDirectory() as name:
        (files := (study := Path(name)) / "files").mkdir()
        ours = _assets(study, sheet)
        for row in sheet.to_dict("records"):
            (files / f"{row['name']}.yaml").write_text(yaml.safe_dump(structure_of(row)))
        named = sheet.drop(columns=PIER_COLUMNS, errors="ignore").assign(structure=sheet["name"])
        direct = _assets(study, named, structures=["files"])
    errors = (ours - direct).abs()
    used = errors / np.maximum(0.02, 0.15 * direct)
    if used.max().max() > 1:
        raise RuntimeError(f"The sheet is too far from the files:\n{used[used.max(axis=1) > 1]}")
    failure = direct["collapse_probability"]
    ratios = (ours["collapse_probability"] / failure)[failure > 0.01]
    return {
        "library_values": used.size,
        "library_worst_share_of_tolerance": round(used.max().max(), 2),
        "library_worst_difference": round(errors.max().max(), 4),
        "library_failure_ratio_5_50_95": ratios.quantile([0.05, 0.5, 0.95]).round(3).tolist(),
        "library_failure_range": [round(failure.min(), 4), round(failure.max(), 4)],
    }
