"""How far the default study's probabilities move when its grids are doubled, or its seed changes.

Also how far they move under three choices of model, and how far the chain is from enough whole
lives that their own sampling error is small.
"""

import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path

import pandas as pd

from quakelife.config.damage import DamageGrid

GRID = DamageGrid()
OCTAVES = math.log2(GRID.max_pga_gal / GRID.min_pga_gal)
LIVES, CITIES = 24_000, ["Sendai", "Nagoya", "Osaka", "Fukuoka"]
# A chance of failure below this is too rare among the lives for a ratio.
LEAST_FAILURE = 0.01
CHANGES = {
    "states": {"damage": {"states": 2 * GRID.states}},
    "pga_grid": {"damage": {"pga_bins": 2 * GRID.pga_bins}},
    # An octave more at each end, with the bins that were there left where they were.
    "pga_range": {
        "damage": {
            "min_pga_gal": GRID.min_pga_gal / 2,
            "max_pga_gal": GRID.max_pga_gal * 2,
            "pga_bins": round(GRID.pga_bins * (1 + 2 / OCTAVES)),
        }
    },
    "time_step": {"damage": {"time_step_s": GRID.time_step_s / 2}},
    "seed": {"seed": 2},
    "certain_capacity": {"damage": {"uncertain_capacity": False}},
    "no_p_delta": {"damage": {"p_delta": False}},
    "every_loop": {"damage": {"endurance_ratio": 0}},
}


def _lifetime(folder, settings, check):
    config = settings | {"lifetime": {"band_samples": 0, "check": check}}
    config["hazard"] = {"map": False, "samples": 0}
    (folder / "config.yaml").write_text(json.dumps(config))
    command = [
        "-m",
        "quakelife",
        "run",
        "--config",
        "config.yaml",
        "--",
        "results/lifetime/states.parquet",
    ]
    subprocess.run([sys.executable, *command], cwd=folder, check=True, capture_output=True)
    tables = folder / "results" / "lifetime"
    return pd.read_parquet(tables / "states.parquet"), pd.read_parquet(tables / "check.parquet")


def _largest(table, change):
    """The largest change, and the row that has it."""
    return {"value": change.abs().max(), **table.loc[change.abs().idxmax()].to_dict()}


def _failure_in_sendai(states):
    rows = states.query("city == 'Sendai' and years == 50 and initial_state == 1 and state == 5")
    return dict(zip(rows["structure"], rows["probability"], strict=True))


def measure():
    with tempfile.TemporaryDirectory() as folder:
        base, check = _lifetime(Path(folder), {}, {"lives": LIVES, "cities": CITIES})
        gap = check["chain_probability"] - check["simulated_probability"]
        failing = check.query("state == 5 and simulated_probability > @LEAST_FAILURE")
        excess = failing["chain_probability"] / failing["simulated_probability"] - 1
        largest = {
            "whole_lives": _largest(check, gap),
            "whole_lives_failure": _largest(failing, excess),
        }
        in_sendai = {"as_is": _failure_in_sendai(base)}
        for name, settings in CHANGES.items():
            changed, _ = _lifetime(Path(folder), settings, {"cities": []})
            largest[name] = _largest(base, changed["probability"] - base["probability"])
            in_sendai[name] = _failure_in_sendai(changed)
    values = {name: row["value"] for name, row in largest.items()}
    return {"convergence": values, "convergence_details": largest | {"sendai": in_sendai}}
