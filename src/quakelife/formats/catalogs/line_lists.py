"""Lists with an event on each line and no header to go by: JMA's daily list, Hi-net's and ZMAP."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from quakelife.formats.catalogs.jma import JMA_SCALES
from quakelife.formats.tables.bad_rows import BadRows
from quakelife.formats.tables.grid import Cells, Grid, as_cells, map_text, text_lines
from quakelife.formats.tables.table import UserTable
from quakelife.messages import Message, about, at_lines

_HEAD_BYTES = 100_000
# A word for latitude, or a line of seven words or more.
_HEADER = r"(?im)\blat|^[^-+.\d\n#%]([^ \t,\n]*[ \t,]+(?=[^ \t,\n])){6}"


@dataclass(frozen=True)
class LineList:
    """``row`` names a line's cells. A line that has only its ``start`` is a bad row."""

    name: str
    row: str
    start: str
    is_jma: bool = True
    """Whether it is in JST and Mj, with no placeholders."""


_ANGLE = r"\d+ ?° ?[\d.]+ ?['′] ?"
_DAILY = LineList(
    "JMA's daily list",
    r"^(?:.*<pre>)?\s*(?P<year>\d{4}) +(?P<month>\d+) +(?P<day>\d+)"
    r" +(?P<hour>\d+): ?(?P<minute>\d+)"
    rf" +(?P<second>[\d.]+) +(?P<latitude>{_ANGLE}[NS]) *(?P<longitude>{_ANGLE}[EW])"
    r" +(?P<depth_km>\S+) +(?P<magnitude>[-\d.]+)(?P<magnitude_type>)"
    r"(?:\s+(?P<place>[^<]*)(?:<.*)?)?$",
    r"^\s*\d{4} |°.*°",
)
_ERROR = r"(?: +\d+\.\d\d?)?"
_HINET = LineList(
    "Hi-net's list",
    rf"^\s*(?P<time>\d{{4}}-\d\d-\d\d +\d\d:\d\d:\d\d\.\d+) +\d+\.\d+ +(?P<latitude>\d\d\.\d{{3}})"
    rf" +\d+\.\d+ +(?P<longitude>1[1-6]\d\.\d{{3}}){_ERROR} +(?P<depth_km>\d+\.\d)"
    r"(?: +(?P<magnitude>-?\d\.\d)(?P<magnitude_type>[A-Za-z]?))?(?: +-?\d\.\d[A-Za-z]?)?"
    r" +(?P<place>[^\d\s].*?) +[A-Za-z]\s*$",
    r"^\s*\d",
)
_NUMBER, _GAP = r"(?:[-+]?[\d.]+(?:[eE][-+]?\d+)?|NaN|nan)", r"[ \t,]+"
_ZMAP = LineList(
    "ZMAP",
    rf"^\s*(?P<longitude>{_NUMBER}){_GAP}(?P<latitude>{_NUMBER}){_GAP}"
    rf"(?P<year>[12]?\d{{3}}(?:\.\d*)?|[12]\.\d+[eE]\+0*3){_GAP}"
    + _GAP.join(f"(?P<{name}>{_NUMBER})" for name in ("month", "day", "magnitude", "depth_km"))
    + rf"(?:{_GAP}(?P<hour>{_NUMBER}){_GAP}(?P<minute>{_NUMBER})"
    rf"(?:{_GAP}(?P<second>{_NUMBER})(?:{_GAP}{_NUMBER}){{0,4}})?)?\s*$",
    r"^\s*[-+.\d]|\d\.\d",
    is_jma=False,
)


def line_list_of(content: bytes) -> LineList | None:
    """ZMAP is only numbers, so a header above them, even in a comment, is believed instead."""
    head = pa.array(content[:_HEAD_BYTES].decode(errors="ignore").split("\n"))
    for each in (_DAILY, _HINET, _ZMAP):
        if (fits := np.asarray(pc.match_substring_regex(head, each.row))).any():
            above = "\n".join(head[: int(fits.argmax())].to_pylist())
            has_header = re.search(_HEADER, above[-1000:])
            return each if each.is_jma or not has_header else None
    return None


def read_line_list(path: Path, content: bytes, layout: LineList, bad_rows: BadRows) -> UserTable:
    lines = text_lines(path, content)
    found = pc.extract_regex(lines, layout.row)
    is_row, is_begun = np.asarray(found.is_valid()), _has(lines, layout.start)
    for index in np.flatnonzero(is_begun & ~is_row).tolist():
        bad_rows.add(index + 1, f"this is not a row of {layout.name}. Correct or remove it.")
    found = found.filter(is_row)
    cells = {field.name: as_cells(found.field(field.name)) for field in found.type}
    grid = Grid({name: name for name in cells}, cells, np.flatnonzero(is_row) + 1)
    if layout.is_jma:
        cells["magnitude_type"] = map_text(
            cells["magnitude_type"], lambda x: JMA_SCALES.get(x, x or "Mj")
        )
        grid.notes.append(about(path.name, Message("catalog.jma_list", format=layout.name)))
    else:
        grid.notes.append(about(path.name, Message("catalog.zmap")))
    passed = np.flatnonzero(~is_row & ~is_begun & _has(lines, r"^\s*[^-<#%年\s]")) + 1
    if len(passed := passed[passed > grid.lines[0]] if len(grid.lines) else passed):
        grid.notes.append(about(at_lines(path.name, passed), Message("reading.remark_row")))
    return UserTable(path, grid, decimal=".", bad_rows=bad_rows)


def _has(lines: Cells, pattern: str) -> np.ndarray:
    return np.asarray(pc.match_substring_regex(lines, pattern))
