"""A reinforced-concrete cantilever pier, and the two ways to reduce it to an oscillator."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from quakelife.structure import suzuki
from quakelife.structure.capacity import calibrated_oscillator
from quakelife.structure.column import Column
from quakelife.structure.confinement import Jacket
from quakelife.structure.fitted import CALIBRATION
from quakelife.structure.foundation import Foundation
from quakelife.structure.in_the_field import in_the_field
from quakelife.structure.oscillator import Oscillator
from quakelife.structure.pushover import Pushover, push_over

__all__ = ["Jacket", "Pier"]


@dataclass(frozen=True)
class Pier(Column):
    """A prismatic pier with the girder's mass at its top. Its strengths are those measured."""

    foundation: Foundation | None = None
    """None is a fixed base, as in a laboratory."""
    field_factor: float = 1.0
    """Its capacity over that of the same column in a laboratory."""

    @cached_property
    def pushover(self) -> Pushover:
        """What the published models say of this pier, before any calibration."""
        return push_over(self)

    def oscillator(
        self,
        capacity: Literal["calibrated", "suzuki"] = "calibrated",
        index: Literal["energy", "park_ang"] = "energy",
        damping_ratio: float = Oscillator.damping_ratio,
    ) -> Oscillator:
        """The trilinear Takeda oscillator. The dispersion of its capacity is that of ``index``.

        The damping is that of the pier alone. Suzuki's has a fixed base, and no field factor.
        """
        if capacity == "suzuki":
            return replace(suzuki.oscillator(self), damping_ratio=damping_ratio)
        fixed = calibrated_oscillator(self.pushover, CALIBRATION, index)
        fixed = replace(in_the_field(fixed, self.field_factor), damping_ratio=damping_ratio)
        if self.foundation is None:
            return fixed
        moment_kn_m = self.pushover.nominal_force_kn * self.height_m
        footing = self.foundation.sized(self.axial_load_kn, moment_kn_m, self.section.depth_m)
        return footing.under(fixed, self.height_m)
