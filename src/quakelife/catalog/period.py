"""The end of the observation period."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from quakelife.formats.catalogs.events import DUPLICATE
from quakelife.geo.mesh import Region
from quakelife.messages import Message, sentences
from quakelife.times import describe_time
from quakelife.units import Flags, Floats, Integers

MAX_STRAY_ROWS = 9
STRAY_GAP_YEARS = 2.0
NOTABLE_GAP_YEARS = 0.25

_EARLIER_EVENTS = 100
_FEWEST_EARLIER_EVENTS = 3
# A Poisson process leaves a gap of this many mean intervals once in 3,000 events.
_GAP_INTERVALS = 8.0
# Any of thousands of gaps inside the catalog could raise a false alarm, so those need more.
_HOLE_INTERVALS = 20.0


@dataclass(frozen=True)
class Period:
    """When observation ends, as a decimal year, and when it was last unbroken."""

    end_year: float
    unbroken_until: float
    warnings: list[Message] = field(default_factory=list)


def _after_gaps(years: Floats, longer_than: float, intervals: float = _GAP_INTERVALS) -> Integers:
    """Positions of events that follow a silence far longer than the earlier events leave."""
    after = np.flatnonzero(np.diff(years) > longer_than) + 1
    after = after[after >= _FEWEST_EARLIER_EVENTS]
    first = np.maximum(after - 1 - _EARLIER_EVENTS, 0)
    mean_interval = (years[after - 1] - years[first]) / (after - 1 - first)
    return np.asarray(after[years[after] - years[after - 1] > intervals * mean_interval])


def _count_before_strays(years: Floats, longer_than: float) -> int:
    after = _after_gaps(years, longer_than)
    strays = len(years) - after
    return int(min(after[(strays <= MAX_STRAY_ROWS) & (strays < after)], default=len(years)))


def observing(events: pd.DataFrame, region: Region | None) -> Flags:
    """The used rows that show when a region was observed: those of each file with an event in it.

    If no file has one, all count.
    """
    used = events["used"].to_numpy(bool)
    if region is None:
        return used
    is_event = used | (events["reason"] == DUPLICATE).to_numpy(bool)
    inside = is_event & region.contains(events["latitude"], events["longitude"])
    local = used & events["file"].isin(events["file"][inside].unique()).to_numpy()
    return np.asarray(local if local.any() else used)


def observation_period(
    events: pd.DataFrame, stated_end: float | None = None, region: Region | None = None
) -> Period:
    """The period ends with the last used event, but a few rows after a long silence do not count.

    ``events`` are in order of time, and at least one is used. The files of another region
    than ``region`` are passed over.
    """
    used = np.flatnonzero(observing(events, region))
    years = events["decimal_year"].to_numpy()[used]
    count = _count_before_strays(years, STRAY_GAP_YEARS)
    unbroken = _count_before_strays(years[:count], NOTABLE_GAP_YEARS)

    def silence(position: int) -> Message:
        first, second = events.iloc[used[position - 1]], events.iloc[used[position]]
        return Message(
            "catalog.silence",
            years=years[position] - years[position - 1],
            first=describe_time(first),
            file=first["file"],
            line=first["line"],
            second=describe_time(second),
            other=second["file"],
            other_line=second["line"],
        )

    observed, advice = Message("catalog.counts_as_observed"), Message("catalog.fill_the_gap")
    end = years[count - 1] if stated_end is None else stated_end
    holes = {*_after_gaps(years[:count], STRAY_GAP_YEARS, _HOLE_INTERVALS)[-1:], unbroken} - {count}
    warnings = [
        sentences(silence(after), observed, advice)
        for after in sorted(holes)
        if years[after] <= end
    ]
    if stated_end is None and count < len(years):
        warnings.append(sentences(silence(count), Message("catalog.period_ends", year=end), advice))
    last = years[years <= end].max(initial=years[0])
    if end - last > STRAY_GAP_YEARS:
        warnings.append(sentences(Message("catalog.late_end", years=end - last), observed))
    return Period(float(end), float(years[unbroken - 1]), warnings)
