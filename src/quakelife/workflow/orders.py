"""A job's order: everything but upstream tables that decides its output."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from pydantic_core import to_jsonable_python

from quakelife.config.base import Section, matching_files
from quakelife.workflow.code import code_fingerprint
from quakelife.workflow.records import file_hash

# Beside the parts of an inventory, the name of the cases that are studied in full.
FULL = "full"

_hash_once = cache(file_hash)


def _paths(value: Any) -> Iterator[Path]:
    if isinstance(value, Path):
        yield value
    elif isinstance(value, Section):
        yield from _paths(list(vars(value).values()))
    elif isinstance(value, dict):
        yield from _paths(list(value.values()))
    elif isinstance(value, list | tuple):
        for item in value:
            yield from _paths(item)


def input_hashes(settings: Any) -> dict[str, str]:
    """The SHA-256 of every file that these settings name."""
    files = (file for pattern in _paths(settings) for file in matching_files(pattern))
    return {str(file): _hash_once(file) for file in files}


def stage_order(stage: str, title: str, settings: dict[str, Any]) -> dict[str, Any]:
    """The order for ``quakelife.stages.<stage>``: its settings, the files they name, its code."""
    return {
        "stage": stage,
        "title": title,
        "settings": to_jsonable_python(settings),
        "inputs": input_hashes(settings),
        "code": code_fingerprint("quakelife.stages.__main__", f"quakelife.stages.{stage}"),
    }
