"""Every kind of file that is kept between runs is checked, or else made again."""

import importlib
import json
import random
import shutil
import struct
import subprocess
import sys

import pytest
from support import ROOT, output_hashes, quakelife, write_small_study

from quakelife.config.load import load_config
from quakelife.steps import Note
from quakelife.workflow import kept_plan, publish
from quakelife.workflow.inputs import Checker
from quakelife.workflow.plan import Plan
from quakelife.workflow.records import RECEIPT, Receipt, folder_hashes, is_built


def flipped(content, at):
    return content[:at] + bytes([content[at] ^ 1]) + content[at + 1 :]


DAMAGE = {
    "flipped": lambda content: content and flipped(content, len(content) // 2),
    "garbage": lambda content: b"\xff" + random.Random(1).randbytes(200),
    "other_json": lambda content: b"[5]",
    "empty": lambda content: b"",
    "missing": lambda content: None,
}


def damage(paths, how):
    paths = [path for path in paths if path.is_file()]
    assert paths
    for path in paths:
        content = DAMAGE[how](path.read_bytes())
        path.unlink() if content is None else path.write_bytes(content)


@pytest.fixture
def built(tmp_path):
    (folder := tmp_path / "hazard").mkdir()
    (folder / "curves.parquet").write_text("curves")
    inputs = [("cities.csv", "1234")]
    Receipt([Note("76% fail.")], folder_hashes(folder), inputs, {}, "order").write(folder)
    assert is_built(tmp_path, "hazard", "order")
    return folder


def test_no_changed_byte_of_a_receipt_is_trusted(built):
    whole = (built / RECEIPT).read_bytes()
    for content in [*(flipped(whole, at) for at in range(len(whole))), b"[5]", b"null", b""]:
        (built / RECEIPT).write_bytes(content)
        assert not is_built(built.parent, "hazard", "order"), content


def test_a_stray_table_in_a_built_folder_is_not_trusted(built):
    (built / "spectra.parquet").write_text("of another study")
    assert not is_built(built.parent, "hazard", "order")


def test_no_changed_byte_of_the_kept_plan_is_trusted(tmp_path):

    plan, folder = Plan(load_config(write_small_study(tmp_path))), tmp_path / "plan"
    kept_plan.lay_out(plan, Checker(plan), folder)
    key, whole = kept_plan._key(plan), (folder / "plan.json").read_bytes()
    assert kept_plan._read(folder, key)
    for at in range(len(whole)):
        (folder / "plan.json").write_bytes(flipped(whole, at))
        assert kept_plan._read(folder, key) is None, at


HEADER = {"manifest": "manifest.json", "fingerprint": "", "config": {}, "inputs": {}}
HEADER |= {"versions": {"quakelife": "0"}}


@pytest.fixture
def results(built, tmp_path):
    shutil.copytree(built, tmp_path / "results" / ".work" / "hazard")
    publish._publish_target(tmp_path / "results", ["hazard"], HEADER)
    return tmp_path / "results"


@pytest.mark.parametrize("how", DAMAGE)
def test_results_are_published_again_with_neither_ledger_nor_manifest(results, how):
    whole = (results / "manifest.json").read_bytes()
    damage([results / "manifest.json", results / ".work" / "ledger.json"], how)
    publish._publish_target(results, ["hazard"], HEADER)
    assert (results / "manifest.json").read_bytes() == whole


def test_a_changed_ledger_deletes_no_file_of_the_users(results):
    (mine := results / "hazard" / "curves.parqueu").write_text("mine")
    ledger = results / ".work" / "ledger.json"
    ledger.write_text(ledger.read_text().replace("parquet", "parqueu"))
    publish._publish_target(results, ["hazard"], HEADER)
    assert mine.exists()


def test_the_ledger_of_an_earlier_release_is_read(results):
    (results / "manifest.json").unlink()
    (results / "hazard" / "curves.parquet").write_text("old")
    (results / ".work" / "ledger.json").write_text('["hazard/curves.parquet"]')
    publish._publish_target(results, ["hazard"], HEADER)
    assert (results / "hazard" / "curves.parquet").read_text() == "curves"


@pytest.mark.slow
def test_a_changed_note_in_the_manifest_is_put_back(study_copy):
    quakelife("run", cwd=study_copy)  # the manifest learns where the copy is
    manifest = study_copy / "results" / "manifest.json"
    whole = manifest.read_bytes()
    manifest.write_bytes(flipped(whole, whole.rindex(b'"text": "') + 10))
    quakelife("run", cwd=study_copy)
    assert manifest.read_bytes() == whole


def notes(results):
    return json.loads((results / "manifest.json").read_bytes())["notes"]


@pytest.mark.slow
@pytest.mark.parametrize("how", DAMAGE)
def test_a_run_gives_the_same_results_with_all_its_records_damaged(study_copy, small_run, how):
    """Of the built folders only two are damaged, so that little is computed."""
    results, work = study_copy / "results", study_copy / "results" / ".work"
    patterns = [".snakemake/**/*", "logs/**/*", "published/*", "scratch/*", "*"]
    patterns += ["reports/.*", "vibration/*.parquet"]
    (work / ".snakemake" / "incomplete" / "cmVwb3J0cw==").write_text("{}")  # of reports
    damage([*(x for each in patterns for x in work.glob(each)), results / "manifest.json"], how)
    quakelife("run", cwd=study_copy)
    assert (output_hashes(results), notes(results)) == (output_hashes(small_run), notes(small_run))


@pytest.mark.slow
@pytest.mark.parametrize("backend", ["file", "db"])
def test_plain_snakemake_outlives_garbage_in_its_folder(study_copy, small_run, backend):
    command = [sys.executable, "-m", "snakemake", "-c1", "-s", ROOT / "Snakefile"]
    command += ["--persistence-backend", backend]
    subprocess.run(command, cwd=study_copy, check=True, capture_output=True)
    damage((study_copy / ".snakemake").rglob("*"), "garbage")
    subprocess.run(command, cwd=study_copy, check=True, capture_output=True)
    assert output_hashes(study_copy / "results") == output_hashes(small_run)


KERNEL = """
from quakelife.compiled import kernel

@kernel()
def scaled(value):
    return value * 0.76
"""


@pytest.mark.parametrize("how", [*DAMAGE, "another_constant"])
@pytest.mark.parametrize("pattern", ["*.nbi", "*.nbc"])
def test_a_damaged_kernel_is_compiled_again_and_then_cached(tmp_path, monkeypatch, pattern, how):
    monkeypatch.setattr("numba.config.CACHE_DIR", "")
    monkeypatch.syspath_prepend(tmp_path)
    (tmp_path / "scaling.py").write_text(KERNEL)

    def is_from_the_cache():
        scaled = importlib.import_module("scaling").scaled
        assert scaled(1.0) == 0.76
        del sys.modules["scaling"]
        return bool(scaled.stats.cache_hits)

    monkeypatch.delitem(sys.modules, "scaling", raising=False)
    assert [is_from_the_cache(), is_from_the_cache()] == [False, True]
    (path,) = tmp_path.rglob(pattern)
    if how in DAMAGE:
        damage([path], how)
    else:
        path.write_bytes(path.read_bytes().replace(*(struct.pack("d", x) for x in (0.76, 0.13))))
    is_from_the_cache()
    assert is_from_the_cache()
