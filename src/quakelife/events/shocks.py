"""From ruptures to the shocks that they give some sites."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from quakelife.events.quakes import Quakes
from quakelife.hazard.estimates import LawFallbacks
from quakelife.hazard.ground_motion_model import GroundMotionModel
from quakelife.hazard.near import Laws, NearRuptures, exceeding
from quakelife.hazard.prediction import Sites
from quakelife.measures import DURATIONS, PGA, Measure
from quakelife.sources.model import Tectonic
from quakelife.units import Floats, Integers

# What owners can check against their own figures, by the name of its column.
PEAKS = {"jma": Measure.named("jma"), "pga_gal": PGA}


@dataclass(frozen=True)
class EarthquakeShocks:
    """Lognormal laws, by row and site. A row is one rupture under one branch of the laws."""

    rupture: Integers
    event: Integers
    weight: Floats
    """Among the rows of its event."""
    mean: Floats
    """Of the ln of the level in gal. It is minus infinity out of reach."""
    sigma: Floats
    durations: Floats
    """Further by class of duration. Bins of PGA have one."""
    truncation: float

    def by_bin(self, site: int, edges_gal: Floats) -> Floats:
        """The chance of each bin at one site, by row. The top bin takes all stronger shocks."""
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
            np.bincount(place, self.weight[rows] * each, len(events))
            for each in (1, mean, mean**2 + sigma**2)
        )
        means, squares = np.array([first, second]) / np.where(total > 0, total, np.nan)
        return means, np.sqrt(np.maximum(squares - means**2, 0))


@dataclass(frozen=True)
class EarthquakeShaking:
    """The laws of a study, as its hazard applies them."""

    shaking: GroundMotionModel
    fallbacks: LawFallbacks

    def branches(self, quakes: Quakes, measure: Measure = PGA) -> list[tuple[float, Laws]]:
        branches = self.shaking.branches(measure, _tectonics(quakes))
        return [(weight, tuple(laws.items())) for weight, laws in branches]

    def shocks(
        self, quakes: Quakes, sites: Sites, measure: Measure, laws: Laws | None = None
    ) -> EarthquakeShocks:
        """In the measure of some classes, or in a peak. ``laws`` chooses one branch."""
        near, count = NearRuptures(quakes, self.shaking, sites), len(sites.latitude)
        is_band = bool(measure.periods_s)
        durations = np.ones((len(near.rows), count, DURATIONS if is_band else 1))
        moments = [np.empty((2, 0, count))]
        branches = [(1.0, laws)] if laws else self.branches(quakes, PGA if is_band else measure)
        if len(near.rows) and is_band:
            fallbacks = None if self.shaking.has_bands(_tectonics(quakes)) else self.fallbacks
            durations = near.shock_durations(fallbacks)
            moments = [np.array(near.shocks(measure, each, fallbacks)) for _, each in branches]
        elif len(near.rows):
            moments = [np.array(near.moments(measure, False, each)) for _, each in branches]
        near.forget()
        rows, (mean, sigma) = np.tile(near.rows, len(branches)), np.concatenate(moments, axis=1)
        weight = quakes.weight[rows] * np.repeat([each for each, _ in branches], len(near.rows))
        durations = np.tile(durations, (len(branches), 1, 1))
        truncation = self.shaking.truncation_sigma
        return EarthquakeShocks(
            rows, quakes.event[rows], weight, mean, sigma, durations, truncation
        )

    def gives(self, measure: Measure, quakes: Quakes) -> bool:
        return self.shaking.has(measure, _tectonics(quakes))

    def peaks(self, quakes: Quakes, sites: Sites, events: Integers) -> Floats:
        """The median `PEAKS` in some rising events, of shape (sites, events, peaks).

        They are NaN out of reach, and where the laws give no such measure.
        """
        quakes = quakes.of(quakes.table[np.isin(quakes.event, events)])
        found = np.full((len(sites.latitude), len(events), len(PEAKS)), np.nan)
        for column, measure in enumerate(PEAKS.values()):
            if len(events) and self.gives(measure, quakes):
                shocks = self.shocks(quakes, sites, measure)
                means = [shocks.moments(site, events)[0] for site in range(len(found))]
                found[..., column] = level_of(measure, np.array(means))
        return found


def level_of(measure: Measure, on_normal_scale: Floats) -> Floats:
    return on_normal_scale if measure.kind == "jma" else np.exp(on_normal_scale)


def _tectonics(quakes: Quakes) -> list[Tectonic]:
    return sorted({kind[0] for kind in quakes.kinds})
