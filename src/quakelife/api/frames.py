"""A frame in place of a user's file. It goes through the same reader, and gets the same checks."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd

from quakelife.errors import InputError


@contextmanager
def as_file(frame: pd.DataFrame) -> Iterator[Path]:
    """Its rows are counted from 1, and a named index is a column."""
    frame = frame.reset_index(drop=not any(frame.index.names)).rename(columns=str)
    if (repeated := frame.columns[frame.columns.duplicated()]).size:
        raise InputError(f"The frame has two columns named '{repeated[0]}'. Keep one.")
    mixed = [name for name, kind in frame.dtypes.items() if pd.api.types.is_object_dtype(kind)]
    with TemporaryDirectory() as folder:
        path = Path(folder, "frame").resolve()
        frame.astype(dict.fromkeys(mixed, "str")).to_parquet(path)
        try:
            yield path
        except InputError as error:
            raise InputError(str(error).replace(str(path), "The frame")) from None
