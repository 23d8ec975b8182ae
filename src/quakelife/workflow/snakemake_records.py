"""Snakemake's own records of past jobs. Receipts decide what is built, so none of them is needed.

Snakemake stops at a record that it cannot read, and does without one that is blank.
"""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

from snakemake.persistence import MetadataRecord

RECORDS = [Path(".snakemake", "metadata"), Path(".snakemake", "incomplete")]
_DATABASE = Path(".snakemake", "metadata.db")


def drop_damaged_records() -> None:
    """Those of the working directory. The rest stay, for users' own rules and for ``--report``."""
    for path in (path for folder in RECORDS for path in folder.rglob("*")):
        try:
            MetadataRecord.model_validate(json.loads(path.read_text("utf-8")))
        except (IsADirectoryError, FileNotFoundError):  # another run may be at work
            continue
        except ValueError:
            path.write_text("{}")  # it stays, since it may be the mark of an unfinished job
    if _DATABASE.is_file() and not _is_sound(_DATABASE):
        _DATABASE.unlink(missing_ok=True)


def _is_sound(database: Path) -> bool:
    try:
        with closing(sqlite3.connect(database)) as connection:
            return bool(connection.execute("PRAGMA quick_check").fetchone() == ("ok",))
    except sqlite3.DatabaseError as error:
        return error.sqlite_errorcode not in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)
