"""How the reason for an asset's rank is put to its owner."""

from collections.abc import Mapping
from typing import Any, NamedTuple

TYPICAL = "typical"
# A factor within this of 1, either way, sets nothing apart.
_TYPICAL_FACTOR = 1.25


class Reason(NamedTuple):
    name: str
    """``site``, ``pier``, ``state`` or ``typical``."""
    is_lower: bool = False
    """Whether it lowers the risk."""


def reason_of(row: Mapping[str, Any]) -> Reason:
    """Of an assessed row of ``decisions/ranking``."""
    factor = row[f"{row['reason']}_factor"]
    if 1 / _TYPICAL_FACTOR < factor < _TYPICAL_FACTOR:
        return Reason(TYPICAL)
    return Reason(row["reason"], bool(factor < 1))
