"""The names of towns, for maps and for saying where an earthquake was."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from quakelife.bundle import PLACES
from quakelife.geo.mesh import Region
from quakelife.geo.sphere import positions_km
from quakelife.units import Floats

# A smaller place would tell few readers where they are.
_LEAST_POPULATION = 15_000
_POINTS = 8


class Bearing(NamedTuple):
    """Where something lies, as seen from a town."""

    town: str
    distance_km: float
    point: int
    """Of the compass: 0 is north, 1 north-east, and so on to 7."""


@cache
def _places(language: str) -> pd.DataFrame:
    """The largest first. In Japanese, one in Japan with no Japanese name is left out."""
    places = pd.read_csv(PLACES, keep_default_na=False)
    if language != "ja":
        return places
    is_named = places["name_ja"] != ""
    places["name"] = places["name_ja"].where(is_named, places["name"])
    return places[is_named | (places["country"] != "JP")]


@cache
def _towns(language: str) -> tuple[pd.DataFrame, Floats]:
    places = _places(language)
    towns = places[places["population"] >= _LEAST_POPULATION]
    return towns, positions_km(towns["latitude"], towns["longitude"])


def places_in(region: Region, language: str) -> pd.DataFrame:
    """With the region's longitudes, and the largest first."""
    places = _places(language)
    places = places[np.asarray(region.contains(places["latitude"], places["longitude"]))]
    return places.assign(longitude=region.unwrap(places["longitude"].to_numpy()))


@cache
def bearing_of(latitude: float, longitude: float, language: str) -> Bearing:
    """From the nearest town."""
    towns, positions = _towns(language)
    apart_km = np.linalg.norm(positions - positions_km(latitude, longitude), axis=1)
    town = towns.iloc[apart_km.argmin()]
    east = ((longitude - town["longitude"] + 180) % 360 - 180) * math.cos(math.radians(latitude))
    turns = math.atan2(east, latitude - town["latitude"]) / math.tau
    return Bearing(town["name"], float(apart_km.min()), round(turns * _POINTS) % _POINTS)
