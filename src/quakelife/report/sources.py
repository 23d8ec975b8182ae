"""The sources that drive a city's risk."""

from typing import Any

from quakelife.names import OTHER_FAULTS
from quakelife.report.results import DESIGN_PERIOD_YEARS, ReportTables, Row

_MOST_ROWS = 7
_THE_REST = "All others"


def drivers(results: ReportTables, city: str, structure: str | None) -> list[Row]:
    """The chief sources, with their shares of the 475-year PGA and of a structure's damage."""
    shaking = results.frame(
        "hazard/contributors", city=city, measure="pga", return_period_years=DESIGN_PERIOD_YEARS
    )
    damage = results.frame("lifetime/contributors", city=city, structure=structure)
    shares: dict[str, dict[str, Any]] = {
        name: dict(zip(table["source"], table["share"], strict=True))
        for name, table in (("damage", damage), ("shaking", shaking))
        if len(table)
    }
    rows: list[Row] = [
        {"source": source, "fault": results.faults.get(source)}
        | {name: own.get(source, 0.0) for name, own in shares.items()}
        for source in dict.fromkeys(source for own in shares.values() for source in own)
    ]
    named = [row for row in rows if row["source"] != OTHER_FAULTS]
    chief = sorted(named, key=lambda row: -max(row[name] for name in shares))[:_MOST_ROWS]
    rest = {name: sum(row[name] for row in rows if row not in chief) for name in shares}
    others = [{"source": _THE_REST, "fault": None} | rest] if any(rest.values()) else []
    return [row for row in rows if row in chief] + others
