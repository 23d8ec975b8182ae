"""Users' own sources and curves."""

import numpy as np
import pandas as pd
import pytest

from quakelife.errors import InputError
from quakelife.formats import curves as own_curves
from quakelife.formats import points
from quakelife.formats.tables.table import read_user_table
from quakelife.sources.points import point_groups

SITES = pd.DataFrame(
    {"city": ["Tokyo"], "latitude": 35.69, "longitude": 139.76, "origin": "cities.csv, line 2"}
)
LISTED = "city,pga_gal,annual_rate\n"
OPENQUAKE = (
    "#,,,,,,\"generated_by='OpenQuake engine', kind='mean', investigation_time=50.0, imt='PGA'\"\n"
    "lon,lat,depth,poe-0.0100000,poe-0.1000000,poe-0.5000000,poe-2.0000000\n"
    "140.9,38.26,0.0,1.0,0.9,0.5,0.1\n"
    "139.76,35.71,0.0,1.000000E+00,6.321206E-01,9.516258E-02,0.000000E+00\n"
)
SOURCES = "longitude,latitude,a,b,min_magnitude,max_magnitude,depth_km"


@pytest.fixture
def table_of(tmp_path):
    def read(text, columns, required=(), encoding="utf-8"):
        (path := tmp_path / "own.csv").write_text(text, encoding)
        return read_user_table(path, columns, required)

    return read


def _curve(table):
    return own_curves.curves_from(table, SITES, np.array([100.0, 1000]))[0]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (LISTED + "Tokyo,1000,0.001\nOsaka,100,1\nOsaka,200,0.5\nTokyo,100,0.1", "utf-8-sig"),
        ("Site;PGA (m/s2);Rate\nTOKYO;1;0,1\nTOKYO;10;0,001", "utf-16"),
        ("site,pga_g,annual_rate\nTokyo,0.1019716,0.1\nTokyo,1.019716,1e-3", "utf-8"),
        ("都市,最大加速度,再現期間\nＴｏｋｙｏ,100,10\nＴｏｋｙｏ,1000,1000", "shift_jis"),
        (
            "city,pga,annual_probability\nTokyo,10,1\nTokyo,100,0.0951626\nTokyo,1000,9.995e-4",
            "utf-8",
        ),
        ("city,pga,poe,years\nTokyo,100,0.99326205,50\nTokyo,1000,0.0487706,50", "utf-8"),
        ("city,a,b\nTokyo,3,2", "utf-8"),
    ],
)
def test_every_layout_gives_the_same_curve(table_of, text, encoding):
    curve = _curve(table_of(text, own_curves.COLUMNS, encoding=encoding))
    np.testing.assert_allclose([curve.levels, curve.annual_rates], [[100, 1000], [0.1, 1e-3]], 1e-5)


def test_an_openquake_export_is_matched_by_place(table_of):
    curve = _curve(table := table_of(OPENQUAKE, own_curves.COLUMNS))
    np.testing.assert_allclose(curve.levels, [98.0665, 490.3325, 1961.33])
    np.testing.assert_allclose(curve.annual_rates, [0.02, 0.002, 0], 1e-6)
    assert "line 4 is 2.2 km from Tokyo" in table.notes[-2]
    assert "probability of 1 up to 9.80665 gal" in table.notes[-1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LISTED, "no rows"),
        (LISTED + "Tokyo,100,0.1\nTokyo,200,0.2", "line 3: the hazard curve of Tokyo rises"),
        (LISTED + "Tokyo,100,0.1\nTokyo,100,0.05", "line 3: Tokyo has 100 gal twice"),
        (LISTED + "Tokyo,100,0.1", "line 2: Tokyo needs at least two levels"),
        (LISTED + "Tokyo,100,0.1\nTokyo,200,-1", "line 3: annual_rate '-1'"),
        (LISTED + "Tokyo,100,0.1\n,200,0.01", "line 3: the city is blank"),
        (LISTED + "Tokyo,0.1,0.1\nTokyo,2,0.01", "head the column pga_g"),
        (
            LISTED + "Tokio,100,0.1\nTokio,200,0.01",
            r"no curve for Tokyo \(cities.csv, line 2.*Tokio",
        ),
        ("city,pga_gal,poe\nTokyo,100,0.1", "probability and the years"),
        ("city,a,b\nTokyo,4,-2.4", "line 2: b '-2.4' must be positive"),
        ("city,a,b\nTokyo,4,2\nTokyo,4,3", "line 3: Tokyo already has"),
        ("city,level\nTokyo,4", "fit no layout"),
        (OPENQUAKE.replace("'PGA'", "'MMI'"), "'mmi' is no measure"),
        (OPENQUAKE.partition("\n")[2], "investigation_time"),
        (OPENQUAKE.replace("35.71", "36.71"), "nearest curve is 113.4 km from Tokyo"),
        (OPENQUAKE.replace("0.000000E+00", "1"), "line 4: the hazard curve of Tokyo rises"),
    ],
)
def test_a_bad_curve_is_explained(table_of, text, message):
    with pytest.raises(InputError, match=f"own.csv.*{message}"):
        _curve(table_of(text, own_curves.COLUMNS))


def test_sources_are_crustal_and_strike_slip_unless_a_column_says_otherwise(table_of):
    rows = ["135,35,4,1,5,7,10,,", "135,35,4,1,5,7,10,Crustal,80", "135,35,4,1,5,7,90,slab,270"]
    table = table_of("\n".join([f"{SOURCES},tectonic,rake", *rows]), points.COLUMNS)
    groups = point_groups(points.points_of(table))
    kinds = [(g.components[0].tectonic, g.components[0].rake_deg) for g in groups]
    assert kinds == [("crustal", 0), ("crustal", 90), ("slab", -90)]
    assert [g.annual_rates.sum() for g in groups] == pytest.approx([0.099] * 3)


def test_sources_off_the_grid_of_magnitudes_keep_their_rate(table_of):
    table = table_of(f"{SOURCES}\n135,35,4,1,5,7,10\n135,35,4,1,5.333,5.37,10", points.COLUMNS)
    rates = point_groups(points.points_of(table))[0].annual_rates.sum(axis=1)
    np.testing.assert_allclose(rates, [0.099, 10**-1.333 - 10**-1.37])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (SOURCES, "no rows"),
        (SOURCES.replace(",b,", ",") + "\n135,35,4,5,7,10", "no 'b' column"),
        (SOURCES + "\n135,35,4,1,7,5,10", "line 2: max_magnitude must be greater"),
        (SOURCES + "\n135,35,4,-1,5,7,10", "line 2: b '-1'"),
        (SOURCES + "\n135,35,14,1,5,7,10", "line 2: a and b give"),
        (SOURCES + "\n35,135,4,1,5,7,10", "line 2: .*swapped"),
        (SOURCES + ",tectonic\n135,35,4,1,5,7,10,slap", "line 2: .*Did you mean 'slab'"),
    ],
)
def test_a_bad_source_is_explained(table_of, text, message):
    with pytest.raises(InputError, match=f"own.csv.*{message}"):
        points.points_of(table_of(text, points.COLUMNS, points.REQUIRED))
