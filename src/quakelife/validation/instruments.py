"""The study's laws beside what instruments recorded.

A residual is observed less predicted: in ln for a motion, and in its own units for JMA's intensity.
Whole earthquakes run high or low, so every mean gives each earthquake the same weight.
"""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from scipy.optimize import linear_sum_assignment

from quakelife.events.quakes import Quakes
from quakelife.events.shocks import EarthquakeShaking
from quakelife.formats.field_evidence import RECORDED
from quakelife.geo.sphere import positions_km
from quakelife.hazard.ground_motion_model import GroundMotionModel
from quakelife.hazard.laws import Horizontal, Scenario
from quakelife.hazard.laws.components import to_one_direction
from quakelife.hazard.prediction import Sites, moments
from quakelife.measures import PEAK_PERIODS_S, Measure
from quakelife.sources.model import Tectonic

# Further off, only the stronger motions trigger an instrument, and so the rest are missing.
FURTHEST_KM = 200.0
SOFT_M_S, NEAR_KM = 250.0, 30.0
_JMA = Measure.named("jma")
_COMPONENTS: list[Horizontal] = ["geometric_mean", "larger", "rotd100"]
_KEPT = ["event", "measure", "distance_km", "vs30_m_s", "predicted", "residual"]
# The usual gaps between JMA's epicentre and magnitude and the catalog's, and the worst match.
_APART_KM, _APART_MAGNITUDE, _MJ_OVER_MW, _WORST_MISFIT = 20.0, 0.25, 0.1, 16.0


def record_residuals(records: pd.DataFrame, shaking: GroundMotionModel) -> pd.DataFrame:
    """Each law is converted from its own horizontal component to the records' larger one."""
    near, parts = records[records["rupture_km"] <= FURTHEST_KM], []
    for _, rows in near.groupby(["event", "tectonic", "depth_km"]):
        tectonic: Tectonic = rows["tectonic"].iloc[0]
        for name in RECORDED:
            measure, own = Measure.named(name), rows[rows[name] > 0]
            if not (len(own) and (shares := shaking.shares(measure, tectonic))):
                continue
            predicted = np.zeros(len(own))
            for law_name, share in shares.items():
                law = shaking.laws[law_name]
                earthquake = _earthquake(own, tectonic, f"{law.DISTANCES[tectonic]}_km")
                shift = _ln_larger_over(law.COMPONENT, measure)
                predicted += share * (moments(law, earthquake, measure)[0] + shift)
            own = own.assign(measure=name, distance_km=own["rupture_km"], predicted=predicted)
            parts.append(own.assign(residual=np.log(own[name]) - predicted)[_KEPT])
    return pd.concat(parts) if parts else pd.DataFrame(columns=_KEPT)


def _earthquake(rows: pd.DataFrame, tectonic: Tectonic, distance: str) -> Scenario:
    """It is taken to be a thrust, which only the global law for the crust asks about."""
    columns = ["magnitude", distance, "vs30_m_s", "latitude", "longitude"]
    magnitude, distance_km, *site = rows[columns].to_numpy(float).T
    return Scenario(tectonic, magnitude, distance_km, rows["depth_km"].iloc[0], 90.0, *site)


def _ln_larger_over(component: Horizontal, measure: Measure) -> float:
    period_s = measure.central_period_s if measure.periods_s else PEAK_PERIODS_S[measure.kind]
    return to_one_direction(component, period_s)[0] - to_one_direction("larger", period_s)[0]


def catalog_events(intensities: pd.DataFrame, events: pd.DataFrame) -> dict[str, int]:
    """The catalog's number for each earthquake that it has. No two share one."""
    listed = intensities.drop_duplicates("event")
    theirs = positions_km(listed["event_latitude"], listed["event_longitude"])
    events = events[events["year"].isin(listed["year"])]
    ours = positions_km(events["latitude"], events["longitude"])
    smaller = listed["mj"].to_numpy()[:, None] - _MJ_OVER_MW - events["magnitude"].to_numpy()
    misfit = (np.linalg.norm(theirs[:, None] - ours, axis=-1) / _APART_KM) ** 2
    misfit += (smaller / _APART_MAGNITUDE) ** 2
    misfit[listed["year"].to_numpy()[:, None] != events["year"].to_numpy()] = np.inf
    pairs = zip(*linear_sum_assignment(np.minimum(misfit, _WORST_MISFIT)), strict=True)
    return {
        listed["event"].iloc[row]: int(events.index[int(column)])
        for row, column in pairs
        if misfit[row, column] < _WORST_MISFIT
    }


def intensity_residuals(
    intensities: pd.DataFrame, numbers: dict[str, int], quakes: Quakes, shaking: EarthquakeShaking
) -> pd.DataFrame:
    """As a replay would estimate them: at the catalog's Mw, and on the plane that it would take."""
    parts = []
    for name, number in numbers.items():
        rows = intensities[intensities["event"] == name]
        quake = quakes.of(quakes.table[quakes.event == number])
        stations = positions_km(rows["latitude"], rows["longitude"])
        distances_km = quake.distances_km(np.arange(len(quake.event)), stations, "rupture")
        rows = rows.assign(measure=_JMA.name, distance_km=quake.weight @ distances_km)
        rows = rows[rows["distance_km"] <= FURTHEST_KM]
        if len(rows):
            sites = Sites(*rows[["latitude", "longitude", "vs30_m_s"]].to_numpy(float).T.copy())
            predicted = shaking.peaks(quake, sites, np.array([number]))[:, 0, 0]
            parts.append(rows.assign(predicted=predicted, residual=rows["jma"] - predicted)[_KEPT])
    return pd.concat(parts).dropna() if parts else pd.DataFrame(columns=_KEPT)


def residual_scores(residuals: pd.DataFrame) -> pd.DataFrame:
    """By measure and group. The standard error is that of the mean over earthquakes."""
    scores = []
    for measure, rows in residuals.groupby("measure", sort=False):
        for group, own in _groups(rows):
            means = own.groupby("event")["residual"].mean()
            score = {"measure": measure, "group": group, "events": len(means), "rows": len(own)}
            spread = {"standard_error": means.sem(), "scatter": own["residual"].std()}
            scores.append(score | {"mean": means.mean()} | spread)
    return pd.DataFrame(scores).query("rows > 0").reset_index(drop=True)


def _groups(rows: pd.DataFrame) -> Iterator[tuple[str, pd.DataFrame]]:
    is_strong = rows["predicted"] >= rows["predicted"].quantile(0.9)
    is_soft = rows["vs30_m_s"] < SOFT_M_S
    yield "all", rows
    yield "strong", rows[is_strong]
    yield "soft", rows[is_soft]
    yield "strong_and_soft", rows[is_strong & is_soft]
    yield "near", rows[rows["distance_km"] <= NEAR_KM]
    yield "far", rows[rows["distance_km"] > FURTHEST_KM / 2]


def component_scores(residuals: pd.DataFrame, component: Horizontal) -> pd.DataFrame:
    """The mean residual over the measures, if a law of this component were of each in turn."""
    measures = {name: Measure.named(name) for name in residuals["measure"].unique()}
    scores = []
    for other in _COMPONENTS:
        shifts = {
            name: _ln_larger_over(component, measure) - _ln_larger_over(other, measure)
            for name, measure in measures.items()
        }
        shifted = residuals["residual"] + residuals["measure"].map(shifts)
        means = shifted.groupby([residuals["event"], residuals["measure"]]).mean()
        means = means.groupby("event").mean()
        scores.append({"component": other, "mean": means.mean(), "standard_error": means.sem()})
    return pd.DataFrame(scores)
