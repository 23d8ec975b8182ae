"""Read the user's own hazard curves, in place of the catalog and the sources."""

import numpy as np
import pandas as pd

from quakelife.config.files import TableFile
from quakelife.config.hazard import HazardSettings
from quakelife.formats.curves import COLUMNS, curves_from
from quakelife.formats.tables.table import read_user_table
from quakelife.hazard.estimates import estimated, extended, shock_tables
from quakelife.hazard.model_setup import fallbacks_of, sites_of
from quakelife.hazard.summary import return_periods
from quakelife.hazard.tables import curve_tables, measure_tables
from quakelife.measures import PGA, Curve, Measure
from quakelife.steps import Tables
from quakelife.units import Floats


def own_hazard(
    sites: pd.DataFrame,
    file: TableFile,
    settings: HazardSettings,
    ground_vs30: dict[str, float],
    has_every_site: bool,
) -> Tables:
    out, measures = Tables(), settings.measures or []
    table = read_user_table(file.path, COLUMNS, [], file.options())
    given = curves_from(table, sites, np.array(settings.levels_gal), has_every_site)
    by_city: dict[str, list[Curve]] = {city: [] for city in sites["city"]}
    short = []
    for curve in given:
        by_city[curve.city].append(used := curve if curve.measure == PGA else extended(curve))
        if used is not curve:
            short.append(curve)
    _note_estimates(out, short, by_city)
    if absent := [x for x in measures if Measure.named(x) not in {y.measure for y in given}]:
        names = ", ".join(absent)
        out.note(f"hazard.measures asks for {names}, which your curves do not hold.", "warning")
    vs30_m_s, own = sites_of(sites, ground_vs30).of_shocks().vs30_m_s, list(by_city.values())
    periods = return_periods(settings.return_periods_years)
    out.update(curve_tables(list(map(_pga_curve, own, vs30_m_s)), periods, settings.fit_range_gal))
    out.update(
        measure_tables(given, [], periods) | shock_tables(own, vs30_m_s, fallbacks_of(settings))
    )
    _note_ends(out, given, periods)
    for note in table.final_notes(lacking=["unit", "measure", "period_s"]):
        out.note(note)
    return out


def _pga_curve(curves: list[Curve], vs30_m_s: float) -> Curve:
    return next((x for x in curves if x.measure == PGA), None) or estimated(curves, PGA, vs30_m_s)


def _note_ends(out: Tables, curves: list[Curve], periods_years: Floats) -> None:
    for curve in curves:
        known = int((curve.annual_rates > 0).sum())
        if 0 < known < len(curve.levels) and curve.annual_rates[known - 1] * max(periods_years) > 1:
            out.note(
                f"The rate of {curve.measure.name} in {curve.city} falls to 0 between the levels "
                f"{curve.levels[known - 1]:g} and {curve.levels[known]:g}. Return periods over "
                f"{1 / curve.annual_rates[known - 1]:,.0f} years were read off a straight line "
                "between them.",
                city=curve.city,
            )


def _note_estimates(out: Tables, short: list[Curve], by_city: dict[str, list[Curve]]) -> None:
    for curve in short[:1]:
        years = 1 / curve.annual_rates[curve.annual_rates > 0][[0, -1]]
        out.note(
            f"The curve of {curve.measure.name} in {curve.city} spans return periods of only "
            f"{years[0]:,.0f} to {years[1]:,.0f} years. It was extended, bending as hazard curves "
            f"usually do{f', as were {len(short) - 1:,} more' * (len(short) > 1)}.",
            "warning",
        )
    if lacking := [x for x, curves in by_city.items() if all(y.measure != PGA for y in curves)]:
        names = ", ".join(lacking[:3]) + " and others" * (len(lacking) > 3)
        out.note(
            f"No curve of PGA is given for {names}, so the tables of PGA hold an estimate from "
            "the other measures.",
            "warning",
        )
