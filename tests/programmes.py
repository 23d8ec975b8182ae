"""Random problems for the programme, and a search of every schedule that shares no code with it."""

import itertools

import numpy as np

from quakelife.decisions.planning.works import Works


def random_works(random, assets, options, years, on_a_route):
    """As in an owner's sheet: values and risks span decades, and the hazard rises at some sites."""
    value = np.exp(random.normal(4.5, 1, assets))
    risk = np.exp(random.normal(-3, 1.2, assets))
    cost = value[:, None] * np.append(0, np.geomspace(0.03, 0.5, options))
    cost *= random.uniform(0.7, 1.3, cost.shape)
    left = np.column_stack([np.ones(assets), random.uniform(0, 1.05, (assets, options))])
    trend = random.uniform(-0.02, 0.03, (assets, 1))
    by_year = np.exp(trend * np.arange(50))
    by_period = np.add.reduceat(by_year, range(years), axis=1) / by_year.sum(axis=1)[:, None]
    chance = risk[:, None, None] * left[..., None] * by_period[:, None]
    route = np.unique(random.integers(0, max(assets // on_a_route, 1), assets), False, True)[1]
    share = random.uniform(0.2, 0.9, assets)[route] * (on_a_route > 1)
    closure = chance * np.exp(random.normal(5.5, 1, assets))[route, None, None]
    own = chance * value[:, None, None] + closure * (1 - share[:, None, None])
    is_offered = random.random(cost.shape) < 0.8
    is_offered[:, 0] = True
    is_allowed = np.repeat(is_offered[..., None], years, axis=2)
    return Works(cost, own[:, :1] - own, closure * share[:, None, None], route, is_allowed)


def saving_of(works, choice, period):
    total = 0.0
    for now in range(works.periods):
        in_force = [x if when <= now else 0 for x, when in zip(choice, period, strict=True)]
        total += sum(works.saving[asset, x, now] for asset, x in enumerate(in_force))
        for route in set(works.route):
            bridges = np.flatnonzero(works.route == route)
            total += max(works.shared_loss[x, 0, now] for x in bridges)
            total -= max(works.shared_loss[x, in_force[x], now] for x in bridges)
    return total


def exhaustive(works, budgets):
    """The most that any schedule saves, or None if none is allowed."""
    alternatives = [
        [(x, when) for x, when in np.argwhere(allowed).tolist() if x or not when]
        for allowed in works.is_allowed
    ]
    savings = []
    for schedule in itertools.product(*alternatives):
        spent = [0.0] * len(budgets)
        for asset, (choice, period) in enumerate(schedule):
            spent[period] += works.cost[asset, choice]
        if all(x <= most for x, most in zip(spent, budgets, strict=True)):
            savings.append(saving_of(works, *zip(*schedule, strict=True)))
    return max(savings, default=None)
