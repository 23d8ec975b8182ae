"""The headers under which agencies and people keep each value, the likeliest first."""

from quakelife.formats.catalogs.scales import SCALES
from quakelife.formats.tables.coordinates import COORDINATE_HEADERS
from quakelife.formats.tables.geometry import THIRD_COORDINATE

# Headers of JMA's intensity database.
JMA_DATE, JMA_TIME = "地震の発生日", "地震の発生時刻"
# Headers that only one country's agency writes, in its own time.
ZONE_OF_HEADER = {
    JMA_DATE: "JST",
    JMA_TIME: "JST",
    "地震時間": "+8",
    "发震时刻": "+8",
    "발생시각": "+9",
}

_SPELLINGS = {
    "date": f"event_date origin_date utc_date local_date {JMA_DATE} 年月日 日付 発生日 発生年月日 "
    "fecha fecha_local tarih olus_tarihi tgl 日期 yyyy/mm/dd yyy/mm/dd",
    "time": "date_time origin_time event_time time_of_day timestamp utc_time utc local_time "
    f"{JMA_TIME} 日時 発生日時 地震発生日時 発震日時 時刻 発生時刻 地震発生時刻 発震時刻 発震時 "
    "震源時 時間 hora fecha_hora fecha_y_hora saat olus_zamani 地震時間 发震时刻 발생시각 "
    "hh:mm:ss hh:mm:ss.ss hora_local zaman 发震日期 ot time_string time_hhmmss.mm_utc",
    "year": "yr yyyy 年 西暦 発生年 año decimal_year dec_year year_decimal year_dec dec_yr",
    "month": "mon mo 月 mes",
    "day": "dy da dd 日 día",
    "hour": "hr ho hh hours 時",
    "minute": "min mn mi minutes 分 minuto",
    "second": "sec se ss seconds 秒 segundo",
    "timezone": "tz utc_offset タイムゾーン",
    "depth_km": "depth focal_depth focal_depth_km hypocentral_depth dep dep_km depth_m evdp "
    "深さ 深さkm 震源の深さ 震源深さ 深度 jma_depth profundidad prof profondità derinlik der 깊이 "
    "震源深度 dep_def",
    "magnitude": "mag m magnitude_value マグニチュード 規模 地震の規模 eq_primary magnitud "
    "magnitudo büyüklük 震级 芮氏規模 규모 preferred_magnitude pref_mag",
    "magnitude_type": "mag_type m_type type_of_magnitude マグニチュード種別 tipo_mag "
    "tipo_magnitud tipo_de_magnitud magt preferred_magnitude_type",
    # quakelife's own tables hold the magnitude as it was read beside the corrected one.
    "magnitude_reported": "",
    "reason": "",
    "event_id": "id evid unid gehid 地震id public_id evento deprem_kodu",
    "place": "location_name event_location_name region region_name flynn_region location area "
    "name 震央地名 震源地 震央 地名 場所 地域 地震名 localización referencia_de_localización "
    "referencia lugar yer 位置 参考位置 震中位置 위치",
    "event_type": "type evtype etype 種別 種類 et tipo_de_evento tipo_evento",
    "status": "evaluation_status",
    "updated": "last_update modification_time",
}
_OF_SCALES = {
    "Mw": "mww moment_magnitude モーメントマグニチュード mt_magnitude_mw mw_def",
    "Mj": "mjma 気象庁マグニチュード jma_magnitude_mj jma_magnitude",
}
_AROUND_A_SCALE = "mag_{} {}_mag magnitude_{} {}_magnitude magnitud_{} eq_mag_{}"

# What a format gives that has an entry for each event.
EVENT_COLUMNS = ["event_id", "event_type", "place", "time", "latitude", "longitude", "depth_km"]
EVENT_COLUMNS += ["magnitude", "magnitude_type"]

# Such a column may hold the types of magnitudes, or of events, or neither. Its values decide.
VAGUE = (
    r"^(ev(en)?t|e|source|src|eq|m|mag(nitude)?)?(type?|class|kind|category|scale)\d?$|"
    r"^(tipo?|escala|m|mt|msc|et|magt|event)$|^(事件|地震)?(種別|種類|类型|類型)$"
)

# Alone, m is the magnitude, and mm could be the month or the minute.
_HOUR = {"h", "hh", "hr", "hour", "hora"}
RUNS = [
    {"year": {"y", "yy", "yyyy", "yr", "year"}, "month": {"m", "mm"}, "day": {"d", "dd", "day"}},
    {"hour": _HOUR, "minute": {"m", "mm", "mi", "min"}, "second": {"s", "ss", "sec", "second"}},
    {"hour": _HOUR, "minute": {"mm"}},
    {"hour": {"hora"}, "minute": {"minuto", "min"}},
]

COLUMNS = {name: spellings.split() for name, spellings in _SPELLINGS.items()}
COLUMNS |= {
    scale: f"{_OF_SCALES.get(scale, '')} {_AROUND_A_SCALE.replace('{}', scale)}".split()
    for scale in SCALES
}
COLUMNS["depth_km"].append(THIRD_COORDINATE)
COLUMNS["latitude"] = [
    *COORDINATE_HEADERS["latitude"],
    "evla",
    "glat",
    "lat_def",
    "震央緯度",
    "震源緯度",
]
COLUMNS["longitude"] = [
    *COORDINATE_HEADERS["longitude"],
    "evlo",
    "glon",
    "lon_def",
    "震央経度",
    "震源経度",
]
