"""A table that lists files of recorded motion, and says what the files themselves do not."""

from pathlib import Path

import numpy as np
import pandas as pd

from quakelife.errors import InputError
from quakelife.formats.records.quantities import known_units
from quakelife.formats.tables.numbers import ACCELERATIONS
from quakelife.formats.tables.options import TableOptions
from quakelife.formats.tables.table import read_user_table
from quakelife.messages import Message

_COLUMNS = {
    "file": ["record_file", "record", "ファイル"],
    "set": ["group", "archive"],
    "unit": ["units", "単位"],
    "time_step_s": ["time_step", "dt"],
}


def read_record_list(path: Path, options: TableOptions) -> tuple[pd.DataFrame, list[Message]]:
    """``set``, ``file``, ``unit``, ``time_step_s`` and ``origin``. Unsaid values are "" and 0."""
    table = read_user_table(path, _COLUMNS, ["file"], options)
    if not len(table):
        raise InputError(f"{path}: there are no rows under the header. Add a record.")
    # K-NET's counts come with their scale, in the file.
    units = ["" if unit.lower() == "counts" else unit for unit in table.text("unit")]
    for row, unit in enumerate(units):
        if unit and not known_units(unit):
            cause = f"is no unit of acceleration. Choose from: {', '.join(ACCELERATIONS)}."
            raise table.cell_error(row, "unit", cause)
    files = {
        "set": [name.split(".tar")[0] or "all" for name in table.text("set")],
        "file": table.text("file"),
        "unit": units,
        "time_step_s": table.numbers("time_step_s", 1e-5, 0.2, blank=0),
        "origin": [table.origin(row) for row in range(len(table))],
    }
    listed = pd.DataFrame(files)
    for row in np.flatnonzero(listed.duplicated(["set", "file"]))[:1]:
        raise table.cell_error(row, "file", "is already in this set. Keep one row.")
    return listed, table.final_notes()
