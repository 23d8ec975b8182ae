"""The Gutenberg-Richter law of a set of events, by least squares (eq. 10, 11) and by likelihood."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np
import pandas as pd

from quakelife.catalog.magnitudes import tenths
from quakelife.catalog.windows import complete_years
from quakelife.messages import Message
from quakelife.sources.weichert import WeichertFit, effective_years, fit_weichert
from quakelife.units import Floats, Integers

Fit = Literal["weichert", "least_squares"]

# Fewer events leave b more uncertain than its whole range between regions, about 0.2.
FEWEST_EVENTS = 25
_ASSUMED_B, _ASSUMED_B_ERROR = 1.0, 0.2


@dataclass(frozen=True)
class Slope:
    """A b-value, its standard error, and the events that it rests on."""

    b: float
    b_error: float
    b_from: Literal["cluster", "region", "assumed"]


@dataclass(frozen=True)
class Sample:
    """Events that lie in the windows, with their magnitude and zone, in bins of a tenth."""

    events: pd.DataFrame
    windows: pd.DataFrame
    bins: Integers

    @property
    def magnitudes(self) -> Floats:
        return self.bins / 10

    def from_magnitude(self, least: float) -> "Sample":
        """The same sample without its smaller events."""
        events = self.events[tenths(self.events["magnitude"]) >= tenths(least)]
        return replace(self, events=events, bins=self.bins[self.bins >= tenths(least)])

    @cached_property
    def _tally(self) -> tuple[Floats, Floats, Integers]:
        """Counts and complete years by zone and bin, and each event's row in them."""
        zones, row = np.unique(self.events["zone"].to_numpy(np.int64), return_inverse=True)
        counts = np.zeros((len(zones), len(self.bins)))
        np.add.at(counts, (row, tenths(self.events["magnitude"]) - self.bins[0]), 1)
        return counts, complete_years(self.windows, zones[:, None], self.bins), row

    @cached_property
    def weichert(self) -> WeichertFit | None:
        return fit_weichert(self.magnitudes, *self._tally[:2])

    @cached_property
    def least_squares(self) -> tuple[float, float]:
        """a and b of the line through the logarithms of the observed rates, or NaN."""
        rates = self.observed()["observed_annual_rate"].to_numpy()
        if len(np.unique(rates[rates > 0])) < 2:
            return np.nan, np.nan
        slope, a = np.polyfit(self.magnitudes[rates > 0], np.log10(rates[rates > 0]), 1)
        return float(a), float(-slope)

    def observed(self) -> pd.DataFrame:
        """The count and the annual rate at or above each magnitude (eq. 10)."""
        counts, years, _ = self._tally
        periods = np.where(years > 0, years, np.inf)

        def at_or_above(values: Floats) -> Floats:
            return np.asarray(np.cumsum(values.sum(axis=0)[::-1])[::-1])

        return pd.DataFrame(
            {
                "magnitude": self.magnitudes,
                "events": at_or_above(counts).astype(np.int64),
                "observed_annual_rate": at_or_above(counts / periods),
                "observed_annual_rate_error": np.sqrt(at_or_above(counts / periods**2)),
            }
        )

    def event_rates(self, b: float) -> Floats:
        """What each event adds to the annual rate of all bins, given b."""
        _, years, row = self._tally
        return 1 / effective_years(self.magnitudes, years, b)[row]

    def own_slope(self, fit: Fit) -> tuple[float, float] | None:
        """b and its error, if there are events enough. The error is always the likelihood's."""
        if len(self.events) < FEWEST_EVENTS or self.weichert is None:
            return None
        b = self.weichert.b if fit == "weichert" else self.least_squares[1]
        return (b, self.weichert.b_error) if b > 0 else None

    def both_fits(self) -> dict[str, float]:
        """Columns that set the two estimates side by side."""
        weichert = self.weichert or WeichertFit(np.nan, np.nan, np.nan, np.nan)
        a, b = self.least_squares
        return {
            "events": len(self.events),
            "fit_from_magnitude": self.magnitudes[0],
            **{f"weichert_{name}": value for name, value in vars(weichert).items()},
            "least_squares_b": b,
            "least_squares_annual_rate": 10 ** (a - b * self.magnitudes[0]),
        }


def bins_for(windows: pd.DataFrame, largest_magnitude: float) -> Integers:
    """Tenths of magnitude, from the least that any window holds."""
    least = int(tenths(windows["min_magnitude"].min()))
    return np.arange(least, max(least, int(tenths(largest_magnitude))) + 1)


def slope_of(cluster: Sample, region: Sample, fit: Fit) -> Slope:
    """A cluster's b, or else the region's, or else 1."""
    if own := cluster.own_slope(fit):
        return Slope(*own, "cluster")
    if pooled := region.own_slope(fit):
        return Slope(*pooled, "region")
    return Slope(_ASSUMED_B, _ASSUMED_B_ERROR, "assumed")


def slope_warnings(clusters: pd.DataFrame) -> list[Message]:
    """What a reader should know of the b-values in a table of clusters."""
    if (clusters["b_from"] == "assumed").any():
        return [Message("sources.b_assumed", b=_ASSUMED_B, error=_ASSUMED_B_ERROR)]
    odd = clusters[~clusters["b"].between(0.5, 2.5)]
    return [
        Message("sources.b_unusual", cluster=cluster, b=b)
        for cluster, b in zip(odd["cluster"], odd["b"], strict=True)
    ]
