"""Each kind of input, tried with its step's own reader. One error lists all its faults.

A check imports its reader late, so that a run waits only for those that it needs.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, get_args

from quakelife.config.base import matching_files
from quakelife.config.grounds import RecordFiles
from quakelife.config.schema import Config
from quakelife.config.structures import StructureSource
from quakelife.errors import InputError, InputErrors, nearest_hint

if TYPE_CHECKING:
    import pandas as pd

    from quakelife.sources.faults import Fault


def check_all(*checks: Callable[[], object]) -> None:
    faults = InputErrors()
    for check in checks:
        with faults.kept():
            check()
    faults.raise_any()


@contextmanager
def with_errors_of(check: Callable[[], object]) -> Iterator[None]:
    """If what runs inside has a fault, add those that this check finds."""
    try:
        yield
    except InputError as error:
        faults = InputErrors(error.parts or [str(error)])
        with faults.kept():
            check()
        faults.raise_any()


def check_catalog(config: Config) -> None:
    from quakelife.catalog.files import check_usable, read_files

    check_usable([catalog.events for catalog in read_files(config.catalog.sources())])


def _faults(config: Config) -> "list[Fault]":
    from quakelife.geo.mesh import Mesh
    from quakelife.sources.named import faults_of

    return faults_of(config.sources, Mesh(**config.mesh.model_dump()))[0]


def check_faults(config: Config) -> None:
    """The user's files of faults, and the cycles."""
    if config.sources.cycles or any(isinstance(x, Path) for x in config.sources.faults or []):
        _faults(config)


def check_sources(config: Config) -> None:
    sources = config.sources
    if not sources.background:
        from quakelife.sources.fit_sources import check_some_source

        check_some_source(sources, _faults(config))
    elif sources.file:
        from quakelife.sources.fit_sources import read_points

        check_all(partial(check_faults, config), partial(read_points, sources.file))
    else:
        check_faults(config)


def check_scenarios(config: Config, translated: Callable[[str], str]) -> None:
    if named := [(x.name, x.fault) for x in config.scenarios if x.fault]:
        from quakelife.events.gather_events import named_fault

        known, faults = _faults(config), InputErrors()
        for scenario, name in named:
            with faults.kept():
                named_fault(scenario, name, known, translated)
        faults.raise_any()


def check_laws(config: Config) -> None:
    if config.hazard.own_laws:
        from quakelife.hazard.model_setup import shaking_of

        shaking_of(config.hazard)


def check_hazard(config: Config, read_sites: "Callable[[], pd.DataFrame]") -> None:
    """The sites against the curves; or else against the mesh, with the laws and the measures."""
    faults, sites = InputErrors(), None
    with faults.kept():
        sites = read_sites()
    if config.hazard.curves:
        with faults.kept():
            _check_curves(config, sites)
    else:
        from quakelife.geo.mesh import Mesh
        from quakelife.hazard.site_checks import check_inside

        with faults.kept():
            if sites is not None:
                check_inside(sites, Mesh(**config.mesh.model_dump()))
        with faults.kept():
            check_laws(config)
            _check_measures(config)
    faults.raise_any()


def _check_curves(config: Config, sites: "pd.DataFrame | None") -> None:
    import numpy as np

    from quakelife.formats.curves import COLUMNS, curves_from
    from quakelife.formats.tables.table import read_user_table

    if file := config.hazard.curves:
        table = read_user_table(file.path, COLUMNS, [], file.options())
        if sites is not None:
            curves_from(table, sites, np.array(config.hazard.levels_gal))


def _check_measures(config: Config) -> None:
    """Only the sources say which kinds of earthquake a study has, so any one kind will do."""
    if names := config.hazard.measures:
        from quakelife.hazard.model_setup import shaking_of
        from quakelife.measures import Measure
        from quakelife.sources.model import Tectonic

        shaking, kinds, faults = shaking_of(config.hazard), get_args(Tectonic), InputErrors()
        for measure in map(Measure.named, names):
            with faults.kept():
                if not any(shaking.shares(measure, kind) for kind in kinds):
                    shaking.branches(measure, kinds)
        faults.raise_any()


def check_structures(
    config: Config, structures: Iterable[StructureSource], strength: float = 1.0
) -> None:
    from quakelife.damage.simulation_setup import oscillator_of

    faults = InputErrors()
    for structure in structures:
        with faults.kept():
            oscillator_of(structure, config.damage, strength)
    faults.raise_any()


def check_grounds(config: Config, names: Iterable[str]) -> None:
    faults = InputErrors()
    for name in names:
        with faults.kept():
            if name not in config.grounds:
                hint = nearest_hint(name, config.grounds)
                raise InputError(f"There is no ground '{name}'. {hint}")
            if records := config.grounds[name].records:
                check_records(config, records)
    faults.raise_any()


def check_records(config: Config, files: RecordFiles) -> None:
    from quakelife.damage.simulation_setup import recorded_motions
    from quakelife.formats.records.read import read_record

    options = files.units, files.time_step_s, files.encoding
    each = [partial(read_record, path, *options) for path in matching_files(files.path)]
    with with_errors_of(partial(check_all, *each)):  # it stops at the first that is bad
        recorded_motions(files, config.damage.time_step_s)
