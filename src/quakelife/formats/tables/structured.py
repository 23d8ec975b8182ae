"""Tables whose columns have types: Parquet, GeoParquet, GeoPackage and shapefiles."""

import codecs
import json
import re
import warnings
import zipfile
from collections.abc import Callable
from contextlib import suppress
from io import BytesIO
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from quakelife.errors import InputError, nearest_hint
from quakelife.formats.limits import MAX_BYTES, check_size
from quakelife.formats.sidecars import SIDECAR_SUFFIXES, sidecars
from quakelife.formats.tables.geometry import is_a_place, points_for
from quakelife.formats.tables.grid import Grid, as_cells, map_text, unread_headers
from quakelife.formats.tables.headers import Wanted
from quakelife.formats.tables.options import TableOptions
from quakelife.formats.tables.text import decoded, encoding_of, read_bytes
from quakelife.messages import Doubt, Message, about, first_few

PARQUET_MARK, GEOPACKAGE_MARK, SHAPEFILE_MARK = b"PAR1", b"SQLite format 3\0", b"\0\0\x27\x0a"

_SHAPEFILE_PARTS = (".shp", *SIDECAR_SUFFIXES)
# Each byte is one letter in this, so the text can be decoded afterwards.
_AS_BYTES = "ISO-8859-1"


class _Layer(NamedTuple):
    """A file's columns, which are read only if they are kept, and its geometry as WKB."""

    headers: list[str]
    column: Callable[[int], Any]
    row_count: int
    geometry: Any = None
    crs: str | None = None


def _grid(layer: _Layer, wanted: Wanted, word: str, notes: list[Message]) -> Grid:
    """Rows are counted from 1. A geometry gives the columns longitude and latitude."""
    lines, shapes, points = np.arange(1, layer.row_count + 1), None, {}
    if layer.geometry is not None:
        import shapely

        shapes = shapely.from_wkb(np.array(layer.geometry.to_pylist(), object), on_invalid="ignore")
        if not wanted.keeps_shapes:
            points, shapes = points_for(shapes, lines, wanted, layer.crs, notes), None
    headers = [*("" if points and is_a_place(x) else x for x in layer.headers), *points]
    kept, cells = wanted.positions(headers, str(wanted.path)), {}
    for name, at in kept.items():
        is_stored = at < len(layer.headers)
        column = layer.column(at) if is_stored else pa.array(points[headers[at]], from_pandas=True)
        if name in wanted.columns or _is_printable(column.type):
            cells[name] = as_cells(column)
    written = {name: headers[kept[name]] for name in cells}
    unread = unread_headers(headers, [kept[name] for name in cells])
    return Grid(written, cells, lines, [], notes, word, unread, shapes=shapes, crs=layer.crs)


def _is_printable(kind: Any) -> bool:
    tests = (pa.types.is_nested, pa.types.is_binary, pa.types.is_large_binary)
    return not any(test(kind) for test in tests) and not isinstance(kind, pa.BaseExtensionType)


def read_parquet(content: bytes, wanted: Wanted, options: TableOptions) -> Grid:
    """In GeoParquet, columns of latitude and longitude outrank the geometry."""
    try:
        file = pq.ParquetFile(pa.BufferReader(content))
        names, rows = list(file.schema_arrow.names), file.metadata.num_rows
        wanted.check_shape(rows, len(names))
        _check_unpacked(wanted.path, content, names)
        layer = _Layer(names, lambda at: file.read([names[at]])[0], rows)
        described = (file.schema_arrow.metadata or {}).get(b"geo")
        if described and "latitude" not in wanted.match(names):
            geo = json.loads(described)
            name = geo["primary_column"]
            crs = geo.get("columns", {}).get(name, {}).get("crs")
            layer = layer._replace(
                headers=[x * (x != name) for x in names],
                geometry=file.read([name])[0],
                crs=options.crs or (json.dumps(crs) if isinstance(crs, dict) else crs),
            )
        return _grid(layer, wanted, "row", [])
    except (InputError, MemoryError):
        raise
    except (pa.ArrowException, OSError, ValueError, LookupError, TypeError) as error:
        raise InputError(
            f"{wanted.path}: cannot read this Parquet file ({error}). Write it again."
        ) from None


def _check_unpacked(path: Path, content: bytes, headers: list[str]) -> None:
    """Parquet stores a repeated text once, so a small file can hold any amount."""
    file = pq.ParquetFile(pa.BufferReader(content), read_dictionary=headers)
    groups = map(file.metadata.row_group, range(file.num_row_groups))
    check_size(path, sum(group.total_byte_size for group in groups), MAX_BYTES)
    texts = [each.name for each in file.schema_arrow if pa.types.is_dictionary(each.type)]
    size = sum(
        pc.sum(pc.binary_length(chunk.dictionary).take(chunk.indices)).as_py() or 0
        for column in file.read(texts).columns
        for chunk in column.chunks
    )
    check_size(path, size, MAX_BYTES)


def read_geopackage(content: bytes, wanted: Wanted, options: TableOptions) -> Grid:
    journal = wanted.path.with_name(f"{wanted.path.name}-wal")
    if journal.is_file() and journal.stat().st_size:
        raise InputError(
            f"{wanted.path}: its last edits are still in {journal.name}. Close the file in the GIS "
            "program, and try again."
        )
    return _grid(_read_layer({".gpkg": content}, wanted, options), wanted, "feature", [])


def is_shapefile(content: bytes) -> bool:
    """Whether it is a .shp, or a zip archive with one."""
    if content.startswith(b"PK\x03\x04") and zipfile.is_zipfile(BytesIO(content)):
        return bool(_shapefiles_in(zipfile.ZipFile(BytesIO(content))))
    return content.startswith(SHAPEFILE_MARK)


def _shapefiles_in(archive: zipfile.ZipFile) -> list[str]:
    return [name for name in archive.namelist() if re.match(r"(?i)(?!__MACOSX/).*\.shp$", name)]


def read_shapefile(content: bytes, wanted: Wanted, options: TableOptions) -> Grid:
    path, notes = wanted.path, list[Message]()
    parts = _shapefile_parts(path, content, options.sheet)
    if missing := [suffix for suffix in (".shx", ".dbf") if suffix not in parts]:
        raise InputError(
            f"{path}: the shapefile lacks its {' and '.join(missing)}. Keep all its files "
            "together, under one name."
        )
    encoding = options.encoding or _code_page(parts.pop(".cpg", b""))
    layer = _recoded(_read_layer(parts, wanted, options, _AS_BYTES), path, encoding, notes)
    if not layer.crs:
        notes.append(about(path.name, Doubt("reading.no_projection")))
    whole = [wanted.uncut(header) for header in layer.headers]
    if cut := [f"{x} = {y}" for x, y in zip(layer.headers, whole, strict=True) if x != y]:
        notes.append(about(path.name, Doubt("reading.cut_headers", headers=first_few(cut, 20))))
    return _grid(layer._replace(headers=whole), wanted, "feature", notes)


def _shapefile_parts(path: Path, content: bytes, chosen: str | None) -> dict[str, bytes]:
    """Each of its files, by suffix."""
    if content.startswith(SHAPEFILE_MARK):
        return {".shp": content} | {x.suffix.lower(): read_bytes(x) for x in sidecars(path)}
    archive = zipfile.ZipFile(BytesIO(content))
    stems = {PurePosixPath(name).stem: name[:-4] for name in _shapefiles_in(archive)}
    stem = stems[_one_layer(path, list(stems), chosen)].lower()
    members = {name.lower(): name for name in archive.namelist()}
    try:
        return {x: archive.read(members[stem + x]) for x in _SHAPEFILE_PARTS if stem + x in members}
    except Exception as error:  # each kind of compression has its own
        raise InputError(f"{path}: cannot unpack it ({error}). Save or fetch it again.") from None


def _code_page(cpg: bytes) -> str | None:
    """A .cpg file holds a name such as UTF-8, SJIS, 932 or ANSI 1252."""
    with suppress(LookupError, ValueError):
        return codecs.lookup(cpg.decode().split()[-1]).name
    return None


def _recoded(layer: _Layer, path: Path, encoding: str | None, notes: list[Message]) -> _Layer:
    """The text of a layer that was read byte by byte. A shapefile may cut a letter in two."""
    # Not trimmed yet, since a byte of a Japanese letter may be a no-break space in this reading.
    stored = (layer.column(at) for at in range(len(layer.headers)))
    columns = [each.cast(pa.large_string()).fill_null("").combine_chunks() for each in stored]
    texts = [text for each in columns for text in each.unique().to_pylist() if not text.isascii()]
    whole_headers = [header for header in layer.headers if len(header) < 10 or not texts]
    sample = " ".join([*whole_headers, *texts]).encode(_AS_BYTES)
    codec = encoding or encoding_of(path, sample, notes)

    def recoded(text: str) -> str:
        return decoded(path, text.encode(_AS_BYTES), codec, errors="replace")

    headers = [recoded(header).rstrip("\ufffd") for header in layer.headers]
    return layer._replace(headers=headers, column=lambda at: map_text(columns[at], recoded))


def _one_layer(path: Path, names: list[str], chosen: str | None) -> str:
    if chosen and chosen not in names:
        hint = nearest_hint(chosen, names)
        raise InputError(f"{path}: `sheet` is '{chosen}', which is none of its layers. {hint}")
    if not chosen and len(names) != 1:
        raise InputError(
            f"{path}: it holds {len(names)} layers ({first_few(names, 20)}). Choose one with "
            "`sheet`."
        )
    return chosen or names[0]


def _read_layer(
    parts: dict[str, bytes], wanted: Wanted, options: TableOptions, encoding: str | None = None
) -> _Layer:
    """From a copy, since GDAL reads meaning into a path, and may write beside a GeoPackage."""
    import pyogrio

    with TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        for suffix, content in parts.items():
            Path(folder, f"layer{suffix}").write_bytes(content)
        copy, name = Path(folder, "layer.shp" if ".shp" in parts else "layer.gpkg"), None
        try:
            if ".gpkg" in parts:
                layers = pyogrio.list_layers(copy).tolist()
                names = [x for x, kind in layers if kind or x == options.sheet]
                name = _one_layer(wanted.path, names or [x for x, _ in layers], options.sheet)
            size = pyogrio.read_info(copy, name, encoding, force_feature_count=True)
            wanted.check_shape(size["features"], len(size["fields"]))
            about_it, table = pyogrio.read_arrow(copy, name, encoding)
            table.validate(full=True)
        except (InputError, MemoryError):
            raise
        except Exception as error:  # pyogrio lets through whatever its parts raise
            cause = str(error).replace(str(copy), wanted.path.name)[:200]
            raise InputError(
                f"{wanted.path}: cannot read this GIS file ({cause}). Save it again."
            ) from None
    headers = [str(field) for field in about_it["fields"]]
    geometry = table[about_it["geometry_name"] or "wkb_geometry"] if size["geometry_type"] else None
    crs = options.crs or about_it["crs"]
    return _Layer(headers, lambda at: table[headers[at]], len(table), geometry, crs)
