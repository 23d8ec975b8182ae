"""What a finished job leaves beside its tables, so that later runs can trust them."""

import hashlib
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from quakelife.steps import Note, Tables

# Unfinished output, under the work folder. Each run starts by emptying it.
SCRATCH = Path("scratch")

RECEIPT = ".receipt.json"


def file_hash(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def value_hash(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()


def holds(path: Path, digest: str) -> bool:
    """Whether a file is there, with this SHA-256."""
    return path.is_file() and file_hash(path) == digest


def write_sealed(path: Path, value: Any) -> None:
    """JSON with a hash of itself, so that a later run can tell if it is whole."""
    path.write_text(json.dumps({"kept": value, "digest": value_hash(value)}, indent=1), "utf-8")


def read_sealed(path: Path) -> Any:
    """It raises OSError if the file is missing, and ValueError if it is not as it was written."""
    match json.loads(path.read_bytes()):
        case {"kept": value, "digest": digest} if digest == value_hash(value):
            return value
    raise ValueError(f"{path} is damaged")


def planned_file(folder: Path, digest: str) -> Path:
    """Where the plan keeps the table that has this SHA-256."""
    return folder / f"{digest}.parquet"


def planned_tables(folder: Path, digests: dict[str, str]) -> Tables:
    from quakelife.tables import read_table

    return Tables({name: read_table(planned_file(folder, x)) for name, x in digests.items()})


@dataclass(frozen=True)
class Receipt:
    """A folder's notes, and the SHA-256 of its files and of all that it was built from."""

    notes: list[Note]
    outputs: dict[str, str]
    inputs: list[tuple[str, str]]
    """The user's files, by name, with those of the folders upstream."""
    upstream: dict[str, str]
    """The receipts of the folders that were read."""
    order: str

    @classmethod
    def read(cls, folder: Path) -> Self:
        stored = read_sealed(folder / RECEIPT)
        return cls(**{**stored, "notes": [Note.from_json(note) for note in stored["notes"]]})

    @classmethod
    def tables(cls, folder: Path) -> Tables:
        receipt = cls.read(folder)
        found = Tables.stored(folder, receipt.notes)
        found.inputs = [(name, digest) for name, digest in receipt.inputs]
        return found

    def write(self, folder: Path) -> None:
        stored = {**vars(self), "notes": [note.as_json() for note in self.notes]}
        write_sealed(folder / RECEIPT, stored)


def is_built(work: Path, folder: str, order: str) -> bool:
    """Whether a folder is whole, and was built by this order from its inputs as they are now."""
    try:
        receipt = Receipt.read(work / folder)
    except (OSError, ValueError, KeyError, TypeError):
        return False
    upstream = {f"{name}/{RECEIPT}": digest for name, digest in receipt.upstream.items()}
    is_current = receipt.order == order and is_whole(work, upstream)
    # A later step would read any table that it found there.
    tables = {x.relative_to(work / folder).as_posix() for x in (work / folder).rglob("*.parquet")}
    is_alone = tables <= receipt.outputs.keys()
    return is_current and is_alone and is_whole(work / folder, receipt.outputs)


def folder_hashes(folder: Path) -> dict[str, str]:
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): file_hash(path) for path in files}


def is_whole(folder: Path, hashes: dict[str, str]) -> bool:
    return all(holds(folder / name, digest) for name, digest in hashes.items())
