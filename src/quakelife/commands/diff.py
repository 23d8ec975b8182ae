"""``quakelife diff``."""

from pathlib import Path
from typing import Annotated

import typer

_OLD = typer.Argument(metavar="OLD", help="The results folder of the earlier run.")
_NEW = typer.Argument(metavar="NEW", help="The results folder of the later run.")
_ALL = typer.Option("--all", help="List every event and policy, not only the largest.")

_MOST_ROWS = 20


def diff(
    old: Annotated[Path, _OLD],
    new: Annotated[Path, _NEW],
    everything: Annotated[bool, _ALL] = False,
) -> None:
    """Show what changed between two results folders: events, settings, hazard and risk."""
    from quakelife.comparison.results import ComparedRun
    from quakelife.comparison.text import describe_changes

    runs = ComparedRun.open(old.expanduser()), ComparedRun.open(new.expanduser())
    print("\n".join(describe_changes(*runs, None if everything else _MOST_ROWS)).lstrip())
