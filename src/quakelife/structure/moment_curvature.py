"""Fibre analysis of a section under a constant axial load."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from quakelife.errors import InputError
from quakelife.structure.kernel import Fibres, balance, squeeze
from quakelife.structure.materials import Concrete, ManderConcrete, Steel
from quakelife.structure.sections import CircularSection, CrossSection
from quakelife.units import Floats

__all__ = ["Bending", "FibreSection"]

_KN_PER_MN = 1000.0
_MOST_SQUEEZE = 0.16
_POINTS = 200
# Points from 0 to 1: of a confined section's states, of a table of stresses, and of the search for
# the strain under the axial load.
_CONFINED_SHARES, _STRESS_SHARES = np.linspace(0, 1, 90), np.linspace(0, 1, 8192)
_COARSE_SHARES, _FINE_SHARES = np.linspace(0, 1, 20), np.linspace(0, 1, 22)
_MOST_TENSION = 0.7
_LEAST_STRAIN = 1e-6
_STRENGTH_LEFT_AT_FAILURE = 0.8


@dataclass(frozen=True)
class Bending:
    """States of a section in equilibrium, in order of rising curvature."""

    centre_strain: Floats
    curvature_per_m: Floats
    moment_kn_m: Floats

    def __getitem__(self, states: slice) -> "Bending":
        return Bending(*(values[states] for values in vars(self).values()))

    def strain_at(self, position_m: Floats | float) -> Floats:
        """Strains in the last state. Positive positions are on the side in tension."""
        return np.asarray(self.centre_strain[-1] + self.curvature_per_m[-1] * position_m)


@dataclass(frozen=True)
class Core:
    """The concrete inside the hoops."""

    concrete: ManderConcrete
    inset_m: float
    """From the section's surface."""


@dataclass(frozen=True)
class FibreSection:
    """Plane sections stay plane. Bars keep their place in the concrete's area."""

    section: CrossSection
    concrete: Concrete | ManderConcrete
    steel: Steel
    axial_load_kn: float
    core: Core | None = None

    def to_cracking(self) -> Bending:
        """Until the face in tension reaches the concrete's tensile strength."""
        face_m = self.section.depth_m / 2
        return self._until(lambda centre, k: centre + k * face_m - self.concrete.cracking_strain)

    def to_yield(self) -> Bending:
        """Until the steel yields where the bars' tension is centred."""
        bars_m = self.section.bar_positions_m()

        def past_yield(centre: Floats, curvature: Floats) -> Floats:
            strain = centre[:, None] + curvature[:, None] * bars_m
            tension = np.maximum(self.steel.stress_mpa(strain), 1e-12)
            return np.asarray(np.average(strain, 1, tension) - self.steel.yield_strain)

        return self._until(past_yield)

    def to_ultimate(self) -> Bending:
        """Until the outer bars' strain turns back or they break, or the moment has fallen far.

        The turn, as the compressed face gives way, is Suzuki's ultimate point (§4(1)). A section
        with bars all through its depth may have none, and only lose its strength.
        """
        bending = self._bend(self._face_strains())
        outer_m = self.section.bar_positions_m().max()
        strain = bending.centre_strain + bending.curvature_per_m * outer_m
        turned = (np.diff(strain, append=-np.inf) < 0) & (strain > 0)
        peak_kn_m = np.maximum.accumulate(bending.moment_kn_m * (strain > self.steel.yield_strain))
        spent = bending.moment_kn_m < _STRENGTH_LEFT_AT_FAILURE * peak_kn_m
        last = int(np.argmax(turned | spent | (strain >= self.steel.ultimate_strain)))
        return self._bend(self._face_strains()[: last + 1])

    def through(self, face_strain: float) -> Bending:
        """Until the compressed face has this strain, or the axial load can no longer be carried."""
        start = max(self._first_face_strain(), _LEAST_STRAIN)
        bending = self._bend(start * (face_strain / start) ** _CONFINED_SHARES, is_smooth=True)
        curvatures = bending.curvature_per_m
        (not_carried,) = (curvatures[1:] <= curvatures[:-1]).nonzero()
        return bending[: not_carried[0] + 1] if len(not_carried) else bending

    def _face_strains(self) -> Floats:
        """Rising compressive strains of the face, from that under the axial load alone."""
        return np.geomspace(self._first_face_strain(), self.steel.ultimate_strain, 4 * _POINTS)

    def _first_face_strain(self) -> float:
        uniform = self.concrete.peak_strain * _COARSE_SHARES
        carried_kn = self._carried_kn(uniform)
        if self.axial_load_kn >= carried_kn[-1]:
            raise InputError(
                f"the section can carry {carried_kn[-1]:,.0f} kN, and the load on it is "
                f"{self.axial_load_kn:,.0f} kN. Enlarge it, or check girder_mass_t (tonnes) and "
                "axial_load_kn"
            )
        bars_kn = _KN_PER_MN * self._fibres[3][1].sum() * self.steel.yield_strength_mpa
        if -self.axial_load_kn >= _MOST_TENSION * bars_kn:
            raise InputError(
                f"a tension of {-self.axial_load_kn:,.0f} kN is near or above the "
                f"{bars_kn:,.0f} kN at which the bars yield. Compression is positive"
            )
        above = max(int(carried_kn.searchsorted(self.axial_load_kn)), 1)
        finer = uniform[above - 1] + (uniform[above] - uniform[above - 1]) * _FINE_SHARES
        start = 1.01 * np.interp(self.axial_load_kn, self._carried_kn(finer), finer)
        return float(start or _LEAST_STRAIN)

    def _carried_kn(self, uniform_strain: Floats) -> Floats:
        squeeze(self._fibres, uniform_strain, carried_mn := np.empty(len(uniform_strain)))
        return _KN_PER_MN * carried_mn

    def _until(self, excess: Callable[[Floats, Floats], Floats]) -> Bending:
        """The states up to the first at which ``excess(centre strain, curvature)`` is zero."""
        strains = self._face_strains()[::4]
        start = strains[0]
        for _ in range(3):
            bending = self._bend(strains)
            reached = excess(bending.centre_strain, bending.curvature_per_m) >= 0
            if not reached.any():
                raise InputError(
                    "the concrete crushes before the bars yield, and Suzuki's model covers only "
                    "piers that yield in flexure. Enlarge it, or lower the steel or the weight"
                )
            first = max(int(np.argmax(reached)), 1)
            strains = np.linspace(strains[first - 1], strains[first], 50)
        return self._bend(np.linspace(start, strains[0], _POINTS))

    def _bend(self, face_strain: Floats, is_smooth: bool = False) -> Bending:
        """Balance the axial load at each compressive strain of the face."""
        states, load_mn = np.empty((3, len(face_strain))), self.axial_load_kn / _KN_PER_MN
        balance(self._fibres, load_mn, np.ascontiguousarray(face_strain), is_smooth, states)
        return Bending(states[0], states[1], _KN_PER_MN * states[2])

    @cached_property
    def _fibres(self) -> Fibres:
        """A core is added, and the concrete in its place taken off."""
        section, steel = self.section, self.steel
        strains, stresses_mpa = _tabulated(self.concrete)
        parts = [(0.0, strains, stresses_mpa)]
        if core := self.core:
            parts.append((core.inset_m, *_tabulated(core.concrete)))
            parts.append((core.inset_m, strains, -stresses_mpa))
        outlines = [
            (section.depth_m / 2 - inset_m, section.width_m - 2 * inset_m, *ends)
            for inset_m, ends, _ in parts
        ]
        bars_m, counts = section.bar_rows()
        hardening = steel.ultimate_strain - steel.hardening_strain
        hardening_mpa = (steel.tensile_strength_mpa - steel.yield_strength_mpa) / hardening
        return (
            np.array(outlines),
            np.array([stresses for _, _, stresses in parts]),
            isinstance(section, CircularSection),
            np.array([bars_m, counts * section.bar_area_m2]),
            np.array(
                [
                    (0, steel.yield_strain, steel.modulus_mpa),
                    (steel.hardening_strain, hardening, hardening_mpa),
                ]
            ),
        )


@lru_cache(16)
def _tabulated(concrete: Concrete | ManderConcrete) -> tuple[tuple[float, float], Floats]:
    """The strains between which it carries stress, and the stresses at even steps between them."""
    least, most = -min(concrete.ultimate_strain, _MOST_SQUEEZE), concrete.cracking_strain
    strains = (least + (most - least) * _STRESS_SHARES) * (1 - 1e-12)
    return (least, most), concrete.stress_mpa(strains)
