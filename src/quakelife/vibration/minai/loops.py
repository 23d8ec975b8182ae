"""The linear spring and dashpot that best fit one cycle of a stable hysteresis loop.

Forces are in units of the yield force. Each loop gives, for a ductility amplitude, the stiffness
k₀/K and the loss stiffness ω̄c₀/K.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from quakelife.units import Floats
from quakelife.vibration.ranges import checked

_PHASES = (np.arange(256) + 0.5) * np.pi / 256


def _fit_cycle(
    rising: Callable[[Floats, Floats], Floats],
    falling: Callable[[Floats, Floats], Floats],
    amplitude: ArrayLike,
) -> tuple[Floats, Floats]:
    """Eq. 92 and 93 with ξ = cos θ, which removes the singular weight."""
    peak = checked("quantities.amplitude", amplitude, above=0)[..., None]
    ductility = peak * np.cos(_PHASES)
    up = checked("quantities.loop_force", rising(ductility, peak)) / peak
    down = checked("quantities.loop_force", falling(ductility, peak)) / peak
    stiffness = np.mean((up + down) * np.cos(_PHASES), axis=-1)
    loss = np.mean((up - down) * np.sin(_PHASES), axis=-1)
    checked("quantities.loop_equivalent_stiffness", stiffness, above=0)
    checked("quantities.loop_area", loss / stiffness, at_least=-1e-9)
    return stiffness, np.maximum(loss, 0)


@dataclass(frozen=True)
class ClosedLoop:
    """Any stable loop, as two branches ``force(ductility, amplitude)`` of initial stiffness 1."""

    rising: Callable[[Floats, Floats], Floats]
    falling: Callable[[Floats, Floats], Floats]

    def coefficients(self, amplitude: ArrayLike) -> tuple[Floats, Floats]:
        """Stiffness and loss stiffness (eq. 92–97)."""
        return _fit_cycle(self.rising, self.falling, amplitude)


@dataclass(frozen=True)
class Masing:
    """Branches that are the skeleton enlarged twofold (eq. 98).

    ``skeleton`` maps ductilities of zero or more to forces, and starts with a slope of 1.
    """

    skeleton: Callable[[Floats], Floats]

    def coefficients(self, amplitude: ArrayLike) -> tuple[Floats, Floats]:
        """Stiffness and loss stiffness (eq. 99–104)."""
        return _fit_cycle(self._rising, lambda eta, peak: -self._rising(-eta, peak), amplitude)

    def _rising(self, ductility: Floats, peak: Floats) -> Floats:
        return 2 * self.skeleton((ductility + peak) / 2) - self.skeleton(peak)


@dataclass(frozen=True)
class Bilinear:
    """Yield at a ductility of 1, then ``hardening`` (r) times the initial stiffness (eq. 105)."""

    hardening: float

    def __post_init__(self) -> None:
        checked("quantities.hardening_ratio", self.hardening, at_least=0, at_most=1)

    def coefficients(self, amplitude: ArrayLike) -> tuple[Floats, Floats]:
        """Stiffness and loss stiffness (eq. 107, 108)."""
        peak = np.maximum(checked("quantities.amplitude", amplitude, at_least=0), 1)
        softening = (1 - self.hardening) / np.pi
        elastic_part = np.arccos(1 - 2 / peak) + 2 * (2 - peak) * np.sqrt(peak - 1) / peak**2
        return self.hardening + softening * elastic_part, 4 * softening * (peak - 1) / peak**2


Loop = Bilinear | Masing | ClosedLoop
