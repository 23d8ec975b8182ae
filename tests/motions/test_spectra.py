"""Measuring waveforms, making them to order, and the variety of those that the simulation uses."""

import numpy as np
import pytest
from hazard_models import CITIES, shaking, shipped_model, sites_at
from scipy import signal

from quakelife.damage.motion_suite import MotionSuite
from quakelife.hazard.curves import Calculation
from quakelife.hazard.draws import draw_earthquakes
from quakelife.measures import SPECTRUM_PERIODS_S, Measure, duration_class
from quakelife.motions.matched import matched_motions
from quakelife.motions.spectra import response_spectra, significant_duration_s
from quakelife.motions.varied import usual_level, varied_motions

BAND, STEP_S = Measure.named("avg_sa_0.5_1.5"), 0.01
# From 0.24 to 3.1 s, where piers respond.
FELT = slice(6, 21)


def _ln_spectra(motions):
    return np.log([response_spectra(x[None], STEP_S, SPECTRUM_PERIODS_S)[0] for x in motions])


@pytest.mark.parametrize("period_s", [0.08, 0.5, 4.5])
def test_a_spectrum_is_the_peak_of_scipys_oscillator(period_s):
    motions, frequency = np.random.default_rng(1).normal(0, 100, (33, 1500)), 2 * np.pi / period_s
    system = signal.lti([frequency**2], [1, 0.1 * frequency, frequency**2])
    peak = np.abs(signal.lsim(system, motions[-1], STEP_S * np.arange(1500))[1]).max()
    ours = response_spectra(motions, STEP_S, np.array([1.0, period_s]))
    assert ours[-1, 1] == pytest.approx(peak, rel=1e-4)


def test_steady_shaking_spends_70_percent_of_its_time_between_5_and_75_percent():
    burst = np.pad(np.sin(np.arange(2000)), 700)
    assert significant_duration_s(burst, STEP_S) == pytest.approx(14, abs=0.03)


@pytest.mark.parametrize("duration_s", [3, 40])
def test_a_motion_has_the_spectrum_and_the_duration_that_were_ordered(duration_s):
    ln_spectrum = np.log(800 / (1 + (SPECTRUM_PERIODS_S / 0.6) ** 2) ** 0.7)
    spectra, durations_s = np.tile(ln_spectrum, (32, 1)), np.full(32, duration_s)
    motions = matched_motions(spectra, durations_s, STEP_S, np.random.default_rng(2))
    misfit = (_ln_spectra(motions) - ln_spectrum)[:, FELT]
    assert np.abs(misfit.mean(axis=0)).max() < 0.08
    assert misfit.std() < 0.15
    lasted_s = np.median([significant_duration_s(motion, STEP_S) for motion in motions])
    assert lasted_s == pytest.approx(duration_s, rel=0.12)


def test_the_varied_motions_have_the_spectra_that_the_laws_give_damaging_shocks():
    random = np.random.default_rng(3)
    sites = sites_at(CITIES["latitude"][1:7:5], CITIES["longitude"][1:7:5])  # Sendai and Osaka
    drawn = [
        draw_earthquakes(site, BAND, 20, 1200, random)
        for site in Calculation(shipped_model()[1].groups, shaking(), sites).each_site()
    ]
    damaging = [np.flatnonzero((x.annual_rate < 0.01) & (x.annual_rate > 2e-4))[::2] for x in drawn]
    made = [
        motion
        for each, some in zip(drawn, damaging, strict=True)
        for motion in matched_motions(
            each.ln_spectra_gal[some], each.duration_s[some], STEP_S, random
        )
    ]
    motions = MotionSuite.of(varied_motions(BAND, 0.4, 256, STEP_S, random), STEP_S, BAND)
    ours, theirs = (
        _ln_spectra(np.split(bank.samples, bank.offsets[1:-1]))[:, FELT]
        for bank in (motions.bank, MotionSuite.of(made, STEP_S, BAND).bank)
    )
    np.testing.assert_allclose(ours.mean(axis=0), theirs.mean(axis=0), atol=0.15)
    np.testing.assert_allclose(ours.std(axis=0), theirs.std(axis=0), atol=0.1)
    assert np.bincount(duration_class(motions.durations_s)).min() > 48
    assert usual_level(BAND) * np.median(motions.peaks) == pytest.approx(1, abs=0.15)


def test_records_are_sorted_by_duration_and_an_empty_class_borrows_the_nearest():
    random = np.random.default_rng(4)
    records = [np.pad(random.normal(0, 50, steps), 300) for steps in (500, 6000, 400)]
    motions = MotionSuite.of(records, STEP_S, BAND)
    assert [motions.members(each).tolist() for each in range(4)] == [[0, 2], [0, 2], [1], [1]]
    chosen = motions.in_classes(np.array([0, 3, 0, 0, 0]), random)
    assert np.bincount(chosen).tolist() == [2, 1, 2]
    scaled = motions.bank.samples[: motions.bank.offsets[1]]
    spectrum = response_spectra(scaled[None], STEP_S, np.array(BAND.periods_s))
    assert np.log(spectrum).mean() == pytest.approx(0, abs=1e-5)
