"""Text from users and services, written so that no spreadsheet runs it as a formula."""

import re

NEEDS_CARE = r'^\pZ*[-+=@＝＋－＠]|[,"\p{Cc}]'
"""For Arrow, to find in a long column the few texts that `csv_field` would change."""

_FORMULA = re.compile(r"\s*[-+=@＝＋－＠]")
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def is_formula(text: str) -> bool:
    return _FORMULA.match(text) is not None


def inert(text: str) -> str:
    """With an apostrophe before a formula, and no control characters to steer a terminal."""
    text = _CONTROLS.sub(" ", text)
    return f"'{text}" if is_formula(text) else text


def csv_field(text: str) -> str:
    """Inert, and in quotes if it must be."""
    text = inert(text)
    return '"' + text.replace('"', '""') + '"' if "," in text or '"' in text else text
