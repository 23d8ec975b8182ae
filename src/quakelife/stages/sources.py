"""Turn the selected events into annual rates by place and magnitude, beside the named sources."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from quakelife.config.mesh import MeshSettings
from quakelife.config.sources import CatalogSourceSettings, FaultSettings
from quakelife.geo.mesh import Mesh
from quakelife.sources.budget import budget
from quakelife.sources.families import Smoothing
from quakelife.sources.faults import Fault
from quakelife.sources.model import SourceModel, groups_to_tables
from quakelife.sources.past import GREAT_MAGNITUDE, explained
from quakelife.sources.rectangles import Rectangles, rectangle_sources
from quakelife.sources.smoothed import smoothed_sources
from quakelife.stages.faults import shipped_plates, write_faults
from quakelife.stages.job import Job


def run(
    job: Job,
    settings: CatalogSourceSettings,
    faults: FaultSettings,
    start_year: float | None,
    mesh: MeshSettings,
    shipped: list[Path],
) -> None:
    """``shipped`` is there so that a change to those files runs the stage again."""
    cells = Mesh(**mesh.model_dump())
    named, past = write_faults(job, faults, cells, start_year)
    events, windows = job.read("catalog/events"), job.read("catalog/windows")
    model = sources_of(events, windows, settings, cells, named)
    for name, table in (model.tables | groups_to_tables(model.groups)).items():
        job.write(name, cells.with_cells(table) if name == "cells" else table)
    if named:
        aftershocks = past.index[past["aftershock"]]
        job.write("budget", budget(events, windows, model.groups, named, cells, aftershocks))
    for warning in model.warnings:
        job.note(warning, "warning")
    if named and settings.method == "rectangles":
        job.note("The rectangles do not give way to the faults: see sources/budget.", "warning")


def sources_of(
    events: pd.DataFrame,
    windows: pd.DataFrame,
    settings: CatalogSourceSettings,
    mesh: Mesh,
    faults: Sequence[Fault] = (),
) -> SourceModel:
    """The background: what the faults leave of the catalog."""
    past = explained(events[events["in_region"]], faults)
    rest = events.drop(past.index[past["aftershock"] | (past["magnitude"] >= GREAT_MAGNITUDE)])
    shared = (
        rest if rest["used"].any() else events,
        windows,
        mesh,
        settings.cluster_energies_erg,
        settings.fit,
    )
    if settings.method == "rectangles":
        return rectangle_sources(*shared, Rectangles(**vars(settings.rectangles)))
    return smoothed_sources(
        *shared, Smoothing(**vars(settings.smoothing)), shipped_plates(), faults
    )
