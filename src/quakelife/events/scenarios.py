"""One earthquake tomorrow: each asset's states after it, and the range of the whole loss."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from quakelife.events.asset_groups import AssetGroup
from quakelife.events.conditions import moves
from quakelife.events.loss_model import LossModel
from quakelife.events.quakes import Quakes
from quakelife.events.shocks import EarthquakeShaking
from quakelife.hazard.near import Laws
from quakelife.units import Floats

_DRAWS, _DRAWS_AT_ONCE = 4096, 64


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
    median_gal = np.exp(whole.moments(np.zeros(1, np.int64))[0][0])
    second = np.flatnonzero(table["event"].duplicated())
    single = np.where(table["event"].duplicated(keep=False), 0, weights)
    for member, condition in enumerate(conditions):
        chances = apart.by_class(member, apart.by_bin(member, group.edges_gal), each.event)
        matrix = group.vulnerability.mixed(member, (single @ chances)[None])
        pairs = group.vulnerability.mixed(member, chances[second - 1]) @ group.vulnerability.mixed(
            member, chances[second]
        )
        matrix += np.tensordot(weights[second], pairs - np.eye(len(group.ladder)), 1)
        yield np.maximum(moves(group.ladder, condition, matrix)[0], 0), median_gal[member]


def total_losses(model: LossModel, quakes: Quakes, random: np.random.Generator) -> Floats:
    """Equally likely totals. Of a pattern's two ruptures, an asset bears the dearer."""
    totals = [
        model.draw(*batch, random).max(axis=1).sum(0, float) for batch in batches(model, quakes)
    ]
    return np.concatenate(totals)


def batches(model: LossModel, quakes: Quakes) -> Iterator[tuple[Quakes, Laws, int]]:
    """A pattern of rupture, a branch of the laws and a count of draws. All draws weigh the same."""
    patterns = quakes.table.groupby("event")
    choices = [
        (weight * rows["weight"].iloc[0], quakes.of(rows), laws)
        for weight, laws in model.shaking.branches(quakes)
        for _, rows in patterns
    ]
    ends = np.round(_DRAWS * np.cumsum([0, *(weight for weight, _, _ in choices)])).astype(int)
    for (_, pattern, laws), count in zip(choices, np.diff(ends), strict=True):
        for left in range(count, 0, -_DRAWS_AT_ONCE):
            yield pattern, laws, min(left, _DRAWS_AT_ONCE)
