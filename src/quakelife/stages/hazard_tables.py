"""What the ``hazard`` folder holds, wherever its curves came from."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from quakelife.config.hazard import CurveSettings
from quakelife.geo.coastline import land_in
from quakelife.geo.mesh import Region
from quakelife.hazard.summary import return_periods
from quakelife.hazard.tables import curve_tables
from quakelife.measures import Curve
from quakelife.stages.job import Job

_MAP_MARGIN_DEG = 3


def write_curves(job: Job, curves: Sequence[Curve], settings: CurveSettings) -> None:
    periods = return_periods(settings.return_periods_years)
    for name, table in curve_tables(curves, periods, settings.fit_range_gal).items():
        job.write(name, table)


def coastline_of(region: Region, coastline: Path) -> pd.DataFrame:
    import geopandas

    land = geopandas.GeoSeries(land_in(region, coastline.read_bytes()), crs="EPSG:4326")
    return geopandas.GeoDataFrame(geometry=land)


def region_around(sites: pd.DataFrame) -> Region:
    margin = np.array([-_MAP_MARGIN_DEG, _MAP_MARGIN_DEG])
    ends = [
        sites[name].agg(["min", "max"]).to_numpy() + margin for name in ("latitude", "longitude")
    ]
    return Region(*np.concatenate(ends))
