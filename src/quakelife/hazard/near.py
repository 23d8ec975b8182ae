"""What single ruptures do at a few sites. Each law is evaluated at each rupture's own distance."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, cached_property, partial
from typing import Protocol

import numpy as np
from scipy.special import ndtr

from quakelife.geo.sphere import chord_km, positions_km
from quakelife.hazard.estimates import LawFallbacks, band_over_pga
from quakelife.hazard.ground_motion_model import GroundMotionModel, as_spectral
from quakelife.hazard.kernels import Singles
from quakelife.hazard.laws import Distance, Scenario, SpectralLaw, durations
from quakelife.hazard.prediction import Moments, Sites, combined
from quakelife.hazard.response import Question
from quakelife.hazard.rupture_kernels import exceedance
from quakelife.hazard.ruptures import Kind
from quakelife.measures import DURATION_EDGES_S, PGA, Measure
from quakelife.sources.model import Tectonic
from quakelife.units import Floats, Integers

Laws = tuple[tuple[Tectonic, str], ...]

_NEAREST_KM = 0.1


class AnyRuptures(Protocol):
    """What `quakelife.hazard.ruptures.Ruptures` has of sizes and places."""

    @property
    def magnitude(self) -> Floats: ...

    @property
    def kinds(self) -> Sequence[Kind]: ...

    @property
    def kind(self) -> Integers: ...

    def near(self, positions_km: Floats, reach_km: float) -> Integers: ...

    def distances_km(self, rows: Integers, positions_km: Floats, metric: Distance) -> Floats: ...


class NearRuptures:
    """The ``rows`` around some sites. Arrays are by rupture and site unless they say otherwise."""

    def __init__(self, ruptures: AnyRuptures, shaking: GroundMotionModel, sites: Sites) -> None:
        self.shaking, self.sites = shaking, sites
        positions = positions_km(sites.latitude, sites.longitude)
        self.rows = ruptures.near(positions, shaking.max_distance_km)
        self.magnitude = ruptures.magnitude[self.rows]
        self._distances = cache(partial(ruptures.distances_km, self.rows, positions))
        self.moments, self._ordinate = cache(self._moments), cache(self._predict)
        self.scenarios = cache(self._scenarios)
        kinds, firsts = np.unique(ruptures.kind[self.rows], return_index=True)
        self._kinds = [ruptures.kinds[kind] for kind in kinds]
        self._parts = list(map(slice, firsts, [*firsts[1:], len(self.rows)]))

    def forget(self) -> None:
        """Free the caches, which refer to this object and so would wait for the collector."""
        for kept in (self.moments, self._ordinate, self.scenarios, self._distances):
            kept.cache_clear()

    def distance_km(self, metric: Distance) -> Floats:
        return np.maximum(self._distances(metric), _NEAREST_KM)

    def _scenarios(self, laws: Laws | None = None) -> list[tuple[slice, Scenario]]:
        """The ruptures of each kind, at the distances that the laws take."""
        metrics = {x: self._law(name).DISTANCES[x] for x, name in laws or ()}
        return [
            (
                part,
                Scenario(
                    tectonic,
                    self.magnitude[part, None],
                    self.distance_km(metrics.get(tectonic, "rupture"))[part],
                    depth_km,
                    rake_deg,
                    self.sites.of_shocks().vs30_m_s,
                    self.sites.latitude,
                    self.sites.longitude,
                    self.sites.basin_depth_m,
                ),
            )
            for part, (tectonic, depth_km, rake_deg) in zip(self._parts, self._kinds, strict=True)
        ]

    @cached_property
    def durations(self) -> Singles:
        """Each class of duration's share, by site, class and rupture."""
        below = [durations.share_below(x, DURATION_EDGES_S[1:-1]) for _, x in self.scenarios()]
        shares = np.diff(np.vstack(below), prepend=0, append=1)
        return np.ascontiguousarray(shares.transpose(1, 2, 0), np.float32)

    def chances(self, question: Question, laws: Laws, lanes: slice = slice(None)) -> Singles:
        """That one earthquake exceeds each level, by site, rupture and level."""
        mean, sigma = (x[:, lanes] for x in self.moments(question.measure, question.as_shock, laws))
        levels = question.measure.normal_scale(np.array(question.levels, float))
        return exceeding(mean, sigma, levels, self.shaking.truncation_sigma)

    def shocks(
        self, measure: Measure, laws: Laws, fallbacks: LawFallbacks | None
    ) -> tuple[Floats, Floats]:
        """The moments in the measure of some classes. ``fallbacks`` turn PGA into a band."""
        if not fallbacks or measure == PGA:
            return self.moments(measure, measure != PGA, laws)
        mean, sigma = self.moments(PGA, False, laws)
        excess = [band_over_pga(each, measure, fallbacks.component) for _, each in self.scenarios()]
        return mean + np.vstack(excess), sigma

    def shock_durations(self, fallbacks: LawFallbacks | None) -> Floats:
        """By rupture, site and class."""
        if fallbacks:
            return np.tile(fallbacks.shares, (len(self.rows), len(self.sites.latitude), 1))
        return self.durations.transpose(2, 0, 1).astype(float)

    def _law(self, name: str) -> SpectralLaw:
        return as_spectral(self.shaking.laws[name])

    def _moments(self, measure: Measure, as_shock: bool, laws: Laws) -> tuple[Floats, Floats]:
        """The mean and the sigma. Out of reach, the mean is minus infinity."""
        mean, sigma = np.empty((2, len(self.rows), len(self.sites.latitude)))
        is_shaped = as_shock and (self.sites.of_shocks().vs30_m_s != self.sites.vs30_m_s).any()
        for kind, (part, (tectonic, _, _)) in enumerate(zip(self._parts, self._kinds, strict=True)):
            own, shaped = (partial(self._ordinate, laws, kind, x) for x in (False, is_shaped))
            law = self._law(dict(laws)[tectonic])
            mean[part], sigma[part] = combined(law, measure, as_shock, shaped)
            if is_shaped:
                mean[part] += own(PGA.kind)[0] - shaped(PGA.kind)[0]
        mean[self._distances("surface") > chord_km(self.shaking.max_distance_km)] = -np.inf
        return mean, sigma

    def _predict(self, laws: Laws, kind: int, is_shaped: bool, ordinate: str | float) -> Moments:
        scenario = self.scenarios(laws)[kind][1]
        scenario = scenario if is_shaped else replace(scenario, vs30_m_s=self.sites.vs30_m_s)
        return self._law(dict(laws)[scenario.tectonic]).predict(scenario, ordinate)


def exceeding(mean: Floats, sigma: Floats, levels: Floats, truncation: float) -> Singles:
    """The chance of exceeding each level by site, rupture and level, from moments."""
    found = np.zeros((mean.shape[1], len(mean), len(levels)), np.float32)
    exceedance(mean.copy(), sigma.copy(), levels, float(truncation), _tail(truncation), found)
    return found


@cache
def _tail(truncation: float) -> Floats:
    beyond = ndtr(np.linspace(truncation, -truncation, int(400 * truncation) + 2))
    return np.asarray((beyond - beyond[-1]) / (beyond[0] - beyond[-1]))
