"""The works that each asset is offered: their prices, and what they save in each year."""

from dataclasses import dataclass
from functools import cache
from typing import Self

import numpy as np
import pandas as pd
from scipy.interpolate import PchipInterpolator

from quakelife.config.decisions import RetrofitSettings
from quakelife.damage.ladder import STATES
from quakelife.decisions.outcomes import UNREPAIRED_LOSSES
from quakelife.decisions.planning.works import NO_WORK, Works
from quakelife.decisions.routes import shared_parts
from quakelife.errors import InputError, nearest_hint
from quakelife.formats.assets import cost_column
from quakelife.formats.tables.text import name_key
from quakelife.frames import CASE
from quakelife.units import Flags, Floats, Integers

# Each rule that is not spelt exactly is held against every asset's name.
_name_key = cache(name_key)


@dataclass(frozen=True)
class Offers:
    """Arrays have shape (assets, choices), and the losses a last axis for the periods.

    The first choice is no work, and the others are the options in the order of their ``names``.
    """

    assets: pd.DataFrame
    names: list[str]
    is_offered: Flags
    price: Floats
    repair_allowance: Floats
    """For the damage that the asset is thought to have, which any work puts right."""
    failure: Floats
    """The chance that it comes in each period."""
    repair_loss: Floats
    closure_loss: Floats
    """As if the rest of its route always stood."""

    @classmethod
    def of(
        cls,
        assets: pd.DataFrame,
        waiting: pd.DataFrame,
        after: pd.DataFrame,
        retrofit: RetrofitSettings,
        discount_rate: float,
    ) -> Self:
        """``waiting`` has losses up to some years by asset, and ``after`` by case and option."""
        names, periods = [option.name for option in retrofit.options], _periods(retrofit)
        shape = len(assets), len(names) + 1
        is_offered, losses = (
            np.zeros(shape, bool),
            np.zeros((len(UNREPAIRED_LOSSES), *shape, periods)),
        )
        is_offered[:, NO_WORK] = True
        losses[:, :, NO_WORK] = _while_waiting(assets, waiting, periods, discount_rate)
        for option_name, own in after.groupby("option") if len(after) else []:
            choice = names.index(str(option_name)) + 1
            by_case = own.drop(columns="option").pivot(index=CASE, columns="years")
            rows = by_case.index.get_indexer(pd.MultiIndex.from_frame(assets[CASE]))
            is_offered[:, choice] = rows >= 0
            losses[:, :, choice] = [
                _by_period(by_case, name, periods)[rows] for name in UNREPAIRED_LOSSES
            ]

        price, allowance = _prices(assets, retrofit)
        for choice, option in enumerate(retrofit.options, 1):
            is_offered[:, choice] &= option.replace | (assets["initial_state"] < STATES).to_numpy()
        value, per_day = (
            assets[x].to_numpy(float)[:, None, None]
            for x in ("replacement_cost", "weighted_cost_per_day")
        )
        failure, ratio, days = losses
        return cls(
            assets, names, is_offered, price, allowance, failure, ratio * value, days * per_day
        )

    def failure_with(self, assets: Integers, choices: Integers, periods: Integers) -> Floats:
        """The chance of it in the whole life, for assets that wait so long for their works."""
        is_waiting = np.arange(self.failure.shape[2]) < periods[:, None]
        before = (self.failure[assets, NO_WORK] * is_waiting).sum(axis=1)
        after = (self.failure[assets, choices] * ~is_waiting).sum(axis=1)
        return np.asarray(before + (1 - before) * after)

    @property
    def cost(self) -> Floats:
        return self.price + self.repair_allowance

    @property
    def repair_saving(self) -> Floats:
        return np.asarray(self.repair_loss[:, [NO_WORK]] - self.repair_loss)

    @property
    def closure_saving(self) -> Floats:
        return np.asarray(self.closure_loss[:, [NO_WORK]] - self.closure_loss)

    def works(self, retrofit: RetrofitSettings) -> Works:
        """As the search takes them, with the routes in series and the owner's rules kept."""
        route, as_it_is = self.assets["route_number"].to_numpy(), self.closure_loss[:, NO_WORK]
        chance, scatter = self.assets[["collapse_probability", "route_scatter"]].to_numpy().T
        shared = shared_parts(route, as_it_is.sum(axis=1), chance, scatter)
        shared = shared[route, None, None]
        saving = self.repair_saving + (1 - shared) * self.closure_saving
        return Works(self.cost, saving, shared * self.closure_loss, route, self._allowed(retrofit))

    def _allowed(self, retrofit: RetrofitSettings) -> Flags:
        saving = (self.repair_saving + self.closure_saving).sum(axis=2)
        is_open = self.is_offered.copy()
        if least := retrofit.least_saving_per_cost:
            is_open &= saving >= least * self.cost
        numbers = {name: number for number, name in enumerate(self.assets["asset"])}
        for rule in retrofit.forbid:
            rows = _number_of(rule.asset, numbers, "forbid") if rule.asset else slice(None)
            choices = self.names.index(rule.option) + 1 if rule.option else slice(1, None)
            is_open[rows, choices] = False

        is_allowed = np.repeat(is_open[..., None], _periods(retrofit), axis=2)
        for work in retrofit.force:
            row, choice = (
                _number_of(work.asset, numbers, "force"),
                self.names.index(work.option) + 1,
            )
            if not self.is_offered[row, choice]:
                suited = [x for x, y in zip(self.names, self.is_offered[row, 1:], strict=True) if y]
                raise InputError(
                    f"decisions.retrofit.force: {work.option} does not suit '{work.asset}', or is "
                    f"done already. It can take: {', '.join(suited) or 'no work'}."
                )
            is_allowed[row] = False
            when = work.year - 1 if work.year and retrofit.yearly_budget else slice(None)
            is_allowed[row, choice, when] = True
        return is_allowed


def _periods(retrofit: RetrofitSettings) -> int:
    return len(retrofit.yearly_budget or [0])


def _number_of(asset: str, numbers: dict[str, int], setting: str) -> int:
    """Case, spaces and the width of letters make no difference, if only one name is alike."""
    if asset in numbers:
        return numbers[asset]
    alike = [name for name in numbers if _name_key(name) == _name_key(asset)]
    if len(alike) == 1:
        return numbers[alike[0]]
    alike = alike or [name for name in numbers if name.startswith(f"{asset} (")]
    hint = f"Choose from: {', '.join(alike[:8])}." if alike else nearest_hint(asset, numbers)
    hint = hint if alike or len(hint) < 200 else "Write it as the ranking does."
    raise InputError(f"decisions.retrofit.{setting}: no assessed asset is '{asset}'. {hint}")


def _by_period(table: pd.DataFrame, name: str, periods: int, today: Floats | float = 0) -> Floats:
    """From a loss up to each of some years, that within each period. ``today``'s is left out.

    The table's columns are by name and year. The result has shape (rows, periods).
    """
    by_horizon = pd.DataFrame(table[name]) - today
    horizons, so_far = np.append(0, by_horizon.columns), np.pad(by_horizon, [(0, 0), (1, 0)])
    if periods == 1:
        return np.asarray(so_far[:, -1:])
    edges = [*range(periods), horizons[-1]]
    return np.diff(PchipInterpolator(horizons, so_far, axis=1)(edges))


def _while_waiting(
    assets: pd.DataFrame, waiting: pd.DataFrame, periods: int, discount_rate: float
) -> list[Floats]:
    """The `UNREPAIRED_LOSSES` that an asset with no work has in each period.

    A work repairs today's damage whenever it is done, and that saving is discounted from then. It
    saves none of the closure for that repair. But a failed bridge is closed until its work, so its
    closure is shared among the years.
    """
    by_asset = waiting.pivot(index="asset", columns="years", values=UNREPAIRED_LOSSES).loc[
        assets["asset"]
    ]
    has_failed = (assets[["initial_state"]].to_numpy() == STATES).astype(float)
    ratio_today, days_today = (assets[[x]].to_numpy() for x in ("repair_ratio", "repair_days"))
    failure, ratio, days = (
        _by_period(by_asset, name, periods, today)
        for name, today in zip(
            UNREPAIRED_LOSSES, (has_failed, ratio_today, days_today), strict=True
        )
    )
    discounts = (1 + discount_rate) ** -np.arange(periods, dtype=float)
    ratio -= ratio_today * np.diff(discounts, append=0)
    return [failure, ratio, days + has_failed * days_today / periods]


def _prices(assets: pd.DataFrame, retrofit: RetrofitSettings) -> tuple[Floats, Floats]:
    """Of each choice, and its allowance for repair. A price that the sheet gives is the whole."""
    value = assets["replacement_cost"].to_numpy(float)
    price, allowance = np.zeros((2, len(assets), len(retrofit.options) + 1))
    for choice, option in enumerate(retrofit.options, 1):
        given = assets[cost_column(option.name)].to_numpy(float)
        price[:, choice] = np.where(np.isnan(given), _tidy(option.cost_ratio * value), given)
        if not option.replace:
            allowance[:, choice] = np.isnan(given) * _tidy(
                assets["repair_ratio"].to_numpy() * value
            )
    return price, allowance


def _tidy(costs: Floats) -> Floats:
    """So that 0.1 × 260 fits a budget of 26."""
    return np.array([float(f"{cost:.12g}") for cost in costs.tolist()])
