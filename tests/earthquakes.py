"""Piers and earthquakes for the tests of the package events."""

from functools import cache

import numpy as np
import pandas as pd
from hazard_models import shaking, shipped_model
from scipy.spatial.distance import cdist
from scipy.stats import norm, truncnorm
from support import ROOT

from quakelife.config.damage import DamageGrid
from quakelife.config.grounds import GroundSettings
from quakelife.config.sources import SmoothingSettings
from quakelife.damage.response import Population
from quakelife.damage.simulation_setup import (
    band_of,
    class_motions,
    level_edges_gal,
    oscillator_of,
    trials_of,
)
from quakelife.damage.transitions import count_transitions
from quakelife.damage.vulnerability import Vulnerability
from quakelife.events.asset_groups import AssetGroup
from quakelife.events.catalog import ruptures_of
from quakelife.events.conditions import summary
from quakelife.events.known_ruptures import by_event, shipped_ruptures
from quakelife.events.list_earthquakes import typed
from quakelife.events.past import PastEarthquakes, pasts
from quakelife.events.quakes import Quakes, on_rectangles
from quakelife.events.shocks import EarthquakeShaking
from quakelife.geo.sphere import positions_km
from quakelife.hazard.estimates import LawFallbacks
from quakelife.measures import ShockClasses
from quakelife.sources.named import shipped_faults, shipped_plates
from quakelife.times import Times

GRID = DamageGrid(time_step_s=0.02)
RATIOS = (0, 0.03, 0.08, 0.25, 1)


@cache
def trials(name, seed=1):
    oscillator = oscillator_of(ROOT / "data" / "structures" / f"{name}.yaml", GRID)
    motions = class_motions("standard", GroundSettings(), GRID, band_of(oscillator), seed)
    return trials_of(oscillator, motions, GRID, 1)


@cache
def _counted(name):
    band = trials(name).motions.measure
    edges_gal, random = level_edges_gal(GRID, band), np.random.default_rng(1)
    counts = count_transitions(trials(name), edges_gal, 128, random)
    return Vulnerability.of_counts(ShockClasses(band, edges_gal), trials(name).ladder, counts)


def group_at(sites, name="pier_1965"):
    return AssetGroup(np.arange(len(sites.latitude)), sites, _counted(name))


def shaker(**settings):
    return EarthquakeShaking(shaking(**settings), LawFallbacks())


def hypocentres(**columns):
    usual = {"latitude": 35.0, "longitude": 135.0, "depth_km": 10.0, "tectonic": "crustal"}
    return pd.DataFrame(usual | columns)


def quakes_at(**columns):
    return Quakes(on_rectangles(hypocentres(**columns)), [], shaking())


@cache
def japan():
    events = typed(shipped_model()[0].events.query("in_region").reset_index(), SmoothingSettings())
    events["days_from_1970"] = Times.of(events).middle()[0]
    known = by_event(events, shipped_ruptures(), [])[0]
    sources, ruptures, planes = ruptures_of(events, shipped_faults(), known, shipped_plates())
    years, quakes = events["decimal_year"].to_numpy(), Quakes(ruptures, planes, shaker().model)
    return events.assign(source=sources), PastEarthquakes(
        years, quakes, years[-1] - 30 / 365, years[-1]
    )


def past_of(group, history, catalog):
    (past,) = pasts(group, [history], catalog, shaker())
    return past, summary(group.ladder, past.present.condition)


def shaken_directly(name, group, catalog, year, lives=6000):
    """With other motions, and no levels or bins. Each life has a capacity of its own."""
    own, random = trials(name, seed=2), np.random.default_rng(3)
    shocks = shaker().shocks(catalog.quakes, group.sites, group.measure)
    structures = Population.new(own.oscillator, lives)
    is_felt = shocks.mean[:, 0] + shocks.sigma[:, 0] > np.log(group.edges_gal[0] * 2)
    for event in np.unique(shocks.event[is_felt & (catalog.years[shocks.event] >= year)]):
        rows = np.flatnonzero(shocks.event == event)
        rows = random.choice(rows, lives, p=shocks.weight[rows])
        scores = truncnorm.ppf((random.permutation(lives) + 0.5) / lives, -3, 3)
        level_gal = np.exp(shocks.mean[rows, 0] + shocks.sigma[rows, 0] * scores)
        durations = (random.random((lives, 1)) > shocks.durations[rows, 0, :-1].cumsum(1)).sum(1)
        structures = structures.struck(
            own.motions.bank, own.motions.in_classes(durations, random), level_gal
        )
    index = own.index(structures) / np.exp(own.ladder.dispersion * random.standard_normal(lives))
    states = np.bincount(np.searchsorted([0.1, 0.2, 0.4, 1], index, "right"), minlength=5)
    return states[:4] / states[:4].sum(), 1 - states[4] / lives


def shaken_once(group, states, quakes, shared, range_km, lives=20_000):
    """Each asset's state after a scenario, of shape (lives, assets).

    The residuals come from the whole covariance matrix. Each asset draws a capacity and a level,
    and then a new level from its matrix in each rupture of the pattern.
    """
    random, ladder, sites = np.random.default_rng(5), group.ladder, group.sites
    apart_km = cdist(*[positions_km(sites.latitude, sites.longitude)] * 2)
    alike = np.exp(-3 * apart_km / range_km) if range_km else np.eye(len(group))
    factor = np.linalg.cholesky(shared + (1 - shared) * alike + 1e-9 * np.eye(len(group)))
    starts = [ladder.conditions[state - 1].ravel() for state in states]
    drawn = np.column_stack([random.choice(len(x), lives, p=x / x.sum()) for x in starts])
    capacity, level = np.divmod(drawn, len(ladder))
    below = group.vulnerability.by_class().cumsum(axis=2)

    patterns = [rows for _, rows in quakes.table.groupby("event")]
    weights = np.array([rows["weight"].iloc[0] for rows in patterns])
    pattern = random.choice(len(patterns), lives, p=weights / weights.sum())
    for number, rows in enumerate(patterns):
        own, shocks = pattern == number, shaker().shocks(quakes.of(rows), sites, group.measure)
        assert len(set(shocks.rupture)) == len(shocks.rupture)  # one branch of the laws
        for mean, sigma, durations in zip(shocks.mean, shocks.sigma, shocks.durations, strict=True):
            scores = random.standard_normal((own.sum(), len(group))) @ factor.T
            level_gal = np.exp(mean + sigma * truncnorm.ppf(norm.cdf(scores), -3, 3))
            bins = np.searchsorted(group.edges_gal[:-1], level_gal, "right") - 1
            duration = (random.random((*bins.shape, 1)) > durations.cumsum(1)[:, :-1]).sum(2)
            chances = below[duration * (len(group.edges_gal) - 1) + bins, level[own], :-1]
            after = (random.random((*bins.shape, 1)) > chances).sum(2)
            level[own] = np.where(bins < 0, level[own], after)
    return 1 + ladder.readings[..., :5].argmax(axis=2)[capacity, level]
