"""What it costs an owner that a bridge is closed."""

import re
from typing import Annotated

from pydantic import Field, field_validator

from quakelife.config.base import Section
from quakelife.formats.limits import MAX_WEIGHT

# The United States' inventory codes a dead end as a detour of 199 km, which is 20 times our usual
# one. So that is the weight of an only link.
SHIPPED_CLASSES = {
    **{"緊急輸送道路": 3.0, "緊急輸送路": 3.0, "重要物流道路": 3.0, "離島架橋": 20.0},
    **{"emergency route": 3.0, "only link": 20.0},
    **{"high": 3.0, "medium": 2.0, "low": 1.0, "高": 3.0, "中": 2.0, "低": 1.0, "marked": 3.0},
}


class ClosureSettings(Section):
    """The cost of a day's closure, where the sheet gives none. All defaults are placeholders."""

    every_asset: bool = False
    """Price closure even in a sheet that has no column of traffic, detours or importance."""
    cost_per_vehicle_km: float | None = Field(None, ge=0)
    """Of running a vehicle, in the currency of replacement_cost. Null is 25 yen."""
    cost_per_vehicle_hour: float | None = Field(None, ge=0)
    """Of its people's and its goods' time, likewise. Null is 2,700 yen."""
    detour_speed_km_h: float = Field(40, ge=1, le=200)
    """The mean speed on a detour."""
    traffic_per_day: float = Field(3000, ge=0, le=2_000_000)
    """The vehicles a day of a row that gives none."""
    detour_km: float = Field(10, ge=0, le=5000)
    """The added distance of a row that gives none."""
    short_bridge_m: float = Field(50, ge=0, le=1000)
    """A shorter bridge takes less of that, in proportion: a temporary road soon crosses its gap."""
    classes: dict[str, Annotated[float, Field(ge=0, le=MAX_WEIGHT)]] = Field(
        SHIPPED_CLASSES, max_length=200
    )
    """The weight of each class of importance, by a cell's word or by the header over a mark."""

    @field_validator("classes")
    @classmethod
    def _beside_the_shipped(cls, classes: dict[str, float]) -> dict[str, float]:
        """An owner's Emergency Route takes the place of our emergency route."""
        ours = {re.sub(r"[\W_]", "", name): name for name in SHIPPED_CLASSES}
        spelt = {name: re.sub(r"[\W_]", "", name.casefold()) for name in classes}
        return SHIPPED_CLASSES | {ours.get(spelt[x], x): weight for x, weight in classes.items()}
