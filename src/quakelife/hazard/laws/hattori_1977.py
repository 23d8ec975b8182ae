"""The law that Suzuki et al. take from Hattori (1977): eq. 12, for standard ground."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar, get_args

import numpy as np

from quakelife.hazard.laws import Distance, Horizontal, Scenario
from quakelife.sources.model import Tectonic
from quakelife.units import Floats

# Eq. 12 grows without bound at the epicentre.
_NEAREST_KM = 1.0


@dataclass(frozen=True)
class Hattori:
    """PGA in gal = scale * 10^(growth * M) * (epicentral km)^-decay, with no scatter."""

    scale: float
    growth: float
    decay: float

    PERIODS_S: ClassVar[tuple[float, ...]] = ()
    PEAKS: ClassVar[tuple[str, ...]] = ("pga",)
    DISTANCES: ClassVar[Mapping[Tectonic, Distance]] = dict.fromkeys(
        get_args(Tectonic), "epicentre"
    )
    COMPONENT: ClassVar[Horizontal] = "geometric_mean"
    IS_SITE_ADDITIVE: ClassVar[bool] = True
    HAS_SCATTER: ClassVar[bool] = False

    def predict(self, scenario: Scenario, ordinate: str | float) -> tuple[Floats, float]:
        for_one_gal = self.magnitude_needed(np.ones(()), scenario.distance_km)
        return (scenario.magnitude - for_one_gal) * self.growth * np.log(10), 0.0

    def magnitude_needed(self, pga_gal: Floats, distance_km: Floats) -> Floats:
        """The magnitude that gives a PGA at a distance (eq. 13)."""
        spreading = self.decay * np.log10(np.maximum(distance_km, _NEAREST_KM))
        return np.asarray((np.log10(pga_gal / self.scale) + spreading) / self.growth)
