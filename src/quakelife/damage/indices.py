"""Damage indices: 0 for a new structure, and 1 when one of median capacity fails."""

from collections.abc import Callable

import numpy as np

from quakelife.damage.response import Population
from quakelife.structure.oscillator import Oscillator
from quakelife.units import Floats

__all__ = ["energy_index", "park_ang_index"]

DamageIndex = Callable[[Population], Floats]

_WEIGHT_OF_REPEATED_LOADING = 0.25
# The index of a structure that P–Δ has toppled. No capacity is so large.
_TOPPLED = 100.0


def energy_index(structures: Population) -> Floats:
    """Suzuki eq. 16 and 17: (W_u + 0.25·W_i) / W_max.

    W_u is what first loading to the two peaks dissipates, and W_i the rest of the loops' area.
    """
    oscillator, total_kj = structures.oscillator, structures.dissipated_kj
    first_kj = np.clip(_first_loading_kj(oscillator, structures.peaks_m).sum(axis=0), 0, total_kj)
    consumed_kj = first_kj + _WEIGHT_OF_REPEATED_LOADING * (total_kj - first_kj)
    return np.where(structures.has_toppled, _TOPPLED, consumed_kj / oscillator.energy_capacity_kj)


def _first_loading_kj(oscillator: Oscillator, peak_m: Floats) -> Floats:
    """The area under the skeleton up to a peak, less what unloading from there gives back."""
    corner_m, corner_kn = oscillator.corners()
    to_corner_kj = np.zeros(len(corner_m))
    to_corner_kj[1:] = np.cumsum(
        (corner_m[1:] - corner_m[:-1]) * (corner_kn[1:] + corner_kn[:-1]) / 2
    )
    passed = corner_m[1:].searchsorted(peak_m)
    force_kn = oscillator.skeleton_force_kn(peak_m)
    beyond_kj = (peak_m - corner_m[passed]) * (force_kn + corner_kn[passed]) / 2
    returned_kj = force_kn**2 / (2 * oscillator.unloading_stiffness_kn_m(peak_m))
    return np.asarray(to_corner_kj[passed] + beyond_kj - returned_kj)


def park_ang_index(structures: Population) -> Floats:
    """Suzuki eq. 5: δM/δu + β·∫dE / (Qy·δu)."""
    oscillator = structures.oscillator
    cyclic_m = oscillator.park_ang_beta * structures.dissipated_kj / oscillator.yield_force_kn
    peak_m = structures.peaks_m.max(axis=0)
    capacity_m = oscillator.park_ang_displacement_m or oscillator.ultimate_displacement_m
    return np.where(structures.has_toppled, _TOPPLED, (peak_m + cyclic_m) / capacity_m)


INDICES: dict[str, DamageIndex] = {"energy": energy_index, "park_ang": park_ang_index}
