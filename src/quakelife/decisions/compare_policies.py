"""Compare repair policies in every case that is studied in full.

`rank_portfolio` ranks the table ``assets``, and publishes its own in its place.
"""

import pandas as pd

from quakelife.compiled import in_threads
from quakelife.config.decisions import RepairSettings
from quakelife.config.lifetime import ServiceLifeSettings
from quakelife.decisions.outcomes import outcome_tables, present_starts
from quakelife.lifetime.cases import Group, Shaking, groups, in_case_order
from quakelife.steps import Progress, Tables


def compare_policies(
    sites: Tables,
    hazard: Tables,
    damage: Tables,
    past: Tables,
    decisions: RepairSettings,
    settings: ServiceLifeSettings,
    progress: Progress,
) -> Tables:
    def follow(group: Group) -> dict[str, pd.DataFrame]:
        chain = group.matrices, group.ladder, group.shock_rates
        own = [starts.get((city, group.structure), {}) for city in group.cities]
        return outcome_tables(group.axes, *chain, settings.years, decisions, own)

    everyone, starts = list(groups(sites, Shaking(hazard, settings), damage)), present_starts(past)
    tables = in_threads(progress.counted(follow, len(everyone)), everyone, progress.threads)
    out = Tables({"policies": in_case_order(sites, [each["policies"] for each in tables])})
    if starts:
        out["assets"] = pd.concat(each["outcomes"] for each in tables)
    return out
