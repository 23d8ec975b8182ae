"""The cells of a user's table, as text or as numbers. Errors name the file and the line."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from quakelife.errors import InputError
from quakelife.formats.limits import MAX_DIGITS
from quakelife.formats.tables.bad_rows import BadRows
from quakelife.formats.tables.coordinates import (
    BESIDE_ANGLES,
)
from quakelife.formats.tables.grid import Cells, Grid, distinct, is_blank, repeated
from quakelife.formats.tables.header_units import (
    header_key,
    split_qualifier,
    stated_unit,
    unit_endings,
    unit_of,
)
from quakelife.formats.tables.headers import nearest_column
from quakelife.formats.tables.numbers import (
    UNKNOWN,
    CellError,
    NumberStyle,
    decimal_marks,
    unit_factor,
)
from quakelife.formats.tables.text import (
    encoding_hint,
)
from quakelife.messages import Doubt, Message, about, at_lines, sentences
from quakelife.units import Flags, Floats, Integers

_SAMPLE_ROWS = 300

_MOST_NAMED = 60
_SEVERAL_YEARS = re.compile(r"(?i)(?<![\d.])(?!1\D)\d+[ _-]?(y|年)")
_NO_WORDS = {*UNKNOWN, "true", "false"}


@dataclass(frozen=True)
class TableCells:
    """The cells of the columns asked for, under our names, and each row's line in the file."""

    path: Path
    grid: Grid
    asked: Collection[str] = ()
    decimal: str | None = None
    bad_rows: BadRows | None = None
    """With this, `refuse` keeps a fault and goes on, and a refused number is NaN."""
    defaults: dict[str, str] = field(default_factory=dict)
    """What was taken for each column that is absent."""
    used: set[str] = field(default_factory=set)
    """The columns whose cells have been taken."""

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
    def notes(self) -> list[Message]:
        """What the user should know about how the file was read."""
        return self.grid.notes

    @property
    def other_headers(self) -> list[str]:
        """Headers not asked for, as written. ``text`` and ``numbers`` take these too."""
        return [x for x in self.grid.cells if x not in self.asked and x not in BESIDE_ANGLES]

    def adopt(self, header: str, column: str) -> None:
        """Give one of our names to a column, now that its values have shown what it is."""
        for each in (self.grid.cells, self.grid.headers):
            each[column] = each.pop(header)

    def final_notes(self, lacking: Collection[str] | None = None) -> list[Message]:
        """The notes, once every column that will be used has been."""
        return [*self.notes, *self.unused_note(lacking=lacking)]

    def unused_note(
        self,
        setting: str = "`columns`",
        lacking: Collection[str] | None = None,
        is_vital: bool = False,
    ) -> list[Message]:
        """The note, if one is due, that names the columns that were not used.

        It warns if a default was taken, or if a header is like a column that is ``lacking``.
        """
        unused = [
            self.header(x)
            for x in (*self.other_headers, *self.asked)
            if self.has(x) and x not in self.used
        ]
        if not (headers := [*unused, *self.grid.unread]):
            return []
        absent = [x for x in (self.asked if lacking is None else lacking) if not self.has(x)]
        wanted = {name: self._spellings(name) for name in absent}
        near = {header: nearest_column(header, wanted) for header in headers[:_MOST_NAMED]}
        names = [
            Message("reading.header_like", header=x[:60], column=y) if y else f"'{x[:60]}'"
            for x, y in near.items()
        ]
        listed = Message("common.listed", items=names)
        if (count := len(headers) - _MOST_NAMED) > 0:
            listed = Message("common.and_more", items=names, count=count)
        note = Message("reading.unused_columns", columns=listed)
        if is_vital or self.defaults or any(near.values()):
            taken = [f"{name} = {value}" for name, value in self.defaults.items()]
            instead = Message("reading.defaults", defaults=taken) if taken else None
            note = sentences(note, Doubt("reading.name_it", setting=setting), instead)
        return [about(self.path.name, note)]

    def note(self, message: Message) -> None:
        """Say this of the file, once."""
        if (note := about(self.path.name, message)) not in self.notes:
            self.notes.append(note)

    def note_rows(self, rows: Flags | Sequence[int], message: Message) -> None:
        """Say this of some rows, which are named by their lines."""
        place = at_lines(self.path.name, self.lines[rows], self.grid.row_word)
        self.notes.append(about(place, message))

    def _spellings(self, column: str) -> Sequence[str]:
        return self.asked.get(column, ()) if isinstance(self.asked, Mapping) else ()

    def note_reading(self, column: str, meaning: str) -> None:
        """Warn of what was made of a header that leaves room for doubt."""
        self.note(Doubt("reading.column_read_as", header=self.header(column), meaning=meaning))

    def has(self, column: str) -> bool:
        return column in self.grid.cells

    def holds_words(self, column: str) -> bool:
        texts = distinct(self.grid.cells[column])[0]
        return any(text[:1].isalpha() and text.lower() not in _NO_WORDS for text in texts)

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

    def refuse(self, rows: Iterable[int], cause: str, column: str = "", *more: str) -> None:
        """Once the cells of these columns are refused, their other faults go unsaid."""
        for row in rows:
            if self.bad_rows is None:
                raise self.error(row, cause) from None
            self.bad_rows.add(self.lines[row], cause, column, *more)

    def refuse_cells(self, rows: Iterable[int], column: str, cause: str) -> None:
        for row in rows:
            self.refuse([row], self._quoting(row, column, cause), column)

    def _quoting(self, row: int, column: str, cause: str) -> str:
        cell = self.cells(column)[int(row)].as_py()
        shown = cell if len(cell) <= 60 else cell[:57] + "..."
        return f"{column} {shown!r} {cause}{encoding_hint(self.notes, cell)}"

    def cells(self, column: str) -> Cells:
        """``text`` as an Arrow array, for tables too long for a list."""
        self.used.add(column)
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
        if not self.has(column) and blank is not None and np.isfinite(blank):
            self.defaults[column] = f"{blank:g} {style.unit}".strip()
        return self.checked(column, self.values(column, style), low, high, blank)

    def number_style(self, column: str, low: float, high: float) -> NumberStyle:
        unit, header = unit_of(column), self.header(column)
        written, bracket = self.header_unit(column), split_qualifier(header)[1]
        if unit and bracket and not unit_factor(bracket, unit):
            self.note_reading(column, written or unit)
        return NumberStyle(self.marks, low, high, unit, unit_factor(written, unit) or 1.0)

    def header_unit(self, column: str, unit: str = "") -> str:
        """The unit that a column's header states, or an empty string."""
        unit, header = unit or unit_of(column), self.header(column)
        if column.startswith("annual") and _SEVERAL_YEARS.search(header):
            raise InputError(
                f"{self.path}: the column '{header}' has a multiplier, since it covers several "
                "years. Give annual values, or a probability with a column years."
            )
        try:
            # A cost is in whatever unit its header names.
            written = "" if "cost" in column else stated_unit(header, unit)
        except ValueError as error:
            raise InputError(f"{self.path}: the column '{header}' {error}.") from None
        key, stems = header_key(header), set(map(header_key, (column, *self._spellings(column))))
        joined = (
            x for end, x in unit_endings(unit).items() if key.removesuffix(end) in stems - {key}
        )
        return written or next(joined, "")

    def values(
        self, column: str, style: NumberStyle, read: Callable[[str], float] | None = None
    ) -> Floats:
        """Unchecked values, NaN where unknown. ``read`` stands in for ``style.read``."""
        if not self.has(column):
            return np.full(len(self), np.nan)
        cells = self.cells(column)
        if (values := _plain_numbers(cells, style.marks)) is not None:
            values = _bounded(values)
            return values if style.factor == 1 else values * style.factor
        return self.each_value(column, read or style.read)

    def each_value(self, column: str, read: Callable[[str], float]) -> Floats:
        """Each different cell is read once. One that ``read`` refuses is NaN."""
        texts, which = distinct(self.cells(column))
        values = np.empty(len(texts))
        for index, text in enumerate(texts):
            try:
                values[index] = read(text)
            except CellError as error:
                self.refuse_cells(np.flatnonzero(which == index), column, str(error))
                values[index] = np.nan
        return _bounded(values)[which]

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

    @cached_property
    def marks(self) -> frozenset[str]:
        """The decimal marks in use, from the setting or else from both ends of the table."""
        if self.decimal:
            return frozenset(self.decimal)
        starts = {0, max(0, len(self) - _SAMPLE_ROWS)}
        pieces = (
            cells.slice(at, _SAMPLE_ROWS) for cells in self.grid.cells.values() for at in starts
        )
        return decimal_marks({cell for piece in pieces for cell in piece.to_pylist()})


def _bounded(values: Floats) -> Floats:
    """A number past the limit on digits is infinite, so that no later product overflows."""
    is_huge = (values > 10.0**MAX_DIGITS) | (values < -(10.0**MAX_DIGITS))
    return np.where(is_huge, np.copysign(np.inf, values), values) if is_huge.any() else values


def _plain_numbers(cells: Cells, marks: frozenset[str]) -> Floats | None:
    """A whole column at once, if it holds only blanks and bare numbers with the table's mark."""
    if (pc.max(pc.binary_length(cells)).as_py() or 0) > MAX_DIGITS:
        return None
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
