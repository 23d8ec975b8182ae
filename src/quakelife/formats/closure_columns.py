"""What a sheet says of the harm of closing each bridge: its traffic, detour and importance."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from quakelife.errors import InputError
from quakelife.formats.limits import MAX_COST, MAX_WEIGHT
from quakelife.formats.tables.grid import distinct
from quakelife.formats.tables.header_units import header_key
from quakelife.formats.tables.numbers import UNKNOWN, CellError
from quakelife.formats.tables.table import UserTable
from quakelife.formats.yes_or_no import folded, is_no, is_yes
from quakelife.messages import Doubt, Message
from quakelife.units import Floats, Integers

_HEADERS = {
    "closure_cost_per_day": "closure_cost daily_closure_cost 通行止め損失 通行止め損失額",
    "traffic_per_day": "traffic daily_traffic adt aadt 交通量 日交通量 24時間交通量",
    "detour_km": "detour detour_length bypass_length 迂回距離 迂回路延長 迂回延長",
    "importance": "importance_class 重要度 重要度区分",
}
CLOSURE_COLUMNS = {name: headers.split() for name, headers in _HEADERS.items()}
# The class of a row that has only a mark, such as ○, under a header that names no class.
_MARKED = "marked"

_MOST_TRAFFIC, _LONGEST_DETOUR_KM, _MOST_LISTED = 2_000_000, 5000, 20
_NOT_A_DAY = re.compile(r"(?<!\d)12 ?(h|時間)|/ ?(h|時|年|月|y|w|mo)|per (hour|week|month|year)")
_VEHICLES = re.compile(r" ?(台|veh\w*|vpd) ?(/ ?(日|day|d|24 ?h))?$")


def closure_columns(table: UserTable, classes: Mapping[str, float]) -> dict[str, Any]:
    """A blank is NaN. ``classes`` has the weight of each class of importance."""
    for header in map(table.header, ["closure_cost_per_day", "traffic_per_day"]):
        if _NOT_A_DAY.search(folded(header)):
            raise InputError(f"{table.path}: '{header}' is not for one day. Give it for 24 hours.")
    style = table.number_style("traffic_per_day", 0, _MOST_TRAFFIC)
    traffic = table.values("traffic_per_day", style, lambda x: style.read(_VEHICLES.sub("", x)))
    weights, names = _importance(table, classes)
    return {
        "closure_cost_per_day": table.numbers("closure_cost_per_day", 0, MAX_COST, np.nan),
        "traffic_per_day": table.checked("traffic_per_day", traffic, 0, _MOST_TRAFFIC, np.nan),
        "detour_km": table.numbers("detour_km", 0, _LONGEST_DETOUR_KM, np.nan),
        "importance": weights,
        "importance_class": names,
    }


def _importance(table: UserTable, classes: Mapping[str, float]) -> tuple[Floats, list[str]]:
    """Each row's weight, and its class if it has one. Of several, the weightiest counts."""
    weights, names = np.full(len(table), np.nan), np.full(len(table), "", object)
    of_one_class = [x for x in table.other_headers if _class_named(x, classes)]
    of_one_class.sort(key=lambda header: list(classes).index(_class_named(header, classes)))
    for column in filter(table.has, ["importance", *of_one_class]):
        cells, which = distinct(table.cells(column))
        in_column = _weights_in(table, column, cells, which, classes)
        own_weights = np.array([weight for weight, _ in in_column], float)[which]
        own_names = np.array([name for _, name in in_column], object)[which]
        is_weightier = np.isfinite(own_weights) & ~(own_weights <= weights)
        weights[is_weightier] = own_weights[is_weightier]
        names[is_weightier] = own_names[is_weightier]
        for name in dict.fromkeys(name for _, name in in_column if name):
            values = {"header": table.header(column), "name": name, "weight": classes[name]}
            table.note(Message("closure.class", count=(own_names == name).sum(), **values))
    return table.checked("importance", weights, 0, MAX_WEIGHT, np.nan), list(names)


def _weights_in(
    table: UserTable, column: str, cells: list[str], which: Integers, classes: Mapping[str, float]
) -> list[tuple[float, str]]:
    """The weight and the class of each distinct cell. ``which`` is each row's cell."""
    header, style = table.header(column), table.number_style("importance", 0, MAX_WEIGHT)
    of_header, found, unknown = _class_named(header, classes), [], []
    for number, cell in enumerate(cells):
        name, weight = _class_named(cell, classes), np.nan
        if of_header:
            name = "" if is_no(cell) or folded(cell) in UNKNOWN else name or of_header
        elif not name:
            try:
                weight = style.read(cell)
            except CellError:
                name = _MARKED if is_yes(cell) else ""
                unknown += [] if name or is_no(cell) else [number]
        found.append((classes[name], name) if name else (weight, ""))
    if unknown:
        words = [cells[number][:40] for number in unknown[:_MOST_LISTED]]
        message = Doubt("closure.unknown_class", header=header, names=words)
        table.note_rows(np.isin(which, unknown), message)
    if header_key(header) != "importance" and any(x == x and not name for x, name in found):
        table.note(Doubt("closure.numbers_are_weights", header=header))
    return found


def _class_named(text: str, classes: Mapping[str, float]) -> str:
    """A name in Japanese may stand among other words, as in 第1次緊急輸送道路."""
    key = header_key(text) if any(map(str.isalpha, text)) else folded(text).removesuffix(".0")
    keys = {name: header_key(name) if any(map(str.isalpha, name)) else name for name in classes}
    if is_no(text):
        return ""
    named = [name for name in classes if keys[name] == key]
    if not named and not re.search("以外|[非無未]|なし|対象外", key):
        named = [
            name for name in classes if not name.isascii() and len(name) > 2 and keys[name] in key
        ]
    return max(named, key=classes.__getitem__, default="")
