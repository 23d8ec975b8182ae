"""Run the chain for every case: state probabilities, expected damage and their ranges."""

import math
from collections import defaultdict
from collections.abc import Callable

import numpy as np
import pandas as pd

from quakelife.compiled import in_threads
from quakelife.config.lifetime import ChainSettings
from quakelife.damage.counts import PGA_BIN
from quakelife.damage.ladder import STATES
from quakelife.frames import long_table
from quakelife.lifetime.bands import SITES_AT_ONCE, holding, outlook_bands
from quakelife.lifetime.cases import Group, Shaking, groups, in_case_order, report_gaps
from quakelife.lifetime.coverage import find_gaps
from quakelife.lifetime.outlook import outlook
from quakelife.lifetime.tables import outlook_tables
from quakelife.measures import PGA, Measure
from quakelife.seeds import random_stream
from quakelife.steps import Progress, Tables

_STATES = range(1, STATES + 1)
_HISTORY_POINTS = 40
_MOST_WARNINGS = 20


def run_chain(
    sites: Tables,
    hazard: Tables,
    damage: Tables,
    settings: ChainSettings,
    start_year: float | None,
    seed: int,
    progress: Progress,
) -> Tables:
    out, curves = Tables(), Shaking(hazard, settings)
    everyone = list(groups(sites, curves, damage))
    _note_estimates(out, curves, everyone)
    bins_gal = np.unique(damage["transitions"][PGA_BIN])
    for group in everyone:
        in_pga = curves.shock_rates(group.cities, PGA, bins_gal)
        gaps = find_gaps(
            group.matrices, group.ladder, group.shock_rates, settings.years[-1], in_pga
        )
        report_gaps(out, [(group.cities[x.site], group.structure, x) for x in gaps], _MOST_WARNINGS)
    rounds = sum(math.ceil(len(group.cities) / SITES_AT_ONCE) for group in everyone)
    on_progress = progress.counted(lambda: None, max(rounds * settings.band_samples, 1))
    tables = in_threads(
        lambda group: _tables(group, settings, curves, seed, on_progress),
        everyone,
        progress.threads,
    )
    if "window" in hazard:
        start_year = hazard["window"]["start_year"].item()
    for name in tables[0]:
        table = in_case_order(sites, [each[name] for each in tables])
        if name == "history" and start_year is not None:
            table["calendar_year"] = start_year + table["years"]
        out[name] = table
    if "cycles" in hazard and settings.curve == "power_law":
        out.note(
            "With lifetime.curve: power_law, sources that have a cycle come at a steady rate. That "
            "can strike a structure more than once with an earthquake that is due.",
            "warning",
        )
    return out


def _note_estimates(out: Tables, hazard: Shaking, everyone: list[Group]) -> None:
    cities: dict[tuple[Measure, str], dict[str, None]] = defaultdict(dict)
    for group in everyone:
        bases = hazard.estimated_from(group.measure)
        for city in (city for city in group.cities if city in bases):
            cities[group.measure, bases[city]][city] = None
    for (band, basis), own in cities.items():
        periods_s = [x for name in basis.split(", ") for x in Measure.named(name).periods_s]
        is_near = any(band.periods_s[0] / 1.5 <= x <= band.periods_s[-1] * 1.5 for x in periods_s)
        places = ", ".join(list(own)[:3]) + f" and {len(own) - 3:,} more" * (len(own) > 3)
        out.note(
            f"In {places}, the shocks of {band.name} were estimated from the curves of {basis} and "
            "a typical earthquake's spectrum, with an assumed duration."
            + " The chance of failure may be off twofold. Give spectra near that band."
            * (not is_near),
            "note" if is_near else "warning",
        )


def _tables(
    group: Group,
    settings: ChainSettings,
    hazard: Shaking,
    seed: int,
    on_progress: Callable[[], None],
) -> dict[str, pd.DataFrame]:
    years = settings.years
    best = outlook(group.matrices, group.ladder, group.shock_rates, years)
    ends = {"": best}
    if settings.band_samples:
        samples = hazard.samples(group, settings.band_samples) or [group.shock_rates]
        band = outlook_bands(
            group.counts,
            group.ladder,
            [samples[draw % len(samples)] for draw in range(settings.band_samples)],
            years,
            random_stream(seed, "bands", group.structure, group.ground),
            lambda done: on_progress(),
            settings.capacity_error,
        )
        ends["_low"], ends["_high"] = holding(best, *band)
    chain = group.matrices, group.ladder, group.shock_rates
    return outlook_tables(group.axes, *chain, settings, ends) | {
        "history": _history(group, years[-1])
    }


def _history(group: Group, horizon: int) -> pd.DataFrame:
    """A new structure's states at short intervals, to draw."""
    years = sorted({*range(0, horizon, math.ceil(horizon / _HISTORY_POINTS)), horizon})
    result = outlook(group.matrices, group.ladder, group.shock_rates, years)
    return long_table(
        group.axes | {"years": years, "state": _STATES},
        probability=result.probabilities[:, :, 0],
        expected_damage_index=np.repeat(result.expected_damage_index, STATES),
    )
