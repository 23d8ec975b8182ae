"""The reports' panels as one matplotlib figure, in which every part can still be edited."""

import math
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import same_color
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.text import Text
from matplotlib.transforms import offset_copy
from matplotlib.typing import LineStyleType

from quakelife.api.fonts import families_for
from quakelife.errors import StudyWarning
from quakelife.report.figures.panel import (
    MARKER_OF_SIGN,
    POINTS_PER_INCH,
    Key,
    Panel,
    drawing_on,
    house_style,
)
from quakelife.terminal import printable, width_of

Drawing = Callable[[], Iterable[Panel | None]]
"""What draws some panels. It is called once for the SVG, and again for the figure."""

# Lengths are in points, which are also the units of a panel's SVG.
ROW_WIDTH = 900
_GAP, _TITLE_RISE, _LEGEND_DROP = 8, 14, 36
_LEGEND_LETTER, _LEGEND_HANDLE = 5.2, 34
_LEGEND_OVERHANG = 56
_SCREEN_DPI = 100
_LINE_STYLES: dict[str, LineStyleType] = {"line": "-", "dash": "--", "dots": ":"}


def figure_of(draw: Drawing) -> Figure:
    """One Axes for each panel. pyplot does not know the figure, so it needs no closing."""
    with house_style():
        figure = Figure(dpi=POINTS_PER_INCH)
        FigureCanvasAgg(figure)
        with drawing_on(figure):
            panels = {panel.axes: panel for panel in draw() if panel and panel.axes}
        for unused in set(figure.axes) - set(panels):
            unused.remove()
        for axes, panel in panels.items():
            axes.set_title(printable(panel.title), y=1, pad=_TITLE_RISE, size=13)
            axes.set_axisbelow(True)
            axes.tick_params(length=0, pad=5)
            _add_legend(axes, panel.keys)
        _set_fonts(figure)
        with no_warning_for_each_letter():
            _arrange(figure)
        figure.set_dpi(_SCREEN_DPI)
    return figure


@contextmanager
def no_warning_for_each_letter() -> Iterator[None]:
    """A figure warns once, when it is made, of the letters that no font has."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", r"Glyph \d+ .*missing from|Matplotlib currently does not")
        yield


def _add_legend(axes: Axes, keys: Sequence[Key]) -> None:
    """Under the axes, in as many columns as fit."""
    if not keys:
        return
    labels = [printable(key.label) for key in keys]
    column_width = _LEGEND_HANDLE + _LEGEND_LETTER * max(map(width_of, labels))
    figure = axes.get_figure(root=True)
    axes.legend(
        [_handle(axes, key) for key in keys],
        labels,
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        bbox_transform=offset_copy(axes.transAxes, figure, y=-_LEGEND_DROP, units="points"),
        ncols=max(int((axes.bbox.width + _LEGEND_OVERHANG) // column_width), 1),
        columnspacing=1,
        fontsize=10,
        frameon=False,
    )


def _handle(axes: Axes, key: Key) -> Artist:
    """The line that a key stands for, which takes its label, or else a likeness of it."""
    if key.shape == "area":
        return Patch(color=key.colour, label=key.label)
    marker, line_style = MARKER_OF_SIGN.get(key.sign, "o"), _LINE_STYLES.get(key.shape)
    for line in axes.lines:
        is_like = line.get_linestyle() == line_style if line_style else line.get_marker() == marker
        if is_like and same_color(line.get_color(), key.colour):
            line.set_label(key.label)
            return line
    if line_style:
        return Line2D([], [], color=key.colour, linestyle=line_style, label=key.label)
    return Line2D([], [], color=key.colour, linestyle="none", marker=marker, label=key.label)


def _set_fonts(figure: Figure) -> None:
    texts = figure.findobj(Text)
    families, lacking = families_for("".join(text.get_text() for text in texts))
    for text in texts:
        text.set_fontfamily(families)
        if "$" in text.get_text():  # a name or a currency, and no formula
            text.set_parse_math(False)
    if lacking:
        warnings.warn(
            f"No installed font has letters such as {lacking[-5:]}, so the figure shows boxes for "
            "them. Install one that does, such as Noto Sans CJK JP for Japanese, or save as SVG.",
            StudyWarning,
            stacklevel=6,
        )


def _arrange(figure: Figure) -> None:
    """Put the axes in rows, each at its panel's size and with room for the text around it."""
    sizes, overhangs = [], []
    for axes in figure.axes:
        box, with_text = axes.bbox, axes.get_tightbbox() or axes.bbox
        sizes.append(box.size)
        overhangs.append(np.subtract(with_text.extents, box.extents) * [-1, -1, 1, 1])
    left, below, right, above = np.max(overhangs, axis=0) + _GAP
    widest, tallest = np.max(sizes, axis=0)
    cell_width, cell_height = left + widest + right, below + tallest + above
    columns = min(max(round(ROW_WIDTH / cell_width), 1), len(sizes))
    width, height = columns * cell_width, math.ceil(len(sizes) / columns) * cell_height
    figure.set_size_inches(width / POINTS_PER_INCH, height / POINTS_PER_INCH)
    for number, axes in enumerate(figure.axes):
        row, column = divmod(number, columns)
        axes_width, axes_height = sizes[number]
        x = column * cell_width + left
        y = height - row * cell_height - above - axes_height
        axes.set_position((x / width, y / height, axes_width / width, axes_height / height))
