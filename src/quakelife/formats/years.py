"""Years as owners write them: 1968, 昭和43年, S43 or 1968(S43), perhaps with a month and a day.

A year or a month counts from its first day, and a fiscal year (年度) from April. 2011.4 is April.
"""

import calendar
import re
from datetime import date

import numpy as np

from quakelife.formats.tables.dates import ERAS
from quakelife.formats.tables.grid import distinct, repeated
from quakelife.formats.tables.numbers import UNKNOWN, CellError
from quakelife.formats.tables.table import UserTable
from quakelife.formats.tables.text import plain
from quakelife.messages import Message
from quakelife.units import Floats

YEARS = 1800, 2200

# Japan's fiscal year begins then.
_APRIL = 90 / 365
_ERAS = ERAS | {name[0]: year for name, year in ERAS.items()}  # 昭43
# What registers put in a field that must hold a number.
_NO_YEAR = re.compile(r"(0+|9{4,8})(\.0+)?|(0000|9999)[-/.](00|99)[-/.](00|99)|9999[-/.]12[-/.]31")
_YEAR = re.compile(
    rf"(?:(?P<era>{'|'.join(_ERAS)})\.? ?(?P<reign>\d\d?|元)|(?P<year>\d{{4}}))"
    r"(?:\.0+|年度?|(?:[-/.]|年 ?)(?P<month>\d\d?)(?:[-/.月] ?(?P<day>\d\d?)?.*)?|\.\d+)?"
)


def periods(table: UserTable, column: str) -> tuple[Floats, Floats]:
    """When each cell's year, month or day begins and when it ends, as decimal years."""
    texts, which = distinct(
        table.cells(column) if column in table.asked else repeated("", len(table))
    )
    found = np.full((len(texts), 2), np.nan)
    for index, text in enumerate(texts):
        try:
            found[index] = _period(text, "年度" in table.header(column))
        except CellError as error:
            table.refuse_cells(np.flatnonzero(which == index), column, str(error))
    if marks := [text for text in texts if _NO_YEAR.fullmatch(plain(text))]:
        table.note(Message("reading.unknown_mark", mark=marks, header=table.header(column)))
    first, last = found[which].T
    return table.checked(column, first, *YEARS, np.nan), last


def _period(cell: str, is_fiscal: bool) -> tuple[float, float]:
    """After a point, 1 to 12 is a month, as in H23.3. Any other number is a share of the year."""
    if (text := plain(cell).lower().removeprefix("'")) in UNKNOWN or _NO_YEAR.fullmatch(text):
        return np.nan, np.nan
    if twice := re.fullmatch(r"([^()]+?) ?\(([^()]+)\)(年度?)?", text):  # in both calendars
        one, other = (_period(each, is_fiscal or "年度" in text) for each in twice.groups()[:2])
        if not np.floor(one[0]) == np.floor(other[0]):
            raise CellError("names two different years. Correct one.")
        return min(one, other, key=lambda period: period[1] - period[0])
    text = re.sub(r"^西暦 ?| ?頃$", "", text)
    text = re.sub(r"^(\d{4})(0[1-9]|1[0-2])(\d\d)?$", r"\1-\2-\3", text)  # 19680331
    text = re.sub(r"^(\d{4})(0000|00)$", r"\1", text)
    text = re.sub(r"^([12])[,. ](?=\d{3}$)", r"\1", text)
    text = re.sub(r"^(\d{4}),(?=\d+$)|^\+(?=\d)", lambda x: f"{x[1]}." if x[1] else "", text)
    if not (found := _YEAR.fullmatch(text)):
        raise CellError("is not a year. Write it as 1968, 1968-03-31 or 昭和43年.")
    year = int(found["year"] or _ERAS[found["era"]] + int(found["reign"].replace("元", "1")))
    month, day = (int(found[name] or 0) for name in ("month", "day"))
    if month > 12 and day:
        raise CellError("is no date. Write the year, the month and the day, as in 1968-03-31.")
    if not 1 <= month <= 12 or not year:
        if is_fiscal or "年度" in text:
            return year + _APRIL, year + 1 + _APRIL
        is_decimal = re.fullmatch(r"\d{4}\.\d*[1-9]\d*", text)
        return (float(text), float(text)) if is_decimal else (year, year + 1)
    days, length = calendar.monthrange(year, month)[1], 365 + calendar.isleap(year)
    if day > days:
        raise CellError(f"is no date: month {month} has {days} days.")
    first = (date(year, month, day or 1) - date(year, 1, 1)).days
    return year + first / length, year + (first + (1 if day else days)) / length
