"""What a sheet says of each whole bridge: its type, its skew, its bearings and its past works."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from quakelife.formats import bridge_types, works_done
from quakelife.formats.sites import choices
from quakelife.formats.tables.grid import distinct
from quakelife.formats.tables.header_units import header_key
from quakelife.formats.tables.numbers import UNKNOWN
from quakelife.formats.tables.table import UserTable
from quakelife.formats.tables.text import name_key, plain
from quakelife.messages import Doubt, Message
from quakelife.units import Floats

_HEADERS = {
    "bridge_type": (
        "type_of_bridge structure_type 橋梁の種類 橋梁形式 橋種 構造形式 上部工形式 上部構造形式 "
        "上部工構造形式 構造上部"
    ),
    "hazus_class": "hazus hwb",
    "skew_deg": "skew skew_angle 斜角",
    "bearings": "bearing bearing_type 支承 支承形式 支承種別",
    "seats": "seat 桁かかり",
    "works_done": "retrofit retrofitted seismic_retrofit 耐震補強 耐震対策 補強内容 対策内容",
    "route": "road 路線名 路線",
    "bridge": "parent_bridge 親橋梁",
}
BRIDGE_COLUMNS = {name: headers.split() for name, headers in _HEADERS.items()}
COMPONENTS = ["bearings", "seats"]
NO_COMPONENT = "none"

_VAGUE_HEADERS = ["type", "形式", "種類"]
_HAZUS_CLASSES = {x: f"HWB{n}" for n in range(1, 29) for x in (f"HWB{n}", f"HWB {n}", str(n))}
# Other words for the shipped designs. The first pattern that is found in a cell counts.
_DESIGN_WORDS = {
    "bearings": {
        "rubber": r"ゴム|免震|タイプb|rubber|elastomer|neoprene|isolat",
        "steel": r"鋼|線支承|支承板|bp|ピン|ローラー|タイプa|steel|rocker|roller|\bpin",
        NO_COMPONENT: r"^(なし|無し?|剛結|integral|monolithic)$",
    },
    # An owner's "no" says that there is no device, and not that there is no seat.
    "seats": {
        "short": r"^(落橋防止)?(なし|無し?)$|^no( restrainers?)?$",
        "restrained": r"^(落橋防止(あり|有り?)?|あり|有り?|yes|restrainers?|extended)$",
    },
}
# Such as 右60°30′. The side makes no difference.
_SKEW = re.compile(
    r"(?:[-+左右lr] ?)?(\d{1,3}(?:[.,]\d+)?) ?"
    r"(?:(?:°|度|deg\w*) ?(?:(\d\d?)['′分].*)?)? ?[左右lr]?"
)
_DITTO = {"〃", "同上", "″", "ditto"}
_SQUARE = ["直橋", "直", "直角", "square", "none"]
# The inventory's code for a skew that varies much from pier to pier, and what we take for it.
_VARIED_SKEW, _TAKEN_AS_DEG = 99, 45.0
_MOST_SKEW_DEG = 89
_MOST_LISTED = 20


def bridge_columns(
    table: UserTable, regions: Sequence[str], designs: Mapping[str, Sequence[str]]
) -> dict[str, Any]:
    """``regions`` are those of the rows' places, and ``designs`` the names of each component's.

    ``nbi_type`` is NaN where the type is blank, and 0 where we do not know it.
    """
    regions = _with_states(table, regions)
    _find_types(table)
    classes = choices(table, "hazus_class", _HAZUS_CLASSES, blank="")
    return {
        "design_region": regions,
        **_types(table, regions),
        "hazus_class": [_HAZUS_CLASSES.get(name, "") for name in classes],
        **_skews(table),
        **{name: _designs(table, name, designs.get(name, [])) for name in COMPONENTS},
        "works_done": works_done.works_by_row(table),
        "route": _routes(table),
        "bridge": table.text("bridge"),
    }


def _routes(table: UserTable) -> list[str]:
    """Names that differ only in spaces, case or width are one route, under the commonest."""
    cells = [x if x.strip("'\" ") else "" for x in _known_text(table, "route")]
    for row in (row for row in range(1, len(cells)) if cells[row] in _DITTO):
        cells[row] = cells[row - 1]
    keys = {cell: name_key(cell) for cell in set(cells)}
    counts = Counter(cells)
    by_key = {keys[cell]: cell for cell in sorted(counts, key=lambda x: (counts[x], x))}
    return [by_key[keys[cell]] for cell in cells]


def _with_states(table: UserTable, regions: Sequence[str]) -> list[str]:
    """The inventory's own state outranks our rough border of California."""
    by_state = [
        state
        and ("california" if state.lower() in ("6", "06", "069", "california") else "elsewhere")
        for state in table.text("nbi_state")
    ]
    return [of_state or region for of_state, region in zip(by_state, regions, strict=True)]


def _find_types(table: UserTable) -> None:
    """A column such as "Type" is the bridges' only if most of its cells name types of bridge."""
    for header in (x for x in table.other_headers if header_key(x) in _VAGUE_HEADERS):
        words = [cell for cell in distinct(table.grid.cells[header])[0] if cell[:1].isalpha()]
        known = [word for word in words if bridge_types.type_named(word, True) is not None]
        if 2 * len(known) > len(words) and not table.has("bridge_type"):
            table.adopt(header, "bridge_type")
            table.note_reading("bridge_type", "bridge_type")


def _types(table: UserTable, regions: Sequence[str]) -> dict[str, Any]:
    # Some lists give the material under one of these headers, and the design under another.
    spellings = set(map(header_key, BRIDGE_COLUMNS["bridge_type"]))
    columns = ["bridge_type", *(x for x in table.other_headers if header_key(x) in spellings)]
    in_words = zip(*(_known_text(table, column) for column in columns), strict=True)
    materials, designs = (_known_text(table, f"nbi_{x}") for x in ("material", "design"))
    type_named, type_of_items = cache(bridge_types.type_named), cache(bridge_types.type_of_items)
    names, codes, sources = [], [], []
    for words, material, design, region in zip(in_words, materials, designs, regions, strict=True):
        name, source = " ".join(filter(None, words)), "items"
        code: float | None = np.nan
        if name:
            code, source = type_named(name, region == "japan"), "name"
        elif material or design:
            name, code = f"{material}, {design}", type_of_items(material, design)
        names.append(name)
        codes.append(bridge_types.OTHER if code is None else code)
        sources.append("unknown" if code is None else source)
    unknown = [name * (source == "unknown") for name, source in zip(names, sources, strict=True)]
    _list_rows(table, unknown, lambda name: Doubt("bridges.unknown_type", name=name))
    return {"bridge_type": names, "nbi_type": np.array(codes, float), "nbi_type_from": sources}


def _known_text(table: UserTable, column: str) -> list[str]:
    return ["" if plain(cell).lower() in UNKNOWN else cell for cell in table.text(column)]


def _list_rows(table: UserTable, words: list[str], message: Callable[[str], Message]) -> None:
    """A note for each word that is not blank, with its rows."""
    rows = pd.Series(range(len(words))).groupby(words, sort=False).indices
    listed = [(str(word), list(map(int, own))) for word, own in rows.items() if word]
    for word, own in listed[:_MOST_LISTED]:
        table.note_rows(own, message(word[:60]))
    if rest := sorted(row for _, own in listed[_MOST_LISTED:] for row in own):
        table.note_rows(rest, Doubt("bridges.more_unknown", count=len(listed) - _MOST_LISTED))


def _skews(table: UserTable) -> dict[str, Floats]:
    """From the square. Japan's 斜角 is from the bridge's axis, so that 90° is no skew."""
    if is_from_axis := "斜角" in table.header("skew_deg"):
        table.note(Message("bridges.skew_from_axis", header=table.header("skew_deg")))
    cells = _known_text(table, "skew_deg")
    deg_per_unit = table.number_style("skew_deg", 0, 180).factor
    by_cell = {x: _skew_deg(plain(x).lower(), deg_per_unit, is_from_axis) for x in set(cells)}
    skew_deg = np.array([by_cell[cell] for cell in cells], float)
    is_varied = (skew_deg == _VARIED_SKEW) & (not is_from_axis)
    if is_varied.any():
        table.note_rows(is_varied, Doubt("bridges.skew_varies", taken=_TAKEN_AS_DEG))
    is_unknown = ~(skew_deg <= _MOST_SKEW_DEG) & ~is_varied
    unknown = [cell * bool(is_so) for cell, is_so in zip(cells, is_unknown, strict=True)]
    _list_rows(table, unknown, lambda name: Doubt("bridges.unknown_skew", name=name))
    skew_deg[is_unknown], skew_deg[is_varied] = np.nan, _TAKEN_AS_DEG
    return {"skew_deg": skew_deg, "skew_varies": is_varied}


def _skew_deg(cell: str, deg_per_unit: float, is_from_axis: bool) -> float:
    if not (found := _SKEW.fullmatch(cell)):
        return 0.0 if cell in _SQUARE else np.nan
    angle_deg = deg_per_unit * float(found[1].replace(",", ".")) + int(found[2] or 0) / 60
    return abs(90 - angle_deg) if is_from_axis else angle_deg


def _designs(table: UserTable, component: str, names: Sequence[str]) -> list[str]:
    """A word that we do not know is listed, and counts as a blank."""
    known = [*names, NO_COMPONENT]
    by_name = {plain(name).casefold(): name for name in known}
    patterns = {name: words for name, words in _DESIGN_WORDS[component].items() if name in known}

    def design_of(word: str) -> str:
        described = (name for name, pattern in patterns.items() if re.search(pattern, word))
        return by_name.get(word) or next(described, "")

    cells = table.text(component)  # "none" is a design here, and no blank
    designs = {cell: design_of(plain(cell).casefold()) for cell in set(cells)}
    is_known = {cell: bool(x) or plain(cell).lower() in UNKNOWN for cell, x in designs.items()}
    _list_rows(
        table,
        [cell * (not is_known[cell]) for cell in cells],
        lambda name: Doubt("bridges.unknown_design", name=name, component=component, known=known),
    )
    return [designs[cell] for cell in cells]
