"""The headers under which agencies and people keep each value, the likeliest first."""

from quakelife.formats.tables.structured import THIRD_COORDINATE
from quakelife.formats.tables.table import COORDINATE_HEADERS

# Headers of JMA's intensity database, whose times are in JST.
JMA_DATE, JMA_TIME = "地震の発生日", "地震の発生時刻"

# Where no column is called magnitude, each row takes the first of these that it has.
SCALES = ["Mw", "Mj", "Ms", "ML", "mb"]

_SPELLINGS = {
    "date": f"event_date origin_date utc_date local_date {JMA_DATE} 年月日 日付 発生日 発生年月日",
    "time": "date_time origin_time event_time time_of_day timestamp utc_time utc local_time "
    f"{JMA_TIME} 日時 発生日時 地震発生日時 発震日時 時刻 発生時刻 地震発生時刻 発震時刻 発震時 "
    "震源時 時間",
    "year": "yr yyyy 年 西暦 発生年",
    "month": "mon mo 月",
    "day": "dy da dd 日",
    "hour": "hr ho hh hours 時",
    "minute": "min mn mi minutes 分",
    "second": "sec se ss seconds 秒",
    "timezone": "tz utc_offset タイムゾーン",
    "depth_km": "depth focal_depth focal_depth_km hypocentral_depth dep dep_km depth_m evdp "
    "深さ 深さkm 震源の深さ 震源深さ 深度",
    "magnitude": "mag m magnitude_value マグニチュード 規模 地震の規模",
    "magnitude_type": "mag_type m_type type_of_magnitude マグニチュード種別",
    "Mw": "mww moment_magnitude モーメントマグニチュード",
    "Mj": "mjma 気象庁マグニチュード",
    "Ms": "",
    "ML": "",
    "mb": "",
    "event_id": "id evid unid gehid 地震id",
    "place": "location_name event_location_name region region_name flynn_region location area "
    "name 震央地名 震源地 震央 地名 場所 地域 地震名",
    "event_type": "type evtype etype 種別 種類",
    "status": "",
    "updated": "last_update",
}

# Alone, m is the magnitude, and mm could be the month or the minute.
_HOUR = {"h", "hh", "hr", "hour"}
RUNS = [
    {"year": {"y", "yy", "yyyy", "yr", "year"}, "month": {"m", "mm"}, "day": {"d", "dd", "day"}},
    {"hour": _HOUR, "minute": {"m", "mm", "mi", "min"}, "second": {"s", "ss", "sec", "second"}},
    {"hour": _HOUR, "minute": {"mm"}},
]

COLUMNS = {name: spellings.split() for name, spellings in _SPELLINGS.items()}
COLUMNS["depth_km"].append(THIRD_COORDINATE)
COLUMNS["latitude"] = [*COORDINATE_HEADERS["latitude"], "evla", "震央緯度", "震源緯度"]
COLUMNS["longitude"] = [*COORDINATE_HEADERS["longitude"], "evlo", "震央経度", "震源経度"]
