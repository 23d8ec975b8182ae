"""Read the user's own hazard curves, in place of the catalog and the sources."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pandas as pd

from quakelife.config.files import TableFile
from quakelife.config.hazard import HazardSettings
from quakelife.errors import InputError
from quakelife.formats.curves import COLUMNS, curves_from
from quakelife.formats.tables.table import read_user_table
from quakelife.frames import stacked
from quakelife.hazard.estimates import between_periods, estimated, estimated_shocks, extended
from quakelife.hazard.model_setup import fallbacks_of, sites_of
from quakelife.hazard.summary import return_periods
from quakelife.hazard.tables import curve_tables, measure_tables, shock_parts
from quakelife.measures import BANDS, PGA, Curve, Measure
from quakelife.messages import Message, sentences
from quakelife.steps import Tables
from quakelife.units import Floats


def own_hazard(
    sites: pd.DataFrame,
    file: TableFile,
    settings: HazardSettings,
    ground_vs30: dict[str, float],
    has_every_site: bool,
    shock_measures: Sequence[Sequence[Measure]] | None = None,
) -> Tables:
    """``shock_measures`` are those of each site's shocks, other than PGA. None is every band."""
    out, measures = Tables(), settings.measures or []
    table = read_user_table(file.path, COLUMNS, [], file.options())
    stated = settings.curves.measure if settings.curves else None
    given = curves_from(table, sites, np.array(settings.levels_gal), has_every_site, stated)
    needs = [BANDS] * len(sites) if shock_measures is None else shock_measures
    as_given: dict[str, list[Curve]] = {city: [] for city in sites["city"]}
    for curve in given:
        as_given[curve.city].append(curve)
    by_city, short = _extended_for_estimates(as_given, needs)
    _note_estimates(out, short, by_city)
    if absent := [x for x in measures if Measure.named(x) not in {y.measure for y in given}]:
        out.note(Message("hazard.measures_absent", measures=absent), "warning")
    vs30_m_s = sites_of(sites, ground_vs30).of_shocks().vs30_m_s
    periods = return_periods(settings.return_periods_years)
    pga_curves = list(map(_pga_curve, by_city.values(), vs30_m_s))
    out.update(curve_tables(pga_curves, periods, settings.fit_range_gal))
    out.update(measure_tables(given, [], periods))
    shocks, fallbacks = [], fallbacks_of(settings)
    for site, (city, curves) in enumerate(by_city.items()):
        for measure in needs[site]:
            if measure.is_band:
                shocks.append(estimated_shocks(curves, measure, vs30_m_s[site], fallbacks))
            else:
                shocks.append(_given_shocks(as_given[city], measure))
    if shocks:
        out["shocks"] = stacked(shock_parts(shocks)[0])
    _note_interpolation(out, shocks)
    _note_ends(out, given, periods)
    for note in table.final_notes(lacking=["unit", "measure", "period_s"]):
        out.note(note)
    return out


def _extended_for_estimates(
    as_given: dict[str, list[Curve]], needs: Sequence[Sequence[Measure]]
) -> tuple[dict[str, list[Curve]], list[Curve]]:
    """Each site's curves as bands and PGA are estimated from them, and those that stopped short."""
    by_city: dict[str, list[Curve]] = {}
    short = []
    for (city, curves), measures in zip(as_given.items(), needs, strict=True):
        by_city[city] = curves
        if any(x.is_band for x in measures) or all(x.measure != PGA for x in curves):
            by_city[city] = [x if x.measure == PGA else extended(x) for x in curves]
            short += [x for x, used in zip(curves, by_city[city], strict=True) if used is not x]
    return by_city, short


def _pga_curve(curves: list[Curve], vs30_m_s: float) -> Curve:
    return next((x for x in curves if x.measure == PGA), None) or estimated(curves, PGA, vs30_m_s)


def _given_shocks(curves: list[Curve], measure: Measure) -> tuple[Curve, str]:
    """A site's own curve of a measure, or one between two of its periods, and then their names."""
    for curve in curves:
        if curve.measure == measure:
            return replace(curve, measure=measure), ""
    spectra = [curve for curve in curves if len(curve.measure.periods_s) == 1]
    spectra.sort(key=lambda curve: curve.measure.periods_s)
    for shorter, longer in pairwise(spectra):
        if shorter.measure.periods_s < measure.periods_s < longer.measure.periods_s:
            basis = f"{shorter.measure.name}, {longer.measure.name}"
            return between_periods(shorter, longer, measure), basis
    either_side = ", or at a period on each side of it" if measure.periods_s else ""
    raise InputError(
        f"{curves[0].city} needs shocks in {measure.name}, and hazard.curves gives it only "
        f"{', '.join(curve.measure.name for curve in curves)}. Add its curve in {measure.name}"
        f"{either_side}, or give the fragility in a measure that it has."
    )


def _note_interpolation(out: Tables, shocks: list[tuple[Curve, str]]) -> None:
    pairs = [(curve.measure, basis) for curve, basis in shocks if basis]
    for measure, basis in dict.fromkeys(pairs):
        if not measure.is_band:
            out.note(Message("hazard.shocks_interpolated", measure=measure.name, measures=basis))


def _note_ends(out: Tables, curves: list[Curve], periods_years: Floats) -> None:
    for curve in curves:
        known = int((curve.annual_rates > 0).sum())
        if 0 < known < len(curve.levels) and curve.annual_rates[known - 1] * max(periods_years) > 1:
            falls = Message(
                "hazard.rate_falls_to_zero",
                measure=curve.measure.name,
                city=curve.city,
                low=curve.levels[known - 1],
                high=curve.levels[known],
                years=1 / curve.annual_rates[known - 1],
            )
            out.note(falls, city=curve.city)


def _note_estimates(out: Tables, short: list[Curve], by_city: dict[str, list[Curve]]) -> None:
    for curve in short[:1]:
        low, high = 1 / curve.annual_rates[curve.annual_rates > 0][[0, -1]]
        span = Message(
            "hazard.short_curve", measure=curve.measure.name, site=curve.city, low=low, high=high
        )
        more = len(short) - 1
        done = (
            Message("hazard.extended_with_more", count=more) if more else Message("hazard.extended")
        )
        out.note(sentences(span, done), "warning")
    if lacking := [x for x, curves in by_city.items() if all(y.measure != PGA for y in curves)]:
        names = Message("hazard.and_others", sites=lacking[:3]) if lacking[3:] else lacking
        out.note(Message("hazard.pga_estimated", sites=names), "warning")
