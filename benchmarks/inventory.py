"""10,000 distinct piers on two cores, from nothing to the report, beside the last release."""

import tempfile
from pathlib import Path

from inventories import random_sheet, study_of
from whole_run import release_in, timed_run


def _one_row_changed(study, sheet, caches):
    edited = sheet.copy()
    edited.loc[len(sheet) // 2, "height_m"] *= 0.9
    edited.to_csv(study / "piers.csv", index=False)
    run = timed_run(study, caches)
    if sum(job.startswith("parts/") for job in run["jobs"]) != 1:
        raise RuntimeError("One row must rebuild one part.")
    return run


def measure():
    """Nothing is cached, not even the compiled kernels."""
    sheet = random_sheet(10_000, seed=1)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        tree = release_in(folder / "release")
        released = timed_run(study_of(sheet, folder / "released"), folder / "theirs", tree=tree)
        cold = timed_run(study := study_of(sheet, folder / "ours"), folder / "caches")
        one_row = _one_row_changed(study, sheet, folder / "caches")
    return {
        "inventory_seconds": cold["seconds"],
        "inventory_over_release": round(cold["seconds"] / released["seconds"], 2),
        "inventory_one_row_seconds": one_row["seconds"],
        "inventory_peak_memory_mb": cold["peak_memory_mb"],
        "inventory_details": {"cold": cold, "one_row": one_row, "release": released},
    }
