"""One earthquake tomorrow: each asset's states after it, and the range of the whole loss."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from quakelife.events.asset_groups import AssetGroup
from quakelife.events.conditions import moves
from quakelife.events.loss_model import LossModel
from quakelife.events.quakes import PlaneRupture, Quakes, on_planes, on_plates, on_rectangles
from quakelife.events.shocks import EarthquakeShaking
from quakelife.geo.planes import Plane
from quakelife.geo.plates import Plate
from quakelife.sources.faults import Fault
from quakelife.units import Floats

_DRAWS, _DRAWS_AT_ONCE = 4096, 64


class Happening(NamedTuple):
    """The ways in which a scenario can happen. A rupture's ``event`` is its ``pattern``'s number.

    The ``weight`` of a row is that of its pattern, and a pattern has one row or two.
    """

    ruptures: pd.DataFrame
    planes: list[Plane]
    fault: str = ""

    @property
    def magnitude(self) -> float:
        return float(np.average(self.ruptures["magnitude"], weights=self.ruptures["weight"]))


def at_place(hypocentre: pd.DataFrame, plates: Mapping[str, Plate]) -> Happening:
    rows, planes = on_planes(on_plates(hypocentre, plates))
    if not planes:
        rows = on_rectangles(hypocentre)
    return Happening(rows.assign(event=rows.index), planes)


def on_fault(fault: Fault, magnitude: float | None = None) -> Happening:
    """Its patterns at their weights; or its ruptures nearest in size to a magnitude, with that."""
    ruptures = fault.ruptures
    if magnitude is not None:
        gaps = np.abs([each.magnitude - magnitude for each in ruptures]).round(6)
        ruptures = [ruptures[each] for each in np.flatnonzero(gaps == gaps.min())]
    rows, planes = on_planes([PlaneRupture.of(x.pattern, fault, x) for x in ruptures])
    rows["weight"] = [float(each.weight) for each in ruptures]
    if magnitude is not None:
        rows = rows.assign(event=rows.index, magnitude=magnitude)
    rows["weight"] /= rows.drop_duplicates("event")["weight"].sum()
    return Happening(rows, planes, fault.name)


def outcomes(
    group: AssetGroup, conditions: list[Floats], quakes: Quakes, shaking: EarthquakeShaking
) -> Iterator[tuple[Floats, float]]:
    """For each asset: the chance of each state before and each after, and its median shock in gal.

    The two ruptures of a pattern strike one after the other.
    """
    table, weights = quakes.table, quakes.weight
    each = quakes.of(table.assign(event=np.arange(len(table)), weight=1.0))
    apart = shaking.shocks(each, group.sites, group.measure)
    whole = replace(apart, event=0 * apart.event, weight=apart.weight * weights[apart.rupture])
    second = np.flatnonzero(table["event"].duplicated())
    single = np.where(table["event"].duplicated(keep=False), 0, weights)
    for member, condition in enumerate(conditions):
        chances = apart.by_class(member, apart.by_bin(member, group.edges_gal), each.event)
        matrix = group.vulnerability.mixed(member, (single @ chances)[None])
        pairs = group.vulnerability.mixed(member, chances[second - 1]) @ group.vulnerability.mixed(
            member, chances[second]
        )
        matrix += np.tensordot(weights[second], pairs - np.eye(len(group.ladder)), 1)
        median_gal = np.exp(whole.moments(member, np.zeros(1, np.int64))[0]).item()
        yield np.maximum(moves(group.ladder, condition, matrix)[0], 0), median_gal


def total_losses(model: LossModel, quakes: Quakes, random: np.random.Generator) -> Floats:
    """Equally likely totals. Of a pattern's two ruptures, an asset bears the dearer."""
    patterns = quakes.table.groupby("event")
    choices = [
        (weight * rows["weight"].iloc[0], quakes.of(rows), laws)
        for weight, laws in model.shaking.branches(quakes)
        for _, rows in patterns
    ]
    ends = np.round(_DRAWS * np.cumsum([0, *(weight for weight, _, _ in choices)])).astype(int)
    totals = [
        model.draw(own, laws, min(left, _DRAWS_AT_ONCE), random).max(axis=1).sum(0, float)
        for (_, own, laws), count in zip(choices, np.diff(ends), strict=True)
        for left in range(count, 0, -_DRAWS_AT_ONCE)
    ]
    return np.concatenate(totals)
