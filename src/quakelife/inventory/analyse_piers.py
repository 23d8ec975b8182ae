"""Analyse one part's piers and their retrofits. Nothing here depends on the earthquakes."""

from dataclasses import asdict
from functools import cache

import numpy as np
import pandas as pd

from quakelife.config.damage import DamageGrid
from quakelife.config.decisions import WorkSettings
from quakelife.config.grounds import GroundSettings
from quakelife.config.structures import SheetStructure, StructureSource
from quakelife.damage.library import range_of
from quakelife.damage.simulation_setup import band_of, class_motions
from quakelife.damage.sizes import ShockSizes
from quakelife.errors import InputError
from quakelife.inventory.retrofits import retrofitted
from quakelife.seeds import random_stream
from quakelife.steps import Progress, Tables
from quakelife.structure.files import read_structure
from quakelife.structure.oscillator import Oscillator
from quakelife.structure.properties import cautions, property_row

# One oscillator alone gets more samples, since no others even out its noise.
_MORE_ALONE = 4


def analyse_piers(
    structures: dict[str, StructureSource],
    footings: list[tuple[str, str]],
    works: list[WorkSettings],
    latest_era: dict[str, float],
    grounds: dict[str, GroundSettings],
    grid: DamageGrid,
    samples: int,
    seed: int,
    progress: Progress,
) -> Tables:
    """``footings`` pairs each structure with the grounds that it stands on."""
    out = Tables()
    variants = _analysed(out, structures, works, latest_era, grid, progress)
    if len(variants) < len(structures):
        return out
    motions = cache(lambda x, band: class_motions(x, grounds[x], grid, band, seed))

    @cache
    def alone(ground: str, oscillator: Oscillator) -> list[float]:
        """The sizes of one that the library does not cover."""
        own, random = motions(ground, band_of(oscillator)), random_stream(seed, "alone")
        sizes = ShockSizes.simulated(oscillator, own, grid.index, _MORE_ALONE * samples, random)
        return list(np.ravel([sizes.ln_median, sizes.variance]))

    rows = [
        {"structure": name, "ground": ground, "option": option, **asdict(each)}
        | {"sizes": None if range_of(each) else alone(ground, each)}
        for name, ground in footings
        for option, each in variants[name].items()
    ]
    out["oscillators"] = pd.DataFrame(rows)
    return out


def _analysed(
    out: Tables,
    structures: dict[str, StructureSource],
    works: list[WorkSettings],
    latest_era: dict[str, float],
    grid: DamageGrid,
    progress: Progress,
) -> dict[str, dict[str, Oscillator]]:
    """Each structure's oscillators by option. The faults of the sheet's piers wait for the rest."""
    found, rows, faults, on_progress = {}, [], [], progress.bar(len(structures))
    for name, source in structures.items():
        try:
            oscillator, pier, description = read_structure(source, grid)
        except InputError as error:
            if not isinstance(source, SheetStructure):
                raise
            faults.append({"structure": name, "cause": str(error)})
            continue
        options = retrofitted(source, (oscillator, pier), works, latest_era, grid)
        found[name] = {"": oscillator, **options}
        warnings = (
            x for level, x in cautions(oscillator, pier, grid.capacity) if level == "warning"
        )
        remarks = " ".join(f"It {text}" for text in warnings)
        row = property_row(oscillator, pier, grid.capacity)
        rows.append({"structure": name, **row, "description": description, "remarks": remarks})
        on_progress(len(found))
    if faults:
        out["faults"] = pd.DataFrame(faults)
    else:
        out["properties"] = pd.DataFrame(rows).astype({"limited_by": "str"})
    return found
