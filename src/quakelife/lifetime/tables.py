"""The tables of some chains. ``axes`` are the first columns, with one value for each site."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from quakelife.config.lifetime import ChainSettings
from quakelife.damage.ladder import STATES, Ladder
from quakelife.damage.matrices import Matrices
from quakelife.frames import long_table
from quakelife.lifetime.chain import single_shock_collapse
from quakelife.lifetime.outlook import Outlook, matrix_for_range
from quakelife.lifetime.shock_rates import ShockRates
from quakelife.units import Floats

_STATES = range(1, STATES + 1)
_FROM_AND_TO = {"initial_state": _STATES, "state": _STATES}


def outlook_tables(
    axes: Mapping[str, Any],
    matrices: Floats | Matrices,
    ladder: Ladder,
    shock_rates: ShockRates,
    settings: ChainSettings,
    ends: Mapping[str, Outlook],
) -> dict[str, pd.DataFrame]:
    """``states``, ``summary`` and perhaps ``matrices``. ``ends`` is by suffix of the columns."""
    years = settings.years
    by_years = {**axes, "years": years}
    probabilities = {f"probability{end}": each.probabilities for end, each in ends.items()}
    summary = {
        f"{name}{end}": values
        for end, each in ends.items()
        for name, values in _headlines(each, years).items()
    }
    single_shock = single_shock_collapse(matrices, shock_rates, years, ladder)
    tables = {
        "states": long_table(by_years | _FROM_AND_TO, **probabilities),
        "summary": long_table(by_years, **summary, single_shock_collapse_probability=single_shock),
    }
    if settings.matrix_ranges_gal:
        tables["matrices"] = pd.concat(
            long_table(
                {**axes, "pga_low_gal": low_gal, "pga_high_gal": high_gal, **_FROM_AND_TO},
                probability=matrix_for_range(matrices, ladder, shock_rates, low_gal, high_gal),
            )
            for low_gal, high_gal in settings.matrix_ranges_gal
        )
    return tables


def _headlines(result: Outlook, years: list[int]) -> dict[str, np.ndarray]:
    return {
        "expected_damage_index": result.expected_damage_index,
        "equivalent_pga_gal": result.equivalent_pga_gal,
        "equivalent_return_period_years": result.equivalent_return_period_years,
        "return_period_ratio": result.equivalent_return_period_years / years,
        "collapse_probability": result.probabilities[:, :, 0, -1],
    }
