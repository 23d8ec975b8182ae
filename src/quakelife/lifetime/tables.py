"""The tables of a group's chains with no repair."""

from collections.abc import Mapping

import pandas as pd

from quakelife.config.lifetime import ChainSettings
from quakelife.damage.ladder import STATES
from quakelife.lifetime.cases import CaseGroup
from quakelife.lifetime.chain import single_shock_collapse
from quakelife.lifetime.outlook import Outlook, matrix_for_range
from quakelife.units import Floats

_STATES = range(1, STATES + 1)
_FROM_AND_TO = {"initial_state": _STATES, "state": _STATES}


def outlook_tables(
    group: CaseGroup, settings: ChainSettings, outlooks: Mapping[str, Outlook]
) -> dict[str, pd.DataFrame]:
    """``states``, ``summary`` and perhaps ``matrices``. ``outlooks`` is by the columns' suffix."""
    years, by_years = settings.years, {"years": settings.years}
    probabilities = {f"probability{end}": each.probabilities for end, each in outlooks.items()}
    summary = {
        f"{name}{end}": values
        for end, each in outlooks.items()
        for name, values in _headlines(each, years).items()
    }
    summary["single_shock_collapse_probability"] = single_shock_collapse(
        group.matrices, group.shock_rates, years, group.ladder
    )
    tables = {
        "states": group.table(by_years | _FROM_AND_TO, **probabilities),
        "summary": group.table(by_years, **summary),
    }
    tables["summary"]["method"] = group.cases["method"].repeat(len(years)).array
    if settings.matrix_ranges_gal:
        tables["matrices"] = pd.concat(
            group.table(
                {"pga_low_gal": low_gal, "pga_high_gal": high_gal, **_FROM_AND_TO},
                probability=matrix_for_range(*group.chain, low_gal, high_gal),
            )
            for low_gal, high_gal in settings.matrix_ranges_gal
        )
    return tables


def _headlines(result: Outlook, years: list[int]) -> dict[str, Floats]:
    return {
        "expected_damage_index": result.expected_damage_index,
        "equivalent_pga_gal": result.equivalent_pga_gal,
        "equivalent_return_period_years": result.equivalent_return_period_years,
        "return_period_ratio": result.equivalent_return_period_years / years,
        "collapse_probability": result.probabilities[:, :, 0, -1],
    }
