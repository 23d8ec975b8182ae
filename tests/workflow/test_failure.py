"""What a run says when the fault is not in its input."""

import os
import signal
import subprocess
import sys

import pytest
from catalogs import command
from support import ROOT, quakelife

from quakelife.commands.failure import cause_of
from quakelife.commands.launch import Transcript

# Python imports this as it starts. It spoils the jobs, and leaves the command and Snakemake alone.
SPOILER = """
import os, sys
if "quakelife.stages" in sys.orig_argv:
    from quakelife.steps import Tables
    Tables.store = lambda *_: {}
"""
IN_PLANNING = """
from quakelife.workflow.plan import Plan
Plan.assets = lambda _: bytearray(2**60)
"""


def spoilt(folder, code):
    """An environment in which Python runs this as it starts."""
    (folder / "sitecustomize.py").write_text(code)
    path = os.pathsep.join(filter(None, [str(folder), os.environ.get("PYTHONPATH")]))
    return os.environ | {"PYTHONPATH": path}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("fault", "words", "is_of_memory"),
    [
        ("os.kill(os.getpid(), 9)", "The job list_sites was killed, as for lack of memory.", True),
        ("{}['pier']", "KeyError: 'pier'\n\nThe job list_sites stopped on the error above.", False),
    ],
)
def test_memory_is_blamed_only_for_a_kill(tmp_path, fault, words, is_of_memory):
    env = spoilt(tmp_path, SPOILER.format(fault))
    said = quakelife("run", "--", "sites", cwd=tmp_path, env=env, expect=1).stderr
    assert words in said
    assert ("of memory" in said) == is_of_memory
    assert said.endswith(f"The whole log is {tmp_path / 'results/.work/logs/snakemake.log'}\n")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("code", "words"),
    [
        (SPOILER.format("bytearray(2**60)"), "Reading the cities: it ran out of memory. Free some"),
        (IN_PLANNING, "quakelife ran out of memory. Free some"),
    ],
    ids=["job", "planning"],
)
def test_a_lack_of_memory_is_one_message_either_way_of_running(tmp_path, code, words):
    env, target = spoilt(tmp_path, code), "results/sites/sites.parquet"
    said = quakelife("run", "--", target, cwd=tmp_path, env=env, expect=2).stderr
    assert (words in said, said.count("\n")) == (True, 1)
    plain = [sys.executable, "-m", "snakemake", target, "-c1", "-s", ROOT / "Snakefile"]
    said = subprocess.run(plain, cwd=tmp_path, env=env, capture_output=True, text=True).stderr
    assert words in said
    assert "MemoryError" not in said


def test_a_command_that_lacks_memory_says_so(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr("quakelife.catalog.files.read_and_merge", lambda *_: bytearray(2**60))
    monkeypatch.chdir(tmp_path)
    said = command(capsys, "catalog", "show", ROOT / "data" / "catalogs", expect=2).stderr
    assert said.startswith("Error: quakelife ran out of memory. Free some memory")


TRACEBACK = 'Traceback (most recent call last):\n  File "a.py", line 1, in f\n    g()\n'
FAILED = "Error in rule fit_sources:\n" + "A later job goes on.\n" * 100


@pytest.mark.parametrize(
    ("said", "status", "words", "is_of_memory"),
    [
        (f"{TRACEBACK}MemoryError\n{FAILED}", 1, "fit_sources ran out of memory", True),
        (f"{TRACEBACK}numpy._ArrayMemoryError: 8 TiB\n{FAILED}", 1, "ran out of memory", True),
        ("Building DAG of jobs...\n", -signal.SIGKILL, "The run was killed", True),
        (f"{TRACEBACK}ValueError: no MemoryError\n{FAILED}", 1, "ValueError: no Memory", False),
        (f"Command 'x' died with <Signals.SIGSEGV: 11>.\n{FAILED}", 1, "signal 11 (Segm", False),
        ("Building DAG of jobs...\n", -signal.SIGTERM, "The run was ended by signal 15", False),
        (f"WorkflowError:\nNo such profile.\n{FAILED}", 1, "No such profile.", False),
    ],
)
def test_each_way_to_fail_is_named(tmp_path, said, status, words, is_of_memory):
    cause = cause_of(Transcript(said.splitlines(keepends=True), status=status), tmp_path)
    assert words in cause
    assert ("of memory" in cause) == is_of_memory
