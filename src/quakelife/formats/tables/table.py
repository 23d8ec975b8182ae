"""A user's table, whose errors name the file and the line."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from quakelife.errors import InputError
from quakelife.formats.tables.bad_rows import BadRows
from quakelife.formats.tables.delimited import read_delimited
from quakelife.formats.tables.grid import Cells, Grid, distinct, is_blank, repeated
from quakelife.formats.tables.headers import Wanted, header_key, split_qualifier
from quakelife.formats.tables.numbers import (
    CellError,
    NumberStyle,
    decimal_marks,
    read_angle,
    unit_factor,
)
from quakelife.formats.tables.options import TableOptions
from quakelife.formats.tables.structured import read_json, read_parquet
from quakelife.formats.tables.text import plain, read_bytes, to_utf8
from quakelife.formats.tables.workbook import read_workbook
from quakelife.units import Floats, Integers

__all__ = ["UserTable", "read_user_table"]

# The unit that the end of a column's name promises.
_UNIT_OF_ENDING = {"_km": "km", "_m_s": "m/s", "vs30": "m/s", "_m": "m", "_gal": "gal", "_g": "g"}
_UNIT_OF_ENDING |= {"_mm": "mm", "_t": "t", "_kn": "kn", "_mpa": "mpa", "_ratio": "ratio"}
_UNIT_OF_ENDING |= {"_cm_s": "cm/s"}
_SAMPLE_ROWS = 300

COORDINATE_HEADERS = {
    "latitude": ["lat", "緯度", "北緯", "lat_n", "latitude_n"],
    "longitude": ["lon", "long", "lng", "経度", "東経", "lon_e", "long_e", "longitude_e"],
}


@dataclass(frozen=True)
class UserTable:
    """The cells of the columns asked for, under our names, and each row's line in the file."""

    path: Path
    grid: Grid
    asked: Collection[str] = ()
    decimal: str | None = None
    bad_rows: BadRows | None = None
    """With this, `refuse` keeps a fault and goes on, and a refused number is NaN."""

    def __len__(self) -> int:
        return len(self.lines)

    @property
    def lines(self) -> Integers:
        return self.grid.lines

    @property
    def comments(self) -> list[str]:
        """The lines above the header, and the comment lines below it."""
        return self.grid.comments

    @property
    def notes(self) -> list[str]:
        """What the user should know about how the file was read."""
        return self.grid.notes

    @property
    def other_headers(self) -> list[str]:
        """Headers not asked for, as written. ``text`` and ``numbers`` take these too."""
        return [header for header in self.grid.cells if header not in self.asked]

    def note_unused(self) -> None:
        """Name the columns that were not asked for, if there are any."""
        if names := ", ".join(self.other_headers):
            self.notes.append(f"{self.path.name}: these columns are not used: {names}.")

    def has(self, column: str) -> bool:
        return column in self.grid.cells

    def header(self, column: str) -> str:
        """A column's header as the file has it, or an empty string."""
        return self.grid.headers.get(column, "")

    def origin(self, row: int) -> str:
        """The file and the line, as an error names them."""
        return f"{self.path}, {self.grid.row_word} {self.lines[row]}"

    def error(self, row: int, cause: str) -> InputError:
        return InputError(f"{self.origin(row)}: {cause}")

    def cell_error(self, row: int, column: str, cause: str) -> InputError:
        """An error that quotes the cell. ``cause`` follows it."""
        return self.error(row, self._quoting(row, column, cause))

    def refuse(self, rows: Iterable[int], cause: str, column: str = "") -> None:
        for row in rows:
            if self.bad_rows is None:
                raise self.error(row, cause) from None
            self.bad_rows.add(self.lines[row], cause, column)

    def refuse_cells(self, rows: Iterable[int], column: str, cause: str) -> None:
        for row in rows:
            self.refuse([row], self._quoting(row, column, cause), column)

    def _quoting(self, row: int, column: str, cause: str) -> str:
        cell = self.cells(column)[int(row)].as_py()
        return f"{column} {cell if len(cell) <= 60 else cell[:57] + '...'!r} {cause}"

    def cells(self, column: str) -> Cells:
        """``text`` as an Arrow array, for tables too long for a list."""
        return self.grid.cells[column] if self.has(column) else self._blanks

    @cached_property
    def _blanks(self) -> Cells:
        return repeated("", len(self))

    def text(self, column: str) -> list[str]:
        """Trimmed text. Blank cells, and all cells of an absent column, are empty strings."""
        return list(self.cells(column).to_pylist())

    def numbers(
        self, column: str, low: float = -np.inf, high: float = np.inf, blank: float | None = None
    ) -> Floats:
        """Numbers within the bounds. A blank cell is ``blank``, or an error if that is None.

        If the column's name ends in a unit, other units in the header or a cell are converted.
        """
        style = self.number_style(column, low, high)
        return self.checked(column, self.values(column, style), low, high, blank)

    def coordinates(self, blank: float | None = None) -> tuple[Floats, Floats]:
        """The ``latitude`` and ``longitude`` columns, in degrees north and east."""
        latitude, longitude = self._angles("latitude", "NS"), self._angles("longitude", "EW")
        beyond = np.flatnonzero((latitude < -90) | (latitude > 90))
        swapped = (np.abs(latitude[beyond]) <= 360) & (np.abs(longitude[beyond]) <= 90)
        for row in beyond[swapped]:
            self.refuse(
                [row],
                f"latitude {latitude[row]:g} is not between -90 and 90, and longitude is "
                f"{longitude[row]:g}: the two seem to be swapped. Swap the values or the headers.",
                "latitude",
            )
        return (
            self.checked("latitude", latitude, -90, 90, blank),
            self.checked("longitude", longitude, -180, 360, blank),
        )

    def number_style(self, column: str, low: float, high: float) -> NumberStyle:
        unit = next((u for end, u in _UNIT_OF_ENDING.items() if column.endswith(end)), "")
        header = self.header(column)
        written = split_qualifier(header)[1] or re.split(r"[_ /]", header)[-1]
        if header_key(header) == header_key(column) or written == header:
            written = unit
        factor = unit_factor("%" if unit == "ratio" and "%" in plain(header) else written, unit)
        if unit and not factor and split_qualifier(header)[1]:
            self.notes.append(f"{self.path.name}: the column '{header}' was read as {unit}.")
        return NumberStyle(self._marks, low, high, unit, factor or 1.0)

    def values(
        self, column: str, style: NumberStyle, read: Callable[[str], float] | None = None
    ) -> Floats:
        """Unchecked values, NaN where unknown. ``read`` stands in for ``style.read``."""
        if not self.has(column):
            return np.full(len(self), np.nan)
        cells = self.cells(column)
        if (values := _plain_numbers(cells, style.marks)) is not None:
            return values if style.factor == 1 else values * style.factor
        texts, which = distinct(cells)
        values = np.empty(len(texts))
        for index, text in enumerate(texts):
            try:
                values[index] = (read or style.read)(text)
            except CellError as error:
                self.refuse_cells(np.flatnonzero(which == index), column, str(error))
                values[index] = np.nan
        return values[which]

    def checked(
        self,
        column: str,
        values: Floats,
        low: float,
        high: float,
        blank: float | None,
        if_large: str = "",
    ) -> Floats:
        """``if_large`` follows "Correct it" for a value above the bounds."""
        is_outside = (values < low) | (values > high) | np.isinf(values)
        for row in np.flatnonzero(is_outside).tolist():
            bounds = f"must lie between {low:g} and {high:g}"
            if np.isinf(high):
                bounds = "must be finite" if np.isinf(values[row]) else f"must be at least {low:g}"
            doubt = re.fullmatch(r"\d{1,2}[.,]\d{3}", self.cells(column)[int(row)].as_py())
            advice = f" It was read as {values[row]:g}; `decimal` sets the mark." * bool(doubt)
            hint = if_large if values[row] > high else ""
            self.refuse_cells([row], column, f"{bounds}. Correct it{hint}.{advice}")
        values = np.where(is_outside, np.nan, values) if is_outside.any() else values
        unknown = np.isnan(values)
        if blank is None:
            self.refuse(np.flatnonzero(unknown), f"{column} is blank. Give it a number.", column)
        return np.where(unknown, blank, values) if blank is not None and unknown.any() else values

    def _angles(self, column: str, hemispheres: str) -> Floats:
        read = partial(read_angle, hemispheres=hemispheres)
        style = NumberStyle(self._marks if len(self._marks) == 1 else frozenset("."))
        degrees = self.values(column, style, read)
        if re.fullmatch(r"(°|deg\w*)? ?(s|w|south|west)", split_qualifier(self.header(column))[1]):
            lettered = np.asarray(pc.match_substring_regex(self.cells(column), "[NSEWnsew]"))
            return np.where(lettered, degrees, -degrees)
        return degrees

    @cached_property
    def _marks(self) -> frozenset[str]:
        """The decimal marks in use, from the setting or else from both ends of the table."""
        if self.decimal:
            return frozenset(self.decimal)
        starts = {0, max(0, len(self) - _SAMPLE_ROWS)}
        pieces = (
            cells.slice(at, _SAMPLE_ROWS) for cells in self.grid.cells.values() for at in starts
        )
        return decimal_marks({cell for piece in pieces for cell in piece.to_pylist()})


def _plain_numbers(cells: Cells, marks: frozenset[str]) -> Floats | None:
    """A whole column at once, if it holds only blanks and bare numbers with the table's mark."""
    if "," in marks:
        if len(marks) > 1 or pc.any(pc.match_substring(cells, ".")).as_py():
            return None
        cells = pc.replace_substring(cells, ",", ".")
    if (blank := is_blank(cells)).any():
        cells = pc.if_else(pa.array(blank), None, cells)
    try:
        return np.asarray(cells.cast(pa.float64()).to_numpy(zero_copy_only=False))
    except pa.ArrowInvalid:
        return None


def is_binary_table(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"PAR1"))


def parse_table(content: bytes, wanted: Wanted, options: TableOptions) -> UserTable:
    """The table in a workbook, a Parquet file or UTF-8 text."""
    if content.startswith(b"PAR1"):
        grid = read_parquet(content, wanted)
    elif is_binary_table(content):
        grid = read_workbook(content, wanted, options.sheet)
    elif re.match(rb'\s*(\{\s*["}]|\[\s*[{\]])', content):
        grid = read_json(content, wanted)
    elif re.match(rb"\s*<(\?xml|!doctype|html)", content, re.IGNORECASE):
        raise InputError(f"{wanted.path}: this is a web page or XML, not a table. Save it as CSV.")
    else:
        grid = read_delimited(content, wanted, options.delimiter)
    if wanted.bad_rows is not None:
        wanted.bad_rows.row_word = grid.row_word
    return UserTable(wanted.path, grid, list(wanted.columns), options.decimal, wanted.bad_rows)


def read_user_table(
    path: Path,
    columns: Mapping[str, Sequence[str]],
    required: Collection[str],
    options: TableOptions | None = None,
    bad_rows: BadRows | None = None,
) -> UserTable:
    """Read a table. ``columns`` maps each of our names to other headers that mean the same.

    Headers match whatever their case, width, padding and punctuation. Show ``notes`` to the user.
    """
    options = options or TableOptions()
    notes: list[str] = []
    content = read_bytes(path)
    if not is_binary_table(content):
        content = to_utf8(path, content, options.encoding, notes)
    spelt = {name: [*others, *COORDINATE_HEADERS.get(name, [])] for name, others in columns.items()}
    wanted = Wanted(path, spelt, required, options.columns, bad_rows=bad_rows)
    table = parse_table(content, wanted, options)
    table.notes[:0] = notes
    return table
