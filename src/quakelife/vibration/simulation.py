"""Shaking the papers' own oscillators, and keeping what each paper's criterion asks about."""

from typing import NamedTuple

import numpy as np

from quakelife.compiled import kernel
from quakelife.units import Floats
from quakelife.vibration.idealised import Idealised
from quakelife.vibration.ranges import checked
from quakelife.vibration.shaking import RandomShaking


class Responses(NamedTuple):
    """Arrays of shape (motions, PGAs). Displacements are in units of the ultimate displacement."""

    crossings: Floats
    """How many swings passed the ultimate displacement."""
    fatigue: Floats
    """Minai's Ψ + |η/ηF|^a at the end. It never falls, and at 1 η meets the residual ductility."""
    slip: Floats
    """The plastic displacement, summed over both directions."""


# The scales that run side by side. A fixed width lets the compiler use vector instructions.
_LANES = 36
# Where each row of a block begins. TURN is the displacement at which a lane has just turned back.
_CROSSINGS, _FATIGUE, _SLIP, _SCALE, _X, _MOVED, _STRETCH, _TURN, _END = range(
    0, 9 * _LANES, _LANES
)


@kernel(_nrt=False, no_cfunc_wrapper=True)
def _respond(
    motion: Floats,
    step: float,
    damping: float,
    hardening: float,
    elastic_limit: float,
    exponent: float,
    block: Floats,
) -> None:
    """Central differences on x″ + 2hx′ + φ(x) = −scale·motion, for a block's scales at once."""
    keep, gain = (1 - damping * step) / (1 + damping * step), step * step / (1 + damping * step)
    for now in range(len(motion)):
        ground, turns = motion[now], 0
        for lane in range(_LANES):
            x, moved, stretch = block[_X + lane], block[_MOVED + lane], block[_STRETCH + lane]
            force = hardening * x + (1 - hardening) * stretch + block[_SCALE + lane] * ground
            move = keep * moved - gain * force
            held = stretch + move if stretch + move > -elastic_limit else -elastic_limit
            held = held if held < elastic_limit else elastic_limit
            block[_SLIP + lane] += abs(stretch + move - held)
            block[_CROSSINGS + lane] += 1.0 if (abs(x + move) > 1) & (abs(x) <= 1) else 0.0
            block[_X + lane], block[_MOVED + lane], block[_STRETCH + lane] = x + move, move, held
            block[_TURN + lane] = x if move * moved < 0 else 0.0
            turns += move * moved < 0
        # Ψ + |x|^a is twice all that |x|^a has gained: add it at each peak, less each trough.
        for lane in range(_LANES if turns else 0):
            x = block[_TURN + lane]
            if x != 0:
                power = x * x if exponent == 2 else abs(x) ** exponent
                block[_FATIGUE + lane] += (2 if x * block[_MOVED + lane] < 0 else -2) * power
    for lane in range(_LANES):
        if block[_X + lane] * block[_MOVED + lane] > 0:
            block[_FATIGUE + lane] += 2 * abs(block[_X + lane]) ** exponent


def respond(
    structures: list[Idealised],
    shaking: RandomShaking,
    pga_m_s2: Floats,
    fatigue_exponent: float = 2.0,
) -> Responses:
    """Shake each structure from rest at every PGA. They take the motions in turn."""
    totals = np.zeros((len(Responses._fields), len(structures), len(pga_m_s2)))
    steps = [structure.frequency_rad_s * shaking.time_step_s for structure in structures]
    checked("quantities.frequency_times_step", max(steps, default=0), below=1.5)
    for index, (structure, step) in enumerate(zip(structures, steps, strict=True)):
        scales = pga_m_s2 / (structure.frequency_rad_s**2 * structure.ultimate_displacement_m)
        for first in range(0, len(scales), _LANES):
            block, count = np.zeros(_END), min(_LANES, len(scales) - first)
            block[_SCALE : _SCALE + count] = scales[first : first + count]
            _respond(
                shaking.motions[index % len(shaking.motions)],
                step,
                float(structure.damping_ratio),
                float(structure.hardening_ratio),
                1 / structure.ultimate_ductility,
                float(fatigue_exponent),
                block,
            )
            totals[:, index, first : first + count] = block[:_SCALE].reshape(-1, _LANES)[:, :count]
    return Responses(*totals)
