"""Read a study's sheet of assets, or else its cities."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from quakelife.config.closure import ClosureSettings
from quakelife.config.damage import ResponseSettings
from quakelife.config.files import TableFile
from quakelife.config.grounds import UnknownGround
from quakelife.config.inventory import InventorySettings
from quakelife.config.mesh import MeshSettings
from quakelife.config.region import design_region
from quakelife.config.site_maps import SiteMaps
from quakelife.config.structures import StructureSource
from quakelife.formats import assets as sheets
from quakelife.formats import national_inventories
from quakelife.formats.bridge_columns import COMPONENTS, bridge_columns
from quakelife.formats.closure_columns import closure_columns
from quakelife.formats.importance import importance_columns
from quakelife.formats.limits import MAX_ASSETS
from quakelife.formats.owner_columns import owner_columns
from quakelife.formats.sites import CITY_COLUMNS, sites_of
from quakelife.formats.tables.bad_rows import BadRows
from quakelife.formats.tables.table import UserTable, read_user_table
from quakelife.geo.mesh import Mesh
from quakelife.inventory.assets import ASSESSED, VS30_ORIGIN, Assets
from quakelife.inventory.closure import with_closure_costs
from quakelife.inventory.grounds import assumed_notes, liquefaction_notes, with_grounds
from quakelife.inventory.histories import history_notes
from quakelife.messages import Doubt
from quakelife.steps import Note

# Analysing a pier takes milliseconds, so only this many are analysed before any job runs.
MOST_ANALYSED = 300
_LONGEST_BRIDGE_DEG = 0.2


def read_assets(
    cities: TableFile,
    sheet: TableFile | None,
    structures: Mapping[str, StructureSource] | Collection[str],
    grounds: list[str],
    inventory: InventorySettings | None = None,
    options: Collection[str] = (),
    response: ResponseSettings | None = None,
    mesh: MeshSettings | None = None,
    replay: bool = True,
    maps: SiteMaps | None = None,
    unknown: UnknownGround | None = None,
    needs_vs30: bool = True,
    closure: ClosureSettings | None = None,
    currency: str | None = None,
) -> Assets:
    """Every faulty row of the sheet is in the one error.

    With ``response`` the piers are analysed for faults too, and with ``mesh`` they must lie in it.
    """
    if not sheet:
        sites, notes = read_cities(cities, grounds, maps, unknown, needs_vs30)
        notes += liquefaction_notes(sites, "note")
        return replace(Assets.in_cities(sites, structures), notes=notes)
    from quakelife.inventory.sheet import Piers

    bad_rows, columns = BadRows(sheet.path), sheets.asset_columns(options, replay)
    table = read_user_table(sheet.path, columns, ["name"], sheet.options(), bad_rows, MAX_ASSETS)
    if is_national := national_inventories.is_national(table):
        national_inventories.make_plain(table)
    names = sheets.asset_names(table)
    if sheets.has_own_sites(table):
        sites = sites_of(table, grounds, names)
        _refuse_outside(table, sites, mesh)
        # A faulty place would be blamed on the map.
        sites, notes = with_grounds(sites, None if bad_rows else maps, unknown)
        lacks_vs30 = sites["vs30_source"].eq("assumed").to_numpy()
    else:
        sites, notes = read_cities(cities, grounds, maps, unknown, needs_vs30)
        lacks_vs30 = np.zeros(len(table), bool)  # the cities' table answers for their ground
    inventory = inventory or InventorySettings.model_validate({})
    piers = Piers(table, structures, inventory, replay)
    given = sheets.assets_of(table, names, list(sites["city"]), structures, options)
    designs = {x: [y["design"] for y in piers.designs if y["component"] == x] for x in COMPONENTS}
    given = given.assign(**bridge_columns(table, _design_regions(given, sites), designs))
    closure = closure or ClosureSettings.model_validate({})
    currency, named = piers.currency(given, currency), sheet.options().columns
    given = given.assign(**closure_columns(table, currency, named), currency=currency)
    given = given.assign(**importance_columns(table, closure.classes, named))
    rows = piers.completed(given, lacks_vs30)
    if response and (bad_rows or len(piers.piers) <= MOST_ANALYSED):
        piers.analyse(response)
    bad_rows.raise_any()

    rows = rows.merge(sites[["city", "latitude", "longitude", "vs30_m_s", *VS30_ORIGIN]], "left")
    rows["bridge"] = _bridges_in_one_place(table, rows)
    rows["route"] = _routes_of_whole_bridges(rows)
    rows = with_closure_costs(table, rows, closure, piers.cost_level)
    sites = sites[sites["city"].isin(set(rows["city"][rows["status"] == ASSESSED]))]
    kept = owner_columns(table, inventory.kept_columns)
    notes += [*map(Note, table.notes), *piers.notes(rows), *history_notes(sheet.path.name, given)]
    notes += liquefaction_notes(sites, "warning")
    if not is_national:  # whose many other columns are no slips of spelling
        notes += map(Note, table.unused_note("assets.columns", is_vital=True))
    return Assets(
        rows,
        sites,
        piers.own,
        notes=notes,
        sheet_name=sheet.path.name,
        row_word=bad_rows.row_word,
        has_own_sites=sheets.has_own_sites(table),
        owner_columns=kept,
    )


def _bridges_in_one_place(table: UserTable, rows: pd.DataFrame) -> pd.Series:
    """Piers whose names are alike, but which stand far apart, are of different bridges."""
    places = rows.groupby("bridge")[["latitude", "longitude"]]
    across_deg = (places.transform("max") - places.transform("min")).max(axis=1)
    is_apart = (across_deg > _LONGEST_BRIDGE_DEG) & (rows["bridge"] != "")
    if is_apart.any():
        table.note_rows(is_apart.to_numpy(), Doubt("bridges.piers_apart"))
    return rows["bridge"].mask(is_apart, "")


def _routes_of_whole_bridges(rows: pd.DataFrame) -> pd.Series:
    """A pier with no route is on that of its bridge's other piers."""
    of_bridge = rows["route"].where(rows["route"] != "").groupby(rows["bridge"]).transform("first")
    return rows["route"].mask((rows["route"] == "") & (rows["bridge"] != ""), of_bridge.fillna(""))


def _design_regions(rows: pd.DataFrame, sites: pd.DataFrame) -> list[str]:
    regions = map(design_region, sites["latitude"], sites["longitude"])
    by_city = dict(zip(sites["city"], regions, strict=True))
    return [by_city.get(city, "elsewhere") for city in rows["city"]]


def read_cities(
    cities: TableFile,
    grounds: Collection[str],
    maps: SiteMaps | None = None,
    unknown: UnknownGround | None = None,
    needs_vs30: bool = True,
) -> tuple[pd.DataFrame, list[Note]]:
    """Sites with nothing but numbers need no names. A column of words may be theirs.

    A study with its own curves has no need of a Vs30, and is not warned for want of one.
    """
    bad_rows = BadRows(cities.path)
    read = partial(
        read_user_table, cities.path, CITY_COLUMNS, options=cities.options(), most_rows=MAX_ASSETS
    )
    table = read(["latitude", "longitude"], bad_rows=bad_rows)
    if not table.has("name") and any(map(table.holds_words, table.other_headers)):
        read(["name"])
    sites = sites_of(table, grounds)
    bad_rows.raise_any()
    sites, notes = with_grounds(sites, maps, unknown)
    notes += assumed_notes(sites, cities.path.name) if needs_vs30 else []
    return sites, [*map(Note, table.final_notes()), *notes]


def _refuse_outside(table: UserTable, sites: pd.DataFrame, mesh: MeshSettings | None) -> None:
    if mesh:
        region, placed = Mesh(**mesh.model_dump()), sites[["latitude", "longitude"]].dropna()
        is_inside = np.asarray(region.contains(placed["latitude"], placed["longitude"]))
        for row, *place in placed[~is_inside].itertuples():
            table.refuse([row], f"{sites['city'][row]}, {region.outside(*place)}")
