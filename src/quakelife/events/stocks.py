"""What the steps of single earthquakes share: the assets, with their matrices and their laws."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from quakelife.compiled import in_threads
from quakelife.config.events import CorrelationSettings, ShockSettings
from quakelife.config.grounds import shaping_vs30
from quakelife.config.hazard import LawSettings, OwnCurveSettings
from quakelife.damage.matrices import as_matrices
from quakelife.damage.shelved import Library
from quakelife.damage.transitions import transition_matrices
from quakelife.events.loss_model import Correlation, LossModel, Vulnerable
from quakelife.events.shocks import EarthquakeShaking
from quakelife.events.stock import Stock
from quakelife.hazard.model_setup import fallbacks_of, shaking_of, sites_of
from quakelife.lifetime.cases import simulated
from quakelife.names import FULL
from quakelife.steps import Tables, gathered
from quakelife.units import Floats

_AT_ONCE = 100


class Stocks:
    """``damage`` is for the cases in full, and ``piers`` and ``shelves`` for the parts."""

    def __init__(
        self, damage: Tables, piers: list[Tables], shelves: list[Tables], settings: ShockSettings
    ) -> None:
        self._damage, self._piers = damage, {part.name: part for part in piers}
        self._shelves, self._settings = shelves, settings
        self.shaker = shaker_of(settings.laws, settings.fallbacks)

    def of(self, part: str, rows: pd.DataFrame) -> Iterator[Stock]:
        """One part's assets, numbered by their index."""
        vs30 = shaping_vs30(self._settings.grounds)
        if part == FULL:
            for own, measure, edges_gal, ladder, counts in simulated(self._damage, rows):
                matrices = as_matrices(transition_matrices(counts))
                stock = Stock(
                    np.array(own.index), sites_of(own, vs30), measure, edges_gal, matrices, ladder
                )
                lanes = np.argsort(stock.sites.longitude, kind="stable")
                yield from map(
                    stock.__getitem__, np.split(lanes, range(_AT_ONCE, len(own), _AT_ONCE))
                )
            return
        piers = self._library.piers(self._piers[part]).query("option == ''")
        rows = rows.join(piers.set_index(["structure", "ground"]), ["structure", "ground"])
        for own, measure, edges_gal, sized in self._library.batches(rows):
            sites = sites_of(own, vs30)
            yield Stock(np.array(own.index), sites, measure, edges_gal, sized, sized.ladder)

    def portfolio(
        self,
        rows: pd.DataFrame,
        ratios: tuple[float, ...],
        correlation: CorrelationSettings,
        visit: Callable[[Stock, list[Floats]], None],
        threads: int,
    ) -> LossModel:
        """Of the rows of `counted` with their costs. Each stock is visited with its conditions."""

        def of_part(part: tuple[Any, pd.DataFrame]) -> list[Vulnerable]:
            found = []
            for stock in self.of(*part):
                known = rows["condition"].to_numpy()[stock.assets]
                conditions = [each.reshape(-1, len(stock.ladder)) for each in known]
                visit(stock, conditions)
                found.append(Vulnerable.of(stock, conditions))
            return found

        parts = in_threads(of_part, rows.groupby("part"), threads)
        return LossModel(
            [each for own in parts for each in own],
            rows["replacement_cost"].to_numpy(float),
            ratios,
            self.shaker,
            Correlation(correlation.between_event_share, correlation.correlation_km),
        )

    @cached_property
    def _library(self) -> Library:
        return Library(self._shelves, self._settings.grounds, self._settings.grid)


def shaker_of(laws: LawSettings, fallbacks: OwnCurveSettings) -> EarthquakeShaking:
    return EarthquakeShaking(shaking_of(laws), fallbacks_of(fallbacks))


def counted(pasts: list[Tables]) -> pd.DataFrame:
    """A row for each asset. One in full may be in a part too."""
    rows = gathered(pasts, "assets")
    return rows.sort_values("part", key=lambda x: x != FULL, kind="stable").drop_duplicates("asset")
