"""Asset sheets for tests, and a small study of one."""

import pandas as pd
import yaml
from support import write_small_study

# The pier of tests/small_study/wall_pier.yaml.
WALL = {
    "height_m": 8.0, "girder_mass_t": 800, "width_m": 6.0, "depth_m": 1.8, "bar_diameter_mm": 32,
    "bars_per_layer": 47, "cover_m": 0.1, "hoop_ratio": 0.002,
}  # fmt: skip
SOFT = {"latitude": 34.73, "longitude": 137.33, "vs30": 220}
ODD_NAMES = ["=1+1", "</script><b>A&B</b>", "橋。 [page data]"]


def small_sheet(copies=0):
    """Piers near a due Nankai earthquake. The copies are piers of their own, a little apart."""
    materials = {"concrete_strength_mpa": 23.5, "steel_yield_strength_mpa": 343}
    materials |= {"strengths": "measured", "foundation": "fixed"}
    rows = [
        {"name": "Twin", **SOFT, **WALL, **materials},
        {"name": "Filed", **SOFT, "structure": "wall_pier"},
        {"name": "Cracked", **SOFT, **WALL, **materials, "state": 4},
        {"name": ODD_NAMES[0], **SOFT, **WALL, "hoop_ratio": 0.0004, "jacket_cost": 7},
        {"name": ODD_NAMES[1], "latitude": 34.5, "longitude": 131.5, "vs30": 700, **WALL},
        {"name": "Stiff", **SOFT, "structure": "springy", "state": 5},
        {"name": ODD_NAMES[2], **SOFT, "year_built": 1990, "length_m": 90},
        {"name": "Culvert", **SOFT, "year_built": 1970, "length_m": 4},
    ]
    rows += [
        {"name": f"C{n}", **SOFT, "latitude": 34.8 + n / 1000, **WALL, "height_m": 8 + n / 1000}
        for n in range(5 * copies)
    ]
    return pd.DataFrame(rows).assign(replacement_cost=100, painted="yes")


def write_small_inventory(folder, copies=0):
    """The small study with that sheet and a budget. Returns its config file."""
    config = write_small_study(folder)
    small_sheet(copies).to_csv(folder / "piers.csv", index=False)
    wall = yaml.safe_load((folder / "wall_pier.yaml").read_text("utf-8"))
    (folder / "springy.yaml").write_text(yaml.safe_dump(wall | {"unloading_exponent": 0.5}))
    settings = yaml.safe_load(config.read_text("utf-8")) | {
        "assets": "piers.csv",
        "structures": ["wall_pier.yaml", "springy.yaml"],
        "hazard": {"samples": 0, "map": False},
        "lifetime": {"years": [50, 100], "band_samples": 0, "check": {"cities": []}},
        "decisions": {"retrofit": {"budget": 60}},
        "vibration": {"enabled": False},
        "report": {"currency": "M¥"},
    }
    settings["damage"] |= {"samples": 64, "pga_bins": 24}
    config.write_text(yaml.safe_dump(settings), "utf-8")
    return config
