"""What is measured of a waveform: its elastic spectrum, and how long it lasts."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from quakelife.compiled import kernel
from quakelife.measures import Measure
from quakelife.units import Floats

__all__ = ["response_spectra", "significant_duration_s"]

_DAMPING = 0.05
_LANES = 32
_TRACE = np.float32(1e-20)

Waveforms = NDArray[np.floating]


def response_spectra(motions: Waveforms, time_step_s: float, periods_s: Floats) -> Floats:
    """Pseudo-accelerations at 5% damping, by motion and period, in the motions' unit.

    Each oscillator is one complex mode, z′ = λz + a, which is exact for straight steps of a.
    """
    frequency = 2 * np.pi / periods_s
    pole = frequency * complex(-_DAMPING, np.sqrt(1 - _DAMPING**2))
    turn = np.exp(pole * time_step_s)
    late = (turn - 1 - pole * time_step_s) / (pole**2 * time_step_s)
    early = (turn - 1) / pole - late
    terms = np.array([part for each in (turn, early, late) for part in (each.real, each.imag)])
    peaks = np.empty((len(motions), len(periods_s)))
    _peaks(np.ascontiguousarray(motions, np.float32), terms.astype(np.float32), peaks)
    return np.asarray(peaks * frequency**2 / pole.imag)


@kernel(fastmath={"contract", "nnan", "nsz"})
def _peaks(motions: NDArray[np.float32], terms: NDArray[np.float32], peaks: Floats) -> None:
    """The motions run side by side, a few at a time, for the sake of vector instructions."""
    lanes = np.zeros((motions.shape[1], _LANES), np.float32)
    for first in range(0, len(motions), _LANES):
        count = min(_LANES, len(motions) - first)
        for step in range(motions.shape[1]):
            for lane in range(count):
                lanes[step, lane] = motions[first + lane, step]
        for period in range(terms.shape[1]):
            cos, sin, early_x, early_y, late_x, late_y = terms[:, period]
            mode = np.zeros(3 * _LANES, np.float32)
            for step in range(1, len(lanes)):
                for lane in range(_LANES):
                    x, y = mode[lane], mode[_LANES + lane]
                    # The trace keeps a mode at rest from fading into slow subnormal numbers.
                    before, after = lanes[step - 1, lane] + _TRACE, lanes[step, lane]
                    mode[lane] = cos * x - sin * y + early_x * before + late_x * after
                    y = sin * x + cos * y + early_y * before + late_y * after
                    mode[_LANES + lane] = y
                    # A plain maximum compiles to a masked store, which takes twice as long.
                    peak = mode[2 * _LANES + lane]
                    mode[2 * _LANES + lane] = peak + max(abs(y) - peak, np.float32(0))
            for lane in range(count):
                peaks[first + lane, period] = mode[2 * _LANES + lane]


def levels_of(motions: Sequence[Waveforms], time_step_s: float, measure: Measure) -> Floats:
    """Each motion's spectral acceleration, averaged over the measure's periods."""
    order, levels = np.argsort(list(map(len, motions))), np.empty(len(motions))
    for first in range(0, len(order), _LANES):
        alike = order[first : first + _LANES]
        padded = np.zeros((len(alike), len(motions[alike[-1]])), np.float32)
        for row, index in zip(padded, alike, strict=True):
            row[: len(motions[index])] = motions[index]
        spectra = response_spectra(padded, time_step_s, np.array(measure.periods_s))
        levels[alike] = np.exp(np.log(spectra).mean(axis=1))
    return levels


def significant_duration_s(motion: Waveforms, time_step_s: float) -> float:
    """The time from 5% to 75% of ∫a²dt."""
    energy = np.cumsum(np.square(motion, dtype=float))
    start, end = np.searchsorted(energy, np.array([0.05, 0.75]) * energy[-1])
    return float((end - start) * time_step_s)
