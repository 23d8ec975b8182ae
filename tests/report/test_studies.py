"""Whole runs of studies that are unlike the default."""

import csv
import io

import pandas as pd
import pytest
import yaml
from openpyxl import load_workbook
from reports import assert_sound, page_of, texts
from support import quakelife

LONG = "Kita" + "kami" * 25 + "bashi"
NAMES = ["<b>A&B</b>", "=1+1", "../x", "仙台", "Kobe", "KOBE", "index", '$x$ "{0}" {{7*7}}', LONG]


def run(study, **settings):
    config = study / "config.yaml"
    merged = yaml.safe_load(config.read_text("utf-8")) | settings
    merged["lifetime"]["check"] = {"cities": []}
    config.write_text(yaml.safe_dump(merged | {"vibration": {"enabled": False}}), "utf-8")
    (study / "said.txt").write_text(quakelife("run", cwd=study).stdout, "utf-8")
    return study / "results" / "reports"


def save(path, **columns):
    pd.DataFrame(columns).to_csv(path, index=False)


def test_own_curves_and_odd_names(tab, study_copy):
    """Its sites are new, and the last is so quiet that it has no 475-year PGA."""
    steps = pd.Series(range(len(NAMES)))
    save(study_copy / "cities.csv", name=NAMES, latitude=34 + steps, longitude=134 + steps)
    save(study_copy / "curves.csv", city=NAMES, a=[4.0] * (len(NAMES) - 1) + [-4.0], b=2.5)
    report = {"language": "ja", "title": "</title><script>alert(1)</script>"}
    reports = run(study_copy, hazard={"curves": "curves.csv"}, report=report)

    assert not [x for x in ("catalog", "sources") if any(reports.parent.glob(f"{x}/*"))]
    fits = pd.read_parquet(reports.parent / "hazard/fits.parquet")
    assert fits[["a", "b"]].iloc[0].tolist() == pytest.approx([4, 2.5])

    pages = [page_of(reports, name) for name in NAMES]
    assert set(reports.iterdir()) == {*pages, reports / "index.html", reports / "summary.csv"}
    assert len({page.name.casefold() for page in pages}) == len(NAMES)
    for name, page in zip(NAMES, pages, strict=True):
        assert_sound(tab, page)
        assert texts(tab, "h1") == [name]
        assert texts(tab, ".project") == [report["title"]]
        assert texts(tab, "#vibration, #bedrock, #causes, .map, script") == []
    assert texts(tab, "#answer [data-column=pga_475_years_gal]") == ["–"]
    assert "再現期間" not in texts(tab, ".case")[0]

    assert_sound(tab, reports / "index.html")
    assert sorted(texts(tab, "#cases tbody th a")) == sorted(NAMES)
    assert set(NAMES[:-1]) <= set(texts(tab, "svg text"))

    content = (reports / "summary.csv").read_bytes()
    assert content.startswith(b"\xef\xbb\xbf")
    rows = csv.DictReader(io.StringIO(content.decode("utf-8-sig")))
    assert {row["city"] for row in rows} == {"'=1+1", *NAMES} - {"=1+1"}

    assert "curves.csv" in texts(tab, "#credits dt")
    assert "USGS" not in texts(tab, "#credits")[0].upper()

    run(study_copy, report={"cities": ["Kobe"]})
    assert set(reports.glob("*.html")) == {page_of(reports, "Kobe"), reports / "index.html"}


def test_assets_with_own_sources_across_the_date_line(tab, study_copy):
    place = {"latitude": [-17.8, -16.6, -18.1], "longitude": [178.0, -179.9, 178.5]}
    law = {"a": 4.0, "b": 1.0, "min_magnitude": 5.5, "max_magnitude": 8.0, "depth_km": 15}
    save(study_copy / "sources.csv", latitude=[-17.3, -17.0], longitude=[178.8, -179.5], **law)
    assets = {"name": ["Ba", "Taveuni", "@Rewa"], "state": [1, 3, 2]}
    save(study_copy / "assets.csv", **assets, **place, replacement_cost=[2e6, 5e5, 9e6])
    mesh = {"south": -20, "north": -15, "west": 176, "east": 183, "step": 0.5}
    reports = run(study_copy, assets="assets.csv", sources={"file": "sources.csv"}, mesh=mesh)

    assert "outside Japan, so the ground-motion laws are boore_2014" in (
        study_copy / "said.txt"
    ).read_text("utf-8")
    assert_sound(tab, page_of(reports, "Taveuni"))
    assert "Taveuni" in texts(tab, ".map text")
    assert "3 Moderate" in texts(tab, "#ranking td")
    [headline] = texts(tab, "#answer [data-column=collapse_probability]")
    assert headline in texts(tab, "#ranking td")
    [limits] = texts(tab, "#limits")
    assert "derived for Japan" not in limits
    assert "× 0.5" not in texts(tab, "#assumptions")[0]
    assert texts(tab, "#intensity") == []
    assert "Nankai" not in limits

    assert_sound(tab, reports / "index.html")
    assert {"Ba", "Taveuni", "178°W"} <= set(texts(tab, ".map text"))
    ranked = pd.read_parquet(reports.parent / "decisions/assets.parquet")
    ranked = ranked.query("policy == 'none' and years == 50")
    assert texts(tab, "#ranking tbody th") == list(ranked.sort_values("rank")["asset"])
    [total] = texts(tab, "[data-column=expected_cost]")
    assert float(total.replace(",", "")) == pytest.approx(ranked["expected_cost"].sum(), abs=0.5)
    book = load_workbook(reports / "portfolio.xlsx")
    explained = [column for _, column, meaning in list(book["key"].values)[1:] if meaning]
    assert explained == [cell.value for cell in book["ranking"][1]]
    assert "'@Rewa" in set(pd.read_csv(reports / "assets.csv")["asset"])
