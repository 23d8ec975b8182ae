"""An inventory from its sheet to its plan, its files and its page."""

import json
import shutil
import warnings
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import yaml
from openpyxl import load_workbook
from reports import assert_shows, assert_sound, page_of, results_of, texts, write
from sheets import ODD_NAMES, small_sheet, write_small_inventory
from support import quakelife

import quakelife as ql
from quakelife.config.load import load_config
from quakelife.inventory import parts
from quakelife.tables import read_table
from quakelife.workflow.inputs import Checker
from quakelife.workflow.kept_plan import lay_out
from quakelife.workflow.plan import Plan
from quakelife.workflow.steps.graph import job_of


def table(results, name):
    return read_table(results / f"{name}.parquet")


def edit(config, **settings):
    config.write_text(yaml.safe_dump(yaml.safe_load(config.read_text("utf-8")) | settings), "utf-8")


# One test, so that the study is run once however the tests are shared among processes.
def test_an_inventory(small_run, tab, tmp_path, subtests):
    study = shutil.copytree(small_run.parent, tmp_path / "study")
    config, results = write_small_inventory(study), study / "results"
    said = quakelife("run", cwd=study).stdout
    assert "'painted'" in said
    assert "The retrofit plan costs" in said
    for check in (_ranking, _released_tables, _plan, _files, _the_api_gives_the_same):
        with subtests.test(check.__name__):
            check(results)
    with subtests.test("pages"):
        _page(tab, results)
        _many_rows_in_japanese(tab, results, tmp_path)
    with subtests.test("none in detail"):
        _none_in_detail(tab, config, results)


def _ranking(results):
    rows = table(results, "decisions/ranking").set_index("asset")
    assert set(rows.index) == set(small_sheet()["name"])
    for column in ("collapse_probability", "expected_cost_ratio"):
        assert rows[column]["Twin"] == pytest.approx(rows[column]["Filed"], abs=0.008, rel=0.15)
    assert rows["collapse_probability"]["Filed"] > 0.02
    assert list(rows["method"][["Twin", "Filed"]]) == ["library", "full"]
    assert list(rows["reason"][["Stiff", *ODD_NAMES[:2]]]) == ["state", "pier", "site"]
    assert rows["status"]["Culvert"] == "no_pier"
    assert rows.loc["Culvert", ["rank", "collapse_probability", "expected_cost"]].isna().all()
    assert "hoop_ratio" in rows["assumed"][ODD_NAMES[2]]
    assert rows["expected_cost"].dropna().is_monotonic_decreasing


def _released_tables(results):
    """They hold every asset, however it was assessed, and agree with each other."""
    assets = table(results, "decisions/assets")
    assert len(assets) == 7 * 5 * 2
    both = assets.query("policy == 'none'").merge(
        table(results, "lifetime/states").query("state == 5")
    )
    assert len(both) == 7 * 2
    excess, is_replayed = (
        both["collapse_probability"] - both["probability"],
        both["asset"] == ODD_NAMES[2],
    )
    assert excess[~is_replayed].abs().max() < 1e-6
    # Its past has damaged it, and has also shown that it is not among the weakest.
    assert excess[is_replayed].abs().between(1e-6, 0.01).all()
    for name in ("sites/sites", "hazard/curves", "lifetime/summary", "decisions/policies"):
        assert set(table(results, name)["city"]) == set(assets["city"]), name
    curves = table(results, "hazard/curves").set_index("city")["annual_rate"]
    assert list(curves["Twin"]) == pytest.approx(list(curves["Filed"]), rel=1e-5)
    assert set(assets["structure"]) <= set(table(results, "structure/properties")["structure"])


def _plan(results):
    options = table(results, "decisions/retrofit").set_index(["asset", "option"])
    assert 0 < options.query("chosen")["cost"].sum() <= 60
    best_alone = options.query("cost <= 60")["expected_saving"].max()
    assert options.query("chosen")["expected_saving"].sum() >= best_alone > 0
    assert [options["cost"][name, "jacket"] for name in ("Twin", "Cracked", ODD_NAMES[0])] == [
        10,
        35,
        7,
    ]
    assert list(options.loc["Stiff"].index) == ["replace"]
    after = options["collapse_probability"]
    assert after["Twin", "strengthen"] == pytest.approx(after["Cracked", "strengthen"])
    losses = table(results, "decisions/ranking").set_index("asset")["expected_cost"]
    assert 0.2 < options["expected_saving"]["Twin", "strengthen"] / losses["Twin"] < 0.8


def _files(results):
    ranking, reports = table(results, "decisions/ranking"), results / "reports"
    header, *rows = load_workbook(reports / "portfolio.xlsx")["ranking"].iter_rows()
    assert [cell.value for cell in header] == list(ranking)
    assert [(row[1].value, row[1].data_type) for row in rows] == [
        (x, "s") for x in ranking["asset"]
    ]
    assert rows[0][list(ranking).index("expected_cost")].value == pytest.approx(
        ranking["expected_cost"][0]
    )
    features = json.loads((reports / "portfolio.geojson").read_bytes())["features"]
    assert [each["properties"]["asset"] for each in features] == list(ranking["asset"])
    assert features[-1]["geometry"]["coordinates"] == [137.33, 34.73]
    assert features[-1]["properties"]["collapse_probability"] is None
    assert "'=1+1" in set(pd.read_csv(reports / "portfolio.csv")["asset"])


def _the_api_gives_the_same(results):
    config = results.parent / "config.yaml"
    with warnings.catch_warnings(action="ignore", category=ql.StudyWarning):
        assets = ql.read_assets(results.parent / "piers.csv", config=config)
        portfolio = ql.assess_assets(assets, ql.fit_sources(config=config))
    for name in ("ranking", "assets", "retrofit"):
        pd.testing.assert_frame_equal(
            portfolio[name], table(results, f"decisions/{name}"), rtol=1e-9
        )
    pd.testing.assert_frame_equal(portfolio.inspect, table(results, "events/inspect"), rtol=1e-9)


def _type(tab, name, value):
    box = f"document.getElementById('{name}')"
    tab.value(f"{box}.value = {json.dumps(value)}; {box}.dispatchEvent(new Event('input'))")
    return texts(tab, "#ranking .opener")


def _click(tab, selector):
    tab.value(f"document.querySelector({json.dumps(selector)}).click()")
    return texts(tab, "#ranking .opener")


def _page(tab, results):
    ranking = table(results, "decisions/ranking")
    assert_sound(tab, page_of(results / "reports", "Filed"))
    assert_sound(tab, results / "reports" / "index.html")
    assert texts(tab, "#ranking .opener") == list(ranking["asset"])
    shown = texts(tab, "#ranking td:nth-child(4)")
    for text, value in zip(shown, ranking["collapse_probability"].dropna(), strict=True):
        assert_shows(text, value)
    assert "M¥" in texts(tab, "header")[0]
    assert texts(tab, "#placeholders")
    assert _click(tab, "[data-column=collapse_probability] span")[-2:] == [ODD_NAMES[1], "Culvert"]
    assert _type(tab, "search", "ＣＲＡ") == ["Cracked"]
    _type(tab, "search", "")
    assert set(_type(tab, "only", "planned")) == set(ranking.dropna(subset="option")["asset"])
    assert _type(tab, "only", "guessed")[:1]
    _type(tab, "search", "橋")
    _click(tab, ".opener")
    assert "Hoop ratio0.0015 (assumed)" in texts(tab, ".details .assumed")
    assert tab.complaints() == []


def _many_rows_in_japanese(tab, results, folder):
    whole = results_of(results, language="ja", cities=[])
    ranking = (
        whole.frame("decisions/ranking")
        .dropna(subset="rank")
        .sample(120, replace=True, random_state=1)
    )
    ranking = ranking.reset_index(drop=True).assign(
        asset=[f"P{n}" for n in range(120)], rank=range(1, 121)
    )
    write(replace(whole, tables=whole.tables | {"decisions/ranking": ranking}), folder)
    assert_sound(tab, folder / "index.html")
    assert len(texts(tab, "#ranking tbody tr")) == 50
    _click(tab, "#later")
    assert _click(tab, "#later") == [f"P{n}" for n in range(100, 120)]
    assert texts(tab, "#shown") == ["120 件中 101〜120 件"]


def _none_in_detail(tab, config, results):
    """That changes no method and no figure. The part is kept when only the budget changes."""
    before = table(results, "decisions/ranking").set_index("asset")
    shutil.copytree(
        results, old := results.with_name("old"), ignore=shutil.ignore_patterns(".work")
    )
    edit(config, inventory={"most_in_full": 0})
    assert "Simulating" not in quakelife("run", cwd=config.parent).stdout
    rows = table(results, "decisions/ranking").set_index("asset")
    pd.testing.assert_frame_equal(rows, before, rtol=1e-6)
    assert rows["method"]["Stiff"] == "full"
    assert not (results / "damage").exists()
    assert_sound(tab, results / "reports" / "index.html")

    edit(config, decisions={"retrofit": {"budget": 0}})
    said = quakelife("run", cwd=config.parent).stdout
    assert "Ranking" in said
    assert "Assessing" not in said
    assert table(results, "decisions/ranking")["option"].isna().all()
    assert "most_in_full: 1000 → 0" in quakelife("diff", old, results).stdout


def laid_out(config, folder):
    plan = Plan(load_config(config))
    return plan, lay_out(plan, Checker(plan), folder)


def test_an_edit_to_the_sheet_changes_the_order_of_one_part(tmp_path, monkeypatch):
    monkeypatch.setattr(parts, "MOST_CASES", 300)
    config, sheet = write_small_inventory(tmp_path), small_sheet(copies=170)

    def orders(rows):
        rows.to_csv(path := tmp_path / f"{len(rows)}.csv", index=False)
        edit(config, assets=path.name)
        plan, planned = laid_out(config, tmp_path / "plan")
        return [
            {
                str(job_of(plan, f"{x}/{name}")[1].content(planned))
                for name in plan.layout.brief_parts
            }
            for x in ("piers", "past", "parts")
        ]

    before = orders(sheet)
    assert list(map(len, before)) == [5, 5, 5]
    new_row = sheet[:1].assign(name="New", height_m=9)
    edited = orders(pd.concat([new_row, sheet[::-1].assign(replacement_cost=5)]))
    assert [len(new - old) for new, old in zip(edited, before, strict=True)] == [1, 1, 1]


def test_parts_hold_neighbours_and_each_case_once(monkeypatch):
    monkeypatch.setattr(parts, "MOST_CASES", 100)
    random = np.random.default_rng(1)
    places = {"latitude": random.uniform(33, 37, 3000), "longitude": random.uniform(133, 140, 3000)}
    cases = pd.DataFrame(places).assign(city=list(map(str, range(3000))), structure="pier")
    cut = parts.cut_by_place(cases)
    assert sorted(pd.concat(cut.values()).index) == list(cases.index)
    assert all(33 <= len(part) <= 100 for part in cut.values())
    spread = np.median([part["longitude"].std() for part in cut.values()])
    assert spread < cases["longitude"].std() / 4
    in_one_town = cases.assign(latitude=35.0, longitude=135.0)
    assert max(map(len, parts.cut_by_place(in_one_town).values())) <= 100


@pytest.mark.parametrize("pattern", ["plan.json", "*.parquet"])
def test_a_kept_plan_that_was_changed_is_made_again(tmp_path, pattern):
    config, folder = write_small_inventory(tmp_path), tmp_path / "plan"
    plan, planned = laid_out(config, folder)
    kept = {path: path.read_bytes() for path in folder.iterdir()}
    path = max(folder.glob(pattern), key=lambda path: len(kept[path]))
    changed = kept[path].replace(b"wall_pier", b"wall_peer").replace(b"PAR1", b"PAR2")
    assert changed != kept[path]
    path.write_bytes(changed)
    again = laid_out(config, folder)
    assert (again[0].layout, again[1]) == (plan.layout, planned)
    assert {path: path.read_bytes() for path in folder.iterdir()} == kept
