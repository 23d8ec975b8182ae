"""The shocks that structures meet: how often, how regularly, and at what age.

A structure with a share s of its capacity left responds to a level x as a new one does to x/s, so
ageing needs no new simulation. Gamma intervals stand for the normal ones of Suzuki's eq. 44. At a
c.o.v. of 1/3 the two give probabilities within 0.005.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Self

import numpy as np

from quakelife.lifetime.curves import HazardCurves
from quakelife.lifetime.cycles import Cycles
from quakelife.units import Floats, Integers

__all__ = ["Ageing", "Arrivals", "Durations", "Exposure", "ShockRates"]

_TRACE = 1e-200


@dataclass(frozen=True)
class Ageing:
    """Forces and displacements of the skeleton shrink together, in a straight line with time.

    By similitude, a structure with a share s left responds to PGA x as a new one does to x/s.
    """

    loss_per_year: float = 0.0
    onset_years: float = 0.0
    least_capacity: float = 0.5

    def capacity(self, years: Floats | float) -> Floats:
        loss = self.loss_per_year * np.maximum(years - self.onset_years, 0)
        return np.asarray(np.maximum(1 - loss, self.least_capacity))


@dataclass(frozen=True)
class Arrivals:
    """Shocks above a PGA as a renewal process with gamma intervals (Suzuki eq. 40–43)."""

    regularity: int = 1
    """The gamma law's shape. The intervals' c.o.v. is 1/√regularity, and 1 is Poisson."""
    above_gal: float = 200.0
    just_struck: bool = False
    """Whether time starts at such a shock, and not at a random point of the cycle."""

    @property
    def first_phase(self) -> Floats:
        """An interval is ``regularity`` exponential phases in a row. Where does time start?"""
        if self.just_struck:
            return np.eye(1, self.regularity).ravel()
        return np.full(self.regularity, 1 / self.regularity)


class Durations:
    """Sites' curves for each class of duration. They serve only to share out each bin's rate."""

    def __init__(self, curves: Sequence[HazardCurves]) -> None:
        self.curves, self.shares = curves, lru_cache(64)(self._shares)

    def __getitem__(self, sites: Integers | slice) -> Self:
        return self._parts(tuple(np.arange(len(self.curves[0]))[sites]))

    @cached_property
    def _parts(self) -> Callable[[tuple[int, ...]], Self]:
        """Resamples of the hazard ask for the same sites again and again."""
        return lru_cache(64)(lambda rows: type(self)([x[np.array(rows)] for x in self.curves]))

    def _shares(self, edges_gal: tuple[float, ...]) -> Floats:
        """Of shape (sites, durations, bins). They are equal in a bin that has no shocks."""
        rates = np.stack([x.rates_between(np.array(edges_gal)) for x in self.curves], 1) + _TRACE
        return np.asarray(rates / rates.sum(axis=1, keepdims=True))


@dataclass(frozen=True)
class ShockRates:
    """Sites' hazard curves over the bins of the damage simulation.

    The curves and the edges are in the measure of the shock classes. Without ``durations`` there is
    one class of duration, and without ``pga_gal`` the measure is PGA.
    """

    curves: HazardCurves
    edges_gal: Floats
    ageing: Ageing = Ageing()
    arrivals: Arrivals = Arrivals()
    durations: Durations | None = None
    pga_gal: Floats | None = None
    """The PGA that is exceeded as often as each edge is, of shape (sites, edges)."""
    cycles: Cycles | None = None
    """The curves hold these at their rates over the hazard's window. The chain takes them apart."""
    rest: "ShockRates | None" = None
    """What is left without the cycles."""

    @property
    def steady(self) -> "ShockRates":
        if self.rest is None:
            return self
        return replace(self.rest, ageing=self.ageing, arrivals=self.arrivals, pga_gal=self.pga_gal)

    def __len__(self) -> int:
        return len(self.curves)

    def harming(self, by_class: Floats) -> Self:
        """For a structure whose state each class of shock changes with at most this chance."""
        if not self.cycles:
            return self
        harm = self.cycles.expected(
            by_class,
            self.edges_gal * self.ageing.capacity(np.inf if self.ageing.loss_per_year else 0),
        )
        return replace(self, cycles=self.cycles.among(self.steady.curves, harm))

    def __getitem__(self, sites: Integers | slice) -> Self:
        parts = {x: getattr(self, x) for x in ("curves", "durations", "pga_gal", "cycles", "rest")}
        return replace(self, **{name: x[sites] for name, x in parts.items() if x is not None})

    def rates(self, years: float = 0, lower_gal: float = 0, upper_gal: float = np.inf) -> Floats:
        """Annual rates at an age, of the shocks within a range of PGA: (sites, classes).

        The top bin also takes all stronger shocks.
        """
        edges_gal = np.append(self.edges_gal[:-1], np.inf) * self.ageing.capacity(years)
        bounds = self.level_of(lower_gal), self.level_of(upper_gal)
        rates = self.curves.rates_between(np.clip(edges_gal, *bounds))
        return (rates[:, None] * self.duration_shares(years)).reshape(len(self), -1)

    def duration_shares(self, years: float = 0) -> Floats:
        """Of shape (sites, durations, bins)."""
        if not self.durations:
            return np.ones((len(self), 1, len(self.edges_gal) - 1))
        return self.durations.shares(tuple(self.edges_gal * self.ageing.capacity(years)))

    def level_of(self, pga_gal: float) -> Floats:
        """Each site's level that is exceeded as often as a PGA, in a column."""
        if self.pga_gal is None or not 0 < pga_gal < np.inf:
            return np.full((len(self), 1), float(pga_gal))
        wanted = np.array([pga_gal])
        return np.array([_scaled(wanted, known, self.edges_gal) for known in self.pga_gal])

    def pga_of(self, levels_gal: Floats) -> Floats:
        """The reverse, for a row of levels at each site."""
        if self.pga_gal is None:
            return levels_gal
        pairs = zip(levels_gal, self.pga_gal, strict=True)
        return np.array([_scaled(levels, self.edges_gal, pgas) for levels, pgas in pairs])


def as_often(curves: HazardCurves, edges_gal: Floats, others: HazardCurves) -> Floats:
    """The level on the other curves with the rate of each edge on the first: (sites, edges).

    Where either has no such rate, the ratio of the two levels stays as it last was.
    """
    equals_gal = np.tile(edges_gal, (len(curves), 1))
    for site, rates in enumerate(curves.rate_at(edges_gal)):
        levels, known = others.pga_gal[site], others.annual_rate[site]
        levels, known = levels[known > 0], known[known > 0]
        if (within := (rates <= known.max(initial=0)) & (rates >= known.min(initial=np.inf))).any():
            equal = np.exp(np.interp(-np.log(rates[within]), -np.log(known), np.log(levels)))
            equals_gal[site] = _scaled(edges_gal, edges_gal[within], equal)
    return equals_gal


def _scaled(levels: Floats, known: Floats, images: Floats) -> Floats:
    """Straight in log–log between known levels, and in proportion beyond them."""
    return np.asarray(
        levels * np.exp(np.interp(np.log(levels), np.log(known), np.log(images / known)))
    )


Exposure = ShockRates  # its released name
