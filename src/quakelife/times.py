"""Origin times with unknown parts, in any century.

Dates stay in the calendar they were written in. Before 1583 every fourth year is a leap year.
"""

from dataclasses import dataclass, replace
from datetime import tzinfo

import numpy as np
import pandas as pd

from quakelife.units import Flags, Floats

PARTS = ["year", "month", "day", "hour", "minute", "second"]
SECONDS_PER_DAY = 86_400.0
DAYS_PER_YEAR = 365.2425

_MONTH_DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31], float)
_DAYS_BEFORE = np.cumsum(_MONTH_DAYS) - _MONTH_DAYS
_ROWS_IN_CACHE = 16_000
_FIRST_GREGORIAN_YEAR = 1583
_LAST_JULIAN_LEAP_YEAR = 1700  # in Britain and its colonies


def _filled(values: Floats, unknown: float) -> Floats:
    return np.where(np.isnan(values), unknown, values)


def _is_leap(year: Floats) -> Flags:
    whole = _filled(year, 1).astype(np.int32)
    century = whole // 100
    skipped = (whole >= _FIRST_GREGORIAN_YEAR) & (whole == 100 * century) & (century & 3 != 0)
    return np.asarray((whole & 3 == 0) & ~skipped)


def _month_days(year: Floats, month: Floats) -> Floats:
    return np.asarray(
        _MONTH_DAYS[_filled(month, 1).astype(int) - 1] + ((month == 2) & _is_leap(year))
    )


@dataclass(frozen=True)
class Times:
    """The six parts of many times, each NaN where it is unknown."""

    year: Floats
    month: Floats
    day: Floats
    hour: Floats
    minute: Floats
    second: Floats

    @classmethod
    def of(cls, events: pd.DataFrame) -> "Times":
        return cls(*(events[part].to_numpy(float, na_value=np.nan) for part in PARTS))

    def __getitem__(self, rows: Flags | slice) -> "Times":
        return Times(*(part[rows] for part in vars(self).values()))

    def impossible_days(self) -> Flags:
        """Days that their month does not have."""
        impossible = self.day > 28
        late = self[impossible]
        old_leap = (late.year < 1) | (late.year == _LAST_JULIAN_LEAP_YEAR)
        excused = (late.month == 2) & (late.day == 29) & old_leap
        impossible[impossible] = (late.day > _month_days(late.year, late.month)) & ~excused
        return impossible

    def to_utc(self, offset_minutes: Floats) -> "Times":
        """Take the offset off each time of day, and carry overflows such as 04:60:61 and 24:00."""
        overflow = (self.second >= 60) | (self.minute >= 60) | (self.hour >= 24)
        if not (overflow.any() or offset_minutes.any()):
            return self
        extra = _filled(self.second // 60, 0)
        minutes = 60 * self.hour + _filled(self.minute, 0) + extra - offset_minutes
        days, minutes = np.divmod(minutes, 1440)
        shifted = replace(
            self,
            hour=minutes // 60,
            minute=np.where(np.isnan(self.minute) | np.isnan(minutes), self.minute, minutes % 60),
            second=np.where(extra > 0, np.round(self.second - 60 * extra, 9), self.second),
        )
        return shifted._step(np.where(np.isnan(self.month + self.day), 0, _filled(days, 0)))

    def _step(self, days: Floats) -> "Times":
        """Move each date by a day or two."""
        day = self.day + days
        late, early = (days > 0) & (day > _month_days(self.year, self.month)), day < 1
        month = self.month + late - early
        year = self.year + (month == 13) - (month == 0)
        month = (month - 1) % 12 + 1
        passed = np.maximum(_month_days(self.year, self.month), self.day)
        day = day - late * passed + early * _month_days(year, month)
        return replace(self, year=year, month=month, day=day)

    def zone_offsets(self, zone: tzinfo) -> Floats:
        """Minutes ahead of UTC. A wall time that occurs twice, or never, takes the one before."""
        if (fixed := zone.utcoffset(None)) is not None:
            return np.full(len(self.year), fixed.total_seconds() / 60)
        seconds = _filled(self.middle()[0], 0) * SECONDS_PER_DAY
        hours, which = np.unique(np.maximum(seconds // 3600, -3_000_000), return_inverse=True)
        moments = hours.astype(np.int64).astype("datetime64[h]").tolist()
        offsets = [zone.utcoffset(moment) for moment in moments]
        return np.array([round(each.total_seconds() / 60) if each else 0.0 for each in offsets])[
            which
        ]

    def day_of_year(self) -> tuple[Floats, Floats]:
        """The middle of the stretch that each time stands for, and half its length, in days."""
        leap = _is_leap(self.year)
        start, length = np.zeros(len(leap)), 365.0 + leap
        known = np.ones(len(leap), bool)
        before = _DAYS_BEFORE[_filled(self.month, 1).astype(int) - 1] + (leap & (self.month > 2))
        steps = (
            (self.month, before, _month_days(self.year, self.month)),
            (self.day, self.day - 1, 1.0),
            (self.hour, self.hour / 24, 1 / 24),
            (self.minute, self.minute / 1440, 1 / 1440),
            (self.second, self.second / SECONDS_PER_DAY, 0.0),
        )
        for part, days, unit in steps:
            known &= ~np.isnan(part)
            np.add(start, days, out=start, where=known)
            np.copyto(length, unit, where=known)
        return start + length / 2, length / 2

    def decimal_year(self) -> Floats:
        """A partial date falls in the middle of its year, month or day."""
        years = self.year.copy()
        for start in range(0, len(years), _ROWS_IN_CACHE):
            rows = slice(start, start + _ROWS_IN_CACHE)
            years[rows] += self[rows].day_of_year()[0] / (365.0 + _is_leap(self.year[rows]))
        return years

    def middle(self) -> tuple[Floats, Floats]:
        """``day_of_year``, but counted from the start of 1970."""
        years = (_filled(self.year, 1970).astype(np.int64) - 1970).astype("datetime64[Y]")
        days, half = self.day_of_year()
        return years.astype("datetime64[D]").astype(float) + days + 0 * self.year, half


def describe_time(event: "pd.Series[float]") -> str:
    """``1995-01-16 20:46``, or as much of it as is known."""
    text = ""
    for part, before in zip(PARTS[:5], ("", "-", "-", " ", ":"), strict=True):
        if pd.isna(event[part]):
            return f"{text}h" if part == "minute" else text or "no date"
        text += f"{before}{int(event[part]):02d}"
    return text
