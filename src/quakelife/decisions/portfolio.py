"""An owner's assets, ranked and summed."""

import pandas as pd

__all__ = ["portfolio_totals", "rank_assets"]

SCENARIO = ["policy", "years"]


def rank_assets(assets: pd.DataFrame, outcomes: pd.DataFrame) -> pd.DataFrame:
    """Each asset's outcome from its present state. Rank 1 has the largest ``expected_loss``.

    That is the cost of repair, and of closure if the assets have a ``weighted_cost_per_day``.
    The outcomes are by city, structure and initial state, and may be by ``asset`` too.
    """
    keys = ["city", "structure", "initial_state", *outcomes.columns.intersection(["asset"])]
    ranked = assets.merge(outcomes, on=keys)
    ranked["expected_cost"] = ranked["expected_cost_ratio"] * ranked["replacement_cost"]
    ranked["expected_closure_cost"] = 0.0
    if "weighted_cost_per_day" in ranked:
        per_day = ranked.pop("weighted_cost_per_day")
        ranked["expected_closure_cost"] = per_day * ranked["discounted_days_closed"]
    ranked["expected_loss"] = ranked["expected_cost"] + ranked["expected_closure_cost"]
    scenarios = ranked.groupby(SCENARIO, sort=False)
    ranked.insert(0, "rank", scenarios["expected_loss"].rank("min", ascending=False).astype(int))
    order = ranked.assign(scenario=scenarios.ngroup()).sort_values(["scenario", "rank", "asset"])
    return order.drop(columns="scenario")


def portfolio_totals(ranked: pd.DataFrame) -> pd.DataFrame:
    """Expected totals. They hold however the assets' earthquakes are correlated."""
    totals = ranked.groupby(SCENARIO, sort=False).agg(
        assets=("asset", "size"),
        replacement_cost=("replacement_cost", "sum"),
        expected_cost=("expected_cost", "sum"),
        expected_assets_collapsed=("collapse_probability", "sum"),
        expected_days_closed=("expected_days_closed", "sum"),
    )
    return totals.reset_index()
