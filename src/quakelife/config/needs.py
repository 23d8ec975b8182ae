"""What each step takes from the settings, for the rules and for the Python API alike.

A step is run again only when what it takes has changed, so each takes no more than it uses.
"""

from pathlib import Path
from typing import Any

from quakelife.bundle import COASTLINE, CRUSTAL_FAULTS, PLATES, SUBDUCTION_ZONES
from quakelife.config.base import part
from quakelife.config.catalog import CatalogInputs
from quakelife.config.damage import DamageGrid, ResponseSettings
from quakelife.config.decisions import RepairSettings
from quakelife.config.grounds import shaping_vs30
from quakelife.config.hazard import LawSettings, OwnCurveSettings
from quakelife.config.lifetime import ChainSettings, ServiceLifeSettings
from quakelife.config.schema import Config
from quakelife.config.selection import EventSelection
from quakelife.config.sources import SHIPPED
from quakelife.config.structures import structure_files

Needs = dict[str, Any]


def uses_sources(config: Config) -> bool:
    """Your own curves stand in for the sources."""
    return config.hazard.curves is None


def uses_catalog(config: Config) -> bool:
    """Whether the background is fitted to it. Faults take their clocks from it in any case."""
    return uses_sources(config) and config.sources.file is None and config.sources.background


def shipped_sources(config: Config) -> list[Path]:
    """The shipped files that a study's sources are made from."""
    sources = config.sources
    if SHIPPED in map(str, sources.faults or []):
        return [PLATES, CRUSTAL_FAULTS, SUBDUCTION_ZONES]
    is_smoothed = sources.background and not sources.file and sources.method == "smoothing"
    return [PLATES] * (is_smoothed and sources.smoothing.plates)


def read_catalog(config: Config) -> Needs:
    return {"catalog": part(config.catalog, CatalogInputs), "mesh": config.mesh}


def select_events(config: Config) -> Needs:
    return {
        "selection": part(config.catalog, EventSelection),
        "stated_end": config.catalog.end,
        "mesh": config.mesh,
        "coastline": COASTLINE,
        "is_abroad": config.is_chosen_abroad("windows"),
    }


def fit_sources(config: Config) -> Needs:
    return {
        "settings": config.sources,
        "start_year": config.lifetime.start_year,
        "mesh": config.mesh,
        "shipped": shipped_sources(config),
    }


def compute_hazard(config: Config) -> Needs:
    return {
        "settings": config.hazard,
        "mesh": config.mesh,
        "ground_vs30": shaping_vs30(config.grounds),
        "coastline": COASTLINE,
        "seed": config.seed,
        "is_abroad": config.is_chosen_abroad("laws"),
    }


def describe_structures(config: Config) -> Needs:
    return {
        "sample_motion": config.sample_motion,
        "response": part(config.damage, ResponseSettings),
    }


def grid(config: Config) -> Needs:
    return {"grid": part(config.damage, DamageGrid)}


def on_ground(config: Config, ground: str) -> Needs:
    """Of any simulation."""
    own = {"ground_name": ground, "ground": config.grounds[ground], "seed": config.seed}
    return own | grid(config)


def batches(config: Config, ground: str) -> list[Needs]:
    """Of ``simulate_damage``, for each batch of one structure."""
    count, samples = config.damage.batches()
    shared = on_ground(config, ground) | {"samples": samples}
    return [shared | {"batch": number} for number in range(1, count + 1)]


def shock_rates(config: Config) -> Needs:
    return {"settings": part(config.lifetime, ServiceLifeSettings)}


def run_chain(config: Config) -> Needs:
    return {
        "settings": part(config.lifetime, ChainSettings),
        "start_year": config.lifetime.start_year,
        "seed": config.seed,
    }


def simulate_lives(config: Config, grounds: list[str]) -> Needs:
    return {
        **shock_rates(config),
        **grid(config),
        "check": config.lifetime.check,
        "grounds": {ground: config.grounds[ground] for ground in grounds},
        "laws": part(config.hazard, LawSettings) if uses_sources(config) else None,
        "ground_vs30": shaping_vs30(config.grounds),
        "seed": config.seed,
    }


def compare_policies(config: Config) -> Needs:
    return {"decisions": part(config.decisions, RepairSettings), **shock_rates(config)}


def shocks(config: Config) -> Needs:
    """What turns an earthquake into damage."""
    laws, fallbacks = part(config.hazard, LawSettings), part(config.hazard, OwnCurveSettings)
    return {
        "settings": {
            "grounds": config.grounds,
            **grid(config),
            "laws": laws,
            "fallbacks": fallbacks,
        }
    }


def sheet(config: Config) -> Needs:
    """What the cities and the assets are read with."""
    return {
        "cities": config.cities,
        "assets": config.assets,
        "grounds": list(config.grounds),
        "structures": structure_files(config.structures),
        "inventory": config.inventory,
        "replay": config.events.replay,
    }
