"""Spectra, PGV, intensity and shock classes, against direct sums and direct draws."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hazard_models import BOX, CLASSIC_LAWS, shaking, sites_at, true_sources
from scipy.stats import truncnorm

from quakelife.config.load import load_config
from quakelife.errors import InputError
from quakelife.hazard.cities import city_hazard
from quakelife.hazard.curve_request import CurveRequest
from quakelife.hazard.curves import Calculation
from quakelife.hazard.draws import draw_earthquakes
from quakelife.hazard.laws import Scenario, zhao_2006
from quakelife.hazard.prediction import moments
from quakelife.hazard.rectangle_distances import rupture_distances_km
from quakelife.hazard.summary import pga_at
from quakelife.measures import BANDS, PGA, Measure, band_for, correlation, duration_class
from quakelife.sources.model import Component, SourceGroup

LEVELS_GAL = np.geomspace(10, 4000, 27)
BAND = Measure.named("avg_sa_0.5_1.5")
SITE = (38.26, 140.9)


def _source(tectonic, magnitude, north_km, depth_km, annual_rate=1.0):
    kind = Component(tectonic, depth_km, 0, 1, magnitude - 0.05, magnitude + 0.05)
    place = np.array([SITE[0] + north_km / 111.195]), np.array([SITE[1]])
    return SourceGroup(*place, 0, [kind], np.array([[annual_rate]]))


@pytest.mark.parametrize(
    ("law", "tectonic", "name", "vs30_m_s"),
    [
        ("zhao_2006", "slab", "sa_1.0", 180),
        ("morikawa_fujiwara_2013", "interface", "pgv", 263),
        ("morikawa_fujiwara_2013", "crustal", "jma", 263),
        ("morikawa_fujiwara_2013_nied", "slab", "sa_0.3", 263),  # with the volcanic front
        ("morikawa_fujiwara_2013_nied", "crustal", "jma", 400),
        ("boore_2014", "crustal", "sa_0.1", 183),  # soil that yields
        ("boore_2014", "crustal", "pgv", 760),
        ("abrahamson_2016", "interface", "sa_0.5", 200),
        ("abrahamson_2016", "slab", "pga", 413),
    ],
)
def test_a_curve_is_the_sum_over_its_earthquakes(law, tectonic, name, vs30_m_s):
    depth_km = {"crustal": 10.0, "interface": 35.0, "slab": 90.0}[tectonic]
    events = [(6.0, 4.0, 0.1), (6.8, 23.0, 0.02), (7.9, 140.0, 0.01)]
    groups = [_source(tectonic, size, away, depth_km, rate) for size, away, rate in events]
    measure, laws = Measure.named(name), shaking(model=law, rupture="point")
    levels = np.arange(3, 6.6, 0.5) if name == "jma" else LEVELS_GAL / (10 if name == "pgv" else 1)
    ours = Calculation(groups, laws, sites_at(*SITE, vs30_m_s)).mean_curves(levels, measure)[0]

    magnitude, away_km, rates = np.transpose(events)
    hypocentral_km = np.sqrt(depth_km**2 + away_km**2 * (1 - depth_km / 6371))
    distance_km = away_km if law == "boore_2014" else hypocentral_km
    scenario = Scenario(tectonic, magnitude, distance_km, depth_km, 0, vs30_m_s, *SITE)
    mean, sigma = laws.laws[law].predict(scenario, (*measure.periods_s, name)[0])
    direct = truncnorm.sf((measure.normal_scale(levels)[:, None] - mean) / sigma, -3, 3) @ rates
    np.testing.assert_allclose(ours, direct, rtol=0.02, atol=2e-5)
    assert (direct > 1e-3).sum() > 3


def test_the_distance_on_the_surface_is_to_the_ground_above_the_rupture():
    """M7.07 breaks 50 by 20 km, which dips at 60° and so covers 50 by 10 km."""
    ours = rupture_distances_km("crustal", np.array([7.07]), np.array([20.0]), 12, True)[0, 0]
    angles = np.radians(180) * np.arange(0.5, 12) / 12
    np.testing.assert_allclose(ours, np.maximum(20 * np.abs(np.cos(angles)) - 5, 0), atol=0.03)


def test_the_correlations_are_baker_and_jayarams():
    """From pygmm 0.8.0."""
    found = correlation(np.array([0.05, 0.1, 0.15, 0.5, 1.0, 3.0]))
    np.testing.assert_allclose(found[1], [0.9421, 1.0, 0.8844, 0.4745, 0.2791, 0.0664], atol=1e-4)
    np.testing.assert_allclose(found[4], [0.4157, 0.2791, 0.3601, 0.749, 1.0, 0.6087], atol=1e-4)


def test_an_average_has_the_mean_and_the_sigma_of_correlated_draws():
    scenario = Scenario("interface", np.array([8.0]), np.array([60.0]), 30.0)
    each = [moments(zhao_2006, scenario, Measure.at(period_s)) for period_s in BAND.periods_s]
    mean, sigma = np.array([[np.ravel(part)[0] for part in pair] for pair in each]).T
    together = np.outer(sigma, sigma) * correlation(np.array(BAND.periods_s))
    drawn = np.random.default_rng(1).multivariate_normal(mean, together, 100_000).mean(axis=1)
    ours = [np.ravel(part)[0] for part in moments(zhao_2006, scenario, BAND)]
    assert ours == pytest.approx([drawn.mean(), drawn.std()], abs=0.005)
    assert drawn.std() < 0.93 * sigma.mean()


@pytest.mark.parametrize(("law", "ratio"), [("zhao_2006", 1), ("morikawa_fujiwara_2013", 1.275)])
def test_a_shock_is_in_one_direction_whatever_the_law_predicts(law, ratio):
    laws, levels = shaking(model=law), tuple(np.geomspace(5, 5000, 200))
    site = Calculation([_source("crustal", 7, 30, 10)], laws, sites_at(*SITE)).at_site(0)
    own, shock = site.mean(CurveRequest(BAND, levels)), site.mean(CurveRequest(BAND, levels, True))
    medians, rare = np.transpose(
        [pga_at(np.array(levels), x, np.array([2, 50])) for x in (own, shock.sum(axis=0))]
    )
    assert medians[0] / medians[1] == pytest.approx(ratio, rel=0.01)
    assert rare[1] / medians[1] > 1.02 * rare[0] / medians[0]  # one direction scatters more


@pytest.mark.parametrize("model", [None, ["boore_2014", "abrahamson_2016"]])
def test_the_classes_hold_what_single_earthquakes_do(model):
    groups = [_source("crustal", 6.2, 8, 10, 0.02), _source("interface", 8.8, 120, 30, 0.004)]
    site = Calculation(groups, shaking(model=model), sites_at(*SITE, 250)).at_site(0)
    rates = site.mean(CurveRequest(BAND, (100.0, 300.0, 600.0), as_shock=True))
    draws = draw_earthquakes(site, BAND, 20, 40_000, np.random.default_rng(2))
    weights, classes = -np.diff(draws.annual_rate, append=0), duration_class(draws.duration_s)
    for column, level_gal in enumerate([100, 300, 600]):
        drawn = np.bincount(classes, weights * (draws.level_gal > level_gal))
        np.testing.assert_allclose(rates[:, column], drawn, atol=0.04 * drawn.sum())
    assert min(rates[0, 1], rates[3, 1]) > 0.05 * rates[:, 1].sum()


def test_a_named_ground_shapes_the_shocks_and_leaves_the_pga():
    sites = replace(sites_at([35.0] * 3, 135), shape_vs30_m_s=np.array([640.0, 400, 200]))
    calculation = Calculation([true_sources()], shaking(model=CLASSIC_LAWS), sites)
    requests = [CurveRequest(PGA, (300.0,)), CurveRequest(BAND, (300.0,), as_shock=True)]
    pga, shocks = (each.reshape(3, -1).sum(axis=1) for each in calculation.mean_rates(requests))
    assert np.ptp(pga) == 0
    assert shocks[0] < shocks[1] < shocks[2] / 1.5


def test_the_tables_of_measures_agree_with_one_another():
    calculation = Calculation([true_sources()], shaking(), sites_at(35, 135))
    measures = list(map(Measure.named, ["pga", "sa_0.75", "sa_1.0", "jma"]))
    curves, tables = city_hazard(calculation, ["A"], LEVELS_GAL, BOX, None, measures)
    listed = dict(list(tables["measures"].groupby("measure")))
    assert np.array_equal(listed["pga"]["annual_rate"], curves[0].annual_rates)
    assert [listed[name]["unit"].iloc[0] for name in ("sa_0.75", "jma")] == ["gal", "intensity"]
    spectrum = tables["spectra"].set_index("period_s")["sa_gal"]
    rate = np.interp(spectrum[1.0], LEVELS_GAL, listed["sa_1.0"]["annual_rate"])
    assert rate == pytest.approx(1 / 475, rel=0.05)
    assert spectrum[0.7] > spectrum[0.75] > spectrum[1.0]
    rates = listed["jma"].set_index("level")["annual_rate"][[4.5, 5.0, 5.5, 6.0]]
    np.testing.assert_allclose(tables["intensity"]["probability"], 1 - np.exp(-30 * rates))
    assert set(tables["shocks"]["measure"]) == {band.name for band in BANDS}


def test_laws_share_the_weight_of_the_earthquakes_that_they_cover():
    laws = shaking(model={"zhao_2006": 1, "boore_2014": 3, "abrahamson_2016": 1})
    tree = pd.DataFrame(
        {"weight": weight, **dict(names)}
        for weight, names in laws.branches(PGA, ["crustal", "slab"])
    )
    by_kind = [tree.groupby(kind)["weight"].sum().to_dict() for kind in ("crustal", "slab")]
    assert by_kind[0] == pytest.approx({"boore_2014": 0.75, "zhao_2006": 0.25})
    assert by_kind[1] == pytest.approx({"abrahamson_2016": 0.5, "zhao_2006": 0.5})


@pytest.mark.parametrize(
    ("model", "name", "message"),
    [
        ("zhao_2006", "jma", "gives jma for slab .*zhao_2006 gives pga, sa from 0.05 to 5 s"),
        ("zhao_2006", "sa_7", "gives sa_7 .*out of hazard.measures"),
        ("boore_2014", "pga", "gives pga for slab .*for crustal earthquakes. Add a law"),
        ("hattori_1977", "sa_1.0", "hattori_1977 gives pga"),
    ],
)
def test_asking_a_law_for_what_it_lacks_is_explained(model, name, message):
    calculation = Calculation([_source("slab", 7, 50, 80)], shaking(model=model), sites_at(*SITE))
    with pytest.raises(InputError, match=message):
        calculation.mean_curves(LEVELS_GAL, Measure.named(name))


def test_a_law_of_your_own_gives_shocks_only_if_it_has_spectra(tmp_path):
    imports = {
        "peaks": "ln_median_gal, ln_site_factor, sigma_ln",
        "spectra": "PERIODS_S, PEAKS, DISTANCES, COMPONENT, IS_SITE_ADDITIVE, predict",
        "redefined": "*\ndef sigma_ln(scenario): return 0.5",
    }
    found = {}
    for name, parts in imports.items():
        path = tmp_path / f"{name}.py"
        path.write_text(f"from quakelife.hazard.laws.zhao_2006 import {parts}")
        laws = shaking(model=[name, "zhao_2006"], own_laws=[path])
        found[name] = laws.has_bands(["crustal"])
    assert found == {"peaks": False, "spectra": True, "redefined": False}


def test_a_brittle_structure_gets_a_band_of_shorter_periods():
    assert band_for(0.5, 12) == band_for(0.5, 9) == BAND
    assert band_for(0.5, 2).name == "avg_sa_0.3_0.9"
    assert band_for(0.5, 2, field_factor=8) == BAND
    assert (band_for(0.01), band_for(30)) == (BANDS[0], BANDS[-1])


@pytest.mark.parametrize(
    ("text", "preset", "laws", "windows", "is_told"),
    [
        ("", "default", "morikawa_fujiwara_2013_nonlinear", 1600, False),
        ("hazard: {model: zhao_2006}", "default", "zhao_2006", 1900, False),
        ("seed: 1", "default", "abrahamson_2016 boore_2014", 1900, True),
        ("seed: 1", "classic", "morikawa_fujiwara_2013 zhao_2006", 1600, False),
    ],
)
def test_the_defaults_follow_the_mesh(tmp_path, text, preset, laws, windows, is_told):
    new_zealand = "\nmesh: {south: -48, north: -34, west: 165, east: 180}" * bool(text)
    (path := tmp_path / "config.yaml").write_text(text + new_zealand)
    config = load_config(path, preset)
    assert list(config.hazard.law_weights()) == laws.split()
    assert min(window.start_year for window in config.catalog.windows) == windows
    assert config.is_chosen_abroad("laws") == is_told


def test_a_measure_that_does_not_exist_names_its_line(tmp_path):
    (path := tmp_path / "config.yaml").write_text("hazard:\n  measures: [PGA, sd_1.0]")
    with pytest.raises(InputError, match=r"line 2: hazard.measures: 'sd_1.0' is no measure"):
        load_config(path)
