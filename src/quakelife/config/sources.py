"""The source model."""

from itertools import pairwise
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import (
    AfterValidator,
    Field,
    PlainSerializer,
    PositiveFloat,
    ValidatorFunctionWrapHandler,
    WrapValidator,
    field_validator,
    model_validator,
)

from quakelife.config.base import InputFile, Section, as_in_yaml
from quakelife.config.files import TableFile

SHIPPED = "shipped"


def _rising(values: list[float]) -> list[float]:
    if any(low >= high for low, high in pairwise(values)):
        raise ValueError("list the values in rising order, each once")
    return values


Rising = Annotated[list[PositiveFloat], AfterValidator(_rising)]


class SmoothingSettings(Section):
    """The smoothed model: whole events, spread by Gaussian kernels."""

    neighbours: int = Field(5, ge=1, le=100)
    """A kernel's width is the distance to this many sequences of like depth."""
    narrowest_km: float = Field(25, ge=5, le=500)
    """Least standard deviation of a kernel. It also smooths the energy."""
    widest_km: float = Field(100, ge=5, le=1000)
    """Greatest standard deviation of a kernel."""
    uniform_share: float = Field(0.01, ge=0, le=1)
    """Share of the shallow rate that is spread evenly."""
    fit_from_magnitude: float = Field(6.1, ge=0, le=9)
    """Smaller events set places but not rates, unless under 100 reach this."""
    large_magnitude: float = Field(7.0, ge=5, le=9)
    """Events are large from this magnitude up."""
    large_share: float = Field(0.5, ge=0, le=1)
    """Share of the large events' rate that follows past large events."""
    magnitude_margin: float = Field(0.2, ge=0, le=1)
    """A cluster's largest magnitude is the largest that it has seen, plus this."""
    least_largest_magnitude: float = Field(7.5, ge=5, le=9.5)
    """No cluster's largest magnitude is below this."""
    refit_above_largest: bool = True
    """An event too large for the cluster that other events make of its place joins its own."""
    plates: bool = True
    """Around Japan, tell kinds of earthquake apart by Slab2's plates, and not by depth alone."""
    crust_depth_km: float = Field(25, gt=0, le=100)
    """By depth alone, events down to here are crustal."""
    slab_depth_km: float = Field(60, gt=0, le=800)
    """Deeper events are in the slab."""
    unknown_depth_km: float | None = Field(None, ge=0, le=800)
    """For events with no depth. Null takes the plate's, or the neighbours'."""
    reverse_share: float = Field(0.5, ge=0, le=1)
    """Share of crustal events on reverse faults. The rest are strike-slip."""

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.narrowest_km > self.widest_km:
            raise ValueError("narrowest_km must not exceed widest_km")
        if self.crust_depth_km > self.slab_depth_km:
            raise ValueError("crust_depth_km must not exceed slab_depth_km")
        return self


class RectangleSettings(Section):
    """The paper's model: each event's energy, shared among the cells under its rupture."""

    band_latitudes: tuple[float, float] = (35, 41)
    """The latitudes between which ruptures lie across those elsewhere."""
    long_side_in_band: Literal["north_south", "east_west"] = "north_south"
    """North-south follows the trenches. The paper's text has east-west."""


class CatalogSourceSettings(Section):
    """From events to earthquake rates per cell."""

    method: Literal["smoothing", "rectangles"] = "smoothing"
    """How events become rates per cell."""
    cluster_energies_erg: Rising = as_in_yaml([1.0e22, 5.0e23])
    """Released energies that part the clusters: per cell, or per 2,500 km2 when smoothed."""
    fit: Literal["weichert", "least_squares"] = "weichert"
    """The Gutenberg-Richter fit that the hazard uses."""
    smoothing: SmoothingSettings = as_in_yaml({})
    rectangles: RectangleSettings = as_in_yaml({})


class CycleSettings(Section):
    """Brownian passage times. What is left out stays as the fault has it."""

    mean_interval_years: float | None = Field(None, ge=10, le=1e7)
    """The mean time between its earthquakes."""
    aperiodicity: float | None = Field(None, ge=0.001, le=2)
    """The c.o.v. of that time."""
    last_event_year: float | None = Field(None, ge=-1e7, le=3000)
    """Its last earthquake. The catalog does not overrule this."""


def _shipped_or_file(value: object, as_path: ValidatorFunctionWrapHandler) -> object:
    if isinstance(value, dict | TableFile):
        return TableFile.model_validate(value)
    return SHIPPED if value == SHIPPED else as_path(value)


# The word "shipped", a path, or a `TableFile`.
FaultFile = Annotated[
    InputFile, WrapValidator(_shipped_or_file), PlainSerializer(lambda value: value)
]


class FaultSettings(Section):
    """Named sources."""

    faults: list[FaultFile] | None = None
    """GIS files, each a path or a mapping as `assets` is, and `shipped` for Japan's. Null is
    [shipped], or [] with `file` or rectangles."""
    cycles: dict[str, CycleSettings] = as_in_yaml({})
    """Cycles by fault, such as {Nankai Trough: {mean_interval_years: 117}}."""

    @field_validator("faults", mode="before")
    @classmethod
    def _one_or_more(cls, value: object) -> object:
        return [value] if isinstance(value, str | dict) else value

    def own_faults(self) -> list[TableFile]:
        """The user's files."""
        files = [each for each in self.faults or [] if str(each) != SHIPPED]
        return [TableFile.model_construct(path=x) if isinstance(x, Path) else x for x in files]


class SourceSettings(FaultSettings, CatalogSourceSettings):
    """Where earthquakes happen, how often and how large."""

    background: bool = True
    """False leaves only the faults."""
    file: TableFile | None = None
    """Your own point sources, in place of the catalog."""

    def with_faults_chosen(self) -> Self:
        is_usual = not self.background or (self.file is None and self.method == "smoothing")
        given = [SHIPPED] * is_usual if self.faults is None else self.faults
        faults = [each for at, each in enumerate(given) if each not in given[:at]]
        return self.model_copy(update={"faults": faults})

    @model_validator(mode="after")
    def _some_source(self) -> Self:
        if not self.background and self.faults == []:
            raise ValueError("with background false and no faults, there are no sources. List some")
        return self
