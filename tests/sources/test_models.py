"""The smoothed model and the paper's rectangles."""

import numpy as np
import pandas as pd
import pytest
from hazard_models import (
    BOX,
    CITIES,
    draw_catalog,
    fit_sources,
    merged_events,
    select,
    shipped_model,
    true_sources,
)
from scipy import stats

from quakelife.bundle import COASTLINE
from quakelife.catalog.select_events import criteria_of
from quakelife.config.selection import EventSelection
from quakelife.geo.mesh import Mesh
from quakelife.geo.sphere import positions_km
from quakelife.sources.backtest import Trial
from quakelife.sources.footprint import inset_km
from quakelife.sources.model import Component, SourceGroup, groups_from_tables, groups_to_tables
from quakelife.sources.rectangles import Rectangles, energy_by_cell, rupture_outlines

TRENCHES = Rectangles((35, 41), "north_south")


def _rate_above(groups, magnitude):
    return sum(group.rates_above(magnitude - 0.05).sum() for group in groups)


def _synthetic(years=1000, **changes):
    events = draw_catalog(true_sources(b=0.9), years, np.random.default_rng(4)).assign(**changes)
    return select(events, windows=[{"min_magnitude": 5.5, "start_year": 2000 - years}])


def test_least_squares_can_drive_the_smoothed_model():
    clusters = fit_sources(_synthetic(), fit="least_squares").tables["clusters"]
    own = clusters.query("b_from == 'cluster'")
    assert own["b"].tolist() == own["least_squares_b"].tolist() != own["weichert_b"].tolist()


def test_a_long_catalog_gives_back_its_rates():
    groups, truth = fit_sources(_synthetic()).groups, [true_sources(b=0.9)]
    for magnitude in (6.0, 6.5):
        assert _rate_above(groups, magnitude) == pytest.approx(_rate_above(truth, magnitude), 0.15)


def test_inflated_small_magnitudes_do_not_steepen_the_law():
    clean = _synthetic()
    small = clean.events[clean.events["magnitude"] < 5.8]
    doubled = pd.concat([clean.events, small], ignore_index=True)
    inflated = select(doubled, windows=[{"min_magnitude": 5.5, "start_year": 1000}])
    expected = _rate_above(fit_sources(clean).groups, 6.5)
    assert _rate_above(fit_sources(inflated).groups, 6.5) == pytest.approx(expected, 0.02)
    fitted_to_all = fit_sources(inflated, smoothing={"fit_from_magnitude": 0}).groups
    assert _rate_above(fitted_to_all, 6.5) < 0.9 * expected


def test_deep_events_become_slab_sources():
    groups = fit_sources(_synthetic(100, depth_km=120.0)).groups
    assert {(c.tectonic, c.depth_km) for g in groups for c in g.components} == {("slab", 120)}


def test_one_event_is_enough_and_is_warned_of():
    model = fit_sources(select(merged_events(decimal_year=[1990.0], magnitude_reported=6.0)))
    assert _rate_above(model.groups, 5.5) == pytest.approx(0.1, 0.01)
    assert "too few events" in model.warnings[0]


@pytest.mark.parametrize("magnitude", [6.1, 6.5, 7.0, 7.5, 8.0])
def test_the_shipped_model_keeps_the_catalogs_rates(magnitude):
    model = shipped_model()[1]
    observed = model.tables["recurrence"].query("magnitude == @magnitude")["observed_annual_rate"]
    assert _rate_above(model.groups, magnitude) == pytest.approx(observed.sum(), 0.1)


def test_no_cell_is_safe():
    assert (shipped_model()[1].tables["cells"]["annual_rate"] > 0).all()


def test_magnitude_nine_is_allowed_off_tohoku_and_under_no_city():
    held = [(g, g.rates_above(9.05) > 0) for g in shipped_model()[1].groups]
    great = np.vstack([positions_km(g.latitude[where], g.longitude[where]) for g, where in held])

    def nearest_km(latitude, longitude):
        return np.linalg.norm(great - positions_km(latitude, longitude), axis=1).min()

    assert nearest_km(38.3, 142.4) < 15
    assert min(map(nearest_km, CITIES["latitude"], CITIES["longitude"])) > 50


@pytest.mark.parametrize("centre", [(38.3, 142.5), (33.3, 136.2)], ids=["Tohoku", "Nankai"])
def test_great_earthquakes_are_shared_as_four_centuries_allow(centre):
    def is_near(places):
        offsets = positions_km(places.latitude, places.longitude) - positions_km(*centre)
        return np.linalg.norm(offsets, axis=1) < 250

    def complete_years(group):
        oldest = criteria_of(EventSelection()).windows[-1]
        is_old = oldest.applies_at(group.latitude, group.longitude, BOX, COASTLINE.read_bytes())
        return 2026 - np.where(is_old, 1600, 1900)

    selection, model = shipped_model()
    expected = sum(g.rates_above(8.25) * complete_years(g) @ is_near(g) for g in model.groups)
    observed = is_near(selection.events.query("used and magnitude >= 8.25")).sum()
    low, high = stats.poisson(expected).interval(0.9)
    assert low <= observed <= high


def test_a_site_near_the_edge_of_the_catalog_is_told_from_one_inside():
    model = shipped_model()[1]
    places = CITIES["latitude"].to_numpy(), CITIES["longitude"].to_numpy()
    assert inset_km(model.tables["epicentres"], BOX.padded(1500), *places).min() > 400
    kanto = model.tables["epicentres"].query("34 < latitude < 37 and 138 < longitude < 142")
    assert CITIES["name"][inset_km(kanto, BOX.padded(1500), *places) > 0].tolist() == ["Tokyo"]


def test_sources_survive_their_tables():
    groups = fit_sources(_synthetic(100)).groups
    restored = groups_from_tables(**groups_to_tables(groups))
    assert [g.components for g in restored] == [g.components for g in groups]
    assert _rate_above(restored, 6.0) == pytest.approx(_rate_above(groups, 6.0), 1e-12)


def test_a_rupture_has_satos_area_and_follows_the_trench():
    events = pd.DataFrame({"latitude": [38.0, 33.0], "longitude": 140.0, "magnitude": 8.07})
    west, south, east, north = rupture_outlines(events, BOX, TRENCHES).bounds.to_numpy().T
    high, wide = 111.195 * (north - south), 111.195 * (east - west) * np.cos(np.radians([38, 33]))
    np.testing.assert_allclose([high, wide], [[141.42, 50], [50, 141.42]], 1e-4)


def test_a_rupture_on_a_corner_gives_each_cell_a_quarter():
    event = merged_events(decimal_year=[1990.0], magnitude=7.0, zone=1)
    parts = energy_by_cell(event, BOX, TRENCHES)
    np.testing.assert_allclose(parts["energy_erg"], np.full(4, 10 ** (11.8 + 10.5) / 4))
    np.testing.assert_allclose(parts["magnitude"], 7 - np.log10(4) / 1.5)


def test_the_papers_clusters_have_slopes_near_table_1():
    clusters = shipped_model("paper")[1].tables["clusters"]
    np.testing.assert_allclose(clusters["b"], [1.85, 1.25, 1.16], atol=0.25)


def test_a_trial_scores_counts_and_places():
    mesh = Mesh(-1, 1, 0, 2, 1)  # four cells of one area
    law = Component("crustal", 10, 0, 1.0, 5.95, 12)
    group = SourceGroup(np.array([-0.5, 0.5]), np.full(2, 0.5), 0, [law], np.array([[0.3], [0.1]]))
    events = pd.DataFrame(
        {"latitude": [-0.5, 0.5, 0.5], "longitude": [0.5, 0.5, 1.5], "magnitude": [7.0, 7.2, 6.0]}
    )
    scores = Trial(events.assign(mainshock=True), 10, mesh, np.array([6.0, 7.0])).scores([group])
    np.testing.assert_allclose(scores["expected_events"], [4, 0.4], 1e-4)
    assert scores["observed_events"].tolist() == [3, 2]
    assert scores["events_in_empty_cells"].tolist() == [1, 0]
    np.testing.assert_allclose(scores["information_gain_nats"], [-np.inf, np.log(3) / 2])
    assert scores["floored_gain_nats"][0] == pytest.approx(np.log(2.98 * 0.01) / 3)
    np.testing.assert_allclose(
        scores.loc[0, ["observed_events_low", "observed_events_high"]].astype(float),
        [0.818, 7.754],
        1e-3,
    )
