"""The hazard of faults and cycles, against closed forms and drawn histories."""

from dataclasses import replace

import numpy as np
import pytest
from fault_models import STEADY, cycle, fault
from hazard_models import BOX, shaking, sites_at, true_sources
from scipy import stats

from quakelife.hazard import source_shares
from quakelife.hazard.cities import city_hazard
from quakelife.hazard.curve_request import CurveRequest
from quakelife.hazard.curves import Calculation
from quakelife.hazard.laws import Scenario, boore_2014, morikawa_fujiwara_2013, zhao_2006
from quakelife.hazard.resampling import Resampling
from quakelife.hazard.ruptures import Ruptures
from quakelife.measures import BANDS, PGA, Measure
from quakelife.sources.faults import Rupture
from quakelife.sources.named import shipped_faults

LEVELS = np.array([50.0, 200, 500, 1000])
# On the fault's trace: 2 km from the ground above it, and √8 km from its top.
SITE = sites_at(35.0, 135.0, 300)


def _once(law=zhao_2006, distance_km=8**0.5, magnitude=7.0, period_s="pga", **site):
    scenario = Scenario("crustal", np.array(magnitude), np.array(distance_km), 10.0, 0, 300, **site)
    mean, sigma = law.predict(scenario, period_s)
    return stats.truncnorm(-3, 3, mean, sigma).sf(np.log(LEVELS))


def _curve(faults, start_year=2000, sites=SITE, measure=PGA, **settings):
    laws = shaking(**{"model": "zhao_2006"} | settings)
    return Calculation([], laws, sites, Ruptures(faults, start_year)).mean_curves(LEVELS, measure)[
        0
    ]


def test_a_steady_faults_curve_is_its_rate_times_the_laws_tail_at_the_laws_own_distance():
    own = [fault(**STEADY)]
    assert _curve(own) == pytest.approx(0.002 * _once(), rel=1e-3)
    by_boore = _curve(own, model="boore_2014", measure=Measure.at(1))
    assert by_boore == pytest.approx(0.002 * _once(boore_2014, 2, period_s=1.0), rel=1e-3)
    assert _curve(own, sites=sites_at(35, 137), max_distance_km=100).tolist() == [0] * 4


def test_a_basin_acts_on_faults_and_on_the_background_as_the_law_has_it():
    deep, law = replace(SITE, basin_depth_m=np.array([1500.0])), "morikawa_fujiwara_2013"
    ours = _curve([fault(**STEADY)], sites=deep, measure=Measure.at(2), model=law)
    expected = _once(morikawa_fujiwara_2013, period_s=2.0, basin_depth_m=1500)
    assert ours == pytest.approx(0.002 * expected, rel=1e-3)

    def background(sites, factor=1):
        calculation = Calculation([true_sources()], shaking(model=law), sites)
        return calculation.mean_curves(LEVELS[:3] * factor, Measure.at(2))

    factor = 5 ** morikawa_fujiwara_2013.TABLE[2.0]["pd"]
    assert background(deep, factor) == pytest.approx(background(SITE), rel=0.01)
    assert background(replace(SITE, basin_depth_m=np.array([np.nan]))) == pytest.approx(
        background(SITE)
    )


def test_the_papers_law_takes_a_faults_middle_for_its_epicentre():
    pga_gal = 18.4 * 10 ** (0.302 * 7) * np.hypot(9, 9) ** -0.8
    assert _curve([fault(**STEADY)], model="hattori_1977") == pytest.approx(
        0.002 * (pga_gal > LEVELS)
    )


@pytest.mark.parametrize("years", [30, 200])
def test_a_cycles_rate_gives_the_chance_of_exceedance_in_drawn_histories(years):
    single = fault(**cycle(60, 0.3, 1950))
    sizes = [(6.5, 0, 0.4), (7.0, 1, 0.6), (6.0, 1, 0.6)]
    paired = replace(single, ruptures=[Rupture(m, single.plane, *rest) for m, *rest in sizes])
    spared = [1 - _once(magnitude=magnitude) for magnitude, *_ in sizes]
    law, random = stats.invgauss(0.09, scale=60 / 0.09), np.random.default_rng(1)
    first = law.rvs(200_000, random_state=random) - 50
    times = np.cumsum([first, *law.rvs((8, len(first)), random_state=random)], axis=0)[:, first > 0]
    counts = (times < years).sum(axis=0)[:, None]
    expected = 1 - ((0.4 * spared[0] + 0.6 * spared[1] * spared[2]) ** counts).mean(axis=0)
    assert -np.expm1(-years * _curve([paired], window_years=years)) == pytest.approx(
        expected, rel=0.01
    )


def test_a_cycle_is_quiet_after_its_event_and_steady_before_it():
    own = [fault(**cycle(500, 0.2, 1990))]
    assert _curve(own, 2000).max() < 1e-12
    assert _curve(own, 1950) == pytest.approx(0.002 * _once(), rel=1e-3)


def _mixed():
    faults = [fault(**STEADY), fault(**cycle(200, 0.3, 1850), name="Due")]
    laws = shaking(model=["zhao_2006", "morikawa_fujiwara_2013"])
    return Calculation([true_sources()], laws, SITE, Ruptures(faults, 2000)), faults


def test_each_contributors_share_is_its_own_curve_over_the_whole():
    calculation, faults = _mixed()
    request = CurveRequest(PGA, tuple(np.geomspace(5, 4000, 30)))
    site = calculation.at_site(0)
    (found,) = source_shares.of_measure(site, request, [475, 1e12])
    level = np.exp(np.interp(np.log(475), -np.log(site.mean(request)), np.log(request.levels)))
    alone = {x.name: Calculation([], calculation.model, SITE, Ruptures([x], 2000)) for x in faults}
    alone["Background, crustal"] = Calculation(calculation.sources, calculation.model, SITE)
    expected = {name: 475 * x.mean_curves(np.array([level])).item() for name, x in alone.items()}
    assert dict(zip(found["source"], found["share"], strict=True)) == pytest.approx(
        expected, abs=0.01
    )


def test_the_tables_with_and_without_the_cycles_differ_by_the_cycle():
    calculation, faults = _mixed()

    def resample(requests):
        return Resampling(calculation, requests, BOX, None, 200, 1, law_error=0.2)

    (curve,), tables = city_hazard(calculation, ["A"], LEVELS, BOX, resample)
    steady = tables["steady_shocks"].query("measure == 'pga'")["annual_rate"].to_numpy()
    due = Calculation([], calculation.model, SITE, Ruptures(faults[1:], 2000))
    assert curve.annual_rates - steady == pytest.approx(due.mean_curves(LEVELS)[0], rel=1e-3)
    assert np.median(curve.samples, axis=0) == pytest.approx(curve.annual_rates, rel=0.2)
    by_class = tables["shocks"].query(f"measure == '{BANDS[3].name}'").groupby("duration_low_s")
    assert (by_class["annual_rate"].diff().dropna() <= 0).all()
    assert tables["disaggregation"]["share"].sum() == pytest.approx(1)
    assert tables["disaggregation_cells"].iloc[0][["latitude", "longitude"]].tolist() in (
        [34.75, 135.25],
        [35.25, 135.25],
    )


def test_an_error_in_the_laws_median_moves_the_band_by_as_much():
    calculation = Calculation([true_sources()], shaking(model="zhao_2006"), SITE)
    request = CurveRequest(PGA, tuple(levels := np.geomspace(20, 2000, 21)))
    samples = Resampling(calculation, [request], BOX, None, 400, 1, 0.2).curves(
        calculation.at_site(0)
    )[0][0]
    at_475 = [np.interp(np.log(475), -np.log(x[:-4]), np.log(levels[:-4])) for x in samples]
    assert np.std(at_475) == pytest.approx(0.2, rel=0.03)


def test_a_sites_hazard_does_not_depend_on_the_other_sites():
    ruptures, laws = Ruptures(shipped_faults(), 2026), shaking()
    both = Calculation([], laws, sites_at([34.7, 43.0], [135.5, 141.3]), ruptures).mean_curves(
        LEVELS
    )
    assert Calculation([], laws, sites_at(34.7, 135.5), ruptures).mean_curves(LEVELS)[
        0
    ] == pytest.approx(both[0], rel=1e-5)
