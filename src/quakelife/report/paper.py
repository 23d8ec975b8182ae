"""What the comparison with Suzuki et al. shows."""

from typing import Any

from quakelife.report.figures import paper
from quakelife.report.results import ReportTables
from quakelife.report.words import Words

_ITEMS = [
    *("headline", "table_1", "table_2", "order", "figure_3", "figure_5", "figure_6", "one_motion"),
    *("table_6", "table_7", "table_8", "figure_7", "figure_8", "figure_9", "figure_10", "chain"),
]


def paper_content(results: ReportTables, words: Words) -> dict[str, Any]:
    verdicts = {row["item"]: row for row in results.rows("paper/verdicts")}
    structure = verdicts["paper_itself"]["structure"]
    shocks = results.frame("structure/two_shocks", structure=structure)
    history = results.frame("paper/history")

    def values(item: str) -> Any:
        return results.frame("paper/values", item=item)

    def over_years(item: str, column: str, state: int) -> Any:
        return paper.over_years(
            words, item, history[history["state"] == state], column, values(item)
        )

    return {
        "structure": structure,
        "items": _ITEMS,
        "verdicts": verdicts,
        "figures": {
            "figure_3": paper.hazard_curves(words, results.frame("paper/curves")),
            "figure_5": paper.two_shocks(words, "figure_5", shocks, "damage_index", None),
            "figure_6": paper.two_shocks(
                words, "figure_6", shocks, "ductility", values("figure_6")
            ),
            "one_motion": paper.one_motion(words, values("one_motion")),
            "figure_7": over_years("figure_7", "probability", 2),
            "figure_8": over_years("figure_8", "probability", 5),
            "figure_9": over_years("figure_9", "expected_damage_index", 1),
            "figure_10": paper.ratios(words, values("figure_10")),
        },
    }
