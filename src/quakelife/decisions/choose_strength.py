"""Read the required strength of every case off a sweep of simulated strengths."""

from dataclasses import asdict

import numpy as np
import pandas as pd

from quakelife.config.decisions import CostSettings, StrengthSettings
from quakelife.config.lifetime import ServiceLifeSettings
from quakelife.damage.vulnerabilities import Vulnerabilities
from quakelife.decisions.policies import Costs, Policy, assess
from quakelife.decisions.strength import choose_strength as choice_of
from quakelife.decisions.strength import lifetime_cost_ratio
from quakelife.lifetime.cases import CaseGroup, case_groups, in_case_order
from quakelife.lifetime.chain import single_shock_collapse
from quakelife.lifetime.shaking import Shaking
from quakelife.messages import Message
from quakelife.steps import Tables

_CASE = ["city", "structure", "years"]
_CURVES = ["collapse_probability", "single_shock_collapse_probability", "lifetime_cost_ratio"]


def choose_strength(
    sites: Tables,
    hazard: Tables,
    structure: Tables,
    swept: Vulnerabilities,
    strength: StrengthSettings,
    costs: CostSettings,
    settings: ServiceLifeSettings,
) -> Tables:
    """``swept`` holds the structures that are examined, at each of the strengths."""
    out, shaking, frames = Tables(), Shaking(hazard, settings), []
    cases = sites["cases"].merge(swept.index[["structure", "ground"]].drop_duplicates())
    for factor in strength.factors:
        for group in case_groups(cases, shaking, swept.at_strength(factor)):
            frames.append(_at_strength(group, factor, Costs(**costs.model_dump()), settings.years))
    sweep = in_case_order(cases, frames)
    factors, losses = sweep[["strength_factor", "expected_cost_ratio"]].to_numpy().T
    sweep["lifetime_cost_ratio"] = lifetime_cost_ratio(factors, losses, strength.cost_per_strength)
    own = structure["properties"].set_index("structure")["yield_coefficient"]
    out["sweep"] = sweep.assign(yield_coefficient=factors * sweep["structure"].map(own))

    required = _choices(sweep, strength)
    required["required_yield_coefficient"] = required["required_factor"] * required[
        "structure"
    ].map(own)
    out["required"] = required
    _note_edges(out, required, strength.factors)
    return out


def _at_strength(group: CaseGroup, factor: float, costs: Costs, years: list[int]) -> pd.DataFrame:
    outcome = assess(*group.chain, years, Policy(), costs)
    return group.table(
        {"years": years, "strength_factor": factor},
        collapse_probability=outcome.collapse_probability[..., 0],
        single_shock_collapse_probability=single_shock_collapse(
            group.matrices, group.shock_rates, years, group.ladder
        ),
        expected_cost_ratio=outcome.expected_cost_ratio[..., 0],
    )


def _choices(sweep: pd.DataFrame, strength: StrengthSettings) -> pd.DataFrame:
    factors, target = np.array(strength.factors), strength.target_collapse_probability
    rows = []
    for case, curves in sweep.groupby(_CASE, sort=False):
        collapse, single_shock, cost = curves[_CURVES].to_numpy().T
        choice = choice_of(factors, collapse, single_shock, cost, target)
        rows.append(dict(zip(_CASE, case, strict=True)) | asdict(choice))
    required = pd.DataFrame(rows).assign(target_collapse_probability=target)
    required["shortfall"] = 1 - required["single_shock_factor"] / required["required_factor"]
    return required


def _note_edges(out: Tables, required: pd.DataFrame, factors: list[float]) -> None:
    """An answer at the end of the sweep is only a bound."""
    chosen = required[["required_factor", "single_shock_factor", "least_cost_factor"]]
    too_weak = chosen.isna().any(axis=1) | (chosen["least_cost_factor"] == factors[-1])
    too_strong = (chosen == factors[0]).any(axis=1)
    total, least, most = len(required), factors[0], factors[-1]
    if count := too_weak.sum():
        out.note(
            Message("decisions.above_factors", count=count, total=total, factor=most), "warning"
        )
    if count := too_strong.sum():
        below = Message("decisions.below_factors", count=count, total=total, factor=least)
        out.note(below, "warning" if least >= 1 else "note")
