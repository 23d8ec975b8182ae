"""The laws of a study, and which of them speaks for which earthquakes."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, product
from typing import get_args

import numpy as np

from quakelife.errors import InputError
from quakelife.geo.sphere import chord_km
from quakelife.hazard.laws import Distance, Horizontal, Law, Scenario, SpectralLaw
from quakelife.hazard.laws.hattori_1977 import Hattori
from quakelife.measures import BANDS, PGA, Measure
from quakelife.sources.model import Tectonic
from quakelife.units import Floats

AnyLaw = SpectralLaw | Hattori


class PgaOnly:
    """A law of three functions for PGA, as one of spectra that has no periods."""

    PERIODS_S: tuple[float, ...] = ()
    PEAKS: tuple[str, ...] = ("pga",)
    DISTANCES: Mapping[Tectonic, Distance] = dict.fromkeys(get_args(Tectonic), "rupture")
    COMPONENT: Horizontal = "geometric_mean"
    IS_SITE_ADDITIVE = True

    def __init__(self, law: Law) -> None:
        self._law = law

    def predict(self, scenario: Scenario, ordinate: str | float) -> tuple[Floats, Floats | float]:
        site = self._law.ln_site_factor(np.atleast_1d(np.asarray(scenario.vs30_m_s, float)))
        return self._law.ln_median_gal(scenario) + site, self._law.sigma_ln(scenario)


class _OnPlanes(PgaOnly):
    """The paper's law for a named source, whose middle stands for the epicentre."""

    DISTANCES: Mapping[Tectonic, Distance] = dict.fromkeys(get_args(Tectonic), "hypocentre")

    def __init__(self, law: Hattori) -> None:
        self._hattori = law

    def predict(self, scenario: Scenario, ordinate: str | float) -> tuple[Floats, Floats | float]:
        needed = self._hattori.magnitude_needed(np.ones(()), scenario.distance_km)
        return (scenario.magnitude - needed) * self._hattori.growth * np.log(10), 0.0


def as_spectral(law: AnyLaw) -> SpectralLaw:
    return _OnPlanes(law) if isinstance(law, Hattori) else law


def check_spectral_law(law: SpectralLaw) -> None:
    """Raise an error unless the law has all its parts, and gives finite numbers."""
    if law.COMPONENT not in get_args(Horizontal) or law.IS_SITE_ADDITIVE not in (True, False):
        raise ValueError(f"COMPONENT must be one of {get_args(Horizontal)}")
    if not set(law.DISTANCES.values()) <= set(get_args(Distance)):
        raise ValueError(f"each of DISTANCES must be one of {get_args(Distance)}")
    if list(law.PERIODS_S) != sorted(set(law.PERIODS_S)):
        raise ValueError("PERIODS_S must rise")
    magnitudes, distances_km = np.array([[4.0], [7.0], [9.5]]), np.array([0.1, 10, 100, 1000])
    ordinates: list[str | float] = [*law.PEAKS, *law.PERIODS_S]
    for tectonic, ordinate in product(law.DISTANCES, ordinates):
        mean, sigma = law.predict(Scenario(tectonic, magnitudes, distances_km, 10.0), ordinate)
        if not (np.isfinite(mean + sigma) & (np.asarray(sigma) >= 0)).all():
            raise ValueError(
                f"a {tectonic} earthquake gives no finite {ordinate}, or a negative sigma"
            )


def gives(law: AnyLaw, measure: Measure, tectonic: Tectonic) -> bool:
    if isinstance(law, Hattori):
        return measure.kind == "pga"
    if tectonic not in law.DISTANCES:
        return False
    if periods_s := measure.periods_s:
        known_s = law.PERIODS_S
        return bool(known_s) and known_s[0] <= periods_s[0] and periods_s[-1] <= known_s[-1]
    return measure.kind in law.PEAKS


@dataclass(frozen=True)
class GroundMotionModel:
    """The laws and their weights, by name, and the settings that say how to apply them."""

    laws: dict[str, AnyLaw]
    weights: dict[str, float]
    finite_rupture: bool = True
    truncation_sigma: float = 3
    max_distance_km: float = 500
    window_years: float = 50

    @cached_property
    def nodes_km(self) -> Floats:
        """Straight-line distances to the epicentre, evenly spaced in their square root."""
        per_root_km = 40 if any(isinstance(law, Hattori) for law in self.laws.values()) else 11
        root = float(np.sqrt(chord_km(self.max_distance_km)))
        return np.linspace(0, root, int(per_root_km * root) + 2) ** 2

    def has(self, measure: Measure, tectonics: Iterable[Tectonic]) -> bool:
        return all(self.shares(measure, tectonic) for tectonic in tectonics)

    def has_bands(self, tectonics: Collection[Tectonic]) -> bool:
        """Whether the very laws that give the PGA give every band."""
        return all(self.shares(y, x) == self.shares(PGA, x) for y in BANDS for x in tectonics)

    def shares(self, measure: Measure, tectonic: Tectonic) -> dict[str, float]:
        """The weights of the laws that give a measure for a kind of earthquake. They sum to 1."""
        able = [name for name, law in self.laws.items() if gives(law, measure, tectonic)]
        return {name: self.weights[name] / sum(self.weights[x] for x in able) for name in able}

    def branches(
        self, measure: Measure, tectonics: Collection[Tectonic]
    ) -> list[tuple[float, dict[Tectonic, str]]]:
        """The logic tree: each branch's weight, and its law for each kind of earthquake.

        A law that covers every kind is a branch of its own.
        """
        shares = {tectonic: self.shares(measure, tectonic) for tectonic in tectonics}
        for tectonic in (tectonic for tectonic, own in shares.items() if not own):
            raise InputError(self._lack(measure, tectonic))
        ends = {kind: np.cumsum(list(own.values())).round(12) for kind, own in shares.items()}
        return [
            (high - low, {x: list(shares[x])[np.searchsorted(ends[x], high)] for x in shares})
            for low, high in pairwise(np.unique(np.concatenate([[0.0], *ends.values()])))
        ]

    def _lack(self, measure: Measure, tectonic: Tectonic) -> str:
        offers = "; ".join(f"{name} gives {_offer(law)}" for name, law in self.laws.items())
        fix = "Add a law that does to hazard.model"
        fix += "" if measure.kind == "pga" else ", or take it out of hazard.measures"
        return (
            f"No law of the study gives {measure.name} for {tectonic} earthquakes: {offers}. {fix}."
        )


def _offer(law: AnyLaw) -> str:
    if isinstance(law, Hattori):
        return "pga"
    spectra = [f"sa from {law.PERIODS_S[0]:g} to {law.PERIODS_S[-1]:g} s"] if law.PERIODS_S else []
    covers_all = len(law.DISTANCES) == len(get_args(Tectonic))
    kinds = "" if covers_all else f" for {' and '.join(law.DISTANCES)} earthquakes"
    return ", ".join([*law.PEAKS, *spectra]) + kinds
