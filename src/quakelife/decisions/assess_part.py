"""Assess one part of an inventory in one job: its hazard, its chains and its policies.

These are the steps of the cases that are reported in detail, less the ranges and the histories.
"""

import gc
from dataclasses import replace

from quakelife.config.decisions import PartSettings
from quakelife.damage.vulnerabilities import Vulnerabilities
from quakelife.decisions.compare_policies import Frames, compare_policies
from quakelife.hazard.compute_hazard import compute_hazard
from quakelife.inventory.assets import Assets
from quakelife.lifetime.cases import CaseGroup
from quakelife.lifetime.notes import CaseGap, gaps_of, note_estimates, report_gaps_of_part
from quakelife.lifetime.outlook import outlook
from quakelife.lifetime.shaking import Shaking
from quakelife.lifetime.tables import outlook_tables
from quakelife.measures import Measure
from quakelife.steps import Progress, Tables

# The tables of the folder ``hazard`` that are published for every site, and for the study.
HAZARD_BY_SITE = ["curves", "summary", "fits", "measures", "durations"]
HAZARD_OF_STUDY = ["window", "cycles"]


def assess_part(
    assets: Assets,
    sources: Tables,
    vulnerabilities: Vulnerabilities,
    past: Tables,
    settings: PartSettings,
    progress: Progress,
) -> Tables:
    """Its tables are named after those steps' folders, as in ``lifetime/summary``."""
    if len(vulnerabilities.errors):
        return Tables()
    sites = Tables({"sites": assets.sites, "cases": assets.cases})
    measures = assets.cases.merge(vulnerabilities.index)[["city", "measure"]]
    sites["shock_measures"] = measures.drop_duplicates()
    hazard = _brief_hazard(sites, sources, settings, progress.threads)
    chain, gaps = settings.chain, list[CaseGap]()
    shaking, measures_used = Shaking(hazard, chain), list[tuple[Measure, list[str]]]()

    def lifetime_tables(group: CaseGroup) -> Frames:
        measures_used.append((group.measure, group.cities))
        # It takes long for piers of the library, whose bins seldom fall short under sources.
        if settings.hazard.curves or group.vulnerability.is_shared:
            gaps.extend(gaps_of(group, shaking, vulnerabilities.grid, chain.years[-1]))
        tables = outlook_tables(group, chain, {"": outlook(*group.chain, chain.years)})
        return {f"lifetime/{name}": table for name, table in tables.items()}

    one_thread = replace(progress, threads=1)  # so that few groups are held at once
    compared = compare_policies(
        sites, hazard, vulnerabilities, past, settings.comparison, one_thread, lifetime_tables
    )
    out = Tables(notes=[*vulnerabilities.notes, *hazard.notes])
    note_estimates(out, shaking, measures_used)
    report_gaps_of_part(out, gaps)
    for name, table in compared.items():
        out[name if "/" in name else f"decisions/{name}"] = table
    for name in hazard.keys() & {*HAZARD_BY_SITE, *HAZARD_OF_STUDY}:
        out[f"hazard/{name}"] = hazard[name]
    return out


def _brief_hazard(sites: Tables, sources: Tables, settings: PartSettings, threads: int) -> Tables:
    """What the chain needs, with no ranges, spectra or disaggregation."""
    brief = {"measures": settings.hazard.measures or [], "samples": 0, "map": False}
    hazard = compute_hazard(
        sites,
        sources,
        settings.hazard.model_copy(update=brief),
        settings.mesh,
        settings.ground_vs30,
        coastline=None,
        seed=0,
        is_abroad=settings.is_abroad,
        progress=Progress(threads),
        has_every_site=False,
        is_brief=True,
    )
    gc.collect()  # the calculation and its tables refer to one another
    return hazard
