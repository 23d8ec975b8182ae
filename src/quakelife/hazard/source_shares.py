"""Which sources make up a site's hazard: each named one, and the background by its kind."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from quakelife.hazard.curve_request import CurveRequest
from quakelife.hazard.curves import SiteSources
from quakelife.names import OTHER_FAULTS
from quakelife.sources.model import Tectonic
from quakelife.units import Floats

# A fault with less than this share is counted among the others.
_LEAST_SHARE = 0.005


def background_name(tectonic: Tectonic) -> str:
    return f"Background, {tectonic}"


def of_measure(
    site: SiteSources, request: CurveRequest, periods_years: Sequence[float]
) -> list[dict[str, Any]]:
    """Columns for each return period that the curve reaches."""
    total = site.mean(request)
    if not (known := total > 0).any():
        return []
    rarity, steps = -np.log(total[known]), np.flatnonzero(known)
    places = np.interp(np.log(periods_years), rarity, steps, np.nan, np.nan)
    background, named = site.by_tectonic(request), site.by_rupture(request)
    parts = []
    for years, place in zip(periods_years, places, strict=True):
        if np.isfinite(place):
            # The shares at the two levels around the return period's, each by its nearness.
            nearness = np.maximum(1 - np.abs(np.arange(len(total)) - place), 0)
            blend = nearness / np.where(known, total, 1)
            by_tectonic = {tectonic: rates @ blend for tectonic, rates in background.items()}
            shares = by_source(site, by_tectonic, named @ blend)
            parts.append({"return_period_years": float(years), **shares})
    return parts


def by_source(
    site: SiteSources, background: Mapping[Tectonic, float], by_rupture: Floats
) -> dict[str, Any]:
    """The columns ``source`` and ``share``, the largest first, from amounts of anything."""
    amounts = {background_name(tectonic): amount for tectonic, amount in background.items()}
    total = sum(amounts.values()) + by_rupture.sum()
    if near := site.faults:
        by_fault = np.bincount(near.source, by_rupture)
        is_named = by_fault >= _LEAST_SHARE * total
        named = [
            (near.ruptures.faults[i].name, by_fault[i]) for i in np.flatnonzero(is_named).tolist()
        ]
        for name, amount in [*named, (OTHER_FAULTS, by_fault[~is_named].sum())]:
            amounts[name] = amounts.get(name, 0) + amount
    names = sorted((name for name in amounts if amounts[name] > 0), key=lambda x: -amounts[x])
    return {
        "source": np.array(names, object),
        "share": np.array([amounts[x] / total for x in names]),
    }
