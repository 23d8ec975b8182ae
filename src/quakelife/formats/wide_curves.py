"""Hazard curves with a row for each site and a column for each level.

OpenQuake heads a column of probabilities poe-0.1, and the USGS heads one of annual rates 0.1.
"""

import re
from typing import NamedTuple

import numpy as np
import pandas as pd

from quakelife.errors import InputError
from quakelife.formats.curve_rows import UNITS, checked_curve, measure_named, rates_of, rows_by_city
from quakelife.formats.tables.numbers import unit_name
from quakelife.formats.tables.table import UserTable
from quakelife.formats.tables.text import plain
from quakelife.geo.sphere import positions_km
from quakelife.measures import PGA, Curve, Measure
from quakelife.messages import Doubt, Message
from quakelife.units import Floats, Integers

_NUMBER = r"(?:\d*\.?\d+|\d+\.)(?:e[-+]?\d+)?"
_LEVEL = re.compile(rf"(poe-)?({_NUMBER})")
_LEAST_LEVELS, _LEVELS = 3, (1e-9, 1e6)
_FURTHEST_SITE_KM = 10.0
_SAME_SITE_KM = 1.0
_SAME_PLACE_KM = 0.001


class _Heading(NamedTuple):
    """What the comment above an export says of it. What it does not say is empty."""

    investigation_time: str
    imt: str
    kind: str


def is_wide(table: UserTable) -> bool:
    return _is_openquake(table) or len(_levels(table)) >= _LEAST_LEVELS


def _is_openquake(table: UserTable) -> bool:
    return any(header.lower().startswith("poe-") for header in _levels(table))


def _levels(table: UserTable) -> dict[str, float]:
    """By header."""
    found = {
        x: _LEVEL.fullmatch(plain(table.header(x)).lower().replace(",", "."))
        for x in table.other_headers
    }
    has_poe = any(match and match[1] for match in found.values())
    return {x: float(match[2]) for x, match in found.items() if match and bool(match[1]) == has_poe}


def wide_curves(
    table: UserTable, sites: pd.DataFrame, has_every_site: bool, stated: str | None
) -> list[Curve]:
    """``stated`` is the measure that the settings give."""
    heading, columns = _heading(table), _levels(table)
    for header in (x for x, level in columns.items() if not _LEVELS[0] <= level <= _LEVELS[1]):
        raise InputError(
            f"{table.path}: the level that heads the column '{header[:60]}' must lie between "
            f"{_LEVELS[0]:g} and {_LEVELS[1]:g}. Correct it, or remove the column."
        )
    if heading.kind not in ("", "mean"):
        table.note(Doubt("curves.not_the_mean", kind=heading.kind))
    measures = _measures(table, heading, stated)
    if _is_openquake(table) or heading.investigation_time or table.has("years"):
        probabilities = np.column_stack([table.numbers(header, 0, 1) for header in columns])
        rates = rates_of(probabilities, _investigation_years(table, heading))
    else:
        rates = np.column_stack([table.numbers(header, 0) for header in columns])
        table.note(Message("curves.annual_rates"))
    levels, curves = np.array(list(columns.values())), []
    for measure in dict.fromkeys(measures):
        among = np.flatnonzero([each == measure for each in measures])
        rows = _site_rows(table, sites, rates, among, has_every_site)
        for city, row in zip(sites["city"], rows, strict=True):
            own_levels, same_row = (
                levels * _unit_factor(table, row, measure),
                np.full(len(levels), row),
            )
            curves.append(checked_curve(table, city, same_row, own_levels, rates[row], measure))
    return curves


def _heading(table: UserTable) -> _Heading:
    """Two exports that were pasted together must agree."""
    text = "\n".join(table.comments).lower()
    patterns = [
        rf"investigation[_ ]time ?[=:] ?['\"]*({_NUMBER})",
        r"\bimt ?[=:] ?['\"]*([\w().]+)",
        r"(?:\bkind ?= ?['\"]*|^\W*(?=mean,|quantile-|rlz-))([\w.-]+)",
    ]
    found = [re.findall(pattern, text, re.MULTILINE) for pattern in patterns]
    found[0] = [f"{float(years):.15g}" for years in found[0]]
    for name, values in zip(_Heading._fields, found, strict=True):
        if len(different := list(dict.fromkeys(values))) > 1:
            raise InputError(
                f"{table.path}: it holds exports with different headings: {name} is {different[0]} "
                f"in one, and {different[1]} in another. Keep one, or list the curves as city, "
                "measure, level and annual_rate."
            )
    return _Heading(*(values[0] if values else "" for values in found))


def _measures(table: UserTable, heading: _Heading, stated: str | None) -> list[Measure]:
    """Each row's. The setting, the heading and the column may each give it, and must agree."""
    cells, measures = table.text("measure"), {}
    for cell in dict.fromkeys(cells):
        try:
            named = {measure_named(name) for name in (cell, heading.imt, stated) if name}
        except ValueError as error:
            raise InputError(f"{table.path}: {error}. Export curves of PGA, SA or PGV.") from None
        if len(named) > 1:
            both = " and ".join(sorted(measure.name for measure in named))
            raise InputError(f"{table.path}: its measure is given as both {both}. Correct one.")
        if not named and not _is_openquake(table):
            raise InputError(
                f"{table.path}: it has a column for each level, as the USGS's curves have, and "
                "does not say of which measure. Set `measure` beside its path, as in "
                "`curves: {path: curves.csv, measure: pga}`, or sa_1.0."
            )
        measures[cell] = named.pop() if named else PGA
        if measures[cell].kind == "jma":
            raise InputError(
                f"{table.path}: an export may hold JMA intensity as a logarithm. List it as city, "
                "measure, level and annual_rate."
            )
    return [measures[cell] for cell in cells]


def _unit_factor(table: UserTable, row: int, measure: Measure) -> float:
    """Both programs give accelerations in g, and velocities in cm/s."""
    known = UNITS[measure.unit]
    unit = unit_name(table.cells("unit")[row].as_py()) or ("g" if "g" in known else measure.unit)
    if unit not in known:
        cause = f"is no unit of {measure.name}. Choose from: {', '.join(known)}."
        raise table.cell_error(row, "unit", cause)
    return known[unit]


def _investigation_years(table: UserTable, heading: _Heading) -> Floats | float:
    if table.has("years") and not heading.investigation_time:
        return table.numbers("years", 1e-9)[:, None]
    if not 1e-9 < (years := float(heading.investigation_time or 0)) < np.inf:
        raise InputError(
            f"{table.path}: the years that the probabilities cover are not given. Keep the "
            "export's first line, or add one such as: # investigation_time=50, imt='PGA'"
        )
    return years


def _site_rows(
    table: UserTable, sites: pd.DataFrame, rates: Floats, among: Integers, has_every_site: bool
) -> list[int]:
    """By place, or by name if there are no coordinates."""
    if table.has("latitude") or table.has("longitude") or not table.has("city"):
        return _nearest_rows(table, sites, rates, among)
    rows = []
    for city, named in rows_by_city(table, sites, has_every_site, one_row_each=True).items():
        if len(own := np.intersect1d(named, among)) != 1:
            raise table.error(named[0], f"{city} must have one row for each measure. Correct it.")
        rows.append(int(own[0]))
    return rows


def _nearest_rows(
    table: UserTable, sites: pd.DataFrame, curves: Floats, among: Integers
) -> list[int]:
    """Of the curves within reach, the one that has the site's name, or else the nearest."""
    if not (table.has("latitude") and table.has("longitude")):
        raise InputError(f"{table.path}: an export needs its lon and lat columns, or names.")
    places, rows = positions_km(*table.coordinates()), []
    ids = np.array([plain(name).casefold() for name in table.text("city")])
    for site in sites.to_dict("records"):
        gaps_km = np.linalg.norm(places - positions_km(site["latitude"], site["longitude"]), axis=1)
        is_own = (ids == plain(site["city"]).casefold()) & (gaps_km <= _FURTHEST_SITE_KM)
        choice = among[is_own[among]] if is_own[among].any() else among
        rows.append(row := int(choice[gaps_km[choice].argmin()]))
        twins = choice[np.linalg.norm(places[choice] - places[row], axis=1) < _SAME_PLACE_KM]
        for twin in twins[(curves[twins] != curves[row]).any(axis=1)][:1]:
            raise table.error(
                row,
                f"this curve and that on {table.grid.row_word} {table.lines[twin]} are at one "
                f"place, and either could be {site['city']}'s. Give one of them that name in a "
                "column custom_site_id.",
            )
        away = f"{gaps_km[row]:,.1f} km from {site['city']}"
        if gaps_km[row] > _FURTHEST_SITE_KM:
            raise table.error(
                row,
                f"the nearest curve is {away} ({site['origin']}). Export one within "
                f"{_FURTHEST_SITE_KM:g} km, or list under `cities` only those that have a curve.",
            )
        if gaps_km[row] > _SAME_SITE_KM:
            line, city = table.lines[row], site["city"]
            table.note(Message("curves.away", line=line, km=gaps_km[row], site=city))
    return rows
