"""The compiled sums over a section's fibres. An inventory needs millions of them."""

import math
from typing import TypeAlias

import numpy as np

from quakelife.compiled import kernel
from quakelife.units import Floats

_FIBRES = 40
# The logarithms of the curvatures, per metre, between which a balance is looked for.
_LEAST, _MOST = -20.0, 4.0
# A search halves a range of 1 in that logarithm, more often where the forces have jumps.
_SMOOTH_HALVINGS, _HALVINGS = 9, 30
_SECANT_TRIES, _SECANT_TOLERANCE = 7, 3e-7

Fibres: TypeAlias = tuple[Floats, Floats, bool, Floats, Floats]
"""A section, as the kernels take it.

1. Its parts of concrete: a half depth, a width, and the least and greatest strain with stress.
2. Their stresses in MPa, at even steps between those strains.
3. Whether it is round.
4. The bars' positions, and their areas.
5. The steel's elastic line and its line of hardening: each a first strain, a length and a slope.
"""


_inner = kernel(_nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True)


@_inner
def _clip(value: float, low: float, high: float) -> float:
    raised = value if value > low else low
    return raised if raised < high else high


@_inner
def _resultants(fibres: Fibres, centre: float, curvature: float) -> tuple[float, float]:
    """The axial tension in MN, and the moment in MN·m.

    A part's fibres span only the strains that carry stress, so that the forces change smoothly
    as the fronts of crushing and cracking move.
    """
    parts, stresses_mpa, is_round, bars, steel = fibres
    last, force, moment = stresses_mpa.shape[1] - 1, 0.0, 0.0
    for part in range(len(parts)):
        half_m, width_m = parts[part, 0], parts[part, 1]
        least, most = parts[part, 2], parts[part, 3]
        start_m = _clip((least - centre) / curvature, -half_m, half_m)
        thick_m = (_clip((most - centre) / curvature, -half_m, half_m) - start_m) / _FIBRES
        steps = last / (most - least)
        for fibre in range(_FIBRES if thick_m else 0):
            at_m = start_m + thick_m * (fibre + 0.5)
            place = _clip((centre + curvature * at_m - least) * steps, 0.0, last - 1e-9)
            row = np.uint32(place)
            low, high = stresses_mpa[part, row], stresses_mpa[part, row + np.uint32(1)]
            wide_m = 2 * math.sqrt(abs(half_m * half_m - at_m * at_m)) if is_round else width_m
            pull = (low + (place - row) * (high - low)) * wide_m * thick_m
            force, moment = force + pull, moment + pull * at_m
    for bar in range(bars.shape[1]):
        strain, stress = centre + curvature * bars[0, bar], 0.0
        for line in range(2):
            stress += steel[line, 2] * _clip(abs(strain) - steel[line, 0], 0.0, steel[line, 1])
        pull = math.copysign(stress, strain) * bars[1, bar]
        force, moment = force + pull, moment + pull * bars[0, bar]
    return force, moment


@kernel(_nrt=False, no_cfunc_wrapper=True)
def squeeze(fibres: Fibres, strains: Floats, carried_mn: Floats) -> None:
    """Fill ``carried_mn`` with the load at each uniform compressive strain."""
    for point in range(len(strains)):
        carried_mn[point] = -_resultants(fibres, -strains[point], 1e-12)[0]


@kernel(_nrt=False, no_cfunc_wrapper=True)
def balance(
    fibres: Fibres, load_mn: float, face_strain: Floats, is_smooth: bool, states: Floats
) -> None:
    """Fill ``states`` with the centre's strain, the curvature and the moment that carry the load.

    `states` has shape (3, strains). A section that has softened may also balance when nearly
    straight, so the search is for the largest curvature that does. But while a state without cracks
    exists, the section is in it. If the states change smoothly, each is first looked for by the
    secant method, on the line through the two before it.
    """
    half_m, cracking = fibres[0][0, 0], fibres[0][0, 3]
    ln_curvature = previous = slope_mn = moment = 0.0
    for state in range(len(face_strain)):
        face = face_strain[state]
        at_cracking = math.log((face + cracking) / (2 * half_m))
        previous, ln_curvature = ln_curvature, 2 * ln_curvature - previous
        is_balanced = False
        if is_smooth and state > 1:
            excess, moment = _excess(fibres, load_mn, face, ln_curvature)
            for _ in range(_SECANT_TRIES):
                change = -excess / slope_mn
                is_balanced = slope_mn > 0 and abs(change) < _SECANT_TOLERANCE
                if is_balanced or not abs(change) < 0.5:
                    break
                ln_curvature, excess_before = ln_curvature + change, excess
                excess, moment = _excess(fibres, load_mn, face, ln_curvature)
                slope_mn = (excess - excess_before) / change
        if is_balanced:  # it must be the balance that the whole search would find
            is_cracked = ln_curvature > at_cracking
            probe = (
                _clip(math.floor(ln_curvature), _LEAST, at_cracking) if is_cracked else at_cracking
            )
            is_balanced = is_cracked == (_excess(fibres, load_mn, face, probe)[0] <= 0)
        if not is_balanced:
            halvings = _SMOOTH_HALVINGS if is_smooth else _HALVINGS
            ln_curvature, slope_mn = _search(fibres, load_mn, face, at_cracking, halvings)
            moment = _excess(fibres, load_mn, face, ln_curvature)[1]
        curvature = math.exp(ln_curvature)
        states[0, state], states[1, state] = curvature * half_m - face, curvature
        states[2, state] = moment


@_inner
def _search(
    fibres: Fibres, load_mn: float, face_strain: float, at_cracking: float, halvings: int
) -> tuple[float, float]:
    """The logarithm of the curvature that balances the load, and the slope of the excess there."""
    high = at_cracking
    above = _excess(fibres, load_mn, face_strain, high)[0]
    if above <= 0:
        high, above = _MOST, math.inf
    low = high - 1
    below = _excess(fibres, load_mn, face_strain, low)[0]
    while below > 0 and low > _LEAST:
        high, above, low = low, below, low - 1
        below = _excess(fibres, load_mn, face_strain, low)[0]
    for _ in range(halvings):
        middle = (low + high) / 2
        excess = _excess(fibres, load_mn, face_strain, middle)[0]
        if excess > 0:
            high, above = middle, excess
        else:
            low, below = middle, excess
    share = below / (below - above) if below < 0 else 0.0
    return low + (high - low) * share, (above - below) / (high - low)


@_inner
def _excess(
    fibres: Fibres, load_mn: float, face_strain: float, ln_curvature: float
) -> tuple[float, float]:
    """The tension beyond balance in MN, and the moment. Above zero, it is bent too far."""
    curvature = math.exp(ln_curvature)
    force, moment = _resultants(fibres, curvature * fibres[0][0, 0] - face_strain, curvature)
    return force + load_mn, moment
