"""Ground-motion laws, one module each. A module of your own needs only what `Law` lists."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, Protocol, get_args

import numpy as np

from quakelife.sources.model import Tectonic
from quakelife.units import Floats

__all__ = ["Law", "Scenario", "SpectralLaw"]

Distance = Literal["rupture", "surface", "hypocentre", "epicentre"]
Horizontal = Literal["geometric_mean", "rotd50", "larger", "rotd100"]
# Peaks or tabulated periods, each with its weight in a mean. The weights sum to 1.
Weights = Mapping[str | float, float]


@dataclass(frozen=True)
class Scenario:
    """Earthquakes of one kind, and the sites that they shake. All the arrays broadcast.

    Magnitudes are moment magnitudes. The distance is to the rupture, unless a law's ``DISTANCES``
    names another. The fields from ``vs30_m_s`` on describe the site; ``basin_depth_m`` is the depth
    to a shear-wave speed of 1,400 m/s. A term whose input is None or NaN is left out.
    """

    tectonic: Tectonic
    magnitude: Floats
    distance_km: Floats
    depth_km: float
    rake_deg: float = 0
    vs30_m_s: Floats | float = 400
    latitude: Floats | float | None = None
    longitude: Floats | float | None = None
    basin_depth_m: Floats | float | None = None


class Law(Protocol):
    """ln PGA in gal is normal about ``ln_median_gal + ln_site_factor``, with ``sigma_ln``."""

    def ln_median_gal(self, scenario: Scenario) -> Floats: ...

    def ln_site_factor(self, vs30_m_s: Floats) -> Floats: ...

    def sigma_ln(self, scenario: Scenario) -> Floats | float: ...


class SpectralLaw(Protocol):
    """A law for peak motions and for spectral acceleration at 5% damping.

    It may have three more members:

    - ``LINEAR_FROM_M_S``, the Vs30 from which a site that is not additive becomes so.
    - ``predict_average(scenario, weights)``, if all periods have one sigma. It is a faster way to
      the weighted mean of `predict` over the periods that are the keys of ``weights``.
    - ``HAS_SCATTER = False``, with the method of `ExactLaw`.
    """

    @property
    def PERIODS_S(self) -> tuple[float, ...]:
        """The tabulated periods, rising."""

    @property
    def PEAKS(self) -> tuple[str, ...]:
        """Those of "pga", "pgv" and "jma" that the law has."""

    @property
    def DISTANCES(self) -> Mapping[Tectonic, Distance]:
        """The kinds of earthquake covered, and what each needs as ``distance_km``.

        "surface" is the Joyner–Boore distance, to the rupture's projection on the ground. The
        middle of a rupture whose plane is known stands for its "hypocentre" and its "epicentre".
        """

    @property
    def COMPONENT(self) -> Horizontal:
        """How the two horizontal components are combined."""

    @property
    def IS_SITE_ADDITIVE(self) -> bool:
        """Whether the site leaves sigma alone, and adds one term at any magnitude and distance."""

    def predict(self, scenario: Scenario, ordinate: str | float) -> tuple[Floats, Floats | float]:
        """The mean and total sigma at the site, for one of ``PEAKS`` or of ``PERIODS_S``.

        They are in ln gal, ln cm/s or units of JMA intensity. Each broadcasts with the scenario's
        arrays, and may lack the axes of those that it does not depend on.
        """


class ExactLaw(Protocol):
    """A law of PGA with no scatter and no site term. Standing alone, it is summed exactly."""

    def magnitude_needed(self, pga_gal: Floats, distance_km: Floats) -> Floats:
        """The magnitude that gives a PGA at an epicentral distance."""


def check_law(law: Law) -> None:
    """Raise an error unless the law gives finite numbers for a range of earthquakes."""
    magnitudes, distances_km = np.array([[4.0], [7.0], [9.5]]), np.array([0.1, 10, 100, 1000])
    for tectonic in get_args(Tectonic):
        scenario = Scenario(tectonic, magnitudes, distances_km, 10.0)
        ln_pga = law.ln_median_gal(scenario) + law.ln_site_factor(np.array([400.0]))
        sigma = np.broadcast_to(law.sigma_ln(scenario), (3, 4))
        if not (np.isfinite(ln_pga + sigma) & (sigma >= 0)).all():
            raise ValueError(f"a {tectonic} earthquake gives no finite PGA, or a negative sigma")
