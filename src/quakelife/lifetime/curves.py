"""Hazard curves as the chain reads them: many at once, straight between points in log–log."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from quakelife.units import Floats, Integers

__all__ = ["HazardCurves"]

_NEVER = 1e-300


@dataclass(frozen=True)
class HazardCurves:
    """Annual rates of exceedance, a row to a site. Short rows are padded with their last point.

    Both arrays have shape (sites, levels). The levels are PGAs, or another measure's amplitudes.
    """

    pga_gal: Floats
    annual_rate: Floats

    @classmethod
    def from_points(cls, row: Integers, pga_gal: Floats, annual_rate: Floats) -> Self:
        """Gather points in any order into rows 0, 1, and so on. Each row needs two or more."""
        steps = np.diff(row)
        is_sorted = ((steps > 0) | ((steps == 0) & (np.diff(pga_gal) > 0))).all()
        order = np.arange(len(row)) if is_sorted else np.lexsort((pga_gal, row))
        counts = np.bincount(row)
        first = np.cumsum(counts) - counts
        picks = order[first[:, None] + np.minimum(np.arange(counts.max()), counts[:, None] - 1)]
        return cls(pga_gal[picks], annual_rate[picks])

    @classmethod
    def power_law(cls, a: Floats, b: Floats) -> Self:
        """log10 ν = a − b·log10 PGA (Suzuki eq. 18)."""
        pga_gal = np.tile([1.0, 1e5], (len(a), 1))
        return cls(pga_gal, 10 ** a[:, None] * pga_gal ** -b[:, None])

    def __len__(self) -> int:
        return len(self.pga_gal)

    def __getitem__(self, rows: Integers | slice) -> Self:
        return type(self)(self.pga_gal[rows], self.annual_rate[rows])

    @cached_property
    def _logarithms(self) -> tuple[Floats, Floats]:
        return np.log(self.pga_gal), np.log(np.maximum(self.annual_rate, _NEVER))

    def rate_at(self, pga_gal: Floats) -> Floats:
        """Rates of shape (sites, levels), at levels that all sites share or at each one's own.

        The first and last segments go on past the curve's ends.
        """
        ln_levels, ln_rates = self._logarithms
        wanted = np.broadcast_to(np.log(pga_gal), (len(self), np.shape(pga_gal)[-1]))
        if len(self) and (ln_levels == ln_levels[0]).all():
            passed = np.searchsorted(ln_levels[0], wanted, side="right")
        else:
            passed = (ln_levels[:, None, :] <= wanted[..., None]).sum(axis=2)
        last_start = np.count_nonzero(ln_levels < ln_levels[:, -1:], axis=1, keepdims=True) - 1
        start = (
            np.clip(passed - 1, 0, last_start) + ln_levels.shape[1] * np.arange(len(self))[:, None]
        )
        low, high = ln_levels.take(start), ln_levels.take(start + 1)
        at_low, at_high = ln_rates.take(start), ln_rates.take(start + 1)
        slope = (at_high - at_low) / (high - low)
        # Below a curve that falls to zero at once there is no slope to follow.
        slope[(wanted < low) & (at_high <= np.log(_NEVER))] = 0
        rate = np.exp(at_low + slope * (wanted - low))
        return np.where(rate <= 2 * _NEVER, 0.0, rate)

    def times(self, levels_gal: Floats, factors: Floats) -> Self:
        """These curves scaled by a row of factors for each site, which are known at some levels."""
        rows = zip(np.log(self.pga_gal), np.log(levels_gal), factors, strict=True)
        rates = self.annual_rate * [np.interp(*row) for row in rows]
        return type(self)(self.pga_gal, np.minimum.accumulate(rates, axis=1))

    def rates_between(self, edges_gal: Floats) -> Floats:
        """Rates of shocks in each bin. The last edge may be infinite."""
        finite = np.isfinite(edges_gal)
        above = self.rate_at(np.where(finite, edges_gal, 1.0)) * finite
        return np.maximum(-np.diff(above, axis=1), 0)
