"""Years as owners write them: 1968, 昭和43年 or S43, perhaps with a month and a day.

A year or a month counts from its first day, and a fiscal year (年度) from April. 2011.4 is April.
"""

import calendar
import re
from datetime import date

import numpy as np

from quakelife.formats.tables.dates import ERAS
from quakelife.formats.tables.numbers import UNKNOWN, CellError
from quakelife.formats.tables.table import UserTable
from quakelife.formats.tables.text import plain
from quakelife.units import Floats

YEARS = 1800, 2200

# Japan's fiscal year begins then.
_APRIL = 90 / 365
_YEAR = re.compile(
    rf"(?:(?P<era>{'|'.join(ERAS)})\.? ?(?P<reign>\d\d?|元)|(?P<year>\d{{4}}))"
    r"(?:\.0+|年度?|(?:[-/.]|年 ?)(?P<month>\d\d?)(?:[-/.月] ?(?P<day>\d\d?)?.*)?|\.\d+)?"
)


def periods(table: UserTable, column: str) -> tuple[Floats, Floats]:
    """When each cell's year, month or day begins and when it ends, as decimal years."""
    texts = np.array(table.text(column) if column in table.asked else [], object)
    found = np.full((len(table), 2), np.nan)
    for text in dict.fromkeys(texts):
        try:
            found[texts == text] = _period(text, "年度" in table.header(column))
        except CellError as error:
            table.refuse_cells(np.flatnonzero(texts == text), column, str(error))
    return table.checked(column, found[:, 0], *YEARS, np.nan), found[:, 1]


def _period(cell: str, is_fiscal: bool) -> tuple[float, float]:
    """After a point, 1 to 12 is a month, as in H23.3. Any other number is a share of the year."""
    if (text := plain(cell).lower().removeprefix("'")) in UNKNOWN:
        return np.nan, np.nan
    text = re.sub(r"^([12])[,. ](?=\d{3}$)", r"\1", text)
    text = re.sub(r"^(\d{4}),(?=\d+$)|^\+(?=\d)", lambda x: f"{x[1]}." if x[1] else "", text)
    if not (found := _YEAR.fullmatch(text)):
        raise CellError("is not a year. Write it as 1968, 1968-03-31 or 昭和43年.")
    year = int(found["year"] or ERAS[found["era"]] + int(found["reign"].replace("元", "1")))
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
