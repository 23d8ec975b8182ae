"""Fragility curves through a whole run, from their files to the pages."""

import numpy as np
import pandas as pd
import pytest
import yaml
from reports import assert_shows, assert_sound, page_of, results_of, texts, write
from support import quakelife

import quakelife as ql
from quakelife.tables import read_table

pytestmark = pytest.mark.slow

FRAGILITIES = {
    "tank": {"measure": "sa_1.0", "unit": "g", "medians": [0.25, 0.35, 0.45, 0.7]},
    "house": {"measure": "jma", "medians": [5.6, 6.0, 6.3, 6.7], "weakening": [0.9, 0.8, 0.6]},
}


def with_fragility(study, structures, **settings):
    for name, fragility in FRAGILITIES.items():
        entry = {"fragility": fragility | {"dispersion": 0.5}}
        (study / f"{name}.yaml").write_text(yaml.safe_dump(entry))
    config = study / "config.yaml"
    settings["structures"] = [f"{name}.yaml" for name in structures]
    config.write_text(yaml.safe_dump(yaml.safe_load(config.read_text("utf-8")) | settings))


def test_beside_a_pier_in_each_city(study_copy, small_run, tab, tmp_path):
    with_fragility(study_copy, ["wall_pier", *FRAGILITIES], strength={"factors": [1, 1.5]})
    quakelife("run", "--", "all", "strength", cwd=study_copy)
    results = study_copy / "results"
    summary = read_table(results / "lifetime" / "summary.parquet")
    pd.testing.assert_frame_equal(
        summary.query("structure == 'wall_pier'").reset_index(drop=True),
        read_table(small_run / "lifetime" / "summary.parquet"),
    )
    in_tokyo = summary.query("city == 'Tokyo' and years == 50").set_index("structure")
    alone = in_tokyo["single_shock_collapse_probability"] / in_tokyo["collapse_probability"]
    assert alone["tank"] == pytest.approx(1, rel=0.005)
    assert alone["house"] < 0.99

    sweep = read_table(results / "strength" / "sweep.parquet")
    chances = sweep.query("city == 'Tokyo' and years == 50 and structure == 'tank'")
    weaker, stronger = chances["collapse_probability"]
    assert weaker == pytest.approx(in_tokyo["collapse_probability"]["tank"], rel=1e-4)
    assert stronger < weaker / 2
    assert_sound(tab, results / "strength" / "index.html")

    japanese = write(results_of(results, language="ja"), tmp_path)
    for reports in (japanese, results / "reports"):
        assert_sound(tab, reports / "index.html")
        assert_sound(tab, page_of(reports, "Tokyo"))
    (shown,) = texts(tab, "[data-structure=tank] [data-column=state_5_probability]")
    assert_shows(shown, in_tokyo["collapse_probability"]["tank"])
    assert texts(tab, "#given-curves td.text")[0] == "Sa at 1 s (gal)"

    stored = ql.open_results(results)
    again = ql.run_chain(stored.hazard, stored.damage, band_samples=0).summary
    both = again.merge(summary, on=["city", "structure", "years"])
    assert np.allclose(both["collapse_probability_x"], both["collapse_probability_y"], rtol=1e-9)
    assert len(both) == len(summary)


def test_alone_in_a_sheet_with_a_scenario_and_losses(study_copy, tab):
    rows = {"name": ["T1", "H1"], "structure": list(FRAGILITIES), "year_built": 1970}
    places = {"latitude": 34.70, "longitude": 135.21, "vs30": 250, "replacement_cost": 10}
    pd.DataFrame(rows | places).to_csv(study_copy / "assets.csv", index=False)
    with_fragility(
        study_copy,
        FRAGILITIES,
        assets="assets.csv",
        scenarios=[{"name": "Nankai", "fault": "nankai"}],
        decisions={"retrofit": {"budget": 100}},
        losses={"earthquakes": 256},
    )
    quakelife("run", "--", "all", "losses", cwd=study_copy)
    results = study_copy / "results"
    stored = ql.open_results(results)
    assert set(stored.decisions.retrofit["option"]) == {"strengthen"}
    assert list(stored.events.shocks.drop_duplicates("asset")["year"]) == [1995, 1995]
    assert (stored.events.scenario_assets["expected_loss"] > 0).all()
    assert (stored.losses.assets["expected_annual_loss"] > 0).all()
    reports = results / "reports"
    for page in (*reports.glob("*.html"), results / "losses" / "index.html"):
        assert_sound(tab, page)
    assert_sound(tab, reports / "events.html")
    shocks = texts(tab, "table.scenario td:last-child")
    assert sorted(shock.startswith("JMA ") for shock in shocks) == [False, True]
    assert "oscillator" not in page_of(reports, "T1").read_text("utf-8")
