"""The rules of docs/architecture.md, checked against the source."""

import ast
import graphlib
import re
import subprocess
import sys
from collections import Counter

import pytest
from support import ROOT

from quakelife.workflow.code import imported_modules
from quakelife.workflow.steps.graph import STEPS

SOURCE = ROOT / "src"
TREES = {
    ".".join(path.relative_to(SOURCE).with_suffix("").parts).removesuffix(".__init__"): ast.parse(
        path.read_text("utf-8")
    )
    for path in sorted(SOURCE.rglob("*.py"))
}

BASE = [
    *("released", "", "bundle", "errors", "units", "seeds", "compiled", "tables", "names"),
    *("terminal", "times", "measures", "frames", "messages", "steps"),
]
HAZARD_SIDE = ["catalog", "sources", "hazard"]
DAMAGE_SIDE = ["motions", "structure", "damage"]
JOINED = ["inventory", "lifetime", "events", "decisions", "vibration", "validation"]
LAYERS = [
    *(*BASE, "geo", "formats", "config", *HAZARD_SIDE, *DAMAGE_SIDE, *JOINED),
    *("workflow", "report", "comparison", "stages", "api", "commands", "cli", "__main__"),
]


def package(module):
    return [*module.split("."), ""][1]


def imports(module):
    """Every name that a module imports, at its top or late."""
    for node in ast.walk(TREES[module]):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


LINKS = [(module, name) for module in TREES for name in imports(module) if name in TREES]


def test_each_package_imports_only_from_earlier_layers():
    assert len(LINKS) > 50
    upward = [(a, b) for a, b in LINKS if LAYERS.index(package(b)) > LAYERS.index(package(a))]
    assert {a for a, _ in upward} == {"quakelife"}  # it names the API, and imports none of it


def circle_in(links):
    """Some modules that import each other in a circle, or None."""
    sorter = graphlib.TopologicalSorter()
    for importer, imported in links:
        sorter.add(importer, imported)
    try:
        sorter.prepare()
    except graphlib.CycleError as error:
        return error.args[1]
    return None


def test_no_files_import_each_other_in_a_circle():
    assert set(circle_in([("a", "b"), ("b", "c"), ("c", "a"), ("d", "a")])) == {"a", "b", "c"}
    # The top package names the API for type checkers, and imports it only on first use.
    assert circle_in([(a, b) for a, b in LINKS if a != "quakelife"]) is None


def test_no_two_classes_have_one_name():
    names = Counter(x.name for tree in TREES.values() for x in tree.body if type(x) is ast.ClassDef)
    assert len(names) > 100
    assert [name for name, count in names.items() if count > 1] == []


def test_damage_does_not_know_about_hazard():
    used = {package(b) for a, b in LINKS if package(a) in DAMAGE_SIDE}
    assert used
    assert used.isdisjoint(HAZARD_SIDE)


@pytest.mark.slow
def test_only_the_workflow_knows_snakemake():
    users = {m for m in TREES if any(name.startswith("snakemake") for name in imports(m))}
    assert {package(module) for module in users} <= {"workflow"}


def test_the_fingerprint_sees_every_import_that_the_parser_does():
    for module in TREES:
        assert imported_modules(module) == {b for a, b in LINKS if a == module}, module


def foreign_names_in_kernels(tree):
    """Names that compiled code takes from another file of quakelife."""
    foreign = {
        (alias.asname or alias.name).partition(".")[0]
        for node in ast.walk(tree)
        if isinstance(node, ast.Import | ast.ImportFrom)
        for alias in node.names
        if (getattr(node, "module", None) or alias.name).startswith("quakelife")
    }
    for node in tree.body:  # a constant worked out from a foreign one is as foreign
        if isinstance(node, ast.Assign) and foreign & names(node.value):
            foreign |= names(node.targets[0])
    kernels = [
        node
        for node in ast.walk(tree)
        if isinstance(node, ast.FunctionDef)
        and any(re.match(r"kernel\b", ast.unparse(each)) for each in node.decorator_list)
    ]
    return {name for each in kernels for line in each.body for name in names(line) & foreign}


def names(node):
    return {each.id for each in ast.walk(node) if isinstance(each, ast.Name)}


def test_a_kernel_shares_its_file_with_its_callees_and_constants():
    offender = "from quakelife.units import G\nH = G / 2\n@kernel()\ndef weight(m): return m * H"
    assert foreign_names_in_kernels(ast.parse(offender)) == {"H"}
    found = {module: foreign_names_in_kernels(tree) for module, tree in TREES.items()}
    assert {module: each for module, each in found.items() if each} == {}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("module", "too_heavy"),
    [
        ("quakelife.cli", {"numpy", "pydantic", "snakemake", "yaml"}),
        ("quakelife", {"numpy", "pydantic", "snakemake", "yaml"}),
        ("quakelife.workflow.kept_plan", {"pandas", "numba", "scipy", "matplotlib"}),
        ("quakelife.workflow.publish", {"numpy", "pydantic"}),
    ],
)
def test_help_and_planning_leave_the_scientific_stack_unloaded(module, too_heavy):
    command = [sys.executable, "-c", f"import sys, {module}; print(*sys.modules)"]
    loaded = subprocess.run(command, check=True, capture_output=True, text=True).stdout.split()
    assert too_heavy & set(loaded) == set()


def test_every_stage_rule_declares_its_log_memory_and_time():
    text = "".join(path.read_text("utf-8") for path in ROOT.glob("workflow/rules/*.smk"))
    rules = [rule for rule in re.split(r"^ *rule ", text, flags=re.M)[1:] if "RUN_STAGE\n" in rule]
    assert rules
    for rule in rules:
        assert all(word in rule for word in ("log:", "mem_mb=", "runtime=")), rule.split(":")[0]
    rules = [rule.partition("RUN_STAGE")[0] for rule in rules]
    declared = {rule.split(":")[0]: set(re.findall(r"\b\w+\.(\w+)[.)]", rule)) for rule in rules}
    assert declared == {name: {name} for name in STEPS}  # each takes all from its own declaration
