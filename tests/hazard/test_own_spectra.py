"""Users' own curves in measures other than PGA, and the shocks that are estimated from them."""

import numpy as np
import pandas as pd
import pytest
from hazard_models import CITIES, CLASSIC_LAWS, shaking, shipped_model, sites_at, true_sources

from quakelife.errors import InputError
from quakelife.formats import curves as own_curves
from quakelife.formats.tables.table import read_user_table
from quakelife.hazard.curve_request import CurveRequest
from quakelife.hazard.curves import Calculation
from quakelife.hazard.estimates import LawFallbacks, estimated, estimated_shocks, extended
from quakelife.hazard.summary import pga_at
from quakelife.measures import PGA, Curve, Measure

SITES = pd.DataFrame({"city": ["A"], "latitude": 35.0, "longitude": 135.0, "origin": "line 2"})
NAMED = "city,measure,level,unit,annual_rate\n"
BAND, LEVELS_GAL = Measure.named("avg_sa_0.5_1.5"), np.geomspace(2, 8000, 50)
YEARS = np.array([100.0, 475, 2475])


def _read(tmp_path, text):
    (path := tmp_path / "own.csv").write_text(text, "utf-8")
    return own_curves.curves_from(read_user_table(path, own_curves.COLUMNS, []), SITES, LEVELS_GAL)


@pytest.mark.parametrize(
    "text",
    [
        NAMED + "A,sa_1.0,100,gal,0.1\nA,sa_1.0,1000,,0.001",
        "city,IMT,IML (m/s2),return period\nA,SA(1),10,1000\nA,SA(1.0),1,10",
        NAMED + "A,SA_1,0.1019716,g,0.1\nA,sa_1.0,10,m/s²,0.001",
        "都市,周期,加速度応答,再現期間\nA,1.0,100,10\nA,1.0,1000,1000",
        "city,period_s,sa,unit,annual_rate\nA,1,1,m/s2,0.1\nA,1,1000,,0.001\nB,1,5,g,0.1",
        "city,period_s,sa_g,annual_rate\nA,1,0.1019716,0.1\nA,1,1.019716,0.001",
        "# investigation_time=1, imt='SA(1.0)'\n"
        "lon,lat,poe-0.1019716,poe-1.019716\n135,35,0.0951626,9.995e-4",
    ],
)
def test_every_layout_gives_the_same_spectral_curve(tmp_path, text):
    (curve,) = _read(tmp_path, text)
    assert curve.measure == Measure.at(1)
    np.testing.assert_allclose([curve.levels, curve.annual_rates], [[100, 1000], [0.1, 1e-3]], 1e-5)


def test_one_table_holds_several_measures(tmp_path):
    rows = ["pgv,0.1,m/s,0.1", "jma,4.5,,0.1", "pgv,80,kine,0.001", "jma,6,,0.001"]
    pgv, jma = _read(tmp_path, NAMED + "\n".join(f"A,{row}" for row in rows))
    assert (pgv.levels.tolist(), jma.levels.tolist()) == ([10, 80], [4.5, 6])
    rows = ["0.5,150,90,10", "1,80,90,10", "0.5,900,600,1000", "1,500,600,1000"]
    text = "city,period_s,sa_gal,pga_gal,return_period_years\nA," + "\nA,".join(rows)
    found = {curve.measure.name: curve.levels.tolist() for curve in _read(tmp_path, text)}
    assert found == {"pga": [90, 600], "sa_0.5": [150, 900], "sa_1.0": [80, 500]}


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("sd_1,100,,0.1|sd_1,200,,0.01", "line 2: 'sd_1' is no measure"),
        ("sa_100,100,,0.1|sa_100,200,,0.01", "line 2: the periods of 'sa_100' must lie"),
        ("pgv,10,gal,0.1|pgv,20,,0.01", "line 2: 'gal' is no unit of pgv"),
        ("pgv,0.1,,0.1|pgv,1.2,,0.01", "largest PGV is 1.2 cm/s"),
        ("sa_1,0.1,,0.1|sa_1,1.2,,0.01", "largest acceleration is 1.2 gal"),
        ("jma,5,,0.1|jma,55,,0.01", "line 3: level '55' is no JMA intensity"),
        ("jma,5,,0.1|jma,6,,0.2", r"line 3: the hazard curve of A \(jma\) rises"),
        ("pga,50,,0.1|pga,90,,0.01|sa_1,100,,0.1", r"line 4: A \(sa_1\) needs at least two"),
    ],
)
def test_a_bad_curve_is_explained(tmp_path, rows, message):
    with pytest.raises(InputError, match=f"own.csv.*{message}"):
        _read(tmp_path, NAMED + "A," + rows.replace("|", "\nA,"))


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("0.5,900,gal,475|1,500,gal,475", "line 2: A has a spectrum for one return period only"),
        ("1,300,g,100|1,500,gal,475", "line 2: unit 'g' is at odds with the header 'sa_gal'"),
        ("1,3,,100|1,19,,475", "largest acceleration is 19 gal"),
    ],
)
def test_bad_spectra_are_explained(tmp_path, rows, message):
    with pytest.raises(InputError, match=message):
        _read(tmp_path, "city,period_s,sa_gal,unit,return_period\nA," + rows.replace("|", "\nA,"))


@pytest.fixture(scope="module")
def site():
    laws = shaking(model="morikawa_fujiwara_2013_nied", max_distance_km=200)
    return Calculation([true_sources()], laws, sites_at(35, 135, 300)).at_site(0)


def _curve(site, name):
    levels = {"jma": np.arange(1, 8, 0.2), "pgv": LEVELS_GAL / 10}.get(name, LEVELS_GAL)
    measure = Measure.named(name)
    return Curve("A", levels, site.mean(CurveRequest(measure, tuple(levels))), measure=measure)


@pytest.mark.parametrize(
    ("names", "factor"),
    [
        ("sa_0.1 sa_0.5 sa_1.0 sa_2.0", 1.1),
        ("sa_1.0", 1.1),
        ("pgv", 1.2),
        ("jma", 1.3),
        ("pga", 1.5),
    ],
)
def test_estimated_shocks_are_near_those_of_the_law_behind_the_curves(site, names, factor):
    curves = [_curve(site, name) for name in names.split()]
    shocks, _ = estimated_shocks(curves, BAND, 300.0, LawFallbacks("rotd100"))
    true = site.mean(CurveRequest(BAND, tuple(LEVELS_GAL), as_shock=True)).sum(axis=0)
    ratio = pga_at(shocks.levels, shocks.annual_rates.sum(axis=0), YEARS) / pga_at(
        LEVELS_GAL, true, YEARS
    )
    assert np.abs(np.log(ratio)).max() < np.log(factor)


def test_a_curve_of_four_return_periods_is_extended_near_the_whole_one():
    sites = sites_at(CITIES["latitude"], CITIES["longitude"])
    calculation = Calculation(
        shipped_model("classic")[1].groups, shaking(model=CLASSIC_LAWS), sites
    )
    years, beyond, measure = np.array([101.0, 475, 975, 2475]), np.array([20, 1e4]), Measure.at(1)
    for rates in calculation.mean_curves(LEVELS_GAL, measure):
        longer = extended(Curve("A", pga_at(LEVELS_GAL, rates, years), 1 / years, measure=measure))
        ours = pga_at(longer.levels, longer.annual_rates, beyond)
        np.testing.assert_allclose(ours, pga_at(LEVELS_GAL, rates, beyond), rtol=0.15)
    whole = Curve("A", LEVELS_GAL, rates, measure=measure)
    assert extended(whole) is whole


def test_curves_with_no_rate_in_common_make_no_spectrum():
    curves = [
        Curve("A", np.array([100.0, 200]), np.array([1, 0.1]), measure=PGA),
        Curve("A", np.array([100.0, 200]), np.array([1e-2, 1e-3]), measure=Measure.at(1)),
    ]
    with pytest.raises(InputError, match=r"pga and sa_1.0 in A share no range of rates"):
        estimated(curves, BAND, 400)
