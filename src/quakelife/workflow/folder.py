"""The results folder: whose it is, and who is using it."""

import fcntl
import shutil
import time
from pathlib import Path
from typing import IO

from quakelife.errors import InputError
from quakelife.workflow.records import SCRATCH

# Jobs build in this hidden folder. Results are copied out only after every job has succeeded.
WORK = ".work"

# Under the work folder.
PUBLISHED = Path("published")
LOGS = Path("logs")
# Every file that quakelife has put in the results folder, written before the file itself is.
LEDGER = "ledger.json"

_LOCK = "lock"
_LOCK_WAIT_S = 3.0
_SNAKEMAKE_LOGS_KEPT = 10


def locate(config_file: Path | None, out: Path | None) -> tuple[Path | None, Path]:
    """The study's file and its results folder: by default ./config.yaml, and results/ beside it."""
    if config_file is None and Path("config.yaml").is_file():
        config_file = Path("config.yaml")
    config_file = config_file and config_file.expanduser().resolve()
    beside = config_file.parent if config_file else Path()
    return config_file, (out or beside / "results").expanduser().resolve()


def make_work_folder(results: Path) -> Path:
    """Create the work folder if need be, and check that it is ours and can be written."""
    work = results / WORK
    if file := next((path for path in (work, *work.parents) if path.is_file()), None):
        raise InputError(f"{file} is a file. Give --out a folder.")
    names = {path.name for path in work.glob("*")}
    if names and names.isdisjoint([_LOCK, LEDGER, ".snakemake"]):
        raise InputError(
            f"{work} was not made by quakelife, which needs that name. "
            "Move it, or choose another --out."
        )
    work.mkdir(parents=True, exist_ok=True)
    (work / _LOCK).open("ab").close()
    return work


def claim(results: Path) -> IO[bytes]:
    """Lock the folder for as long as the returned file stays open, and clear up after a crash.

    The system frees the lock when its process dies, so a killed run leaves none behind.
    """
    work = make_work_folder(results)
    lock = (work / _LOCK).open("ab")
    deadline = time.monotonic() + _LOCK_WAIT_S
    while not _try_lock(lock):
        if time.monotonic() > deadline:
            raise InputError(
                f"Another run is using {results}. Wait for it to end, or choose another --out."
            )
        time.sleep(0.1)
    shutil.rmtree(work / SCRATCH, ignore_errors=True)
    for path in sorted(work.glob(".snakemake/log/*"))[:-_SNAKEMAKE_LOGS_KEPT]:
        path.unlink()
    return lock


def _try_lock(lock: IO[bytes]) -> bool:
    try:
        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True
