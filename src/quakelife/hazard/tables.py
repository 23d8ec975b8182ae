"""The tables of the ``hazard`` folder."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from quakelife.frames import stacked
from quakelife.hazard.summary import fit_power_law, pga_at
from quakelife.measures import Curve, duration_bounds_s
from quakelife.units import Floats

# The least measured intensity of each step of JMA's scale.
INTENSITIES = {"5-lower": 4.5, "5-upper": 5.0, "6-lower": 5.5, "6-upper": 6.0}
INTENSITY_YEARS = 30
_LEVELS_A_FACTOR = 4


def curve_tables(
    curves: Sequence[Curve], periods_years: Floats, fit_range_gal: Sequence[float]
) -> dict[str, pd.DataFrame]:
    """The tables ``curves``, ``summary`` and ``fits``, and ``samples`` if the curves have any."""
    tables: dict[str, list[dict[str, Any]]] = defaultdict(list)
    for curve in curves:
        city, levels, columns = {"city": curve.city}, curve.levels, curve.columns()
        rates, pgas = {}, {}
        for suffix, values in columns.items():
            rates[f"annual_rate{suffix}"] = values
            pgas[f"pga_gal{suffix}"] = pga_at(levels, values, periods_years)
        tables["curves"].append({**city, "pga_gal": levels, **rates})
        tables["summary"].append({**city, "return_period_years": periods_years, **pgas})
        tables["fits"].append({**city, **fit_power_law(levels, curve.annual_rates, fit_range_gal)})
        if curve.samples is not None:
            sample = np.arange(len(curve.samples), dtype=np.int32)[:, None]
            draws = {"sample": sample, "pga_gal": levels, "annual_rate": curve.samples}
            tables["samples"].append({**city, **draws})
    return {name: stacked(parts) for name, parts in tables.items()}


def measure_tables(
    listed: Sequence[Curve], others: Sequence[Curve], periods_years: Floats
) -> dict[str, pd.DataFrame]:
    """``measures`` of the listed curves, and from all the curves ``spectra`` and ``intensity``."""
    tables: dict[str, list[dict[str, Any]]] = defaultdict(list)
    for curve in listed:
        row = {"city": curve.city, "measure": curve.measure.name, "level": curve.levels}
        tables["measures"].append(
            row | {"unit": curve.measure.unit, "annual_rate": curve.annual_rates}
        )
    distinct = {(curve.city, curve.measure): curve for curve in (*listed, *others)}
    for curve in sorted(distinct.values(), key=lambda curve: curve.measure.periods_s):
        if len(periods_s := curve.measure.periods_s) == 1:
            row = {"city": curve.city, "return_period_years": periods_years, "period_s": periods_s}
            sa_gal = pga_at(curve.levels, curve.annual_rates, periods_years)
            tables["spectra"].append(row | {"sa_gal": sa_gal})
        elif curve.measure.kind == "jma":
            tables["intensity"].append(_intensities(curve))
    frames = {name: stacked(parts) for name, parts in tables.items()}
    if "spectra" in frames:
        order = ["city", "return_period_years", "period_s"]
        cities = frames["spectra"][["city"]].drop_duplicates()
        frames["spectra"] = cities.merge(frames["spectra"].sort_values(order))
    return frames


def _intensities(curve: Curve) -> dict[str, Any]:
    """The chance of each step or more. It is NaN beyond the ends of a curve."""
    ln_rates = np.log(np.maximum(curve.annual_rates, 1e-300))
    rates = np.exp(np.interp(list(INTENSITIES.values()), curve.levels, ln_rates, np.nan, np.nan))
    return {
        "city": curve.city,
        "intensity": list(INTENSITIES),
        "level": list(INTENSITIES.values()),
        "years": INTENSITY_YEARS,
        "probability": (-np.expm1(-INTENSITY_YEARS * rates)).round(15),
    }


def shock_parts(
    curves: Sequence[tuple[Curve, str]],
) -> tuple[list[dict[str, Any]], list[dict[str, Any]]]:
    """Parts of ``shocks`` and of ``shock_samples``, from curves and what they were estimated from.

    The rates of a band have shape (durations, levels).
    """
    sampled = (curve for curve, _ in curves if curve.samples is not None)
    return [_shock_rows(curve, basis) for curve, basis in curves], list(map(_factor_rows, sampled))


def _shock_rows(curve: Curve, estimated_from: str) -> dict[str, Any]:
    edges_s = duration_bounds_s(curve.measure)[:, None]
    return {
        "city": curve.city,
        "measure": curve.measure.name,
        "duration_low_s": edges_s[:-1],
        "duration_high_s": edges_s[1:],
        "level_gal": curve.measure.amplitude(curve.levels),
        "annual_rate": curve.annual_rates,
        "estimated_from": estimated_from,
    }


def _factor_rows(curve: Curve) -> dict[str, Any]:
    """Each sample's rate over the best estimate, at a few levels."""
    assert curve.samples is not None
    picks = np.union1d(np.arange(0, len(curve.levels), _LEVELS_A_FACTOR), [len(curve.levels) - 1])
    rates, samples = np.atleast_2d(curve.annual_rates).sum(axis=0)[picks], curve.samples[:, picks]
    factors = np.divide(samples, rates, out=np.ones_like(samples), where=rates > 0)
    return {
        "city": curve.city,
        "measure": curve.measure.name,
        "sample": np.arange(len(samples), dtype=np.int32)[:, None],
        "level_gal": curve.measure.amplitude(curve.levels[picks]),
        "factor": factors.astype(np.float32),
    }
