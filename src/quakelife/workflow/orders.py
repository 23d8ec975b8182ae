"""A job's order: the step to run, the folders that it reads, and all else that decides it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from pydantic_core import to_jsonable_python

from quakelife.config.base import Section, matching_files
from quakelife.workflow.code import code_fingerprint
from quakelife.workflow.records import file_hash

_hash_once = cache(file_hash)


# Before the name of a set of tables that the plan has made, and no job.
PLANNED = "planned/"


@dataclass(frozen=True)
class Arguments:
    """Those of a step's front door, or of an object that it takes, such as its vulnerabilities."""

    reads: Mapping[str, "str | list[str] | Arguments | None"] = field(default_factory=dict)
    """Folders under the work folder, each as one `Tables` or a list of them. None is empty."""
    settings: Mapping[str, Any] = field(default_factory=dict)

    @property
    def sources(self) -> list[str]:
        """The folders and the planned tables, each once."""
        names: list[str] = []
        for read in self.reads.values():
            if isinstance(read, Arguments):
                names += read.sources
            elif read:
                names += [read] if isinstance(read, str) else read
        return list(dict.fromkeys(names))


@dataclass(frozen=True)
class Order:
    """All that decides one job's output."""

    step: str
    """A front door, such as ``hazard.compute_hazard``, or else ``module:function``."""
    title: str
    into: str
    """The folder to build, under the work folder."""
    arguments: Arguments
    files: Any = None
    """Settings that name files which it depends on, though its door is not given them."""

    @property
    def door(self) -> tuple[str, str]:
        """The names of the module and of the function."""
        module, _, name = f"quakelife.{self.step}".partition(":")
        return module, name or module.rpartition(".")[2]

    @property
    def folders(self) -> list[str]:
        return [name for name in self.arguments.sources if not name.startswith(PLANNED)]

    def content(self, planned: Mapping[str, dict[str, str]]) -> dict[str, Any]:
        """As a job reads it. ``planned`` has the SHA-256 of each of the plan's tables."""
        of_plan = (name for name in self.arguments.sources if name.startswith(PLANNED))
        return {
            "step": self.door,
            "title": self.title,
            "into": self.into,
            "arguments": to_jsonable_python(self.arguments),
            "planned": {name: planned[name.removeprefix(PLANNED)] for name in of_plan},
            "inputs": input_hashes([dict(self.arguments.settings), self.files]),
            "code": code_fingerprint("quakelife.stages.__main__", self.door[0]),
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
