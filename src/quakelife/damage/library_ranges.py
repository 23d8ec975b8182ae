"""The ranges into which the library is cut. Each is simulated by one job, and only if needed."""

from dataclasses import dataclass

from quakelife.measures import BANDS, Measure, yield_periods_s
from quakelife.structure.in_the_field import FIELD_FACTOR

_USUAL_PERIODS_S, _USUAL_P_DELTA = (0.05, 3.5), 0.12


@dataclass(frozen=True)
class Range:
    """Oscillators whose shocks are classed by one band."""

    name: str
    band: Measure
    periods_s: tuple[float, float]
    """At yield."""
    p_deltas: tuple[float, float] = (0.0, _USUAL_P_DELTA)
    """As shares of the secant stiffness at yield."""


def _usual(band: Measure) -> Range:
    low_s, high_s = yield_periods_s(band, FIELD_FACTOR)
    periods_s = max(low_s, _USUAL_PERIODS_S[0]), min(high_s, _USUAL_PERIODS_S[1])
    return Range(band.name, band, periods_s)


# Slender piers topple before they are worn out, which no quadratic through usual ones would show.
_SLENDER = Range("slender", BANDS[-1], (1.3, 8.0), (0.05, 0.7))

RANGES = {within.name: within for within in (*map(_usual, BANDS), _SLENDER)}
