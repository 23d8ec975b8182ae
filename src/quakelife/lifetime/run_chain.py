"""Run the chain for the cases that are reported in detail, with their ranges and histories."""

import math
from collections.abc import Callable

import numpy as np
import pandas as pd

from quakelife.compiled import in_threads
from quakelife.config.lifetime import ChainSettings
from quakelife.damage.ladder import STATES
from quakelife.damage.vulnerabilities import Vulnerabilities
from quakelife.lifetime.bands import SITES_AT_ONCE, holding, outlook_bands
from quakelife.lifetime.cases import CaseGroup, case_groups, in_case_order
from quakelife.lifetime.notes import gaps_of, note_estimates, report_gaps
from quakelife.lifetime.outlook import outlook
from quakelife.lifetime.shaking import Shaking
from quakelife.lifetime.tables import outlook_tables
from quakelife.messages import Message
from quakelife.seeds import random_stream
from quakelife.steps import Progress, Tables

_HISTORY_POINTS = 40
_MOST_WARNINGS = 20


def run_chain(
    sites: Tables,
    hazard: Tables,
    vulnerabilities: Vulnerabilities,
    settings: ChainSettings,
    start_year: float | None,
    seed: int,
    progress: Progress,
) -> Tables:
    out, cases, shaking = Tables(), sites["cases"], Shaking(hazard, settings)
    groups = list(case_groups(cases, shaking, vulnerabilities))
    note_estimates(out, shaking, [(group.measure, group.cities) for group in groups])
    for group in groups:
        gaps = gaps_of(group, shaking, vulnerabilities.grid, settings.years[-1])
        report_gaps(out, gaps, _MOST_WARNINGS)

    rounds = sum(math.ceil(len(group) / SITES_AT_ONCE) for group in groups)
    on_sample = progress.counted(lambda _: None, max(rounds * settings.band_samples, 1))
    tables = in_threads(
        lambda group: _tables(group, settings, shaking, seed, on_sample), groups, progress.threads
    )
    if "window" in hazard:
        start_year = hazard["window"]["start_year"].item()
    for name in tables[0]:
        table = in_case_order(cases, [of_group[name] for of_group in tables])
        if name == "history" and start_year is not None:
            table["calendar_year"] = start_year + table["years"]
        out[name] = table
    if "cycles" in hazard and settings.curve == "power_law":
        out.note(Message("lifetime.cycles_made_steady"), "warning")
    return out


def _tables(
    group: CaseGroup,
    settings: ChainSettings,
    shaking: Shaking,
    seed: int,
    on_sample: Callable[[int], None],
) -> dict[str, pd.DataFrame]:
    best = outlook(*group.chain, settings.years)
    outlooks = {"": best}
    if count := settings.band_samples:
        samples = shaking.resampled(group.shock_rates, group.cities, group.measure, count)
        samples = samples or [group.shock_rates]
        band = outlook_bands(
            group.vulnerability,
            [samples[draw % len(samples)] for draw in range(count)],
            settings.years,
            random_stream(seed, "bands", group.vulnerability.name, group.ground),
            on_sample,
            settings.capacity_error,
        )
        outlooks["_low"], outlooks["_high"] = holding(best, *band)
    history = _history(group, settings.years[-1])
    return outlook_tables(group, settings, outlooks) | {"history": history}


def _history(group: CaseGroup, horizon: int) -> pd.DataFrame:
    """A new structure's states at short intervals, to draw."""
    years = sorted({*range(0, horizon, math.ceil(horizon / _HISTORY_POINTS)), horizon})
    result = outlook(*group.chain, years)
    return group.table(
        {"years": years, "state": range(1, STATES + 1)},
        probability=result.probabilities[:, :, 0],
        expected_damage_index=np.repeat(result.expected_damage_index, STATES),
    )
