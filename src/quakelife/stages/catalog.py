"""Select the events that count, and write the evidence on whether their windows are complete."""

from pathlib import Path

import pandas as pd
from pydantic import TypeAdapter

from quakelife.catalog.selection import Criteria, select_events
from quakelife.config.mesh import MeshSettings
from quakelife.config.selection import EventSelection, WindowSettings
from quakelife.geo.mesh import Mesh
from quakelife.stages.job import Job

_SHORT_YEARS = 30


def run(
    job: Job,
    selection: EventSelection,
    stated_end: float | None,
    mesh: MeshSettings,
    coastline: Path,
    is_abroad: bool,
) -> None:
    if stated_end is not None:
        until_year = min(stated_end, selection.until_year or stated_end)
        selection = selection.model_copy(update={"until_year": until_year})
    selected = select_events(
        job.read("merged/events"),
        job.read("merged/period")["end_year"].item(),
        criteria_of(selection),
        Mesh(**mesh.model_dump()),
        coastline.read_bytes(),
    )
    for name, table in vars(selected).items():
        job.write(name, table)
    job.notes += job.receipts()["merged"].notes
    _report_windows(job, selection.windows_in_use(), selected.windows)
    events = selected.events
    for file, count in (
        events.loc[events["depth_km"].isna() & events["depth_reported_km"].notna(), "file"]
        .value_counts()
        .items()
    ):
        job.note(
            f"{file}: the depth of {count:,} rows is one of catalog.placeholder_depths_km, and is "
            "taken as unknown."
        )
    if is_abroad:
        job.note(
            "The mesh lies outside Japan, so the catalog is taken as complete where a global one "
            f"is: {', '.join(selected.windows['window'])}. A national catalog is complete for "
            "longer. Set catalog.windows from the table catalog/completeness.",
            "warning",
        )


def criteria_of(selection: EventSelection) -> Criteria:
    windows = [window.model_dump() for window in selection.windows_in_use()]
    return TypeAdapter(Criteria).validate_python(selection.model_dump() | {"windows": windows})


def _report_windows(job: Job, asked: list[WindowSettings], windows: pd.DataFrame) -> None:
    if (years := (windows["end_year"] - windows["start_year"]).max()) < _SHORT_YEARS:
        job.note(
            f"The windows span only {years:.1f} years, too few to show where and how often large "
            "earthquakes happen. Add a longer catalog.",
            "warning",
        )
    for setting, row in zip(asked, windows.to_dict("records"), strict=True):
        begins = (row["min_magnitude"], row["start_year"])
        if begins != (setting.min_magnitude, setting.start_year) and row["events"]:
            job.note(
                f"The catalog does not reach M≥{setting.min_magnitude:.1f} from "
                f"{setting.start_year}, so that window became {row['window']}."
            )
        if row["incomplete"]:
            job.note(
                f"The window {row['window']} looks incomplete: {row['early_annual_rate']:.2g} "
                f"mainshocks a year at first, against {row['recent_annual_rate']:.2g} in its last "
                f"{row['recent_years']:.0f} years. That lowers the hazard. Start it later in "
                "catalog.windows.",
                "warning",
            )
