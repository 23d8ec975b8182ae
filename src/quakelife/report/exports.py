"""A table as a workbook, as GeoJSON and as a page's data. A user's text is only ever text."""

import json
import re
from collections.abc import Iterator, Mapping
from functools import partial
from html import escape
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from quakelife.formats.formulas import is_formula
from quakelife.formats.limits import MAX_WORKBOOK_ROWS
from quakelife.geo.sphere import signed_deg
from quakelife.report.cell_text import (
    DIGITS,
    Texts,
    as_bytes,
    in_batches,
    is_numeric,
    joined,
    number_texts,
    value_texts,
)

_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]")
# Excel reads _x0041_ as the character of that number.
_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")
_DATES = re.compile(rb"<dcterms:(created|modified)\b.*?</dcterms:\1>")
_END_OF_ROWS = b"</sheetData>"
_MOST_LETTERS_IN_A_CELL = 32_767
# More may pass 2 GB as XML, which a ZIP file must be told beforehand.
_MOST_CELLS_IN_A_PLAIN_ZIP = 5_000_000
_WIDTHS = {"asset": 28, "名称": 28, "assumed": 40, "remarks": 30}
_PLACE_DIGITS = 8
_KEY_WIDTHS = 14, 28, 120
# In a page, these could end the script element that holds the data.
_MARKUP_IN_JSON = {ord(letter): f"\\u{ord(letter):04x}" for letter in "<>&'"}
_to_json = json.JSONEncoder(ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode


def workbook(sheets: Mapping[str, pd.DataFrame], key: pd.DataFrame | None = None) -> bytes:
    """With filters and a fixed header. It has no dates, so that the same table is the same file.

    A ``key`` of sheets, columns and their meanings becomes the last sheet. openpyxl writes all but
    the rows, over which it would take minutes for a large inventory.
    """
    tables = dict(_within_excels_rows(sheets)) | ({} if key is None else {"key": key})
    headers_only, text_style = _workbook_of_headers(tables, key)
    table_in = {
        f"xl/worksheets/sheet{number}.xml": table for number, table in enumerate(tables.values(), 1)
    }
    saved = BytesIO()
    with ZipFile(headers_only) as source, ZipFile(saved, "w") as target:
        for name in source.namelist():
            content, dateless = source.read(name), ZipInfo(name)
            dateless.compress_type = ZIP_DEFLATED
            is_large = name in table_in and table_in[name].size > _MOST_CELLS_IN_A_PLAIN_ZIP
            with target.open(dateless, "w", force_zip64=is_large) as part:
                if name in table_in:
                    header, rest = content.split(_END_OF_ROWS)
                    part.write(header)
                    part.writelines(_xml_rows(table_in[name], text_style))
                    part.write(_END_OF_ROWS + rest)
                else:
                    part.write(_DATES.sub(b"", content))
    return saved.getvalue()


def _within_excels_rows(sheets: Mapping[str, pd.DataFrame]) -> Iterator[tuple[str, pd.DataFrame]]:
    """A long ``ranking`` goes on in ``ranking (2)``, and so on. Each sheet has the header."""
    rows = MAX_WORKBOOK_ROWS - 1
    for title, table in sheets.items():
        for number, start in enumerate(range(0, max(len(table), 1), rows), 1):
            yield f"{title} ({number})" if start else title, table.iloc[start : start + rows]


def _workbook_of_headers(
    tables: Mapping[str, pd.DataFrame], key: pd.DataFrame | None
) -> tuple[BytesIO, int]:
    """The file, and the number of its style that keeps a cell text even when it is edited."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.utils import get_column_letter

    book, saved = Workbook(write_only=True), BytesIO()
    book.properties.creator = "quakelife"
    for title, table in tables.items():
        sheet = book.create_sheet(title)
        for number, name in enumerate(table.columns, 1):
            width = _WIDTHS.get(name, max(len(name) * (2 - name.isascii()) + 4, 10))
            width = _KEY_WIDTHS[number - 1] if table is key else width
            sheet.column_dimensions[get_column_letter(number)].width = width
        sheet.freeze_panes = "C2"
        sheet.auto_filter.ref = f"A1:{get_column_letter(table.shape[1])}{len(table) + 1}"
        headers = [WriteOnlyCell(sheet, _NOT_IN_XML.sub(" ", name)) for name in table.columns]
        for header in headers:  # an owner's may look like a formula
            header.data_type, header.quotePrefix = "s", is_formula(str(header.value))
        sheet.append(headers)
    text_cell = WriteOnlyCell(sheet)
    text_cell.quotePrefix = True
    text_style = text_cell.style_id  # asking for it adds it to the book
    book.save(saved)
    return saved, text_style


def _xml_rows(table: pd.DataFrame, text_style: int) -> Iterator[bytes]:
    """The rows under the header. An empty cell is left out."""
    from openpyxl.utils import get_column_letter

    first_row = 2
    for batch in in_batches(table):
        row_numbers = pa.array(first_row + np.arange(len(batch))).cast(pa.string())
        first_row += len(batch)
        cells = []
        for number, (_, column) in enumerate(batch.items(), 1):
            if is_numeric(column):
                content = joined("><v>", number_texts(column), "</v>")
            else:
                content = value_texts(column, partial(_xml_content, text_style=text_style))
            cell = joined(f'<c r="{get_column_letter(number)}', row_numbers, '"', content, "</c>")
            cells.append(cell.fill_null(""))
        yield as_bytes(joined('<row r="', row_numbers, '">', *cells, "</row>"))


def _xml_content(value: object, text_style: int) -> str | None:
    """What follows a cell's address: its type, its style and its value."""
    if isinstance(value, bool):
        return f' t="b"><v>{value:d}</v>'
    if isinstance(value, int | float):
        return f"><v>{value}</v>"
    if not (text := _NOT_IN_XML.sub(" ", str(value))):
        return None
    if len(text) > _MOST_LETTERS_IN_A_CELL:
        text = text[: _MOST_LETTERS_IN_A_CELL - 1] + "…"
    text = _ESCAPE.sub("_x005F_", text)
    style = f' s="{text_style}"' if is_formula(text) or text[0] == "#" else ""  # as in #N/A
    spaces = ' xml:space="preserve"' if text != text.strip() else ""
    return f'{style} t="inlineStr"><is><t{spaces}>{escape(text, quote=False)}</t></is>'


def geojson(table: pd.DataFrame) -> bytes:
    """A point for each row, with the other columns as its properties."""
    content = BytesIO()
    content.write(b'{"type": "FeatureCollection", "features": [\n')
    for number, batch in enumerate(in_batches(table)):
        content.write(b",\n" if number else b"")
        content.write(as_bytes(_features(batch), ",\n"))
    content.write(b"\n]}\n")
    return content.getvalue()


def _features(table: pd.DataFrame) -> Texts:
    table = table.assign(longitude=signed_deg(table["longitude"]))
    values = {name: _geojson_values(column) for name, column in table.items()}
    place = joined(values.pop("longitude"), values.pop("latitude"), between=", ")
    properties = [joined(f"{_to_json(name)}: ", texts) for name, texts in values.items()]
    return joined(
        '{"type": "Feature", "geometry": {"type": "Point", "coordinates": [',
        place,
        ']}, "properties": {',
        joined(*properties, between=", ") if properties else "",
        "}}",
    )


def _geojson_values(column: pd.Series) -> Texts:
    texts = number_texts(column) if is_numeric(column) else value_texts(column, _to_json)
    if pd.api.types.is_float_dtype(column):  # or a GIS would take 400 for a field of integers
        is_whole = pc.ascii_is_decimal(pc.ascii_ltrim(texts, "-"))
        texts = pc.if_else(is_whole, joined(texts, ".0"), texts)
    return texts.fill_null("null")


def script_json(value: object) -> str:
    """JSON that is safe inside a page's script element."""
    return _to_json(value).translate(_MARKUP_IN_JSON)


def script_columns(table: pd.DataFrame, digits: int = DIGITS) -> str:
    """Likewise, a table by column. An empty cell is null.

    A column of numbers is a list. Any other has its distinct ``values``, and each row's ``codes``.
    """
    members = []
    for name, column in table.items():
        if is_numeric(column):
            shown = _PLACE_DIGITS if name in ("latitude", "longitude") else digits
            cells = f"[{as_bytes(number_texts(column, shown).fill_null('null'), ',').decode()}]"
        else:
            codes, values = pd.factorize(column)
            cells = script_json({"values": values.tolist(), "codes": codes.tolist()})
        members.append(f"{script_json(name)}:{cells}")
    return "{" + ",".join(members) + "}"
