"""A structure as one mass on one hysteretic spring."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal, Self

import numpy as np

from quakelife.errors import InputError
from quakelife.units import GRAVITY_M_S2, Floats

__all__ = ["Oscillator"]

FailureMode = Literal["flexure", "flexure_shear", "shear"]


@dataclass(frozen=True)
class Oscillator:
    """A symmetric skeleton through cracking, yield and ultimate points, and an energy capacity.

    The last slope goes on past the ultimate point: the damage index, not the skeleton, says when
    the structure has failed. A bilinear spring has no cracking point. Forces are the spring's,
    which for a pier is its base moment over its height. P–Δ acts beside them.
    """

    mass_t: float
    yield_displacement_m: float
    yield_force_kn: float
    ultimate_displacement_m: float
    ultimate_force_kn: float
    energy_capacity_kj: float
    """W_max of Suzuki eq. 16, for the whole member."""
    crack_displacement_m: float = 0.0
    crack_force_kn: float = 0.0
    hysteresis: Literal["takeda", "bilinear"] = "takeda"
    damping_ratio: float = 0.02
    """Viscous damping, as a share of critical at the initial stiffness."""
    unloading_exponent: float = 0.4
    """Takeda's unloading stiffness falls as ductility to the minus this."""
    park_ang_beta: float = 0.05
    endurance_ratio: float = 0.0
    """A Takeda half cycle does no damage if its force stays below this share of yield."""
    p_delta_stiffness_kn_m: float = 0.0
    """Axial load over height: the sideways push of gravity for each metre of displacement."""
    park_ang_displacement_m: float | None = None
    """Park and Ang's δu, at which one push would fail it. Left out, it is the ultimate one."""
    failure_mode: FailureMode = "flexure"
    capacity_dispersion: float = 0.0
    """The standard deviation of ln(the damage index at which it really fails)."""
    field_factor: float = 1.0
    """What both capacities have been raised by. It only chooses the band of its shocks."""

    def __post_init__(self) -> None:
        if min(self.mass_t, self.yield_force_kn, self.energy_capacity_kj) <= 0:
            raise InputError("the mass, the yield force and the energy capacity must be above 0")
        if (self.crack_displacement_m > 0) != (self.crack_force_kn > 0):
            raise InputError("give both the displacement and the force at cracking, or neither")
        if self.hysteresis == "bilinear" and self.crack_force_kn:
            raise InputError("a bilinear spring has no cracking point. Remove it, or use takeda")
        parts = list(pairwise(self._points()))
        if any(end_m <= start_m for (start_m, _), (end_m, _) in parts):
            raise InputError("displacements must rise from cracking to yield to ultimate")
        slopes = [
            (end_kn - start_kn) / (end_m - start_m)
            for (start_m, start_kn), (end_m, end_kn) in parts
        ]
        if any(later >= earlier for earlier, later in pairwise(slopes)) or slopes[-1] < 0:
            raise InputError(
                "each part of the skeleton must be less steep than the one before, and none may "
                "fall. Check the forces and their units (kN, m)"
            )
        if self.p_delta_stiffness_kn_m >= self.yield_stiffness_kn_m:
            raise InputError(
                "its axial load would topple it before it yields. Check the load and the height, "
                "or make it stiffer"
            )

    def corners(self) -> tuple[Floats, Floats]:
        """Displacements in m and forces in kN of the skeleton, from the origin to ultimate."""
        displacement, force = np.array(self._points(), dtype=float).T
        return displacement, force

    def _points(self) -> list[tuple[float, float]]:
        return [
            (0.0, 0.0),
            *([(self.crack_displacement_m, self.crack_force_kn)] if self.crack_force_kn else []),
            (self.yield_displacement_m, self.yield_force_kn),
            (self.ultimate_displacement_m, self.ultimate_force_kn),
        ]

    @property
    def initial_stiffness_kn_m(self) -> float:
        displacement_m, force_kn = self._points()[1]
        return float(force_kn / displacement_m)

    @property
    def yield_stiffness_kn_m(self) -> float:
        """The secant stiffness at yield."""
        return self.yield_force_kn / self.yield_displacement_m

    @property
    def hardening_stiffness_kn_m(self) -> float:
        rise = self.ultimate_force_kn - self.yield_force_kn
        return rise / (self.ultimate_displacement_m - self.yield_displacement_m)

    @property
    def toppling_displacement_m(self) -> float:
        """Where P–Δ has used up the whole of the skeleton's force. It may be infinite."""
        loss_kn_m = self.p_delta_stiffness_kn_m - self.hardening_stiffness_kn_m
        left_kn = self.yield_force_kn - self.p_delta_stiffness_kn_m * self.yield_displacement_m
        return self.yield_displacement_m + left_kn / loss_kn_m if loss_kn_m > 0 else math.inf

    @property
    def initial_period_s(self) -> float:
        return 2 * math.pi * math.sqrt(self.mass_t / self.initial_stiffness_kn_m)

    @property
    def yield_period_s(self) -> float:
        return 2 * math.pi * math.sqrt(self.mass_t / self.yield_stiffness_kn_m)

    @property
    def ductility(self) -> float:
        return self.ultimate_displacement_m / self.yield_displacement_m

    @property
    def yield_coefficient(self) -> float:
        """The yield force over the weight."""
        return self.yield_force_kn / (self.mass_t * GRAVITY_M_S2)

    @property
    def endurance_force_kn(self) -> float:
        return self.endurance_ratio * self.yield_force_kn

    @property
    def damping_kn_s_m(self) -> float:
        return 2 * self.damping_ratio * math.sqrt(self.mass_t * self.initial_stiffness_kn_m)

    def skeleton_force_kn(self, displacement_m: Floats | float) -> Floats:
        """The force on first loading to a displacement of zero or more."""
        beyond_m = np.maximum(displacement_m - self.ultimate_displacement_m, 0)
        within_kn = np.interp(displacement_m, *self.corners())
        return np.asarray(within_kn + self.hardening_stiffness_kn_m * beyond_m)

    def net_force_kn(self, displacement_m: Floats, force_kn: Floats) -> Floats:
        """The sideways load that a force of the spring leaves to be resisted, after P–Δ."""
        return force_kn - self.p_delta_stiffness_kn_m * displacement_m

    def unloading_stiffness_kn_m(self, peak_m: Floats | float) -> Floats:
        """The stiffness on unloading from the skeleton at a displacement of zero or more."""
        if self.hysteresis == "bilinear":
            return np.full(np.shape(peak_m), self.initial_stiffness_kn_m)
        peak_m = np.maximum(peak_m, self.corners()[0][1])
        secant = self.skeleton_force_kn(peak_m) / peak_m
        ductility = peak_m / self.yield_displacement_m
        at_yield = (self.crack_force_kn + self.yield_force_kn) / (
            self.crack_displacement_m + self.yield_displacement_m
        )
        degraded = np.maximum(at_yield * ductility**-self.unloading_exponent, secant)
        return np.asarray(np.where(ductility < 1, secant, degraded))

    def with_strength(self, factor: float) -> Self:
        """The structure with more or less steel: forces and energy scale, displacements stay."""
        return replace(
            self,
            crack_force_kn=self.crack_force_kn * factor,
            yield_force_kn=self.yield_force_kn * factor,
            ultimate_force_kn=self.ultimate_force_kn * factor,
            energy_capacity_kj=self.energy_capacity_kj * factor,
        )
