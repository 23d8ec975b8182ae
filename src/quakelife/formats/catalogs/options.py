"""What a user may state about a catalog file."""

from dataclasses import dataclass, field
from typing import Literal

from quakelife.formats.tables.options import TableOptions

__all__ = ["CatalogOptions", "Tolerances"]


@dataclass(frozen=True)
class CatalogOptions:
    """Each option left at None is recognised from the file."""

    table: TableOptions = field(default_factory=TableOptions)
    timezone: str | None = None
    date_order: Literal["day_first", "month_first"] | None = None


@dataclass(frozen=True)
class Tolerances:
    """How far two files' rows for one instrumental event may differ."""

    time_s: float = 60.0
    distance_km: float = 100.0
    magnitude: float = 1.0
