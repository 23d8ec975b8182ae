"""The envelope, spectrum and intensity of a set of motions, as the closed forms need them.

They are measured from the waveforms, so synthetic motions and real records take the same path.
Everything is for a peak acceleration of 1 m/s².
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from scipy import fft, ndimage, optimize

from quakelife.units import Floats
from quakelife.vibration.shiraki import kanai_tajimi
from quakelife.vibration.uncertain import Uncertain

_ENVELOPE_WINDOW_S = 1.0
_SMOOTHING_DAMPING = 0.05
_FREQUENCIES_RAD_S = 2 * np.pi * np.geomspace(0.02, 25, 160)
_FITTED_BAND_RAD_S = 2 * np.pi * np.array([0.3, 8.0])


def _step_at_share(power: Floats, share: float) -> int:
    return int(np.searchsorted(power.cumsum(), share * power.sum()))


@dataclass(frozen=True)
class RandomShaking:
    """Motions with a peak of 1, one to a row."""

    motions: Floats
    time_step_s: float

    @classmethod
    def of_records(cls, records: Sequence[Floats], time_step_s: float) -> Self:
        """Records of any length, shifted so that all reach half their ∫a²dt at one instant."""
        middles = [_step_at_share(record**2, 0.5) for record in records]
        starts = max(middles) - np.array(middles)
        motions = np.zeros((len(records), max(starts + [len(record) for record in records])))
        for row, start, record in zip(motions, starts, records, strict=True):
            row[start : start + len(record)] = record
        return cls(motions, time_step_s)

    @property
    def span_s(self) -> tuple[float, float]:
        """When the shaking begins and ends, without the quiet ends of long records."""
        first, last = (_step_at_share(self._mean_square, share) for share in (1e-4, 1 - 1e-4))
        return first * self.time_step_s, (last + 1) * self.time_step_s

    @cached_property
    def intensity_s(self) -> Uncertain:
        """∫a²dt, as a lognormal law over the motions."""
        values = np.sum(self.motions**2, axis=1) * self.time_step_s
        return Uncertain(float(values.mean()), round(float(values.std() / values.mean()), 6))

    @cached_property
    def _mean_square(self) -> Floats:
        window = round(_ENVELOPE_WINDOW_S / self.time_step_s)
        smoothed = ndimage.uniform_filter1d(np.mean(self.motions**2, axis=0), window)
        return np.asarray(np.maximum(smoothed, 0))

    @cached_property
    def duration_s(self) -> float:
        """The length of the stationary burst with the same ∫m dt and ∫m² dt, m the mean square."""
        return float(self._mean_square.sum() ** 2 / np.sum(self._mean_square**2) * self.time_step_s)

    def envelope(self, time_s: Floats) -> Floats:
        """The root mean square acceleration over that of the stationary burst."""
        burst = self._mean_square.sum() * self.time_step_s / self.duration_s
        steps = np.arange(self._mean_square.size)
        square = np.interp(time_s / self.time_step_s, steps, self._mean_square)
        return np.asarray(np.sqrt(square / burst))

    @cached_property
    def _periodogram(self) -> tuple[Floats, Floats]:
        """Frequencies in rad/s, and the mean spectrum at each."""
        length = fft.next_fast_len(max(self.motions.shape[1], round(100 / self.time_step_s)))
        total = sum(np.abs(fft.rfft(motion, length)) ** 2 for motion in self.motions)
        energy = np.asarray(total) * self.time_step_s**2 / len(self.motions)
        frequency = 2 * np.pi * fft.rfftfreq(length, self.time_step_s)
        return frequency, energy / (2 * np.pi * self.duration_s)

    @cached_property
    def _densities(self) -> Floats:
        """The mean spectrum as a lightly damped oscillator of each frequency feels it."""
        frequency, density = self._periodogram
        ratio = (frequency / _FREQUENCIES_RAD_S[:, None]) ** 2
        gain = 1 / ((1 - ratio) ** 2 + 4 * _SMOOTHING_DAMPING**2 * ratio)
        return np.asarray(gain @ density / gain.sum(axis=1))

    def spectral_density(self, frequency_rad_s: Floats | float) -> Floats:
        """Sa of the stationary burst in m²/s³, two-sided and per rad/s."""
        return np.asarray(np.interp(frequency_rad_s, _FREQUENCIES_RAD_S, self._densities))

    @cached_property
    def ground(self) -> tuple[float, float]:
        """ωg in rad/s and γg of the Kanai–Tajimi spectrum that fits best from 0.3 to 8 Hz."""
        frequency, density = (
            values[slice(*np.searchsorted(self._periodogram[0], _FITTED_BAND_RAD_S))]
            for values in self._periodogram
        )
        amplitude = np.sqrt(density / density.max())

        def misfit(trial: Floats) -> Floats:
            """Weighted so that every octave counts alike."""
            fitted = trial[2] * np.sqrt(kanai_tajimi(frequency, *trial[:2]))
            return np.asarray((fitted - amplitude) / np.sqrt(frequency))

        start = [frequency[density.argmax()], 0.5, 0.5]
        best = optimize.least_squares(misfit, start, bounds=([1, 0.05, 0], [130, 2, 2])).x
        return float(best[0]), float(best[1])
