"""The one exception that stands for a user's mistake, and the one warning."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches


class InputError(ValueError):
    """Bad input. The message names the place, the cause and the fix, and needs no traceback."""

    parts: tuple[str, ...] = ()
    """The messages that it lists, if it is about several faults."""


class StudyWarning(UserWarning):
    """A doubt about a result. The command prints these at the end of a run."""


class InputErrors:
    """The messages of several checks, so that the user can mend them all in one go."""

    def __init__(self, messages: Iterable[str] = ()) -> None:
        self._messages = list(messages)

    @contextmanager
    def kept(self) -> Iterator[None]:
        """Keep the `InputError` of what runs inside, and go on."""
        try:
            yield
        except InputError as error:
            self._messages += error.parts or [str(error)]

    def raise_any(self) -> None:
        messages = list(dict.fromkeys(self._messages))
        if len(messages) == 1:
            raise InputError(messages[0]) from None
        if messages:
            listed = (f"{n}. {x}".replace("\n", "\n   ") for n, x in enumerate(messages, 1))
            error = InputError("\n".join([f"The input has {len(messages):,} faults.", *listed]))
            error.parts = tuple(messages)
            raise error from None


def check_all(*checks: Callable[[], object]) -> None:
    """Make every check, and raise one error for all that fail."""
    errors = InputErrors()
    for check in checks:
        with errors.kept():
            check()
    errors.raise_any()


@contextmanager
def with_errors_of(check: Callable[[], object]) -> Iterator[None]:
    """If what runs inside has a fault, add those that this check finds."""
    try:
        yield
    except InputError as error:
        errors = InputErrors(error.parts or [str(error)])
        with errors.kept():
            check()
        errors.raise_any()


def nearest_hint(word: str, known: Iterable[str]) -> str:
    """A sentence that suggests the known word nearest to a misspelt one, or lists them all."""
    known = list(known)
    if nearest := get_close_matches(word.lower(), known, n=1):
        return f"Did you mean '{nearest[0]}'?"
    return f"Choose from: {', '.join(known)}."
