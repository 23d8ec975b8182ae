"""Fitting the constants of the capacity to tests, and judging them on tests that they never saw.

Strength, displacement, energy and the Park–Ang factor are fitted to the pier-like tests. The shear
strength is fitted to shear failures and the powers to failures past the onset, both under an axial
load ratio of at most 0.2, and the onset to the modes of all tests. Survivors count as lower bounds.
Energy capacities that grow with a column's size score a little better, and are not trusted for a
real pier.
"""

import math
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
from scipy.special import log_ndtr, ndtr

from quakelife.damage.indices import INDICES
from quakelife.errors import InputError
from quakelife.structure.capacity import Calibration
from quakelife.units import Flags, Floats
from quakelife.validation.columns import ColumnTest

_LEAST_TESTS = 5
_ROUNDS = 100
# No pier carries more, so heavier tests have no say in the scatter.
_MOST_AXIAL_RATIO = 0.4
# A test within about this much of the onset of shear, in ln, counts partly for each side.
_BLUR = 0.1


class TooFewTestsError(InputError):
    """A constant has too few tests to rest on."""


def calibrate(tests: Sequence[ColumnTest], doubted: Collection[str] = ()) -> Calibration:
    """The nine constants, each from the tests that show it, with those before it held.

    Those of flexure come from the pier-like tests, and those of shear from tests under a light
    axial load. Only the onset of shear comes from all. Doubted programmes have no say.
    """
    tests = [test for test in tests if test.programme not in doubted]
    piers = [test for test in tests if test.is_pier_like]
    light = [test for test in tests if not test.pier.pushover.is_heavily_loaded]
    sheared = [test for test in light if test.failure_mode == "shear"]
    fit = Calibration(
        strength=_mean([t.peak_force_kn / t.pier.pushover.peak_force_kn for t in piers]),
        shear_strength=_mean(
            [t.peak_force_kn / t.pier.pushover.shear_strength_kn for t in sheared]
        ),
        displacement=_mean(
            [t.reach_m / min(t.pier.pushover.limits_m.values()) for t in piers if t.failed]
        ),
    )
    fit = replace(fit, shear_onset=_onset(tests, fit))

    limited = [test for test in light if fit.shear_excess(test.pier.pushover) > 1 and test.failed]
    falls = -np.log([fit.shear_excess(test.pier.pushover) for test in limited])
    shortfalls = [test.reach_m / test.oscillator(fit).ultimate_displacement_m for test in limited]
    fit = replace(fit, shear_displacement_power=_slope(falls, np.log(shortfalls)))

    ends = pd.DataFrame([test.final_indices(fit) for test in piers]).map(math.log)
    failed = np.array([test.failed for test in piers])
    slenderness = np.array([test.pier.pushover.bar_slenderness for test in piers])
    (energy, decay), _ = censored_fit(ends["energy"].to_numpy(), failed, -slenderness)
    (park_ang,), _ = censored_fit(ends["park_ang"].to_numpy(), failed)
    fit = replace(
        fit, energy=math.exp(energy), slenderness_decay=decay, park_ang=math.exp(park_ang)
    )
    energies = np.log([test.final_indices(fit)["energy"] for test in limited])
    return replace(fit, shear_energy_power=_slope(falls, energies))


def fits_without_each_programme(
    tests: Sequence[ColumnTest], doubted: Collection[str] = ()
) -> dict[str, Calibration]:
    """For each programme, a fit that has seen neither it nor any doubted one."""
    return {
        programme: calibrate(tests, [*doubted, programme])
        for programme in dict.fromkeys(test.programme for test in tests)
    }


def dispersions(compared: pd.DataFrame) -> dict[str, dict[str, float]]:
    """The scatter of ln(index) at failure, for each index and each family of piers.

    A test belongs to the family that the model gave it, so mistaken modes are in the scatter.
    """
    compared = compared[compared["axial_load_ratio"] <= _MOST_AXIAL_RATIO]
    return {
        name: {
            str(family): censored_fit(
                np.log(rows[f"{name}_index"].to_numpy()), rows["failed"].to_numpy()
            )[1]
            for family, rows in compared.groupby("family")
        }
        for name in INDICES
    }


def censored_fit(values: Floats, is_reached: Flags, *terms: Floats) -> tuple[list[float], float]:
    """The likeliest intercept and slopes, and the deviation about them.

    Values that were not reached are lower bounds. To leave out the tests that never failed would
    be to leave out the toughest columns.
    """
    _require(int(np.count_nonzero(is_reached)))
    design = np.column_stack([np.ones(len(values)), *terms])
    solver, filled, spread = np.linalg.pinv(design), values, np.zeros(len(values))
    for _ in range(_ROUNDS):  # expectation and maximisation
        mean = design @ (solver @ filled)
        deviation = max(math.sqrt(np.mean((filled - mean) ** 2 + spread)), 1e-6)
        score = (values - mean) / deviation
        hazard = np.exp(-(score**2) / 2 - log_ndtr(-score)) / math.sqrt(2 * math.pi)
        filled = np.where(is_reached, values, mean + deviation * hazard)
        spread = np.where(is_reached, 0, deviation**2 * (1 + score * hazard - hazard**2))
    return (solver @ filled).tolist(), deviation


def _onset(tests: Sequence[ColumnTest], fit: Calibration) -> float:
    """The ratio that best parts the tests that failed in flexure from the others."""
    ratios = np.log([fit.shear_ratio(test.pier.pushover) for test in tests])
    sides = np.where([test.failure_mode == "flexure" for test in tests], -1, 1)
    tried = np.log(np.linspace(0.3, 1, 141))
    right = ndtr(sides * (ratios - tried[:, None]) / _BLUR).sum(axis=1)
    return float(np.exp(tried[right.argmax()]))


def _mean(ratios: Sequence[float]) -> float:
    _require(len(ratios))
    return float(np.exp(np.log(ratios).mean()))


def _slope(x: Floats, y: Floats) -> float:
    """Of the least-squares line through the origin."""
    _require(len(x))
    return float(x @ y / (x @ x))


def _require(count: int) -> None:
    if count < _LEAST_TESTS:
        raise TooFewTestsError(
            f"A fit needs {_LEAST_TESTS} pier-like tests that failed, and as many shear failures"
        )
