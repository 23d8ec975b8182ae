"""What a user may state about a table when its content leaves doubt."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

__all__ = ["TableOptions"]


@dataclass(frozen=True)
class TableOptions:
    """Each option left at None is recognised from the file. ``columns`` maps ours to theirs."""

    encoding: str | None = None
    delimiter: str | None = None
    decimal: Literal[".", ","] | None = None
    sheet: str | None = None
    columns: Mapping[str, str | None] = field(default_factory=dict)
    crs: str | None = None
    """The coordinate system, such as EPSG:6675, which overrules the file's own."""
