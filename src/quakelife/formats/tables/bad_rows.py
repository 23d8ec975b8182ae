"""The faults of a table's rows, kept so that its owner can mend them all in one go."""

from collections import defaultdict
from pathlib import Path

from quakelife.errors import InputError


class BadRows:
    """Causes by line. A cell is refused only once."""

    def __init__(self, path: Path, row_word: str = "line") -> None:
        self.path, self.row_word = path, row_word
        self._causes: dict[int, dict[str, str]] = defaultdict(dict)

    def __contains__(self, line: int) -> bool:
        return line in self._causes

    def __len__(self) -> int:
        return len(self._causes)

    def add(self, line: int, cause: str, column: str = "") -> None:
        self._causes[int(line)].setdefault(column or cause, cause)

    def raise_any(self) -> None:
        rows = [
            f"{self.row_word} {line}: {' '.join(causes.values())}"
            for line, causes in sorted(self._causes.items())
        ]
        if len(rows) == 1:
            raise InputError(f"{self.path}, {rows[0]}")
        if rows:
            raise InputError("\n  ".join([f"{self.path}: {len(rows):,} rows have faults.", *rows]))
