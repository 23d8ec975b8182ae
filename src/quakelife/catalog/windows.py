"""Period windows: when, where and from what magnitude a catalog is complete (eq. 8)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
import shapely

from quakelife.catalog.magnitudes import tenths
from quakelife.geo.coastline import is_near, land_in
from quakelife.geo.mesh import Region
from quakelife.messages import Message
from quakelife.units import Flags, Floats, Integers

# A catalog of rare events may open with a quiet spell of this share of a window.
_QUIET_OPENING = 0.05
# Of this many events, one is all but sure to lie in the catalog's lowest tenth of magnitude.
_EVENTS_TO_SHOW_FLOOR = 25


@dataclass(frozen=True)
class Window:
    """No event of this magnitude or more is missed from this year on, perhaps only in one area."""

    min_magnitude: float
    start_year: int
    within: Region | None = None
    near_land_km: float | None = None
    adapt: bool = False

    def __str__(self) -> str:
        return str(self.described())

    def described(self) -> Message:
        window = Message("catalog.window", magnitude=self.min_magnitude, year=self.start_year)
        if self.near_land_km is not None:
            return Message("catalog.window_near_land", window=window)
        return Message("catalog.window_in_box", window=window) if self.within else window

    def applies_at(
        self, latitude: Floats, longitude: Floats, around: Region, coast: bytes
    ) -> Flags:
        """Whether the window holds at each place. Only land within its box counts."""
        region = self.within or around
        applies = region.contains(latitude, longitude) | (self.within is None)
        if self.near_land_km is not None and applies.any():
            land: list[shapely.Polygon] = land_in(region, coast)
            applies &= is_near(land, latitude, region.unwrap(longitude), self.near_land_km)
        return applies


def adapted(windows: Sequence[Window], events: pd.DataFrame, end_year: float) -> list[Window]:
    """The windows, with those that adapt begun no earlier and no lower than the catalog.

    Only events below the next window's magnitude show when a window begins, so that one old great
    earthquake does not vouch for the small ones of its time.
    """
    year, size = events["decimal_year"].to_numpy(float), tenths(events["magnitude"])
    floors = tenths([window.min_magnitude for window in windows])
    least = size.min() / 10 if len(size) >= _EVENTS_TO_SHOW_FLOOR else 0

    def adapt(window: Window, floor: int) -> Window:
        smaller = size < min(floors[floors > max(floor, size.min())], default=np.inf)
        first_year = int(year[smaller].min())
        late = first_year - window.start_year > _QUIET_OPENING * (end_year - window.start_year)
        return replace(
            window,
            min_magnitude=max(window.min_magnitude, float(least)),
            start_year=first_year if late else window.start_year,
        )

    return [adapt(w, floor) if w.adapt else w for w, floor in zip(windows, floors, strict=True)]


def zones_of(applies: Sequence[Flags]) -> Integers:
    """Each place's zone: a number with one bit set for each window that holds there."""
    return np.asarray(sum(flags.astype(np.int64) << bit for bit, flags in enumerate(applies)))


def complete_years(windows: pd.DataFrame, zone: Integers, magnitude_tenths: Integers) -> Floats:
    """For how long each magnitude has been complete in each zone. The arguments broadcast.

    ``windows`` has a row per window, with min_magnitude, start_year and end_year.
    """
    years = np.zeros(np.broadcast_shapes(zone.shape, magnitude_tenths.shape))
    lengths = (windows["end_year"] - windows["start_year"]).to_numpy(float)
    for bit, least in enumerate(tenths(windows["min_magnitude"])):
        holds = ((zone >> bit) & 1 == 1) & (magnitude_tenths >= least)
        years = np.maximum(years, holds * lengths[bit])
    return years


def is_complete(windows: pd.DataFrame, events: pd.DataFrame) -> Flags:
    """Whether each event, by its zone, magnitude and decimal_year, lies in some window."""
    years = complete_years(windows, events["zone"].to_numpy(), tenths(events["magnitude"]))
    age = windows["end_year"].iloc[0] - events["decimal_year"].to_numpy(float)
    return np.asarray((years > 0) & (age <= years))
