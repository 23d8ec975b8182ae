"""The simulation of damage."""

from itertools import pairwise
from typing import Literal, Self

from pydantic import Field, field_validator, model_validator

from quakelife.config.base import Section
from quakelife.config.grounds import GroundSettings


class ResponseSettings(Section):
    """How a structure is modelled, and how its response is computed and scored."""

    capacity: Literal["calibrated", "suzuki"] = "calibrated"
    """A pier's model: fitted to column tests, or Suzuki's."""
    uncertain_capacity: bool = True
    """False gives every structure its median capacity."""
    p_delta: bool = True
    """Include the P–Δ effect."""
    index: Literal["energy", "park_ang"] = "energy"
    """Suzuki's ratio of energies, or Park and Ang's index."""
    endurance_ratio: float = Field(0.1, ge=0, le=0.9)
    """Half cycles below this share of the yield force do no damage."""
    time_step_s: float = Field(0.01, ge=0.0005, le=0.02)
    """Keep it under a twentieth of the shortest period."""


class DamageGrid(ResponseSettings):
    """The levels of damage and the classes of shock between which transitions are counted."""

    motions: Literal["spectral", "kanai_tajimi"] = "spectral"
    """Varied motions in classes of spectrum and duration, or Suzuki's in bins of PGA."""
    state_limits: tuple[float, float, float, float] = (0.1, 0.2, 0.4, 1.0)
    """The damage indices at which states 2, 3, 4 and 5 (collapse) begin."""
    states: int = Field(42, ge=5, le=200)
    """Levels in the chain's ladder, which results sum to five states."""
    graded_levels: bool = True
    """Narrow the levels of state 1 towards zero."""
    min_pga_gal: float = Field(20, ge=1)
    """Weaker motions do a simulated structure no damage. Spectral classes span like levels."""
    max_pga_gal: float = Field(6300, le=20000)
    """Stronger motions count in the top bin."""
    pga_bins: int = Field(33, ge=2, le=200)
    """Number of bins between those two."""
    pga_spacing: Literal["log", "linear"] = "log"
    """Equal ratios or equal steps between bins."""

    @field_validator("state_limits")
    @classmethod
    def _rising(cls, limits: tuple[float, ...]) -> tuple[float, ...]:
        if any(low >= high for low, high in pairwise((0.001, *limits))):
            raise ValueError("the limits must rise, from above 0.001")
        return limits

    @model_validator(mode="after")
    def _some_range(self) -> Self:
        if self.max_pga_gal <= self.min_pga_gal:
            raise ValueError("max_pga_gal must be above min_pga_gal")
        return self


class DamageSettings(DamageGrid):
    """The Monte Carlo simulation of each structure on each ground."""

    samples: int = Field(128, ge=1, le=1_000_000)
    """Motions per level and bin, in whole batches."""
    batch_samples: int = Field(128, ge=64, le=2048, multiple_of=64)
    """The most samples in one job. Finished batches are reused."""

    def batches(self) -> tuple[int, int]:
        """The number of jobs, and the samples in each."""
        size = min(self.batch_samples, -(-self.samples // 64) * 64)
        return -(-self.samples // size), size


class SimulationSettings(Section):
    """What one batch of one structure's simulation takes from the study."""

    ground_name: str
    ground: GroundSettings
    grid: DamageGrid
    samples: int
    batch: int
    seed: int
