"""What the index shows."""

from typing import Any

import pandas as pd

from quakelife.report.advice import structure_advice
from quakelife.report.figures import hazard
from quakelife.report.figures.maps import Atlas
from quakelife.report.results import DESIGN_PERIOD_YEARS, ReportTables, Row, by_risk, records
from quakelife.report.sources import drivers
from quakelife.report.strength import strength_cases
from quakelife.report.words import Words, is_known

_DUPLICATE = "duplicate"


def index_content(results: ReportTables, words: Words, atlas: Atlas) -> dict[str, Any]:
    cases = sorted(results.headlines, key=by_risk, reverse=True)
    sites = {row["city"]: row for row in cases if is_known(row["pga_475_years_gal"])}
    shares = results.frame(
        "hazard/contributors", measure="pga", return_period_years=DESIGN_PERIOD_YEARS
    )
    content = {
        "cases": cases,
        "by_shaking": sorted(sites.values(), key=lambda row: -row["pga_475_years_gal"]),
        "drivers": drivers(results, cases[0]["city"], cases[0]["structure"]),
        "counsel": structure_advice(results, cases),
        "strengths": strength_cases(results),
        "intensities": _intensities(results),
        "map": atlas.overview(),
        "cycles": sorted(
            (fault for fault in results.faults.values() if is_known(fault["aperiodicity"])),
            key=lambda fault: -fault["probability_30_years"],
        ),
        "chief": records(shares.drop_duplicates("city")) if len(shares) else [],
        "catalog": None,
    }
    if results.has("catalog/events"):
        content["catalog"] = _catalog_story(results.frame("catalog/events")) | {
            "completeness": hazard.completeness(words, results.frame("catalog/completeness")),
            "recurrence": hazard.recurrence(words, results.frame("sources/recurrence")),
        }
    return content


def _intensities(results: ReportTables) -> dict[str, dict[str, Row]]:
    """By city and step of JMA's scale."""
    found: dict[str, dict[str, Row]] = {}
    for row in results.rows("hazard/intensity"):
        found.setdefault(row["city"], {})[row["intensity"]] = row
    return found


def _catalog_story(events: pd.DataFrame) -> dict[str, Any]:
    """Where each file's rows went. Merged, left out and used add up to those read."""
    merged = events["reason"] == _DUPLICATE
    fates = pd.DataFrame(
        {
            "read": True,
            "corrected": events["magnitude_rule"] != "",
            "merged": merged,
            "left_out": ~events["used"] & ~merged,
            "used": events["used"],
        }
    )
    return {
        "files": records(fates.groupby(events["file"]).sum().reset_index()),
        "total": fates.sum().to_dict(),
        "reasons": events.loc[fates["left_out"], "reason"].value_counts().to_dict(),
        "rules": events.loc[fates["corrected"], "magnitude_rule"].value_counts().to_dict(),
    }
