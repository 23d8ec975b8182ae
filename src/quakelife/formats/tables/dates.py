"""Dates and times as people write them, with any part unknown and in any century.

Cells are grouped by their shape, such as ``9999/99/99 99:99``. One look at each shape says where
its digits are, and all its cells are then read at once.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from quakelife.formats.tables.decimal_years import AMBIGUOUS, decimal_year_parts
from quakelife.formats.tables.grid import Cells, distinct
from quakelife.formats.tables.numbers import UNKNOWN, CellError, NumberStyle
from quakelife.formats.tables.table import UserTable
from quakelife.formats.tables.text import plain
from quakelife.messages import Message
from quakelife.units import Floats, Integers

DateOrder = Literal["day_first", "month_first"]
# Values of year, month, day, hour, minute, second and offset_minutes, NaN where unknown.
Parts = dict[str, Floats]

_MONTHS = "january february march april may june july august september october november december"
_MESES = "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre"
# The year before each Japanese era's first. The lunar calendar lasted until Meiji 5.
ERAS = {"明治": 1867, "大正": 1911, "昭和": 1925, "平成": 1988, "令和": 2018}
ERAS |= {"m": 1867, "t": 1911, "s": 1925, "h": 1988, "r": 2018}

_YEAR = r"(?P<year>9{3,4})"
_NAME = r"(?P<name>[a-z]{3,9})\.?"
_DAY = r"(?P<day>99?)(?:st|nd|rd|th)?"
_DATES = [
    r"(?P<year>9999)(?P<month>99)(?P<day>99)",
    r"(?:(?P<minus>-)|(?=999))(?P<year>9{1,4})"
    r"(?:(?P<mark>[-/. ]) ?(?:(?P<month>99?)|\?\??|xx)(?:(?P=mark) ?(?:(?P<day>99?)|\?\??|xx))?)?",
    rf"(?:(?P<era>{'|'.join(ERAS)}) ?|(?=999))(?:(?P<year>9{{1,4}})|元) ?年"
    r"(?: ?(?P<month>99?) ?月(?: ?(?P<day>99?) ?日)?)?",
    r"(?P<era>[mtshr])(?P<year>99?)[./](?P<month>99?)[./](?P<day>99?)",
    rf"(?P<first>99?)(?P<mark>[-/.]) ?(?P<next>99?)(?P=mark) ?{_YEAR}",
    r"(?P<month>99?)[-/](?P<year>9999)",
    rf"(?:{_DAY}\.?[-/ ]?)?{_NAME}[-/, ]*{_YEAR}",
    rf"{_NAME}[-/ ]?{_DAY}[-/, ]+{_YEAR}",
    rf"{_YEAR}[-/ ]{_NAME}(?:[-/ ]{_DAY})?",
]
_SECOND = r"(?P<second>99?)(?:[.,](?P<fraction>9{1,12}))?"
_CLOCKS = [
    rf"(?P<hour>99?): ?(?P<minute>99?)(?:: ?{_SECOND})?",
    rf"(?P<hour>99?) ?[時h](?: ?(?P<minute>99?) ?[分m]?(?: ?{_SECOND} ?[秒s])?)?頃?",
    r"(?P<hour>99)(?P<minute>99)(?P<second>99)(?:[.,](?P<fraction>9{1,12}))?",
    r"(?P<hour>99?)(?= ?[ap]\.?m)|(?<=t)(?P<only_hour>99)",
]
_ZONE = (
    r"(?: ?(?P<after>[ap])\.?m\.?)?(?: ?\(?(?P<zone>z|utc?|gmt|jst)?"
    r"(?:(?P<sign>[-+])(?P<zone_hour>99?)(?::?(?P<zone_minute>99))?)?\)?)?"
)
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
_BEFORE_CLOCK = r"(?: ?\([月火水木金土日]\))?(?P<bc> bce?)?"
_TIMES = [rf"(?:(?P<before>午前|午後) ?)?(?:{clock}){_ZONE}" for clock in _CLOCKS]
_GAP = r"(?:[t_,]|,? +(?:at |- )?|(?<=[日)])|(?<=9{8}))"
_NUMERIC = {"year", "month", "day", "first", "next", "hour", "only_hour", "minute", "second"}
_NUMERIC |= {"fraction", "zone_hour", "zone_minute"}
_TO_SHAPE = bytes.maketrans(b"012345678", b"9" * 9)


@dataclass
class _Shape:
    """Where a shape's numbers are, in bytes, and the words found beside them."""

    spans: dict[str, tuple[int, int]] = field(default_factory=dict)
    words: dict[str, str] = field(default_factory=dict)


def read_dates(table: UserTable, column: str, order: DateOrder | None) -> Parts:
    """The parts that a column of dates, times or both holds. Zeros and overflows are kept."""
    cells = _plain_cells(table.cells(column))
    if _holds_decimal_years(cells):
        return decimal_year_parts(table, column, table.values(column, NumberStyle(frozenset("."))))
    parts: Parts = {}
    for text, rows, characters in _by_shape(cells):
        try:
            found = _read_shape(_understand(text), characters)
        except CellError as error:
            table.refuse_cells(rows, column, str(error))
            continue
        for name, values in found.items():
            if len(rows) == len(cells):
                parts[name] = values
            else:
                parts.setdefault(name, np.full(len(cells), np.nan))[rows] = values
    if "first" in parts:
        _settle_order(table, column, parts, order)
    return parts


def _holds_decimal_years(cells: Cells) -> bool:
    top = [cell for cell in cells[:300].to_pylist() if cell]
    years = [cell for cell in top if re.fullmatch(r"-?\d{3,4}([.,]\d+)?", cell)]
    return len(years) > 0.8 * len(top) and not all(cell.lstrip("-").isdigit() for cell in years)


def _plain_cells(cells: Cells) -> Cells:
    odd = pc.invert(pc.string_is_ascii(cells))
    if not pc.any(odd).as_py():
        return cells
    mended = pa.array([plain(text) for text in cells.filter(odd).to_pylist()], pa.large_string())
    return pc.replace_with_mask(cells, odd, mended)


def _by_shape(cells: Cells) -> Iterator[tuple[str, Integers, NDArray[np.uint8]]]:
    """Each shape, its rows, and their bytes as a matrix."""
    if not len(cells):
        return
    _, offsets, data = cells.buffers()
    shaped = pa.py_buffer(data.to_pybytes().translate(_TO_SHAPE) if data else b"")
    shapes, which = distinct(
        pa.Array.from_buffers(cells.type, len(cells), [None, offsets, shaped], offset=cells.offset)
    )
    groups = np.split(np.argsort(which, kind="stable"), np.cumsum(np.bincount(which))[:-1])
    for shape, rows in zip(shapes, groups, strict=True):
        if plain(shape).lower() not in UNKNOWN:
            width = len(shape.encode())
            alike = cells if len(shapes) == 1 and not cells.offset else cells.take(rows)
            flat = np.frombuffer(alike.buffers()[2], np.uint8, len(rows) * width)
            yield shape, rows, flat.reshape(len(rows), width)


def _understand(shape: str) -> _Shape:
    text = shape.lower()
    if re.fullmatch(r"9999[.,]9+", text):
        raise CellError(AMBIGUOUS)
    if len(text) < 80:
        for time in _TIMES if text.strip("9") else _TIMES[2:3]:
            if found := re.fullmatch(time, text):
                return _locate(found)
        for date in _DATES:
            start = f"'?{_WEEKDAY}(?:{date}){_BEFORE_CLOCK}"
            for rest in ("", *(_GAP + time for time in _TIMES)):
                if found := re.fullmatch(start + rest, text):
                    return _locate(found)
    raise CellError(_why_not(text))


def _why_not(shape: str) -> str:
    if re.fullmatch(r"99?:99[.,]9+", shape):
        return (
            "has lost its hour: a spreadsheet showed only minutes and seconds. Start again from "
            "the original file, and format the column as hh:mm:ss.0 before saving."
        )
    if re.match(r"99?[-/. ](99?|[a-z]{3})[-/. ]99?(?!9)", shape):
        return "has a two-digit year. Write the year in full, as in 1995-01-17."
    if re.fullmatch(r"9{5}([.,]9+)?|9[.,]9+", shape):
        return "looks like a spreadsheet's serial number. Format the column as a date or time."
    return "is not a date or time that we can read. Write it as 1995-01-17 05:46:52."


def _locate(found: re.Match[str]) -> _Shape:
    shape = _Shape()
    for name, text in found.groupdict().items():
        if text is not None and name in _NUMERIC:
            start = len(found.string[: found.start(name)].encode())
            shape.spans[name.removeprefix("only_")] = start, start + len(text)
        elif text is not None:
            shape.words[name] = text
    return shape


def _whole_numbers(digits: NDArray[np.uint8]) -> Floats:
    """The number that each row of ASCII digits spells. Narrow integers keep this fast."""
    number = np.zeros(len(digits), np.min_scalar_type(10 ** digits.shape[1]))
    for digit in digits.T:
        number *= 10
        number += digit - np.uint8(ord("0"))
    return number.astype(float)


def _read_shape(shape: _Shape, characters: NDArray[np.uint8]) -> Parts:
    parts, words, count = {}, shape.words, len(characters)
    for name, (start, end) in shape.spans.items():
        parts[name] = _whole_numbers(characters[:, start:end])
    if "fraction" in parts:
        scale = 10.0 ** (shape.spans["fraction"][1] - shape.spans["fraction"][0])
        parts["second"] *= scale
        parts["second"] += parts.pop("fraction")
        parts["second"] /= scale
    if "name" in words:
        parts["month"] = np.full(count, _month_number(words["name"]))
    if "era" in words:
        parts["year"] = ERAS[words["era"]] + parts.get("year", np.ones(count))
        if (parts["year"] < 1873).any():
            raise CellError("may be a lunar date. Write the Gregorian date.")
    if "minus" in words or "bc" in words:
        parts["year"] = -parts["year"]
    if "first" in parts:
        parts["dotted"] = np.full(count, float(words["mark"] == "."))
    if half := words.get("after") or words.get("before"):
        afternoon = half in ("p", "午後")
        parts["hour"] = np.where(
            parts["hour"] > 12, parts["hour"], parts["hour"] % 12 + 12 * afternoon
        )
    if "zone" in words:
        parts["offset_minutes"] = np.full(count, 540.0 * (words.get("zone") == "jst"))
    if "sign" in words:
        minutes = 60 * parts.pop("zone_hour") + parts.pop("zone_minute", 0.0)
        parts["offset_minutes"] = -minutes if words["sign"] == "-" else minutes
    return parts


def _month_number(name: str) -> float:
    for number, month in enumerate([*_MONTHS.split(), *_MESES.split()]):
        if len(name) >= 3 and month.startswith(name):
            return float(number % 12 + 1)
    raise CellError("has a month that we do not know. Write the month as a number.")


def read_month(cell: str) -> float:
    """A month as a number or an English name."""
    text = plain(cell).lower().rstrip(".月")
    if text in UNKNOWN:
        return math.nan
    return (
        float(text.replace(",", "."))
        if re.fullmatch(r"\d+([.,]0+)?", text)
        else _month_number(text)
    )


def _settle_order(table: UserTable, column: str, parts: Parts, order: DateOrder | None) -> None:
    """Turn ``03/04/1950`` into a day and a month. Any row with a day past 12 settles all."""
    first, second, dotted = parts.pop("first"), parts.pop("next"), parts.pop("dotted")
    open_rows = ~np.isnan(first)
    if order is None:
        day_first, month_first = (first > 12) & (second <= 12), (second > 12) & (first <= 12)
        # One slip among many dates is a fault of its own row.
        day_first, month_first = (
            one & (20 * one.sum() > other.sum())
            for one, other in ((day_first, month_first), (month_first, day_first))
        )
        if day_first.any() and month_first.any():
            other = table.lines[day_first.argmax()]
            raise table.cell_error(
                int(month_first.argmax()),
                column,
                f"has the month first, but line {other} has the day first. Write all dates in one "
                "order, and state it with `date_order`.",
            )
        doubtful = open_rows & (first != second) & (dotted == 0)
        if doubtful.any() and not (day_first.any() or month_first.any()):
            raise table.cell_error(
                int(doubtful.argmax()),
                column,
                "could be day first or month first, and no row settles it. Set `date_order` to "
                "day_first or month_first for this file.",
            )
        order = "month_first" if month_first.any() else "day_first"
        table.note(Message(f"reading.{order}"))
    day, month = (first, second) if order == "day_first" else (second, first)
    parts["day"] = np.where(open_rows, day, parts.get("day", np.nan))
    parts["month"] = np.where(open_rows, month, parts.get("month", np.nan))
