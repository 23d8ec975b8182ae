"""Tables from a structural laboratory: columns, their histories, and runs of a shaking table."""

from pathlib import Path

import numpy as np
import pandas as pd

from quakelife.errors import InputError, nearest_hint
from quakelife.formats.tables.header_units import split_qualifier
from quakelife.formats.tables.numbers import unit_factor
from quakelife.formats.tables.options import TableOptions
from quakelife.formats.tables.table import UserTable, read_user_table
from quakelife.formats.tables.text import plain
from quakelife.messages import Message
from quakelife.units import Floats

_DISPLACEMENT = {"displacement_m": ["displacement", "disp", "変位"]}
_MOST_DISPLACEMENT_M = 20.0

# The bounds of each number of a table of columns. Any of them may be blank.
_NUMBERS = {
    **dict.fromkeys(["shear_span_m", "displacement_height_m"], (0.05, 200)),
    **dict.fromkeys(["width_m", "depth_m", "diameter_m"], (0.05, 50)),
    "axial_load_kn": (-1e6, 1e7),
    "concrete_strength_mpa": (5, 200),
    "bar_diameter_m": (0.002, 0.08),
    "bar_count": (2, 2000),
    "intermediate_bars_per_end_face": (0, 2000),
    "intermediate_bars_per_side_face": (0, 2000),
    "longitudinal_ratio": (0.0005, 0.1),
    **dict.fromkeys(["bar_yield_mpa", "bar_tensile_mpa", "hoop_yield_mpa"], (50, 2000)),
    "clear_cover_m": (0.001, 0.5),
    "hoop_legs": (0, 200),
    "hoop_diameter_m": (0, 0.08),
    "hoop_spacing_m": (0.001, 2),
    "peak_force_kn": (0.001, 1e6),
    **dict.fromkeys(
        ["yield_displacement_m", "loss20_displacement_m"], (1e-5, _MOST_DISPLACEMENT_M)
    ),
    "loss20_energy_knm": (0, 1e8),
}
_OPTIONAL = [
    *("specimen", "pier_like", "displacement_height_m", "longitudinal_ratio", "bar_tensile_mpa"),
    *("width_m", "depth_m", "diameter_m", "hoop_legs", "hoop_yield_mpa"),
    *("intermediate_bars_per_end_face", "intermediate_bars_per_side_face"),
]
_COUNTS = ["bar_count", "intermediate_bars_per_end_face", "intermediate_bars_per_side_face"]
_MODES = {"flexure": "flexure", "flexure-shear": "flexure_shear", "shear": "shear"}
_TRUTHS = {"true": True, "false": False, "yes": True, "no": False, "1": True, "0": False, "": None}


def read_displacements(path: Path, options: TableOptions) -> tuple[Floats, list[Message]]:
    """The column ``displacement_m`` of a table, and notes on how it was read."""
    table = read_user_table(path, _DISPLACEMENT, list(_DISPLACEMENT), options)
    return _displacements_m(table, "displacement_m"), table.final_notes()


def read_columns(path: Path, options: TableOptions) -> tuple[pd.DataFrame, list[Message]]:
    """A row for each cyclic test, under the names of the PEER database. Blanks are NaN."""
    names = ["id", "specimen", "programme", "failure_type", "pier_like", *_NUMBERS]
    required = [name for name in names if name not in _OPTIONAL]
    table = read_user_table(path, dict.fromkeys(names, ()), required, options)
    ids = pd.Series(table.text("id"))
    for row in np.flatnonzero(ids.duplicated() | (ids == ""))[:1]:
        raise table.cell_error(row, "id", "is blank or is used twice. Give each test its own.")
    for row in np.flatnonzero(pd.Series(table.text("programme")) == "")[:1]:
        raise table.error(row, "programme is blank. Name the series that the test belongs to.")
    tests = {
        "id": ids,
        "specimen": table.text("specimen"),
        "programme": table.text("programme"),
        "failure_mode": _chosen(table, "failure_type", _MODES),
        "pier_like": _chosen(table, "pier_like", _TRUTHS),
        "origin": [table.origin(row) for row in range(len(table))],
        **{name: table.numbers(name, *bounds, np.nan) for name, bounds in _NUMBERS.items()},
    }
    for name in _COUNTS:
        for row in np.flatnonzero(np.asarray(tests[name]) % 1 > 0)[:1]:
            raise table.cell_error(row, name, "must be a whole number.")
    return pd.DataFrame(tests), table.final_notes()


def read_histories(path: Path, options: TableOptions) -> tuple[pd.DataFrame, list[Message]]:
    """The points of every test in order: ``id``, ``displacement_m`` and ``force_kn``."""
    columns = {"id": [], "force_kn": [], **_DISPLACEMENT}
    table = read_user_table(path, columns, list(columns), options)
    points = {
        "id": table.cells("id").to_pandas(),
        "displacement_m": _displacements_m(table, "displacement_m"),
        "force_kn": table.numbers("force_kn", -1e6, 1e6),
    }
    return pd.DataFrame(points), table.final_notes()


def read_runs(path: Path, options: TableOptions) -> tuple[pd.DataFrame, list[Message]]:
    """The runs of a shaking table, in order. One whose record is not at hand has a blank name."""
    required = ["test", "record_file", "scale_factor", "peak_displacement_m"]
    table = read_user_table(
        path, dict.fromkeys([*required, "observed_damage"], ()), required, options
    )
    runs = {
        "test": table.text("test"),
        "record_file": table.text("record_file"),
        "scale_factor": table.numbers("scale_factor", -20, 20),
        "measured_peak_m": table.numbers("peak_displacement_m", 1e-5, _MOST_DISPLACEMENT_M),
        "observed_damage": table.text("observed_damage"),
        "origin": [table.origin(row) for row in range(len(table))],
    }
    return pd.DataFrame(runs), table.final_notes()


def _displacements_m(table: UserTable, column: str) -> Floats:
    if not len(table):
        raise InputError(f"{table.path}: the table has no rows. Add the displacements.")
    header = table.header(column)
    if (unit := split_qualifier(header)[1]) and not unit_factor(unit, "m"):
        raise InputError(f"{table.path}: '{header}' is not in a unit of length. Use m, cm or mm.")
    return table.numbers(column, -_MOST_DISPLACEMENT_M, _MOST_DISPLACEMENT_M)


def _chosen(
    table: UserTable, column: str, meanings: dict[str, str] | dict[str, bool | None]
) -> list[object]:
    words = [plain(cell).lower().replace("_", "-").replace(" ", "-") for cell in table.text(column)]
    for row, word in enumerate(words):
        if word not in meanings:
            hint = nearest_hint(word, filter(None, meanings))
            raise table.cell_error(row, column, f"is not known. {hint}")
    return [meanings[word] for word in words]
