"""The required strength as advice. An answer at an end of the sweep is shown as a bound."""

import math
from collections.abc import Sequence
from typing import Any

import pandas as pd

from quakelife.report.figures.panel import MOST_DRAWN, Panel
from quakelife.report.figures.strength import strength_curves
from quakelife.report.results import ReportTables, Row, records
from quakelife.report.words import Words, fixed, is_known, plain

_CASE = ["city", "structure"]


def strength_cases(results: ReportTables, **equal: object) -> list[Row]:
    """Those that need most come first. A study without the tables has none.

    The ``verdict`` is ``met`` by the structure as it is, ``short`` of a strength that was found,
    ``at_most`` short of the least that was tried, or ``beyond`` the greatest.
    """
    required = results.frame("strength/required", **{"years": results.years} | equal)
    if required.empty:
        return []
    sweep = results.frame("strength/sweep", **{"years": results.years} | equal)
    least, most = sweep["strength_factor"].min(), sweep["strength_factor"].max()
    chances = sweep.pivot(index=_CASE, columns="strength_factor", values="collapse_probability")
    ends = chances.reindex(columns=[1.0, most]).set_axis(["as_it_is", "at_strongest"], axis=1)
    own = results.frame("structure/properties")[["structure", "yield_coefficient", "failure_mode"]]
    rows = required.join(ends, _CASE).merge(own, on="structure")
    rows = rows.sort_values(
        ["required_factor", "at_strongest", "as_it_is"], ascending=False, na_position="first"
    )
    return [row | _reading(row, least, most) for row in records(rows)]


def _reading(row: Row, least: float, most: float) -> Row:
    def bounded(factor: float, scale: float = 1) -> str:
        if not is_known(factor):
            return f"> {fixed(most * scale, 2)}"
        return "≤ " * bool(factor <= least) + _rounded_up(factor * scale)

    needed, cheapest = row["required_factor"], row["least_cost_factor"]
    verdict = "met" if needed <= 1 else "at_most" if needed <= least else "short"
    return {
        "verdict": verdict if is_known(needed) else "beyond",
        "strongest": plain(most),
        "factor": bounded(needed),
        "coefficient": bounded(needed, own) if is_known(own := row["yield_coefficient"]) else "",
        "single_shock": bounded(row["single_shock_factor"]),
        "least_cost": f"≥ {fixed(most, 2)}" if cheapest >= most else bounded(cheapest),
    }


def _rounded_up(value: float) -> str:
    """So that the strength that is printed meets the target."""
    return fixed(math.ceil(round(100 * value, 6)) / 100, 2)


def strength_content(results: ReportTables, words: Words) -> dict[str, Any]:
    """The page of the target ``strength``. It plots the sites that need most."""
    cases = strength_cases(results)
    cities = list(dict.fromkeys(case["city"] for case in cases))
    lives = sorted(set(results.frame("strength/required")["years"]))
    by_life = (
        {(x["city"], x["structure"]): x for x in strength_cases(results, years=years)}
        for years in lives
    )
    return {
        "strengths": cases,
        "sites": len(cities),
        "curves": [
            curves_of(results, words, [x for x in cases if x["city"] == city], city)
            for city in cities[:MOST_DRAWN]
        ],
        "lives": dict(zip(lives, by_life, strict=True)),
    }


def curves_of(
    results: ReportTables, words: Words, cases: Sequence[Row], title: str = ""
) -> Panel | None:
    """The plot for the cases of one site, or None if it has none."""
    if not cases:
        return None
    city, target = cases[0]["city"], cases[0]["target_collapse_probability"]
    sweep = results.frame("strength/sweep", city=city, years=results.years)
    sweep = sweep[sweep["structure"].isin([x["structure"] for x in cases[:MOST_DRAWN]])]
    curves: dict[str, pd.DataFrame] = {
        words.phrase(str(name)): rows for name, rows in sweep.groupby("structure", sort=False)
    }
    return strength_curves(words, city, curves, target, title)
