"""Measures of shaking, and the shock classes in which hazard and damage meet.

A class is a range of one measure and a range of duration. The measure is the average spectral
acceleration over a band of periods about a structure's own, or else the one that its fragility or
its motions are given in. Only a band has more than one class of duration.
"""

import math
import re
from dataclasses import dataclass, field
from typing import Literal, Self, TypeVar

import numpy as np

from quakelife.units import Floats, Integers

__all__ = ["Measure"]

# How Morikawa and Fujiwara's records scatter, in ln. NIED halves it for the level at one site,
# but the shapes of real spectra vary no less for that.
SHAPE_SIGMA = 0.9
_PERIODS_IN_A_BAND = 7
_DUCTILE = 9.0
# With this, eight piers take the band in which real records scatter least over the damage states.
_SHARE_OF_TRAVEL = 0.2
_INTENSITY_AT_1_GAL = 0.94
_PERIOD = r"(\d*\.?\d+)"
_Values = TypeVar("_Values", float, Floats)
Kind = Literal["pga", "pgv", "jma", "sa"]
_PEAKS: dict[Kind, str] = {"pga": "gal", "pgv": "cm/s", "jma": "intensity"}
# The period whose spectral acceleration each peak behaves most like. They are judgements.
PEAK_PERIODS_S = {"pga": 0.01, "jma": 0.5, "pgv": 1.0}


@dataclass(frozen=True)
class Measure:
    """A peak, JMA's intensity, or the geometric mean of 5%-damped spectral accelerations."""

    name: str = field(compare=False)
    kind: Kind
    periods_s: tuple[float, ...] = ()

    @classmethod
    def named(cls, name: str) -> Self:
        """``pga``, ``pgv``, ``jma``, ``sa_0.5``, or ``avg_sa_0.5_1.5`` for a band of periods."""
        for peak in (peak for peak in _PEAKS if peak == name):
            return cls(name, peak)
        if (one := re.fullmatch(f"sa_{_PERIOD}", name)) and float(one[1]):
            return cls(name, "sa", (float(one[1]),))
        band = re.fullmatch(f"avg_sa_{_PERIOD}_{_PERIOD}", name)
        if band and 0 < float(band[1]) < float(band[2]):
            periods_s = np.geomspace(float(band[1]), float(band[2]), _PERIODS_IN_A_BAND)
            return cls(name, "sa", tuple(periods_s.tolist()))
        raise ValueError(
            f"'{name}' is no measure. Write pga, pgv, jma, a period in seconds as in sa_0.5, or a "
            "band of periods as in avg_sa_0.5_1.5"
        )

    @classmethod
    def at(cls, period_s: float) -> Self:
        return cls(f"sa_{float(period_s)}", "sa", (float(period_s),))

    @property
    def unit(self) -> str:
        return _PEAKS.get(self.kind, "gal")

    @property
    def is_band(self) -> bool:
        """Shocks in a band are of one direction, and are classed by their duration too.

        Those in any other measure are as the hazard's curves give them.
        """
        return len(self.periods_s) > 1

    @property
    def duration_count(self) -> int:
        """How many classes of duration its shocks have."""
        return DURATIONS if self.is_band else 1

    @property
    def central_period_s(self) -> float:
        return math.sqrt(self.periods_s[0] * self.periods_s[-1])

    @property
    def ln_per_unit(self) -> float:
        """Of its normal scale. Intensity is twice a common logarithm."""
        return math.log(10) / 2 if self.kind == "jma" else 1.0

    def normal_scale(self, levels: Floats) -> Floats:
        """The scale on which its scatter is normal. Intensity is a logarithm already."""
        return levels if self.kind == "jma" else np.log(levels)

    def amplitude(self, levels: Floats) -> Floats:
        """Levels as classes of shock hold them. An intensity is the gal that JMA takes it from."""
        return 10 ** ((levels - _INTENSITY_AT_1_GAL) / 2) if self.kind == "jma" else levels

    def level(self, amplitudes: Floats) -> Floats:
        """The reverse of `amplitude`."""
        return 2 * np.log10(amplitudes) + _INTENSITY_AT_1_GAL if self.kind == "jma" else amplitudes

    @property
    def _normal_at_unit_amplitude(self) -> float:
        return _INTENSITY_AT_1_GAL if self.kind == "jma" else 0.0

    def to_ln_amplitude(self, mean: _Values, sigma: _Values) -> tuple[_Values, _Values]:
        """A mean and a sigma on the normal scale, as those of the ln of the amplitude."""
        return (mean - self._normal_at_unit_amplitude) * self.ln_per_unit, sigma * self.ln_per_unit

    def from_ln_amplitude(self, mean: _Values, sigma: _Values) -> tuple[_Values, _Values]:
        """The reverse of `to_ln_amplitude`."""
        return mean / self.ln_per_unit + self._normal_at_unit_amplitude, sigma / self.ln_per_unit


@dataclass(frozen=True, eq=False)
class ShockClasses:
    """All the bins of the shortest duration come first, then those of the next, and so on."""

    measure: Measure
    edges_gal: Floats
    """The bins' amplitudes, of shape (bins + 1,). Those of PGV are in cm/s."""

    @property
    def bins(self) -> int:
        return len(self.edges_gal) - 1

    def __len__(self) -> int:
        return self.measure.duration_count * self.bins

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, ShockClasses)
            and self.measure == other.measure
            and np.array_equal(self.edges_gal, other.edges_gal)
        )

    def __hash__(self) -> int:
        return hash((self.measure, self.edges_gal.tobytes()))


PGA = Measure.named("pga")

# Each runs from about a ductile structure's period at yield to three times that.
BANDS = tuple(
    Measure.named(f"avg_sa_{start}_{round(3 * start, 2)}")
    for start in (0.1, 0.2, 0.3, 0.5, 0.7, 1.0, 1.5)
)

# Of the time from 5% to 75% of ∫a²dt. The end classes also hold all shorter and longer motions.
DURATION_EDGES_S = np.array([2.5, 6.0, 13.0, 30.0, 70.0])
DURATIONS = len(DURATION_EDGES_S) - 1
DURATION_SHARES = [f"duration_{number}_share" for number in range(1, DURATIONS + 1)]

# The periods at which a motion's spectrum is given: six steps to a factor of three.
SPECTRUM_PERIODS_S = 0.5 * 3 ** (np.arange(-10, 13) / 6)


def band_for(
    yield_period_s: float, ductility: float = _DUCTILE, field_factor: float = 1.0
) -> Measure:
    """The band nearest to the periods that a structure passes through, from yield to failure.

    A field factor takes it so many times as far beyond yield before it fails.
    """
    middle_s = yield_period_s * _lengthening(ductility, field_factor)
    return min(BANDS, key=lambda band: abs(math.log(band.central_period_s / middle_s)))


def yield_periods_s(band: Measure, field_factor: float = 1.0) -> tuple[float, float]:
    """The least and the greatest period at yield that `band_for` can give this band."""
    middles_s = np.array([0, *(each.central_period_s for each in BANDS), np.inf])
    low_s, high_s = np.sqrt(middles_s[:-1] * middles_s[1:])[BANDS.index(band) :][:2]
    return float(low_s / _lengthening(_DUCTILE, field_factor)), float(high_s)


def _lengthening(ductility: float, field_factor: float) -> float:
    """The secant period part of the way to failure, over that at yield."""
    plastic_ductility = field_factor * (min(ductility, _DUCTILE) - 1)
    return math.sqrt(1 + _SHARE_OF_TRAVEL * plastic_ductility)


def duration_bounds_s(measure: Measure) -> Floats:
    """Where a measure's classes of duration begin and end."""
    return np.array([0, *(DURATION_EDGES_S[1:-1] if measure.is_band else []), np.inf])


def duration_class(duration_s: Floats) -> Integers:
    return np.searchsorted(DURATION_EDGES_S[1:-1], duration_s, side="right")


def period_weights(wanted_s: Floats, known_s: Floats) -> Floats:
    """The matrix that interpolates from known periods, straight in ln T and level beyond them."""
    rows = [np.interp(np.log(wanted_s), np.log(known_s), row) for row in np.eye(len(known_s))]
    return np.transpose(rows)


def band_weights(band: Measure) -> Floats:
    """What each of `SPECTRUM_PERIODS_S` counts in a band's average."""
    return np.asarray(period_weights(np.array(band.periods_s), SPECTRUM_PERIODS_S).mean(axis=0))


def correlation(periods_s: Floats) -> Floats:
    """Between one motion's residuals at each pair of periods: Baker and Jayaram (2008)."""
    short, long = np.minimum.outer(periods_s, periods_s), np.maximum.outer(periods_s, periods_s)
    apart = 1 - np.sin(0.366 * np.log(np.maximum(long / np.maximum(short, 0.109), 1)))
    onset = 1 / (1 + np.exp(5 - 100 * np.minimum(long, 0.2)))
    stiff = 1 - 0.105 * onset * (long - short) / np.maximum(long - 0.0099, 1e-4)
    across = apart + (np.sqrt(apart) - apart) * (1 + np.cos(np.pi * short / 0.109)) / 2
    across = np.where(long < 0.2, np.minimum(stiff, across), across)
    return np.where(long < 0.109, stiff, np.where(short > 0.109, apart, across))


BAND = (0.05, 0.95)


@dataclass(frozen=True)
class Curve:
    """A city's annual rates of exceedance, and perhaps resampled ones by sample and level."""

    city: str
    levels: Floats
    annual_rates: Floats
    samples: Floats | None = None
    measure: Measure = PGA

    def columns(self) -> dict[str, Floats]:
        """The rates, and their band. That is widened if need be to hold the mean."""
        if self.samples is None:
            return {"": self.annual_rates}
        # With this rule the k-th of n samples stands at k/(n+1), so the band is not too narrow.
        low, high = np.quantile(self.samples, BAND, axis=0, method="weibull")
        mean = self.annual_rates
        return {"": mean, "_low": np.minimum(low, mean), "_high": np.maximum(high, mean)}
