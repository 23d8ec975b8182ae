"""Write where hazard is needed in full, and which structures are assessed there."""

from pathlib import Path
from typing import Any

import pandas as pd

from quakelife.errors import InputError
from quakelife.steps import Note, Tables


def list_sites(
    tables: dict[str, dict[str, list[Any]]], notes: list[Note], files: list[Path]
) -> Tables:
    """The plan has read the ``files``. They are named so that the reports can list them."""
    if not tables["cases"]["city"]:
        raise InputError(
            "This target needs assets that are studied in full, and the sheet has none. Name their "
            "sites in report.cities."
        )
    return Tables({name: pd.DataFrame(columns) for name, columns in tables.items()}, notes)
