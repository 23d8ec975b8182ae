"""Whole lives simulated shock by shock, with no levels and no bins, as a check on the chain."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from quakelife.compiled import in_threads
from quakelife.damage.ladder import STATES
from quakelife.damage.response import Population
from quakelife.damage.transitions import Trials
from quakelife.lifetime.shock_rates import ShockRates
from quakelife.units import Flags, Floats, Integers

__all__ = ["Shocks", "draw_shocks", "simulate_lives", "state_shares"]

_STRATIFIED = 8
_LIVES_AT_ONCE = 1600


@dataclass(frozen=True)
class Shocks:
    """The shocks of many lives, in order of life and then of time."""

    lives: int
    life: Integers
    time_years: Floats
    pga_gal: Floats
    """The size in the site's measure, raised by whatever capacity has been lost to age."""
    is_cyclic: Flags | None = None


def state_shares(
    trials: Trials,
    site: ShockRates,
    years: Sequence[int],
    lives: int,
    random: np.random.Generator,
    threads: int = 1,
    of_cycles: Trials | None = None,
    on_lives: Callable[[int], None] = lambda count: None,
) -> Floats:
    """The share of lives that end in each state, by horizon."""
    sizes = [min(_LIVES_AT_ONCE, lives - done) for done in range(0, lives, _LIVES_AT_ONCE)]

    def live(batch: tuple[int, np.random.Generator]) -> Floats:
        shocks = draw_shocks(site, years[-1], *batch)
        damage = simulate_lives(trials, shocks, years, batch[1], of_cycles)
        on_lives(batch[0])
        return damage

    damage = np.hstack(in_threads(live, zip(sizes, random.spawn(len(sizes)), strict=True), threads))
    return np.asarray(np.eye(STATES)[trials.ladder.state_of(damage) - 1].mean(axis=1))


def draw_shocks(site: ShockRates, years: float, lives: int, random: np.random.Generator) -> Shocks:
    """Draw from the first site's hazard curve, within the range of its bins."""
    least, cycles, site = float(site.ageing.capacity(years)), site.cycles, site.steady
    grid_gal = np.geomspace(site.edges_gal[0] * least, site.edges_gal[-1], 2000)
    rates = site.curves.rate_at(grid_gal)[0]
    regular_rate = 0.0
    if site.arrivals.regularity > 1:
        regular_rate = float(site.curves.rate_at(site.level_of(site.arrivals.above_gal))[0, 0])
    life, rank = _poisson_ranks(max(rates[0] - regular_rate, 0) * years, lives, random)
    regular_life, regular_years = _renewals(site, regular_rate, years, lives, random)
    time_years = np.concatenate([random.uniform(0, years, len(life)), regular_years])
    life = np.concatenate([life, regular_life])
    rarity = np.append(
        regular_rate + rank / years, random.uniform(0, regular_rate, len(regular_life))
    )
    pga_gal = np.interp(-rarity, -rates, grid_gal, left=0)
    steady = len(life)
    if cycles:
        struck, at_years, level_gal = cycles.draw(years, lives, random)
        life, time_years = np.append(life, struck), np.append(time_years, at_years)
        pga_gal = np.append(pga_gal, level_gal)
    pga_gal = pga_gal / site.ageing.capacity(time_years)
    order = np.lexsort((time_years, life))
    order = order[pga_gal[order] >= site.edges_gal[0]]
    pga_gal = np.minimum(pga_gal[order], site.edges_gal[-1])
    return Shocks(lives, life[order], time_years[order], pga_gal, order >= steady)


def _poisson_ranks(mean: float, lives: int, random: np.random.Generator) -> tuple[Integers, Floats]:
    """Each shock's life, and how many stronger shocks a life expects: a Poisson process of rate 1.

    The strongest few decide most lives, so their gaps are stratified over the lives.
    """
    strata = random.permuted(np.tile(np.arange(lives), (_STRATIFIED, 1)), axis=1)
    first = np.cumsum(-np.log1p(-(strata + random.random(strata.shape)) / lives), axis=0)
    others = np.repeat(np.arange(lives), random.poisson(np.maximum(mean - first[-1], 0)))
    life = np.append(np.nonzero(first < mean)[1], others)
    return life, np.append(first[first < mean], random.uniform(first[-1, others], mean))


def _renewals(
    site: ShockRates, rate: float, years: float, lives: int, random: np.random.Generator
) -> tuple[Integers, Floats]:
    """The life and the time of each regular shock."""
    if rate == 0:
        return np.zeros(0, np.int64), np.zeros(0)
    phases = site.arrivals.regularity
    shapes = np.full((lives, int(rate * years + 6 * np.sqrt(rate * years)) + 6), phases)
    shapes[:, 0] -= random.choice(phases, lives, p=site.arrivals.first_phase)
    times = np.cumsum(random.gamma(shapes, 1 / (phases * rate)), axis=1)
    return np.nonzero(times < years)[0], times[times < years]


def simulate_lives(
    trials: Trials,
    shocks: Shocks,
    years: Sequence[int],
    random: np.random.Generator,
    of_cycles: Trials | None = None,
) -> Floats:
    """Each life's damage index by horizon and life. A collapsed structure is shaken no more.

    Each life draws one capacity, which divides its index. The cycles' shocks may have motions of
    their own.
    """
    capacity = np.ones(shocks.lives)
    if dispersion := trials.ladder.dispersion:
        capacity = np.exp(
            dispersion * ndtri((random.permutation(shocks.lives) + 0.5) / shocks.lives)
        )
    structures = Population.new(trials.oscillator, shocks.lives)
    damage = np.zeros(shocks.lives)
    upcoming = np.searchsorted(shocks.life, np.arange(shocks.lives))
    kept = []
    for horizon in years:
        ends = np.searchsorted(shocks.life, np.arange(shocks.lives)) + np.bincount(
            shocks.life[shocks.time_years <= horizon], minlength=shocks.lives
        )
        while (due := np.flatnonzero((upcoming < ends) & (damage < trials.ladder.limits[-1]))).size:
            due = random.permutation(due)
            parts = [(trials, due)]
            if of_cycles and shocks.is_cyclic is not None:
                is_cyclic = shocks.is_cyclic[upcoming[due]]
                parts = [(trials, due[~is_cyclic]), (of_cycles, due[is_cyclic])]
            for with_motions, lives in parts:
                if len(lives):
                    size_gal = shocks.pga_gal[upcoming[lives]]
                    shaken = with_motions.shake(structures[lives], size_gal, random)
                    structures[lives] = shaken
                    damage[lives] = trials.index(shaken) / capacity[lives]
            upcoming[due] += 1
        kept.append(damage.copy())
    return np.array(kept)
