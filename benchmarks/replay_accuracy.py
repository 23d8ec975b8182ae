"""The replay since 1970 at much-shaken sites, beside direct simulation of the same shocks."""

import sys
from collections import defaultdict
from dataclasses import replace
from itertools import product
from pathlib import Path

import numpy as np

from quakelife.damage.library import LibraryPart, range_of
from quakelife.damage.matrices import FromSizes
from quakelife.events.past import AssetHistory

_PIERS = ["pier_1965", "pier_2000", "wall_pier", "round_column"]
# Kobe, Sendai, Tokyo, Kumamoto, Kushiro, Nagaoka, Wajima and Mito.
_SITES = [
    *((34.697, 135.212, 300), (38.262, 140.897, 300), (35.692, 139.75, 250)),
    *((32.813, 130.707, 350), (42.98, 144.38, 250), (37.45, 138.85, 250)),
    *((37.39, 136.9, 300), (36.38, 140.47, 200)),
]
# The library's noise is a large part of its error, so one seed would say little.
_SAMPLES, _SEEDS, _TARGET = (128, 512), range(1, 9), 0.03


def measure():
    sys.path.append(str(Path(__file__).parents[1] / "tests"))
    from earthquakes import GRID, group_at, japan, past_of, shaken_directly, trials
    from hazard_models import sites_at

    errors, catalog = defaultdict(list), japan()[1]
    for name in _PIERS:
        pier, sized = trials(name).oscillator, []
        for samples, seed in product(_SAMPLES, _SEEDS):
            rules = GRID.index, GRID.endurance_ratio, samples, np.random.default_rng(seed)
            shelf = LibraryPart.simulated(range_of(pier), trials(name).motions, *rules)
            sized.append((f"library_{samples}", [(pier, shelf.sizes_for(pier))]))
        for site in _SITES:
            group = group_at(sites_at(*site), name)
            states, _ = shaken_directly(name, group, catalog, 1970, 20_000)
            classes = GRID.index, group.ladder, group.edges_gal
            fitted = [(way, FromSizes.of(sizes, *classes)) for way, sizes in sized]
            for way, matrices in [("simulated", group.vulnerability.matrices), *fitted]:
                vulnerability = replace(group.vulnerability, matrices=matrices)
                tried = replace(group, vulnerability=vulnerability)
                found = past_of(tried, AssetHistory(1, 1970), catalog)[1]
                errors[way].append(np.abs(found[:4] - states).max())
    return {
        f"replay_{way}": {
            "median_and_worst": np.quantile(own, [0.5, 1]).round(3),
            "cases": len(own),
            "over_the_target": sum(int(each > _TARGET) for each in own),
        }
        for way, own in errors.items()
    } | {"replay_details": {way: np.round(own, 3) for way, own in errors.items()}}
