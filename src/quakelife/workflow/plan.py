"""Which batches and parts a study has, and their orders. The Snakefile must know before any job."""

import json
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from pydantic_core import to_jsonable_python

from quakelife.bundle import COASTLINE
from quakelife.config import needs
from quakelife.config.base import part
from quakelife.config.decisions import RepairSettings
from quakelife.config.lifetime import ChainSettings
from quakelife.config.load import load_documents
from quakelife.config.schema import Config
from quakelife.config.selection import EventSelection
from quakelife.config.structures import SheetStructure, StructureSource, structure_files
from quakelife.errors import InputError
from quakelife.names import FULL, file_stem
from quakelife.workflow.code import code_fingerprint
from quakelife.workflow.inputs import Inputs
from quakelife.workflow.orders import Order, input_hashes
from quakelife.workflow.process import ASSESSING, plain_errors
from quakelife.workflow.records import value_hash
from quakelife.workflow.study import Study


@dataclass(frozen=True)
class Plan:
    """What the cities or the assets come to. `quakelife.inventory.layout` makes it."""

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
    def of(cls, config: Config, memo: Path, inputs: Inputs | None = None) -> Self:
        """Reading is slow, so the plan is kept until a setting, a file or the code changes."""
        sheet = needs.sheet(config)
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
            from quakelife.inventory.layout import lay_out

            inputs = inputs or Inputs(config)
            with inputs.all_errors():
                inputs.check_names()
                text = json.dumps({key: lay_out(config, inputs.portfolio())})
            memo.parent.mkdir(parents=True, exist_ok=True)
            memo.write_text(text, "utf-8")
        return cls(**json.loads(text)[key])

    @staticmethod
    def structures(config: Config, own: dict[str, Any]) -> dict[str, StructureSource]:
        """The study's files, and these structures of the sheet."""
        described = {name: SheetStructure.model_construct(**values) for name, values in own.items()}
        return structure_files(config.structures) | described

    @property
    def pairs(self) -> list[tuple[str, str]]:
        """Each structure that is studied in full, with each ground that it stands on."""
        cases = self.tables["cases"]
        return sorted(set(zip(cases["structure"], cases["ground"], strict=True)))

    def batches(self, config: Config) -> dict[str, dict[str, Any]]:
        """The settings of each batch of their simulation, by the name of its folder."""
        sources = self.structures(config, self.own)
        return {
            f"{file_stem(name)}_{file_stem(ground)}_{x['batch']}": x | {"structure": sources[name]}
            for name, ground in self.pairs
            for x in needs.batches(config, ground)
        }

    @property
    def shelves(self) -> dict[str, tuple[str, str]]:
        """The ground and the range of each shelf of the library that is needed, by its folder."""
        return {x: shelf for name in self.parts for x, shelf in self.shelves_of(name).items()}

    def damage_of(self, *names: str) -> dict[str, Any]:
        """The folders that say what shocks do to the assets of some parts, for `Stocks`."""
        parts = [name for name in names if name != FULL]
        shelves = {f"library/{shelf}": None for name in parts for shelf in self.shelves_of(name)}
        return {
            "damage": "damage" if FULL in names else None,
            "piers": [f"piers/{name}" for name in parts],
            "shelves": list(shelves),
        }

    def shelves_of(self, name: str) -> dict[str, tuple[str, str]]:
        return {f"{file_stem(x)}_{each}": (x, each) for x, each in self.parts[name]["shelves"]}


def sites_order(config: Config, plan: Plan) -> Order:
    if not plan.pairs:
        raise InputError(
            "This target, or report.strength, needs assets that are studied in full, and the sheet "
            "has none. Name their sites in report.cities."
        )
    title = "Listing the sites" if config.assets else "Reading the cities"
    files = [] if config.assets else [config.cities.path]
    settings = {"tables": plan.tables, "notes": plan.notes, "files": files}
    return Order("inventory.list_sites", title, "sites", {}, settings)


def batch_order(folder: str, batch: dict[str, Any], strength: float = 1.0) -> Order:
    title = f"Shaking {batch['structure'].stem} on {batch['ground_name']} ground"
    title += f" at {strength:g} times its strength" if strength != 1 else ""
    title += f", batch {batch['batch']}" if batch["batch"] > 1 else ""
    return Order("damage.simulate_damage", title, folder, {}, batch | {"strength": strength})


def backtest_order(study: Study) -> Order:
    """The study's files over each preset in turn. Only the back-test needs the other preset."""
    config = study.config
    presets = {name: load_documents(study.documents, name) for name in ("default", "paper")}
    settings = {
        "presets": {
            name: (part(x.catalog, EventSelection), x.sources) for name, x in presets.items()
        },
        "from_year": config.hazard.backtest_from_year,
        "stated_end": config.catalog.end,
        "mesh": config.mesh,
        "coastline": COASTLINE,
        "shipped": needs.shipped_sources(config),
    }
    title = "Back-testing the sources"
    return Order("sources.score_presets", title, "backtest", {"merged": "merged"}, settings)


def shelf_order(config: Config, plan: Plan, shelf: str) -> Order:
    ground, name = plan.shelves[shelf]
    settings = needs.on_ground(config, ground) | {"name": name, "samples": config.damage.samples}
    title = f"Simulating the library: {name} on {ground} ground"
    return Order("damage.simulate_library", title, f"library/{shelf}", {}, settings)


def piers_order(config: Config, plan: Plan, name: str) -> Order:
    own = plan.parts[name]
    sources = plan.structures(config, own["own"])
    ground_of = dict(zip(own["sites"]["city"], own["sites"]["ground"], strict=True))
    settings = {
        "structures": {structure: sources[structure] for _, structure in own["cases"]},
        "footings": sorted({(structure, ground_of[city]) for city, structure in own["cases"]}),
        "works": config.decisions.retrofit.works(),
        "latest_era": own["latest_era"],
        "grounds": config.grounds,
        **needs.grid(config),
        "samples": config.damage.samples,
        "seed": config.seed,
    }
    title = f"Analysing the piers, {_part_name(name)}"
    return Order("inventory.analyse_piers", title, f"piers/{name}", {}, settings)


def part_order(config: Config, plan: Plan, name: str) -> Order:
    reads = {
        "sources": "sources" if needs.uses_sources(config) else None,
        "piers": f"piers/{name}",
        "shelves": plan.damage_of(name)["shelves"],
        "past": f"past/{name}",
    }
    settings = {
        "sites": plan.parts[name]["sites"],
        "cases": plan.parts[name]["cases"],
        "grounds": config.grounds,
        **needs.grid(config),
        "hazard": config.hazard,
        "mesh": config.mesh,
        "is_abroad": config.is_chosen_abroad("laws"),
        "settings": part(config.lifetime, ChainSettings),
        "decisions": part(config.decisions, RepairSettings),
        "life_years": config.life_years,
    }
    title = f"{ASSESSING}, {_part_name(name)}"
    return Order("decisions.assess_part", title, f"parts/{name}", reads, settings)


def past_order(config: Config, plan: Plan, name: str) -> Order:
    reads = {"earthquakes": "earthquakes", **plan.damage_of(name)}
    settings = {"name": name, **plan.pasts[name], **needs.shocks(config)}
    title = "Replaying past earthquakes" + f", {_part_name(name)}" * (name != FULL)
    return Order("events.replay_past", title, f"past/{name}", reads, settings)


def _part_name(name: str) -> str:
    return f"part {name.replace('_', ' ')}"
