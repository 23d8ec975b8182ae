"""Hazard curves: the sum over sources of the rate at which each exceeds a level (eq. 14)."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from quakelife.geo.sphere import positions_km
from quakelife.hazard.earthquakes import Earthquakes
from quakelife.hazard.faults import NearFaults
from quakelife.hazard.ground_motion_model import GroundMotionModel
from quakelife.hazard.kernels import PARTS, Singles, find_neighbours, sum_by_distance, transpose
from quakelife.hazard.laws.hattori_1977 import Hattori
from quakelife.hazard.near import Laws
from quakelife.hazard.prediction import Prediction, Sites
from quakelife.hazard.response import Question, Response, Scattered, Unscattered
from quakelife.hazard.ruptures import Ruptures
from quakelife.measures import PGA, Measure
from quakelife.sources.model import Component, SourceGroup, Tectonic
from quakelife.units import Floats, Integers

_BATCH = 32
_VECTOR = 8


class IndexedGroup:
    """A group of sources, sorted so that those near a site are found fast."""

    def __init__(self, group: SourceGroup, nodes_km: Floats) -> None:
        order = np.argsort(group.latitude, kind="stable")
        self.latitude, self.longitude = group.latitude[order], group.longitude[order]
        # Columns of zeros fill the last vector instruction.
        spare = -len(group.components) % _VECTOR
        self.rates = np.pad(group.annual_rates[order], ((0, 0), (0, spare))).astype(np.float32, "C")
        self.components = group.components
        places = np.ascontiguousarray(positions_km(self.latitude, self.longitude).T)
        self._search = places, float(np.radians(group.size_deg)), nodes_km[-1], len(nodes_km)
        room = len(order) * (PARTS**2 if group.size_deg else 1)
        self._found, self._pairs = np.empty(room, np.int64), np.empty((room, 2))

    def neighbours(self, position_km: Floats) -> tuple[Integers, Floats]:
        """What `find_neighbours` lists. The next call overwrites it."""
        count = find_neighbours(position_km, *self._search, self._found, self._pairs)
        return self._found[:count], self._pairs[:count]

    def sum_by_distance(self, positions_km: Floats, totals: Singles) -> None:
        """Fill ``totals`` with the rates by component, node of distance and site."""
        own = np.zeros((totals.shape[1], len(positions_km), self.rates.shape[1]), np.float32)
        sum_by_distance(positions_km, self._search, self._found, self._pairs, self.rates, own)
        transpose(own, totals)


class Calculation:
    """The background, the named sources, laws and sites, made ready to be summed."""

    def __init__(
        self,
        groups: Sequence[SourceGroup],
        shaking: GroundMotionModel,
        sites: Sites,
        ruptures: Ruptures | None = None,
    ) -> None:
        kinds = {fault.tectonic for fault in ruptures.faults} if ruptures else set()
        groups = groups or [_silence(min(kinds), sites)]
        self.sources, self.shaking, self.sites, self.ruptures = groups, shaking, sites, ruptures
        self.groups = [IndexedGroup(group, shaking.nodes_km) for group in groups]
        self.components = [each for group in groups for each in group.components]
        self.tectonics = sorted(kinds | {each.tectonic for each in self.components})
        self.positions_km = positions_km(sites.latitude, sites.longitude)
        self.branches, self.laws = cache(self._branches), cache(self._laws)
        self._response, self._earthquakes = cache(self._respond), cache(self._lay_out)

    @property
    def has_cycles(self) -> bool:
        return bool(self.ruptures and self.ruptures.is_cyclic.any())

    def around(self, site: int) -> "Surroundings":
        return Surroundings(SiteBatch(self, np.array([site])), 0)

    def surroundings(self) -> Iterator["Surroundings"]:
        """Of every site, in no set order."""
        return (around for batch in self.batches() for around in batch.surroundings())

    def mean_curves(self, levels: Floats, measure: Measure = PGA) -> Floats:
        """The annual rate of exceedance by site and level."""
        return self.answers([Question(measure, tuple(levels))])[0]

    def answers(self, questions: Sequence[Question]) -> list[Floats]:
        """What `Batch.mean` gives for each question, for all the sites."""
        found = [(x.sites, *map(x.mean, questions)) for x in self.batches()]
        sites, *answers = map(np.concatenate, zip(*found, strict=True))
        return [answer[np.argsort(sites)] for answer in answers]

    def batches(self) -> Iterator["SiteBatch"]:
        """Sites on like ground come together, since they share tables."""
        order = np.lexsort((self.sites.vs30_m_s, self.sites.of_shocks().vs30_m_s))
        for first in range(0, len(order), _BATCH):
            yield (batch := SiteBatch(self, order[first : first + _BATCH]))
            if batch.faults:
                batch.faults.forget()

    def _branches(self, measure: Measure) -> list[tuple[float, Response]]:
        """The same branches, each with the background's response."""
        return [(w, self._response(*dict(laws).values())) for w, laws in self.laws(measure)]

    def _laws(self, measure: Measure) -> list[tuple[float, Laws]]:
        """The weight of each branch of the laws that give a measure, and its law for each kind."""
        return [(w, tuple(x.items())) for w, x in self.shaking.branches(measure, self.tectonics)]

    def _respond(self, *names: str) -> Response:
        laws = {}
        for tectonic, name in zip(self.tectonics, names, strict=True):
            if isinstance(law := self.shaking.laws[name], Hattori):
                return Unscattered(law, self.components, self.shaking.nodes_km)
            laws[tectonic] = law
        earthquakes = self._earthquakes(*((x, law.DISTANCES[x]) for x, law in laws.items()))
        return Scattered(Prediction(laws, earthquakes, self.sites), self.shaking.truncation_sigma)

    def _lay_out(self, *distances: tuple[Tectonic, str]) -> Earthquakes:
        shaking = self.shaking
        return Earthquakes(
            self.components, dict(distances), shaking.nodes_km, shaking.finite_rupture
        )


def _silence(tectonic: Tectonic, sites: Sites) -> SourceGroup:
    """A background that has no earthquakes."""
    kind = Component(tectonic, 10.0, 0.0, 1.0, 5.95, 6.05)
    return SourceGroup(sites.latitude[:1], sites.longitude[:1], 0, [kind], np.zeros((1, 1)))


class Rates(NamedTuple):
    """Annual rates of exceedance by site and level; or by site, duration and level."""

    background: Floats
    faults: Floats
    """Those that come steadily."""
    cycles: Floats


class SiteBatch:
    """A few sites, whose sums run side by side."""

    def __init__(self, calculation: Calculation, sites: Integers) -> None:
        self.calculation, self.sites = calculation, sites
        shape = len(calculation.components), len(calculation.shaking.nodes_km), len(sites)
        self.by_distance = np.empty(shape, np.float32)
        """Annual rates by component, node of epicentral distance and site."""
        ends = np.cumsum([len(group.components) for group in calculation.groups])[:-1]
        for group, totals in zip(calculation.groups, np.split(self.by_distance, ends), strict=True):
            group.sum_by_distance(calculation.positions_km[sites], totals)
        self._near: dict[Earthquakes, Singles] = {}
        self._answers: dict[Question, list[Rates]] = {}
        self._means: dict[tuple[Question, bool], Floats] = {}
        self.faults = None
        if calculation.ruptures:
            near = NearFaults(calculation.ruptures, calculation.shaking, calculation.sites[sites])
            self.faults = near if len(near.rows) else None

    def surroundings(self) -> list["Surroundings"]:
        return [Surroundings(self, lane) for lane in range(len(self.sites))]

    def near(self, earthquakes: Earthquakes) -> Singles:
        """Annual rates by cell and site."""
        if earthquakes not in self._near:
            self._near[earthquakes] = earthquakes.near(self.by_distance)
        return self._near[earthquakes]

    def by_branch(self, question: Question) -> list[Rates]:
        if question not in self._answers:
            calculation, measure = self.calculation, question.measure
            branches = zip(calculation.branches(measure), calculation.laws(measure), strict=True)
            self._answers[question] = [
                self._rates(question, x, laws) for (_, x), (_, laws) in branches
            ]
        return self._answers[question]

    def _rates(self, question: Question, response: Response, laws: Laws) -> Rates:
        if isinstance(response, Unscattered):
            background = response.rates(question, self.by_distance)
        else:
            background = response.rates(question, self.sites, self.near(response.earthquakes))
        named = 0 * background, 0 * background
        if self.faults and not question.tectonic:
            named = self.faults.rates(question, laws)
        return Rates(background, *named)

    def mean(self, question: Question, with_cycles: bool = True) -> Floats:
        """The weighted mean of those. Rounding may not make it rise where it is level."""
        if (key := (question, with_cycles)) not in self._means:
            weights = (weight for weight, _ in self.calculation.branches(question.measure))
            parts = (
                x.background + x.faults + x.cycles * with_cycles for x in self.by_branch(question)
            )
            self._means[key] = np.minimum.accumulate(sum(map(np.multiply, weights, parts)), axis=-1)
        return self._means[key]


class Surroundings:
    """The earthquakes around one site: its part of what a batch holds."""

    def __init__(self, batch: SiteBatch, lane: int) -> None:
        self.calculation, self.site = batch.calculation, int(batch.sites[lane])
        self._batch, self.lane, self.faults = batch, lane, batch.faults

    @cached_property
    def by_distance(self) -> Singles:
        return np.ascontiguousarray(self._batch.by_distance[..., self.lane])

    def near(self, earthquakes: Earthquakes) -> Floats:
        return self._batch.near(earthquakes)[:, self.lane].astype(float)

    def by_branch(self, question: Question) -> list[Rates]:
        return [Rates(*(x[self.lane] for x in each)) for each in self._batch.by_branch(question)]

    def by_tectonic(self, question: Question) -> dict[Tectonic, Floats]:
        """The background's rates."""
        return {x: self.mean(replace(question, tectonic=x)) for x in self.calculation.tectonics}

    def by_rupture(self, question: Question) -> Floats:
        """The named sources' rates by rupture and level, as a mean over the laws."""
        if not (near := self.faults):
            return np.zeros((0, len(question.levels)))
        branches = self.calculation.laws(question.measure)
        rates = [weight * near.by_rupture(question, laws, self.lane) for weight, laws in branches]
        return np.asarray(np.sum(rates, axis=0))

    def mean(self, question: Question, with_cycles: bool = True) -> Floats:
        return np.asarray(self._batch.mean(question, with_cycles)[self.lane])
