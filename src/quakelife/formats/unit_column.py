"""Values whose unit stands in another column, row by row."""

from collections.abc import Collection

import numpy as np

from quakelife.formats.tables.numbers import ACCELERATIONS, is_unit, unit_factor
from quakelife.formats.tables.table import UserTable
from quakelife.units import Floats

_UNITS = {"acceleration": list(ACCELERATIONS), "velocity": ["cm/s", "kine", "m/s", "mm/s"]}


def in_stated_units(
    table: UserTable,
    column: str,
    bounds: tuple[float, float],
    blank: float | None = None,
    unit_column: str = "unit",
    of_others: Collection[str] = (),
) -> Floats:
    """In the unit of the cell, the header or the unit's column. Where two say it, they must agree.

    A unit that converts to one ``of_others`` is meant for another column.
    """
    style = table.number_style(column, *bounds)
    values, has_unit = table.values(column, style).copy(), bool(table.header_unit(column))
    cells = table.text(column)
    for row, unit in enumerate(table.text(unit_column)):
        if not unit or np.isnan(values[row]) or any(unit_factor(unit, x) for x in of_others):
            continue
        if of_others and has_unit and not is_unit(unit):  # such as the name of an instrument
            continue
        factor = unit_factor(unit, style.unit)
        own_unit = cells[row].lstrip("+-.,0123456789eE ")
        stated = unit_factor(own_unit, style.unit) or style.factor
        if factor is None:
            kind = "acceleration" if style.unit == "gal" else "velocity"
            cause = f"is no unit of {kind}. Choose from: {', '.join(_UNITS[kind])}."
            raise table.cell_error(row, unit_column, cause)
        if (has_unit or own_unit) and factor != stated:
            other = (
                f"the cell '{cells[row]}'" if own_unit else f"the header '{table.header(column)}'"
            )
            raise table.cell_error(row, unit_column, f"is at odds with {other}. Correct one.")
        values[row] *= factor / stated
    return table.checked(column, values, *bounds, blank)
