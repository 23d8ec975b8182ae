"""The headers of latitudes and longitudes, and what they say of how the angles are counted."""

import re

from quakelife.formats.tables.text import plain

_LATITUDES = (
    "lat 緯度 北緯 lat_n latitude_n latitud latit latitudine enlem 纬度 위도 lat_s latitude_s 南緯"
)
_LONGITUDES = (
    "lon long lng 経度 東経 lon_e long_e longitude_e longitud longitudine boylam 經度 经度 경도"
    " lon_w long_w longitude_w 西経"
)
COORDINATE_HEADERS = {"latitude": _LATITUDES.split(), "longitude": _LONGITUDES.split()}
# A header counts southward or westward if it says so, and not as in "+E/-W" or "west negative".
_BACKWARD = {"NS": {"s", "south", "sur", "sud", "南"}, "EW": {"w", "o", "west", "oeste", "西"}}
_FORWARD = {"n", "e", "north", "east", "negative", "neg", "minus"}
_MINUTES = re.compile(r"(?i)dms|d+mm|度分|deg\w* min")


def counts_backward(header: str, hemispheres: str) -> bool:
    """Whether angles grow southward or westward. ``hemispheres`` is ``NS`` or ``EW``."""
    words = set(re.findall("[a-z]+|[南西]", plain(header).casefold()))
    return bool(words & _BACKWARD[hemispheres]) and not words & _FORWARD


def mentions_minutes(header: str) -> bool:
    """Under such a header, 35.41 could mean 35°41′."""
    return bool(_MINUTES.search(header))
