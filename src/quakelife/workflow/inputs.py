"""Which inputs each job of a study reads, so that all are checked before the first job starts."""

from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from quakelife.config import needs
from quakelife.config.schema import Config
from quakelife.config.site_names import check_site_names
from quakelife.config.structures import structure_files
from quakelife.errors import InputError, InputErrors
from quakelife.workflow import checks

if TYPE_CHECKING:
    from quakelife.inventory.assets import Assets

Check = Callable[[], object]


class Inputs:
    """A study's inputs. ``translated`` gives the other name of a fault, for scenarios."""

    def __init__(self, config: Config, translated: Callable[[str], str] = str) -> None:
        self._config, self._translated = config, translated
        self._tried: set[Check] = set()
        self._read: Assets | InputError | None = None

    def portfolio(self) -> "Assets":
        """The cities and the assets, which are read only once."""
        if self._read is None:
            from quakelife.inventory.assets import read_portfolio

            config = self._config
            try:
                self._read = read_portfolio(
                    **needs.sheet(config),
                    options=[option.name for option in config.decisions.retrofit.options],
                    response=config.damage,
                    mesh=config.mesh if needs.uses_sources(config) else None,
                )
            except InputError as error:
                self._read = error
        if isinstance(self._read, InputError):
            raise self._read
        return self._read

    def check_job(self, folder: str) -> None:
        """Check what the job that builds this folder reads, unless that is done already."""
        with self.all_errors():
            self._try(self._by_folder.get(folder.partition("/")[0], []))

    def check_names(self) -> None:
        """Those of the sites that the settings pick out."""
        config, tables, faults = self._config, self.portfolio().tables, InputErrors()
        known = dict.fromkeys(tables["cases"]["city"])
        listed = set(tables["inventory"]["city"]) if "inventory" in tables else set()
        for setting, asked in (
            ("report.cities", config.report.cities),
            ("lifetime.check.cities", config.lifetime.check.cities),
        ):
            with faults.kept():
                check_site_names(setting, asked, known, listed)
        faults.raise_any()

    def all_errors(self) -> AbstractContextManager[None]:
        """To a fault of what runs inside, add all the others of the study."""
        return checks.with_errors_of(lambda: self._try(self._of_whole_study()))

    def _try(self, wanted: list[Check]) -> None:
        fresh = [check for check in dict.fromkeys(wanted) if check not in self._tried]
        self._tried.update(fresh)
        checks.check_all(*fresh)

    @cached_property
    def _by_folder(self) -> dict[str, list[Check]]:
        """A job that is not here reads only what one before it has read."""
        shaken: list[Check] = [self._structures, self._records]
        return {
            "merged": [self._catalog],
            "sources": [self._sources],
            "earthquakes": [self._faults, self._ruptures],
            "backtest": [self._faults],
            **{name: [self._hazard] for name in ("hazard", "parts")},
            "structure": [self._every_structure, self._sample_motion],
            **dict.fromkeys(["simulated", "closed_forms", "library", "piers"], shaken),
            "swept": [self._weakest, self._records],
            "past": [self._laws],
            "events": [self._laws, self._scenarios],
            "drawn": [self._losses],
            "validation": [self._evidence],
        }

    def _of_whole_study(self) -> list[Check]:
        config, is_struck = self._config, bool(self._config.assets or self._config.scenarios)
        has_sources = needs.uses_sources(config)
        has_clocks = has_sources and bool(config.sources.faults)
        used = {
            "merged": needs.uses_catalog(config) or has_clocks or is_struck,
            "sources": has_sources,
            **dict.fromkeys(["earthquakes", "events"], is_struck),
            **dict.fromkeys(["hazard", "structure", "simulated"], True),
            "swept": config.report.strength,
        }
        of_jobs = [check for name in used if used[name] for check in self._by_folder[name]]
        return [self.portfolio, self._typical_piers, self.check_names, self._readings, *of_jobs]

    def _in_use(self, column: str, named: list[str]) -> list[str]:
        """The structures or the grounds that some case has: all, if the cases cannot be read."""
        with suppress(InputError):
            used = set(self.portfolio().tables["cases"][column])
            return [name for name in named if name in used]
        return named

    def _files_in_use(self) -> list[Path]:
        files = structure_files(self._config.structures)
        return [files[name] for name in self._in_use("structure", list(files))]

    def _typical_piers(self) -> None:
        if self._config.assets:
            from quakelife.inventory.sheet import read_eras

            read_eras(self._config.inventory)

    def _readings(self) -> None:
        if file := self._config.events.measured:
            from quakelife.inventory.histories import assessed, read_readings

            read_readings(file, assessed(self.portfolio())[["asset", "city"]])

    def _ruptures(self) -> None:
        if file := self._config.events.ruptures:
            from quakelife.events.known_ruptures import read_ruptures

            read_ruptures(file)

    def _catalog(self) -> None:
        checks.check_catalog(self._config)

    def _sources(self) -> None:
        checks.check_sources(self._config)

    def _faults(self) -> None:
        checks.check_faults(self._config)

    def _hazard(self) -> None:
        checks.check_hazard(self._config, lambda: self.portfolio().tables["sites"])

    def _laws(self) -> None:
        checks.check_laws(self._config)

    def _scenarios(self) -> None:
        checks.check_scenarios(self._config, self._translated)

    def _every_structure(self) -> None:
        checks.check_structures(self._config, structure_files(self._config.structures).values())

    def _structures(self) -> None:
        if self._every_structure not in self._tried:
            checks.check_structures(self._config, self._files_in_use())

    def _weakest(self) -> None:
        factor = min(self._config.strength.factors)
        checks.check_structures(self._config, self._files_in_use(), factor)

    def _sample_motion(self) -> None:
        checks.check_records(self._config, self._config.sample_motion)

    def _records(self) -> None:
        if recorded := [name for name, ground in self._config.grounds.items() if ground.records]:
            checks.check_grounds(self._config, self._in_use("ground", recorded))

    def _losses(self) -> None:
        from quakelife.events.draw_losses import check_has_sources

        check_has_sources(needs.uses_sources(self._config))

    def _evidence(self) -> None:
        from quakelife.validation.compare_with_tests import check_evidence

        check_evidence(self._config, lambda: self.portfolio().tables["sites"])
