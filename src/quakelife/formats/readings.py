"""Shaking that instruments measured."""

import re

import numpy as np
import pandas as pd

from quakelife.errors import InputError
from quakelife.formats.tables.grid import distinct
from quakelife.formats.tables.header_units import header_key
from quakelife.formats.tables.numbers import CellError, unit_factor
from quakelife.formats.tables.table import UserTable
from quakelife.formats.tables.text import plain
from quakelife.formats.unit_column import in_stated_units
from quakelife.measures import Measure
from quakelife.messages import Doubt
from quakelife.units import Floats

_MEASURED = "計測震度 計測震度値 measured_intensity instrumental_intensity jma_instrumental"
READING_COLUMNS = {
    "asset": ["name", "site", "city", "名称", "施設名", "橋梁名", "橋名", "地点", "地点名"],
    "jma": ["jma_intensity", "shindo", "震度", "震度階級", "震度階", "jma_class", "intensity"],
    "jma_measured": _MEASURED.split(),
    "pgv_cm_s": ["pgv", "pgv_kine", "最大速度"],
    "pga_gal": ["pga", "pga_g", "最大加速度"],
    "sa_gal": ["sa", "sa_g"],
    "period_s": ["period", "周期"],
    "unit": ["units", "単位", "uom", "unit_of_measure", "unit_of_measurement"],
    **{f"{measure}_unit": [f"{measure}_units"] for measure in ("pgv", "pga", "sa")},
    "scale": ["intensity_scale", "intensity_type"],
}
# The column, its bounds, and the unit of the other kind. The least acceleration refuses one in g
# that does not say so.
_MOTIONS = {
    "pgv": ("pgv_cm_s", (0.1, 1000), "gal"),
    "pga": ("pga_gal", (3, 10_000), "cm/s"),
    "sa": ("sa_gal", (3, 30_000), "cm/s"),
}

_STEP = re.compile(r"([56])[ _-]?(?:(弱|-|lower|low|weak|minus|l)|強|\+|upper|strong|plus|u)", re.I)
_STEP_FIRST = re.compile(r"(lower|upper)[ _-]?([56])", re.I)
_JMA = re.compile(r"(?i)jma|shindo|震度|気象庁")
_OTHER_SCALE = re.compile(
    r"(?i)mercalli|shakemap|メルカリ|烈度|(?<![a-z])(mmi?|ems|msk|mcs|cdi|cwa|cwb|peis|csis)(?![a-z])"
)
_ONLY_JMA = (
    "Only JMA's intensity is read, since no other scale converts to it well. Give pga_gal or "
    "pgv_cm_s, as from a ShakeMap."
)


def readings_of(table: UserTable, is_abroad: bool = False) -> pd.DataFrame:
    """A ``measure``, ``level`` and ``half_width`` for each value, indexed by its row's number."""
    jma, half_widths = _jma(table, is_abroad)
    values = {"jma": jma} | {measure: _motions(table, measure) for measure in _MOTIONS}
    period_s = table.numbers("period_s", 0.05, 10, blank=np.nan)
    for row in np.flatnonzero(np.isnan(values["sa"]) != np.isnan(period_s))[:1]:
        raise table.error(row, "sa_gal and period_s go together. Give both.")
    _check_units(table, values)
    for row in np.flatnonzero(np.isnan(list(values.values())).all(axis=0))[:1]:
        for header in filter(_OTHER_SCALE.search, table.grid.headers.values()):
            raise table.error(row, f"'{header}' is on another scale. {_ONLY_JMA}")
        raise table.error(row, "there is no reading. Give jma, pgv_cm_s, pga_gal or sa_gal.")
    found = pd.DataFrame(values).melt(var_name="measure", value_name="level", ignore_index=False)
    found = found.dropna().sort_index(kind="stable")
    found["half_width"] = half_widths[found.index] * (found["measure"] == "jma")
    names = zip(found["measure"], period_s[found.index], strict=True)
    return found.assign(measure=[Measure.at(y).name if x == "sa" else x for x, y in names])


def _motions(table: UserTable, measure: str) -> Floats:
    column, bounds, other_unit = _MOTIONS[measure]
    if table.has(f"{measure}_unit"):
        return in_stated_units(table, column, bounds, np.nan, f"{measure}_unit")
    return in_stated_units(table, column, bounds, np.nan, of_others=[other_unit])


def _check_units(table: UserTable, values: dict[str, Floats]) -> None:
    """One column of units may serve several of readings, but a unit must be that of one."""
    has_pgv, has_acceleration = (
        ~np.isnan(values["pgv"]),
        ~np.isnan(np.fmax(values["pga"], values["sa"])),
    )
    for row, unit in enumerate(table.text("unit")):
        for kind, has_it in {"cm/s": has_pgv, "gal": has_acceleration}.items():
            if unit_factor(unit, kind) and not has_it[row] and (has_pgv | has_acceleration)[row]:
                raise table.cell_error(row, "unit", "fits no reading on its row. Correct it.")


def _jma(table: UserTable, is_abroad: bool) -> tuple[Floats, Floats]:
    """Each row's intensity, and its reach to either side. A measured one outranks a class."""
    classes, measured = (_on_jma_scale(table, x, is_abroad) for x in ("jma", "jma_measured"))
    widths = _half_widths(table, "jma", classes)
    if (is_at_odds := (widths > 0) & (np.abs(classes - measured) > widths + 0.1)).any():
        table.note_rows(is_at_odds, Doubt("sheets.class_at_odds"))
    is_measured = ~np.isnan(measured)
    widths = np.where(is_measured, _half_widths(table, "jma_measured", measured), widths)
    return np.where(is_measured, measured, classes), widths


def _on_jma_scale(table: UserTable, column: str, is_abroad: bool) -> Floats:
    """A column that is headed as another scale goes unread. One that names none is in doubt."""
    header = table.header(column)
    if _OTHER_SCALE.search(header):
        table.used.add(column)
        table.note(Doubt("sheets.other_scale", header=header))
        return np.full(len(table), np.nan)
    names_jma = bool(_JMA.search(table.header("jma") + table.header("jma_measured")))
    for row, cell in enumerate(table.text(column) if table.has(column) else []):
        scale, unit = (table.cells(name)[row].as_py() for name in ("scale", "unit"))
        if cell and (_OTHER_SCALE.search(unit) or (scale[:1].isalpha() and not _JMA.search(scale))):
            raise table.cell_error(row, column, f"is in {scale or unit}. {_ONLY_JMA}")
        names_jma = names_jma or bool(
            _JMA.search(scale + unit + cell) or _STEP.fullmatch(_bare(cell))
        )
    values = intensities(table, column)
    if "intensity" in header_key(header) and not names_jma and not np.isnan(values).all():
        cells = (x for other in table.other_headers for x in distinct(table.grid.cells[other])[0])
        # ShakeMap calls Mercalli's the instrumental intensity.
        clues = [
            "instrumental" in header_key(header),
            *map(_OTHER_SCALE.search, [*table.comments, *cells]),
        ]
        if is_abroad or any(clues):
            raise InputError(
                f"{table.path}: '{header}' does not name its scale, and may well be Mercalli's. "
                f"{_ONLY_JMA} If it is JMA's, head it jma."
            )
        table.note_reading(column, "JMA intensity")
    return values


def _half_widths(table: UserTable, column: str, jma: Floats) -> Floats:
    """How far each row's class of intensity reaches on either side. A measured intensity has 0.

    A bare whole number is a class. But spreadsheets save 5.0 as 5, so in a column of measured
    intensities it is one too, unless it is 7, which no instrument has reached.
    """
    cells = [_bare(cell) for cell in table.text(column)]
    is_half_step = np.array([bool(_STEP.fullmatch(cell)) for cell in cells], bool)
    is_whole = np.array([cell.isdigit() for cell in cells], bool)
    is_headed_so = column == "jma_measured" or "計測" in table.header(column)
    if is_headed_so or ((jma % 1 > 0).any() and not is_half_step.any()):
        is_whole &= jma == 7
    return np.select([is_half_step, is_whole], [0.25, 0.5], 0.0)


def _bare(cell: str) -> str:
    text = re.sub(r"(?i)^(震度|jma|shindo) ?", "", plain(cell))
    return f"{found[2]} {found[1]}" if (found := _STEP_FIRST.fullmatch(text)) else text


def intensities(table: UserTable, column: str) -> Floats:
    """JMA's. A half step such as 5弱, 6+ or 5-upper is read as its middle."""
    style = table.number_style(column, 0, 8)

    def read(cell: str) -> float:
        if step := _STEP.fullmatch(cell := _bare(cell)):
            return int(step[1]) + (-0.25 if step[2] else 0.25)
        if re.fullmatch(r"(?i)[IVXⅠ-Ⅻ]+", cell) or _OTHER_SCALE.search(cell):
            raise CellError(f"seems to be on Mercalli's scale, or one like it. {_ONLY_JMA}")
        return style.read(cell)

    hint = ", and see that it is JMA's intensity"
    return table.checked(column, table.values(column, style, read), 0, 8, np.nan, hint)
