"""Pages written by several processes."""

import subprocess
import sys
from pathlib import Path

import pytest
from reports import without_maps
from support import wait_until

from quakelife.report.pages import report_files

pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks"),
    pytest.mark.filterwarnings("ignore:This process .* is multi-threaded"),
]

WAITING = """
import os, time
from quakelife.report.processes import in_processes

def wait(_):
    os.write(1, b"%d\\n" % os.getpid())
    time.sleep(300)

list(in_processes(wait, [1, 2], 2))
"""


def test_the_files_are_the_same_from_any_number_of_processes(small_run):
    results = without_maps(small_run)
    assert list(report_files(results, 3)) == list(report_files(results))


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def test_a_killed_job_leaves_no_process():
    with subprocess.Popen([sys.executable, "-c", WAITING], stdout=subprocess.PIPE) as job:
        workers = [int(job.stdout.readline()) for _ in range(2)]
        assert all(map(is_running, workers))
        job.kill()
    wait_until(lambda: not any(map(is_running, workers)))
