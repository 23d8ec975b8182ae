"""What the chain needs of sources that have a cycle: their clocks, and what one earthquake does."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from quakelife.hazard.curves import Calculation, SiteBatch
from quakelife.hazard.estimates import LawFallbacks
from quakelife.measures import BANDS, DURATION_SHARES, PGA


def cycle_table(calculation: Calculation) -> pd.DataFrame:
    """A row for each rupture that a cycle can bring."""
    ruptures = calculation.ruptures
    assert ruptures is not None
    rows = [
        {
            "rupture": row,
            "source": ruptures.faults[source].name,
            "pattern": ruptures.pattern[row],
            "weight": ruptures.weight[row],
            **vars(ruptures.clocks[source]),
            "truncation_sigma": float(calculation.shaking.truncation_sigma),
        }
        for row, source in enumerate(ruptures.source.tolist())
        if ruptures.is_cyclic[row]
    ]
    return pd.DataFrame(rows)


def cycle_shocks(
    batch: SiteBatch, cities: Sequence[str], fallbacks: LawFallbacks | None
) -> pd.DataFrame:
    """The lognormal shock of each rupture within reach, in PGA and in each band.

    With ``fallbacks``, the laws give no spectra, and the bands are estimated from PGA.
    """
    near, calculation = batch.faults, batch.calculation
    assert near is not None
    shares, parts = near.shock_durations(fallbacks)[near.cyclic], []
    for branch, (weight, laws) in enumerate(calculation.laws(PGA)):
        for measure in (PGA, *BANDS):
            mean, sigma = (x[near.cyclic] for x in near.shocks(measure, laws, fallbacks))
            row, lane = np.nonzero(np.isfinite(mean))
            columns: dict[str, Any] = {
                "city": np.array([cities[site] for site in batch.sites], object)[lane],
                "rupture": near.rows[near.cyclic][row],
                "measure": measure.name,
                "branch": branch,
                "branch_weight": weight,
                "median_gal": np.exp(mean[row, lane]),
                "sigma": sigma[row, lane],
            }
            parts.append(
                pd.DataFrame(columns | dict(zip(DURATION_SHARES, shares[row, lane].T, strict=True)))
            )
    return pd.concat(parts).astype({"city": "str"})
