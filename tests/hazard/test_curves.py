"""The hazard integral, against OpenQuake, direct sums and closed forms."""

from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
import pytest
from hazard_models import BOX, shaking, sites_at, true_sources
from scipy.stats import truncnorm
from support import shared_file

from quakelife.formats import points
from quakelife.formats.tables.table import read_user_table
from quakelife.geo.mesh import Mesh
from quakelife.hazard.cities import city_hazard
from quakelife.hazard.curves import Calculation
from quakelife.hazard.laws import Scenario, morikawa_fujiwara_2013, zhao_2006
from quakelife.hazard.rectangle_distances import rupture_distances_km
from quakelife.hazard.resampling import Resampling
from quakelife.hazard.summary import fit_power_law, pga_at
from quakelife.sources.model import Component, SourceGroup
from quakelife.sources.points import point_groups
from quakelife.units import GAL_PER_G

LEVELS_GAL = np.geomspace(10, 2000, 24)


def _curves(groups, sites, levels_gal=LEVELS_GAL, **settings):
    return Calculation(groups, shaking(**settings), sites).mean_curves(levels_gal)


def _point(component, latitude=35.0, longitude=135.0, size_deg=0):
    place = np.array([latitude]), np.array([longitude])
    return SourceGroup(*place, size_deg, [component], np.ones((1, 1)))


def test_own_sources_give_openquakes_curves():
    table = read_user_table(shared_file("reference/hazard_sources.csv"), points.COLUMNS, [])
    theirs = pd.read_csv(shared_file("reference/hazard_curves_cities.csv"))
    cities, levels_gal = theirs.drop_duplicates("site"), theirs["pga_g"].unique() * GAL_PER_G
    groups, sites = (
        point_groups(points.points_of(table)),
        sites_at(cities["lat"], cities["lon"]),
    )
    ours = _curves(groups, sites, levels_gal, model="zhao_2006", rupture="point").ravel()
    difference = (ours / theirs["annual_rate"] - 1)[theirs["annual_rate"] > 1e-6].abs().max()
    assert difference < 0.01


def _direct_sum(sources, law, vs30_m_s):
    """Source by source and bin by bin, at a site at 35 N 135 E. Sources lie on its meridian."""
    total = np.zeros(len(LEVELS_GAL))
    for s in sources.itertuples():
        radius = 6371 - s.depth_km
        distance = np.sqrt(
            6371**2 + radius**2 - 2 * 6371 * radius * np.cos(np.radians(s.latitude - 35))
        )
        edges = np.arange(s.min_magnitude, s.max_magnitude + 0.05, 0.1)
        scenario = Scenario(s.tectonic, edges[:-1] + 0.05, distance, s.depth_km, s.rake_deg)
        median, sigma = law.predict(replace(scenario, vs30_m_s=vs30_m_s), "pga")
        scores = (np.log(LEVELS_GAL)[:, None] - median) / sigma
        total += truncnorm.sf(scores, -2.5, 2.5) @ -np.diff(10 ** (s.a - s.b * edges))
    return total


@pytest.mark.parametrize("count", [9, 60])  # many depths are shared among a few
@pytest.mark.parametrize("vs30_m_s", [180, 400, 1200])
def test_tables_give_what_a_direct_sum_does(count, vs30_m_s):
    random = np.random.default_rng(count)
    columns = {
        "latitude": random.uniform(34, 37, count),
        "b": random.uniform(0.8, 1.2, count),
        "min_magnitude": random.choice([5.0, 5.5], count),
        "max_magnitude": random.choice([7.3, 8.4], count),
        "depth_km": random.uniform(3, 90, count),
        "tectonic": random.choice(["crustal", "interface", "slab"], count),
        "rake_deg": random.uniform(-180, 180, count),
    }
    sources = pd.DataFrame(columns).assign(longitude=135.0, a=3.5)
    settings = {"model": {"zhao_2006": 3, "morikawa_fujiwara_2013": 1}, "truncation_sigma": 2.5}
    site = sites_at(35, 135, vs30_m_s)
    ours = _curves(point_groups(sources), site, rupture="point", **settings)[0]
    direct = [_direct_sum(sources, law, vs30_m_s) for law in (zhao_2006, morikawa_fujiwara_2013)]
    np.testing.assert_allclose(ours, np.dot([0.75, 0.25], direct), rtol=0.02, atol=1e-6)


def test_the_papers_curve_is_eq_13_and_its_fit_eq_15():
    source = _point(Component("crustal", 10, 0, 1.2, 5.5, np.inf), latitude=35.5)
    rates = _curves([source], sites_at(35, 135), model="hattori_1977", max_distance_km=None)[0]
    magnitude = np.log10(LEVELS_GAL / 18.4 * 55.597**0.8) / 0.302
    np.testing.assert_allclose(rates, 10 ** (-1.2 * (magnitude - 5.5)), 1e-3)
    fit = fit_power_law(LEVELS_GAL, rates, [100, 1000])
    assert (fit["b"], fit["worst_factor"]) == pytest.approx((1.2 / 0.302, 1))


@pytest.mark.parametrize(
    ("tectonic", "dip_deg", "width_km", "depth_km", "sector_deg"),
    [
        ("crustal", 60, 20, 12, 180),
        ("interface", 15, 500**0.5, 12, 45),
        ("slab", 45, 500**0.5, 60, 180),
    ],
)
def test_rupture_distance_is_that_to_a_dense_grid_on_the_plane(
    tectonic, dip_deg, width_km, depth_km, sector_deg
):
    """M7.07 breaks 1,000 km²."""
    ours = rupture_distances_km(tectonic, np.array([7.07]), np.array([30.0]), depth_km)[0, 0]
    steps, dip = np.linspace(-0.5, 0.5, 301), np.radians(dip_deg)
    along, down = np.meshgrid(steps * 1000 / width_km, steps * width_km)
    plane = np.stack([along, down * np.cos(dip), depth_km + down * np.sin(dip)], -1).reshape(-1, 3)
    angles = np.radians(sector_deg) * np.arange(0.5, 12) / 12
    sites = 30 * np.column_stack([np.sin(angles), np.cos(angles), 0 * angles])
    np.testing.assert_allclose(
        ours, [np.linalg.norm(plane - s, axis=1).min() for s in sites], 0.005
    )


def test_ruptures_matter_for_great_earthquakes_only():
    def gain(magnitude):
        law = Component("interface", 30, 90, 1, magnitude - 0.05, magnitude + 0.05)
        finite, point = (
            pga_at(LEVELS_GAL, _curves([_point(law)], sites_at(35.6, 135), rupture=kind)[0], [3])
            for kind in ("finite", "point")
        )
        return (finite / point).item()

    assert 1 < gain(5.5) < 1.1
    assert gain(8.5) > 1.5


@pytest.mark.parametrize("north_deg", [0, 0.08, 0.3])
def test_a_near_cell_is_integrated_over_its_area(north_deg):
    law, site = Component("crustal", 8, 0, 1, 5.45, 7.05), sites_at(35 + north_deg, 135)
    fine = Mesh(34.9, 35.1, 134.9, 135.1, 0.005)
    many = SourceGroup(*fine.centres(), 0, [law], np.full((fine.size, 1), 1 / fine.size))
    ours = _curves([_point(law, size_deg=0.2)], site)
    np.testing.assert_allclose(ours, _curves([many], site), rtol=0.02, atol=1e-4)


def test_disaggregation_finds_the_share_of_each_source():
    near = _point(Component("crustal", 10, 0, 1, 5.55, 5.95), 35.1, 135.1)
    far = _point(Component("interface", 30, 90, 1, 8.05, 8.45), 36.1, 135.1)
    groups = [replace(each, annual_rates=np.array([[0.05]])) for each in (near, far)]
    site = sites_at(35, 135, 250)
    calculation = Calculation(groups, shaking(), site)
    tables = city_hazard(calculation, ["A"], np.geomspace(10, 2000, 48), BOX, None)[1]
    bins, cells = tables["disaggregation"], tables["disaggregation_cells"].sort_values("latitude")
    alone = [_curves([g], site, np.array([bins["pga_gal"][0], 9000]))[0, 0] for g in groups]
    assert sum(alone) == pytest.approx(1 / 475, 0.02)
    assert bins[["min_magnitude", "min_distance_km"]].to_numpy().tolist() == [[5.5, 10], [8, 100]]
    assert cells[["latitude", "longitude"]].to_numpy().tolist() == [
        [35.25, 135.25],
        [36.25, 135.25],
    ]
    for shares in (bins["share"], cells["share"]):
        np.testing.assert_allclose(shares, alone / np.sum(alone), atol=0.005)


def test_another_city_changes_no_number_of_the_first():
    group = true_sources()
    group = replace(group, components=[replace(c, b_error=0.1) for c in group.components])

    def first_of(sites):
        calculation = Calculation([group], shaking(), sites)
        resampling = partial(Resampling, calculation, mesh=BOX, epicentres=None, samples=20, seed=1)
        names = list("AB")[: len(sites.latitude)]
        curves, tables = city_hazard(calculation, names, LEVELS_GAL, BOX, resampling)
        shares = tables["disaggregation"].query("city == 'A'")["share"]
        shocks = tables["shocks"].query("city == 'A'")["annual_rate"]
        return np.r_[curves[0].annual_rates, curves[0].samples.ravel(), shares, shocks]

    np.testing.assert_allclose(
        first_of(sites_at([35, 36], 135, [400, 180])), first_of(sites_at(35, 135)), 1e-10
    )
