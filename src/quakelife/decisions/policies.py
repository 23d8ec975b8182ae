"""Repair policies and their costs, as additions to the chain.

Two accounts ride along after the levels: money, which earns interest, and time closed. Whatever
moves a structure also pays into them, so one matrix exponential gives probabilities and costs.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from quakelife.damage.ladder import STATES, Ladder
from quakelife.damage.matrices import Matrices
from quakelife.lifetime.chain import Process, Run, evolve_together
from quakelife.lifetime.shock_rates import ShockRates
from quakelife.units import DAYS_A_YEAR, Floats

__all__ = ["Costs", "Outcome", "Policy", "assess"]

_COLLAPSED, _MONEY, _CLOSED = -3, -2, -1


@dataclass(frozen=True)
class Policy:
    """A repair or a rebuild removes all damage and restores the stiffness. It does not undo age."""

    repair_from_state: int | None = None
    delay_years: float | None = None
    """The mean of an exponential wait, during which the structure can be shaken again."""
    inspect_every_years: int | None = None
    rebuild: bool = False


@dataclass(frozen=True)
class Costs:
    """What it takes to put each of the five states right."""

    ratios: Sequence[float]
    closure_days: Sequence[float]
    discount_rate: float


@dataclass(frozen=True)
class Outcome:
    """Arrays of shape (sites, horizons, initial states)."""

    probabilities: Floats
    """With a last axis for the state at the horizon."""
    collapse_probability: Floats
    """The chance of ever collapsing."""
    expected_cost_ratio: Floats
    """Present value of repairs, collapses and the damage left at the end, over replacement cost."""
    outstanding_cost_ratio: Floats
    """The part of that which is damage left at the end."""
    expected_days_closed: Floats


def assess(
    matrices: Floats | Matrices,
    ladder: Ladder,
    exposure: ShockRates,
    years: Sequence[int],
    policy: Policy,
    costs: Costs,
) -> Outcome:
    """Follow a policy from each of the five states.

    A repair is paid when it is done, at the state then reached. A collapse is paid when it happens,
    so a structure that falls while it waits for repair is charged the replacement alone.
    Each capacity is a chain of its own, and keeps to it when it is repaired or rebuilt.
    """
    return assess_all(matrices, ladder, exposure, years, [policy], costs)[0]


def assess_all(
    matrices: Floats | Matrices,
    ladder: Ladder,
    shock_rates: ShockRates,
    years: Sequence[int],
    policies: Sequence[Policy],
    costs: Costs,
    conditions: Floats | None = None,
) -> list[Outcome]:
    """`assess` for several policies, which share much of the work.

    ``conditions`` are starts in place of the five states, each the chance of every capacity and
    level. They have shape (starts, capacities, levels), or that with a first axis for the sites.
    """
    never_rebuilt = [replace(policy, rebuild=False) for policy in policies]
    followed = list(dict.fromkeys([*policies, *never_rebuilt]))
    starts = ladder.conditions if conditions is None else conditions
    is_new = starts.shape[-3] == 1 and bool(np.all(starts == ladder.conditions[0]))
    if is_new and followed == [Policy()]:
        runs = [_left_alone(matrices, ladder, costs)]
    else:
        runs = [
            _of_one_capacity(
                matrices, as_read.to_failure(), followed, costs, starts[..., number, :]
            )
            for number, (_, as_read) in enumerate(ladder.capacities)
        ]
    over_capacities = np.sum(evolve_together(runs, shock_rates, years), axis=0)
    ends = dict(zip(followed, over_capacities, strict=True))
    discount = (1 + costs.discount_rate) ** -np.array(years, float)[:, None]
    return [
        _outcome(ends[policy], ends[never][..., STATES - 1], costs, discount)
        for policy, never in zip(policies, never_rebuilt, strict=True)
    ]


def _outcome(end: Floats, collapse: Floats, costs: Costs, discount: Floats) -> Outcome:
    outstanding = end[..., :_COLLAPSED] @ _bills(costs)[:-1]
    return Outcome(
        probabilities=np.minimum(end[..., :_MONEY], 1),
        collapse_probability=np.minimum(collapse, 1),
        expected_cost_ratio=(end[..., _MONEY] + outstanding[..., 0]) * discount,
        outstanding_cost_ratio=outstanding[..., 0] * discount,
        expected_days_closed=(end[..., _CLOSED] + outstanding[..., 1]) * DAYS_A_YEAR,
    )


def _bills(costs: Costs) -> Floats:
    """By state, the money and the years closed."""
    return np.column_stack([costs.ratios, np.array(costs.closure_days) / DAYS_A_YEAR])


def _left_alone(matrices: Floats | Matrices, ladder: Ladder, costs: Costs) -> Run:
    """A new structure that is never repaired. All its capacities climb one ladder together."""
    levels = len(ladder)
    # A move pays for the share of the capacities that it fails.
    paid_by_level = np.outer(ladder.membership[:, -1], _bills(costs)[-1])

    def view(changes: Floats) -> Floats:
        with_accounts = np.zeros((len(changes), levels + 2, levels + 2))
        with_accounts[:, :levels, :levels] = changes
        with_accounts[:, :levels, levels:] = np.maximum(changes @ paid_by_level, 0)
        return with_accounts

    process = Process(matrices, _interest(levels + 2, costs), view=view)
    return Run([process], np.eye(1, levels + 2), partial(_in_states, ladder))


def _of_one_capacity(
    matrices: Floats | Matrices,
    ladder: Ladder,
    policies: Sequence[Policy],
    costs: Costs,
    start_levels: Floats,
) -> Run:
    """``ladder`` ends at this capacity's failure. `start_levels` runs over the whole ladder."""
    bills = ladder.membership @ _bills(costs)
    failed = len(ladder) - 1
    # All the levels from failure on become one, and entering it pays into the accounts.
    into_failure = np.tile(np.append(1, bills[-1]), (start_levels.shape[-1] - failed, 1))
    start = np.concatenate(
        [start_levels[..., :failed], start_levels[..., failed:] @ into_failure], axis=-1
    )

    def view(changes: Floats) -> Floats:
        with_accounts = np.zeros((len(changes), failed + 3, failed + 3))
        with_accounts[:, :failed, :failed] = changes[:, :failed, :failed]
        with_accounts[:, :failed, failed:] = changes[:, :failed, failed:] @ into_failure
        return with_accounts

    processes = []
    for policy in policies:
        drift, repair = _between_shocks(ladder, policy, costs, bills)
        if policy.inspect_every_years:
            processes.append(Process(matrices, drift, repair, policy.inspect_every_years, view))
        else:
            processes.append(Process(matrices, drift, view=view))
    return Run(processes, start, partial(_in_states, ladder))


def _in_states(ladder: Ladder, vectors: Floats) -> Floats:
    """From the levels and the two accounts, to the five states and the two accounts."""
    reading = np.zeros((len(ladder) + 2, STATES + 2))
    reading[:_MONEY, :_MONEY] = ladder.membership
    reading[_MONEY:, _MONEY:] = np.eye(2)
    return (vectors.reshape(-1, len(reading)) @ reading).reshape(*vectors.shape[:-1], -1)


def _interest(size: int, costs: Costs) -> Floats:
    drift = np.zeros((size, size))
    drift[_MONEY, _MONEY] = math.log1p(costs.discount_rate)
    return drift


def _between_shocks(
    ladder: Ladder, policy: Policy, costs: Costs, bills: Floats
) -> tuple[Floats, Floats]:
    """The generator of a year with no shocks, and the matrix of making all the due repairs."""
    identity = np.eye(len(ladder) + 2)
    repair = identity.copy()
    due = np.flatnonzero(ladder.states[:-1] >= (policy.repair_from_state or math.inf))
    repair[due] = identity[0]
    repair[due, _MONEY:] = bills[due]

    drift = _interest(len(identity), costs)
    if policy.delay_years:
        drift += (repair - identity) / policy.delay_years
    if policy.rebuild:
        rebuilds_a_year = DAYS_A_YEAR / max(costs.closure_days[-1], 1)
        drift[_COLLAPSED] = (identity[0] - identity[_COLLAPSED]) * rebuilds_a_year
    return drift, repair
