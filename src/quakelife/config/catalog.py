"""Which catalog files a study reads, how they merge, and where newer events come from."""

from pathlib import Path
from typing import Literal

from pydantic import Field, field_validator

from quakelife.config.base import InputFile, InputPattern, Section, as_in_yaml, matching_files
from quakelife.config.files import TableEntry
from quakelife.formats.catalogs.options import CatalogOptions, Tolerances
from quakelife.formats.tables.zones import parse_zone


class TimedEntry(TableEntry):
    """How to read a table that has dates and times."""

    timezone: str | None = None
    """Such as JST, UTC+9 or Europe/Rome. Null is UTC, but JST in JMA's formats."""
    date_order: Literal["day_first", "month_first"] | None = None
    """How to read 03/04/1950, where no row settles it."""

    @field_validator("timezone")
    @classmethod
    def _known_zone(cls, name: str | None) -> str | None:
        if name is not None:
            parse_zone(name)
        return name

    def catalog_options(self) -> CatalogOptions:
        return CatalogOptions(self.options(), self.timezone, self.date_order)


class TimedFile(TimedEntry):
    """A table with dates and times."""

    path: InputFile
    """The file."""


class CatalogReading(TimedEntry):
    """How to read a catalog file."""

    priority: int = 0
    """Where files share an event, the row of higher priority is kept."""


class CatalogFile(CatalogReading):
    """A catalog file, or several that share their settings."""

    path: InputPattern
    """A file, a folder or a wildcard."""


class Duplicates(Section):
    """How far two files' rows for one event may differ. Old and great events get more room."""

    time_s: float = Field(Tolerances.time_s, gt=0, le=3600)
    """Largest difference in origin time."""
    distance_km: float = Field(Tolerances.distance_km, gt=0, le=1000)
    """Largest distance between epicentres."""
    magnitude: float = Field(Tolerances.magnitude, gt=0, le=5)
    """Largest difference in magnitude."""

    def tolerances(self) -> Tolerances:
        return Tolerances(self.time_s, self.distance_km, self.magnitude)


class CatalogInputs(Section):
    """The catalog files."""

    files: list[CatalogFile] = as_in_yaml(["../data/catalogs/*"])
    """Files, folders or wildcards, in any order."""
    duplicates: Duplicates = as_in_yaml({})
    end: float | None = Field(None, ge=0, le=3000)
    """End of the observation period: 2026.0 is the end of 2025. Null is the last event, ignoring
    strays after a silence."""

    @field_validator("files", mode="before")
    @classmethod
    def _one_or_more(cls, value: object) -> object:
        if value == []:
            raise ValueError("the catalog is empty. List at least one file")
        return [value] if isinstance(value, str | dict) else value

    def entry_of_each_file(self) -> dict[Path, CatalogFile]:
        """A file that several entries match is read once, as the narrowest of them says."""
        matches = [(matching_files(entry.path), entry) for entry in self.files]
        matches.sort(key=lambda match: (match[1].path.is_file(), -len(match[0]), repr(match[1])))
        return dict(sorted({path: entry for paths, entry in matches for path in paths}.items()))

    def sources(self) -> list[tuple[Path, CatalogOptions, int]]:
        entries = self.entry_of_each_file().items()
        return [(path, entry.catalog_options(), entry.priority) for path, entry in entries]


class UpdateService(Section):
    """What `quakelife catalog update` fetches, inside the mesh."""

    url: str = Field("https://earthquake.usgs.gov/fdsnws/event/1/query", pattern=r"^https?://")
    """Address of an FDSN event service."""
    min_magnitude: float = Field(5.0, ge=-2, le=10)
    """Smallest magnitude to fetch."""
    overlap_days: float = Field(30.0, ge=0, le=36_500)
    """How far before the catalog's end to start fetching."""
    timeout_s: float = Field(60.0, gt=0, le=3600)
    """The wait before trying again."""


class CatalogUpdates(Section):
    """Where newer events come from."""

    update: UpdateService = as_in_yaml({})
