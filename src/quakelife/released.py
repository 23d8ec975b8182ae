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
    "config.structure_file": "structure.files",
    "hazard.own_curves": "formats.curves",
    "reading": "formats.tables",
    "reading.sites": "formats.sites",
    "records": "formats.records",
    "workflow.headlines": "report.headlines",
    "workflow.portfolio": "inventory.portfolio",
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
