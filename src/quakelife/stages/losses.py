"""Draw earthquakes from the sources, strike the assets with each, and write the loss curve."""

import numpy as np
import pandas as pd

from quakelife.config.decisions import CostSettings
from quakelife.config.events import CorrelationSettings, LossSettings, ShockSettings
from quakelife.errors import InputError
from quakelife.events.losses import Losses, simulate_losses
from quakelife.events.sampling import draw_ruptures
from quakelife.events.stock import Stock
from quakelife.hazard.ruptures import Ruptures
from quakelife.seeds import random_stream
from quakelife.stages.job import Job
from quakelife.stages.laws import read_sources
from quakelife.stages.owned import Owned, assets_of, past_tables
from quakelife.stages.stocks import Stocks
from quakelife.units import Floats

_EARTHQUAKE = ["source", "magnitude", "latitude", "longitude", "depth_km"]


def run(
    job: Job,
    owned: Owned,
    losses: LossSettings,
    settings: ShockSettings,
    correlation: CorrelationSettings,
    costs: CostSettings,
    seed: int,
) -> None:
    if not job.folders("sources"):
        raise InputError(
            "The target losses draws earthquakes from the sources, and with hazard.curves there "
            "are none. Curves do not say which sites are shaken together. Leave them out."
        )
    rows, (groups, faults, start_year) = assets_of(job, owned), read_sources(job)
    job.notes += [*owned.notes, *owned.sheet_notes]
    if any(np.isinf(each.max_magnitude) for group in groups for each in group.components):
        job.note(
            "The paper's sources have no least magnitude, and the loss curve draws only those that "
            "were counted. So it misses frequent small losses, which can be most of the mean.",
            "warning",
        )
    assets = past_tables(job, rows)["assets"]
    # Finding the assets' vulnerability takes about a third of the time.
    advance = job.tally(3)

    def count(stock: Stock, conditions: list[Floats]) -> None:
        advance(len(stock) / len(rows))

    portfolio = Stocks(job, settings).portfolio(rows, costs.ratios, correlation, count)
    named, random = Ruptures(faults, start_year) if faults else None, random_stream(seed, "losses")
    drawn = losses.earthquakes or (8192 if len(rows) <= 2000 else 4096)
    quakes = draw_ruptures(groups, named, portfolio, drawn, random)
    found = simulate_losses(
        portfolio, quakes, random, job.threads, lambda x: advance(2 * x / drawn)
    )
    annual, error = found.annual()
    totals = {
        "assets": len(rows),
        "earthquakes": drawn,
        "replacement_cost": rows["replacement_cost"].sum(),
    }
    totals |= {"expected_annual_loss": annual, "standard_error": error, "start_year": start_year}
    job.write("totals", pd.DataFrame([totals]).astype({"start_year": float}))
    job.write("curve", found.curve())
    job.write("summary", found.summary(losses.return_periods_years))
    job.write("assets", assets.assign(expected_annual_loss=found.by_asset))
    _write_contributors(job, found, losses.return_periods_years)


def _write_contributors(job: Job, losses: Losses, periods_years: list[float]) -> None:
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
        job.write(name, table.sort_values([keys[0], "share"], ascending=[True, False]))
