"""What each policy, and each retrofit, comes to in a group of cases."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import pandas as pd

from quakelife.config.decisions import CostSettings, RepairSettings
from quakelife.damage.ladder import STATE_COLUMNS
from quakelife.decisions.policies import Costs, Policy, assess_all
from quakelife.frames import CASE
from quakelife.lifetime.cases import CaseGroup
from quakelife.steps import Tables
from quakelife.units import Floats

# By city and structure, each asset's present condition.
Conditions = dict[tuple[str, str], dict[str, Floats]]


def present_conditions(past: Tables) -> Conditions:
    """There are none if the past was not replayed."""
    conditions: Conditions = defaultdict(dict)
    if past:
        rows = past["assets"][["asset", *CASE]].merge(past["conditions"])
        for asset, city, structure, condition in rows.to_numpy():
            conditions[city, structure][asset] = condition
    return conditions


def policy_tables(
    group: CaseGroup, years: list[int], decisions: RepairSettings, conditions: Conditions
) -> dict[str, pd.DataFrame]:
    """``policies`` for a new structure, and ``outcomes`` for each asset from its present state."""
    policies = {x.name: Policy(**x.model_dump(exclude={"name"})) for x in decisions.with_none()}
    of_cases = [conditions[city, structure] for city, structure in group.cases[CASE].to_numpy()]
    starts, assets = _distinct_starts(of_cases, new=group.ladder.conditions[0])
    costs = Costs(**decisions.costs.model_dump())
    outcomes = assess_all(*group.chain, years, list(policies.values()), costs, starts)

    # Each has shape (cases, policies, horizons, starts).
    columns = {
        name: np.stack([getattr(outcome, name) for outcome in outcomes], axis=1)
        for name in vars(outcomes[0])
    }
    by_state = np.moveaxis(columns.pop("probabilities"), -1, 0)
    columns |= dict(zip(STATE_COLUMNS, by_state, strict=True))
    axes = {"policy": list(policies), "years": years, "start": range(starts.shape[1])}
    table = group.table(axes, **columns)
    member = np.repeat(np.arange(len(group)), len(table) // len(group))
    return {
        "policies": table[table["start"] == 0].drop(columns="start"),
        "outcomes": table.assign(member=member).merge(assets).drop(columns=["member", "start"]),
    }


def option_table(group: CaseGroup, life_years: int, costs: CostSettings) -> pd.DataFrame:
    """For cases that have an ``option``. The work leaves them as new, and they are not repaired."""
    new = group.ladder.conditions[:1]
    (after,) = assess_all(*group.chain, [life_years], [Policy()], Costs(**costs.model_dump()), new)
    return group.cases[[*CASE, "option"]].assign(
        collapse_probability=after.collapse_probability.ravel(),
        expected_cost_ratio=after.expected_cost_ratio.ravel(),
    )


def _distinct_starts(
    of_cases: Sequence[dict[str, Floats]], new: Floats
) -> tuple[Floats, pd.DataFrame]:
    """Each case's distinct conditions, beginning with a new one, and which is each asset's.

    The conditions have shape (cases, starts, capacities, levels), and are padded with zeros.
    """
    numbers = [{new.tobytes(): 0} for _ in of_cases]
    rows = [
        (member, known.setdefault(condition.tobytes(), len(known)), asset)
        for member, (assets, known) in enumerate(zip(of_cases, numbers, strict=True))
        for asset, condition in assets.items()
    ]
    starts = np.zeros((len(of_cases), max(map(len, numbers)), *new.shape))
    for member, known in enumerate(numbers):
        starts[member, : len(known)] = np.frombuffer(b"".join(known)).reshape(-1, *new.shape)
    return starts, pd.DataFrame(rows, columns=["member", "start", "asset"])
