"""The compiled sums over a section's fibres. An inventory needs millions of them."""

import math
from typing import TypeAlias

import numpy as np

from quakelife.compiled import kernel
from quakelife.units import Floats

_FIBRES = 40
# The logarithms of the curvatures, per metre, between which a balance is looked for.
_LEAST, _MOST = -20.0, 4.0

Fibres: TypeAlias = tuple[Floats, Floats, bool, Floats, Floats]
"""A section, as the kernels take it.

1. Its parts of concrete: a half depth, a width, and the least and greatest strain with stress.
2. Their stresses in MPa, at even steps between those strains.
3. Whether it is round.
4. The bars' positions, and their areas.
5. The straight pieces of the steel's curve: their first strains, their lengths and their slopes.
"""


@kernel(_nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True)
def _resultants(fibres: Fibres, centre: float, curvature: float) -> tuple[float, float]:
    """The axial tension in MN, and the moment in MN·m.

    A part's fibres span only the strains that carry stress, so that the forces change smoothly
    as the fronts of crushing and cracking move.
    """
    parts, stresses_mpa, is_round, bars, steel = fibres
    last, force, moment = stresses_mpa.shape[1] - 1, 0.0, 0.0
    for part in range(len(parts)):
        half_m, width_m, least, most = (
            parts[part, 0],
            parts[part, 1],
            parts[part, 2],
            parts[part, 3],
        )
        start_m = min(max((least - centre) / curvature, -half_m), half_m)
        thick_m = (min(max((most - centre) / curvature, -half_m), half_m) - start_m) / _FIBRES
        steps = last / (most - least)
        for fibre in range(_FIBRES if thick_m else 0):
            at_m = start_m + thick_m * (fibre + 0.5)
            place = min(max((centre + curvature * at_m - least) * steps, 0.0), last - 1e-9)
            row = np.uint32(place)
            low, high = stresses_mpa[part, row], stresses_mpa[part, row + np.uint32(1)]
            wide_m = 2 * np.sqrt(max(half_m**2 - at_m**2, 0.0)) if is_round else width_m
            pull = (low + (place - row) * (high - low)) * wide_m * thick_m
            force, moment = force + pull, moment + pull * at_m
    for bar in range(bars.shape[1]):
        strain, stress = centre + curvature * bars[0, bar], 0.0
        for piece in range(3):
            stress += steel[2, piece] * min(
                max(abs(strain) - steel[0, piece], 0.0), steel[1, piece]
            )
        pull = np.copysign(stress, strain) * bars[1, bar]
        force, moment = force + pull, moment + pull * bars[0, bar]
    return force, moment


@kernel(_nrt=False, no_cfunc_wrapper=True)
def squeeze(fibres: Fibres, strains: Floats, carried_mn: Floats) -> None:
    """Fill ``carried_mn`` with the load at each uniform compressive strain."""
    for each in range(len(strains)):
        carried_mn[each] = -_resultants(fibres, -strains[each], 1e-12)[0]


@kernel(_nrt=False, no_cfunc_wrapper=True)
def balance(
    fibres: Fibres, load_mn: float, face_strain: Floats, halvings: int, states: Floats
) -> None:
    """Fill ``states`` with the centre's strain, the curvature and the moment that carry the load.

    A section that has softened may also balance when nearly straight, so the search is for the
    largest curvature that does. But while a state without cracks exists, the section is in it.
    """
    half_m, cracking = fibres[0][0, 0], fibres[0][0, 3]
    for state in range(len(face_strain)):
        face = face_strain[state]
        high = math.log((face + cracking) / (2 * half_m))
        above = _excess_mn(fibres, load_mn, face, high)
        if above <= 0:
            high, above = _MOST, math.inf
        low = high - 1
        below = _excess_mn(fibres, load_mn, face, low)
        while below > 0 and low > _LEAST:
            high, above, low = low, below, low - 1
            below = _excess_mn(fibres, load_mn, face, low)
        for _ in range(halvings):
            middle = (low + high) / 2
            excess = _excess_mn(fibres, load_mn, face, middle)
            if excess > 0:
                high, above = middle, excess
            else:
                low, below = middle, excess
        curvature = math.exp(low + (high - low) * (below / (below - above) if below < 0 else 0))
        states[0, state], states[1, state] = curvature * half_m - face, curvature
        states[2, state] = _resultants(fibres, states[0, state], curvature)[1]


@kernel(_nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True)
def _excess_mn(fibres: Fibres, load_mn: float, face_strain: float, ln_curvature: float) -> float:
    """Above zero, it is bent too far."""
    curvature = math.exp(ln_curvature)
    return _resultants(fibres, curvature * fibres[0][0, 0] - face_strain, curvature)[0] + load_mn
