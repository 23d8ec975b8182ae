"""The currency that a header names."""

import re

from quakelife.formats.tables.table import UserTable
from quakelife.formats.tables.text import plain

TYPICAL_CURRENCY = "million yen"

_YEN = "yen"
_MULTIPLES = {"百万|100万|millions?|mn|m": 1e6, "千|thousands?|k": 1e3, "万": 1e4, "億": 1e8}
_MULTIPLES["billions?|bn"] = 1e9


def currency_of(table: UserTable, column: str = "replacement_cost") -> str:
    """What the header of the costs has in brackets."""
    found = re.search(r"[(\[]([^()\[\]]{1,40})[)\]]$", plain(table.header(column)))
    return found[1].strip() if found else ""


def is_typical_currency(currency: str) -> bool:
    return exchange_rate(currency, TYPICAL_CURRENCY) == 1


def exchange_rate(currency: str, into: str) -> float | None:
    """What turns one into the other, if they are multiples of the same money."""
    (multiple, money), (other_multiple, other_money) = _parts(currency), _parts(into)
    return multiple / other_multiple if money == other_money else None


def _parts(currency: str) -> tuple[float, str]:
    """``千円`` as 1000 and ``yen``."""
    text = re.sub("円|jpy|¥", _YEN, plain(currency).casefold().replace(" ", ""))
    for words, multiple in _MULTIPLES.items():
        money = rf"({_YEN}|[$€£]|[a-z]{{3}}|dollars?|euros?)"
        if found := re.fullmatch(f"(?:{words})(?:of)?{money}|{money}(?:{words})", text):
            return multiple, found[1] or found[2]
    return 1.0, text
