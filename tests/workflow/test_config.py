"""Loading a study, and the files that are written from the schema."""

import re
import runpy

import pytest
from support import ROOT

from quakelife.config.load import load_config
from quakelife.config.outline import outline
from quakelife.config.schema import Config
from quakelife.errors import InputError

GENERATED = runpy.run_path(ROOT / "docs" / "generate.py")["GENERATED"]


def load(tmp_path, text, preset="default", encoding="utf-8"):
    (tmp_path / "study.yaml").write_bytes(text.encode(encoding))
    return load_config(tmp_path / "study.yaml", preset)


@pytest.mark.slow
@pytest.mark.parametrize("name", GENERATED)
def test_generated_files_are_current(name):
    assert (ROOT / name).read_text("utf-8") == GENERATED[name](), "run make docs"


def test_every_setting_is_described():
    assert [s.key for top in outline(Config) for s in top.walk() if not s.description] == []


def test_the_defaults_as_written_are_the_defaults(tmp_path):
    settings = GENERATED["config/default.yaml"]().partition("\n\n")[2]
    text = re.sub("^# ", "", settings, flags=re.M).replace("../data/", "data/")
    (tmp_path / "data").symlink_to(ROOT / "data")
    assert "\nmesh:\n" in text
    assert load(tmp_path, text).model_dump() == load_config().model_dump()


def test_a_study_overlays_its_preset_key_by_key(tmp_path):
    paper = load_config(preset="paper")
    study = load(tmp_path, "hazard: {max_distance_km: 123}", "paper")
    assert study.hazard == paper.hazard.model_copy(update={"max_distance_km": 123})
    assert study.hazard.model != load_config().hazard.model


@pytest.mark.parametrize("text", ["", "# nothing\n", "hazard:\n  # model: x\nmesh:\n"])
def test_an_empty_file_or_section_changes_nothing(tmp_path, text):
    assert load(tmp_path, text, "paper") == load_config(preset="paper")


def test_a_leading_zero_does_not_make_a_number_octal(tmp_path):
    assert list(load(tmp_path, "lifetime: {years: [050, 075]}").lifetime.years) == [50, 75]


@pytest.mark.parametrize("amounts", ["12,500, 13,500", "1,500,1,500", "20,000", "1,250.5"])
def test_thousands_in_a_yearly_budget_are_not_read_as_more_years(tmp_path, amounts):
    with pytest.raises(InputError, match=r"line 2: a comma in yearly_budget may mark thousands"):
        load(tmp_path, f"decisions:\n  retrofit: {{yearly_budget: [{amounts}]}}")


@pytest.mark.parametrize("amounts", ["50,100,150", "1, 500", "1500,2000, 0"])
def test_a_yearly_budget_needs_no_spaces(tmp_path, amounts):
    study = load(tmp_path, f"decisions: {{retrofit: {{yearly_budget: [{amounts}]}}}}")
    assert list(study.decisions.retrofit.yearly_budget) == [int(x) for x in amounts.split(",")]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_paths_are_relative_to_the_file_as_any_editor_saves_it(tmp_path, encoding):
    (tmp_path / "都市.csv").touch()
    study = load(tmp_path, "seed: 2\r\ncities: 都市.csv\r\n", encoding=encoding)
    assert study.cities.path == tmp_path / "都市.csv"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("seed: 1\nmesh:\n  stepp: 1", r"line 3: unknown key 'mesh.stepp'. Did you mean 'step'"),
        ("citys: a.csv", r"line 1: unknown key 'citys'. Did you mean 'cities'"),
        ("\nseed: many", r"line 2: seed: .*integer.*'many'"),
        ("mesh: {step: .nan}", r"line 1: mesh.step: .*finite"),
        ("mesh: 3", r"line 1: mesh: expected keys such as"),
        ("cities: nowhere.csv", r"line 1: cities.*no file .*nowhere.csv"),
        ("seed: 1\nseed: 2", r"line 2: 'seed' is already set on line 1"),
        ("mesh:\n\tstep: 1", r"line 2: this is not valid YAML"),
        ("mesh: &a [*a]", r"line 1: the value contains itself"),
        ("mesh: {step: 0,5}", r"line 1: .*with no comma"),
        ("mesh:\n\u3000step: 1", r"line 2: 'step' has a wide .*plain spaces"),
        ("lifetime:\n  years: 50, 100", r"line 2: lifetime.years: .*brackets: \[50, 100\]"),
        ("seed: 1:30", r"line 1: seed: .*integer.*'1:30'"),
        ("hazard: {model: zhao}", r"line 1: .*Did you mean 'zhao_2006'\?$"),
        ("- seed", r"expected lines of 'key: value'"),
    ],
)
def test_a_mistake_names_the_file_the_line_and_the_fix(tmp_path, text, message):
    with pytest.raises(InputError, match=rf"study\.yaml.*{message}"):
        load(tmp_path, text)
