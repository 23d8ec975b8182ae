"""``lifetime/causes`` and ``contributors``: what does each structure's expected damage."""

from collections import defaultdict

import pandas as pd

from quakelife.hazard import disaggregation
from quakelife.hazard.curves import Calculation
from quakelife.hazard.response import Question, Scattered
from quakelife.hazard.tables import stacked
from quakelife.lifetime.cases import CaseGroup, in_case_order
from quakelife.lifetime.outlook import damage_by_class
from quakelife.measures import PGA
from quakelife.steps import Tables


def causes(
    sites: Tables, calculation: Calculation, groups: list[CaseGroup], years: int
) -> dict[str, pd.DataFrame]:
    """A law without scatter has no cells of earthquakes, and so no table."""
    if not all(isinstance(response, Scattered) for _, response in calculation.branches(PGA)):
        return {}
    cities = list(sites["sites"]["city"])
    cases, parts, sources = defaultdict(list), [], []
    for group in groups:
        edges_gal = group.shock_rates.edges_gal
        question = Question(group.measure, tuple(edges_gal[:-1]), group.measure != PGA, years)
        gains = damage_by_class(
            group.vulnerability.by_class(), group.ladder, group.shock_rates, years
        )
        for city, own in zip(group.cities, gains, strict=True):
            cases[city].append((group.structure, question, own.reshape(-1, len(edges_gal) - 1)))
    for around in calculation.surroundings():
        for structure, question, gains in cases[city := cities[around.site]]:
            case = {"city": city, "structure": structure, "years": years}
            by_bin, by_source = disaggregation.of_effect(around, question, gains)
            parts.append(case | by_bin)
            sources.append(case | by_source)
    tables = {"causes": parts, "contributors": sources}
    return {
        name: in_case_order(sites["cases"], [stacked(rows)])
        for name, rows in tables.items()
        if rows
    }
