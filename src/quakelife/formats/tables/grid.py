"""A table's cells as text, whatever kind of file they came from."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from quakelife.formats.limits import check_lines, check_shape
from quakelife.messages import Message
from quakelife.units import Flags, Integers

# One Arrow array of large strings, with no nulls.
Cells: TypeAlias = Any
Row: TypeAlias = tuple[int, list[str]]

BLANKS = " \t\n\u3000\u00a0\u200b"
# "#12" is a name and "#N/A" a spreadsheet's error, but "#1995-01-17" is a row put out of use.
_COMMENT = re.compile(r"\s*[#＃](?!\d{1,3}(?![\d./:-])|N/A|[A-Z/0]+[!?]|#{3,}[,;\t]+[^,;\t])")
_VALUE = re.compile(r"M? ?[-+]?\d+[.,:/°-] ?\d")


@dataclass
class Grid:
    """The columns kept, each with its header as written, and the place of each row."""

    headers: dict[str, str]
    cells: dict[str, Cells]
    lines: Integers
    comments: list[str] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)
    row_word: str = "line"
    unread: list[str] = field(default_factory=list)
    """The headers of the columns that were not kept."""
    sharing: dict[str, Integers] = field(default_factory=dict)
    """For a column with merged cells, how many rows share each row's cell."""
    shapes: NDArray[Any] | None = None
    """Each row's geometry, if the reader keeps it."""
    crs: str | None = None
    """The coordinate system that the setting or else the file states."""


def as_cells(values: Any) -> Cells:
    """Trimmed text from a list of strings or from any Arrow column."""
    array = pa.array(values, pa.large_string()) if isinstance(values, list) else values
    array = array.cast(pa.large_string())
    array = array.fill_null("") if array.null_count else array
    array = array.combine_chunks() if isinstance(array, pa.ChunkedArray) else array
    return pc.utf8_trim(array, BLANKS) if may_hold(array, BLANKS) else array


def text_lines(path: Path, content: bytes) -> Cells:
    """The lines of UTF-8 text."""
    check_shape(path, rows=content.count(b"\n"))
    check_lines(path, content)
    return pc.split_pattern(pa.array([content], pa.large_string()), "\n").flatten()


def grid_of(
    rows: Mapping[int, Mapping[str, str]], columns: Iterable[str], word: str = "line"
) -> Grid:
    """From the cells of each numbered row, under our own names."""
    cells = {name: as_cells([row.get(name, "") for row in rows.values()]) for name in columns}
    return Grid(
        {name: name for name in cells}, cells, np.array(list(rows), np.int64), row_word=word
    )


def may_hold(cells: Cells, letters: str) -> bool:
    """False only if no cell has any of the letters. A glance at the bytes spares a slow search."""
    content = np.frombuffer(cells.buffers()[2] or b"", np.uint8)
    lowest, highest = content.min(initial=255), content.max(initial=0)
    return any(lowest <= letter.encode()[0] <= highest for letter in letters)


def repeated(text: str, count: int) -> Cells:
    return pa.repeat(pa.scalar(text, pa.large_string()), count)


def chosen(texts: list[str], which: Integers) -> Cells:
    """The text that each number picks."""
    if len(set(texts)) == 1:
        return repeated(texts[0], len(which))
    return pa.array(texts, pa.large_string()).take(which)


def is_blank(cells: Cells) -> Flags:
    return np.asarray(pc.equal(pc.binary_length(cells), 0))


def distinct(cells: Cells) -> tuple[list[str], Integers]:
    """The different texts in order of appearance, and which of them each cell holds."""
    encoded = cells.dictionary_encode()
    return encoded.dictionary.to_pylist(), np.asarray(encoded.indices)


def map_text(cells: Cells, change: Callable[[str], str]) -> Cells:
    texts, which = distinct(cells)
    return chosen([change(text) for text in texts], which)


def is_comment(text: str) -> bool:
    return bool(_COMMENT.match(text))


def is_remark(cells: Sequence[str]) -> bool:
    """Whether a row is prose, a rule or a mark such as STOP, and not the remains of data."""
    filled = [cell.strip() for cell in cells if cell.strip()]
    has_values = any(map(_VALUE.match, filled)) or sum(cell.isdigit() for cell in filled) > 2
    return bool(filled) and not has_values and not filled[0][0].isdigit()


def unread_headers(headers: Sequence[str], kept: Iterable[int]) -> list[str]:
    positions = set(kept)
    return [header for at, header in enumerate(headers) if header and at not in positions]
