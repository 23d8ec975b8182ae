"""``quakelife assets`` and ``quakelife faults``: how a file is understood, without a run."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from quakelife.commands import showing
from quakelife.commands.showing import column_map, naming_the_option, tell, with_options
from quakelife.errors import InputError

if TYPE_CHECKING:
    import pandas as pd

    from quakelife.config.files import TableFile
    from quakelife.steps import Note

assets_app = typer.Typer(
    help="Look at a sheet of assets.", rich_markup_mode=None, no_args_is_help=True
)
faults_app = typer.Typer(
    help="Look at a file of faults.", rich_markup_mode=None, no_args_is_help=True
)

_SHEET_FILE = typer.Argument(metavar="FILE", help="A table or a GIS file.", show_default=False)
_FAULT_FILE = typer.Argument(metavar="FILE", help="A GIS file.", show_default=False)


@assets_app.command("show")
def show_assets(
    file: Annotated[Path, _SHEET_FILE],
    config: showing.Study = None,
    encoding: showing.Encoding = None,
    delimiter: showing.Delimiter = None,
    decimal: showing.Decimal = None,
    sheet: showing.Sheet = None,
    column: showing.Columns = None,
    crs: showing.Crs = None,
) -> None:
    """Print the assets as read, as CSV, with what was assumed. Notes go to standard error.

    The study's own sheet is read with its settings there. The options override them.
    """
    from quakelife.config.load import load_config
    from quakelife.inventory.read_assets import read_assets
    from quakelife.workflow.plan import Plan

    study = showing.study_if_usable(config) or load_config()
    options = {"encoding": encoding, "delimiter": delimiter, "decimal": decimal, "sheet": sheet}
    entry = _entry(file, [study.assets], options | {"crs": crs} | column_map(column or []))
    # A run also analyses each pier, and holds each place against the mesh.
    reading: dict[str, Any] = Plan(study).reading | {"sheet": entry, "response": None, "mesh": None}
    with naming_the_option():
        assets = read_assets(**reading)
    _show(assets.as_read(), assets.notes)


@faults_app.command("show")
def show_faults(
    file: Annotated[Path, _FAULT_FILE],
    config: showing.Study = None,
    encoding: showing.Encoding = None,
    sheet: showing.Sheet = None,
    column: showing.Columns = None,
    crs: showing.Crs = None,
) -> None:
    """Print the faults as read, as CSV, with their sizes and rates. Notes go to standard error.

    A study's mesh limits GEM's database to the faults around it.
    """
    import pandas as pd

    from quakelife.formats.faults import read_faults
    from quakelife.geo.mesh import Mesh
    from quakelife.sources.faults import fault_of, fault_summary, fault_warnings
    from quakelife.steps import Note

    study = showing.study_if_usable(config)
    options = {"encoding": encoding, "sheet": sheet, "crs": crs} | column_map(column or [])
    entry = _entry(file, study.sources.own_faults() if study else [], options)
    mesh = Mesh(**study.mesh.model_dump()) if study else None
    with naming_the_option():
        lines, notes = read_faults(entry.path, entry.options(), mesh)
    faults = list(map(fault_of, lines))
    warnings = [Note(text, "warning") for text in fault_warnings(faults)]
    _show(pd.DataFrame(map(fault_summary, lines, faults)), [*map(Note, notes), *warnings[:10]])


def _entry(
    file: Path, listed: "Iterable[TableFile | None]", options: dict[str, Any]
) -> "TableFile":
    """The file with its settings in the study, if it is listed there, under the options."""
    from quakelife.config.files import TableEntry, TableFile

    path = file.expanduser()
    if not path.exists():
        raise InputError(f"{file}: there is no such file. Check the path.")
    own = next((each for each in listed if each and each.path == path.resolve()), None)
    settings = own.model_dump(exclude={"path"}) if own else {}
    return TableFile.model_construct(path=path, **dict(with_options(TableEntry, settings, options)))


def _show(table: "pd.DataFrame", notes: "list[Note]") -> None:
    from quakelife.formats.formulas import inert

    tell(*(f"{note.level.capitalize()}: {note.text}" for note in notes))
    safe = table.map(lambda cell: inert(cell) if isinstance(cell, str) else cell)
    shown = safe.to_csv(index=False, float_format="%.15g", lineterminator="\n")
    showing.write_out([shown.encode()] if len(table) else [])
