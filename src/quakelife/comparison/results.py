"""A finished results folder, as ``diff`` reads it."""

from dataclasses import dataclass
from pathlib import Path
from typing import Self

import pandas as pd

from quakelife.comparison.settings import Manifest
from quakelife.errors import InputError
from quakelife.tables import read_table
from quakelife.workflow.publish import MANIFEST, read_manifest
from quakelife.workflow.records import file_hash


@dataclass(frozen=True)
class ComparedRun:
    """``tables`` holds the hash of each table as it is now, by a name such as hazard/curves."""

    folder: Path
    manifest: Manifest
    tables: dict[str, str]

    @classmethod
    def open(cls, folder: Path) -> Self:
        """A results folder, or a study with one called results."""
        if not (folder / MANIFEST).is_file() and (folder / "results" / MANIFEST).is_file():
            folder /= "results"
        manifest = _manifest(folder)
        names = [name for name in manifest["outputs"] if name.endswith(".parquet")]
        if lost := [name for name in names if not (folder / name).is_file()]:
            raise InputError(f"{folder / lost[0]} is missing. Run the study again to rebuild it.")
        hashes = {name.removesuffix(".parquet"): file_hash(folder / name) for name in names}
        return cls(folder, manifest, hashes)

    def read(self, table: str) -> pd.DataFrame:
        return read_table(self.folder / f"{table}.parquet")


def _manifest(folder: Path) -> Manifest:
    path = folder / MANIFEST
    if not path.is_file():
        raise InputError(
            f"{folder}: there is no {MANIFEST}. Name the results folder of a finished run."
        )
    if not (manifest := read_manifest(path)):
        raise InputError(f"{path} is damaged, or not quakelife's. Run the study again.")
    return manifest
