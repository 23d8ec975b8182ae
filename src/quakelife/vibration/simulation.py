"""Shaking the papers' own oscillators, and keeping what each paper's criterion asks about."""

from typing import NamedTuple

import numpy as np

from quakelife.compiled import kernel
from quakelife.units import Floats
from quakelife.vibration.idealised import Idealised
from quakelife.vibration.ranges import checked
from quakelife.vibration.shaking import RandomShaking


class Responses(NamedTuple):
    """By motion and PGA. Displacements are in units of the ultimate displacement."""

    crossings: Floats
    """How many swings passed the ultimate displacement."""
    fatigue: Floats
    """Minai's Ψ + |η/ηF|^a at the end. It never falls, and at 1 η meets the residual ductility."""
    slip: Floats
    """The plastic displacement, summed over both directions."""


@kernel()
def _respond(
    motion: Floats,
    scales: Floats,
    step: float,
    damping: float,
    hardening: float,
    elastic_limit: float,
    exponent: float,
    totals: Floats,
    state: Floats,
) -> None:
    """Central differences on x″ + 2hx′ + φ(x) = −scale·motion, for all the scales at once."""
    keep, gain = (1 - damping * step) / (1 + damping * step), step**2 / (1 + damping * step)
    for now in range(len(motion)):
        for lane in range(len(scales)):
            x, moved, stretch = state[lane, 0], state[lane, 1], state[lane, 2]
            force = hardening * x + (1 - hardening) * stretch + scales[lane] * motion[now]
            move = keep * moved - gain * force
            held = min(max(stretch + move, -elastic_limit), elastic_limit)
            totals[lane, 2] += abs(stretch + move - held)
            state[lane, 0], state[lane, 1], state[lane, 2] = x + move, move, held
            if abs(x + move) > 1 >= abs(x):
                totals[lane, 0] += 1
            # Ψ + |x|^a is twice all that |x|^a has gained: add it at each peak, less each trough.
            if move * moved < 0:
                totals[lane, 1] += (2 if x * moved > 0 else -2) * abs(x) ** exponent
    for lane in range(len(scales)):
        if state[lane, 0] * state[lane, 1] > 0:
            totals[lane, 1] += 2 * abs(state[lane, 0]) ** exponent


def respond(
    structures: list[Idealised],
    shaking: RandomShaking,
    pga_m_s2: Floats,
    fatigue_exponent: float = 2.0,
) -> Responses:
    """Shake each structure from rest at every PGA. They take the motions in turn."""
    totals = np.zeros((len(structures), len(pga_m_s2), 3))
    for index, structure in enumerate(structures):
        step = structure.frequency_rad_s * shaking.time_step_s
        checked("The frequency times damage.time_step_s", step, below=1.5)
        _respond(
            shaking.motions[index % len(shaking.motions)],
            pga_m_s2 / (structure.frequency_rad_s**2 * structure.ultimate_displacement_m),
            step,
            float(structure.damping_ratio),
            float(structure.hardening_ratio),
            1 / structure.ultimate_ductility,
            float(fatigue_exponent),
            totals[index],
            np.zeros_like(totals[index]),
        )
    return Responses(*np.moveaxis(totals, -1, 0))
