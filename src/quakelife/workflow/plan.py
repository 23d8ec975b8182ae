"""A study as its steps see it: its settings, its assets and how they are shared out."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from quakelife.config.base import part
from quakelife.config.damage import DamageGrid, SimulationSettings
from quakelife.config.schema import Config
from quakelife.config.structures import SheetStructure, StructureSource, structure_files
from quakelife.errors import InputError
from quakelife.names import file_stem
from quakelife.workflow.layout import Layout, Pair

if TYPE_CHECKING:  # a run with nothing to do must not wait for pandas
    from quakelife.inventory.assets import Assets


class Batch(NamedTuple):
    """One job's share of a structure's simulation on one ground."""

    structure: StructureSource
    settings: SimulationSettings


class Plan:
    """Until it is given its ``layout``, it has that of a study whose assets are still unread."""

    def __init__(
        self,
        config: Config,
        files: dict[str, StructureSource] | None = None,
        assets: "Assets | None" = None,
    ) -> None:
        """``files`` and ``assets`` stand in for those that the settings name."""
        self.config = config
        self.files: dict[str, StructureSource] = files or {**structure_files(config.structures)}
        self.layout = Layout(has_sheet=bool(config.assets))
        self.fingerprint = ""
        """Of the whole study, for its pages."""
        self.translated: Callable[[str], str] = str
        """Gives the other name of a fault, for scenarios."""
        self.under_preset: Callable[[str], Config] = lambda preset: config
        self._assets: Assets | InputError | None = assets
        self._kept: Callable[[], Assets] | None = None

    def keep_assets(self, read: "Callable[[], Assets]") -> None:
        """From now on they come from this, which is quicker than the sheet and takes no memory."""
        self._assets, self._kept = None, read

    def assets(self) -> "Assets":
        """They are read only once, and so is their error."""
        if self._kept:
            return self._kept()
        if self._assets is None:
            from quakelife.inventory.read_assets import read_assets

            try:
                self._assets = read_assets(**self.reading)
            except InputError as error:
                self._assets = error
        if isinstance(self._assets, InputError):
            raise self._assets
        return self._assets

    @property
    def reading(self) -> dict[str, Any]:
        """The arguments of `quakelife.inventory.read_assets.read_assets`."""
        config = self.config
        return {
            "cities": config.cities,
            "sheet": config.assets,
            "structures": self.files,
            "grounds": list(config.grounds),
            "inventory": config.inventory,
            "options": [option.name for option in config.decisions.retrofit.options],
            "response": config.damage,
            "mesh": config.mesh if config.uses_sources else None,
            "replay": config.events.replay,
            "maps": config.site_maps,
            "unknown": config.unknown_ground,
            "needs_vs30": config.uses_sources,
            "closure": config.decisions.closure,
            "currency": config.report.currency,
        }

    @property
    def structures(self) -> dict[str, StructureSource]:
        """The files that the study uses, and the sheet's piers in the detailed part."""
        in_use = {name for name, _ in self.layout.files}
        files = {x: y for x, y in self.files.items() if x in in_use or not self.layout.has_sheet}
        piers = self.layout.piers.items()
        return files | {name: SheetStructure.model_construct(**values) for name, values in piers}

    @cached_property
    def grid(self) -> DamageGrid:
        return part(self.config.damage, DamageGrid)

    @cached_property
    def batches(self) -> dict[str, Batch]:
        """Every batch that a job may be asked for, by the name of its folder."""
        structures = self.structures
        return {
            _batch_name(structure, ground, settings.batch): Batch(structures[structure], settings)
            for structure, ground in {*self.layout.files, *self.layout.examined}
            for settings in self.simulations(ground)
        }

    def simulations(self, ground: str) -> list[SimulationSettings]:
        """The settings of each batch of any structure on this ground."""
        count, samples = self.config.damage.batches()
        shared = {"ground": self.config.grounds[ground], "grid": self.grid, "samples": samples}
        return [
            SimulationSettings(ground_name=ground, batch=number, seed=self.config.seed, **shared)
            for number in range(1, count + 1)
        ]

    def batch_names(self, pairs: list[Pair]) -> list[str]:
        """Of these structures, each on its ground."""
        numbers = range(1, self.config.damage.batches()[0] + 1)
        return [_batch_name(*pair, number) for pair in pairs for number in numbers]

    @cached_property
    def library(self) -> dict[str, Pair]:
        """The ground and the range of each part of the library, by the name of its folder."""
        parts = self.layout.parts.values()
        return {library_name(*pair): pair for part in parts for pair in part.library}


def library_name(ground: str, within: str) -> str:
    return f"{file_stem(ground)}_{within}"


def _batch_name(structure: str, ground: str, number: int) -> str:
    return f"{file_stem(structure)}_{file_stem(ground)}_{number}"
