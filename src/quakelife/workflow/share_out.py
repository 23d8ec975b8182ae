"""Share a study's assets out among its parts, and give each job the rows that it needs."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

import pandas as pd

from quakelife.config.inventory import InventorySettings
from quakelife.config.schema import Config
from quakelife.config.structures import SheetStructure, StructureSource
from quakelife.errors import InputError
from quakelife.inventory.assets import Assets
from quakelife.inventory.histories import read_readings
from quakelife.inventory.parts import cut_by_place
from quakelife.inventory.read_assets import MOST_ANALYSED
from quakelife.names import DETAILED
from quakelife.steps import Note, Tables
from quakelife.structure import hazus
from quakelife.structure.files import read_fragility, read_structure
from quakelife.workflow.layout import Layout, Pair, Part

Files = Mapping[str, StructureSource]


def share_out(config: Config, assets: Assets, files: Files) -> tuple[Layout, dict[str, Tables]]:
    """The tables: ``all``, the detailed ``sites``, and ``assets/PART`` and ``piers/PART``."""
    if file := config.events.measured:
        readings, notes = read_readings(file, assets.assessed[["asset", "city"]], assets.is_abroad)
        sites = assets.assessed[["asset", "city"]].merge(assets.sites.drop(columns="origin"))
        assets = replace(assets, readings=readings.merge(sites), reading_notes=notes)
    assets = replace(assets, notes=[*assets.notes, *_faults_out_of_reach(config, assets)])
    cases = assets.cases
    named = (config.report.cities or []) + (config.lifetime.check.cities or [])
    is_named = cases["city"].isin(named)
    is_detailed = is_named | _is_detailed_unasked(assets, config.inventory)
    places = assets.sites[["city", "latitude", "longitude"]]
    shares = {DETAILED: cases[is_detailed]} if is_detailed.any() else {}
    shares |= cut_by_place(cases[~is_detailed].merge(places))

    library = _LibraryNeeds(config, assets)
    parts, tables = {}, {"all": assets.as_tables()}
    for name, members in shares.items():
        part = _part(assets, members, name)
        tables[f"assets/{name}"] = part.as_tables()
        is_own = _is_own(members, assets)
        if is_own.any():
            tables[f"piers/{name}"] = _piers(part, members[is_own], assets.structures)
        ranges = library.of(members[members["structure"].isin(assets.piers)], name == DETAILED)
        parts[name] = Part(_pairs(members[~is_own]), bool(is_own.any()), ranges)

    detailed = cases[is_detailed]
    tables["sites"] = _sites_only(_part(assets, detailed, DETAILED)).as_tables()
    piers = [name for name in detailed["structure"] if name in assets.structures]
    layout = Layout(
        has_sheet=bool(assets.sheet_name),
        parts=parts,
        grounds=sorted(set(detailed["ground"])),
        piers={name: assets.structures[name].model_dump() for name in piers},
        examined=_pairs(detailed[is_named[is_detailed] | ~detailed["structure"].isin(piers)]),
        fragility_measures=fragility_measures(files)
        | {name: hazus.MEASURE for name in piers if assets.structures[name].is_of_hazus},
        latest_era=library.latest_era,
        designs=library.designs,
        has_own_sites=assets.has_own_sites,
        is_abroad=assets.is_abroad,
    )
    return layout, tables


def _faults_out_of_reach(config: Config, assets: Assets) -> list[Note]:
    """Only here are all the sites together."""
    if not (config.uses_sources and (files := config.sources.own_faults())):
        return []
    from quakelife.geo.mesh import Mesh
    from quakelife.sources.reach import reach_warnings

    mesh = Mesh(**config.mesh.model_dump())
    return list(map(Note, reach_warnings(files, assets.sites, mesh, config.hazard.max_distance_km)))


def fragility_measures(files: Files) -> dict[str, str]:
    """A file's faults are left to the checks of the steps that read it."""
    measures = {}
    for name, source in files.items():
        with suppress(InputError):
            if curves := read_fragility(source)[0]:
                measures[name] = curves.measure.name
    return measures


def _is_own(cases: pd.DataFrame, assets: Assets) -> pd.Series:
    """Whether the sheet describes each one's structure."""
    return pd.Series([name in assets.structures for name in cases["structure"]], cases.index, bool)


def _is_detailed_unasked(assets: Assets, settings: InventorySettings) -> pd.Series:
    most_rows = settings.most_in_full
    is_short = not assets.sheet_name or most_rows is None or len(assets.rows) <= most_rows
    has_few_piers = len(assets.structures) <= settings.most_piers_in_detail
    return (~_is_own(assets.cases, assets) | has_few_piers) & is_short


def _part(assets: Assets, cases: pd.DataFrame, name: str) -> Assets:
    part = assets.part(cases)
    if not assets.sheet_name:
        return replace(part, rows=assets.rows[part.rows.columns], notes=assets.notes)
    if name == DETAILED:
        return part
    # A line's number would change with every row that is put in above it.
    return replace(part, sites=part.sites.sort_values("city").assign(origin="the list of sites"))


def _sites_only(part: Assets) -> Assets:
    """So that an edit to a state, a date or a reading leaves the hazard up to date."""
    rows = part.rows[["city", "structure", "status"]]
    return Assets(rows, part.sites, notes=part.notes)


def _pairs(cases: pd.DataFrame) -> list[Pair]:
    return sorted(set(zip(cases["structure"], cases["ground"], strict=True)))


def _piers(part: Assets, cases: pd.DataFrame, structures: dict[str, SheetStructure]) -> Tables:
    """What `quakelife.inventory.analyse_piers` takes."""
    rows = part.rows.merge(cases[["city", "structure", "ground"]])
    described = [structures[name] for name in rows["structure"]]
    piers = rows[["structure", "ground"]].assign(
        may_be_damaged=rows["initial_state"].between(2, 4) | rows["from_year"].notna(),
        described=[x.model_dump_json(exclude_defaults=True) for x in described],
    )
    return Tables({"piers": piers})


class _LibraryNeeds:
    """The ranges that some piers and their retrofits need: all, if they are too many to analyse."""

    def __init__(self, config: Config, assets: Assets) -> None:
        self._config, self._assets = config, assets
        self.latest_era: dict[str, float] = {}
        self.designs: list[dict[str, Any]] = []
        if assets.sheet_name:
            from quakelife.inventory.eras import read_designs, read_eras

            self.latest_era = read_eras(config.inventory)[-1]
            self.designs = read_designs(config.inventory)

    def of(self, cases: pd.DataFrame, is_detailed: bool) -> list[Pair]:
        """Detailed piers are always analysed, since more steps than one would meet their errors."""
        if cases.empty:
            return []
        from quakelife.damage.library_ranges import RANGES

        if not is_detailed and len(self._assets.piers) > MOST_ANALYSED:
            return sorted((ground, name) for ground in set(cases["ground"]) for name in RANGES)
        needed, errors = set[Pair](), []
        for structure, ground in _pairs(cases):
            try:
                needed.update((ground, name) for name in self._ranges(structure))
            except InputError as error:
                errors.append({"structure": structure, "cause": str(error)})
        self._assets.refuse(pd.DataFrame(errors))
        return sorted(needed)

    def _ranges(self, structure: str) -> list[str]:
        from quakelife.damage.library import range_of
        from quakelife.inventory.retrofits import retrofitted

        source, response = self._assets.structures[structure], self._config.damage
        oscillator, pier, _ = read_structure(source, response)
        works = self._config.decisions.retrofit.works()
        standing, era = (oscillator, pier), self.latest_era
        options = retrofitted(source, standing, works, era, response, self.designs)
        oscillators = [oscillator, *(option.oscillator for option in options.values())]
        return [within.name for x in oscillators if (within := range_of(x))]
