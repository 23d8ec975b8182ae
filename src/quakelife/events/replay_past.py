"""Take one part's assets through the catalog's earthquakes."""

from collections import defaultdict
from typing import Any

import numpy as np
import pandas as pd

from quakelife.config.events import ShockSettings
from quakelife.damage.ladder import STATE_COLUMNS
from quakelife.errors import InputError
from quakelife.events.measured import Reading, event_of
from quakelife.events.past import AssetHistory, Past, PastEarthquakes, pasts
from quakelife.events.quakes import Quakes
from quakelife.events.shocks import PEAKS
from quakelife.events.stock import Stock, summary
from quakelife.events.stocks import Stocks
from quakelife.geo.sphere import positions_km
from quakelife.hazard.ground_motion_model import GroundMotionModel
from quakelife.measures import PGA, Measure
from quakelife.sources.fault_tables import planes_from_table
from quakelife.steps import Progress, Tables
from quakelife.times import describe_time

# The earthquakes that are listed make up this share of an asset's damage.
_LISTED_SHARE = 0.99
_UNLIKELY_RATIO = 12
_SHOCK: dict[str, Any] = {
    "asset": "str",
    "event": int,
    "expected_damage_gain": float,
    "median_gal": float,
    **dict.fromkeys(PEAKS, float),
    "measured": bool,
}


def replay_past(
    earthquakes: Tables,
    damage: Tables,
    piers: list[Tables],
    shelves: list[Tables],
    name: str,
    assets: dict[str, list[Any]],
    readings: dict[str, list[Any]],
    settings: ShockSettings,
    progress: Progress,
) -> Tables:
    if any("faults" in part for part in piers):
        return Tables()
    out, rows, stocks = Tables(), pd.DataFrame(assets), Stocks(damage, piers, shelves, settings)
    events, period = earthquakes["events"], earthquakes["period"].iloc[0]
    quakes, years = (
        catalog_quakes(earthquakes, stocks.shaker.shaking),
        events["decimal_year"].to_numpy(),
    )
    since = (
        years[quakes.event] >= rows["from_year"].astype(float).fillna(period["recent_year"]).min()
    )
    quakes = _with_laws(out, quakes.of(quakes.table[since]), stocks.shaker.shaking, rows)
    catalog = PastEarthquakes(years, quakes, period["recent_year"], period["present_year"])
    measured = _matched(out, pd.DataFrame(readings), rows, events)
    known = zip(assets["asset"], assets["initial_state"], assets["from_year"], strict=True)
    histories = [AssetHistory(state, year, measured[asset]) for asset, state, year in known]
    found, shocks, on_progress = {}, [], progress.bar(len(rows))
    for stock in stocks.of(name, rows):
        for past in pasts(stock, [histories[x] for x in stock.assets], catalog, stocks.shaker):
            is_measured = np.isin(past.events, [x.event for x in histories[past.asset].readings])
            found[past.asset] = _row(stock, past, is_measured)
            _doubt_readings(out, assets["asset"][past.asset], past, events)
            order = np.argsort(-past.gains, kind="stable")
            before = np.cumsum(past.gains[order]) - past.gains[order]
            for each in order[before < _LISTED_SHARE * past.gains.sum()]:
                values = (
                    past.events[each],
                    past.gains[each],
                    past.median_gal[each],
                    *past.peaks[each],
                )
                shocks.append((assets["asset"][past.asset], *values, is_measured[each]))
            on_progress(len(found))
    rows = rows.astype({"from_year": float}).join(pd.DataFrame.from_dict(found, "index"))
    out["assets"] = rows.assign(part=name)
    out["shocks"] = pd.DataFrame(shocks, columns=list(_SHOCK)).astype(_SHOCK).assign(part=name)
    return out


def catalog_quakes(earthquakes: Tables, shaking: GroundMotionModel) -> Quakes:
    has_planes = "planes" in earthquakes
    planes = planes_from_table(earthquakes["planes"]) if has_planes else []
    return Quakes(earthquakes["ruptures"], planes, shaking)


def _with_laws(
    out: Tables, quakes: Quakes, shaking: GroundMotionModel, sites: pd.DataFrame
) -> Quakes:
    """A study whose sources lack a kind of earthquake need have no law for it."""
    tectonics = quakes.table["tectonic"]
    has_law = tectonics.isin([x for x in tectonics.unique() if shaking.shares(PGA, x)])
    positions = positions_km(sites["latitude"], sites["longitude"])
    near = quakes.of(quakes.table[~has_law]).near(positions, shaking.max_distance_km)
    for tectonic in sorted(set(tectonics[~has_law].iloc[near])):
        out.note(
            f"No law of the study covers {tectonic} earthquakes, so the catalog's are left out of "
            "the assets' past and of what to inspect. Add a law that does to hazard.model.",
            "warning",
        )
    return quakes.of(quakes.table[has_law])


def _doubt_readings(out: Tables, asset: str, past: Past, events: pd.DataFrame) -> None:
    for event, ratio in sorted(past.reading_ratios.items()):
        if not 1 / _UNLIKELY_RATIO <= ratio <= _UNLIKELY_RATIO:
            out.note(
                f"The reading at {asset} for the {_name(events, event)} is "
                f"{ratio:.2g} times the estimate. Check its unit and its date.",
                "warning",
            )


def _name(events: pd.DataFrame, event: int) -> str:
    return f"M{events['magnitude'][event]:.1f} of {describe_time(events.iloc[event])} UTC"


def _row(stock: Stock, past: Past, is_measured: np.ndarray) -> dict[str, Any]:
    *states, index = summary(stock.ladder, past.present.condition)
    worse, chief = np.triu(past.recent_moves, 1), past.chief_recent
    peaks = np.full(len(PEAKS), np.nan) if chief is None else past.peaks[chief]
    return {
        "measure": stock.measure.name,
        "condition": past.present.condition.ravel(),
        **dict(zip(STATE_COLUMNS, np.clip(np.round(states, 12), 0, 1), strict=True)),
        "likeliest_state": int(np.argmax(states)) + 1,
        "expected_damage_index": index,
        "survival_probability": past.present.survival,
        "earlier_survival": past.earlier_survival,
        "state_before": int(past.recent_moves.sum(axis=1).argmax()) + 1,
        "worsened_probability": min(worse.sum(), 1),
        "failed_probability": min(worse[:, -1].sum(), 1),
        "event": -1 if chief is None else past.events[chief],
        "median_gal": np.nan if chief is None else past.median_gal[chief],
        **dict(zip(PEAKS, peaks, strict=True)),
        "measured": chief is not None and bool(is_measured[chief]),
    }


def _matched(
    out: Tables, readings: pd.DataFrame, assets: pd.DataFrame, events: pd.DataFrame
) -> dict[str, list[Reading]]:
    """Each asset's readings, with the earthquake that each is of."""
    found, origins = defaultdict(list), dict[tuple[str, int, str], str]()
    for row in readings.merge(assets).to_dict("records") if len(readings) else []:
        event = event_of(events, row["day"], row["half_days"], row["latitude"], row["longitude"])
        if event is None:
            raise InputError(
                f"{row['origin']}: the catalog has no earthquake near {row['asset']} at that time. "
                "Update the catalog, check the date and its zone, or lower events.min_magnitude."
            )
        name = _name(events, event)
        earlier = origins.setdefault((row["asset"], event, row["measure"]), row["origin"])
        if earlier != row["origin"]:
            raise InputError(
                f"{row['origin']}: an earlier row also gives {row['measure']} at {row['asset']} "
                f"for the {name}. Keep one, or tell two earthquakes apart in a column time (JST)."
            )
        out.note(f"The shaking that was measured at {row['asset']} is taken as that of the {name}.")
        measure = Measure.named(row["measure"])
        found[row["asset"]].append(Reading(event, measure, row["level"], row["half_width"]))
    return found
