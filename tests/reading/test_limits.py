"""Files past the stated limits are refused before they are parsed."""

import gzip

import pytest
from catalogs import HEADER, read, write

from quakelife.catalog import files, matching
from quakelife.errors import InputError
from quakelife.formats.catalogs.options import CatalogOptions
from quakelife.formats.catalogs.read import read_catalog
from quakelife.formats.records.read import read_record
from quakelife.formats.tables.text import read_bytes


def sparse_file(folder, size):
    with (folder / "large").open("wb") as file:
        file.truncate(size)
    return folder / "large"


def test_bytes(tmp_path):
    with pytest.raises(InputError, match="more than 1,000 MB"):
        read_catalog(sparse_file(tmp_path, 1_000_000_001))
    with pytest.raises(InputError, match="more than 100 MB"):
        read_record(sparse_file(tmp_path, 100_000_001))


def test_an_archive_counts_at_its_unpacked_size(tmp_path):
    with pytest.raises(InputError, match="more than 1 MB"):
        read_bytes(write(tmp_path, gzip.compress(bytes(2_000_000))), limit=1_000_000)


def test_rows_and_columns(tmp_path):
    with pytest.raises(InputError, match="more than 5,000,000 rows"):
        read(tmp_path, HEADER + "x\n" * 5_001_000)
    with pytest.raises(InputError, match="more than 2,000 columns"):
        read(tmp_path, "x," * 2_000 + HEADER)


def test_samples(tmp_path):
    with pytest.raises(InputError, match="more than 1,000,000 samples"):
        read_record(write(tmp_path, "0\n" * 1_001_000), "gal", 0.01)


def test_files_and_their_rows_together(tmp_path, monkeypatch):
    content = HEADER + "1995,35,135,10,6\n1995,38,142,10,7\n"
    sources = [(write(tmp_path, content, name), CatalogOptions(), 0) for name in "ab"]
    with pytest.raises(InputError, match="1,002 catalog files, and the limit is 1,000"):
        files.read_and_merge(sources * 501)
    monkeypatch.setattr(matching, "_MAX_PAIRS", 3)
    with pytest.raises(InputError, match="more than 3 pairs"):
        files.read_and_merge(sources)
    monkeypatch.setattr(files, "MAX_ROWS", 3)
    with pytest.raises(InputError, match="b: with this file the catalog passes 3 rows"):
        files.read_and_merge(sources)
