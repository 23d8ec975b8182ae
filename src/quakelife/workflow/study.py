"""The study that Snakemake's config names: its settings, and where its results go."""

import json
import os
import platform
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from pathlib import Path
from typing import Any, Self
from urllib.parse import unquote_to_bytes

from quakelife import __version__
from quakelife.bundle import BUNDLE
from quakelife.config.documents import Document, given_values, overlay, read_document
from quakelife.config.load import load_documents
from quakelife.config.schema import Config
from quakelife.errors import InputError
from quakelife.workflow.code import library_versions, steps_fingerprint
from quakelife.workflow.folder import locate
from quakelife.workflow.orders import input_hashes, laws_in
from quakelife.workflow.publish import manifest_name
from quakelife.workflow.records import value_hash

# Snakemake's config holds these beside the settings.
_KEYS = ("study", "preset", "out")


@dataclass(frozen=True)
class Study:
    documents: Sequence[Document]
    preset: str
    out: Path
    """The results folder, as Snakemake's targets spell it."""

    @classmethod
    def of(cls, config: Mapping[str, Any], configfiles: Sequence[Path] = ()) -> Self:
        """The study's file, then any ``--configfile``, then the rest of Snakemake's config."""
        from snakemake.common.configfile import load_configfile

        named = _path(config.get("study"))
        loaded = {Path(path).resolve(): load_configfile(str(path)) for path in configfiles}
        # A workflow that imports ours has files of its own.
        loaded = {path: values for path, values in loaded.items() if values.keys() <= config.keys()}
        files = dict.fromkeys(filter(None, [locate(named, None)[0], *loaded]))
        rest = _beyond(config, reduce(overlay, loaded.values(), dict[str, Any]()))
        documents = [_without_keys(x) if x.path in loaded else x for x in map(read_document, files)]
        documents.append(_without_keys(given_values(rest, "Snakemake's config")))
        out = _path(config.get("out")) or (named.parent if named else Path()) / "results"
        if any(sign in str(out) for sign in "{}"):
            raise InputError(f"{out}: Snakemake reads braces as wildcards. Use quakelife run.")
        kept = [each for each in documents if each.values or each.path in files]
        return cls(kept, str(config.get("preset", "default")), out.expanduser())

    @cached_property
    def config(self) -> Config:
        return load_documents(self.documents, self.preset)

    @cached_property
    def results(self) -> Path:
        return self.out.resolve()

    @cached_property
    def files(self) -> list[Path]:
        return [each.path for each in self.documents if each.path.is_absolute()]

    @cached_property
    def fingerprint(self) -> str:
        """A hash of the settings, the input files and the code. It ignores where they are kept."""
        settings = self.config.model_dump()
        text = json.dumps(settings, default=lambda v: v.name if isinstance(v, Path) else str(v))
        hashes = [(Path(name).name, digest) for name, digest in input_hashes(self.config).items()]
        return value_hash([text, hashes, steps_fingerprint(laws_in(self.config))])[:16]

    def digest_of(self, order: dict[str, Any]) -> str:
        """Moving a study, or installing quakelife elsewhere, changes no order's hash."""
        homes = {f"{path.parent}/" for path in self.files or [self.results]} | {f"{BUNDLE}/"}
        starts = (re.escape(json.dumps(home)[:-1]) for home in sorted(homes, reverse=True))
        return value_hash(re.sub("|".join(starts), '"', json.dumps(order)))

    def header(self, target: str) -> dict[str, Any]:
        """How a target's manifest begins."""
        versions = {"quakelife": __version__, "python": platform.python_version()}
        return {
            "manifest": manifest_name(target),
            "fingerprint": self.fingerprint,
            "preset": self.preset,
            "seed": self.config.seed,
            "config": self.config.model_dump(mode="json"),
            "inputs": input_hashes([self.files, self.config]),
            "versions": versions | library_versions(),
        }


def _without_keys(document: Document) -> Document:
    return replace(document, values={x: y for x, y in document.values.items() if x not in _KEYS})


def _beyond(values: Mapping[str, Any], known: Mapping[str, Any]) -> dict[str, Any]:
    """The values that differ from the known ones."""
    return {
        key: _beyond(value, known[key])
        if isinstance(value, dict) and isinstance(known.get(key), dict)
        else value
        for key, value in values.items()
        if key not in known or known[key] != value
    }


def _path(value: Any) -> Path | None:
    """A path, or the file: URI in which ``quakelife run`` hides one from YAML and the shell."""
    if isinstance(value, dict | list):
        raise InputError("Snakemake read a path as YAML. Give it to quakelife run instead.")
    text = "" if value is None else str(value)
    if text.startswith("file://"):
        text = os.fsdecode(unquote_to_bytes(text.removeprefix("file://")))
    return Path(text) if text else None
