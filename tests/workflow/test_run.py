"""What a user sees in the terminal."""

import json
import re
from importlib.util import find_spec

import pandas as pd
import pyarrow.parquet as pq
import pytest
from support import ROOT, output_hashes, quakelife

from quakelife import __version__
from quakelife.commands.launch import Transcript, users_mistake, whole_lines
from quakelife.commands.summary import closing_words
from quakelife.errors import InputError
from quakelife.tables import FORMAT_VERSION, read_table, write_table
from quakelife.workflow.process import CONTINUED_MARK, ERROR_MARK, STEP_MARK
from quakelife.workflow.publish import PUBLISHING


def test_a_run_shows_its_steps_and_closes_with_the_numbers_of_the_tables(small_run):
    shown = (small_run.parent / "terminal.txt").read_text("utf-8")
    counted = re.findall(r"^\[ *(\d+)/(\d+)\] \w", shown, re.M)
    assert counted == [(str(n + 1), str(len(counted))) for n in range(len(counted))]
    assert "] Reading the cities\n" in shown
    assert not re.search("snakemake|jobid", shown, re.I)
    summary = read_table(small_run / "lifetime" / "summary.parquet")
    for row in summary[summary["years"] == summary["years"].min()].itertuples():
        assert re.search(rf"{row.city} +{row.structure} +{row.expected_damage_index:.3f} ", shown)
    assert shown.endswith(f"Report: {small_run / 'reports' / 'index.html'}\n")


def test_the_manifest_vouches_for_every_input_and_output(small_run):
    manifest = json.loads((small_run / "manifest.json").read_bytes())
    assert manifest["outputs"] == output_hashes(small_run)
    study = output_hashes(small_run.parent)
    for name in ("config.yaml", "cities.csv"):
        assert manifest["inputs"][str(small_run.parent / name)] == study[name]
    assert manifest["seed"] == manifest["config"]["seed"]
    assert {"quakelife", "python", "numpy"} <= set(manifest["versions"])


def test_every_table_carries_its_format_and_a_newer_one_is_refused(small_run, tmp_path):
    key, tables = b"quakelife.format_version", list(small_run.glob("[!.]*/*.parquet"))
    assert {pq.read_schema(path).metadata[key] for path in tables} == {b"%d" % FORMAT_VERSION}
    newer = pq.read_table(tables[0]).replace_schema_metadata({key: b"%d" % (FORMAT_VERSION + 1)})
    pq.write_table(newer, tmp_path / "newer.parquet")
    with pytest.raises(InputError, match=r"newer\.parquet: .* Upgrade quakelife"):
        read_table(tmp_path / "newer.parquet")


@pytest.mark.slow
def test_the_results_of_a_newer_quakelife_are_left_alone(study_copy, small_run):
    results = study_copy / "results"
    manifest = json.loads((results / "manifest.json").read_bytes())
    manifest["format_version"] += 1
    (results / "manifest.json").write_text(json.dumps(manifest))
    before = output_hashes(results / ".work" / "hazard")
    for arguments in (["run"], ["diff", small_run, results]):
        said = quakelife(*arguments, cwd=study_copy, expect=2).stderr
        assert re.fullmatch(r"Error: .*manifest\.json.* Upgrade quakelife\.\n", said)
    assert json.loads((results / "manifest.json").read_bytes()) == manifest
    assert output_hashes(results / ".work" / "hazard") == before


def test_the_summary_ranks_cities_keeps_names_harmless_and_repeats_warnings(tmp_path, small_run):
    cities = ["仙台", "\x1b[2JEvil", *(f"Town {n}" for n in range(12))]
    keys = pd.DataFrame({"city": cities, "structure": "pier", "years": 50})
    damage = [0.5, 0.7, *[0.01] * 12]
    (tmp_path / "lifetime").mkdir()
    worst = keys.assign(
        expected_damage_index=damage,
        equivalent_return_period_years=1234.0,
        collapse_probability=0.25,
        collapse_probability_low=0.0,
        collapse_probability_high=0.5,
    )
    others = [worst.assign(structure="wall", expected_damage_index=0.0), worst.assign(years=100)]
    write_table(pd.concat([*others, worst]), tmp_path / "lifetime" / "summary.parquet")
    note = {"text": "Few events.", "level": "warning", "city": "仙台", "structure": None}
    notes = [note, note, note | {"text": "All is well.", "level": "note"}]
    manifest = json.loads((small_run / "manifest.json").read_bytes())
    (tmp_path / "manifest.json").write_text(json.dumps(manifest | {"notes": notes}))

    lines = closing_words(tmp_path, [PUBLISHING], []).splitlines()
    assert lines[1:5] == [
        "After 50 years with no repair, the most damaged structure in each city:",
        "  City      Structure  Damage index  Failure     5-95% range  Equivalent return period",
        "   [2JEvil  pier              0.700    25.0%  <0.1% to 50.0%               1,234 years",
        "  仙台      pier              0.500    25.0%  <0.1% to 50.0%               1,234 years",
    ]
    assert lines[-7].startswith("  and 2 more")
    assert "not always a fall" in lines[-5]
    assert lines[-4:-1] == ["", "Warning: 仙台: Few events.", ""]


def test_of_two_failed_jobs_the_first_message_is_shown_whole(tmp_path):
    lines = [
        "Job 1\n",
        f"{ERROR_MARK}Bad.\n",
        f"{CONTINUED_MARK}Mend it.\n",
        f"{ERROR_MARK}Also.\n",
    ]
    assert users_mistake(Transcript(lines), tmp_path) == "Bad.\nMend it."


CATALOG = "time,latitude,longitude,depth,mag\n"
OWN_CATALOG = "catalog: {files: [own.csv]}\n"
PIER = (ROOT / "tests" / "small_study" / "wall_pier.yaml").read_text()
BAD_INPUT = {
    "a missing column": ("cities.csv", "name,latitude\nSendai,38\n", "", "cities.csv.*longitude"),
    "a latitude of 135": (
        "cities.csv", "name,latitude,longitude\nKobe,135,35\n", "", "cities.csv, line 2.*latitude",
    ),
    "a city outside the mesh": (
        "cities.csv", "name,latitude,longitude\nLima,-12,-77\n", "", "cities.csv, line 2.*mesh",
    ),
    "an empty catalog": ("own.csv", CATALOG, OWN_CATALOG, "own.csv.*empty"),
    "a window with no events": (
        "unused", "", "catalog: {windows: [{min_magnitude: 9.4, start_year: 2020}]}\n", "window",
    ),
    "an impossible pier": (
        "wall_pier.yaml", PIER.replace("cover_m: 0.1", "cover_m: 1"), "", "wall_pier.yaml.*cover",
    ),
    "a misspelt key": ("unused", "", "sead: 2\n", r"config.yaml, line \d+.*Did you mean 'seed'"),
}  # fmt: skip


@pytest.mark.slow
@pytest.mark.parametrize("case", BAD_INPUT)
def test_bad_input_gives_one_message_and_leaves_earlier_results_whole(study_copy, small_run, case):
    name, content, setting, message = BAD_INPUT[case]
    (study_copy / name).write_text(content)
    with (study_copy / "config.yaml").open("a") as config:
        config.write(setting)
    said = quakelife("run", cwd=study_copy, expect=2).stderr
    assert re.fullmatch(f"Error: .*{message}.*\n", said)
    assert output_hashes(study_copy / "results") == output_hashes(small_run)
    assert (study_copy / "results" / "manifest.json").exists()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--config", "nowhere.yaml"], "nowhere.yaml: cannot read the file"),
        (["--preset", "papper"], "Did you mean 'paper'?"),
    ],
)
def test_a_wrong_option_leaves_no_folder_behind(tmp_path, arguments, message):
    assert message in quakelife("run", *arguments, cwd=tmp_path, expect=2).stderr
    assert list(tmp_path.iterdir()) == []


@pytest.mark.slow
def test_a_misspelt_target_gets_the_nearest(tmp_path):
    said = quakelife("run", "--", "bactest", cwd=tmp_path, expect=2).stderr
    assert said == "Error: There is no target 'bactest'. Did you mean 'backtest'?\n"


@pytest.mark.slow
@pytest.mark.skipif(not find_spec("snakemake_executor_plugin_slurm"), reason="needs the extra")
def test_snakemake_accepts_the_slurm_profile(tmp_path):
    done = quakelife("run", "--", "--profile", "slurm", "--dry-run", cwd=tmp_path)
    assert "profiles/slurm" in done.stderr
    assert "rule list_sites:" in done.stdout + done.stderr


def test_a_jobs_words_in_the_middle_of_snakemakes_line_are_still_heard():
    said = [f"Select jobs to execute...{STEP_MARK}Shaking\n", "\n", f"Done.{ERROR_MARK}Bad.\n"]
    assert list(whole_lines(said)) == [
        *("Select jobs to execute...\n", f"{STEP_MARK}Shaking\n", "\n"),
        *("Done.\n", f"{ERROR_MARK}Bad.\n"),
    ]


@pytest.mark.slow
def test_a_results_path_and_snakemakes_report_are_from_the_current_folder(study_copy):
    for name in ("default", "profiles/default"):  # which Snakemake would take for a profile
        (study_copy / name).mkdir(parents=True)
    (curves := study_copy / "results" / "hazard" / "curves.parquet").unlink()
    quakelife("run", "--", "results/hazard/curves.parquet", cwd=study_copy)
    assert curves.exists()
    quakelife("run", "--", "--report", "runs.zip", cwd=study_copy)
    assert (study_copy / "runs.zip").exists()


@pytest.mark.slow
@pytest.mark.parametrize("option", [["--config", "seed=2"], ["--directory", "elsewhere"]])
def test_the_options_that_the_command_sets_itself_are_refused(tmp_path, option):
    said = quakelife("run", "--", *option, cwd=tmp_path, expect=2).stderr
    assert said.endswith("Put settings in a file for --configfile, or call snakemake.\n")


@pytest.mark.slow
def test_the_work_folder_may_be_a_link(tmp_path):
    for folder in ("scratch/mine", "study/results"):
        (tmp_path / folder).mkdir(parents=True)
    (tmp_path / "study" / "results" / ".work").symlink_to(tmp_path / "scratch" / "mine")
    quakelife("run", "--", "results/sites/sites.parquet", cwd=tmp_path / "study")
    assert (tmp_path / "study" / "results" / "sites" / "sites.parquet").exists()
    assert [path.name for path in (tmp_path / "scratch").iterdir()] == ["mine"]


def test_the_version_is_shown():
    assert quakelife("--version").stdout == f"quakelife {__version__}\n"
