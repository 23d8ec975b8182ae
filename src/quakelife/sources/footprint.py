"""Where a catalog has events, to tell which sites it cannot speak for."""

import numpy as np
import pandas as pd

from quakelife.geo.mesh import Region
from quakelife.geo.sphere import KM_PER_DEGREE, km_per_degree_east
from quakelife.units import Floats

# A few old or stray events do not show that a place is covered.
_STRAY_SHARE = 0.005


def inset_km(epicentres: pd.DataFrame, mesh: Region, latitude: Floats, longitude: Floats) -> Floats:
    """How far each site lies inside the box around the epicentres. It is negative outside."""

    def inset_deg(events: Floats, sites: Floats) -> Floats:
        shares, rates = [_STRAY_SHARE, 1 - _STRAY_SHARE], epicentres["annual_rate"]
        low, high = np.quantile(events, shares, weights=rates, method="inverted_cdf")
        return np.asarray(np.minimum(sites - low, high - sites))

    north = inset_deg(epicentres["latitude"].to_numpy(float), latitude)
    east = inset_deg(mesh.unwrap(epicentres["longitude"]), mesh.unwrap(longitude))
    return np.minimum(north * KM_PER_DEGREE, east * km_per_degree_east(latitude))
