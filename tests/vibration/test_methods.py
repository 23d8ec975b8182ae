"""The mapping from a structure and its motions, and the simulation that checks each method."""

import re
from dataclasses import replace

import numpy as np
import pytest
from scipy import integrate
from support import ROOT
from vibration.direct import bilinear_paths, rises, white_noise

from quakelife.damage.transitions import typical_pga_gal
from quakelife.motions.synthetic import GroundModel, synthesize
from quakelife.structure.files import read_structure
from quakelife.structure.oscillator import Oscillator
from quakelife.vibration import OutOfRangeError, minai
from quakelife.vibration.idealised import Idealised
from quakelife.vibration.methods import METHODS, Case
from quakelife.vibration.shaking import RandomShaking
from quakelife.vibration.simulation import respond

PIER = Idealised(10.0, 0.04, 0.05, 0.03, 0.18)
GROUND = GroundModel(0.5, 0.4, 20.0)
EDGES_M_S2 = np.geomspace(0.48, 42, 49)
PGA_M_S2 = typical_pga_gal(EDGES_M_S2)
FINE_M_S2 = np.geomspace(3, 22, 68)


@pytest.fixture(scope="module")
def shaking():
    return RandomShaking(synthesize(GROUND, 512, 0.01, np.random.default_rng(1)), 0.01)


@pytest.fixture(scope="module")
def case(shaking):
    return Case(PIER, shaking, EDGES_M_S2, 512, 2.0, 0, 0.1, 0.4, 1)


def median_ratio(found, pga_m_s2=PGA_M_S2):
    """The PGA at which half fail: the closed form's over the simulated."""
    closed, simulated = (
        np.interp(0.5, curve, np.log(pga_m_s2))
        for curve in (found.probability, np.maximum.accumulate(found.failed.mean(axis=0)))
    )
    return np.exp(closed - simulated)


def test_a_cracked_pier_keeps_its_yield_point_and_its_dashpot():
    pier = Oscillator(400, 0.04, 1600, 0.24, 2000, 500, 0.005, 800, damping_ratio=0.02)
    found = Idealised.of(pier)
    assert list(vars(found).values()) == pytest.approx([10, 0.04, 0.05, 0.04, 0.24])
    assert (found.ultimate_ductility, found.plastic_displacement_m) == pytest.approx((6, 0.2))


def test_the_motions_give_back_the_model_that_made_them(shaking):
    # Smoothing over a second lengthens the envelope a little, and the envelope widens the peak.
    times = np.linspace(0, 20, 2001)
    power = GROUND.envelope(times) ** 2
    assert shaking.duration_s == pytest.approx(power.sum() ** 2 / (power @ power) * 0.01, 0.03)
    assert shaking.ground == pytest.approx((4 * np.pi, 0.4), rel=0.05)
    assert integrate.trapezoid(shaking.envelope(times) ** 2, times) == pytest.approx(
        shaking.duration_s, rel=0.001
    )


@pytest.mark.parametrize("frequency", [3.0, 12.0, 20.0])
def test_the_spectrum_gives_the_response_of_an_elastic_oscillator(shaking, frequency):
    # ∫x²dt is πSa·T/(2hω³) exactly at 5% damping. The time step and the grid of ω leave 1% each.
    ground = np.pad(shaking.motions, ((0, 0), (0, 1500))) / frequency**2
    paths, _ = bilinear_paths(ground, 0.01 * frequency, 0.05, 1.0)
    variance = np.pi * shaking.spectral_density(frequency) / (0.1 * frequency**3)
    assert variance * shaking.duration_s == pytest.approx((paths**2).sum(1).mean() * 0.01, 0.02)


def test_white_noise_has_its_own_density_and_duration():
    noise = RandomShaking(white_noise(0.3, 0.01, 3000, 200, 2), 0.01)
    assert noise.spectral_density(np.array([3, 10, 40])) == pytest.approx(0.3 / (2 * np.pi), 0.1)
    assert noise.duration_s == pytest.approx(30, rel=0.01)


def test_the_silence_around_a_record_does_not_lengthen_the_shaking(shaking):
    record = shaking.motions[0]
    alone = RandomShaking.of_records([record], 0.01)
    padded = RandomShaking.of_records([np.pad(record, (0, 900)), np.pad(record, (6000, 0))], 0.01)
    assert padded.duration_s == pytest.approx(alone.duration_s, rel=0.001)
    assert np.ptp(padded.span_s) == pytest.approx(np.ptp(alone.span_s), abs=0.5)
    assert padded.intensity_s.mean == pytest.approx(alone.intensity_s.mean)


@pytest.mark.parametrize(("hardening", "exponent"), [(0.0, 2.0), (0.05, 1.3), (1.0, 4.0)])
def test_the_kernel_counts_what_the_whole_paths_show(shaking, hardening, exponent):
    pier = replace(PIER, hardening_ratio=hardening)
    found = respond([pier] * 20, shaking, np.array([3.0, 25.0]), exponent)
    paths, slipped = bilinear_paths(shaking.motions[:20] * 25 / 3, 0.1, 0.04, hardening)
    used = minai.Fatigue(6, exponent).damage_along(paths) + np.abs(paths / 6) ** exponent
    assert found.crossings[:, 1].sum() > 10
    assert found.crossings[:, 1] == pytest.approx(rises(paths, 6).sum(axis=1))
    assert found.fatigue[:, 1] == pytest.approx(used.max(axis=1))
    assert found.slip[:, 1] == pytest.approx(slipped / 6)


def test_a_time_step_too_long_for_the_structure_is_refused(shaking):
    with pytest.raises(OutOfRangeError, match=r"damage\.time_step_s is 3"):
        respond([replace(PIER, frequency_rad_s=300)], shaking, PGA_M_S2)


def test_minai_meets_the_simulation_of_a_linear_pier(case):
    # Nothing is linearised, so this checks the units of the mapping. Eq. 84 uses the mean damage,
    # which lies above the median, and the grid of PGA has steps of 10%.
    linear = replace(case, structure=replace(PIER, hardening_ratio=1.0))
    assert median_ratio(METHODS["minai"](linear)) == pytest.approx(1, abs=0.07)


@pytest.mark.parametrize("allowed", [0, 3])
def test_goto_kameda_meets_the_simulation_of_its_elastic_pier(case, allowed):
    # A stationary burst stands for the envelope. Its error is as large as that of 512 motions.
    found = METHODS["goto_kameda"](replace(case, allowed_crossings=allowed))
    assert median_ratio(found) == pytest.approx(1, abs=0.05)
    assert ("more than 3 times" in found.criterion) == bool(allowed)


@pytest.fixture(scope="module")
def wall_pier(case):
    motions = synthesize(GroundModel(0.4, 0.6, 25.0), 512, 0.01, np.random.default_rng(2))
    pier = Idealised.of(read_structure(ROOT / "data" / "structures" / "wall_pier.yaml")[0])
    return replace(case, structure=pier, shaking=RandomShaking(motions, 0.01), edges_m_s2=FINE_M_S2)


@pytest.mark.parametrize("method", METHODS)
def test_each_method_has_the_bias_that_the_manual_states(wall_pier, method):
    # With other motions and a grid in steps of 3%. They differ by the sampling errors of two
    # medians of 512.
    manual = (ROOT / "docs" / "vibration.md").read_text("utf-8")
    stated = float(re.search(rf"^\| `{method}` \| (\d\.\d+) \|", manual, re.M)[1])
    found = median_ratio(METHODS[method](wall_pier), wall_pier.pga_m_s2)
    assert found == pytest.approx(stated, rel=0.05)


@pytest.mark.parametrize("method", METHODS)
def test_failure_is_a_probability_that_never_falls_as_the_shaking_grows(case, method):
    probability = METHODS[method](case).probability
    assert 0 <= probability[0] < 1e-6
    assert 0.5 < probability[-1] <= 1
    assert (np.diff(probability) > -1e-9).all()
