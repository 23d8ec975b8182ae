"""Damage indices: 0 for a new structure, and 1 when one of median capacity fails."""

import math
from collections.abc import Callable

import numpy as np

from quakelife.damage.response import Population
from quakelife.structure.oscillator import Oscillator
from quakelife.units import Flags, Floats

__all__ = ["energy_index", "park_ang_index"]

DamageIndex = Callable[[Population], Floats]

_WEIGHT_OF_REPEATED_LOADING = 0.25
# The index of a structure that P–Δ has toppled. No capacity is so large.
_TOPPLED = 100.0
# A structure that P–Δ has left less than this share of its strength counts as toppled.
_LEAST_STRENGTH_LEFT = 0.4


def strength_left(structures: Population) -> Floats:
    """The sideways load that each resists at its farthest displacement, over that at yield.

    It is 1 unless P–Δ makes the skeleton fall after yield, and 0 where the structure topples.
    """
    oscillator = structures.oscillator
    if math.isinf(toppling_m := oscillator.toppling_displacement_m):
        return np.ones(len(structures))
    to_go_m = toppling_m - structures.peaks_m.max(axis=0)
    return np.asarray(np.clip(to_go_m / (toppling_m - oscillator.yield_displacement_m), 0, 1))


def counts_as_toppled(structures: Population) -> Flags:
    """Whether each has toppled, or leans so far that a weak shock would topple it.

    The chain knows a structure only by its level of damage. If the few that are about to topple
    stayed in a level, every structure there would run their risk anew at every tremor.
    """
    return structures.has_toppled | (strength_left(structures) < _LEAST_STRENGTH_LEFT)


def energy_index(structures: Population) -> Floats:
    """Suzuki eq. 16 and 17: (W_u + 0.25·W_i) / W_max.

    W_u is what first loading to the two peaks dissipates, and W_i the rest of the loops' area.
    """
    oscillator, total_kj = structures.oscillator, structures.dissipated_kj
    first_kj = np.clip(_first_loading_kj(oscillator, structures.peaks_m).sum(axis=0), 0, total_kj)
    consumed_kj = first_kj + _WEIGHT_OF_REPEATED_LOADING * (total_kj - first_kj)
    index = consumed_kj / oscillator.energy_capacity_kj
    return np.where(counts_as_toppled(structures), _TOPPLED, index)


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
    return np.where(counts_as_toppled(structures), _TOPPLED, (peak_m + cyclic_m) / capacity_m)


INDICES: dict[str, DamageIndex] = {"energy": energy_index, "park_ang": park_ang_index}
