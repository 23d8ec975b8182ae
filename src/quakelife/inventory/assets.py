"""What a study assesses: the rows of an owner's sheet, or each structure in each city."""

import json
import re
from collections.abc import Collection
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Self

import numpy as np
import pandas as pd

from quakelife.config.region import is_in_japan
from quakelife.config.structures import SheetStructure
from quakelife.formats.tables.bad_rows import BadRows
from quakelife.frames import CASE, filled_columns
from quakelife.geo.sphere import signed_deg
from quakelife.steps import Note, Tables
from quakelife.units import DAYS_A_YEAR

ASSESSED, NO_PIER = "assessed", "no_pier"
# What an asset's present state rests on.
BUILT, REPAIRED, INSPECTED, STATED, UNDATED = "built", "repaired", "inspected", "stated", "undated"
HISTORY = ["basis", "from_year", "dated_until_year"]
# Where a site's Vs30 came from.
VS30_ORIGIN = ["vs30_source", "site_class", "vs30_map", "vs30_map_distance_km"]

_DAY = 1 / DAYS_A_YEAR
_LISTED = ["asset", *CASE, "initial_state", "replacement_cost"]
# All that a part's jobs use. An edit to any other column leaves them up to date.
_OF_A_PART = ["asset", *CASE, "status", "initial_state", "from_year", "bridge"]
_SHOWN_FIRST = ["asset", "status", "latitude", "longitude", "vs30_m_s", "year_built", "length_m"]
_NOT_SHOWN = re.compile(r"_from$|_until|^(from_year|guess_dispersion|hazus_class|assumed|line)$")


@dataclass(frozen=True)
class Assets:
    """Each asset stands at a site, and names the structure that gives it its vulnerability.

    A **case** is one structure at one site. Assets of one case differ in their value and history.
    """

    rows: pd.DataFrame
    """A row for each ``asset``, with its ``city``, ``structure``, ``status``, value and history."""
    sites: pd.DataFrame
    """The place and the ground of each ``city`` that has an assessed asset."""
    structures: dict[str, SheetStructure] = field(default_factory=dict)
    """Those that the sheet describes. The others are the study's files."""
    readings: pd.DataFrame = field(default_factory=lambda: pd.DataFrame({"asset": []}))
    """The shaking that was measured, with its site. It informs the assets of every part."""
    notes: list[Note] = field(default_factory=list)
    reading_notes: list[Note] = field(default_factory=list)
    sheet_name: str = ""
    """Blank if the assets are cities times structures."""
    row_word: str = "line"
    has_own_sites: bool = False
    """Whether the sheet gives its assets' places, and not their cities."""
    owner_columns: pd.DataFrame = field(default_factory=pd.DataFrame)
    """The sheet's columns that are only carried into the ranking, row for row."""

    @classmethod
    def in_cities(cls, sites: pd.DataFrame, structures: Collection[str]) -> Self:
        """Each structure in each city, as a new asset that costs 1."""
        rows = sites[["city"]].merge(pd.DataFrame({"structure": list(structures)}), how="cross")
        rows.insert(0, "asset", rows["city"] + ", " + rows["structure"])
        rows = rows.assign(status=ASSESSED, initial_state=1, replacement_cost=1.0, currency="")
        rows = rows.assign(basis=UNDATED, from_year=np.nan, dated_until_year=np.nan)
        return cls(
            rows.assign(line=0, guess_dispersion=0.0, bridge="", route="", assumed=""), sites
        )

    @cached_property
    def assessed(self) -> pd.DataFrame:
        """The rows that have a structure."""
        rows = self.rows[self.rows["status"] == ASSESSED]
        if "longitude" not in rows:
            return rows
        # What was done on a known day came after that day's earthquakes, by the local sun.
        is_day = np.isclose(rows["dated_until_year"] - rows["from_year"], _DAY, rtol=0.01)
        midnight = rows["dated_until_year"] - _DAY * signed_deg(rows["longitude"]) / 360
        return rows.assign(**{name: rows[name].mask(is_day, midnight) for name in HISTORY[1:]})

    @cached_property
    def piers(self) -> set[str]:
        """The names of the sheet's structures that have an oscillator."""
        return {name for name, structure in self.structures.items() if not structure.is_of_hazus}

    @property
    def is_abroad(self) -> bool:
        """Whether no site is in Japan."""
        return not any(map(is_in_japan, self.sites["latitude"], self.sites["longitude"]))

    @property
    def listed(self) -> pd.DataFrame:
        """The table ``sites/assets``."""
        return self.assessed[_LISTED]

    def as_read(self) -> pd.DataFrame:
        """A sheet's rows for its owner to check, with their blanks filled."""
        rows = self.rows.merge(self.sites.filter(regex="^(city|ground|basin_depth.*)$"), "left")
        rows["longitude"] = signed_deg(rows["longitude"])
        if rows["city"].equals(rows["asset"]):
            del rows["city"]
        others = [x for x in rows.columns if x not in _SHOWN_FIRST and not _NOT_SHOWN.search(x)]
        filled = filled_columns(rows, others)
        shown = rows[[*_SHOWN_FIRST, *filled, "hazus_class", "assumed", "line"]]
        return shown.round(7)

    @cached_property
    def cases(self) -> pd.DataFrame:
        """Each ``city`` and ``structure`` once, with the ``ground``, in the order of the sites."""
        cases = self.sites[["city", "ground"]].merge(self.assessed[CASE].drop_duplicates())
        return cases[[*CASE, "ground"]]

    def part(self, cases: pd.DataFrame) -> Self:
        """The assets of some cases, with only what their damage depends on."""
        rows = self.assessed[_OF_A_PART].merge(cases[CASE]).sort_values("asset")
        sites = self.sites[self.sites["city"].isin(set(rows["city"]))]
        return type(self)(rows, sites, readings=self.readings)

    def refuse(self, errors: pd.DataFrame) -> None:
        """Raise each ``structure``'s ``cause`` at its line of the sheet, if there are any."""
        bad_rows = BadRows(Path(self.sheet_name), self.row_word)
        for row in self.rows.merge(errors).to_dict("records") if len(errors) else []:
            bad_rows.add(row["line"], f"{row['cause']}.")
        bad_rows.raise_any()

    def as_tables(self) -> Tables:
        """For a job to read. The sheet's structures go only to the jobs that analyse them."""
        about = {
            "notes": [note.as_json() for note in self.notes],
            "reading_notes": [note.as_json() for note in self.reading_notes],
            "sheet_name": self.sheet_name,
            "row_word": self.row_word,
            "has_own_sites": self.has_own_sites,
        }
        frames = {"rows": self.rows, "sites": self.sites, "readings": self.readings}
        frames |= {"owner_columns": self.owner_columns} if self.owner_columns.size else {}
        return Tables({**frames, "about": pd.DataFrame({"json": [json.dumps(about)]})})

    @classmethod
    def from_tables(cls, tables: Tables) -> Self:
        about = json.loads(tables["about"]["json"].item())
        for name in ("notes", "reading_notes"):
            about[name] = [Note.from_json(note) for note in about[name]]
        about["owner_columns"] = tables.get("owner_columns", pd.DataFrame())
        return cls(tables["rows"], tables["sites"], readings=tables["readings"], **about)
