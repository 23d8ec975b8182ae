"""The national inventories of the United States and Japan, as they are downloaded.

Their headers are other spellings of a sheet's own, and `make_plain` undoes their conventions.
"""

import re

import numpy as np
import pyarrow as pa

from quakelife.formats.closure_columns import DEAD_END_KM
from quakelife.formats.tables.grid import as_cells, map_text
from quakelife.formats.tables.header_units import header_key
from quakelife.formats.tables.table import UserTable
from quakelife.messages import Message

_M2_PER_SQUARE_FOOT = 0.3048**2
# For each of our columns: the header in FHWA's delimited file, and that in InfoBridge's export.
_OF_THE_US = {
    "name": ["structure_number_008", "8 - Structure Number"],
    "latitude": ["16 - Latitude"],
    "longitude": ["17 - Longitude"],
    "year_built": ["year_built_027", "27 - Year Built"],
    "length_m": ["structure_len_mt_049", "49 - Structure Length"],
    "deck_width_m": ["deck_width_mt_052", "52 - Deck Width, Out-to-Out"],
    "max_span_m": ["max_span_len_mt_048", "48 - Length of Maximum Span"],
    "spans": ["main_unit_spans_045", "45 - Number of Spans in Main Unit"],
    "skew_deg": ["degrees_skew_034", "34 - Skew Angle"],
    "route": ["facility_carried_007", "7 - Facility Carried By Structure"],
    "traffic_per_day": ["adt_029", "29 - Average Daily Traffic"],
    "detour_km": ["detour_kilos_019", "19 - Bypass or Detour Length", "19 - Bypass, Detour Length"],
    "nbi_state": ["state_code_001", "1 - State Code", "1 - State Name"],
    "nbi_material": ["structure_kind_043a", "43A - Main Span Material", "nbi_43a_material"],
    "nbi_design": ["structure_type_043b", "43B - Main Span Design", "nbi_43b_design"],
}
# The fields of MLIT's database of inspections, which programs join with a point or an underscore.
_OF_JAPAN = {
    "name": "syogen.shisetsu.meisyou",
    "id": "shisetsu_bangou",
    "latitude": "syogen.ichi.ido",
    "longitude": "syogen.ichi.keido",
    "year_built": "syogen.kasetsu_nendo",
    "length_m": "syogen.kyouchou",
    "deck_width_m": "syogen.fukuin",
    "bridge_type": "syogen.kouzou_keishiki.joubu",
    "route": "syogen.rosen.meisyou",
}
NATIONAL_HEADERS = {name: [*headers] for name, headers in _OF_THE_US.items()}
for _name, _field in _OF_JAPAN.items():
    NATIONAL_HEADERS.setdefault(_name, []).extend([_field, f"meta_RSDB:{_field}"])

_NATIONAL_NAMES = set(map(header_key, NATIONAL_HEADERS["name"]))
_ZERO_IF_UNKNOWN = ["length_m", "deck_width_m", "max_span_m", "spans"]
_PLACE_IN_AN_ID = re.compile(r"\(?(\d\d\.\d+), ?(\d{3}\.\d+)\)?")


def is_national(table: UserTable) -> bool:
    return not _NATIONAL_NAMES.isdisjoint(map(header_key, table.grid.headers.values()))


def make_plain(table: UserTable) -> None:
    """Change a national inventory, in place, into what an owner's own sheet would hold."""
    _leave_out_routes_below(table)
    for column in filter(table.has, _ZERO_IF_UNKNOWN):
        table.grid.cells[column] = map_text(table.grid.cells[column], _blank_if_zero)
    _cap_detours(table)
    _count_approach_spans(table)
    _width_from_area(table)
    _place_from_id(table)
    if not table.has("id"):  # a name may be in two towns, and a number in two states
        for header in filter(None, [_other(table, "(metarsdb)?shisetsuid"), "nbi_state"]):
            if table.has(header) and not table.has("id"):
                _add(table, "id", table.header(header), table.text(header))
                table.used.add("id")


def _other(table: UserTable, pattern: str) -> str | None:
    return next((x for x in table.other_headers if re.fullmatch(pattern, header_key(x))), None)


def _add(table: UserTable, column: str, header: str, cells: list[str]) -> None:
    table.grid.cells[column], table.grid.headers[column] = as_cells(cells), header


def _blank_if_zero(cell: str) -> str:
    return "" if re.fullmatch(r"0*[.,]?0*", cell) else cell


def _leave_out_routes_below(table: UserTable) -> None:
    """FHWA's file of all records repeats a bridge for each route that passes under it."""
    if not (header := _other(table, "recordtype005a")):
        return
    is_below = np.array([bool(re.fullmatch("[2A-Z]", x)) for x in table.text(header)], bool)
    if is_below.any():
        table.note_rows(is_below, Message("bridges.routes_below"))
        grid, is_kept = table.grid, pa.array(~is_below)
        grid.cells = {name: cells.filter(is_kept) for name, cells in grid.cells.items()}
        grid.sharing = {name: counts[~is_below] for name, counts in grid.sharing.items()}
        grid.lines = grid.lines[~is_below]


def _cap_detours(table: UserTable) -> None:
    if table.has("detour_km"):
        detour_km = table.numbers("detour_km", 0, np.inf, np.nan)
        _add(table, "detour_km", "detour_km", _as_text(np.minimum(detour_km, DEAD_END_KM)))


def _count_approach_spans(table: UserTable) -> None:
    header = _other(table, "apprspans046|46numberofapproachspans")
    if header and table.has("spans"):
        spans = table.numbers("spans", 1, 5000, np.nan) + table.numbers(header, 0, 5000, 0)
        _add(table, "spans", table.header("spans"), _as_text(spans))


def _width_from_area(table: UserTable) -> None:
    header = _other(table, "cat29deckareasqft")
    if header and table.has("length_m") and not table.has("deck_width_m"):
        square_feet = table.values(header, table.number_style("area", 0, np.inf))
        length_m = table.numbers("length_m", 0.1, 100_000, np.nan)
        width_m = (square_feet * _M2_PER_SQUARE_FOOT / length_m).round(2)
        # A culvert's area is that of the road above it, and may give any width.
        width_m = np.where((width_m >= 1) & (width_m <= 300), width_m, np.nan)
        _add(table, "deck_width_m", "deck_width_m", _as_text(width_m))


def _place_from_id(table: UserTable) -> None:
    """Japan's id of a bridge is its latitude and its longitude."""
    header = _other(table, "(metarsdb)?shisetsuid")
    if not header or table.has("latitude") or table.has("longitude"):
        return
    places = list(map(_PLACE_IN_AN_ID.fullmatch, table.text(header)))
    unplaced = [row for row, place in enumerate(places) if not place]
    cause = f"{header} is no place, such as 38.00583,140.54722. Correct it."
    table.refuse(unplaced, cause, "latitude", "longitude")
    for number, column in enumerate(["latitude", "longitude"], 1):
        _add(table, column, column, [place[number] if place else "" for place in places])


def _as_text(values: np.ndarray) -> list[str]:
    return ["" if np.isnan(value) else f"{value:g}" for value in values.tolist()]
