"""What the catalog's earthquakes have done to each asset, and the latest of them above all."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from quakelife.damage.ladder import STATES
from quakelife.events.measured import shock_given
from quakelife.events.quakes import Quakes
from quakelife.events.replay import Replayed, replay, worsening
from quakelife.events.shocks import Shaker, Shocks
from quakelife.events.stock import Stock
from quakelife.geo.sphere import positions_km
from quakelife.hazard.laws import Scenario
from quakelife.measures import Measure
from quakelife.units import Floats, Integers

_SITES_AT_ONCE = 50
# The mildest earthquakes are left out, while they could add less than this to an index in all.
_NEGLIGIBLE_INDEX = 1e-3
_BINS_APART = 3


class Reading(NamedTuple):
    """The shaking that was measured in one event."""

    event: int
    measure: Measure
    level: float


class History(NamedTuple):
    """What is known of an asset. With no year, its state is today's."""

    state: int
    year: float | None
    readings: Sequence[Reading] = ()


class Past(NamedTuple):
    """The arrays are by the ``events`` that it met."""

    asset: int
    present: Replayed
    recent_moves: Floats
    """The chance of each state before the recent events, and of each after them."""
    earlier_survival: float
    """The chance that it would have stood until the recent events."""
    events: Integers
    gains: Floats
    median_gal: Floats
    chief_recent: int | None
    """The place among them of the recent event that would do most by itself."""
    estimated_gal: Floats | None = None
    """The medians if there had been no readings."""


@dataclass(frozen=True)
class Catalog:
    """Events numbered in order of time."""

    years: Floats
    quakes: Quakes
    recent_year: float
    """The events from then on are the recent ones."""
    present_year: float


def pasts(
    stock: Stock, histories: Sequence[History], catalog: Catalog, shaker: Shaker
) -> Iterator[Past]:
    """For each asset of a stock, in no set order. Neighbours share a call of the laws."""
    firsts = [catalog.recent_year if x.year is None else x.year for x in histories]
    table, by_place = catalog.quakes.table, np.argsort(stock.sites.longitude, kind="stable")
    for lanes in np.array_split(by_place, math.ceil(len(stock) / _SITES_AT_ONCE)):
        since = catalog.years[catalog.quakes.event] >= min(firsts[lane] for lane in lanes)
        quakes, own = catalog.quakes.of(table[since]), stock[lanes]
        shocks = shaker.shocks(quakes, own.sites, own.measure)
        for site, lane in enumerate(lanes):
            history = histories[lane]
            met = _at_site(own, site, shocks, quakes, history.readings)
            past = _past(own, site, met, catalog, history, firsts[lane])
            if history.readings:
                past = past._replace(estimated_gal=np.exp(shocks.moments(site, past.events)[0]))
            yield past


def _at_site(
    stock: Stock, site: int, shocks: Shocks, quakes: Quakes, readings: Sequence[Reading]
) -> Shocks:
    """One site's shocks. Of several readings in one event, that which leaves least doubt counts."""
    mean, sigma = shocks.mean[:, [site]], shocks.sigma[:, [site]]
    place, best = stock.sites[np.array([site])], dict[int, tuple[float, float]]()
    for event, measure, level in readings:
        if len(rows := np.unique(shocks.rupture[shocks.event == event])):
            to_site = positions_km(place.latitude, place.longitude)
            distance_km = quakes.distances_km(rows, to_site, "rupture").mean(axis=0)
            tectonic, depth_km, rake_deg = quakes.kinds[quakes.kind[rows[0]]]
            size = quakes.magnitude[rows[:1]], distance_km, depth_km, rake_deg
            earthquake = Scenario(tectonic, *size, place.of_shocks().vs30_m_s)
            found = shock_given(measure, level, stock.measure, earthquake)
            best[event] = min(found, best.get(event, found), key=lambda each: each[1])
    for event, found in best.items():
        mean[shocks.event == event], sigma[shocks.event == event] = found
    return replace(shocks, mean=mean, sigma=sigma, durations=shocks.durations[:, [site]])


def _past(
    stock: Stock, lane: int, shocks: Shocks, catalog: Catalog, history: History, first_year: float
) -> Past:
    ladder, by_bin = stock.ladder, shocks.by_bin(0, stock.edges_gal)
    harm = np.bincount(shocks.event, shocks.weight * (by_bin @ _most_gain(stock, lane)))
    years = catalog.years[: len(harm)]
    harm[years < first_year] = 0
    mildest = np.argsort(harm, kind="stable")
    is_met = (years >= catalog.recent_year) & (harm > 0)
    is_met[mildest[np.cumsum(harm[mildest]) > _NEGLIGIBLE_INDEX]] = True
    is_met[[x.event for x in history.readings if x.event < len(years)]] = True
    events = np.flatnonzero(is_met & (years >= first_year))
    matrices = stock.struck(lane, shocks.by_class(0, by_bin, events))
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
        int(stock.assets[lane]), present, moves, before.survival, events, gains, median_gal, chief
    )


def _most_gain(stock: Stock, lane: int) -> Floats:
    """By bin, about the most that a long shock adds to the index from any level."""
    bins = len(stock.edges_gal) - 1
    tried = np.unique(np.append(np.arange(0, bins, _BINS_APART), bins - 1))
    matrices = stock.struck(lane, np.eye(stock.classes)[tried - bins])
    gains = (matrices @ stock.ladder.values - stock.ladder.values).max(axis=1)
    return np.asarray(np.maximum.accumulate(gains)[np.searchsorted(tried, np.arange(bins))])
