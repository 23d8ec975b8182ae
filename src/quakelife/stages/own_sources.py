"""Read the user's own point sources, or the faults alone, in place of a fit to the catalog."""

from pathlib import Path

from quakelife.config.files import TableFile
from quakelife.config.mesh import MeshSettings
from quakelife.config.sources import FaultSettings
from quakelife.errors import InputError
from quakelife.formats import points
from quakelife.formats.tables.table import read_user_table
from quakelife.geo.mesh import Mesh
from quakelife.sources.model import groups_to_tables
from quakelife.sources.points import point_groups
from quakelife.stages.faults import write_faults
from quakelife.stages.job import Job


def run(
    job: Job,
    file: TableFile | None,
    background: bool,
    faults: FaultSettings,
    start_year: float | None,
    mesh: MeshSettings,
    shipped: list[Path],
) -> None:
    named, _ = write_faults(job, faults, Mesh(**mesh.model_dump()), start_year)
    if file and background:
        _write_points(job, file)
        if named:
            job.note(f"The faults are added to {file.path.name}, which does not give way to them.")
    elif not named:
        raise InputError(
            "sources.background is false, and no shipped fault lies near the mesh. Name a file of "
            "your own in sources.faults."
        )
    elif file:
        job.note(f"sources.background is false, so {file.path.name} is not used.", "warning")


def _write_points(job: Job, file: TableFile) -> None:
    table = read_user_table(file.path, points.COLUMNS, points.REQUIRED, file.options())
    sources = points.points_of(table)
    job.write("points", sources)
    for name, each in groups_to_tables(point_groups(sources)).items():
        job.write(name, each)
    table.note_unused()
    for note in table.notes:
        job.note(note)
