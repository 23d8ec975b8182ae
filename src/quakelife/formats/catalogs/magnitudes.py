"""Each row's magnitude and its scale, from one column or from a column for each scale."""

import math
import re

import numpy as np
import pyarrow.compute as pc

from quakelife.formats.catalogs.columns import JMA_DATE
from quakelife.formats.catalogs.placeholders import known_magnitudes
from quakelife.formats.catalogs.scales import SCALES, scale_name
from quakelife.formats.tables.grid import Cells, distinct, is_blank, map_text, repeated
from quakelife.formats.tables.header_units import header_key, split_qualifier
from quakelife.formats.tables.table import UserTable
from quakelife.formats.tables.text import plain
from quakelife.messages import Doubt, Message
from quakelife.units import Floats

MAGNITUDE_COLUMNS = ["magnitude", "magnitude_reported", *SCALES]

_BOUNDS = (-4.0, 10.0)
_LABELLED = re.compile(
    r"(M[A-Za-z_]{0,5})? ?[=:]? ?(.*?)(?: ?[(\[]?(M[A-Za-z_]{0,5})[)\]]?)?", re.I | re.S
)


def magnitudes(table: UserTable, is_stated: bool, has_marks: bool) -> tuple[Floats, Cells, bool]:
    """The values, their scales, and whether the file writes 0 for a magnitude that it lacks.

    ``is_stated`` says that the user chose the column, and ``has_marks`` that the format leaves
    it to the author how to write an unknown value.
    """
    main = ["magnitude"] if is_stated else ["magnitude_reported", "magnitude"]
    main = list(filter(table.has, main))[:1]
    columns = main if main and is_stated else [*main, *filter(table.has, SCALES)]
    read = {column: _column(table, column) for column in columns}
    written = {column: values for column, (values, _) in read.items()}
    stated = _stated_scales(table)
    known = known_magnitudes(table, written, stated) if has_marks else written
    has_zero_marks = any(np.isnan(known[x][written[x] == 0]).any() for x in columns)
    magnitude, scale = np.full(len(table), np.nan), repeated("", len(table))
    for column in columns:
        # A fault in a column that the row does not need is no fault of the row.
        gaps = np.isnan(magnitude)
        values = table.checked(column, np.where(gaps, known[column], np.nan), *_BOUNDS, math.nan)
        magnitude, own = np.where(gaps, values, magnitude), read[column][1]
        if table.has("magnitude_type"):
            # Beside a column of Mw, "mww" says more, and "mb" is of some other value.
            fits = column in main or pc.starts_with(stated, column, ignore_case=True)
            own = pc.if_else(pc.and_not(fits, is_blank(stated)), stated, own)
        is_its = magnitude == known[column]
        scale = (
            own if is_its.all() and gaps.all() else pc.if_else(is_its & is_blank(scale), own, scale)
        )
    if len(columns) > 1:
        order = [table.header(x) if x in main else x for x in columns]
        table.note(Message("catalog.magnitude_order", columns=order))
    return magnitude, scale, has_zero_marks


def _stated_scales(table: UserTable) -> Cells:
    if not table.has("magnitude_type"):
        return table.cells("magnitude_type")
    stated = map_text(table.cells("magnitude_type"), scale_name)
    if any(name.isdigit() for name in distinct(stated)[0]):
        doubt = Doubt("catalog.numbered_scales", header=table.header("magnitude_type"))
        table.note(doubt)
    return stated


def _column(table: UserTable, column: str) -> tuple[Floats, Cells]:
    """The values, and their scale as the cell (``Mw 7.3``) or else the header gives it."""
    style = table.number_style(column, *_BOUNDS)
    labels: dict[str, str] = {}

    def read(cell: str) -> float:
        found = len(cell) < 100 and _LABELLED.fullmatch(plain(cell))
        if not found or not (label := found[1] or found[3]) or not found[2]:
            return style.read(cell)
        labels[cell] = label if len(label) > 1 else ""
        return style.read(found[2])

    values, header = table.values(column, style, read), table.header(column)
    named = {column.lower(), *map(header_key, split_qualifier(header))}
    default = next((scale for scale in SCALES if scale.lower() in named), "")
    if header_key(table.header("date")) == JMA_DATE:
        default = default or "Mj"
    if labels:
        return values, map_text(table.cells(column), lambda cell: labels.get(cell) or default)
    return values, repeated(default, len(table))
