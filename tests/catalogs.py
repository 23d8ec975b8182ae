"""Small catalogs for tests, and the command line run in the test's own process."""

import csv
import io
import sys
from types import SimpleNamespace

import pandas as pd
import pytest

from quakelife import cli
from quakelife.formats.catalogs.options import CatalogOptions
from quakelife.formats.catalogs.read import read_catalog
from quakelife.formats.tables.options import TableOptions
from quakelife.times import PARTS

HEADER = "time,latitude,longitude,depth,mag\n"
VALUES = ["latitude", "longitude", "depth_km", "magnitude_reported"]


def write(folder, content, name="catalog.csv"):
    path = folder / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def read(folder, content, name="catalog.csv", timezone=None, date_order=None, **table):
    options = CatalogOptions(TableOptions(**table), timezone, date_order)
    return read_catalog(write(folder, content, name), options)


def _rows(events, columns):
    rows = events[columns].itertuples(index=False)
    return [tuple(None if pd.isna(x) else round(float(x), 6) for x in row) for row in rows]


def times(events):
    """Year to second of each event, without the unknown parts at the end."""
    rows = _rows(events, PARTS)
    return [
        row[: max((n for n, x in enumerate(row, 1) if x is not None), default=0)] for row in rows
    ]


def values(events):
    """Latitude, longitude, depth and magnitude of each event, None where unknown."""
    return _rows(events, VALUES)


def command(capsys, *arguments, expect=0):
    """Like ``support.quakelife``, without a second's wait for a new interpreter."""
    capsys.readouterr()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "argv", ["quakelife", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            cli.main()
    out, err = capsys.readouterr()
    assert stop.value.code == expect, out + err
    return SimpleNamespace(stdout=out, stderr=err, rows=list(csv.DictReader(io.StringIO(out))))
