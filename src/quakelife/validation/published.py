"""The values that Suzuki et al. print, as tables with the columns of our own."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import yaml

from quakelife.damage.counts import PGA_BIN
from quakelife.frames import long_table
from quakelife.lifetime.curves import HazardCurves

_MATRIX = {"initial_state": range(1, 5), "state": range(1, 6)}
TABLE_8 = ["expected_damage_index", "equivalent_return_period_years", "return_period_ratio"]


@dataclass(frozen=True)
class Published:
    clusters: pd.DataFrame
    fits: pd.DataFrame
    matrices: pd.DataFrame
    states: pd.DataFrame
    summary: pd.DataFrame
    second_shock: dict[str, float]
    spellings: dict[str, str]
    """The English name of each city, by that name in lower case and by its Japanese name."""

    def curves(self, cities: list[str]) -> HazardCurves:
        a, b = self.fits.set_index("city").loc[cities, ["a", "b"]].to_numpy().T
        return HazardCurves.power_law(a, b)

    def one_motion(self) -> pd.DataFrame:
        """The damage of one motion: Table 8's index, at the PGA of its return period in Table 2."""
        both = self.summary.merge(self.fits)
        pga_gal = 10 ** ((both["a"] + np.log10(both[TABLE_8[1]])) / both["b"])
        return both.assign(pga_gal=pga_gal)[["pga_gal", TABLE_8[0]]].sort_values("pga_gal")

    def slight_by_table_6(self, years: int) -> float:
        """The chance of state 1 in Sendai by Tables 2 and 6. No shock above 300 gal leaves it."""
        weak, strong = self.curves(["Sendai"]).rates_between(np.array([100, 300, np.inf]))[0]
        stays = self.matrices["probability"].iloc[0]
        return float(np.exp(-years * (weak * (1 - stays) + strong)))


def read_published(path: Path) -> Published:
    paper = yaml.safe_load(path.read_text("utf-8"))
    fits = [(city, a, b) for city, (_, a, b) in paper["table_2"].items()]
    # Table 1 only makes sense with its rows reversed: its first is the cluster of most energy.
    clusters = [(4 - row, *law) for row, law in paper["table_1"].items()]
    summary = [
        (city, years, *values)
        for city, lives in paper["table_8"].items()
        for years, values in lives.items()
    ]
    matrices = [
        _matrix(dict(zip(PGA_BIN, map(float, each["range_gal"]), strict=True)), each["rows"])
        for each in paper["table_6"]
    ]
    return Published(
        clusters=pd.DataFrame(clusters, columns=["cluster", "a", "b"]),
        fits=pd.DataFrame(fits, columns=["city", "a", "b"]),
        matrices=pd.concat(matrices),
        states=pd.concat(_matrix({"years": t}, rows) for t, rows in paper["table_7"].items()),
        summary=pd.DataFrame(summary, columns=["city", "years", *TABLE_8]),
        second_shock=paper["second_shock"],
        spellings={
            x: city for city, row in paper["table_2"].items() for x in (city.lower(), row[0])
        },
    )


def _matrix(labels: dict[str, float], rows: list[list[float]]) -> pd.DataFrame:
    table = long_table({"city": "Sendai"} | labels | _MATRIX, probability=rows)
    return table[table["state"] >= table["initial_state"]]
