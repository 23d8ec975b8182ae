"""What the page of an owner's assets shows."""

import math
from functools import cache
from typing import Any

import pandas as pd

from quakelife.formats.assets import PIER_COLUMNS
from quakelife.frames import filled_columns
from quakelife.report.components import bridges_content, governing_content, shares_in_words
from quakelife.report.events import DAMAGED_INDEX, Calendar, money_words
from quakelife.report.map_base import map_base, map_keys
from quakelife.report.notes import worded_remarks
from quakelife.report.page_data import page_data
from quakelife.report.plans import offers_passed_over, plans_content, work_tables
from quakelife.report.reasons import Reason, reason_of
from quakelife.report.results import ReportTables, records
from quakelife.report.words import Words, plain
from quakelife.units import GAL_PER_G

_TOP_SHARE = 0.1
_MOST_NAMED, _MOST_CLASSES = 3, 20
_FACTORS = ["site_factor", "pier_factor", "state_factor", "value_factor"]
# The columns that the page's script is given.
_SHOWN = [
    *("rank", "asset", "city", "initial_state", "collapse_probability", "expected_cost"),
    *("latitude", "longitude", "expected_loss", "expected_closure_cost", "repair_rank"),
    *("reason", *_FACTORS, "importance_class", "damaged_probability", "assumed", "remarks"),
    *("work", "work_year", "work_cost", "work_saving", "work_chance"),
    *("offer_option", "offer_cost", "offer_expected_saving"),
    *("guess_dispersion", "line", "failure_mode", "basis", "state_probability", "worst"),
    *("vs30_source", "site_class", "vs30_map"),
    *("method", "governed_by", "limited_by", "shares", "bridge", "bridge_collapse_probability"),
    *("bridge_type", "hazus_class", "route", "fixity", "bearings", "seats", "works_done"),
    *("year_built", "length_m", "spans", "max_span_m", "skew_deg", "vs30_m_s"),
    *("pga_475_years_gal", "replacement_cost", "traffic_per_day", "detour_km"),
    *("closure_cost_per_day", "importance", "expected_days_closed", *PIER_COLUMNS),
]
_FACTS = _SHOWN[_SHOWN.index("year_built") :]
_TEXTS = ("portfolio.", "modes.", "columns.site", "vs30_sources.", "components.")
_OF_A_WORK = {"option": "work", "year": "work_year", "cost": "work_cost"}
_OF_A_WORK |= {"expected_saving": "work_saving", "collapse_probability": "work_chance"}


def portfolio_content(results: ReportTables, words: Words, links: dict[str, str]) -> dict[str, Any]:
    ranking = results.frame("decisions/ranking")
    # An earlier release's results have no price on closure.
    ranking["expected_loss"] = ranking.get("expected_loss", ranking["expected_cost"])
    assessed = ranking[ranking["rank"].notna()]
    top, named = assessed[: math.ceil(_TOP_SHARE * len(assessed))], assessed[:_MOST_NAMED]
    total, first = assessed["expected_loss"].sum() or math.nan, records(assessed[:1])[0]
    money, works = money_words(words, ranking), work_tables(results)
    return {
        **money,
        **plans_content(results, words, works, money["currency"]),
        "replayed": int(results.frame("events/assets")["from_year"].count()),
        "listed": len(ranking),
        "first": first,
        "first_reason": reason_of(first),
        "top": {"count": len(top), "share": top["expected_loss"].sum() / total},
        "to_examine": {
            "names": list(named["asset"]),
            "share": named["expected_loss"].sum() / total,
        },
        "guessed": int((assessed["guess_dispersion"] > 0).sum()),
        "assumed": _assumption_counts(assessed),
        "closure": _closure_content(assessed),
        "map_keys": map_keys(words, has_unassessed=len(ranking) > len(assessed)),
        "governing": governing_content(results, assessed),
        "bridges": bridges_content(results),
        "data": _script_data(results, words, ranking, works, links),
    }


def _closure_content(assessed: pd.DataFrame) -> dict[str, Any] | None:
    """How the price of closure moves each class of importance. None if it has no price."""
    if not filled_columns(assessed, ["closure_cost_per_day"]):
        return None
    rows = assessed.assign(importance=assessed["importance"].fillna(1))
    is_weighed = (rows["importance_class"] == "") & (rows["importance"] != 1)
    rows["name"] = rows["importance_class"].mask(is_weighed, "×" + rows["importance"].map(plain))
    classes = rows.groupby("name").agg(
        weight=("importance", "first"),
        assets=("asset", "size"),
        repair_rank=("repair_rank", "median"),
        rank=("rank", "median"),
    )
    classes = classes.sort_values(
        ["weight", "assets"], ascending=False, kind="stable"
    ).reset_index()
    return {
        "classes": records(classes) if 1 < len(classes) <= _MOST_CLASSES else [],
        "has_weights": bool((rows["importance"] > 1).any()),
        "assumed": int(rows["assumed"].str.contains("traffic_per_day|detour_km").sum()),
    }


def _assumption_counts(assessed: pd.DataFrame) -> dict[Any, int]:
    """For how many assets each value was assumed, the commonest first."""
    assumed = assessed["assumed"].str.split(", ").explode()
    return assumed[assumed != ""].value_counts().to_dict()


def _in_words(results: ReportTables, words: Words, ranking: pd.DataFrame) -> pd.DataFrame:
    """The ranking with the texts that the script only has to show."""
    remarks = worded_remarks(words, results)
    return ranking.assign(
        city=ranking["city"].map(words.place),
        importance_class=ranking.get("importance_class", pd.Series()).map(cache(words.phrase)),
        shares=ranking["asset"].map(shares_in_words(results, words)),
        works_done=_works_done(words, ranking),
        worst=_worst_earthquakes(results, words, ranking),
        reason=pd.Series(_reasons(words, ranking), ranking.index),
        remarks=[remarks.get(english, english) for english in ranking["remarks"].fillna("")],
    )


def _works_done(words: Words, ranking: pd.DataFrame) -> pd.Series:
    @cache
    def in_words(works: str) -> str:
        named = (words("components.other_work") if x == "other" else x for x in works.split(", "))
        return words.listed(map(words.phrase, named))

    return ranking.get("works_done", pd.Series("", ranking.index)).map(in_words)


def _reasons(words: Words, ranking: pd.DataFrame) -> list[str | None]:
    """Why each assessed asset ranks where it does."""

    @cache
    def in_words(reason: Reason) -> str:
        lower = words("portfolio.lower") if reason.is_lower else ""
        return words(f"portfolio.reasons.{reason.name}") + lower

    rows = records(ranking[["rank", "reason", *_FACTORS]])
    return [None if pd.isna(row["rank"]) else in_words(reason_of(row)) for row in rows]


def _worst_earthquakes(
    results: ReportTables, words: Words, ranking: pd.DataFrame
) -> "pd.Series[str]":
    """Each asset's most damaging earthquake in words, if it did much."""
    shocks = results.frame("events/shocks").drop_duplicates("asset")
    damaging = records(shocks[shocks["expected_damage_gain"] >= DAMAGED_INDEX])
    calendar = Calendar(results, words)
    return ranking["asset"].map({shock["asset"]: calendar.earthquake(shock) for shock in damaging})


def _script_data(
    results: ReportTables,
    words: Words,
    ranking: pd.DataFrame,
    works: dict[str, pd.DataFrame],
    links: dict[str, str],
) -> str:
    tables = {
        name: x.assign(option=x["option"].map(cache(words.phrase))) for name, x in works.items()
    }
    rows, retrofit = _in_words(results, words, ranking), results.config.decisions.retrofit
    if works:
        leading = tables["programme" if "programme" in works else "plan"]
        of_assets = leading.set_index("asset").filter(list(_OF_A_WORK)).rename(columns=_OF_A_WORK)
        offers = offers_passed_over(results)
        offers["offer_option"] = offers["offer_option"].map(cache(words.phrase))
        rows = rows.join(of_assets, "asset").join(offers, "asset")
    # A column that says nothing is left out. An earlier release's ranking lacks some too.
    tables["ranking"] = rows[filled_columns(rows, _SHOWN)]
    if results.has("decisions/routes"):
        routes = results.frame("decisions/routes")
        planned = rows.groupby("route")["work"].count() if works else pd.Series()
        tables["routes"] = routes.assign(works=routes["route"].map(planned))
    return page_data(
        results,
        words,
        tables,
        _TEXTS,
        base=map_base(results, words, ranking),
        mostBudget=max(retrofit.yearly_budget or [retrofit.budget or 0]),
        shown=_SHOWN,
        facts=_FACTS,
        galPerG=GAL_PER_G,
        links=[(words.place(city), link) for city, link in links.items()],
    )
