"""Assets joined to their vulnerability, in groups that single earthquakes strike together."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from quakelife.config.events import ShockSettings
from quakelife.config.hazard import LawSettings, OwnCurveSettings
from quakelife.damage.ladder import Ladder
from quakelife.damage.vulnerabilities import Vulnerabilities
from quakelife.damage.vulnerability import Vulnerability
from quakelife.events.shocks import EarthquakeShaking
from quakelife.hazard.model_setup import fallbacks_of, shaking_of, sites_of
from quakelife.hazard.prediction import Sites
from quakelife.measures import Measure
from quakelife.units import Floats, Integers

_ASSETS_AT_ONCE = 100


@dataclass(frozen=True)
class AssetGroup:
    """Assets that share their classes of shock and their ladder. Each is a ``member``."""

    assets: Integers
    """Their numbers among all."""
    sites: Sites
    vulnerability: Vulnerability

    def __len__(self) -> int:
        return len(self.assets)

    def __getitem__(self, members: Integers) -> Self:
        return type(self)(self.assets[members], self.sites[members], self.vulnerability[members])

    @property
    def measure(self) -> Measure:
        return self.vulnerability.classes.measure

    @property
    def edges_gal(self) -> Floats:
        return self.vulnerability.classes.edges_gal

    @property
    def ladder(self) -> Ladder:
        return self.vulnerability.ladder


def asset_groups(
    rows: pd.DataFrame, vulnerabilities: Vulnerabilities, settings: ShockSettings
) -> Iterator[AssetGroup]:
    """The rows have each asset's structure and site, and their index numbers the assets."""
    for members, vulnerability in vulnerabilities.of(rows):
        sites = sites_of(members, settings.ground_vs30)
        group = AssetGroup(np.array(members.index), sites, vulnerability)
        if len(group) <= _ASSETS_AT_ONCE:
            yield group
            continue
        west_to_east = np.argsort(sites.longitude, kind="stable")
        for first in range(0, len(group), _ASSETS_AT_ONCE):
            yield group[west_to_east[first : first + _ASSETS_AT_ONCE]]


def earthquake_shaking(laws: LawSettings, fallbacks: OwnCurveSettings) -> EarthquakeShaking:
    return EarthquakeShaking(shaking_of(laws), fallbacks_of(fallbacks))
