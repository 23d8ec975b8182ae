"""Fingerprints of code, so that an edit or an upgrade rebuilds exactly the steps it affects.

Snakemake does not look inside imported modules. This follows a step's imports, late ones included.
"""

import re
from functools import cache
from importlib.metadata import version
from pathlib import Path

from quakelife.bundle import PACKAGE
from quakelife.workflow.records import file_hash, value_hash

_LIBRARIES = [
    "geopandas", "jinja2", "matplotlib", "numba", "numpy", "openpyxl", "pandas", "pyarrow",
    "pydantic", "scipy", "shapely", "snakemake",
]  # fmt: skip

# A pattern is ten times as fast as a parser here; a test checks that the two agree.
_IMPORT = re.compile(
    r"^[ \t]*(?:from (quakelife[\w.]*) import (\([^)]*\)|.*)|import (quakelife[\w.]*))", re.M
)


@cache
def library_versions() -> dict[str, str]:
    return {name: version(name) for name in _LIBRARIES}


@cache
def _sources() -> dict[str, Path]:
    """The file of every module of quakelife."""
    names = {
        path: path.relative_to(PACKAGE).with_suffix("").parts for path in PACKAGE.rglob("*.py")
    }
    return {
        ".".join(["quakelife", *parts]).removesuffix(".__init__"): path
        for path, parts in names.items()
    }


@cache
def imported_modules(module: str) -> frozenset[str]:
    """The modules of quakelife that one module imports itself."""
    names: set[str] = set()
    for package, members, plain in _IMPORT.findall(_sources()[module].read_text("utf-8")):
        names.add(package or plain)
        names.update(f"{package}.{member}" for member in re.findall(r"\w+", members))
    return frozenset(names & _sources().keys())


@cache
def _files(module: str) -> dict[str, str]:
    """A module's source and, for a package, the templates and other data under it."""
    source = _sources()[module]
    files = [source]
    if source.name == "__init__.py" and source.parent != PACKAGE:
        data = (path for path in source.parent.rglob("[!.]*") if "__pycache__" not in path.parts)
        files += [path for path in data if path.is_file() and path.suffix != ".py"]
    return {path.relative_to(PACKAGE).as_posix(): file_hash(path) for path in files}


@cache
def code_fingerprint(*modules: str) -> str:
    """A hash of these modules, all that they import from quakelife, and the libraries' versions."""
    seen: set[str] = set()
    waiting = list(modules)
    while waiting:
        if (module := waiting.pop()) and module not in seen:
            seen.add(module)
            # The top package names the Python API, which no step uses.
            waiting += imported_modules(module) if module != "quakelife" else []
            waiting.append(module.rpartition(".")[0])
    files = {name: digest for module in seen for name, digest in _files(module).items()}
    return value_hash([files, library_versions()])


def steps_fingerprint() -> str:
    """Of all the code that any step may run."""
    around = re.compile(r"quakelife\.(api|cli|commands|comparison|__main__)\b")
    return code_fingerprint(*(module for module in _sources() if not around.match(module)))
