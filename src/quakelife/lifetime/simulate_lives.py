"""Simulate whole lives earthquake by earthquake, as a check on the chain.

Having the sources at hand, it also says which earthquakes cause the damage.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd

from quakelife.config.damage import DamageGrid
from quakelife.config.grounds import GroundSettings
from quakelife.config.hazard import LawSettings
from quakelife.config.lifetime import CheckSettings, ServiceLifeSettings
from quakelife.config.site_names import check_site_names
from quakelife.config.structures import StructureSource
from quakelife.damage.ladder import STATES
from quakelife.damage.motion_suite import SiteMotions
from quakelife.damage.response import MotionSet
from quakelife.damage.simulation_setup import motion_set, motion_suite, oscillator_of, trials_of
from quakelife.frames import long_table
from quakelife.hazard.curves import Calculation
from quakelife.hazard.draws import draw_earthquakes
from quakelife.hazard.model_setup import calculation_of
from quakelife.lifetime.cases import Group, Shaking, groups
from quakelife.lifetime.causes import causes
from quakelife.lifetime.earthquakes import at_rates_of, from_classes, from_sources
from quakelife.lifetime.outlook import outlook
from quakelife.lifetime.shock_rates import ShockRates
from quakelife.lifetime.simulation import state_shares
from quakelife.measures import PGA, Measure
from quakelife.seeds import random_stream
from quakelife.steps import Progress, Tables

# One earthquake is drawn for every few lives, between these bounds.
_LIVES_AN_EARTHQUAKE, _EARTHQUAKES = 3, (256, 8192)


def simulate_lives(
    sites: Tables,
    hazard: Tables,
    damage: Tables,
    sources: Tables,
    check: CheckSettings,
    settings: ServiceLifeSettings,
    structures: dict[str, StructureSource],
    grounds: dict[str, GroundSettings],
    grid: DamageGrid,
    laws: LawSettings | None,
    ground_vs30: dict[str, float],
    seed: int,
    progress: Progress,
) -> Tables:
    out, curves, cities = Tables(), Shaking(hazard, settings), list(sites["sites"]["city"])
    everyone = list(groups(sites, curves, damage))
    calculation = calculation_of(sources, sites["sites"], laws, ground_vs30) if laws else None
    if calculation:
        traced = [group for group in everyone if not curves.estimated_from(group.measure)]
        out.update(causes(sites, calculation, traced, settings.years[0]))
    # A power law in place of the hazard has no sources either.
    drawn_from = calculation if settings.curve == "hazard" else None
    maker = _Motions(curves, drawn_from, cities, grounds, grid, check.lives, seed)
    years = [each for each in settings.years if each <= check.max_years] or settings.years[:1]
    cases, frames = _cases(everyone, cities, check, settings.years), []
    advance = progress.tally(len(cases) * check.lives)
    for group in everyone:
        for city in (city for city in group.cities if (city, group.structure) in cases):
            progress.say(f"  {check.lives:,} lives of {group.structure} in {city}")
            motions, site = maker.at(city, group, years[-1])
            oscillator = oscillator_of(structures[group.structure], grid)
            trials, *of_cycles = (trials_of(oscillator, each, grid, 1) for each in motions)
            random = random_stream(seed, "check", city, group.structure)
            share = state_shares(
                trials,
                site,
                years,
                check.lives,
                random,
                progress.threads,
                next(iter(of_cycles), None),
                advance,
            )
            axes = group.axes | {"city": city, "years": years, "state": range(1, STATES + 1)}
            error = np.sqrt(share * (1 - share) / check.lives)
            frames.append(long_table(axes, simulated_probability=share, standard_error=error))
    if frames:
        out["simulated"] = pd.concat(frames)
    return out


@dataclass
class _Motions:
    """What lives meet: never the motions that the chain was counted with."""

    hazard: Shaking
    sources: Calculation | None
    cities: list[str]
    grounds: dict[str, GroundSettings]
    grid: DamageGrid
    lives: int
    seed: int

    def __post_init__(self) -> None:
        self._of_ground = cache(self._one_spectrum)

    def at(
        self, city: str, group: Group, years: int
    ) -> tuple[Sequence[MotionSet | SiteMotions], ShockRates]:
        """The motions, and then the cycles' own if they have any."""
        site, band = group.shock_rates[np.array([group.cities.index(city)])], group.measure
        if band == PGA:
            return [self._of_ground(group.ground)], site
        ground = self.grounds[group.ground]
        random = random_stream(self.seed, "check motions", city, band.name)
        if not (ground.records or self.hazard.estimated_from(band)):
            drawn = self._drawn(city, site, band, years, random)
            if drawn:
                return drawn
        motions = motion_suite(ground, band, self.grid.time_step_s, random)
        return [from_classes(motions, site, random)], site

    def _drawn(
        self, city: str, site: ShockRates, band: Measure, years: int, random: np.random.Generator
    ) -> tuple[list[SiteMotions], ShockRates] | None:
        if not self.sources:
            return None
        site_sources = self.sources.at_site(self.cities.index(city))
        weakest_gal = site.edges_gal[0] * (
            site.ageing.least_capacity if site.ageing.loss_per_year else 1
        )
        count = int(np.clip(self.lives // _LIVES_AN_EARTHQUAKE, *_EARTHQUAKES))
        steady, cyclic = draw_earthquakes(site_sources, band, weakest_gal, count, random), None
        if site.cycles:
            cyclic = draw_earthquakes(site_sources, band, weakest_gal, count // 2, random, years)
        motions = [
            from_sources(x, band, self.grid.time_step_s, random) for x in (steady, cyclic) if x
        ]
        return (motions, at_rates_of(steady, site) if steady else site) if motions else None

    def _one_spectrum(self, ground: str) -> MotionSet:
        random = random_stream(self.seed, "check motions", ground)
        return motion_set(self.grounds[ground], self.grid.time_step_s, random)


def _cases(
    everyone: list[Group], cities: list[str], check: CheckSettings, years: list[int]
) -> set[tuple[str, str]]:
    """The pairs of city and structure to check."""
    if check.cities is None:
        damage = {
            (city, group.structure): by_years.mean()
            for group in everyone
            for city, by_years in zip(
                group.cities,
                outlook(
                    group.matrices, group.ladder, group.shock_rates, years
                ).expected_damage_index,
                strict=True,
            )
        }
        return {max(damage, key=damage.__getitem__)}
    check_site_names("lifetime.check.cities", check.cities, cities)
    return {(city, group.structure) for group in everyone for city in check.cities}
