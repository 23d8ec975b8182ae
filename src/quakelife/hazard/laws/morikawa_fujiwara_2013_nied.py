"""Morikawa and Fujiwara (2013) as NIED applies it in Japan's national hazard model.

That is with the scatter of eq. 7 and 8 of https://www.j-shis.bosai.go.jp/labs/mf2013/en/, and the
term for anomalous intensity, γ X (H - 30), at X km on the ocean side of the volcanic front from
an earthquake H km deep. The equation numbers and NIED's rules are as OpenQuake 3.26.2 gives them.

NIED chooses a front by the earthquake's plate. Here the site chooses: see `volcanic_fronts`.
The north-eastern term is for interface and slab earthquakes below 30 km, and the south-western
one for slab earthquakes from 60 km down.

Unbounded, the term would multiply PGA by 36,000 at 150 km from the front, for a source 430 km deep.
So X is held to the paper's 75 km on the ocean side of both fronts; NIED does so in the south-west
only. Like NIED, we leave the far side unbounded. H is held to 200 km, which is our own bound.
"""

import numpy as np

from quakelife.hazard.laws import Horizontal, Scenario, Weights, morikawa_fujiwara_2013
from quakelife.hazard.laws.volcanic_fronts import offsets_km
from quakelife.units import Floats

__all__ = ["COMPONENT", "DISTANCES", "IS_SITE_ADDITIVE", "PEAKS", "PERIODS_S", "predict"]

PERIODS_S = morikawa_fujiwara_2013.PERIODS_S
PEAKS = morikawa_fujiwara_2013.PEAKS
DISTANCES = morikawa_fujiwara_2013.DISTANCES
COMPONENT: Horizontal = morikawa_fujiwara_2013.COMPONENT
IS_SITE_ADDITIVE = True

_SHALLOWEST_KM = 30.0
_SHALLOWEST_SOUTH_WEST_KM = 60.0
_DEEPEST_KM = 200.0


def predict(scenario: Scenario, ordinate: str | float) -> tuple[Floats, Floats]:
    return predict_average(scenario, {ordinate: 1.0})


def predict_average(scenario: Scenario, weights: Weights) -> tuple[Floats, Floats]:
    scale = morikawa_fujiwara_2013.units_per_decade(next(iter(weights)))
    motion = morikawa_fujiwara_2013.log10_motion(scenario, weights)
    return scale * (motion + _anomaly(scenario, weights)), scale * _sigma_log10(scenario)


def median_pga_gal(scenario: Scenario) -> Floats:
    motion = morikawa_fujiwara_2013.log10_motion(scenario, {"pga": 1.0})
    return np.asarray(np.exp(np.log(10) * (motion + _anomaly(scenario, {"pga": 1.0}))))


def _anomaly(scenario: Scenario, weights: Weights) -> Floats | float:
    below_km = min(scenario.depth_km, _DEEPEST_KM) - _SHALLOWEST_KM
    if scenario.tectonic == "crustal" or below_km <= 0:
        return 0.0
    if scenario.latitude is None or scenario.longitude is None:
        return 0.0
    table = morikawa_fujiwara_2013.TABLE
    north_east_km, south_west_km = offsets_km(scenario.latitude, scenario.longitude)
    per_km = table.mean("gammaNE", weights) * north_east_km
    if scenario.tectonic == "slab" and scenario.depth_km >= _SHALLOWEST_SOUTH_WEST_KM:
        per_km = per_km + table.mean("gammaSW", weights) * south_west_km
    return per_km * below_km


def _sigma_log10(scenario: Scenario) -> Floats:
    """It falls with distance in the crust (eq. 7), and otherwise with amplitude (eq. 8)."""
    if scenario.tectonic == "crustal":
        share = np.log(np.clip(scenario.distance_km, 20, 30) / 20) / np.log(30 / 20)
        return np.asarray(0.23 - 0.03 * share)
    return np.asarray(np.interp(_bedrock_pgv_cm_s(scenario), [25, 50], [0.20, 0.15]))


def _bedrock_pgv_cm_s(scenario: Scenario) -> Floats:
    """Si and Midorikawa (1999), at a shear-wave speed of 600 m/s, whatever the site."""
    magnitude, distance_km = np.minimum(scenario.magnitude, 8.3), scenario.distance_km
    kind = 0.12 if scenario.tectonic == "slab" else -0.02
    source = 10 ** (0.58 * magnitude + 0.0038 * scenario.depth_km + kind - 1.29)
    spreading = distance_km + 0.0028 * 10 ** (0.5 * magnitude)
    return np.asarray(source * 10 ** (-0.002 * distance_km) / spreading)
