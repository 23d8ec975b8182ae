"""Which events count towards the rates, and why the others do not."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from quakelife.catalog.completeness import stepp_table, window_checks
from quakelife.catalog.decluster import mainshocks_of
from quakelife.catalog.magnitudes import MagnitudeRule, convert, tenths
from quakelife.catalog.period import observing
from quakelife.catalog.windows import Window, adapted, is_complete, zones_of
from quakelife.errors import InputError
from quakelife.geo.mesh import Mesh
from quakelife.units import Flags, Integers

_PLACE_AND_SIZE = ["decimal_year", "latitude", "longitude", "magnitude"]
_BESIDE_KM = 1.5


@dataclass(frozen=True)
class Criteria:
    """The settings of the ``catalog`` section that select events."""

    magnitude_rules: Sequence[MagnitudeRule]
    windows: Sequence[Window]
    until_year: float | None = None
    margin_km: float = 0
    max_depth_km: float | None = None
    decluster: bool = False
    placeholder_depths_km: Sequence[float] = ()


@dataclass(frozen=True)
class SelectedEvents:
    """The tables of the ``catalog`` folder."""

    events: pd.DataFrame
    windows: pd.DataFrame
    completeness: pd.DataFrame


def select_events(
    merged: pd.DataFrame, catalog_end_year: float, criteria: Criteria, mesh: Mesh, coast: bytes
) -> SelectedEvents:
    """Convert the magnitudes, and mark each row as used or give the first reason it is not."""
    events = corrected(merged, criteria)
    end_year = min(catalog_end_year, np.inf if criteria.until_year is None else criteria.until_year)
    _leave_out_foreign(events, criteria, mesh)
    events["in_region"] = events["used"]
    known = events[events["used"]]
    if known.empty:
        raise _nothing_left(events, mesh)
    windows = adapted(criteria.windows, events[observing(merged, mesh)], end_year)
    known = known.assign(zone=_zones(known, windows, mesh.padded(criteria.margin_km + 200), coast))
    year, y, x, size = (known[column].to_numpy(float) for column in _PLACE_AND_SIZE)
    head = mainshocks_of(year, y, x, size, "hmtk" if criteria.decluster else "earliest")
    known = known.assign(mainshock=head == np.arange(len(head)), sequence=known.index[head])
    events["sequence"] = known["sequence"].reindex(events.index, fill_value=-1)
    events.loc[known.index, ["zone", "mainshock"]] = known[["zone", "mainshock"]]
    table = _window_table(windows, end_year)
    _leave_out_incomplete(events, table)
    if criteria.decluster:
        _leave_out(events, ~events["mainshock"].to_numpy(), "foreshock or aftershock")
    table["events"] = _count_events(events, windows, mesh)
    mainshocks = known[known["mainshock"]]
    return SelectedEvents(
        events,
        table.join(window_checks(mainshocks, table)),
        stepp_table(mainshocks, table["min_magnitude"].min(), end_year),
    )


def corrected(merged: pd.DataFrame, criteria: Criteria) -> pd.DataFrame:
    """With the magnitudes converted, and no depth where a file has a placeholder."""
    magnitude, rule = convert(merged, criteria.magnitude_rules)
    events = merged.assign(magnitude=magnitude, magnitude_rule=rule, zone=0, mainshock=False)
    return _without_placeholders(events, criteria.placeholder_depths_km)


def _without_placeholders(events: pd.DataFrame, placeholders_km: Sequence[float]) -> pd.DataFrame:
    """A depth is a placeholder in a file that has it more often than all the depths near it."""
    depth_km = events["depth_km"]
    for placeholder_km in placeholders_km:
        at = depth_km == placeholder_km
        beside = ~at & ((depth_km - placeholder_km).abs() <= _BESIDE_KM)
        excess = (at.astype(int) - beside.astype(int)).groupby(events["file"]).transform("sum")
        depth_km = depth_km.mask(at & (excess > 0))
    return events.assign(depth_km=depth_km, depth_reported_km=events["depth_km"])


def _leave_out(events: pd.DataFrame, rows: Flags, reason: str) -> None:
    events["reason"] = events["reason"].mask(events["used"] & rows, reason)
    events["used"] &= ~rows


def _leave_out_foreign(events: pd.DataFrame, criteria: Criteria, mesh: Mesh) -> None:
    inside = mesh.contains(events["latitude"], events["longitude"], criteria.margin_km)
    _leave_out(events, ~inside, "outside the mesh")
    if (until := criteria.until_year) is not None:
        _leave_out(events, events["decimal_year"].to_numpy(float) >= until, "after the windows end")
    if (deepest := criteria.max_depth_km) is not None:
        _leave_out(
            events, events["depth_km"].to_numpy(float) > deepest, f"deeper than {deepest:g} km"
        )


def _leave_out_incomplete(events: pd.DataFrame, windows: pd.DataFrame) -> None:
    sized = events.fillna({"magnitude": 0})
    least = windows["min_magnitude"].min()
    _leave_out(events, tenths(sized["magnitude"]) < tenths(least), f"below magnitude {least:.1f}")
    _leave_out(events, ~is_complete(windows, sized), "before the window for its magnitude")


def _zones(events: pd.DataFrame, windows: Sequence[Window], around: Mesh, coast: bytes) -> Integers:
    latitude, longitude = events["latitude"].to_numpy(float), events["longitude"].to_numpy(float)
    return zones_of([window.applies_at(latitude, longitude, around, coast) for window in windows])


def _window_table(windows: Sequence[Window], end_year: float) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "window": [str(window) for window in windows],
            "min_magnitude": [float(window.min_magnitude) for window in windows],
            "start_year": [window.start_year for window in windows],
            "end_year": float(end_year),
        }
    )


def _count_events(events: pd.DataFrame, windows: Sequence[Window], mesh: Mesh) -> list[int]:
    used = events[events["used"]]
    counts = []
    for bit, window in enumerate(windows):
        held = (used["zone"].to_numpy() >> bit) & 1 == 1
        held &= tenths(used["magnitude"]) >= tenths(window.min_magnitude)
        counts.append(int(np.sum(held & (used["decimal_year"] >= window.start_year))))
        if not counts[-1] and not window.adapt:
            raise InputError(
                f"catalog.windows, entry {bit + 1}: the window {window} holds no events. "
                f"{_extent(events)} Change or remove the window, or add a catalog that covers it."
            )
    if used.empty:
        raise _nothing_left(events, mesh)
    return counts


def _extent(events: pd.DataFrame) -> str:
    known = events[events["in_region"]]
    years, sizes = known["decimal_year"].astype(int), known["magnitude"]
    return (
        f"In the mesh and before catalog.until_year, the catalog runs from {years.min()} to "
        f"{years.max()}, with magnitudes {sizes.min():.1f} to {sizes.max():.1f}."
    )


def _nothing_left(events: pd.DataFrame, mesh: Mesh) -> InputError:
    files = ", ".join(events["file"].unique()[:5])
    reasons = "; ".join(
        f"{n:,} {why}" for why, n in events["reason"].value_counts().head(4).items()
    )
    return InputError(
        f"{files}: no event is left to count ({reasons}). Check that mesh ({mesh}), "
        "catalog.windows and catalog.until_year fit the catalog."
    )
