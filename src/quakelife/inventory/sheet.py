"""Each row's structure: a file that it names, a pier of its own, a class of Hazus, or none."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import suppress
from functools import cached_property, partial
from typing import Any

import numpy as np
import pandas as pd

from quakelife.config.damage import ResponseSettings
from quakelife.config.inventory import InventorySettings
from quakelife.config.structures import SheetStructure, StructureSource
from quakelife.errors import InputError, nearest_hint
from quakelife.formats.assets import PIER_COLUMNS, PIER_WORDS
from quakelife.formats.currencies import TYPICAL_CURRENCY, currency_of, is_typical_currency
from quakelife.formats.tables.table import UserTable
from quakelife.inventory import sheet_piers, whole_bridges
from quakelife.inventory.assets import ASSESSED, NO_PIER
from quakelife.inventory.eras import read_designs, read_eras
from quakelife.inventory.histories import with_histories
from quakelife.inventory.sheet_notes import sheet_notes
from quakelife.steps import Note
from quakelife.structure import typical
from quakelife.structure.files import (
    check_layout,
    has_oscillator,
    read_structure,
    structure_document,
)
from quakelife.units import Flags

_CLUES = ["year_built", "length_m", "spans", "deck_width_m"]
_OF_A_BRIDGE = ["bridge_type", "hazus_class", "bearings", "seats", "works_done"]
_PIER_NUMBER = r"[\s_(-]*(?:[PpＰ]-?|\b(?:[Bb]ent|[Pp]ier) ?)\d+\)?$"
_SHIPPED_COST_PER_M2 = 0.4


def entry_of(source: StructureSource) -> sheet_piers.Entry:
    """What a structure's file holds, once it is known to be sound."""
    if has_oscillator(source):
        read_structure(source)
    return (source if isinstance(source, SheetStructure) else structure_document(source)).values


class Piers:
    """The structures of one sheet. A row that makes none is refused in its table."""

    def __init__(
        self,
        table: UserTable,
        files: Mapping[str, StructureSource] | Collection[str],
        settings: InventorySettings,
        replays: bool = True,
    ) -> None:
        self._table, self._files, self._settings, self._replays = table, files, settings, replays
        self._eras, self._rows = read_eras(settings), dict[str, int]()
        self.designs = read_designs(settings)
        self._entries: dict[str, sheet_piers.Entry] = {}
        self._only = next(iter(files)) if len(files) == 1 else ""
        if table.has("structure") and self._only in self._with_curves:
            self._only = ""  # a bridge that is listed beside some tanks is no tank
        self.own: dict[str, SheetStructure] = {}
        self.cost_level = 1.0
        """The costs that the sheet gives, over the typical ones in million yen."""

    def completed(self, given: pd.DataFrame, lacks_vs30: Flags) -> pd.DataFrame:
        """The rows with their blanks filled, and the names of those blanks in ``assumed``."""
        # A file's own fault is not a row's, so the files that rows build on are read first.
        has_own = given[PIER_COLUMNS].notna().any(axis=1) | given[[*PIER_WORDS]].ne("").any(axis=1)
        has_own |= given[_OF_A_BRIDGE].ne("").any(axis=1)
        for name in set(given["structure"][has_own]):
            if (name := name or self._only) and isinstance(self._files, Mapping):
                self._entries[name] = entry_of(self._files[name])
        rows, lines = [], self._table.bad_rows or ()
        for number, row in enumerate(given.to_dict("records")):
            known = {str(name): x for name, x in row.items() if isinstance(x, str) or x == x}
            if known["line"] not in lines:
                rows.append(self._refusing(number, partial(self._row, number, known)))
        if self._table.bad_rows:
            return given
        filled = pd.DataFrame(
            rows, columns=[*given, "status", "guess_dispersion", "assumed", "cost"]
        )
        if not (is_assessed := filled["status"] == ASSESSED).any():
            raise InputError(
                f"{self._table.path}: every bridge is too short to have a pier, or is listed as "
                "one span, so there is nothing to assess. A long single span is doubtful: count "
                "the approach spans too. Check the lengths' unit, and "
                "inventory.longest_single_span_m."
            )
        filled = with_histories(filled, self._replays)
        blanks = {name: filled[name].isna() for name in ("state", "replacement_cost")}
        blanks["state"] &= filled["from_year"].isna()
        blanks["vs30"] = pd.Series(lacks_vs30)
        for name, is_blank in blanks.items():
            filled.loc[is_blank & is_assessed, "assumed"] += f" {name}"
        bridges = self._bridges(filled)
        sharing = self._sharing(filled, bridges)
        typical_costs = filled.pop("cost") / sharing
        self.cost_level = _cost_level(filled["replacement_cost"], typical_costs)
        costs = filled["replacement_cost"].fillna(typical_costs * self.cost_level)
        has_company = bridges.where(is_assessed).duplicated(keep=False) & is_assessed
        return filled.drop(columns="skew_varies").assign(
            bridge=bridges.where(has_company, ""),
            initial_state=filled.pop("state").fillna(1).astype(np.int64),
            replacement_cost=costs.where(is_assessed, filled["replacement_cost"]),
            assumed=filled["assumed"].str.split().str.join(", ").astype("str"),
        )

    def analyse(self, response: ResponseSettings) -> None:
        """Refuse the rows whose pier cannot stand, or lies outside the model."""
        for name, structure in self.piers.items():
            self._refusing(self._rows[name], partial(read_structure, structure, response))

    @property
    def piers(self) -> dict[str, SheetStructure]:
        """Its own structures that have an oscillator."""
        return {name: own for name, own in self.own.items() if not own.is_of_hazus}

    def notes(self, rows: pd.DataFrame) -> Iterator[Note]:
        return sheet_notes(self._table, rows, self._settings, self._only)

    def _refusing(self, row: int, work: Callable[[], Any]) -> Any:
        try:
            return work()
        except InputError as error:
            self._table.refuse([row], f"{error}.")

    def _row(self, number: int, known: dict[str, Any]) -> dict[str, Any]:
        own = {x: known[x] for x in PIER_COLUMNS if x in known}
        named, settings = known["structure"] or self._only, self._settings
        era = typical.era_of(self._eras, known.get("year_built"), known["design_region"])
        spans = whole_bridges.spans_of(known, era, settings)
        row = known | {"status": ASSESSED, "guess_dispersion": 0.0, "assumed": ""}
        carried_m2, whole_m2 = typical.deck_m2(known, era, spans)
        row["cost"] = whole_m2 * era["cost_per_m2"]
        if known["structure"] and known["hazus_class"]:
            raise InputError("it has both a structure and a hazus_class. Blank one of the two")

        has_curves = named in self._with_curves and not known["hazus_class"]
        if has_curves:
            row |= self._of_curves(known, own)
        elif not known["structure"] and whole_bridges.takes_hazus(known, spans, settings):
            name = self._own_name(known)
            self.own[name], cells = whole_bridges.hazus_structure(name, known, spans, era, settings)
            return row | cells
        elif spans == 1 and not known["structure"] and whole_bridges.PIER_SHAPE.isdisjoint(own):
            return row | {"status": NO_PIER}

        is_more = whole_bridges.is_whole_bridge(known) or known["works_done"]
        if named and not own and not _words(known) and (has_curves or not is_more):
            is_guess = self._is_of_bridges and any(x in known for x in _CLUES)
            return row | {"structure": named, "assumed": "structure" * is_guess}
        if not (own or is_more or any(x in known for x in _CLUES)) and not self._is_of_bridges:
            hint = nearest_hint("", self._files).rstrip(".")
            raise InputError(f"structure is blank, and the row has no pier, year or length. {hint}")
        return row | self._own_structure(number, known, own, named, era, carried_m2)

    def _own_name(self, known: dict[str, Any]) -> str:
        return str(known["asset"]) + " (own)" * (known["asset"] in self._files)

    def _of_curves(self, known: dict[str, Any], own: dict[str, float]) -> dict[str, float]:
        """Fragility curves may be of anything, so a row has a deck only if it gives its size."""
        if not known["structure"] and (given := own | _words(known)):
            raise InputError(
                f"the study's only structure, {self._only}, is a set of fragility curves, which "
                f"has no {next(iter(given))}. Take that column out, or add a column structure and "
                "leave it blank for the piers"
            )
        if "length_m" in known or "spans" in known:
            return {}
        if "replacement_cost" not in known:
            raise InputError(
                "its structure is a set of fragility curves, which says nothing of its size. Give "
                "its replacement_cost, or its length if it is a bridge"
            )
        return {"cost": np.nan}

    @cached_property
    def _with_curves(self) -> set[str]:
        """A file's faults are left to the checks of the steps that read it."""
        names = set()
        for name, source in self._files.items() if isinstance(self._files, Mapping) else ():
            with suppress(InputError):
                if not has_oscillator(source):
                    names.add(name)
        return names

    @cached_property
    def _is_of_bridges(self) -> bool:
        return any(map(self._table.has, _CLUES)) and not self._table.has("structure")

    def _own_structure(
        self,
        number: int,
        known: dict[str, Any],
        own: dict[str, float],
        named: str,
        era: typical.Values,
        carried_m2: float,
    ) -> dict[str, Any]:
        """A pier or a file's skeleton, with any bearings and seats."""
        entry, words = self._entries.get(named, {}), _words(known)
        if is_fixed := whole_bridges.is_frame(known) and not (entry or known["fixity"]):
            words["fixity"] = "fixed"
        if entry.get("skeleton") and not (own or words):
            pier = sheet_piers.FilledPier(entry, {}, [])
        else:
            entry = entry if known["structure"] or entry.get("pier") else {}
            jackets, is_dated = whole_bridges.jackets_named(known), "year_built" in known
            pier = sheet_piers.filled(entry, own, words, jackets, era, carried_m2, is_dated)
        components, assumed = whole_bridges.components_of(known, self.designs)
        structure = SheetStructure(
            stem=(name := self._own_name(known)),
            values=pier.entry,
            guess_dispersion=typical.guess_dispersion(
                pier.assumed, self._settings.guess_dispersion
            ),
            components=components,
            unsuited=whole_bridges.unsuited_works(known),
        )
        check_layout(structure)
        self.own[name], self._rows[name] = structure, number

        is_guess = bool(entry) and not (known["structure"] or own or words)
        assumed = ["structure"] * is_guess + pier.assumed + ["fixity"] * is_fixed + assumed
        marks = {"guess_dispersion": structure.guess_dispersion, "assumed": " ".join(assumed)}
        return {**pier.cells, **components, "structure": name, **marks}

    def _bridges(self, rows: pd.DataFrame) -> pd.Series:
        """Each row's bridge: that which it names, or else its own name less its pier's number."""
        bridges = rows["asset"].str.replace(_PIER_NUMBER, "", regex=True)
        if re.search("pier|脚", self._table.header("id").lower()):
            bridges = pd.Series(self._table.text("name"))
        return rows["bridge"].where(rows["bridge"] != "", bridges)

    def _sharing(self, rows: pd.DataFrame, bridges: pd.Series) -> pd.Series:
        """How many rows share each row's deck, by their bridge or a merged length."""
        piers = rows.groupby([bridges, "length_m", "spans"], dropna=False)["asset"].transform(
            "size"
        )
        piers = piers.where(rows[["length_m", "spans"]].notna().any(axis=1), 1)
        return piers.clip(lower=self._table.grid.sharing.get("length_m", 1))

    def currency(self, given: pd.DataFrame, label: str | None) -> str:
        """The report's ``label``, or else the header's. Neither changes the shipped table's yen."""
        if given["replacement_cost"].notna().any():
            return label or currency_of(self._table)
        if label and is_typical_currency(label):
            return label
        is_shipped = all(era["cost_per_m2"] == _SHIPPED_COST_PER_M2 for era in self._eras)
        return TYPICAL_CURRENCY if is_shipped else label or ""


def _words(known: Mapping[str, Any]) -> dict[str, str]:
    return {column: known[column] for column in PIER_WORDS if known[column]}


def _cost_level(given: pd.Series, typical_costs: pd.Series) -> float:
    """It scales a typical cost to the level and the currency of the rows that give one."""
    ratios = (given / typical_costs.where(typical_costs > 0)).dropna()
    return float(ratios.median()) if len(ratios) else 1.0
