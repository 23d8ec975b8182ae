"""The model against the PEER column tests and the UCSD shaking table."""

import json
import runpy
import tarfile

import numpy as np
import pytest
from support import ROOT, quakelife, shared_file

from quakelife.structure.capacity import Calibration
from quakelife.tables import read_table
from quakelife.validation.fit import dispersions


# One test, so that the study is run once however the tests are shared among processes.
@pytest.mark.slow
def test_the_evidence(tmp_path, subtests):
    records = shared_file("data/motions/records/ucsd_sources_and_myg004.tar.xz")
    with tarfile.open(records) as archive:
        archive.extractall(tmp_path / "records", filter="data")
    folder = shared_file("data/columns")
    settings = {
        "columns": str(folder / "columns.csv"),
        "histories": str(folder / "histories.csv.xz"),
        "shaking_table": {
            "structure": str(ROOT / "data" / "specimens" / "ucsd_2010.yaml"),
            "runs": str(folder / "ucsd2010_measured.csv"),
            "records": "records",
            "units": "g",
        },
    }
    (tmp_path / "config.yaml").write_text(json.dumps({"validation": settings}))
    quakelife("run", "--", "validation", cwd=tmp_path)
    tables = {path.stem: read_table(path) for path in tmp_path.glob("results/validation/*.parquet")}
    for check in (_piers, _shear, _shaking_table, _states, _shipped_constants):
        with subtests.test(check.__name__):
            check(tables)


def cross_validated(tables, group):
    rows = tables["scores"].query("fit == 'cross_validated' and group == @group")
    return rows.set_index("quantity")


def _piers(tables):
    scores = cross_validated(tables, "pier_like")
    assert list(scores["tests"][["strength", "energy_index"]]) == [110, 69]
    assert 0.93 <= scores["median"]["strength"] <= 1.07
    assert 0.85 <= scores["median"]["yield_displacement"] <= 1.15
    assert 0.85 <= scores["median"]["ultimate_displacement"] <= 1.15
    assert scores["scatter"]["ultimate_displacement"] <= 0.40
    for index in ("energy_index", "park_ang_index"):
        assert 0.8 <= scores["median"][index] <= 1.25
        assert scores["scatter"][index] <= 0.55
    assert scores["share"]["energy_false_failures"] <= 0.25


def _shear(tables):
    modes = cross_validated(tables, "all").loc["mode_right"]
    assert modes["tests"] == 360
    assert modes["share"] >= 0.8
    assert 0.7 <= cross_validated(tables, "shear")["median"]["ultimate_displacement"] <= 1.3


def _shaking_table(tables):
    runs = tables["shaking_table"].set_index("test")
    assert np.median(np.abs(runs["peak_m"] / runs["measured_peak_m"] - 1)) <= 0.3
    assert runs["damage_index"]["EQ3"] < 0.6
    assert runs["damage_index"]["EQ6"] < 1.5


def _states(tables):
    """What the reports say of them."""
    index = tables["milestones"].set_index("milestone")["damage_index"]
    assert index["yield"] < 0.05
    assert index["spalling"] == pytest.approx(0.1, rel=0.25)
    assert 0.4 < index["buckling"] < 1


def _shipped_constants(tables):
    script = runpy.run_path(ROOT / "scripts" / "calibrate_piers.py")
    fit = Calibration(**tables["constants"].set_index("constant")["refitted"])
    trusted = tables["columns"].query("fit == 'cross_validated' and programme != 'Thomsen 1994'")
    written = script["module_text"](fit, dispersions(trusted))
    assert script["MODULE"].read_text("utf-8") == written, "run scripts/calibrate_piers.py"
