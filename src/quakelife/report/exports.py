"""A table as a workbook and as GeoJSON. In both, a user's text is only ever text."""

import json
import re
from collections.abc import Mapping
from io import BytesIO
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import pandas as pd

from quakelife.geo.sphere import signed_deg

_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]")
# Excel reads _x0041_ as the character of that number.
_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")
_DATES = re.compile(rb"<dcterms:(created|modified)\b.*?</dcterms:\1>")
_WIDTHS = {"asset": 28, "assumed": 40, "remarks": 30}
_KEY_WIDTHS = 14, 28, 120


def plain_rows(table: pd.DataFrame, digits: int = 10) -> list[list[Any]]:
    """Python's own values, with None for an empty cell."""

    def values(column: pd.Series) -> list[Any]:
        cells = column.astype(object).where(column.notna(), None).tolist()
        if not pd.api.types.is_float_dtype(column):
            return cells
        return [None if cell is None else float(f"{cell:.{digits}g}") for cell in cells]

    return list(map(list, zip(*(values(table[name]) for name in table), strict=True)))


def workbook(sheets: Mapping[str, pd.DataFrame], key: pd.DataFrame | None = None) -> bytes:
    """With filters and a fixed header. It has no dates, so that the same table is the same file.

    A ``key`` of sheets, columns and their meanings becomes the last sheet.
    """
    from openpyxl import Workbook
    from openpyxl.utils import get_column_letter

    book, saved, dateless = Workbook(write_only=True), BytesIO(), BytesIO()
    book.properties.creator = "quakelife"
    for title, table in {**sheets, **({} if key is None else {"key": key})}.items():
        sheet = book.create_sheet(title)
        for number, name in enumerate(table.columns, 1):
            width = _WIDTHS.get(name, max(len(name) + 4, 10))
            width = _KEY_WIDTHS[number - 1] if table is key else width
            sheet.column_dimensions[get_column_letter(number)].width = width
        sheet.freeze_panes = "C2"
        sheet.auto_filter.ref = f"A1:{get_column_letter(table.shape[1])}{len(table) + 1}"
        sheet.append(list(table.columns))
        for row in plain_rows(table):
            sheet.append([_as_text(sheet, x) if isinstance(x, str) else x for x in row])
    book.save(saved)
    with ZipFile(saved) as source, ZipFile(dateless, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            content = _DATES.sub(b"", content) if name == "docProps/core.xml" else content
            target.writestr(ZipInfo(name), content, ZIP_DEFLATED)
    return dateless.getvalue()


def _as_text(sheet: Any, text: str) -> Any:
    from openpyxl.cell import WriteOnlyCell

    text = _ESCAPE.sub("_x005F_", _NOT_IN_XML.sub(" ", text))
    if not text.startswith(("=", "#", "+", "-", "@")):
        return text or None
    cell = WriteOnlyCell(sheet, text)
    cell.data_type, cell.quotePrefix = "s", True  # and it stays text when the cell is edited
    return cell


def geojson(table: pd.DataFrame) -> bytes:
    """A point for each row, with the other columns as its properties."""
    places, rest = table[["longitude", "latitude"]], table.drop(columns=["longitude", "latitude"])
    places = places.assign(longitude=signed_deg(places["longitude"]))
    features = (
        {
            "type": "Feature",
            "geometry": {"type": "Point", "coordinates": place},
            "properties": dict(zip(rest.columns, row, strict=True)),
        }
        for place, row in zip(plain_rows(places), plain_rows(rest), strict=True)
    )
    lines = ",\n".join(json.dumps(x, ensure_ascii=False, allow_nan=False) for x in features)
    return f'{{"type": "FeatureCollection", "features": [\n{lines}\n]}}\n'.encode()
