"""Our motions beside real records, by how large each must be to fail a new structure."""

import tarfile

import numpy as np
import pandas as pd
import pytest
from oscillators import shipped
from support import ROOT, shared_file

from quakelife.config.load import load_config
from quakelife.damage.bank import MotionBank
from quakelife.damage.capacities import failure_scales_gal
from quakelife.damage.indices import energy_index
from quakelife.damage.response import Population
from quakelife.errors import InputError
from quakelife.formats.record_lists import read_record_list
from quakelife.formats.tables.options import TableOptions
from quakelife.motions.synthetic import GroundModel, synthesize
from quakelife.stages.validation import compare_with_tests
from quakelife.steps import Progress
from quakelife.tables import read_table
from quakelife.validation.records import score


def _validated(folder, table, records, structures):
    files = [str(ROOT / "data" / "structures" / f"{name}.yaml") for name in structures]
    text = f"structures: {files}\nvalidation: {{records: {{table: {table}, folder: {records}}}}}"
    (folder / "config.yaml").write_text(text)
    compare_with_tests([], load_config(folder / "config.yaml"), "0", Progress()).store(folder)
    return read_table(folder / "record_scores.parquet")


def test_real_records_fail_three_piers_as_our_motions_do(tmp_path):
    index = shared_file("data/motions/records/index.csv")
    for path in index.parent.glob("*.tar.xz"):
        with tarfile.open(path) as archive:
            archive.extractall(tmp_path / "records", filter="data")
    scores = _validated(tmp_path, index, "records", ["wall_pier", "round_column", "pier_2000"])
    scores = scores[scores["set"].isin(["japan_crustal", "long_duration"])]
    assert scores["records"].tolist() == [120, 46] * 3
    assert scores["ratio"].between(0.85, 1.15).all()
    assert (scores["dispersion"] - scores["our_dispersion"]).abs().max() < 0.1
    assert (scores["dispersion_pga"] > 2 * scores["dispersion"]).all()


def test_one_record_is_enough_for_the_tables_and_the_page(tmp_path):
    (tmp_path / "list.csv").write_text("file,set\nelcentro_1940_ns.csv,<b>mine</b>\n")
    (row,) = _validated(tmp_path, "list.csv", ROOT / "data" / "motions", ["pier_1965"]).itertuples()
    assert (row.records, np.isnan(row.dispersion)) == (1, True)
    assert 0.6 < row.ratio < 1.6
    assert "&lt;b&gt;mine" in (tmp_path / "index.html").read_text("utf-8")


def test_a_capacity_is_where_a_fine_sweep_first_fails_the_pier():
    oscillator = shipped("wall_pier")[0]
    waves = synthesize(GroundModel(0.8, 0.4, 10), 4, 0.01, np.random.default_rng(1))
    bank, sweep_gal = MotionBank.of(waves, 0.01), np.geomspace(500, 8000, 600)
    for motion, ours in enumerate(failure_scales_gal(oscillator, bank, energy_index)):
        struck = Population.new(oscillator, 600).struck(bank, np.full(600, motion), sweep_gal)
        assert ours == pytest.approx(sweep_gal[np.argmax(energy_index(struck) >= 1)], rel=0.015)


def test_our_motions_are_mixed_as_the_records_durations_are():
    def table(durations_s, capacities_gal):
        columns = dict.fromkeys(["capacity_gal", "capacity_pga_gal"], capacities_gal)
        return pd.DataFrame({"duration_s": durations_s, **columns})

    ours = table([4, 4, 40, 40, 40], [2000, 3000, 900, 1000, 1100])
    found = score(table([35, 50, 60], [1100, 1200, 1300]), ours)
    assert (found["our_median_gal"], found["ratio"]) == pytest.approx((1000, 1.2))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("file,unit\n", "no rows"),
        ("file,unit\na.txt,g\nb.txt,cm", "line 3: unit 'cm' is no unit of acceleration"),
        ("file,dt\na.txt,10", "line 2: time_step_s '10' must lie between"),
        ("file,set\na.txt,x\na.txt,x", "line 3: file 'a.txt' is already in this set"),
    ],
)
def test_a_bad_list_of_records_names_its_line(tmp_path, text, message):
    (path := tmp_path / "list.csv").write_text(text)
    with pytest.raises(InputError, match=message):
        read_record_list(path, TableOptions())


def test_a_listed_record_from_a_borehole_is_left_out(tmp_path):
    (tmp_path / "list.csv").write_text("file\na7_kiknet.NS1\n")
    with pytest.raises(InputError, match="every record is from a borehole"):
        _validated(tmp_path, "list.csv", ROOT / "tests" / "failing", ["pier_1965"])
