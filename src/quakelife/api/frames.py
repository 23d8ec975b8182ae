"""A frame in place of a user's file. It goes through the same reader, and gets the same checks."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import pandas as pd

from quakelife.errors import InputError, nearest_hint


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


_OF_FRAGILITY = ["structure", "measure", "unit", "state", "median", "dispersion", "weakening"]
_STATES_REACHED = [2, 3, 4, 5]


def fragility_entries(frame: pd.DataFrame) -> dict[str, dict[str, Any]]:
    """What each structure's file would hold, from a row for each structure and state."""
    frame = frame.reset_index(drop=not any(frame.index.names))
    for column in frame.columns.difference(_OF_FRAGILITY):
        hint = nearest_hint(str(column), _OF_FRAGILITY)
        raise InputError(f"read_structure(): a frame of fragility has no column '{column}'. {hint}")
    for column in ("structure", "measure", "state", "median", "dispersion"):
        if column not in frame or frame[column].isna().any() or frame.empty:
            raise InputError(f"read_structure(): give every row of the frame a {column}.")
    by_name = frame.groupby("structure", sort=False)
    return {str(name): {"fragility": _fragility_entry(str(name), rows)} for name, rows in by_name}


def _fragility_entry(name: str, rows: pd.DataFrame) -> dict[str, Any]:
    rows = rows.assign(state=pd.to_numeric(rows["state"], errors="coerce")).sort_values("state")
    if list(rows["state"]) != _STATES_REACHED:
        raise InputError(f"read_structure(), {name}: give one row for each of the states 2 to 5.")
    entry: dict[str, Any] = {
        "medians": list(rows["median"]),
        "dispersion": list(rows["dispersion"]),
    }
    for column in rows.columns.intersection(["measure", "unit"]):
        if len(values := rows[column].dropna().unique()) > 1:
            raise InputError(f"read_structure(), {name}: its rows differ in {column}. Give one.")
        if len(values):
            entry[column] = values[0]
    if "weakening" in rows and rows["weakening"].notna().any():
        entry["weakening"] = list(rows["weakening"][:-1])  # state 5 has nothing left to weaken
    return entry
