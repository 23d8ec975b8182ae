"""The PGA of some return periods at many places on one ground."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from quakelife.geo.mesh import Mesh
from quakelife.hazard.curves import Calculation
from quakelife.hazard.ground_motion_model import GroundMotionModel
from quakelife.hazard.prediction import Sites
from quakelife.hazard.ruptures import Ruptures
from quakelife.hazard.summary import pga_at
from quakelife.sources.model import SourceGroup
from quakelife.units import Floats

_LEVELS_GAL = np.geomspace(0.5, 8000, 36)


def hazard_map(study: Calculation, mesh: Mesh, vs30_m_s: float, periods: Floats) -> pd.DataFrame:
    """The PGA of each return period at the centre of each cell, from a study's sources and laws."""
    pgas = _pgas(study.for_sites(_on_one_ground(*mesh.centres(), vs30_m_s)), periods)
    return pd.DataFrame(
        {
            "cell": np.repeat(np.arange(mesh.size), len(periods)),
            "return_period_years": np.tile(periods, mesh.size),
            "pga_gal": pgas.ravel(),
        }
    )


def pga_by_place(
    groups: Sequence[SourceGroup],
    model: GroundMotionModel,
    latitude: Floats,
    longitude: Floats,
    vs30_m_s: float,
    periods_years: Floats,
    ruptures: Ruptures | None = None,
) -> Floats:
    """The PGA, of shape (places, return periods). It is NaN below 0.5 gal and above 8,000."""
    sites = _on_one_ground(latitude, longitude, vs30_m_s)
    return _pgas(Calculation(groups, model, sites, ruptures), periods_years)


def _on_one_ground(latitude: Floats, longitude: Floats, vs30_m_s: float) -> Sites:
    return Sites(latitude, longitude, np.full(len(latitude), float(vs30_m_s)))


def _pgas(calculation: Calculation, periods_years: Floats) -> Floats:
    curves = calculation.mean_curves(_LEVELS_GAL)
    return np.array([pga_at(_LEVELS_GAL, rates, periods_years) for rates in curves])
