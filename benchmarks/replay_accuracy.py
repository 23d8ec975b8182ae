"""The replay since 1970 at much-shaken sites, beside direct simulation of the same shocks."""

import sys
from dataclasses import replace
from pathlib import Path

import numpy as np

from quakelife.damage.library import Shelf, range_of
from quakelife.damage.matrices import FromSizes
from quakelife.events.past import History

_PIERS = ["pier_1965", "pier_2000", "wall_pier", "round_column"]
# Kobe, Sendai, Tokyo, Kumamoto, Kushiro, Nagaoka, Wajima and Mito.
_SITES = [
    *((34.697, 135.212, 300), (38.262, 140.897, 300), (35.692, 139.75, 250)),
    *((32.813, 130.707, 350), (42.98, 144.38, 250), (37.45, 138.85, 250)),
    *((37.39, 136.9, 300), (36.38, 140.47, 200)),
]


def measure():
    sys.path.append(str(Path(__file__).parents[1] / "tests"))
    from earthquakes import GRID, japan, past_of, shaken_directly, stock_at, trials
    from hazard_models import sites_at

    errors, catalog = {"simulated": [], "library": []}, japan()[1]
    for name in _PIERS:
        pier, motions = trials(name).oscillator, trials(name).motions
        rules = GRID.index, GRID.endurance_ratio, 128, np.random.default_rng(1)
        sized = [(pier, Shelf.simulated(range_of(pier), motions, *rules).sizes_for(pier))]
        for site in _SITES:
            stock = stock_at(sites_at(*site), name)
            fitted = FromSizes.of(sized, GRID.index, stock.ladder, stock.edges_gal)
            states, _ = shaken_directly(name, stock, catalog, 1970, 20_000)
            for way, each in zip(errors, (stock, replace(stock, matrices=fitted)), strict=True):
                errors[way].append(
                    np.abs(past_of(each, History(1, 1970), catalog)[1][:4] - states).max()
                )
    return {
        f"replay_{way}_error_median_and_worst": np.quantile(own, [0.5, 1]).round(3)
        for way, own in errors.items()
    } | {"replay_errors": {way: np.round(own, 3) for way, own in errors.items()}}
