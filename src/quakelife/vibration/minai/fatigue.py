"""The low-cycle fatigue law, and the mean damage that a Gaussian response does under it."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from quakelife.units import Floats
from quakelife.vibration.minai.linearisation import History
from quakelife.vibration.minai.response import LARGEST_EXPONENT, Response, WideBandResponse
from quakelife.vibration.ranges import checked
from quakelife.vibration.uncertain import Uncertain, mean_of


@dataclass(frozen=True)
class Fatigue:
    """A cycle of amplitude η does the damage 4(η/ηF)^a, and damage C breaks the member (eq. 3–6).

    As in the paper, damage is reckoned with the mean ηF, and is independent of ηF and C.
    """

    ultimate_ductility: float | Uncertain
    exponent: float = 2.0
    damage_limit: float | Uncertain = 1.0

    def __post_init__(self) -> None:
        checked(
            "quantities.ultimate_ductility",
            mean_of(self.ultimate_ductility),
            at_least=1,
            at_most=1e4,
        )
        checked(
            "quantities.fatigue_exponent", self.exponent, at_least=0.1, at_most=LARGEST_EXPONENT
        )
        checked("quantities.damage_limit", mean_of(self.damage_limit), above=0)

    @property
    def capacity(self) -> float:
        """ηF^a, by which powers of the ductility are divided."""
        return float(mean_of(self.ultimate_ductility) ** self.exponent)

    def damage_along(self, ductility: ArrayLike) -> Floats:
        """Ψ along a record of ductility, with time on the last axis (eq. 8)."""
        path = checked("quantities.ductility", ductility)
        power = np.copysign(np.abs(path) ** self.exponent, path)
        travel = np.abs(np.diff(power, prepend=power[..., :1]))
        return np.asarray(travel.cumsum(axis=-1) / self.capacity)


def damage_rate(response: Response | WideBandResponse, fatigue: Fatigue) -> Floats:
    """The mean damage per unit time, 4NJ/ηF^a (eq. 59). For a `Response` it equals eq. 42."""
    return 4 * response.peak_rate * (response.peak_moment(fatigue.exponent) / fatigue.capacity)


def stationary_damage_rate(
    variance: ArrayLike, velocity_variance: ArrayLike, fatigue: Fatigue
) -> Floats:
    """The mean damage per unit time of a stationary response (eq. 61)."""
    exponent = fatigue.exponent
    amplitude = np.sqrt(2 * checked("quantities.variance", variance, above=0))
    speed = np.sqrt(2 * checked("quantities.velocity_variance", velocity_variance, above=0))
    factor = exponent * special.gamma(exponent / 2) / (np.pi * fatigue.capacity)
    return np.asarray(factor * amplitude ** (exponent - 1) * speed)


def mean_damage(history: History, fatigue: Fatigue) -> Floats:
    """EΨ at each time of a history (eq. 12)."""
    return history.integral(damage_rate(history.response, fatigue))
