"""The commands that the README and the tutorial show, run as they are written."""

import os
import re
import shlex
import shutil
import subprocess
import sys

import pytest
from support import ROOT, blocks

from quakelife.names import file_stem
from quakelife.tables import read_table

NUMBER = r"\d+\.\d+|\d+"


def run_in_clone(folder, commands):
    """Run a script where the Makefile finds this environment already installed as .venv."""
    programs = folder / ".venv" / "bin"
    programs.mkdir(parents=True)
    for name, arguments in {"python": "", "quakelife": "-m quakelife"}.items():
        (programs / name).write_text(
            f'#!/bin/sh\nexec {shlex.quote(sys.executable)} {arguments} "$@"'
        )
        (programs / name).chmod(0o755)
    (programs / "activate").write_text(f"PATH={shlex.quote(str(programs))}:$PATH")
    for name in ("Makefile", "pyproject.toml", "requirements.lock"):
        shutil.copy2(ROOT / name, folder)
    for name in ("pyvenv.cfg", "has-quakelife"):
        (programs.parent / name).touch()
    env = {name: value for name, value in os.environ.items() if not re.match("MAKE|ARGS$", name)}
    done = subprocess.run(
        ["bash", "-ec", commands], cwd=folder, env=env, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_the_readme_leads_to_a_report_for_a_new_city_and_an_edited_pier(tmp_path, default_run):
    for results in ("results", "bridges/results"):  # so that only what is edited is built again
        shutil.copytree(default_run, tmp_path / results)
    commands = "".join(blocks("README.md", "sh"))
    shown = run_in_clone(tmp_path, re.sub("^make test.*", "", commands, flags=re.M))
    results = tmp_path / "bridges" / "results"
    for folder in (tmp_path / "results", results):
        assert f"Report: {folder / 'reports' / 'index.html'}" in shown
    assert "Kobe" in (results / "reports" / f"{file_stem('Kobe')}.html").read_text("utf-8")
    before, after = (
        read_table(folder / "lifetime" / "summary.parquet")
        .query("city == 'Tokyo' and years == 50")
        .set_index("structure")["collapse_probability"]
        for folder in (default_run, results)
    )
    assert after["wall_pier"] < 0.8 * before["wall_pier"]
    assert after["round_column"] == pytest.approx(before["round_column"], rel=1e-9)


@pytest.mark.slow
def test_the_tutorial_prints_what_it_says(tmp_path):
    commands = "".join(blocks("docs/tutorial.md", "sh"))
    shown = " ".join(run_in_clone(tmp_path, f"source .venv/bin/activate\n{commands}").split())
    promised = [" ".join(block.split()) for block in blocks("docs/tutorial.md", "text")]
    assert len(promised) == 4
    for text in promised:
        found = re.findall(f"({NUMBER})".join(map(re.escape, re.split(NUMBER, text))), shown)
        assert found, shown
        # Another processor may round a motion differently, and so draw other samples.
        expected = pytest.approx(list(map(float, re.findall(NUMBER, text))), rel=0.05)
        assert list(map(float, found[-1])) == expected  # both runs print a plan
