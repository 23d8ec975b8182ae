"""An owner's study that has all that the pages can show, just after an earthquake."""

from dataclasses import replace

import numpy as np
import pandas as pd
import yaml
from support import ROOT

BRIDGES = 76
SECOND = "Second"


def road_sheet():
    """Old and new bridges about Toyohashi, some with no cost, and a few for particular tests."""
    random = np.random.default_rng(1)
    rows = pd.DataFrame(
        {
            "name": [f"Ｂ {number}" for number in range(BRIDGES)],
            "latitude": random.uniform(34.72, 34.95, BRIDGES).round(4),
            "longitude": random.uniform(137.3, 137.55, BRIDGES).round(4),
            "year_built": random.choice([1965, 1985], BRIDGES),
            "length_m": 60,
            "route": random.choice(["国道2号", "国道262号", "Coast"], BRIDGES),
            "緊急輸送道路": random.choice(["○", ""], BRIDGES),
            "state": 1,
        }
    )
    old = {"year_built": 1965, "length_m": 60, "state": 1}
    others = [
        {"name": "First", "latitude": 34.82, "longitude": 137.41, **old, "state": 4},
        {"name": SECOND, "latitude": 34.821, "longitude": 137.412, **old, "state": 3},
        # It is safe, and so dear that it ranks high, right beside those two.
        {"name": "Dear", "latitude": 34.8205, "longitude": 137.411, **old, "year_built": 2010},
        {"name": "シマ大橋", "latitude": 34.6, "longitude": 137.1, **old, "離島架橋": "○"},
    ]
    sheet = pd.concat([rows, pd.DataFrame(others)], ignore_index=True).assign(vs30=250)
    return sheet.assign(
        **{"cost (million yen)": sheet["name"].map({"Dear": 200_000, "First": 200, SECOND: 200})}
    )


def write_road_study(folder):
    road_sheet().to_csv(folder / "bridges.csv", index=False)
    quake = "time,latitude,longitude,depth,mw\n2025-11-20T12:00+09:00,34.82,137.41,10,6.9\n"
    (folder / "latest.csv").write_text(quake)
    options = [{"name": "jacket", "jacket_thickness_mm": 9, "cost_ratio": 0.1}]
    settings = {
        "assets": "bridges.csv",
        "catalog": {"files": [str(ROOT / "data" / "catalogs"), "latest.csv"]},
        "hazard": {"samples": 0, "map": False},
        "inventory": {"most_in_full": 0},
        "lifetime": {"years": [50], "band_samples": 0, "check": {"cities": []}},
        "damage": {"samples": 64, "states": 22, "pga_bins": 24, "time_step_s": 0.02},
        "vibration": {"enabled": False},
        "decisions": {"retrofit": {"yearly_budget": [600, 600, 600], "options": options}},
        "losses": {"earthquakes": 256},
        "report": {"losses": True, "cities": ["First", SECOND]},
        "scenarios": [
            {"name": "南海", "fault": "南海トラフ"},
            {"name": "岩国", "fault": "岩国断層"},
        ],
    }
    (folder / "config.yaml").write_text(yaml.safe_dump(settings, allow_unicode=True), "utf-8")


def with_ranking_of(results, count):
    """The ranking's rows repeated under other names and ranks, scattered over central Honshu."""
    ranking, random = results.frame("decisions/ranking"), np.random.default_rng(2)
    rows = ranking.iloc[np.sort(np.arange(count) % len(ranking))].reset_index(drop=True)
    is_copy, numbers = rows["asset"].duplicated(), rows.index.astype(str)
    rows["asset"] = rows["city"] = rows["asset"].mask(is_copy, rows["asset"] + " copy " + numbers)
    for column in rows.select_dtypes(float).columns.drop(["year_built", "importance"]):
        rows[column] *= random.uniform(0.9, 1, count)
    rows = rows.assign(
        latitude=random.uniform(34.5, 37, count), longitude=random.uniform(135, 140.5, count)
    )
    rows["rank"] = pd.array(rows.index + 1, "Int64")
    return replace(results, tables=results.tables | {"decisions/ranking": rows})
