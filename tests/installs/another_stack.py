"""Studies on other versions of the dependencies: ``make conda-test`` and ``make lowest-test``.

Outside the default tests. QUAKELIFE_ENVIRONMENT names the folder of the other environment. Each
study runs there and in the environment that runs pytest, and the tables must agree.
"""

import os
import subprocess
from pathlib import Path

import pandas as pd
import yaml
from support import ROOT, output_hashes, quakelife, write_small_study

from quakelife.tables import read_table

# Up to the hazard, everything is in double precision.
BEFORE_MOTIONS = ("catalog/", "sites/", "sources/", "hazard/")
DOUBLE = {"rtol": 1e-6, "atol": 1e-12}
# Motions are in single precision, and a response adds up its 1e-7 over thousands of steps.
SINGLE = {"rtol": 1e-3, "atol": 1e-6}
# These list only counts above zero, so rounding adds and removes rows. The risk is made of them.
SPARSE = ("damage/extended_counts.parquet", "damage/transitions.parquet")
# One such row shifts every later draw of the bootstrap, so the ranges are another random sample.
RANGE_ENDS = ("_low", "_high")

QUAKEML = """<q:quakeml
  xmlns:q="http://quakeml.org/xmlns/quakeml/1.2" xmlns="http://quakeml.org/xmlns/bed/1.2">
<eventParameters publicID="smi:local/all"><event publicID="smi:local/one">
<origin publicID="smi:local/origin"><time><value>2001-02-03T04:05:06Z</value></time>
<latitude><value>36</value></latitude><longitude><value>140</value></longitude></origin>
<magnitude publicID="smi:local/size"><mag><value>6.1</value></mag></magnitude>
</event></eventParameters></q:quakeml>"""


def there(*arguments, cwd=None, expect=0):
    """Run the other environment's command line, on the code of this checkout."""
    folder = Path(os.environ["QUAKELIFE_ENVIRONMENT"]).absolute()
    env = os.environ | {
        "PATH": f"{folder / 'bin'}{os.pathsep}{os.environ['PATH']}",
        "PYTHONPATH": str(ROOT / "src"),
        # Two versions of numba would keep overwriting each other's kernels beside the code.
        "NUMBA_CACHE_DIR": str(folder / "numba-cache"),
    }
    command = [folder / "bin" / "quakelife", *arguments]
    done = subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True, check=False)
    assert done.returncode == expect, done.stdout + done.stderr
    return done


def run_owners_study(command, folder):
    """Start an owner's study, give it the small study's cheap settings, and run it."""
    command("init", "--inventory", folder)
    small = yaml.safe_load((ROOT / "tests" / "small_study" / "config.yaml").read_bytes())
    settings = yaml.safe_load((folder / "config.yaml").read_bytes())
    settings |= {name: small[name] for name in ("mesh", "hazard", "damage", "lifetime")}
    (folder / "config.yaml").write_text(yaml.safe_dump(settings), "utf-8")
    command("run", cwd=folder)
    return folder / "results"


def comparable(results, name):
    """A table with its shapes as coordinates, and of a random range only whether it is there."""
    table = read_table(results / name)
    if "geometry" in table:
        return pd.DataFrame(table.drop(columns="geometry")).join(table.get_coordinates())
    if name.startswith("lifetime/"):
        return table.assign(**{x: table[x].notna() for x in table if x.endswith(RANGE_ENDS)})
    return table


def assert_same_results(found, expected, among):
    names = output_hashes(expected).keys()
    assert output_hashes(found).keys() == names >= among
    for name in sorted(x for x in names if x.endswith(".parquet") and x not in SPARSE):
        tables = comparable(found, name), comparable(expected, name)
        tolerance = DOUBLE if name.startswith(BEFORE_MOTIONS) else SINGLE
        pd.testing.assert_frame_equal(*tables, **tolerance, obj=name)


def test_a_missing_argument_is_named():
    assert "Missing argument" in there("init", expect=2).stderr


def test_the_small_study_gives_the_same_tables(small_run, tmp_path):
    there("run", "--config", write_small_study(tmp_path))
    among = {"lifetime/summary.parquet", "reports/index.html"}
    assert_same_results(tmp_path / "results", small_run, among)


def test_an_owners_sheet_gives_the_same_tables(tmp_path):
    found = run_owners_study(there, tmp_path / "there")
    expected = run_owners_study(quakelife, tmp_path / "here")
    among = {"decisions/retrofit.parquet", "reports/portfolio.xlsx"}
    assert_same_results(found, expected, among)


def test_the_quakeml_extra_reads_a_catalog(tmp_path):
    (tmp_path / "events.xml").write_text(QUAKEML, "utf-8")
    shown = there("catalog", "show", tmp_path / "events.xml").stdout
    assert len(shown.splitlines()) == 2
    assert shown == quakelife("catalog", "show", tmp_path / "events.xml").stdout


def test_the_slurm_extra_accepts_the_profile(tmp_path):
    done = there("run", "--", "--profile", "slurm", "--dry-run", cwd=tmp_path)
    assert "profiles/slurm" in done.stderr
