"""One plot as SVG. Its text stays text, so the reader's browser supplies the Japanese letters.

Margins are fixed and legends are HTML, because measuring text is most of what a plot costs.
Inside `drawing_on`, the same drawing code leaves its axes on a matplotlib figure instead.
"""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from io import StringIO
from typing import Any, Literal
from xml.etree import ElementTree

import matplotlib as mpl
import matplotlib.style
from markupsafe import Markup
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.ticker import FixedLocator, FuncFormatter, MaxNLocator, NullLocator

from quakelife.report.figures.lettering import grid_and_text
from quakelife.report.words import plain, power_of_ten
from quakelife.units import GAL_PER_G

INK, MUTED, ACCENT, BAND = "#1c2733", "#56636f", "#14608a", "#c4dcea"
# The states darken in order, so they stay apart without colour vision and in grey print.
STATE_COLOURS = {1: "#cfdde3", 2: "#f5cf66", 3: "#ec9136", 4: "#bf3f2c", 5: "#4a1433"}
# Okabe and Ito's colours, each with a marker of its own.
SERIES = [("#0072b2", "o"), ("#d55e00", "s"), ("#009e73", "^"), ("#cc79a7", "D"), ("#e69f00", "v"),
          ("#56b4e9", "P"), ("#333333", "X"), ("#882255", "<"), ("#999933", ">"),
          ("#6a51c9", "*")]  # fmt: skip
_SIGNS = {
    "o": "●",
    "s": "■",
    "^": "▲",
    "D": "◆",
    "v": "▼",
    "P": "✚",
    "X": "✖",
    "<": "◄",
    ">": "►",
    "*": "★",
}
MARKER_OF_SIGN = {sign: marker for marker, sign in _SIGNS.items()}

POINTS_PER_INCH = 72
Size = tuple[float, float]
HALF: Size = (420, 300)
THIRD: Size = (294, 232)
# More structures would take a page past 1.5 MB. The tables cover them all.
MOST_DRAWN = 12
# The right margin holds half of the last tick's label.
RIGHT = 23

_STYLE: dict[Any, Any] = {
    "text.color": INK,
    "font.size": 11.5,
    "axes.edgecolor": "#8793a0",
    "axes.labelcolor": INK,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "grid.color": "#e4e8ec",
    "lines.linewidth": 2,
    "lines.markersize": 5,
    "xtick.labelcolor": MUTED,
    "ytick.labelcolor": MUTED,
}
_SURPLUS_DIGITS = re.compile(r"(?<=\.\d\d)\d+|\s+(?=\s|[A-Za-z])")
_shared_figure: ContextVar[Figure | None] = ContextVar("shared_figure", default=None)


@dataclass(frozen=True)
class Key:
    """An entry of a legend. The shape is a class of the style sheet."""

    label: str
    colour: str
    shape: Literal["line", "dash", "dots", "area", "ring", "sign"] = "line"
    sign: str = ""
    size: float = 0


@dataclass(frozen=True)
class Panel:
    svg: Markup
    title: str = ""
    keys: Sequence[Key] = ()
    axes: Axes | None = None
    """In place of the SVG, if it was drawn on a shared figure."""


def series(number: int, label: str) -> tuple[dict[str, Any], Key]:
    """The style of one of several curves, and its entry in the legend."""
    colour, marker = SERIES[number % len(SERIES)]
    return {"color": colour, "marker": marker}, Key(label, colour, "sign", _SIGNS[marker])


@contextmanager
def house_style() -> Iterator[None]:
    """Draw inside this. It sets aside the user's matplotlibrc."""
    with matplotlib.style.context(["default", _STYLE]):
        yield


@contextmanager
def drawing_on(figure: Figure) -> Iterator[None]:
    """Panels drawn inside this keep their axes, on this figure, for the caller to arrange."""
    outside = _shared_figure.set(figure)
    try:
        yield
    finally:
        _shared_figure.reset(outside)


def new_axes(size: Size, x_label: str = "", y_label: str = "", left: float = 56) -> Axes:
    """Axes in a panel whose size is in points, the units of its SVG."""
    bottom, top = 42 if x_label else 22, 10
    width, height = size[0] - left - RIGHT, size[1] - bottom - top
    shared = _shared_figure.get()
    inches = size[0] / POINTS_PER_INCH, size[1] / POINTS_PER_INCH
    figure = shared or Figure(inches, dpi=POINTS_PER_INCH, frameon=False)
    across, up = figure.bbox.size
    axes = figure.add_axes((left / across, bottom / up, width / across, height / up))
    axes.set(xlabel=x_label, ylabel=y_label)
    if not shared:  # a title or a label that places itself measures every tick
        axes.set_title("", y=1)
        axes.xaxis.set_label_coords(0.5, -26 / height)
        axes.yaxis.set_label_coords((15 - left) / width, 0.5)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(5, steps=[1, 2, 2.5, 5, 10]))
        axis.set_major_formatter(FuncFormatter(lambda value, _: plain(round(value, 12) + 0)))
    return axes


def blank_axes(build: Callable[[], Axes]) -> Iterator[Axes]:
    """Axes for one panel after another on the same scales, which ``build`` sets.

    A finished SVG needs its axes no more, and wiping them is quicker than building new ones.
    """
    axes = build()
    while True:
        yield axes
        if _shared_figure.get():
            axes = build()
        else:
            for drawn in [*axes.lines, *axes.collections, *axes.texts]:
                drawn.remove()


def log_scale(axis: Axis, low: float, high: float) -> None:
    """A logarithmic axis with at most seven ticks, written without mathtext."""
    name = "x" if axis is axis.axes.xaxis else "y"
    axis.axes.set(**{f"{name}scale": "log", f"{name}lim": (low, high)})
    decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    for steps in ([1, 2, 5], [1, 3], [1]):
        round_values = [step * 10.0**decade for decade in decades for step in steps]
        ticks = [value for value in round_values if low * 0.999 <= value <= high]
        if len(ticks) <= (5 if name == "x" and axis.axes.bbox.width < 300 else 6):
            break
    in_powers = low < 1e-3 and len(steps) == 1
    axis.set_major_locator(FixedLocator(ticks[:: math.ceil(len(ticks) / 7) or 1]))
    axis.set_minor_locator(NullLocator())
    axis.set_major_formatter(
        FuncFormatter(lambda v, _: power_of_ten(round(math.log10(v))) if in_powers else plain(v))
    )


def mark_g(axes: Axes) -> None:
    """A second scale in g, over a horizontal axis in gal. It fits the top margin."""
    low, high = axes.get_xlim()
    for g in (0.01, 0.1, 1, 10):
        if not low <= g * GAL_PER_G <= high:
            continue
        place: dict[str, Any] = {"transform": axes.get_xaxis_transform(), "color": MUTED}
        axes.plot([g * GAL_PER_G] * 2, [0.98, 1], lw=0.8, **place)
        axes.text(g * GAL_PER_G, 1.004, f"{g:g} g", ha="center", size=9, **place)


def finish(axes: Axes, alt: str, title: str = "", keys: Sequence[Key] = ()) -> Panel:
    """The panel, as SVG that scales with the page and shares no id with another panel."""
    if _shared_figure.get():
        return Panel(Markup(), title, keys, axes)
    grid, text = grid_and_text(axes)
    for hidden in (axes.patch, axes.xaxis, axes.yaxis, *axes.texts):
        hidden.set_visible(False)
    source = StringIO()
    mpl.rcParams["svg.hashsalt"] = alt
    figure = axes.get_figure(root=True)
    assert figure is not None
    canvas: Any = FigureCanvasSVG(figure)
    canvas.print_svg(source, metadata={"Date": None})
    root = ElementTree.fromstring(source.getvalue())
    for element in root.iter():
        _slim(element)
    root[:2] = [grid]  # in place of the metadata, and a style that would apply to the whole page
    root.append(text)
    root.attrib = {"viewBox": root.attrib["viewBox"], "role": "img", "aria-label": alt}
    return Panel(Markup(ElementTree.tostring(root, "unicode")), title, keys)


def _slim(element: ElementTree.Element) -> None:
    element.tag, element.text, element.tail = element.tag.rpartition("}")[2], None, None
    element.attrib = values = {k.rpartition("}")[2]: v for k, v in element.attrib.items()}
    if element.tag == "g":
        values.pop("id", None)
    for name in values.keys() & {"d", "x", "y"}:
        values[name] = _SURPLUS_DIGITS.sub("", values[name])
