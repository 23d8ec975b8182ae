"""Origin times in UTC, from whichever columns a catalog has."""

import re
from datetime import tzinfo

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from quakelife.errors import InputError
from quakelife.formats.catalogs.columns import COLUMNS, ZONE_OF_HEADER
from quakelife.formats.catalogs.options import CatalogOptions
from quakelife.formats.tables.dates import Parts, read_dates, read_month
from quakelife.formats.tables.decimal_years import decimal_year_parts
from quakelife.formats.tables.grid import as_cells, distinct, map_text, may_hold
from quakelife.formats.tables.header_units import header_key, split_qualifier
from quakelife.formats.tables.table import UserTable
from quakelife.formats.tables.zones import fixed_zone, parse_zone
from quakelife.messages import Doubt, Message
from quakelife.times import PARTS, Times
from quakelife.units import Floats

# Agencies write 24:00 and round seconds up past 59, so the clock's parts may overflow a little.
_BOUNDS: dict[str, tuple[int, float]] = {"year": (-9999, 2999), "month": (0, 12), "day": (0, 31)}
_BOUNDS |= {"hour": (0, 24), "minute": (0, 60), "second": (0, 99.999)}


def origin_times(table: UserTable, options: CatalogOptions, zone: str | None) -> Times:
    """``zone`` is the one that the file's format prescribes, if any."""
    if not any(table.has(column) for column in ("date", "time", "year")):
        raise InputError(
            f"{table.path}: there is no 'time', 'date' or 'year' column. Add one, or name its "
            "header with `columns: {time: HEADER}`."
        )
    parts = _written_parts(table, options)
    if "hour" in parts and "year" not in parts:
        raise InputError(
            f"{table.path}: '{table.header('time')}' holds only times of day, and there is no "
            "'date' column. Add one, or name its header with `columns: {date: HEADER}`."
        )
    unknown = np.full(len(table), np.nan)
    for name, (low, high) in _BOUNDS.items():
        values = parts.setdefault(name, unknown)
        odd = (values < low) | (values > high)
        if name != "second" and table.has(name):
            odd |= np.floor(values) < values
        kind = "number" if name == "second" else "whole number"
        order = ", or set `date_order`" * (name == "month" and not table.has("month"))
        for row in np.flatnonzero(odd).tolist():
            bounds = f"must be a {kind} from {low} to {int(high)}"
            table.refuse([row], f"{name} {values[row]:g} {bounds}. Correct it{order}.")
        parts[name] = np.where(odd, np.nan, values) if odd.any() else values
    for name in ("month", "day"):
        if (zero := parts[name] == 0).any():
            parts[name] = np.where(zero, np.nan, parts[name])
    local = Times(*(parts[name] for name in PARTS))
    for row in np.flatnonzero(
        local.impossible_days() & ~np.isnan(local.year + local.month)
    ).tolist():
        year, month, day = (int(parts[name][row]) for name in PARTS[:3])
        table.refuse([row], f"month {month} of {year} has no day {day}. Correct the date.")
    _check_short_years(table, local.year)
    offsets = parts.get("offset_minutes", unknown)
    return local.to_utc(_offsets(table, local, offsets, options.timezone or zone))


def _written_parts(table: UserTable, options: CatalogOptions) -> Parts:
    """Dates and times written as text come first. Columns of single parts fill their gaps."""
    _convert_epoch_times(table)
    _restore_zeros(table)
    parts: Parts = {}
    for column in filter(table.has, ("date", "time")):
        found = read_dates(table, column, options.date_order)
        if column == "time":
            _check_against_date(table, parts, found)
        _overlay(parts, found)
    for group in (PARTS[:3], PARTS[3:]):
        has_gaps = group[0] not in parts or np.isnan(parts[group[0]]).any()
        if table.has(group[0]) and has_gaps:
            if table.has(group[2]) and not table.has(group[1]):
                raise InputError(
                    f"{table.path}: there is a {group[2]} column but no {group[1]} column. Add "
                    f"it, or name its header with `columns: {{{group[1]}: HEADER}}`."
                )
            single = {name: _single_part(table, name) for name in group}
            if "year" in single:
                single |= _from_decimal_years(table, single)
            _overlay(single, {name: parts[name] for name in group if name in parts})
            parts = single | parts | {name: single[name] for name in group}
    return parts


def _overlay(under: Parts, over: Parts) -> None:
    """Replace whole dates and whole times of day, in the rows where ``over`` has them."""
    for group in (PARTS[:3], [*PARTS[3:], "offset_minutes"]):
        if group[0] not in over:
            continue
        rows = ~np.isnan(over[group[0]])
        for name in group:
            if name in under:
                under[name] = np.where(rows, over.get(name, np.nan), under[name])
            elif name in over:
                under[name] = over[name]


def _check_against_date(table: UserTable, dates: Parts, times: Parts) -> None:
    """0546 reads as a year, and a spreadsheet dates a bare time 1899. Neither is the date."""
    if "year" not in times or not (table.has("date") or table.has("year")):
        return
    bare = ~np.isnan(times["year"]) & np.isnan(times.get("month", np.nan))
    rows = np.flatnonzero(bare & (times["year"] != dates.get("year", np.nan)))
    table.refuse_cells(rows, "time", "is not a time of day. Write it as 05:46 or 05:46:52.")
    weights = {"year": 372, "month": 31, "day": 1}
    apart = sum(
        weight * (times.get(name, np.nan) - dates.get(name, np.nan))
        for name, weight in weights.items()
    )
    rows = np.flatnonzero(np.abs(apart) > 4)  # zones differ by a day, even on 1 March
    cause = "is on another day than the date beside it. Keep only its time of day."
    table.refuse_cells(rows, "time", cause)


def _restore_zeros(table: UserTable) -> None:
    """A spreadsheet turns the time 054652 into 54652. Its neighbours show what it was."""
    if table.has("date") and table.has("time") and not may_hold(cells := table.cells("time"), ":"):
        is_bare = pc.all(pc.match_substring_regex(cells, r"^(\d{1,6}(\.\d+)?)?$")).as_py()
        if is_bare and pc.any(pc.match_substring_regex(cells, r"^\d{6}")).as_py():
            table.grid.cells["time"] = map_text(
                cells, lambda cell: cell and "0" * (6 - len(cell.partition(".")[0])) + cell
            )


def _from_decimal_years(table: UserTable, parts: Parts) -> Parts:
    """Beside a month, as in ZMAP, a decimal year gives only the year, which rounding may pass."""
    year, month = parts["year"], parts["month"]
    if not (np.floor(year) < year).any():
        return {}
    year, month = year.clip(-1e5, 1e5), month.clip(0, 13)  # such values are refused later
    if not table.has("month"):
        return decimal_year_parts(table, "year", year)
    whole = np.where(month > 0, np.round(year - (month - 0.5) / 12), np.floor(year))
    is_apart = (month > 0) & (year % 1 > 0) & (np.abs(year - whole - (month - 0.5) / 12) > 0.15)
    table.refuse_cells(
        np.flatnonzero(is_apart), "year", "is not in the month beside it. Correct one."
    )
    return {"year": np.where((year % 1 == 0) & (month > 1) & (month < 12), year, whole)}


def _single_part(table: UserTable, name: str) -> Floats:
    style = table.number_style(name, -np.inf, np.inf)

    def read(cell: str) -> float:
        return read_month(cell) if name == "month" else style.read(cell.rstrip("年日時分秒"))

    return table.values(name, style, read)


def _check_short_years(table: UserTable, year: Floats) -> None:
    short = (year >= 0) & (year < 100)
    if short.any() and not ((year < 0) | (year >= 100) & (year < 1000)).any():
        for row in np.flatnonzero(short).tolist():
            table.refuse([row], f"year {year[row]:g} seems to lack its century. Write it in full.")


def _convert_epoch_times(table: UserTable) -> None:
    """USGS's GeoJSON counts milliseconds from 1970."""
    for column in filter(
        table.has, ("time", "updated") if table.grid.row_word == "feature" else ()
    ):
        cells = table.cells(column)
        whole = pc.match_substring_regex(cells, r"^-?\d{1,14}$")
        if pc.any(pc.match_substring_regex(cells, r"^-?\d{9,14}$")).as_py():
            counts = pc.if_else(whole, cells, None).cast(pa.int64())
            stamps = as_cells(counts.cast(pa.timestamp("ms", "UTC")))
            table.grid.cells[column] = pc.if_else(whole, stamps, cells)


def _offsets(table: UserTable, local: Times, written: Floats, stated: str | None) -> Floats:
    """Minutes ahead of UTC: from the cell, the row, the setting, the format, or the header."""
    if not np.isnan(written).any():
        return written
    offsets = written.copy()
    if table.has("timezone") and table.grid.row_word != "feature":  # USGS's tz is only a label
        names, which = distinct(table.cells("timezone"))
        for index, name in enumerate(names):
            if name and (rows := (which == index) & np.isnan(offsets)).any():
                try:
                    offsets[rows] = local.zone_offsets(parse_zone(name))[rows]
                except ValueError as error:
                    table.refuse(np.flatnonzero(rows), f"{error}.")
    lacking = np.isnan(offsets) & ~np.isnan(local.hour)
    zone = parse_zone(stated) if stated else _zone_of_headers(table)
    if lacking.any() and zone:
        offsets = np.where(lacking, local.zone_offsets(zone), offsets)
    elif lacking.any():
        is_local = re.search(r"(?i)local|\b[a-z]{1,2}[sd]t\b", table.header("time"))
        note = (Doubt if is_local else Message)("catalog.no_zone", count=lacking.sum())
        table.note(note)
    return np.where(np.isnan(offsets), 0.0, offsets)


def _zone_of_headers(table: UserTable) -> tzinfo | None:
    time, date, hour = (_zone_of(table.header(column)) for column in ("time", "date", "hour"))
    if time and date and time != date:
        raise InputError(
            f"{table.path}: '{table.header('date')}' and '{table.header('time')}' are in two "
            "zones, so the day is in doubt. Give both in one."
        )
    rivals = {header_key(x) for x in table.grid.unread} & set(map(header_key, COLUMNS["time"]))
    if time and rivals and table.has("date") and not date:
        table.note_reading("date", time.tzname(None) or "")
    return time or date or hour


def _zone_of(header: str) -> tzinfo | None:
    (name, qualifier), key = split_qualifier(header), header_key(header)
    words = (qualifier, ZONE_OF_HEADER.get(name, ""), key[:3], "utc" * key.endswith("utc"))
    return next(filter(None, map(fixed_zone, words)), None)
