"""Traffic, detours and importance, as owners write them."""

import numpy as np
import pytest
from owners import assets_in, write_text
from support import SHARED

from quakelife.config.closure import ClosureSettings
from quakelife.config.files import TableFile
from quakelife.errors import InputError
from quakelife.inventory.read_assets import read_assets

PER_VEHICLE_KM = (25 + 2700 / 40) / 1e6


def read(folder, headers, *cells, length_m=80, **closure):
    lines = [f"B{n},35,135,1970,{length_m},{own}" for n, own in enumerate(cells)]
    text = "\n".join([f"name,latitude,longitude,year_built,length_m,{headers}", *lines])
    file = TableFile(path=write_text(folder, text))
    assets = read_assets(None, file, [], ["standard"], closure=ClosureSettings(**closure))
    return assets.rows, " ".join(f"{note.level}: {note.text}" for note in assets.notes)


def test_a_sheet_that_says_nothing_of_closure_has_no_price_on_it_unless_asked(tmp_path):
    rows, said = read(tmp_path, "route", "A", "B")
    assert rows["closure_cost_per_day"].isna().all()
    assert "closure" not in said
    rows, said = read(tmp_path, "route", "A", "B", every_asset=True)
    assert list(rows["closure_cost_per_day"]) == pytest.approx([3000 * 10 * PER_VEHICLE_KM] * 2)
    assert "placeholder" in said


def test_a_rows_own_cost_comes_before_its_traffic_and_a_blank_is_assumed(tmp_path):
    headers = "closure_cost_per_day,traffic_per_day,detour (mi)"
    rows, said = read(tmp_path, headers, "7,100,1", ",1000,10", ",1000,", ",0,3")
    expected = [7, 1000 * 16.09344 * PER_VEHICLE_KM, 1000 * 10 * PER_VEHICLE_KM, 0]
    assert list(rows["closure_cost_per_day"]) == pytest.approx(expected)
    assert list(rows["assumed"].str.contains("detour_km")) == [False, False, True, False]
    assert "one row gives no detour" in said


def test_blanks_beside_given_costs_alone_cost_nothing_and_are_named(tmp_path):
    rows, said = read(tmp_path, "closure_cost_per_day", "7", "")
    assert np.isnan(rows["closure_cost_per_day"][1])
    assert "warning: table.csv, line 3: closure_cost_per_day is blank" in said


def test_the_owners_unit_costs_replace_the_placeholders(tmp_path):
    costs = {"cost_per_vehicle_km": 0.5, "cost_per_vehicle_hour": 30, "detour_speed_km_h": 60}
    rows, said = read(tmp_path, "交通量(台/日),迂回距離(km)", '"12,000台",2.5', **costs)
    assert list(rows["closure_cost_per_day"]) == [12_000 * 2.5 * 1.0]
    assert "placeholder" not in said


def test_the_placeholders_follow_the_sheets_currency(tmp_path):
    in_thousands, _ = read(tmp_path, "cost (千円),adt,detour_km", "300000,1000,10")
    assert in_thousands["closure_cost_per_day"][0] == pytest.approx(1e7 * PER_VEHICLE_KM)
    (small, said), (large, _) = (read(tmp_path, "cost (USD),adt", f"{x},1000") for x in (2, 2e6))
    assert large["closure_cost_per_day"][0] == pytest.approx(1e6 * small["closure_cost_per_day"][0])
    assert "scaled" in said


def test_a_short_bridge_takes_a_short_detour_unless_it_gives_its_own(tmp_path):
    rows, _ = read(tmp_path, "bridge_type,adt,detour_km", "culvert,1,", "culvert,1,8", length_m=5)
    assert list(rows["detour_km"]) == [1, 8]


def test_importance_is_a_weight_or_a_class_and_the_weightiest_counts(tmp_path):
    cells = [
        "2.5,,",
        "High,,",
        ",○,",
        "2,第1次,○",
        ",×,-",
        "○,,",
        "vital,,",
        "第2次緊急輸送道路,,",
        "0,,",
    ]
    rows, said = read(tmp_path, "importance,緊急輸送道路,離島架橋", *cells)
    assert list(rows["importance"].fillna(1)) == [2.5, 3, 3, 20, 1, 3, 1, 3, 0]
    assert list(rows["importance_class"][:4]) == ["", "high", "緊急輸送道路", "離島架橋"]
    assert "line 8: 'importance' has words that are no class" in said
    assert "placeholders: high, 緊急輸送道路, 離島架橋, marked" in said


def test_a_class_that_is_denied_is_not_given(tmp_path):
    rows, _ = read(
        tmp_path,
        "importance,緊急輸送道路",
        "緊急輸送道路以外,",
        ",該当なし",
        ",指定なし",
        ",0",
        ",1",
    )
    assert list(rows["importance"].fillna(1)) == [1, 1, 1, 1, 3]


def test_grades_take_the_owners_weights_and_are_doubted_without(tmp_path):
    rows, said = read(tmp_path, "重要度", "1", "2", "A種", classes={1: 5, 2: 2, "A種": 0.5})
    assert (list(rows["importance"]), "read as weights" in said) == ([5, 2, 0.5], False)
    assert "read as weights" in read(tmp_path, "重要度", "1", "2")[1]


@pytest.mark.parametrize(
    ("headers", "cells", "cause"),
    [
        ("traffic_per_day", "-5", "line 2: traffic_per_day '-5' must lie between"),
        ("importance", "1e6", "line 2: importance '1e6' must lie between 0 and 1000"),
        ("detour_km", "far", "line 2: detour_km 'far' is not a number"),
        ("交通量(台/12h)", "500", "is not for one day"),
        (
            "closure_cost_per_day (USD/day)",
            "5",
            "is in USD/day, but replacement_cost is in million yen",
        ),
    ],
)
def test_a_bad_value_is_refused_at_its_place(tmp_path, headers, cells, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, headers, cells)


def test_a_cost_may_name_the_sheets_currency_by_the_day(tmp_path):
    rows, _ = read(tmp_path, "通行止め損失(百万円/日)", "5")
    assert list(rows["closure_cost_per_day"]) == [5]


def test_spellings_of_a_route_are_one_route(tmp_path):
    rows, _ = read(
        tmp_path, "route", "国道2号", "国道２号", "国道 2 号", "国道2号", "-", "国道262号"
    )
    assert list(rows["route"]) == ["国道2号"] * 4 + ["", "国道262号"]


@pytest.mark.skipif(not SHARED.exists(), reason="needs the national inventories")
def test_the_national_inventory_gives_traffic_and_detours():
    rows, _ = assets_in(SHARED / "data" / "assets" / "nbi_delimited_PA22_sample.txt")
    assert list(rows.loc[0, ["traffic_per_day", "detour_km"]]) == [1500, 5]
    assert rows["detour_km"].max() <= 199
