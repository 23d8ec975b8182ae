"""The whole hazard model: stable, calibrated, and in step with the events and the paper."""

import numpy as np
import pytest
from hazard_models import (
    CITIES,
    CLASSIC_LAWS,
    band_coverage,
    design_pga_gal,
    draw_catalog,
    fit_sources,
    mesh_shift_changes,
    select,
    shaking,
    shipped_model,
    sites_at,
    true_sources,
)
from scipy.stats import spearmanr

from quakelife.catalog.magnitudes import tenths
from quakelife.catalog.windows import complete_years
from quakelife.geo.mesh import Mesh
from quakelife.hazard.curves import Calculation
from quakelife.sources.model import Component, SourceGroup

SITES = sites_at(CITIES["latitude"], CITIES["longitude"])
TABLE_2 = {
    "Sapporo": (4.599, 2.992), "Sendai": (4.373, 2.650), "Tokyo": (4.023, 2.401),
    "Niigata": (1.379, 1.311), "Nagoya": (3.468, 2.138), "Kyoto": (4.664, 2.825),
    "Osaka": (4.157, 2.566), "Hiroshima": (3.204, 2.211), "Takamatsu": (4.724, 2.928),
    "Fukuoka": (4.068, 2.771),
}  # fmt: skip


def test_the_paper_preset_orders_the_cities_as_table_2_does():
    law = shaking(model="hattori_1977", max_distance_km=None)
    ours = Calculation(shipped_model("paper")[1].groups, law, SITES).mean_curves(np.array([100.0]))
    theirs = np.array([10 ** (a - 2 * b) for a, b in map(TABLE_2.get, CITIES["name"])])
    correlation = spearmanr(ours[:, 0], theirs).statistic
    assert correlation >= 0.7


def test_moving_the_mesh_hardly_changes_the_hazard_on_land():
    changes = mesh_shift_changes(0.5, [(0.25, 0.25)])
    assert changes["sites"] > 500
    assert changes["land"] < 0.05


def test_bands_hold_the_truth_about_as_often_as_they_claim():
    for share in band_coverage(40, belt=True).values():
        assert 0.8 <= share <= 0.97


def _past_events_as_sources():
    """Each event at its own epicentre and magnitude, once in its complete period."""
    selection = shipped_model()[0]
    events = selection.events.query("used").fillna({"depth_km": 15})
    size = tenths(events["magnitude"])
    rate = 1 / complete_years(selection.windows, events["zone"].to_numpy(), size)
    layer = np.searchsorted([25, 60, 100, 200], events["depth_km"])
    for number, kind in enumerate(["crustal", "interface", "slab", "slab", "slab"]):
        own, bins = layer == number, np.unique(size[layer == number])
        depth_km = events["depth_km"][own].mean()
        laws = [Component(kind, depth_km, 90, 1, m / 10 - 0.05, m / 10 + 0.05) for m in bins]
        place = events.loc[own, ["latitude", "longitude"]].to_numpy().T
        yield SourceGroup(*place, 0, laws, rate[own, None] * (size[own, None] == bins))


def test_the_model_is_near_what_the_past_events_would_give_unsmoothed():
    past = design_pga_gal(list(_past_events_as_sources()), SITES)
    ours = design_pga_gal(shipped_model()[1].groups, SITES)
    assert np.exp(np.log(ours / past).mean()) == pytest.approx(1, abs=0.25)
    assert np.abs(np.log(ours / past)).max() < np.log(2)


@pytest.mark.parametrize(("north_sign", "east_deg"), [(1, -255), (-1, -205), (1, 45)])
def test_a_region_anywhere_has_the_same_hazard(north_sign, east_deg):
    """The same events in the western hemisphere, south of the equator, and across the date line."""
    events = draw_catalog(true_sources(belt=True), 50, np.random.default_rng(5))

    def hazard(sign, shift):
        mesh = Mesh(*sorted([32 * sign, 38 * sign]), 132 + shift, 138 + shift, 0.5)
        longitude = (events["longitude"] + shift + 180) % 360 - 180
        moved = events.assign(latitude=sign * events["latitude"], longitude=longitude)
        sites = sites_at(sign * 35.2, (np.array([134.0, 136]) + shift + 180) % 360 - 180)
        groups = fit_sources(select(moved, mesh=mesh), mesh, smoothing={"plates": False}).groups
        return design_pga_gal(groups, sites, model=CLASSIC_LAWS)

    np.testing.assert_allclose(hazard(north_sign, east_deg), hazard(1, 0), 1e-6)
