"""The import paths of release 0.1 whose modules have moved. Each still gives the module itself."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

_CATALOG_FORMATS = [
    *("columns", "events", "fdsn", "jma", "listing", "options", "origin_times", "quakeml"),
    *("read", "update"),
]

# A package's modules moved with it, unless they are listed.
_MOVED = {
    **{f"catalog.{name}": f"formats.catalogs.{name}" for name in _CATALOG_FORMATS},
    **{f"catalog.{name}": f"geo.{name}" for name in ("coastline", "mesh", "sphere")},
    "catalog.calendar": "times",
    "config.needs": "workflow.steps",
    "config.structure_file": "structure.files",
    "damage.chosen": "damage.simulation_setup",
    "damage.repertoire": "damage.motion_suite",
    "damage.shelved": "damage.from_library",
    "damage.shelves": "damage.library_ranges",
    "decisions.brief_hazard": "decisions.assess_part",
    "events.owned": "events.present",
    "events.portfolio": "events.loss_model",
    "events.stock": "events.conditions",
    "events.stocks": "events.asset_groups",
    "hazard.bands": "hazard.resampling",
    "hazard.chosen": "hazard.model_setup",
    "hazard.contributions": "hazard.source_cells",
    "hazard.contributors": "hazard.source_shares",
    "hazard.doubts": "hazard.site_checks",
    "hazard.own_curves": "formats.curves",
    "hazard.response": "hazard.background",
    "hazard.rupture": "hazard.rectangle_distances",
    "hazard.shaking": "hazard.ground_motion_model",
    "inventory.layout": "workflow.share_out",
    "inventory.portfolio": "inventory.assets",
    "lifetime.exposure": "lifetime.shock_rates",
    "reading": "formats.tables",
    "reading.sites": "formats.sites",
    "records": "formats.records",
    "stages.backtest": "sources.score_presets",
    "stages.cases": "lifetime.cases",
    "stages.catalog": "catalog.select_events",
    "stages.closed_forms": "vibration.check_closed_forms",
    "stages.damage": "damage.gather_damage",
    "stages.decisions": "decisions.compare_policies",
    "stages.frames": "damage.counts",
    "stages.hazard": "hazard.compute_hazard",
    "stages.hazard_tables": "hazard.tables",
    "stages.job": "steps",
    "stages.laws": "hazard.model_setup",
    "stages.lifetime": "lifetime.run_chain",
    "stages.lifetime_check": "lifetime.check_chain",
    "stages.merged": "catalog.read_catalog",
    "stages.own_curves": "hazard.own_hazard",
    "stages.own_sources": "sources.fit_sources",
    "stages.report": "report.write_reports",
    "stages.report_paper": "validation.compare_with_paper",
    "stages.report_published": "validation.published",
    "stages.shaking": "damage.simulation_setup",
    "stages.simulate": "damage.simulate_damage",
    "stages.sites": "inventory.list_sites",
    "stages.sources": "sources.fit_sources",
    "stages.strength": "decisions.choose_strength",
    "stages.structure": "damage.describe_structures",
    "stages.vibration": "vibration.compare_methods",
    "stages.vibration_figures": "vibration.draw_vibration_figures",
    "workflow.headlines": "report.headlines",
    "workflow.launch": "commands.launch",
    "workflow.portfolio": "inventory.assets",
    "workflow.summary": "commands.summary",
    "workflow.terminal": "terminal",
}


def _present_name(name: str) -> str | None:
    top, _, old = name.partition(".")
    package, _, module = old.partition(".")
    if top != "quakelife" or _MOVED.keys().isdisjoint([old, package]):
        return None
    return f"quakelife.{_MOVED.get(old) or f'{_MOVED[package]}.{module}'}"


class _Aliases:
    """A finder and a loader, for Python's import system."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        return ModuleSpec(name, self) if _present_name(name) else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(str(_present_name(module.__name__)))


def install() -> None:
    """First, or a moved package's files would be loaded a second time under their old names."""
    sys.meta_path.insert(0, _Aliases())
