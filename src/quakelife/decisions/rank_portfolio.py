"""Rank all the assets, say why each has its rank, and make the plan.

Its tables are named as they are published, such as ``decisions/assets``. They take the place of
those that hold only the cases that are reported in detail.
"""

from pathlib import Path

import numpy as np
import pandas as pd

from quakelife.config.decisions import CostSettings, RetrofitSettings
from quakelife.damage import from_hazus
from quakelife.damage.ladder import STATE_COLUMNS, STATES
from quakelife.decisions.components import bridge_table
from quakelife.decisions.gathered import Parts
from quakelife.decisions.offers import Offers
from quakelife.decisions.plan_works import plan_works
from quakelife.decisions.portfolio import SCENARIO, portfolio_totals, rank_assets
from quakelife.decisions.reasons import reasons
from quakelife.decisions.routes import closure_by_route, route_numbers, route_scatters, route_table
from quakelife.formats.assets import PIER_COLUMNS, cost_column
from quakelife.frames import CASE
from quakelife.geo.coastline import coastline_of, region_around
from quakelife.hazard.summary import DESIGN_RETURN_PERIOD_YEARS
from quakelife.inventory.assets import VS30_ORIGIN, Assets
from quakelife.messages import Message
from quakelife.steps import Progress, Tables, gathered, notes_of

_RESULTS = ["collapse_probability", "expected_cost_ratio", "expected_cost"]
_CLOSURE = ["expected_loss", "expected_closure_cost", "expected_days_closed"]
_RANKING = [
    *("rank", "asset", "status", "years", *_RESULTS, "replacement_cost", "currency"),
    *("reason", "site_factor", "pier_factor", "state_factor", "value_factor"),
    *("option", "option_cost", "expected_saving", "collapse_probability_after"),
    *("assumed", "remarks", "method", "line", "city", "latitude", "longitude", "vs30_m_s"),
    *("pga_475_years_gal", "initial_state", "state_probability", "basis", "year_built"),
    *("structure", "failure_mode"),
    *("yield_coefficient", "capacity_dispersion", "guess_dispersion", "length_m", *PIER_COLUMNS),
    *VS30_ORIGIN,
    *("governed_by", "limited_by", "bridge_type", "hazus_class", "spans", "max_span_m", "skew_deg"),
    *("fixity", "bearings", "seats", "works_done", "route"),
    *("bridge", "bridge_collapse_probability", "damaged_probability"),
    *(*_CLOSURE, "repair_rank", "closure_cost_per_day", "traffic_per_day", "detour_km"),
    *("importance", "importance_class", "option_price", "repair_allowance", "closure_saving"),
    *("programme_option", "programme_year"),
]
_TYPES = dict.fromkeys(["rank", "repair_rank", "programme_year"], "Int64")
_TYPES |= dict.fromkeys(["option", "programme_option"], "str")


def rank_portfolio(
    assets: Assets,
    detailed: list[Tables],
    assessed: list[Tables],
    piers: list[Tables],
    pasts: list[Tables],
    retrofit: RetrofitSettings,
    costs: CostSettings,
    life_years: int,
    coastline: Path,
    progress: Progress,
) -> Tables:
    """``detailed`` are the steps of the detailed part, and ``assessed`` the other parts."""
    assets.refuse(gathered(piers, "errors"))
    on_stage, parts = progress.bar(4), Parts(detailed, assessed)
    out = parts.published(assets, piers)
    said = set(notes_of(*detailed, *piers, *pasts))
    out.notes = [*assets.notes, *(note for note in notes_of(*assessed) if note not in said)]
    _note_methods(out, out["sites/cases"])
    if not out["sites/cases"]["detailed"].any():
        out["hazard/coastline"] = coastline_of(region_around(assets.sites), coastline)
    on_stage(1)

    present = _present_states(pasts, costs)
    likeliest = present.pop("likeliest_state").rename("initial_state")
    listed = assets.listed.assign(initial_state=assets.listed["asset"].map(likeliest))
    on_routes = _on_routes(assets.assessed)
    outcomes = parts.table("decisions/outcomes").join(likeliest, "asset")
    ranked = rank_assets(listed.join(on_routes["weighted_cost_per_day"], "asset"), outcomes)
    out["decisions/assets"] = ranked.join(present["damaged_probability"], "asset")
    out["decisions/portfolio"] = _totals(ranked, on_routes)
    on_stage(2)

    unrepaired = f"policy == 'none' and years == {life_years}"
    as_it_stands = ranked.query(unrepaired)
    rows = as_it_stands[["rank", *listed, "years", *_RESULTS, *_CLOSURE]].join(present, "asset")
    rows["repair_rank"] = rows["expected_cost"].rank(method="min", ascending=False)
    rows = _explained(rows, out, parts.table("decisions/standard_losses"), unrepaired)
    rows["remarks"] = _remarks(out, rows, gathered(piers, "properties"))
    by_name = rows.join(on_routes, "asset").sort_values("asset", ignore_index=True)
    if on_routes["route"].ne("").any():
        out["decisions/routes"] = route_table(by_name)
    on_stage(3)

    if retrofit.has_money:
        waiting = parts.table("decisions/waiting") if retrofit.yearly_budget else as_it_stands
        prices = assets.rows[["asset", *(cost_column(x.name) for x in retrofit.options)]]
        after = parts.table("decisions/options")
        offers = Offers.of(by_name.merge(prices), waiting, after, retrofit, costs.discount_rate)
        rows = rows.merge(plan_works(out, offers, retrofit), "left", "asset")
    ranking = assets.rows.merge(rows.drop(columns=listed.columns.drop("asset")), "left", "asset")
    states = ranking["asset"].map(likeliest).fillna(ranking["initial_state"])
    ranking["initial_state"] = states.astype("int64")
    ranking = _with_components(out, ranking.assign(years=life_years), parts)
    ranking = ranking.reindex(columns=_RANKING).astype(_TYPES)
    ranking = _with_owner_columns(ranking, assets.owner_columns)
    out["decisions/ranking"] = ranking.sort_values(["rank", "line"])
    for name in [] if assessed else list(out):
        if name.startswith(("hazard/", "lifetime/")):  # the detailed part's own have every row
            del out[name]
    return out


def _on_routes(rows: pd.DataFrame) -> pd.DataFrame:
    """By asset: its route, and what a day's closure costs once its importance is counted."""
    per_day = rows["closure_cost_per_day"].fillna(0) * rows["importance"].fillna(1)
    number = route_numbers(rows)
    on_routes = rows[["asset", "route"]].assign(
        route_number=number,
        route_scatter=route_scatters(rows, number),
        weighted_cost_per_day=per_day,
    )
    return on_routes.set_index("asset")


def _totals(ranked: pd.DataFrame, on_routes: pd.DataFrame) -> pd.DataFrame:
    """A route's closure counts once, so the total is less than the sum of its bridges'."""
    rows = ranked[[*SCENARIO, "asset", "expected_closure_cost", "collapse_probability"]]
    totals = portfolio_totals(ranked).assign(expected_closure_cost=0.0)
    if rows["expected_closure_cost"].any():
        by_scenario = rows.join(on_routes, "asset").groupby(SCENARIO, sort=False)
        totals["expected_closure_cost"] = [closure_by_route(own).sum() for _, own in by_scenario]
    return totals.assign(expected_loss=totals["expected_cost"] + totals["expected_closure_cost"])


def _with_components(out: Tables, ranking: pd.DataFrame, parts: Parts) -> pd.DataFrame:
    """With the component that governs each asset, and the risk of any bridge that it is part of."""
    in_order = ranking[["asset", "rank", "line"]].sort_values(["rank", "line"])[["asset"]]
    out["decisions/components"] = shares = in_order.merge(parts.table("decisions/components"))
    chief = shares.sort_values("share", ascending=False, kind="stable").drop_duplicates("asset")
    ranking = ranking.join(chief.set_index("asset")["component"].rename("governed_by"), "asset")
    if not len(life_curves := parts.table("decisions/life_curves")):
        return ranking
    out["decisions/bridges"] = bridges = bridge_table(ranking, life_curves)
    chances = bridges.set_index("bridge")["collapse_probability"]
    return ranking.assign(bridge_collapse_probability=ranking["bridge"].map(chances))


def _with_owner_columns(ranking: pd.DataFrame, owners: pd.DataFrame) -> pd.DataFrame:
    """Both are in the order of the sheet. A header that is taken already gains "(sheet)"."""
    taken, columns = set(ranking.columns), {}
    for header, cells in owners.items():
        name = str(header)
        while name.casefold() in taken:
            name += " (sheet)"
        taken.add(name.casefold())
        columns[name] = cells
    return pd.concat([ranking, pd.DataFrame(columns, ranking.index)], axis="columns")


def _present_states(pasts: list[Tables], costs: CostSettings) -> pd.DataFrame:
    """By asset: its likeliest state, how likely that is, and what putting it right would take."""
    rows = gathered(pasts, "assets").set_index("asset")
    chances = rows[STATE_COLUMNS].to_numpy()
    return rows[["likeliest_state"]].assign(
        state_probability=chances.max(axis=1),
        damaged_probability=1 - chances[:, 0],
        repair_ratio=chances @ np.maximum.accumulate(costs.ratios),
        repair_days=chances @ np.maximum.accumulate(costs.closure_days),
    )


def _note_methods(out: Tables, cases: pd.DataFrame) -> None:
    if brief := (~cases["detailed"]).sum():
        out.note(Message("decisions.not_in_detail", count=brief, total=len(cases)))
    if alone := (cases["method"] == "simulated").sum():
        out.note(Message("decisions.outside_library", count=alone))
    if 0 < (classed := (cases["method"] == from_hazus.METHOD).sum()) < len(cases):
        mixed = Message("bridges.methods_mixed", hazus=classed, others=len(cases) - classed)
        out.note(mixed, "warning")


def _explained(
    rows: pd.DataFrame, tables: Tables, standard: pd.DataFrame, unrepaired: str
) -> pd.DataFrame:
    """With the site's shaking, the pier's properties and the reason for the rank."""
    shaking = tables["hazard/summary"].query(f"return_period_years == {DESIGN_RETURN_PERIOD_YEARS}")
    properties = [
        "structure",
        "failure_mode",
        "limited_by",
        "yield_coefficient",
        "capacity_dispersion",
    ]
    rows = (
        rows.merge(tables["structure/properties"][properties], "left")
        .merge(tables["sites/cases"][[*CASE, "method"]], "left")
        .join(shaking.set_index("city")["pga_gal"].rename("pga_475_years_gal"), "city")
    )
    if_new = tables["decisions/policies"].query(unrepaired).set_index(CASE)["expected_cost_ratio"]
    factors = reasons(
        loss=rows["expected_cost_ratio"].to_numpy(),
        loss_if_new=rows[CASE].join(if_new, CASE)["expected_cost_ratio"].to_numpy(),
        value=rows["replacement_cost"].to_numpy(),
        at_standard_sites=np.stack(list(rows[CASE].merge(standard, "left")["losses"])),
    )
    rows = rows.join(factors)
    return rows.assign(reason=rows["reason"].where(rows["initial_state"] < STATES, "state"))


def _remarks(out: Tables, rows: pd.DataFrame, of_piers: pd.DataFrame) -> pd.Series:
    """On the sheet's own piers. A structure file has warnings of its own."""
    if not len(of_piers):
        return pd.Series("", rows.index)
    remarks = rows["structure"].map(of_piers.set_index("structure")["remarks"]).fillna("")
    if count := (remarks != "").sum():
        out.note(Message("decisions.near_limits", count=count), "warning")
        worded = of_piers.loc[of_piers["remarks"] != "", ["remarks", "message"]]
        out["decisions/remarks"] = worded.drop_duplicates("remarks").sort_values("remarks")
    return remarks
