"""No run writes or deletes a file that its study reads."""

import json
import os
import re
import shutil
import subprocess
import sys

import pytest
from catalogs import command
from sheets import small_sheet
from support import ROOT, write_small_study

import quakelife
from quakelife.commands import launch
from quakelife.errors import InputError

LAW = """
import sys
sys.path.insert(0, {folder!r})
import helper
from quakelife.hazard.laws.zhao_2006 import ln_median_gal, ln_site_factor, sigma_ln
"""
SHEET = small_sheet()[:2].to_csv(index=False)


@pytest.fixture
def refused(capsys, monkeypatch):
    """What a run says, having changed nothing and started no Snakemake."""
    monkeypatch.setattr(launch, "launch", lambda *_: pytest.fail("the run began"))

    def run(study, *more, cure="Copy it to a folder of your own"):
        before = everything_in(study)
        said = command(capsys, "run", "--config", study / "config.yaml", *more, expect=2).stderr
        assert everything_in(study) == before
        assert cure in said
        return said

    return run


def everything_in(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def save(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, "utf-8")
    return path


def study_with(folder, settings):
    return save(folder / "config.yaml", settings).parent


@pytest.mark.parametrize(
    ("setting", "name"),
    [
        ("assets: {}", "reports/portfolio.csv"),
        ("cities: {}", "reports/summary.csv"),
        ("events: {{measured: {}}}", "inspect/inspect.csv"),
        ("events: {{ruptures: {}}}", "reports/shocks.csv"),
        ("hazard: {{curves: {}}}", "hazard/curves.parquet"),
        ("catalog: {{files: [{}]}}", "catalog/events.parquet"),
        ("catalog: {{files: [results/losses]}}", "losses/curve.csv"),
        ("structures: ['results/.work/*/*.yaml']", ".work/structure/mine.yaml"),
        ("sample_motion: {{path: {}}}", ".work/scratch/record.csv"),
        ("sources: {{faults: [{}]}}", "reports/portfolio.geojson"),
        ("hazard: {{own_laws: [{}]}}", ".work/logs/law.py"),
    ],
)
def test_an_input_where_a_run_writes_is_refused_at_once(tmp_path, refused, setting, name):
    path = save(tmp_path / "results" / name, SHEET)
    save(tmp_path / "results" / ".work" / "lock", "")
    said = refused(study_with(tmp_path, setting.format(f"results/{name}")))
    assert said.startswith(f"Error: The study reads {path}, and a run")


@pytest.mark.parametrize("link", [os.link, os.symlink])
@pytest.mark.parametrize(
    "name", ["reports/summary.csv", "manifest.json", ".work/logs/snakemake.log", ".work/lock"]
)
@pytest.mark.parametrize("file", ["cities.csv", "config.yaml"])
def test_so_is_one_that_a_file_of_the_run_is_linked_to(tmp_path, refused, link, name, file):
    write_small_study(tmp_path)
    save(tmp_path / "results" / ".work" / ".snakemake" / "log" / "old", "")
    (tmp_path / "results" / name).parent.mkdir(exist_ok=True)
    link(tmp_path / file, tmp_path / "results" / name)
    assert f"{file}, which is the same file as {tmp_path / 'results' / name}" in refused(tmp_path)


def test_links_to_results_and_linked_folders_are_seen_and_listed_together(tmp_path, refused):
    results = tmp_path / "results"
    save(results / ".work" / "lock", "")
    (results / ".work" / "circle").symlink_to(results / ".work")
    (tmp_path / "piers.csv").symlink_to(save(results / "reports" / "portfolio.csv", SHEET))
    (results / "inspect").symlink_to(save(tmp_path / "field" / "inspect.csv", "").parent)
    (results / ".work" / "hazard").symlink_to(save(tmp_path / "mine" / "curves.csv", "").parent)
    settings = "assets: piers.csv\nevents: {measured: field/inspect.csv}\n"
    said = refused(study_with(tmp_path, settings + "hazard: {curves: mine/curves.csv}"))
    assert said.startswith("Error: The input has 3 faults.")


def test_a_shapefiles_other_files_and_a_laws_helper_are_inputs_too(tmp_path, refused):
    work = save(tmp_path / "results" / ".work" / "lock", "").parent
    save(tmp_path / "piers.shp", "")
    os.link(save(tmp_path / "piers.DBF", ""), work / "ledger.json")
    save(work / "scratch" / "helper.py", "")
    save(tmp_path / "mine.py", LAW.format(folder=str(work / "scratch")))
    settings = "assets: piers.shp\nhazard: {own_laws: [mine.py], model: mine}"
    said = refused(study_with(tmp_path, settings))
    assert "piers.DBF" in said
    assert "helper.py" in said


@pytest.mark.parametrize("option", [["--report", "runs.html"], ["--report=runs.html"]])
def test_snakemakes_report_replaces_no_input(tmp_path, refused, monkeypatch, option):
    monkeypatch.chdir(write_small_study(tmp_path).parent)
    (tmp_path / "runs.html").symlink_to("cities.csv")
    assert "cities.csv" in refused(tmp_path, "--", *option, cure="Give it another name")


def test_an_input_beside_the_results_is_welcome(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(launch, "launch", lambda *_: launch.Transcript())
    save(tmp_path / "reports" / "my_piers.csv", SHEET)
    save(tmp_path / "data" / "assets.csv", SHEET)
    study_with(tmp_path, "assets: reports/my_piers.csv\ncities: data/assets.csv")
    command(capsys, "run", "--config", tmp_path / "config.yaml", "--out", tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize("way", [["quakelife", "run"], ["snakemake", "-c1", "-s", "Snakefile"]])
def test_a_list_saved_over_an_earlier_result_outlives_a_real_run(study_copy, way):
    mine = study_copy / "results" / "reports" / "summary.csv"
    shutil.copy(study_copy / "cities.csv", mine)
    config = study_copy / "config.yaml"
    config.write_text(config.read_text().replace("cities.csv", "results/reports/summary.csv"))
    before = everything_in(study_copy / "results")
    words = [str(ROOT / word) if word == "Snakefile" else word for word in way]
    done = subprocess.run([sys.executable, "-m", *words], cwd=study_copy, capture_output=True)
    assert done.returncode == 2
    assert f"The study reads {mine}, and a run would" in done.stderr.decode()
    assert everything_in(study_copy / "results") == before


def test_every_result_has_a_name_that_is_foreseen(small_run):
    from quakelife.workflow.publish import FOLDERS, RESULT_NAME

    names = list(json.loads((small_run / "manifest.json").read_bytes())["outputs"])
    assert {name.partition("/")[0] for name in names} <= set(FOLDERS)
    pages = (ROOT / "src" / "quakelife" / "report" / "pages.py").read_text("utf-8")
    names += re.findall(r'"(\w+\.(?:csv|xlsx|geojson|json))"', pages)
    assert [name for name in names if not RESULT_NAME.fullmatch(name.rpartition("/")[2])] == []


@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_a_plot_replaces_a_picture_but_no_input(tmp_path, small_run, link):
    cities = write_small_study(tmp_path).with_name("cities.csv")
    before, plot = cities.read_bytes(), quakelife.open_results(small_run).hazard.plot()
    link(cities, tmp_path / "linked.svg")
    with pytest.raises(InputError, match=r"linked\.svg is not a picture"):
        plot.save(tmp_path / "linked.svg")
    assert cities.read_bytes() == before
    for name in ["new.svg", "new.png", "new.pdf"] * 2:
        plot.save(tmp_path / name)
