"""Runs that are really killed, disks that are really full, and files that are really damaged."""

import os
import shutil
import signal
import subprocess
import sys
from base64 import urlsafe_b64encode
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import pytest
from support import (
    output_hashes,
    quakelife,
    read_only,
    wait_until,
    without_root_powers,
    write_small_study,
)

AWKWARD_NAME = """Sato's "橋" {a=1}: #$HOME; [x] 100%"""


@contextmanager
def running(study, *arguments):
    """A run in a process group of its own, as a terminal would start it."""
    with subprocess.Popen(
        [sys.executable, "-m", "quakelife", "run", *arguments],
        cwd=study,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        # A shell that runs the tests in the background has them ignore Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as run:
        try:
            yield run
        finally:
            with suppress(ProcessLookupError):
                os.killpg(run.pid, signal.SIGKILL)


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE or not process.is_running()
    except psutil.NoSuchProcess:
        return True


def stop_in_a_job(study, lines, stop):
    """Start a run, stop it after some lines of progress, and wait for all its processes to end."""
    with running(study, "--cores", "1") as run:
        for _ in range(lines):
            assert run.stdout.readline(), run.stderr.read()
        family = psutil.Process(run.pid).children(recursive=True)
        stop(run.pid)
        wait_until(lambda: all(map(is_gone, family)))
        return run.wait(), run.stderr.read()


def kill_snakemake(pid):
    psutil.Process(pid).children()[0].kill()


@pytest.mark.slow
def test_a_run_killed_again_and_again_ends_with_the_same_tables(tmp_path, small_run):
    """It also has one core where small_run has two, and another folder, with an awkward name."""
    study = write_small_study(tmp_path / AWKWARD_NAME).parent
    inputs = output_hashes(study)

    status, said = stop_in_a_job(study, 2, lambda pid: os.killpg(pid, signal.SIGINT))
    assert status == 130
    assert said == "Interrupted. Run the same command again to go on from here.\n"
    assert stop_in_a_job(study, 2, lambda pid: os.killpg(pid, signal.SIGKILL))[0] < 0
    assert stop_in_a_job(study, 2, lambda pid: os.kill(pid, signal.SIGKILL))[0] < 0
    assert stop_in_a_job(study, 3, kill_snakemake)[0] == 1
    assert output_hashes(study / "results") == {}  # and no orphan went on to finish the run

    quakelife("run", "--cores", 1, cwd=study)
    assert output_hashes(study / "results") == output_hashes(small_run)
    assert inputs.items() <= output_hashes(study).items()
    assert "identical" in quakelife("diff", small_run, study / "results").stdout.lower()


@pytest.mark.slow
def test_a_second_run_into_the_same_folder_is_turned_away(tmp_path):
    study = write_small_study(tmp_path).parent
    with running(study) as first:
        assert first.stdout.readline()
        os.killpg(first.pid, signal.SIGSTOP)
        said = quakelife("run", cwd=study, expect=2).stderr
        os.killpg(first.pid, signal.SIGCONT)
        assert all(first.stdout.readline() for _ in range(3))  # the first goes on
    assert said.startswith(f"Error: Another run is using {study / 'results'}.")


def truncate(path):
    path.write_bytes(path.read_bytes()[:-100])


@pytest.mark.slow
def test_damaged_and_deleted_results_are_put_back_without_computing(study_copy, small_run):
    results = study_copy / "results"
    truncate(results / "hazard" / "curves.parquet")
    truncate(results / "manifest.json")
    shutil.rmtree(results / "damage")
    assert quakelife("run", cwd=study_copy).stdout.startswith("[1/1] Writing the results\n")
    assert output_hashes(results) == output_hashes(small_run)


@pytest.mark.slow
def test_a_damaged_table_or_receipt_in_the_work_folder_is_built_again(study_copy, small_run):
    results, work = study_copy / "results", study_copy / "results" / ".work"
    truncate(work / "decisions" / "policies.parquet")
    truncate(work / "vibration" / ".receipt.json")
    truncate(work / ".snakemake" / "metadata" / urlsafe_b64encode(b"hazard").decode())
    (results / "decisions" / "policies.parquet").unlink()
    shown = quakelife("run", cwd=study_copy).stdout
    assert "/4] Comparing repair policies" in shown  # then the reports, and publishing
    assert "/4] Comparing the closed forms" in shown
    assert output_hashes(results) == output_hashes(small_run)


@pytest.mark.slow
def test_a_read_only_folder_gets_one_message(study_copy):
    under, results = without_root_powers(), study_copy / "results"
    with read_only(study_copy):
        for arguments in (["run"], ["run", "--out", "new"], ["init", "new"]):
            said = quakelife(*arguments, cwd=study_copy, under=under, expect=2).stderr
            assert said.count("\n") == 1
            assert "Permission denied. Check its permissions" in said
    (results / "hazard" / "curves.parquet").unlink()
    with read_only(results / "hazard"):
        said = quakelife("run", cwd=study_copy, under=under, expect=2).stderr
    assert said.startswith(f"Error: {results / 'hazard'}: Permission denied.")
    assert (results / "manifest.json").exists()


@contextmanager
def small_disk(folder):
    """Mount 64 MB on a folder, in a mount namespace of the test's own.

    Yields what to put before a command that is to see the disk, and the disk's path from outside.
    """
    script = 'mount -t tmpfs -o size=64m tmpfs "$0" && echo mounted && read _'
    command = ["unshare", "--map-root-user", "--mount", "sh", "-c", script, folder]
    if not (shutil.which("unshare") and shutil.which("nsenter")):
        pytest.skip("needs Linux's unshare and nsenter")
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as holder:
        if not holder.stdout.readline():
            pytest.skip("this system does not let a user mount a disk in a namespace")
        enter = ["nsenter", f"--target={holder.pid}", "--user", "--mount", "--preserve-credentials"]
        yield enter, Path(f"/proc/{holder.pid}/root{folder}")


@pytest.mark.slow
def test_a_full_disk_gets_one_message_and_spoils_nothing(tmp_path, small_run):
    with small_disk(tmp_path) as (enter, disk):
        shutil.copytree(small_run.parent, disk / "study")
        results, config = disk / "study" / "results", tmp_path / "study" / "config.yaml"
        # Leave room for nothing, and then for Snakemake's own files but not for the tables.
        for spare in (0, 16_000):
            shutil.rmtree(results / ".work" / "decisions", ignore_errors=True)
            (disk / "filler").write_bytes(b"")
            (disk / "filler").write_bytes(bytes(shutil.disk_usage(disk).free - spare))
            said = quakelife("run", "--config", config, under=enter, expect=2).stderr
            assert said.count("\n") == 1
            assert "The disk is full" in said
            assert output_hashes(results) == output_hashes(small_run)
        (disk / "filler").unlink()
        quakelife("run", "--config", config, under=enter)
        assert output_hashes(results) == output_hashes(small_run)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["out", "out/.work/scratch/notes.txt"])
def test_out_takes_over_nothing_of_others(tmp_path, name):
    (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / name).write_text("mine")
    assert "--out" in quakelife("run", "--out", "out", cwd=tmp_path, expect=2).stderr
    assert (tmp_path / name).read_text() == "mine"
