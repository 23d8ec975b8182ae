"""The comparison with Suzuki et al."""

import math
from dataclasses import replace

import pandas as pd
import pytest
import yaml
from reports import assert_sound, results_of, texts, write
from support import ROOT

from quakelife.config.base import part
from quakelife.config.lifetime import ServiceLifeSettings
from quakelife.damage.vulnerabilities import Vulnerabilities
from quakelife.steps import Tables
from quakelife.validation.compare_with_paper import compare_with_paper
from quakelife.validation.published import read_published

PUBLISHED = ROOT / "data" / "published" / "suzuki.yaml"


def compared(run, published, **report):
    """A run's results, with the comparison made anew against a file of published values."""
    results = results_of(run, cities=[], paper_comparison=True, **report)
    steps = [Tables.stored(folder) for folder in run.glob("[!.]*/")]
    batches = [Tables.stored(folder) for folder in sorted(run.glob(".work/simulated/*"))]
    simulated = Vulnerabilities(batches, [], {}, results.config.damage)
    out = compare_with_paper(
        steps, simulated, published, part(results.config.lifetime, ServiceLifeSettings)
    )
    tables = {f"paper/{name}": table for name, table in out.items()}
    return replace(results, tables={**results.tables, **tables})


def test_the_published_values_agree_with_each_other_where_the_paper_does():
    paper = read_published(PUBLISHED)
    rows = paper.matrices.groupby(["pga_low_gal", "pga_high_gal", "initial_state"])
    assert rows["probability"].sum().to_numpy() == pytest.approx(1, abs=2e-4)
    sums = paper.states.groupby(["years", "initial_state"])["probability"].sum()
    assert sums.pop((50, 2)) == pytest.approx(0.973, abs=5e-4)
    assert sums.to_numpy() == pytest.approx(1, abs=2e-4)

    new = paper.states.query("initial_state == 1").pivot_table("probability", "years", "state")
    assert list(new @ [0.05, 0.15, 0.3, 0.7, 1]) == pytest.approx([0.122, 0.205, 0.368], abs=1e-3)
    ratios = paper.summary["equivalent_return_period_years"] / paper.summary["years"]
    assert list(ratios) == pytest.approx(list(paper.summary["return_period_ratio"]), abs=0.006)
    assert list(paper.one_motion()["pga_gal"].iloc[[0, -1]]) == pytest.approx([343, 685], abs=1)
    assert paper.slight_by_table_6(50) == pytest.approx(0.043, abs=1.5e-3)


def test_the_page_shows_every_table_and_figure_with_our_numbers(tab, paper_run):
    assert_sound(tab, paper_run / "reports/paper.html")
    assert len(texts(tab, "svg")) == 8
    assert len(texts(tab, ".matrix")) == 7
    assert texts(tab, ".verdict.absent") == []
    fit = pd.read_parquet(paper_run / "hazard/fits.parquet").set_index("city").loc["Sapporo"]
    ours = [f"{value:.2f}" for value in (fit["a"], fit["b"], fit["b"] / 2.992)]
    shown = texts(tab, "table[data-item=table_2] tbody tr:first-child > *")
    assert shown[:6] == ["Sapporo", "4.60", ours[0], "2.99", *ours[1:]]

    summary = pd.read_parquet(paper_run / "lifetime/summary.parquet")
    ratios = summary.query("city in ['Sendai', 'Tokyo', 'Kyoto']")["return_period_ratio"]
    assert f"holds in {ratios.between(2.5, 5.5).sum()} of 12 cases" in texts(tab, "#claim")[0]
    assert_sound(tab, paper_run / "reports/index.html")


@pytest.mark.parametrize(("factor", "verdict"), [(1.15, "yes"), (1.25, "no")])
def test_a_verdict_follows_the_numbers(tab, paper_run, tmp_path, factor, verdict):
    """Suppose that the paper had printed our own curves, with slopes and rates a factor higher."""
    paper = yaml.safe_load(PUBLISHED.read_text("utf-8"))
    for fit in pd.read_parquet(paper_run / "hazard/fits.parquet").itertuples():
        rate_at_100_gal = factor * 10 ** (fit.a - 2 * fit.b)
        a = math.log10(rate_at_100_gal) + 2 * factor * fit.b
        paper["table_2"][fit.city][1:] = [a, factor * fit.b]
    (edited := tmp_path / "paper.yaml").write_text(yaml.safe_dump(paper), "utf-8")
    tab.open(write(compared(paper_run, edited), tmp_path) / "paper.html")
    assert "Table 2" in texts(tab, f"[data-verdict={verdict}]")[0]
    reasons = " ".join(texts(tab, ".reason"))
    assert ("Our hazard differs" in reasons) == (verdict == "no")


def test_a_study_unlike_the_paper_compares_what_it_has(tab, small_run, tmp_path):
    results = compared(small_run, PUBLISHED, language="ja")
    assert_sound(tab, write(results, tmp_path) / "paper.html")
    assert texts(tab, "table[data-item=table_2] tbody th") == ["仙台", "東京"]
    assert texts(tab, "#table_6 .verdict") == ["比較なし"]
