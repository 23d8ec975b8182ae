"""Adding fetched events to a study as a new file."""

import csv
import os
import re
from collections.abc import Callable, Sequence
from datetime import UTC, datetime, timedelta
from fnmatch import fnmatchcase
from itertools import count
from pathlib import Path

import pandas as pd

from quakelife.errors import InputError
from quakelife.formats.catalogs.fdsn_answers import Row, count_events
from quakelife.formats.catalogs.kinds import NOT_AN_EARTHQUAKE
from quakelife.formats.catalogs.read import ParsedCatalog, read_catalog
from quakelife.formats.formulas import inert
from quakelife.times import DAYS_PER_YEAR, PARTS

_VALUES = [*PARTS, "latitude", "longitude", "depth_km", "magnitude_reported", "magnitude_type"]
_NUMBER_OR_DASHES = re.compile(r" *[-+]*(?:[\d.]+(?:e[-+]?\d+)?|nan|inf)? *", re.I)


def as_datetime(decimal_year: float) -> datetime:
    """Good to a day."""
    year = max(int(decimal_year), 1000)
    return datetime(year, 1, 1, tzinfo=UTC) + timedelta(int(decimal_year % 1 * DAYS_PER_YEAR))


def update_name(now: datetime, copy: int = 1) -> str:
    """Later names sort later, so the newest of two updates wins a tie."""
    return f"update_{now:%Y-%m-%d_%H%M%S}{f'_{copy}' * (copy > 1)}.csv"


def folder_for(name: str, patterns: Sequence[Path]) -> Path | None:
    """The first folder in which one of the study's folders or wildcards would find a new file."""
    for pattern in patterns:
        if pattern.is_dir():
            return pattern
        folder = pattern.parent.parent if pattern.parent.name == "**" else pattern.parent
        if folder.is_dir() and not pattern.is_file() and fnmatchcase(name, pattern.name):
            return folder
    return None


def save_if_new(
    rows: list[Row],
    known: pd.DataFrame,
    folder: Path,
    now: datetime,
    tell: Callable[[str], None] = lambda _: None,
) -> tuple[Path | None, int]:
    """The new file and how many of its events are new or revised. With none, there is no file.

    The file appears whole or not at all, and never in place of another.
    """
    if not rows:
        return None, 0
    draft = folder / f".{update_name(now)}.{os.getpid()}"
    try:
        _write(draft, rows, now)
        fetched = _read_back(draft)
        fresh = _count_fresh(fetched.events, known)
        path = _publish(draft, now) if fresh else None
        name = path.name if path else "the service's answer"
        for warning in fetched.warnings:
            tell(f"Warning: {warning.replace(draft.name, name)}")
        return path, fresh
    except OSError as error:
        raise InputError(
            f"{folder}: cannot write the update ({error.strerror}). Check the folder's permissions "
            "and free space."
        ) from None
    finally:
        draft.unlink(missing_ok=True)


def _write(path: Path, rows: list[Row], now: datetime) -> None:
    """FDSN text has no time of revision, so its rows get the time of the download."""
    stamped = [row if "updated" in row else row | {"updated": f"{now:%FT%TZ}"} for row in rows]
    headers = list(dict.fromkeys(header for row in stamped for header in row))
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(map(inert, headers))
        writer.writerows([_cell(row.get(header, "")) for header in headers] for row in stamped)
        file.flush()
        os.fsync(file.fileno())


def _cell(text: str) -> str:
    """Users open these files in spreadsheets. Numbers, and dashes for no value, are read back."""
    return text if _NUMBER_OR_DASHES.fullmatch(text) else inert(text)


def _read_back(path: Path) -> ParsedCatalog:
    try:
        return read_catalog(path)
    except InputError as error:
        cause = str(error).removeprefix(str(path)).lstrip(",: ").partition("\n")[0]
        raise InputError(f"Nothing was written. In the service's answer, {cause}") from None


def _count_fresh(fetched: pd.DataFrame, known: pd.DataFrame) -> int:
    recent = known[known["year"].fillna(0).isin(fetched["year"].fillna(0))]
    both = [
        events[_VALUES].assign(other=events["reason"].str.startswith(NOT_AN_EARTHQUAKE))
        for events in (recent, fetched)
    ]
    is_fresh = ~pd.concat(both).duplicated().to_numpy()[len(recent) :]
    return count_events({"id": event_id} for event_id in fetched["event_id"][is_fresh])


def _publish(draft: Path, now: datetime) -> Path:
    names = (draft.with_name(update_name(now, copy)) for copy in count(1))
    path = next(path for path in names if not os.path.lexists(path))
    try:
        os.link(draft, path)  # unlike a rename, it cannot replace a file that has just appeared
    except FileExistsError:
        return _publish(draft, now)
    except OSError:  # a file system without links
        draft.rename(path)
    return path
