"""A route's loss from closure, against drawn earthquakes that strike each of its bridges."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from earthquakes import group_at, shaker
from hazard_models import sites_at
from scipy.stats import norm

from quakelife.decisions.routes import route_losses, route_numbers, route_scatters, shared_parts
from quakelife.events.loss_model import Correlation, ExposedAssets, LossModel
from quakelife.events.sampling import draw_ruptures
from quakelife.geo.sphere import KM_PER_DEGREE
from quakelife.sources.model import Component, SourceGroup

CLOSURE_DAYS, YEARS = (0, 0.6, 2.5, 75, 230), 50


def drawn(latitude, longitude, vs30, piers, rate):
    """Each bridge's days closed and chance of failure in a life, and the route's days closed."""
    sites, exposed = sites_at(latitude, longitude, vs30), []
    for number, pier in enumerate(piers):
        members = np.arange(number, len(latitude), len(piers))
        group = replace(group_at(sites[members], pier), assets=members)
        exposed.append(ExposedAssets.of(group, [group.ladder.conditions[0]] * len(group)))
    model = LossModel(exposed, np.ones(len(latitude)), CLOSURE_DAYS, shaker(), Correlation(0.3, 30))
    north, east = (x.ravel() for x in np.mgrid[32:38.1:0.5, 132:138.1:0.5])
    kinds = [
        Component("crustal", 12, 90, 0.9, 5.45, 7.55),
        Component("slab", 60, 90, 1.0, 5.45, 7.85),
    ]
    sources = [SourceGroup(north, east, 0.5, kinds, np.full((len(north), 2), rate))]
    random = np.random.default_rng(1)
    quakes = draw_ruptures(sources, None, model, 2048, random)
    days = model.draw(quakes, model.shaking.branches(quakes)[0][1], 64, random)
    counts = YEARS * quakes.table["annual_rate"].to_numpy()
    chances = -np.expm1(-(days == CLOSURE_DAYS[-1]).mean(axis=2) @ counts)
    return days.mean(axis=2) @ counts, chances, days.max(axis=0).mean(axis=1) @ counts


def over_drawn(bridges, length_km, piers):
    """Our loss of a crooked route on uneven ground, and the sum of its bridges', over the drawn."""
    random = np.random.default_rng(bridges)
    along, aside = random.uniform(-0.5, 0.5, (2, bridges)) * length_km / KM_PER_DEGREE
    rows = pd.DataFrame({"latitude": 35 + aside / 5, "longitude": 135 + along})
    vs30 = np.exp(random.uniform(np.log(200), np.log(600), bridges))
    days, chances, of_route = drawn(*rows.to_numpy().T, vs30, piers, rate=0.02)
    route = np.zeros(bridges, int)
    (ours,) = route_losses(route, days, chances, route_scatters(rows, route))
    return ours / of_route, days.sum() / of_route


def test_routes_lose_what_the_manual_says_beside_drawn_earthquakes():
    """The scatter was fitted to other routes and sources, with the old pier alone."""
    routes = [(2, 1), (8, 10), (30, 30), (60, 150)]
    mixed = np.array([over_drawn(*x, ["pier_1965", "wall_pier"]) for x in routes])
    tough = np.array([over_drawn(*x, ["wall_pier"]) for x in routes])
    assert mixed[:, 0] == pytest.approx(1, abs=0.25)
    assert np.all((tough[:, 0] > 0.5) & (tough[:, 0] < 1.1))  # too low on long routes
    assert mixed[:, 1].max() > 2  # so the plain sum would not pass


def test_two_like_bridges_follow_the_closed_form_and_the_dearer_counts():
    """One or both fail at 2 Φ(σ/√2) times the rate of each."""
    both = 2 - 2 * norm.cdf(1.3 / np.sqrt(2))
    arguments = (
        np.array([0, 1, 0]),
        np.array([2, 7, 8.0]),
        np.array([0.2, 0.3, 0.2]),
        np.full(3, 1.3),
    )
    assert route_losses(*arguments) == pytest.approx([10 - 2 * both, 7], rel=1e-4)
    assert shared_parts(*arguments) == pytest.approx([both, 0], rel=1e-3)


def test_the_piers_of_a_bridge_are_in_series_with_no_route():
    rows = pd.DataFrame(
        {
            "asset": [*"abcdef"],
            "route": ["R", "R", "", "", "", ""],
            "bridge": ["", "", "R", "R", "", ""],
        }
    )
    assert list(pd.factorize(route_numbers(rows))[0]) == [0, 0, 1, 1, 2, 3]
