"""Copies installed from a wheel and from a git URL, away from the checkout."""

import json
import os
import shutil
import subprocess
import sys

import pytest
from support import ROOT, output_hashes, read_only, without_root_powers, write_small_study

SOURCES = [
    "src",
    "workflow",
    "profiles",
    "config",
    "data",
    "Snakefile",
    "*.toml",
    "README.md",
    "LICENSE",
]
PIP = [sys.executable, "-m", "pip", "--quiet"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index", "--no-cache-dir"]


def call(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    call(*PIP, "wheel", *OFFLINE, "--wheel-dir", folder, ROOT)
    return next(folder.glob("*.whl"))


@pytest.mark.slow
def test_a_read_only_install_runs_with_no_home_to_write_in(wheel, tmp_path, small_run):
    site, study = tmp_path / "site packages", write_small_study(tmp_path / "study").parent
    call(*PIP, "install", *OFFLINE, "--target", site, wheel)
    env = {name: value for name, value in os.environ.items() if not name.startswith("XDG_")}
    env |= {"PYTHONPATH": str(site), "HOME": str(site)}
    quakelife = [*without_root_powers(), sys.executable, site / "bin" / "quakelife"]
    installed = output_hashes(site)
    with read_only(site):
        call(*quakelife, "init", "new", cwd=tmp_path, env=env)
        assert (tmp_path / "new" / "data" / "cities.csv").stat().st_mode & 0o200
        assert str(study / "results") in call(*quakelife, "run", cwd=study, env=env)
    assert output_hashes(site) == installed
    assert output_hashes(study / "results") == output_hashes(small_run)
    inputs = json.loads((study / "results" / "manifest.json").read_bytes())["inputs"]
    assert all(name.startswith(str(tmp_path)) for name in inputs)


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_a_git_url_installs_the_same_files_as_the_wheel(wheel, tmp_path):
    git = ["git", f"--git-dir={tmp_path / 'repository'}"]
    author = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    call(*git, "init", "--bare")
    call(*git, f"--work-tree={ROOT}", "add", *SOURCES, cwd=ROOT)
    call(*git, f"--work-tree={ROOT}", *author, "commit", "--no-gpg-sign", "-m", "Sources", cwd=ROOT)
    for name, source in {"git": f"git+{(tmp_path / 'repository').as_uri()}", "whl": wheel}.items():
        call(*PIP, "install", *OFFLINE, "--no-compile", "--target", tmp_path / name, source)
    files = output_hashes(tmp_path / "git" / "quakelife")
    assert files == output_hashes(tmp_path / "whl" / "quakelife")
    assert "_bundle/workflow/profiles/slurm/config.yaml" in files
