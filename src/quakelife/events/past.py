"""What the catalog's earthquakes have done to each asset, and the latest of them above all."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from quakelife.config.hazard import LawSettings
from quakelife.damage.ladder import STATES, Ladder
from quakelife.events.asset_groups import AssetGroup
from quakelife.events.measured import Reading, ShakingEstimate, of_shock, ratio_to, updated
from quakelife.events.quakes import Quakes
from quakelife.events.replay import Replayed, replay, worsening
from quakelife.events.shocks import PEAKS, EarthquakeShaking, EarthquakeShocks, level_of
from quakelife.hazard.model_setup import shaking_of
from quakelife.hazard.prediction import Sites
from quakelife.measures import Measure
from quakelife.units import Floats, Integers

_SITES_AT_ONCE = 50
# The mildest earthquakes are left out, while they could add less than this to an index in all.
_NEGLIGIBLE_INDEX = 1e-3
_BINS_APART = 3


class AssetHistory(NamedTuple):
    """What is known of an asset. With no year, its state is today's."""

    state: int
    year: float | None
    readings: Sequence[Reading] = ()


class Past(NamedTuple):
    """One asset's past. ``events``, ``gains`` and ``median_gal`` have shape (events met,)."""

    asset: int
    present: Replayed
    recent_moves: Floats
    """Joint chances, of shape (states before the recent events, states after them)."""
    earlier_survival: float
    """The chance that it would have stood until the recent events."""
    events: Integers
    gains: Floats
    median_gal: Floats
    chief_recent: int | None
    """The place among them of the recent event that would do most by itself."""
    peaks: Floats = np.empty((0, len(PEAKS)))
    """The median intensity and PGA, of shape (events, peaks)."""
    reading_ratios: Mapping[int, float] = {}
    """For each event whose reading was used, how many times its estimate that is."""


@dataclass(frozen=True)
class PastEarthquakes:
    """Events numbered in order of time."""

    years: Floats
    quakes: Quakes
    recent_year: float
    """The events from then on are the recent ones."""
    present_year: float


def pasts(
    group: AssetGroup,
    histories: Sequence[AssetHistory],
    catalog: PastEarthquakes,
    shaking: EarthquakeShaking,
) -> Iterator[Past]:
    """For each asset of a group, in no set order. Neighbours share a call of the laws."""
    firsts = [catalog.recent_year if x.year is None else x.year for x in histories]
    table, by_place = catalog.quakes.table, np.argsort(group.sites.longitude, kind="stable")
    for members in np.array_split(by_place, math.ceil(len(group) / _SITES_AT_ONCE)):
        since = catalog.years[catalog.quakes.event] >= min(firsts[member] for member in members)
        quakes, neighbours = catalog.quakes.of(table[since]), group[members]
        shocks = shaking.shocks(quakes, neighbours.sites, neighbours.measure)
        replayed, informed = [], []
        for site, member in enumerate(members):
            history = histories[member]
            informed.append(_informed(neighbours, site, shocks, quakes, shaking, history.readings))
            met = _at_site(shocks, site, informed[site])
            replayed.append(_past(neighbours, site, met, catalog, history, firsts[member]))
        events = np.unique(np.concatenate([past.events for past in replayed]))
        peaks = shaking.peaks(quakes, neighbours.sites, events)
        for past, by_event, read in zip(replayed, peaks, informed, strict=True):
            used = read.keys() & set(past.events.tolist())
            for event in used:
                by_event[np.searchsorted(events, event)] = read[event].peaks
            ratios = {event: read[event].ratio for event in used}
            asset_peaks = by_event[np.searchsorted(events, past.events)]
            yield past._replace(peaks=asset_peaks, reading_ratios=ratios)


class _Informed(NamedTuple):
    """One site's shaking in one event, given its readings."""

    shock: ShakingEstimate
    peaks: list[float]
    ratio: float
    """That of the reading which lies furthest from its estimate."""


def _informed(
    group: AssetGroup,
    site: int,
    shocks: EarthquakeShocks,
    quakes: Quakes,
    shaking: EarthquakeShaking,
    readings: Sequence[Reading],
) -> dict[int, _Informed]:
    """By event, for those within reach that have readings."""
    place, by_event = group.sites[np.array([site])], {}
    for event in {reading.event for reading in readings}:
        mean, sigma = (x.item() for x in shocks.moments(site, np.array([event])))
        if np.isnan(mean):
            continue
        of_event = [reading for reading in readings if reading.event == event]
        quake = quakes.of(quakes.table[quakes.event == event])
        measures = dict.fromkeys([*PEAKS.values(), *(reading.measure for reading in of_event)])
        before = {measure: _estimate(measure, quake, place, shaking) for measure in measures}
        *others, shock = updated([*before.values(), of_shock(group.measure, mean, sigma)], of_event)
        peaks = [float(level_of(x.measure, np.array(x.mean))) for x in others[: len(PEAKS)]]
        ratios = [ratio_to(before[reading.measure], reading) for reading in of_event]
        by_event[event] = _Informed(shock, peaks, max(ratios, key=lambda x: abs(math.log(x))))
    return by_event


def _estimate(
    measure: Measure, quake: Quakes, place: Sites, shaking: EarthquakeShaking
) -> ShakingEstimate:
    """For one event at one site. Japan's default law stands in for laws that lack the measure."""
    if not shaking.gives(measure, quake):
        shaking = replace(shaking, model=shaking_of(LawSettings(max_distance_km=None)))
    mean, sigma = shaking.estimates(quake, place, measure).moments(0, quake.event[:1])
    return ShakingEstimate(measure, mean.item(), sigma.item())


def _at_site(
    shocks: EarthquakeShocks, site: int, informed: Mapping[int, _Informed]
) -> EarthquakeShocks:
    mean, sigma = shocks.mean[:, [site]], shocks.sigma[:, [site]]
    for event, (shock, _, _) in informed.items():
        mean[shocks.event == event], sigma[shocks.event == event] = shock.as_shock()
    return replace(shocks, mean=mean, sigma=sigma, durations=shocks.durations[:, [site]])


def _past(
    group: AssetGroup,
    member: int,
    shocks: EarthquakeShocks,
    catalog: PastEarthquakes,
    history: AssetHistory,
    first_year: float,
) -> Past:
    ladder = group.ladder
    if not np.isfinite(shocks.mean).any():
        return _unshaken(int(group.assets[member]), ladder, history.state)
    by_bin = shocks.by_bin(0, group.edges_gal)
    harm = np.bincount(shocks.event, shocks.weight * (by_bin @ _most_gain(group, member)))
    years = catalog.years[: len(harm)]
    harm[years < first_year] = 0
    mildest = np.argsort(harm, kind="stable")
    is_met = (years >= catalog.recent_year) & (harm > 0)
    is_met[mildest[np.cumsum(harm[mildest]) > _NEGLIGIBLE_INDEX]] = True
    is_met[[x.event for x in history.readings if x.event < len(years)]] = True
    events = np.flatnonzero(is_met & (years >= first_year))
    matrices = group.vulnerability.mixed(member, shocks.by_class(0, by_bin, events))
    is_recent = years[events] >= catalog.recent_year
    has_come = (years[events] <= catalog.present_year) & (history.year is not None)
    present = replay(ladder, history.state, matrices[has_come])
    before = present
    if (has_come == is_recent).any():
        before = replay(ladder, history.state, matrices[~is_recent])
    gains = np.zeros(len(events))
    gains[has_come] = present.gains
    alone = np.tensordot(before.condition @ matrices[is_recent], ladder.readings[..., STATES], 2)
    moves = worsening(ladder, before.condition, matrices[is_recent])
    median_gal = np.exp(shocks.moments(0, events)[0])
    ranked = np.flatnonzero(is_recent)[np.lexsort((median_gal[is_recent], alone.round(9)))]
    chief = int(ranked[-1]) if len(ranked) else None
    return Past(
        int(group.assets[member]), present, moves, before.survival, events, gains, median_gal, chief
    )


def _unshaken(asset: int, ladder: Ladder, state: int) -> Past:
    """No earthquake came within reach."""
    no_matrices, nothing = np.empty((0, len(ladder), len(ladder))), np.empty(0)
    present = replay(ladder, state, no_matrices)
    moves = worsening(ladder, present.condition, no_matrices)
    return Past(
        asset, present, moves, present.survival, nothing.astype(int), nothing, nothing, None
    )


def _most_gain(group: AssetGroup, member: int) -> Floats:
    """By bin, about the most that a long shock adds to the index from any level."""
    bins = len(group.edges_gal) - 1
    tried = np.unique(np.append(np.arange(0, bins, _BINS_APART), bins - 1))
    matrices = group.vulnerability.mixed(
        member, np.eye(len(group.vulnerability.classes))[tried - bins]
    )
    gains = (matrices @ group.ladder.values - group.ladder.values).max(axis=1)
    return np.asarray(np.maximum.accumulate(gains)[np.searchsorted(tried, np.arange(bins))])
