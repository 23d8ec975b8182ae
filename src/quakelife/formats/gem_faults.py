"""The attributes of GEM's Global Active Faults, turned into ours.

Its numbers are written as (best, least, most). Most of its faults lack some that we need.
"""

import math
import re
from collections import Counter
from typing import Any

from quakelife.formats.fault_values import RATES
from quakelife.formats.tables.table import UserTable

# Each of its numbers that is one of ours.
_SAME = {
    "average_dip": "dip_deg",
    "average_rake": "rake_deg",
    "upper_seis_depth": "upper_depth_km",
    "lower_seis_depth": "lower_depth_km",
}
_VERTICAL_RATES = ("vert_slip_rate", "vert_sep_rate")
NUMBERS = [
    *_SAME,
    *("net_slip_rate", "strike_slip_rate", "dip_slip_rate", "shortening_rate", *_VERTICAL_RATES),
]
WORDS = ["slip_type", "fs_name", "catalog_id"]

_RANGE = re.compile(r"[(\[]?([^,]*),([^,]*),([^,]*?)[)\]]|[(\[]([^,]*),?[)\]]")
_USUAL_DEPTHS_KM = {"upper_depth_km": 0.0, "lower_depth_km": 15.0}
_REVERSE_DIP_DEG, _NORMAL_DIP_DEG = 45.0, 60.0
# On a steeper plane, a little shortening would stand for any amount of slip.
_STEEPEST_FOR_SHORTENING_DEG = 80.0
_RAKES_DEG = {
    "reverse|thrust|逆": 90,
    "normal|正": -90,
    "dextral|right|右": 180,
    "sinistral|left|左|^strike": 0,
}


def has_attributes(table: UserTable) -> bool:
    return any(map(table.has, NUMBERS))


def is_database(table: UserTable) -> bool:
    """Whether this is GEM's own file or a cut of it, which is not the user's to mend."""
    return has_attributes(table) and table.has("catalog_id")


def range_parts(cell: str) -> list[str] | None:
    """The best, the least and the most of ``(50,40,60)`` or ``(50,,)``, if the cell is such."""
    if not (found := _RANGE.fullmatch(cell)):
        return None
    return [found[4], "", ""] if found[4] is not None else list(found.groups()[:3])


def names_of(table: UserTable) -> list[str]:
    """A fault takes its zone's name or its id if it has none, and adds its id to a shared one."""
    ids = [
        x or f"feature {line}"
        for x, line in zip(table.text("catalog_id"), table.lines, strict=True)
    ]
    given = zip(table.text("name"), table.text("fs_name"), ids, strict=True)
    names = [(name or zone or own)[:150] for name, zone, own in given]
    for marks in (ids, table.lines):
        counts = Counter(names)
        names = [f"{x} ({y})" if counts[x] > 1 else x for x, y in zip(names, marks, strict=True)]
    return names


def rake_of(slip_type: str) -> float | None:
    """Of two senses, as in Dextral-Reverse, the first counts twice."""
    found = ((re.search(words, slip_type), rake) for words, rake in _RAKES_DEG.items())
    rakes = [math.radians(x) for _, x in sorted((at.start(), rake) for at, rake in found if at)]
    if not rakes:
        return None
    senses = [rakes[0], *rakes[:2]]
    return round(math.degrees(math.atan2(sum(map(math.sin, senses)), sum(map(math.cos, senses)))))


def is_outranked(column: str, given: dict[str, Any]) -> bool:
    """Whether this is an attribute of GEM's, and a property of ours stands for it."""
    ours = [_SAME[column]] if column in _SAME else RATES
    return column in NUMBERS and not given.keys().isdisjoint(ours)


def in_our_names(given: dict[str, Any]) -> dict[str, Any]:
    found = {ours: given[theirs] for theirs, ours in _SAME.items() if theirs in given}
    if "subduction" in given.get("slip_type", ""):
        found["tectonic"] = "interface"
    return found | given


def why_left_out(given: dict[str, Any]) -> str | None:
    """The key of the message, for an entry that is no source of a kind that we can model."""
    if re.search("ridge|anticline|syncline", given.get("slip_type", "")):
        return "faults.ridges_and_folds"
    if given.get("tectonic") == "interface" and not given.keys() >= {"dip_deg", "lower_depth_km"}:
        return "faults.shapeless_subduction"
    return None


def usual_shape(rake_deg: float, has_side: bool) -> dict[str, float]:
    """What is taken where a value is lacking. With no side to dip to, a fault is upright."""
    upward = math.sin(math.radians(rake_deg)) * has_side
    dip_deg = _REVERSE_DIP_DEG if upward > 0.5 else _NORMAL_DIP_DEG if upward < -0.5 else 90.0
    return {"dip_deg": dip_deg, **_USUAL_DEPTHS_KM}


def slip_rate_mm_yr(given: dict[str, Any]) -> float:
    """The net rate, or else the sum of its components along the strike and down the dip."""
    if "net_slip_rate" in given:
        return float(abs(given["net_slip_rate"]))
    down_dip, dip_deg = given.get("dip_slip_rate", 0), given["dip_deg"]
    dip = math.radians(dip_deg)
    vertical = next((given[name] for name in _VERTICAL_RATES if given.get(name)), 0)
    if not down_dip and vertical and 0 < dip_deg <= 90:
        down_dip = vertical / math.sin(dip)
    if not down_dip and 0 < dip_deg <= _STEEPEST_FOR_SHORTENING_DEG:
        down_dip = given.get("shortening_rate", 0) / math.cos(dip)
    return math.hypot(given.get("strike_slip_rate", 0), down_dip)
