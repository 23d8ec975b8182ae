"""Write where hazard is needed in full, and which structures are assessed there."""

from pathlib import Path
from typing import Any

import pandas as pd

from quakelife.steps import Note, Tables


def list_sites(
    tables: dict[str, dict[str, list[Any]]], notes: list[Note], files: list[Path]
) -> Tables:
    """The plan has read the ``files``. They are named so that the reports can list them."""
    return Tables({name: pd.DataFrame(columns) for name, columns in tables.items()}, notes)
