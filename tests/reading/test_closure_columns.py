"""Traffic, detours and importance, as owners write them."""

import re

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
    assert "line 8: 'importance' has cells that are no class" in said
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
        ("detour_km", "far", "line 2: detour_km 'far' is not a number"),
        ("traffic_per_day (12h)", "500", "is not in vehicles for one day"),
        (
            "closure_cost_per_day (USD/day)",
            "5",
            "is in USD, but the other costs are in million yen",
        ),
    ],
)
def test_a_bad_value_is_refused_at_its_place(tmp_path, headers, cells, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, headers, cells)


@pytest.mark.parametrize(
    ("headers", "cells", "cost"),
    [
        ("通行止め損失(百万円/日)", "5", 5),
        ("通行止め損失(万円/日),再調達価格(百万円)", "500,300", 5),
        ("closure cost ($ per day),cost ($ million)", "40000,3", 0.04),
    ],
)
def test_a_cost_is_put_into_the_sheets_currency(tmp_path, headers, cells, cost):
    assert list(read(tmp_path, headers, cells)[0]["closure_cost_per_day"]) == pytest.approx([cost])


def test_the_reports_currency_is_that_of_costs_with_a_bare_header(tmp_path):
    text = "name,latitude,longitude,length_m,cost,adt,detour_km\nA,35,135,80,7,1000,10"
    file = TableFile(path=write_text(tmp_path, text))
    rows = read_assets(None, file, [], ["standard"], currency="million yen").rows
    assert list(rows["closure_cost_per_day"]) == pytest.approx([1e4 * PER_VEHICLE_KM])


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        *(("traffic", "heavy"), ("交通量", "大"), ("detour", "yes"), ("detour (min)", "12")),
        *(("交通量(台/12h)", "500"), ("交通量(百台/日)", "30"), ("traffic (thousands)", "3")),
        *(
            ("traffic (annual)", "9000"),
            ("交通量(H27),交通量(R3)", "1,2"),
            ("closure_cost (USD)", "5"),
        ),
        *(("importance", "2500"), ("重要度", "緊急輸送道路ではない"), ("緊急輸送道路", "一般道")),
    ],
)
def test_a_column_that_a_sheet_had_for_its_own_ends_is_left_with_a_warning(
    tmp_path, headers, cells
):
    rows, said = read(tmp_path, headers, cells)
    assert rows["closure_cost_per_day"].isna().all()
    assert re.search(
        r"warning: table.csv.*(not used to price|none was used|'[^']+' has cells)", said
    )


@pytest.mark.parametrize("header", ["緊急輸送道路からの距離(km)", "high", "lowest_rating"])
def test_a_header_that_only_holds_a_classs_name_marks_nothing(tmp_path, header):
    assert read(tmp_path, header, "1", "3")[0]["importance"].isna().all()


def test_an_owners_weight_takes_the_place_of_ours_and_a_misspelt_one_is_named(tmp_path):
    classes = {"Emergency Route": 1.5, 1: 5, "緊急輸送道": 9}
    rows, said = read(
        tmp_path, "emergency_route,離島架橋の有無", "1,無", "0,1", ",有", classes=classes
    )
    assert list(rows["importance"]) == [1.5, 20, 20]
    assert "that no row has as its weightiest: 1, 緊急輸送道." in said


def test_no_detour_is_a_dead_end_and_a_slip_of_units_is_doubted(tmp_path):
    rows, said = read(tmp_path, "迂回距離,closure_cost_per_day", "なし,", "3,3000000")
    assert list(rows["detour_km"]) == [199, 3]
    assert "line 2: a detour of なし" in said
    assert "line 3: one day's closure costs over 10 times" in said


def test_spellings_of_a_route_are_one_route(tmp_path):
    rows, _ = read(
        tmp_path, "route", "国道2号", "国道２号", "国道 2 号", "国道2号", "〃", "-", "国道262号"
    )
    assert list(rows["route"]) == ["国道2号"] * 5 + ["", "国道262号"]


@pytest.mark.skipif(not SHARED.exists(), reason="needs the national inventories")
def test_the_national_inventory_gives_traffic_and_detours():
    rows, _ = assets_in(SHARED / "data" / "assets" / "nbi_delimited_PA22_sample.txt")
    assert list(rows.loc[0, ["traffic_per_day", "detour_km"]]) == [1500, 5]
    assert rows["detour_km"].max() <= 199
