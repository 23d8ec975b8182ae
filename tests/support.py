"""Helpers that several test modules share."""

import hashlib
import os
import re
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"


def blocks(page, language):
    """The code that a page of the manual shows."""
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text("utf-8"), re.S)


def shared_file(name):
    """A third-party file kept beside the checkout. The test skips where it is absent."""
    if not (SHARED / name).exists():
        pytest.skip(f"needs ../shared/{name}, which is not distributed with quakelife")
    return SHARED / name


def quakelife(*arguments, cwd=None, expect=0, env=None, under=()):
    """Run the command line as a user would, and check its exit status."""
    command = [*under, sys.executable, "-m", "quakelife", *map(str, arguments)]
    done = subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True, check=False)
    assert done.returncode == expect, done.stdout + done.stderr
    return done


def write_small_study(folder):
    """Copy tests/small_study into a folder, and return its config file."""
    shutil.copytree(ROOT / "tests" / "small_study", folder, dirs_exist_ok=True)
    return folder / "config.yaml"


def output_hashes(results):
    """The SHA-256 of every table and page in a results folder, by name."""
    names = (path.relative_to(results) for path in results.rglob("*") if path.is_file())
    return {
        name.as_posix(): hashlib.sha256((results / name).read_bytes()).hexdigest()
        for name in names
        if name.parts[0] != ".work" and name.name != "manifest.json"
    }


def wait_until(condition, limit_s=180):
    """Poll until something has happened. The limit only keeps a broken test from hanging."""
    deadline = time.monotonic() + limit_s
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)


def without_root_powers():
    """What to put before a command so that file permissions bind it, even as root."""
    if os.geteuid() != 0:
        return []
    if not shutil.which("setpriv"):
        pytest.skip("needs setpriv, because root ignores file permissions")
    return ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"]


@contextmanager
def read_only(folder):
    """Take away the permission to write anything in a folder."""
    modes = {path: path.stat().st_mode for path in (folder, *folder.rglob("*"))}
    try:
        for path, mode in modes.items():
            path.chmod(mode & ~0o222)
        yield
    finally:
        for path, mode in modes.items():
            path.chmod(mode)
