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
    offers = results.frame("decisions/retrofit", asset=asset["asset"])
    offers = offers[offers["expected_saving"] > 0]
    planned = [x for x in (asset.get("programme_option"), asset["option"]) if isinstance(x, str)]
    if planned:
        offers = results.frame("decisions/retrofit", asset=asset["asset"], option=planned[0])
    if not len(offers):
        return None
    work = records(offers)[(offers["expected_saving"] - offers["cost"]).argmax()]
    verdict = "programme" if isinstance(asset.get("programme_option"), str) else "plan"
    if not planned:
        verdict = "pays" if work["expected_saving"] > work["cost"] else "unpaid"
    return {"verdict": verdict, "asset": asset, "work": work}
