"""What is wrong or doubtful about the sites, before their hazard is computed."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from quakelife.config.hazard import (
    SHIPPED_LAWS,
)
from quakelife.config.region import GLOBAL_LAWS, is_in_japan
from quakelife.errors import InputErrors
from quakelife.geo.mesh import Mesh
from quakelife.hazard.curves import Calculation
from quakelife.hazard.prediction import Sites
from quakelife.measures import Curve
from quakelife.sources.footprint import inset_km
from quakelife.steps import Tables

# Most of a site's hazard comes from within this distance.
_SURROUNDINGS_KM = 150
_UNLIKE_GROUND = 1.5
_NO_BASIN = [name for name in SHIPPED_LAWS if not name.startswith("morikawa")]


def check_sites(
    out: Tables, cities: pd.DataFrame, calculation: Calculation, is_abroad: bool
) -> None:
    laws = list(calculation.model.laws)
    _note_region(out, cities, laws, is_abroad)
    _warn_of_grounds(out, cities, calculation.sites)
    if "basin_depth_m" in cities and (blind := [x for x in laws if x in _NO_BASIN]):
        out.note(f"basin_depth_m has no effect under {', '.join(blind)}.", "warning")


def _note_region(out: Tables, cities: pd.DataFrame, laws: list[str], is_abroad: bool) -> None:
    if is_abroad:
        out.note(
            "The mesh lies outside Japan, so the ground-motion laws are boore_2014 for the crust "
            "and abrahamson_2016 for subduction zones. They suit active regions, and not stable "
            "continents. hazard.model chooses others.",
            "warning",
        )
    places = zip(cities["city"], cities["latitude"], cities["longitude"], strict=True)
    foreign = [city for city, *place in places if not is_in_japan(*place)]
    if foreign and (japanese := [x for x in laws if x in SHIPPED_LAWS and x not in GLOBAL_LAWS]):
        more = f" and {len(foreign) - 1:,} more sites lie" if foreign[1:] else " lies"
        out.note(
            f"{foreign[0]}{more} outside Japan, and the study's laws are Japanese "
            f"({', '.join(japanese)}). Consider hazard.model: [{', '.join(GLOBAL_LAWS)}].",
            "warning",
        )


def _warn_of_grounds(out: Tables, cities: pd.DataFrame, sites: Sites) -> None:
    """A ground that is named overrules a site's Vs30, which is easy to leave in by mistake."""
    shape_m_s = sites.of_shocks().vs30_m_s
    at_odds = np.flatnonzero(np.abs(np.log(shape_m_s / sites.vs30_m_s)) > np.log(_UNLIKE_GROUND))
    for site in at_odds[:1]:
        city, more = cities.iloc[site], len(at_odds) - 1
        out.note(
            f"{city['city']} has a Vs30 of {city['vs30_m_s']:g} m/s on {city['ground']} ground, "
            f"which is like {shape_m_s[site]:.0f} m/s. The Vs30 sets its PGA, and the ground the "
            "shape of its spectrum. A blank Vs30 is 400. Give the site's own, and leave "
            "ground blank." + f" {more:,} more sites are at odds like this." * bool(more),
            "warning",
            None if more else city["city"],
        )


def warn_uncovered(out: Tables, cities: pd.DataFrame, epicentres: pd.DataFrame, mesh: Mesh) -> None:
    inset = inset_km(epicentres, mesh, *cities[["latitude", "longitude"]].to_numpy(float).T)
    for city in cities.loc[inset < _SURROUNDINGS_KM, "city"]:
        out.note(
            f"The earthquakes that count do not reach {_SURROUNDINGS_KM} km beyond {city} on every "
            "side. Unless the ground there is really quiet, its hazard is too low. Widen the mesh "
            "or the catalog.",
            "warning",
            city,
        )


def check_inside(cities: pd.DataFrame, mesh: Mesh) -> None:
    outside = cities[~mesh.contains(cities["latitude"], cities["longitude"])]
    rows = outside[["origin", "city", "latitude", "longitude"]].itertuples(index=False)
    InputErrors(
        f"{origin}: {city}, {mesh.outside(y, x)}" for origin, city, y, x in rows
    ).raise_any()


def warn_unreached(out: Tables, curves: Sequence[Curve]) -> None:
    for curve in (curve for curve in curves if not curve.annual_rates.any()):
        out.note(
            f"No source reaches {curve.city}, so its hazard is zero. Check its coordinates, the "
            "sources and hazard.max_distance_km.",
            "warning",
            curve.city,
        )
