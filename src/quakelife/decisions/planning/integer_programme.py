"""The best schedule among some candidates, by scipy's mixed-integer solver."""

from typing import NamedTuple

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_array

from quakelife.decisions.planning.works import (
    NO_WORK,
    Schedule,
    Works,
    largest_by_route,
    to_the_end,
)
from quakelife.units import Flags, Floats, Integers

# The solver stops this near the best possible saving, or after so many nodes. A limit of time
# would give another programme on another machine.
_GAP, _MOST_NODES = 1e-9, 2000
# Among more candidates than this, proving the very best would take minutes.
_MANY, GAP_IF_MANY, _MOST_NODES_IF_MANY = 200, 1e-4, 200
# Savings and budgets are scaled to this, which is far above the solver's absolute tolerances.
_SCALE = 1e6


class Solved(NamedTuple):
    schedule: Schedule
    is_proved: bool
    """Whether no schedule of the candidates is better."""


def best_among(
    works: Works, is_candidate: Flags, start: Schedule, budgets: Floats, most_saving: float
) -> Solved:
    """``is_candidate`` has shape (assets, choices, periods). An asset with none stays as it starts.

    There is a variable of 0 or 1 for each candidate, and one for each route's loss in each period.
    """
    asset, choice, period = np.nonzero(is_candidate)
    is_open, count = np.asarray(is_candidate.any(axis=(1, 2))), len(asset)
    saving = to_the_end(works.saving[asset, choice])[np.arange(count), period]
    of_routes, least_losses = _route_rows(works, start, is_open, asset, choice, period)
    size, columns, per_saving = count + len(least_losses), np.arange(count), _SCALE / most_saving

    row = np.unique(asset, return_inverse=True)[1]
    one_each = csr_array((np.ones(count), (row, columns)), (row.max() + 1, size))
    per_cost = _SCALE / (budgets.max() or 1)
    costs = works.cost[asset, choice] * per_cost
    spending = csr_array((costs, (period, columns)), (works.periods, size))
    of_the_rest = works.spent(start._replace(choice=np.where(is_open, NO_WORK, start.choice)))
    constraints = [
        LinearConstraint(one_each, 1, 1),
        LinearConstraint(spending, ub=np.maximum(budgets - of_the_rest, 0) * per_cost),
    ]
    if len(least_losses):
        in_scale = np.append(np.full(count, per_saving), np.ones(len(least_losses)))
        constraints.append(LinearConstraint(csr_array(of_routes * in_scale), ub=0))

    is_many = count > _MANY
    found = milp(
        np.append(-saving * per_saving, np.ones(len(least_losses))),
        integrality=(np.arange(size) < count).astype(np.int64),
        bounds=Bounds(
            np.append(np.zeros(count), least_losses * per_saving),
            np.where(np.arange(size) < count, 1, np.inf),
        ),
        constraints=constraints,
        options={
            "mip_rel_gap": GAP_IF_MANY if is_many else _GAP,
            "node_limit": _MOST_NODES_IF_MANY if is_many else _MOST_NODES,
        },
    )
    schedule = Schedule(start.choice.copy(), start.period.copy())
    if found.x is not None:
        is_taken = found.x[:count] > 0.5
        schedule.choice[asset[is_taken]] = choice[is_taken]
        schedule.period[asset[is_taken]] = period[is_taken]
    return Solved(schedule, bool(found.success))


def _route_rows(
    works: Works,
    start: Schedule,
    is_open: Flags,
    asset: Integers,
    choice: Integers,
    period: Integers,
) -> tuple[csr_array, Floats]:
    """Rows that keep a route's loss in a period above that of each of its open bridges.

    With them comes the least value of each such loss, which the other bridges set.
    """
    periods, count = works.periods, len(asset)
    in_force = np.where(np.arange(periods) >= period[:, None], choice[:, None], NO_WORK)
    losses = works.shared_loss[asset[:, None], in_force, np.arange(periods)]  # (count, periods)
    settled = works.under(start, works.shared_loss) * ~is_open[:, None]
    least = largest_by_route(settled, works.route)  # (routes, periods)
    can_govern = largest_by_route(losses, asset)[asset] > least[works.route[asset]]

    # No loss counts for less than that least value, which tightens the solver's bounds.
    losses = np.maximum(losses, least[works.route[asset]])
    candidate, when = np.nonzero(can_govern)
    bridge_periods, row = np.unique(asset[candidate] * periods + when, return_inverse=True)
    route_periods, column = np.unique(
        works.route[bridge_periods // periods] * periods + bridge_periods % periods,
        return_inverse=True,
    )
    values = np.append(losses[candidate, when], -np.ones(len(column)))
    places = np.append(row, np.arange(len(column))), np.append(candidate, count + column)
    rows = csr_array((values, places), (len(bridge_periods), count + len(route_periods)))
    return rows, least.ravel()[route_periods]
