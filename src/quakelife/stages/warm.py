"""A process that imports the scientific libraries once, and forks for each job of a local run.

Those imports take over a second, which is most of a short job. Snakemake still starts each job's
own process. That hands its work to a fork, and then ends as the fork does. If it is killed, so is
the fork. Without this server, as on a cluster or off Linux, a job does its work itself.
"""

import gc
import json
import os
import selectors
import signal
import socket
import struct
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from typing import NoReturn

from quakelife.workflow.process import WARM_VARIABLE, end_if_orphaned

_LIBRARIES = [
    *("pandas", "pyarrow.parquet", "scipy.special", "scipy.linalg.cython_blas", "scipy.spatial"),
    *("quakelife.config.schema", "quakelife.workflow.calls"),
]
# These are imported while the first jobs run, so a run with nothing to do is spared them.
# Each is small, so that no job waits long to start.
_LATER = [
    *("scipy.sparse", "geopandas", "scipy.fft", "quakelife.hazard.compute_hazard"),
    *("quakelife.damage.vulnerabilities", "quakelife.decisions.assess_part"),
    *("quakelife.events.replay_past", "quakelife.inventory.analyse_piers"),
    *("matplotlib", "matplotlib.figure", "quakelife.report.write_reports"),
]
_MOST_BYTES, _WATCH_INTERVAL_S = 65_536, 0.01
_OUTPUTS = [1, 2]


def hand_over(arguments: list[str]) -> None:
    """Have the server do a job, and end with it. This returns only if there is no server."""
    if not (name := os.environ.get(WARM_VARIABLE)):
        return
    with socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET) as server:
        try:
            server.connect(f"\0{name}")
            if not _is_this_users(server):
                return
            socket.send_fds(server, [json.dumps(arguments).encode()], _OUTPUTS)
            answer = server.recv(_MOST_BYTES)
        except OSError:
            return
    status = int(answer or -signal.SIGKILL)
    if status < 0:
        os.kill(os.getpid(), -status)
    os._exit(abs(status))


def serve(listener: socket.socket, parent: int, job: Callable[..., object]) -> NoReturn:
    """``job`` takes the arguments that were handed over, and ends its process."""
    _import_libraries()
    forks: dict[int, socket.socket] = {}
    events = selectors.DefaultSelector()
    events.register(listener, selectors.EVENT_READ)
    waiting = list(_LATER)
    while True:
        end_if_orphaned(parent)
        if not (ready := events.select(_WATCH_INTERVAL_S)) and waiting and forks:
            with suppress(Exception):  # a job that needs it will meet the error, and report it
                import_module(waiting.pop(0))
        for key, _ in ready:
            if key.fileobj is not listener:
                os.kill(key.data, signal.SIGKILL)  # its job's process has ended
            elif client := _accepted(listener):
                fork = _fork(client, [listener, *forks.values()], job)
                forks[fork] = client
                events.register(client, selectors.EVENT_READ, fork)
        while forks and (ended := os.waitpid(-1, os.WNOHANG))[0]:
            client = forks.pop(ended[0])
            events.unregister(client)
            with client, suppress(OSError):
                client.send(str(os.waitstatus_to_exitcode(ended[1])).encode())


def _import_libraries() -> None:
    for name in _LIBRARIES:
        import_module(name)
    # numba would do this for a job's first kernel, even one from its cache.
    import_module("numba.core.registry").cpu_target.target_context.refresh()


def _accepted(listener: socket.socket) -> socket.socket | None:
    client = listener.accept()[0]
    if _is_this_users(client):
        return client
    client.close()
    return None


def _is_this_users(connection: socket.socket) -> bool:
    size = struct.calcsize("3i")
    _, user, _ = struct.unpack(
        "3i", connection.getsockopt(socket.SOL_SOCKET, socket.SO_PEERCRED, size)
    )
    return bool(user == os.geteuid())


def _fork(client: socket.socket, others: list[socket.socket], job: Callable[..., object]) -> int:
    request, outputs, *_ = socket.recv_fds(client, _MOST_BYTES, len(_OUTPUTS))
    server = os.getpid()
    gc.freeze()  # or a fork's first collection would copy all the pages that it shares
    if fork := os.fork():
        for output in outputs:
            os.close(output)
        return fork
    try:
        for inherited in (client, *others):
            inherited.close()
        for output, number in zip(outputs, _OUTPUTS, strict=True):
            os.dup2(output, number)
        order_file, threads = json.loads(request)
        job(order_file, server, threads)
    except BaseException:
        traceback.print_exc()
        sys.stderr.flush()
    os._exit(1)
