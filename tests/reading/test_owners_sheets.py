"""Owners' sheets of assets. Each kind of fault has its first file, and others like it."""

import datetime as dt
import io
import zipfile

import pandas as pd
import pytest
import shapely
from owners import FAILING, assets_in, write_gis, write_text, write_workbook
from typer.testing import CliRunner

from quakelife import cli
from quakelife.errors import InputError

WORKBOOKS = pytest.mark.parametrize("suffix", [".xlsx", ".xls", ".ods"])
HEAD = ["name", "latitude", "longitude", "year_built", "length_m"]
HEADER = ",".join(HEAD) + "\n"
PLACE = ["latitude", "longitude"]
BRIDGES = pd.DataFrame(
    [["青橋", 34.8, 137.3, 1968, 90.5], ["赤橋", 34.9, 137.45, 2005, 120]], columns=HEAD
)


def assert_are_bridges(rows):
    assert rows["asset"].tolist() == BRIDGES["name"].tolist()
    assert rows[HEAD[1:]].to_numpy() == pytest.approx(BRIDGES[HEAD[1:]].to_numpy(), abs=1e-6)


def test_merged_cells_fill_their_rows():
    rows, _ = assets_in(FAILING / "a1_merged_cells.xlsx")
    assert rows[["year_built", "length_m", "vs30_m_s"]].to_numpy().tolist() == [[2005, 90, 180]] * 2
    assert rows["replacement_cost"].sum() == 90 * 10 * 0.4


@WORKBOOKS
def test_a_merged_cost_is_shared(tmp_path, suffix):
    rows = [
        ["橋梁台帳"],
        ["橋梁名", "橋脚番号", "緯度", "経度", "架設年", "橋長", "再調達価格", "jacket_cost"],
        ["青橋", "P1", 34.8, 137.3, 1968, 120, 600, 30],
        [None, "P2"],
        [None, "P3", None, None, 1975],
        ["赤橋", "P1", 34.9, 137.4, 2005, 60, 250, 9],
        [],  # the lower half of a tall row
    ]
    merged = ["A1:H1", "E3:E4", *(f"{x}3:{x}5" for x in "ACDFGH"), *(f"{x}6:{x}7" for x in "ABG")]
    found, said = assets_in(write_workbook(tmp_path / f"a{suffix}", rows, merged))
    assert found["asset"].tolist() == ["青橋 (P1)", "青橋 (P2)", "青橋 (P3)", "赤橋"]
    assert found["year_built"].tolist() == [1968, 1968, 1975, 2005]
    assert found["replacement_cost"].tolist() == [200, 200, 200, 250]
    assert found["jacket_cost"].tolist() == [10, 10, 10, 9]
    assert "rows 3, 4, 5: '再調達価格' is merged" in said


def test_merged_cells_that_were_saved_as_csv_are_doubted(tmp_path):
    text = f"id,{HEADER}P1,Elm,34.8,137.3,2005,90\nP2,Elm,34.8,137.3,,90\n"
    assert (
        "warning: table.csv, line 3: blank under year_built"
        in assets_in(write_text(tmp_path, text))[1]
    )


def test_minutes_under_one_header_are_refused():
    with pytest.raises(InputError, match=r"whole degrees.*minutes"):
        assets_in(FAILING / "a2_minutes_under_one_header.xlsx")


@pytest.mark.parametrize(
    "header",
    [
        "name,lat,,,lon,,,length",
        "name,緯度,,,経度,,,橋長\n,度,分,秒,度,分,秒,m",
        "name,lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec,length",
        "name,緯度(度),緯度(分),緯度(秒),経度(度),経度(分),経度(秒),橋長",
        "name,lat,min,sec,lon,min,sec,length",
        "name,lat,Unnamed: 2,Unnamed: 3,lon,Unnamed: 5,Unnamed: 6,length",
        "name,lat,x1,x2,lon,y1,y2,length",
    ],
)
def test_minutes_in_other_columns_are_never_dropped(tmp_path, header):
    with pytest.raises(InputError, match="minutes"):
        assets_in(write_text(tmp_path, f"{header}\nElm,34,48,10,137,18,5.5,90\n"))


@pytest.mark.parametrize(
    "text",
    [
        "name,lat,,,,,,lon,,,,,,length\nA,34,度,48,分,10,秒,137,度,18,分,5,秒,90",
        "name,lat,,,lon,,,length\nA,34,48,10,137,18,5,90\nB,34.9,,,137.4,,,90",
        "name,lat (DD.MMSS),lon (DD.MMSS),length\nA,34.4810,137.1805,90",
    ],
)
def test_nor_are_minutes_that_are_written_otherwise(tmp_path, text):
    with pytest.raises(InputError, match="minutes"):
        assets_in(write_text(tmp_path, text))


@pytest.mark.parametrize(
    ("upper", "lower", "cells", "expected"),
    [
        ("Main span,", "Length,Material", "40,Steel", {"length_m": 0}),
        ("Length,", "Max span,Total", "20,90", {"length_m": 90}),
        ("橋台,", "高さ,形式", "3,逆T", {"height_m": 8}),
        ("橋脚,", "高さ,形式", "3,壁", {"height_m": 3}),
        ("Dimensions in feet,", "Length,Height", "500,25", {"length_m": 152.4, "height_m": 7.62}),
    ],
)
def test_a_group_says_what_its_headers_are_of(tmp_path, upper, lower, cells, expected):
    for text in (f"{upper}\n,,,,{lower}", f"{lower}"):
        above = "" if "\n" in text else f",,,,{upper}\n"
        path = write_text(tmp_path, f"{above}name,lat,lon,built,{text}\nA,35.1,137,1975,{cells}\n")
        assert assets_in(path)[0].fillna(0).iloc[0][list(expected)].to_dict() == expected


@pytest.mark.parametrize(
    ("header", "more", "is_old"),
    [
        ("name,日本測地系,,length\n,緯度,経度,", "", True),
        ("name,緯度,経度,length,測地系", ",日本測地系", True),
        ("name,緯度,経度,length,測地系", ",世界測地系", False),
        ("name,緯度(新日本測地系),経度(日本測地系2011),length", "", False),
    ],
)
def test_an_old_datum_is_converted_wherever_it_is_named(tmp_path, header, more, is_old):
    rows, _ = assets_in(write_text(tmp_path, f"{header}\nA,34.79672492,137.30298964,90{more}\n"))
    assert rows["latitude"].item() == pytest.approx(34.8 if is_old else 34.7967249)


def test_the_national_inventorys_signs(tmp_path):
    rows = ["A,37451000,-122151000", "B,374510,1221510", "Guam,13283000,144450000"]
    text = "name,LAT_016,LONG_017,length\n" + "".join(f"{row},90\n" for row in rows)
    longitudes = assets_in(write_text(tmp_path, text))[0]["longitude"].tolist()
    assert longitudes == pytest.approx([-122.2528, -122.2528, 144.75], abs=5e-5)
    with pytest.raises(InputError, match="line 5: latitude is blank"):
        assets_in(write_text(tmp_path, f"{text}C,0,0,90\n"))


@WORKBOOKS
def test_units_that_only_a_format_shows(tmp_path, suffix):
    def read(length, second_cost):
        rows = [
            ["name", "lat", "lon", length, "cost"],
            [(2, '0"m"'), 35.1, 137, (300, '0"\'"'), (5, '0"億円"')],
            ["B", 35.1, 137, 90, (3, second_cost)],
        ]
        return assets_in(write_workbook(tmp_path / f"a{suffix}", rows))[0].iloc[0]

    found = read("length", '0"億円"')
    assert found[["asset", "length_m", "currency"]].tolist() == ["2", 91.44, "億円"]
    with pytest.raises(InputError, match="row 3: 'cost' is shown in 百万円 here, and in 億円"):
        read("length", '0"百万円"')
    with pytest.raises(InputError, match="row 2: a cell is shown in ft, under the header"):
        read("length (m)", '0"億円"')


def test_a_format_that_shows_millions_does_not_name_the_values_unit(tmp_path):
    rows = [[*HEAD, "cost"], ["A", 35.1, 137, 1970, 90, (5e8, '#,##0,,"百万円"')]]
    found = assets_in(write_workbook(tmp_path / "a.xlsx", rows))[0]
    assert (found["replacement_cost"].item(), "currency" in found) == (5e8, False)


def test_a_list_that_is_all_kanji_in_euc_jp(tmp_path):
    text = "橋梁名,緯度,経度,架設年,橋長\n" + BRIDGES.to_csv(index=False, header=False)
    assert_are_bridges(assets_in(write_text(tmp_path, text, encoding="euc_jp"))[0])


def test_a_bridge_across_the_date_line(tmp_path):
    line = [shapely.LineString([(179.999, -16.8), (-179.997, -16.8)])]
    path = write_gis(tmp_path / "a.geojson", BRIDGES.drop(columns=PLACE)[:1], geometry=line)
    assert assets_in(path)[0]["longitude"].item() == pytest.approx(-179.999)


def test_a_shapefiles_header_may_be_cut_in_a_letter_or_before_its_unit(tmp_path):
    table = BRIDGES.assign(再調達価格=1, deck_width_ft=30)
    rows, said = assets_in(write_gis(tmp_path / "a.shp", table))
    assert_are_bridges(rows)
    assert "deck_width = deck_width_m. Check their units" in said


def test_whole_degrees_alone_are_read(tmp_path):
    rows, _ = assets_in(write_text(tmp_path, "name,lat,lon,,length\nElm,35,137,2,30\n"))
    assert rows[PLACE].to_numpy().tolist() == [[35, 137]]


def test_a_percent_format_is_obeyed():
    assert assets_in(FAILING / "a4_percent_format.xlsx")[0]["hoop_ratio"].item() == 0.008


@WORKBOOKS
@pytest.mark.parametrize("header", ["帯鉄筋比", "帯鉄筋比(%)"])
def test_a_cell_is_read_as_it_is_shown(tmp_path, suffix, header):
    rows = [
        [*HEAD, header, "height"],
        ["A", 34.8, 137.3, dt.datetime(1968, 3, 31), 90, (0.00125, "0.0%"), (9500, '0"mm"')],
        ["B", 34.8, 137.3, (1970, '0"年"'), 90, (0.8, '0.00"%"'), 8],
    ]
    rows[1][3] = rows[1][3], "yyyy/mm/dd"
    found, _ = assets_in(write_workbook(tmp_path / f"a{suffix}", rows))
    values = found[["year_built", "hoop_ratio", "height_m"]].to_numpy().tolist()
    assert values == [[1968, 0.00125, 9.5], [1970, 0.008, 8]]


@pytest.mark.parametrize(
    "name", ["c1_line_break_in_header.csv", "c2_two_row_header.xlsx", "c3_mlit_headers.csv"]
)
def test_japanese_headers(name):
    row = assets_in(FAILING / name)[0].iloc[0]
    assert row[["asset", *PLACE, "length_m"]].tolist() == ["青橋", 34.8, 137.3, 90]
    assert row["year_built"] == (1975 if "mlit" in name else 2005)


@pytest.mark.parametrize(
    "header",
    [
        '"Bridge\r\nname","Latitude\n(deg)","Longitude\n(deg)","Year\nbuilt","Length\n(m)"',
        "Name,Location,,Built,Length\n,Latitude,Longitude,(year),(m)",
        "一覧表\n\n,位置,,諸元,\n橋梁名,緯度,経度,架設年,橋長\n,度,度,西暦,m",
        "施設名,起点側位置,,架設年度,橋長\n,緯度,経度,西暦,(m)",
    ],
)
def test_headers_of_several_lines(tmp_path, header):
    text = f"{header}\n{BRIDGES.to_csv(index=False, header=False)}"
    assert_are_bridges(assets_in(write_text(tmp_path, text, encoding="cp932"))[0])


def test_unknown_headers_are_listed_with_the_setting_that_reads_them(tmp_path):
    path = write_text(tmp_path, "name,Y座標,地点の経度,橋長\nElm,34.8,137.3,90\n")
    with pytest.raises(
        InputError, match=r"Y座標.*`columns: \{latitude: HEADER, longitude: 地点の経度"
    ):
        assets_in(path)
    rows, _ = assets_in(path, columns={"latitude": "Y座標", "longitude": "地点の経度"})
    assert rows[PLACE].to_numpy().tolist() == [[34.8, 137.3]]


def test_years_as_registers_write_them(tmp_path):
    rows, said = assets_in(FAILING / "c6_years.csv")
    assert rows["year_built"].fillna(0).tolist() == [1968, 1968, 1968, 0]
    assert "9999 under 'year_built' was read as unknown" in said
    years = {"平7": 1995, "S43(1968)": 1968, "昭和４３年（１９６８年）": 1968, "196803": 1968}
    years |= {"令元": 2019, "1968年頃": 1968, "昭43.3": 1968, "19680000": 1968, "0": 0}
    text = HEADER + "".join(f"{year},35,137,{year},90\n" for year in years)
    assert assets_in(write_text(tmp_path, text))[0]["year_built"].fillna(0).tolist() == [
        *years.values()
    ]
    with pytest.raises(InputError, match="two different years"):
        assets_in(write_text(tmp_path, f"{HEADER}A,35,137,1968(S53),90\n"))


def test_angles_that_are_run_together(tmp_path):
    rows, _ = assets_in(FAILING / "c7_packed_nbi.csv")
    assert rows[PLACE].iloc[0].tolist() == pytest.approx([37.7528, -122.2528], abs=5e-5)
    east = write_text(tmp_path, "name,LAT_016,LONG_017,length\nA,40421512,073595988,90\n")
    expected = [40 + 42 / 60 + 15.12 / 3600, -(73 + 59 / 60 + 59.88 / 3600)]
    assert assets_in(east)[0][PLACE].iloc[0].tolist() == pytest.approx(expected)
    text = "name,緯度,経度,length\nA,344810.0,1371805.0,90\n"
    with pytest.raises(InputError, match=r"run together, add \(DMS\)"):
        assets_in(write_text(tmp_path, text))
    rows, _ = assets_in(write_text(tmp_path, text.replace("度", "度(DMS)")))
    assert rows[PLACE].iloc[0].tolist() == pytest.approx([34.8028, 137.3014], abs=5e-5)


def test_a_long_single_span_has_its_own_warning(tmp_path):
    assert (
        "line 2: listed as one span of up to 290 m"
        in assets_in(FAILING / "b1_one_main_span.csv")[1]
    )
    text = "name,lat,lon,橋長,径間数\nA,35,137,40,1\nB,35,137,90,3\n"
    assert "doubtful" not in assets_in(write_text(tmp_path, text))[1]


def test_a_column_of_types_is_refused_with_its_cure():
    path = FAILING / "c11_structure_is_a_type.csv"
    with pytest.raises(InputError, match=r"PC橋.*`columns: \{structure: null\}`"):
        assets_in(path, ["wall", "column"])
    assert (
        assets_in(path, ["wall", "column"], columns={"structure": None})[0]["length_m"].item() == 90
    )


def test_one_repeated_bad_value_is_one_message(tmp_path):
    text = HEADER + "".join(f"B{number},35,137,old,90\n" for number in range(500))
    with pytest.raises(InputError, match="lines 2, 3, 4 and 497 more: year_built 'old'") as error:
        assets_in(write_text(tmp_path, text))
    assert "\n" not in str(error.value)


def test_a_ton_is_a_tonne_only_among_metric_units(tmp_path):
    def mass_t(height, mass, cell=500):
        text = f"name,lat,lon,height ({height}),girder_weight {mass}\nA,35,137,20,{cell}\n"
        return assets_in(write_text(tmp_path, text))[0]["girder_mass_t"].item()

    assert mass_t("m", "(tons)") == mass_t("ft", "(metric tons)") == 500
    assert mass_t("ft", "(short tons)") == mass_t("ft", "(kips)", 1000) == pytest.approx(453.592)
    for mass, cell in [("(tons)", 500), ("(kips)", "500 tons"), ("", "500 tons")]:
        with pytest.raises(InputError, match="short tons or tonnes"):
            mass_t("m" if "kips" in mass else "ft", mass, cell)


def test_a_cost_has_a_limit(tmp_path):
    with pytest.raises(InputError, match=r"line 2: replacement_cost '1e39' must lie between"):
        assets_in(write_text(tmp_path, f"cost,{HEADER}1e39,A,35,137,1970,90\n"))


@pytest.mark.parametrize("name", ["a9_tokyo_datum.geojson", "c8_multipoint.geojson"])
def test_geojson_as_gis_programs_save_it(name):
    assert assets_in(FAILING / name)[0][PLACE].iloc[0].tolist() == pytest.approx(
        [34.8, 137.3], abs=1e-6
    )


@pytest.mark.parametrize("epsg", [4326, 4301, 6668, 6675, 3857])
@pytest.mark.parametrize("suffix", [".geojson", ".shp", ".shp.zip", ".gpkg", ".parquet"])
def test_a_gis_file_in_any_system_gives_the_same_places(tmp_path, suffix, epsg):
    assert_are_bridges(assets_in(write_gis(tmp_path / f"a{suffix}", BRIDGES, epsg))[0])


def test_a_table_can_name_its_system(tmp_path):
    """Zone VII of Japan's plane grid starts at 36°N, 137°10′E, and a degree there is 110.95 km."""
    text = "name,X,Y,length\nA,-11095,0,90\n"
    settings = {"columns": {"latitude": "X", "longitude": "Y"}, "crs": "EPSG:6675"}
    rows, said = assets_in(write_text(tmp_path, text), **settings)
    assert rows[PLACE].iloc[0].tolist() == pytest.approx([35.9, 137 + 1 / 6], abs=1e-4)
    assert "converted from JGD2011" in said
    with pytest.raises(InputError, match="look like degrees"):
        assets_in(write_text(tmp_path, text.replace("-11095,0", "35,137")), **settings)
    with pytest.raises(InputError, match="'Tokio' is no coordinate system"):
        assets_in(write_text(tmp_path, text), **settings | {"crs": "Tokio"})
    old = "name,緯度(日本測地系),経度(日本測地系),length\nA,34.79672492,137.30298964,90\n"
    assert assets_in(write_text(tmp_path, old))[0][PLACE].iloc[0].tolist() == pytest.approx(
        [34.8, 137.3]
    )


def test_a_shapefile_as_it_is_handed_over(tmp_path):
    table = BRIDGES.rename(columns={"name": "橋梁名"}).assign(replacement_cost=7)
    path = write_gis(tmp_path / "a.shp", table, encoding="cp932")
    for suffix in (".cpg", ".prj"):
        path.with_suffix(suffix).unlink()
    path.with_suffix(".dbf").rename(tmp_path / "A.DBF")
    rows, said = assets_in(path)
    assert_are_bridges(rows)
    assert rows["replacement_cost"].tolist() == [7, 7]
    assert all(x in said for x in ("Shift_JIS", "no .prj", "replacemen = replacement_cost"))
    with zipfile.ZipFile(tmp_path / "b.zip", "w") as archive:
        for name in ("a.shp", "a.shx", "A.DBF"):
            archive.write(tmp_path / name, f"橋梁/{name}")
    assert_are_bridges(assets_in(tmp_path / "b.zip")[0])
    path.with_suffix(".shx").unlink()
    with pytest.raises(InputError, match=r"lacks its \.shx"):
        assets_in(path)


def test_a_layer_is_chosen_and_never_guessed(tmp_path):
    path = write_gis(tmp_path / "a.gpkg", BRIDGES.assign(length_m=50), layer="tunnels")
    write_gis(path, BRIDGES, layer="bridges")
    with pytest.raises(InputError, match=r"2 layers \(tunnels, bridges\). Choose one with `sheet`"):
        assets_in(path)
    assert_are_bridges(assets_in(path, sheet="bridges")[0])


@pytest.mark.parametrize("suffix", [".geojson", ".gpkg"])
def test_a_bridge_that_is_drawn_stands_at_its_middle(tmp_path, suffix):
    shapes = [
        shapely.LineString([(137.299, 34.8), (137.301, 34.8)]),
        shapely.MultiPoint([(137.45, 34.899), (137.45, 34.901)]),
    ]
    table = BRIDGES.drop(columns=PLACE)
    rows, said = assets_in(write_gis(tmp_path / f"a{suffix}", table, 6675, shapes))
    assert_are_bridges(rows)
    assert "features 1, 2: drawn as a line" in said
    shapes[1] = shapely.MultiPoint([(137, 34), (138, 35)])
    with pytest.raises(InputError, match=r"feature 2: .* spans over 10 km"):
        assets_in(write_gis(tmp_path / f"b{suffix}", table, 6675, shapes))


def test_the_command_shows_what_was_read_and_assumed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_text(tmp_path, "name,N,E,year,length,構造\n0001,35,137.5,1970,90,PC\n=1+1,35,137,,9,RC\n")
    options = ["--column=latitude=N", "--column=longitude=E", "--column=structure="]
    done = CliRunner().invoke(cli._app, ["assets", "show", "table.csv", *options])
    rows = pd.read_csv(io.StringIO(done.stdout), dtype={"asset": str})
    assert rows[["asset", "status", "longitude"]].to_numpy().tolist() == [
        ["0001", "assessed", 137.5],
        ["'=1+1", "no_pier", 137],
    ]
    assert rows["assumed"][0].endswith("replacement_cost, vs30")
    assert "Warning: table.csv: 1 row of 2 has no vs30" in done.stderr

    settings = "{path: table.csv, columns: {latitude: N, longitude: E, structure: null}}"
    write_text(tmp_path, f"assets: {settings}", "config.yaml")
    assert CliRunner().invoke(cli._app, ["assets", "show", "table.csv"]).stdout == done.stdout
