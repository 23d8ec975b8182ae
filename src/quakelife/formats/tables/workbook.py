"""The table in a workbook: its sheet, its header and its merged cells."""

import warnings
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, islice

import numpy as np

from quakelife.errors import InputError, nearest_hint
from quakelife.formats.tables.collector import Collector
from quakelife.formats.tables.grid import Grid, Row, is_comment
from quakelife.formats.tables.header_rows import (
    HEADER_WITHIN_LINES,
    check_above_header,
    find_header,
)
from quakelife.formats.tables.headers import Wanted
from quakelife.formats.tables.shown_units import ShownUnits
from quakelife.formats.tables.workbook_files import MergedRange, Sheet, sheets_of
from quakelife.units import Integers


def read_workbook(content: bytes, wanted: Wanted, sheet: str | None) -> Grid:
    """The one sheet that holds the table, or the sheet named."""
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions
            return _read(_chosen(sheets_of(wanted.path, content), wanted, sheet), wanted)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # the libraries let through whatever their parts raise
        raise InputError(
            f"{wanted.path}: the workbook is damaged, or has a password ({str(error)[:200]}). "
            "Save it as .xlsx or CSV."
        ) from None


def _chosen(sheets: list[Sheet], wanted: Wanted, title: str | None) -> Sheet:
    by_title = {sheet.title: sheet for sheet in sheets}
    if title and title not in by_title:
        hint = nearest_hint(title, by_title)
        raise InputError(f"{wanted.path}: `sheet` is '{title}', which the workbook lacks. {hint}")
    if title or len(sheets) == 1:
        return by_title[title or sheets[0].title]
    headers = {
        sheet.title: find_header(list(islice(sheet.rows(), HEADER_WITHIN_LINES)), wanted)
        for sheet in sheets
        if sheet.is_visible
    }
    complete = [title for title, header in headers.items() if header.is_complete]
    if len(complete) > 1:
        raise InputError(
            f"{wanted.path}: more than one sheet holds such a table ({', '.join(complete)}). "
            "Choose one with `sheet`."
        )
    return by_title[max(headers, key=lambda title: headers[title].merit)]


def _read(sheet: Sheet, wanted: Wanted) -> Grid:
    rows = sheet.rows()
    top = list(islice(rows, HEADER_WITHIN_LINES)) or [(1, [])]
    header = find_header(top, wanted)
    # A blank cell is not stored, so a header merged over the last columns would seem to end early.
    headers = [*header.cells, ""]
    collector = Collector(wanted, headers, top[header.start][0], "row")
    check_above_header(wanted, top, header, "row")
    collector.comments += [",".join(cells) for _, cells in top[: header.start] if any(cells)]
    headed = [at for at, text in enumerate(headers) if text]
    merged = [
        each
        for each in sheet.merged()
        if each.rows.start > top[header.stop - 1][0] and not _is_a_subtitle(each, headed)
    ]
    units = ShownUnits(collector)
    for number, cells in _unmerged(chain(top[header.stop :], rows), merged, headers):
        if is_comment(cells[0]):
            collector.add_comment(number, ",".join(cells), sum(map(bool, cells)))
        else:
            collector.add(number, units.written_out(number, cells))
    grid = collector.grid()
    grid.headers = {name: units.with_currency(name, text) for name, text in grid.headers.items()}
    for name, position in collector.kept.items():
        if ranges := [each.rows for each in merged if position in each.columns]:
            grid.sharing[name] = _rows_sharing(grid.lines, ranges)
    return grid


def _is_a_subtitle(merged: MergedRange, headed: list[int]) -> bool:
    """One that goes across the whole table is a title or a footnote, and no column's value."""
    return len(headed) > 1 and all(at in merged.columns for at in headed)


def _unmerged(rows: Iterable[Row], merged: list[MergedRange], headers: list[str]) -> Iterator[Row]:
    """Rows as wide as the header, in which each cell of a merged range has the range's value.

    A row with nothing of its own is only the lower half of a tall one, and is left out.
    """
    starting: dict[int, list[MergedRange]] = defaultdict(list)
    for each in merged:
        starting[each.rows.start].append(each)
    width = len(headers)
    covering: dict[int, tuple[range, str]] = {}  # by column
    for number, cells in rows:
        if not any(cell.strip() for cell in cells):
            continue
        cells = (cells + [""] * width)[:width]  # a cell beside the table shifts nothing
        for each in starting.get(number, ()):
            for at in range(each.columns.start, min(each.columns.stop, width)):
                if headers[at]:
                    covering[at] = each.rows, cells[each.columns.start]
        for at, (covered, text) in covering.items():
            if number in covered:
                cells[at] = text
        yield number, cells


def _rows_sharing(lines: Integers, ranges: list[range]) -> Integers:
    """For each row, how many rows are in its range. That is 1 outside any."""
    counts = np.ones(len(lines), np.int64)
    for first, stop in np.searchsorted(lines, [(each.start, each.stop) for each in ranges]):
        counts[first:stop] = stop - first
    return counts
