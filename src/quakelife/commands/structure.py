"""``quakelife structure``: what a structure file comes to, without a run."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from quakelife.errors import InputError

if TYPE_CHECKING:
    import pandas as pd

    from quakelife.structure.oscillator import Oscillator
    from quakelife.structure.pier import Pier

app = typer.Typer(help="Look at a structure file.", rich_markup_mode=None, no_args_is_help=True)

_FILE = typer.Argument(metavar="FILE", help="A structure's YAML file.", show_default=False)
_HISTORY = typer.Option(
    metavar="CSV",
    help="Push it through the column displacement_m of this table, and print the force and the "
    "damage index at each row.",
)
_NET = typer.Option(
    "--net", help="With --history, take P-delta off the force. Left out, it is moment over height."
)
_CONFIG = typer.Option(
    metavar="FILE", help="The study whose damage settings apply. Default: ./config.yaml, if any."
)
_PRESET = typer.Option(metavar="default|paper|classic", help="The settings under the study's.")


@app.command()
def show(
    file: Annotated[Path, _FILE],
    history: Annotated[Path | None, _HISTORY] = None,
    net: Annotated[bool, _NET] = False,
    config: Annotated[Path | None, _CONFIG] = None,
    preset: Annotated[str, _PRESET] = "default",
) -> None:
    """Print a structure's skeleton, capacity and mode of failure, as one row of CSV.

    Fragility curves are printed with a row for each state.
    """
    from quakelife.config.load import load_config
    from quakelife.report.spreadsheet import csv_text
    from quakelife.structure.files import read_fragility, read_structure
    from quakelife.structure.properties import cautions, properties
    from quakelife.workflow.folder import locate

    if net and history is None:
        raise InputError("--net goes with --history.")
    settings = load_config(locate(config, None)[0], preset).damage
    if history is None and (curves := read_fragility(file.expanduser())[0]):
        table = curves.table()
        table.insert(0, "structure", file.stem)
        sys.stdout.write(csv_text(table))
        return
    oscillator, pier, description = read_structure(file.expanduser(), settings)
    said = cautions(file.stem, oscillator, pier, settings.capacity)
    notes = [f"{level.capitalize()}: {text}" for level, text in said]
    if history is None:
        table = properties(oscillator, pier, settings.capacity).assign(description=description)
        table.insert(0, "structure", file.stem)
    else:
        table = _pushed(oscillator, pier, history.expanduser(), settings.index, notes)
        if net:
            forces = table["displacement_m"].to_numpy(), table["force_kn"].to_numpy()
            table["force_kn"] = oscillator.net_force_kn(*forces)
    sys.stderr.writelines(f"{note}\n" for note in notes)
    sys.stdout.write(csv_text(table))


def _pushed(
    oscillator: "Oscillator", pier: "Pier | None", history: Path, index: str, notes: list[str]
) -> "pd.DataFrame":
    import pandas as pd

    from quakelife.damage.indices import INDICES
    from quakelife.damage.response import Population
    from quakelife.formats.laboratory import read_displacements
    from quakelife.formats.tables.options import TableOptions

    try:
        displacement_m, on_reading = read_displacements(history, TableOptions())
    except InputError as error:
        if "`" not in str(error):  # it names no setting of a table
            raise
        raise InputError(
            f"{error} --history has no such setting: save a plain CSV headed displacement_m."
        ) from None
    notes += [f"Note: {note}" for note in on_reading]
    if pier and (reach_m := abs(displacement_m).max()) > pier.height_m:
        raise InputError(
            f"{history}: a displacement of {reach_m:g} m is more than the pier's height. If the "
            "values are in mm, head the column displacement_mm."
        )
    states = Population.pushed(oscillator, displacement_m)
    ours = {"force_kn": states.force_kn, "damage_index": INDICES[index](states)}
    return pd.DataFrame({"displacement_m": displacement_m, **ours})
