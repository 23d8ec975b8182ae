"""Fingerprints of code, so that an edit or an upgrade rebuilds exactly the steps it affects.

Snakemake does not look inside imported modules. This follows a step's imports, late ones included.
"""

import re
from functools import cache
from importlib.metadata import Distribution
from pathlib import Path

from quakelife.bundle import PACKAGE
from quakelife.workflow.own_laws import needs_of
from quakelife.workflow.records import file_hash, value_hash

# A pattern is ten times as fast as a parser here; a test checks that the two agree.
_IMPORT = re.compile(
    r"^[ \t]*(?:from (quakelife[\w.]*) import (\([^)]*\)|.*)|import (quakelife[\w.]*))", re.M
)


@cache
def library_versions(*others: str) -> dict[str, str]:
    """Of all that quakelife and these others require, and all that those require in turn.

    Our extras count if they are installed, but for ``dev``. What Snakemake requires does not: it
    only schedules.
    """
    versions: dict[str, str] = {}
    waiting = ["quakelife", *others]
    while waiting:
        name = re.sub(r"[-_.]+", "-", waiting.pop()).lower()
        if name in versions or not (library := next(iter(Distribution.discover(name=name)), None)):
            continue
        metadata = library.metadata
        versions[name] = metadata["Version"]
        left_out = r"extra *== *.dev\b" if name == "quakelife" else r"extra *=="
        for line in [] if name.startswith("snakemake") else metadata.get_all("Requires-Dist", []):
            if not re.search(left_out, line):
                waiting.append(re.split(r"[^\w.-]", line)[0])
    return {name: versions[name] for name in sorted(versions) if name != "quakelife"}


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
def code_fingerprint(*modules: str, laws: tuple[Path, ...] = ()) -> str:
    """A hash of these modules, all that they import from quakelife, and the libraries' versions.

    The user's ``laws`` add the modules of quakelife and the libraries that they import.
    """
    needs = [needs_of(law) for law in laws]
    seen: set[str] = set()
    waiting = [*modules, *(name for law in needs for name in law.modules if name in _sources())]
    while waiting:
        if (module := waiting.pop()) and module not in seen:
            seen.add(module)
            # The top package names the Python API, which no step uses.
            waiting += imported_modules(module) if module != "quakelife" else []
            waiting.append(module.rpartition(".")[0])
    files = {name: digest for module in seen for name, digest in _files(module).items()}
    return value_hash([files, library_versions(*(x for law in needs for x in law.libraries))])


def steps_fingerprint(laws: tuple[Path, ...]) -> str:
    """Of all the code that any step may run."""
    around = re.compile(r"quakelife\.(api|cli|commands|comparison|__main__)\b")
    return code_fingerprint(*(x for x in _sources() if not around.match(x)), laws=laws)
