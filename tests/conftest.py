"""Whole runs are costly, so all tests share four. Read them, and edit only ``study_copy``."""

import fcntl
import os
import shutil

import pytest
from browser import CHROMIUM, chromium
from hypothesis import settings
from road_study import write_road_study
from support import quakelife, write_small_study

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")

# The workers inherit this. They fill the cores, so threads of their own would only wait.
os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", MKL_NUM_THREADS="1")


# These fixtures are large studies, or a browser.
SLOW_FIXTURES = {"default_run", "paper_run", "road_run", "tab"}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if SLOW_FIXTURES & set(item.fixturenames):
            item.add_marker(pytest.mark.slow)


def _run_once(tmp_path_factory, name, *arguments, prepare=None):
    """Run in one pytest worker while the others wait. What it printed is kept in terminal.txt."""
    root = tmp_path_factory.getbasetemp()
    folder = (root.parent if "PYTEST_XDIST_WORKER" in os.environ else root) / name
    with folder.with_suffix(".lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not folder.exists():
            folder.mkdir()
            if prepare:
                prepare(folder)
            done = quakelife("run", *arguments, cwd=folder)
            (folder / "terminal.txt").write_text(done.stderr + done.stdout, "utf-8")
    assert (folder / "terminal.txt").exists(), f"{name} failed: see the first test that used it"
    return folder / "results"


@pytest.fixture(scope="session")
def small_run(tmp_path_factory):
    """The results folder of tests/small_study, run on two cores. Its parent is the study."""
    arguments = ["--config", "config.yaml", "--cores", 2]
    return _run_once(tmp_path_factory, "small_run", *arguments, prepare=write_small_study)


@pytest.fixture(scope="session")
def default_run(tmp_path_factory):
    """The results folder of the default study."""
    return _run_once(tmp_path_factory, "default_run")


@pytest.fixture(scope="session")
def paper_run(tmp_path_factory):
    """The results folder of ``--preset paper``."""
    return _run_once(tmp_path_factory, "paper_run", "--preset", "paper")


@pytest.fixture(scope="session")
def road_run(tmp_path_factory):
    """The results folder of the study in road_study.py."""
    return _run_once(tmp_path_factory, "road_run", prepare=write_road_study)


@pytest.fixture(scope="session")
def tab():
    if not CHROMIUM:
        pytest.skip("needs Chromium, which .ci/run installs")
    with chromium() as opened:
        yield opened


@pytest.fixture
def study_copy(small_run, tmp_path):
    """A finished small study of the test's own. A new run rebuilds only what the test edits."""
    return shutil.copytree(small_run.parent, tmp_path / "study")


@pytest.fixture(params=[1200, 360], ids=["desktop", "phone"])
def show(request, tab, road_run):
    """Opens a page of `road_run`, at each of two widths."""

    def opened(page="index.html"):
        tab.open(road_run / "reports" / page if isinstance(page, str) else page, request.param)
        return tab

    yield opened
    assert tab.complaints() == []
