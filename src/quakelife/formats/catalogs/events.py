"""From a catalog's cells to events, each used or with the reason why not."""

import math
import re
from collections.abc import Collection
from functools import partial

import numpy as np
import pandas as pd
import pyarrow as pa

from quakelife.formats.catalogs import kinds
from quakelife.formats.catalogs.magnitudes import magnitudes
from quakelife.formats.catalogs.options import CatalogOptions
from quakelife.formats.catalogs.origin_times import origin_times
from quakelife.formats.catalogs.placeholders import blank_nines, known_depths
from quakelife.formats.tables.grid import Cells, chosen, distinct, is_blank, repeated
from quakelife.formats.tables.numbers import NumberStyle
from quakelife.formats.tables.table import UserTable
from quakelife.messages import Doubt, Message, name_lines, sentences
from quakelife.times import PARTS
from quakelife.units import Floats

BAD_ROW, DUPLICATE, NO_EPICENTRE = "bad row", "duplicate", "no epicentre"

_DEPTH_BOUNDS_KM = (-10.0, 800.0)
_MOST_REASONS = 50


def to_events(
    table: UserTable,
    options: CatalogOptions,
    zone: str | None,
    stated: Collection[str] = (),
    has_marks: bool = True,
) -> pd.DataFrame:
    """One event for each row. What the user should know is added to the table's notes.

    ``stated`` are the columns that the user chose. Without ``has_marks``, each number is real.
    """
    if has_marks:
        blank_nines(table)
    latitude, longitude = table.coordinates(blank=math.nan)
    magnitude, magnitude_type, has_zero_marks = magnitudes(table, "magnitude" in stated, has_marks)
    times = origin_times(table, options, zone)
    depths_km = _depths_km(table, has_marks, has_zero_marks)
    missing = {
        "no date": times.year,
        NO_EPICENTRE: np.where((latitude == 0) & (longitude == 0), np.nan, latitude + longitude),
        "no magnitude": magnitude,
    }
    reason = _reasons(table, missing)
    columns = {
        "file": repeated(table.path.name, len(table)),
        "line": table.lines,
        "event_id": table.cells("event_id"),
        **{part: _whole(getattr(times, part)) for part in PARTS[:-1]},
        "second": times.second,
        "decimal_year": times.decimal_year(),
        "latitude": latitude,
        "longitude": longitude,
        "depth_km": depths_km,
        "magnitude_reported": magnitude,
        "magnitude_type": magnitude_type,
        "place": table.cells("place"),
        "used": is_blank(reason),
        "reason": reason,
        "updated": table.cells("updated"),
    }
    texts = {name: pd.array(c, "str") for name, c in columns.items() if isinstance(c, pa.Array)}
    return pd.DataFrame(columns | texts, copy=False)


def _whole(values: Floats) -> pd.arrays.IntegerArray:
    unknown = np.isnan(values)
    with np.errstate(invalid="ignore"):  # what NaN becomes is hidden by the mask
        return pd.arrays.IntegerArray(values.astype(np.int64), unknown)


def _depths_km(table: UserTable, has_marks: bool, has_zero_marks: bool) -> Floats:
    if not table.has("depth_km"):
        table.note(Message("catalog.no_depths"))
    style = table.number_style("depth_km", -_DEPTH_BOUNDS_KM[1], _DEPTH_BOUNDS_KM[1])
    depth = table.values("depth_km", style, partial(_depth, style))
    if has_marks:
        depth = known_depths(table, depth, style.factor, has_zero_marks)
    up, down = int((depth < 0).sum()), int((depth > 0).sum())
    if up and (not down or (up > down and np.nanmin(depth) < _DEPTH_BOUNDS_KM[0])):
        note = Message("catalog.depths_mostly_negative" if down else "catalog.depths_all_negative")
        table.note(note)
        depth = np.abs(depth)
    table.refuse_cells(
        np.flatnonzero(depth > _DEPTH_BOUNDS_KM[1]),
        "depth_km",
        "is deeper than any earthquake. Correct it or, if depths are in metres, head the column "
        "'depth (m)'.",
    )
    return table.checked("depth_km", depth, *_DEPTH_BOUNDS_KM, blank=math.nan)


def _depth(style: NumberStyle, cell: str) -> float:
    """A letter after the number, as in 33N or 10G, says how the depth was fixed."""
    flagged = re.fullmatch(r"([\d.]{1,9}) ?[NGDFdf*]", cell)
    return 0.0 if cell == "ごく浅い" else style.read(flagged[1] if flagged else cell)


def _reasons(table: UserTable, missing: dict[str, Floats]) -> Cells:
    """Why each row is unused, or an empty string. Each reason is counted in a note."""
    reasons, which = {"": 0}, np.zeros(len(table), np.int64)
    for reason, values in reversed(missing.items()):
        which[np.isnan(values)] = reasons.setdefault(reason, len(reasons))
    for column in filter(table.has, ("reason", "event_type", "status")):
        texts, text_of_row = distinct(table.cells(column))
        found = [reasons.setdefault(_reason(column, text), len(reasons)) for text in texts]
        own = np.array(found, np.int64)[text_of_row]
        which = np.where(own > 0, own, which)
    if table.bad_rows:
        is_bad = np.isin(table.lines, table.bad_rows.lines())
        which[is_bad] = reasons.setdefault(BAD_ROW, len(reasons))
    names = list(reasons)
    for index in (np.flatnonzero(np.bincount(which)[1:]) + 1)[:_MOST_REASONS].tolist():
        _note_unused(table, names[index], table.lines[which == index].tolist())
    return chosen(names, which) if which.any() else repeated("", len(table))


def _reason(column: str, cell: str) -> str:
    kind = kinds.kind_name(cell)
    if column == "reason":  # as `catalog show` wrote it
        return kind if kind.startswith((kinds.NOT_AN_EARTHQUAKE, BAD_ROW, DUPLICATE)) else ""
    is_out = kind in kinds.DELETED if column == "status" else not kinds.is_earthquake(kind)
    return f"{kinds.NOT_AN_EARTHQUAKE}: {kind}" if is_out else ""


def _note_unused(table: UserTable, reason: str, lines: list[int]) -> None:
    if reason == BAD_ROW:  # each gets a warning of its own
        return
    kind = reason.removeprefix(f"{kinds.NOT_AN_EARTHQUAKE}: ")
    note = Message(
        "catalog.unused_rows",
        count=len(lines),
        reason=reason if kind == reason else Message("catalog.not_an_earthquake", kind=kind),
        lines=name_lines(lines, table.grid.row_word),
    )
    if kind != reason and not kinds.is_known(kind):
        note = sentences(note, Doubt("catalog.if_earthquakes"))
    table.note(note)
