"""The part of the target ``validation`` that judges the hazard."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pandas as pd

from quakelife.bundle import COASTLINE
from quakelife.catalog.select_events import criteria_of
from quakelife.catalog.selection import select_events
from quakelife.config.catalog import TimedFile
from quakelife.config.files import TableFile
from quakelife.config.schema import Config
from quakelife.errors import InputError, InputErrors
from quakelife.events.asset_groups import earthquake_shaking
from quakelife.events.replay_past import catalog_quakes
from quakelife.formats.catalogs.origin_times import origin_times
from quakelife.formats.hazard_evidence import read_observatories, read_peer_curves, read_spectra
from quakelife.formats.readings import READING_COLUMNS, intensities
from quakelife.formats.sites import choices
from quakelife.formats.tables.table import read_user_table
from quakelife.geo.mesh import Mesh
from quakelife.hazard.curves import Calculation
from quakelife.hazard.model_setup import read_sources, shaking_of
from quakelife.hazard.prediction import Sites
from quakelife.hazard.ruptures import Ruptures
from quakelife.inventory.histories import TIME_COLUMNS
from quakelife.messages import Message, about, first_few
from quakelife.sources.fit_sources import sources_of
from quakelife.steps import Tables
from quakelife.units import DAYS_A_YEAR
from quakelife.validation import peer
from quakelife.validation.hazard import beside_counts, beside_spectra
from quakelife.validation.intensities import beside_intensities, estimates, matched

_SITE = ["latitude", "longitude", "vs30_m_s", "basin_depth_m"]
_LEAST_MAGNITUDE = 5.5


def check_hazard_evidence(config: Config, read_sites: Callable[[], pd.DataFrame]) -> None:
    """Read all that `hazard_tables` reads, and list its faults in one error."""
    settings, faults = config.validation, InputErrors()
    with faults.kept():
        _check_has_sources(config)
    with faults.kept():
        if file := settings.spectra:
            rows, notes = read_spectra(file.path, file.options(), read_sites())
            _within_mesh(Tables(), rows, "city", file, notes, config)
    with faults.kept():
        if file := settings.observatories:
            rows, notes = read_observatories(file.path, file.options(), settings.observatory_vs30)
            _within_mesh(Tables(), rows, "station", file, notes, config)
            if settings.intensities:
                _read_intensities(settings.intensities, rows)
    with faults.kept():
        if file := settings.peer_curves:
            read_peer_curves(file.path, file.options(), peer.CASES)
    faults.raise_any()


def _check_has_sources(config: Config) -> None:
    if config.validation.judges_sources and config.hazard.curves:
        raise InputError(
            "validation.spectra and observatories judge the study's sources, and with "
            "hazard.curves it has none. Leave out one or the other."
        )


def hazard_tables(out: Tables, steps: dict[str, Tables], config: Config) -> dict[str, pd.DataFrame]:
    settings, tables = config.validation, dict[str, pd.DataFrame]()
    _check_has_sources(config)
    if file := settings.spectra:
        tables |= _spectra(out, steps, file, config)
    if file := settings.observatories:
        every, notes = read_observatories(file.path, file.options(), settings.observatory_vs30)
        stations = _within_mesh(out, every, "station", file, notes, config)
        tables |= _observatories(out, steps, stations, config)
        if settings.intensities:
            tables |= _intensities(out, steps, settings.intensities, every, config)
    if file := settings.peer_curves:
        expected, notes = read_peer_curves(file.path, file.options(), peer.CASES)
        for note in notes:
            out.note(note)
        tables |= peer.beside_curves(expected)
    return tables


def _spectra(
    out: Tables, steps: dict[str, Tables], file: TableFile, config: Config
) -> dict[str, pd.DataFrame]:
    rows, notes = read_spectra(file.path, file.options(), steps["sites"]["sites"])
    rows = _within_mesh(out, rows, "city", file, notes, config)
    rows["site"] = rows.groupby(_SITE, dropna=False, sort=False).ngroup()
    groups, faults, _ = read_sources(steps["sources"])
    ruptures = Ruptures(faults, config.validation.spectra_year) if faults else None
    sites = _sites(rows.drop_duplicates("site"))
    return beside_spectra(rows, Calculation(groups, shaking_of(config.hazard), sites, ruptures))


def _read_intensities(
    file: TimedFile, stations: pd.DataFrame
) -> tuple[pd.DataFrame, list[Message]]:
    columns = {
        "station": ["name"],
        "intensity": [*READING_COLUMNS["jma_measured"], *READING_COLUMNS["jma"]],
        **TIME_COLUMNS,
    }
    table = read_user_table(file.path, columns, ["station", "intensity"], file.options())
    codes, times = list(stations["code"]), origin_times(table, file.catalog_options(), None)
    rows = pd.DataFrame(dict(zip(["day", "half_days"], times.middle(), strict=True)))
    rows = rows.assign(site=list(map(codes.index, choices(table, "station", codes))))
    rows["intensity"] = table.checked("intensity", intensities(table, "intensity"), 0, 8, None)
    # A list's years are local ones.
    rows["year"] = 1970 + ((rows["day"] + stations["longitude"].mean() / 360) // DAYS_A_YEAR)
    return rows, table.final_notes()


def _intensities(
    out: Tables, steps: dict[str, Tables], file: TimedFile, stations: pd.DataFrame, config: Config
) -> dict[str, pd.DataFrame]:
    rows, notes = _read_intensities(file, stations)
    events, shaking = (
        steps["earthquakes"]["events"],
        earthquake_shaking(config.hazard, config.hazard),
    )
    rows, quakes = (
        matched(rows, stations, events),
        catalog_quakes(steps["earthquakes"], shaking.model),
    )
    if (rows["event"] < 0).all():
        raise InputError(
            f"{file.path}: no row is at the time of one of the catalog's earthquakes. If the times "
            "are local, say so in the header, as in time (JST)."
        )
    for note in notes:
        out.note(note)
    pairs = estimates(_sites(stations), stations, rows, events, quakes, shaking)
    return beside_intensities(pairs, len(rows))


def _observatories(
    out: Tables, steps: dict[str, Tables], rows: pd.DataFrame, config: Config
) -> dict[str, pd.DataFrame]:
    groups, faults, _ = read_sources(steps["sources"])
    models = {"study": groups}
    if "windows" in steps["catalog"]:
        least = steps["catalog"]["windows"]["min_magnitude"].min()
        if least != _LEAST_MAGNITUDE:
            out.note(Message("validation.least_magnitude", magnitude=least), "warning")
        end_year, mesh = (
            steps["merged"]["period"]["end_year"].item(),
            Mesh(**config.mesh.model_dump()),
        )
        if (until_year := rows["last_year"].max() + 1) < end_year:
            criteria = replace(criteria_of(config.catalog), until_year=until_year)
            then = select_events(
                steps["merged"]["events"], end_year, criteria, mesh, COASTLINE.read_bytes()
            )
            fitted = sources_of(then.events, then.windows, config.sources, mesh, faults)
            models = {"same_years": fitted.groups} | models
    shared = shaking_of(config.hazard), _sites(rows), Ruptures(faults) if faults else None
    return beside_counts(rows, {name: Calculation(x, *shared) for name, x in models.items()})


def _within_mesh(
    out: Tables,
    rows: pd.DataFrame,
    name: str,
    file: TableFile,
    notes: list[Message],
    config: Config,
) -> pd.DataFrame:
    for note in notes:
        out.note(note)
    inside = Mesh(**config.mesh.model_dump()).contains(rows["latitude"], rows["longitude"])
    if not inside.any():
        raise InputError(f"{file.path}: every row lies outside the mesh. Widen the mesh.")
    if outside := list(rows.loc[~inside, name].unique()):
        left_out = Message("validation.outside_mesh", places=first_few(outside, 10))
        out.note(about(file.path.name, left_out))
    return rows[inside].reset_index(drop=True)


def _sites(rows: pd.DataFrame) -> Sites:
    latitude, longitude, vs30_m_s, basin_depth_m = np.array(rows[_SITE], float).T.copy()
    return Sites(latitude, longitude, vs30_m_s, None, basin_depth_m)
