"""Publishing, on a work folder of a few small files."""

import json
import os
import shutil
import signal
import subprocess
import sys
from itertools import count

import pytest
from support import output_hashes

from quakelife.workflow.publish import manifest_name
from quakelife.workflow.records import Receipt, folder_hashes

OLD = {"hazard/curves": "old", "reports/sendai": "old", "reports/tokyo": "old"}
NEW = {"hazard/curves": "new", "reports/sendai": "new", "reports/osaka": "new"}

# Publishes, and kills itself just before its nth change to the disk.
PUBLISH = """
import os, signal, sys
from quakelife.workflow.publish import main
left = int(sys.argv[1])
def count(event, _):
    global left
    if event in ("os.rename", "os.remove", "os.rmdir", "shutil.copyfile"):
        if (left := left - 1) == 0:
            os.kill(os.getpid(), signal.SIGKILL)
sys.addaudithook(count)
main(*sys.argv[2:])
"""


def publish(results, files, target="results", study=None, die_at=0, only=None):
    work = results / ".work"
    folders = sorted({name.partition("/")[0] for name in files})
    for folder in folders:
        shutil.rmtree(work / folder, ignore_errors=True)
        (work / folder).mkdir(parents=True)
    for name, text in files.items():
        (work / name).write_text(text)
    for folder in folders:
        Receipt([], folder_hashes(work / folder), [], {}, "").write(work / folder)
    header = {"manifest": manifest_name(target), "fingerprint": str(study or files)}
    header |= {"versions": {"quakelife": "0"}, "config": {}, "inputs": {}}
    order = {"name": "", "results": str(results), "folders": folders, "output": only or "flag"}
    order |= {} if only else {"header": header}
    (work / "order").write_text(json.dumps(order))
    command = [sys.executable, "-c", PUBLISH, str(die_at), "order", str(os.getpid())]
    return subprocess.run(command, cwd=work, capture_output=True, text=True)


def contents(results):
    return {name: (results / name).read_text() for name in output_hashes(results)}


def test_a_kill_at_any_step_leaves_no_false_manifest_and_the_next_run_mends_it(tmp_path):
    publish(tmp_path / "old", OLD)
    for step in count(1):
        results = shutil.copytree(tmp_path / "old", tmp_path / str(step))
        if publish(results, NEW, die_at=step).returncode != -signal.SIGKILL:
            break
        assert set(contents(results).values()) <= {"old", "new"}
        if (results / "manifest.json").exists():
            listed = json.loads((results / "manifest.json").read_bytes())["outputs"]
            assert listed.items() <= output_hashes(results).items()
        assert publish(results, NEW).returncode == 0
        assert contents(results) == NEW
    assert step > 10


def test_one_file_brings_its_folder_and_withdraws_the_manifest_only_if_that_changes(tmp_path):
    publish(tmp_path, OLD)
    assert publish(tmp_path, OLD, only="reports/sendai").returncode == 0
    assert (tmp_path / "manifest.json").exists()
    assert publish(tmp_path, NEW, only="reports/sendai").returncode == 0
    assert contents(tmp_path) == NEW | {"hazard/curves": "old"}
    assert not (tmp_path / "manifest.json").exists()
    assert "Did you mean 'reports/osaka'" in publish(tmp_path, NEW, only="reports/osak").stderr
    assert publish(tmp_path, NEW).returncode == 0
    assert contents(tmp_path) == NEW


def test_no_manifest_outlives_a_change_to_a_file_that_two_targets_share(tmp_path):
    publish(tmp_path, OLD | {"strength/required": "old"})
    publish(tmp_path, {"strength/required": "new"}, "strength")
    assert [
        path.parent.name for path in tmp_path.rglob("manifest.json") if ".work" not in path.parts
    ] == ["strength"]


def test_files_of_others_stay(tmp_path):
    publish(tmp_path, OLD)
    (tmp_path / "reports" / "notes").write_text("mine")
    publish(tmp_path, NEW)
    assert contents(tmp_path) == NEW | {"reports/notes": "mine"}


@pytest.mark.parametrize("name", ["hazard/curves", "manifest.json", "reports"])
def test_a_file_of_others_in_the_way_stops_the_run(tmp_path, name):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("mine")
    done = publish(tmp_path, NEW)
    assert done.returncode == 2
    assert f"{name} was not written by quakelife" in done.stderr
    assert (tmp_path / name).read_text() == "mine"
    assert "new" not in contents(tmp_path).values()


def test_an_optional_target_stays_until_the_study_changes(tmp_path):
    publish(tmp_path, {"backtest/scores": "old"}, "backtest", study=OLD)
    publish(tmp_path, OLD)
    assert contents(tmp_path) == OLD | {"backtest/scores": "old"}
    publish(tmp_path, NEW)
    assert contents(tmp_path) == NEW
    assert not (tmp_path / "backtest").exists()


def test_results_are_still_known_as_ours_without_the_work_folder(tmp_path):
    publish(tmp_path, OLD)
    shutil.rmtree(tmp_path / ".work")
    assert publish(tmp_path, NEW).returncode == 0
    assert contents(tmp_path) == NEW
