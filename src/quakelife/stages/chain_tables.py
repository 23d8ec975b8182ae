"""The tables of some chains. ``axes`` are the first columns, with one value for each site."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from quakelife.config.decisions import RepairSettings
from quakelife.config.lifetime import ChainSettings
from quakelife.damage.ladder import STATES, Ladder
from quakelife.damage.matrices import Matrices
from quakelife.decisions.policies import Costs, Policy, assess_all
from quakelife.lifetime.chain import single_shock_collapse
from quakelife.lifetime.exposure import Exposure
from quakelife.lifetime.outlook import Outlook, matrix_for_range
from quakelife.stages.frames import STATE_COLUMNS, long_table
from quakelife.stages.job import Job
from quakelife.units import Floats

# The assets of one case, each with its condition.
Starts = dict[str, Floats]

_STATES = range(1, STATES + 1)
_FROM_AND_TO = {"initial_state": _STATES, "state": _STATES}


def outlook_tables(
    axes: Mapping[str, Any],
    matrices: Floats | Matrices,
    ladder: Ladder,
    exposure: Exposure,
    settings: ChainSettings,
    ends: Mapping[str, Outlook],
) -> dict[str, pd.DataFrame]:
    """``states``, ``summary`` and perhaps ``matrices``. ``ends`` is by suffix of the columns."""
    years = settings.years
    by_years = {**axes, "years": years}
    probabilities = {f"probability{end}": each.probabilities for end, each in ends.items()}
    summary = {
        f"{name}{end}": values
        for end, each in ends.items()
        for name, values in _headlines(each, years).items()
    }
    single_shock = single_shock_collapse(matrices, exposure, years, ladder)
    tables = {
        "states": long_table(by_years | _FROM_AND_TO, **probabilities),
        "summary": long_table(by_years, **summary, single_shock_collapse_probability=single_shock),
    }
    if settings.matrix_ranges_gal:
        tables["matrices"] = pd.concat(
            long_table(
                {**axes, "pga_low_gal": low_gal, "pga_high_gal": high_gal, **_FROM_AND_TO},
                probability=matrix_for_range(matrices, ladder, exposure, low_gal, high_gal),
            )
            for low_gal, high_gal in settings.matrix_ranges_gal
        )
    return tables


def _headlines(result: Outlook, years: list[int]) -> dict[str, np.ndarray]:
    return {
        "expected_damage_index": result.expected_damage_index,
        "equivalent_pga_gal": result.equivalent_pga_gal,
        "equivalent_return_period_years": result.equivalent_return_period_years,
        "return_period_ratio": result.equivalent_return_period_years / years,
        "collapse_probability": result.probabilities[:, :, 0, -1],
    }


def present_starts(job: Job) -> dict[tuple[str, str], Starts]:
    """By city and structure, from the folder of the past that is among a job's inputs."""
    found: dict[tuple[str, str], Starts] = defaultdict(dict)
    for row in job.gathered("assets", "past").to_dict("records"):
        found[row["city"], row["structure"]][row["asset"]] = row["condition"]
    return found


def outcome_tables(
    axes: Mapping[str, Any],
    matrices: Floats | Matrices,
    ladder: Ladder,
    exposure: Exposure,
    years: list[int],
    decisions: RepairSettings,
    starts: Sequence[Starts],
) -> dict[str, pd.DataFrame]:
    """Every policy: ``policies`` for a new structure, and ``outcomes`` for each site's assets."""
    policies = {x.name: Policy(**x.model_dump(exclude={"name"})) for x in decisions.with_none()}
    costs = Costs(**decisions.costs.model_dump())
    conditions, assets = _side_by_side(starts, ladder.conditions[0])
    outcomes = assess_all(
        matrices, ladder, exposure, years, [*policies.values()], costs, conditions
    )
    columns = {x: np.stack([getattr(each, x) for each in outcomes], 1) for x in vars(outcomes[0])}
    by_state = np.moveaxis(columns.pop("probabilities"), -1, 0)
    columns |= dict(zip(STATE_COLUMNS, by_state, strict=True))
    keys = {**axes, "policy": list(policies), "years": years, "start": range(conditions.shape[1])}
    table = long_table(keys, **columns)
    sites = np.repeat(np.arange(len(exposure)), len(table) // len(exposure))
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
