"""Set 1 of the PEER cases for verifying hazard programs (Hale, Abrahamson and Bozorgnia 2018).

The sources and the sums are those of any study. Only the law belongs to the cases.
"""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from quakelife.geo.mesh import Mesh
from quakelife.geo.planes import Plane
from quakelife.geo.sphere import arc_km, km_per_degree_east, positions_km
from quakelife.hazard.curves import Calculation
from quakelife.hazard.ground_motion_model import GroundMotionModel, PgaOnly
from quakelife.hazard.laws import Scenario
from quakelife.hazard.prediction import Sites
from quakelife.hazard.ruptures import Ruptures
from quakelife.sources.faults import Fault, floating
from quakelife.sources.model import Component, SourceGroup
from quakelife.units import GAL_PER_G, Floats

_ENDS = np.array([38.2248, 38.0]), np.full(2, -122.0)
_EXPONENTIAL = Component("crustal", 0.0, 0.0, 0.9, 5.0, 6.5)
_UNCUT = 10.0
# Without scatter, a curve is a count of the rupture's places, and needs more than a study does.
_PLACES_UNSCATTERED = 987
_LARGE_SHARE, _LEAST_PROBABILITY = 0.1, 1e-6


@dataclass(frozen=True)
class _Sadigh:
    """Sadigh et al. (1997), on rock and up to M6.5."""

    has_scatter: bool

    def ln_median_gal(self, scenario: Scenario) -> Floats:
        spreading = 2.1 * np.log(scenario.distance_km + np.exp(1.29649 + 0.25 * scenario.magnitude))
        reverse = 1.2 if scenario.rake_deg == 90 else 1.0
        return np.asarray(scenario.magnitude - 0.624 - spreading + np.log(reverse * GAL_PER_G))

    def ln_site_factor(self, vs30_m_s: Floats) -> Floats:
        return np.zeros_like(vs30_m_s)

    def sigma_ln(self, scenario: Scenario) -> Floats:
        return (1.39 - 0.14 * scenario.magnitude) * self.has_scatter


@dataclass(frozen=True)
class _Case:
    """A fault with one magnitude or the exponential law, or else the area at some depths."""

    annual_rate: float
    truncation_sigma: float | None = None
    magnitude: float | None = None
    is_reverse: bool = False
    depths_km: tuple[float, ...] = ()


CASES = {
    "1": _Case(0.0028528077, magnitude=6.5),
    "2": _Case(0.016042517, magnitude=6.0),
    "4": _Case(0.016980611, magnitude=6.0, is_reverse=True),
    "5": _Case(0.04068045),
    "8a": _Case(0.016042517, _UNCUT, 6.0),
    "8b": _Case(0.016042517, 2.0, 6.0),
    "8c": _Case(0.016042517, 3.0, 6.0),
    "10": _Case(0.0395, _UNCUT, depths_km=(5,)),
    "11": _Case(0.0395, _UNCUT, depths_km=(5, 6, 7, 8, 9, 10)),
}


def beside_curves(expected: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """Our probability beside each row of the reference, and each case's greatest differences."""
    parts = [_beside(CASES[str(name)], rows) for name, rows in expected.groupby("case", sort=False)]
    curves = pd.concat(parts)
    theirs, case = curves["annual_probability"], curves["case"]
    error = (curves["our_probability"] / theirs.where(theirs > _LEAST_PROBABILITY) - 1).abs()
    is_large = theirs > _LARGE_SHARE * theirs.groupby(case).transform("max")
    scores = pd.DataFrame({"error_of_large": error.where(is_large), "error_of_all": error})
    scores = scores.groupby(case, sort=False).max().reset_index()
    scores.insert(1, "has_scatter", [bool(CASES[x].truncation_sigma) for x in scores["case"]])
    return {"peer_curves": curves, "peer_scores": scores}


def _beside(case: _Case, rows: pd.DataFrame) -> pd.DataFrame:
    places, site = np.unique(rows[["latitude", "longitude"]], axis=0, return_inverse=True)
    levels_g, level = np.unique(rows["pga_g"], return_inverse=True)
    law = PgaOnly(_Sadigh(bool(case.truncation_sigma)))
    shaking = GroundMotionModel(
        {"sadigh": law}, {"sadigh": 1.0}, False, case.truncation_sigma or _UNCUT
    )
    sources = ([_area(case)], None) if case.depths_km else ([], Ruptures(_faults(case)))
    sites = Sites(places[:, 0], places[:, 1], np.full(len(places), 760.0))
    rates = Calculation(sources[0], shaking, sites, sources[1]).mean_curves(levels_g * GAL_PER_G)
    return rows.assign(our_probability=-np.expm1(-rates[site, level]))


def _faults(case: _Case) -> list[Fault]:
    """One for each magnitude. The reverse fault's top, not its trace, lies under the meridian."""
    dip_deg, top_km, rake_deg = (60, 1, 90) if case.is_reverse else (90, 0, 0)
    east_deg = top_km / np.tan(np.radians(dip_deg)) / km_per_degree_east(_ENDS[0])
    plane = Plane.below_trace(_ENDS[0], _ENDS[1] + east_deg, dip_deg, top_km, 12)
    edges = np.linspace(_EXPONENTIAL.min_magnitude, _EXPONENTIAL.max_magnitude, 31)
    bins = zip((edges[:-1] + edges[1:]) / 2, -np.diff(_EXPONENTIAL.share_above(edges)), strict=True)
    sizes = [(case.magnitude, 1.0)] if case.magnitude else list(bins)
    places = None if case.truncation_sigma else _PLACES_UNSCATTERED // (1 if case.magnitude else 10)
    faults = []
    for magnitude, share in sizes:
        width_km = min(np.sqrt((area_km2 := 10 ** (magnitude - 4)) / 2), plane.width_km)
        ruptures = floating(magnitude, plane, area_km2 / width_km, width_km, places)
        faults.append(Fault("", "crustal", rake_deg, plane, ruptures, case.annual_rate * share))
    return faults


def _area(case: _Case) -> SourceGroup:
    """A circle of 100 km, in squares of about 1 km."""
    squares = Mesh(37, 39, -123.2, -120.8, 0.01)
    latitude, longitude = squares.centres()
    apart_km = np.linalg.norm(positions_km(latitude, longitude) - positions_km(38, -122), axis=1)
    areas = squares.areas_km2()[inside := arc_km(apart_km) <= 100]
    kinds = [replace(_EXPONENTIAL, depth_km=float(depth_km)) for depth_km in case.depths_km]
    rates = np.outer(areas / areas.sum(), np.full(len(kinds), case.annual_rate / len(kinds)))
    return SourceGroup(latitude[inside], longitude[inside], squares.step, kinds, rates)
