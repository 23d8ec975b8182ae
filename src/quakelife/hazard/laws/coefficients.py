"""The tables of coefficients that lie beside the laws."""

import csv
from collections.abc import Collection, Mapping
from pathlib import Path

from quakelife.hazard.laws import Scenario, Weights
from quakelife.sources.model import Tectonic

Row = Mapping[str, float]
_PEAKS = ("pga", "pgv", "jma")


class Coefficients:
    """A row for each peak and period. The columns are named by the paper's symbols."""

    def __init__(self, law: str) -> None:
        lines = Path(__file__).with_name(f"{law}.csv").read_text("utf-8").splitlines()
        (_, *symbols), *rows = csv.reader(lines)
        self._law = law
        self._rows: dict[str | float, Row] = {
            key if key in _PEAKS else float(key): dict(zip(symbols, map(float, row), strict=True))
            for key, *row in rows
        }
        self.peaks = tuple(peak for peak in _PEAKS if peak in self._rows)
        self.periods_s = tuple(sorted(key for key in self._rows if isinstance(key, float)))

    def __getitem__(self, ordinate: str | float) -> Row:
        if ordinate not in self._rows:
            raise ValueError(f"{self._law} has no {ordinate!r}. Use one of its PEAKS or PERIODS_S")
        return self._rows[ordinate]

    def mean(self, symbol: str, weights: Weights) -> float:
        """A coefficient's weighted mean over some rows."""
        return sum(weight * self[ordinate][symbol] for ordinate, weight in weights.items())

    def check_kind(self, scenario: Scenario, covered: Collection[Tectonic]) -> None:
        if scenario.tectonic not in covered:
            raise ValueError(f"{self._law} does not cover {scenario.tectonic} earthquakes")
