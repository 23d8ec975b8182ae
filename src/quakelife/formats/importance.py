"""How much each bridge matters: a weight, a class, or a mark under a class's name."""

import re
from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

import numpy as np

from quakelife.formats.limits import MAX_WEIGHT
from quakelife.formats.tables.grid import distinct
from quakelife.formats.tables.header_units import header_key, split_qualifier
from quakelife.formats.tables.numbers import UNKNOWN, CellError, NumberStyle
from quakelife.formats.tables.table import UserTable
from quakelife.formats.tables.text import folded
from quakelife.formats.yes_or_no import is_no, is_yes
from quakelife.messages import Doubt, Message

_OTHER_HEADERS = ["importanceclass", "重要度", "重要度区分"]
# The class of a row that has only a mark, such as ○, under a header that names no class.
_MARKED = "marked"
# As headers, these would mean something else.
_GRADES = re.compile(r"high|medium|low|marked|[高中低]|[\d.]+|[a-z]")
_TIER = r"第?[1-3一二三]次|primary|secondary|tertiary"
_AFTER_A_HEADER = r"の?(有無|指定|区分|種別|該当)$"
_MOST_LISTED = 20


class _Importance(NamedTuple):
    weight: float = np.nan
    name: str = ""
    """Of its class, if it has one."""


def importance_columns(
    table: UserTable, classes: Mapping[str, float], named: Collection[str]
) -> dict[str, Any]:
    """Each row's weight, or NaN, and its class. Of several, the weightiest counts.

    ``named`` are the columns that the setting ``columns`` speaks of.
    """
    weights, names = np.full(len(table), np.nan), np.full(len(table), "", object)
    by_key = {_key(name): _Importance(weight, name) for name, weight in classes.items()}
    for column in _columns(table, by_key, named):
        header, (cells, which) = table.header(column), distinct(table.cells(column))
        of_header = by_key.get(_class_key(header))
        style = table.number_style("importance", 0, MAX_WEIGHT)
        read = [
            _marked(cell, of_header) if of_header else _graded(cell, by_key, style)
            for cell in cells
        ]
        found = [each or _Importance() for each in read]
        own_weights = np.array([each.weight for each in found], float)[which]
        own_names = np.array([each.name for each in found], object)[which]
        is_weightier = np.isfinite(own_weights) & ~(own_weights <= weights)
        weights[is_weightier] = own_weights[is_weightier]
        names[is_weightier] = own_names[is_weightier]

        for weight, name in dict.fromkeys(each for each in found if each.name):
            count = (own_names == name).sum()
            table.note(
                Message("closure.class", header=header, name=name, weight=weight, count=count)
            )
        if unknown := [number for number, each in enumerate(read) if each is None]:
            words = [cells[number][:40] for number in unknown[:_MOST_LISTED]]
            key = "closure.unknown_mark" if of_header else "closure.unknown_class"
            table.note_rows(np.isin(which, unknown), Doubt(key, header=header, names=words))
        if (
            header_key(header) != "importance"
            and (np.isfinite(own_weights) & (own_names == "")).any()
        ):
            table.note(Doubt("closure.numbers_are_weights", header=header))
    return {"importance": weights, "importance_class": list(names)}


def _columns(table: UserTable, classes: Collection[str], named: Collection[str]) -> list[str]:
    """Those of importance itself, and then those of one class, in the order of the classes."""
    own = ["importance"] * table.has("importance")
    if not own and "importance" not in named:
        own = [
            x for x in table.other_headers if header_key(split_qualifier(x)[0]) in _OTHER_HEADERS
        ]
    headers = {header: _class_key(header) for header in table.other_headers}
    return own + [header for key in classes for header in headers if headers[header] == key]


def _key(text: str) -> str:
    return header_key(text) if any(map(str.isalpha, text)) else folded(text).removesuffix(".0")


def _class_key(header: str) -> str:
    """Of the class that a header may name, as 緊急輸送道路の有無 does."""
    key = re.sub(_AFTER_A_HEADER, "", _key(split_qualifier(header)[0]))
    return "" if _GRADES.fullmatch(key) else key


def _marked(cell: str, of_header: _Importance) -> _Importance | None:
    """Under a class's name. None is a cell that says neither yes nor no."""
    tier = re.sub(re.escape(_key(of_header.name)), "", _key(cell))
    if is_no(cell) or folded(cell) in UNKNOWN:
        return _Importance()
    is_named = tier != _key(cell) and not tier
    return of_header if is_yes(cell) or is_named or re.fullmatch(f"{_TIER}|[1-3]", tier) else None


def _graded(
    cell: str, classes: Mapping[str, _Importance], style: NumberStyle
) -> _Importance | None:
    """Under a header such as importance. None is a cell that is neither a class nor a weight."""
    for key in filter(None, [_key(cell), re.sub(f"^({_TIER})", "", _key(cell))]):
        if key in classes:
            return classes[key]
    try:
        weight = style.read(cell)
    except CellError:
        return classes[_MARKED] if is_yes(cell) else _Importance() if is_no(cell) else None
    return None if weight < 0 or weight > MAX_WEIGHT else _Importance(weight)
