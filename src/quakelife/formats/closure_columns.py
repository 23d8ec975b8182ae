"""What a sheet says of the cost of closing each bridge: its own figure, its traffic, its detour."""

import re
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from quakelife.errors import InputError
from quakelife.formats.currencies import currency_of, exchange_rate
from quakelife.formats.limits import MAX_COST
from quakelife.formats.tables.grid import distinct
from quakelife.formats.tables.header_units import header_key, split_qualifier
from quakelife.formats.tables.numbers import unit_factor
from quakelife.formats.tables.table import UserTable
from quakelife.formats.tables.text import folded
from quakelife.messages import Doubt
from quakelife.units import Floats

# A sheet may have had one of these for another purpose. It is taken only if it can be read.
_OTHER_HEADERS = {
    "closure_cost_per_day": "closure_cost daily_closure_cost 通行止め損失 通行止め損失額",
    "traffic_per_day": "traffic daily_traffic adt aadt 交通量 日交通量 24時間交通量",
    "detour_km": "detour detour_length bypass_length 迂回距離 迂回路延長 迂回延長",
}
CLOSURE_COLUMNS = {name: list[str]() for name in _OTHER_HEADERS}
# The United States' inventory codes a dead end so. Some states write 999.
DEAD_END_KM = 199

_MOST_TRAFFIC, _LONGEST_DETOUR_KM = 2_000_000, 5000
_A_DAY = r"(?: ?(?:/|per|a) ?(?:日|day|d|24 ?h|24時間))"
_VEHICLES = rf"(?:台|veh\w*\.?|vpd|a?adt|全車){_A_DAY}?"
_A_YEAR = r"(?:19|20)\d\d|(?:[shr]|平成|令和)\d\d?(?:年度?)?"
_NO_DETOUR = re.compile(r"(迂回路)?(なし|無し?)|none|no( detour)?|dead[ -]end")


def closure_columns(table: UserTable, currency: str, named: Collection[str]) -> dict[str, Floats]:
    """A blank is NaN. ``named`` are the columns that the setting ``columns`` speaks of."""
    for column in _OTHER_HEADERS:
        if not table.has(column) and column not in named:
            _adopt_if_readable(table, column, currency)
    return {column: _read(table, column, currency) for column in _OTHER_HEADERS}


def _adopt_if_readable(table: UserTable, column: str, currency: str) -> None:
    spellings = set(map(header_key, _OTHER_HEADERS[column].split()))
    headers = [x for x in table.other_headers if header_key(split_qualifier(x)[0]) in spellings]
    if len(headers) > 1:
        table.note(Doubt("closure.several_columns", headers=headers, column=column))
    elif headers:
        grid = table.grid
        copied = replace(grid, cells={**grid.cells}, headers={**grid.headers}, notes=[])
        trial = replace(table, grid=copied, bad_rows=None, used=set())
        trial.adopt(headers[0], column)
        try:
            _read(trial, column, currency)
        except InputError as error:
            cause = str(error).removeprefix(str(table.path)).lstrip(",: ")
            table.note(Doubt("closure.unreadable", header=headers[0], column=column, cause=cause))
        else:
            table.adopt(headers[0], column)


def _read(table: UserTable, column: str, currency: str) -> Floats:
    if column == "closure_cost_per_day":
        return _costs(table, column, currency)
    return _traffic(table, column) if column == "traffic_per_day" else _detours(table, column)


def _costs(table: UserTable, column: str, currency: str) -> Floats:
    theirs = re.sub(f"{_A_DAY}$|^(per )?day$", "", currency_of(table, column)).strip()
    rate = exchange_rate(theirs, currency) if theirs and currency else 1.0
    if rate is None:
        raise InputError(
            f"{table.path}: '{table.header(column)}' is in {theirs}, but the other costs are in "
            f"{currency}. Give it in that, for one day."
        )
    if theirs and not currency:
        table.note(Doubt("closure.currency_unknown", header=table.header(column)))
    return rate * table.numbers(column, 0, MAX_COST, np.nan)


def _traffic(table: UserTable, column: str) -> Floats:
    header = table.header(column)
    if not re.fullmatch(f"|{_VEHICLES}|{_A_DAY}|{_A_YEAR}", split_qualifier(header)[1]):
        raise InputError(f"{table.path}: '{header}' is not in vehicles for one day. Give those.")
    style = table.number_style(column, 0, _MOST_TRAFFIC)
    values = table.values(column, style, lambda x: style.read(re.sub(f" ?{_VEHICLES}$", "", x)))
    return table.checked(column, values, 0, _MOST_TRAFFIC, np.nan)


def _detours(table: UserTable, column: str) -> Floats:
    header, (cells, which) = table.header(column), distinct(table.cells(column))
    if (unit := split_qualifier(header)[1]) and not unit_factor(unit, "km"):
        raise InputError(f"{table.path}: '{header}' is not a distance. Give it in km or miles.")
    dead_ends = [cell for cell in cells if _NO_DETOUR.fullmatch(folded(cell))]
    style = table.number_style(column, 0, _LONGEST_DETOUR_KM)
    values = table.values(column, style, lambda x: DEAD_END_KM if x in dead_ends else style.read(x))
    if dead_ends:
        is_dead_end = np.isin(cells, dead_ends)[which]
        table.note_rows(is_dead_end, Doubt("closure.dead_end", names=dead_ends, km=DEAD_END_KM))
    return table.checked(column, values, 0, _LONGEST_DETOUR_KM, np.nan)
