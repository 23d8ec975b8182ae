"""The default study on two cores, as a user meets it: cold, warm, updated and unchanged."""

import os
import re
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

QUAKELIFE = [sys.executable, "-m", "quakelife"]
BUDGETS_S = {"cold": 90, "cached_kernels": 60, "catalog_update": 30, "unchanged": 4, "help": 0.3}

JOB_COST = re.compile(r"using (\S+) s of processor time and (\d+) MB")
NEW_EVENT = "time,latitude,longitude,depth,mag,magType\n2025-12-30T03:04:05Z,38.4,142.1,35,6.8,mw\n"


def _cpu_s():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _memory_mb(process):
    """The resident memory of a process and all under it. Shared libraries count in each."""
    total = 0
    with suppress(psutil.Error):
        for each in (process, *process.children(recursive=True)):
            with suppress(psutil.Error):
                total += each.memory_info().rss
    return total / 1e6


def timed(arguments, study, caches):
    """Run a command in a study. ``caches`` holds the compiled kernels and the list of fonts."""
    env = {**os.environ, "NUMBA_CACHE_DIR": str(caches), "MPLCONFIGDIR": str(caches)}
    start, cpu_before, peak_mb = time.perf_counter(), _cpu_s(), 0.0
    command = [*QUAKELIFE, *arguments]
    with subprocess.Popen(command, cwd=study, env=env, stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            peak_mb = max(peak_mb, _memory_mb(psutil.Process(process.pid)))
            with suppress(subprocess.TimeoutExpired):
                process.wait(0.2)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return {
        "seconds": round(time.perf_counter() - start, 2),
        "cpu_seconds": round(_cpu_s() - cpu_before, 2),
        "peak_memory_mb": round(peak_mb),
    }


def timed_run(study, caches, *targets, cores=2):
    """The figures of one run, with the processor time and memory of each job that it ran."""
    start, logs = time.time(), study / "results" / ".work" / "logs"
    figures = timed(["run", "--cores", str(cores), "--", *targets], study, caches)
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


def new_study(folder):
    subprocess.run([*QUAKELIFE, "init", folder], check=True, stdout=subprocess.DEVNULL)
    return folder


def _help_s():
    start = time.perf_counter()
    subprocess.run([*QUAKELIFE, "--help"], check=True, stdout=subprocess.DEVNULL)
    return round(time.perf_counter() - start, 3)


def measure():
    with tempfile.TemporaryDirectory() as folder:
        study, caches = new_study(Path(folder) / "study"), Path(folder) / "caches"
        runs = {"cold": timed_run(study, caches)}
        shutil.rmtree(study / "results")
        runs["cached_kernels"] = timed_run(study, caches)
        (study / "data" / "catalogs" / "update.csv").write_text(NEW_EVENT)
        runs["catalog_update"] = timed_run(study, caches)
        runs["unchanged"] = timed_run(study, caches)
    if runs["unchanged"]["jobs"] or not runs["catalog_update"]["jobs"]:
        raise RuntimeError("The update must run some jobs, and the run after it none.")
    runs["help"] = {"seconds": min(_help_s() for _ in range(5))}
    return {
        "whole_run_seconds": {name: run["seconds"] for name, run in runs.items()},
        "whole_run_peak_memory_mb": max(run.get("peak_memory_mb", 0) for run in runs.values()),
        "whole_run_details": {n: {"budget_s": BUDGETS_S[n], **run} for n, run in runs.items()},
    }
