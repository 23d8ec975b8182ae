"""Gutenberg-Richter fits, against hmtk and closed forms."""

import numpy as np
import pandas as pd
import pytest
from hazard_models import JAPAN, merged_events, select
from support import shared_file

from quakelife.formats.catalogs.read import read_catalog
from quakelife.sources.recurrence import Sample, bins_for, slope_of
from quakelife.sources.weichert import fit_weichert


def _sample(selection):
    used = selection.events[selection.events["used"]]
    return Sample(used, selection.windows, bins_for(selection.windows, used["magnitude"].max()))


def test_weichert_gives_the_reference_values():
    merged = read_catalog(shared_file("reference/weichert_catalog.csv")).events
    starts = {7.5: 1600, 6.1: 1885, 5.5: 1926}
    windows = [{"min_magnitude": m, "start_year": year} for m, year in starts.items()]
    fit = _sample(select(merged, 1989, JAPAN, windows=windows)).weichert
    assert (fit.b, fit.b_error, fit.annual_rate) == pytest.approx(
        (0.961027, 0.015014, 30.5388), 5e-5
    )


def test_weichert_recovers_exact_counts_from_unequal_periods():
    magnitudes = np.arange(55, 86) / 10
    rates = 10 ** (-0.9 * magnitudes)
    rates *= 30 / rates.sum()
    years = np.select([magnitudes < 6.1, magnitudes < 7.5], [60.0, 100.0], 400.0)
    fit = fit_weichert(magnitudes, rates * years, years)
    assert (fit.b, fit.annual_rate) == pytest.approx((0.9, 30), 1e-9)


def test_with_one_period_the_error_is_akis():
    magnitudes = np.arange(0, 12, 0.001)
    counts = 10**-magnitudes
    fit = fit_weichert(magnitudes, 400 * counts / counts.sum(), np.ones(len(counts)))
    assert fit.b_error == pytest.approx(1 / np.sqrt(400), 1e-4)


def test_least_squares_follows_the_cumulative_rates():
    magnitudes = np.repeat([5.5, 5.6, 5.7], [400, 80, 20])  # 500, 100 and 20 at or above
    merged = merged_events(decimal_year=np.linspace(1900, 1999, 500), magnitude_reported=magnitudes)
    sample = _sample(select(merged, windows=[{"min_magnitude": 5.5, "start_year": 1900}]))
    pd.testing.assert_series_equal(
        sample.observed()["observed_annual_rate"], pd.Series([5, 1, 0.2]), check_names=False
    )
    assert sample.least_squares[1] == pytest.approx(10 * np.log10(5))


def test_too_few_events_take_an_assumed_slope():
    sample = _sample(select(merged_events(decimal_year=[1980.0, 1990], magnitude_reported=[6, 7])))
    slope = slope_of(sample, sample, "weichert")
    assert (slope.b, slope.b_from) == (1, "assumed")
