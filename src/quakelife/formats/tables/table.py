"""A user's table, whose errors name the file and the line."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from quakelife.errors import InputError
from quakelife.formats.limits import MAX_BYTES, MAX_DIGITS, MAX_ROWS
from quakelife.formats.tables import structured
from quakelife.formats.tables.bad_rows import BadRows
from quakelife.formats.tables.coordinates import (
    COORDINATE_HEADERS,
    IN_ONE_COLUMN,
    beside,
    counts_backward,
    in_the_united_states,
    is_of_the_nbi,
    is_packed,
    is_rest_of_angle,
    mentions_minutes,
    old_datum,
    unpacked_angle,
)
from quakelife.formats.tables.delimited import read_delimited
from quakelife.formats.tables.geojson import read_json
from quakelife.formats.tables.geometry import CoordinateSystem, system_of
from quakelife.formats.tables.grid import Cells, Grid, distinct, is_blank, repeated
from quakelife.formats.tables.header_units import (
    header_key,
    split_qualifier,
    stated_unit,
    unit_endings,
    unit_of,
)
from quakelife.formats.tables.headers import Wanted, nearest_column
from quakelife.formats.tables.numbers import (
    UNKNOWN,
    CellError,
    NumberStyle,
    decimal_marks,
    read_angle,
    unit_factor,
)
from quakelife.formats.tables.options import TableOptions
from quakelife.formats.tables.text import (
    encoding_hint,
    naming_the_encoding,
    plain,
    read_bytes,
    to_utf8,
)
from quakelife.formats.tables.workbook import read_workbook
from quakelife.formats.tables.workbook_files import XLS_MARK
from quakelife.messages import Doubt, Message, about, sentences
from quakelife.units import Floats, Integers

__all__ = ["UserTable", "read_user_table"]

_SAMPLE_ROWS = 300

_MOST_NAMED = 60
_SEVERAL_YEARS = re.compile(r"(?i)(?<![\d.])(?!1\D)\d+[ _-]?(y|年)")
_BARE_NUMBER = r"^[-+]?[\d.,]+$"
_BINARY_MARKS = (
    *(b"PK\x03\x04", XLS_MARK),
    *(structured.PARQUET_MARK, structured.GEOPACKAGE_MARK, structured.SHAPEFILE_MARK),
)
_BESIDE_ANGLES = list(map(beside, COORDINATE_HEADERS))
_PART_OF_ANGLE = re.compile(r"\d\d?([.,]\d+)?['分]?|[°度d:]|deg")
_DATUM = re.compile(r"(geodetic|horizontal)?datum|測地系|座標系")
_NO_WORDS = {*UNKNOWN, "true", "false"}


@dataclass(frozen=True)
class UserTable:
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
        return [x for x in self.grid.cells if x not in self.asked and x not in _BESIDE_ANGLES]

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

    def coordinates(self, blank: float | None = None) -> tuple[Floats, Floats]:
        """The ``latitude`` and ``longitude`` columns, in degrees north and east in WGS 84."""
        system = self.coordinate_system
        if system and not system.is_in_degrees:
            latitude, longitude = self._from_map_grid(system)
        else:
            latitude, longitude = self._in_degrees()
            if system:
                longitude, latitude = system.degrees(longitude, latitude)
        return (
            self.checked("latitude", latitude, -90, 90, blank),
            self.checked("longitude", longitude, -180, 360, blank),
        )

    @cached_property
    def coordinate_system(self) -> CoordinateSystem | None:
        """That of the setting, the file or the header, with a note. None is WGS 84."""
        system = system_of(self.path, self.grid.crs or self._named_datum())
        if system and not (system.is_in_degrees and system.name.startswith("WGS")):
            self.note(Message("reading.converted_places", system=system.name))
        return system

    def _named_datum(self) -> str | None:
        """In a header, or in a column. A title may only say what the places were converted from."""
        if named := old_datum(self.header("latitude")) or old_datum(self.header("longitude")):
            return named
        for header in (x for x in self.other_headers if _DATUM.fullmatch(header_key(x))):
            if len(datums := set(map(old_datum, distinct(self.cells(header))[0]))) > 1:
                raise InputError(
                    f"{self.path}: by the column '{header}', only some rows are in an old datum. "
                    "Convert those, so that all are in one."
                )
            return next(iter(datums), None)
        for crs in filter(None, map(old_datum, self.comments[:20])):
            self.note(Doubt("reading.datum_in_title", crs=crs))
        return None

    def _from_map_grid(self, system: CoordinateSystem) -> tuple[Floats, Floats]:
        """The column ``latitude`` holds northings, and ``longitude`` eastings."""
        north, east = (self.values(x, NumberStyle(self.marks)) for x in ("latitude", "longitude"))
        if len(self) and not ((np.abs(north) > 360) | (np.abs(east) > 360)).any():
            raise InputError(
                f"{self.path}: the coordinates look like degrees, but {system.name} is a map grid. "
                "Set `crs` to their own system, such as EPSG:4326."
            )
        longitude, latitude = system.degrees(east, north)
        return latitude, longitude

    def _in_degrees(self) -> tuple[Floats, Floats]:
        latitude, longitude = self._degrees("latitude", "NS"), self._degrees("longitude", "EW")
        self._refuse_parted_angles(latitude, longitude)
        if is_of_the_nbi(self.header("longitude")):
            latitude, longitude = in_the_united_states(latitude, longitude)
        self.refuse(
            np.flatnonzero((np.abs(latitude) > 1000) & (np.abs(longitude) > 1000)),
            "the latitude and longitude are not in degrees. If they are metres on a map grid, set "
            "`crs` to its EPSG code. If they are degrees, minutes and seconds run together, add "
            "(DMS) to both headers.",
            "latitude",
            "longitude",
        )
        beyond = np.flatnonzero((latitude < -90) | (latitude > 90))
        swapped = (np.abs(latitude[beyond]) <= 360) & (np.abs(longitude[beyond]) <= 90)
        self.refuse(
            beyond[swapped],
            "the latitude is not between -90 and 90, and the longitude is: the two seem to be "
            "swapped. Swap the values or the headers.",
            "latitude",
        )
        return (
            self.checked("latitude", latitude, -90, 90, np.nan),
            self.checked("longitude", longitude, -180, 360, np.nan),
        )

    def _refuse_parted_angles(self, latitude: Floats, longitude: Floats) -> None:
        """Whole degrees with numbers beside them, or with a column of minutes, are only a part."""
        is_whole = ~((np.floor(latitude) < latitude) | (np.floor(longitude) < longitude))
        has_parts = np.full(len(self), all(map(self.has, _BESIDE_ANGLES)))
        for column in _BESIDE_ANGLES if has_parts.any() and is_whole.any() else ():
            has_parts &= [bool(_PART_OF_ANGLE.fullmatch(plain(x))) for x in self.text(column)]
        has_parts |= sum(map(is_rest_of_angle, [*self.other_headers, *self.grid.unread])) > 1
        # Numbers with their own headers may be errors, beside a place that is whole by chance.
        is_headed = any(map(self.header, _BESIDE_ANGLES))
        if (has_parts & is_whole).any() and (is_whole.all() or not is_headed):
            raise InputError(
                f"{self.path}: '{self.header('latitude')}' and '{self.header('longitude')}' hold "
                f"whole degrees, and other columns seem to hold their minutes. {IN_ONE_COLUMN}"
            )

    def _degrees(self, column: str, hemispheres: str) -> Floats:
        """A column of angles, counted northward or eastward whichever way its header counts."""
        style = NumberStyle(self.marks if len(self.marks) == 1 else frozenset("."))
        header, cells = self.header(column), self.cells(column)

        def read(cell: str) -> float:
            if (angle := unpacked_angle(cell, header)) is not None:
                return angle
            if mentions_minutes(header) and re.match(_BARE_NUMBER, cell):
                advice = "Write it as 35.69 in degrees, or 35°41.4′."
                raise self.cell_error(
                    self.text(column).index(cell),
                    column,
                    f"may hold minutes, by its header. {advice}",
                )
            return read_angle(cell, hemispheres)

        degrees = (
            self.each_value(column, read) if is_packed(header) else self.values(column, style, read)
        )
        if counts_backward(header, hemispheres):
            # Some lists head negative longitudes with W, and so say it twice.
            lettered = np.asarray(pc.match_substring_regex(cells, "[NSEWOnsew]"))
            is_signed = 2 * (degrees[~lettered] < 0).sum() > (~lettered).sum()
            if is_signed:
                self.note_reading(column, "°N" if hemispheres == "NS" else "°E")
            return np.where(lettered | is_signed, degrees, -degrees)
        is_north = split_qualifier(header)[1] == "n"  # and not newtons
        unit = "" if is_north else self.header_unit(column, "deg")
        return degrees * (unit_factor(unit, "deg") or 1)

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


def is_binary_table(content: bytes) -> bool:
    return content.startswith(_BINARY_MARKS)


def parse_table(content: bytes, wanted: Wanted, options: TableOptions) -> UserTable:
    """The table in a workbook, a Parquet or GIS file, or UTF-8 text."""
    if content.startswith(structured.PARQUET_MARK):
        grid = structured.read_parquet(content, wanted, options)
    elif content.startswith(structured.GEOPACKAGE_MARK):
        grid = structured.read_geopackage(content, wanted, options)
    elif structured.is_shapefile(content):
        grid = structured.read_shapefile(content, wanted, options)
    elif is_binary_table(content):
        grid = read_workbook(content, wanted, options.sheet)
    elif wanted.keeps_shapes or re.match(rb'\s*(\{\s*["}]|\[\s*[{\]])', content):
        grid = read_json(content, wanted, options.crs)
    elif re.match(rb"\s*<(\?xml|!doctype|html)", content, re.IGNORECASE):
        raise InputError(f"{wanted.path}: this is a web page or XML, not a table. Save it as CSV.")
    else:
        grid = read_delimited(content, wanted, options.delimiter)
    grid.crs = options.crs or grid.crs
    if wanted.bad_rows is not None:
        wanted.bad_rows.row_word = grid.row_word
    return UserTable(wanted.path, grid, wanted.columns, options.decimal, wanted.bad_rows)


def read_user_table(
    path: Path,
    columns: Mapping[str, Sequence[str]],
    required: Collection[str],
    options: TableOptions | None = None,
    bad_rows: BadRows | None = None,
    most_rows: int = MAX_ROWS,
) -> UserTable:
    """Read a table. ``columns`` maps each of our names to other headers that mean the same.

    Headers match whatever their case, width, padding and punctuation. Show ``notes`` to the user.
    """
    options = options or TableOptions()
    spelt = {name: [*others, *COORDINATE_HEADERS.get(name, [])] for name, others in columns.items()}
    wanted = Wanted(path, spelt, required, options.columns, bad_rows=bad_rows, most_rows=most_rows)
    return read_wanted(wanted, options)


def read_wanted(wanted: Wanted, options: TableOptions, most_bytes: int = MAX_BYTES) -> UserTable:
    notes: list[Message] = []
    content = read_bytes(wanted.path, most_bytes)
    if not is_binary_table(content):
        content = to_utf8(wanted.path, content, options.encoding, notes)
    with naming_the_encoding(notes):
        table = parse_table(content, wanted, options)
    table.notes[:0] = notes
    return table
