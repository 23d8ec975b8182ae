"""Hazard joined to damage: the cases, grouped by structure and ground."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from quakelife.config.lifetime import ServiceLifeSettings
from quakelife.damage.counts import counts_array
from quakelife.damage.ladder import Ladder
from quakelife.damage.transitions import transition_matrices
from quakelife.errors import InputError
from quakelife.lifetime.coverage import Gap
from quakelife.lifetime.curves import HazardCurves
from quakelife.lifetime.cycle_tables import cycles_of, resampled_cycles
from quakelife.lifetime.shock_rates import Ageing, Arrivals, Durations, ShockRates, as_often
from quakelife.measures import PGA, Measure
from quakelife.steps import Tables
from quakelife.units import Floats, Integers


@dataclass(frozen=True)
class Group:
    """The cities in which one structure stands on one kind of ground."""

    structure: str
    ground: str
    cities: list[str]
    measure: Measure
    shock_rates: ShockRates
    ladder: Ladder
    counts: Floats
    matrices: Floats

    @property
    def axes(self) -> dict[str, object]:
        """The first columns of a table about this group."""
        return {"city": self.cities, "structure": self.structure}


class Shaking:
    """The hazard's tables as the chain reads them, in any measure of the shock classes."""

    def __init__(self, hazard: Tables, settings: ServiceLifeSettings) -> None:
        self._settings, self._read = settings, cache(hazard.__getitem__)
        self._has_samples = settings.curve == "hazard" and "samples" in hazard
        self._has_cycles = settings.curve == "hazard" and "cycles" in hazard

    def shock_rates(self, cities: list[str], measure: Measure, edges_gal: Floats) -> ShockRates:
        is_fitted = self._settings.curve == "power_law"
        pga = curves_of(self._read("curves"), cities)
        fitted = _power_laws(self._read("fits"), cities) if is_fitted else pga
        ageing = Ageing(**self._settings.ageing.model_dump())
        arrivals = Arrivals(**self._settings.arrivals.model_dump())
        if measure == PGA:
            shock_rates = ShockRates(fitted, edges_gal, ageing, arrivals)
        else:
            total, durations = self._curves("shocks", measure, cities)
            pga_gal = as_often(total, edges_gal, pga)
            shock_rates = ShockRates(total, edges_gal, ageing, arrivals, durations, pga_gal)
            shock_rates = (
                self._straightened(shock_rates, cities, fitted) if is_fitted else shock_rates
            )
        if not self._has_cycles:
            return shock_rates
        steady, durations = self._curves("steady_shocks", measure, cities)
        shocks = self._rows("cycle_shocks", measure)
        cycles = cycles_of(
            self._read("cycles"), shocks, _positions(shocks, cities), len(cities), measure
        )
        rest = ShockRates(steady, edges_gal, durations=durations)
        return replace(shock_rates, cycles=cycles.among(steady), rest=rest)

    def of_measure(self, measure: Measure, cities: list[str]) -> HazardCurves:
        """All the shocks of a band."""
        return self._curves("shocks", measure, cities)[0]

    def estimated_from(self, measure: Measure) -> dict[str, str]:
        """By city, the curves that stood in for a law of spectra, if any did."""
        if measure == PGA:
            return {}
        rows = self._rows("shocks", measure).drop_duplicates("city")
        return {x: y for x, y in zip(rows["city"], rows["estimated_from"], strict=True) if y}

    def samples(self, group: Group, most: int) -> list[ShockRates]:
        """A group's exposure under each resampling of the hazard, or none."""
        if not self._has_samples:
            return []
        best, name = group.shock_rates, "samples" if group.measure == PGA else "shock_samples"
        found = [replace(best, curves=x) for x in self._resampled(name, group, best.curves, most)]
        if not (best.cycles and best.rest):
            return found
        steady = self._resampled("steady_samples", group, best.rest.curves, most)
        cycles = resampled_cycles(best.cycles, self._read("cycle_samples"))
        return [
            replace(whole, cycles=own, rest=replace(best.rest, curves=curves))
            for whole, curves, own in zip(found, steady, cycles, strict=False)
        ]

    def _resampled(
        self, table: str, group: Group, best: HazardCurves, most: int
    ) -> list[HazardCurves]:
        """``samples`` holds rates, and the other tables factors on the best estimate."""
        is_rates, cities = table == "samples", len(group.cities)
        points = self._read("samples") if is_rates else self._rows(table, group.measure)
        site, sample = _positions(points, group.cities), points["sample"].to_numpy()
        wanted = (site >= 0) & (sample < most)
        names = ("pga_gal", "annual_rate") if is_rates else ("level_gal", "factor")
        levels, values = (points[name].to_numpy(float)[wanted] for name in names)
        rows = HazardCurves.from_points((sample * cities + site)[wanted], levels, values)
        samples = [rows[first : first + cities] for first in range(0, len(rows), cities)]
        return samples if is_rates else [best.times(x.pga_gal, x.annual_rate) for x in samples]

    def _curves(
        self, table: str, measure: Measure, cities: list[str]
    ) -> tuple[HazardCurves, Durations | None]:
        by_duration = self._rows(table, measure).groupby("duration_low_s")
        parts = tuple(curves_of(rows, cities, "level_gal") for _, rows in by_duration)
        total = HazardCurves(parts[0].pga_gal, np.sum([x.annual_rate for x in parts], axis=0))
        return total, None if measure == PGA else Durations(parts)

    def _rows(self, table: str, measure: Measure) -> pd.DataFrame:
        rows = self._read(f"{table}")
        return rows[rows["measure"] == measure.name]

    def _straightened(
        self, shock_rates: ShockRates, cities: list[str], fitted: HazardCurves
    ) -> ShockRates:
        """The power law of PGA, carried to the levels that are as rare as the ends of its fit."""
        ends_gal = (
            self._read("fits").set_index("city").loc[cities, ["from_gal", "to_gal"]].to_numpy()
        )
        levels = [
            [shock_rates[i : i + 1].level_of(x).item() for x in ends]
            for i, ends in enumerate(ends_gal)
        ]
        line = HazardCurves(np.array(levels), fitted.rate_at(ends_gal))
        wide_gal = np.tile([1.0, 1e5], (len(cities), 1))
        return replace(shock_rates, curves=HazardCurves(wide_gal, line.rate_at(wide_gal)))


class Simulated(NamedTuple):
    """What shocks do to one structure on one ground, and the rows that have both."""

    rows: pd.DataFrame
    measure: Measure
    edges_gal: Floats
    ladder: Ladder
    counts: Floats


def simulated(damage: Tables, rows: pd.DataFrame) -> Iterator[Simulated]:
    levels = damage["levels"]
    median = Ladder(levels["floor_index"].to_numpy(), levels["state"].to_numpy())
    dispersions = damage["extended_levels"].groupby("structure")["capacity_dispersion"]
    ladders = {name: median.with_dispersion(value) for name, value in dispersions.first().items()}
    transitions = damage["extended_counts"].groupby(["structure", "ground"])
    for key, own in rows.groupby(["structure", "ground"], sort=False):
        measure, edges_gal, counts = counts_array(transitions.get_group(key), len(ladders[key[0]]))
        yield Simulated(own, measure, edges_gal, ladders[key[0]], counts)


def groups(sites: Tables, hazard: Shaking, damage: Tables) -> Iterator[Group]:
    for cases, measure, edges_gal, ladder, counts in simulated(damage, sites["cases"]):
        cities, matrices = list(cases["city"]), transition_matrices(counts)
        harm = 1 - ladder.by_state(matrices).diagonal(axis1=1, axis2=2).min(axis=1)
        shock_rates = hazard.shock_rates(cities, measure, edges_gal).harming(harm)
        structure, ground = cases[["structure", "ground"]].iloc[0]
        yield Group(structure, ground, cities, measure, shock_rates, ladder, counts, matrices)


def report_gaps(out: Tables, gaps: list[tuple[str, str, Gap]], most: int) -> None:
    """Refuse a curve that is too short, or warn of it. Each gap follows its city and structure."""
    texts = [(f"{', '.join(dict.fromkeys([x, y]))}: {gap.text}", x, y) for x, y, gap in gaps]
    for (text, _, _), (_, _, gap) in zip(texts, gaps, strict=True):
        if gap.is_fatal:
            raise InputError(text)
    for text, city, structure in texts[:most]:
        out.note(text, "warning", city, structure)
    if rest := [structure for _, structure, _ in gaps[most:]]:
        only = rest[0] if len(set(rest)) == 1 else None
        text = f"has {len(rest)} more warnings like these about the range of PGA."
        out.note(f"{only or 'The inventory'} {text}", "warning", structure=only)


def _positions(points: pd.DataFrame, cities: list[str]) -> Integers:
    """Each row's place among the cities, or -1."""
    names = points["city"].astype("category").cat
    return np.asarray(pd.Index(cities).get_indexer(names.categories)[names.codes])


def curves_of(points: pd.DataFrame, cities: list[str], level: str = "pga_gal") -> HazardCurves:
    """These cities' curves, from a table of city, level and annual rate."""
    row = _positions(points, cities)
    levels, values = (points[name].to_numpy(float)[row >= 0] for name in (level, "annual_rate"))
    counts = np.bincount(row[row >= 0], minlength=len(cities))
    if counts.min() < 2:
        raise InputError(
            f"The hazard curve of {cities[counts.argmin()]} has fewer than two levels. Add some."
        )
    return HazardCurves.from_points(row[row >= 0], levels, values)


def _power_laws(fits: pd.DataFrame, cities: list[str]) -> HazardCurves:
    a, b = fits.set_index("city").reindex(cities)[["a", "b"]].to_numpy().T
    if np.isnan(a + b).any():
        raise InputError(
            f"No power law fits the hazard curve of {cities[np.isnan(a + b).argmax()]}. "
            "Set lifetime.curve to hazard."
        )
    return HazardCurves.power_law(a, b)


def in_case_order(sites: Tables, frames: Sequence[pd.DataFrame]) -> pd.DataFrame:
    """The groups' tables as one, in the order of the user's cities and structures."""
    return sites["cases"][["city", "structure"]].merge(pd.concat(frames))
