"""The Markov chain in time: P(t) = exp(t·Σ νk·(Mk − I)).

This is the exact form of Suzuki eq. 47 and 48, with shocks of all sizes in every order. Sources
that have a cycle strike between its steps: see `quakelife.lifetime.cycles`.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import count, pairwise
from typing import NamedTuple, Self

import numpy as np

from quakelife.damage.ladder import Ladder
from quakelife.damage.matrices import Matrices, as_matrices
from quakelife.lifetime.exponential import exponentials
from quakelife.lifetime.kernel import march
from quakelife.lifetime.shock_rates import ShockRates
from quakelife.units import Floats, Integers

__all__ = ["Process", "evolve", "single_shock_collapse"]

# Ageing holds the capacity at its mid-period value for this long.
_AGEING_STEP_YEARS = 5
_MOST_NUMBERS_AT_ONCE = 200_000


@dataclass(frozen=True)
class Process:
    """All that changes a row vector of probabilities."""

    shocks: Floats | Matrices
    """One transition matrix for each class of shock."""
    drift: Floats | None = None
    """A generator of what happens between shocks, a year."""
    review: Floats | None = None
    """A matrix that acts at fixed intervals. At a horizon it acts just too late to show."""
    review_years: int = 1
    view: Callable[[Floats], Floats] | None = None
    """Where the vector is not of the shocks' levels, a linear map of their matrices less I."""


def evolve(
    process: Process,
    exposure: ShockRates,
    start: Floats,
    years: Sequence[int],
    read: Callable[[Floats], Floats] = lambda rows: rows,
) -> Floats:
    """The rows of ``start`` after each of the rising ``years``: by site, horizon, row and level.

    ``start`` may have a first axis for the sites. ``read`` reduces the result for a few sites at a
    time, so that the whole is never held.
    """
    return evolve_together([(process, start, read)], exposure, years)[0]


def evolve_together(
    runs: Sequence[tuple[Process, Floats, Callable[[Floats], Floats]]],
    shock_rates: ShockRates,
    years: Sequence[int],
) -> list[Floats]:
    """`evolve` for processes that have the same shocks, which are then weighted only once."""
    steps = (
        shock_rates.cycles.steps_years()
        if shock_rates.cycles
        else np.full(len(shock_rates), math.gcd(*years))
    )
    size = max(start.shape[-1] for _, start, _ in runs) * shock_rates.arrivals.regularity
    ages = 1 + bool(shock_rates.ageing.loss_per_year and runs[1:]) * years[-1] // _AGEING_STEP_YEARS
    at_once, order, found = max(_MOST_NUMBERS_AT_ONCE // size**2 // ages, 1), [], []
    matrices = as_matrices(runs[0][0].shocks)
    for step in set(steps.tolist()):
        alike = np.flatnonzero(steps == step)
        for sites in np.split(alike, range(at_once, len(alike), at_once)):
            part = shock_rates if len(sites) == len(shock_rates) else shock_rates[sites]
            strikes = lru_cache(ages)(partial(_Strikes.at, matrices[sites], part))
            found.append(
                [
                    read(_evolve(x, part, strikes, y[sites] if y.ndim > 2 else y, years, step))
                    for x, y, read in runs
                ]
            )
            order.append(sites)
    back = np.argsort(np.concatenate(order))
    return [np.concatenate(parts)[back] for parts in zip(*found, strict=True)]


class _Strikes(NamedTuple):
    """What the shocks do at one age: matrices less I, with a first axis for the sites."""

    steady: Floats
    """A year's worth. With regular arrivals, of the weak shocks."""
    regular: Floats | None
    cycles: tuple[Floats, Integers, Integers] | None

    @classmethod
    def at(cls, matrices: Matrices, shock_rates: ShockRates, age: float) -> Self:
        rates, sites = partial(shock_rates.steady.rates, age), np.arange(len(shock_rates))
        edges_gal = shock_rates.edges_gal * shock_rates.ageing.capacity(age)
        cycles = shock_rates.cycles.changes(matrices, edges_gal) if shock_rates.cycles else None
        if shock_rates.arrivals.regularity == 1:
            return cls(matrices.less_identity(rates(), sites), None, cycles)
        weak = matrices.less_identity(rates(upper_gal=shock_rates.arrivals.above_gal), sites)
        strong = matrices.less_identity(rates(lower_gal=shock_rates.arrivals.above_gal), sites)
        return cls(weak, strong, cycles)


def _evolve(
    process: Process,
    shock_rates: ShockRates,
    strikes: Callable[[float], _Strikes],
    start: Floats,
    years: Sequence[int],
    step: int,
) -> Floats:
    """A horizon between two steps is reached on the side, so that it changes no other."""
    period = _AGEING_STEP_YEARS if shock_rates.ageing.loss_per_year else 0
    step = math.gcd(step, period, 0 if process.review is None else process.review_years) or 1
    counts = 2 ** shock_rates.cycles.followed_count.max() if shock_rates.cycles else 1
    rows, size = start.shape[-2:]
    vectors = np.zeros((len(shock_rates), counts, rows, size * shock_rates.arrivals.regularity))
    vectors[:, 0] = np.kron(shock_rates.arrivals.first_phase, start)
    stops = {
        0,
        *(each - each % step for each in years),
        *(range(0, years[-1], period) if period else ()),
    }
    kept, stage = [], None
    for year, end in pairwise([*sorted(stops), None]):
        assert year is not None
        age = year + period / 2 - year % period if period else 0
        if stage is None or stage.capacity != shock_rates.ageing.capacity(age):
            stage = _Stage(process, shock_rates, strikes(age), age)
        for horizon in (each for each in years if year <= each < year + step):
            reached = stage.through(vectors, [year, horizon]) if horizon > year else vectors
            kept.append(reached.sum(axis=1).reshape(len(shock_rates), rows, -1, size).sum(axis=2))
        if end is not None:
            vectors = stage.through(vectors, range(year, end + 1, step))
    return np.asarray(np.maximum(np.stack(kept, axis=1), 0))


class _Stage:
    """The chain while a structure keeps the capacity of one age."""

    def __init__(
        self, process: Process, shock_rates: ShockRates, strikes: _Strikes, age: float
    ) -> None:
        self.capacity = float(shock_rates.ageing.capacity(age))
        self._generator, self._cycles = (
            _generator(process, shock_rates, strikes),
            shock_rates.cycles,
        )
        self._review_years = 0
        self._review: Floats = np.eye(self._generator.shape[-1])
        phases = np.eye(shock_rates.arrivals.regularity)
        if process.review is not None:
            self._review_years = process.review_years
            self._review = np.asarray(np.kron(phases, process.review))
        if strikes.cycles:
            changes, sources, firsts = strikes.cycles
            changes = process.view(changes) if process.view else changes
            changes = np.asarray(np.kron(phases, changes)) if len(phases) > 1 else changes
            self._changes = changes, sources, firsts
        self._links: dict[int, Floats] = {}

    def through(self, vectors: Floats, years: Sequence[int]) -> Floats:
        """From the first of some evenly spaced years to the last. Reviews open their steps."""
        every = self._review_years
        reviewed = [int(bool(every and year and year % every == 0)) for year in years[:-1]]
        links = self._linked(years[1] - years[0])
        if not self._cycles:
            for kind in reviewed:
                vectors = vectors @ links[:, kind, None]
            return vectors
        kinds = np.array([reviewed[0], *(2 + kind for kind in reviewed[1:]), 0])
        odds, found = (
            self._cycles.odds(years),
            vectors.reshape(len(vectors), -1, links.shape[-1]).copy(),
        )
        room = np.empty_like(found[0]), np.zeros_like(links[0, 0])
        march(
            found,
            vectors.shape[2],
            links,
            kinds,
            odds,
            *self._changes,
            self._cycles.followed_count,
            *room,
        )
        return found.reshape(vectors.shape)

    def _linked(self, step: int) -> Floats:
        """By site and kind: a step, and a step that a review opens.

        With cycles those are half steps, and two more kinds join the middles of two steps.
        """
        if step not in self._links:
            plain = exponentials(step / (2 if self._cycles else 1) * self._generator)
            kinds = [plain, self._review @ plain if self._review_years else plain]
            if self._cycles:
                kinds += [plain @ each for each in kinds[: 1 + bool(self._review_years)]]
            self._links[step] = np.stack(kinds, axis=1)
        return self._links[step]


def _generator(process: Process, shock_rates: ShockRates, strikes: _Strikes) -> Floats:
    """Rates between all pairs of (phase of the arrivals, level), by site."""
    view = process.view or (lambda changes: changes)
    within = view(strikes.steady) + (0.0 if process.drift is None else process.drift)
    if strikes.regular is None:
        return within
    phases, steady = shock_rates.arrivals.regularity, shock_rates.steady
    cycle_rate = steady.curves.rate_at(steady.level_of(shock_rates.arrivals.above_gal))[..., None]
    clock = np.kron(np.roll(np.eye(phases), 1, axis=1) - np.eye(phases), np.eye(within.shape[-1]))
    last_to_first = np.eye(phases, k=1 - phases)
    strong = cycle_rate * clock + np.kron(last_to_first, view(strikes.regular))
    return np.asarray(np.kron(np.eye(phases), within) + phases * strong)


def single_shock_collapse(
    matrices: Floats | Matrices,
    exposure: ShockRates,
    years: Sequence[int],
    ladder: Ladder | None = None,
) -> Floats:
    """The chance of collapse by site and horizon, if every shock met a new structure.

    Without a ladder, the last level alone is collapse. With one, a structure keeps its capacity.
    """
    from_new = as_matrices(matrices).from_new
    failing = [(x, own.failure_level) for x, own in ladder.capacities] if ladder else [(1.0, -1)]
    # A new structure and a failed one for each capacity, side by side in one chain.
    forgetful = np.tile(np.eye(2 * len(failing)), (*from_new.shape[:2], 1, 1))
    for new, (_, level) in zip(count(0, 2), failing, strict=False):
        forgetful[..., new, new + 1] = collapse = from_new[..., level:].sum(axis=-1)
        forgetful[..., new, new] = 1 - collapse
    start = np.array([[share for weight, _ in failing for share in (weight, 0)]])
    return np.asarray(evolve(Process(forgetful), exposure, start, years)[:, :, 0, 1::2].sum(axis=2))
