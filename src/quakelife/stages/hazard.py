"""Sum the sources into each city's hazard curve, with its band, its disaggregation and a map."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from quakelife.compiled import in_threads
from quakelife.config.hazard import (
    PAPER_LAW,
    SHIPPED_LAWS,
    USUAL_LAW_ERROR,
    OwnCurveSettings,
    ShakingSettings,
)
from quakelife.config.mesh import MeshSettings
from quakelife.config.region import GLOBAL_LAWS, is_in_japan
from quakelife.errors import InputError
from quakelife.geo.mesh import Mesh
from quakelife.hazard.bands import Resampling
from quakelife.hazard.cities import USUAL_MEASURES, city_hazard
from quakelife.hazard.curves import Calculation
from quakelife.hazard.maps import hazard_map
from quakelife.hazard.prediction import Sites
from quakelife.hazard.response import Question
from quakelife.hazard.summary import return_periods
from quakelife.measures import PGA, Measure
from quakelife.sources.footprint import inset_km
from quakelife.stages.hazard_tables import coastline_of, write_curves
from quakelife.stages.job import Job
from quakelife.stages.laws import calculation_of, unsaid_of

# Most of a site's hazard comes from within this distance.
_SURROUNDINGS_KM = 150
_UNLIKE_GROUND = 1.5
_NO_BASIN = [name for name in SHIPPED_LAWS if not name.startswith("morikawa")]


def run(
    job: Job,
    settings: ShakingSettings,
    unsaid: OwnCurveSettings,
    mesh: MeshSettings,
    ground_vs30: dict[str, float],
    coastline: Path | None,
    seed: int,
    is_abroad: bool,
    is_brief: bool = False,
) -> None:
    region, cities = Mesh(**mesh.model_dump()), job.read("sites/sites")
    _check_inside(cities, region)
    calculation = calculation_of(job, settings, ground_vs30)
    measures = _measures(job, calculation, settings)
    _note_region(job, cities, list(calculation.shaking.laws), is_abroad)
    _warn_of_grounds(job, cities, calculation.sites)
    if "basin_depth_m" in cities and (
        blind := [x for x in calculation.shaking.laws if x in _NO_BASIN]
    ):
        job.note(f"basin_depth_m has no effect under {', '.join(blind)}.", "warning")
    parts = [
        lambda: _write_cities(
            job, cities, calculation, measures, settings, unsaid, region, seed, is_brief
        )
    ]
    if settings.map:
        parts.append(lambda: _write_map(job, calculation, settings, region))
    in_threads(lambda write: write(), parts, job.threads)
    if coastline:
        job.write("coastline", coastline_of(region, coastline))
    if calculation.ruptures:
        window = {
            "start_year": calculation.ruptures.start_year,
            "years": float(settings.window_years),
        }
        job.write("window", pd.DataFrame([window]))


def _measures(job: Job, calculation: Calculation, settings: ShakingSettings) -> list[Measure]:
    """Those that are asked for, or else the usual ones that the laws give."""
    shaking, tectonics = calculation.shaking, calculation.tectonics
    names = USUAL_MEASURES if settings.measures is None else settings.measures
    measures = list(map(Measure.named, names))
    if settings.measures is None:
        measures = [measure for measure in measures if shaking.has(measure, tectonics)]
    in_use: dict[Measure, set[str]] = {}
    for measure in (PGA, *measures):
        laws = {name for _, each in shaking.branches(measure, tectonics) for name in each.values()}
        in_use.setdefault(PGA, laws)
        if laws != in_use[PGA]:
            job.note(f"The curves of {measure.name} come from {', '.join(sorted(laws))} alone.")
    for name in shaking.laws.keys() - in_use[PGA]:
        job.note(f"The law {name} covers none of the study's kinds of earthquake, and is not used.")
    return measures


def _note_region(job: Job, cities: pd.DataFrame, laws: list[str], is_abroad: bool) -> None:
    if is_abroad:
        job.note(
            "The mesh lies outside Japan, so the ground-motion laws are boore_2014 for the crust "
            "and abrahamson_2016 for subduction zones. They suit active regions, and not stable "
            "continents. hazard.model chooses others.",
            "warning",
        )
    places = zip(cities["city"], cities["latitude"], cities["longitude"], strict=True)
    foreign = [city for city, *place in places if not is_in_japan(*place)]
    if foreign and (japanese := [x for x in laws if x in SHIPPED_LAWS and x not in GLOBAL_LAWS]):
        more = f" and {len(foreign) - 1:,} more sites lie" if foreign[1:] else " lies"
        job.note(
            f"{foreign[0]}{more} outside Japan, and the study's laws are Japanese "
            f"({', '.join(japanese)}). Consider hazard.model: [{', '.join(GLOBAL_LAWS)}].",
            "warning",
        )


def _warn_of_grounds(job: Job, cities: pd.DataFrame, sites: Sites) -> None:
    """A ground that is named overrules a site's Vs30, which is easy to leave in by mistake."""
    shape_m_s = sites.of_shocks().vs30_m_s
    at_odds = np.flatnonzero(np.abs(np.log(shape_m_s / sites.vs30_m_s)) > np.log(_UNLIKE_GROUND))
    for site in at_odds[:1]:
        city, more = cities.iloc[site], len(at_odds) - 1
        job.note(
            f"{city['city']} has a Vs30 of {city['vs30_m_s']:g} m/s on {city['ground']} ground, "
            f"which is like {shape_m_s[site]:.0f} m/s. The Vs30 sets its PGA, and the ground the "
            "shape of its spectrum. A blank Vs30 is 400. Give the site's own, and leave "
            "ground blank." + f" {more:,} more sites are at odds like this." * bool(more),
            "warning",
            None if more else city["city"],
        )


def _write_map(job: Job, calculation: Calculation, settings: ShakingSettings, region: Mesh) -> None:
    periods = return_periods(settings.return_periods_years)
    pgas = hazard_map(calculation, region, settings.map_vs30, periods)
    job.write("map", region.with_cells(pgas))


def _write_cities(
    job: Job,
    cities: pd.DataFrame,
    calculation: Calculation,
    measures: list[Measure],
    settings: ShakingSettings,
    unsaid: OwnCurveSettings,
    region: Mesh,
    seed: int,
    is_brief: bool,
) -> None:
    epicentres = job.read("sources/epicentres") if job.has("sources/epicentres") else None
    if epicentres is not None:
        _warn_uncovered(job, cities, epicentres, region)

    has_one_law = len(calculation.branches(PGA)) == 1
    law_error = settings.law_error
    if law_error is None:
        law_error = USUAL_LAW_ERROR * (has_one_law and PAPER_LAW not in calculation.shaking.laws)

    def resample(questions: Sequence[Question]) -> Resampling:
        return Resampling(
            calculation, questions, region, epicentres, settings.samples, seed, law_error
        )

    errors = [
        settings.law_error,
        calculation.ruptures,
        *(x.b_error for x in calculation.components),
    ]
    is_uncertain = not has_one_law or any(errors)
    curves, tables = city_hazard(
        calculation,
        list(cities["city"]),
        np.array(settings.levels_gal),
        region,
        resample if settings.samples and is_uncertain else None,
        measures,
        return_periods(settings.return_periods_years).tolist(),
        unsaid_of(unsaid),
        is_brief,
        job.bar(len(cities)),
    )
    write_curves(job, curves, settings)
    for curve in (curve for curve in curves if not curve.annual_rates.any()):
        job.note(
            f"No source reaches {curve.city}, so its hazard is zero. Check its coordinates, the "
            "sources and hazard.max_distance_km.",
            "warning",
            curve.city,
        )
    for name, table in tables.items():
        job.write(name, table)


def _warn_uncovered(job: Job, cities: pd.DataFrame, epicentres: pd.DataFrame, mesh: Mesh) -> None:
    inset = inset_km(epicentres, mesh, *cities[["latitude", "longitude"]].to_numpy(float).T)
    for city in cities.loc[inset < _SURROUNDINGS_KM, "city"]:
        job.note(
            f"The earthquakes that count do not reach {_SURROUNDINGS_KM} km beyond {city} on every "
            "side. Unless the ground there is really quiet, its hazard is too low. Widen the mesh "
            "or the catalog.",
            "warning",
            city,
        )


def _check_inside(cities: pd.DataFrame, mesh: Mesh) -> None:
    outside = cities[~mesh.contains(cities["latitude"], cities["longitude"])]
    for city in outside.head(1).to_dict("records"):
        cause = mesh.outside(city["latitude"], city["longitude"])
        raise InputError(f"{city['origin']}: {city['city']}, {cause}")
