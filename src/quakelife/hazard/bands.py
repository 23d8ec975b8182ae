"""Hazard curves resampled over what the catalog and the laws leave uncertain.

Each sample weights the earthquake sequences anew (a Bayesian bootstrap), draws each cluster's b
from its standard error, scales its magnitudes that are yet to be seen by between 0 and 2, and
takes one branch of the laws, whose median it may shift. It also draws each fault's rate or mean
interval, as if that rested on four events. All sites share the samples. The background's ratio to
its branch's curve changes slowly with the level, so it is worked out at a few levels and
interpolated.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.special import ndtr, ndtri

from quakelife.geo.mesh import Mesh
from quakelife.hazard.contributions import SourceCells
from quakelife.hazard.curves import Calculation, Surroundings
from quakelife.hazard.faults import cycle_rates
from quakelife.hazard.response import Question, Response
from quakelife.hazard.ruptures import Ruptures
from quakelife.hazard.tables import stacked
from quakelife.seeds import random_stream
from quakelife.sources.model import Component
from quakelife.sources.renewal import Clock
from quakelife.sources.smoothing import spread
from quakelife.units import Flags, Floats, Integers

# Larger cells average away the error in the rates next to a site, and make the bands too narrow.
_CELL_DEG = 0.25
_LEVEL_STEP_LN = 0.7
_NOTHING = 1e-12
_EVENTS_KNOWN = 4
# A mean interval takes one of so many values, since each needs its own sums.
_INTERVALS = 5


class Resampling:
    """The samples of some questions. Without epicentres the rates keep their places.

    The same laws must give the measures of all the questions.
    """

    def __init__(
        self,
        calculation: Calculation,
        questions: Sequence[Question],
        mesh: Mesh,
        epicentres: pd.DataFrame | None,
        samples: int,
        seed: int,
        law_error: float = 0,
    ) -> None:
        self._questions = questions
        self._law_shifts = law_error * _scores(samples, seed, "median")
        self._fault_factors, self._clocks = _resampled_faults(calculation.ruptures, samples, seed)
        self._cells = SourceCells(calculation, replace(mesh, step=_CELL_DEG))
        weights, self._responses = zip(*calculation.branches(questions[0].measure), strict=True)
        quantiles = (random_stream(seed, "hazard", "laws").permutation(samples) + 0.5) / samples
        self._branches = np.searchsorted(np.cumsum(weights), quantiles)
        self._rate_factors = None
        if epicentres is not None:
            order = np.argsort(self._branches, kind="stable")
            ends = np.searchsorted(self._branches[order], range(1, len(weights)))
            factors = _rate_factors(epicentres, self._cells, order, seed)
            self._rate_factors = np.split(factors, ends, axis=-1)  # each branch's own samples
        groups = calculation.groups
        errors = np.array([[group.components[0].b_error] for group in groups])
        scores = random_stream(seed, "hazard", "b").standard_normal((len(errors), samples))
        self._beta_shifts = np.log(10) * errors * scores
        self._unseen_shifts = random_stream(seed, "hazard", "unseen").uniform(-1, 1, scores.shape)
        self._group_ends = np.cumsum([len(group.components) for group in groups])[:-1]
        self._picks = [_sparse_levels(question) for question in questions]
        self._moments = [
            self._magnitude_moments(x, calculation.components) for x in self._responses
        ]

    def curves(self, around: Surroundings) -> list[tuple[Floats, Floats]]:
        """One site's rates of exceedance for each question, by sample and level.

        First come those of all sources, and then those without the cycles. Shocks of all durations
        are taken together.
        """
        found = []
        for question, background in zip(self._questions, self._background(around), strict=True):
            faults, cycles = self._named(around, question)
            steady = self._shifted(question, background + faults)
            total = (
                self._shifted(question, background + faults + cycles) if cycles.any() else steady
            )
            found.append((total, steady))
        return found

    def cycle_table(self, ruptures: Ruptures) -> pd.DataFrame:
        """What each sample takes for each cycle."""
        samples = {"sample": np.arange(len(self._branches)), "branch": self._branches}
        samples["median_factor"] = np.exp(self._law_shifts)
        return stacked(
            [
                {
                    "source": ruptures.faults[source].name,
                    **samples,
                    "mean_interval_years": np.array([x.mean_interval_years for x in clocks])[
                        chosen
                    ],
                }
                for source, (clocks, chosen) in self._clocks.items()
            ]
        )

    def _named(self, around: Surroundings, question: Question) -> Floats:
        """The steady faults' rates and the cycles', by sample and level."""
        found = np.zeros((2, len(self._branches), len(question.levels)))
        if not (near := around.faults):
            return found
        weights = self._fault_factors[:, near.source] * near.steady_rate.astype(np.float32)
        for branch, (_, laws) in enumerate(around.calculation.laws(question.measure)):
            own = self._branches == branch
            chances = near.chances(question, laws, slice(around.lane, around.lane + 1))
            found[0, own] = weights[own] @ chances[0]
            for source, once in near.once(chances).items():
                clocks, chosen = self._clocks[source]
                found[1, own] += cycle_rates(once[0], clocks, near.shaking.window_years)[
                    chosen[own]
                ]
        return found

    def _shifted(self, question: Question, curves: Floats) -> Floats:
        """Each sample's curve moved along its levels, straight in log–log."""
        if self._law_shifts.any():
            ln_levels = np.log(question.levels)
            wanted = ln_levels - self._law_shifts[:, None]
            node = np.searchsorted(ln_levels[1:-1], wanted)
            beyond = (wanted - ln_levels[node]) / np.diff(ln_levels)[node]
            low, high = (np.take_along_axis(curves, node + i, 1) for i in (0, 1))
            curves = low * _ratio(high, low, 1).clip(_NOTHING, 1) ** np.where(
                high > 0, beyond, beyond.clip(0)
            )
        return np.asarray(np.minimum.accumulate(curves, axis=1))

    def _background(self, around: Surroundings) -> list[Floats]:
        curves = [np.zeros((len(self._branches), len(each.levels))) for each in self._questions]
        ends = np.cumsum(list(map(len, self._picks)))[:-1]
        for branch, response in enumerate(self._responses):
            chosen = self._branches == branch
            ratios, reached = self._ratios(around, branch, chosen)
            parts = zip(np.split(ratios, ends, axis=1), np.split(reached, ends), strict=True)
            for index, (ratio, known) in enumerate(parts):
                if not known.any():
                    continue
                question = self._questions[index]
                ln_levels = np.log(question.levels)
                wanted = ln_levels - response.site_factor(question, around.site)
                nodes = ln_levels[self._picks[index]][known]
                blend = [np.interp(wanted, nodes, row) for row in np.eye(len(nodes))]
                own = np.atleast_2d(around.by_branch(question)[branch].background).sum(axis=0)
                curves[index][chosen] = ratio[:, known] @ blend * own
        return curves

    def _ratios(self, around: Surroundings, branch: int, chosen: Flags) -> tuple[Floats, Flags]:
        """By chosen sample and level of every question; and whether each level is ever reached."""
        by_group = zip(
            np.split(around.by_distance, self._group_ends),
            np.split(self._moments[branch], self._group_ends, axis=1),
            strict=True,
        )
        moments = np.stack(
            [r.ravel() @ m.reshape(3, r.size, -1) for r, m in by_group], 1, dtype=float
        )
        ratios, reached = self._magnitude_ratios(*moments)[chosen], moments[0].any(axis=0)
        if self._rate_factors is not None and reached.any():
            cells, rates = self._cells.rates(around, self._moments[branch][0])
            rates = rates.reshape(-1, len(reached))
            factors = self._rate_factors[branch][cells].reshape(len(rates), len(ratios))
            ratios *= _ratio(np.asarray(factors.T @ rates, float), rates.sum(axis=0, dtype=float))
        return ratios, reached

    def _magnitude_ratios(self, rates: Floats, excess: Floats, unseen: Floats) -> Floats:
        """A shift in beta = b ln 10 scales a rate by exp(-shift * (M - pivot)).

        M is taken as the mean magnitude of a cluster's events that exceed the level. The
        arguments are by cluster and level, and the result is by sample and level.
        """
        slopes = np.exp(-self._beta_shifts[..., None] * _ratio(excess, rates)[:, None])
        scaled = slopes * (rates[:, None] + self._unseen_shifts[..., None] * unseen[:, None])
        return _ratio(scaled.sum(axis=0), rates.sum(axis=0))

    def _magnitude_moments(self, response: Response, components: Sequence[Component]) -> Floats:
        """Three sums over magnitude on bedrock, each by component, node and level."""
        pivots, unseen = np.array([[x.pivot_magnitude, x.unseen_magnitude] for x in components]).T
        size = response.magnitudes
        weights = [1, size - pivots[:, None], size > unseen[:, None]]
        sums = csr_array(np.vstack([response.shares.toarray() * each for each in weights]))
        parts = []
        for question, picks in zip(self._questions, self._picks, strict=True):
            chances = response.exceedance(question, None, np.eye(len(question.levels))[:, picks])
            found = sums @ chances.reshape(len(size), -1)
            # Chances too small for single precision would be slow, and count for nothing.
            found = np.where(np.abs(found) > _NOTHING, found, 0).astype(np.float32)
            parts.append(found.reshape(3, len(components), -1, len(picks)))
        return np.concatenate(parts, axis=-1)


def _scores(samples: int, seed: int, *names: str) -> Floats:
    """Standard normal scores, one from each of as many equally likely ranges."""
    return ndtri((random_stream(seed, "hazard", *names).permutation(samples) + 0.5) / samples)


def _resampled_faults(
    ruptures: Ruptures | None, samples: int, seed: int
) -> tuple[NDArray[np.float32], dict[int, tuple[list[Clock], Integers]]]:
    """Factors on the steady rates by sample and source; and each cycle's clocks and choices."""
    if not ruptures:
        return np.empty((samples, 0), np.float32), {}
    scores = np.transpose([_scores(samples, seed, "fault", x.name) for x in ruptures.faults])
    error = 1 / np.sqrt(_EVENTS_KNOWN)
    steps, clocks = ndtri((np.arange(_INTERVALS) + 0.5) / _INTERVALS), {}
    for source, clock in enumerate(ruptures.clocks):
        if clock:
            means = clock.mean_interval_years * np.exp(
                error * clock.aperiodicity * steps / steps.std()
            )
            chosen = (ndtr(scores[:, source]) * _INTERVALS).astype(np.int64)
            clocks[source] = [replace(clock, mean_interval_years=x) for x in means.tolist()], chosen
    return np.exp(error * scores - error**2 / 2).astype(np.float32), clocks


def _sparse_levels(question: Question) -> Integers:
    """Which of a question's levels are enough to show a sample's ratio to its curve."""
    ln_levels = np.log(question.levels)
    step = _LEVEL_STEP_LN * (2 if question.as_shock else 1)
    _, first = np.unique(ln_levels // step, return_index=True)
    return np.union1d(first, [len(ln_levels) - 1])


def _rate_factors(
    epicentres: pd.DataFrame, cells: SourceCells, order: Integers, seed: int
) -> NDArray[np.float32]:
    """Resampled over best-estimate rate, by cell, family and sample in this order."""
    samples = len(order)
    sequences, sequence = np.unique(epicentres["sequence"], return_inverse=True)
    weights = random_stream(seed, "hazard", "sequences").exponential(size=(len(sequences), samples))
    factors = np.empty((cells.mesh.size, len(cells.families), samples), np.float32)
    for index, family in enumerate(cells.families):
        rows = (epicentres["family"] == family).to_numpy()
        own = epicentres[rows]
        rates = own["annual_rate"].to_numpy()
        resampled = spread(own, weights[sequence[rows]].T[order] * rates, cells.mesh)
        factors[:, index] = _ratio(resampled, spread(own, rates, cells.mesh), 1).T
    return factors


def _ratio(top: Floats, bottom: Floats, otherwise: float = 0) -> Floats:
    return np.asarray(np.divide(top, bottom, out=np.full_like(top, otherwise), where=bottom > 0))
