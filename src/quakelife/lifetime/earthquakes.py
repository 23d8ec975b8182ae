"""A site's own earthquakes, each with its motion, for whole lives to meet."""

from dataclasses import replace

import numpy as np

from quakelife.damage.motion_suite import MotionSuite, SiteMotions
from quakelife.hazard.draws import Draws
from quakelife.lifetime.curves import HazardCurves
from quakelife.lifetime.shock_rates import ShockRates
from quakelife.measures import Measure
from quakelife.motions.matched import matched_motions


def from_sources(
    draws: Draws, band: Measure, time_step_s: float, random: np.random.Generator
) -> SiteMotions:
    """A motion for each earthquake that was drawn. The band only orders them."""
    motions = matched_motions(draws.ln_spectra_gal, draws.duration_s, time_step_s, random)
    bank = MotionSuite.of(motions, time_step_s, band).bank
    return SiteMotions(bank, draws.level_gal, np.arange(len(bank)))


def at_rates_of(draws: Draws, site: ShockRates) -> ShockRates:
    """With the steady rates of the draws themselves. No class, and no hazard curve, has a part."""
    levels_gal, first = np.unique(draws.level_gal, return_index=True)
    # Nothing weaker or stronger was drawn.
    levels_gal = np.r_[levels_gal[0] / 2, levels_gal, levels_gal[-1] * 1.001]
    rates = np.r_[draws.annual_rate[0], draws.annual_rate[first], 0]
    steady = replace(site.steady, curves=HazardCurves(levels_gal[None], rates[None]))
    return replace(site, rest=steady) if site.cycles else steady


def from_classes(
    motions: MotionSuite, site: ShockRates, random: np.random.Generator
) -> SiteMotions:
    """Where there are no sources to draw from: motions of the durations that the site has."""
    position = np.linspace(0, len(site.edges_gal) - 1, 4096, endpoint=False)
    below = np.cumsum(site.duration_shares()[0], axis=0)[:-1, position.astype(int)]
    durations = (random.random(len(position)) > below).sum(axis=0)
    levels_gal = np.interp(position, range(len(site.edges_gal)), site.edges_gal)
    return SiteMotions(motions.bank, levels_gal, motions.in_classes(durations, random))
