"""``quakelife init``: a study to edit."""

import os
import re
import shlex
from pathlib import Path
from typing import Annotated, Any

import typer

from quakelife.bundle import BUNDLE
from quakelife.errors import InputError

_CONFIG = "config.yaml"

# What most studies change, in the order in which the file shows it.
_ACTIVE = ["cities", "structures", "seed", "lifetime.years", "catalog.files"]

_HEADER = """\
# A quakelife study. Run it from this folder with:  quakelife run
#
# Paths are relative to this file. Settings that are commented out show their defaults. To change
# one, remove the first "# " from its line, and from the lines of the sections that it stands under.
"""
_PROFILE = "profiles/default/config.yaml"
_FOR_SNAKEMAKE = {"Snakefile": "workflow/new_study.smk", _PROFILE: _PROFILE}
_DIVIDER = "# ---- Other settings " + "-" * 78 + "\n"


_ACTIVE_FOR_OWNERS = [
    *("assets", "decisions.retrofit.budget", "decisions.retrofit.options"),
    *("inventory.typical_piers", "inventory.components", "lifetime.years", "catalog.files"),
    "report.losses",
]
_FOR_OWNERS = {
    "assets": "../data/inventory/piers.csv",
    "decisions": {"retrofit": {"budget": 125}},
    "lifetime": {"years": [50]},
    "report": {"losses": True},
}
_WITH_SHEET = typer.Option("--inventory", help="An owner's study, with an invented sheet of piers.")


def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR")],
    inventory: Annotated[bool, _WITH_SHEET] = False,
) -> None:
    """Start a study: DIR/config.yaml and DIR/data/, ready to run and to edit."""
    folder = folder.expanduser()
    config = (
        _config_text(_ACTIVE_FOR_OWNERS, _FOR_OWNERS) if inventory else _config_text(_ACTIVE, {})
    )
    data = {path.relative_to(BUNDLE): path.read_bytes() for path in _data_files(config)}
    data |= {Path(name): (BUNDLE / source).read_bytes() for name, source in _FOR_SNAKEMAKE.items()}
    # The config comes last, so that an interrupted init can be run again.
    _write_new(folder, {**data, Path(_CONFIG): config.encode()})
    print(
        f"Started a study in {folder}. Edit {_CONFIG} and the files in data/, then:\n\n"
        f"  quakelife run --config {shlex.quote(str(folder / _CONFIG))}"
    )


def _config_text(active: list[str], given: dict[str, Any]) -> str:
    from quakelife.config.outline import as_yaml, outline
    from quakelife.config.schema import Config

    blocks = {
        each.key: "\n".join(as_yaml(each, active)) + "\n" for each in outline(Config, given=given)
    }
    sections = dict.fromkeys(key.partition(".")[0] for key in active)
    first = [blocks.pop(name) for name in sections if name in blocks]
    return "\n".join([_HEADER, *first, _DIVIDER, *blocks.values()]).replace("../data/", "data/")


def _data_files(config: str) -> list[Path]:
    """The shipped files and folders that the config names, and their credits."""
    named = {"README.md", *re.findall(r"\bdata/([\w.-]*\w)", config)}
    data = BUNDLE / "data"
    files = (path for path in data.rglob("*") if path.is_file())
    return sorted(path for path in files if path.relative_to(data).parts[0] in named)


def _write_new(folder: Path, files: dict[Path, bytes]) -> None:
    """Write all of the files, or none if anything else stands in the place of one."""
    for name, content in reversed(files.items()):
        path = folder / name
        in_the_way = [parent for parent in path.parents if parent.is_file()]
        is_shipped_copy = str(name) != _CONFIG and path.is_file() and path.read_bytes() == content
        if os.path.lexists(path) and not is_shipped_copy:
            in_the_way.append(path)
        if in_the_way:
            raise InputError(
                f"{in_the_way[0]} already exists, and init overwrites nothing. "
                "Choose another folder."
            )
    for name, content in files.items():
        if not (path := folder / name).exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            _write_whole(path, content)


def _write_whole(path: Path, content: bytes) -> None:
    unfinished = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        unfinished.write_bytes(content)
        unfinished.rename(path)
    finally:
        unfinished.unlink(missing_ok=True)
