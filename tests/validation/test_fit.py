"""The fit and the target ``validation``, on invented tests whose true constants are known."""

import json
import lzma
from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
import pytest
from reports import assert_sound, texts
from support import ROOT, quakelife

from quakelife.config.load import load_config
from quakelife.damage.indices import energy_index
from quakelife.damage.response import Population, response_history
from quakelife.errors import InputError
from quakelife.formats.laboratory import read_columns, read_histories
from quakelife.formats.tables.options import TableOptions
from quakelife.report.pages import validation_page
from quakelife.report.results import ReportTables
from quakelife.structure.capacity import Calibration, calibrated_oscillator
from quakelife.structure.materials import Concrete, Steel
from quakelife.structure.pier import Pier
from quakelife.structure.sections import CircularSection
from quakelife.tables import read_table
from quakelife.validation.columns import column_tests
from quakelife.validation.evidence import validate_columns
from quakelife.validation.fit import calibrate, censored_fit, fits_without_each_programme
from quakelife.validation.shaking_table import replay

TRUTH = Calibration(1.3, 1.2, 0.6, 0.8, 0.7)
LIMITS = (0.1, 0.2, 0.4, 1.0)


@cache
def invented():
    """Columns that behave as TRUTH says, cycled until they fail. Every fifth stops early."""
    random, rows, histories = np.random.default_rng(1), [], []
    for number in range(48):
        is_stout = number % 2
        height_m = random.uniform(0.7, 1.5) if is_stout else random.uniform(1.2, 2.6)
        spacing_m = random.uniform(0.04, 0.2) if is_stout else random.uniform(0.03, 0.07)
        section = CircularSection(
            diameter_m=0.4, bar_diameter_mm=16, bars_per_layer=16, cover_m=0.031,
            hoop_ratio=2 * np.pi * 0.003**2 / (0.4 * spacing_m), hoop_spacing_m=spacing_m,
        )  # fmt: skip
        pier = Pier(height_m, 30, section, Concrete(30), Steel(400, 560), None, 300)
        true = calibrated_oscillator(pier.pushover, TRUTH)
        failed = number % 5 > 0
        tips = np.repeat(np.linspace(0.1, 1, 10 if failed else 4), 4) * (1 if failed else 0.5)
        tips = np.append(0, tips * np.resize([1, -1], len(tips))) * true.ultimate_displacement_m
        path_m = np.interp(np.arange(0, len(tips) - 0.99, 0.1), np.arange(len(tips)), tips)
        states = Population.pushed(true, path_m)
        histories.append(
            pd.DataFrame(
                {"id": f"T{number}", "displacement_m": path_m, "force_kn": states.force_kn}
            )
        )
        rows.append(
            {
                "id": f"T{number}", "programme": f"<b>Lab {number // 6}", "diameter_m": 0.4,
                "shear_span_m": height_m, "axial_load_kn": 300, "concrete_strength_mpa": 30,
                "bar_diameter_m": 0.016, "bar_count": 16, "bar_yield_mpa": 400,
                "clear_cover_m": 0.02, "hoop_diameter_m": 0.006, "hoop_spacing_m": spacing_m,
                "failure_type": true.failure_mode, "peak_force_kn": true.ultimate_force_kn,
                "yield_displacement_m": true.yield_displacement_m,
                "loss20_displacement_m": true.ultimate_displacement_m if failed else None,
                "loss20_energy_knm": states.dissipated_kj[-1] if failed else None,
            }
        )  # fmt: skip
    return pd.DataFrame(rows), pd.concat(histories)


def save(folder, table=None):
    (invented()[0] if table is None else table).to_csv(folder / "columns.csv", index=False)
    points = invented()[1].to_csv(index=False).encode()
    (folder / "histories.csv.xz").write_bytes(lzma.compress(points, preset=0))


def read(folder, table=None):
    save(folder, table)
    columns, _ = read_columns(folder / "columns.csv", TableOptions())
    return column_tests(columns, read_histories(folder / "histories.csv.xz", TableOptions())[0])


@pytest.fixture(scope="module")
def tests(tmp_path_factory):
    return read(tmp_path_factory.mktemp("laboratory"))[0]


def test_lower_bounds_give_the_line_and_the_scatter_that_leaving_them_out_would_miss():
    random = np.random.default_rng(1)
    x = random.uniform(0, 2, 20_000)
    true, stopped = 1 - 0.4 * x + random.normal(0, 0.5, x.size), random.normal(0.8, 0.5, x.size)
    line, deviation = censored_fit(np.minimum(true, stopped), true < stopped, x)
    assert [*line, deviation] == pytest.approx([1, -0.4, 0.5], abs=0.02)
    assert np.polyfit(x[true < stopped], true[true < stopped], 1)[1] < 0.8


def test_the_fit_finds_the_true_constants_and_an_index_of_one_at_failure(tests):
    fit = calibrate(tests)
    for name in list(vars(TRUTH))[:5]:
        assert getattr(fit, name) == pytest.approx(getattr(TRUTH, name), rel=0.05), name
    ends = pd.DataFrame([t.final_indices(fit) for t in tests if t.failed and t.is_pier_like])
    assert ends.median().to_numpy() == pytest.approx(1, rel=0.05)


def test_a_programme_is_predicted_by_a_fit_that_has_seen_neither_it_nor_the_doubted(tests):
    first, second = tests[0].programme, tests[-1].programme
    spoilt = [
        replace(t, peak_force_kn=2 * t.peak_force_kn) if t.programme == first else t for t in tests
    ]
    sound, misled = map(fits_without_each_programme, (tests, spoilt))
    assert misled[first] == sound[first]
    assert misled[second].strength > 1.1 * sound[second].strength
    warned = fits_without_each_programme(spoilt, [first])
    assert warned[second].strength == pytest.approx(TRUTH.strength, rel=0.01)


def test_a_history_is_cut_where_the_table_puts_its_failure(tmp_path):
    table, points = invented()
    history = points.query("id == 'T2'")[: 10 * 19 + 1]  # to the third tip of half the amplitude
    work_kj = np.trapezoid(history["force_kn"], history["displacement_m"])
    table = table.copy()
    stored_kj = table.loc[2, "peak_force_kn"] * table.loc[2, "yield_displacement_m"] / 2
    table.loc[2, "loss20_displacement_m"] /= 2
    table.loc[2, "loss20_energy_knm"] = work_kj - stored_kj
    assert len(read(tmp_path, table)[0][2].displacement_m) == pytest.approx(len(history), abs=1)


def test_every_test_that_is_left_out_is_named(tmp_path):
    table = invented()[0][:4].assign(
        id=["T0", "T1", "T2", "X"], bar_yield_mpa=[400, None, 400, 400]
    )
    kept, notes = read(tmp_path, table)
    assert [test.id for test in kept] == ["T0", "T2"]
    assert [note.partition(": ")[2][:7] for note in notes] == ["T1.", "X.", "T10, T1"]


@pytest.mark.parametrize(
    ("column", "value", "message"),
    [
        ("id", "T0", "used twice"),
        ("programme", "", "programme is blank"),
        ("failure_type", "flexural", "Did you mean 'flexure'"),
        ("diameter_m", 400, "between 0.05 and 50"),
        ("diameter_m", None, "either diameter_m"),
        ("bar_count", 160, "overlap"),
        ("bar_count", 16.5, "whole number"),
        ("loss20_displacement_m", 3, "a history that reaches"),
    ],
)
def test_a_bad_row_names_its_line(tmp_path, column, value, message):
    table = invented()[0][:2].astype(object)
    table.loc[1, column] = value
    with pytest.raises(InputError, match=f"columns.csv, line 3: .*{message}"):
        read(tmp_path, table)


def test_each_run_of_a_shaking_table_has_its_own_peak_and_the_damage_of_all_before(tests):
    specimen = tests[0].oscillator(replace(TRUTH, energy=3))
    swings = np.sin(np.arange(600) / 14) * np.hanning(600)
    runs = replay(specimen, [600 * swings, 60 * swings, 600 * swings], 0.005, energy_index)
    alone_m = response_history(specimen, np.pad(600 * swings, (0, 900)), 0.005)[0]
    assert runs["peak_m"][0] == pytest.approx(np.abs(alone_m).max())
    assert runs["peak_m"][1] < runs["peak_m"][0] / 2
    assert runs["damage_index"][2] > 1.1 * runs["damage_index"][0] > 0


def test_the_target_writes_the_tables_and_a_page_that_shows_them(tab, tmp_path):
    save(tmp_path)
    (tmp_path / "runs.csv").write_text(
        "test,record_file,scale_factor,peak_displacement_m\n"
        "lost,,1,0.01\n<i>A,elcentro_1940_ns.csv,1,0.1\nB,elcentro_1940_ns.csv,-2,0.2\n"
    )
    shaken = {
        "structure": str(ROOT / "data" / "specimens" / "ucsd_2010.yaml"),
        "runs": "runs.csv",
        "records": str(ROOT / "data" / "motions"),
    }
    settings = {"columns": "columns.csv", "histories": "histories.csv.xz", "shaking_table": shaken}
    (tmp_path / "config.yaml").write_text(json.dumps({"validation": settings}))
    done = quakelife("run", "--", "validation", cwd=tmp_path)
    folder = tmp_path / "results" / "validation"
    assert f"Report: {folder / 'index.html'}" in done.stdout
    assert "left out, with the damage they did: lost" in done.stdout
    strength = read_table(folder / "scores.parquet").query("group == 'pier_like'")
    strength = strength.query("quantity == 'strength'").set_index("fit")["median"]
    assert strength["cross_validated"] == pytest.approx(1, abs=0.01)
    assert strength["shipped"] < 0.9
    assert_sound(tab, folder / "index.html")
    assert texts(tab, "[data-quantity=strength]") == ["1.00"]
    assert texts(tab, "#runs tbody th") == ["<i>A", "B"]
    assert texts(tab, "#loops h4")[0].startswith("<b>Lab")


@pytest.mark.parametrize("chosen", [slice(0, 1), slice(1, 2), slice(0, 6)], ids=str)
def test_a_few_tests_meet_the_shipped_constants_on_a_japanese_page(tab, tests, tmp_path, chosen):
    tables = validate_columns(tests[chosen], [], "energy", LIMITS)
    assert set(tables["scores"]["fit"]) == {"shipped"}
    config = load_config()
    config = config.model_copy(
        update={"report": config.report.model_copy(update={"language": "ja"})}
    )
    results = ReportTables({f"validation/{k}": v for k, v in tables.items()}, {}, config, [], "0")
    (tmp_path / "index.html").write_bytes(validation_page(results))
    assert_sound(tab, tmp_path / "index.html")
    assert "付属の定数" in texts(tab, ".lead")[0]


@pytest.mark.slow
def test_the_target_says_what_it_needs(tmp_path):
    done = quakelife("run", "--", "validation", cwd=tmp_path, expect=2)
    assert "validation: {columns: columns.csv, histories: histories.csv}" in done.stderr
