"""What the closure of a route costs over the years, when its bridges are in series.

Bridges that one earthquake closes together close their route only once. So a route's loss lies
between that of its weakest bridge and the sum of all.

To find where, earthquakes are sized by their rarity: one of twice the size comes half as often. A
bridge fails above the size that gives it its own rate of failure, with a lognormal scatter. That
stands for its capacity and for the shaking at its site, and grows with the length of the route.
"""

import numpy as np
import pandas as pd
from scipy.special import ndtr

from quakelife.decisions.planning.works import largest_by_route
from quakelife.geo.sphere import positions_km
from quakelife.units import Floats, Integers

# Fitted to drawn earthquakes on seven straight routes of one old pier, of 0.2 to 200 km.
_SCATTER, _SPREAD_KM, _GROWTH = 1.15, 12, 0.23
# Over the size at which the route's weakest bridge fails half of the time.
_LN_SIZES = np.arange(-20, 18, 0.5)
_LEAST_LN_RATIO, _TRACE = -10, 1e-9


def route_numbers(rows: pd.DataFrame) -> Integers:
    """From 0. With no route, the piers of one bridge are in series, and any other row is alone."""
    alone = ("bridge " + rows["bridge"]).where(rows["bridge"] != "", "asset " + rows["asset"])
    names = ("route " + rows["route"]).where(rows["route"] != "", alone)
    return np.asarray(pd.factorize(names, sort=True)[0])


def route_scatters(rows: pd.DataFrame, route: Integers) -> Floats:
    """That of each row's route, from how far its bridges lie from their middle."""
    places_km = pd.DataFrame(positions_km(rows["latitude"], rows["longitude"]))
    spread_km = np.sqrt(places_km.groupby(route).var(ddof=0).sum(axis=1).to_numpy())
    return np.asarray(_SCATTER * (1 + spread_km[route] / _SPREAD_KM) ** _GROWTH)


def route_losses(route: Integers, loss: Floats, chance: Floats, scatter: Floats) -> Floats:
    """By route, from each bridge's expected ``loss`` from closure and ``chance`` of failure.

    Of the bridges that fail together, the route bears the loss of the dearest.
    """
    count = -np.log1p(-np.clip(chance, _TRACE, 1 - _TRACE))
    ln_ratio = np.maximum(np.log(count / largest_by_route(count, route)[route]), _LEAST_LN_RATIO)
    dearest_first = np.lexsort((-loss / count, route))
    rows = dearest_first[(np.bincount(route) > 1)[route[dearest_first]]]

    fails = ndtr((_LN_SIZES + ln_ratio[rows, None]) / scatter[rows, None])  # (bridges, sizes)
    ln_stands = np.log1p(-np.minimum(fails, 1 - _TRACE))
    so_far = pd.DataFrame(ln_stands).groupby(route[rows]).cumsum().to_numpy()
    dearer_stand, rates = np.exp(so_far - ln_stands), np.exp(-_LN_SIZES)
    counted = np.ones(len(loss))
    counted[rows] = (fails * dearer_stand) @ rates / (fails @ rates)
    return np.asarray(np.bincount(route, loss * counted))


def shared_parts(route: Integers, loss: Floats, chance: Floats, scatter: Floats) -> Floats:
    """By route, the share s for which its loss is s × the largest + (1 - s) × the sum."""
    total, largest = np.bincount(route, loss), largest_by_route(loss, route)
    overlap, of_the_rest = total - route_losses(route, loss, chance, scatter), total - largest
    shares = np.divide(overlap, of_the_rest, out=0 * total, where=of_the_rest > _TRACE * total)
    return np.asarray(np.clip(shares, 0, 1))


def closure_by_route(rows: pd.DataFrame) -> Floats:
    """`route_losses` for assessed assets that have their ``route_number`` and ``route_scatter``."""
    names = ["route_number", "expected_closure_cost", "collapse_probability", "route_scatter"]
    return route_losses(*(rows[name].to_numpy() for name in names))


def route_table(rows: pd.DataFrame) -> pd.DataFrame:
    """A row for each named route, with the largest loss from closure first."""
    rows = rows.assign(of_route=closure_by_route(rows)[rows["route_number"]])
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
