"""The hazard's tables, read as the rate of each class of shock at each site."""

from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd

from quakelife.config.lifetime import ServiceLifeSettings
from quakelife.errors import InputError
from quakelife.lifetime.curves import HazardCurves
from quakelife.lifetime.cycle_tables import cycles_of, resampled_cycles
from quakelife.lifetime.shock_rates import Ageing, Arrivals, Durations, ShockRates, as_often
from quakelife.measures import PGA, Measure, ShockClasses
from quakelife.steps import Tables
from quakelife.units import Integers

# Steps of 5 years would move a result by under 0.5% of itself.
_STEP_YEARS = 10


class Shaking:
    """How often some sites are shaken, whether sources or a user's curves say so.

    `quakelife.events.shocks.EarthquakeShaking` gives the same classes in single earthquakes.
    """

    def __init__(self, hazard: Tables, settings: ServiceLifeSettings) -> None:
        self._settings, self._read = settings, cache(hazard.__getitem__)
        self._has_samples = settings.curve == "hazard" and "samples" in hazard
        self._has_cycles = settings.curve == "hazard" and "cycles" in hazard

    def rates(self, cities: list[str], classes: ShockClasses) -> ShockRates:
        """With a row for each of these cities. A city may come more than once."""
        distinct = pd.Index(cities).unique()
        rates = self._rates(list(distinct), classes)
        return (
            rates if len(distinct) == len(cities) else rates[distinct.get_indexer(pd.Index(cities))]
        )

    def curves(self, cities: list[str], measure: Measure) -> HazardCurves:
        """Those of all the shocks, of any duration."""
        return self._curves("shocks", measure, cities)[0]

    def estimated_from(self, measure: Measure) -> dict[str, str]:
        """By city, the curves that stood in for a law of spectra, if any did."""
        rows = self._rows("shocks", measure).drop_duplicates("city")
        return {x: y for x, y in zip(rows["city"], rows["estimated_from"], strict=True) if y}

    def resampled(
        self, best: ShockRates, cities: list[str], measure: Measure, most: int
    ) -> list[ShockRates]:
        """These rates under each resampling of the hazard, if it has any."""
        if not self._has_samples:
            return []
        table = "samples" if measure == PGA else "shock_samples"
        curves = self._resampled(table, cities, measure, best.curves, most)
        samples = [replace(best, curves=each) for each in curves]
        if not (best.cycles and best.rest):
            return samples
        steady = self._resampled("steady_samples", cities, measure, best.rest.curves, most)
        cycles = resampled_cycles(best.cycles, self._read("cycle_samples"))
        return [
            replace(whole, cycles=own, rest=replace(best.rest, curves=curves))
            for whole, curves, own in zip(samples, steady, cycles, strict=False)
        ]

    def _rates(self, cities: list[str], classes: ShockClasses) -> ShockRates:
        measure, edges_gal = classes.measure, classes.edges_gal
        is_fitted = self._settings.curve == "power_law"
        pga = curves_of(self._read("curves"), cities)
        fitted = _power_laws(self._read("fits"), cities) if is_fitted else pga
        ageing = Ageing(**self._settings.ageing.model_dump())
        arrivals = Arrivals(**self._settings.arrivals.model_dump())
        if measure == PGA:
            rates = ShockRates(fitted, edges_gal, ageing, arrivals)
        else:
            total, durations = self._curves("shocks", measure, cities)
            pga_gal = as_often(total, edges_gal, pga)
            rates = ShockRates(total, edges_gal, ageing, arrivals, durations, pga_gal)
            if is_fitted:
                rates = self._straightened(rates, cities, fitted)
        if not self._has_cycles:
            return rates
        steady, durations = self._curves("steady_shocks", measure, cities)
        shocks = self._rows("cycle_shocks", measure)
        cycles = cycles_of(
            self._read("cycles"), shocks, _positions(shocks, cities), len(cities), measure
        )
        cycles = replace(cycles.among(steady), longest_step_years=_STEP_YEARS)
        rest = ShockRates(steady, edges_gal, durations=durations)
        return replace(rates, cycles=cycles, rest=rest)

    def _resampled(
        self, table: str, cities: list[str], measure: Measure, best: HazardCurves, most: int
    ) -> list[HazardCurves]:
        """``samples`` holds rates, and the other tables factors on the best estimate."""
        is_rates, distinct = table == "samples", pd.Index(cities).unique()
        points = self._read("samples") if is_rates else self._rows(table, measure)
        site, sample = _positions(points, list(distinct)), points["sample"].to_numpy()
        wanted = (site >= 0) & (sample < most)
        names = ("pga_gal", "annual_rate") if is_rates else ("level_gal", "factor")
        levels, values = (points[name].to_numpy(float)[wanted] for name in names)
        rows = HazardCurves.from_points((sample * len(distinct) + site)[wanted], levels, values)
        sites = distinct.get_indexer(pd.Index(cities))
        samples = [rows[first + sites] for first in range(0, len(rows), len(distinct))]
        return samples if is_rates else [best.times(x.pga_gal, x.annual_rate) for x in samples]

    def _curves(
        self, table: str, measure: Measure, cities: list[str]
    ) -> tuple[HazardCurves, Durations | None]:
        by_duration = self._rows(table, measure).groupby("duration_low_s")
        parts = tuple(curves_of(rows, cities, "level_gal") for _, rows in by_duration)
        total = HazardCurves(parts[0].pga_gal, np.sum([x.annual_rate for x in parts], axis=0))
        return total, Durations(parts) if measure.is_band else None

    def _rows(self, table: str, measure: Measure) -> pd.DataFrame:
        rows = self._read(table)
        return rows[rows["measure"] == measure.name]

    def _straightened(
        self, rates: ShockRates, cities: list[str], fitted: HazardCurves
    ) -> ShockRates:
        """The power law of PGA, carried to the levels that are as rare as the ends of its fit."""
        fits = self._read("fits").set_index("city")
        ends_gal = fits.loc[cities, ["from_gal", "to_gal"]].to_numpy()
        levels = [
            [rates[site : site + 1].level_of(end).item() for end in ends]
            for site, ends in enumerate(ends_gal)
        ]
        line = HazardCurves(np.array(levels), fitted.rate_at(ends_gal))
        wide_gal = np.tile([1.0, 1e5], (len(cities), 1))
        return replace(rates, curves=HazardCurves(wide_gal, line.rate_at(wide_gal)))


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
