"""The cities and assets of a study. The plan and the ranking both read them."""

from collections.abc import Collection, Mapping
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from quakelife.config.damage import ResponseSettings
from quakelife.config.files import TableFile
from quakelife.config.inventory import InventorySettings
from quakelife.config.mesh import MeshSettings
from quakelife.config.structures import SheetStructure
from quakelife.formats import assets as sheets
from quakelife.formats.sites import CITY_COLUMNS, sites_of
from quakelife.formats.tables.bad_rows import BadRows
from quakelife.formats.tables.table import UserTable, read_user_table
from quakelife.steps import Note, Tables, gathered

ASSESSED, NO_PIER = "assessed", "no_pier"
# Analysing a pier takes milliseconds, so only this many are analysed before any job runs.
MOST_ANALYSED = 300

_ASSETS = ["asset", "city", "structure", "initial_state", "replacement_cost"]


class Assets(NamedTuple):
    """What a study assesses."""

    tables: dict[str, pd.DataFrame]
    """``sites`` and ``cases``. With a sheet also ``assets``, and ``inventory`` with every row."""
    notes: list[Note]
    own: dict[str, SheetStructure]
    """The structures that the sheet describes."""
    bad_rows: BadRows | None = None


def read_portfolio(
    cities: TableFile,
    assets: TableFile | None,
    structures: Mapping[str, Path] | Collection[str],
    grounds: list[str],
    inventory: InventorySettings | None = None,
    options: Collection[str] = (),
    response: ResponseSettings | None = None,
    mesh: MeshSettings | None = None,
    replay: bool = True,
) -> Assets:
    """Every faulty row of the sheet is in the one error.

    With ``response`` the piers are analysed for faults too, and with ``mesh`` they must lie in it.
    """
    if not assets:
        sites, notes = read_cities(cities, grounds)
        return Assets(_tables(sites, every_case(sites, structures)), notes, {})
    from quakelife.inventory.histories import history_notes
    from quakelife.inventory.sheet import Piers

    bad_rows, columns = BadRows(assets.path), sheets.asset_columns(options, replay)
    table = read_user_table(assets.path, columns, ["name"], assets.options(), bad_rows)
    names = sheets.asset_names(table)
    if sheets.has_own_sites(table):
        sites, notes = sites_of(table, grounds, names), []
        _refuse_outside(table, sites, mesh)
    else:
        sites, notes = read_cities(cities, grounds)
    piers = Piers(table, structures, inventory or InventorySettings.model_validate({}), replay)
    given = sheets.assets_of(table, names, list(sites["city"]), structures, options)
    rows = piers.completed(given)
    if response and (bad_rows or len(piers.own) <= MOST_ANALYSED):
        piers.analyse(response)
    bad_rows.raise_any()
    rows = rows.merge(sites[["city", "latitude", "longitude", "vs30_m_s"]], "left")
    assessed = rows[rows["status"] == ASSESSED]
    sites = sites[sites["city"].isin(assessed["city"])]
    tables = _tables(sites, sites.merge(assessed[["city", "structure"]].drop_duplicates()))
    tables |= {"assets": assessed[_ASSETS], "inventory": rows}
    notes += [*map(Note, table.notes), *piers.notes(rows), *history_notes(assets.path.name, given)]
    notes += map(Note, table.unused_note("assets.columns", is_vital=True))
    return Assets(tables, notes, piers.own, bad_rows)


def refuse_piers(piers: list[Tables], rows: pd.DataFrame, bad_rows: BadRows | None) -> None:
    """Raise the faults that the parts found, at the ``line`` of each ``structure``."""
    if bad_rows is not None and len(faults := gathered(piers, "faults")):
        for row in rows.merge(faults).to_dict("records"):
            bad_rows.add(row["line"], f"{row['cause']}.")
        bad_rows.raise_any()


def currency_of(rows: pd.DataFrame | None, label: str | None) -> str:
    """The report's label cannot turn the shipped table's yen into another currency."""
    if rows is None:
        return ""
    own: str = rows["currency"].iloc[0]
    is_given = rows["replacement_cost"].notna() & ~rows["assumed"].str.contains("replacement_cost")
    return (
        label if label and (is_given.any() or not own or sheets.is_typical_currency(label)) else own
    )


def every_case(sites: pd.DataFrame, structures: Collection[str]) -> pd.DataFrame:
    return sites.merge(pd.DataFrame({"structure": list(structures)}), how="cross")


def read_cities(cities: TableFile, grounds: Collection[str]) -> tuple[pd.DataFrame, list[Note]]:
    """Sites with nothing but numbers need no names. A column of words may be theirs."""
    bad_rows = BadRows(cities.path)
    read = partial(read_user_table, cities.path, CITY_COLUMNS, options=cities.options())
    table = read(["latitude", "longitude"], bad_rows=bad_rows)
    if not table.has("name") and any(map(table.holds_words, table.other_headers)):
        read(["name"])
    sites = sites_of(table, grounds)
    bad_rows.raise_any()
    return sites, list(map(Note, table.final_notes()))


def _tables(sites: pd.DataFrame, cases: pd.DataFrame) -> dict[str, pd.DataFrame]:
    return {"sites": sites, "cases": cases[["city", "structure", "ground"]]}


def _refuse_outside(table: UserTable, sites: pd.DataFrame, mesh: MeshSettings | None) -> None:
    from quakelife.geo.mesh import Mesh

    if mesh:
        region, placed = Mesh(**mesh.model_dump()), sites[["latitude", "longitude"]].dropna()
        is_inside = np.asarray(region.contains(placed["latitude"], placed["longitude"]))
        for row, *place in placed[~is_inside].itertuples():
            table.refuse([row], f"{sites['city'][row]}, {region.outside(*place)}")
