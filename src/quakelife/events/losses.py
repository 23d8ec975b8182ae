"""How often one earthquake costs a portfolio each amount, and which earthquakes do."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from quakelife.compiled import in_threads
from quakelife.events.loss_model import LossModel
from quakelife.events.quakes import KIND, Quakes
from quakelife.units import Floats, Integers

# Draws of the shaking for each earthquake, and earthquakes in a batch: fewer for more assets.
_DRAWS, _BATCH = (8, 128), (8, 512)
_DRAWS_OF_ASSETS, _NUMBERS_AT_ONCE = 80_000, 1_000_000
# Each batch leaves a loss for every asset, so only so many wait to be summed.
_BATCHES_HELD = 128
_POINTS, _DECADES = 500, 5
_SUBSETS = 16


@dataclass(frozen=True)
class DrawnLosses:
    """The earthquakes that were drawn, and what they cost."""

    earthquakes: pd.DataFrame
    totals: Floats
    """Of shape (earthquakes, draws). An earthquake's draws are equally likely."""
    by_asset: Floats
    """The expected loss in a year, of shape (assets,)."""

    @cached_property
    def rates(self) -> Floats:
        """The annual rate that each of `totals` stands for."""
        each = self.earthquakes["annual_rate"].to_numpy(float) / self.totals.shape[1]
        return np.broadcast_to(each[:, None], self.totals.shape)

    def curve(self) -> pd.DataFrame:
        """The annual rate of a loss above each level, from 0 to the greatest that was drawn."""
        most = self.totals.max(initial=0)
        levels = np.unique(np.append(0, most * np.logspace(-_DECADES, 0, _POINTS)))
        below = np.searchsorted(levels, self.totals.ravel())
        rates = np.bincount(below, self.rates.ravel(), len(levels) + 1)[:0:-1].cumsum()[::-1]
        return pd.DataFrame({"loss": levels, "annual_rate": rates.astype(float)})

    def summary(self, periods_years: Sequence[float]) -> pd.DataFrame:
        """The loss at each return period, with the standard error that sampling leaves."""
        found, error = self._with_error(lambda totals, rates: _at(totals, rates, periods_years))
        years = np.array(periods_years, float)
        return pd.DataFrame({"return_period_years": years, "loss": found, "standard_error": error})

    def annual(self) -> tuple[float, float]:
        """The area under the curve, and its standard error."""
        found, error = self._with_error(lambda totals, rates: np.array([(totals * rates).sum()]))
        return found.item(), error.item()

    def contributors(self, period_years: float) -> pd.DataFrame:
        """Each earthquake's ``share`` of the rate of that loss or more."""
        loss = _at(self.totals, self.rates, [period_years]).item()
        rates = (self.rates * ((self.totals >= loss) & (self.totals > 0))).sum(axis=1)
        return self.earthquakes.assign(share=rates / (rates.sum() or 1)).query("share > 0")

    def _with_error(self, measure: Callable[[Floats, Floats], Floats]) -> tuple[Floats, Floats]:
        subsets = [slice(first, None, _SUBSETS) for first in range(_SUBSETS)]
        apart = [measure(self.totals[x], _SUBSETS * self.rates[x]) for x in subsets]
        return measure(self.totals, self.rates), np.std(apart, axis=0, ddof=1) / np.sqrt(_SUBSETS)


def _at(totals: Floats, rates: Floats, periods_years: Sequence[float]) -> Floats:
    losses, rates = totals[totals > 0], rates[totals > 0]
    order = np.argsort(-losses, kind="stable")
    reached = np.searchsorted(np.cumsum(rates[order]), 1 / np.array(periods_years, float))
    return np.asarray(np.append(losses[order], 0)[reached])


def simulate_losses(
    model: LossModel,
    quakes: Quakes,
    random: np.random.Generator,
    threads: int = 1,
    on_done: Callable[[int], None] = lambda count: None,
) -> DrawnLosses:
    """Each batch has a random stream of its own, so any count of threads gives the same numbers."""
    table, assets = quakes.table, len(model.costs)
    draws = int(np.clip(_DRAWS_OF_ASSETS // assets, *_DRAWS))
    size = int(np.clip(_NUMBERS_AT_ONCE // (assets * draws), *_BATCH))
    totals, by_asset = np.zeros((len(table), draws)), np.zeros(assets)
    if table.empty:
        return DrawnLosses(table, totals, by_asset)
    weights, laws = zip(*model.shaking.branches(quakes), strict=True)
    branch = random.choice(len(laws), len(table), p=weights)
    # Earthquakes of one kind and branch share a call of the law.
    order = table.assign(branch=branch).sort_values(["branch", *KIND]).index.to_numpy()
    cuts = {*range(size, len(order), size), *(np.flatnonzero(np.diff(branch[order])) + 1)}
    batches = np.split(order, sorted(cuts))

    def draw(batch: tuple[Integers, np.random.Generator]) -> Floats:
        rows, drawn = batch[0], quakes.of(table.loc[batch[0]])
        losses = model.draw(drawn, laws[branch[rows[0]]], draws, batch[1])
        totals[rows] = losses.sum(axis=0, dtype=float)
        on_done(len(rows))
        return np.asarray(losses.mean(axis=2, dtype=float) @ drawn.table["annual_rate"].to_numpy())

    with_streams = list(zip(batches, random.spawn(len(batches)), strict=True))
    for first in range(0, len(batches), _BATCHES_HELD):
        for losses in in_threads(draw, with_streams[first : first + _BATCHES_HELD], threads):
            by_asset += losses
    return DrawnLosses(table, totals, by_asset)
