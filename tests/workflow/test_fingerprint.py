"""Whatever can change a result changes the orders that depend on it."""

import ast
import importlib.metadata
import os
import shutil
import subprocess
import sys

import pytest
from support import ROOT, write_small_study

from quakelife.config.load import load_config
from quakelife.errors import InputError
from quakelife.workflow import code, orders
from quakelife.workflow.plan import Plan
from quakelife.workflow.steps import hazard
from quakelife.workflow.study import Study


def forget():
    """As a new run would."""
    for module in (code, orders):
        for function in vars(module).values():
            getattr(function, "cache_clear", lambda: None)()


@pytest.fixture(autouse=True)
def no_memory():
    forget()
    yield
    forget()


def install(folder, name, version, requires=()):
    (info := folder / f"{name}.dist-info").mkdir(parents=True, exist_ok=True)
    lines = [f"Name: {name}", f"Version: {version}", *(f"Requires-Dist: {x}" for x in requires)]
    (info / "METADATA").write_text("\n".join(["Metadata-Version: 2.1", *lines]))
    (info / "top_level.txt").write_text(name)


def test_every_library_that_the_source_imports_is_covered():
    imported = set()
    for path in (ROOT / "src").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import | ast.ImportFrom):
                names = [node.module] if hasattr(node, "module") else [x.name for x in node.names]
                imported.update(name.partition(".")[0] for name in names)
    installed = importlib.metadata.packages_distributions()
    libraries = {x.lower().replace("_", "-") for name in imported for x in installed.get(name, [])}
    assert {"pyyaml", "numpy"} <= libraries
    assert libraries - {"quakelife"} | {"pyogrio", "llvmlite"} <= code.library_versions().keys()
    assert code.library_versions().keys().isdisjoint(["pytest", "ruff", "gitpython"])


def test_a_new_dependency_and_its_own_count_without_being_listed(tmp_path, monkeypatch):
    install(tmp_path, "quakelife", 1, ["new_reader>=1", "absent; extra == 'other'"])
    install(tmp_path, "new_reader", 1, ["engine (>=2)", "pytest; extra == 'tests'"])
    install(tmp_path, "engine", 2)
    monkeypatch.syspath_prepend(tmp_path)
    assert code.library_versions() == {"engine": "2", "new-reader": "1"}
    before = code.code_fingerprint("quakelife.units")
    install(tmp_path, "engine", 3)
    forget()
    assert code.code_fingerprint("quakelife.units") != before


LAW = """
import sys
from pathlib import Path
from quakelife.hazard.laws import zhao_2006

sys.path.insert(0, str(Path(__file__).parent / "lib"))
from terms import site

FACTOR = float((Path(__file__).parent / "factor.txt").read_text())
ln_site_factor, sigma_ln = zhao_2006.ln_site_factor, zhao_2006.sigma_ln

def ln_median_gal(scenario):
    late = __import__("la" + "te")
    if scenario.depth_km > 600:
        import deep, iniconfig, quakelife.vibration.shiraki
    return zhao_2006.ln_median_gal(scenario) + FACTOR
"""
OF_THE_LAW = {
    "mine.py": LAW,
    "factor.txt": "0.1",
    "lib/terms/__init__.py": "",
    "lib/terms/site.py": "from . import soil",
    "lib/terms/soil.py": "",
    "lib/late.py": "",
    "lib/deep.py": "import deeper",
    "lib/deeper.py": "",
}


def study_of_a_law(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    config = write_small_study(folder)
    config.write_text(
        config.read_text().replace("{samples: 20}", "{own_laws: [mine.py], model: mine}")
    )
    return config


@pytest.mark.slow
def test_all_that_a_law_reads_is_in_its_steps_orders(tmp_path):
    config = study_of_a_law(tmp_path, OF_THE_LAW | {"lib/unused.py": ""})

    def digests():
        forget()
        plan = Plan(load_config(config))
        steps = (hazard.compute_hazard, hazard.fit_sources)
        contents = [step.order(plan).content({}) for step in steps]
        return *contents, Study.of({"study": str(config)}).fingerprint

    before = digests()
    own = {name for name in before[0]["inputs"] if name.startswith(str(tmp_path))}
    assert own == {str(tmp_path / name) for name in OF_THE_LAW}
    needs = code.needs_of(tmp_path / "mine.py")
    assert "iniconfig" in needs.libraries
    assert "quakelife.vibration.shiraki" in needs.modules
    (tmp_path / "lib" / "terms" / "soil.py").write_text("SOFT = 1")
    assert [new == old for new, old in zip(digests(), before, strict=True)] == [False, True, False]


@pytest.mark.slow
def test_a_law_that_ends_python_gets_a_message(tmp_path):
    config = study_of_a_law(tmp_path, {"mine.py": "raise SystemExit('No licence')"})
    with pytest.raises(InputError, match=r"mine\.py: Python ended .* \(No licence\)"):
        orders.input_hashes(load_config(config))


def test_a_shapefiles_digest_covers_its_other_files_in_any_case(tmp_path):
    names = ["Piers.shp", "Piers.dbf", "PIERS.SHX", "piers.Prj", "Piers.cpg"]
    for name in [*names, "Piers.csv", "Piers.old.dbf", "Roads.dbf"]:
        (tmp_path / name).write_text(name)
    assert orders.input_hashes(tmp_path / "Piers.shp").keys() == {str(tmp_path / x) for x in names}
    assert len(orders.input_hashes(tmp_path / "Piers.csv")) == 1


FINGERPRINTS = """
from quakelife.workflow.code import code_fingerprint
print(*map(code_fingerprint, ["quakelife.stages.__main__", "quakelife.workflow.share_out"]))
"""


@pytest.mark.slow
def test_an_edited_message_makes_every_step_and_the_plan_again(tmp_path):
    shutil.copytree(ROOT / "src", tmp_path / "src", ignore=shutil.ignore_patterns("__pycache__"))
    command = [sys.executable, "-c", FINGERPRINTS]
    env = os.environ | {"PYTHONPATH": str(tmp_path / "src")}
    before = subprocess.check_output(command, env=env).split()
    with (tmp_path / "src" / "quakelife" / "messages" / "common.yaml").open("a") as file:
        file.write("more: {en: More., ja: More.}\n")
    assert set(subprocess.check_output(command, env=env).split()).isdisjoint(before)
