"""QuakeML, read through ObsPy."""

import re
import warnings
from io import BytesIO
from pathlib import Path
from typing import Any

from quakelife.errors import InputError
from quakelife.formats.catalogs.columns import EVENT_COLUMNS
from quakelife.formats.limits import MAX_DOCUMENT_BYTES, check_size
from quakelife.formats.tables.bad_rows import BadRows
from quakelife.formats.tables.grid import grid_of
from quakelife.formats.tables.table import UserTable
from quakelife.messages import Message, about

_EVENT = re.compile(rb"<(?:\w+:)?event[\s>]")


def is_quakeml(content: bytes) -> bool:
    return bool(re.match(rb"(?s)\s*(<.*)?<(\w+:)?quakeml[\s>]", content[:5000]))


def read_quakeml(path: Path, content: bytes, bad_rows: BadRows) -> UserTable:
    """Each event's preferred origin and magnitude, or its first. Events are counted from 1."""
    check_size(path, len(content), MAX_DOCUMENT_BYTES)
    if b"<!DOCTYPE" in content:
        raise InputError(f"{path}: QuakeML has no DOCTYPE. Remove it.")
    bad_rows.row_word = "event"
    content = re.sub(rb"(?s)^\s*<\?xml.*?\?>|<!--.*?(-->|\Z)", b"", content)  # it is UTF-8 by now
    events, fault = _events(path, content)
    numbered = _one_by_one(path, content, bad_rows) if fault else dict(enumerate(events, 1))
    if fault and not bad_rows:
        raise InputError(f"{path}: {fault} Correct the file, or save it as CSV.")
    rows = {number: _row(event) for number, event in numbered.items()}
    grid = grid_of(rows, EVENT_COLUMNS, "event")
    depths_km = [float(row["depth_km"]) for row in rows.values() if row.get("depth_km")]
    if depths_km and 0 < max(depths_km) < 0.8:
        grid.notes.append(about(path.name, Message("catalog.quakeml_depths")))
    return UserTable(path, grid, decimal=".", bad_rows=bad_rows)


def _one_by_one(path: Path, content: bytes, bad_rows: BadRows) -> dict[int, Any]:
    """ObsPy does not say which event it faulted, so each is read alone in the file's wrapping."""
    starts = [found.start() for found in _EVENT.finditer(content)]
    ends = [found.end() for found in re.finditer(rb"</(?:\w+:)?event\s*>", content)]
    if not starts or len(starts) != len(ends):
        return {}
    head, tail, numbered = content[: starts[0]], content[ends[-1] :], {}
    for number, (start, end) in enumerate(zip(starts, ends, strict=True), 1):
        events, fault = _events(path, head + content[start:end] + tail)
        if fault:
            bad_rows.add(number, f"{fault} Correct it.")
        else:
            numbered[number] = events[0]
    return numbered


def _events(path: Path, content: bytes) -> tuple[list[Any], str]:
    """The events, and what ObsPy dropped."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            from obspy import read_events
        except ImportError:
            raise InputError(
                f"{path}: reading QuakeML needs ObsPy. Run: pip install 'quakelife[quakeml]'"
            ) from None
        try:
            events = list(read_events(BytesIO(content), format="QUAKEML"))
        except MemoryError:
            raise
        except Exception as error:  # ObsPy raises plain exceptions
            raise InputError(
                f"{path}: this is not valid QuakeML ({error}). Fetch it again."
            ) from None
    # ObsPy only warns when it drops a value or a whole event.
    lost = [
        str(w.message) for w in caught if re.search("Could not convert|ignored", str(w.message))
    ]
    is_whole = len(events) == len(_EVENT.findall(content))
    return events, lost[0][:300] if lost else "Some events were not read." * (not is_whole)


def _row(event: Any) -> dict[str, str]:
    identifier = str(event.resource_id)
    named = re.search(r"(?i)eventid=([^&]+)|([^/=]+)$", identifier)
    row = {
        "event_id": named[1] or named[2] if named else identifier,
        "event_type": event.event_type,
    }
    if event.event_descriptions:
        row["place"] = event.event_descriptions[0].text
    if origin := _preferred(event.origins, event.preferred_origin_id):
        row |= {"time": origin.time, "latitude": origin.latitude, "longitude": origin.longitude}
        row["depth_km"] = None if origin.depth is None else origin.depth / 1000
    if magnitude := _preferred(event.magnitudes, event.preferred_magnitude_id):
        row |= {"magnitude": magnitude.mag, "magnitude_type": magnitude.magnitude_type}
    return {name: str(value) for name, value in row.items() if value is not None}


def _preferred(choices: list[Any], identifier: Any) -> Any:
    named = [choice for choice in choices if str(choice.resource_id) == str(identifier)]
    return next(iter(named or choices), None)
