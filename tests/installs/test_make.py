"""make chooses a Python that the lock has wheels for, and refuses the rest before it installs."""

import shlex
import shutil
import subprocess
import sys

import pytest
from support import ROOT

MAKE = shutil.which("make")
pytestmark = pytest.mark.skipif(not MAKE, reason="needs make")

# Runs a script as another Python on another machine would. Of "-m", it only notes the arguments.
IMPOSTOR = """
import pathlib, platform, runpy, sys, sysconfig
python, system, machine, release, kind = sys.argv[1:6]
del sys.argv[:6]
if sys.argv[0] == "-m":
    pathlib.Path("called").write_text(" ".join([python, *sys.argv]))
    sys.exit()
platform.python_version_tuple = lambda: (*python.split("."), "0")
platform.python_implementation = lambda: "CPython" if kind == "free-threaded" else kind
sysconfig.get_config_var = {"Py_GIL_DISABLED": kind == "free-threaded"}.get
platform.system, platform.machine = lambda: system, lambda: machine
platform.mac_ver = lambda: (release, (), machine)
platform.libc_ver = lambda: ("glibc" if release else "", release)
runpy.run_path(sys.argv[0], run_name="__main__")
"""


@pytest.fixture
def clone(tmp_path):
    """What make needs of a clone, and a PATH with no Python on it."""
    for folder in ("bin", "scripts"):
        (tmp_path / folder).mkdir()
    for name in ("Makefile", "pyproject.toml", "requirements.lock", "scripts/check_python.py"):
        shutil.copy(ROOT / name, tmp_path / name)
    for name in ("echo", "touch"):
        (tmp_path / "bin" / name).symlink_to(shutil.which(name))
    return tmp_path


def pose(path, python="3.13", system="Linux", machine="x86_64", release="2.28", kind="CPython"):
    command = [sys.executable, "-c", IMPOSTOR, python, system, machine, release, kind]
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f'#!/bin/sh\nexec {shlex.join(command)} "$@"\n')
    path.chmod(0o755)


def make(clone, *arguments):
    env = {"PATH": str(clone / "bin")}
    return subprocess.run([MAKE, *arguments], cwd=clone, env=env, capture_output=True, text=True)


def refusal(clone, *arguments):
    done = make(clone, "run", *arguments)
    assert done.returncode == 2
    assert not (clone / "called").exists()
    return done.stderr


def test_a_python_that_is_too_new_is_passed_over(clone):
    pose(clone / "bin" / "python3", "3.14")
    pose(clone / "bin" / "python3.12", "3.12")
    assert make(clone, ".venv/pyvenv.cfg").returncode == 0
    assert (clone / "called").read_text() == "3.12 -m venv .venv"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("python", "words"),
    [
        ({"python": "3.14"}, ["3.11 to 3.13", "is Python 3.14", "PYTHON=", "conda env create"]),
        ({"python": "3.9"}, ["3.11 to 3.13", "is Python 3.9", "PYTHON="]),
        ({"kind": "PyPy"}, ["is PyPy 3.13"]),
        ({"kind": "free-threaded"}, ["is free-threaded Python 3.13"]),
        ({"release": "2.9"}, ["glibc 2.28 or later, and this is 2.9", "conda env create"]),
        ({"release": ""}, ["Linux with glibc", "container"]),
        ({"machine": "ppc64le"}, ["not Linux on ppc64le"]),
        ({"system": "Windows", "machine": "AMD64"}, ["WSL"]),
        ({"system": "Darwin", "release": "12.7"}, ["macOS 13 or later", "conda env create"]),
        ({"system": "Darwin", "machine": "arm64", "release": "13.6"}, ["macOS 14 or later"]),
    ],
)
def test_the_rest_are_refused_with_the_way_out(clone, python, words):
    pose(clone / "bin" / "python3", **python)
    message = refusal(clone)
    assert [each for each in words if each not in message] == [], message


@pytest.mark.slow
def test_a_python_that_is_named_is_checked_too(clone):
    pose(clone / "bin" / "python3")
    pose(clone / "my python", "3.14")
    assert "is Python 3.14" in refusal(clone, f"PYTHON={clone / 'my python'}")


@pytest.mark.slow
def test_no_python_at_all(clone):
    assert "There is no python3. Install Python 3.11" in refusal(clone)


@pytest.mark.slow
def test_an_environment_left_by_a_failed_install_is_refused(clone):
    pose(clone / "bin" / "python3")
    pose(clone / ".venv" / "bin" / "python", "3.14")
    (clone / ".venv" / "pyvenv.cfg").touch()
    assert "Remove .venv/" in refusal(clone)


@pytest.mark.parametrize(
    ("system", "machine", "release", "extras"),
    [
        ("Linux", "x86_64", "2.28", "dev,quakeml,slurm"),
        ("Linux", "aarch64", "2.36", "dev,slurm"),
        ("Darwin", "arm64", "14.0", "dev,quakeml,slurm"),
        ("Darwin", "x86_64", "13.0", "dev,slurm"),
        ("Darwin", "x86_64", "10.16", "dev,slurm"),
    ],
)
def test_obspy_is_installed_only_where_it_has_a_wheel(clone, system, machine, release, extras):
    pose(clone / ".venv" / "bin" / "python", "3.11", system, machine, release)
    (clone / ".venv" / "pyvenv.cfg").touch()
    assert make(clone, ".venv/has-tools").returncode == 0
    assert (clone / "called").read_text().endswith(f"--editable .[{extras}]")
