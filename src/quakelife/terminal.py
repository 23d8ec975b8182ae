"""Text laid out for a terminal."""

import unicodedata


def printable(text: str) -> str:
    """A user's text without the control characters that a terminal would obey."""
    return "".join(" " if unicodedata.category(letter) == "Cc" else letter for letter in text)


def width_of(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)


def clipped(text: str, columns: int) -> str:
    """As much as fits on one line."""
    return next(
        (text[:end] for end in range(len(text), 0, -1) if width_of(text[:end]) <= columns), ""
    )


def aligned(table: list[list[str]], names: int) -> list[str]:
    """The first columns, of names, to the left, and numbers to the right."""
    table = [list(map(printable, row)) for row in table]
    widths = [max(map(width_of, column)) for column in zip(*table, strict=True)]

    def pad(index: int, cell: str) -> str:
        space = " " * (widths[index] - width_of(cell))
        return cell + space if index < names else space + cell

    return ["  " + "  ".join(pad(*cell) for cell in enumerate(row)) for row in table]
