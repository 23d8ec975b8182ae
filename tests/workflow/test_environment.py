"""pyproject.toml, the lock file and environment.yml describe one stack."""

import tomllib

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from support import ROOT

from quakelife import __version__

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
CONDA_NAMES = {"matplotlib-base": "matplotlib"}
CONDA = yaml.safe_load((ROOT / "environment.yml").read_text("utf-8"))
MACHINES = [("linux", "x86_64"), ("linux", "aarch64"), ("darwin", "arm64"), ("darwin", "x86_64")]


def versions(lines, system="linux", machine="x86_64"):
    """The versions that these requirements allow on one platform, by name."""
    where = {"sys_platform": system, "platform_machine": machine}
    where |= {"python_version": "3.11", "python_full_version": "3.11.0"}
    allowed = {}
    for each in map(Requirement, lines):
        if not each.marker or each.marker.evaluate(where):
            name = canonicalize_name(each.name)
            allowed[name] = each.specifier & allowed.get(name, "")
    return allowed


def lock_lines():
    lines = (ROOT / "requirements.lock").read_text("utf-8").splitlines()
    return [line for line in lines if not line.startswith("#")]


@pytest.mark.slow
def test_conda_environment_has_the_same_dependencies():
    *from_conda, from_pip = CONDA["dependencies"]
    listed = {*from_conda, *from_pip["pip"]} - {"pip", "immutables", "--editable ."}
    expected = versions([*PROJECT["dependencies"], "python" + PROJECT["requires-python"]])
    assert {CONDA_NAMES.get(name, name): x for name, x in versions(listed).items()} == expected


@pytest.mark.slow
def test_conda_environment_needs_conda_forge_alone():
    assert CONDA["channels"] == ["conda-forge", "nodefaults"]
    assert not [line for line in CONDA["dependencies"][:-1] if "snakemake" in line]


@pytest.mark.parametrize(("system", "machine"), MACHINES)
def test_lock_pins_every_dependency_within_its_range(system, machine):
    pins = versions(lock_lines(), system, machine)
    extras = [line for lines in PROJECT["optional-dependencies"].values() for line in lines]
    for name, wanted in versions(PROJECT["dependencies"] + extras, system, machine).items():
        assert name in pins, f"{name} is not pinned: run make lock"
        (pin,) = pins[name]
        assert pin.operator == "=="
        assert pin.version in wanted, f"{name} is out of range: run make lock"


def test_the_old_numba_of_intel_macs_holds_no_other_platform_back():
    old = [each for each in MACHINES if "0.62.1" in versions(lock_lines(), *each)["numba"]]
    assert old == [("darwin", "x86_64")]


def test_lock_holds_no_download_addresses():
    assert not [line for line in lock_lines() if "://" in line or line.startswith("-")]


def test_the_citation_names_this_version():
    assert yaml.safe_load((ROOT / "CITATION.cff").read_bytes())["version"] == __version__
