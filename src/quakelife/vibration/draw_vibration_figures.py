"""Draw our versions of the three papers' result figures, and work out Shiraki's two tables."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from quakelife.config.damage import DamageGrid
from quakelife.config.lifetime import ServiceLifeSettings
from quakelife.damage.counts import pga_edges_gal
from quakelife.damage.transitions import typical_pga_gal
from quakelife.lifetime.shaking import Shaking
from quakelife.measures import PGA, ShockClasses
from quakelife.names import file_stem
from quakelife.steps import Tables
from quakelife.units import GAL_PER_M_S2, Floats
from quakelife.vibration import figures, shiraki

# The yield and allowed plastic displacements of Shiraki's Tables 2 and 3.
_TABLE_CASE_M = (0.05, 0.15)


def draw_vibration_figures(
    sites: Tables,
    hazard: Tables,
    closed_forms: Tables,
    settings: ServiceLifeSettings,
    grid: DamageGrid,
) -> Tables:
    shaking, years = Shaking(hazard, settings), settings.years[0]
    cities = _three_cities(closed_forms, shaking, sites["sites"], pga_edges_gal(grid), years)
    out = Tables({"shiraki_sensitivity": _sensitivity(cities)})
    for name, figure in _figures(closed_forms, cities, years):
        out.files[f"{name}.svg"] = figures.as_svg(figure).encode()
    return out


def _three_cities(
    closed_forms: Tables, shaking: Shaking, sites: pd.DataFrame, edges_gal: Floats, years: int
) -> dict[str, shiraki.LargestIntensity]:
    """The cities with the most, the median and the least ∫a²dt a year."""
    grounds = closed_forms["inputs"].groupby("ground").first()
    laws = {}
    pga_m_s2 = typical_pga_gal(edges_gal) / GAL_PER_M_S2
    for ground, alike in sites[sites["ground"].isin(grounds.index)].groupby("ground", sort=False):
        shock_rates = shaking.rates(list(alike["city"]), ShockClasses(PGA, edges_gal))
        law = shiraki.Uncertain(*grounds[["intensity_s", "intensity_cov"]].loc[str(ground)])
        for city, rates in zip(alike["city"], shock_rates.rates(), strict=True):
            laws[city] = shiraki.LargestIntensity(pga_m_s2, rates, law, years)
    yearly = {
        city: law.intensity_s.mean * law.annual_rate @ law.pga_m_s2**2 for city, law in laws.items()
    }
    ranked = sorted(laws, key=lambda city: -yearly[city])
    return {ranked[i]: laws[ranked[i]] for i in np.unique([0, len(laws) // 2, len(laws) - 1])}


def _figures(
    closed_forms: Tables, cities: dict[str, shiraki.LargestIntensity], years: int
) -> Iterator[tuple[str, Figure]]:
    yield from figures.paper_figures()
    yield "shiraki_1_energy", figures.energy_reliability(cities, years)
    for pair, rows in closed_forms["fragility"].groupby(["structure", "ground"]):
        name = "_".join(file_stem(str(part)) for part in pair)
        yield f"check_{name}", figures.against_simulation(rows)


def _sensitivity(cities: dict[str, shiraki.LargestIntensity]) -> pd.DataFrame:
    def energy(city: str) -> pd.DataFrame:
        table = shiraki.sensitivity(
            shiraki.EnergyCriterion(), lambda c: c.failure_probability(*_TABLE_CASE_M, cities[city])
        )
        return table.assign(method="shiraki_energy", city=city)

    displacement = shiraki.sensitivity(
        shiraki.DisplacementCriterion(), lambda c: c.failure_probability(*_TABLE_CASE_M)
    )
    table = pd.concat([*map(energy, cities), displacement.assign(method="shiraki_displacement")])
    return table[["method", "city", *displacement.columns]]
