"""The habits of a Snakemake user, without ``quakelife run``."""

import json
import os
import re
import signal
import subprocess
import sys
import zipfile
from contextlib import suppress

import pytest
from support import ROOT, blocks, output_hashes, quakelife, wait_until, write_small_study

from quakelife.tables import read_table

SNAKEMAKE = [sys.executable, "-m", "snakemake"]
OURS = ["--snakefile", str(ROOT / "Snakefile")]
CURVES = "results/hazard/curves.parquet"
NOTHING = "Nothing to be done"


def snakemake(folder, *arguments, expect=0, snakefile=OURS):
    command = [*SNAKEMAKE, *snakefile, *map(str, arguments)]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert done.returncode == expect, done.stdout + done.stderr
    return done.stdout + done.stderr


def rules(said):
    return set(re.findall(r"^(?:local)?rule (\w+):", said, re.M))


def years(results):
    return set(read_table(results / "lifetime" / "summary.parquet")["years"])


@pytest.mark.slow
def test_a_table_is_a_target_and_only_what_it_needs_is_built(tmp_path, small_run):
    study = write_small_study(tmp_path).parent
    assert rules(snakemake(study, "--cores", 1, CURVES)) == {
        *("list_sites", "read_catalog", "select_events", "fit_sources", "compute_hazard"),
        "publish_file",
    }
    built = output_hashes(study / "results")
    assert built == {x: y for x, y in output_hashes(small_run).items() if x.startswith("hazard/")}
    assert not (study / "results" / "manifest.json").exists()
    assert NOTHING in snakemake(study, "--cores", 1, CURVES)
    (study / CURVES).write_bytes(b"damaged")
    assert rules(snakemake(study, "--cores", 1, CURVES)) == {"publish_file"}
    assert output_hashes(study / "results") == built


@pytest.mark.slow
@pytest.mark.parametrize(
    ("option", "shown"),
    [("--dag", "batch: wall-pier"), ("--rulegraph", '"compute_hazard"'), ("--summary", CURVES)],
)
def test_looking_needs_no_cores_and_makes_no_results(tmp_path, option, shown):
    study = write_small_study(tmp_path).parent
    assert shown in snakemake(study, option)
    assert not (study / "results").exists()


@pytest.mark.slow
def test_the_report_lands_in_the_current_folder_with_our_pages(study_copy):
    snakemake(study_copy, "--report", "runs.zip")
    with zipfile.ZipFile(study_copy / "runs.zip") as report:
        assert any("sendai" in name for name in report.namelist())


@pytest.mark.slow
def test_the_lint_asks_only_for_an_environment_for_each_rule(tmp_path):
    """The jobs must run in the environment that planned them, so no rule names another."""
    said = snakemake(tmp_path, "--lint", expect=1)
    assert set(re.findall(r"^ +\* (.*):$", said, re.M)) == {
        "Specify a conda environment or container for each rule."
    }


@pytest.mark.slow
def test_it_shares_its_results_with_the_command_on_either_backend(study_copy, small_run):
    results = study_copy / "results"
    (results / ".work" / "decisions" / "policies.parquet").unlink()
    (results / "decisions" / "policies.parquet").unlink()
    database = ["--cores", 2, "--persistence-backend", "db"]
    built = rules(snakemake(study_copy, *database))
    assert built - {"publish_results", "all"} == {
        "compare_policies",
        "write_reports",
    }
    assert output_hashes(results) == output_hashes(small_run)
    assert NOTHING in snakemake(study_copy, *database)
    assert NOTHING in snakemake(study_copy, "--cores", 2)
    assert quakelife("run", cwd=study_copy).stdout.startswith("Nothing to do")


@pytest.mark.slow
def test_configfile_and_config_overlay_the_study_in_another_directory(study_copy, tmp_path):
    """Snakemake has no record of these results, and alone would take them as up to date."""
    (tmp_path / "mine.yaml").write_text("lifetime: {years: [30], band_samples: 0}\n")
    options = ["--cores", 2, "--directory", study_copy, "--configfile", "mine.yaml"]
    target, results = "results/lifetime/summary.parquet", study_copy / "results"
    assert "simulate_damage" not in rules(snakemake(tmp_path, target, *options))
    assert years(results) == {30}
    assert not (tmp_path / "results").exists()
    snakemake(tmp_path, target, *options, "--config", "lifetime={years: [40]}")
    assert years(results) == {40}
    assert "collapse_probability_low" not in read_table(study_copy / target)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "place"),
    [
        (["--config", "study=other.yaml"], "other.yaml, line 2"),
        (["--configfile", "other.yaml"], "other.yaml, line 2"),
        (["--config", "sead=2"], "Snakemake's config"),
    ],
)
def test_a_mistake_gets_the_commands_message(tmp_path, arguments, place):
    (tmp_path / "other.yaml").write_text("seed: 1\nsead: 2")
    said = snakemake(tmp_path, "--cores", 1, *arguments, expect=2)
    assert said.endswith(f"{place}: unknown key 'sead'. Did you mean 'seed'?\n")


@pytest.mark.slow
def test_a_rule_gets_no_stale_table_and_may_read_a_file_of_the_users(study_copy):
    (study_copy / "results" / "hazard" / "mine.csv").write_text("mine")
    (study_copy / "Snakefile").write_text(
        (ROOT / "workflow" / "new_study.smk").read_text()
        + "rule copy:\n    input: 'results/{name}'\n    output: 'copies/{name}'\n"
        + "    shell: 'cp {input} {output}'\n"
    )
    snakemake(study_copy, "copies/hazard/mine.csv", "copies/manifest.json", "-c1", snakefile=[])
    assert (study_copy / "copies" / "hazard" / "mine.csv").read_text() == "mine"
    changed = ["-c1", "--config", "vibration={enabled: false}"]
    said = snakemake(study_copy, "copies/manifest.json", "-n", *changed, snakefile=[])
    assert {"write_reports", "manifest", "copy"} <= rules(said)
    said = snakemake(
        study_copy, "copies/vibration/inputs.parquet", *changed, expect=2, snakefile=[]
    )
    assert "This study has no results in vibration/" in said


@pytest.mark.slow
def test_an_optional_targets_table_outlives_a_whole_run_that_names_it(study_copy):
    scores = "results/backtest/scores.parquet"
    snakemake(study_copy, scores, "--cores", 2)
    snakemake(study_copy, "all", scores, "--cores", 2, "--config", "report={title: New}")
    assert (study_copy / scores).exists()


@pytest.mark.slow
def test_a_run_that_fails_late_leaves_earlier_results_whole(study_copy, small_run):
    config = study_copy / "config.yaml"
    text = config.read_text().replace("{samples: 20}", "{curves: short.csv}")
    config.write_text(text.replace("lives: 256", "cities: []"))
    points = [f"{x},{y}\n" for x in ("Sendai", "Tokyo") for y in ("2000,0.002", "2500,0.001")]
    (study_copy / "short.csv").write_text("city,pga_gal,annual_rate\n" + "".join(points))
    said = snakemake(study_copy, "--cores", 4, "--max-threads", 1, expect=1)
    assert "compute_hazard" in rules(said)
    assert "The hazard curve starts at 2000 gal" in said
    assert output_hashes(study_copy / "results") == output_hashes(small_run)
    assert (study_copy / "results" / "manifest.json").exists()


@pytest.mark.slow
def test_a_killed_run_goes_on_and_no_text_of_the_users_reaches_a_shell(tmp_path, small_run):
    study, out = write_small_study(tmp_path).parent, "a $(touch x) `b`; 'c' 橋"
    options = [f"{out}/catalog/events.parquet", "--cores", "1", "-p", "--config", f"out={out}"]
    with subprocess.Popen(
        [*SNAKEMAKE, *OURS, *options], cwd=study, stderr=subprocess.DEVNULL, start_new_session=True
    ) as run:
        try:
            wait_until(lambda: any((study / out / ".work" / "scratch").glob("*")))
        finally:
            with suppress(ProcessLookupError):
                os.killpg(run.pid, signal.SIGKILL)
    commands = re.findall(r"exec .*", snakemake(study, *options))
    assert commands
    assert not any("touch" in each for each in commands)
    assert output_hashes(study / out).items() <= output_hashes(small_run).items()
    assert (study / options[0]).exists()


@pytest.mark.slow
def test_the_manuals_own_rule_runs_on_the_module_and_follows_the_study(study_copy, tmp_path):
    quakelife("init", tmp_path / "new")
    (rule,) = blocks("docs/workflow.md", "python")
    (study_copy / "Snakefile").write_text(
        f"{(tmp_path / 'new' / 'Snakefile').read_text()}\n\n{rule}"
    )
    mine, config = study_copy / "results" / "mine" / "over_limit.csv", study_copy / "config.yaml"
    target = ["--cores", 2, "results/mine/over_limit.csv"]
    assert rules(snakemake(study_copy, *target, snakefile=[])) == {"over_limit"}
    assert "Sendai,wall_pier,100," in mine.read_text()
    config.write_text(config.read_text().replace("years: [50, 100]", "years: [120]"))
    snakemake(study_copy, *target, "all", snakefile=[])
    assert "Sendai,wall_pier,120," in mine.read_text()
    manifest = json.loads((study_copy / "results" / "manifest.json").read_bytes())
    assert manifest["outputs"].items() <= output_hashes(study_copy / "results").items()
    assert NOTHING in snakemake(study_copy, "--cores", 2, snakefile=[])


@pytest.mark.slow
def test_another_workflow_imports_two_studies_and_keeps_its_default_target(tmp_path):
    write_small_study(tmp_path / "north")
    targets = ["north/results/sites/sites.parquet", "south/sites/sites.parquet"]
    (tmp_path / "theirs.yaml").write_text("samples: [a]\nsouth: {preset: paper, out: south}\n")
    (tmp_path / "Snakefile").write_text(
        f'import quakelife\nconfigfile: "theirs.yaml"\nrule theirs:\n    input: {targets}\n'
        + "".join(
            f"module {name}:\n    snakefile: quakelife.SNAKEFILE\n    config: {config}\n"
            f"use rule * from {name} as {name}_*\n"
            for name, config in [("a", {"study": "north/config.yaml"}), ("b", 'config["south"]')]
        )
    )
    assert "b_all" not in rules(snakemake(tmp_path, "--cores", 2, snakefile=[]))
    assert [len(read_table(tmp_path / each)) for each in targets] == [2, 10]
