"""Invented sheets of piers, no two alike."""

import numpy as np
import pandas as pd

from quakelife.config.structures import SheetStructure
from quakelife.errors import InputError
from quakelife.formats.assets import PIER_COLUMNS
from quakelife.inventory.sheet_piers import with_values
from quakelife.structure.files import read_structure

_LATITUDES, _LONGITUDES, _VS30_M_S = (34.6, 36.4), (135, 140.3), (170, 600)


def structure_of(row):
    """What the structure file of a row would hold."""
    return with_values({}, {x: float(row[x]) for x in PIER_COLUMNS if pd.notna(row.get(x))})


def _pier(random):
    bar_mm, layers = random.choice([22, 25, 29, 32, 35, 38]), random.integers(1, 3)
    bars_a_m2 = random.uniform(0.006, 0.022) / (np.pi * (bar_mm / 2000) ** 2) / layers
    height_m = random.uniform(4, 20)
    depth_m = np.clip(height_m / random.uniform(2.5, 6.5), 1.2, 4)
    if random.random() < 0.5:
        section = {
            "diameter_m": depth_m,
            "bars_per_layer": round(bars_a_m2 * np.pi * depth_m**2 / 4),
        }
    else:
        width_m = random.uniform(2, 7)
        section = {"width_m": width_m, "depth_m": depth_m, "bars_per_side": random.integers(8)}
        section["bars_per_layer"] = round(bars_a_m2 * width_m * depth_m / 2)
    return {
        "height_m": height_m,
        "girder_mass_t": random.uniform(200, 1200),
        **section,
        "bar_diameter_mm": bar_mm,
        "layers": layers,
        "cover_m": random.uniform(0.08, 0.15),
        "hoop_ratio": np.exp(random.uniform(np.log(0.0004), np.log(0.008))),
        "concrete_strength_mpa": random.uniform(21, 36),
        "steel_yield_strength_mpa": random.choice([295, 345, 390]),
    }


def study_of(sheet, folder):
    """The default study of a sheet, with a plan that may spend a fiftieth of its value."""
    folder.mkdir(parents=True)
    budget = sheet["replacement_cost"].sum() // 50
    config = f"assets: piers.csv\ndecisions: {{retrofit: {{budget: {budget}}}}}\n"
    (folder / "config.yaml").write_text(config, "utf-8")
    sheet.to_csv(folder / "piers.csv", index=False)
    return folder


def multiplied(sheet, times, seed):
    """Each pier so many times, with a load, a place and a ground of its own each time.

    Drawing them all afresh would take as long as assessing them, since each must be tried.
    """
    random, rows = np.random.default_rng(seed), pd.concat([sheet] * times, ignore_index=True)
    return rows.assign(
        name=[f"P{number + 1}" for number in range(len(rows))],
        latitude=random.uniform(*_LATITUDES, len(rows)).round(5),
        longitude=random.uniform(*_LONGITUDES, len(rows)).round(5),
        vs30=random.uniform(*_VS30_M_S, len(rows)).round(),
        girder_mass_t=(rows["girder_mass_t"] * random.uniform(0.9, 1, len(rows))).round(4),
    )


def dated_sheet(count, seed):
    """The same, built from 1960 to 2020 and in no known state."""
    years = np.random.default_rng(seed).integers(1960, 2021, count)
    return random_sheet(count, seed).drop(columns="state").assign(year_built=years)


def random_sheet(count, seed):
    """Each at a site and on a ground of its own, between Osaka and Tokyo."""
    random, rows = np.random.default_rng(seed), []
    while len(rows) < count:
        pier = {name: round(float(value), 6) for name, value in _pier(random).items()}
        try:
            read_structure(SheetStructure(stem="", values=structure_of(pier)))
        except InputError:
            continue
        place = {
            "name": f"P{len(rows) + 1}",
            "latitude": round(random.uniform(*_LATITUDES), 5),
            "longitude": round(random.uniform(*_LONGITUDES), 5),
            "vs30": round(random.uniform(*_VS30_M_S)),
            "state": random.choice([1, 2, 3, 4], p=[0.6, 0.2, 0.15, 0.05]),
            "replacement_cost": random.integers(50, 500),
        }
        rows.append(place | pier)
    return pd.DataFrame(rows)
