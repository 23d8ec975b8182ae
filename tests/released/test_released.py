"""A program written against release 0.1 keeps working, and its stored results open."""

import importlib
import json
import subprocess
import sys
from functools import reduce
from pathlib import Path

import pytest
from released.offered import flags, parameters, settings

import quakelife as ql

HERE = Path(__file__).parent
RELEASED = json.loads((HERE / "release_0_1.json").read_bytes())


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


def test_every_import_path_works_in_a_new_process_and_loads_no_file_twice():
    script = (
        "import importlib, sys\n"
        "for name in sys.argv[1:]: importlib.import_module(name)\n"
        "ours = {id(x): x.__file__ for name, x in sys.modules.items() if name[:9] == 'quakelife'}\n"
        "assert len(ours) == len(set(ours.values()))"
    )
    assert len(RELEASED["modules"]) > 150
    subprocess.run([sys.executable, "-c", script, *RELEASED["modules"]], check=True)


def test_every_public_name_takes_the_calls_that_it_took():
    broken = {}
    for key, old in RELEASED["signatures"].items():
        module, name = key.split(":")
        *owners, last = name.split(".")
        owner = reduce(getattr, owners, importlib.import_module(module))
        if last not in [*dir(owner), *getattr(owner, "__dataclass_fields__", [])]:
            broken[key] = "gone"
        elif old is not None and (found := breaks(old, parameters(getattr(owner, last)))):
            broken[key] = found
    assert broken == {}


def test_every_setting_and_flag_is_still_there():
    assert set(RELEASED["settings"]) - set(settings()) == set()
    assert set(RELEASED["flags"]) - set(flags()) == set()


def test_its_stored_results_open_and_draw():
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
