"""What the closure of a route costs over the years, when its bridges are in series.

Bridges that one earthquake closes together close their route only once. So a route's loss lies
between that of its weakest bridge and the sum of all. Where it lies follows from one factor that
the bridges' failures have in common: a Gaussian copula.
"""

import numpy as np
import pandas as pd
from scipy.special import ndtr, ndtri, roots_hermitenorm

from quakelife.decisions.planning.works import largest_by_route
from quakelife.units import Floats, Integers

_SCORES, _WEIGHTS = roots_hermitenorm(32)
_TRACE = 1e-9


def route_numbers(rows: pd.DataFrame) -> Integers:
    """From 0. With no route, the piers of one bridge are in series, and any other row is alone."""
    alone = ("bridge " + rows["bridge"]).where(rows["bridge"] != "", "asset " + rows["asset"])
    names = ("route " + rows["route"]).where(rows["route"] != "", alone)
    return np.asarray(pd.factorize(names, sort=True)[0])


def route_losses(route: Integers, loss: Floats, chance: Floats, correlation: float) -> Floats:
    """By route, from each bridge's expected ``loss`` from closure and ``chance`` of failure.

    Of the bridges that fail together, the route bears the loss of the dearest.
    """
    chance = np.clip(chance, _TRACE, 1 - _TRACE)
    dearest_first = np.lexsort((-loss / chance, route))
    route, loss, chance = route[dearest_first], loss[dearest_first], chance[dearest_first]
    scores = ndtri(chance)[:, None] + np.sqrt(correlation) * _SCORES
    fails = np.minimum(ndtr(scores / np.sqrt(1 - correlation)), 1 - _TRACE)  # (bridges, scores)
    ln_stands = np.log1p(-fails)
    dearer_stand = np.exp(pd.DataFrame(ln_stands).groupby(route).cumsum().to_numpy() - ln_stands)
    counted = (fails * dearer_stand) @ _WEIGHTS / (fails @ _WEIGHTS)
    return np.asarray(np.bincount(route, loss * counted))


def shared_parts(route: Integers, loss: Floats, chance: Floats, correlation: float) -> Floats:
    """By route, the share s for which its loss is s × the largest + (1 - s) × the sum."""
    total, largest = np.bincount(route, loss), largest_by_route(loss, route)
    overlap, of_the_rest = total - route_losses(route, loss, chance, correlation), total - largest
    shares = np.divide(overlap, of_the_rest, out=0 * total, where=of_the_rest > _TRACE * total)
    return np.asarray(np.clip(shares, 0, 1))


def route_table(rows: pd.DataFrame, correlation: float) -> pd.DataFrame:
    """A row for each named route, with the largest loss from closure first.

    ``rows`` are the assessed assets, with their ``route_number``.
    """
    losses = route_losses(
        rows["route_number"].to_numpy(),
        rows["expected_closure_cost"].to_numpy(),
        rows["collapse_probability"].to_numpy(),
        correlation,
    )
    rows = rows.assign(of_route=losses[rows["route_number"]])
    rows = rows.sort_values(["collapse_probability", "asset"], ascending=[False, True])
    routes = (
        rows[rows["route"] != ""]
        .groupby("route")
        .agg(
            assets=("asset", "size"),
            years=("years", "first"),
            expected_closure_cost=("of_route", "first"),
            expected_cost=("expected_cost", "sum"),
            expected_assets_collapsed=("collapse_probability", "sum"),
            weakest_asset=("asset", "first"),
            weakest_collapse_probability=("collapse_probability", "first"),
        )
    )
    by = ["expected_closure_cost", "expected_assets_collapsed"]
    return routes.sort_values(by, ascending=False, kind="stable").reset_index()
