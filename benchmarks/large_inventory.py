"""100,000 distinct piers on two cores, beside 10,000: the report and plan, then the loss curve."""

import tempfile
from pathlib import Path

from inventories import multiplied, random_sheet, study_of
from whole_run import timed_run


def _runs(sheet, folder):
    study = study_of(sheet, folder / "study")
    cold = timed_run(study, folder / "caches")
    return {"cold": cold, "losses": timed_run(study, folder / "caches", "losses")}


def measure():
    sheet = random_sheet(10_000, seed=1)
    with tempfile.TemporaryDirectory() as folder:
        small = _runs(sheet, Path(folder) / "small")
        large = _runs(multiplied(sheet, 10, seed=2), Path(folder) / "large")
    return {
        "large_inventory_seconds": {name: run["seconds"] for name, run in large.items()},
        "large_inventory_over_10000": {
            name: round(run["seconds"] / small[name]["seconds"], 1) for name, run in large.items()
        },
        "large_inventory_peak_memory_mb": {x: run["peak_memory_mb"] for x, run in large.items()},
        "large_inventory_details": {"10000": small, "100000": large},
    }
