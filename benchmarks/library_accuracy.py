"""Random piers from the library, beside the same piers simulated directly and in whole lives."""

import subprocess
import tempfile
from collections import defaultdict
from functools import cache
from itertools import product
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pandas as pd
import yaml
from inventories import random_sheet, structure_of
from whole_run import QUAKELIFE

from quakelife.config.damage import DamageSettings
from quakelife.config.grounds import GroundSettings
from quakelife.config.structures import SheetStructure
from quakelife.damage import indices
from quakelife.damage.library import LibraryPart, is_accurate_for, range_of
from quakelife.damage.matrices import FromSizes
from quakelife.damage.response import Population
from quakelife.damage.simulation_setup import class_motions, level_edges_gal, trials_of
from quakelife.damage.sizes import capacity_of
from quakelife.damage.transitions import (
    TYPICAL_SLOPE,
    count_transitions,
    damaged_structures,
    transition_matrices,
)
from quakelife.formats.assets import PIER_COLUMNS
from quakelife.lifetime.curves import HazardCurves
from quakelife.lifetime.outlook import outlook
from quakelife.lifetime.shock_rates import Durations, ShockRates
from quakelife.measures import DURATIONS
from quakelife.motions.pga import bounded_pga_gal
from quakelife.structure.files import read_structure
from quakelife.units import GAL_PER_G

_QUICK = {
    "hazard": {"samples": 0, "map": False},
    "lifetime": {"band_samples": 0, "check": {"cities": []}},
    "vibration": {"enabled": False},
    "report": {"cities": []},
}
_ANY_STRUCTURE = Path(__file__).resolve().parents[1] / "data" / "structures" / "wall_pier.yaml"
_YEARS, _PASTS = 50, 1024
# From each state at each site. The power law's many tremors make its lives slow.
_LIVES = 2000, 2000, 600
# As a share of the yield acceleration. Whole lives leave out weaker shocks.
_LEAST_SHOCK = 0.04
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
    return of_a_sheet(seed) | summary(of_piers_that_topple(seed + 1, shocks_of_the_cities()))


def shocks_of_the_cities():
    """The default study's hazard curves, by band and class of duration."""
    with tempfile.TemporaryDirectory() as name:
        (Path(name) / "config.yaml").write_text(
            yaml.safe_dump(_QUICK | {"structures": [str(_ANY_STRUCTURE)]})
        )
        subprocess.run([*QUAKELIFE, "run"], cwd=name, check=True, stdout=subprocess.DEVNULL)
        return pd.read_parquet(Path(name) / "results" / "hazard" / "shocks.parquet")


def _index_at_toppling(pier):
    return pier.toppling_displacement_m / pier.yield_displacement_m / capacity_of(pier, "energy")


def piers_that_topple(seed, grid, count=12):
    """Piers that P–Δ topples within their capacity, spread from the soonest to the latest."""
    rows = random_sheet(1500, seed).to_dict("records")
    piers = [read_structure(SheetStructure(stem="", values=structure_of(x)), grid)[0] for x in rows]
    toppling = sorted((x for x in piers if _index_at_toppling(x) < 1), key=_index_at_toppling)
    places = (np.linspace(0, 1, count) ** 2 * (len(toppling) - 1)).round().astype(int)
    return [toppling[place] for place in np.unique(places)]


def of_piers_that_topple(seed, shocks):
    """Chances of failure in 50 years by each method, of shape (piers, sites, states 1 to 4)."""
    grid, ground = DamageSettings.model_validate({}), GroundSettings.model_validate({})
    random = np.random.default_rng(seed)
    motions = cache(lambda band: class_motions("standard", ground, grid, band, seed))
    rules = grid.index, grid.endurance_ratio, grid.samples, random
    library = cache(lambda within: LibraryPart.simulated(within, motions(within.band), *rules))

    chances = defaultdict(list)
    for pier in piers_that_topple(seed, grid):
        within = range_of(pier)
        trials = trials_of(pier, motions(within.band), grid, 1)
        edges_gal = level_edges_gal(grid, within.band)
        sites = sites_of(shocks, within.band, edges_gal)
        matrices = {
            method: transition_matrices(count_transitions(trials, edges_gal, grid.samples, random))
            for method in ("direct", "direct_again")
        }
        sized = [(pier, library(within).sizes_for(pier))] * len(sites)
        matrices["library"] = FromSizes.of(sized, grid.index, trials.ladder, edges_gal)
        for method, by_class in matrices.items():
            reached = outlook(by_class, trials.ladder, sites, [_YEARS]).probabilities
            chances[method].append(reached[:, 0, :4, -1])
        for method, failed in _whole_lives(trials, sites, random).items():
            chances[method].append(failed)
        chances["is_refused"].append(not is_accurate_for(pier, may_be_damaged=True))
    return {method: np.array(values) for method, values in chances.items()}


def sites_of(shocks, band, edges_gal):
    """Tokyo with its levels doubled, Osaka, and a power law with 475 years at the middle edge."""
    in_band = shocks[shocks["measure"] == band.name]
    levels_gal = np.unique(in_band["level_gal"])
    rates = [
        in_band.loc[in_band["city"] == city, "annual_rate"].to_numpy().reshape(DURATIONS, -1)
        for city in ("Tokyo", "Osaka")
    ]
    power_law = (levels_gal / np.median(edges_gal)) ** -2.5 / 475
    rates = np.array([*rates, [power_law / DURATIONS] * DURATIONS])
    levels_gal = np.outer([2, 1, 1], levels_gal)
    durations = Durations([HazardCurves(levels_gal, x) for x in rates.swapaxes(0, 1)])
    return ShockRates(HazardCurves(levels_gal, rates.sum(axis=1)), edges_gal, durations=durations)


def _whole_lives(trials, sites, random):
    """The shares that fail, of shape (sites, states 1 to 4), with no chain.

    In ``lives_until_toppled`` a leaning pier stands until it really topples, and may start so.
    ``lives`` reads the same lives by the product's rule, under which it has already failed.
    """
    shares, least_left = defaultdict(list), indices._LEAST_STRENGTH_LEFT
    with patch.object(indices, "_LEAST_STRENGTH_LEFT", 0.0):
        pool = damaged_structures(trials, _PASTS, random)[0]
        for site, count in enumerate(_LIVES):
            failed, left_before, left_after = _lives(
                trials, pool, sites[np.array([site])], count, random
            )
            stood = left_before >= least_left
            shares["lives_until_toppled"].append(failed.mean(axis=1))
            shares["lives"].append(np.mean(failed | (left_after < least_left), axis=1, where=stood))
    return shares


def _lives(trials, pool, site, count, random):
    """Whether each fails, and its strength left at the start and the end: (states 1 to 4, count).

    A damaged life begins as one of the fiftieth of the pool that is nearest to its damage.
    """
    ladder, edges_gal = trials.ladder, site.edges_gal
    drawn = [random.choice(x.size, count, p=x.ravel()) for x in ladder.conditions[:4]]
    capacity, level = np.divmod(np.concatenate(drawn), len(ladder))
    fails_at = ladder.floors[[as_read.failure_level for _, as_read in ladder.capacities]][capacity]
    start = ladder.floors[level] + random.random(len(level)) * np.diff(ladder.floors)[level]
    pool, nearest = pool[np.argsort(trials.index(pool))], len(pool) // 50
    first = np.searchsorted(trials.index(pool), start) - nearest // 2
    piers = pool[first.clip(0, len(pool) - nearest) + random.integers(nearest, size=len(level))]
    piers[level == 0] = Population.new(trials.oscillator, np.count_nonzero(level == 0))
    left_before, fails_at = indices.strength_left(piers), fails_at - start + trials.index(piers)

    is_felt = edges_gal[1:] > _LEAST_SHOCK * trials.oscillator.yield_coefficient * GAL_PER_G
    rates = site.rates()[0] * np.tile(is_felt, DURATIONS)
    to_come, failed = random.poisson(_YEARS * rates.sum(), len(level)), np.zeros(len(level), bool)
    while len(struck := np.flatnonzero((to_come > 0) & ~failed)):
        classes = random.choice(len(rates), len(struck), p=rates / rates.sum())
        duration, bins = np.divmod(classes, len(is_felt))
        ends_gal = edges_gal[bins], edges_gal[bins + 1]
        size_gal = bounded_pga_gal(random.random(len(struck)), *ends_gal, TYPICAL_SLOPE)
        chosen = trials.motions.in_classes(duration, random)
        piers[struck] = shaken = piers[struck].struck(trials.motions.bank, chosen, size_gal)
        failed[struck] = trials.index(shaken) >= fails_at[struck]
        to_come -= 1
    return (x.reshape(4, count) for x in (failed, left_before, indices.strength_left(piers)))


def summary(chances):
    """Ratios where the reference is above 1%, and how many of all the cases are far from it."""
    figures = {"toppling_refused": int(chances["is_refused"].sum())}
    pairs = [
        *product(("library", "direct"), ("lives", "lives_until_toppled")),
        ("library", "direct"),
        ("direct_again", "direct"),
    ]
    cases = {"new": np.s_[..., 0], "cities": np.s_[:, :2, 1:], "power_law": np.s_[:, 2, 1:]}
    for (method, reference), (case, cells) in product(pairs, cases.items()):
        found, expected = chances[method][cells], chances[reference][cells]
        is_near = (found < 1.5 * expected) & (expected < 1.5 * found)
        is_near |= np.abs(found - expected) < 0.01
        ratios = found[expected > 0.01] / expected[expected > 0.01]
        figures[f"toppling_{case}_{method}_over_{reference}"] = {
            "ratio_0_50_100": np.percentile(ratios, [0, 50, 100]).round(2).tolist(),
            "beyond_1.5_and_0.01": f"{np.count_nonzero(~is_near)} of {is_near.size}",
        }
    return figures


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
