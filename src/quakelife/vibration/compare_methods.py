"""Weight each closed form by each city's hazard, and set it beside the damage simulation."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from quakelife.config.damage import DamageGrid
from quakelife.config.lifetime import ServiceLifeSettings
from quakelife.damage.counts import pga_edges_gal
from quakelife.frames import long_table
from quakelife.lifetime.cases import in_case_order
from quakelife.lifetime.chain import single_shock_collapse
from quakelife.lifetime.shaking import Shaking
from quakelife.lifetime.shock_rates import ShockRates
from quakelife.measures import PGA, ShockClasses
from quakelife.steps import Tables
from quakelife.units import Floats

_PAIR = ["structure", "ground"]
_COLLAPSE = "The pier's damage index reaches collapse, with damage carried between earthquakes"


def compare_methods(
    sites: Tables,
    hazard: Tables,
    chain: Tables,
    closed_forms: Tables,
    settings: ServiceLifeSettings,
    grid: DamageGrid,
) -> Tables:
    shaking, classes = Shaking(hazard, settings), ShockClasses(PGA, pga_edges_gal(grid))
    fragility, cases = (
        closed_forms["fragility"],
        sites["cases"].merge(closed_forms["inputs"][_PAIR]),
    )
    tables = [_simulation(chain["summary"])]
    for (structure, ground), alike in cases.groupby(_PAIR, sort=False):
        axes = {"city": list(alike["city"]), "structure": structure}
        shock_rates = shaking.rates(list(alike["city"]), classes)
        curves = fragility[(fragility.structure == structure) & (fragility.ground == ground)]
        tables += [
            _method(axes, shock_rates, rows, settings.years)
            for _, rows in curves.groupby("method", sort=False)
        ]
    return Tables({"comparison": in_case_order(cases, tables), **closed_forms}, closed_forms.notes)


def _simulation(summary: pd.DataFrame) -> pd.DataFrame:
    """The chain's result. It is the simulation of its own criterion, so it fills both columns."""
    collapse = summary["collapse_probability"]
    rows = summary[["city", "structure", "years"]].assign(
        failure_probability=collapse, simulated_probability=collapse, criterion=_COLLAPSE
    )
    rows.insert(2, "method", "simulation")
    return rows


def _method(
    axes: Mapping[str, object], shock_rates: ShockRates, rows: pd.DataFrame, years: list[int]
) -> pd.DataFrame:
    def over_life(column: str) -> Floats:
        by_bin = rows[column].to_numpy()[:, np.newaxis, np.newaxis]
        return single_shock_collapse(by_bin, shock_rates, years)

    return long_table(
        {**axes, "method": rows["method"].iloc[0], "years": years},
        failure_probability=over_life("failure_probability"),
        simulated_probability=over_life("simulated_probability"),
    ).assign(criterion=rows["criterion"].iloc[0])
