"""The one exception that stands for a user's mistake, and the one warning."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Bad input. The message names the place, the cause and the fix, and needs no traceback."""


class StudyWarning(UserWarning):
    """A doubt about a result. The command prints these at the end of a run."""


def nearest_hint(word: str, known: Iterable[str]) -> str:
    """A sentence that suggests the known word nearest to a misspelt one, or lists them all."""
    known = list(known)
    if nearest := get_close_matches(word.lower(), known, n=1):
        return f"Did you mean '{nearest[0]}'?"
    return f"Choose from: {', '.join(known)}."
