"""A structure that is given only by fragility curves, against closed forms and direct lives."""

import numpy as np
import pandas as pd
import pytest
import yaml
from scipy.stats import norm

import quakelife as ql
from quakelife.structure.files import read_fragility

pytestmark = pytest.mark.filterwarnings("ignore::quakelife.StudyWarning")

G = 980.665
TANK = {"measure": "pga", "unit": "g", "medians": [0.25, 0.35, 0.45, 0.7], "dispersion": 0.6}
SITE = pd.DataFrame({"name": ["Town"], "latitude": [35.0], "longitude": [135.0]})
# The level of each measure that is exceeded once in 500 years, and the unit of the curve.
AT_500_YEARS = {"pga": (300, "gal"), "sa_1.0": (250, "gal"), "pgv": (30, "cm/s")}


def rate_of(measure, level, slope):
    return (level / AT_500_YEARS[measure][0]) ** -slope / 500


def power_law_hazard(folder, measure, slope):
    curves = []
    for name in dict.fromkeys(["pga", measure]):
        usual, unit = AT_500_YEARS[name]
        levels = usual * np.geomspace(0.02, 30, 40)
        rows = {"level": levels, "annual_rate": rate_of(name, levels, slope)}
        curves.append(pd.DataFrame({"city": "Town", "measure": name, "unit": unit, **rows}))
    pd.concat(curves).to_csv(folder / "curves.csv", index=False)
    return ql.compute_hazard(sites=SITE, curves=folder / "curves.csv")


def life_of(hazard, fragility, **settings):
    damage = ql.simulate_damage(ql.read_structure({"tank": {"fragility": fragility}}))
    return ql.run_chain(hazard, damage, years=[50], band_samples=0, **settings)


@pytest.mark.parametrize(
    ("fragility", "in_unit", "slope"),
    [
        (TANK, G, 2.5),
        (TANK | {"dispersion": 0.3}, G, 4),
        (TANK | {"dispersion": 0.9, "medians": [0.8, 1, 1.2, 1.7]}, G, 3),
        (TANK | {"measure": "sa_1.0"}, G, 2),
        (TANK | {"measure": "pgv", "unit": "m/s", "medians": [0.3, 0.5, 0.5, 1.1]}, 100, 3),
    ],
)
def test_a_power_law_gives_cornells_closed_form(tmp_path, fragility, in_unit, slope):
    """Each state or worse comes at the rate of its median, times exp(k²β²/2)."""
    measure = fragility["measure"]
    life = life_of(power_law_hazard(tmp_path, measure, slope), fragility)
    rates = rate_of(measure, in_unit * np.array(fragility["medians"]), slope)
    expected = -np.expm1(-50 * rates * np.exp((slope * fragility["dispersion"]) ** 2 / 2))
    by_state = life.states.query("initial_state == 1")["probability"].to_numpy()
    assert by_state[::-1].cumsum()[-2::-1] == pytest.approx(expected, rel=0.01)
    alone = life.summary["single_shock_collapse_probability"].item()
    assert alone == pytest.approx(by_state[-1], rel=1e-6)  # with no weakening, nothing adds up
    assert life.summary["method"].item() == "fragility"


def test_weakening_and_crossing_curves_agree_with_direct_lives(tmp_path):
    dispersions, weakening = np.array([0.3, 0.4, 0.7, 0.5]), np.array([1, 0.8, 0.55, 0.3])
    fragility = TANK | {"dispersion": list(dispersions), "weakening": list(weakening[1:])}
    fragility["medians"] = [0.15, 0.25, 0.35, 0.7]
    life = life_of(power_law_hazard(tmp_path, "pga", 2), fragility)

    random, lives, least_gal = np.random.default_rng(1), 200_000, 20
    shocks = random.poisson(50 * rate_of("pga", least_gal, 2), lives)
    state = np.zeros(lives, int)
    for number in range(shocks.max()):
        struck = np.flatnonzero((shocks > number) & (state < 4))
        level_gal = least_gal / np.sqrt(random.random((len(struck), 1)))
        medians_gal = G * np.outer(weakening[state[struck]], fragility["medians"])
        chances = norm.cdf(np.log(level_gal / medians_gal) / dispersions)
        reached = (random.random((len(struck), 1)) < chances) * np.arange(1, 5)
        state[struck] = np.maximum(state[struck], reached.max(axis=1))
    by_state = life.states.query("initial_state == 1")["probability"].to_numpy()
    assert by_state == pytest.approx(np.bincount(state) / lives, abs=0.003)
    assert by_state[-1] > 1.2 * life.summary["single_shock_collapse_probability"].item()


def frame_of(**changes):
    columns = {"structure": "tank", "measure": "pga", "unit": "g", "state": [2, 3, 4, 5]}
    return pd.DataFrame(columns | {"median": TANK["medians"], "dispersion": 0.6} | changes)


def test_a_frame_a_mapping_and_a_file_give_the_same(tmp_path):
    fragility = TANK | {"weakening": [0.9, 0.8, 0.7]}
    (file := tmp_path / "tank.yaml").write_text(yaml.safe_dump({"fragility": fragility}))
    frame = frame_of(weakening=[0.9, 0.8, 0.7, None])[::-1]
    tables = [
        ql.simulate_damage(ql.read_structure(given)).curves
        for given in (file, {"tank": {"fragility": fragility}}, frame)
    ]
    assert list(tables[0]["median"]) == pytest.approx(G * np.array(TANK["medians"]))
    again = ql.read_structure(tables[0].drop(columns="ground"))
    for table in [*tables[1:], ql.simulate_damage(again).curves]:
        pd.testing.assert_frame_equal(table, tables[0])


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"medians": [0.25, 0.45, 0.35, 0.7]}, "line 4: fragility.medians: they must rise"),
        ({"medians": [0.25, 0.45, 0.7]}, "give four"),
        ({"medians": [0, 0.3, 0.45, 0.7]}, "greater than 0"),
        ({"medians": [250, 350, 450, 700]}, "250 g lies outside .* Check the unit"),
        ({"unit": "gal"}, "0.25 gal lies outside"),
        ({"unit": "cm/s"}, "'cm/s' is no unit of pga"),
        ({"unit": None}, "give the medians' unit"),
        ({"measure": "pgd"}, "'pgd' is no measure of fragility"),
        ({"measure": "avg_sa_0.5_1.5"}, "is a band of periods"),
        ({"measure": "sa_40"}, "the period must be"),
        ({"dispersion": [0.5, 0.6]}, "give one, or four"),
        ({"dispersion": 0}, "dispersion"),
        ({"dispersion": 60}, "dispersion"),
        ({"dispersion": float("nan")}, "dispersion"),
        ({"weakening": [0.9, 0.8]}, "give three"),
        ({"weakening": [0.7, 0.8, 0.9]}, "cannot be stronger"),
        ({"weakening": [1.2, 1, 1]}, "weakening"),
        ({"beta": 0.6}, "unknown key"),
    ],
)
def test_bad_curves_get_one_error_that_names_the_place(tmp_path, changes, cause):
    text = yaml.safe_dump({"fragility": TANK | changes}, default_flow_style=None)
    (file := tmp_path / "tank.yaml").write_text(text)
    with pytest.raises(ql.InputError, match=cause) as error:
        read_fragility(file)
    assert str(error.value).startswith(f"{file}, line ")
    assert "\n" not in str(error.value)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"tank": {"fragility": TANK, "damping_ratio": 0.05}}, "Leave out 'damping_ratio'"),
        (frame_of(state=[1, 2, 3, 4]), "tank: give one row for each of the states 2 to 5"),
        (frame_of(unit=["g", "g", "g", "gal"]), "tank: its rows differ in unit"),
        (frame_of(median=[0.2, None, 0.4, 0.5]), "every row of the frame a median"),
        (frame_of(dispersions=0.5), "Did you mean 'dispersion'"),
    ],
)
def test_the_api_refuses_what_it_would_ignore(given, cause):
    with pytest.raises(ql.InputError, match=cause):
        ql.read_structure(given)


def test_a_curve_that_stops_short_is_judged_in_the_structures_own_terms(tmp_path):
    """The bins of fragility owe nothing to the grid of the simulations, so no advice names it."""
    levels = np.array([300.0, 400.0, 500.0])
    rows = {"city": "Town", "measure": "pga", "unit": "gal", "level": levels}
    pd.DataFrame(rows | {"annual_rate": rate_of("pga", levels, 2.5)}).to_csv(
        tmp_path / "short.csv", index=False
    )
    life = life_of(ql.compute_hazard(sites=SITE, curves=tmp_path / "short.csv"), TANK)
    (warning,) = (note.text for note in life.notes if "hazard curve" in note.text)
    assert "Town, tank: The hazard curve of pga spans only 300 to 500" in warning
    ample = life_of(power_law_hazard(tmp_path, "pga", 2.5), TANK)
    assert not [note for note in ample.notes if "hazard curve" in note.text]


def sheet_of(**columns):
    rows = pd.DataFrame({"name": ["A", "B"], "latitude": 35.0, "longitude": 135.0, **columns})
    return ql.read_assets(rows, structures={"tank": {"fragility": TANK}}).assets.set_index("asset")


def test_a_bridge_beside_a_tank_keeps_its_pier_and_its_own_cost():
    rows = sheet_of(structure=["tank", ""], length_m=[None, 120], replacement_cost=[9000, None])
    alone = sheet_of(structure=["tank", ""], length_m=[None, 120], replacement_cost=[1, None])
    assert list(rows["structure"]) == ["tank", "B"]
    assert "height_m" in rows["assumed"]["B"]
    assert rows["replacement_cost"]["B"] == alone["replacement_cost"]["B"] > 0


def test_the_curves_of_a_whole_bridge_serve_one_that_has_no_pier():
    rows = sheet_of(length_m=[15, 120])
    assert set(rows["status"]) == {"assessed"}
    assert set(rows["structure"]) == {"tank"}


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ({"height": 12, "diameter": 3, "replacement_cost": 5}, "curves, which has no height_m"),
        ({"year_built": 1970}, "says nothing of its size. Give its replacement_cost"),
    ],
)
def test_a_sheet_of_tanks_is_never_read_as_one_of_piers(columns, cause):
    with pytest.raises(ql.InputError, match=cause):
        sheet_of(**columns)


def test_a_measure_that_the_law_lacks_is_refused_by_the_structures_name():
    rows = SITE.assign(replacement_cost=1)
    assets = ql.read_assets(rows, structures={"tank": {"fragility": TANK | {"measure": "sa_0.02"}}})
    with pytest.raises(ql.InputError, match=r"tank needs shocks in sa_0\.02"):
        ql.assess_assets(assets)


def test_a_sheet_keeps_the_settings_of_its_structures():
    structures = ql.read_structure(
        {"tank": {"description": None, "fragility": TANK}}, preset="classic"
    )
    assets = ql.read_assets(SITE.assign(replacement_cost=1), structures=structures)
    assert assets.config.damage == structures.config.damage != ql.read_structure().config.damage
