"""Store a cut of a release's results for these tests.

Run a copy of ``study_0_8`` with that release, with the targets ``all`` and ``losses``. Then:

    python tests/released/record.py RESULTS RELEASE_TREE tests/released/results_0_8
"""

import json
import shutil
import sys
from pathlib import Path

KEPT = {
    "sites": ["sites", "cases", "assets"],
    "catalog": ["windows", "completeness", "period"],
    "sources": ["clusters", "recurrence"],
    "hazard": [
        *("curves", "summary", "spectra", "samples", "window", "cycles", "contributors"),
        *("shocks", "shock_samples", "steady_shocks", "steady_samples"),
        *("cycle_shocks", "cycle_samples"),
    ],
    "structure": ["properties", "skeleton", "sample_response"],
    "damage": [
        *("fragility_fits", "shock_fragility", "shock_fragility_fits"),
        *("extended_counts", "extended_levels", "levels"),
    ],
    "lifetime": ["summary", "states", "history"],
    "decisions": ["assets", "policies", "portfolio", "ranking", "retrofit", "budget_curve"],
    "events": ["present", "scenario_totals"],
    "losses": ["curve", "summary", "assets"],
}


def store(results, release_tree, target):
    """The manifests are cut to the tables that are kept, and their paths made relative."""
    kept = {f"{folder}/{table}.parquet" for folder in KEPT for table in KEPT[folder]}
    for name in kept:
        (target / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(results / name, target / name)
    for name in ("manifest.json", "losses/manifest.json"):
        text = (results / name).read_text("utf-8")
        text = text.replace(f"{results.parent}/", "study/")
        manifest = json.loads(text.replace(f"{release_tree}/", "quakelife/"))
        outputs = manifest["outputs"]
        manifest["outputs"] = {path: digest for path, digest in outputs.items() if path in kept}
        (target / name).write_text(json.dumps(manifest) + "\n", "utf-8")


if __name__ == "__main__":
    store(*(Path(argument).resolve() for argument in sys.argv[1:]))
