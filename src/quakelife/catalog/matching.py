"""Pairs of rows, in two files, that may be one earthquake.

At the default tolerances, rows with times match within 60 s, 100 km and 1 unit. Before 1964 that is
6 minutes and 200 km, and from M7.5 it is 200 km. A row with no minute, or from before 1904, matches
on the same day within 200 km, or 450 km if both are M7.5 or more. On the next day, or across the
Julian gap, it is 150 km. With no day, it is 150 km and half a unit.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from quakelife.errors import InputError
from quakelife.formats.catalogs.options import Tolerances
from quakelife.times import SECONDS_PER_DAY, Times
from quakelife.units import Flags, Floats, Integers

EARTH_RADIUS_KM = 6371.0
GREAT_MAGNITUDE = 7.5

_MINUTE = 1 / 1440
_FIRST_INSTRUMENTAL_YEAR = 1904  # before it, a time of day may be local without saying so
_FIRST_NETWORK_YEAR = 1964
_EARLY_TIME_FACTOR = 6
_OFFSETS_HOURS = np.arange(-28, 29) / 2
_VOTERS = 1000
_FEWEST_VOTES = 3
# An offset needs this many times the mean vote of those behind the leading few.
_CHANCE_MARGIN = 8
_MOST_OFFSETS = 5
_FIRST_GREGORIAN_YEAR = 1583
_CALENDAR_GAP_DAYS = 11.0
_WIDEST_ZONE_DAYS = 14 / 24
_PAIRS_AT_ONCE = 1_000_000
_MAX_PAIRS = 200_000_000

Pairs = tuple[Integers, Integers]


@dataclass(frozen=True)
class Rows:
    """Events as arrays. ``day`` is the middle of what is known, give or take ``half``."""

    index: Integers
    year: Floats
    day: Floats
    half: Floats
    latitude: Floats
    longitude: Floats
    magnitude: Floats

    @classmethod
    def of(cls, events: pd.DataFrame) -> Self:
        times = Times.of(events)
        values = events[["latitude", "longitude", "magnitude_reported"]].to_numpy().T
        return cls(events.index.to_numpy(), times.year, *times.middle(), *values)

    def __getitem__(self, which: Integers | Flags) -> Self:
        return type(self)(*(values[which] for values in vars(self).values()))

    def __len__(self) -> int:
        return len(self.index)

    def in_order(self) -> Self:
        return self[np.argsort(self.day, kind="stable")]

    @property
    def is_timed(self) -> Flags:
        """Whether a clock, not a chronicle, gave the time."""
        return (self.half < _MINUTE) & (self.year >= _FIRST_INSTRUMENTAL_YEAR)


def distance_km(one: Rows, other: Rows) -> Floats:
    """Between epicentres, row by row, on a sphere."""
    north, other_north = np.radians(one.latitude), np.radians(other.latitude)
    east = np.radians(one.longitude - other.longitude)
    haversine = np.sin((north - other_north) / 2) ** 2
    haversine += np.cos(north) * np.cos(other_north) * np.sin(east / 2) ** 2
    return np.asarray(2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.minimum(haversine, 1))))


def near_in_time(day: Floats, reach: Floats | float, other_day: Floats) -> Iterator[Pairs]:
    """Positions of all pairs within reach, in batches. ``other_day`` must be sorted."""
    first = np.searchsorted(other_day, day - reach)
    counts = np.searchsorted(other_day, day + reach, "right") - first
    if counts.sum() > _MAX_PAIRS:
        raise InputError(
            f"The catalog files hold more than {_MAX_PAIRS:,} pairs of rows close enough in time "
            "to be duplicates, which is the limit. Remove small events, or rows with partial dates."
        )
    batch = np.cumsum(counts) // _PAIRS_AT_ONCE
    for rows in np.split(np.arange(len(day)), np.flatnonzero(np.diff(batch)) + 1):
        before = np.cumsum(counts[rows]) - counts[rows]
        steps = np.arange(counts[rows].sum()) + np.repeat(first[rows] - before, counts[rows])
        yield np.repeat(rows, counts[rows]), steps


def clock_offsets(one: Rows, other: Rows) -> list[float]:
    """Hours by which the first file's clock leads the other's, if it does, the commonest first.

    A file of local times read as UTC repeats the other's events a fixed number of hours later,
    and by other numbers in summer or in some years. The largest events of the shorter file vote,
    and those that one offset explains leave the vote for the next.
    """
    one, other = one[one.is_timed], other[other.is_timed]
    if len(one) > len(other):
        return [-hours for hours in clock_offsets(other, one)]
    ballots = _twins_by_offset(one[np.argsort(-one.magnitude, kind="stable")[:_VOTERS]], other)
    fewest = min(_FEWEST_VOTES, max(1, len(one)))
    offsets: list[float] = []
    ballots = ballots[~ballots[:, _OFFSETS_HOURS == 0].any(axis=1)]
    while True:
        votes = ballots.sum(axis=0)
        by_chance = np.sort(votes)[:-_MOST_OFFSETS].mean()
        # Once a clock is known to be off, two votes show that it has other settings close by.
        is_close = (np.abs(_OFFSETS_HOURS[:, None] - offsets[:1]) <= 1.5).any(axis=1)
        votes[votes < np.where(is_close, 2, fewest + _CHANCE_MARGIN * by_chance)] = 0
        if not votes.any():
            return offsets
        offsets.append(float(_OFFSETS_HOURS[votes.argmax()]))
        ballots = ballots[~ballots[:, votes.argmax()]]


def _twins_by_offset(voters: Rows, other: Rows) -> Flags:
    """Whether each voter (rows) has a twin in the other file at each offset (columns)."""
    twins = np.zeros((len(voters), len(_OFFSETS_HOURS)), bool)
    for i, j in near_in_time(voters.day, _WIDEST_ZONE_DAYS + _MINUTE, other.day):
        a, b = voters[i], other[j]
        half_hours = np.round((a.day - b.day) * 48)
        leeway = np.where(a.year < _FIRST_NETWORK_YEAR, _EARLY_TIME_FACTOR, 1) * _MINUTE
        agree = (np.abs(a.day - b.day - half_hours / 48) <= leeway) & (distance_km(a, b) <= 50)
        agree &= np.abs(a.magnitude - b.magnitude) <= 0.5
        twins[i[agree], np.searchsorted(_OFFSETS_HOURS, half_hours[agree] / 2)] = True
    return twins


def alike(
    one: Rows, other: Rows, limits: Tolerances, offsets_hours: list[float]
) -> Iterator[tuple[Integers, Integers, Floats]]:
    """Pairs within the tolerances, each with a score: lower is closer. Rows must be in order."""
    timed, other_timed = one[one.is_timed], other[other.is_timed]
    reach = _EARLY_TIME_FACTOR * limits.time_s / SECONDS_PER_DAY + 2 * _MINUTE
    for shift in (hours / 24 for hours in (0.0, *offsets_hours)):
        for i, j in near_in_time(timed.day - shift, reach, other_timed.day):
            yield _kept(
                timed[i], other_timed[j], _timed_score(timed[i], other_timed[j], limits, shift)
            )
    for vague, rest in ((one[~one.is_timed], other), (other[~other.is_timed], one)):
        reach_days = (
            2 * vague.half + 1.5 + _CALENDAR_GAP_DAYS * (vague.year < _FIRST_GREGORIAN_YEAR)
        )
        for i, j in near_in_time(vague.day, reach_days, rest.day):
            yield _kept(vague[i], rest[j], _vague_score(vague[i], rest[j], limits))


def _kept(one: Rows, other: Rows, score: Floats) -> tuple[Integers, Integers, Floats]:
    kept = np.isfinite(score)
    return one.index[kept], other.index[kept], score[kept]


def _score(*shares: Floats) -> Floats:
    """The sum of the shares of each tolerance that a pair uses, or infinity if it exceeds one."""
    return np.where(np.max(shares, axis=0) <= 1 + 1e-6, np.sum(shares, axis=0), np.inf)


def _timed_score(one: Rows, other: Rows, limits: Tolerances, shift: float) -> Floats:
    """Early times and places, and the epicentres of great ruptures, get more room."""
    early = np.minimum(one.year, other.year) < _FIRST_NETWORK_YEAR
    great = np.maximum(one.magnitude, other.magnitude) >= GREAT_MAGNITUDE
    apart_s = (np.abs(one.day - shift - other.day) - one.half - other.half) * SECONDS_PER_DAY
    return _score(
        np.maximum(apart_s, 0) / (limits.time_s * np.where(early, _EARLY_TIME_FACTOR, 1)),
        distance_km(one, other) / (limits.distance_km * (1 + (early | great))),
        np.abs(one.magnitude - other.magnitude) / limits.magnitude,
    )


def _vague_score(one: Rows, other: Rows, limits: Tolerances) -> Floats:
    """For chronicled events and partial dates. The less the dates prove, the closer the places.

    A date may be local in one file and UTC in the other, or Julian in one and Gregorian in the
    other. Yet the earthquakes of 23 and 24 December 1854, 280 km apart, must stay two.
    """
    apart = np.abs(one.day - other.day)
    gap = np.maximum(apart - one.half - other.half, 0)
    dated = np.maximum(one.half, other.half) <= 0.5
    clocked = np.maximum(one.half, other.half) < 0.5
    same_day = dated & np.where(clocked, gap <= _WIDEST_ZONE_DAYS, apart <= 0.5)
    great = np.minimum(one.magnitude, other.magnitude) >= GREAT_MAGNITUDE
    julian = np.minimum(one.year, other.year) < _FIRST_GREGORIAN_YEAR
    slack = np.where(julian, _CALENDAR_GAP_DAYS, _WIDEST_ZONE_DAYS)
    reach = np.where(same_day, np.where(great, 4.5, 2.0), 1.5)
    score = _score(
        gap / slack,
        distance_km(one, other) / (limits.distance_km * reach),
        np.abs(one.magnitude - other.magnitude) / (limits.magnitude * np.where(dated, 1, 0.5)),
    )
    whole_hours = np.abs(apart - np.round(apart * 24) / 24) <= 3 * _MINUTE
    same_minute = same_day & whole_hours & (np.maximum(one.half, other.half) < _MINUTE)
    # Of two candidates, the one whose time agrees better always wins.
    rank = np.select([apart == 0, same_minute, same_day, dated], [0, 1, 2, 3], 4)
    return np.asarray(score + 3 * rank)
