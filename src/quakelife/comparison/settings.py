"""Settings, input files and versions that differ between two manifests."""

import json
import os
from collections import defaultdict
from collections.abc import Iterator
from pathlib import PurePath
from typing import Any

Manifest = dict[str, Any]

_ABSENT = "not set"


def changed_settings(old: Manifest, new: Manifest) -> list[str]:
    """``key: old → new``. A study that only moved to another folder has not changed."""
    libraries = [name for name in new["versions"] if name in old["versions"]]
    before, after = _settings(old, libraries), _settings(new, libraries)
    return [
        f"{key}: {before.get(key, _ABSENT)} → {after.get(key, _ABSENT)}"
        for key in {**after, **before}
        if before.get(key, _ABSENT) != after.get(key, _ABSENT)
    ]


def _settings(manifest: Manifest, libraries: list[str]) -> dict[str, str]:
    versions = {f"version of {name}": manifest["versions"][name] for name in libraries}
    return dict(_flatten({"preset": manifest["preset"], **manifest["config"], **versions}))


def _flatten(value: Any, key: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(value, dict):
        for name, item in value.items():
            yield from _flatten(item, f"{key}.{name}" if key else name)
    elif isinstance(value, list) and any(isinstance(item, dict) for item in value):
        for number, item in enumerate(value, 1):
            yield from _flatten(item, f"{key}[{number}]")
    elif isinstance(value, str):
        yield key, _short(value) if os.path.isabs(value) else value  # noqa: PTH117
    elif value is not None:
        yield key, json.dumps(value, ensure_ascii=False)


def _short(path: str) -> str:
    """A file by its name, and a wildcard with its folder too."""
    parts = PurePath(path).parts
    return "/".join(parts[-2:] if "*" in parts[-1] else parts[-1:])


def changed_inputs(old: Manifest, new: Manifest) -> list[str]:
    """Input files, by name, that were added, removed or edited."""
    before, after = _hashes_by_name(old), _hashes_by_name(new)
    return [
        f"{name}: {'added' if name not in before else 'removed' if name not in after else 'edited'}"
        for name in sorted({*before, *after})
        if before.get(name) != after.get(name)
    ]


def _hashes_by_name(manifest: Manifest) -> dict[str, set[str]]:
    hashes = defaultdict(set)
    for path, digest in manifest["inputs"].items():
        hashes[PurePath(path).name].add(digest)
    return dict(hashes)
