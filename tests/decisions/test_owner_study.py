"""An owner's study from end to end: own assets, structures, records and curves."""

import json

import numpy as np
import pytest
from support import ROOT, quakelife

from quakelife.motions.synthetic import GroundModel, synthesize
from quakelife.tables import read_table

PIER = """pier:
  height_m: {height}
  girder_mass_t: 800
  foundation: fixed
  rectangle: {{width_m: 6, depth_m: 1.8, bar_diameter_mm: 32, bars_per_layer: 47, cover_m: 0.1,
    hoop_ratio: {hoops}}}
"""
FILES = {
    "config.yaml": """
cities: cities.csv
assets: assets.csv
structures: [tall.yaml, squat.yaml, unused.yaml]
hazard: {curves: curves.csv}
grounds:
  standard: {duration_s: 6}
  quay: {records: {path: records, units: gal, time_step_s: 0.01}}
damage: {samples: 64, states: 14, pga_bins: 12, min_pga_gal: 100, time_step_s: 0.01}
lifetime: {years: [100], band_samples: 0, check: {cities: []}}
strength: {factors: [1, 3], target_collapse_probability: 0.005}
vibration: {enabled: false}
""",
    "cities.csv": "name,latitude,longitude,ground\nHill,35,139,standard\nPort,35,139,quay\n",
    "curves.csv": "city,a,b\nHill,4.023,2.401\nPort,4.023,2.401\n",
    "assets.csv": """name,city,structure,state,replacement_cost
Sound,Hill,tall,1,100
Cracked,Hill,tall,4,100
Dear,Hill,tall,1,300
Wharf,Port,tall,1,1
Stub,Hill,squat,1,1
""",
    "tall.yaml": PIER.format(height=8, hoops=0.002),
    "squat.yaml": PIER.format(height=4, hoops=0),
    "unused.yaml": (ROOT / "data" / "structures" / "steel_column.yaml").read_text("utf-8"),
}


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    study = tmp_path_factory.mktemp("owner")
    for name, text in FILES.items():
        (study / name).write_text(text, "utf-8")
    (study / "records").mkdir()
    long_swings = synthesize(GroundModel(0.8, 0.2, 12), 4, 0.01, np.random.default_rng(1))
    for number, record in enumerate(long_swings):
        np.savetxt(study / "records" / f"{number}.txt", 300 * record)
    quakelife("run", "--", "all", "strength", cwd=study)
    return study / "results"


# One test, so that the study is run once however the tests are shared among processes.
@pytest.mark.slow
def test_an_owners_study(results, subtests):
    for check in (_simulated, _records, _shear, _assets, _strength):
        with subtests.test(check.__name__):
            check(results)


def _simulated(results):
    """Only the structures that stand somewhere, and once for each of their grounds."""
    pairs = read_table(results / "damage" / "transitions.parquet")[["structure", "ground"]]
    assert set(map(tuple, pairs.to_numpy())) == {
        ("tall", "standard"), ("tall", "quay"), ("squat", "standard"),
    }  # fmt: skip


def _records(results):
    """Records that are long, and rich near the yielded pier's period, bring it down sooner."""
    fits = read_table(results / "damage" / "fragility_fits.parquet")
    medians = fits.query("structure == 'tall' and initial_state == 1 and state == 4")
    median_gal = medians.set_index("ground")["median_gal"]
    assert median_gal["quay"] < 0.7 * median_gal["standard"]


def _shear(results):
    notes = json.loads((results / "manifest.json").read_bytes())["notes"]
    warned = [note for note in notes if "fail in shear" in note["text"]]
    assert [(note["structure"], note["level"]) for note in warned] == [("squat", "note")]
    properties = read_table(results / "structure" / "properties.parquet").set_index("structure")
    assert list(properties["failure_mode"][["tall", "squat"]]) == ["flexure", "shear"]
    summary = read_table(results / "lifetime" / "summary.parquet").query("city == 'Hill'")
    collapse = summary.set_index("structure")["collapse_probability"]
    assert collapse["squat"] > 3 * collapse["tall"]


def _assets(results):
    assets = read_table(results / "decisions" / "assets.parquet").query("policy == 'none'")
    cost = assets.set_index("asset")["expected_cost"]
    assert cost["Dear"] == pytest.approx(3 * cost["Sound"])
    assert cost["Cracked"] > 2 * cost["Sound"]
    assert cost.is_monotonic_decreasing
    total = read_table(results / "decisions" / "portfolio.parquet").query("policy == 'none'")
    assert total["expected_cost"].item() == pytest.approx(cost.sum())

    states = read_table(results / "lifetime" / "states.parquet").query("state == 5")
    both = assets.merge(states)
    assert len(both) == 5
    assert both["collapse_probability"].to_numpy() == pytest.approx(both["probability"], abs=1e-9)


def _strength(results):
    case = "city == 'Hill' and structure == 'tall'"
    sweep = read_table(results / "strength" / "sweep.parquet").query(case)
    collapse = sweep.set_index("strength_factor")["collapse_probability"]
    as_built = read_table(results / "lifetime" / "summary.parquet").query(case)
    assert collapse[1] == pytest.approx(as_built["collapse_probability"].item())
    assert collapse[1] > 0.005 > collapse[3]
    required = read_table(results / "strength" / "required.parquet").query(case).iloc[0]
    assert 1 < required["single_shock_factor"] < required["required_factor"] < 3
    assert required["single_shock_design_collapse_probability"] > 0.005
