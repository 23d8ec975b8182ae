"""Gathers a table's rows one by one, and accounts for each that it leaves out."""

import re

import numpy as np
import pyarrow as pa

from quakelife.errors import InputError
from quakelife.formats.tables.bad_rows import refuse_row
from quakelife.formats.tables.grid import BLANKS, Cells, Grid, as_cells, is_remark, unread_headers
from quakelife.formats.tables.header_units import header_key
from quakelife.formats.tables.headers import Wanted
from quakelife.messages import Message, about, at_lines


class Collector:
    """Takes the rows under a header that stands on ``line``."""

    def __init__(self, wanted: Wanted, headers: list[str], line: int, word: str = "line") -> None:
        self.wanted, self.headers, self.word = wanted, list(headers), word
        self.kept = wanted.positions(headers, f"{wanted.path}, {word} {line}")
        self.comments: list[str] = []
        self._first = min(self.kept.values(), default=0)
        self._batch: list[list[str]] = []
        self._chunks: list[list[Cells]] = []
        self._lines: list[int] = []
        self._noted: dict[str, list[int]] = {}

    def note(self, line: int, key: str) -> None:
        self._noted.setdefault(key, []).append(line)

    def add_comment(self, line: int, text: str, filled_cells: int) -> None:
        self.comments.append(text)
        if filled_cells >= max(2, len(self.wanted.required)):
            self.note(line, "reading.comment_row")

    def add(self, line: int, cells: list[str]) -> None:
        if not "".join(cells).strip(BLANKS):
            return
        if self.passes_over(line, cells):
            return
        if len(cells) != len(self.headers):
            if cause := self._misfit(cells):
                self.refuse(line, cause)
                return
            if any(self.headers[len(cells) :]):
                self.note(line, "reading.short_row")
            cells = cells + [""] * (len(self.headers) - len(cells))
        kept = [cells[position] for position in self.kept.values()]
        if not "".join(kept).strip(BLANKS):
            self.note(line, "reading.row_with_nothing_read")
        elif not self._is_header(line, cells):
            self._batch.append(kept)
            self._lines.append(line)
            if len(self._batch) == 50_000:
                self._flush()

    def refuse(self, line: int, cause: str) -> None:
        refuse_row(self.wanted.path, self.wanted.bad_rows, line, self.word, cause)

    def passes_over(self, line: int, cells: list[str]) -> bool:
        """Whether the row is a rule under the header, or a remark where those are allowed."""
        if cells[0][:1] in "-=+ " and re.fullmatch(r"[-=+| ]{9,}", "".join(cells)):
            return bool(re.search("---|===", cells[0]))
        is_odd = len(cells) != len(self.headers) or not (self._first or any(cells[1:]))
        if passed := self.wanted.has_remarks and is_odd and is_remark(cells):
            self.note(line, "reading.remark_row")
        return passed

    def _misfit(self, cells: list[str]) -> str | None:
        """Why a row of another length than the header cannot be read, if it cannot."""
        counts = f"this row has {len(cells)} cells, and the header has {len(self.headers)}."
        if "".join(cells[len(self.headers) :]).strip():
            return (
                f"{counts} Put quotes around any cell that holds the delimiter, such as a decimal "
                "comma, or add the missing header."
            )
        if lacking := [name for name in self.wanted.required if self.kept[name] >= len(cells)]:
            return f"{counts} Add its {lacking[0]}, or start the line with # if it is a remark."
        return None

    def _is_header(self, line: int, cells: list[str]) -> bool:
        """Whether this is the header again, as where two downloads were joined."""
        if cells[self._first].strip().lower() != self.headers[self._first].lower():
            return False
        alike = [header_key(cells[at]) == header_key(self.headers[at]) for at in self.kept.values()]
        if sum(alike) > 1 and not all(alike):
            raise InputError(
                f"{self.wanted.path}, {self.word} {line}: this is a second header, and it differs "
                "from the first. Give the two tables the same columns and units, or keep one."
            )
        return all(alike)

    def _flush(self) -> None:
        self.wanted.check_shape(rows=len(self._lines))
        columns = range(len(self.kept))
        self._chunks.append([as_cells([row[at] for row in self._batch]) for at in columns])
        self._batch = []

    def grid(self) -> Grid:
        self._flush()
        columns = (pa.concat_arrays(chunks) for chunks in zip(*self._chunks, strict=True))
        notes = [
            about(at_lines(self.wanted.path.name, lines, self.word), Message(key))
            for key, lines in self._noted.items()
        ]
        headers = {name: self.headers[at] for name, at in self.kept.items()}
        cells = dict(zip(self.kept, columns, strict=True))
        lines, unread = np.array(self._lines, np.int64), self.unread()
        return Grid(headers, cells, lines, self.comments, notes, self.word, unread)

    def unread(self) -> list[str]:
        return unread_headers(self.headers, self.kept.values())
