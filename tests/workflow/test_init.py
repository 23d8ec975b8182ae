"""quakelife init."""

import re

import pytest
import yaml
from support import output_hashes, quakelife

from quakelife.config.documents import read_document
from quakelife.config.load import load_config
from quakelife.workflow.orders import input_hashes
from quakelife.workflow.study import Study


def test_a_new_study_is_the_default_study_on_its_own_copies(tmp_path):
    quakelife("init", tmp_path / "my study")
    path = tmp_path / "my study" / "config.yaml"
    config = load_config(path)
    fingerprint = Study([], "default", tmp_path).fingerprint
    assert Study([read_document(path)], "default", tmp_path).fingerprint == fingerprint
    own = input_hashes([config.catalog, config.cities, config.structures])
    assert all(name.startswith(str(path.parent / "data")) for name in own)
    assert "CC BY-SA" in (path.parent / "data" / "README.md").read_text("utf-8")
    assert {"cities", "structures", "catalog"} <= set(yaml.safe_load(path.read_bytes()))


def test_every_commented_setting_works_once_uncommented(tmp_path):
    quakelife("init", tmp_path)
    path = tmp_path / "config.yaml"
    before = load_config(path).model_dump_json()
    others = path.read_text("utf-8").partition("-\n\n")
    path.write_text(others[0] + "\n" + re.sub("^# ", "", others[2], flags=re.M), "utf-8")
    assert "mesh" in yaml.safe_load(path.read_bytes())
    after = load_config(path).model_dump_json()
    assert re.sub(r'"[^"]*/data/', '"', after) == re.sub(r'"[^"]*/data/', '"', before)


def test_an_owners_study_has_its_own_sheet_and_typical_piers(tmp_path):
    quakelife("init", "--inventory", tmp_path)
    config = load_config(tmp_path / "config.yaml")
    assert config.decisions.retrofit.budget > 0
    for file in (config.assets, config.inventory.typical_piers):
        assert tmp_path / "data" in file.path.parents


@pytest.mark.parametrize("name", ["config.yaml", "data/cities.csv", "data"])
def test_init_overwrites_nothing(tmp_path, name):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("mine")
    before = output_hashes(tmp_path)
    assert f"{name} already exists" in quakelife("init", tmp_path, expect=2).stderr
    assert output_hashes(tmp_path) == before


def test_an_interrupted_init_can_be_run_again(tmp_path):
    quakelife("init", tmp_path)
    whole = output_hashes(tmp_path)
    (tmp_path / "config.yaml").unlink()
    (tmp_path / "data" / "cities.csv").unlink()
    quakelife("init", tmp_path)
    assert output_hashes(tmp_path) == whole
