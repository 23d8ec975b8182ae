"""What a page advises, from the figures that the study has already."""

import re
from collections.abc import Sequence

from quakelife.report.results import ReportTables, Row, by_risk, records

# What the name of a retrofitted structure adds to that of the one it was.
_RETROFITTED = re.compile(
    r"(?i)[ _-]*(steel|concrete|rc)?[ _-]*(jacket|retrofit|strengthen|補強|巻)"
)


def structure_advice(results: ReportTables, cases: Sequence[Row]) -> Row:
    """For the riskiest of some cases. A ``remedy`` is another case at its site that is safer."""
    worst, target = max(cases, key=by_risk), results.config.strength.target_collapse_probability
    advice = {"case": worst, "target": target, "count": len(cases), "remedy": None}
    if worst["collapse_probability"] <= target:
        return advice | {"verdict": "met"}
    name, half = worst["structure"], worst["collapse_probability"] / 2
    retrofitted = [
        case
        for case in cases
        if case["city"] == worst["city"]
        and case["collapse_probability"] < half
        and case["structure"].startswith(name)
        and _RETROFITTED.match(case["structure"], len(name))
    ]
    if retrofitted:
        return advice | {"verdict": "retrofit", "remedy": min(retrofitted, key=by_risk)}
    return advice | {"verdict": "examine"}


def work_advice(results: ReportTables, city: str) -> Row | None:
    """For a site's riskiest asset: its work in the programme or the plan, or else its best."""
    assets = results.frame("decisions/ranking", city=city)
    if not (len(assets) and results.has("decisions/retrofit")):
        return None
    asset = records(assets.sort_values("collapse_probability", ascending=False, kind="stable"))[0]
    for work in results.rows("decisions/programme", asset=asset["asset"]):
        return {"verdict": "programme", "asset": asset, "work": work}
    offers = results.rows("decisions/retrofit", asset=asset["asset"])
    for work in (work for work in offers if work["chosen"]):
        return {"verdict": "plan", "asset": asset, "work": work}
    if not (offers := [work for work in offers if work["expected_saving"] > 0]):
        return None
    work = max(offers, key=lambda work: work["expected_saving"] - work["cost"])
    is_safe = asset["collapse_probability"] <= results.config.strength.target_collapse_probability
    verdict = "pays" if work["expected_saving"] > work["cost"] else "safe" if is_safe else "unpaid"
    return {"verdict": verdict, "asset": asset, "work": work}
