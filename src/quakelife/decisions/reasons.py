"""Why each asset's cost of repair is what it is: its structure, its site, its state or its value.

Structures are compared by what one standard site would do to each. So two like piers have the same
factor wherever they stand, and all that parts their losses is put down to their sites.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from quakelife.damage.ladder import STATES
from quakelife.frames import CASE
from quakelife.lifetime.cases import CaseGroup
from quakelife.measures import Measure
from quakelife.units import Floats

# The standard sites, by how many shocks above the reference PGA a life brings.
_COUNTS = np.geomspace(1e-4, 100, 13)
_REFERENCE_PGA_GAL, _HAZARD_SLOPE = 400, 2.5
# Their shaking over its PGA. These are round figures for firm soil, which serve only to compare.
_PERIODS_S, _SPECTRUM = [0.03, 0.2, 0.5, 1, 3, 10], [1, 2.2, 1.7, 0.9, 0.25, 0.04]
_PEAKS = {"pga": 1.0, "pgv": 0.09, "jma": 0.45}
_NEGLIGIBLE = 1e-9


def standard_losses(group: CaseGroup, cost_ratios: Sequence[float]) -> pd.DataFrame:
    """For each case, the ``losses`` of a new structure at each standard site, over its value."""
    classes, ladder = group.vulnerability.classes, group.ladder
    over_reference = classes.edges_gal[:-1] / (_REFERENCE_PGA_GAL * _over_pga(classes.measure))
    by_bin = -np.diff(over_reference**-_HAZARD_SLOPE, append=0)
    durations = classes.measure.duration_count
    reached = np.tile(by_bin / durations, durations) @ group.matrices.from_new  # (cases, levels)
    ratios = np.maximum(np.array(cost_ratios) - cost_ratios[0], 0)
    by_capacity = reached @ (ladder.readings[..., :STATES] @ ratios).T
    weights = np.array([weight for weight, _ in ladder.capacities])
    losses = -np.expm1(-_COUNTS[:, None] * by_capacity[:, None]) @ weights
    return group.cases[CASE].assign(
        losses=list(np.broadcast_to(losses, (len(group), len(_COUNTS))))
    )


def _over_pga(measure: Measure) -> float:
    if not measure.periods_s:
        return _PEAKS[measure.kind]
    ln_spectrum = np.interp(np.log(measure.periods_s), np.log(_PERIODS_S), np.log(_SPECTRUM))
    return float(np.exp(ln_spectrum.mean()))


def reasons(
    loss: Floats, loss_if_new: Floats, value: Floats, at_standard_sites: Floats
) -> pd.DataFrame:
    """Four factors whose product is each asset's expected cost over that of a middling asset.

    ``loss`` is over the value, and ``at_standard_sites`` has shape (assets, sites). The structures
    are compared at the site where their median loss is that of the sheet. The reason is the factor
    that does most to put an asset's risk above the median, or else below it.
    """
    ln_standard = np.log(np.maximum(at_standard_sites, _NEGLIGIBLE))
    ln_new = np.log(np.maximum(loss_if_new, _NEGLIGIBLE))
    sites = np.arange(ln_standard.shape[1])
    site = np.interp(np.median(ln_new), np.median(ln_standard, axis=0), sites)
    ln_pier = ln_standard @ np.maximum(1 - np.abs(sites - site), 0)
    ln_pier -= np.median(ln_pier)
    factors = pd.DataFrame(
        {
            "site": np.exp(ln_new - np.median(ln_new) - ln_pier),
            "pier": np.exp(ln_pier),
            "state": np.maximum(loss, _NEGLIGIBLE) / np.exp(ln_new),
        }
    )
    ln_factors = factors.map(np.log).round(6)
    towards = ln_factors.mul(np.where(ln_factors.sum(axis=1) < 0, -1, 1), axis=0)
    return factors.add_suffix("_factor").assign(
        value_factor=value / (np.median(value) or 1), reason=towards.idxmax(axis=1)
    )
