"""From ruptures to the shocks that they give some sites."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import csr_array

from quakelife.events.quakes import Quakes
from quakelife.geo.sphere import positions_km
from quakelife.hazard.estimates import LawFallbacks
from quakelife.hazard.ground_motion_model import GroundMotionModel, Laws
from quakelife.hazard.near import NearRuptures, exceeding
from quakelife.hazard.prediction import Sites
from quakelife.measures import PGA, Measure
from quakelife.sources.model import Tectonic
from quakelife.units import Floats, Integers

# What owners can check against their own figures, by the name of its column.
PEAKS = {"jma": Measure.named("jma"), "pga_gal": PGA}


@dataclass(frozen=True)
class EarthquakeShocks:
    """Lognormal laws. A row is one rupture under one branch of the laws."""

    rupture: Integers
    event: Integers
    weight: Floats
    """Among the rows of its event."""
    mean: Floats
    """Of the ln of the amplitude, with shape (rows, sites). It is minus infinity out of reach."""
    sigma: Floats
    durations: Floats
    """Each class of duration's share, of shape (rows, sites, durations)."""
    truncation: float

    def by_bin(self, site: int, edges_gal: Floats) -> Floats:
        """The chance of each bin at a site: (rows, bins). The top bin takes all stronger shocks."""
        moments = self.mean[:, [site]], self.sigma[:, [site]]
        above = exceeding(*moments, np.log(edges_gal[:-1]), self.truncation)[0]
        return np.asarray(-np.diff(above, append=0))

    def by_class(self, site: int, by_bin: Floats, events: Integers) -> Floats:
        """The chance of each class of shock in each of some rising events, from `by_bin`."""
        rows = np.flatnonzero(np.isin(self.event, events))
        chances = self.durations[rows, site, :, None] * by_bin[rows, None]
        places = np.searchsorted(events, self.event[rows]), np.arange(len(rows))
        mixing = csr_array((self.weight[rows], places), shape=(len(events), len(rows)))
        return np.asarray(mixing @ chances.reshape(len(rows), np.prod(chances.shape[1:])))

    def moments(self, site: int, events: Integers) -> tuple[Floats, Floats]:
        """The mean and the sigma in each of some events, over the ruptures within reach."""
        rows = np.flatnonzero(np.isin(self.event, events) & np.isfinite(self.mean[:, site]))
        mean, sigma = self.mean[rows, site], self.sigma[rows, site]
        place = np.searchsorted(events, self.event[rows])
        total, first, second = (
            np.bincount(place, self.weight[rows] * power, len(events))
            for power in (1, mean, mean**2 + sigma**2)
        )
        means, squares = np.array([first, second]) / np.where(total > 0, total, np.nan)
        return means, np.sqrt(np.maximum(squares - means**2, 0))

    def means(self, events: Integers) -> Floats:
        """The means of `moments` at every site, of shape (events, sites)."""
        rows = np.flatnonzero(np.isin(self.event, events))
        places = np.searchsorted(events, self.event[rows]), np.arange(len(rows))
        mixing = csr_array((self.weight[rows], places), shape=(len(events), len(rows)))
        is_near = np.isfinite(self.mean[rows])
        total = mixing @ is_near.astype(float)
        weighted = mixing @ np.where(is_near, self.mean[rows], 0)
        return np.asarray(weighted / np.where(total > 0, total, np.nan))


@dataclass(frozen=True)
class EarthquakeShaking:
    """The laws of a study, as its hazard applies them."""

    model: GroundMotionModel
    fallbacks: LawFallbacks

    def branches(self, quakes: Quakes, measure: Measure = PGA) -> list[tuple[float, Laws]]:
        return self.model.branches(measure, _tectonics(quakes))

    def shocks(
        self, quakes: Quakes, sites: Sites, measure: Measure, laws: Laws | None = None
    ) -> EarthquakeShocks:
        """In the measure of some classes, as the hazard's tables of shocks give it.

        ``laws`` chooses one branch. Any of its laws that lacks the measure gives way to another.
        """
        model, tectonics = self.model, _tectonics(quakes)
        model.check_shocks(measure, tectonics, "A structure")
        fallbacks = self.fallbacks if model.is_estimated(measure, tectonics) else None
        predicted = PGA if fallbacks else measure
        if laws:
            used = tuple((tectonic, name) for tectonic, name in laws if tectonic in tectonics)
            branches = [(1.0, model.giving(predicted, used))]
        else:
            branches = self.branches(quakes, predicted)
        near = NearRuptures(quakes, model, sites)
        moments = [near.shocks(measure, branch, fallbacks) for _, branch in branches]
        shocks = self._stacked(quakes, near, [weight for weight, _ in branches], moments)
        shocks = _within_reach(shocks, quakes, sites)
        if not measure.is_band:
            return shocks
        durations = np.tile(near.shock_durations(fallbacks), (len(branches), 1, 1))
        return replace(shocks, durations=durations)

    def estimates(self, quakes: Quakes, sites: Sites, measure: Measure) -> EarthquakeShocks:
        """What instruments are compared with. The mean and the sigma are on the normal scale.

        So an intensity stays one. A spectral acceleration is in one direction, even at one period.
        """
        near, branches = NearRuptures(quakes, self.model, sites), self.branches(quakes, measure)
        moments = [near.moments(measure, bool(measure.periods_s), laws) for _, laws in branches]
        return self._stacked(quakes, near, [weight for weight, _ in branches], moments)

    def _stacked(
        self,
        quakes: Quakes,
        near: NearRuptures,
        weights: list[float],
        moments: list[tuple[Floats, Floats]],
    ) -> EarthquakeShocks:
        """The rows of one branch after those of another, with one class of duration."""
        rows = np.tile(near.rows, len(weights))
        weight = quakes.weight[rows] * np.repeat(weights, len(near.rows))
        none = np.empty((2, 0, len(near.sites.latitude)))  # with no earthquakes, no branches
        mean, sigma = np.concatenate([none, *moments], axis=1)
        durations, truncation = np.ones((*mean.shape, 1)), self.model.truncation_sigma
        return EarthquakeShocks(
            rows, quakes.event[rows], weight, mean, sigma, durations, truncation
        )

    def gives(self, measure: Measure, quakes: Quakes) -> bool:
        return self.model.has(measure, _tectonics(quakes))

    def peaks(self, quakes: Quakes, sites: Sites, events: Integers) -> Floats:
        """The median `PEAKS` in some rising events, of shape (sites, events, peaks).

        They are NaN out of reach, and where the laws give no such measure.
        """
        quakes = quakes.of(quakes.table[np.isin(quakes.event, events)])
        medians = np.full((len(sites.latitude), len(events), len(PEAKS)), np.nan)
        for column, measure in enumerate(PEAKS.values()):
            if len(events) and self.gives(measure, quakes):
                shocks = _within_reach(self.estimates(quakes, sites, measure), quakes, sites)
                medians[..., column] = level_of(measure, shocks.means(events).T)
        return medians


def _within_reach(shocks: EarthquakeShocks, quakes: Quakes, sites: Sites) -> EarthquakeShocks:
    """So that a site meets the same earthquakes, whichever other sites are asked about with it."""
    is_far = quakes.is_out_of_reach(shocks.rupture, positions_km(sites.latitude, sites.longitude))
    return replace(shocks, mean=np.where(is_far, -np.inf, shocks.mean))


def level_of(measure: Measure, on_normal_scale: Floats) -> Floats:
    return on_normal_scale if measure.kind == "jma" else np.exp(on_normal_scale)


def _tectonics(quakes: Quakes) -> list[Tectonic]:
    return sorted({kind[0] for kind in quakes.kinds})
