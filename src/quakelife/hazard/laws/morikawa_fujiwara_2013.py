"""Morikawa and Fujiwara (2013), J. Disaster Research 8(5): the quadratic model.

It is eq. 1 of https://www.j-shis.bosai.go.jp/labs/mf2013/en/, with the terms for shallow and deep
soil. The term for anomalous intensity is in `morikawa_fujiwara_2013_nied`. The one for shallow
earthquakes within the Philippine Sea plate needs the earthquake's place, and is left out.

The motion is the peak of the vector sum of the two horizontal components, which is RotD100.
That is at second hand for spectra, and recalled for the peaks; OpenQuake says geometric mean.

The source is a study of NIED's flatfile, zhouhaoyiu/japan-strong-motion-site-terms on GitHub.
"""

from collections.abc import Mapping

import numpy as np

from quakelife.hazard.laws import Distance, Horizontal, Scenario, Weights
from quakelife.hazard.laws.coefficients import Coefficients, Row
from quakelife.sources.model import Tectonic
from quakelife.units import Floats

__all__ = [
    "COMPONENT",
    "DISTANCES",
    "IS_SITE_ADDITIVE",
    "PEAKS",
    "PERIODS_S",
    "ln_median_gal",
    "ln_site_factor",
    "predict",
    "sigma_ln",
]

TABLE = Coefficients("morikawa_fujiwara_2013")
PERIODS_S = TABLE.periods_s
PEAKS = TABLE.peaks
DISTANCES: Mapping[Tectonic, Distance] = {
    "crustal": "rupture",
    "interface": "rupture",
    "slab": "rupture",
}
COMPONENT: Horizontal = "rotd100"
IS_SITE_ADDITIVE = True

_LN_10 = float(np.log(10))
_SATURATION_MAGNITUDE = 8.2
_KIND = {"crustal": 1, "interface": 2, "slab": 3}
_NEUTRAL_VS30_M_S = 350.0
_NEUTRAL_BASIN_M = 300.0


def predict(scenario: Scenario, ordinate: str | float) -> tuple[Floats, float]:
    scale = units_per_decade(ordinate)
    return scale * log10_motion(scenario, {ordinate: 1.0}), scale * TABLE[ordinate]["sigma"]


def log10_motion(scenario: Scenario, weights: Weights) -> Floats:
    """The equation at the site, as a weighted mean over some ordinates."""
    site = sum(
        weight * _site(scenario.vs30_m_s, scenario.basin_depth_m, TABLE[ordinate])
        for ordinate, weight in weights.items()
    )
    return _before_site(scenario, weights) + site


def units_per_decade(ordinate: str | float) -> float:
    """The equation gives log10 of a motion, or half the JMA intensity."""
    return 2.0 if ordinate == "jma" else _LN_10


def ln_median_gal(scenario: Scenario) -> Floats:
    return _LN_10 * _before_site(scenario, {"pga": 1.0})


def ln_site_factor(vs30_m_s: Floats, basin_depth_m: Floats | float = _NEUTRAL_BASIN_M) -> Floats:
    """Shallow soil, and the depth to a shear-wave speed of 1,400 m/s, by default neutral."""
    return _LN_10 * _site(vs30_m_s, basin_depth_m, TABLE["pga"])


def sigma_ln(scenario: Scenario) -> float:
    return _LN_10 * TABLE["pga"]["sigma"]


def _before_site(scenario: Scenario, weights: Weights) -> Floats:
    kind = _KIND[scenario.tectonic]
    a, b, c = (TABLE.mean(symbol, weights) for symbol in ("a", f"b{kind}", f"c{kind}"))
    magnitude = np.minimum(scenario.magnitude, _SATURATION_MAGNITUDE)
    motion = c + a * (magnitude - 16) ** 2 + b * scenario.distance_km
    size = 10 ** (0.5 * magnitude)
    for ordinate, weight in weights.items():
        motion -= weight * np.log10(scenario.distance_km + TABLE[ordinate]["d"] * size)
    return np.asarray(motion)


def _site(vs30_m_s: Floats | float, basin_depth_m: Floats | float | None, row: Row) -> Floats:
    soil = row["ps"] * np.log10(np.minimum(vs30_m_s, row["Vsmax"]) / _NEUTRAL_VS30_M_S)
    if basin_depth_m is None:
        return np.asarray(soil)
    basin = row["pd"] * np.log10(np.maximum(basin_depth_m, row["Dlmin"]) / _NEUTRAL_BASIN_M)
    return np.asarray(soil + np.nan_to_num(basin))
