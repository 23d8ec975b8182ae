"""What the processes of a run share: how they speak to the user, and how they end.

``quakelife run`` starts Snakemake, which starts the jobs. Each ends as soon as its parent does.
"""

import errno
import os
import secrets
import socket
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

from quakelife.errors import InputError

# Lines of standard error that are meant for the user start with one of these.
STEP_MARK = "quakelife: "
PROGRESS_MARK = "quakelife ... "
BAR_MARK = "quakelife >>> "
ERROR_MARK = "quakelife error: "
CONTINUED_MARK = "               | "

# How the title of each part of an inventory begins. They share one bar.
ASSESSING = "Assessing the assets"

# The variable in which ``quakelife run`` gives Snakemake its process id.
PARENT_VARIABLE = "QUAKELIFE_PARENT"
# The variable in which the jobs find the server of `quakelife.stages.warm`.
WARM_VARIABLE = "QUAKELIFE_WARM"

LESS_MEMORY = "Free some memory or give fewer --cores, and run the same command again."

_WATCH_INTERVAL_S = 0.05


def _say(line: str) -> None:
    """Write in one piece, so that the lines of parallel jobs do not mix."""
    sys.stderr.write(line + "\n")
    sys.stderr.flush()


def show_step(title: str) -> None:
    """Say that a job has begun."""
    _say(STEP_MARK + " ".join(title.split()))


def show_progress(text: str) -> None:
    """Say how far a long job has come."""
    _say(PROGRESS_MARK + " ".join(text.split()))


def show_bar(text: str) -> None:
    """The same in a line that the next one may replace."""
    _say(BAR_MARK + " ".join(text.split()))


def explain(error: InputError | OSError | MemoryError) -> str:
    """One plain message for bad input, a full disk, a read-only folder and the like."""
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, MemoryError):
        return f"quakelife ran out of memory. {LESS_MEMORY}"
    place = f"{Path(error.filename).absolute()}: " if isinstance(error.filename, str | Path) else ""
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return f"{place}The disk is full. Free some space and run the same command again."
    if error.errno in (errno.EACCES, errno.EPERM, errno.EROFS):
        return f"{place}{error.strerror}. Check its permissions, or choose another folder."
    return f"{place}{error.strerror or error}."


@contextmanager
def plain_errors(log: Path | None = None) -> Iterator[None]:
    """End the process with one message and status 2 on a fault that is the user's to mend."""
    try:
        yield
    except (InputError, OSError, MemoryError) as error:
        message = ERROR_MARK + explain(error).replace("\n", "\n" + CONTINUED_MARK)
        if log:  # the only way back from a cluster node
            with suppress(OSError):
                log.write_text(message + "\n", "utf-8", "replace")
        _say(message)
        os._exit(2)  # Snakemake would wrap any exception, SystemExit included, in a traceback


def end_if_orphaned(parent: int) -> None:
    if os.getppid() != parent:
        os._exit(1)


def end_with(parent: int) -> None:
    """End this process when its parent does, even by SIGKILL, so that it writes nothing more."""

    def watch() -> None:
        while True:
            time.sleep(_WATCH_INTERVAL_S)
            end_if_orphaned(parent)

    end_if_orphaned(parent)
    threading.Thread(target=watch, daemon=True).start()


@cache
def start_warm_server() -> "subprocess.Popen[bytes] | None":
    """For the jobs that this process starts. It ends when this process does."""
    if sys.platform != "linux":  # elsewhere, a fork is not safe once these libraries are loaded
        return None
    name = f"quakelife-{secrets.token_hex(16)}"
    with socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET) as listener:
        listener.bind(f"\0{name}")  # it has no file, so a killed run leaves nothing behind
        listener.listen()
        arguments = ["--serve", str(listener.fileno()), str(os.getpid())]
        server = subprocess.Popen(
            [sys.executable, "-P", "-m", "quakelife.stages", *arguments],
            pass_fds=[listener.fileno()],
        )
    os.environ[WARM_VARIABLE] = name
    return server
