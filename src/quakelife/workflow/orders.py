"""A job's order: the step to run, the folders that it reads, and all else that decides it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from pydantic_core import to_jsonable_python

from quakelife.config.base import Section, matching_files
from quakelife.config.hazard import LawSettings
from quakelife.formats.sidecars import sidecars
from quakelife.workflow.code import code_fingerprint
from quakelife.workflow.own_laws import needs_of
from quakelife.workflow.records import file_hash

_hash_once = cache(file_hash)
_JOB = "quakelife.stages.__main__"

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
        settings, modules = [dict(self.arguments.settings), self.files], [_JOB, self.door[0]]
        return {
            "step": self.door,
            "title": self.title,
            "into": self.into,
            "arguments": to_jsonable_python(self.arguments),
            "planned": {name: planned[name.removeprefix(PLANNED)] for name in of_plan},
            "inputs": input_hashes(settings),
            "code": code_fingerprint(*modules, laws=laws_in(settings)),
        }


def _within(value: Any) -> Iterator[Any]:
    """Some settings, and every section and value in them."""
    yield value
    if isinstance(value, Section):
        value = vars(value)
    if isinstance(value, dict):
        value = list(value.values())
    for item in value if isinstance(value, list | tuple) else []:
        yield from _within(item)


def laws_in(settings: Any) -> tuple[Path, ...]:
    """The user's own laws that these settings put to use."""
    sections = (x for x in _within(settings) if isinstance(x, LawSettings))
    return tuple(law for x in sections for law in x.own_laws if law.stem in x.law_weights())


def input_files(settings: Any) -> list[Path]:
    """Every file that these settings name, with a shapefile's others and all that a law reads."""
    named = [file for x in _within(settings) if isinstance(x, Path) for file in matching_files(x)]
    of_laws = [Path(file) for law in laws_in(settings) for file in needs_of(law).files]
    return [*named, *(other for file in named for other in sidecars(file)), *of_laws]


def input_hashes(settings: Any) -> dict[str, str]:
    """The SHA-256 of each of those files."""
    return {str(file): _hash_once(file) for file in input_files(settings)}
