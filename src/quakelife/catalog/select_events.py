"""Select the events that count, and write the evidence on whether their windows are complete."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import pandas as pd
from pydantic import TypeAdapter

from quakelife.catalog import selection as selecting
from quakelife.catalog.selection import Criteria
from quakelife.catalog.windows import Window
from quakelife.config.mesh import MeshSettings
from quakelife.config.selection import EventSelection
from quakelife.geo.mesh import Mesh
from quakelife.messages import Message, about
from quakelife.steps import Tables

_SHORT_YEARS = 30


def select_events(
    merged: Tables,
    selection: EventSelection,
    stated_end: float | None,
    mesh: MeshSettings,
    coastline: Path,
    is_abroad: bool,
) -> Tables:
    if stated_end is not None:
        until_year = min(stated_end, selection.until_year or stated_end)
        selection = selection.model_copy(update={"until_year": until_year})
    criteria = criteria_of(selection)
    selected = selecting.select_events(
        merged["events"],
        merged["period"]["end_year"].item(),
        criteria,
        Mesh(**mesh.model_dump()),
        coastline.read_bytes(),
    )
    out = Tables(vars(selected) | {"period": merged["period"]}, merged.notes)
    windows = [
        replace(asked, min_magnitude=row["min_magnitude"], start_year=row["start_year"])
        for asked, row in zip(criteria.windows, selected.windows.to_dict("records"), strict=True)
    ]
    _report_windows(out, criteria.windows, windows, selected.windows)
    events = selected.events
    for file, count in (
        events.loc[events["depth_km"].isna() & events["depth_reported_km"].notna(), "file"]
        .value_counts()
        .items()
    ):
        out.note(about(str(file), Message("catalog.placeholder_depths", count=count)))
    if is_abroad:
        out.note(
            Message("catalog.global_windows", windows=[x.described() for x in windows]),
            "warning",
        )
    return out


def criteria_of(selection: EventSelection) -> Criteria:
    windows = [window.model_dump() for window in selection.windows_in_use()]
    return TypeAdapter(Criteria).validate_python(selection.model_dump() | {"windows": windows})


def _report_windows(
    out: Tables, asked: Sequence[Window], adapted: Sequence[Window], table: pd.DataFrame
) -> None:
    if (years := (table["end_year"] - table["start_year"]).max()) < _SHORT_YEARS:
        out.note(
            Message("catalog.short_windows", years=years),
            "warning",
        )
    for setting, window, row in zip(asked, adapted, table.to_dict("records"), strict=True):
        if window != setting and row["events"]:
            out.note(
                Message(
                    "catalog.window_adapted",
                    magnitude=setting.min_magnitude,
                    year=setting.start_year,
                    window=window.described(),
                )
            )
        if row["incomplete"]:
            incomplete = Message(
                "catalog.window_incomplete",
                window=window.described(),
                early=row["early_annual_rate"],
                recent=row["recent_annual_rate"],
                years=row["recent_years"],
            )
            out.note(incomplete, "warning")
