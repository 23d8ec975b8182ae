"""Sum the sources into each city's hazard curve, with its range, its causes and a map."""

from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from quakelife.compiled import in_threads
from quakelife.config.hazard import (
    PAPER_LAW,
    USUAL_LAW_ERROR,
    HazardSettings,
    ShakingSettings,
)
from quakelife.config.mesh import MeshSettings
from quakelife.geo.coastline import coastline_of, region_around
from quakelife.geo.mesh import Mesh, Region
from quakelife.hazard.bands import Resampling
from quakelife.hazard.cities import USUAL_MEASURES, city_hazard
from quakelife.hazard.curves import Calculation
from quakelife.hazard.maps import hazard_map
from quakelife.hazard.model_setup import calculation_of, fallbacks_of
from quakelife.hazard.own_hazard import own_hazard
from quakelife.hazard.response import Question
from quakelife.hazard.site_checks import check_inside, check_sites, warn_uncovered, warn_unreached
from quakelife.hazard.summary import return_periods
from quakelife.hazard.tables import curve_tables
from quakelife.measures import PGA, Measure
from quakelife.steps import Progress, Tables


def compute_hazard(
    sites: Tables,
    sources: Tables,
    settings: HazardSettings,
    mesh: MeshSettings,
    ground_vs30: dict[str, float],
    coastline: Path | None,
    seed: int,
    is_abroad: bool,
    progress: Progress,
    has_every_site: bool = True,
    is_brief: bool = False,
) -> Tables:
    """Brief, it gives only what the chain needs."""
    cities = sites["sites"]
    if settings.curves:
        out = own_hazard(cities, settings.curves, settings, ground_vs30, has_every_site)
        return _with_coastline(out, region_around(cities), coastline)
    out, region = Tables(), Mesh(**mesh.model_dump())
    check_inside(cities, region)
    calculation = calculation_of(sources, cities, settings, ground_vs30)
    measures = _measures(out, calculation, settings)
    check_sites(out, cities, calculation, is_abroad)
    epicentres = sources.get("epicentres")
    if epicentres is not None:
        warn_uncovered(out, cities, epicentres, region)
    periods = return_periods(settings.return_periods_years)

    def add_cities() -> None:
        curves, tables = city_hazard(
            calculation,
            list(cities["city"]),
            np.array(settings.levels_gal),
            region,
            _resampler(calculation, settings, region, epicentres, seed),
            measures,
            periods.tolist(),
            fallbacks_of(settings),
            is_brief,
            progress.bar(len(cities)),
        )
        out.update(curve_tables(curves, periods, settings.fit_range_gal) | tables)
        warn_unreached(out, curves)

    def add_map() -> None:
        out["map"] = region.with_cells(hazard_map(calculation, region, settings.map_vs30, periods))

    in_threads(lambda add: add(), [add_cities, *[add_map] * settings.map], progress.threads)
    if ruptures := calculation.ruptures:
        window = {"start_year": ruptures.start_year, "years": float(settings.window_years)}
        out["window"] = pd.DataFrame([window])
    return _with_coastline(out, region, coastline)


def _with_coastline(out: Tables, region: Region, coastline: Path | None) -> Tables:
    if coastline:
        out["coastline"] = coastline_of(region, coastline)
    return out


def _measures(out: Tables, calculation: Calculation, settings: ShakingSettings) -> list[Measure]:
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
            out.note(f"The curves of {measure.name} come from {', '.join(sorted(laws))} alone.")
    for name in shaking.laws.keys() - in_use[PGA]:
        out.note(f"The law {name} covers none of the study's kinds of earthquake, and is not used.")
    return measures


def _resampler(
    calculation: Calculation,
    settings: ShakingSettings,
    region: Mesh,
    epicentres: pd.DataFrame | None,
    seed: int,
) -> Callable[[Sequence[Question]], Resampling] | None:
    """None if nothing is uncertain, or no range is wanted."""
    has_one_law = len(calculation.branches(PGA)) == 1
    law_error = settings.law_error
    if law_error is None:
        law_error = USUAL_LAW_ERROR * (has_one_law and PAPER_LAW not in calculation.shaking.laws)
    errors = [
        settings.law_error,
        calculation.ruptures,
        *(x.b_error for x in calculation.components),
    ]
    if not settings.samples or (has_one_law and not any(errors)):
        return None
    return lambda questions: Resampling(
        calculation, questions, region, epicentres, settings.samples, seed, law_error
    )
