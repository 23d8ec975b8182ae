"""The default study's damage stage on two cores, against one."""

import shutil
import tempfile
from pathlib import Path

from whole_run import new_study, span_s, timed


def _seconds(study, cores):
    shutil.rmtree(study / "results", ignore_errors=True)
    arguments = ["run", "--cores", str(cores), "--", "results/damage/transitions.parquet"]
    command_s = timed(arguments, study, study.parent / "caches")["seconds"]
    logs = study / "results" / ".work" / "logs"
    batches = list((logs / "simulated").glob("*.log"))
    return {
        "simulation": span_s(batches),
        "with_gathering": span_s([*batches, logs / "damage.log"]),
        "with_start_up": command_s,
    }


def measure():
    with tempfile.TemporaryDirectory() as folder:
        study = new_study(Path(folder) / "study")
        runs = [_seconds(study, cores) for cores in (2, 1, 2, 1, 2)]  # the first one compiles
    one, two = (min(each, key=lambda run: run["simulation"]) for each in (runs[1::2], runs[2::2]))
    return {
        "two_cores_vs_one": {name: one[name] / two[name] for name in one},
        "two_cores_vs_one_details": {"one_core_seconds": one, "two_cores_seconds": two},
    }
