"""The sheets of .xlsx, .xls and .ods files, each through its library, as rows of text."""

import datetime as dt
import re
import zipfile
from collections.abc import Callable, Iterator
from functools import cache, partial
from io import BytesIO, StringIO
from itertools import repeat
from pathlib import Path
from typing import Any, NamedTuple

from quakelife.formats.limits import (
    MAX_DOCUMENT_BYTES,
    MAX_WORKBOOK_ROWS,
    check_shape,
    check_size,
)
from quakelife.formats.tables.grid import Row
from quakelife.formats.tables.text import plain

XLS_MARK = b"\xd0\xcf\x11\xe0"
_SECONDS = {"D": 86_400, "H": 3600, "M": 60, "S": 1}


class NumberWithUnit(str):
    """A number as text, with the words that its format writes after it, such as m or 千円."""

    unit: str


class MergedRange(NamedTuple):
    """A range of merged cells. Rows are counted from 1, as in a spreadsheet, and columns from 0."""

    rows: range
    columns: range


class Sheet(NamedTuple):
    title: str
    is_visible: bool
    rows: Callable[[], Iterator[Row]]
    merged: Callable[[], list[MergedRange]]


def sheets_of(path: Path, content: bytes) -> list[Sheet]:
    if content.startswith(XLS_MARK):
        return _xls_sheets(content)
    archive = zipfile.ZipFile(BytesIO(content))
    if "content.xml" in archive.namelist():
        check_size(path, archive.getinfo("content.xml").file_size, MAX_DOCUMENT_BYTES)
        return _ods_sheets(path, content)
    return _xlsx_sheets(path, content, _survey(path, archive))


def _text(value: Any, number_format: str = "") -> str:
    """A cell's full value, with any % that its format shows."""
    if isinstance(value, dt.datetime):
        shows_time = "h" in number_format.lower()
        return value.isoformat() if shows_time or value.time() != dt.time() else str(value.date())
    if isinstance(value, dt.timedelta):
        minutes, seconds = divmod(value.total_seconds(), 60)
        return f"{minutes // 60:02.0f}:{minutes % 60:02.0f}:{seconds:06.3f}"
    if type(value) not in (int, float):
        return "" if value is None else str(value)
    is_share, unit = _shown_by(number_format)
    if is_share:
        return f"{100 * value:.15g}%"
    text = f"{value:.0f}" if value % 1 == 0 else str(value)
    if unit in ("", "%"):
        return text + unit
    shown = NumberWithUnit(text)
    shown.unit = unit
    return shown


@cache
def _shown_by(number_format: str) -> tuple[bool, str]:
    """Whether it shows 0.008 as 0.8%, and what it only writes after the number."""
    positive = number_format.partition(";")[0]
    is_share = "%" in re.sub(r'"[^"]*"|[\\_*].|\[[^]]*]', "", positive)
    # A comma after the digits shows thousands, and the word that follows is not the value's unit.
    found = re.fullmatch(r"(?:[#0?.,]*[#0?]|General)(?![#0?.,])(.*)", positive)
    return is_share, plain(re.sub(r'["\\ ]|_.|E[-+]0+', "", found[1])) if found else ""


def _xlsx_sheets(path: Path, content: bytes, has_formulas: bool) -> list[Sheet]:
    """They are streamed, so that a long sheet's cells are not all in memory at once."""
    from openpyxl import load_workbook

    book = load_workbook(BytesIO(content), read_only=True, data_only=True)
    formulas = load_workbook(BytesIO(content), read_only=True) if has_formulas else None
    return [
        Sheet(
            sheet.title,
            sheet.sheet_state == "visible",
            partial(_xlsx_rows, path, sheet, formulas[sheet.title] if formulas else None),
            partial(_xlsx_merged, sheet),
        )
        for sheet in book.worksheets
    ]


def _survey(path: Path, archive: zipfile.ZipFile) -> bool:
    """Whether there are formulas. A row may claim any number, and all before it would be read."""
    has_formulas = False
    for name in (name for name in archive.namelist() if name.startswith("xl/worksheets/")):
        sheet = archive.read(name)
        for row in re.finditer(rb'row r="(\d{7,20})', sheet):
            check_shape(path, rows=int(row[1]), most_rows=MAX_WORKBOOK_ROWS)
        has_formulas = has_formulas or bool(re.search(rb"<(\w+:)?f[ >]", sheet))
    return has_formulas


def _xlsx_rows(path: Path, sheet: Any, formulas: Any) -> Iterator[Row]:
    """A formula that was never calculated stands as written, not as a blank."""
    sheet.reset_dimensions()  # some programs state the wrong size
    if formulas:
        formulas.reset_dimensions()
    written = formulas.iter_rows() if formulas else repeat(())
    for number, (row, sources) in enumerate(zip(sheet.iter_rows(), written, strict=False), 1):
        check_shape(path, rows=number, most_rows=MAX_WORKBOOK_ROWS)
        cells = ["" if x.value is None else _text(x.value, x.number_format) for x in row]
        for at, source in enumerate(sources):
            if source.data_type == "f" and row[at].value is None and row[at].data_type == "n":
                cells[at] = str(source.value)
        yield number, cells


def _xlsx_merged(sheet: Any) -> list[MergedRange]:
    """A streamed sheet does not list these, so they are taken from its XML."""
    from openpyxl.utils import range_boundaries

    with sheet._get_source() as source:
        names = re.findall(rb"""[<:]mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)""", source.read())
    bounds: list[Any] = [range_boundaries(name.decode()) for name in names]
    return [
        MergedRange(range(top, bottom + 1), range(left - 1, right))
        for left, top, right, bottom in bounds
    ]


def _xls_sheets(content: bytes) -> list[Sheet]:
    import xlrd

    book = xlrd.open_workbook(file_contents=content, formatting_info=True, logfile=StringIO())

    def text(cell: Any) -> str:
        number_format = book.format_map[book.xf_list[cell.xf_index].format_key].format_str
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code[cell.value])
        if cell.ctype == xlrd.XL_CELL_DATE:
            if "[h" in number_format.lower():
                return _text(dt.timedelta(cell.value))
            moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
            return _text(moment.time() if 0 <= cell.value < 1 else moment, number_format)
        is_boolean = cell.ctype == xlrd.XL_CELL_BOOLEAN
        return _text(bool(cell.value) if is_boolean else cell.value, number_format)

    def rows(sheet: Any) -> Iterator[Row]:
        return enumerate(([text(cell) for cell in row] for row in sheet.get_rows()), 1)

    def merged(sheet: Any) -> list[MergedRange]:
        return [
            MergedRange(range(top + 1, bottom + 1), range(left, right))
            for top, bottom, left, right in sheet.merged_cells
        ]

    return [
        Sheet(sheet.name, not sheet.visibility, partial(rows, sheet), partial(merged, sheet))
        for sheet in book.sheets()
    ]


def _ods_sheets(path: Path, content: bytes) -> list[Sheet]:
    from odfdo import Document

    book: Any = Document(BytesIO(content))
    return [
        Sheet(
            table.name,
            book.get_table_displayed(table.name),
            partial(_ods_rows, path, table),
            partial(_ods_merged, table),
        )
        for table in book.body.tables
    ]


def _runs(parent: Any, tags: str) -> Iterator[tuple[int, int, Any]]:
    """The first position, the count and the element, for each run of like rows or cells."""
    position = 0
    for element in parent.get_elements(tags):
        yield position, element.repeated or 1, element
        position += element.repeated or 1


def _ods_cells(row: Any) -> Iterator[tuple[int, int, Any]]:
    return _runs(row, "table:table-cell|table:covered-table-cell")


def _ods_rows(path: Path, table: Any) -> Iterator[Row]:
    """Blank runs go to the sheet's very edges, so they are not written out."""
    for above, row_count, row in _runs(table, "descendant::table:table-row"):
        cells: list[str] = []
        for position, count, cell in _ods_cells(row):
            if text := _ods_text(cell):
                check_shape(path, columns=position + count)
                cells += [""] * (position - len(cells)) + [text] * count
        last = above + (row_count if cells else 1)
        check_shape(path, rows=last * bool(cells), most_rows=MAX_WORKBOOK_ROWS)
        yield from ((number, list(cells)) for number in range(above + 1, last + 1))


def _ods_text(cell: Any) -> str:
    """The file holds each cell as it is shown too, which serves as its format."""
    shown = "\n".join(line.inner_text for line in cell.get_elements("text:p"))
    if cell.type in ("float", "currency", "percentage"):
        is_in_thousands = sum(map(str.isdigit, shown)) < len(f"{abs(cell.value):.0f}")
        after = "" if is_in_thousands else re.sub(r"^[-+\d.,\s]*", "", shown)
        return _text(float(cell.value), "0%" if cell.type == "percentage" else f'0"{after}"')
    if cell.type == "time":  # odfdo 3.27 drops the point from the seconds
        parts = re.findall(r"([\d.]+)([DHMS])", cell.get_attribute("office:time-value"))
        return _text(dt.timedelta(seconds=sum(float(x) * _SECONDS[unit] for x, unit in parts)))
    if cell.type in ("date", "boolean"):
        return _text(cell.value, "h" * (":" in shown))
    return shown or str(cell.formula or "") * (cell.type is None)


def _ods_merged(table: Any) -> list[MergedRange]:
    merged = []
    for above, _, row in _runs(table, "descendant::table:table-row"):
        for left, _, cell in _ods_cells(row):
            height, width = (
                int(cell.get_attribute(f"table:number-{side}-spanned") or 1)
                for side in ("rows", "columns")
            )
            if height * width > 1:
                merged.append(
                    MergedRange(range(above + 1, above + 1 + height), range(left, left + width))
                )
    return merged
