"""``make bench``: run every module here that has ``measure()``, or only those named.

Each runs in a process of its own, and its figures are merged into results/benchmarks.json.

All of them take up to three hours. On Python 3.11, OpenSeesPy needs Debian's libblas3 and
liblapack3.
"""

import argparse
import json
import multiprocessing
import os
import platform
import re
import sys
import traceback
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from importlib.metadata import version
from pathlib import Path

HERE = Path(__file__).resolve().parent


def benchmarks(folder):
    files = sorted(folder.glob("*.py"))
    return [f.stem for f in files if re.search(r"^def measure\(", f.read_text("utf-8"), re.M)]


def machine():
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text() if cpuinfo.exists() else "")
    return {
        "processor": model[1] if model else platform.machine(),
        "cores": os.cpu_count(),
        "python": platform.python_version(),
        **{name: version(name) for name in ("numpy", "numba")},
    }


def figures_of(name):
    """A benchmark's figures as JSON, with numpy's numbers made plain."""
    return json.dumps(import_module(name).measure(), default=lambda value: value.tolist())


def merge(path, figures):
    earlier = json.loads(path.read_bytes()) if path.exists() else {}
    path.parent.mkdir(parents=True, exist_ok=True)
    merged = earlier | figures | {"machine": machine()}
    path.write_text(json.dumps(merged, indent=1) + "\n", "utf-8")


def main():
    known = benchmarks(HERE)
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of: {', '.join(known)}")
    parser.add_argument("--out", type=Path, default=HERE.parent / "results" / "benchmarks.json")
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(known):
        parser.error(f"there is no benchmark {min(unknown)}. Choose from: {', '.join(known)}")
    # As in a run's jobs. The count of threads changes last digits, and through them random draws.
    os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", MKL_NUM_THREADS="1")
    failed = []
    for name in arguments.names or known:
        print(f"Measuring {name}", flush=True)
        try:
            with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
                figures = json.loads(process.submit(figures_of, name).result())
        except Exception:  # the others are still worth measuring
            traceback.print_exc()
            failed.append(name)
            continue
        merge(arguments.out, figures)
        for key, value in figures.items():
            if not key.endswith("_details"):
                print(f"  {key}: {json.dumps(value)}", flush=True)
    print(f"The figures are in {arguments.out}")
    return f"Failed, and so not updated: {', '.join(failed)}" if failed else 0


if __name__ == "__main__":
    sys.exit(main())
