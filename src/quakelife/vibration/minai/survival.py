"""The reliability function: the probability of surviving to each time (eq. 66–90).

The gamma and exponential laws err on the safe side, because eq. 81 goes on counting the crossings
of members that have already failed. The deterministic law finds the median life.
"""

from collections.abc import Iterable
from typing import Literal, get_args

import numpy as np
from scipy import special

from quakelife.errors import InputError, nearest_hint
from quakelife.units import Floats
from quakelife.vibration.minai.fatigue import Fatigue, mean_damage
from quakelife.vibration.minai.linearisation import History
from quakelife.vibration.minai.variance import damage_variance
from quakelife.vibration.ranges import checked
from quakelife.vibration.uncertain import Uncertain, as_uncertain, mean_of

DamageLaw = Literal["deterministic", "exponential", "gamma"]

_NODES = 49
_RESIDUAL_CELLS = 200


def _pairs(law: float | Uncertain) -> Iterable[tuple[float, float]]:
    return zip(*as_uncertain(law).nodes(_NODES), strict=True)


def _exit_rate(history: History, ultimate: float | Uncertain, share: Floats | float) -> Floats:
    """The rate of rising through a share of ηF, averaged over ηF."""
    exits = (weight * history.response.exit_rate(share * eta) for eta, weight in _pairs(ultimate))
    return np.asarray(sum(exits))


def _survival(history: History, level: float | Uncertain, share: float, rate: Floats) -> Floats:
    """Eq. 69. R(0) is the probability that the response starts within a share of the level."""
    levels, weights = as_uncertain(level).nodes(_NODES)
    start = special.erf(share * levels / (2**0.5 * history.response.deviation[..., :1])) @ weights
    return np.asarray(np.minimum(start, 1)[..., None] * np.exp(-history.integral(rate)))


def _deterministic_exit_rate(history: History, fatigue: Fatigue, mean: Floats) -> Floats:
    """The integral of eq. 80 with the damage at its mean."""
    rate = np.zeros_like(mean)
    for limit, weight in _pairs(fatigue.damage_limit):
        share = np.maximum(limit - mean, 0) ** (1 / fatigue.exponent)
        rate += weight * _exit_rate(history, fatigue.ultimate_ductility, share)
    return rate


def _gamma_exit_rate(history: History, fatigue: Fatigue, mean: Floats, variance: Floats) -> Floats:
    """The integral of eq. 80, over the mass at zero and then over cells of ηR/ηF."""
    limits, weights = as_uncertain(fatigue.damage_limit).nodes(_NODES)
    scale = np.maximum(variance / np.maximum(mean, 1e-100), 1e-100)[..., None]
    shape = np.maximum(mean[..., None] / scale, 1e-100)
    edges = np.linspace(0, limits[-1] ** (1 / fatigue.exponent), _RESIDUAL_CELLS + 1)
    soundness = [*edges[:-1] ** fatigue.exponent, np.inf]
    rate, reached = np.zeros_like(mean), np.zeros_like(mean)
    for left, share in zip(soundness, np.maximum(edges - edges[1] / 2, 0), strict=True):
        below = special.gammaincc(shape, np.maximum(limits - left, 0) / scale) @ weights
        exits = _exit_rate(history, fatigue.ultimate_ductility, share)
        rate, reached = rate + np.maximum(below - reached, 0) * exits, below
    return rate


def reliability(history: History, fatigue: Fatigue, law: DamageLaw = "deterministic") -> Floats:
    """R at each time: the probability that |η| has stayed below the residual ductility (eq. 81).

    ``law`` is that of the damage. The deterministic law with fixed ηF and C gives eq. 84.
    """
    if law not in get_args(DamageLaw):
        raise InputError(
            f"There is no damage law '{law}'. {nearest_hint(law, get_args(DamageLaw))}"
        )
    mean = mean_damage(history, fatigue)
    if law == "deterministic":
        rate = _deterministic_exit_rate(history, fatigue, mean)
    else:
        variance = damage_variance(history, fatigue) if law == "gamma" else mean**2
        rate = _gamma_exit_rate(history, fatigue, mean, variance)
    intact = mean_of(fatigue.damage_limit) ** (1 / fatigue.exponent)
    # The level falls as fast as the response rises to meet it, which doubles the rate (eq. 76, 77).
    return _survival(history, fatigue.ultimate_ductility, intact, 2 * rate)


def reliability_without_fatigue(history: History, ultimate_ductility: float | Uncertain) -> Floats:
    """R at each time: the probability that |η| has stayed below ηF (eq. 88, 89)."""
    checked("quantities.ultimate_ductility", mean_of(ultimate_ductility), above=0)
    return _survival(history, ultimate_ductility, 1.0, _exit_rate(history, ultimate_ductility, 1.0))
