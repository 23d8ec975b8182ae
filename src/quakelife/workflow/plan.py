"""Which simulations a study needs. The Snakefile must know before any job has run."""

import json
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from pydantic_core import to_jsonable_python

from quakelife.bundle import COASTLINE, CRUSTAL_FAULTS, PLATES, SUBDUCTION_ZONES
from quakelife.config.base import part
from quakelife.config.damage import DamageGrid
from quakelife.config.decisions import RepairSettings
from quakelife.config.hazard import LawSettings, OwnCurveSettings
from quakelife.config.lifetime import ChainSettings
from quakelife.config.load import load_config
from quakelife.config.schema import Config
from quakelife.config.selection import EventSelection
from quakelife.config.sources import SHIPPED, CatalogSourceSettings, FaultSettings
from quakelife.config.structures import SheetStructure, StructureSource, structure_files
from quakelife.names import file_stem
from quakelife.workflow.code import code_fingerprint
from quakelife.workflow.orders import FULL, input_hashes
from quakelife.workflow.process import ASSESSING, plain_errors
from quakelife.workflow.records import value_hash
from quakelife.workflow.study import Study

_MEMO = "plan.json"


@dataclass(frozen=True)
class Plan:
    """What the cities or the assets come to. `quakelife.workflow.layout` makes it."""

    tables: dict[str, dict[str, list[Any]]]
    """The sites, cases and assets that are studied in full."""
    notes: list[dict[str, Any]]
    own: dict[str, Any]
    """The sheet's structures among them."""
    parts: dict[str, dict[str, Any]]
    pasts: dict[str, dict[str, Any]]
    """The assets and the readings of each part, and of the cases in full."""
    owned: dict[str, Any]
    """What the tables of events need to know of the whole sheet."""

    @classmethod
    def of(cls, study: Study) -> Self:
        """Reading is slow, so the plan is kept until a setting, a file or the code changes."""
        memo, config = study.work / _MEMO, study.config
        sheet = sheet_settings(config)
        options = [option.name for option in config.decisions.retrofit.options]
        mesh = None if config.hazard.curves else config.mesh
        asked = [
            config.report.cities,
            config.lifetime.check.cities,
            config.decisions.retrofit.budget is None,
            config.report.currency,
            config.events.measured,
        ]
        with plain_errors():
            rest = [options, config.decisions.retrofit.works(), config.damage, mesh, asked]
            key = value_hash(
                [
                    to_jsonable_python([sheet, rest]),
                    input_hashes([sheet, asked]),
                    code_fingerprint(__name__),
                ]
            )
            with suppress(OSError, ValueError, KeyError, TypeError):
                return cls(**json.loads(memo.read_bytes())[key])
            from quakelife.inventory.portfolio import read_portfolio
            from quakelife.workflow.layout import lay_out

            portfolio = read_portfolio(**sheet, options=options, response=config.damage, mesh=mesh)
            text = json.dumps({key: lay_out(config, portfolio)})
            if study.lock:
                memo.write_text(text, "utf-8")
        return cls(**json.loads(text)[key])

    @staticmethod
    def structures(config: Config, own: dict[str, Any]) -> dict[str, StructureSource]:
        """The study's files, and these structures of the sheet."""
        described = {name: SheetStructure.model_construct(**values) for name, values in own.items()}
        return structure_files(config.structures) | described

    @property
    def shelves(self) -> dict[str, tuple[str, str]]:
        """The ground and the range of each shelf of the library that is needed, by its folder."""
        return {x: shelf for name in self.parts for x, shelf in self.shelves_of(name).items()}

    def damage_of(self, *names: str) -> list[str]:
        """The folders that say what shocks do to the assets of some parts."""
        parts = [name for name in names if name != FULL]
        shelves = {f"library/{shelf}": None for name in parts for shelf in self.shelves_of(name)}
        return [*["damage"] * (FULL in names), *(f"piers/{name}" for name in parts), *shelves]

    def shelves_of(self, name: str) -> dict[str, tuple[str, str]]:
        return {f"{file_stem(x)}_{each}": (x, each) for x, each in self.parts[name]["shelves"]}


@dataclass(frozen=True)
class Batch:
    """One job's share of the simulation of one structure on one ground."""

    structure: str
    ground: str
    number: int
    source: StructureSource

    def order(self, study: Study, strength: float = 1.0) -> str:
        config = study.config
        title = f"Shaking {self.structure} on {self.ground} ground"
        title += f" at {strength:g} times its strength" if strength != 1 else ""
        return study.order(
            "simulate",
            title + (f", batch {self.number}" if self.number > 1 else ""),
            structure=self.source,
            ground_name=self.ground,
            ground=config.grounds[self.ground],
            grid=part(config.damage, DamageGrid),
            batch=self.number,
            samples=config.damage.batches()[1],
            seed=config.seed,
            strength=strength,
        )


def backtest_order(study: Study) -> str:
    """The study's file over each preset in turn. Only the back-test needs the other preset."""
    with plain_errors():
        presets = {name: load_config(study.config_file, name) for name in ("default", "paper")}
    return study.order(
        "backtest",
        "Back-testing the sources",
        presets={
            name: (
                part(each.catalog, EventSelection),
                part(each.sources, CatalogSourceSettings),
                part(each.sources, FaultSettings),
            )
            for name, each in presets.items()
        },
        from_year=study.config.hazard.backtest_from_year,
        stated_end=study.config.catalog.end,
        mesh=study.config.mesh,
        coastline=COASTLINE,
        shipped=shipped_sources(study.config),
    )


def shipped_sources(config: Config) -> list[Path]:
    """The shipped files that a study's sources are made from."""
    sources = config.sources
    if SHIPPED in map(str, sources.faults or []):
        return [PLATES, CRUSTAL_FAULTS, SUBDUCTION_ZONES]
    is_smoothed = sources.background and not sources.file and sources.method == "smoothing"
    return [PLATES] * (is_smoothed and sources.smoothing.plates)


def sheet_settings(config: Config) -> dict[str, Any]:
    """What the cities and the assets are read with."""
    settings = {"cities": config.cities, "assets": config.assets, "grounds": list(config.grounds)}
    return settings | {
        "structures": structure_files(config.structures),
        "inventory": config.inventory,
        "replay": config.events.replay,
    }


def sites_order(study: Study, plan: Plan) -> str:
    files = [] if study.config.assets else [study.config.cities.path]
    title = "Listing the sites" if study.config.assets else "Reading the cities"
    return study.order("sites", title, tables=plan.tables, notes=plan.notes, files=files)


def simulation_batches(study: Study, plan: Plan) -> dict[str, Batch]:
    """The batches of each structure on each ground that it stands on, by their folders' names."""
    cases, sources = plan.tables["cases"], plan.structures(study.config, plan.own)
    return {
        f"{file_stem(name)}_{file_stem(ground)}_{number}": Batch(
            name, ground, number, sources[name]
        )
        for name, ground in sorted(set(zip(cases["structure"], cases["ground"], strict=True)))
        for number in range(1, study.config.damage.batches()[0] + 1)
    }


def shelf_order(study: Study, ground: str, name: str) -> str:
    config = study.config
    return study.order(
        "library",
        f"Simulating the library: {name} on {ground} ground",
        name=name,
        ground_name=ground,
        ground=config.grounds[ground],
        grid=part(config.damage, DamageGrid),
        samples=config.damage.samples,
        seed=config.seed,
    )


def piers_order(study: Study, plan: Plan, name: str) -> str:
    config, own = study.config, plan.parts[name]
    sources = plan.structures(config, own["own"])
    ground_of = dict(zip(own["sites"]["city"], own["sites"]["ground"], strict=True))
    return study.order(
        "piers",
        f"Analysing the piers, {_part_name(name)}",
        structures={structure: sources[structure] for _, structure in own["cases"]},
        footings=sorted({(structure, ground_of[city]) for city, structure in own["cases"]}),
        works=config.decisions.retrofit.works(),
        latest_era=own["latest_era"],
        **damage_settings(config),
        samples=config.damage.samples,
        seed=config.seed,
    )


def part_order(study: Study, plan: Plan, name: str) -> str:
    config, own = study.config, plan.parts[name]
    return study.order(
        "part",
        f"{ASSESSING}, {_part_name(name)}",
        sites=own["sites"],
        cases=own["cases"],
        **damage_settings(config),
        hazard=config.hazard,
        mesh=config.mesh,
        is_abroad=config.is_chosen_abroad("laws"),
        settings=part(config.lifetime, ChainSettings),
        decisions=part(config.decisions, RepairSettings),
        life_years=config.life_years,
    )


def past_order(study: Study, plan: Plan, name: str) -> str:
    return study.order(
        "past",
        "Replaying past earthquakes" + f", {_part_name(name)}" * (name != FULL),
        name=name,
        **plan.pasts[name],
        settings=shock_settings(study.config),
    )


def damage_settings(config: Config) -> dict[str, Any]:
    return {"grounds": config.grounds, "grid": part(config.damage, DamageGrid)}


def shock_settings(config: Config) -> dict[str, Any]:
    """What turns an earthquake into damage."""
    laws, unsaid = part(config.hazard, LawSettings), part(config.hazard, OwnCurveSettings)
    return damage_settings(config) | {"laws": laws, "unsaid": unsaid}


def owned(config: Config, plan: Plan) -> dict[str, Any]:
    return plan.owned | {"sheet": str(config.assets.path) if config.assets else ""}


def _part_name(name: str) -> str:
    return f"part {name.replace('_', ' ')}"
