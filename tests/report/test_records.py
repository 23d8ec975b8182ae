"""The validation page's section on real records, from tables made by hand."""

import numpy as np
import pandas as pd
import pytest
from reports import assert_sound, edited, texts

from quakelife.config.load import load_config
from quakelife.report.pages import validation_page
from quakelife.report.results import ReportTables
from quakelife.validation.records import score

CASE = {"structure": "<i>P1", "measure": "avg_sa_0.5_1.5"}


def page_for(folder, count, language, **more):
    """Ours all fail at 1,000 gal. The records take 1,200, and scatter in PGA alone."""
    sizes = {"capacity_gal": 1000.0, "capacity_pga_gal": 1000.0}
    ours = pd.DataFrame(CASE | sizes | {"duration_s": np.geomspace(2, 70, 64)})
    records = ours[:count].assign(set="<b>Kobe", pga_gal=300.0, capacity_gal=1200.0)
    records["capacity_pga_gal"] *= np.exp([0.0, -0.5, 0.5][:count])
    scores = pd.DataFrame([CASE | {"set": "<b>Kobe"} | score(records, ours)])
    tables = {"records": records, "motions": ours, "record_scores": scores} | more
    results = ReportTables(
        {f"validation/{k}": v for k, v in tables.items()}, {}, load_config(), [], "0"
    )
    page = folder / "index.html"
    page.write_bytes(validation_page(edited(results, settings={"report": {"language": language}})))
    return page


def test_records_alone_make_a_page_about_motions(tab, tmp_path):
    assert_sound(tab, page_for(tmp_path, 3, "en"))
    assert texts(tab, "h1") == ["The motions against real records"]
    [lead] = texts(tab, ".lead")
    for words in ["3 real records", "1.20 times", "scatter of 0.00", "0.50 as PGA"]:
        assert words in lead
    assert texts(tab, "#record-scores b") == ["1.20", "1.00"]
    assert texts(tab, "#record-scores tbody th") == ["<i>P1 0.5–1.5 s", "<b>Kobe"]
    assert len(texts(tab, "#records svg")) == 2
    assert "test columns" not in texts(tab, "#limits")[0]


@pytest.mark.filterwarnings("ignore:Mean of empty slice")
def test_one_record_beside_a_shaking_table_in_japanese(tab, tmp_path):
    run = {"specimen": "P", "test": "A", "measured_peak_m": 0.1, "peak_m": 0.11}
    runs = pd.DataFrame([run | {"damage_index": 0.2, "state": 3, "observed_damage": ""}])
    assert_sound(tab, page_for(tmp_path, 1, "ja", shaking_table=runs))
    assert texts(tab, "h1") == ["実験・観測記録との比較"]
    assert "ばらつき" not in texts(tab, "#records-lead")[0]
    assert len(texts(tab, "#limits li")) == 6
