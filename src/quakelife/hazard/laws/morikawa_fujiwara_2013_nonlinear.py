"""The default in Japan: `morikawa_fujiwara_2013_nied`, with soft soil that yields.

The paper's soil amplifies strong shaking as much as weak. Here soil that is softer than the
national model's bedrock also takes the nonlinear term of `boore_2014`, less that of the bedrock
itself. So the soil term is the paper's on a Vs30 of 400 m/s or more.

The paper's own soil term already holds the slight yielding of ordinary records. So the added term
starts at a PGA of 0.05 g on rock. That level was chosen with Japanese records in view.

The top 3 km of the crust is too weak to radiate strong shaking, so no site is nearer to a rupture
than that. The paper's long periods would otherwise double in the last 3 km. The depth is recalled.

The motion is taken as the larger of the two horizontal components. Records put it there, between
the geometric mean that OpenQuake states and the RotD100 that NIED's map is said to be.
"""

import math
from dataclasses import replace

import numpy as np

from quakelife.hazard.laws import (
    Horizontal,
    Scenario,
    Weights,
    boore_2014,
    morikawa_fujiwara_2013,
    morikawa_fujiwara_2013_nied,
)
from quakelife.hazard.laws.components import to_one_direction
from quakelife.measures import PEAK_PERIODS_S
from quakelife.units import GAL_PER_G, Floats

__all__ = [
    "COMPONENT",
    "DISTANCES",
    "IS_SITE_ADDITIVE",
    "LINEAR_FROM_M_S",
    "PEAKS",
    "PERIODS_S",
    "predict",
]

PERIODS_S = morikawa_fujiwara_2013_nied.PERIODS_S
PEAKS = morikawa_fujiwara_2013_nied.PEAKS
DISTANCES = morikawa_fujiwara_2013_nied.DISTANCES
COMPONENT: Horizontal = "larger"
IS_SITE_ADDITIVE = False
LINEAR_FROM_M_S = 400.0

_ONSET_PGA_G = 0.05
_SEISMOGENIC_TOP_KM = 3.0
_TO_ONE_DIRECTION = float(np.exp(to_one_direction(COMPONENT, 0)[0]))


def predict(scenario: Scenario, ordinate: str | float) -> tuple[Floats, Floats]:
    return predict_average(scenario, {ordinate: 1.0})


def predict_average(scenario: Scenario, weights: Weights) -> tuple[Floats, Floats]:
    distance_km = np.maximum(scenario.distance_km, _SEISMOGENIC_TOP_KM)
    scenario = replace(scenario, distance_km=distance_km)
    mean, sigma = morikawa_fujiwara_2013_nied.predict_average(scenario, weights)
    if np.all(scenario.vs30_m_s >= LINEAR_FROM_M_S):
        return mean, sigma
    soil_m_s = np.minimum(scenario.vs30_m_s, LINEAR_FROM_M_S)
    slope = sum(weight * _slope(soil_m_s, ordinate) for ordinate, weight in weights.items())
    driving_g = np.maximum(_rock_pga_g(scenario), _ONSET_PGA_G) + boore_2014.YIELDING_PGA_G
    onset_g = _ONSET_PGA_G + boore_2014.YIELDING_PGA_G
    return mean + slope * np.log(driving_g / onset_g), sigma


def _slope(soil_m_s: Floats, ordinate: str | float) -> Floats:
    """How the soil's yielding lowers the motion as shaking grows, beyond what bedrock's does."""
    like = PEAK_PERIODS_S["jma"] if ordinate == "jma" else ordinate
    soil = boore_2014.nonlinear_slope(soil_m_s, like)
    bedrock = boore_2014.nonlinear_slope(LINEAR_FROM_M_S, like)
    units_per_ln = morikawa_fujiwara_2013.units_per_decade(ordinate) / math.log(10)
    return units_per_ln * (soil - bedrock)


def _rock_pga_g(scenario: Scenario) -> Floats:
    """What drives that term: the median PGA of one component, on Boore's reference rock."""
    on_rock = replace(scenario, vs30_m_s=boore_2014.ROCK_M_S, basin_depth_m=None)
    return morikawa_fujiwara_2013_nied.median_pga_gal(on_rock) * (_TO_ONE_DIRECTION / GAL_PER_G)
