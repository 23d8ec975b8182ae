"""Inputs are checked before any work, and one error lists all their faults."""

import re

import pandas as pd
import pytest
import yaml
from catalogs import HEADER
from support import quakelife, write_small_study

import quakelife as ql
from quakelife.config.load import load_config
from quakelife.report.words import Words
from quakelife.workflow.inputs import Checker
from quakelife.workflow.plan import Plan
from quakelife.workflow.records import RECEIPT
from quakelife.workflow.steps.graph import step_of

JUNK = "this is\nno input\n"
ABROAD = "name,latitude,longitude\nLima,-12,-77\nSendai,38.26,140.9\nRome,41.9,12.5\n"
LAWS = {"own_laws": ["law_a.py", "law_b.py"], "model": ["law_a", "law_b"]}


def study(folder, files=None, **settings):
    """The small study with these settings. Each file that they name and it lacks holds junk."""
    config = write_small_study(folder)
    for name in re.findall(r"\w+\.(?:csv|py|yaml|geojson)", str(settings)):
        if not (folder / name).exists():
            (folder / name).write_text(JUNK)
    for name, text in (files or {}).items():
        (folder / name).write_text(text)
    config.write_text(yaml.safe_dump(yaml.safe_load(config.read_text()) | settings))
    return config


def assert_lists(message, *faults):
    """Each fault once, and no other."""
    head, *entries = re.split(r"\n\d+\. ", message)
    assert head.endswith(f"The input has {len(faults)} faults."), message
    assert {x: sum(x in entry for entry in entries) for x in faults} == dict.fromkeys(faults, 1)


@pytest.mark.slow
def test_a_run_lists_every_fault_and_starts_no_job(tmp_path):
    study(
        tmp_path,
        {"cities.csv": ABROAD, "motion_b.csv": JUNK},
        catalog={"files": ["old.csv", "new.csv"]},
        sources={"faults": ["near.geojson", "far.geojson"], "file": "points.csv"},
        hazard=LAWS,
        structures=["wall_pier.yaml", "one.yaml", "other.yaml"],
        sample_motion="sample.csv",
        grounds={"standard": {"records": "motion_*.csv"}, "soft": {"records": "unused.csv"}},
    )
    (tmp_path / "motion_a.csv").write_text(JUNK)
    done = quakelife("run", cwd=tmp_path, expect=2)
    assert_lists(
        done.stderr,
        *("line 2: Lima", "line 4: Rome", "old.csv", "new.csv", "near.geojson", "far.geojson"),
        *("points.csv", "law_a.py", "law_b.py", "one.yaml", "other.yaml", "sample.csv"),
        *("motion_a.csv", "motion_b.csv"),
    )
    assert done.stdout == ""
    assert list(tmp_path.rglob(RECEIPT)) == []


@pytest.mark.slow
def test_a_fault_in_the_plan_comes_with_the_others(tmp_path):
    study(
        tmp_path,
        report={"cities": ["Sendia", "Tokyo", "Atlantis"]},
        lifetime={"check": {"cities": ["Tokio"]}},
        scenarios=[
            {"name": "A", "fault": "Nowhere"},
            {"name": "B", "fault": Words("ja").phrase("Nankai Trough")},
            {"name": "C", "fault": "Elsewhere"},
        ],
        events={"measured": "readings.csv"},
    )
    assert_lists(
        quakelife("run", cwd=tmp_path, expect=2).stderr,
        "report.cities: the study has no site 'Sendia'. Did you mean 'Sendai'?",
        *("'Atlantis'", "lifetime.check.cities", "'Nowhere'", "'Elsewhere'", "readings.csv"),
    )


@pytest.mark.slow
def test_a_target_is_not_held_up_by_an_input_that_it_does_not_read(tmp_path):
    study(tmp_path, {"cities.csv": ABROAD}, sample_motion="sample.csv")
    done = quakelife("run", "--", "backtest", "--dry-run", cwd=tmp_path)
    assert "rule score_presets:" in done.stdout + done.stderr


EVIDENCE = {
    **{name: f"{name}.csv" for name in ("columns", "histories", "spectra", "observatories")},
    "peer_curves": "peer.csv",
    "shaking_table": {"structure": "specimen.yaml", "runs": "runs.csv", "records": "."},
    "records": {"table": "list.csv", "folder": "."},
}
SLENDER = """
skeleton: {mass_t: 1000, height_m: 5, yield_displacement_m: 0.2, yield_force_kn: 1000,
  ultimate_displacement_m: 0.4, ultimate_force_kn: 1100, energy_capacity_kj: 900}
"""
CASES = {
    "a sheet": (
        "parts/1",
        {"piers.csv": "name,latitude,longitude,state\nA,35,135,9\n", "curves.csv": ""},
        {"assets": "piers.csv", "hazard": {"curves": "curves.csv"}, "sample_motion": "sample.csv"},
        ["piers.csv, line 2", "curves.csv", "sample.csv"],
    ),
    "a curve that is missing, and losses": (
        "drawn",
        {"curves.csv": "city,a,b\nSendai,3,2\n"},
        {"hazard": {"curves": "curves.csv"}, "catalog": {"files": ["unused.csv"]}},
        ["no curve for Tokyo", "The target losses"],
    ),
    "cycles and a measure": (
        "sources",
        {},
        {"sources": {"cycles": {"Nankai": {}, "Atlantis": {}}}, "hazard": {"measures": ["sa_15"]}},
        ["'Nankai'", "'Atlantis'", "gives sa_15"],
    ),
    "no usable event, and a weak copy": (
        "swept/0.2/batch",
        {"own.csv": HEADER + "2001-02-03T04:05:06Z,35,135,10,\n", "wall_pier.yaml": SLENDER},
        {"catalog": {"files": ["own.csv"]}, "strength": {"factors": [0.2, 1]}},
        ["no other row", "strength.factors"],
    ),
    "the evidence": (
        "validation",
        {"list.csv": "file\ngone.at2\nlost.at2\n"},
        {"validation": EVIDENCE},
        [
            *("columns.csv", "histories.csv", "spectra.csv", "observatories.csv", "peer.csv"),
            *("specimen.yaml", "runs.csv", "gone.at2", "lost.at2"),
        ],
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_a_jobs_faults_come_with_those_of_the_whole_study(tmp_path, case):
    folder, files, settings, faults = CASES[case]
    checker = Checker(Plan(load_config(study(tmp_path, files, **settings))))
    with pytest.raises(ql.InputError) as error:
        checker.check(step_of(folder).checks)
    assert_lists(str(error.value), *faults)


@pytest.mark.filterwarnings("ignore::quakelife.StudyWarning")
def test_each_function_lists_the_faults_of_all_that_it_reads(tmp_path, small_run):
    config = study(
        tmp_path,
        {"cities.csv": ABROAD},
        catalog={"files": ["old.csv", "new.csv"]},
        sources={"faults": ["near.geojson"]},
        hazard=LAWS,
        structures=["one.yaml", "other.yaml"],
        sample_motion="sample.csv",
    )
    stored, pier = ql.open_results(small_run), ql.read_structure(tmp_path / "wall_pier.yaml")
    sites, soft = pd.read_csv(tmp_path / "cities.csv"), {"records": tmp_path / "sample.csv"}
    laws = LAWS | {"own_laws": [tmp_path / name for name in LAWS["own_laws"]]}
    calls = {
        ("old.csv", "new.csv"): lambda: ql.read_catalog(config=config),
        ("old.csv", "new.csv", "near.geojson"): lambda: ql.fit_sources(config=config),
        ("Lima", "Rome", "law_a", "law_b"): lambda: ql.compute_hazard(
            stored.sources, sites, **laws
        ),
        ("one.yaml", "other.yaml", "sample.csv"): lambda: ql.read_structure(config=config),
        ("'frim'", "sample.csv"): lambda: ql.simulate_damage(
            pier, ["frim", "soft"], grounds={"soft": soft}
        ),
        ("'Tokio'", "'Atlantis'"): lambda: ql.run_chain(
            stored.hazard, stored.damage, check={"cities": ["Tokio", "Atlantis"]}
        ),
    }
    for faults, call in calls.items():
        with pytest.raises(ql.InputError) as error:
            call()
        assert_lists(str(error.value), *faults)
