"""JMA's 96-byte hypocentre records, alone or among the station records of an intensity file."""

import re
from pathlib import Path

import numpy as np
import pyarrow.compute as pc

from quakelife.formats.tables.bad_rows import BadRows
from quakelife.formats.tables.grid import Cells, Grid, as_cells, map_text, text_lines
from quakelife.formats.tables.table import UserTable
from quakelife.messages import Message, about

# Record type, time, latitude, longitude, depth and magnitude, with their errors between them.
_HYPOCENTRE = (
    r"^[A-Z]\d{4}[\d /]{16}[- \d]{3}[\d ]{8}[- \d]{4}[\d ]{8}[- \d]{5}[\d ]{3}[-A-C\d ][\d ]"
)
_STATION = r"^\d{7} [\d/ ]{9} "
_CLOCK = {"year": (1, 5), "month": (5, 7), "day": (7, 9), "hour": (9, 11), "minute": (11, 13)}
# J, D and V are JMA's own scale, from displacement or velocity; small letters mean few stations.
JMA_SCALES = dict.fromkeys("JDdVv", "Mj") | {"W": "Mw", "B": "mb", "S": "Ms"}
_KINDS = {"3": "artificial event", "4": "eruption or other event"}


def is_jma(content: bytes) -> bool:
    lines = content[:20_000].decode(errors="ignore").split("\n")
    return any(re.match(_HYPOCENTRE, line.ljust(54)) and len(line) > 40 for line in lines[:50])


def read_jma(path: Path, content: bytes, bad_rows: BadRows) -> UserTable:
    """The records as a table of plain numbers. Their times are in JST."""
    lines = pc.utf8_rpad(text_lines(path, content), 68)
    is_event = np.asarray(pc.match_substring_regex(lines, _HYPOCENTRE))
    is_station = np.asarray(pc.match_substring_regex(lines, _STATION))
    is_remark = np.asarray(pc.match_substring_regex(lines, r"^\s*(#|$)"))
    for index in np.flatnonzero(~(is_event | is_station | is_remark)).tolist():
        bad_rows.add(
            index + 1,
            "this is neither a JMA hypocentre record nor a station record. Line its columns up "
            "with the other records, or start it with #.",
        )
    cells = _fields(lines.filter(is_event))
    grid = Grid({name: name for name in cells}, cells, np.flatnonzero(is_event) + 1)
    if is_station.any():
        stations = Message("catalog.station_records", count=is_station.sum())
        grid.notes.append(about(path.name, stations))
    return UserTable(path, grid, decimal=".", bad_rows=bad_rows)


def _fields(records: Cells) -> dict[str, Cells]:
    def cut(start: int, end: int) -> Cells:
        return pc.utf8_slice_codeunits(records, start, end)

    has_first = pc.not_equal(cut(52, 54), "  ")
    magnitude = pc.if_else(has_first, cut(52, 55), cut(55, 58))
    # The name ends before the count of stations and a flag for the kind of solution.
    place = pc.replace_substring_regex(cut(68, 96), r"\s*\d+[A-Za-z]?\s*$|\s+[A-Za-z]\s*$", "")
    return {
        **{
            name: map_text(cut(*span), lambda text: text.strip(" /"))
            for name, span in _CLOCK.items()
        },
        "second": map_text(cut(13, 17), _hundredths),
        "latitude": map_text(cut(21, 28), _angle),
        "longitude": map_text(cut(32, 40), _angle),
        "depth_km": map_text(cut(44, 49), _hundredths),
        "magnitude": map_text(magnitude, lambda text: _magnitude(text[:2])),
        "magnitude_type": map_text(
            magnitude, lambda text: JMA_SCALES.get(text[2], text[2].strip())
        ),
        "event_type": map_text(cut(60, 61), lambda code: _KINDS.get(code, "")),
        "place": as_cells(place),
    }


def _hundredths(field: str) -> str:
    """Two implied decimals, blank where they are unknown: ``01000`` and `` 10  `` are both 10."""
    if not field.strip(" /"):
        return ""
    return f"{field[:-2].replace(' ', '') or 0}.{field[-2:].replace(' ', '0')}"


def _angle(field: str) -> str:
    """Degrees, then minutes with two implied decimals."""
    degrees, minutes = field[:-4].replace(" ", ""), float(_hundredths(field[-4:]) or 0)
    if not re.fullmatch(r"-?\d+", degrees) or minutes > 60:
        return field.strip() and f"{degrees}°{minutes}′"  # to be refused with its line
    return f"{'-' * degrees.startswith('-')}{abs(int(degrees)) + minutes / 60:.6f}"


def _magnitude(field: str) -> str:
    """Tenths. Below zero the first character is -, A, B or C for -0, -1, -2 or -3."""
    if not field.strip():
        return ""
    units = {"-": "-0", "A": "-1", "B": "-2", "C": "-3", " ": "0"}.get(field[0], field[0])
    return f"{units}.{field[1].strip() or 0}"
