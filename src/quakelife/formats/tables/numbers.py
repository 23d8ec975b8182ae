"""Numbers as people type them: decimal commas, thousands, units, degrees and minutes."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass

from quakelife.formats.limits import MAX_DIGITS
from quakelife.formats.tables.text import plain
from quakelife.units import GAL_PER_G, GAL_PER_M_S2, GRAVITY_M_S2

# What people write in a cell whose value they do not know.
UNKNOWN = {"", "-", "--", "---", "?", "na", "n/a", "n.a.", "#n/a", "nan", "nat", "null", "none"}
UNKNOWN |= {
    *(
        "unknown",
        "-.-",
        ".",
        "*",
        "\\n",
        "no calculable",
        "en revision",
        "en revisión",
        "****",
        "*****",
        "desconocida",
        "desconocido",
    ),
    "不明",
    "不詳",
    "不明データ",
    "時分不明",
    "時分不明データ",
    "未定",
    "なし",
    "ー",
}

# Units that convert into one another, each in terms of the first.
ACCELERATIONS = {
    "gal": 1.0,
    "cm/s2": 1.0,
    "mm/s2": 0.1,
    "m/s2": GAL_PER_M_S2,
    "g": GAL_PER_G,
    "%g": GAL_PER_G / 100,
    "in/s2": 2.54,
    "ft/s2": 30.48,
}
_YEARS = {"yr": 1.0, "kyr": 1e3, "ka": 1e3, "century": 100.0, "decade": 10.0, "month": 1 / 12}
_YEARS |= {"day": 1 / 365.25}
_A_YEAR = ("yr", "y", "a", "year", "年")
_DIMENSIONS = (
    {"km": 1.0, "m": 1e-3, "cm": 1e-5, "mm": 1e-6, "mi": 1.609344, "ft": 3.048e-4, "in": 2.54e-5}
    | {"yd": 9.144e-4},
    {"m/s": 1.0, "km/s": 1e3, "cm/s": 0.01, "kine": 0.01, "mm/s": 1e-3, "ft/s": 0.3048}
    | {"in/s": 0.0254, "mps": 1.0, "fps": 0.3048, "km/h": 1 / 3.6},
    ACCELERATIONS | {"mg": GAL_PER_G / 1000},
    # A weight stands for its mass.
    {"t": 1.0, "tf": 1.0, "kg": 1e-3, "kn": 1 / GRAVITY_M_S2, "mn": 1e3 / GRAVITY_M_S2}
    | {"lb": 4.5359237e-4, "kip": 0.45359237, "kgf": 1e-3, "n": 1e-3 / GRAVITY_M_S2}
    | {"ton": 1.0, "shortton": 0.90718474, "longton": 1.0160469088},
    {"mpa": 1.0, "n/mm2": 1.0, "kpa": 1e-3, "kn/m2": 1e-3, "psi": 6.894757e-3, "ksi": 6.894757}
    | dict.fromkeys(["kgf/cm2", "kg/cm2"], GRAVITY_M_S2 / 100)
    | {"gpa": 1e3, "pa": 1e-6, "kgf/mm2": GRAVITY_M_S2},
    {"t/m2": 1.0, "tf/m2": 1.0, "kg/m2": 1e-3, "kn/m2": 1 / GRAVITY_M_S2, "kpa": 1 / GRAVITY_M_S2},
    {"knm": 1.0, "kj": 1.0, "nm": 1e-3, "j": 1e-3, "knmm": 1e-3, "mnm": 1e3},
    {"ratio": 1.0, "-": 1.0, "%": 0.01, "percent": 0.01, "pct": 0.01, "‰": 1e-3}
    | {"1/yr": 1.0, "%/yr": 0.01},
    {f"1/{name}": 1 / years for name, years in _YEARS.items()},
    _YEARS,
    {f"{x}/{y}": mm for x, mm in {"mm": 1.0, "cm": 10.0, "m": 1e3}.items() for y in _A_YEAR}
    | {"m/kyr": 1.0, "m/ka": 1.0},
    {"s": 1.0, "ms": 1e-3},
    {"deg": 1.0, "rad": math.degrees(1)},
    {"hz": 1.0},
)
_UNIT_WORDS = {"meter": "m", "metre": "m", "kilometer": "km", "kilometre": "km", "mile": "mi"}
_UNIT_WORDS |= {"feet": "ft", "gal": "gal", "㎞": "km", "tonne": "t", "トン": "t"}
_UNIT_WORDS |= {"ton": "ton", "metricton": "t", "uston": "shortton"}
_UNIT_WORDS |= {"shortton": "shortton", "longton": "longton"}
_UNIT_WORDS |= {"lb": "lb", "kip": "kip", "inch": "in", "inche": "in", "yard": "yd", "foot": "ft"}
_UNIT_WORDS |= {
    "metro": "m",
    "kilometro": "km",
    "公里": "km",
    "千米": "km",
    "公尺": "m",
    "km": "km",
}
_UNIT_WORDS |= {"centimeter": "cm", "centimetre": "cm", "millimeter": "mm", "millimetre": "mm"}
_UNIT_WORDS |= {"year": "yr", "yr": "yr", "y": "yr", "年": "yr", "month": "month", "day": "day"}
_UNIT_WORDS |= {"秒": "s", "degree": "deg", "°": "deg", "度": "deg", "radian": "rad", "ガル": "gal"}

# Beside these, a ton is likely to be 2,000 lb.
US_UNITS = {"ft", "in", "yd", "lb", "kip", "psi", "ksi", "ft/s", "fps", "shortton"}

_LARGEST_SHARE = 3.0

_NUMBER = re.compile(r"([-+]?) ?([\d.,]*\d(?:[ ']\d{3})*[.,]?\d*)([eE][-+]?\d+)? ?(.*)", re.ASCII)
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*(?:(?!\1)[.,](\d*))?")
_EITHER = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_PART = r"(\d+(?:[.,]\d+)?)"
_ANGLE = re.compile(
    rf"([-+]?) ?{_PART}(?: ?(?:°|度|deg|d|:| ) ?"
    rf"(?:{_PART}(?: ?['分: ] ?(?:{_PART} ?(?:\"|''|秒)?)?)?)?)?"
)
_HEMISPHERES = {"北緯": "N", "南緯": "S", "東経": "E", "西経": "W", "O": "W"}


class CellError(ValueError):
    """Why a cell cannot be read, and the fix, worded to follow the column's name and the cell."""


def unit_name(text: str) -> str:
    """One spelling for each unit: ``cm/sec/sec`` and ``cm/s²`` are ``cm/s2``."""
    unit = re.sub(r"[\s^*·]|\.$", "", plain(text).lower()).replace("²", "2").replace("⁻¹", "-1")
    unit = re.sub(r"sec(onds?|s)?", "s", unit.replace("−", "-"))
    unit = re.sub(r"/s/s$|[/.]?s-2$|/ss$", "/s2", re.sub(r"[/.]?s-1$", "/s", unit))
    if per := re.fullmatch(r"(?:1?/|per(?!cent$))(\w+)|(\w+)-1", unit):
        return f"1/{_UNIT_WORDS.get((per[1] or per[2]).removesuffix('s'), per[1] or per[2])}"
    length, slash, time = unit.partition("/")
    return _UNIT_WORDS.get(length.removesuffix("s"), length) + slash + time


def is_unit(written: str) -> bool:
    name = unit_name(written)
    return any(name in dimension for dimension in _DIMENSIONS)


def units_like(unit: str) -> list[str]:
    """The units that convert to this one, also in words."""
    units = [other for dimension in _DIMENSIONS if unit in dimension for other in dimension]
    words = [word for word, other in _UNIT_WORDS.items() if other in units and len(word) > 2]
    return [*units, *words, *(f"{word}s" for word in words)]


def unit_factor(written: str, unit: str) -> float | None:
    """What turns a value in the written unit into ours, or None if nothing does."""
    written = unit_name(written)
    for dimension in _DIMENSIONS:
        if written in dimension and unit in dimension:
            return dimension[written] / dimension[unit]
    return None


def decimal_marks(cells: Iterable[str]) -> frozenset[str]:
    """The decimal marks that these cells prove. ``1,234`` and ``1.234`` prove nothing."""
    marks = set()
    for cell in (cell for cell in cells if len(cell) <= MAX_DIGITS):
        found = re.fullmatch(r"[-+]?((?:\d+[.,])?\d+([.,])\d+)(?:[eE][-+]?\d+)?", plain(cell))
        if found and not _EITHER.fullmatch(found[1]) and found[1].count(found[2]) == 1:
            marks.add(found[2])
    return frozenset(marks)


@dataclass(frozen=True)
class NumberStyle:
    """How to read one column: the table's decimal marks, and the column's unit and bounds."""

    marks: frozenset[str]
    low: float = -math.inf
    high: float = math.inf
    unit: str = ""
    factor: float = 1.0
    """From the unit in the header to ours."""

    def read(self, cell: str) -> float:
        """The value in our unit, or NaN if the cell says that it is unknown."""
        text = plain(cell).removeprefix("'")
        if text.lower() in UNKNOWN:
            return math.nan
        if len(text) > MAX_DIGITS:
            raise CellError(f"is longer than the {MAX_DIGITS} digits that a number may have.")
        if not (found := _NUMBER.fullmatch(text)):
            raise CellError("is not a number. Correct it.")
        sign, digits, exponent, suffix = found.groups()
        is_share = self.low >= 0 and self.high <= _LARGEST_SHARE  # and so may be in per cent
        factor = unit_factor(suffix, self.unit or "ratio" * is_share) if suffix else self.factor
        if factor is None:
            raise CellError(f"is not a number{f' in {self.unit}' * bool(self.unit)}. Correct it.")
        readings = [
            float(f"{sign}{each}{exponent or ''}") * factor for each in self._readings(digits)
        ]
        if len(readings) > 1:
            readings = [each for each in readings if self.low <= each <= self.high] or readings[:1]
        if len(readings) > 1:
            raise CellError(
                f"could be {readings[0]:g} or {readings[1]:g}. Set `decimal` to '.' or ',' for "
                "this file."
            )
        return readings[0]

    def _readings(self, digits: str) -> list[str]:
        as_decimal = digits.replace(",", ".")
        if either := _EITHER.fullmatch(digits):
            as_whole = digits.replace(either[1], "")
            if self.marks == {either[1]} or (not self.marks and either[1] == "."):
                return [as_decimal]
            return [as_whole] if len(self.marks) == 1 else [as_decimal, as_whole]
        if grouped := _GROUPED.fullmatch(digits):
            return [digits.replace(grouped[1], "").replace(",", ".")]
        if not re.fullmatch(r"\d*\.?\d*", as_decimal):
            raise CellError("is not a number. Correct it.")
        return [as_decimal]


def read_angle(cell: str, hemispheres: str) -> float:
    """Degrees from ``139.76E``, ``35°41.4′N`` or ``35 41 24``. ``hemispheres`` is NS or EW."""
    text = plain(cell).removeprefix("'")
    if text.lower() in UNKNOWN:
        return math.nan
    if len(text) > MAX_DIGITS:
        raise CellError(f"is longer than the {MAX_DIGITS} digits that a number may have.")
    for word, letter in _HEMISPHERES.items():
        text = text.replace(word, letter)
    if re.fullmatch(r"[-+]?\d*[.,]?\d+([eE][-+]?\d+)?", text):
        return float(text.replace(",", "."))
    letter = ""
    if lettered := re.fullmatch(r"([NSEW])(.+)|(.+)([NSEW])", text, re.IGNORECASE):
        letter, text = (lettered[1] or lettered[4]).upper(), (lettered[2] or lettered[3]).strip()
    if not (found := _ANGLE.fullmatch(text)) or (letter and found[1] == "-"):
        raise CellError("is not an angle. Write it as 35.69, 35.69N or 35°41.4′N.")
    if letter not in hemispheres:
        raise CellError(
            f"is marked {letter}, so latitude and longitude are swapped. Swap them back."
        )
    parts = [float(part.replace(",", ".")) for part in found.groups()[1:] if part]
    if any(part > 60 for part in parts[1:]) or any(part % 1 for part in parts[:-1]):
        raise CellError("has impossible minutes or seconds. Correct it.")
    degrees = sum(part / 60**place for place, part in enumerate(parts))
    return -degrees if found[1] == "-" or letter in ("S", "W") else degrees
