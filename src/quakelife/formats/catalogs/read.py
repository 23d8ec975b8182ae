"""Reading one catalog file, of a format recognised from its content."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from quakelife.formats.catalogs import bulletins
from quakelife.formats.catalogs.columns import COLUMNS, RUNS, VAGUE
from quakelife.formats.catalogs.events import BAD_ROW, to_events
from quakelife.formats.catalogs.jma import is_jma, read_jma
from quakelife.formats.catalogs.kinds import settle_types
from quakelife.formats.catalogs.line_lists import line_list_of, read_line_list
from quakelife.formats.catalogs.magnitudes import MAGNITUDE_COLUMNS
from quakelife.formats.catalogs.options import CatalogOptions
from quakelife.formats.catalogs.quakeml import is_quakeml, read_quakeml
from quakelife.formats.tables.bad_rows import BadRows
from quakelife.formats.tables.header_units import header_key
from quakelife.formats.tables.headers import Wanted
from quakelife.formats.tables.table import UserTable, is_binary_table, parse_table
from quakelife.formats.tables.text import naming_the_encoding, read_bytes, to_utf8
from quakelife.messages import Doubt, Message, about, at_lines

__all__ = ["Catalog", "ParsedCatalog", "read_catalog"]

# More bad rows than these show a fault of the whole file, such as a wrong unit.
_FEW_BAD_ROWS, _BAD_SHARE, _MOST_BAD_ROWS = 2, 0.05, 1000
_MOST_WARNINGS = 20


@dataclass(frozen=True)
class ParsedCatalog:
    """Events, with what the user should know about them."""

    events: pd.DataFrame
    notes: list[Message]
    warnings: list[Message]


class _Cells(NamedTuple):
    """A file's table, with the zone that its format prescribes, and the rest for `to_events`."""

    table: UserTable
    zone: str | None
    stated: Collection[str] = ()
    has_marks: bool = False


def read_catalog(path: Path, options: CatalogOptions | None = None) -> ParsedCatalog:
    """One event for each row of the file, in the file's order, with times in UTC.

    A few rows that cannot be read are unused, each with a warning. Many are an error.
    """
    options = options or CatalogOptions()
    bad_rows = BadRows(path, most=_MOST_BAD_ROWS, may_leave_out=True)
    table, zone, stated, has_marks = _read_cells(path, options, bad_rows)
    events = _with_bad_rows(to_events(table, options, zone, stated, has_marks), table, bad_rows)
    lacking = ["depth_km", "magnitude_type", "event_type"]
    notes = table.final_notes(
        lacking if table.has("time") or table.has("hour") else [*lacking, "time"]
    )
    warnings: list[Message] = [note for note in notes if isinstance(note, Doubt)]
    return ParsedCatalog(events, [note for note in notes if note not in warnings], warnings)


def _read_cells(path: Path, options: CatalogOptions, bad_rows: BadRows) -> _Cells:
    notes: list[Message] = []
    content = read_bytes(path)
    if is_binary_table(content):
        return _table_cells(path, content, options, bad_rows)
    content = to_utf8(path, content, options.table.encoding, notes)
    cells = _agency_cells(path, content, bad_rows)
    if cells is None:
        with naming_the_encoding(notes):
            cells = _table_cells(path, bulletins.with_one_magnitude(content), options, bad_rows)
    cells.table.notes[:0] = notes
    return cells


def _table_cells(path: Path, content: bytes, options: CatalogOptions, bad_rows: BadRows) -> _Cells:
    wanted = Wanted(
        path,
        COLUMNS,
        ("latitude", "longitude"),
        options.table.columns,
        keep_others=False,
        runs=RUNS,
        bad_rows=bad_rows,
        one_of=[("time", "date", "year"), MAGNITUDE_COLUMNS],
        vague=VAGUE,
        has_remarks=True,
    )
    table = parse_table(content, wanted, options.table)
    settle_types(table, wanted.stated_columns)
    zone = "UTC" if _keeps_utc(table, content[:20_000]) else None
    return _Cells(table, zone, wanted.stated_columns, has_marks=True)


def _agency_cells(path: Path, content: bytes, bad_rows: BadRows) -> _Cells | None:
    """The formats that are no tables."""
    if is_jma(content):
        return _Cells(read_jma(path, content, bad_rows), "JST")
    if is_quakeml(content):
        return _Cells(read_quakeml(path, content, bad_rows), "UTC", has_marks=True)
    if bulletins.is_ndk(content):
        return _Cells(bulletins.read_ndk(path, content, bad_rows), "UTC")
    if bulletins.is_isf(content):
        return _Cells(bulletins.read_isf(path, content, bad_rows), "UTC")
    if layout := line_list_of(content):
        table = read_line_list(path, content, layout, bad_rows)
        return _Cells(table, "JST") if layout.is_jma else _Cells(table, None, has_marks=True)
    return None


def _keeps_utc(table: UserTable, head: bytes) -> bool:
    """FDSN text and the tables of NOAA, ISC, hmtk and SCEDC are in UTC without saying so."""
    if "(" in table.header("time"):
        return False
    has_sign = any(x in head for x in (b"smajax", b"SemiMajor90", b"DEPFIX", b"#YYY/MM/DD"))
    is_noaa = (
        header_key(table.header("minute")) == "mn" and table.header("place") == "Location Name"
    )
    is_noaa |= table.header("magnitude") == "EQ_PRIMARY"
    return has_sign or is_noaa or header_key(table.header("place")) == "eventlocationname"


def _with_bad_rows(events: pd.DataFrame, table: UserTable, bad_rows: BadRows) -> pd.DataFrame:
    """With an unused row for each line that gave no cells. Too many bad rows are an error."""
    if not (count := len(bad_rows)):
        return events
    lines = pd.Index(events["line"]).union(pd.Index(bad_rows.lines()))
    if count > max(_FEW_BAD_ROWS, _BAD_SHARE * len(lines)) or 2 * count >= len(lines):
        bad_rows.raise_any()
    name, word = table.path.name, table.grid.row_word
    grouped = list(bad_rows.grouped().items())
    for alike, cause in grouped[:_MOST_WARNINGS]:
        doubt = Doubt("catalog.bad_row", cause=cause, count=len(alike))
        table.notes.append(about(at_lines(name, alike, word), doubt))
    if more := sorted({line for alike, _ in grouped[_MOST_WARNINGS:] for line in alike}):
        table.notes.append(about(at_lines(name, more, word), Doubt("catalog.more_bad_rows")))
    texts = {name: "" for name, kind in events.dtypes.items() if kind == "str"}
    whole = events.set_index("line").reindex(lines).reset_index(names="line")
    whole = whole.fillna(texts | {"file": name, "reason": BAD_ROW})
    return whole.assign(used=whole["reason"] == "")[events.columns]


Catalog = ParsedCatalog  # its released name
