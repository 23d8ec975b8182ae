"""The command line. Commands import the scientific stack late, so that help is instant."""

import io
import sys
from typing import Annotated

import typer

from quakelife import __version__
from quakelife.commands import catalog, diff, init, inputs, run, structure
from quakelife.errors import InputError

_app = typer.Typer(
    help="How damaged will a structure be after T years, when each earthquake adds to the last?",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)


def _show_version(is_asked: bool) -> None:
    if is_asked:
        print(f"quakelife {__version__}")
        raise typer.Exit


_VERSION = typer.Option(
    "--version", help="Show the version.", callback=_show_version, is_eager=True
)


@_app.callback()
def _options(version: Annotated[bool, _VERSION] = False) -> None:
    pass


_app.command()(run.run)
_app.command()(init.init)
_app.add_typer(catalog.app, name="catalog")
_app.add_typer(inputs.assets_app, name="assets")
_app.add_typer(inputs.faults_app, name="faults")
_app.add_typer(structure.app, name="structure")
_app.command()(diff.diff)


def main() -> None:
    """Run a command. Bad input, or too little disk or memory, ends in one message and status 2."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a terminal may lack a name's letters
    try:
        _app(prog_name="quakelife")
    except (InputError, OSError, MemoryError) as error:
        from quakelife.workflow.process import explain

        print(f"Error: {explain(error)}", file=sys.stderr)
        sys.exit(2)
