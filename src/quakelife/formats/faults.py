"""A file of faults: a line for each, with its values as properties."""

import math
import re
from collections import Counter, defaultdict
from dataclasses import replace
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import numpy as np
from pydantic import ValidationError

from quakelife.errors import InputError, InputErrors, nearest_hint
from quakelife.formats import gem_faults
from quakelife.formats.fault_traces import (
    BadFault,
    dips_left,
    hairpins_deg,
    third_coordinate_meaning,
    trace_of,
)
from quakelife.formats.fault_values import RATES, FaultValues
from quakelife.formats.limits import MAX_DOCUMENT_BYTES, MAX_FAULTS
from quakelife.formats.tables.header_units import header_key
from quakelife.formats.tables.headers import Wanted
from quakelife.formats.tables.numbers import UNKNOWN, CellError, NumberStyle
from quakelife.formats.tables.options import TableOptions
from quakelife.formats.tables.table import UserTable, read_wanted
from quakelife.formats.tables.text import plain
from quakelife.geo.mesh import Region
from quakelife.messages import Doubt, Message, first_few, name_lines
from quakelife.units import Floats

# A fault of a database counts if it is this far outside the mesh.
REACH_KM = 500.0

_WORDS = ["name", "tectonic", "drawn_at", "dip_dir", *gem_faults.WORDS]
_OTHER_NAMES = {
    "name": "fault_name 断層名 名称",
    "dip_deg": "dip dip_angle 傾斜角",
    "rake_deg": "rake すべり角",
    "upper_depth_km": "upper_depth top_depth 上端深さ",
    "lower_depth_km": "lower_depth bottom_depth 下端深さ",
    "magnitude": "mw",
    "slip_rate_mm_yr": "slip_rate 平均変位速度",
    "dip_dir": "dip_direction dip_azimuth 傾斜方向",
}
_COLUMNS = {
    name: _OTHER_NAMES.get(name, "").split()
    for name in (*FaultValues.model_fields, *_WORDS, *gem_faults.NUMBERS)
}
_UPRIGHT = ("v", "vertical", "鉛直", "垂直")
_MOST_ERRORS = 100


class FaultLine(FaultValues):
    """With the trace, as longitude and latitude in rows. It dips to the right."""

    trace: list[tuple[float, float]]
    assumed: tuple[str, ...] = ()
    """The properties that the file does not give."""
    is_of_database: bool = False


def read_faults(
    path: Path, options: TableOptions | None = None, mesh: Region | None = None
) -> tuple[list[FaultLine], list[Message]]:
    """The faults in the file's order, and what the user should know of how they were read.

    Of GEM's database, only those around the mesh are read, and those that are unfit are left out.
    """
    options = options or TableOptions()
    wanted = Wanted(path, _COLUMNS, (), options.columns, most_rows=MAX_FAULTS, keeps_shapes=True)
    table = read_wanted(wanted, options, MAX_DOCUMENT_BYTES)
    if not len(table):
        raise InputError(f"{path}: there are no features. Add a fault, or leave the file out.")
    if table.grid.shapes is None:
        raise InputError(f"{path}: it has no lines. Give GeoJSON, a shapefile or a GeoPackage.")
    file = _FaultFile(table, set(wanted.stated_columns))
    rows = file.rows_around(mesh) if mesh and file.is_database else range(len(table))
    for row in rows:
        file.read(row)
    if not file.is_database or (len(rows) and not file.faults):
        file.raise_any()
    if len(rows) < len(table):
        table.note(Message("faults.near_the_mesh", count=len(rows), total=len(table), km=REACH_KM))
    file.add_notes()
    return list(file.faults.values()), table.notes


class _FaultFile:
    def __init__(self, table: UserTable, stated: set[str]) -> None:
        for header in table.other_headers:
            if re.match("dip(dir|azi)", header_key(header)) and not table.has("dip_dir"):
                table.adopt(header, "dip_dir")
        self._table, self._stated, self._shapes = table, stated, np.asarray(table.grid.shapes)
        self._is_gem = gem_faults.has_attributes(table)
        self.is_database = gem_faults.is_database(table)
        self._cells = {column: table.text(column) for column in table.grid.cells}
        self._cells["name"] = gem_faults.names_of(table) if self._is_gem else table.text("name")
        self._others = table.other_headers
        self._styles = {x: self._style(x) for x in _COLUMNS if table.has(x) and x not in _WORDS}
        self.faults: dict[str, FaultLine] = {}
        self._turned = 0
        self._rows_by_cause: dict[str, list[int]] = defaultdict(list)
        self._rows_by_note: dict[str, list[int]] = defaultdict(list)

    def _style(self, column: str) -> NumberStyle:
        """GEM's names have no units in them, and its rates are no annual rates."""
        marks = frozenset(self._table.decimal or ".")
        if column in gem_faults.NUMBERS:
            return NumberStyle(marks)
        style = self._table.number_style(column, -np.inf, np.inf)
        if column == "slip_rate_mm_yr" and not self._table.header_unit(column):
            self._table.note_reading(column, style.unit)
        return replace(style, marks=marks)

    def rows_around(self, mesh: Region) -> list[int]:
        import shapely

        points, rows = shapely.get_coordinates(self._shapes, return_index=True)
        system = self._table.coordinate_system
        longitude, latitude = system.degrees(*points.T) if system else points.T
        return list(np.unique(rows[np.asarray(mesh.contains(latitude, longitude, REACH_KM))]))

    def read(self, row: int) -> None:
        try:
            given = gem_faults.in_our_names(self._given(row))
            if self.is_database and (key := gem_faults.why_left_out(given)):
                self._rows_by_note[key].append(row)
            elif fault := self._fault(row, given):
                self.faults[fault.name] = fault
        except BadFault as error:
            self._rows_by_cause[str(error)].append(row)

    def _given(self, row: int) -> dict[str, Any]:
        """GIS programs write capitals, numbers as text, and a null or blank for the unknown."""
        given: dict[str, Any] = {"name": self._cells["name"][row].replace("\xa0", " ").strip("\0")}
        for column in (x for x in _COLUMNS if x in self._cells and x != "name"):
            cell = plain(self._cells[column][row]).lower()
            if cell not in UNKNOWN and not gem_faults.is_outranked(column, given):
                given[column] = cell if column in _WORDS else self._number(column, cell)
        return {name: value for name, value in given.items() if value != "" and value == value}

    def _number(self, column: str, cell: str) -> float:
        """Of a range, the best estimate, or else the middle."""
        try:
            best, *ends = map(self._styles[column].read, gem_faults.range_parts(cell) or [cell])
        except CellError as error:
            if self.is_database:  # some hold a remark
                return math.nan
            raise BadFault(f"{column} {cell[:60]!r} {error}") from None
        return sum(ends) / 2 if ends and math.isnan(best) and ends[0] <= ends[1] else best

    def _fault(self, row: int, given: dict[str, Any]) -> FaultLine | None:
        trace = trace_of(self._shapes[row], self._table.coordinate_system)
        if "rake_deg" not in given:
            rake_deg = gem_faults.rake_of(given.get("slip_type", ""))
            given |= {} if rake_deg is None else {"rake_deg": rake_deg}
        side = given.get("dip_dir")
        if side in _UPRIGHT:
            given.setdefault("dip_deg", 90)
        is_left = dips_left(trace, side) if side else None
        assumed = [name for name in ("rake_deg", "tectonic") if name not in given]
        if self._is_gem:
            usual = gem_faults.usual_shape(given.get("rake_deg", 0), is_left is not None)
            assumed += [name for name in usual if name not in given]
            given = usual | given
            if given.keys().isdisjoint(RATES) and (rate := gem_faults.slip_rate_mm_yr(given)):
                given["slip_rate_mm_yr"] = rate
            if self.is_database and given.keys().isdisjoint(RATES):
                self._rows_by_note["faults.no_slip_rate"].append(row)
                return None
        values = self._values(row, given)
        if values.dip_deg < 90 and is_left is None:
            if side and not self.is_database:
                raise BadFault(
                    f"dip_dir {side[:60]!r} points to neither side of the trace. Give a direction "
                    "across it, such as NE or 45, or remove it."
                )
            assumed += ["dip_dir"] * self._is_gem
        if len(hairpins_deg(trace)):
            self._rows_by_note["faults.hairpin"].append(row)
        drawn_at = given.get("drawn_at") or self._drawn_at(row, trace, values)
        if is_left and values.dip_deg < 90:
            trace, self._turned = trace[::-1], self._turned + 1
        return FaultLine(
            **vars(values) | {"drawn_at": drawn_at},
            trace=trace[:, :2].tolist(),
            assumed=tuple(assumed),
            is_of_database=self.is_database,
        )

    def _drawn_at(self, row: int, trace: Floats, values: FaultValues) -> str:
        meaning = third_coordinate_meaning(trace, values.upper_depth_km)
        if meaning != "surface":
            key = "faults.top_edge" if meaning == "top_edge" else "faults.heights"
            self._rows_by_note[key].append(row)
        return "top_edge" if meaning == "top_edge" else "surface"

    def _values(self, row: int, given: dict[str, Any]) -> FaultValues:
        others = [header for header in self._others if self._cells[header][row]]
        try:
            values = FaultValues.model_validate(given)
        except ValidationError as error:
            raise BadFault(_cause(error, others)) from None
        if not self._is_gem:
            _refuse_misspelt(others, {*given, *self._stated, "drawn_at"})
        if values.name in self.faults:
            raise BadFault("an earlier fault has this name. Give each its own.")
        return values

    def raise_any(self) -> None:
        """One message for each cause. A database is refused only if it has nothing of use."""
        table, errors = self._table, []
        causes = self._rows_by_cause | {
            str(Message(key)): rows for key, rows in self._rows_by_note.items() if self.is_database
        }
        for cause, rows in list(causes.items())[:_MOST_ERRORS]:
            names = [name[:80] for row in rows if (name := self._cells["name"][row])]
            place = name_lines(table.lines[rows], table.grid.row_word)
            errors.append(f"{table.path}, {place}{f' ({first_few(names)})' * bool(names)}: {cause}")
        InputErrors(errors).raise_any()

    def add_notes(self) -> None:
        table = self._table
        noted = {Doubt(key): rows for key, rows in self._rows_by_note.items()}
        if unfit := sorted(row for rows in self._rows_by_cause.values() for row in rows):
            noted[Doubt("faults.unfit", cause=next(iter(self._rows_by_cause)))] = unfit
        for doubt, rows in noted.items():
            table.note_rows(rows, doubt)
        if self.is_database and len(self.faults) > 1:
            table.note(Doubt("faults.database_overlaps"))
        if self._turned:
            table.note(Message("faults.turned", count=self._turned))
        if self._others:
            table.note(Message("faults.unused", properties=first_few(self._others, 60)))
        counts = Counter(name for fault in self.faults.values() for name in fault.assumed)
        for name, count in counts.items():
            table.note(_assumption(name, count, list(self.faults.values())))


def _assumption(name: str, count: int, faults: list[FaultLine]) -> Message:
    if name == "dip_dir":
        return Doubt("faults.side_assumed", count=count)
    values = sorted({getattr(fault, name) for fault in faults if name in fault.assumed})
    shown = [value if isinstance(value, str) else f"{value:g}" for value in values]
    kind = Message if name in ("rake_deg", "tectonic") else Doubt
    return kind("faults.assumed", property=name, value=shown, count=count)


def _cause(error: ValidationError, others: list[str]) -> str:
    problem = error.errors()[0]
    if problem["type"] == "value_error":
        cause = str(problem["ctx"]["error"])
    elif problem["type"] == "missing":
        name = problem["loc"][0]
        cause = f"the property {name} is missing. Add it"
        if others:
            cause += f", or name it with `columns: {{{name}: NAME}}` from: {first_few(others, 20)}"
    else:
        value = problem["input"]
        shown = f"{value:g}" if isinstance(value, float) else repr(value)[:60]
        cause = f"{problem['loc'][0]} {problem['msg'].removeprefix('Input ')}, not {shown}"
    hints = ((key, nearest_hint(key, FaultValues.model_fields)) for key in others)
    near = [f" '{key}' is not known. {hint}" for key, hint in hints if hint.endswith("?")]
    unit = " Give the value in the unit that the name ends in." * ("_" in "".join(near))
    return f"{cause}.{''.join(near[:2])}{unit}"


def _refuse_misspelt(others: list[str], settled: set[str]) -> None:
    """An optional property under a wrong name would change the fault unnoticed."""
    absent = [name for name in FaultValues.model_fields if name not in settled]
    for header in others:
        key = plain(header).lower().replace(" ", "_")
        begun = [name for name in absent if len(key) > 2 and name.startswith(key)]
        if near := begun or get_close_matches(key, absent, 1, 0.8):
            raise BadFault(
                f"'{header}' is not known. Call it '{near[0]}' if that is meant, or else set "
                f"`columns: {{{near[0]}: null}}`."
            )
