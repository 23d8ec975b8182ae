"""How large an input may be. Each limit is far above real use, and is checked before parsing."""

import re
from pathlib import Path

from quakelife.errors import InputError

MAX_BYTES = 1_000_000_000
MAX_DOCUMENT_BYTES = 200_000_000
MAX_RECORD_BYTES = 100_000_000
MAX_RASTER_BYTES = 10_000_000_000
MAX_RASTER_BLOCK_BYTES = 200_000_000
MAX_YAML_BYTES = 1_000_000
MAX_LINE_BYTES = 1_000_000
MAX_ROWS = 5_000_000
MAX_MAP_ROWS = 20_000_000
MAX_SEARCH_CELLS = 1_000  # from a site, for land in a raster
MAX_ASSETS = 1_000_000
MAX_FILES_IN_A_SET = 200_000
MAX_FAULTS = 100_000
MAX_MAP_NODES = 2_000_000  # of one ShakeMap
MAX_NODES_OF_ALL_MAPS = 10_000_000
MAX_SHAKEMAP_FILES = 5_000
MAX_STATIONS = 100_000
MAX_RUPTURE_POINTS = 2_000
MAX_COLUMNS = 2_000
MAX_WORKBOOK_ROWS = 1_048_576  # Excel's own
MAX_SAMPLES = 1_000_000
MAX_YAML_VALUES = 100_000
MAX_NESTING = 32
MAX_DIGITS = 100
MAX_WEIGHT = 1_000  # of importance
MAX_COST = 1e18  # so that a portfolio's sum fits in single precision

_LONG_NUMBER = re.compile(rf"(?<!\d)\d{{{MAX_DIGITS + 1}}}")


def check_size(path: Path, size: int, limit: int) -> None:
    if size > limit:
        raise InputError(
            f"{path}: the file holds more than {limit / 1e6:,.0f} MB, the limit for its kind. "
            "Keep only what you need, or split it."
        )


def check_shape(path: Path, rows: int = 0, columns: int = 0, most_rows: int = MAX_ROWS) -> None:
    for count, limit, what in ((rows, most_rows, "rows"), (columns, MAX_COLUMNS, "columns")):
        if count > limit:
            raise InputError(
                f"{path}: the table has more than {limit:,} {what}, which is the limit. "
                f"Keep only the {what} you need."
            )


def check_lines(path: Path, content: bytes) -> None:
    """Each step goes to the last line end within reach, so a large file takes few."""
    start = 0
    while len(content) - start > MAX_LINE_BYTES:
        if (end := content.rfind(b"\n", start, start + MAX_LINE_BYTES + 1)) < 0:
            line = content.count(b"\n", 0, start) + 1
            raise InputError(
                f"{path}, line {line}: the line is longer than {MAX_LINE_BYTES / 1e6:.0f} MB, "
                "which is the limit. Check that the file has its line ends."
            )
        start = end + 1


def check_digits(where: str, text: str) -> None:
    if len(text) > MAX_DIGITS and _LONG_NUMBER.search(text):
        raise too_many_digits(where)


def too_many_digits(where: str) -> InputError:
    return InputError(
        f"{where}: a number has more than {MAX_DIGITS} digits, which is the limit. Correct it."
    )


def check_nesting(where: str, depth: int) -> None:
    if depth > MAX_NESTING:
        raise InputError(
            f"{where}: values are nested more than {MAX_NESTING} deep, which is the limit. Check "
            "the brackets."
        )
