"""CSV that Excel opens with a double click, in any language."""

import re
from codecs import BOM_UTF8
from collections.abc import Iterator
from functools import lru_cache
from io import BytesIO

import pandas as pd

from quakelife.formats.formulas import csv_field
from quakelife.report.cell_text import (
    as_bytes,
    in_batches,
    is_numeric,
    joined,
    number_texts,
    value_texts,
)

# A spreadsheet would turn these into numbers, dates or truth values.
_LIKE_A_VALUE = re.compile(r"[\d\s.,:/%()e+-]*\d%?|true|false", re.I)


def spreadsheet(table: pd.DataFrame) -> bytes:
    """UTF-8 with a byte-order mark, without which Excel would guess a local encoding."""
    content = BytesIO()  # which grows in place, where joining the pieces would hold them twice
    content.write(BOM_UTF8)
    content.writelines(_lines(table, "\r\n"))
    return content.getvalue()


def csv_text(table: pd.DataFrame, line_end: str = "\n") -> str:
    return b"".join(_lines(table, line_end)).decode()


def _lines(table: pd.DataFrame, line_end: str) -> Iterator[bytes]:
    yield (",".join(csv_field(str(name)) for name in table) + line_end).encode()
    field = lru_cache(maxsize=None, typed=True)(_field)  # names recur from batch to batch
    empty = '""' if table.shape[1] == 1 else ""  # a reader would skip a blank line
    for batch in in_batches(table):
        columns = [
            number_texts(column, keep_infinite=True)
            if is_numeric(column)
            else value_texts(column, field)
            for _, column in batch.items()
        ]
        rows = joined(*(column.fill_null(empty) for column in columns), between=",")
        yield as_bytes(rows, line_end)
        yield line_end.encode()


def _field(value: object) -> str | None:
    if not isinstance(value, str):
        return str(value) if isinstance(value, int | float) else csv_field(str(value))
    return csv_field(f"'{value}" if _LIKE_A_VALUE.fullmatch(value) else value) or None
