"""An owner's sheet of assets."""

import re
from collections import Counter
from collections.abc import Collection
from typing import NamedTuple

import numpy as np
import pandas as pd

from quakelife.errors import InputError
from quakelife.formats.bridge_columns import BRIDGE_COLUMNS
from quakelife.formats.closure_columns import CLOSURE_COLUMNS
from quakelife.formats.currencies import TYPICAL_CURRENCY, currency_of, exchange_rate
from quakelife.formats.limits import MAX_COST
from quakelife.formats.national_inventories import NATIONAL_HEADERS
from quakelife.formats.sites import SITE_COLUMNS, choices, distinct_names
from quakelife.formats.tables.coordinates import COORDINATE_HEADERS
from quakelife.formats.tables.grid import distinct, is_blank
from quakelife.formats.tables.header_units import header_key, split_qualifier
from quakelife.formats.tables.headers import columns_setting, listed_headers
from quakelife.formats.tables.numbers import US_UNITS, unit_name
from quakelife.formats.tables.table import UserTable
from quakelife.formats.tables.text import plain
from quakelife.formats.years import periods
from quakelife.messages import Doubt, Message
from quakelife.units import GRAVITY_M_S2, Floats


class _Number(NamedTuple):
    low: float
    high: float
    headers: str
    """Other headers that mean the same. The bounds catch slips of units."""
    is_whole: bool = False
    prefix: str = ""
    """What drawings write before the number."""


_PIER = {
    "height_m": _Number(0.5, 200, "height pier_height 橋脚高 橋脚高さ 柱高 柱高さ 高さ"),
    "girder_mass_t": _Number(
        1, 50_000, "girder_mass girder_weight 上部工重量 上部工質量 上部構造重量 上部工反力"
    ),
    "width_m": _Number(0.2, 50, "width pier_width 橋脚幅 柱幅 断面幅 幅"),
    "depth_m": _Number(
        0.2, 50, "depth pier_depth thickness 橋脚厚 柱厚 壁厚 断面高 断面高さ 奥行 奥行き"
    ),
    "diameter_m": _Number(0.2, 50, "diameter pier_diameter 直径 柱径 橋脚径", prefix="[φΦ]"),
    "bar_diameter_mm": _Number(
        6, 80, "bar_diameter bar_size 主鉄筋径 鉄筋径 主筋径", prefix="[DdφΦ]"
    ),
    "bars_per_layer": _Number(2, 2000, "主鉄筋本数 主筋本数 鉄筋本数 1段の本数", True),
    "layers": _Number(1, 10, "段数 主鉄筋段数 鉄筋段数", True),
    "bars_per_side": _Number(0, 2000, "側方鉄筋本数 側面鉄筋本数", True),
    "cover_m": _Number(0.01, 0.6, "cover かぶり かぶり厚 芯かぶり"),
    "hoop_ratio": _Number(0, 0.02, "hoop_ratio 帯鉄筋比 帯筋比"),
    "hoop_spacing_m": _Number(0.02, 2, "hoop_spacing 帯鉄筋間隔 帯筋間隔"),
    "concrete_strength_mpa": _Number(
        8, 150, "concrete_strength fc コンクリート強度 設計基準強度 コンクリート圧縮強度"
    ),
    "steel_yield_strength_mpa": _Number(
        150, 2000, "steel_yield_strength fy 鉄筋降伏強度 鉄筋降伏点 降伏強度"
    ),
    "jacket_thickness_mm": _Number(0, 60, "jacket_thickness 鋼板厚 巻立て鋼板厚"),
    "jacket_concrete_thickness_mm": _Number(
        0, 1500, "concrete_thickness_mm concrete_jacket concrete_jacket_mm RC巻立て厚 巻立て厚"
    ),
    "columns": _Number(1, 50, "column_count number_of_columns 柱本数 柱数", True),
    "cutoff_height_m": _Number(0, 200, "cutoff_height 段落し高さ 段落とし高さ 段落し位置"),
    "cutoff_share_left": _Number(0.1, 1, "share_left 段落し後の鉄筋比率"),
    "cutoff_probability": _Number(0, 1, "cutoff 段落し 段落とし 段落しの有無"),
}
_BRIDGE = {
    "length_m": _Number(0.1, 100_000, "length bridge_length 橋長"),
    "deck_width_m": _Number(0.1, 300, "deck_width bridge_width 幅員 全幅員"),
    "spans": _Number(1, 5000, "span_count 径間数", True),
    "max_span_m": _Number(0.1, 5000, "max_span longest_span 最大支間長 最大支間 最大径間長"),
}
_STATE = _Number(1, 5, "damage_state initial_state present_state current_state 損傷状態", True)
_NUMBERS = {**_PIER, **_BRIDGE, "state": _STATE}
PIER_COLUMNS = list(_PIER)
# What a row may say of its pier in words, and what each word means.
PIER_WORDS = {
    "strengths": {
        "specified": "specified",
        "measured": "measured",
        "規格値": "specified",
        "実測値": "measured",
    },
    "foundation": {"flexible": "flexible", "fixed": "fixed", "ばね": "flexible", "固定": "fixed"},
    "fixity": {
        "cantilever": "cantilever",
        "fixed": "fixed",
        "片持ち": "cantilever",
        "剛結": "fixed",
        "ラーメン": "fixed",
    },
}

_YEARS_BUILT = [
    *("year", "built", "construction_year"),
    *(
        f"{act}{year}{calendar}"
        for calendar in ("", "_西暦", "_和暦")
        for act in ("架設", "建設", "竣工", "完成")
        for year in ("年", "年次", "年度", "年月", "年月日")
    ),
]
_OTHERS = {
    "name": "asset 名称 施設名 橋梁名 橋名 橋脚名 bridge_name 橋梁名称 施設名称",
    "id": "pier pier_id 橋脚番号 管理番号 施設番号 橋梁番号",
    "city": "都市 都市名",
    "structure": "構造 構造物",
    "strengths": "強度区分",
    "foundation": "基礎条件",
    "fixity": "柱頭条件",
    "replacement_cost": "cost 再調達価格 再建費 更新費 架替費",
    "year_built": " ".join(_YEARS_BUILT),
}
_OF_THE_PAST = {
    "repaired_year": "year_repaired repaired_date 復旧年 復旧年度 復旧年月日",
    "inspected_year": "year_inspected inspected_date 調査年 調査年度",
}
# Japan's grades of bar are in MPa, and before 1991 in kgf/mm².
_GRADE = re.compile(r"S[DR]-? ?(\d{2,3})[AB]?", re.IGNORECASE)
_IF_A_TYPE = (
    " If the column holds types of bridge, and not names of structure files, read it as those with "
    "`columns: {bridge_type: HEADER}`, or leave it unread with `columns: {structure: null}`."
)
_YES_OR_NO = dict.fromkeys(["yes", "true", "有", "有り", "あり", "○", "〇"], 1.0)
_YES_OR_NO |= dict.fromkeys(["no", "false", "none", "無", "無し", "なし", "×"], 0.0)
# What a list gives once for a bridge, however many rows its piers have.
_OF_A_WHOLE_BRIDGE = ["year_built", "length_m", "spans", "deck_width_m", "vs30"]
_UNIT_IN_A_TITLE = re.compile(r"(?i)(単位|units?) ?[:：] ?(?!m\b)\w+|in (feet|inches|[cm]m)\b")
_ROW_NUMBERS = re.compile(r"(?i)unnamed: 0\w*|no\.?|#|番号|連番|通し番号|整理番号")
_DATES = ["year_built", *_OF_THE_PAST]


def asset_columns(options: Collection[str], replay: bool = True) -> dict[str, list[str]]:
    """Each column's other headers. An option has a column for its cost."""
    others = _OTHERS | _OF_THE_PAST if replay else _OTHERS
    columns = {name: headers.split() for name, headers in others.items()} | SITE_COLUMNS
    for name, number in _NUMBERS.items():
        columns[name] = number.headers.split()
    columns |= BRIDGE_COLUMNS | CLOSURE_COLUMNS | {"importance": []}
    for name, headers in NATIONAL_HEADERS.items():
        columns[name] = [*columns.get(name, []), *headers]
    return {cost_column(option): [f"cost_{option}"] for option in options} | columns


def cost_column(option: str) -> str:
    return f"{option}_cost"


def has_own_sites(assets: UserTable) -> bool:
    """Whether an asset list gives coordinates, and not cities."""
    own = [column for column in SITE_COLUMNS if assets.has(column) and column != "site_class"]
    if "latitude" in own and "longitude" in own:
        return True
    if own or not assets.has("city"):
        lacking = {x: y for x, y in COORDINATE_HEADERS.items() if x not in own}
        raise InputError(
            f"{assets.path}: give either latitude and longitude (with vs30 and ground if you "
            "wish), or a city column alone. The headers are: "
            f"{listed_headers(list(assets.grid.headers.values()))}. If they hold the place, name "
            f"them with {columns_setting(lacking, assets.other_headers)}."
        )
    return False


def asset_names(table: UserTable) -> list[str]:
    """A name that several rows share is followed by each one's id."""
    names = table.text("name")
    counts = Counter(names)
    if len(counts) < len(names) and not table.has("id"):
        _adopt_row_numbers(table)
    names = [
        f"{name} ({own})" if name and own and counts[name] > 1 else name
        for name, own in zip(names, table.text("id"), strict=True)
    ]
    distinct_names(table, names, "Rename one, or tell them apart in a column id.")
    return names


def _adopt_row_numbers(table: UserTable) -> None:
    """A column that numbers the rows serves as the id."""
    for header in table.other_headers:
        cells = table.grid.cells[header]
        if _ROW_NUMBERS.fullmatch(plain(header)) and len(distinct(cells)[0]) == len(cells):
            table.adopt(header, "id")
            table.note(Message("sheets.numbered_names", header=header))
            return


def assets_of(
    table: UserTable,
    names: list[str],
    cities: Collection[str],
    structures: Collection[str],
    options: Collection[str],
) -> pd.DataFrame:
    """Every row as it was given. A number that is blank is NaN, and a structure is empty."""
    found = {name: _numbers(table, name, number) for name, number in _NUMBERS.items()}
    found |= _years(table)
    if not table.has("state"):
        table.defaults["state"] = "1"
    for name in ("replacement_cost", *map(cost_column, options)):
        found[name] = _costs(table, name)
    _doubt_unmerged_cells(table)
    for found_unit in filter(None, map(_UNIT_IN_A_TITLE.search, table.comments[:20])):
        table.note(Doubt("sheets.unit_in_title", text=found_unit[0]))
    _check_currencies(table, options, bool(np.isnan(found["replacement_cost"]).all()))
    if _is_a_decks_width(table, found):
        found["deck_width_m"], found["width_m"] = found["width_m"], found["deck_width_m"]
        table.note(Doubt("sheets.decks_width", header=table.header("width_m")))
    cure = _IF_A_TYPE.replace("HEADER", table.header("structure")[:60])
    texts = {
        "asset": names,
        "city": names if has_own_sites(table) else choices(table, "city", cities),
        "structure": choices(table, "structure", structures, blank="", cure=cure),
    }
    for column, meanings in PIER_WORDS.items():
        texts[column] = [meanings.get(x, "") for x in choices(table, column, meanings, blank="")]
    return pd.DataFrame({**texts, "line": table.lines, **found})


def _costs(table: UserTable, column: str) -> Floats:
    """The rows of a merged cell share its cost equally."""
    costs = table.numbers(column, 0, MAX_COST, blank=np.nan)
    sharing = table.grid.sharing.get(column, np.ones(len(table)))
    if (is_shared := (sharing > 1) & ~np.isnan(costs)).any():
        table.note_rows(is_shared, Message("sheets.shared_cost", header=table.header(column)))
    return np.asarray(costs / sharing)


def _doubt_unmerged_cells(table: UserTable) -> None:
    """Saved as CSV, a merged cell is blank in all its rows but the first."""
    name_numbers = distinct(table.cells("name"))[1]
    is_same_bridge = name_numbers[1:] == name_numbers[:-1]
    rows, headers = set[int](), []
    for column in filter(table.has, _OF_A_WHOLE_BRIDGE):
        blank = is_blank(table.cells(column))
        if len(first_blanks := np.flatnonzero(is_same_bridge & blank[1:] & ~blank[:-1]) + 1):
            rows.update(first_blanks)
            headers.append(table.header(column))
    if rows:
        table.note_rows(sorted(rows), Doubt("sheets.blank_below", headers=headers))


def _check_currencies(table: UserTable, options: Collection[str], is_typical: bool) -> None:
    ours = TYPICAL_CURRENCY if is_typical else currency_of(table)
    for option in options:
        theirs = currency_of(table, column := cost_column(option))
        is_same = header_key(theirs) == header_key(option) or exchange_rate(theirs, ours) == 1
        if ours and theirs and not is_same:
            raise InputError(
                f"{table.path}: '{table.header(column)}' is in {theirs}, but replacement_cost is "
                f"in {ours}. Give both in one unit."
            )


def bounds_of(column: str) -> tuple[float, float]:
    return _NUMBERS[column].low, _NUMBERS[column].high


def _numbers(table: UserTable, column: str, number: _Number) -> Floats:
    style = table.number_style(column, number.low, number.high)
    if style.unit == "t":
        _check_weight(table, column)
        _check_tons(table, column)
    prefix = re.compile(f"^{number.prefix}")

    def read(cell: str) -> float:
        if column == "steel_yield_strength_mpa" and (grade := _GRADE.fullmatch(plain(cell))):
            return int(grade[1]) * (GRAVITY_M_S2 if len(grade[1]) == 2 else 1)
        if column == "cutoff_probability" and plain(cell).lower() in _YES_OR_NO:
            return _YES_OR_NO[plain(cell).lower()]
        return style.read(prefix.sub("", plain(cell)))

    values, hint = table.values(column, style, read).round(9), ""
    if style.unit and style.factor == 1:
        unit = "%" if style.unit == "ratio" else "another unit"
        hint = f", or if it is in {unit}, say so in the header"
    values = table.checked(column, values, number.low, number.high, np.nan, hint)
    if number.is_whole:
        cause = f"must be a whole number from {number.low} to {number.high}."
        table.refuse_cells(np.flatnonzero(values % 1 > 0), column, cause)
    return values


def _check_weight(table: UserTable, column: str) -> None:
    """A weight with no unit may be in kN, and a reaction as likely is."""
    header = table.header(column)
    is_bare = any(cell[-1:].isdigit() for cell in table.text(column))
    if table.header_unit(column) or not is_bare or re.search("(?i)mass|質量", header):
        return
    if re.search("(?i)反力|reaction|force", header):
        raise InputError(f"{table.path}: '{header}' has no unit. Add (kN) or (t) to it.")
    table.note_reading(column, "t")


def _check_tons(table: UserTable, column: str) -> None:
    """A ton is 1,000 kg in most of the world, and 2,000 lb beside feet and kips."""
    if "ton" not in _units_written(table, column):
        return
    others = (_units_written(table, name) for name in (*_NUMBERS, "vs30") if table.has(name))
    unread = {unit_name(split_qualifier(header)[1]) for header in table.other_headers}
    if american := sorted(unread.union(*others) & US_UNITS):
        raise InputError(
            f"{table.path}: '{table.header(column)}' is in tons, which beside {american[0]} could "
            "be short tons or tonnes. Write one of those."
        )
    table.note_reading(column, "tonnes (1,000 kg)")


def _units_written(table: UserTable, column: str) -> set[str]:
    """In a column's header, and after its numbers."""
    cells = distinct(table.cells(column))[0]
    suffixes = {re.sub(r"^[-+\d.,\s]*", "", cell) for cell in cells}
    return set(map(unit_name, {table.header_unit(column), *suffixes}))


def _years(table: UserTable) -> dict[str, Floats]:
    """Each as a whole year, and the period that it stands for in ``_from`` and ``_until``."""
    header, found = table.header("year_built"), dict[str, Floats]()
    name, qualifier = split_qualifier(header)
    if name == "year" and not re.fullmatch("|built|yyyy|ad|ce|years?", qualifier):
        table.note_reading("year_built", "year_built")
    for column in _DATES:
        first, last = periods(table, column)
        found |= {column: np.floor(first), f"{column}_from": first, f"{column}_until": last}
        is_early = found[column] < found["year_built"]
        table.refuse_cells(np.flatnonzero(is_early), column, "is before the asset was built.")
    return found


def _is_a_decks_width(table: UserTable, found: dict[str, Floats]) -> bool:
    """A list of bridges' lengths and widths says nothing of their piers."""
    name = split_qualifier(table.header("width_m"))[0]
    is_ours = name == "width_m" and any(table.text("structure"))
    is_vague = re.fullmatch(r"(width|幅)[ _]?(m|ft)?|.*(幅員|deck).*", name) and not is_ours
    others = np.concatenate([found["depth_m"], found["deck_width_m"]])
    has_both = table.has("length_m") and not np.isnan(found["width_m"]).all()
    return bool(is_vague and has_both and np.isnan(others).all())
