"""Copying finished tables from the work folder to the results folder, with their manifest.

The last rule runs ``python -m quakelife.workflow.publish ORDER FLAG PARENT FOLDER...``.
"""

import errno
import json
import os
import shutil
import sys
from collections.abc import Collection, Iterable
from dataclasses import asdict
from pathlib import Path
from typing import Any

from quakelife.errors import InputError
from quakelife.workflow.folder import WORK
from quakelife.workflow.process import end_with, plain_errors, show_step
from quakelife.workflow.records import SCRATCH, Receipt, holds, is_whole

MANIFEST = "manifest.json"
MANIFEST_VERSION = 1

# The target that a run builds unless it is given another.
MAIN_TARGET = "results"

# This folder's tables are in folders such as decisions/, and are published in place of theirs.
PORTFOLIO = "portfolio"

PUBLISHING = "Writing the results"

# Every file that quakelife has put in the results folder, written before the file itself is.
_LEDGER = "ledger.json"

_PARTS = {
    "fingerprint": str, "config": dict, "inputs": dict, "versions": dict, "outputs": dict,
    "notes": list,
}  # fmt: skip


def manifest_name(target: str) -> str:
    """An optional target has a manifest of its own, in its folder."""
    return MANIFEST if target == MAIN_TARGET else f"{target}/{MANIFEST}"


def read_manifest(path: Path) -> dict[str, Any]:
    """A manifest, or an empty mapping if the file is missing, damaged or not quakelife's."""
    try:
        manifest = json.loads(path.read_text("utf-8"))
        is_ours, version = "quakelife" in manifest["versions"], int(manifest["format_version"])
    except (OSError, ValueError, LookupError, TypeError):
        return {}
    if is_ours and version > MANIFEST_VERSION:
        raise InputError(
            f"{path}: a newer quakelife wrote these results, in format {version}, and this one "
            f"reads up to {MANIFEST_VERSION}. Upgrade quakelife."
        )
    has_parts = all(isinstance(manifest.get(key), kind) for key, kind in _PARTS.items())
    return dict(manifest) if is_ours and has_parts else {}


def is_published(results: Path, target: str, fingerprint: str) -> bool:
    """Whether the target's manifest is of this study, and every file it lists is whole."""
    manifest = read_manifest(results / manifest_name(target))
    return manifest.get("fingerprint") == fingerprint and is_whole(results, manifest["outputs"])


def newer_targets(results: Path) -> list[str]:
    """The optional targets that were built from another study than the main results.

    They are the newer, since publishing the main results deletes those of any other study.
    """
    fingerprints = {name: each["fingerprint"] for name, each in _manifests(results).items()}
    main = fingerprints.get(MANIFEST)
    return sorted(Path(name).parent.name for name, x in fingerprints.items() if main and x != main)


def staleness(results: Path) -> str:
    """A warning if the main results have been left behind, or else nothing."""
    if not (newer := newer_targets(results)):
        return ""
    return (
        f"Warning: the study has changed since its main results were written, and only "
        f"{' and '.join(f'{results / name}' for name in newer)} followed. "
        "Run it with no target to update the rest."
    )


def _files(receipts: dict[str, Receipt]) -> dict[str, tuple[str, str]]:
    """By its published name, each file's path in the work folder and its hash."""
    return {
        name if folder == PORTFOLIO else f"{folder}/{name}": (f"{folder}/{name}", digest)
        for folder in sorted(receipts, key=PORTFOLIO.__eq__)
        for name, digest in receipts[folder].outputs.items()
    }


def _manifest(receipts: dict[str, Receipt], header: dict[str, Any]) -> dict[str, Any]:
    outputs = {name: digest for name, (_, digest) in _files(receipts).items()}
    notes = [
        {"stage": folder, **asdict(note)}
        for folder, receipt in receipts.items()
        for note in receipt.notes
    ]
    return {"format_version": MANIFEST_VERSION, **header, "outputs": outputs, "notes": notes}


def _publish(results: Path, folders: Iterable[str], header: dict[str, Any]) -> None:
    """Bring the results up to date with the work folder. Unchanged files are not touched."""
    receipts = {folder: Receipt.read(results / WORK / folder) for folder in folders}
    manifest, files = _manifest(receipts, header), _files(receipts)
    work, outputs, own_name = results / WORK, manifest["outputs"], manifest["manifest"]
    ours = _our_files(results)
    _refuse_foreign_files(results, [*outputs, own_name], ours)

    # Everything that needs disk space or permission happens before the first result is replaced.
    staging = work / SCRATCH / "publish"
    changed = [name for name, digest in outputs.items() if not holds(results / name, digest)]
    for name in changed:
        (staging / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(work / files[name][0], staging / name)
    _write_json(staging / own_name, manifest)
    _write_ledger(results, {*ours, *outputs, own_name})
    for folder in {(results / name).parent for name in [*changed, own_name]}:
        folder.mkdir(parents=True, exist_ok=True)
        if not os.access(folder, os.W_OK):
            raise OSError(errno.EACCES, os.strerror(errno.EACCES), folder)

    (results / own_name).unlink(missing_ok=True)  # no manifest vouches for a mixed folder
    for name in [*changed, own_name]:
        (staging / name).replace(results / name)
    shutil.rmtree(staging)


def _remove_stale(results: Path, fingerprint: str) -> None:
    """Delete our files that no manifest of this study lists, such as a removed city's page."""
    current: set[str] = set()
    for name, manifest in _manifests(results).items():
        if manifest["fingerprint"] == fingerprint:
            current |= {name, *manifest["outputs"]}
    for name in _our_files(results) - current:
        path = results / name
        if path.is_file() and results in path.resolve().parents:
            path.unlink()
            if path.parent != results and not any(path.parent.iterdir()):
                path.parent.rmdir()
    _write_ledger(results, current)


def _write_ledger(results: Path, names: Iterable[str]) -> None:
    unfinished = results / WORK / SCRATCH / _LEDGER
    _write_json(unfinished, sorted(names))
    unfinished.replace(results / WORK / _LEDGER)


def _manifests(results: Path) -> dict[str, dict[str, Any]]:
    """The main manifest, and that of each optional target."""
    paths = [results / MANIFEST, *results.glob(f"*/{MANIFEST}")]
    found = {path.relative_to(results).as_posix(): read_manifest(path) for path in paths}
    return {
        name: manifest
        for name, manifest in found.items()
        if manifest.get("manifest") == name  # not that of another study kept in a subfolder
    }


def _our_files(results: Path) -> set[str]:
    try:
        ours = set(json.loads((results / WORK / _LEDGER).read_text("utf-8")))
    except (OSError, ValueError):
        ours = set()
    for name, manifest in _manifests(results).items():
        ours |= {name, *manifest["outputs"]}
    return ours


def _refuse_foreign_files(results: Path, names: Iterable[str], ours: Collection[str]) -> None:
    for name in names:
        in_the_way = [path for path in (results / name).parents if path.is_file()]
        if name not in ours and os.path.lexists(results / name):
            in_the_way.append(results / name)
        if in_the_way:
            raise InputError(
                f"{in_the_way[0]} was not written by quakelife, and the run would replace it. "
                "Move it, or choose another --out."
            )


def _write_json(path: Path, value: Any) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(value, indent=1, ensure_ascii=False) + "\n", "utf-8")


def main(order: str, flag: str, parent: str, *folders: str) -> None:
    """Publish these folders of the work folder, and list them in the flag file."""
    end_with(int(parent))
    with plain_errors():
        show_step(PUBLISHING)
        header = json.loads(Path(order).read_bytes())
        results = Path(header.pop("results"))
        _publish(results, folders, header)
        if header["manifest"] == MANIFEST:
            _remove_stale(results, header["fingerprint"])
        Path(flag).write_text("\n".join(folders), "utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
