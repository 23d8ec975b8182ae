"""The seismic works that a sheet says a bridge has had, from its owner's own words."""

import re
from collections.abc import Sequence
from itertools import compress

import numpy as np

from quakelife.formats.tables.grid import distinct
from quakelife.formats.tables.numbers import UNKNOWN
from quakelife.formats.tables.table import UserTable
from quakelife.formats.tables.text import folded
from quakelife.formats.yes_or_no import is_no, is_yes
from quakelife.messages import Doubt, Message
from quakelife.units import Integers

STEEL_JACKET, CONCRETE_JACKET = "steel_jacket", "concrete_jacket"
RESTRAINERS, NEW_BEARINGS = "restrainers", "new_bearings"
# A retrofit that we cannot model, a replacement, or a seismic work that is only planned.
OTHER = "other"
_MOST_LISTED = 20

# Each takes its words out of the text, so that those below it do not find them again.
_WORKS = [
    ("", r"橋台の?巻き?立|(pile|abutment) jacket|(rail\w*|scour|barrier|deck) retrofit"),
    (OTHER, r"(繊維|シート|frp|fib(er|re))[ -]?(巻き?立?|jacket|wrap)"),
    (STEEL_JACKET, r"鋼板 ?巻き?立?|steel[ _-]((plate|column) )?(jacket|casing)|column casing"),
    (CONCRETE_JACKET, r"(rc|コンクリート) ?巻|巻き?立|jacket"),
    (RESTRAINERS, r"落橋防止|縁端拡幅|restrainer|seat exten"),
    (NEW_BEARINGS, r"支承の?(取り?[替換]|交換|更新)|免震|isolat"),
    (NEW_BEARINGS, r"(new|replaced)[ _]bearing|bearings? replace"),
    (OTHER, r"橋脚の?補強|変位制限|制震|ダンパー|damper|shear key|infill wall"),
    (OTHER, r"架け?替|掛け?替|(橋梁?|ボックス)の?(更新|撤去)|^(bridge )?replace(d|ment)$"),
]
_OF_NO_KIND = re.compile(r"耐震|retrofit")
# A word such as "planned" bears on all the works of its item, as in 落橋防止・RC巻立て予定.
_BETWEEN_ITEMS = re.compile(r"[\n,;、]")
_NOT_DONE = re.compile(
    r"未|要|なし|無し?\)?$|対象外|検討|防止\w*撤去|\bno(t|ne)?\b|without|need|recommend|requir"
)
_PLANNED = re.compile(r"予定|計画|設計|planned|proposed|programmed")


def works_by_row(table: UserTable) -> list[str]:
    """Each row's, joined by commas. A work may also have a column of its own, of yes and no."""
    of_one_work = [
        header
        for header in table.other_headers
        if _works_named(header) and _is_yes_or_no(distinct(table.grid.cells[header])[0])
    ]
    by_row = [set[str]() for _ in range(len(table))]
    for column in filter(table.has, ["works_done", *of_one_work]):
        header, (cells, which) = table.header(column), distinct(table.cells(column))
        works = [works_in(cell, header) for cell in cells]
        _note_works(table, header, cells, works, which)
        for own, index in zip(by_row, which, strict=True):
            own.update(works[index])
    return [", ".join(sorted(own)) for own in by_row]


def _is_yes_or_no(cells: Sequence[str]) -> bool:
    return all(is_yes(x) or is_no(x) or x.lower() in UNKNOWN for x in cells)


def _note_works(
    table: UserTable, header: str, cells: Sequence[str], works: list[list[str]], which: Integers
) -> None:
    """``works`` are those of each distinct cell, and ``which`` is each row's cell."""
    for work in sorted({work for own in works for work in own}):
        is_done = np.array([work in own for own in works])[which]
        if work == OTHER:
            table.note_rows(is_done, Doubt("bridges.other_work", header=header))
        else:
            named = Message(f"bridges.{work}")
            table.note_rows(is_done, Doubt("bridges.work_done", header=header, work=named))
    is_passed = [not (own or is_no(x)) for x, own in zip(cells, works, strict=True)]
    items = (x.strip()[:40] for cell in compress(cells, is_passed) for x in cell.splitlines())
    if passed := list(dict.fromkeys(items))[:_MOST_LISTED]:
        message = Doubt("bridges.works_passed_over", header=header, names=passed)
        table.note_rows(np.array(is_passed)[which], message)


def works_in(cell: str, header: str) -> list[str]:
    """Repairs that are not seismic give none. A bare "done" stands for what its header names."""
    if is_yes(cell):
        return _works_named(header) or [OTHER]
    return _works_named(cell)


def _works_named(text: str) -> list[str]:
    works = set[str]()
    for item in map(str.strip, _BETWEEN_ITEMS.split(folded(text))):
        if not _NOT_DONE.search(item) and (found := _works_of(item)):
            works |= {OTHER} if _PLANNED.search(item) else found
    return sorted(works)


def _works_of(item: str) -> set[str]:
    works = set()
    for work, pattern in _WORKS:
        item, count = re.subn(pattern, " ", item)
        if count and work:
            works.add(work)
    return works or ({OTHER} if _OF_NO_KIND.search(item) else set())
