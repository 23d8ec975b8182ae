"""Assess one part of an inventory, from its piers' present states to their losses and retrofits."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from quakelife.config.damage import DamageGrid
from quakelife.config.decisions import RepairSettings
from quakelife.config.grounds import GroundSettings
from quakelife.config.hazard import HazardSettings
from quakelife.config.lifetime import ChainSettings
from quakelife.config.mesh import MeshSettings
from quakelife.damage.counts import pga_edges_gal
from quakelife.damage.ladder import Ladder
from quakelife.damage.matrices import FromSizes
from quakelife.damage.shelved import Batch, Library
from quakelife.decisions.brief_hazard import BY_SITE, SHARED, brief_hazard, site_rates
from quakelife.decisions.outcomes import Starts, outcome_tables, present_starts
from quakelife.decisions.policies import Costs, Policy, assess_all
from quakelife.frames import CASE, long_table
from quakelife.lifetime.cases import Shaking, report_gaps
from quakelife.lifetime.coverage import Gap, find_gaps
from quakelife.lifetime.outlook import outlook
from quakelife.lifetime.shock_rates import ShockRates
from quakelife.lifetime.tables import outlook_tables
from quakelife.measures import PGA, Measure
from quakelife.steps import Progress, Tables, notes_of

# Half as many steps as for a city move a result by under 0.5% of itself.
_STEP_YEARS = 10


def assess_part(
    sources: Tables,
    piers: Tables,
    shelves: list[Tables],
    past: Tables,
    sites: dict[str, list[Any]],
    cases: list[tuple[str, str]],
    grounds: dict[str, GroundSettings],
    grid: DamageGrid,
    hazard: HazardSettings,
    mesh: MeshSettings,
    is_abroad: bool,
    settings: ChainSettings,
    decisions: RepairSettings,
    life_years: int,
    progress: Progress,
) -> Tables:
    if "faults" in piers:
        return Tables()
    advance, places, library = (
        progress.tally(1),
        pd.DataFrame(sites),
        Library(shelves, grounds, grid),
    )
    brief = brief_hazard(sources, places, hazard, mesh, grounds, is_abroad, progress.threads)
    published = {f"hazard_{name}": brief[name] for name in (*BY_SITE, *SHARED) if name in brief}
    out = Tables(published, notes_of(*shelves, brief))
    curves, cities = Shaking(brief, settings), list(places["city"])
    out["site_rates"] = site_rates(curves, cities)
    tasks = pd.DataFrame(cases, columns=CASE).merge(places[["city", "ground"]])
    tasks, starts = tasks.merge(library.piers(piers)), present_starts(past)
    batch_rates, estimates = _BatchRates(curves, cities), cache(curves.estimated_from)
    tables, gaps = defaultdict(list), list[tuple[str, str, Gap]]()
    for is_option, alike in tasks.groupby(tasks["option"] != ""):
        for batch in library.batches(alike):
            rows, shock_rates = batch.rows.reset_index(drop=True), batch_rates.of(batch)
            chain = {"case": range(len(rows))}, batch.matrices, batch.matrices.ladder, shock_rates
            if is_option:
                found = {"options": _after_option(*chain, decisions, life_years)}
            else:
                own = [starts[city, name] for city, name in rows[CASE].to_numpy()]
                found = _followed(*chain, settings, decisions, own)
                tables["bases"].append(_bases(batch, estimates(batch.measure)))
                if hazard.curves:  # only a user's curves can stop short
                    gaps += _gaps(batch, shock_rates, curves, grid, settings.years[-1])
            keys = rows[[*CASE, "option"] if is_option else CASE]
            for name, table in found.items():
                tables[name].append(keys.join(table.set_index("case"), how="inner"))
            advance(len(rows) / len(tasks))
    report_gaps(out, gaps, 1)
    for name, parts in tables.items():
        out[name] = pd.concat(parts)
    return out


class _BatchRates:
    """The shocks of a part's sites, in each batch's classes."""

    def __init__(self, hazard: Shaking, cities: list[str]) -> None:
        self._hazard, self._cities = hazard, pd.Index(cities)
        self._known: dict[Measure, ShockRates] = {}

    def of(self, batch: Batch) -> ShockRates:
        if batch.measure not in self._known:
            found = self._hazard.shock_rates(list(self._cities), batch.measure, batch.edges_gal)
            cycles = found.cycles and replace(found.cycles, longest_step_years=_STEP_YEARS)
            self._known[batch.measure] = replace(found, cycles=cycles)
        sites = self._cities.get_indexer(pd.Index(batch.rows["city"]))
        harm = batch.matrices.chance_of_adding(batch.matrices.ladder.limits[0] / 4)
        return self._known[batch.measure][sites].harming(harm)


def _gaps(
    batch: Batch, shock_rates: ShockRates, hazard: Shaking, grid: DamageGrid, years: int
) -> Iterator[tuple[str, str, Gap]]:
    matrices, cities = batch.matrices, list(batch.rows["city"].unique())
    in_pga = hazard.shock_rates(cities, PGA, pga_edges_gal(grid))
    for site, (city, structure) in enumerate(batch.rows[CASE].to_numpy()):
        own, row = shock_rates[np.array([site])], np.array([cities.index(city)])
        for gap in find_gaps(matrices.listed(site), matrices.ladder, own, years, in_pga[row]):
            yield city, structure, gap


def _bases(batch: Batch, estimated_from: dict[str, str]) -> pd.DataFrame:
    """What each case's result rests on."""
    rows = batch.rows
    return rows[CASE].assign(
        method=np.where(rows["sizes"].isna(), "library", "simulated"),
        measure=batch.measure.name,
        estimated_from=[estimated_from.get(city, "") for city in rows["city"]],
    )


def _after_option(
    axes: dict[str, range],
    matrices: FromSizes,
    ladder: Ladder,
    shock_rates: ShockRates,
    decisions: RepairSettings,
    life_years: int,
) -> pd.DataFrame:
    """The pier is then as new, and only the plan's life is needed."""
    costs = Costs(**decisions.costs.model_dump())
    new = ladder.conditions[:1]
    (after,) = assess_all(matrices, ladder, shock_rates, [life_years], [Policy()], costs, new)
    columns = {x: getattr(after, x) for x in ("collapse_probability", "expected_cost_ratio")}
    return long_table(axes, **columns)


def _followed(
    axes: dict[str, range],
    matrices: FromSizes,
    ladder: Ladder,
    shock_rates: ShockRates,
    settings: ChainSettings,
    decisions: RepairSettings,
    starts: list[Starts],
) -> dict[str, pd.DataFrame]:
    chain = matrices, ladder, shock_rates
    tables = outlook_tables(axes, *chain, settings, {"": outlook(*chain, settings.years)})
    return tables | outcome_tables(axes, *chain, settings.years, decisions, starts)
