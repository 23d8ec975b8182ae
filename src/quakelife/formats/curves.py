"""A user's own hazard curves: a table of points, of power laws, or an export with a row a site."""

import numpy as np
import pandas as pd

from quakelife.errors import InputError
from quakelife.formats.curve_levels import believable, check_largest
from quakelife.formats.curve_rows import (
    LONGEST_PERIOD_S,
    SHORTEST_PERIOD_S,
    UNITS,
    checked_curve,
    measure_named,
    rates_of,
    rows_by_city,
)
from quakelife.formats.sites import CITY_COLUMNS
from quakelife.formats.tables.header_units import split_qualifier
from quakelife.formats.tables.numbers import unit_name
from quakelife.formats.tables.table import UserTable
from quakelife.formats.unit_column import in_stated_units
from quakelife.formats.wide_curves import is_wide, wide_curves
from quakelife.measures import PGA, Curve, Measure
from quakelife.units import Floats

COLUMNS = {
    "city": ["name", *CITY_COLUMNS["name"], "計算地点"],
    "pga_gal": ["pga_g", "pga", "最大加速度"],
    "measure": ["imt", "指標"],
    "level": ["iml"],
    "unit": ["units", "単位"],
    "period_s": ["period", "周期"],
    "sa_gal": ["sa_g", "sa", "加速度応答"],
    "annual_rate": ["rate", "annual_exceedance_rate", "annual_frequency", "年発生率"],
    "return_period_years": ["return_period", "再現期間"],
    "annual_probability": ["annual_poe", "年超過確率"],
    "probability": ["poe"],
    "years": ["investigation_time"],
    "a": [],
    "b": [],
    "latitude": [],
    "longitude": [],
}


_ANY_LEVEL = (1e-6, np.inf)
_ANY_GAL = np.array([1e-4, 1e7])
_HIGHEST_INTENSITY = 9.0


def curves_from(
    table: UserTable,
    sites: pd.DataFrame,
    levels_gal: Floats,
    has_every_site: bool = True,
    measure: str | None = None,
) -> list[Curve]:
    """Each site's curves, one to a measure. What the user should know joins the table's notes.

    ``measure`` is that of an export which does not state its own.
    """
    if not len(table):
        raise InputError(f"{table.path}: there are no rows under the header. Add a curve.")
    if is_wide(table):
        return believable(table, wide_curves(table, sites, has_every_site, measure))
    if measure and table.has("city"):
        raise InputError(
            f"{table.path}: `measure` is for a table with a column for each level. Remove it."
        )
    if table.has("city") and (columns := _level_columns(table)):
        has_unit = table.has("unit") or "(" in table.header("level")
        has_unit |= any(map(table.header_unit, ("pga_gal", "sa_gal")))
        return believable(table, _listed_curves(table, sites, has_every_site, columns), has_unit)
    if all(map(table.has, ["city", "a", "b"])):
        return _power_laws(table, sites, has_every_site, levels_gal)
    raise InputError(
        f"{table.path}: the headers ({', '.join(table.grid.headers.values())}) fit no layout of "
        "hazard curves. Give city, pga_gal and annual_rate; or city, measure, level and "
        "annual_rate; or city, period_s, sa_gal and return_period_years; or city, a and b; or an "
        "export of OpenQuake or the USGS, with a column for each level. Name other headers as in "
        "`columns: {city: HEADER}`."
    )


def _level_columns(table: UserTable) -> list[tuple[list[Measure], Floats]]:
    """For each column of levels, every row's measure and its level in that measure's unit."""
    found = []
    if table.has("pga_gal"):
        found.append(([PGA] * len(table), in_stated_units(table, "pga_gal", _ANY_LEVEL)))
    if table.has("period_s") and table.has("sa_gal"):
        periods_s = table.numbers("period_s", 0, LONGEST_PERIOD_S)
        for row in np.flatnonzero((periods_s > 0) & (periods_s < SHORTEST_PERIOD_S))[:1]:
            raise table.cell_error(
                row, "period_s", f"is under {SHORTEST_PERIOD_S:g} s. Write 0 for PGA."
            )
        measures = [Measure.at(period_s) if period_s else PGA for period_s in periods_s]
        found.append((measures, in_stated_units(table, "sa_gal", _ANY_LEVEL)))
    if table.has("measure") and table.has("level") and not found:
        found.append(_named_levels(table))
    return found


def _named_levels(table: UserTable) -> tuple[list[Measure], Floats]:
    measures, factors = [], []
    in_header = split_qualifier(table.header("level"))[1]
    for row, (name, unit) in enumerate(zip(table.text("measure"), table.text("unit"), strict=True)):
        try:
            measures.append(measure_named(name))
        except ValueError as error:
            raise table.error(row, f"{error}.") from None
        known = UNITS[measures[-1].unit]
        if (written := unit_name(unit or in_header)) and written not in known:
            cause = f"'{unit or in_header}' is no unit of {name}. Choose from: {', '.join(known)}."
            raise table.error(row, cause)
        factors.append(known.get(written, 1.0))
    return measures, table.numbers("level", 1e-6) * factors


def _listed_curves(
    table: UserTable,
    sites: pd.DataFrame,
    has_every_site: bool,
    columns: list[tuple[list[Measure], Floats]],
) -> list[Curve]:
    rates, is_spectra = _annual_rates(table), table.has("period_s")
    curves: list[Curve] = []
    for measures, levels in columns:
        is_intensity = np.array([measure.unit == "intensity" for measure in measures])
        cause = "is no JMA intensity. Give the measured one, such as 5.5."
        table.refuse_cells(
            np.flatnonzero(is_intensity & (levels > _HIGHEST_INTENSITY)), "level", cause
        )
        check_largest(table, measures, levels)
    for city, rows in rows_by_city(table, sites, has_every_site, one_row_each=is_spectra).items():
        if is_spectra and len(np.unique(rates[rows])) == 1:
            cause = f"{city} has a spectrum for one return period only. Give two or more."
            raise table.error(rows[0], cause)
        own: dict[Measure, Curve] = {}
        for measures, levels in columns:
            for measure in dict.fromkeys(measures[row] for row in rows):
                some = rows[[measures[row] == measure for row in rows]]
                if len(columns) > 1:  # a PGA stands beside every period of its spectrum
                    some = some[
                        np.unique([levels[some], rates[some]], return_index=True, axis=1)[1]
                    ]
                own.setdefault(
                    measure, checked_curve(table, city, some, levels[some], rates[some], measure)
                )
        curves += own.values()
    return curves


def _annual_rates(table: UserTable) -> Floats:
    if table.has("annual_rate"):
        return table.numbers("annual_rate", 0)
    if table.has("return_period_years"):
        return 1 / table.numbers("return_period_years", 1e-9)
    if table.has("annual_probability"):
        return rates_of(table.numbers("annual_probability", 0, 1), 1.0)
    if table.has("probability") and table.has("years"):
        return rates_of(table.numbers("probability", 0, 1), table.numbers("years", 1e-9))
    raise InputError(
        f"{table.path}: there is no 'annual_rate' column. Add it, or return_period_years, or "
        "annual_probability, or both probability and the years that it covers."
    )


def _power_laws(
    table: UserTable, sites: pd.DataFrame, has_every_site: bool, levels_gal: Floats
) -> list[Curve]:
    a, b = table.numbers("a", -30, 30), table.numbers("b", -30, 30)
    for row in np.flatnonzero(b <= 0)[:1]:
        raise table.cell_error(
            row, "b", "must be positive, or the curve rises: log10 rate = a - b log10 PGA in gal."
        )
    curves, whole = [], []
    for city, (row, *others) in rows_by_city(
        table, sites, has_every_site, one_row_each=True
    ).items():
        if others:
            raise table.error(others[0], f"{city} already has a and b above. Keep one row.")
        curves.append(Curve(city, levels_gal, 10 ** a[row] * levels_gal ** -b[row]))
        whole.append(Curve(city, _ANY_GAL, 10 ** a[row] * _ANY_GAL ** -b[row]))
    believable(table, whole)
    return curves
