"""The hazard beside a published model's spectra, and beside the shaking that observatories felt."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from quakelife.hazard import source_shares
from quakelife.hazard.curve_request import CurveRequest
from quakelife.hazard.curves import Calculation
from quakelife.hazard.summary import DESIGN_RETURN_PERIOD_YEARS, pga_at
from quakelife.measures import Measure

# The least measured intensity of steps 4, 5 and 6 of JMA's scale before 1996.
FELT = {4: 3.5, 5: 4.5, 6: 5.5}

_LEVELS_GAL = tuple(10 ** (np.arange(0, 85) / 20))
_CLOSE = 1.35
_PERIODS_S = (0.1, 2.0)
_SOURCES_NAMED = 2


def beside_spectra(published: pd.DataFrame, calculation: Calculation) -> dict[str, pd.DataFrame]:
    """Our value beside each row, with its chief sources. A row's ``site`` is the calculation's."""
    found = {}
    for site in calculation.each_site():
        own = published[published["site"] == site.index]
        for row, period_s, years in own[["period_s", "return_period_years"]].itertuples():
            request = CurveRequest(Measure.at(period_s), _LEVELS_GAL)
            ours = pga_at(np.array(_LEVELS_GAL), site.mean(request), np.array([years]))[0]
            found[row] = {"our_sa_gal": ours}
            for shares in source_shares.of_measure(site, request, [years]):
                chief = zip(
                    range(1, _SOURCES_NAMED + 1), shares["source"], shares["share"], strict=False
                )
                for rank, source, share in chief:
                    found[row] |= {f"source_{rank}": source, f"share_{rank}": share}
    table = published.drop(columns="site").join(pd.DataFrame.from_dict(found, "index"))
    table["ratio"] = table["our_sa_gal"] / table["sa_gal"]
    is_design = (table["return_period_years"] / DESIGN_RETURN_PERIOD_YEARS - 1).abs() < 0.01
    groups = {
        "design": is_design & table["period_s"].between(*_PERIODS_S),
        "all": table["sa_gal"] > 0,
    }
    scores = [{"values": name} | _score(table["ratio"][x]) for name, x in groups.items() if x.any()]
    return {"spectra": table, "spectrum_scores": pd.DataFrame(scores)}


def _score(ratios: "pd.Series[float]") -> dict[str, object]:
    """A value that our curve does not reach counts as a miss."""
    misfits = np.log(ratios.dropna())
    return {
        "count": len(ratios),
        "share_within_1_35": (np.abs(misfits) <= np.log(_CLOSE)).sum() / len(ratios),
        "least_ratio": ratios.min(),
        "median_ratio": ratios.median(),
        "greatest_ratio": ratios.max(),
        "scatter": np.sqrt((misfits**2).mean()) if len(misfits) else np.nan,
    }


def beside_counts(
    stations: pd.DataFrame, models: Mapping[str, Calculation]
) -> dict[str, pd.DataFrame]:
    """The shakings of each intensity or more that each model expects in a station's years.

    The models' sources must come at their long-run rates, so that rates times years are counts.
    """
    parts = []
    for model, calculation in models.items():
        rates = calculation.mean_curves(np.array(list(FELT.values())), Measure.named("jma"))
        for intensity, rate in zip(FELT, rates.T, strict=True):
            counts = {
                "observed": stations[f"count_{intensity}"],
                "expected": rate * stations["years"],
            }
            own = stations[["station", "latitude", "longitude", "vs30_m_s", "years"]]
            parts.append(own.assign(model=model, intensity=intensity, **counts).dropna())
    table = pd.concat(parts, ignore_index=True)
    scores = [
        {
            "model": model,
            "intensity": intensity,
            "stations": len(rows),
            **(totals := rows[["observed", "expected"]].sum()).to_dict(),
            "ratio": totals["expected"] / (totals["observed"] or np.nan),
            "rank_correlation": rows[["observed", "expected"]].rank().corr().iloc[0, 1],
        }
        for (model, intensity), rows in table.groupby(["model", "intensity"], sort=False)
    ]
    return {"observatories": table, "observatory_scores": pd.DataFrame(scores)}
