"""``quakelife catalog``: look at catalog files, or fetch newer events."""

from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from quakelife.bundle import BUNDLE
from quakelife.commands import showing
from quakelife.commands.showing import column_map, naming_the_option, tell, with_options
from quakelife.errors import InputError

if TYPE_CHECKING:
    from quakelife.catalog.files import Source
    from quakelife.config.schema import Config

app = typer.Typer(
    help="Look at catalog files, or fetch newer events.",
    rich_markup_mode=None,
    no_args_is_help=True,
)

_FILES = typer.Argument(metavar="FILE...", help="Catalog files or folders.", show_default=False)
_ZONE = typer.Option(metavar="ZONE", help="Zone of times that name none, such as JST or UTC+9.")
_ORDER = typer.Option(metavar="day_first|month_first", help="How to read 03/04/1950.")
_URL = typer.Option(
    "--url", metavar="URL", help="An FDSN event service. Default: catalog.update.url."
)
_SMALLEST = typer.Option(metavar="M", help="Default: catalog.update.min_magnitude.")
_DATES = ["%Y-%m-%d", "%Y-%m-%dT%H:%M:%S"]
_START = typer.Option(formats=_DATES, metavar="DATE", help="In UTC. Default: the catalog's end.")
_END = typer.Option(formats=_DATES, metavar="DATE", help="In UTC. Default: now.")


@app.command()
def show(
    files: Annotated[list[Path], _FILES],
    config: showing.Study = None,
    timezone: Annotated[str | None, _ZONE] = None,
    date_order: Annotated[str | None, _ORDER] = None,
    encoding: showing.Encoding = None,
    delimiter: showing.Delimiter = None,
    decimal: showing.Decimal = None,
    sheet: showing.Sheet = None,
    column: showing.Columns = None,
    crs: showing.Crs = None,
) -> None:
    """Print the events as read, as CSV. Notes go to standard error.

    A file that the study lists is read with its settings there. The options override them.
    """
    from quakelife.catalog.files import file_labels, read_and_merge
    from quakelife.formats.catalogs.listing import events_as_csv

    options = {"timezone": timezone, "date_order": date_order, "encoding": encoding}
    options |= {"delimiter": delimiter, "decimal": decimal, "sheet": sheet, "crs": crs}
    study = showing.study_if_usable(config)
    entries = study.catalog.entry_of_each_file() if study else {}
    sources = _sources(files, entries, options | column_map(column or []))
    with naming_the_option():
        catalog = read_and_merge(sources, study.catalog.duplicates.tolerances() if study else None)
    place = {label: at for at, label in enumerate(file_labels([path for path, _, _ in sources]))}
    events = catalog.events.assign(place_of_file=catalog.events["file"].map(place))
    tell(*(f"Note: {n}" for n in catalog.notes), *(f"Warning: {w}" for w in catalog.warnings))
    showing.write_out(events_as_csv(events.sort_values(["place_of_file", "line"])))


def _sources(
    files: list[Path], entries: dict[Path, Any], options: dict[str, Any]
) -> "list[Source]":
    from quakelife.config.base import matching_files
    from quakelife.config.catalog import CatalogReading

    sources = {}
    for named in files:
        is_stream = named.exists() and not named.is_dir()
        if not (paths := [named] if is_stream else matching_files(named.expanduser().absolute())):
            raise InputError(f"{named}: there is no such file. Check the path.")
        for path in paths:
            listed = entries.get(path.resolve())
            settings = listed.model_dump(exclude={"path"}) if listed else {}
            entry = with_options(CatalogReading, settings, options)
            sources[path.resolve()] = (path, entry.catalog_options(), entry.priority)
    return list(sources.values())


@app.command()
def update(
    config: showing.Study = None,
    url: Annotated[str | None, _URL] = None,
    min_magnitude: Annotated[float | None, _SMALLEST] = None,
    start: Annotated[datetime | None, _START] = None,
    end: Annotated[datetime | None, _END] = None,
) -> None:
    """Fetch newer events from an FDSN service into a new file in the study."""
    from quakelife.catalog.files import read_and_merge
    from quakelife.config.catalog import UpdateService
    from quakelife.config.load import load_config
    from quakelife.formats.catalogs.fdsn import EventService
    from quakelife.formats.catalogs.fdsn_answers import count_events
    from quakelife.formats.catalogs.update import save_if_new
    from quakelife.workflow.folder import locate

    config = locate(config, None)[0]
    study, now = load_config(config), datetime.now(UTC)
    options = {"url": url, "min_magnitude": min_magnitude}
    settings = with_options(UpdateService, study.catalog.update.model_dump(), options)
    folder = _update_folder(study, config, now)
    known = read_and_merge(study.catalog.sources(), study.catalog.duplicates.tolerances()).events
    start = start.replace(tzinfo=UTC) if start else _resume(known, study, now)
    end = end.replace(tzinfo=UTC) if end else now
    if start >= end:
        raise InputError(f"The start, {start:%F}, is not before the end, {end:%F}. Change --start.")
    tell(f"Asking {settings.url} for M≥{settings.min_magnitude:g} from {start:%F} to {end:%F}.")
    service = EventService(settings.url, settings.timeout_s, tell)
    rows = service.fetch(start, end, _region(study) | {"minmagnitude": settings.min_magnitude})
    path, fresh = save_if_new(rows, known, folder, now, tell)
    if path is None:
        print("The catalog is up to date: no new or revised events. Nothing was written.")
        return
    print(f"Wrote {path}\nEvents: {count_events(rows):,}, of which new or revised: {fresh:,}.")
    print("Keep a copy of the results to compare with `quakelife diff`, then run the study again.")
    if study.catalog.end is not None:
        tell(f"Warning: `catalog.end` still holds the observation period to {study.catalog.end:g}.")


def _update_folder(study: "Config", config: Path | None, now: datetime) -> Path:
    """The shipped catalogs may be updated only from within a checkout."""
    from quakelife.formats.catalogs.update import folder_for, update_name

    patterns = [entry.path for entry in study.catalog.files]
    if not (config is None and Path.cwd() == BUNDLE):
        patterns = [pattern for pattern in patterns if BUNDLE / "data" not in pattern.parents]
    if folder := folder_for(update_name(now), patterns):
        return folder
    if config is None:
        raise InputError("There is no study here. Give --config, or start one: quakelife init DIR")
    raise InputError(
        f"{config}: `catalog.files` lists no folder of the study in which a new file would be "
        'found. Add one, such as "data/catalogs/*".'
    )


def _resume(known: Any, study: "Config", now: datetime) -> datetime:
    """Start where the mesh's events were last unbroken, so that a later row leaves no hole."""
    from quakelife.catalog.period import observation_period
    from quakelife.formats.catalogs.update import as_datetime
    from quakelife.geo.mesh import Mesh

    mesh = Mesh(**study.mesh.model_dump())
    inside = known[known["used"] & mesh.contains(known["latitude"], known["longitude"])]
    if inside.empty:
        raise InputError("The catalog has no usable event in the mesh to go on from. Give --start.")
    last = as_datetime(observation_period(inside).unbroken_until)
    return min(last, now) - timedelta(study.catalog.update.overlap_days + 1)


def _region(study: "Config") -> dict[str, float]:
    mesh = study.mesh
    edges = {"minlatitude": mesh.south, "maxlatitude": mesh.north}
    return edges | {"minlongitude": mesh.west, "maxlongitude": mesh.east}
