"""The evidence that the optional target ``validation`` sets the models beside."""

from typing import Literal, Self

from pydantic import Field, model_validator

from quakelife.config.base import InputFile, InputPattern, Section
from quakelife.config.catalog import TimedFile
from quakelife.config.files import TableFile


class ShakingTableTest(Section):
    """One specimen that was shaken by several motions in turn."""

    structure: InputFile
    """The specimen, as a structure file."""
    runs: TableFile
    """Table of test, record_file, scale_factor and peak_displacement_m, in order."""
    records: InputPattern
    """The folder that holds each record_file."""
    units: Literal["gal", "g", "m/s2"] | None = None
    """For records that state no units."""
    time_step_s: float | None = Field(None, gt=0, le=0.1)
    """For records that state no time step."""


class RecordSets(Section):
    """Real accelerograms, in sets that are judged apart."""

    table: TableFile
    """Table of file, with optional set, unit and time_step_s."""
    folder: InputPattern
    """The folder that holds each file."""


class ValidationSettings(Section):
    """The optional target `validation`: the models beside tests, records and observed shaking."""

    columns: TableFile | None = None
    """Table of cyclic tests of columns."""
    histories: TableFile | None = None
    """Table of their points in order: id, displacement_m and force_kn."""
    doubted_programmes: list[str] = Field(["Thomsen 1994"])
    """Scored, but never fitted to. This one's forces seem to include P–Δ."""
    shaking_table: ShakingTableTest | None = None
    """A test on a shaking table."""
    records: RecordSets | None = None
    """Real records to set beside our motions."""
    spectra: TableFile | None = None
    """A published model's city, period_s, return_period_years and sa_gal, with optional station,
    latitude, longitude, vs30 (400 if blank) and basin_depth_m."""
    spectra_year: float = Field(2020, ge=1, le=3000)
    """The year from which that model counts its cycles."""
    observatories: TableFile | None = None
    """Table of name, latitude, longitude, years, last_year, and count_4, count_5 and count_6 of
    JMA's intensity or more, from the study's magnitudes. It may have vs30 and basin_depth_m."""
    intensities: TimedFile | None = None
    """Table of station, time and intensity: all that those observatories felt from some intensity
    up. Their table then also needs first_year, and may have that station as a code."""
    observatory_vs30: float = Field(300, ge=100, le=3000)
    """Vs30 in m/s of an observatory that has none."""
    peer_curves: TableFile | None = None
    """Curves of PEER's cases: case, site, latitude, longitude, pga_g, annual_probability."""

    @property
    def judges_sources(self) -> bool:
        return bool(self.spectra or self.observatories)

    @model_validator(mode="after")
    def _both_tables(self) -> Self:
        if (self.columns is None) != (self.histories is None):
            raise ValueError("columns and histories go together. Give both")
        if self.intensities and not self.observatories:
            raise ValueError("intensities needs observatories, to say where each station is")
        return self
