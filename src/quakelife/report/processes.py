"""Work shared among forked processes, since threads cannot draw at the same time."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import Any, TypeVar

from quakelife.workflow.process import end_with

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
_work: Callable[[Any], Any]


def in_processes(
    work: Callable[[_Item], _Result], items: Sequence[_Item], processes: int
) -> Iterator[_Result]:
    """Apply ``work`` to each item, in order. It is inherited; items and results are pickled."""
    processes = min(processes, len(items))
    if processes < 2 or sys.platform != "linux":  # macOS's libraries do not survive a fork
        yield from map(work, items)
        return
    with ProcessPoolExecutor(processes, get_context("fork"), _begin, (work, os.getpid())) as pool:
        yield from pool.map(_do, items)


def _begin(work: Callable[[Any], Any], parent: int) -> None:
    global _work
    _work = work
    end_with(parent)


def _do(item: object) -> Any:
    return _work(item)
