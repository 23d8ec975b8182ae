"""Numbers that stand for "unknown": those that cannot be real, and those that the file betrays."""

import re

import numpy as np
import pyarrow.compute as pc

from quakelife.formats.tables.grid import Cells, may_hold
from quakelife.formats.tables.table import UserTable
from quakelife.messages import Message
from quakelife.units import Flags, Floats

_NINES = re.compile(r"-?9+(\.9+|\.0)?")
_CLOCK = r"^(-1|-9+|99+)(\.[09]*)?$"
_OF_COLUMNS = dict.fromkeys(["month", "day", "hour", "minute", "second"], _CLOCK)
_OF_COLUMNS |= {"latitude": r"^-?99+(\.[09]*)?$", "longitude": r"^-?999+(\.[09]*)?$"}
# A measured value has neighbours: within this much of a unit, or of these kilometres.
_MAGNITUDE_GAP, _MAGNITUDE_NEAR = 2.0, 0.55
_DEPTH_GAP_KM, _DEPTH_NEAR_KM = 35.0, 5.0
_SCALES_APART = 1.5
_NO_SCALE = "^(n|un|m?unk)$"


def blank_nines(table: UserTable) -> None:
    """Empty the cells, such as a month of 99, that no time or place can have."""
    for column in filter(table.has, _OF_COLUMNS):
        cells = table.grid.cells[column]
        if may_hold(cells, "9-") and (rows := _matching(cells, _OF_COLUMNS[column])).any():
            _note(table, column, cells[int(rows.argmax())].as_py(), rows)
            table.grid.cells[column] = pc.if_else(rows, "", cells)


def _matching(cells: Cells, pattern: str) -> Flags:
    rows = np.array(pc.or_(pc.starts_with(cells, "99"), pc.starts_with(cells, "-")))
    rows[rows] = np.asarray(pc.match_substring_regex(pc.filter(cells, rows), pattern))
    return rows


def known_magnitudes(
    table: UserTable, columns: dict[str, Floats], scales: Cells
) -> dict[str, Floats]:
    """Each column with NaN for its placeholders. A catalog of microearthquakes keeps its 0."""
    real = {
        column: _without(table, column, x, [*_nines(x, (x <= -9) | (x > 9.8)), *x[x == 10][:1]])
        for column, x in columns.items()
    }
    known = {}
    for column, values in real.items():
        others = [np.where(x == 0, np.nan, x) for name, x in real.items() if name != column]
        low = np.unique(values[values <= 0]).tolist()
        marks = [
            x for x in (low if len(low) <= 3 else (0, -1)) if _is_no_magnitude(x, values, others)
        ]
        known[column] = values = _without(table, column, values, marks)
        if (rows := values == 0).any():
            rows &= np.asarray(pc.match_substring_regex(scales, _NO_SCALE, ignore_case=True))
            known[column] = np.where(rows, np.nan, values)
            _note(table, column, "0", rows)
    return known


def _is_no_magnitude(mark: float, values: Floats, other_scales: list[Floats]) -> bool:
    if not (rows := values == mark).any():
        return False
    apart = np.abs(np.concatenate([[], *(each[rows] for each in other_scales)]) - mark)
    is_belied = (apart > _SCALES_APART).sum() > (apart <= _SCALES_APART).sum()
    gaps = np.abs(values[~np.isin(values, [0, -1] if mark in (0, -1) else [mark])] - mark)
    is_alone = (gaps < _MAGNITUDE_GAP).sum() < rows.sum() and not (gaps <= _MAGNITUDE_NEAR).any()
    return bool(is_belied or is_alone or _piles_up(rows, gaps, _MAGNITUDE_NEAR))


def _piles_up(rows: Flags, gaps: Floats, near: float) -> bool:
    return bool(rows.sum() > 3 + 3 * (gaps <= near).sum())


def known_depths(
    table: UserTable, depths_km: Floats, factor: float, has_zero_marks: bool
) -> Floats:
    """``factor`` turned the cells into km. ``has_zero_marks`` says that 0 is no magnitude here."""
    written = (depths_km / factor).round(6)
    is_odd = (written < 0) | (written >= 99)
    marks = [*_nines(written, is_odd), *([-1.0] if (written == -1).any() else [])]
    rest = depths_km[~np.isin(written, marks) & ~np.isnan(written)]
    is_upward = (rest < 0).sum() > (rest > 0).sum()
    rest = -rest if is_upward else rest
    found = []
    for mark in marks:
        depth_km, rows = mark * factor * (-1 if is_upward else 1), written == mark
        gaps = np.abs(rest - depth_km)
        is_deepest = not (rest > depth_km - _DEPTH_GAP_KM).any()
        is_alone = is_deepest and (rows.sum() > 1 or mark % 1 != 0)
        if depth_km < 0:  # above sea level, as only a few are, and not by far
            is_mark = depth_km <= -9 or abs(mark) >= 999 or not ((rest < 1) & (rest != 0)).any()
        else:
            is_deep = depth_km > 90 and (is_alone or _piles_up(rows, gaps, _DEPTH_NEAR_KM))
            is_mark = depth_km > 800 or is_deep
        if is_mark:
            found.append(mark)
        elif depth_km > 90 and not (gaps < _DEPTH_GAP_KM).any():
            table.note_rows(rows, Message("catalog.lone_depth", depth=mark))
    if (rows := written == 0).any() and not ((rest > 0) & (rest < _DEPTH_NEAR_KM)).any():
        if has_zero_marks or not rest.any():
            found.append(0.0)
        else:
            table.note_rows(rows, Message("catalog.lone_depth", depth=0))
    return _without(table, "depth_km", written, found) * factor if found else depths_km


def _nines(values: Floats, among: Flags) -> list[float]:
    return [x for x in np.unique(values[among]).tolist() if _NINES.fullmatch(repr(x))]


def _without(table: UserTable, column: str, values: Floats, marks: list[float]) -> Floats:
    for mark in marks:
        _note(table, column, f"{mark:g}", values == mark)
    return np.where(np.isin(values, marks), np.nan, values) if marks else values


def _note(table: UserTable, column: str, mark: str, rows: Flags) -> None:
    if rows.any():
        table.note_rows(
            rows, Message("reading.unknown_mark", mark=mark, header=table.header(column))
        )
