"""What classes of spectrum and duration change: the earthquake matters, and so does the site."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from hazard_models import CLASSIC_LAWS, shaking, sites_at
from support import ROOT

from quakelife.damage.indices import energy_index
from quakelife.damage.ladder import Ladder
from quakelife.damage.motion_suite import MotionSuite
from quakelife.damage.transitions import Pool, Trials, count_transitions, transition_matrices
from quakelife.hazard import disaggregation
from quakelife.hazard.curve_request import CurveRequest
from quakelife.hazard.curves import Calculation
from quakelife.hazard.draws import draw_earthquakes
from quakelife.hazard.summary import pga_at
from quakelife.lifetime.coverage import find_gaps
from quakelife.lifetime.curves import HazardCurves
from quakelife.lifetime.earthquakes import at_rates_of, from_classes, from_sources
from quakelife.lifetime.outlook import damage_by_class, outlook
from quakelife.lifetime.shock_rates import Arrivals, Durations, ShockRates, as_often
from quakelife.lifetime.simulation import state_shares
from quakelife.measures import PGA, Measure
from quakelife.motions.varied import varied_motions
from quakelife.seeds import random_stream
from quakelife.sources.model import Component, SourceGroup
from quakelife.structure.files import read_structure

BAND, STEP_S, LADDER = Measure.named("avg_sa_0.5_1.5"), 0.02, Ladder.of(22, graded=True)
EDGES_GAL, LEVELS_GAL = np.geomspace(40, 5000, 19), np.geomspace(5, 20_000, 50)


def _source(tectonic, magnitude, north_km, annual_rate):
    kind = Component(
        tectonic, 8 if tectonic == "crustal" else 25, 0, 1, magnitude - 0.05, magnitude + 0.05
    )
    place = np.array([35 + north_km / 111.2]), np.array([135.0])
    return SourceGroup(*place, 0, [kind], np.array([[annual_rate]]))


NEAR, FAR = _source("crustal", 5.5, 8, 0.05), _source("interface", 9.0, 150, 0.05)


@cache
def _trials():
    motions = varied_motions(BAND, 0.4, 512, STEP_S, random_stream(1, "motions"))
    oscillator = read_structure(ROOT / "tests" / "small_study" / "wall_pier.yaml")[0]
    oscillator = replace(oscillator, endurance_ratio=0.1)
    return Trials(oscillator, MotionSuite.of(motions, STEP_S, BAND), energy_index, LADDER)


@cache
def _counts():
    return count_transitions(_trials(), EDGES_GAL, 192, random_stream(1, "counts"))


def _matrices():
    return transition_matrices(_counts())


def _around(*groups, vs30_m_s=400.0):
    return Calculation(groups, shaking(model=CLASSIC_LAWS), sites_at(35, 135, vs30_m_s)).at_site(0)


def _site(sources, scale=1.0):
    """The site's exposure, with all its shaking scaled."""
    levels_gal = scale * LEVELS_GAL[None]
    rates = sources.mean(CurveRequest(BAND, tuple(LEVELS_GAL), as_shock=True))
    total = HazardCurves(levels_gal, rates.sum(axis=0)[None])
    pga = HazardCurves(levels_gal, sources.mean(CurveRequest(PGA, tuple(LEVELS_GAL)))[None])
    durations = Durations([HazardCurves(levels_gal, each[None]) for each in rates])
    return ShockRates(
        total, EDGES_GAL, durations=durations, pga_gal=as_often(total, EDGES_GAL, pga)
    )


def _damage(site):
    return outlook(_matrices(), LADDER, site, [50]).expected_damage_index.item()


def test_at_equal_pga_a_great_far_earthquake_does_many_times_the_damage_of_a_small_near_one():
    damage = []
    for sources in map(_around, (NEAR, FAR)):
        rates = sources.mean(CurveRequest(PGA, tuple(LEVELS_GAL)))
        median_gal = pga_at(LEVELS_GAL, rates, np.array([40.0])).item()
        damage.append(_damage(_site(sources, 300 / median_gal)))
    assert damage[1] > 5 * damage[0] > 0


def test_lowering_vs30_alone_raises_the_damage():
    damage = [_damage(_site(_around(NEAR, FAR, vs30_m_s=each))) for each in (760, 400, 280, 190)]
    assert (np.diff(np.log(damage)) > 0.1).all()


def test_a_longer_shock_of_the_same_level_does_more_damage():
    by_duration = (_matrices()[:, 0] @ LADDER.values).reshape(4, -1)[:, 10:14].sum(axis=1)
    assert (np.diff(by_duration) > 0).all()


def test_fragility_in_pga_is_wider_and_does_not_depend_on_the_range_of_its_bins():
    def failing(counts):
        return counts[:, 0, -1] / counts[:, 0].sum(axis=1)

    pool = Pool(replace(_trials(), ladder=Ladder.of(5)), 128, random_stream(1, "pga"))
    whole, part = (failing(pool.count_by_pga(x, 128)) for x in (EDGES_GAL, EDGES_GAL[11:15]))
    assert part == pytest.approx(whole[11:14], abs=0.03)
    assert part[-1] > 0.2
    by_class = failing(np.split(_counts(), 4)[1])
    unsure = [np.count_nonzero((each > 0.05) & (each < 0.95)) for each in (whole, by_class)]
    assert unsure[0] > 1.5 * unsure[1]


@pytest.mark.parametrize("has_sources", [True, False])
def test_the_chain_is_within_three_points_of_lives_that_know_no_classes(has_sources):
    sources, random = _around(NEAR, FAR, vs30_m_s=250), random_stream(1, "lives")
    site = _site(sources)
    chain = outlook(_matrices(), LADDER, site, [50]).probabilities[0, :, 0]
    if has_sources:
        draws = draw_earthquakes(sources, BAND, EDGES_GAL[0], 2048, random)
        motions, site = from_sources(draws, BAND, STEP_S, random), at_rates_of(draws, site)
    else:
        motions = from_classes(_trials().motions, site, random)
    lives = state_shares(replace(_trials(), motions=motions), site, [50], 6400, random)
    assert chain[0, -1] > 0.05
    assert np.abs(chain - lives).max() < 0.03


def test_the_far_earthquakes_cause_more_of_the_damage_than_of_the_pga():
    sources = _around(replace(NEAR, annual_rates=20 * NEAR.annual_rates), FAR)
    site = _site(sources)
    gains = damage_by_class(_matrices(), LADDER, site, 50)
    assert 50 * (site.rates() @ gains.T).item() == pytest.approx(_damage(site), rel=0.02)
    request = CurveRequest(BAND, tuple(EDGES_GAL[:-1]), as_shock=True)
    causes = disaggregation.of_effect(sources, request, gains.reshape(4, -1))[0]
    far = causes["share"][causes["min_magnitude"] > 8].sum()
    alone = (_site(_around(FAR)).rates() @ gains.T) / (site.rates() @ gains.T)
    assert far == pytest.approx(alone.item(), abs=0.01)
    pga = [each.mean(CurveRequest(PGA, (600.0,))).item() for each in (_around(FAR), sources)]
    assert far > 2 * pga[0] / pga[1]


def test_a_curve_of_pga_that_covers_the_range_asked_for_is_not_called_short():
    site, points_gal = _site(_around(NEAR, FAR)), np.array([[300.0, 900]])
    curve = HazardCurves(points_gal, np.array([[0.03, 0.003]]))
    fatal = [
        sum(
            gap.is_fatal
            for gap in find_gaps(_matrices(), LADDER, site, 50, ShockRates(curve, edges))
        )
        for edges in (points_gal[0], np.array([300.0, 2000]))
    ]
    assert fatal == [0, 1]


def test_settings_and_results_in_pga_mean_the_shocks_that_are_as_rare():
    sources = _around(NEAR, FAR)
    site = _site(sources)
    rates = sources.mean(CurveRequest(PGA, (300.0, 500.0)))
    assert site.rates(0, 300, 500).sum() == pytest.approx(rates[0] - rates[1], rel=0.02)
    found = outlook(_matrices(), LADDER, site, [50])
    rate = sources.mean(CurveRequest(PGA, (found.equivalent_pga_gal.item(),))).item()
    assert 1 / rate == pytest.approx(found.equivalent_return_period_years.item(), rel=0.02)
    regular = replace(site, arrivals=Arrivals(regularity=8, above_gal=300, just_struck=True))
    assert _damage(regular) < 0.9 * _damage(site)
