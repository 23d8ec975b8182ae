"""The tables of the plan for one budget, and of the programme by year."""

import numpy as np
import pandas as pd

from quakelife.config.decisions import RetrofitSettings
from quakelife.decisions.offers import Offers
from quakelife.decisions.planning.first_schedule import ForcedWorksError
from quakelife.decisions.planning.price_of_money import Menu
from quakelife.decisions.planning.search import Programme, best_programme
from quakelife.decisions.planning.works import NO_WORK, Schedule, Works
from quakelife.decisions.retrofit import budget_curve
from quakelife.errors import InputError
from quakelife.messages import Message, about, first_few
from quakelife.steps import Tables
from quakelife.units import Integers

# A programme is seldom proved the very best. Within this of its bound, that is only a note.
_NEAR_ENOUGH = 0.02
_IN_THE_RANKING = {
    **{"asset": "asset", "option": "option", "cost": "option_cost", "price": "option_price"},
    **{"repair_allowance": "repair_allowance", "expected_saving": "expected_saving"},
    **{"closure_saving": "closure_saving", "collapse_probability": "collapse_probability_after"},
}


def plan_works(out: Tables, offers: Offers, retrofit: RetrofitSettings) -> pd.DataFrame:
    """Adds the tables to ``out``, and returns the columns that each asset's work gives the ranking.

    That work is the plan's. Where there is only a programme, it is the programme's.
    """
    works, plan = offers.works(retrofit), None
    today, of_programme = works.at_once(), pd.DataFrame({"asset": pd.Series(dtype="str")})
    budget = max([retrofit.budget or 0, *(retrofit.yearly_budget or [])])
    if budget > 10 * (value := offers.assets["replacement_cost"].sum()) > 0:
        out.note(Message("decisions.budget_too_large", budget=budget, value=value), "warning")
    if retrofit.yearly_budget is not None:
        schedule, shortfall = _best(offers, works, retrofit.yearly_budget, "yearly_budget")
        if shortfall:
            unproved = Message("decisions.programme_unproved", percent=100 * shortfall)
            out.note(unproved, "warning" if shortfall > _NEAR_ENOUGH else "note")
        chosen = _chosen(offers, works, schedule)
        out["decisions/programme"] = chosen.sort_values(
            ["year", "expected_saving"], ascending=[True, False], kind="stable"
        )
        of_programme = chosen.set_index("asset")[["option", "year"]].add_prefix("programme_")
        _note_too_dear(out, offers, today, max(retrofit.yearly_budget), schedule.choice)
    if retrofit.budget is not None:
        schedule, shortfall = _best(offers, today, [retrofit.budget], "budget")
        if shortfall:
            out.note(Message("decisions.plan_unproved", percent=100 * shortfall), "warning")
        chosen, plan = _chosen(offers, today, schedule), schedule.choice

    out["decisions/retrofit"] = _offered(offers, schedule.choice)
    out["decisions/budget_curve"] = budget_curve(today, plan)
    in_ranking = chosen[list(_IN_THE_RANKING)].rename(columns=_IN_THE_RANKING)
    return in_ranking.merge(of_programme, "outer", on="asset")


def _best(offers: Offers, works: Works, budgets: list[float], setting: str) -> Programme:
    try:
        return best_programme(works, np.array(budgets, float))
    except ForcedWorksError as error:
        asset = error.args[0]
        choice = works.is_allowed[asset].any(axis=1).argmax()
        raise InputError(
            f"decisions.retrofit.force: {offers.names[choice - 1]} for "
            f"'{offers.assets['asset'].iloc[asset]}' costs {works.cost[asset, choice]:,.6g}, which "
            f"{setting} does not cover beside any other forced works. Raise it"
            + (", or choose their years." if len(budgets) > 1 else ".")
        ) from None


def _described(
    offers: Offers, assets: Integers, choices: Integers, periods: Integers
) -> pd.DataFrame:
    cells = assets, choices
    return pd.DataFrame(
        {
            "asset": offers.assets["asset"].array[assets],
            "option": pd.array(offers.names, "str")[choices - 1],
            "cost": offers.cost[cells],
            "price": offers.price[cells],
            "repair_allowance": offers.repair_allowance[cells],
            "collapse_probability": offers.failure_with(assets, choices, periods),
        }
    )


def _offered(offers: Offers, chosen: Integers) -> pd.DataFrame:
    """Each work that suits each asset, with what it would save if it alone counted, today."""
    assets, options = np.nonzero(offers.is_offered[:, 1:])
    cells = assets, options + 1
    repair, closure = (x[cells].sum(axis=1) for x in (offers.repair_saving, offers.closure_saving))
    table = _described(offers, *cells, 0 * assets).assign(
        expected_saving=repair + closure, closure_saving=closure, chosen=chosen[assets] == cells[1]
    )
    first = ["asset", "option", "cost", "expected_saving", "chosen", "collapse_probability"]
    return table[[*first, *table.columns.drop(first)]]


def _chosen(offers: Offers, works: Works, schedule: Schedule) -> pd.DataFrame:
    """A row for each work, with its share of what they all save together."""
    assets = np.flatnonzero(schedule.choice != NO_WORK)
    cells, saving = (assets, schedule.choice[assets]), works.saved_by(schedule)[assets]
    is_waiting = np.arange(offers.repair_loss.shape[2]) < schedule.period[assets, None]
    repair, closure = offers.repair_saving[cells], offers.closure_saving[cells]
    table = _described(offers, *cells, schedule.period[assets]).assign(
        year=schedule.period[assets] + 1,
        expected_saving=saving,
        closure_saving=(saving - (repair * ~is_waiting).sum(axis=1)) * closure.any(axis=1),
        lost_by_waiting=((repair + closure) * is_waiting).sum(axis=1),
        forced=~works.is_allowed[assets, NO_WORK, 0],
    )
    first = ["asset", "option", "year", "cost", "expected_saving"]
    return table[[*first, *table.columns.drop(first)]]


def _note_too_dear(
    out: Tables, offers: Offers, today: Works, most_budget: float, chosen: Integers
) -> None:
    menu = Menu.of(today)
    net = np.where(menu.is_open, menu.gains_over(0 * chosen), 0) - today.cost
    best = np.where(today.cost > most_budget, net, 0).max(axis=1) * (chosen == NO_WORK)
    most_first = np.argsort(-best, kind="stable")[: np.count_nonzero(best > 0)]
    if names := list(offers.assets["asset"].iloc[most_first]):
        out.note(about(first_few(names), Message("decisions.too_dear")), "warning")
