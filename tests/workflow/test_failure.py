"""What a run says when the fault is not in its input."""

import os
import signal

import pytest
from support import quakelife

from quakelife.commands.failure import cause_of
from quakelife.commands.launch import Transcript

# Python imports this as it starts. It spoils the jobs, and leaves the command and Snakemake alone.
SPOILER = """
import os, sys
if "quakelife.stages" in sys.orig_argv:
    from quakelife.steps import Tables
    Tables.store = lambda *_: {}
"""


@pytest.mark.slow
@pytest.mark.parametrize(
    ("fault", "words", "is_of_memory"),
    [
        ("os.kill(os.getpid(), 9)", "The job list_sites was killed, as for lack of memory.", True),
        ("{}['pier']", "KeyError: 'pier'\n\nThe job list_sites stopped on the error above.", False),
    ],
)
def test_memory_is_blamed_only_for_a_kill(tmp_path, fault, words, is_of_memory):
    (tmp_path / "sitecustomize.py").write_text(SPOILER.format(fault))
    path = os.pathsep.join(filter(None, [str(tmp_path), os.environ.get("PYTHONPATH")]))
    env = os.environ | {"PYTHONPATH": path}
    said = quakelife("run", "--", "sites", cwd=tmp_path, env=env, expect=1).stderr
    assert words in said
    assert ("of memory" in said) == is_of_memory
    assert said.endswith(f"The whole log is {tmp_path / 'results/.work/logs/snakemake.log'}\n")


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
