"""The faults of a table's rows, kept so that its owner can mend them all in one go."""

from collections import defaultdict
from pathlib import Path

from quakelife.errors import InputError
from quakelife.messages import name_lines

MOST_BAD_ROWS = 10_000
_MOST_SHOWN, _SHOWN_OF_TOO_MANY = 100, 10


class BadRows:
    """Causes by line. A cell is refused only once. More than ``most`` rows end the reading.

    With ``may_leave_out`` the reader goes on without a few of them, so an error means too many.
    """

    def __init__(
        self,
        path: Path,
        row_word: str = "line",
        most: int = MOST_BAD_ROWS,
        may_leave_out: bool = False,
    ) -> None:
        self.path, self.row_word = path, row_word
        self._most, self._may_leave_out = most, may_leave_out
        self._causes: dict[int, dict[str, str]] = defaultdict(dict)

    def __contains__(self, line: int) -> bool:
        return line in self._causes

    def __len__(self) -> int:
        return len(self._causes)

    def add(self, line: int, cause: str, *columns: str) -> None:
        for column in columns or [""]:
            self._causes[int(line)].setdefault(column or cause, cause)
        if len(self) > self._most:
            self.raise_any()

    def lines(self) -> list[int]:
        return sorted(self._causes)

    def grouped(self) -> dict[tuple[int, ...], str]:
        """Each cause once, under all the lines that have it, in order of the first."""
        lines_of: dict[str, list[int]] = defaultdict(list)
        for line in self.lines():
            for cause in dict.fromkeys(self._causes[line].values()):
                lines_of[cause].append(line)
        causes_of: dict[tuple[int, ...], list[str]] = defaultdict(list)
        for cause, lines in lines_of.items():
            causes_of[tuple(lines)].append(cause)
        return {lines: " ".join(causes) for lines, causes in causes_of.items()}

    def raise_any(self) -> None:
        if not self._causes:
            return
        faults = [f"{name_lines(x, self.row_word)}: {y}" for x, y in self.grouped().items()]
        count = f"Over {self._most:,}" if len(self) > self._most else f"{len(self):,}"
        if self._may_leave_out and len(self) > 1:
            opening = f"{self.path}, {faults[0]} {count} rows have faults, too many to leave out."
            raise InputError("\n  ".join([opening, *faults[1:_SHOWN_OF_TOO_MANY]])) from None
        if len(faults) == 1 and len(self) <= self._most:
            raise InputError(f"{self.path}, {faults[0]}") from None
        shown = _SHOWN_OF_TOO_MANY if len(self) > self._most else _MOST_SHOWN
        rest = [f"{len(faults) - shown:,} more faults are not shown."] * (len(faults) > shown)
        opening = f"{self.path}: {count} rows have faults."
        raise InputError("\n  ".join([opening, *faults[:shown], *rest])) from None


def refuse_row(path: Path, bad_rows: BadRows | None, line: int, word: str, cause: str) -> None:
    """Keep the fault and go on, or raise it if faults are not being kept."""
    if bad_rows is None:
        raise InputError(f"{path}, {word} {line}: {cause}") from None
    bad_rows.row_word = word
    bad_rows.add(line, cause)
