"""Set the results beside those that Suzuki et al. print, and judge each by one rule."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd

from quakelife.config.lifetime import ServiceLifeSettings
from quakelife.damage.counts import PGA_BIN
from quakelife.damage.vulnerabilities import Vulnerabilities
from quakelife.errors import InputError
from quakelife.frames import long_table
from quakelife.lifetime.cases import case_groups
from quakelife.lifetime.curves import HazardCurves
from quakelife.lifetime.outlook import outlook
from quakelife.lifetime.shaking import Shaking
from quakelife.steps import Tables, by_name
from quakelife.validation.published import TABLE_8, Published, read_published

# Two values agree within this factor, and two probabilities within this difference.
FACTOR, DIFFERENCE = 1.2, 0.05

_PIER = "wall_pier"
_BY_RISK = ["Tokyo", "Sendai", "Kyoto"]
_YEARS = list(range(0, 201, 5))
_STATES = range(1, 6)
_MOVE = ["initial_state", "state"]
_KEYS = ["cluster", "city", "years", "pga_gal", *PGA_BIN, *_MOVE]
_ON_THEIRS = "ours_on_published_hazard"


@dataclass(frozen=True)
class _Ours:
    """Our tables for one structure, with the paper's cities under their English names."""

    steps: dict[str, Tables]
    paper: Published
    structure: str

    def english(self, city: str) -> str:
        return self.paper.spellings.get(city.lower(), "")

    def read(self, table: str) -> pd.DataFrame:
        step, name = table.split("/")
        frame = self.steps[step][name]
        if "structure" in frame:
            frame = frame[frame["structure"] == self.structure]
        if "city" in frame:
            first = {self.english(city): city for city in reversed(frame["city"].unique())}
            names = {city: english for english, city in first.items() if english}
            frame = frame[frame["city"].isin(names)].replace({"city": names})
        return frame


def compare_with_paper(
    steps: list[Tables],
    vulnerabilities: Vulnerabilities,
    published: Path,
    settings: ServiceLifeSettings,
) -> Tables:
    out, named = Tables(), by_name(steps)
    structures = list(named["sites"]["cases"]["structure"])
    simulated = set(named["damage"].get("transitions", {"structure": []})["structure"])
    if not (structures := [name for name in structures if name in simulated]):
        raise InputError(
            "report.paper_comparison needs a structure file with a pier or a skeleton. Add one, "
            "or set it to false."
        )
    paper = read_published(published)
    ours = _Ours(named, paper, _PIER if _PIER in structures else structures[0])
    states, summary = _on_published_hazard(ours, vulnerabilities, settings)
    parts = [*_hazard_values(ours), *_pier_values(ours), *_lifetime_values(ours, states, summary)]
    values = _judged(pd.concat(parts, ignore_index=True))
    claims = pd.DataFrame(_claims(ours, values), columns=["item", "claim", "value", "agrees"])
    check = _check(ours)
    out["values"] = values
    out["claims"] = claims
    out["check"] = check
    out["verdicts"] = _verdicts(values, claims, check).assign(structure=ours.structure)
    out["curves"] = _curves(ours)
    theirs = states.query("initial_state == 1").merge(summary).assign(hazard="published")
    history = pd.concat([ours.read("lifetime/history").assign(hazard="ours"), theirs], join="inner")
    out["history"] = history[history["city"].isin(_BY_RISK)]
    return out


def _on_published_hazard(
    ours: _Ours, vulnerabilities: Vulnerabilities, settings: ServiceLifeSettings
) -> tuple[pd.DataFrame, ...]:
    """Our structure under Table 2's curves, which takes the hazard's share out of each gap."""
    cases = ours.steps["sites"]["cases"]
    cases = cases[cases["structure"] == ours.structure]
    own = list(case_groups(cases, Shaking(ours.steps["hazard"], settings), vulnerabilities))
    group = next((g for g in own if "Sendai" in map(ours.english, g.cities)), own[0])
    shock_rates = group.shock_rates[np.zeros(len(_BY_RISK), np.int64)]
    edges_gal = np.tile(shock_rates.edges_gal, (len(_BY_RISK), 1))
    rates = ours.paper.curves(_BY_RISK).rate_at(shock_rates.pga_of(edges_gal))
    shock_rates = replace(shock_rates, curves=HazardCurves(edges_gal, rates))
    found = outlook(group.matrices, group.ladder, shock_rates, _YEARS)
    axes = {"city": _BY_RISK, "years": _YEARS}
    states = long_table(axes | dict.fromkeys(_MOVE, _STATES), probability=found.probabilities)
    summary = long_table(axes, **{name: getattr(found, name) for name in TABLE_8[:2]})
    return states, summary.assign(return_period_ratio=summary[TABLE_8[1]] / summary["years"])


def _beside(
    item: str, published: pd.DataFrame, ours: pd.DataFrame, on_theirs: pd.DataFrame | None = None
) -> pd.DataFrame:
    """A row for each published value that the study has too."""
    keys = [key for key in _KEYS if key in published]
    quantities = [column for column in published if column not in keys]
    table = published.melt(keys, quantities, "quantity", "published")
    table = table.merge(ours.melt(keys, quantities, "quantity", "ours"))
    if on_theirs is not None:
        table = table.merge(on_theirs.melt(keys, quantities, "quantity", _ON_THEIRS), how="left")
    return table.assign(item=item)


def _hazard_values(ours: _Ours) -> Iterator[pd.DataFrame]:
    def with_rate(laws: pd.DataFrame, at: float) -> pd.DataFrame:
        return laws.assign(annual_rate=10 ** (laws["a"] - laws["b"] * at))

    if "clusters" in ours.steps["sources"]:
        clusters = ours.read("sources/clusters").query("kind != 'slab'")
        yield _beside("table_1", with_rate(ours.paper.clusters, 6), with_rate(clusters, 6))
    yield _beside("table_2", with_rate(ours.paper.fits, 2), with_rate(ours.read("hazard/fits"), 2))
    curves = _curves(ours).query("100 <= pga_gal <= 1000")
    published = curves[["city", "pga_gal"]].assign(annual_rate=curves["published_annual_rate"])
    yield _beside("figure_3", published, curves)


def _curves(ours: _Ours) -> pd.DataFrame:
    both = ours.read("hazard/curves").merge(ours.paper.fits[ours.paper.fits["city"].isin(_BY_RISK)])
    both["published_annual_rate"] = 10 ** (both["a"] - both["b"] * np.log10(both["pga_gal"]))
    return both[["city", "pga_gal", "annual_rate", "published_annual_rate"]]


def _second_shocks(ours: _Ours) -> pd.DataFrame:
    shocks = ours.read("structure/two_shocks").query("shock == 2")
    shocks = shocks[shocks["pga_gal"] == ours.paper.second_shock["pga_gal"]]
    return shocks.assign(pga_gal=shocks["first_pga_gal"])


def _pier_values(ours: _Ours) -> Iterator[pd.DataFrame]:
    shocks, ductility = _second_shocks(ours), ours.paper.second_shock["ductility"]
    yield _beside("figure_6", shocks[["pga_gal"]].assign(ductility=float(ductility)), shocks)
    published, single = ours.paper.one_motion(), ours.read("damage/single_motion")
    single = single[single["ground"] == single["ground"].iloc[0]]
    index = np.interp(published["pga_gal"], single["pga_gal"], single[TABLE_8[0]], np.nan, np.nan)
    yield _beside("one_motion", published, published.assign(expected_damage_index=index))
    if "matrices" in ours.steps["lifetime"]:
        yield _beside("table_6", ours.paper.matrices, ours.read("lifetime/matrices"))


def _lifetime_values(
    ours: _Ours, states: pd.DataFrame, summary: pd.DataFrame
) -> Iterator[pd.DataFrame]:
    yield (table_7 := _beside("table_7", ours.paper.states, ours.read("lifetime/states"), states))
    yield (
        table_8 := _beside("table_8", ours.paper.summary, ours.read("lifetime/summary"), summary)
    )
    yield table_7.query("initial_state == 1 and state == 2").assign(item="figure_7")
    yield table_7.query("initial_state == 1 and state == 5").assign(item="figure_8")
    yield table_8[table_8["quantity"] == TABLE_8[0]].assign(item="figure_9")
    for item in ("figure_10", "headline"):
        yield table_8[table_8["quantity"] == TABLE_8[2]].assign(item=item)


def _judged(values: pd.DataFrame) -> pd.DataFrame:
    """Logarithms are not judged. Nor are two probabilities too small to disagree."""
    values = values.reindex(columns=["item", *_KEYS, "quantity", "published", "ours", _ON_THEIRS])
    published, is_chance = values["published"], values["quantity"] == "probability"
    is_headline = values["item"] == "headline"

    def agrees(ours: "pd.Series[float]") -> np.ndarray:
        near = [ours.round().between(3, 5), (ours - published).abs() <= DIFFERENCE]
        return np.select(
            [is_headline, is_chance], near, (ours / published).between(1 / FACTOR, FACTOR)
        )

    is_trivial = is_chance & (values[["published", "ours"]].max(axis=1) < DIFFERENCE)
    return values.assign(
        ratio=values["ours"] / published.where(published > 0),
        counted=(values["quantity"] != "a") & ~is_trivial,
        agrees=agrees(values["ours"]),
        agrees_on_published_hazard=agrees(values[_ON_THEIRS]),
    )


def _claims(ours: _Ours, values: pd.DataFrame) -> Iterator[tuple[str, str, float, bool]]:
    """What the text says without a table, each with the number that tests it."""
    rates = values.query("item == 'table_2' and quantity == 'annual_rate'").dropna(subset="ours")
    if len(rates) > 2:
        spearman = rates["published"].rank().corr(rates["ours"].rank())
        yield "order", "order", spearman, spearman >= 1 / FACTOR
    if len(index := _second_shocks(ours)["damage_index"]):
        growth = index.iloc[-1] / index.iloc[0]
        yield "figure_5", "index_grows", growth, growth > FACTOR
    summary = ours.read("lifetime/summary").set_index(["city", "years"])
    if set(_BY_RISK) <= set(summary.index.unique("city")):
        collapse = summary["collapse_probability"].unstack("city")
        least = (collapse["Tokyo"] / collapse[_BY_RISK[1:]].max(axis=1)).min()
        yield "figure_8", "tokyo_collapses", least, least >= 3
        for item, column in [("figure_8", "collapse_probability"), ("figure_9", TABLE_8[0])]:
            risk = summary[column].unstack("city")[_BY_RISK].to_numpy()
            in_order = (np.diff(risk) < 0).all(axis=1)
            yield item, "risk_order", in_order.mean(), bool(in_order.all())
        ratios = summary[TABLE_8[2]].unstack("city")[_BY_RISK]
        if len(ratios) > 1:
            falling = (ratios.iloc[-1] < ratios.iloc[0]).sum()
            yield "figure_10", "ratio_falls", falling, falling == len(_BY_RISK)
    slight, printed = ours.paper.slight_by_table_6(50), ours.paper.states["probability"].iloc[0]
    yield "paper_itself", "table_6_gives_7", slight, abs(slight - printed) <= DIFFERENCE


def _check(ours: _Ours) -> pd.DataFrame:
    check = ours.steps["lifetime"]["check"]
    check = check[check["structure"] == ours.structure]
    chances = check[["chain_probability", "simulated_probability"]]
    gap = chances.max(axis=1) - chances.min(axis=1)
    return check.assign(
        gap=gap, counted=chances.max(axis=1) >= DIFFERENCE, agrees=gap <= DIFFERENCE
    )


def _verdicts(values: pd.DataFrame, claims: pd.DataFrame, check: pd.DataFrame) -> pd.DataFrame:
    """An item reproduces if all of its comparisons agree, and in part if half do."""
    counted = [values[values["counted"]], claims, check[check["counted"]].assign(item="chain")]
    table = pd.concat(counted).astype({"agrees": bool})
    on_theirs = table["agrees_on_published_hazard"].where(table[_ON_THEIRS].notna()).astype(float)
    table = (
        table.assign(on_theirs=on_theirs)
        .groupby("item", sort=False, as_index=False)
        .agg(
            compared=("agrees", "size"),
            agreeing=("agrees", "sum"),
            compared_on_published_hazard=("on_theirs", "count"),
            agreeing_on_published_hazard=("on_theirs", "sum"),
            least_ratio=("ratio", "min"),
            greatest_ratio=("ratio", "max"),
        )
    )
    share = table["agreeing"] / table["compared"]
    verdict = np.select([share == 1, share >= 0.5], ["yes", "partly"], "no")
    return table.assign(verdict=verdict, factor=FACTOR, difference=DIFFERENCE)
