"""A program written against an earlier release keeps working, and its stored results open."""

import importlib
import json
import re
import shutil
import subprocess
import sys
from functools import reduce
from pathlib import Path

import pandas as pd
import pytest
from released.offered import columns, flags, parameters, rules, settings
from support import quakelife

import quakelife as ql
from quakelife.commands.diff import diff
from quakelife.config.load import load_config
from quakelife.tables import write_table

HERE = Path(__file__).parent
RELEASES = {
    release: json.loads((HERE / f"release_{release}.json").read_bytes())
    for release in ("0_1", "0_8")
}
each_release = pytest.mark.parametrize("release", RELEASES)


def breaks(old, new):
    """The old parameters that a call could no longer give or leave out, and new required ones."""
    now = {name: (place, kind, default) for place, (name, kind, default) in enumerate(new)}
    found = []
    for place, (name, kind, default) in enumerate(old):
        new_place, new_kind, new_default = now.pop(name, (None, None, None))
        has_moved = kind != "KEYWORD_ONLY" and (new_place, new_kind) != (place, kind)
        if new_kind is None or has_moved or default not in (None, new_default):
            found.append(name)
    return found + [x for x, (_, kind, default) in now.items() if not (default or "VAR" in kind)]


def test_the_comparison_sees_each_kind_of_break():
    old = parameters(lambda a, b=1: 0)
    assert breaks(old, parameters(lambda a=0, b=1, c=2, **more: 0)) == []
    assert breaks(old, parameters(lambda b, a: 0)) == ["a", "b"]
    assert breaks(old, parameters(lambda a, b=2, *, c: 0)) == ["b", "c"]
    assert breaks(old, parameters(lambda a, *, b=1: 0)) == ["b"]


@each_release
def test_every_import_path_works_in_a_new_process_and_loads_no_file_twice(release):
    script = (
        "import importlib, sys\n"
        "for name in sys.argv[1:]: importlib.import_module(name)\n"
        "ours = {id(x): x.__file__ for name, x in sys.modules.items() if name[:9] == 'quakelife'}\n"
        "assert len(ours) == len(set(ours.values()))"
    )
    assert len(RELEASES[release]["modules"]) > 150
    subprocess.run([sys.executable, "-c", script, *RELEASES[release]["modules"]], check=True)


@each_release
def test_every_public_name_takes_the_calls_that_it_took(release):
    broken = {}
    for key, old in RELEASES[release]["signatures"].items():
        module, name = key.split(":")
        *owners, last = name.split(".")
        owner = reduce(getattr, owners, importlib.import_module(module))
        if last not in [*dir(owner), *getattr(owner, "__dataclass_fields__", [])]:
            broken[key] = "gone"
        elif old is not None and (found := breaks(old, parameters(getattr(owner, last)))):
            broken[key] = found
    assert broken == {}


@each_release
def test_every_setting_and_flag_is_still_there(release):
    assert set(RELEASES[release]["settings"]) - set(settings()) == set()
    assert set(RELEASES[release]["flags"]) - set(flags()) == set()


def test_every_rule_keeps_its_name():
    assert "compute_hazard" in RELEASES["0_8"]["rules"]
    assert set(RELEASES["0_8"]["rules"]) - set(rules()) == set()


@pytest.mark.parametrize("study", ["cities", "inventory"])
def test_a_config_that_init_wrote_loads_even_with_every_setting_switched_on(study, tmp_path):
    """``init_0_8`` has the files of ``quakelife init``, without ``--inventory`` and with it."""
    shutil.copytree(HERE.parents[1] / "data", tmp_path / "data")
    text, path = (HERE / "init_0_8" / f"{study}.yaml").read_text("utf-8"), tmp_path / "config.yaml"
    path.write_text(text, "utf-8")
    as_written = load_config(path)
    assert as_written.decisions.retrofit.budget == {"cities": None, "inventory": 125}[study]

    # A line that explains a setting starts with a capital, or has a second "#".
    path.write_text(re.sub(r"(?m)^( *)# (?= |- |[a-z_0-9]+:( |$))", r"\1", text), "utf-8")
    switched_on = load_config(path)
    assert path.read_text("utf-8").count("\nhazard:\n") == 1
    assert switched_on.lifetime.years == as_written.lifetime.years


@each_release
def test_every_stored_table_opens_and_prints(release):
    folder = HERE / f"results_{release}"
    results, stored = ql.open_results(folder), columns(folder)
    assert "lifetime/summary" in stored
    for name, its_columns in stored.items():
        step, table = name.split("/")
        result = getattr(results, step)
        assert list(result[table]) == its_columns
        assert table in repr(result)
        assert table in result._repr_html_()
        assert table in repr(results)


@each_release
def test_stored_results_are_the_same_as_themselves(release, capsys):
    diff(HERE / f"results_{release}", HERE / f"results_{release}")
    assert "No change in the results" in capsys.readouterr().out


def test_a_change_in_the_results_of_0_8_is_found(tmp_path, capsys):
    shutil.copytree(HERE / "results_0_8", tmp_path, dirs_exist_ok=True)
    path = tmp_path / "hazard" / "curves.parquet"
    curves = pd.read_parquet(path)
    curves.loc[curves["city"] == "Tokyo P1", "annual_rate"] *= 2
    write_table(curves, path)
    diff(HERE / "results_0_8", tmp_path)
    shown = capsys.readouterr().out
    assert "Tokyo P1" in shown
    assert "Differ in: hazard\n" in shown


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_results_of_0_8_draw(language):
    results = ql.open_results(HERE / "results_0_8")
    for name in ("catalog", "sources", "structure", "losses"):
        assert len(getattr(results, name).plot(language=language).panels) == 1
    for name in ("hazard", "damage", "lifetime"):
        assert len(getattr(results, name).plot(language=language).panels) == 2


def test_the_hazard_and_damage_of_0_8_go_through_the_chain_to_its_own_numbers():
    results = ql.open_results(HERE / "results_0_8")
    again = ql.run_chain(results.hazard, results.damage)
    keys = ["city", "structure", "years", "initial_state", "state"]
    stored, ours = results.lifetime.states.set_index(keys), again.states.set_index(keys)
    assert sorted(ours.index) == sorted(stored.index)
    change = (ours["probability"] - stored["probability"]).abs()
    stored_range = stored["probability_high"] - stored["probability_low"]
    assert (change - 0.01 * stored_range).max() <= 0


@pytest.mark.slow
def test_the_study_of_0_8_gives_every_table_and_column_that_it_gave(tmp_path):
    shutil.copytree(HERE / "study_0_8", tmp_path, dirs_exist_ok=True)
    quakelife("run", "--cores", 1, "--", "all", "losses", cwd=tmp_path)
    now = columns(tmp_path / "results")
    lost = {
        table: set(released) - set(now.get(table, []))
        for table, released in RELEASES["0_8"]["columns"].items()
    }
    assert {table: names for table, names in lost.items() if names} == {}
    assert "Tokyo P1" in quakelife("diff", HERE / "results_0_8", tmp_path).stdout


def test_the_results_of_0_1_open_and_draw():
    """Some tables that release 0.1 wrote for tests/small_study, with its manifest cut to them."""
    results = ql.open_results(HERE / "results_0_1")
    assert list(results.lifetime.summary["city"].unique()) == ["Sendai", "Tokyo"]
    assert results.hazard.config.mesh.step == 1
    assert results.hazard.config.sources.faults == []
    for name in ("hazard", "structure", "damage", "lifetime"):
        assert "<td>" in getattr(results, name)._repr_html_()
    assert [len(x.plot().panels) for x in (results.hazard, results.damage, results.lifetime)] == [
        2
    ] * 3
    with pytest.raises(ql.InputError, match="Run their study again"):
        ql.run_chain(results.hazard, results.damage)
