"""The components, in a set of files, that can stand for the ground's horizontal motion."""

from collections import defaultdict
from pathlib import Path

from quakelife.errors import InputError
from quakelife.formats.records.components import direction_of
from quakelife.formats.records.record import Record
from quakelife.messages import Message, about, first_few
from quakelife.steps import Tables


def surface_horizontals(source: Path, records: list[Record], out: Tables) -> list[Record]:
    """Those components. A note names the others, and so does the error if there are none."""
    vertical = [each for each in records if not each.is_horizontal]
    borehole = [each for each in records if each.is_horizontal and each.is_borehole]
    kept = [each for each in records if each.is_horizontal and not each.is_borehole]
    if not kept:
        causes = [f" Vertical: {_names(vertical)}."] * bool(vertical)
        causes += [f" From a borehole: {_names(borehole)}."] * bool(borehole)
        raise InputError(
            f"{source}: no record has a horizontal component{' at the surface' * bool(borehole)}."
            f"{''.join(causes)} Add one{', such as KiK-net NS2 or EW2' * bool(borehole)}."
        )
    if vertical:
        out.note(about(_names(vertical), Message("motions.vertical")))
    if borehole:
        out.note(about(_names(borehole), Message("motions.borehole")))
    if unsure := _unnamed_triples(records):
        out.note(about(_names(unsure), Message("motions.no_vertical_named")), "warning")
    return kept


def _unnamed_triples(records: list[Record]) -> list[Record]:
    """Three columns of a file, or files such as HN1, HN2 and HN3, with no direction given."""
    groups = defaultdict(list)
    for each in records:
        groups[each.name.replace(each.component, "")].append(each)
    return [
        each
        for group in groups.values()
        if len(group) == 3
        and all(x.component and x.is_horizontal and not x.is_borehole for x in group)
        and not all(direction_of(x.component) and not x.component.isdigit() for x in group)
        for each in group
    ]


def _names(records: list[Record]) -> Message:
    return first_few(x.name + f" ({x.component[:40]})" * bool(x.component) for x in records)
