"""Draw earthquakes from the sources, strike the assets with each, and write the loss curve."""

import numpy as np
import pandas as pd

from quakelife.config.decisions import CostSettings
from quakelife.config.events import CorrelationSettings, LossSettings, ShockSettings
from quakelife.errors import InputError
from quakelife.events.losses import Losses, simulate_losses
from quakelife.events.owned import Owned, assets_of, past_tables
from quakelife.events.sampling import draw_ruptures
from quakelife.events.stock import Stock
from quakelife.events.stocks import Stocks
from quakelife.hazard.model_setup import read_sources
from quakelife.hazard.ruptures import Ruptures
from quakelife.seeds import random_stream
from quakelife.steps import Progress, Tables, notes_of
from quakelife.units import Floats

_EARTHQUAKE = ["source", "magnitude", "latitude", "longitude", "depth_km"]


def check_has_sources(has_sources: bool) -> None:
    if not has_sources:
        raise InputError(
            "The target losses draws earthquakes from the sources, and with hazard.curves there "
            "are none. Curves do not say which sites are shaken together. Leave them out."
        )


def draw_losses(
    sources: Tables,
    earthquakes: Tables,
    pasts: list[Tables],
    damage: Tables,
    piers: list[Tables],
    shelves: list[Tables],
    owned: Owned,
    losses: LossSettings,
    settings: ShockSettings,
    correlation: CorrelationSettings,
    costs: CostSettings,
    seed: int,
    progress: Progress,
) -> Tables:
    check_has_sources(bool(sources))
    rows, (groups, faults, start_year) = assets_of(pasts, piers, owned), read_sources(sources)
    out = Tables(notes=[*owned.notes, *owned.sheet_notes])
    if any(np.isinf(each.max_magnitude) for group in groups for each in group.components):
        out.note(
            "The paper's sources have no least magnitude, and the loss curve draws only those that "
            "were counted. So it misses frequent small losses, which can be most of the mean.",
            "warning",
        )
    earlier = notes_of(sources, earthquakes, *pasts, damage, *piers, *shelves)
    present = past_tables(earthquakes, pasts, rows, earlier)
    out.notes += present.notes
    # Finding the assets' vulnerability takes about a third of the time.
    advance = progress.tally(3)

    def count(stock: Stock, conditions: list[Floats]) -> None:
        advance(len(stock) / len(rows))

    stocks = Stocks(damage, piers, shelves, settings)
    portfolio = stocks.portfolio(rows, costs.ratios, correlation, count, progress.threads)
    named, random = Ruptures(faults, start_year) if faults else None, random_stream(seed, "losses")
    drawn = losses.earthquakes or (8192 if len(rows) <= 2000 else 4096)
    quakes = draw_ruptures(groups, named, portfolio, drawn, random)
    found = simulate_losses(
        portfolio, quakes, random, progress.threads, lambda x: advance(2 * x / drawn)
    )
    annual, error = found.annual()
    totals = {
        "assets": len(rows),
        "earthquakes": drawn,
        "replacement_cost": rows["replacement_cost"].sum(),
    }
    totals |= {"expected_annual_loss": annual, "standard_error": error, "start_year": start_year}
    out["totals"] = pd.DataFrame([totals]).astype({"start_year": float})
    out["curve"] = found.curve()
    out["summary"] = found.summary(losses.return_periods_years)
    out["assets"] = present["assets"].assign(expected_annual_loss=found.by_asset)
    _add_contributors(out, found, losses.return_periods_years)
    return out


def _add_contributors(out: Tables, losses: Losses, periods_years: list[float]) -> None:
    """The earthquakes behind each return period's loss, and their sums by source."""
    keys = ["return_period_years", *_EARTHQUAKE]
    rows = pd.concat(
        losses.contributors(x).assign(return_period_years=float(x)) for x in periods_years
    )
    rows = rows.groupby(keys, as_index=False)[["share"]].sum()
    sums = rows.assign(magnitude=rows["magnitude"] * rows["share"])
    sums = sums.groupby(keys[:2], as_index=False)[["share", "magnitude"]].sum()
    sums["magnitude"] /= sums["share"]
    for name, table in (("earthquakes", rows), ("contributors", sums)):
        out[name] = table.sort_values([keys[0], "share"], ascending=[True, False])
