"""Files as owners keep them, written by other libraries' writers, and read as a run reads them."""

import warnings

from support import ROOT

from quakelife.config.files import TableFile
from quakelife.inventory.read_assets import read_assets

FAILING = ROOT / "tests" / "failing" / "owners"


def assets_in(path, structures=(), **settings):
    """The rows as `quakelife assets show` prints them, and all that was said of the file."""
    file = TableFile(path=path, **settings)
    assets = read_assets(None, file, list(structures), ["standard"], options=["jacket"])
    return assets.as_read(), " ".join(f"{note.level}: {note.text}" for note in assets.notes)


def write_text(folder, text, name="table.csv", encoding="utf-8"):
    (folder / name).write_bytes(text.encode(encoding))
    return folder / name


def write_workbook(path, rows, merged=()):
    """A cell is a value, or a value and its format. ``merged`` lists ranges such as B2:B3."""
    from openpyxl.utils import range_boundaries

    cells = {
        (y, x): cell if isinstance(cell, tuple) else (cell, "General")
        for y, row in enumerate(rows)
        for x, cell in enumerate(row)
        if cell is not None
    }
    ranges = [[at - 1 for at in range_boundaries(name)] for name in merged]
    {".xlsx": _xlsx, ".xls": _xls, ".ods": _ods}[path.suffix](path, cells, ranges)
    return path


def _xlsx(path, cells, ranges):
    from openpyxl import Workbook

    book = Workbook()
    for (y, x), (value, number_format) in cells.items():
        book.active.cell(y + 1, x + 1, value).number_format = number_format
    for left, top, right, bottom in ranges:
        book.active.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    book.save(path)


def _xls(path, cells, ranges):
    import xlwt

    book = xlwt.Workbook()
    sheet = book.add_sheet("Bridges", cell_overwrite_ok=True)
    for left, top, right, bottom in ranges:
        sheet.merge(top, bottom, left, right)
    for (y, x), (value, number_format) in cells.items():
        sheet.write(y, x, value, xlwt.easyxf(num_format_str=number_format))
    book.save(path)


def _ods(path, cells, ranges):
    from odfdo import Cell, Document, Table

    book, table = Document("spreadsheet"), Table("Bridges")
    for (y, x), (value, number_format) in cells.items():
        cell = Cell(value)
        if number_format.endswith("%"):
            cell = Cell(value, f"{value:.2%}", "percentage")
        elif number_format.endswith('"'):
            cell = Cell(value, f"{value}{number_format.split(chr(34))[1]}")
        table.set_cell((x, y), cell)
    for each in ranges:
        table.set_span(each)
    book.body.clear()
    book.body.append(table)
    book.save(path)


def write_gis(path, table, epsg=4326, geometry=None, **options):
    """The table's places, or else the geometry, are in WGS 84, and are saved in that system."""
    import geopandas

    if geometry is None:
        geometry = geopandas.points_from_xy(table["longitude"], table["latitude"])
        table = table.drop(columns=["latitude", "longitude"])
    layer = geopandas.GeoDataFrame(table, geometry=geometry, crs=4326).to_crs(epsg)
    with warnings.catch_warnings(action="ignore"):  # of the names that a shapefile cuts
        (layer.to_parquet if path.suffix == ".parquet" else layer.to_file)(path, **options)
    return path
