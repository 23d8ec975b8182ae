"""An owner's work on two cores: a list of 1,000 assets, and a sweep of 12 strengths."""

import shutil
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from whole_run import new_study, span_s, timed

ASSETS = 1000


def _write_assets(study):
    """Each at a site of its own in central Japan."""
    random = np.random.default_rng(1)
    structures = sorted(path.stem for path in (study / "data" / "structures").glob("*.yaml"))
    assets = {
        "name": [f"P{number}" for number in range(ASSETS)],
        "latitude": random.uniform(34.5, 37, ASSETS),
        "longitude": random.uniform(135, 140.5, ASSETS),
        "structure": random.choice(structures, ASSETS),
        "state": random.integers(1, 5, ASSETS),
        "replacement_cost": random.integers(50, 500, ASSETS),
    }
    pd.DataFrame(assets).to_csv(study / "assets.csv", index=False)


def _run(study, *targets):
    return timed(["run", "--cores", "2", "--", *targets], study, study.parent / "caches")


def measure():
    with tempfile.TemporaryDirectory() as folder:
        study = new_study(Path(folder) / "study")
        _run(study, "results/decisions/policies.parquet")
        runs = {"strength_sweep": _run(study, "strength")}

        _write_assets(study)
        with (study / "config.yaml").open("a", encoding="utf-8") as config:
            config.write("assets: assets.csv\n")
        shutil.rmtree(logs := study / "results" / ".work" / "logs")
        runs["assets_hazard"] = _run(
            study, "results/hazard/curves.parquet", "results/damage/transitions.parquet"
        )
        if (logs / "simulated").exists():
            raise RuntimeError("The assets must need no new simulation.")
        runs["assets_lifetime"] = _run(
            study, "results/lifetime/states.parquet", "results/decisions/policies.parquet"
        )
        stages = [logs / f"{name}.log" for name in ("chain", "lives", "lifetime", "decisions")]
        runs["assets_lifetime_jobs"] = {"seconds": round(span_s(stages), 1)}
    seconds = {name: run["seconds"] for name, run in runs.items()}
    return {"decisions_seconds": seconds, "decisions_details": runs}
