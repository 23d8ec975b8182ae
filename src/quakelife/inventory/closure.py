"""The cost of a day's closure of each row, from its own figure or from its traffic."""

import numpy as np
import pandas as pd

from quakelife.config.closure import SHIPPED_CLASSES, ClosureSettings
from quakelife.formats.currencies import exchange_rate
from quakelife.formats.tables.table import UserTable
from quakelife.inventory.assets import ASSESSED
from quakelife.messages import Doubt

_MOST_VALUES_A_DAY = 10
_DETOUR = ["traffic_per_day", "detour_km"]
# Placeholders, of the order that is recalled from Japan's appraisals of roads.
_YEN_PER_VEHICLE_KM, _YEN_PER_VEHICLE_HOUR = 25, 2700


def with_closure_costs(
    table: UserTable, rows: pd.DataFrame, settings: ClosureSettings, cost_level: float
) -> pd.DataFrame:
    """``closure_cost_per_day`` stays blank where closure is not priced. It is before importance.

    ``cost_level`` puts million yen into a currency that we do not know.
    """
    lacks_cost = rows["closure_cost_per_day"].isna() & (rows["status"] == ASSESSED)
    _note_classes(table, rows, settings)
    is_doubtful = rows["closure_cost_per_day"] > _MOST_VALUES_A_DAY * rows["replacement_cost"]
    if is_doubtful.any():
        table.note_rows(is_doubtful.to_numpy(), Doubt("closure.too_dear", times=_MOST_VALUES_A_DAY))
    if not (settings.every_asset or rows[[*_DETOUR, "importance"]].notna().any(axis=None)):
        if rows["closure_cost_per_day"].notna().any() and lacks_cost.any():
            table.note_rows(lacks_cost.to_numpy(), Doubt("closure.unpriced"))
        return rows
    if not lacks_cost.any():
        return rows

    rows = rows.copy()
    shortness = (rows["length_m"] / (settings.short_bridge_m or np.nan)).clip(upper=1).fillna(1)
    for column, share in zip(_DETOUR, [1, shortness], strict=True):
        if (is_blank := lacks_cost & rows[column].isna()).any():
            value = getattr(settings, column)
            rows[column] = rows[column].mask(is_blank, value * share)
            rows.loc[is_blank, "assumed"] = (rows["assumed"] + f", {column}").str.lstrip(", ")
            table.note(Doubt(f"closure.{column}", count=is_blank.sum(), value=value))
    per_vehicle_km = _cost_per_vehicle_km(table, rows["currency"].iloc[0], settings, cost_level)
    by_detour = rows["traffic_per_day"] * rows["detour_km"] * per_vehicle_km
    rows.loc[lacks_cost, "closure_cost_per_day"] = by_detour
    return rows


def _cost_per_vehicle_km(
    table: UserTable, currency: str, settings: ClosureSettings, cost_level: float
) -> float:
    """Of running and of time together."""
    rate = exchange_rate("yen", currency)
    a_yen = rate or cost_level / 1e6
    running, time = settings.cost_per_vehicle_km, settings.cost_per_vehicle_hour
    has_placeholder = running is None or time is None
    running = _YEN_PER_VEHICLE_KM * a_yen if running is None else running
    time = _YEN_PER_VEHICLE_HOUR * a_yen if time is None else time
    cost = running + time / settings.detour_speed_km_h
    if has_placeholder:
        key = "closure.unit_costs" if rate else "closure.unit_costs_scaled"
        table.note(Doubt(key, cost=cost, yen=cost / a_yen if a_yen else 0))
    return cost


def _note_classes(table: UserTable, rows: pd.DataFrame, settings: ClosureSettings) -> None:
    used = [name for name in rows["importance_class"].unique() if name]
    if shipped := [name for name in used if settings.classes[name] == SHIPPED_CLASSES.get(name)]:
        table.note(Doubt("closure.placeholder_weights", names=shipped))
    is_own = {name: x != SHIPPED_CLASSES.get(name) for name, x in settings.classes.items()}
    if unused := [name for name in settings.classes if is_own[name] and name not in used]:
        table.note(Doubt("closure.unused_classes", names=unused))
