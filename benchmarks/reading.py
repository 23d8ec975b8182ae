"""Reading a clean catalog of 2 million rows, against pandas.read_csv on the same file.

pandas leaves the times as text, while we parse and check them, which weighs most with few columns.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.csv
from peers import best_time

from quakelife.formats.catalogs.read import read_catalog

ROWS = 2_000_000

# Reading, merging and listing in a process of its own, which reports its CPU time and memory.
_SHOW = """
import atexit, json, sys, time
from quakelife.cli import main
def report():
    status = open("/proc/self/status").read()
    peak_mb = int(status.split("VmHWM:")[1].split()[0]) / 1000
    print(json.dumps({"cpu_s": time.process_time(), "peak_mb": peak_mb}), file=sys.stderr)
atexit.register(report)
main()
"""


def _write_catalog(path, rows, layout):
    """``short`` has five columns, and ``comcat`` the 22 of a USGS download."""
    random = np.random.default_rng(1)
    times = np.sort(random.integers(0, 50 * 365 * 86_400_000, rows)).astype("datetime64[ms]")
    columns = {
        "time": np.datetime_as_string(times, timezone="UTC"),
        "latitude": random.uniform(25, 50, rows).round(4),
        "longitude": random.uniform(125, 150, rows).round(4),
        "depth": random.uniform(0, 100, rows).round(2),
        "mag": (2 + random.exponential(0.4, rows)).round(1).clip(max=9),
    }
    if layout == "comcat":
        errors = [
            "nst",
            "gap",
            "dmin",
            "rms",
            "horizontalError",
            "depthError",
            "magError",
            "magNst",
        ]
        words = {"magType": "mb", "net": "us", "place": "66 km E of Nichinan"}
        words |= {"type": "earthquake", "status": "reviewed"}
        words |= {"locationSource": "us", "magSource": "us"}
        columns |= {name: random.uniform(0, 99, rows).round(2) for name in errors}
        columns |= {name: pa.repeat(word, rows) for name, word in words.items()}
        columns |= {"id": [f"us{n:08x}" for n in range(rows)], "updated": columns["time"]}
    pyarrow.csv.write_csv(pa.table(columns), path, pyarrow.csv.WriteOptions(quoting_style="none"))


def _compare(path):
    pandas_s, theirs = best_time(lambda: pd.read_csv(path), repeats=2)
    ours_s, ours = best_time(lambda: read_catalog(path).events, repeats=2)
    times = pd.to_datetime(theirs["time"][::1000], format="ISO8601")
    for part in ("year", "month", "day", "hour", "minute"):
        np.testing.assert_array_equal(ours[part][::1000], getattr(times.dt, part))
    for name, header in {"latitude": "latitude", "magnitude_reported": "mag"}.items():
        np.testing.assert_allclose(ours[name], theirs[header], rtol=1e-12)
    return {"pandas_s": pandas_s, "read_s": ours_s, "ratio": ours_s / pandas_s}


def _show(path):
    command = [sys.executable, "-c", _SHOW, "catalog", "show", path]
    done = subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    return {f"show_{key}": value for key, value in json.loads(done.stderr.splitlines()[-1]).items()}


def measure():
    """Our time over that of pandas, for the layout in which we fare worse."""
    details = {"rows": ROWS}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "catalog.csv"
        for layout in ("short", "comcat"):
            _write_catalog(path, ROWS, layout)
            details[layout] = _compare(path) | _show(path)
        _write_catalog(path, ROWS // 4, "comcat")
        details["comcat_quarter"] = _compare(path)
    ratio = max(details[layout]["ratio"] for layout in ("short", "comcat"))
    return {"catalog_read_vs_pandas": ratio, "catalog_read_vs_pandas_details": details}
