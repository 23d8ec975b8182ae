"""After an edit, a run builds again exactly what the edit affects."""

import os
import re
import shutil

import pytest
from support import ROOT, output_hashes, quakelife

from quakelife.config.documents import read_document
from quakelife.tables import read_table
from quakelife.workflow.inputs import Checker
from quakelife.workflow.kept_plan import lay_out
from quakelife.workflow.plan import Plan
from quakelife.workflow.records import RECEIPT, is_built
from quakelife.workflow.steps.graph import STEPS, jobs_up_to
from quakelife.workflow.steps.reports import published
from quakelife.workflow.study import Study

SIMULATION = {"simulate_damage", "gather_damage"}
HAZARD = {"read_catalog", "select_events", "fit_sources", "compute_hazard"}
LIFETIME = {"run_chain", "simulate_lives", "check_chain", "compare_policies", "compare_methods"}
STRUCTURE = {"describe_structures", "check_closed_forms"}
WATCHED = {"list_sites", *STRUCTURE, *SIMULATION, *HAZARD, *LIFETIME}

NEW_EVENT = "time,latitude,longitude,depth,mag,magType\n2025-12-30T03:04:05Z,38.4,142.1,35,6.8,mw\n"


def planned(study, env=None):
    """The rules that a run would call."""
    done = quakelife("run", "--", "--dry-run", cwd=study, env=env)
    return set(re.findall(r"^(?:local)?rule (\w+):", done.stdout + done.stderr, re.M))


def out_of_date(folder):
    """The same without Snakemake: the rules whose receipts do not match, and all after them."""
    study = Study([read_document(folder / "config.yaml")], "default", folder / "results")
    plan = Plan(study.config)
    tables, stale = lay_out(plan, Checker(plan), folder / "plan"), {}
    for step, order in jobs_up_to(plan, published(plan)):
        digest = study.digest_of(order.content(tables))
        if stale.keys() & order.folders or not is_built(
            study.results / ".work", order.into, digest
        ):
            stale[order.into] = step
    return {rule for rule, step in STEPS.items() if step in stale.values()}


def replace(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), "utf-8")


def append(path, text):
    with path.open("a", encoding="utf-8") as file:
        file.write(text)


def built_at(results):
    """When each folder of the work folder was built."""
    work = results / ".work"
    return {
        p.parent.relative_to(work).as_posix(): p.stat().st_mtime_ns for p in work.rglob(RECEIPT)
    }


@pytest.mark.slow
def test_a_second_run_does_nothing(study_copy):
    results = study_copy / "results"
    quakelife("run", cwd=study_copy)  # the manifest learns where the copy is
    files = [results / name for name in ("manifest.json", *output_hashes(results))]
    before = built_at(results), [path.stat().st_mtime_ns for path in files]
    (study_copy / "cities.csv").touch()
    again = quakelife("run", cwd=study_copy, env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    assert again.stdout.startswith("Nothing to do")
    imported = (results / ".work" / "logs" / "snakemake.log").read_text("utf-8")
    assert "quakelife.workflow.checks" in imported
    assert not re.search(r"quakelife\.(catalog|hazard|sources|damage)\.", imported)  # no reader
    assert (built_at(results), [path.stat().st_mtime_ns for path in files]) == before


@pytest.mark.slow
def test_new_events_and_cities_leave_the_damage_alone_and_no_stale_page(study_copy, small_run):
    results, before = study_copy / "results", built_at(small_run)
    replace(study_copy / "cities.csv", "Tokyo,35.69,139.76", "神戸,34.70,135.21")
    (study_copy / "new.csv").write_text(NEW_EVENT)
    shipped = (ROOT / "data" / "catalogs").as_posix()
    append(study_copy / "config.yaml", f'catalog: {{files: ["{shipped}", new.csv]}}\n')
    quakelife("run", cwd=study_copy)

    kept = {name.partition("/")[0] for name, _ in built_at(results).items() & before.items()}
    assert kept == {"structure", "simulated", "damage", "closed_forms"}
    assert set(read_table(results / "lifetime" / "summary.parquet")["city"]) == {"Sendai", "神戸"}
    events = [read_table(each / "catalog" / "events.parquet") for each in (small_run, results)]
    assert len(events[1]) == len(events[0]) + 1
    old, new = output_hashes(small_run), output_hashes(results)
    assert any("tokyo" in name for name in old)
    assert not any("tokyo" in name for name in new)


@pytest.mark.parametrize(
    ("file", "old", "new", "rules"),
    [
        ("config.yaml", "# The study", "# A study", set()),
        ("config.yaml", "years: [50, 100]", "years: [50, 75]", LIFETIME),
        ("config.yaml", "lives: 256", "lives: 300", {"simulate_lives", "check_chain"}),
        ("config.yaml", "hazard: {", "hazard: {rupture: point, ", {"compute_hazard", *LIFETIME}),
        ("cities.csv", "35.69", "35.7", {"list_sites", "compute_hazard", *LIFETIME}),
        ("wall_pier.yaml", "800", "900", {*STRUCTURE, *SIMULATION, *LIFETIME}),
    ],
)
def test_an_edit_rebuilds_the_stages_that_use_it(study_copy, file, old, new, rules):
    replace(study_copy / file, old, new)
    assert out_of_date(study_copy) & WATCHED == rules


@pytest.mark.slow
def test_edited_code_rebuilds_the_stages_that_import_it(study_copy, tmp_path):
    checkout = tmp_path / "checkout"
    for name in ("src", "workflow", "profiles", "config", "data"):
        shutil.copytree(ROOT / name, checkout / name, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "Snakefile", checkout)
    source, env = checkout / "src" / "quakelife", os.environ | {"PYTHONPATH": str(checkout / "src")}

    append(source / "commands" / "diff.py", "EDITED = True\n")
    assert planned(study_copy, env) <= {"publish_results", "all"}
    append(source / "hazard" / "laws" / "zhao_2006.py", "EDITED = True\n")
    assert planned(study_copy, env) & WATCHED == {"compute_hazard", *LIFETIME}
    append(source / "damage" / "kernel.py", "EDITED = True\n")
    assert planned(study_copy, env) & WATCHED == {
        *("compute_hazard", *STRUCTURE, *SIMULATION, *LIFETIME)
    }


def test_a_folder_built_from_an_older_input_is_not_trusted(study_copy):
    """As after a kill between two jobs, when a copy or a wrong clock hides which is the newer."""
    receipt = study_copy / "results" / ".work" / "chain" / RECEIPT
    stamp = receipt.stat()
    append(receipt, "\n")
    os.utime(receipt, ns=(stamp.st_atime_ns, stamp.st_mtime_ns))
    assert out_of_date(study_copy) & WATCHED == {"check_chain", "compare_methods"}
