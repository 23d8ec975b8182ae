"""Select the events that count, and write the evidence on whether their windows are complete."""

from pathlib import Path

import pandas as pd
from pydantic import TypeAdapter

from quakelife.catalog import selection as selecting
from quakelife.catalog.selection import Criteria
from quakelife.config.mesh import MeshSettings
from quakelife.config.selection import EventSelection, WindowSettings
from quakelife.geo.mesh import Mesh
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
    selected = selecting.select_events(
        merged["events"],
        merged["period"]["end_year"].item(),
        criteria_of(selection),
        Mesh(**mesh.model_dump()),
        coastline.read_bytes(),
    )
    out = Tables(vars(selected) | {"period": merged["period"]}, merged.notes)
    _report_windows(out, selection.windows_in_use(), selected.windows)
    events = selected.events
    for file, count in (
        events.loc[events["depth_km"].isna() & events["depth_reported_km"].notna(), "file"]
        .value_counts()
        .items()
    ):
        out.note(
            f"{file}: the depth of {count:,} rows is one of catalog.placeholder_depths_km, and is "
            "taken as unknown."
        )
    if is_abroad:
        out.note(
            "The mesh lies outside Japan, so the catalog is taken as complete where a global one "
            f"is: {', '.join(selected.windows['window'])}. A national catalog is complete for "
            "longer. Set catalog.windows from the table catalog/completeness.",
            "warning",
        )
    return out


def criteria_of(selection: EventSelection) -> Criteria:
    windows = [window.model_dump() for window in selection.windows_in_use()]
    return TypeAdapter(Criteria).validate_python(selection.model_dump() | {"windows": windows})


def _report_windows(out: Tables, asked: list[WindowSettings], windows: pd.DataFrame) -> None:
    if (years := (windows["end_year"] - windows["start_year"]).max()) < _SHORT_YEARS:
        out.note(
            f"The windows span only {years:.1f} years, too few to show where and how often large "
            "earthquakes happen. Add a longer catalog.",
            "warning",
        )
    for setting, row in zip(asked, windows.to_dict("records"), strict=True):
        begins = (row["min_magnitude"], row["start_year"])
        if begins != (setting.min_magnitude, setting.start_year) and row["events"]:
            out.note(
                f"The catalog does not reach M≥{setting.min_magnitude:.1f} from "
                f"{setting.start_year}, so that window became {row['window']}."
            )
        if row["incomplete"]:
            out.note(
                f"The window {row['window']} looks incomplete: {row['early_annual_rate']:.2g} "
                f"mainshocks a year at first, against {row['recent_annual_rate']:.2g} in its last "
                f"{row['recent_years']:.0f} years. That lowers the hazard. Start it later in "
                "catalog.windows.",
                "warning",
            )
