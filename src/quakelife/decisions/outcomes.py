"""The tables of what each policy comes to. ``axes`` are their first columns."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from quakelife.config.decisions import RepairSettings
from quakelife.damage.ladder import STATE_COLUMNS, Ladder
from quakelife.damage.matrices import Matrices
from quakelife.decisions.policies import Costs, Policy, assess_all
from quakelife.frames import long_table
from quakelife.lifetime.shock_rates import ShockRates
from quakelife.steps import Tables
from quakelife.units import Floats

# The assets of one case, each with its condition.
Starts = dict[str, Floats]


def present_starts(past: Tables) -> dict[tuple[str, str], Starts]:
    """By city and structure."""
    found: dict[tuple[str, str], Starts] = defaultdict(dict)
    for row in past.get("assets", pd.DataFrame()).to_dict("records"):
        found[row["city"], row["structure"]][row["asset"]] = row["condition"]
    return found


def outcome_tables(
    axes: Mapping[str, Any],
    matrices: Floats | Matrices,
    ladder: Ladder,
    shock_rates: ShockRates,
    years: list[int],
    decisions: RepairSettings,
    starts: Sequence[Starts],
) -> dict[str, pd.DataFrame]:
    """Every policy: ``policies`` for a new structure, and ``outcomes`` for each site's assets."""
    policies = {x.name: Policy(**x.model_dump(exclude={"name"})) for x in decisions.with_none()}
    costs = Costs(**decisions.costs.model_dump())
    conditions, assets = _side_by_side(starts, ladder.conditions[0])
    outcomes = assess_all(
        matrices, ladder, shock_rates, years, [*policies.values()], costs, conditions
    )
    columns = {x: np.stack([getattr(each, x) for each in outcomes], 1) for x in vars(outcomes[0])}
    by_state = np.moveaxis(columns.pop("probabilities"), -1, 0)
    columns |= dict(zip(STATE_COLUMNS, by_state, strict=True))
    keys = {**axes, "policy": list(policies), "years": years, "start": range(conditions.shape[1])}
    table = long_table(keys, **columns)
    sites = np.repeat(np.arange(len(shock_rates)), len(table) // len(shock_rates))
    return {
        "policies": table[table["start"] == 0].drop(columns="start"),
        "outcomes": table.assign(site=sites).merge(assets).drop(columns=["site", "start"]),
    }


def _side_by_side(starts: Sequence[Starts], new: Floats) -> tuple[Floats, pd.DataFrame]:
    """Each site's distinct conditions, beginning with a new one, and which is each asset's."""
    distinct = [{new.tobytes(): 0} for _ in starts]
    rows = [
        (site, kept.setdefault(condition.tobytes(), len(kept)), asset)
        for site, (own, kept) in enumerate(zip(starts, distinct, strict=True))
        for asset, condition in own.items()
    ]
    found = np.zeros((len(starts), max(map(len, distinct)), *new.shape))
    for site, kept in enumerate(distinct):
        found[site, : len(kept)] = np.frombuffer(b"".join(kept)).reshape(-1, *new.shape)
    return found, pd.DataFrame(rows, columns=["site", "start", "asset"])
