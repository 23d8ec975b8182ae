"""A job's order: the step to run, the folders that it reads, and all else that decides it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from pydantic_core import to_jsonable_python

from quakelife.config.base import Section, matching_files
from quakelife.workflow.code import code_fingerprint
from quakelife.workflow.records import file_hash

_hash_once = cache(file_hash)


@dataclass(frozen=True)
class Order:
    """The arguments of the ``step`` are the ``reads`` and the ``settings``."""

    step: str
    """A front door, such as ``hazard.compute_hazard``, or else ``module:function``."""
    title: str
    into: str
    """The folder to build, under the work folder."""
    reads: dict[str, str | list[str] | None] = field(default_factory=dict)
    """Other such folders, each as one `Tables` or a list of them. None is an empty one."""
    settings: dict[str, Any] = field(default_factory=dict)

    @property
    def folders(self) -> list[str]:
        groups = ([each] if isinstance(each, str) else each or [] for each in self.reads.values())
        return list(dict.fromkeys(folder for group in groups for folder in group))

    def content(self) -> dict[str, Any]:
        module, _, name = f"quakelife.{self.step}".partition(":")
        return vars(self) | {
            "step": [module, name or module.rpartition(".")[2]],
            "settings": to_jsonable_python(self.settings),
            "inputs": input_hashes(self.settings),
            "code": code_fingerprint("quakelife.stages.__main__", module),
        }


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
