"""GeoParquet holds no longitude beyond ±180°, and a map still draws each shape whole."""

import json

import numpy as np
import pandas as pd
import pyarrow.parquet as pq
import pytest
import shapely

from quakelife.bundle import COASTLINE
from quakelife.geo.coastline import coastline_of, land_in, region_around
from quakelife.geo.date_line import rejoined
from quakelife.geo.mesh import Mesh, Region
from quakelife.geo.planes import Plane
from quakelife.sources.fault_tables import faults_to_tables
from quakelife.sources.faults import Fault, Rupture
from quakelife.tables import read_table, write_table

FIJI = pd.DataFrame({"latitude": [-16.5, -16.7], "longitude": [-179.8, 179.4]})


def stored(table, folder):
    write_table(table, path := folder / "table.parquet")
    metadata = json.loads(pq.read_schema(path).metadata[b"geo"])
    west, _, east, _ = metadata["columns"]["geometry"]["bbox"]
    table = read_table(path)
    assert -180 <= west <= table.total_bounds[0] <= table.total_bounds[2] <= east <= 180
    assert table.is_valid.all()
    return table


def areas(table):
    return shapely.area(table.geometry.to_numpy())


@pytest.mark.parametrize("sites", [FIJI[:1], FIJI], ids=["one side", "both sides"])
def test_the_land_around_sites_is_all_there_once(sites, tmp_path):
    land = stored(coastline_of(region_around(sites), COASTLINE), tmp_path)
    region = Region(
        sites["latitude"].min() - 3, -13.5, (sites["longitude"] % 360).min() - 3, 180.2 + 3
    )
    expected = shapely.area(land_in(region, COASTLINE.read_bytes())).sum()
    assert areas(land).sum() == pytest.approx(expected)
    assert land.contains(shapely.Point(178, -17.8)).sum() == 1  # Viti Levu


@pytest.mark.parametrize(("west", "step", "cut"), [(178.5, 1, 2), (179.4, 0.1, 0), (235, 1, 0)])
def test_a_cell_keeps_its_area_and_its_centre(west, step, cut, tmp_path):
    mesh = Mesh(-17, -17 + 2 * step, west, west + 10 * step, step)
    cells = stored(mesh.with_cells(pd.DataFrame({"cell": np.arange(mesh.size)})), tmp_path)
    assert areas(cells) == pytest.approx(step**2)
    assert (cells.geom_type == "MultiPolygon").sum() == cut
    assert cells["longitude"].between(-180, 180).all()
    assert shapely.intersects_xy(cells.geometry, cells["longitude"], cells["latitude"]).all()
    assert list(mesh.cell_of(cells["latitude"], cells["longitude"])) == list(cells["cell"])


@pytest.mark.parametrize(("longitude", "strike_deg"), [(179.9, 80), (-179.9, 260)])
@pytest.mark.parametrize("dip_deg", [45, 90])
def test_a_fault_is_cut_for_a_gis_and_joined_for_a_map(longitude, strike_deg, dip_deg, tmp_path):
    plane = Plane.rectangle(-17, longitude, 2, strike_deg, dip_deg, 80, 15)
    fault = Fault("Across", "crustal", 0.0, plane, [Rupture(7.0, plane)], 0.001)
    faults = stored(faults_to_tables([fault], 2020)["faults"], tmp_path)
    assert len(faults.geometry[0].geoms) == 2
    [whole] = rejoined(faults.geometry, longitude)
    assert shapely.hausdorff_distance(whole, plane.outline()) < 1e-9
    assert whole.length == pytest.approx(plane.outline().length)  # so no edge is left along 180°
