"""Take one part's assets through the catalog's earthquakes."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from quakelife.config.events import ShockSettings
from quakelife.damage.ladder import STATE_COLUMNS
from quakelife.damage.vulnerabilities import Vulnerabilities
from quakelife.errors import InputError
from quakelife.events.asset_groups import AssetGroup, asset_groups, earthquake_shaking
from quakelife.events.conditions import summary
from quakelife.events.measured import Reading, event_of
from quakelife.events.past import AssetHistory, Past, PastEarthquakes, pasts
from quakelife.events.quakes import Quakes
from quakelife.events.shocks import PEAKS
from quakelife.geo.sphere import positions_km
from quakelife.hazard.ground_motion_model import GroundMotionModel
from quakelife.inventory.assets import Assets
from quakelife.measures import PGA, Measure
from quakelife.messages import Message
from quakelife.sources.fault_tables import planes_from_table
from quakelife.steps import Note, Progress, Tables
from quakelife.times import describe_time
from quakelife.units import Flags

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
    assets: Assets,
    vulnerabilities: Vulnerabilities,
    settings: ShockSettings,
    progress: Progress,
) -> Tables:
    """A part whose piers have errors gives no tables. The steps that gather the parts list them."""
    if len(vulnerabilities.errors):
        return Tables()
    out, shaking = Tables(), earthquake_shaking(settings.laws, settings.fallbacks)
    rows = assets.rows.drop(columns="status").merge(assets.sites.drop(columns="origin"))
    events, names = earthquakes["events"], list(rows["asset"])
    catalog = _past_earthquakes(out, earthquakes, rows, shaking.model)
    readings = _matched(assets.readings, rows, events)
    histories = [
        AssetHistory(state, None if np.isnan(year) else year, readings[asset])
        for asset, state, year in zip(names, rows["initial_state"], rows["from_year"], strict=True)
    ]

    results, ratios, shocks, on_asset = {}, {}, [], progress.bar(len(rows))
    for group in asset_groups(rows, vulnerabilities, settings):
        for past in pasts(group, [histories[asset] for asset in group.assets], catalog, shaking):
            is_measured = np.isin(past.events, list(past.reading_ratios))
            ratios[past.asset] = past.reading_ratios
            results[past.asset] = _row(group, past, is_measured)
            shocks += _chief_shocks(names[past.asset], past, is_measured)
            on_asset(len(results))
    for asset, history in enumerate(histories):
        out.notes += _reading_notes(names[asset], history, ratios[asset], events, catalog)
    rows = rows.join(pd.DataFrame.from_dict(results, "index"))
    out["conditions"] = rows[["asset", "condition"]]
    out["assets"] = rows.drop(columns="condition")
    out["shocks"] = pd.DataFrame(shocks, columns=list(_SHOCK)).astype(_SHOCK)
    return out


def _past_earthquakes(
    out: Tables, earthquakes: Tables, rows: pd.DataFrame, model: GroundMotionModel
) -> PastEarthquakes:
    """Those since the first of these assets' replays begins."""
    period, quakes = earthquakes["period"].iloc[0], catalog_quakes(earthquakes, model)
    years = earthquakes["events"]["decimal_year"].to_numpy()
    first_year = rows["from_year"].fillna(period["recent_year"]).min()
    quakes = _with_laws(
        out, quakes.of(quakes.table[years[quakes.event] >= first_year]), model, rows
    )
    return PastEarthquakes(years, quakes, period["recent_year"], period["present_year"])


def _chief_shocks(asset: str, past: Past, is_measured: Flags) -> list[tuple[Any, ...]]:
    """Rows of the table ``shocks``, with the most damaging first."""
    order = np.argsort(-past.gains, kind="stable")
    gain_before = np.cumsum(past.gains[order]) - past.gains[order]
    listed = order[gain_before < _LISTED_SHARE * past.gains.sum()]
    return [
        (asset, past.events[n], past.gains[n], past.median_gal[n], *past.peaks[n], is_measured[n])
        for n in listed
    ]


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
        out.note(Message("events.no_law", kind=Message(f"events.{tectonic}")), "warning")
    return quakes.of(quakes.table[has_law])


def _reading_notes(
    asset: str,
    history: AssetHistory,
    ratios: Mapping[int, float],
    events: pd.DataFrame,
    catalog: PastEarthquakes,
) -> Iterator[Note]:
    """What became of each of an asset's readings. ``ratios`` has those that the replay used."""
    for event in sorted({reading.event for reading in history.readings}):
        values, year = {"asset": asset, "earthquake": _name(events, event)}, catalog.years[event]
        if event in ratios:
            yield Note(Message("events.reading_used", **values))
            if not 1 / _UNLIKELY_RATIO <= ratios[event] <= _UNLIKELY_RATIO:
                yield Note(
                    Message("events.reading_unlikely", **values, ratio=ratios[event]), "warning"
                )
        elif history.year is None and year < catalog.recent_year:
            yield Note(Message("events.reading_undated", **values), "warning")
        elif history.year is not None and year < history.year:
            yield Note(Message("events.reading_too_early", **values), "warning")
        else:
            yield Note(Message("events.reading_out_of_reach", **values), "warning")


def _name(events: pd.DataFrame, event: int) -> Message:
    time = describe_time(events.iloc[event])
    return Message("events.earthquake", magnitude=events["magnitude"][event], time=time)


def _row(group: AssetGroup, past: Past, is_measured: Flags) -> dict[str, Any]:
    *states, index = summary(group.ladder, past.present.condition)
    worse, chief = np.triu(past.recent_moves, 1), past.chief_recent
    peaks = np.full(len(PEAKS), np.nan) if chief is None else past.peaks[chief]
    return {
        "measure": group.measure.name,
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
    readings: pd.DataFrame, assets: pd.DataFrame, events: pd.DataFrame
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
        measure = Measure.named(row["measure"])
        found[row["asset"]].append(Reading(event, measure, row["level"], row["half_width"]))
    return found
