"""An owner's sheet: its headers, its blanks and its faults."""

import math
import re
from dataclasses import replace

import pandas as pd
import pytest
from catalogs import write
from sheets import SOFT, WALL
from support import ROOT, shared_file

from quakelife.config.damage import ResponseSettings
from quakelife.config.files import TableFile
from quakelife.config.inventory import InventorySettings
from quakelife.config.mesh import MeshSettings
from quakelife.errors import InputError
from quakelife.inventory.read_assets import read_assets
from quakelife.structure.files import read_structure

FILES = {x: ROOT / "data" / "structures" / f"{x}.yaml" for x in ("pier_1965", "steel_column")}
FILES["wall"] = ROOT / "tests" / "small_study" / "wall_pier.yaml"
PLACE = "34.7,137.3"


def read(path, columns=None, **inventory):
    sheet = TableFile.model_construct(path=path, columns=columns or {})
    settings = InventorySettings.model_validate(inventory)
    response, mesh = ResponseSettings.model_validate({}), MeshSettings.model_validate({})
    return read_assets(None, sheet, FILES, ["standard"], settings, ["jacket"], response, mesh)


def of_rows(folder, rows, **inventory):
    table = pd.DataFrame([{"name": f"P{n}", **SOFT, **row} for n, row in enumerate(rows)])
    return read(write(folder, table.to_csv(index=False)), **inventory)


def oscillators(portfolio):
    return [read_structure(each)[0] for each in portfolio.structures.values()]


def numbers(oscillator):
    return [value for value in vars(oscillator).values() if isinstance(value, float)]


JAPANESE = {
    "橋梁名": "大橋", "緯度": "34°43′48″", "経度": 137.33, "架設年": "昭和43年", "橋脚高(mm)": 8000,
    "上部工重量（kN）": 7845.32, "柱幅cm": 600, "柱厚 [m]": 1.8, "主鉄筋径": "D32",
    "主鉄筋本数": 47, "かぶり(mm)": 100, "帯鉄筋比(%)": 0.2, "設計基準強度(N/mm²)": 23.5,
    "鉄筋降伏強度": "SD343", "再調達価格（百万円）": 120, "強度区分": "実測値", "基礎条件": "固定",
}  # fmt: skip


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_a_japanese_sheet_in_its_own_units_is_the_structure_file(tmp_path, ending):
    table, path = pd.DataFrame([JAPANESE]), tmp_path / f"橋脚.{ending}"
    if ending == "csv":
        table.to_csv(path, index=False, encoding="utf-8-sig")
    else:
        table.to_excel(path, index=False)
    portfolio = read(path)
    assert numbers(*oscillators(portfolio)) == pytest.approx(
        numbers(read_structure(FILES["wall"])[0])
    )
    (row,) = portfolio.rows.to_dict("records")
    assert (row["year_built"], row["latitude"]) == (1968, pytest.approx(34.73))
    assert (row["currency"], row["guess_dispersion"]) == ("百万円", 0)
    (note,) = portfolio.notes
    assert "no vs30, so its ground is assumed" in note.text


@pytest.mark.parametrize(
    ("cell", "year"),
    [
        ("1968.0", 1968),
        ("S43", 1968),
        ("平成元年度", 1989),
        ("1996-03-31", 1996),
        ("2001年4月", 2001),
    ],
)
def test_years_as_ledgers_write_them(tmp_path, cell, year):
    assert of_rows(tmp_path, [{"year": cell}]).rows["year_built"].item() == year


@pytest.mark.parametrize(
    ("column", "header", "cell"),
    [
        ("hoop_ratio", "hoop_ratio (%)", 0.05),
        ("hoop_ratio", "帯鉄筋比％", 0.05),
        ("hoop_ratio", "Hoop ratio", "0.05%"),
        ("height_m", "HeightFt", 8 / 0.3048),
        ("height_m", "橋脚高ｃｍ", 800),
        ("girder_mass_t", "girder_mass_kg", 800_000),
        ("girder_mass_t", "Girder weight [kN]", 7845.32),
        ("height_m", "height_m (m)", 8),
        ("bar_diameter_mm", "bar_diameter_m (m)", 0.032),
    ],
)
def test_a_unit_in_a_header_is_obeyed(tmp_path, column, header, cell):
    pier = WALL | {"hoop_ratio": 0.0005}
    others = {name: value for name, value in pier.items() if name != column}
    rows = of_rows(tmp_path, [others | {header: cell}]).rows
    assert rows[column].item() == pytest.approx(pier[column])


@pytest.mark.parametrize(
    ("column", "header", "cell", "value"),
    [
        ("girder_mass_t", "上部工死荷重kN", 7000, 713.8),
        ("girder_mass_t", "死荷重(kN)※1", 7000, 713.8),
        ("girder_mass_t", "反力(kN/基)", 7000, 713.8),
        ("girder_mass_t", "Dead load (kips)", 1000, 453.6),
        ("concrete_strength_mpa", "σck kgf/cm2", 180, 17.65),
        ("height_m", "PierHtFt", 26, 7.925),
        ("height_m", "Height in plans", 26, 26),
        ("length_m", "length_m (m)", 120, 120),
        ("width_m", "B", 5, 5),
    ],
)
def test_a_unit_anywhere_in_a_mapped_header(tmp_path, column, header, cell, value):
    path = write(tmp_path, f"name,lat,lon,{header},橋長\nA,{PLACE},{cell},90\n")
    rows = read(path, {column: header}).rows
    assert rows[column].item() == pytest.approx(value, rel=1e-3)


def test_a_header_that_leaves_doubt_is_named_or_refused(tmp_path):
    notes = of_rows(tmp_path, [{"上部工重量": 700, "year (surveyed)": 2021}]).notes
    said = " ".join(note.text for note in notes if note.level == "warning")
    assert "'上部工重量' was read as t" in said
    assert "'year (surveyed)' was read as year_built" in said
    with pytest.raises(InputError, match="'上部工反力' has no unit"):
        of_rows(tmp_path, [{"上部工反力": 7000}])


def test_grades_of_steel_old_and_new(tmp_path):
    rows = of_rows(tmp_path, [{"fy": x} for x in ("SD295A", "SD30", "SR24")]).rows
    assert list(rows["steel_yield_strength_mpa"]) == pytest.approx([295, 294.2, 235.4], abs=0.1)


def test_a_hoop_ratio_in_percent_is_not_taken_for_a_share(tmp_path):
    with pytest.raises(InputError, match="if it is in %, say so in the header"):
        of_rows(tmp_path, [{"hoop_ratio": 0.06}])


def test_a_column_can_be_left_unread(tmp_path):
    path = write(tmp_path, f"name,lat,lon,year,structure\nA,{PLACE},1960s,wall\n")
    assert "not used: 'year'" in read(path, {"year_built": None}).notes[-1].text


def test_an_options_cost_is_in_the_currency_of_the_others(tmp_path):
    for cost in ({"再調達価格(百万円)": 260}, {}):
        with pytest.raises(InputError, match="is in 千円, but replacement_cost is in"):
            of_rows(tmp_path, [{"year": 1970, "jacket_cost(千円)": 26_000, **cost}])
        for header in ("jacket_cost (million yen)", "cost (jacket)"):
            rows = of_rows(tmp_path, [{"year": 1970, header: 26, **cost}]).rows
            assert rows["jacket_cost"].item() == 26


def test_units_in_a_row_under_the_header(tmp_path):
    rows = [
        "名称,緯度,経度,架設年,橋脚高,帯鉄筋比,再調達価格",
        ",度,度,年,mm,％,千円",
        f"A,{PLACE},1970,9500,0.05,80",
    ]
    (row,) = read(write(tmp_path, "\n".join(rows))).rows.to_dict("records")
    assert (row["height_m"], row["hoop_ratio"], row["currency"]) == (9.5, 0.0005, "千円")


def test_a_rows_own_values_overrule_its_structure_which_fills_the_rest(tmp_path):
    taller, same, plain = {"height_m": 9}, {"height_m": 7}, {}
    portfolio = of_rows(tmp_path, [{"structure": "pier_1965", **x} for x in (taller, same, plain)])
    oscillator, pier, _ = read_structure(FILES["pier_1965"])
    assert [read_structure(x)[1] for x in portfolio.structures.values()] == [
        replace(pier, height_m=9),
        pier,
    ]
    assert oscillators(portfolio)[1] == oscillator
    rows = portfolio.rows
    assert list(rows["structure"]) == ["P0", "P1", "pier_1965"]
    assert set(rows["assumed"]) == {"state, replacement_cost"}


def test_every_bad_row_is_listed_at_once_with_its_line_and_cause(tmp_path):
    header = "name,lat,lon,year,height_m,girder_mass_t,diameter_m,width_m,bars_per_layer,structure"
    rows = {
        f"A,{PLACE},1970,8,600,2.4,,40,": None,
        f"B,{PLACE},1970,tall,600,2.4,,40,": "height_m 'tall' is not a number",
        f"C,{PLACE},old,8,600,2400,,40,": "diameter_m '2400' must lie between.*not a year",
        "E,,137,1970,8,600,2.4,,40,": "latitude is blank",
        "F,10,137,1970,8,600,2.4,,40,": "outside the mesh",
        f"G,{PLACE},1970,8,600,2.4,3,40,": "is round, and has no width_m",
        f"H,{PLACE},1970,8,600,1.0,,400,": "bars overlap",
        f"I,{PLACE},1970,8,40000,1.0,,20,": "the section can carry",
        f"J,{PLACE},1970,8,,,,,steel_column": "its structure is a skeleton",
        f"K,{PLACE},1970,8,600,2.4,,40,,surplus": "this row has 11 cells",
        f"A,{PLACE},1971,8,600,2.4,,40,": "'A' is already on line 2",
        f"M,{PLACE},1970,8,600,2.4,,40.5,": "whole number",
        f"N,{PLACE},,,,,,,": "structure is blank",
    }
    with pytest.raises(InputError) as refused:
        read(write(tmp_path, "\n".join([header, *rows])))
    opening, *listed = str(refused.value).split("\n  ")
    faults = {line: cause for line, cause in enumerate(rows.values(), 2) if cause}
    assert opening.endswith(f"{len(faults)} rows have faults.")
    for text, (line, cause) in zip(listed, faults.items(), strict=True):
        assert re.match(f"line {line}: .*{cause}", text), text


def test_every_column_is_used_or_named(tmp_path):
    portfolio = of_rows(
        tmp_path, [{**WALL, "concrete strenght": 40, "点検者": "x", "city": "Kobe"}]
    )
    (note,) = (note for note in portfolio.notes if "not used" in note.text)
    assert note.level == "warning"
    assert "'concrete strenght' (is it concrete_strength_mpa?), '点検者', 'city'." in note.text


def test_a_sparse_row_takes_its_eras_pier_with_a_wider_scatter(tmp_path):
    years = [None, 1979, 1980, 1995, 1996]
    portfolio = of_rows(tmp_path, [{"year_built": year, "length_m": 90} for year in years])
    undated, old, middle, late, new = found = oscillators(portfolio)
    assert undated == old != middle == late != new
    assert old.energy_capacity_kj < middle.energy_capacity_kj < new.energy_capacity_kj / 2
    for oscillator, designed_for in ((old, 0.36), (middle, 0.4), (new, 0.55)):
        assert designed_for < oscillator.yield_coefficient < 1.5 * designed_for
    for oscillator, structure in zip(found, portfolio.structures.values(), strict=True):
        known = read_structure(structure.model_copy(update={"guess_dispersion": 0}))[0]
        widened = math.hypot(known.capacity_dispersion, 1.0)
        assert oscillator.capacity_dispersion == pytest.approx(widened, abs=0.025)
    first, second = (set(x.split(", ")) for x in portfolio.rows["assumed"][:2])
    assert first - second == {"year_built", "state"}
    assert {"height_m", "girder_mass_t", "diameter_m", "hoop_ratio", "bars_per_layer"} < second


def test_what_is_known_is_kept_and_narrows_the_scatter(tmp_path):
    known = [{}, {"height_m": 14}, {"height_m": 14, "girder_mass_t": 500, "width_m": 5}, WALL]
    rows = of_rows(tmp_path, [{"year_built": 1970, **x} for x in known]).rows
    assert rows["guess_dispersion"].diff().max() < 0
    assert list(rows["height_m"]) == [8, 14, 14, 8]
    assert rows["diameter_m"][1] > rows["diameter_m"][0]
    assert ("depth_m" in rows["assumed"][2], "width_m" in rows["assumed"][2]) == (True, False)


def test_the_typical_piers_can_be_edited(tmp_path):
    eras = pd.read_csv(ROOT / "data" / "typical_piers.csv").assign(height_m=[5, 6, 7])
    eras[::-1].to_csv(tmp_path / "eras.csv", index=False)
    rows = [{"year_built": year} for year in (1950, 2020)]
    portfolio = of_rows(tmp_path, rows, typical_piers=str(tmp_path / "eras.csv"))
    assert list(portfolio.rows["height_m"]) == [5, 7]


def test_a_bridge_with_no_pier_is_listed_and_not_assessed(tmp_path):
    rows = [{"length_m": 25}, {"length_m": 26}, {"length_m": 80, "spans": 1}]
    rows += [{"length_m": 20, "spans": 2}, {"length_m": 20, **WALL}]
    rows += [{"length_m": 6, "concrete_strength_mpa": 24}]
    portfolio = of_rows(tmp_path, rows)
    assert list(portfolio.rows["status"] == "no_pier") == [1, 0, 1, 0, 0, 1]
    assert list(portfolio.listed["asset"]) == ["P1", "P3", "P4"]
    assert list(portfolio.sites["city"]) == ["P1", "P3", "P4"]
    with pytest.raises(InputError, match="every bridge is too short"):
        of_rows(tmp_path, rows[:1])


def test_a_bridges_width_is_not_taken_for_its_piers(tmp_path):
    portfolio = read(write(tmp_path, f"name,lat,lon,Length (m),Width (m)\nA,{PLACE},60,12\n"))
    (row,) = portfolio.rows.to_dict("records")
    assert math.isnan(row["width_m"])
    assert row["girder_mass_t"] == pytest.approx(30 * 12 * 1.3)
    assert "'Width (m)' was read as the deck's" in portfolio.notes[0].text
    assert not of_rows(tmp_path, [{"structure": "wall", "length": 60, "width": 12}]).structures


def test_a_blank_cost_follows_the_currency_of_the_others(tmp_path):
    rows = [{"length_m": 60, "cost": 3e8}, {"length_m": 120}]
    assert list(of_rows(tmp_path, rows).listed["replacement_cost"]) == [3e8, 6e8]
    rows[0] = {"length_m": 12, "cost": 6e7}
    assert list(of_rows(tmp_path, rows).listed["replacement_cost"]) == [6e8]


@pytest.mark.parametrize(
    ("piers", "cost"),
    [
        ([{"name": "X", "橋脚番号": n} for n in (1, 2, 3)], 160),
        ([{"name": f"X P{n}"} for n in (1, 2, 3)], 160),
        ([{"name": "X", "管理番号": n} for n in (1, 2, 3)], 480),
    ],
)
def test_the_piers_of_one_bridge_share_its_cost(tmp_path, piers, cost):
    assets = of_rows(tmp_path, [x | {"length_m": 120} for x in piers]).listed
    assert list(assets["replacement_cost"]) == pytest.approx([cost] * 3)


def test_piers_of_one_bridge_are_told_apart_by_their_numbers(tmp_path):
    rows = "".join(f"{name},{PLACE},1970\n" for name in ("大橋,P1", "大橋,P2", "小橋,P1"))
    assets = read(write(tmp_path, f"橋梁名,橋脚番号,緯度,経度,架設年\n{rows}")).listed
    assert list(assets["asset"]) == ["大橋 (P1)", "大橋 (P2)", "小橋"]


def test_a_prefectures_list_needs_only_a_mapping():
    path = shared_file("data/assets/yamaguchi_bridges.csv")
    portfolio, theirs = read(path, {"id": "Unnamed: 0_level_0"}), pd.read_csv(path)
    rows = portfolio.rows
    assert set(rows["status"]) == {"assessed"}
    assert list(rows["year_built"]) == list(theirs["架設年（西暦）"])
    assert rows["asset"].is_unique
    (unused,) = (note.text for note in portfolio.notes if "not used" in note.text)
    assert unused.count("'") == 2 * (theirs.shape[1] - 14)


def test_a_rows_pier_is_as_drawn_and_in_the_ground_unless_it_says_otherwise(tmp_path):
    drawn = WALL | {"concrete_strength_mpa": 24, "steel_yield_strength_mpa": 300}
    words = [{}, {"strengths": "Specified", "foundation": "ばね"}, {"strengths": "measured"}]
    portfolio = of_rows(tmp_path, [drawn | each for each in words])
    names = portfolio.rows["structure"]
    blank, said, measured = (read_structure(portfolio.structures[name])[1] for name in names)
    assert blank == said
    assert (blank.steel.yield_strength_mpa, measured.steel.yield_strength_mpa) == (360, 300)
    assert blank.foundation == measured.foundation is not None
    with pytest.raises(InputError, match="line 2: there is no foundation 'piles'"):
        of_rows(tmp_path, [drawn | {"foundation": "piles"}])


def test_a_column_that_numbers_the_rows_tells_like_names_apart(tmp_path):
    (path := tmp_path / "piers.csv").write_text(
        "No.,name,lat,lon,length\n1,River,35,135,60\n2,River,35.1,135,60\n3,Hill,35.2,135,60\n"
    )
    assets = read(path)
    assert assets.rows["asset"].tolist() == ["River (1)", "River (2)", "Hill"]
    assert "told apart by their number in 'No.'" in " ".join(note.text for note in assets.notes)
