"""Some of the reports' panels as one picture, with their titles and legends drawn in."""

import os
import warnings
from collections.abc import Iterable, Iterator
from functools import cached_property
from html import escape
from pathlib import Path
from typing import TypeVar
from xml.etree import ElementTree

import pandas as pd
from matplotlib.figure import Figure

from quakelife.api.figure import ROW_WIDTH, Drawing, figure_of, no_warning_for_each_letter
from quakelife.errors import InputError, StudyWarning, nearest_hint
from quakelife.report.figures.panel import INK, MOST_DRAWN, Key, Panel, house_style
from quakelife.report.words import Words
from quakelife.terminal import printable, width_of

_LINE, _LETTER, _SIGN = 17, 6.2, 26
_PRINT_DPI = 200
_START_BYTES = 4096
_SIGNS = {"line": "━", "dash": "╍", "dots": "┅", "area": "■", "ring": "○"}
_Subject = TypeVar("_Subject")


class Plot:
    """A notebook shows it. ``svg`` is its text, and ``figure`` is the same in matplotlib."""

    def __init__(self, draw: Drawing) -> None:
        self._draw = draw
        with house_style():
            self.panels = [panel for panel in draw() if panel]
        if not self.panels:
            raise InputError("There is nothing to draw: these tables have no values to show.")
        parts, x, y, right, bottom = [], 0.0, 0.0, 0.0, 0.0
        for drawn, width, height in map(_framed, self.panels):
            x, y = (0, bottom) if x and x + width > ROW_WIDTH else (x, y)
            parts.append(f'<g transform="translate({x:g} {y:g})">{drawn}</g>')
            x += width
            right, bottom = max(right, x), max(bottom, y + height)
        self.svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {right:g} {bottom:g}" '
            f'width="{right:g}" height="{bottom:g}" font-family="sans-serif" '
            f'stroke-linejoin="round"><rect width="100%" height="100%" fill="#fff"/>'
            f"{''.join(parts)}</svg>"
        )

    @cached_property
    def figure(self) -> Figure:
        """With one Axes for each panel. Edits show in a PNG or a PDF, and not in ``svg``."""
        return figure_of(self._draw)

    def save(self, path: str | os.PathLike[str]) -> None:
        """As SVG, PNG or PDF, by the ending of the name."""
        file = Path(path).expanduser()
        ending = file.suffix.lower()
        if ending in (".svg", ".png", ".pdf") and _holds_no_picture(file):
            raise InputError(
                f"{path} is not a picture, and may be an input or a link to one. Save the plot "
                "under another name."
            )
        if ending == ".svg":
            file.write_text(self.svg, "utf-8")
        elif ending in (".png", ".pdf"):
            figure = self.figure
            dateless = {"CreationDate": None} if ending == ".pdf" else {}
            with house_style(), no_warning_for_each_letter():
                figure.savefig(file, dpi=_PRINT_DPI, bbox_inches="tight", metadata=dateless)
        else:
            raise InputError(
                f"{path}: a plot is saved as SVG, PNG or PDF. End the name with .svg, .png or .pdf."
            )

    def __repr__(self) -> str:
        return f"<Plot of {len(self.panels)} panel(s): show it in a notebook, or call .save()>"

    def _repr_svg_(self) -> str:
        return self.svg


def _holds_no_picture(path: Path) -> bool:
    """Whether saving would replace something else, such as a file that the study reads."""
    if not path.is_file():
        return False
    with path.open("rb") as file:
        start = file.read(_START_BYTES)
    return bool(start) and not (start.startswith((b"\x89PNG", b"%PDF")) or b"<svg" in start)


def words_in(language: str) -> Words:
    if language not in ("en", "ja"):
        raise InputError(f"There is no language '{language}'. Choose from: en, ja.")
    return Words(language)


def chosen(table: pd.DataFrame, column: str, name: str | None) -> list[str]:
    """The one that is named, or all."""
    known = list(table[column].unique())
    if name is not None and name not in known:
        raise InputError(f"There is no {column} '{name}'. {nearest_hint(name, known[:100])}")
    return known if name is None else [name]


def first_of(subjects: list[_Subject]) -> list[_Subject]:
    """As many as a figure holds."""
    if len(subjects) > MOST_DRAWN:
        text = f"The plot has the first {MOST_DRAWN} of {len(subjects):,}. Name one to see it."
        warnings.warn(text, StudyWarning, stacklevel=3)
    return subjects[:MOST_DRAWN]


def _framed(panel: Panel) -> tuple[str, float, float]:
    plot = ElementTree.fromstring(panel.svg)
    width, height = map(float, plot.attrib["viewBox"].split()[2:])
    top = _LINE + 4
    plot.attrib |= {"y": str(top), "width": f"{width:g}", "height": f"{height:g}"}
    parts = [_text(8, _LINE, panel.title, 'font-weight="700" font-size="13"')]
    parts.append(ElementTree.tostring(plot, "unicode"))
    bottom = top + height
    for key, x, line in _laid_out(panel.keys, width):
        bottom = top + height + _LINE * line
        parts.append(_text(x, bottom, _SIGNS.get(key.shape, key.sign), colour=key.colour))
        parts.append(_text(x + 14, bottom, key.label))
    return "".join(parts), width, bottom + _LINE


def _laid_out(keys: Iterable[Key], width: float) -> Iterator[tuple[Key, float, int]]:
    x, line = 8.0, 1
    for key in keys:
        length = _SIGN + _LETTER * width_of(key.label)
        x, line = (8.0, line + 1) if x > 8 and x + length > width else (x, line)
        yield key, x, line
        x += length


def _text(x: float, y: float, text: str, style: str = 'font-size="11"', colour: str = INK) -> str:
    return f'<text x="{x:g}" y="{y:g}" fill="{colour}" {style}>{escape(printable(text))}</text>'
