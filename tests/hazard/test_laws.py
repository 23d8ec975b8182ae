"""Ground-motion laws against OpenQuake 3.26.2, whose tables are here in part, and users' laws."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hazard_models import design_pga_gal, shaking, sites_at, true_sources
from scipy.special import ndtr
from support import ROOT, shared_file

from quakelife.errors import InputError
from quakelife.hazard.laws import (
    Scenario,
    abrahamson_2016,
    boore_2014,
    durations,
    morikawa_fujiwara_2013,
    zhao_2006,
)
from quakelife.hazard.laws import morikawa_fujiwara_2013_nied as nied
from quakelife.hazard.laws import morikawa_fujiwara_2013_nonlinear as nonlinear
from quakelife.hazard.laws.components import to_one_direction
from quakelife.hazard.laws.hattori_1977 import Hattori
from quakelife.units import GAL_PER_G

HERE = Path(__file__).parent
PGA_LAWS = [zhao_2006, morikawa_fujiwara_2013]
TABULATED = [*PGA_LAWS, boore_2014, abrahamson_2016]
LAWS = [*TABULATED, nied, nonlinear]


def name_of(law):
    return law.__name__.rpartition(".")[2]


def scenario_of(row):
    gsim = row["gsim"]
    has_front = gsim.endswith("NENIED")
    return Scenario(
        "slab" if "Slab" in gsim else "interface" if "Inter" in gsim else "crustal",
        np.array(row["mag"]),
        np.array(row.get("rrup", row.get("rjb"))),
        row.get("hypo_depth", 10),
        row.get("rake", 0),
        row["vs30"],
        row["lat"] if has_front else None,
        row["lon"] if has_front else None,
        row.get("z1pt4"),
    )


def as_openquake(law, row):
    """The median, sigma and tau of a row, in the units of OpenQuake's tables."""
    scenario, measure = scenario_of(row), row["measure"]
    ordinate = float(measure[3:-1]) if measure.startswith("SA") else measure.lower()
    mean, sigma = (nied if "NIED" in row["gsim"] else law).predict(scenario, ordinate)
    median = {"jma": mean, "pgv": np.exp(mean)}.get(ordinate, np.exp(mean) / GAL_PER_G)
    return [median, sigma, *([law.between_event_sigma(scenario, ordinate)] if "tau" in row else [])]


@pytest.mark.parametrize("whole", [False, True])
@pytest.mark.parametrize("law", TABULATED, ids=name_of)
def test_spectra_match_openquake(law, whole):
    name = f"{name_of(law)}.csv"
    path = shared_file(f"reference/spectra_{name}") if whole else HERE / f"openquake_{name}"
    table = pd.read_csv(path)
    ours = [as_openquake(law, row) for row in table.to_dict("records")]
    np.testing.assert_allclose(ours, table.filter(["median", "sigma", "tau"]), rtol=1e-5)


@pytest.mark.parametrize("law", PGA_LAWS, ids=name_of)
def test_the_functions_for_pga_match_openquake(law):
    table = pd.read_csv(shared_file(f"reference/gmpe_{name_of(law)}.csv"))
    for _, rows in table.groupby(list(table.filter(["gsim", "hypo_depth", "rake"]))):
        magnitudes, distances_km = rows[["mag", "rrup"]].to_numpy().T
        scenario = replace(
            scenario_of(rows.iloc[0]), magnitude=magnitudes, distance_km=distances_km
        )
        site = law.ln_site_factor(*rows.filter(["vs30", "z1pt4"]).to_numpy().T)
        median_g = np.exp(law.ln_median_gal(scenario) + site) / GAL_PER_G
        np.testing.assert_allclose(median_g, rows["median_pga_g"], rtol=1e-3)
        np.testing.assert_allclose(law.sigma_ln(scenario), rows["sigma_ln"], rtol=1e-3)


@pytest.mark.parametrize("law", PGA_LAWS, ids=name_of)
def test_the_functions_for_pga_agree_with_the_spectral_law(law):
    for kind in law.DISTANCES:
        scenario = Scenario(kind, np.array([[5.0], [8.5]]), np.array([30.0, 300]), 40, 90, 250)
        mean, sigma = law.predict(scenario, "pga")
        assert law.ln_median_gal(scenario) + law.ln_site_factor(250) == pytest.approx(mean)
        assert law.sigma_ln(scenario) == sigma


@pytest.mark.parametrize("law", LAWS, ids=name_of)
def test_a_law_is_sensible_from_m4_to_m9_5_and_0_to_1000_km(law):
    magnitudes = np.linspace(4, 9.5, 12)[:, None]
    distances_km = np.array([0, 1, 10, 30, 100, 300, 1000])
    assert (np.diff(law.PERIODS_S) > 0).all()
    for kind in law.DISTANCES:
        for ordinate in (*law.PEAKS, *law.PERIODS_S):
            mean, sigma = law.predict(Scenario(kind, magnitudes, distances_km, 30), ordinate)
            assert mean.shape == (12, 7)
            assert -20 < mean.min() < mean.max() < np.log(15 * GAL_PER_G)
            assert (np.diff(mean, axis=1) <= 0).all()
            assert 0.29 < np.min(sigma) <= np.max(sigma) < 1.05


@pytest.mark.parametrize("law", LAWS, ids=name_of)
def test_a_law_says_whether_its_site_term_is_additive(law):
    magnitudes, distances_km = np.array([5.0, 8])[:, None, None], np.array([[20.0], [200]])
    sites = np.array([180.0, 400, 900]), np.array([33.0, 38, 43]), np.array([131.0, 141, 141])
    for kind in law.DISTANCES:
        scenario = Scenario(kind, magnitudes, distances_km, 70, 0, *sites)
        mean, sigma = np.broadcast_arrays(*law.predict(scenario, 0.3))
        is_additive = np.ptp(mean - mean[..., :1], axis=(0, 1)).max() < 1e-12
        assert (is_additive and not np.ptp(sigma, axis=2).any()) == law.IS_SITE_ADDITIVE


def test_a_law_refuses_what_it_does_not_cover():
    slab = Scenario("slab", np.array(7.0), np.array(90.0), 60)
    with pytest.raises(ValueError, match="boore_2014 does not cover slab"):
        boore_2014.predict(slab, "pga")
    with pytest.raises(ValueError, match="zhao_2006 has no 'pgv'"):
        zhao_2006.predict(slab, "pgv")


def front_term(latitude, longitude, depth_km=130, kind="slab"):
    """What the volcanic fronts add to log10 PGA."""
    nowhere = Scenario(kind, np.array(7.0), np.array(450.0), depth_km)
    placed = replace(nowhere, latitude=latitude, longitude=longitude)
    return (nied.predict(placed, "pga")[0] - nied.predict(nowhere, "pga")[0]) / np.log(10)


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        pytest.param((41.95, 143.24), 0.000076 * 75 * 100, id="Erimo"),
        pytest.param((41.95, 143.24, 430), 0.000076 * 75 * 170, id="Erimo, deep"),
        pytest.param((41.95, 143.24, 40, "interface"), 0.000076 * 75 * 10, id="Erimo, interface"),
        pytest.param((41.95, 143.24, 40, "crustal"), 0, id="Erimo, crustal"),
        pytest.param((41.95, 143.24, 20), 0, id="Erimo, shallow"),
        pytest.param((31.58, 131.9), 0.000063 * 75 * 100, id="off Miyazaki"),
        pytest.param((25.0, 123.0), -0.000063 * 55.2 * 100, id="north of Yonaguni"),
        pytest.param((33.59, 130.40, 59), 0, id="Fukuoka, shallow"),
        pytest.param((33.59, 130.40, 70, "interface"), 0, id="Fukuoka, interface"),
        pytest.param((34.98, 138.38), 0, id="Shizuoka"),
        pytest.param((37.57, 126.98), 0, id="Seoul"),
        pytest.param((47.6, -122.3), 0, id="Seattle"),
        pytest.param((-36.0, -41.0), 0, id="antipodes"),
    ],
)
def test_the_site_chooses_the_volcanic_front(arguments, expected):
    assert front_term(*arguments) == pytest.approx(expected, rel=0.002, abs=1e-12)


def test_the_front_term_has_no_jump_from_place_to_place():
    northward = front_term(np.arange(19, 51, 0.04)[:, None], np.arange(116.0, 157))
    eastward = front_term(np.arange(19.0, 51), np.arange(116, 157, 0.04)[:, None])
    assert np.abs(np.diff(northward, axis=0)).max() < 0.2
    assert np.abs(np.diff(eastward, axis=0)).max() < 0.2


def test_durations_match_pygmm():
    """The table is from pygmm 0.8.0."""
    scores = np.array([-1.0, 0, 1])
    for kind, *inputs, low, median, high in pd.read_csv(HERE / "pygmm_durations.csv").to_numpy():
        magnitude, distance_km, vs30_m_s, rake_deg = inputs
        scenario = Scenario(
            kind, np.array(magnitude), np.array(distance_km), 20, rake_deg, vs30_m_s
        )
        expected_s = np.array([low, median, high])
        assert durations.duration_s(scenario, scores) == pytest.approx(expected_s, rel=1e-5)
        assert durations.share_below(scenario, expected_s) == pytest.approx(ndtr(scores), rel=1e-5)


@pytest.mark.parametrize("kind", ["crustal", "interface", "slab"])
def test_durations_are_sensible_from_m4_to_m9_5_and_0_to_1000_km(kind):
    scenario = Scenario(kind, np.linspace(4, 9.5, 12)[:, None], np.linspace(0, 1000, 11), 20)
    least, low, median, high = durations.duration_s(scenario, np.array([[[-40, -1, 0, 1.0]]]).T)
    assert (least >= 0).all()
    assert 1 < median.min() < median.max() < 100
    assert 1.5 < (high / low).min() < (high / low).max() < 7
    shares = durations.share_below(scenario, np.array([0, 10, 100, np.inf]))
    assert shares.shape == (12, 11, 4)
    assert (np.diff(shares) >= 0).all()
    assert shares[..., 0].max() < 1e-6
    assert (shares[..., -1] == 1).all()


@pytest.mark.parametrize(
    ("component", "period_s", "ratio", "sigma"),
    [
        ("geometric_mean", 1, 1, 0.225),
        ("rotd50", 0, 1.009, 0.166),
        ("rotd100", 0, 1.009 * 1.192, 0.166),
        ("rotd100", 1, 1.0317 * 1.241, 0.225),
        ("rotd100", 20, 1.077 * 1.294, 0.290),
    ],
)
def test_one_direction_is_weaker_by_the_published_ratios(component, period_s, ratio, sigma):
    assert to_one_direction(component, period_s) == pytest.approx((-np.log(ratio), sigma), abs=1e-4)


def test_the_papers_law_gives_105_gal_for_m7_at_50_km():
    assert Hattori(18.4, 0.302, 0.8).magnitude_needed(105, 50) == pytest.approx(7, abs=0.01)


def test_the_law_in_the_manual_works(tmp_path):
    manual = (ROOT / "docs" / "own-hazard.md").read_text("utf-8")
    (path := tmp_path / "stronger.py").write_text(
        re.search(r"```python\n(.*?)```", manual, re.S)[1]
    )
    work = [true_sources()], sites_at(35, 135)
    stronger = design_pga_gal(*work, model="stronger", own_laws=[path])
    assert stronger == pytest.approx(1.2 * design_pga_gal(*work, model="zhao_2006"), 0.005)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x = 1", "mine.py: AttributeError: .*ln_median_gal"),
        ("\ndef ln_median_gal(s): return s.size", "mine.py, line 2: AttributeError"),
        ("def (", "mine.py: SyntaxError"),
        ("ln_median_gal = ln_site_factor = sigma_ln = lambda s: -1", "negative sigma"),
    ],
)
def test_a_faulty_law_is_named(tmp_path, text, message):
    (path := tmp_path / "mine.py").write_text(text)
    with pytest.raises(InputError, match=message):
        shaking(model="mine", own_laws=[path])


@pytest.mark.parametrize("ordinate", ["pga", "pgv", "jma", 0.3, 1.0])
def test_soil_yields_only_where_it_is_soft_and_the_shaking_strong(ordinate):
    def lowered(distance_km, vs30_m_s):
        earthquake = Scenario("crustal", np.array(7.0), np.array(distance_km), 10, 0, vs30_m_s)
        return nied.predict(earthquake, ordinate)[0] - nonlinear.predict(earthquake, ordinate)[0]

    assert lowered(5.0, 400) == lowered(5.0, 760) == lowered(150.0, 150) == 0
    assert lowered(5.0, 150) > lowered(5.0, 250) > lowered(30.0, 250) > 0


def test_the_soil_yields_as_boores_does_from_one_strong_shaking_to_another():
    """Each law is put where its own rock has the same two PGAs."""
    distances_km = np.geomspace(3, 200, 400)

    def predicted(law, vs30_m_s, ordinate):
        earthquake = Scenario("crustal", np.array(7.0), distances_km, 10, 0, vs30_m_s)
        return law.predict(earthquake, ordinate)[0]

    def loss_of_amplification(law):
        one_direction = to_one_direction("larger", 0)[0] if law is nonlinear else 0
        ln_rock_gal = predicted(law, 760, "pga") + one_direction
        ln_amplified = predicted(law, 180, 0.3) - predicted(law, 400, 0.3)
        return np.diff(np.interp(-np.log([100, 300]), -ln_rock_gal, ln_amplified)).item()

    assert loss_of_amplification(boore_2014) < -0.1
    assert loss_of_amplification(nonlinear) == pytest.approx(
        loss_of_amplification(boore_2014), abs=0.002
    )


def test_a_blank_basin_is_as_deep_as_the_manual_says():
    manual = (ROOT / "docs" / "hazard.md").read_text("utf-8")
    stated_m = float(re.search(r"A blank is like\s(\d+) m", manual)[1])
    blank = Scenario("crustal", np.array([7.0]), np.array([30.0]), np.array([10.0]))
    for ordinate in ("pga", "pgv", 1.0, 2.0):
        expected = morikawa_fujiwara_2013.predict(replace(blank, basin_depth_m=stated_m), ordinate)
        assert morikawa_fujiwara_2013.predict(blank, ordinate)[0] == pytest.approx(expected[0])
