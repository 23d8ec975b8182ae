"""What one branch's laws predict of a measure in each cell of earthquakes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any

import numpy as np

from quakelife.hazard.earthquakes import Earthquakes
from quakelife.hazard.kernels import Singles
from quakelife.hazard.laws import Horizontal, Scenario, SpectralLaw, Weights, durations
from quakelife.hazard.laws.components import to_one_direction
from quakelife.measures import (
    DURATION_EDGES_S,
    DURATIONS,
    PGA,
    Measure,
    correlation,
    period_weights,
)
from quakelife.sources.model import Tectonic
from quakelife.units import Floats, Integers

REFERENCE_VS30 = 400.0
# The earthquake at which a site's ground is compared with that of a table: magnitude and km.
_TYPICAL = np.array([7.0]), np.array([40.0])
_GROUNDS_AT_ONCE = 12

Moments = tuple[Floats, Floats | float]


@dataclass(frozen=True)
class Sites:
    """Places on the surface, and their ground. Each array has shape (sites,)."""

    latitude: Floats
    longitude: Floats
    vs30_m_s: Floats
    shape_vs30_m_s: Floats | None = None
    """That of the ground which shapes a site's shocks, while its own Vs30 sets their PGA."""
    basin_depth_m: Floats | None = None
    """To a shear-wave speed of 1,400 m/s. NaN where it is not known."""

    def __getitem__(self, rows: Integers) -> "Sites":
        given = {name: column for name, column in vars(self).items() if column is not None}
        return replace(self, **{name: column[rows] for name, column in given.items()})

    @staticmethod
    def joined(parts: Sequence["Sites"]) -> "Sites":
        columns = zip(*(vars(each).values() for each in parts), strict=True)
        arrays: list[Any] = [None if x[0] is None else np.concatenate(x) for x in columns]
        return Sites(*arrays)

    def of_shocks(self) -> "Sites":
        return self if self.shape_vs30_m_s is None else replace(self, vs30_m_s=self.shape_vs30_m_s)


class Prediction:
    """Means and sigmas by cell on a few grounds, and the shift that takes each site from one.

    A ground is a Vs30 at which the laws are tabulated. There is more than one only where a law lets
    soil yield to strong shaking.
    """

    def __init__(
        self, laws: Mapping[Tectonic, SpectralLaw], earthquakes: Earthquakes, sites: Sites
    ) -> None:
        self.earthquakes, self.sites = earthquakes, sites
        self._laws = [laws[kind.tectonic] for kind in earthquakes.kinds]
        self._linear_from_m_s = max(map(_linear_from_m_s, self._laws), default=0)
        self._on_grounds = lru_cache(32)(self._predict)
        self.durations, self.placed = lru_cache(16)(self._durations), cache(self._place)

    def by_cell(self, measure: Measure, vs30_m_s: float, as_shock: bool) -> tuple[Floats, Floats]:
        """The mean and the sigma on one of the grounds, each of shape (cells,).

        A shock is in the one horizontal direction that shakes a pier, not in the law's own.
        """
        grounds = np.union1d(self._grounds(as_shock), [REFERENCE_VS30]).tolist()
        chunk, place = divmod(grounds.index(vs30_m_s), _GROUNDS_AT_ONCE)
        together = grounds[chunk * _GROUNDS_AT_ONCE :][:_GROUNDS_AT_ONCE]
        by_kind = self._on_grounds(measure, tuple(together), as_shock)
        mean = np.concatenate([mean[place] for mean, _ in by_kind], axis=None)
        sigma = np.concatenate([sigma[place] for _, sigma in by_kind], axis=None)
        return mean, sigma

    def rounded_vs30(self, vs30_m_s: Floats) -> Floats:
        """Near enough for a table, so that many sites share a few. Durations hardly feel it."""
        step = np.where(vs30_m_s < REFERENCE_VS30, 2, 4)
        if self._linear_from_m_s < np.inf:
            step *= 5
        return np.asarray(np.round(vs30_m_s / step) * step)

    def _grounds(self, as_shock: bool) -> Floats:
        """Each site's ground."""
        vs30_m_s = (self.sites.of_shocks() if as_shock else self.sites).vs30_m_s
        is_linear = vs30_m_s >= self._linear_from_m_s
        return np.where(is_linear, REFERENCE_VS30, self.rounded_vs30(vs30_m_s))

    def _place(
        self, measure: Measure, as_shock: bool, on_bedrock: bool = False
    ) -> tuple[Floats, Floats]:
        """Each site's ground, and what to add to the means there, of shape (sites, kinds)."""
        vs30_m_s = self.sites.vs30_m_s
        shaping_m_s = self.sites.of_shocks().vs30_m_s if as_shock else vs30_m_s
        grounds = np.full(len(vs30_m_s), REFERENCE_VS30) if on_bedrock else self._grounds(as_shock)
        shifts = self._typical(measure, shaping_m_s, in_place=True) - self._typical(
            measure, grounds
        )
        if (shaping_m_s != vs30_m_s).any():
            shifts += self._typical(PGA, vs30_m_s) - self._typical(PGA, shaping_m_s)
        return grounds, shifts

    def _typical(self, measure: Measure, vs30_m_s: Floats, in_place: bool = False) -> Floats:
        """A typical earthquake's mean, of shape (sites, kinds).

        In place, it has the terms for where each site lies and for its basin.
        """
        sites, means = self.sites, np.empty((len(vs30_m_s), len(self._laws)))
        place = (sites.latitude, sites.longitude, sites.basin_depth_m) if in_place else ()
        for index, (kind, law) in enumerate(zip(self.earthquakes.kinds, self._laws, strict=True)):
            scenario = Scenario(
                kind.tectonic, *_TYPICAL, kind.depth_km, kind.rake_deg, vs30_m_s, *place
            )
            means[:, index] = moments(law, scenario, measure)[0]
        return means

    def _predict(
        self, measure: Measure, grounds: tuple[float, ...], as_shock: bool
    ) -> list[tuple[Floats, Floats]]:
        """Each kind's means and sigmas, of shape (grounds, magnitudes, distances).

        In one call, a law works out only once what does not depend on the ground.
        """
        vs30_m_s = np.reshape(grounds, (-1, 1, 1)) if grounds[1:] else grounds[0]
        by_kind = []
        for kind, law in zip(self.earthquakes.kinds, self._laws, strict=True):
            mean, sigma = moments(law, replace(kind, vs30_m_s=vs30_m_s), measure, as_shock)
            shape = len(grounds), len(kind.magnitude), len(kind.distance_km)
            by_kind.append((np.broadcast_to(mean, shape), np.broadcast_to(sigma, shape)))
        return by_kind

    def _durations(self, vs30_m_s: float) -> Singles:
        """Each class of duration's share, of shape (cells, durations)."""
        scenarios = [replace(kind, vs30_m_s=vs30_m_s) for kind in self.earthquakes.kinds]
        shares = [duration_shares(kind).reshape(-1, DURATIONS) for kind in scenarios]
        return np.concatenate(shares, dtype=np.float32)


def _linear_from_m_s(law: SpectralLaw) -> float:
    """The Vs30 from which a site's ground only scales the motion on bedrock."""
    return 0 if law.IS_SITE_ADDITIVE else getattr(law, "LINEAR_FROM_M_S", np.inf)


def duration_shares(scenario: Scenario) -> Floats:
    """The chance of each class of duration, which make a new last axis."""
    below = durations.share_below(scenario, DURATION_EDGES_S[1:-1])
    shares = np.ones((*below.shape[:-1], DURATIONS))
    shares[..., :-1] = below
    shares[..., 1:] -= below
    return shares


def moments(
    law: SpectralLaw, scenario: Scenario, measure: Measure, as_shock: bool = False
) -> Moments:
    """The mean and the sigma of any measure that a law gives, on the measure's normal scale.

    As a shock, a spectral acceleration is in one direction, and not in the law's own component.
    """
    if not measure.periods_s:
        return law.predict(scenario, measure.kind)
    weights, interpolation, correlations = _ordinates(measure, law.PERIODS_S)
    if predict_average := getattr(law, "predict_average", None):
        mean, sigma = predict_average(scenario, weights)
        shape, sigmas = np.shape(sigma), np.outer(interpolation.sum(axis=1), sigma)
    else:
        means, tabulated = zip(*(law.predict(scenario, period) for period in weights), strict=True)
        mean = sum(map(np.multiply, weights.values(), means))
        stack = np.array(np.broadcast_arrays(*tabulated))
        shape, sigmas = stack.shape[1:], interpolation @ stack.reshape(len(stack), -1)
    # `sigmas` has shape (the measure's periods, earthquakes).
    if as_shock:
        shift, scatters = _one_direction(law.COMPONENT, measure.periods_s)
        mean, sigmas = mean + shift, np.sqrt(sigmas**2 + scatters[:, None] ** 2)
    variance = np.einsum("pe,pe->e", correlations @ sigmas, sigmas)
    return np.asarray(mean), np.sqrt(variance).reshape(shape) / len(measure.periods_s)


@cache
def _one_direction(component: Horizontal, periods_s: tuple[float, ...]) -> tuple[float, Floats]:
    shifts, scatters = np.transpose([to_one_direction(component, period) for period in periods_s])
    return float(shifts.mean()), scatters


@cache
def _ordinates(measure: Measure, known_s: tuple[float, ...]) -> tuple[Weights, Floats, Floats]:
    """The tabulated periods that a measure needs of a law, with their weights in its mean.

    Then the matrix that interpolates its own periods from those, and its periods' correlations.
    """
    periods_s = np.array(measure.periods_s)
    interpolation = period_weights(periods_s, np.array(known_s))
    used = np.flatnonzero(interpolation.max(axis=0) > 1e-9)
    weights: Weights = {known_s[column]: float(interpolation[:, column].mean()) for column in used}
    return weights, interpolation[:, used], correlation(periods_s)
