"""A programme of ten years for 10,000 bridges, and a portfolio of 100,000 rows in Chromium."""

import statistics
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd
from inventories import random_sheet, study_of
from whole_run import timed_run

from quakelife.decisions.planning.search import best_programme
from quakelife.report.pages import _portfolio_files
from quakelife.report.words import Words

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from browser import chromium
from programmes import random_works
from reports import results_of
from road_study import with_ranking_of

ASSETS, YEARS, ROWS = 10_000, 10, 100_000


def _search_alone(on_a_route):
    """Invented savings of seven options. The ten years may spend a fiftieth of the dearest."""
    works = random_works(np.random.default_rng(on_a_route), ASSETS, 7, YEARS, on_a_route)
    budgets = np.full(YEARS, works.cost.max(axis=1).sum() / 50 / YEARS)
    start = time.perf_counter()
    schedule, shortfall = best_programme(works, budgets)
    return {
        "seconds": round(time.perf_counter() - start, 1),
        "shortfall": shortfall,
        "fullest_year": (works.spent(schedule) / budgets).max(),
    }


def _road_study(folder):
    """Distinct piers with traffic, on routes of twenty that are near each other."""
    random, sheet = np.random.default_rng(1), random_sheet(ASSETS, seed=1)
    sheet = sheet.iloc[np.lexsort((sheet["latitude"], sheet["longitude"].round(1)))]
    sheet = sheet.assign(
        route=[f"R{number // 20}" for number in range(ASSETS)],
        closure_cost_per_day=np.exp(random.normal(0, 1, ASSETS)).round(2),
    )
    study, yearly = study_of(sheet, folder), int(sheet["replacement_cost"].sum() / 50 / YEARS)
    config = f"assets: piers.csv\ndecisions: {{retrofit: {{yearly_budget: {[yearly] * YEARS}}}}}\n"
    (study / "config.yaml").write_text(config, "utf-8")
    return study, yearly


def _opening_s(tab, page, width):
    """Until the first rows and the map have been drawn. The median of five."""
    seconds = []
    for _ in range(5):
        start = time.perf_counter()
        tab.open(page, width)
        tab.resize(width)  # waits for a frame
        seconds.append(time.perf_counter() - start)
        if tab.value("lists.ranking.map.shown.length") != ROWS:
            raise RuntimeError("The map must have every row.")
    return round(statistics.median(seconds), 2)


def measure():
    figures = {f"programme_search_routes_of_{size}": _search_alone(size) for size in (1, 20)}
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        study, yearly = _road_study(folder / "study")
        run = timed_run(study, folder / "caches")
        works = pd.read_parquet(study / "results" / "decisions" / "programme.parquet")
        results = with_ranking_of(results_of(study / "results", cities=[]), ROWS)
        page = folder / "index.html"
        page.write_bytes(_portfolio_files(results, Words("en"), {})["index.html"]())
        with chromium() as tab:
            opening_s = {width: _opening_s(tab, page, width) for width in (1200, 360)}
        return figures | {
            "programme_works": len(works),
            "programme_fullest_year": works.groupby("year")["cost"].sum().max() / yearly,
            "programme_run": run,
            "portfolio_opening_seconds_by_width": opening_s,
            "portfolio_mb": round(page.stat().st_size / 1e6, 1),
        }
