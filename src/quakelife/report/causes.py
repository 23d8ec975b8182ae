"""The earthquakes that do a city's damage, beside those that make its PGA."""

from typing import Any

import numpy as np
import pandas as pd

from quakelife.report.figures.hazard import ShareGrid, share_grids
from quakelife.report.results import ReportTables, Row, by_risk
from quakelife.report.words import Words, fixed

# They lie on edges of the tables' bins.
_MAGNITUDES = {"M < 7": (-np.inf, 7), "M 7–8": (7, 8), "M ≥ 8": (8, np.inf)}


def causes_content(results: ReportTables, words: Words, cases: list[Row]) -> dict[str, Any]:
    """One grid for the PGA and one for the structure most at risk, and a row for every one."""
    city = cases[0]["city"]
    shaking = results.frame("hazard/disaggregation", city=city)
    causes = results.frame("lifetime/causes", city=city)
    damage = dict(iter(causes.groupby("structure", sort=False))) if len(causes) else {}
    traced = [case for case in cases if case["structure"] in damage]
    content: dict[str, Any] = {"shaking": None, "worst": None, "magnitudes": list(_MAGNITUDES)}
    grids = []
    if len(shaking):
        content["shaking"] = _profile(shaking)
        title = words("causes.shaking", pga=fixed(shaking["pga_gal"].iloc[0]))
        alt = words("hazard.bins_alt", city=city)
        grids.append(ShareGrid(shaking, words("axes.distance"), title, alt))
    if traced:
        worst = max(traced, key=by_risk)["structure"]
        content |= {"worst": worst, "years": causes["years"].iloc[0]}
        name = words.phrase(worst)
        title = words("causes.damage", name=name)
        alt = words("causes.alt", name=words.case(worst, city))
        grids.append(ShareGrid(damage[worst], words("axes.rupture_distance"), title, alt))
    profiles = {name: _profile(bins) for name, bins in damage.items()}
    return content | {"damage": profiles, "grids": share_grids(words, grids)}


def _profile(bins: pd.DataFrame) -> Row:
    """The mean earthquake, and the share of each class of magnitude."""
    shares, least = bins["share"].to_numpy(), bins["min_magnitude"].to_numpy()
    return {
        "magnitude": shares @ bins["mean_magnitude"].to_numpy(),
        "distance_km": shares @ bins["mean_distance_km"].to_numpy(),
        "shares": [shares[(least >= a) & (least < b)].sum() for a, b in _MAGNITUDES.values()],
    }
