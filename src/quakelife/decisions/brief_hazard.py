"""The hazard of many sites: what the chain needs, with no bands, spectra or disaggregation."""

import gc

import numpy as np
import pandas as pd

from quakelife.config.grounds import GroundSettings, shaping_vs30
from quakelife.config.hazard import HazardSettings
from quakelife.config.mesh import MeshSettings
from quakelife.decisions.portfolio import REFERENCE_BAND, shock_counts
from quakelife.hazard.compute_hazard import compute_hazard
from quakelife.lifetime.cases import Shaking
from quakelife.steps import Progress, Tables

# The tables of the folder ``hazard`` that are published for every site.
BY_SITE = ["curves", "summary", "fits", "measures"]
SHARED = ["window", "cycles"]


def brief_hazard(
    sources: Tables,
    sites: pd.DataFrame,
    settings: HazardSettings,
    mesh: MeshSettings,
    grounds: dict[str, GroundSettings],
    is_abroad: bool,
    threads: int,
) -> Tables:
    brief = {"measures": settings.measures or [], "samples": 0, "map": False}
    found = compute_hazard(
        Tables({"sites": sites}),
        sources,
        settings.model_copy(update=brief),
        mesh,
        shaping_vs30(grounds),
        coastline=None,
        seed=0,
        is_abroad=is_abroad,
        progress=Progress(threads),
        has_every_site=False,
        is_brief=True,
    )
    gc.collect()  # the calculation and its tables refer to one another
    return found


def site_rates(curves: Shaking, cities: list[str]) -> pd.DataFrame:
    """What `quakelife.decisions.portfolio.reasons` takes, with a row for each city."""
    rates = shock_counts(curves.of_measure(REFERENCE_BAND, cities))
    return pd.DataFrame(rates, columns=np.arange(rates.shape[1]).astype(str)).assign(city=cities)
