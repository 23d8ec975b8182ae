"""The tables that the hazard is held against: published spectra, felt shaking and PEER's curves."""

from collections.abc import Collection, Mapping, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from quakelife.errors import InputError, nearest_hint
from quakelife.formats.sites import SITE_COLUMNS
from quakelife.formats.tables.coordinates import COORDINATE_HEADERS
from quakelife.formats.tables.options import TableOptions
from quakelife.formats.tables.table import UserTable, read_user_table
from quakelife.messages import Message

_SITE = {name: SITE_COLUMNS[name] for name in (*COORDINATE_HEADERS, "vs30", "basin_depth_m")}
_SPECTRA = {
    "city": ["site", "name"],
    "station": [],
    "period_s": ["period"],
    "return_period_years": ["return_period"],
    "sa_gal": ["sa"],
    **_SITE,
}
_COUNTS = {f"count_{step}": [f"n_ge{step}_m55"] for step in (4, 5, 6)}
_OBSERVATORIES = {
    "name": [],
    "station": [],
    "years": ["years_covered"],
    "first_year": [],
    "last_year": [],
    **_COUNTS,
    **_SITE,
}
_PEER = dict.fromkeys(("case", "site", "pga_g", "annual_probability"), ()) | COORDINATE_HEADERS
_BEDROCK_M_S = 400.0


def read_spectra(
    path: Path, options: TableOptions, cities: pd.DataFrame
) -> tuple[pd.DataFrame, list[Message]]:
    """A row with no coordinates stands at the city of its name."""
    table = read_rows(
        path, _SPECTRA, ["city", "period_s", "return_period_years", "sa_gal"], options
    )
    rows = pd.DataFrame({"city": table.text("city"), "station": table.text("station")})
    rows = rows.assign(**_sites(table, _BEDROCK_M_S, np.nan))
    known = cities.set_index("city")
    for name in COORDINATE_HEADERS:
        rows[name] = rows[name].fillna(rows["city"].map(known[name]))
        for row in np.flatnonzero(rows[name].isna())[:1]:
            raise table.cell_error(row, "city", f"is no city of the study. Give the row a {name}.")
    values = {
        "period_s": table.numbers("period_s", 0.01, 20),
        "return_period_years": table.numbers("return_period_years", 1, 1e6),
        "sa_gal": table.numbers("sa_gal", 0.1, 1e5),
    }
    return rows.assign(**values), table.final_notes()


def read_observatories(
    path: Path, options: TableOptions, vs30_m_s: float
) -> tuple[pd.DataFrame, list[Message]]:
    """A count that is not given is NaN, as is a first or last year."""
    table = read_rows(path, _OBSERVATORIES, [*COORDINATE_HEADERS, "years", "count_4"], options)
    if not (table.has("name") or table.has("station")):
        raise InputError(f"{path}: there is no 'name' column. Add it.")
    rows = {
        "station": table.text("name" if table.has("name") else "station"),
        "code": table.text("station" if table.has("station") else "name"),
        **_sites(table, vs30_m_s, None),
        "years": table.numbers("years", 0, 3000),
        **{x: table.numbers(x, 1, 3000, blank=np.nan) for x in ("first_year", "last_year")},
        **{name: table.numbers(name, 0, 1e6, blank=np.nan) for name in _COUNTS},
    }
    return pd.DataFrame(rows), table.final_notes()


def read_peer_curves(
    path: Path, options: TableOptions, cases: Collection[str]
) -> tuple[pd.DataFrame, list[Message]]:
    table = read_rows(path, _PEER, list(_PEER), options)
    names = [name.lower() for name in table.text("case")]
    for row in (row for row, name in enumerate(names) if name not in cases):
        raise table.cell_error(row, "case", f"is not known. {nearest_hint(names[row], cases)}")
    rows = {
        "case": names,
        "site": table.text("site"),
        **dict(zip(COORDINATE_HEADERS, table.coordinates(), strict=True)),
        "pga_g": table.numbers("pga_g", 1e-5, 20),
        "annual_probability": table.numbers("annual_probability", 0, 1),
    }
    return pd.DataFrame(rows), table.final_notes()


def read_rows(
    path: Path, columns: Mapping[str, Sequence[str]], required: list[str], options: TableOptions
) -> UserTable:
    table = read_user_table(path, columns, required, options)
    if not len(table):
        raise InputError(f"{path}: there are no rows under the header. Add one.")
    return table


def _sites(table: UserTable, vs30_m_s: float, blank: float | None) -> dict[str, np.ndarray]:
    return {
        **dict(zip(COORDINATE_HEADERS, table.coordinates(blank), strict=True)),
        "vs30_m_s": table.numbers("vs30", 100, 3000, blank=vs30_m_s),
        "basin_depth_m": table.numbers("basin_depth_m", 0, 10_000, blank=np.nan),
    }
