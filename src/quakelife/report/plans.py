"""What the portfolio's page shows of the plan for one budget, and of the programme by year."""

from typing import Any

import pandas as pd

from quakelife.config.decisions import RetrofitSettings
from quakelife.report.figures.panel import ACCENT, HALF, Key, Panel, finish, new_axes
from quakelife.report.results import ReportTables, records
from quakelife.report.words import Words

_PLAN = "#d55e00"
_AS_IN_A_PROGRAMME = {"option_cost": "cost", "collapse_probability_after": "collapse_probability"}
_OF_A_WORK = ["asset", "option", "expected_saving", "repair_allowance", "closure_saving"]
_SUMS = ["works", "cost", "expected_saving", "spared"]


def work_tables(results: ReportTables) -> dict[str, pd.DataFrame]:
    """The works of the ``programme``, and then those of the ``plan``, if the study has each."""
    ranking, tables = results.frame("decisions/ranking"), {}
    if results.has("decisions/programme"):
        tables["programme"] = results.frame("decisions/programme")
    if results.has("decisions/retrofit") and results.config.decisions.retrofit.budget is not None:
        plan = ranking[ranking["option"].notna()].reindex(
            columns=[*_OF_A_WORK, *_AS_IN_A_PROGRAMME]
        )
        plan = plan.rename(columns=_AS_IN_A_PROGRAMME)
        plan["price"] = plan["cost"] - plan["repair_allowance"].fillna(0)
        tables["plan"] = plan.sort_values("expected_saving", ascending=False, kind="stable")
    before = ranking.set_index("asset")["collapse_probability"]
    return {
        name: x.assign(chance_before=x["asset"].map(before).astype(float))
        for name, x in tables.items()
    }


def plans_content(
    results: ReportTables, words: Words, tables: dict[str, pd.DataFrame], currency: str
) -> dict[str, Any]:
    if not tables:
        return {"plans": {}, "spending": None}
    retrofit, curve = results.config.decisions.retrofit, results.frame("decisions/budget_curve")
    budgets = {"programme": retrofit.yearly_budget or [], "plan": [retrofit.budget or 0]}
    best = records(curve)[(curve["expected_saving"] - curve["budget"]).argmax()]
    shipped, offered = (
        {(option.name, option.cost_ratio) for option in settings.options}
        for settings in (RetrofitSettings.model_validate({}), retrofit)
    )
    spending = {
        "paying": best if best["expected_saving"] > best["budget"] else None,
        "curve": _curve(words, curve, max(sum(budgets[name]) for name in tables), currency),
        "has_placeholders": not shipped.isdisjoint(offered),
    }
    plans = {name: _summary(works, budgets[name]) for name, works in tables.items()}
    return {"plans": plans, "spending": spending}


def _summary(works: pd.DataFrame, budgets: list[float]) -> dict[str, Any]:
    works = works.assign(works=1, spared=works["chance_before"] - works["collapse_probability"])
    pays = works["expected_saving"] >= works["cost"]
    years = works.get("year", pd.Series(1, works.index))
    by_year = works.groupby(years)[_SUMS].sum().reindex(range(1, len(budgets) + 1), fill_value=0)
    return {
        "budget": sum(budgets),
        "total": works[_SUMS].sum().to_dict(),
        "by_option": records(works.groupby("option")[_SUMS].sum().reset_index()),
        "by_year": records(by_year.assign(year=by_year.index, budget=budgets)),
        "first": records(works[:1]),
        "paying": works.loc[pays, _SUMS].sum().to_dict(),
        "unpaid": works.loc[~pays, _SUMS].sum().to_dict(),
        "lost_by_waiting": works.get("lost_by_waiting", pd.Series()).sum(),
    }


def _curve(words: Words, curve: pd.DataFrame, budget: float, currency: str) -> Panel:
    """Out to where nine tenths of all that can be saved is, or to twice the budget."""
    unit = currency or words("portfolio.money")
    labels = words("portfolio.budget_axis", unit=unit), words("portfolio.saving_axis", unit=unit)
    axes = new_axes(HALF, *labels, left=76)
    budgets, savings = curve[["budget", "expected_saving"]].to_numpy().T
    most = max(savings.max(), 0)
    saves_most = budgets[(savings >= 0.9 * most).argmax()]
    reach = min(max(2 * budget, saves_most), 1.05 * budgets[-1]) or 1
    axes.plot(budgets, savings, color=ACCENT, marker="o" if len(curve) < 40 else "", ms=3.5)
    axes.plot([0, reach], [0, reach], color="#8793a0", lw=1.2, ls="--")
    is_plan = curve["is_plan"]
    axes.plot(budgets[is_plan], savings[is_plan], "D", color=_PLAN, ms=8, clip_on=False)
    axes.set(xlim=(0, reach), ylim=(0, 1.08 * most or 1))
    axes.locator_params(axis="x", nbins=4 if reach < 1e7 else 2)
    keys = [
        Key(words("portfolio.best"), ACCENT),
        *[Key(words("portfolio.this_plan"), _PLAN, "sign", "◆")] * bool(is_plan.any()),
        Key(words("portfolio.even"), "#8793a0", "dash"),
    ]
    return finish(axes, words("portfolio.curve_alt"), keys=keys)


def offers_passed_over(results: ReportTables) -> pd.DataFrame:
    """By asset, the work that would save most for its cost, to say why it has none."""
    offers = results.frame("decisions/retrofit").query("expected_saving > 0")
    best = offers.assign(ratio=offers["expected_saving"] / offers["cost"])
    best = best.sort_values("ratio", ascending=False, kind="stable").drop_duplicates("asset")
    return best.set_index("asset")[["option", "cost", "expected_saving"]].add_prefix("offer_")
