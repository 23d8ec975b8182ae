"""The hazard of a study: curves, bands, shocks and disaggregation for its cities."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from quakelife.geo.mesh import Mesh
from quakelife.hazard import contributors, disaggregation
from quakelife.hazard.bands import Resampling
from quakelife.hazard.contributions import SourceCells
from quakelife.hazard.curves import Calculation, Surroundings
from quakelife.hazard.cycles import cycle_shocks, cycle_table
from quakelife.hazard.estimates import LawFallbacks, estimated_shocks
from quakelife.hazard.response import Question
from quakelife.hazard.summary import DESIGN_RETURN_PERIOD_YEARS, pga_at
from quakelife.hazard.tables import (
    INTENSITY_YEARS,
    SHOCK_LEVELS_GAL,
    measure_tables,
    shock_parts,
    stacked,
)
from quakelife.measures import BANDS, PGA, Curve, Measure
from quakelife.units import Floats

USUAL_MEASURES = ["pga", "sa_0.1", "sa_0.5", "sa_1.0", "pgv", "jma"]

_SPECTRUM = [Measure.at(period_s) for period_s in (0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5)]
_SPECTRUM_LEVELS_GAL = tuple(10 ** (np.arange(-5, 43) / 10))
_JMA = Question(Measure.named("jma"), tuple(np.arange(2.5, 7.6, 0.25)))

Parts = dict[str, list[dict[str, Any]]]


def shock_questions(calculation: Calculation) -> list[Question]:
    """One for each band, or none if the laws lack them."""
    if not calculation.shaking.has_bands(calculation.tectonics):
        return []
    return [Question(band, tuple(SHOCK_LEVELS_GAL), as_shock=True) for band in BANDS]


def city_hazard(
    calculation: Calculation,
    cities: Sequence[str],
    levels_gal: Floats,
    mesh: Mesh,
    resample: Callable[[Sequence[Question]], Resampling] | None = None,
    measures: Sequence[Measure] = (),
    periods_years: Sequence[float] = (DESIGN_RETURN_PERIOD_YEARS,),
    fallbacks: LawFallbacks = LawFallbacks(),  # noqa: B008
    is_brief: bool = False,
    on_cities: Callable[[int], None] = lambda done: None,
) -> tuple[list[Curve], dict[str, pd.DataFrame]]:
    """Each city's curve of PGA, and the other tables of the ``hazard`` folder.

    In brief, there are no spectra or intensities, and nothing is taken apart by its sources.
    """
    main = [Question(PGA, tuple(levels_gal)), *shock_questions(calculation)]
    listed = [_question(measure, levels_gal) for measure in measures]
    others = [Question(measure, _SPECTRUM_LEVELS_GAL) for measure in _SPECTRUM]
    others.append(replace(_JMA, window_years=INTENSITY_YEARS))
    others = [x for x in others if calculation.shaking.has(x.measure, calculation.tectonics)]
    others, cells = ([], None) if is_brief else (others, SourceCells(calculation, mesh))
    resampling = resample(main) if resample else None
    estimate = None if main[1:] else fallbacks

    def one_city(around: Surroundings) -> tuple[Curve, Parts, list[Curve], list[Curve]]:
        city = cities[around.site]
        more = [
            [Curve(city, np.array(x.levels), around.mean(x), measure=x.measure) for x in questions]
            for questions in (listed, others)
        ]
        curve, parts = _pga_and_shocks(around, city, main, resampling, estimate)
        if cells:
            parts |= _taken_apart(around, curve, cells, listed or main[:1], periods_years)
        return curve, parts, more[0], more[1]

    found: dict[int, tuple[Curve, Parts, list[Curve], list[Curve]]] = {}
    of_cycles = []
    for batch in calculation.batches():
        found |= {around.site: one_city(around) for around in batch.surroundings()}
        of_cycles += [cycle_shocks(batch, cities, estimate)] if calculation.has_cycles else []
        on_cities(len(found))
    curves, parts, *more = zip(*(found[site] for site in range(len(cities))), strict=True)
    names = dict.fromkeys(name for part in parts for name in part if part[name])
    tables = {name: stacked([row for part in parts for row in part[name]]) for name in names}
    if of_cycles and calculation.ruptures:
        tables["cycles"] = cycle_table(calculation)
        tables["cycle_shocks"] = pd.DataFrame({"city": cities}).merge(pd.concat(of_cycles))
        if resampling:
            tables["cycle_samples"] = resampling.cycle_table(calculation.ruptures)
    of_listed, of_others = ([curve for own in each for curve in own] for each in more)
    return list(curves), tables | measure_tables(of_listed, of_others, np.array(periods_years))


def _question(measure: Measure, levels_gal: Floats) -> Question:
    if measure.kind == "jma":
        return _JMA
    return Question(measure, tuple(levels_gal / 10 if measure.kind == "pgv" else levels_gal))


def _pga_and_shocks(
    around: Surroundings,
    city: str,
    questions: Sequence[Question],
    resampling: Resampling | None,
    fallbacks: LawFallbacks | None,
) -> tuple[Curve, Parts]:
    """The first question is that of PGA. The rest are the shocks', if the laws give them.

    Where there are cycles, the chain also needs all of these without them.
    """
    samples = resampling.curves(around) if resampling else [(None, None)] * len(questions)
    whole, steady = (
        [
            Curve(city, np.array(x.levels), around.mean(x, with_cycles), drawn[index], x.measure)
            for x, drawn in zip(questions, samples, strict=True)
        ]
        for index, with_cycles in enumerate([True, False])
    )
    vs30_m_s = around.calculation.sites.of_shocks().vs30_m_s[around.site]

    def shocks(curves: list[Curve]) -> list[tuple[Curve, str]]:
        return (
            estimated_shocks(curves, vs30_m_s, fallbacks)
            if fallbacks
            else [(x, "") for x in curves[1:]]
        )

    parts: Parts = defaultdict(list)
    parts["shocks"], parts["shock_samples"] = shock_parts(shocks(whole))
    if around.calculation.has_cycles:
        parts["steady_shocks"], parts["steady_samples"] = shock_parts(
            [(steady[0], ""), *shocks(steady)]
        )
    return whole[0], parts


def _taken_apart(
    around: Surroundings,
    curve: Curve,
    cells: SourceCells,
    questions: Sequence[Question],
    periods_years: Sequence[float],
) -> Parts:
    parts: Parts = defaultdict(list)
    if curve.annual_rates[0] > 0:
        pga_gal = _design_pga(curve.levels, curve.annual_rates)
        for name, table in disaggregation.of_pga(around, cells, pga_gal).items():
            parts[name].append({"city": curve.city, "pga_gal": pga_gal, **table})
    parts["contributors"] = [
        {"city": curve.city, "measure": question.measure.name, **columns}
        for question in questions
        for columns in contributors.of_measure(around, question, periods_years)
    ]
    return parts


def _design_pga(levels_gal: Floats, rates: Floats) -> float:
    """The 475-year PGA, or the end of the curve that is nearest to it."""
    pga_gal = float(pga_at(levels_gal, rates, np.array([DESIGN_RETURN_PERIOD_YEARS]))[0])
    is_quiet = rates[0] * DESIGN_RETURN_PERIOD_YEARS < 1
    return float(levels_gal[rates > 0][0 if is_quiet else -1]) if np.isnan(pga_gal) else pga_gal
