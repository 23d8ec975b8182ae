"""What is asked of the sources: a hazard curve in one measure."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from quakelife.measures import DURATIONS, Measure
from quakelife.sources.model import Tectonic
from quakelife.units import Floats

_BAND_LEVELS_GAL = 10 ** (np.arange(3, 44) / 10)
# From 0.3 gal to 20 g, or from intensity 0 to 9.5. Those of PGV are a tenth, in cm/s.
_FRAGILITY_AMPLITUDES = 10 ** (np.arange(-10, 87) / 20)


@dataclass(frozen=True)
class CurveRequest:
    """How often is each level of a measure exceeded?"""

    measure: Measure
    levels: tuple[float, ...]
    as_shock: bool = False
    """By class of duration, and in the one direction that shakes a pier."""
    window_years: float | None = None
    """The years over which cycles are turned into rates, if not the study's own."""
    tectonic: Tectonic | None = None
    """Of the background, count only this kind of earthquake."""

    @classmethod
    def of_shocks(
        cls, measure: Measure, amplitudes: Floats | None = None, window_years: float | None = None
    ) -> Self:
        """For shocks classed by a measure: at these amplitudes, or at all that can matter."""
        if amplitudes is None:
            amplitudes = _BAND_LEVELS_GAL if measure.is_band else _FRAGILITY_AMPLITUDES
            amplitudes = amplitudes / 10 if measure.kind == "pgv" else amplitudes
        return cls(measure, tuple(measure.level(amplitudes)), measure.is_band, window_years)

    @property
    def duration_count(self) -> int:
        return DURATIONS if self.as_shock else 1

    @property
    def normal_levels(self) -> Floats:
        return self.measure.normal_scale(np.array(self.levels, float))

    @property
    def amplitudes(self) -> Floats:
        return self.measure.amplitude(np.array(self.levels, float))
