"""Repair policies and their costs, as additions to the chain.

Two accounts ride along after the levels: money, which earns interest, and time closed. Whatever
moves a structure also pays into them, so one matrix exponential gives probabilities and costs.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from quakelife.damage.ladder import STATES, Ladder
from quakelife.damage.matrices import Matrices
from quakelife.lifetime.chain import Process, evolve_together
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
    """Arrays by site, horizon and initial state."""

    probabilities: Floats
    """Further by the state at the horizon."""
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
    level. They may have a first axis for the sites.
    """
    never_rebuilt = [replace(policy, rebuild=False) for policy in policies]
    followed = list(dict.fromkeys([*policies, *never_rebuilt]))
    starts = ladder.conditions if conditions is None else conditions
    runs = [
        _run(matrices, own.to_failure(), policy, costs, starts[..., capacity, :])
        for policy in followed
        for capacity, (_, own) in enumerate(ladder.capacities)
    ]
    found = np.array(evolve_together(runs, shock_rates, years))
    means = found.reshape(len(followed), -1, *found.shape[1:]).sum(axis=1)
    ends = dict(zip(followed, means, strict=True))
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


def _run(
    matrices: Floats | Matrices, ladder: Ladder, policy: Policy, costs: Costs, levels: Floats
) -> tuple[Process, Floats, Callable[[Floats], Floats]]:
    """One capacity's chain, its start, and the reading of it into five states and two accounts."""
    bills = ladder.membership @ _bills(costs)
    failed = len(ladder) - 1
    has_failed = levels[..., failed:].sum(axis=-1, keepdims=True)
    start = np.concatenate([levels[..., :failed], has_failed * np.append(1, bills[-1])], axis=-1)

    def view(changes: Floats) -> Floats:
        kept = np.zeros((len(changes), failed + 3, failed + 3))
        kept[:, :failed, :failed] = changes[:, :failed, :failed]
        falls = changes[:, :failed, failed:].sum(axis=2, keepdims=True)
        kept[:, :failed, failed:] = falls * np.append(1, bills[-1])
        return kept

    def read(rows: Floats) -> Floats:
        return np.concatenate([rows[..., :_MONEY] @ ladder.membership, rows[..., _MONEY:]], axis=-1)

    process = replace(_between_shocks(matrices, ladder, policy, costs, bills), view=view)
    return process, start, read


def _between_shocks(
    matrices: Floats | Matrices, ladder: Ladder, policy: Policy, costs: Costs, bills: Floats
) -> Process:
    identity = np.eye(len(ladder) + 2)
    repair = identity.copy()
    due = np.flatnonzero(ladder.states[:-1] >= (policy.repair_from_state or math.inf))
    repair[due] = identity[0]
    repair[due, _MONEY:] = bills[due]

    drift = np.zeros_like(identity)
    drift[_MONEY, _MONEY] = math.log1p(costs.discount_rate)
    if policy.delay_years:
        drift += (repair - identity) / policy.delay_years
    if policy.rebuild:
        rebuilds_a_year = DAYS_A_YEAR / max(costs.closure_days[-1], 1)
        drift[_COLLAPSED] = (identity[0] - identity[_COLLAPSED]) * rebuilds_a_year
    if policy.inspect_every_years:
        return Process(matrices, drift, repair, policy.inspect_every_years)
    return Process(matrices, drift)
