"""The comparison in a whole study, and the target that draws the papers' figures."""

from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from support import quakelife

from quakelife.config.damage import DamageGrid
from quakelife.config.grounds import GroundSettings
from quakelife.config.structures import SampleMotion
from quakelife.config.vibration import MethodSettings
from quakelife.damage.counts import pga_edges_gal
from quakelife.steps import Progress
from quakelife.vibration import figures
from quakelife.vibration.check_closed_forms import check_closed_forms

CLOSED_FORMS = ["minai", "goto_kameda", "shiraki_energy", "shiraki_displacement"]
RESULTS = ["failure_probability", "simulated_probability"]


def table(results, name):
    return pd.read_parquet(results / f"{name}.parquet")


def run_with(study, setting, *arguments):
    with (study / "config.yaml").open("a") as config:
        config.write(f"{setting}\n")
    done = quakelife("run", "--config", "config.yaml", "--", *arguments, cwd=study)
    return done.stdout + done.stderr


def test_every_case_has_five_methods_each_with_its_criterion(small_run):
    rows = table(small_run, "vibration/comparison")
    keys = [["Sendai", "Tokyo"], ["wall_pier"], ["simulation", *CLOSED_FORMS], [50, 100]]
    indexed = rows.set_index(["city", "structure", "method", "years"])
    assert list(indexed.index) == list(pd.MultiIndex.from_product(keys))
    assert rows.criterion.nunique() == len(rows[["method", "criterion"]].drop_duplicates()) == 5
    values = rows[RESULTS].to_numpy()
    assert ((values > 0) & (values < 1)).all()
    assert (values[1::2] > values[::2]).all()
    collapse = table(small_run, "lifetime/summary").collapse_probability
    assert list(rows[rows.method == "simulation"].failure_probability) == list(collapse)


@pytest.mark.slow
def test_a_life_without_cycles_is_the_fragility_weighted_by_the_hazard_curve(study_copy):
    run_with(study_copy, "sources: {faults: []}")
    results = study_copy / "results"
    curve = table(results, "hazard/curves").query("city == 'Tokyo' and annual_rate > 0")
    edges_gal = np.unique(table(results, "damage/transitions").pga_low_gal)
    above = np.exp(np.interp(np.log(edges_gal), np.log(curve.pga_gal), np.log(curve.annual_rate)))
    fragility = table(results, "vibration/fragility").set_index("method")
    rows = table(results, "vibration/comparison").query("city == 'Tokyo'").set_index("method")
    for method in CLOSED_FORMS:
        rate = -np.diff(above, append=0) @ fragility.loc[method, RESULTS].to_numpy()
        expected = 1 - np.exp(-np.outer([50, 100], rate))
        assert rows.loc[method, RESULTS].to_numpy() == pytest.approx(expected, 1e-3)


@pytest.mark.slow
def test_a_changed_catalog_repeats_only_the_weighting(study_copy):
    plan = run_with(study_copy, "catalog: {until_year: 2010}", "--dry-run")
    assert "compare_methods" in plan
    assert "check_closed_forms" not in plan


@pytest.mark.slow
def test_the_stages_can_be_switched_off(study_copy):
    run_with(study_copy, "vibration: {enabled: false}")
    assert not (study_copy / "results" / "vibration").exists()
    assert (study_copy / "results" / "lifetime" / "summary.parquet").exists()


@pytest.mark.slow
def test_the_target_draws_every_figure(study_copy):
    run_with(study_copy, "", "vibration_figures")
    folder = study_copy / "results" / "vibration_figures"
    drawn = sorted(folder.glob("*.svg"))
    papers = {"minai": range(2, 7), "goto_kameda": range(1, 5), "shiraki": (1, 2)}
    for paper, numbers in papers.items():
        assert all(any(folder.glob(f"{paper}_{number}_*.svg")) for number in numbers)
    assert any(folder.glob("check_wall-pier*.svg"))
    for path in drawn:
        lines = ElementTree.parse(path).iterfind(".//{*}path[@clip-path]")
        assert sum(line.get("d").count("L") > 5 for line in lines) >= 2, f"{path} lacks curves"
    energy = table(folder, "shiraki_sensitivity").query("method == 'shiraki_energy'")
    cells = energy.failure_probability.to_numpy().reshape(-1, 2, 2)
    assert (cells[:, 0, 1] > cells[:, 1, 0]).all(), "the structure's frequency matters most"


@pytest.mark.filterwarnings("error")
def test_names_are_drawn_as_typed(small_run):
    name = r"$\pier{$ <橋脚>"
    rows = table(small_run, "vibration/fragility").assign(structure=name)
    svg = ElementTree.fromstring(figures.as_svg(figures.against_simulation(rows)))
    assert f"{name} on standard ground, in one earthquake" in svg.itertext()


def closed_forms_of(folder, structure, ground, bins=6):
    (folder / "pier.yaml").write_text(structure)
    grid = DamageGrid(pga_bins=bins, time_step_s=0.01)
    settings = MethodSettings(samples=32)
    out = check_closed_forms(
        [("p", "g")], {"p": folder / "pier.yaml"}, {"g": ground}, grid, settings, 1, Progress()
    )
    out.store(folder)
    return out.notes, out["fragility"]


def skeleton(damping_ratio, ultimate_m):
    return (
        f"{{hysteresis: bilinear, damping_ratio: {damping_ratio}, skeleton: {{mass_t: 700, "
        "yield_displacement_m: 0.08, yield_force_kn: 3000, ultimate_force_kn: 3000, "
        f"ultimate_displacement_m: {ultimate_m}, energy_capacity_kj: 1500}}}}"
    )


@pytest.mark.parametrize(
    ("damping_ratio", "ultimate_m", "left_out"),
    [(0.002, 0.36, ["goto_kameda"]), (0.02, 0.1, ["shiraki_energy"]), (0, 0.36, CLOSED_FORMS)],
)
def test_a_method_out_of_range_is_named_and_left_out(tmp_path, damping_ratio, ultimate_m, left_out):
    ground = GroundSettings(duration_s=5)
    notes, rows = closed_forms_of(tmp_path, skeleton(damping_ratio, ultimate_m), ground)
    assert set(rows.method) == set(CLOSED_FORMS) - set(left_out)
    assert not rows.isna().any(axis=None)
    for note, method in zip(notes, left_out, strict=True):
        assert note.level == "warning"
        assert f"p on g ground has no {method} estimate" in note.text
        assert "it must be" in note.text


def test_real_records_take_the_place_of_synthetic_motions(tmp_path):
    ground = GroundSettings(records=SampleMotion().model_dump(exclude={"pga_gal"}))
    notes, rows = closed_forms_of(tmp_path, skeleton(0.02, 0.36), ground)
    inputs = table(tmp_path, "inputs").iloc[0]
    assert not notes
    assert inputs.motions == 1
    assert 5 < inputs.duration_s < 20
    assert rows.groupby("method")[RESULTS].last().min(axis=None) > 0.5


def test_minai_s_risk_follows_the_pier_and_not_the_bins(tmp_path):
    """Its curve is all but a step. Shocks come at a rate that falls as the square of their PGA."""

    def rate_of_failure(ultimate_m, bins):
        pier, ground = skeleton(0.02, ultimate_m), GroundSettings(duration_s=5)
        rows = closed_forms_of(tmp_path, pier, ground, bins)[1].query("method == 'minai'")
        above = pga_edges_gal(DamageGrid(pga_bins=bins))[:-1] ** -2
        return -np.diff(above, append=0) @ rows["failure_probability"].to_numpy()

    rates = np.array([rate_of_failure(x, 12) for x in (0.34, 0.35, 0.36)])
    assert (rates[1:] < 0.98 * rates[:-1]).all()
    assert rates[-1] == pytest.approx(rate_of_failure(0.36, 100), rel=0.01)
