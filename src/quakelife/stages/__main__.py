"""``python -m quakelife.stages ORDER PARENT THREADS``: read, call the step, write.

With ``--serve SOCKET PARENT`` it is the server of `quakelife.stages.warm`.
"""

import gc
import json
import os
import resource
import shutil
import signal
import socket
import sys
import tempfile
import time
import traceback
from pathlib import Path
from typing import Any

from quakelife.errors import InputError
from quakelife.stages import warm
from quakelife.steps import Progress, Tables
from quakelife.workflow.folder import LOGS, WORK
from quakelife.workflow.process import (
    LESS_MEMORY,
    end_if_orphaned,
    end_with,
    plain_errors,
    show_bar,
    show_progress,
    show_step,
)
from quakelife.workflow.progress import Bar
from quakelife.workflow.records import (
    RECEIPT,
    SCRATCH,
    Receipt,
    file_hash,
    folder_hashes,
    holds,
    planned_tables,
)


def _call(order: dict[str, Any], threads: int, read: dict[str, Tables]) -> Tables:
    """``read`` keeps the folders that the step was given."""

    from quakelife.workflow.calls import call_door

    def load(name: str) -> Tables:
        if name in order["planned"]:
            return planned_tables(Path(order["plan"]), order["planned"][name])
        if name not in read:
            read[name] = Receipt.tables(Path(name))
        return read[name]

    progress = Progress(threads, show_progress, lambda x: Bar(order["title"], x, show_bar))
    return call_door(order["step"], order["arguments"], load, progress)


def _run(order: dict[str, Any], parent: int, threads: int) -> None:
    """Build in a scratch folder, and give it its real name only when it is complete."""
    show_step(order["title"])
    SCRATCH.mkdir(exist_ok=True)
    folder, read = Path(tempfile.mkdtemp(dir=SCRATCH), "output"), dict[str, Tables]()
    out = _call(order, threads, read)
    folder.mkdir()  # fails if a later run has taken the work folder from a cluster job
    out.store(folder)
    for name, digest in order["inputs"].items():
        if not holds(Path(name), digest):
            raise InputError(f"{name} was edited while the study ran. Run the same command again.")
    own = [(Path(name).name, digest) for name, digest in order["inputs"].items()]
    inputs = dict.fromkeys([*(file for each in read.values() for file in each.inputs), *own])
    upstream = {name: file_hash(Path(name, RECEIPT)) for name in read}
    Receipt(out.notes, folder_hashes(folder), list(inputs), upstream, order["digest"]).write(folder)
    end_if_orphaned(parent)
    shutil.rmtree(order["into"], ignore_errors=True)
    folder.rename(order["into"])


def _peak_mb() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (1e6 if sys.platform == "darwin" else 1e3)  # bytes on macOS, or else kilobytes


def _prepare() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C need not wait for a kernel to return
    # One BLAS thread keeps sums in one order on any machine. It must be set before numpy loads.
    os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", MKL_NUM_THREADS="1")
    os.environ.setdefault("NUMPY_MADVISE_HUGEPAGE", "0")  # clearing huge pages slows a short job
    gc.set_threshold(100_000)  # imports and compilation make many objects, and little garbage


def _job(order_file: str, parent: int, threads: str) -> None:
    start, order = time.perf_counter(), json.loads(Path(order_file).read_bytes())
    end_with(parent)
    os.chdir(Path(order["results"], WORK))
    log = LOGS / f"{order['into']}.log"
    try:
        with plain_errors(log):
            try:
                _run(order, parent, int(threads))
            except MemoryError:
                raise InputError(f"{order['title']}: it ran out of memory. {LESS_MEMORY}") from None
            log.write_text(
                f"Finished in {time.perf_counter() - start:.1f} s, "
                f"using {time.process_time():.1f} s of processor time and {_peak_mb():.0f} MB.\n"
            )
    except Exception:
        log.write_text(traceback.format_exc(), "utf-8")
        raise
    sys.stdout.flush()
    os._exit(0)  # unloading the scientific stack takes a tenth of a short job


def main(order_file: str, parent: str, threads: str) -> None:
    _prepare()
    end_with(int(parent))
    warm.hand_over([str(Path(order_file).absolute()), threads])
    _job(order_file, int(parent), threads)


def serve(listener: str, parent: str) -> None:
    _prepare()
    warm.serve(socket.socket(fileno=int(listener)), int(parent), _job)


if __name__ == "__main__":
    if sys.argv[1] == "--serve":
        serve(*sys.argv[2:])
    main(*sys.argv[1:])
