"""Result tables: Parquet files that carry their format version."""

from io import BytesIO
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from quakelife.errors import InputError

__all__ = ["FORMAT_VERSION", "read_table", "write_table"]

FORMAT_VERSION = 1
_VERSION_KEY = b"quakelife.format_version"


def write_table(frame: pd.DataFrame, path: Path) -> None:
    """Write a frame as Parquet, or a GeoDataFrame as GeoParquet. The index is not kept."""
    if hasattr(type(frame), "crs"):  # importing geopandas for isinstance would slow every job
        buffer = BytesIO()
        frame.to_parquet(buffer, index=False)
        table = pq.read_table(buffer)
    else:
        table = pa.Table.from_pandas(frame, preserve_index=False)
    metadata = {**table.schema.metadata, _VERSION_KEY: str(FORMAT_VERSION).encode()}
    with path.open("wb") as file:
        pq.write_table(table.replace_schema_metadata(metadata), file, compression="zstd")


def release_memory() -> None:
    """Arrow keeps what large tables have freed, where NumPy and other processes cannot use it."""
    pa.default_memory_pool().release_unused()


def _in_arrow_memory(content: bytes) -> pa.Buffer:
    """Arrow's threads abort the process if they free Python's memory while it is exiting."""
    stream = pa.BufferOutputStream()
    stream.write(content)
    return stream.getvalue()


def read_table(path: Path) -> pd.DataFrame:
    """Read a result table. GeoParquet comes back as a GeoDataFrame."""
    try:
        content = _in_arrow_memory(path.read_bytes())
        table = pq.ParquetFile(pa.BufferReader(content)).read()
    except MemoryError:  # Arrow's is an ArrowException too, but the file is not at fault
        raise
    except (OSError, pa.ArrowException) as error:
        raise InputError(
            f"{path}: cannot read this result ({error}). Run the study again to rebuild it."
        ) from error
    metadata = table.schema.metadata or {}
    if _VERSION_KEY not in metadata:
        raise InputError(f"{path}: quakelife did not write this table.")
    if (version := int(metadata[_VERSION_KEY])) > FORMAT_VERSION:
        raise InputError(
            f"{path}: the table has format {version}, and this quakelife reads up to "
            f"{FORMAT_VERSION}. Upgrade quakelife."
        )
    if b"geo" in metadata:
        import geopandas

        return geopandas.read_parquet(pa.BufferReader(content))
    frame: pd.DataFrame = table.to_pandas()
    return frame
