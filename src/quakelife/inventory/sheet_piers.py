"""From the values in a row of the asset sheet to what a structure file would hold."""

from collections.abc import Mapping
from copy import deepcopy
from typing import Any

from quakelife.config.structures import SheetStructure
from quakelife.errors import InputError
from quakelife.structure import typical

Entry = dict[str, Any]

_ROUND, _OBLONG = ["diameter_m"], ["width_m", "depth_m", "bars_per_side"]
_BARS = ["bar_diameter_mm", "bars_per_layer", "layers", "cover_m", "hoop_ratio", "hoop_spacing_m"]
_IN_PARTS = {
    "concrete_strength_mpa": ("concrete", "strength_mpa"),
    "steel_yield_strength_mpa": ("steel", "yield_strength_mpa"),
    "jacket_thickness_mm": ("jacket", "thickness_mm"),
}
MATERIALS = list(_IN_PARTS)[:2]


def check_shape(own: Mapping[str, float]) -> None:
    if "diameter_m" in own and (other := [name for name in _OBLONG if own.get(name)]):
        raise InputError(f"a pier with a diameter_m is round, and has no {other[0]}. Blank one")


def values_in(entry: Entry, own: Mapping[str, float | str]) -> dict[str, float]:
    """What a file has for the sheet's columns, less what does not suit a row's own shape."""
    if not entry.get("pier"):
        kind = "a set of fragility curves" if entry.get("fragility") else "a skeleton"
        raise InputError(
            f"its structure is {kind}, which has no {next(iter(own))}. Name a pier, or blank "
            "one of the two"
        )
    pier = entry["pier"]
    flat = {**pier, **(pier.get("circle") or pier.get("rectangle") or {})}
    flat |= {name: (pier.get(part) or {}).get(key) for name, (part, key) in _IN_PARTS.items()}
    unsuited = _OBLONG if "diameter_m" in own else _ROUND if own.keys() & _OBLONG[:2] else []
    if any(name in flat for name in unsuited):
        unsuited = [*unsuited, "bars_per_layer", "layers"]
    names = ["height_m", "girder_mass_t", *_ROUND, *_OBLONG, *_BARS, *_IN_PARTS]
    return {x: float(flat[x]) for x in names if flat.get(x) is not None and x not in unsuited}


def typical_structure(
    known: Mapping[str, float], era: typical.Values, guess_dispersion: float = 0.0
) -> SheetStructure:
    """An era's pier, under one of its typical spans unless the girder's mass is known."""
    values = typical.completed(known, era, typical.deck_m2({}, era, None)[0])
    entry = with_values({}, values)
    return SheetStructure(stem="", values=entry, guess_dispersion=guess_dispersion)


def with_values(entry: Entry, values: Mapping[str, float]) -> Entry:
    """A file's content with these values in place of its own. With no file, it is a drawing's."""
    entry = deepcopy(entry)
    pier = entry.setdefault("pier", {"strengths": "specified", "foundation": "flexible"})
    section = {**(pier.pop("circle", None) or {}), **(pier.pop("rectangle", None) or {})}
    kind, sides = ("circle", _ROUND) if "diameter_m" in values else ("rectangle", _OBLONG)
    pier[kind] = {key: value for key, value in section.items() if key not in (*_ROUND, *_OBLONG)}
    pier[kind] |= {name: values[name] for name in (*sides, *_BARS) if name in values}
    pier |= {name: values[name] for name in ("height_m", "girder_mass_t")}
    for name, (part, key) in _IN_PARTS.items():
        if name in values:
            pier[part] = {**(pier.get(part) or {}), key: values[name]}
    if not values.get("jacket_thickness_mm"):
        pier.pop("jacket", None)
    return entry
