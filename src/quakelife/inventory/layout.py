"""How a study's cases are shared among its jobs.

Cases that are studied in full go through every rule. The others are cut into parts by a hash of
their names, so that an edit to one row leaves all the other parts as they were.
"""

import zlib
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from functools import cache
from typing import Any

import pandas as pd

from quakelife.config.schema import Config
from quakelife.config.structures import StructureSource, structure_files
from quakelife.inventory.assets import MOST_ANALYSED, Assets, currency_of
from quakelife.inventory.histories import HISTORY, assessed, read_readings
from quakelife.names import FULL
from quakelife.steps import Note

# A part has up to about so many cases. Fewer would spend longer on starting than on working.
_PART = 400
_CASE = ["city", "structure"]


def lay_out(config: Config, portfolio: Assets) -> dict[str, Any]:
    """The fields of `quakelife.workflow.plan.Plan`, as JSON would hold them."""
    tables, cases = portfolio.tables, portfolio.tables["cases"]
    full = cases[_is_in_full(config, portfolio)]
    shared = cases if config.assets and config.decisions.retrofit.budget is not None else None
    shared = cases.drop(index=full.index) if shared is None else shared
    chosen = {"sites": tables["sites"][tables["sites"]["city"].isin(full["city"])], "cases": full}
    if config.assets:
        chosen["assets"] = tables["assets"].merge(full[_CASE])
    parts = _parts(config, portfolio, shared) if len(shared) else {}
    return {
        **_pasts(config, portfolio, full, parts),
        "tables": {name: table.to_dict("list") for name, table in chosen.items()},
        "notes": [] if config.assets else list(map(asdict, portfolio.notes)),
        "own": _own(portfolio, full["structure"]),
        "parts": parts,
    }


def _pasts(
    config: Config, portfolio: Assets, full: pd.DataFrame, parts: Mapping[str, Any]
) -> dict[str, Any]:
    """The assets by the job that replays them. Without a sheet, each case is a new asset."""
    assets, sites = assessed(portfolio), portfolio.tables["sites"].drop(columns="origin")
    readings, notes = pd.DataFrame({"asset": []}), list[Note]()
    if config.events.measured:
        readings, notes = read_readings(config.events.measured, assets[["asset", "city"]])
    rows = assets[["asset", *_CASE, "initial_state", "from_year"]].merge(sites).sort_values("asset")
    shares = {FULL: rows.merge(full[_CASE])} if len(full) else {}
    shares |= {x: rows.merge(pd.DataFrame(own["cases"], columns=_CASE)) for x, own in parts.items()}
    listed = ["asset", "structure", "line", "replacement_cost", "guess_dispersion", *HISTORY]
    return {
        "pasts": {
            name: {
                "assets": _columns(own),
                "readings": _columns(readings[readings["asset"].isin(own["asset"])]),
            }
            for name, own in shares.items()
        },
        "owned": {
            "assets": _columns(assets[listed]),
            "currency": currency_of(portfolio.tables.get("inventory"), config.report.currency),
            "row_word": portfolio.bad_rows.row_word if portfolio.bad_rows is not None else "",
            "notes": list(map(asdict, notes)),
            "sheet_notes": list(map(asdict, portfolio.notes)),
        },
    }


def _columns(table: pd.DataFrame) -> dict[Any, list[Any]]:
    """With None for a blank."""
    return table.astype(object).where(table.notna(), None).to_dict("list")


def _is_in_full(config: Config, portfolio: Assets) -> pd.Series:
    cases, most = portfolio.tables["cases"], config.inventory.most_in_full
    is_short = not config.assets or most is None or len(portfolio.tables["inventory"]) <= most
    is_usual = ~cases["structure"].isin(portfolio.own) & is_short
    if is_usual.all():
        return is_usual
    for cities in (config.report.cities, config.lifetime.check.cities):
        is_usual |= cases["city"].isin(cities or [])
    return is_usual


def _own(portfolio: Assets, names: Iterable[str]) -> dict[str, Any]:
    return {name: portfolio.own[name].model_dump() for name in names if name in portfolio.own}


def _parts(config: Config, portfolio: Assets, cases: pd.DataFrame) -> dict[str, Any]:
    count = 1 << ((len(cases) - 1) // _PART).bit_length()
    cases = cases.sort_values(_CASE)
    names = cases["city"] + "\n" + cases["structure"]
    numbers = [zlib.crc32(name.encode()) % count + 1 for name in names]
    # A line's number would change with every row that is put in above it.
    sites = portfolio.tables["sites"].sort_values("city").assign(origin="the list of sites")
    sources = structure_files(config.structures) | portfolio.own
    ranges = _Ranges(config, sources, cases["structure"].nunique() <= MOST_ANALYSED)
    return {
        f"{number}_of_{count}": {
            "sites": sites[sites["city"].isin(own["city"])].to_dict("list"),
            "cases": own[_CASE].to_numpy().tolist(),
            "own": _own(portfolio, own["structure"]),
            "latest_era": ranges.era,
            "shelves": sorted(
                {
                    (ground, name)
                    for structure, ground in own[["structure", "ground"]].to_numpy()
                    for name in ranges.of(structure)
                }
            ),
        }
        for number, own in cases.groupby(pd.Index(numbers))
    }


class _Ranges:
    """The ranges of the library that a structure and its retrofits need: all, unless analysed."""

    def __init__(
        self, config: Config, sources: Mapping[str, StructureSource], analyse: bool
    ) -> None:
        from quakelife.inventory.sheet import read_eras

        self._config, self._sources, self._analyse = config, sources, analyse
        self.era, self.of = read_eras(config.inventory)[-1], cache(self._find)

    def _find(self, structure: str) -> list[str]:
        from quakelife.damage.library import range_of
        from quakelife.damage.library_ranges import RANGES
        from quakelife.inventory.retrofits import retrofitted
        from quakelife.structure.files import read_structure

        if not self._analyse:
            return list(RANGES)
        source, response = self._sources[structure], self._config.damage
        standing = read_structure(source, response)[:2]
        works = self._config.decisions.retrofit.works()
        others = retrofitted(source, standing, works, self.era, response).values()
        return [found.name for each in (standing[0], *others) if (found := range_of(each))]
