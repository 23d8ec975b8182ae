"""What becomes of a structure that is never repaired (Suzuki Tables 7 and 8)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from quakelife.damage.ladder import STATES, Ladder
from quakelife.damage.matrices import Matrices, as_matrices
from quakelife.damage.transitions import typical_pga_gal
from quakelife.lifetime.chain import Process, distinct_rows, evolve
from quakelife.lifetime.shock_rates import ShockRates
from quakelife.units import Floats

__all__ = ["Outlook", "outlook"]

# Less damage than this would be matched to the weakest bin, whose return period means nothing.
_NEGLIGIBLE_INDEX = 1e-4
_MOMENTS = 10


@dataclass(frozen=True)
class Outlook:
    """Arrays of shape (sites, horizons). All but the probabilities are for a new structure."""

    probabilities: Floats
    """Of shape (sites, horizons, initial states, final states)."""
    expected_damage_index: Floats
    equivalent_pga_gal: Floats
    """That of the one motion with the same expected damage. NaN if no simulated motion has it.

    Where shocks have a measure of their own, it is the PGA with that motion's return period.
    """
    equivalent_return_period_years: Floats


def outlook(
    matrices: Floats | Matrices, ladder: Ladder, exposure: ShockRates, years: Sequence[int]
) -> Outlook:
    """Run the chain from each of the five states.

    With no repair, every capacity climbs the ladder alike. They differ only in where they start and
    in how they read it, so their mixture takes one exponential.
    """
    capacities = ladder.capacities
    starts, start_of = distinct_rows(np.vstack([as_read.starts for _, as_read in capacities]))
    weights = np.array([weight for weight, _ in capacities])
    readings: Floats = (weights[:, None, None] * ladder.readings).reshape(-1, STATES + 1)
    start_by_state = start_of.reshape(len(capacities), STATES).T

    def read(levels: Floats) -> Floats:
        """For each initial state: the chances of the five states, and the damage index."""
        by_state = levels.take(start_by_state, axis=2)
        return by_state.reshape(*levels.shape[:2], STATES, -1) @ readings

    reached = evolve(Process(matrices), exposure, starts, years, read)
    expected = reached[:, :, 0, -1]
    by_class = as_matrices(matrices).from_new @ ladder.values
    equivalent_gal = _one_motion_gal(expected, by_class, exposure)
    rate = exposure.curves.rate_at(np.nan_to_num(equivalent_gal, nan=1.0))
    is_known = np.isfinite(equivalent_gal) & (rate > 0)
    period_years = np.divide(1, rate, out=np.full_like(rate, np.nan), where=is_known)
    pga_gal = exposure.pga_of(equivalent_gal)
    return Outlook(np.minimum(reached[..., :-1], 1), expected, pga_gal, period_years)


def _one_motion_gal(expected: Floats, by_class: Floats, shock_rates: ShockRates) -> Floats:
    """The level at which one of a site's own shocks does each expected damage."""
    shares, levels_gal = shock_rates.duration_shares(), typical_pga_gal(shock_rates.edges_gal)
    by_bin = (shares * by_class.reshape(-1, *shares.shape[1:])).sum(axis=1)
    matching_gal = np.empty_like(expected)
    for site, damage in enumerate(np.maximum.accumulate(by_bin, axis=1)):
        # Of bins that do no damage, the strongest is where damage begins.
        first = max(np.count_nonzero(damage <= damage[0] * (1 + 1e-12)) - 1, 0)
        matching_gal[site] = np.interp(
            expected[site], damage[first:], levels_gal[first:], left=np.nan, right=np.nan
        )
    return np.where(expected < _NEGLIGIBLE_INDEX, np.nan, matching_gal)


def damage_by_class(
    matrices: Floats, ladder: Ladder, shock_rates: ShockRates, years: int
) -> Floats:
    """What one shock adds to a structure's index, on average over its life: (sites, classes)."""
    times = sorted({round(years * part / _MOMENTS) for part in range(_MOMENTS + 1)})
    levels = evolve(Process(matrices), shock_rates, np.eye(1, len(ladder)), times)[:, :, 0]
    gains = matrices @ ladder.values - ladder.values
    return np.asarray(np.trapezoid(levels, times, axis=1) @ gains.T / years)


def matrix_for_range(
    matrices: Floats | Matrices,
    ladder: Ladder,
    shock_rates: ShockRates,
    lower_gal: float,
    upper_gal: float,
) -> Floats:
    """M(X; Y): each site's five-state matrix for one shock within a range. NaN if it has none."""
    rates = shock_rates.rates(0, lower_gal, upper_gal)
    with np.errstate(invalid="ignore"):
        weights = rates / rates.sum(axis=1, keepdims=True)
    changes = as_matrices(matrices).less_identity(weights, np.arange(len(shock_rates)))
    return np.maximum(ladder.by_state(changes + np.eye(len(ladder))), 0)
