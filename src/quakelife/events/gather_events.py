"""Gather what the past has done to the assets, and try the scenarios on them."""

from collections.abc import Callable

import numpy as np
import pandas as pd
import shapely

from quakelife.config.decisions import CostSettings
from quakelife.config.events import CorrelationSettings, ScenarioSettings, ShockSettings
from quakelife.config.mesh import MeshSettings
from quakelife.config.sources import FaultSettings, SmoothingSettings
from quakelife.damage.ladder import STATES
from quakelife.errors import InputError, nearest_hint
from quakelife.events.list_earthquakes import plates_of, typed
from quakelife.events.owned import Owned, assets_of, past_tables
from quakelife.events.quakes import Quakes
from quakelife.events.scenarios import Happening, at_place, on_fault, outcomes, total_losses
from quakelife.events.shocks import PEAKS
from quakelife.events.stock import Stock
from quakelife.events.stocks import Stocks
from quakelife.frames import long_table
from quakelife.geo.mesh import Mesh
from quakelife.seeds import random_stream
from quakelife.sources.faults import Fault
from quakelife.sources.named import faults_of
from quakelife.sources.past import GREAT_MAGNITUDE
from quakelife.steps import Progress, Tables, notes_of
from quakelife.units import Floats

_QUANTILES = {"loss_low": 0.05, "median_loss": 0.5, "loss_high": 0.95}


def gather_events(
    earthquakes: Tables,
    pasts: list[Tables],
    damage: Tables,
    piers: list[Tables],
    shelves: list[Tables],
    owned: Owned,
    scenarios: list[ScenarioSettings],
    settings: ShockSettings,
    correlation: CorrelationSettings,
    costs: CostSettings,
    smoothing: SmoothingSettings,
    faults: FaultSettings,
    mesh: MeshSettings,
    seed: int,
    progress: Progress,
    listed: Callable[[pd.DataFrame], list[str]],
    translated: Callable[[str], str],
) -> Tables:
    """``listed`` words the first assets to inspect. ``translated`` is a fault's other name."""
    rows, notes = (
        assets_of(pasts, piers, owned),
        notes_of(earthquakes, *pasts, damage, *piers, *shelves),
    )
    out = past_tables(earthquakes, pasts, rows, [*owned.notes, *notes])
    for line in listed(out["inspect"]):
        progress.say(line)  # the rest of the run may take minutes
    if not scenarios:
        return out
    has_faults = any(each.fault for each in scenarios)
    known = faults_of(faults, Mesh(**mesh.model_dump()))[0] if has_faults else []
    happenings = [_happening(each, known, smoothing, translated) for each in scenarios]
    stocks, advance = Stocks(damage, piers, shelves, settings), progress.tally(2 * len(rows))
    quakes = [Quakes(x.ruptures, x.planes, stocks.shaker.shaking) for x in happenings]
    moves = np.zeros((len(scenarios), len(rows), STATES, STATES))
    median_gal, peaks = np.zeros(moves.shape[:2]), np.zeros((*moves.shape[:2], len(PEAKS)))

    def strike(stock: Stock, conditions: list[Floats]) -> None:
        for number, each in enumerate(quakes):
            found = zip(*outcomes(stock, conditions, each, stocks.shaker), strict=True)
            moves[number, stock.assets], median_gal[number, stock.assets] = found
            whole = each.of(each.table.assign(event=0))
            peaks[number, stock.assets] = stocks.shaker.peaks(whole, stock.sites, np.array([0]))[
                :, 0
            ]
        advance(len(stock))

    portfolio, totals = (
        stocks.portfolio(rows, costs.ratios, correlation, strike, progress.threads),
        [],
    )
    for scenario, each in zip(scenarios, quakes, strict=True):
        totals.append(total_losses(portfolio, each, random_stream(seed, "scenario", scenario.name)))
        advance(len(rows) / len(quakes))
    worse, ratios = np.triu(moves, 1), np.array(costs.ratios)
    by_asset = {
        "worsened_probability": worse.sum(axis=(2, 3)),
        "failed_probability": worse[..., -1].sum(axis=2),
        "expected_loss": np.tensordot(worse, np.maximum(ratios - ratios[:, None], 0), 2)
        * rows["replacement_cost"].to_numpy(),
    }
    axes = {"scenario": [each.name for each in scenarios], "asset": list(rows["asset"])}
    states = {"state": range(1, STATES + 1)}
    out["scenarios"] = long_table(axes | states, probability=moves.sum(axis=2).clip(0, 1))
    shaking = {"median_gal": median_gal} | dict(zip(PEAKS, np.moveaxis(peaks, -1, 0), strict=True))
    out["scenario_assets"] = long_table(axes, **by_asset, **shaking)
    out["scenario_assets"]["shaking_source"] = "estimated"
    out["scenario_totals"] = _totals(axes["scenario"], happenings, by_asset, totals)
    for name in np.array(axes["scenario"])[np.isnan(median_gal).all(axis=1)]:
        out.note(f"The scenario {name} is too far away to shake any asset.", "warning")
    for scenario, happening in zip(scenarios, happenings, strict=True):
        if not scenario.fault and happening.magnitude >= GREAT_MAGNITUDE:
            out.note(_placing_doubt(scenario.name, happening), "warning")
    return out


def _placing_doubt(name: str, happening: Happening) -> str:
    """A great earthquake's hypocentre says little of where its far ends lie."""
    if happening.planes:
        return (
            f"The scenario {name} is laid on the plate around its hypocentre. Near its ends the "
            "shaking depends on which way it runs. Name its fault if you know it."
        )
    return (
        f"The scenario {name} is a great earthquake on no known plane, so its shaking may be out "
        "by a factor of 2 or more. Give it a fault under sources.faults."
    )


def _happening(
    scenario: ScenarioSettings,
    faults: list[Fault],
    smoothing: SmoothingSettings,
    translated: Callable[[str], str],
) -> Happening:
    if scenario.fault:
        return on_fault(
            named_fault(scenario.name, scenario.fault, faults, translated), scenario.magnitude
        )
    place = scenario.model_dump(include={"latitude", "longitude", "depth_km", "magnitude"})
    hypocentre = typed(pd.DataFrame([place]), smoothing)
    hypocentre["tectonic"] = scenario.tectonic or hypocentre["tectonic"]
    return at_place(hypocentre, plates_of(smoothing))


def named_fault(
    scenario: str, name: str, faults: list[Fault], translated: Callable[[str], str]
) -> Fault:
    found = [x for x in faults if name in (x.name, translated(x.name))]
    found = found or [x for x in faults if name.casefold() in x.name.casefold()]
    if len(found) == 1:
        return found[0]
    if found:
        names = "; ".join(x.name for x in found[:8]) + "; ..." * (len(found) > 8)
        raise InputError(f"scenarios, {scenario}: '{name}' may be {names}. Name one in full.")
    hint = nearest_hint(name, [x.name for x in faults]) if faults else ""
    hint = hint if 0 < len(hint) < 200 else "The table sources/faults lists them. Or give a place."
    raise InputError(f"scenarios, {scenario}: the study has no fault '{name}'. {hint}")


def _totals(
    names: list[str], happenings: list[Happening], by_asset: dict[str, Floats], totals: list[Floats]
) -> pd.DataFrame:
    import geopandas

    table = {
        "scenario": names,
        "fault": [each.fault for each in happenings],
        "tectonic": [each.ruptures["tectonic"].iloc[0] for each in happenings],
        "magnitude": [each.magnitude for each in happenings],
        "expected_loss": by_asset["expected_loss"].sum(axis=1),
        **{name: [np.quantile(x, share) for x in totals] for name, share in _QUANTILES.items()},
        "expected_assets_worsened": by_asset["worsened_probability"].sum(axis=1),
        "expected_assets_failed": by_asset["failed_probability"].sum(axis=1),
    }
    outlines = [
        shapely.union_all([plane.outline() for plane in each.planes])
        if each.planes
        else shapely.Point(each.ruptures[["longitude", "latitude"]].iloc[0])
        for each in happenings
    ]
    frame: pd.DataFrame = geopandas.GeoDataFrame(table, geometry=outlines, crs="EPSG:4326")
    return frame
