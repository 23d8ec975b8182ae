"""An owner's assets, ranked, summed and explained."""

import numpy as np
import pandas as pd
from scipy.special import ndtri

from quakelife.lifetime.curves import HazardCurves
from quakelife.measures import Measure
from quakelife.units import Floats

__all__ = ["portfolio_totals", "rank_assets"]

# Sites are compared by what they would do to one pier, which shocks of this band fail.
REFERENCE_BAND = Measure.named("avg_sa_0.5_1.5")
_REFERENCES_GAL, _REFERENCE_SCATTER = np.geomspace(30, 3000, 13), 0.5
_SCORES = ndtri((np.arange(24) + 0.5) / 24)
_NEGLIGIBLE = 1e-9
_SCENARIO = ["policy", "years"]


def rank_assets(assets: pd.DataFrame, outcomes: pd.DataFrame) -> pd.DataFrame:
    """Each asset's outcome from its present state. Rank 1 has the largest expected cost.

    The outcomes are by city, structure and initial state, and may be by ``asset`` too.
    """
    keys = ["city", "structure", "initial_state", *outcomes.columns.intersection(["asset"])]
    ranked = assets.merge(outcomes, on=keys)
    ranked["expected_cost"] = ranked["expected_cost_ratio"] * ranked["replacement_cost"]
    scenarios = ranked.groupby(_SCENARIO, sort=False)
    ranked.insert(0, "rank", scenarios["expected_cost"].rank("min", ascending=False).astype(int))
    order = ranked.assign(scenario=scenarios.ngroup()).sort_values(["scenario", "rank", "asset"])
    return order.drop(columns="scenario")


def portfolio_totals(ranked: pd.DataFrame) -> pd.DataFrame:
    """Expected totals. They hold however the assets' earthquakes are correlated."""
    totals = ranked.groupby(_SCENARIO, sort=False).agg(
        assets=("asset", "size"),
        replacement_cost=("replacement_cost", "sum"),
        expected_cost=("expected_cost", "sum"),
        expected_assets_collapsed=("collapse_probability", "sum"),
        expected_days_closed=("expected_days_closed", "sum"),
    )
    return totals.reset_index()


def shock_counts(curves: HazardCurves) -> Floats:
    """By site and each of a ladder of reference piers, the rate of the shocks that fail it."""
    levels_gal = np.multiply.outer(_REFERENCES_GAL, np.exp(_REFERENCE_SCATTER * _SCORES))
    rates = curves.rate_at(levels_gal.ravel()).reshape(len(curves), *levels_gal.shape)
    return np.asarray(rates.mean(axis=2))


def reasons(
    loss: Floats, loss_if_new: Floats, value: Floats, site_rates: Floats, years: int
) -> pd.DataFrame:
    """Four factors whose product is each asset's expected cost over that of a middling asset.

    ``loss`` is over the value. The site's factor is that of a reference pier, so strong that it
    has the median loss at the median site. The pier's is the rest of its own loss when new.
    The reason is the factor that does most to put its risk above the median, or else below it.
    """
    ln_chances = np.log(np.maximum(-np.expm1(-years * site_rates), _NEGLIGIBLE))
    ln_new = np.log(np.maximum(loss_if_new, _NEGLIGIBLE))
    rungs = np.arange(len(_REFERENCES_GAL))
    rung = np.interp(-np.median(ln_new), -np.median(ln_chances, axis=0), rungs)
    ln_site = ln_chances @ np.maximum(1 - np.abs(rungs - rung), 0)
    ln_site -= np.median(ln_site)
    factors = pd.DataFrame(
        {
            "site": np.exp(ln_site),
            "pier": np.exp(ln_new - np.median(ln_new) - ln_site),
            "state": np.maximum(loss, _NEGLIGIBLE) / np.exp(ln_new),
        }
    )
    ln_factors = factors.map(np.log).round(6)
    towards = ln_factors.mul(np.where(ln_factors.sum(axis=1) < 0, -1, 1), axis=0)
    return factors.add_suffix("_factor").assign(
        value_factor=value / (np.median(value) or 1), reason=towards.idxmax(axis=1)
    )
