"""What the page of an owner's assets shows."""

import math
from collections.abc import Mapping
from typing import Any

import pandas as pd
from jinja2.utils import htmlsafe_json_dumps

from quakelife.config.decisions import RetrofitSettings
from quakelife.formats.assets import PIER_COLUMNS
from quakelife.report.events import DAMAGED_INDEX, Calendar, money_words
from quakelife.report.exports import plain_rows
from quakelife.report.figures.maps import Atlas
from quakelife.report.figures.panel import ACCENT, HALF, Key, Panel, finish, new_axes
from quakelife.report.notes import worded
from quakelife.report.reasons import reason_of
from quakelife.report.results import ReportTables, Row, records
from quakelife.report.words import Words
from quakelife.units import GAL_PER_G

_TOP_SHARE = 0.1
_PLAN = "#d55e00"
# The columns that the page's script is given.
_SHOWN = [
    *("rank", "asset", "city", "initial_state", "collapse_probability", "expected_cost"),
    *("reason", "site_factor", "pier_factor", "state_factor", "value_factor", "option"),
    *("option_cost", "expected_saving", "collapse_probability_after", "assumed", "remarks"),
    *("guess_dispersion", "line", "failure_mode", "basis", "state_probability", "worst"),
    "remarks_language",
    *("year_built", "length_m", "vs30_m_s"),
    *("pga_475_years_gal", "replacement_cost", *PIER_COLUMNS),
]
_FACTS = _SHOWN[_SHOWN.index("year_built") :]


def portfolio_content(
    results: ReportTables, words: Words, atlas: Atlas, links: dict[str, str]
) -> dict[str, Any]:
    ranking = results.frame("decisions/ranking")
    assessed = ranking[ranking["rank"].notna()]
    top = assessed[: math.ceil(_TOP_SHARE * len(assessed))]
    total = assessed["expected_cost"].sum()
    assumed = assessed["assumed"].str.split(", ").explode()
    first = records(assessed[:1])[0]
    content = {
        **money_words(words, ranking),
        "replayed": int(results.frame("events/assets")["from_year"].count()),
        "listed": len(ranking),
        "first": first,
        "first_reason": reason_of(first),
        "top": {"count": len(top), "share": top["expected_cost"].sum() / (total or math.nan)},
        "guessed": int((assessed["guess_dispersion"] > 0).sum()),
        "assumed": assumed[assumed != ""].value_counts().to_dict(),
        "map": atlas.assets(ranking, "collapse_probability", words("portfolio.map_alt")),
        "data": _script_data(_in_words(results, words, ranking), words, links),
        "plan": None,
    }
    if results.has("decisions/retrofit"):
        content["plan"] = _plan(results, words, assessed, content["currency"])
    return content


def column_key(words: Words, sheets: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    """What each column of a workbook means. The pier's are labelled as on the page."""
    rows = [
        (sheet, x, words.texts.get(f"key.{sheet}.{x}") or words.texts.get(f"portfolio.facts.{x}"))
        for sheet, table in sheets.items()
        for x in table
    ]
    headings = [words(f"key.headings.{name}") for name in ("sheet", "column", "meaning")]
    return pd.DataFrame(rows, columns=headings)


def _in_words(results: ReportTables, words: Words, ranking: pd.DataFrame) -> pd.DataFrame:
    """The ranking with the texts that the script only has to show."""

    def reason(row: Row) -> str:
        name, is_lower = reason_of(row)
        return words(f"portfolio.reasons.{name}") + words("portfolio.lower") * is_lower

    remarks = [worded(words, text) for text in ranking["remarks"].fillna("")]
    return ranking.assign(
        worst=_worst(results, words, ranking),
        reason=[None if pd.isna(row["rank"]) else reason(row) for row in records(ranking)],
        remarks=[each.text for each in remarks],
        remarks_language=[each.language if each.text else "" for each in remarks],
    )


def _worst(results: ReportTables, words: Words, ranking: pd.DataFrame) -> "pd.Series[str]":
    """Each asset's most damaging earthquake in words, if it did much."""
    shocks = results.frame("events/shocks").drop_duplicates("asset")
    rows = records(shocks[shocks["expected_damage_gain"] >= DAMAGED_INDEX])
    name = Calendar(results, words).earthquake
    return ranking["asset"].map({row["asset"]: name(row) for row in rows})


def _script_data(ranking: pd.DataFrame, words: Words, links: dict[str, str]) -> Any:
    """The rows are drawn a page at a time, which keeps the page quick however many they are."""
    wanted = ("portfolio.", "states.", "modes.", "columns.site", "in_english")
    data = {
        "columns": _SHOWN,
        "facts": _FACTS,
        "galPerG": GAL_PER_G,
        "rows": plain_rows(ranking[_SHOWN], 6),
        "links": list(links.items()),
        "options": [(x, words.phrase(x)) for x in ranking["option"].dropna().unique()],
        "words": {key: text for key, text in words.texts.items() if key.startswith(wanted)},
    }
    return htmlsafe_json_dumps(data, ensure_ascii=False, separators=(",", ":"))


def _plan(
    results: ReportTables, words: Words, assessed: pd.DataFrame, currency: str
) -> dict[str, Any]:
    chosen, retrofit = assessed[assessed["option"].notna()], results.config.decisions.retrofit
    chosen = chosen.assign(
        works=1, spared=chosen["collapse_probability"] - chosen["collapse_probability_after"]
    )
    sums = ["works", "option_cost", "expected_saving", "spared"]
    curve = results.frame("decisions/budget_curve")
    paying = curve["budget"].iloc[(curve["expected_saving"] - curve["budget"]).argmax()]
    shipped = {(x.name, x.cost_ratio) for x in RetrofitSettings.model_validate({}).options}
    return {
        "budget": retrofit.budget,
        "total": chosen[sums].sum().to_dict(),
        "by_option": records(chosen.groupby("option")[sums].sum().reset_index()),
        "largest": records(chosen.sort_values("expected_saving", kind="stable")[-1:]),
        "paying": paying,
        "curve": _curve(words, curve, retrofit.budget or 0, currency),
        "has_placeholders": any((x.name, x.cost_ratio) in shipped for x in retrofit.options),
    }


def _curve(words: Words, curve: pd.DataFrame, budget: float, currency: str) -> Panel:
    """Out to where nine tenths of all that can be saved is, or to twice the budget."""
    unit = currency or words("portfolio.money")
    labels = (words(f"portfolio.{x}_axis", unit=unit) for x in ("budget", "saving"))
    axes = new_axes(HALF, next(labels), next(labels), 76)
    x, y = curve[["budget", "expected_saving"]].to_numpy().T
    reach = min(max(2 * budget, x[y >= 0.9 * y[-1]][0]), 1.05 * x[-1]) or 1
    axes.plot(x, y, color=ACCENT, marker="o" if len(x) < 40 else "", ms=3.5)
    axes.plot([0, reach], [0, reach], color="#8793a0", lw=1.2, ls="--")
    axes.plot(x[curve["is_plan"]], y[curve["is_plan"]], "D", color=_PLAN, ms=8, clip_on=False)
    axes.set(xlim=(0, reach), ylim=(0, 1.08 * y[-1] or 1))
    axes.locator_params(axis="x", nbins=4 if reach < 1e7 else 2)
    keys = [
        Key(words("portfolio.best"), ACCENT),
        Key(words("portfolio.this_plan"), _PLAN, "sign", "◆"),
        Key(words("portfolio.even"), "#8793a0", "dash"),
    ]
    return finish(axes, words("portfolio.curve_alt"), keys=keys)
