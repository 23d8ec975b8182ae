"""What a user's law reads beside its own file, so that an edit there rebuilds its steps too.

A law is any Python, and may find its helpers by a path that it works out. So it is tried in a
process of its own, ``python -m quakelife.workflow.own_laws LAW ANSWER``, which notes what it reads.
"""

import ast
import json
import os
import site
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from importlib.machinery import PathFinder
from importlib.metadata import packages_distributions
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from quakelife.bundle import PACKAGE
from quakelife.errors import InputError


class LawNeeds(NamedTuple):
    files: list[str]
    """The user's own: modules that it imports, and tables that it opens."""
    modules: list[str]
    """Those of quakelife."""
    libraries: list[str]


@cache
def needs_of(law: Path) -> LawNeeds:
    """A law that raises an error has the needs that it showed. Its check reports the error."""
    with TemporaryDirectory() as folder:
        answer = Path(folder, "answer.json")
        command = [sys.executable, "-B", "-P", "-m", __name__, str(law), str(answer)]
        done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False)
        if not answer.exists():
            said = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
            raise InputError(
                f"{law}: Python ended while it tried this law ({said or done.returncode}). "
                "A law must only define its functions."
            )
        return LawNeeds(*json.loads(answer.read_bytes()))


def _try(law: Path) -> LawNeeds:
    from quakelife.hazard.model_setup import own_law

    read, written = {law}, set[Path]()

    def note(event: str, arguments: tuple[Any, ...]) -> None:
        if event == "open" and not isinstance(arguments[0], int):
            path, _, flags = arguments
            is_written = flags & (os.O_WRONLY | os.O_RDWR)
            (written if is_written else read).add(Path(os.fsdecode(path)).absolute())

    loaded = set(sys.modules)  # the steps' own fingerprints cover these
    sys.addaudithook(note)
    with suppress(InputError):
        own_law(law)
    modules = {x: getattr(sys.modules[x], "__file__", None) for x in sys.modules.keys() - loaded}
    read |= {Path(file).absolute() for file in modules.values() if file}
    files = set(filter(_is_users, read - written))

    # An import may also stand in a branch that the trial did not take.
    names, waiting = set(modules), [law, *(file for file in files if file.suffix == ".py")]
    while waiting:
        for name in _imports(waiting.pop()):
            names.add(name)
            fresh = set(filter(_is_users, _files_of(name))) - files
            files |= fresh
            waiting += fresh
    installed = packages_distributions()
    libraries = {x for name in names for x in installed.get(name.partition(".")[0], [])}
    return LawNeeds(
        sorted({str(file.resolve()) for file in files}),
        sorted(name for name in names if name.startswith("quakelife.")),
        sorted(libraries - {"quakelife"}),
    )


def _imports(source: Path) -> Iterator[str]:
    with suppress(SyntaxError, ValueError):
        for node in ast.walk(ast.parse(source.read_bytes())):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                yield from (f"{node.module}.{alias.name}" for alias in node.names)


def _files_of(module: str) -> Iterator[Path]:
    """Those that importing it would run: its packages' and its own."""
    folders = sys.path
    for name in module.split("."):
        if not (spec := PathFinder.find_spec(name, folders)):
            return
        if spec.origin:
            yield Path(spec.origin).absolute()
        folders = list(spec.submodule_search_locations or [])


def _is_users(path: Path) -> bool:
    """Not Python's, a library's, quakelife's or the system's."""
    others = [sysconfig.get_path("stdlib"), *site.getsitepackages(), site.getusersitepackages()]
    others += [str(PACKAGE), "/proc", "/sys"]
    is_theirs = any(path.resolve().is_relative_to(Path(other).resolve()) for other in others)
    return path.is_file() and not is_theirs and "__pycache__" not in path.parts


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(json.dumps(_try(Path(sys.argv[1]))), "utf-8")
