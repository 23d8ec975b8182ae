"""Follow and price each repair policy in some cases. With a sheet, do so for each asset too."""

from collections.abc import Callable

import pandas as pd

from quakelife.compiled import in_threads
from quakelife.config.decisions import ComparisonSettings
from quakelife.damage.vulnerabilities import Vulnerabilities
from quakelife.decisions.components import component_tables
from quakelife.decisions.outcomes import (
    option_table,
    plan_horizons,
    policy_tables,
    present_conditions,
    waiting_table,
)
from quakelife.decisions.reasons import standard_losses
from quakelife.frames import CASE
from quakelife.lifetime.cases import CaseGroup, case_groups, in_case_order
from quakelife.lifetime.shaking import Shaking
from quakelife.steps import Progress, Tables

Frames = dict[str, pd.DataFrame]

_OPTION = ["structure", "ground", "option"]
# Following an option takes about this share of the time of following all the policies.
_OPTION_WORK = 0.15


def compare_policies(
    sites: Tables,
    hazard: Tables,
    vulnerabilities: Vulnerabilities,
    past: Tables,
    settings: ComparisonSettings,
    progress: Progress,
    more_tables: Callable[[CaseGroup], Frames] = lambda group: {},
) -> Tables:
    """``policies``; and with a ``past``, all that `rank_portfolio` needs of these cases.

    ``more_tables`` adds others of each group, while its matrices are at hand.
    """
    cases, shaking = sites["cases"], Shaking(hazard, settings.life)
    conditions, years = present_conditions(past), settings.life.years
    in_bridges = set(past["assets"].query("bridge != ''")["asset"]) if past else set()
    of_assets, costs = list[Frames](), settings.decisions.costs
    horizons = plan_horizons(settings.plan_years, settings.has_programme)
    retrofitted = cases.merge(vulnerabilities.index.query("option != ''")[_OPTION])
    advance = progress.tally(len(cases) + _OPTION_WORK * len(retrofitted))

    def as_it_stands(group: CaseGroup) -> Frames:
        tables = policy_tables(group, years, settings.decisions, conditions) | more_tables(group)
        if past:
            of_cases = [conditions[city, name] for city, name in group.cases[CASE].to_numpy()]
            by_asset = component_tables(group, of_cases, in_bridges, settings.plan_years)
            if settings.has_programme:
                by_asset["waiting"] = waiting_table(group, horizons, costs, conditions)
            of_assets.append(by_asset)
            tables["standard_losses"] = standard_losses(group, costs.ratios)
        advance(len(group))
        return tables | {"cases": _bases(group, shaking)}

    def after_work(group: CaseGroup) -> pd.DataFrame:
        advance(_OPTION_WORK * len(group))
        return option_table(group, horizons, costs)

    groups = in_threads(
        as_it_stands, case_groups(cases, shaking, vulnerabilities), progress.threads
    )
    out = Tables()
    for name in groups[0] if past else ["policies"]:
        out[name] = in_case_order(cases, [tables[name] for tables in groups])
    if len(retrofitted):
        options = case_groups(retrofitted, shaking, vulnerabilities)
        out["options"] = pd.concat(in_threads(after_work, options, progress.threads))
    for name in of_assets[0] if past else []:
        table = pd.concat(tables[name] for tables in of_assets)
        out[name] = table.sort_values("asset", kind="stable")
    return out


def _bases(group: CaseGroup, shaking: Shaking) -> pd.DataFrame:
    """What each case's result rests on."""
    estimates = shaking.estimated_from(group.measure)
    bases = group.cases[[*CASE, "ground", "method", "measure"]]
    return bases.assign(estimated_from=[estimates.get(city, "") for city in group.cities])
