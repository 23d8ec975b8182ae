"""``lifetime/causes`` and ``contributors``: what does each structure's expected damage."""

from collections import defaultdict

import pandas as pd

from quakelife.frames import stacked
from quakelife.hazard import disaggregation
from quakelife.hazard.curve_request import CurveRequest
from quakelife.hazard.curves import Calculation
from quakelife.lifetime.cases import CaseGroup, in_case_order
from quakelife.lifetime.outlook import damage_by_class
from quakelife.steps import Tables


def causes(
    sites: Tables, calculation: Calculation, groups: list[CaseGroup], years: int
) -> dict[str, pd.DataFrame]:
    """A law without scatter has no cells of earthquakes, and so no table."""
    if calculation.model.exact_law:
        return {}
    cities = list(sites["sites"]["city"])
    cases, parts, sources = defaultdict(list), [], []
    for group in groups:
        edges_gal = group.shock_rates.edges_gal
        request = CurveRequest.of_shocks(group.measure, edges_gal[:-1], years)
        gains = damage_by_class(
            group.vulnerability.by_class(), group.ladder, group.shock_rates, years
        )
        for city, own in zip(group.cities, gains, strict=True):
            cases[city].append((group.structure, request, own.reshape(-1, len(edges_gal) - 1)))
    for site in calculation.each_site():
        for structure, request, gains in cases[city := cities[site.index]]:
            case = {"city": city, "structure": structure, "years": years}
            by_bin, by_source = disaggregation.of_effect(site, request, gains)
            parts.append(case | by_bin)
            sources.append(case | by_source)
    tables = {"causes": parts, "contributors": sources}
    return {
        name: in_case_order(sites["cases"], [stacked(rows)])
        for name, rows in tables.items()
        if rows
    }
