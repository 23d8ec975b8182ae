"""The headers of latitudes and longitudes, and what they say of how the angles are counted."""

import re
from collections.abc import Mapping, Sequence

import numpy as np

from quakelife.errors import InputError
from quakelife.formats.tables.header_units import header_key
from quakelife.formats.tables.numbers import CellError
from quakelife.formats.tables.text import plain
from quakelife.units import Floats

_LATITUDES = (
    "lat 緯度 北緯 lat_n latitude_n latitud latit latitudine enlem 纬度 위도 lat_s latitude_s 南緯"
    " 起点側位置緯度 起点側緯度 起点緯度 位置緯度 lat_016"
)
_LONGITUDES = (
    "lon long lng 経度 東経 lon_e long_e longitude_e longitud longitudine boylam 經度 经度 경도"
    " lon_w long_w longitude_w 西経 起点側位置経度 起点側経度 起点経度 位置経度 long_017"
)
COORDINATE_HEADERS = {"latitude": _LATITUDES.split(), "longitude": _LONGITUDES.split()}
# A header counts southward or westward if it says so, and not as in "+E/-W" or "west negative".
_BACKWARD = {"NS": {"s", "south", "sur", "sud", "南"}, "EW": {"w", "o", "west", "oeste", "西"}}
_FORWARD = {"n", "e", "north", "east", "negative", "neg", "minus"}
_MINUTES = re.compile(r"(?i)dms|d+\.?mm|度分|60進|sexages|deg\w* min")
_REST_OF_ANGLE = re.compile(
    r"(l(at|on)\w*?|\w*[緯経]度?|[北南][緯]|[東西]経)?(min|mins|minutes?|分|ns|ew|hem\w*)"
)
# Items 16 and 17 of the US National Bridge Inventory.
_OF_THE_NBI = re.compile(r"lat016|long017")
# Datums that are hundreds of metres from today's. 日本測地系2000 and 2011 are today's.
_OLD_DATUMS = {
    "EPSG:4301": re.compile(
        r"(旧|(?<!新)日本)測地系?(?![系2]|jgd)|tokyo(datum|97)|(^|lat|lon|itude|[緯経]度)tokyo$"
    ),
    "EPSG:4267": re.compile(r"nad(19)?27"),
}
# Our names for the columns that follow the two coordinates', if we do not know them.
BESIDE_ANGLES = ["beside the latitude", "beside the longitude"]
IN_ONE_COLUMN = "Put each coordinate in one column, as 35.69, 35.69N or 35°41.4′N."


def counts_backward(header: str, hemispheres: str) -> bool:
    """Whether angles grow southward or westward. ``hemispheres`` is ``NS`` or ``EW``."""
    words = set(re.findall("[a-z]+|[南西]", plain(header).casefold()))
    return bool(words & _BACKWARD[hemispheres]) and not words & _FORWARD


def mentions_minutes(header: str) -> bool:
    """Under such a header, 35.41 could mean 35°41′."""
    return bool(_MINUTES.search(header))


def old_datum(header: str) -> str | None:
    """The coordinate system that a header such as 緯度(日本測地系) names."""
    return next((crs for crs, name in _OLD_DATUMS.items() if name.search(header_key(header))), None)


def is_packed(header: str) -> bool:
    """Whether a bare number under it may be degrees, minutes and seconds run together."""
    return is_of_the_nbi(header) or mentions_minutes(header)


def is_of_the_nbi(header: str) -> bool:
    return bool(_OF_THE_NBI.fullmatch(header_key(header)))


def in_the_united_states(latitude: Floats, longitude: Floats) -> tuple[Floats, Floats]:
    """The inventory's signs are not to be trusted, and its 0 is unknown."""
    north, west = (np.where(x == 0, np.nan, np.abs(x)) for x in (latitude, longitude))
    is_in_the_marianas = (north < 21) & (west > 144) & (west < 147)
    is_in_samoa = (north < 15) & (west > 168)
    return np.where(is_in_samoa, -north, north), np.where(is_in_the_marianas, west, -west)


def unpacked_angle(cell: str) -> float | None:
    """Degrees from DDMMSS or DDMMSSss. None if the cell is no such number."""
    found = re.fullmatch(r"(-?)(\d{5,9})(\.\d+)?", plain(cell).removeprefix("'"))
    if not found:
        return None
    packed = float(found[2] + (found[3] or ""))
    if len(found[2]) > 7:  # the last two digits are hundredths of a second
        packed /= 100
    whole_minutes, seconds = divmod(packed, 100)
    degrees, minutes = divmod(whole_minutes, 100)
    if minutes >= 60 or seconds > 60:
        raise CellError("has impossible minutes or seconds. Correct it.")
    return (degrees + minutes / 60 + seconds / 3600) * (-1 if found[1] else 1)


def is_rest_of_angle(header: str) -> bool:
    """Whether it heads minutes, or a hemisphere."""
    return bool(_REST_OF_ANGLE.fullmatch(header_key(header)))


def check_whole_angles(found: Mapping[str, list[int]], headers: Sequence[str], where: str) -> None:
    """Refuse minutes or hemispheres in columns of their own, which would go unread."""
    starts = [found[name][0] for name in COORDINATE_HEADERS if name in found]
    rests = [header for start in starts for header in headers[start + 1 : start + 2]]
    if len(rests) == 2 and all(map(is_rest_of_angle, rests)):
        raise InputError(
            f"{where}: '{rests[0]}' and '{rests[1]}' seem to hold parts of the coordinates, such "
            f"as their minutes. {IN_ONE_COLUMN}"
        )


def beside_angles(found: Mapping[str, list[int]], headers: Sequence[str]) -> dict[str, int]:
    """Those columns' positions. One header often stands over degrees, minutes and seconds."""
    known = {at for tied in found.values() for at in tied}
    named = zip(BESIDE_ANGLES, COORDINATE_HEADERS, strict=True)
    following = {beside: found[name][0] + 1 for beside, name in named if name in found}
    free = {name: at for name, at in following.items() if at not in known and at < len(headers)}
    return free if len(free) == 2 else {}
