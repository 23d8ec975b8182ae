"""Rank all the assets, say why each has its rank, and make the plan.

Its tables are named as they are published, such as ``decisions/assets``. They take the place of
those that hold only the cases studied in full.
"""

from pathlib import Path

import numpy as np
import pandas as pd

from quakelife.config.decisions import CostSettings, RetrofitSettings
from quakelife.config.files import TableFile
from quakelife.config.inventory import InventorySettings
from quakelife.config.lifetime import ServiceLifeSettings
from quakelife.damage.ladder import STATE_COLUMNS, STATES
from quakelife.decisions.gathered import Gathered
from quakelife.decisions.portfolio import portfolio_totals, rank_assets, reasons
from quakelife.decisions.retrofit import best_plan, saving_curve
from quakelife.events.stocks import counted
from quakelife.formats.assets import PIER_COLUMNS, cost_column
from quakelife.frames import CASE
from quakelife.geo.coastline import coastline_of, region_around
from quakelife.hazard.summary import DESIGN_RETURN_PERIOD_YEARS
from quakelife.inventory.assets import currency_of, read_portfolio
from quakelife.steps import Progress, Tables

_RESULTS = ["collapse_probability", "expected_cost_ratio", "expected_cost"]
_OPTIONS = ["asset", "option", "cost", "expected_saving", "chosen", "collapse_probability"]
_PLAN = {"cost": "option_cost", "collapse_probability": "collapse_probability_after"}
_RANKING = [
    *("rank", "asset", "status", "years", *_RESULTS, "replacement_cost", "currency"),
    *("reason", "site_factor", "pier_factor", "state_factor", "value_factor"),
    *("option", "option_cost", "expected_saving", "collapse_probability_after"),
    *("assumed", "remarks", "method", "line", "city", "latitude", "longitude", "vs30_m_s"),
    *("pga_475_years_gal", "initial_state", "state_probability", "basis", "year_built"),
    *("structure", "failure_mode"),
    *("yield_coefficient", "capacity_dispersion", "guess_dispersion", "length_m", *PIER_COLUMNS),
]
# From this share of its stiffness, P–Δ topples a pier before it has used much of its capacity.
_SLENDER = 0.12


def rank_portfolio(
    full: list[Tables],
    piers: list[Tables],
    assessed: list[Tables],
    pasts: list[Tables],
    cities: TableFile,
    assets: TableFile,
    structures: dict[str, Path],
    grounds: list[str],
    inventory: InventorySettings,
    replay: bool,
    retrofit: RetrofitSettings,
    costs: CostSettings,
    settings: ServiceLifeSettings,
    life_years: int,
    currency: str | None,
    coastline: Path,
    progress: Progress,
) -> Tables:
    """``full`` are the steps of the cases that were studied in full, if there are any."""
    on_progress, names = progress.bar(5), [option.name for option in retrofit.options]
    portfolio = read_portfolio(cities, assets, structures, grounds, inventory, names, replay=replay)
    parts, listed = Gathered(full, piers, assessed, portfolio), portfolio.tables["assets"]
    out = Tables(notes=[*portfolio.notes, *parts.notes(pasts)])
    on_progress(1)
    presents, of_parts = _presents(pasts, costs), parts.rows("outcomes")
    likeliest = presents.pop("likeliest_state")
    listed = listed.assign(initial_state=listed["asset"].map(likeliest))
    ranked = rank_assets(
        listed, parts.outcomes(of_parts).join(likeliest.rename("initial_state"), "asset")
    )
    out["decisions/assets"] = ranked
    out["decisions/portfolio"] = portfolio_totals(ranked)
    on_progress(2)
    tables = parts.tables()
    on_progress(3)
    if parts.is_inventory:
        _add_inventory(out, tables, None if full else coastline)
    on_progress(4)
    rows, life = portfolio.tables["inventory"], f"policy == 'none' and years == {life_years}"
    now = ranked.query(life)[["rank", *listed, "years", *_RESULTS]]
    now = now.join(presents, "asset")
    now = _explained(now, tables, parts.site_rates(settings), life, life_years)
    now["remarks"] = _remarks(out, now, parts.rows("properties"))
    if retrofit.budget is not None:
        options = _options(now, of_parts.query(life), parts.rows("options"))
        plan = _plan(out, _priced(options, rows, retrofit), retrofit.budget)
        now = now.merge(plan.drop(columns="chosen").rename(columns=_PLAN), "left")
    rows = rows.assign(currency=currency_of(rows, currency))
    ranking = rows.merge(now.drop(columns=listed.columns.drop("asset")), "left", "asset")
    states = ranking["asset"].map(likeliest).fillna(ranking["initial_state"])
    ranking["initial_state"] = states.astype("int64")
    ranking = ranking.reindex(columns=_RANKING).astype({"rank": "Int64", "option": "str"})
    out["decisions/ranking"] = ranking.assign(years=life_years).sort_values(["rank", "line"])
    return out


def _presents(pasts: list[Tables], costs: CostSettings) -> pd.DataFrame:
    """By asset: its likeliest state, how likely that is, and the cost of putting it right today."""
    rows = counted(pasts).set_index("asset")
    chances = rows[STATE_COLUMNS].to_numpy()
    return rows[["likeliest_state"]].assign(
        state_probability=chances.max(axis=1), repair_ratio=chances @ np.array(costs.ratios)
    )


def _add_inventory(out: Tables, tables: dict[str, pd.DataFrame], coastline: Path | None) -> None:
    out.update(tables)
    if coastline:
        out["hazard/coastline"] = coastline_of(region_around(tables["sites/sites"]), coastline)
    methods = tables["sites/cases"]["method"]
    out.note(
        f"{(methods != 'full').sum():,} of {len(methods):,} cases were not studied in full, so the "
        "settings of ranges, spectra, maps, closed forms and the check of whole lives did not act "
        "on them. Name a site in report.cities to study its assets in full."
    )
    if alone := (methods == "simulated").sum():
        out.note(f"{alone:,} cases lie outside the library's range, and were simulated one by one.")


def _explained(
    now: pd.DataFrame, tables: dict[str, pd.DataFrame], rates: pd.DataFrame, life: str, years: int
) -> pd.DataFrame:
    """With the site's shaking, the pier's properties and the reason for the rank."""
    shaking = tables["hazard/summary"].query(f"return_period_years == {DESIGN_RETURN_PERIOD_YEARS}")
    if_new = tables["decisions/policies"].query(life).set_index(CASE)["expected_cost_ratio"]
    properties = ["structure", "failure_mode", "yield_coefficient", "capacity_dispersion"]
    now = (
        now.merge(tables["structure/properties"][properties], "left")
        .merge(tables["sites/cases"][[*CASE, "method"]], "left")
        .join(shaking.set_index("city")["pga_gal"].rename("pga_475_years_gal"), "city")
    )
    columns = now["expected_cost_ratio"], now[CASE].join(if_new, CASE)["expected_cost_ratio"]
    loss, loss_if_new, value = (x.to_numpy() for x in (*columns, now["replacement_cost"]))
    now = now.join(reasons(loss, loss_if_new, value, rates.loc[now["city"]].to_numpy(), years))
    return now.assign(reason=now["reason"].where(now["initial_state"] < STATES, "state"))


def _remarks(out: Tables, now: pd.DataFrame, properties: pd.DataFrame) -> pd.Series:
    """The structures that are studied in full have warnings of their own."""
    if not len(properties):
        return pd.Series("", now.index)
    own = now[["structure"]].merge(properties.drop_duplicates("structure"), "left")
    p_delta = own["p_delta_stiffness_kn_m"] * own["yield_displacement_m"] / own["yield_force_kn"]
    is_leaning = (p_delta > _SLENDER) & now["initial_state"].between(2, STATES - 1)
    leaning = " It is slender and damaged, and its risk may be several times higher."
    remarks = own["remarks"].fillna("") + is_leaning.map({True: leaning, False: ""})
    remarks = remarks.str.strip().where(now["method"] != "full", "")
    if count := (remarks != "").sum():
        out.note(
            f"{count:,} of the piers are near the limits of the model. The column remarks of the "
            "ranking says why.",
            "warning",
        )
    return remarks


def _options(now: pd.DataFrame, before: pd.DataFrame, after: pd.DataFrame) -> pd.DataFrame:
    """The library says what share of a loss each option leaves, however the loss was found."""
    after = after if len(after) else before[[*CASE, *_RESULTS[:2]]][:0].assign(option="")
    known = ["asset", *CASE, "initial_state", "repair_ratio", "replacement_cost", "expected_cost"]
    options = now[known].merge(after)
    in_library = options["asset"].map(before.set_index("asset")["expected_cost_ratio"])
    left = (options["expected_cost_ratio"] / in_library).where(in_library > 0, 1)
    return options.assign(expected_saving=options["expected_cost"] * (1 - left))


def _priced(options: pd.DataFrame, rows: pd.DataFrame, retrofit: RetrofitSettings) -> pd.DataFrame:
    """A work also pays for the repair that it includes. A failed pier can only be replaced."""
    settings = {option.name: option for option in retrofit.options}
    replaces = options["option"].map(lambda name: settings[name].replace).astype(bool)
    repair = options["repair_ratio"].where(~replaces, 0)
    ratio = options["option"].map(lambda name: settings[name].cost_ratio).astype(float) + repair
    cost = (ratio * options["replacement_cost"]).map(lambda value: float(f"{value:.12g}"))
    for name in settings:
        given = options["asset"].map(rows.set_index("asset")[cost_column(name)])
        cost = cost.mask((options["option"] == name) & given.notna(), given)
    return options.assign(cost=cost)[replaces | (options["initial_state"] < STATES)]


def _plan(out: Tables, options: pd.DataFrame, budget: float) -> pd.DataFrame:
    chosen = best_plan(options, budget)
    options = options.assign(chosen=chosen)[_OPTIONS]
    out["decisions/retrofit"] = options
    out["decisions/budget_curve"] = saving_curve(options, chosen)
    return options[chosen]
