"""The default study on two cores, as a user meets it: cold, warm, updated and unchanged.

Each time is also set beside that of the last release, in the same run.
"""

import os
import re
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

QUAKELIFE = [sys.executable, "-m", "quakelife"]
RELEASE = "83c4e0f"

JOB_COST = re.compile(r"using (\S+) s of processor time and (\d+) MB")
NEW_EVENT = "time,latitude,longitude,depth,mag,magType\n2025-12-30T03:04:05Z,38.4,142.1,35,6.8,mw\n"


def _memory_mb(process):
    """The memory of a process and all under it, with shared pages counted once and in each.

    The jobs are forks of one process, so the second counts the same libraries several times.
    """
    once = in_each = 0
    with suppress(psutil.Error):
        for each in (process, *process.children(recursive=True)):
            with suppress(psutil.Error):
                memory = each.memory_full_info()
                once += getattr(memory, "pss", memory.rss)  # only Linux shares pages out
                in_each += memory.rss
    return once / 1e6, in_each / 1e6


def release_in(folder):
    """Unpack the release from the repository. It runs on this environment's libraries."""
    folder.mkdir(parents=True)
    archive = subprocess.check_output(["git", "archive", RELEASE], cwd=Path(__file__).parents[1])
    subprocess.run(["tar", "-x"], input=archive, cwd=folder, check=True)
    subprocess.run([sys.executable, "-m", "compileall", "-q", folder / "src"], check=True)
    return folder


def _environment(tree):
    return {**os.environ, "PYTHONPATH": str(tree / "src")} if tree else dict(os.environ)


def timed(arguments, study, caches, tree=None):
    """Run a command in a study, with this checkout or with another ``tree``.

    ``caches`` holds the compiled kernels and the list of fonts.
    """
    env = {**_environment(tree), "NUMBA_CACHE_DIR": str(caches), "MPLCONFIGDIR": str(caches)}
    start, memory_mb = time.perf_counter(), [(0.0, 0.0)]
    command = [*QUAKELIFE, *arguments]
    with subprocess.Popen(command, cwd=study, env=env, stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            memory_mb.append(_memory_mb(psutil.Process(process.pid)))
            with suppress(subprocess.TimeoutExpired):
                process.wait(1)  # a reading takes some milliseconds for each process
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return {
        "seconds": round(time.perf_counter() - start, 2),
        "peak_memory_mb": round(max(once for once, _ in memory_mb)),
        "peak_summed_resident_mb": round(max(in_each for _, in_each in memory_mb)),
    }


def timed_run(study, caches, *targets, cores=2, tree=None):
    """The figures of one run, with the processor time and memory of each job that it ran."""
    start, logs = time.time(), study / "results" / ".work" / "logs"
    figures = timed(["run", "--cores", str(cores), "--", *targets], study, caches, tree)
    jobs = {
        log.relative_to(logs).with_suffix("").as_posix(): {
            "cpu_seconds": float(found[1]),
            "peak_memory_mb": int(found[2]),
        }
        for log in sorted(logs.rglob("*.log"))
        if log.stat().st_mtime > start and (found := JOB_COST.search(log.read_text("utf-8")))
    }
    return figures | {"jobs": jobs}


def span_s(logs):
    """From the start of the first of these jobs to the end of the last."""
    ends = [log.stat().st_mtime for log in logs]
    lengths = [float(re.search(r"Finished in (\S+) s", log.read_text())[1]) for log in logs]
    return max(ends) - min(end - length for end, length in zip(ends, lengths, strict=True))


def new_study(folder, tree=None):
    command = [*QUAKELIFE, "init", folder]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL, env=_environment(tree))
    return folder


def _help_s():
    start = time.perf_counter()
    subprocess.run([*QUAKELIFE, "--help"], check=True, stdout=subprocess.DEVNULL)
    return round(time.perf_counter() - start, 3)


def _runs(folder, tree=None):
    study, caches = new_study(folder / "study", tree), folder / "caches"
    runs = {"cold": timed_run(study, caches, tree=tree)}
    (study / "data" / "catalogs" / "update.csv").write_text(NEW_EVENT)
    runs["catalog_update"] = timed_run(study, caches, tree=tree)
    runs["unchanged"] = timed_run(study, caches, tree=tree)
    if runs["unchanged"]["jobs"] or not runs["catalog_update"]["jobs"]:
        raise RuntimeError("The update must run some jobs, and the run after it none.")
    return runs


def measure():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        released = _runs(folder / "released", release_in(folder / "release"))
        runs = _runs(folder / "ours")
    return {
        "whole_run_seconds": {name: run["seconds"] for name, run in runs.items()},
        "whole_run_over_release": {
            name: round(run["seconds"] / released[name]["seconds"], 2) for name, run in runs.items()
        },
        "whole_run_help_seconds": min(_help_s() for _ in range(5)),
        "whole_run_peak_memory_mb": max(run["peak_memory_mb"] for run in runs.values()),
        "whole_run_details": {"ours": runs, "release": released},
    }
