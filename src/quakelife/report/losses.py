"""What the page of the loss curve shows."""

from typing import Any

import pandas as pd

from quakelife.report.events import money_words
from quakelife.report.figures.losses import loss_curve
from quakelife.report.figures.maps import Atlas
from quakelife.report.results import DESIGN_PERIOD_YEARS, ReportTables, records
from quakelife.report.words import Words, is_known

_MOST_ASSETS, _MOST_SOURCES = 10, 6


def losses_content(results: ReportTables, words: Words) -> dict[str, Any]:
    assets, summary = results.frame("losses/assets"), results.frame("losses/summary")
    money, periods = money_words(words, assets), summary["return_period_years"]
    chief = summary.iloc[(periods / DESIGN_PERIOD_YEARS).map(lambda x: max(x, 1 / x)).argmin()]
    years = chief["return_period_years"]
    sources = results.frame("losses/contributors")
    behind = sources[sources["return_period_years"] == years]
    shares = sources.pivot(index="source", columns="return_period_years", values="share")
    shares = shares.loc[shares.max(axis=1).nlargest(_MOST_SOURCES).index].reindex(columns=periods)
    magnitudes = sources.pivot(index="source", columns="return_period_years", values="magnitude")
    drawn = results.frame("losses/earthquakes", return_period_years=years)
    return {
        **money,
        "total": results.rows("losses/totals")[0],
        "guessed": int((assets["guess_dispersion"] > 0).sum()),
        "guessed_costs": int(assets.get("is_cost_assumed", pd.Series()).sum()),
        "chief": chief.to_dict() | {"source": next(iter(records(behind)), None)},
        "curve": loss_curve(words, results.frame("losses/curve"), summary, money["currency"]),
        "sources": [
            (name, [each if is_known(each[0]) else None for each in zip(own, sizes, strict=True)])
            for name, own, sizes in zip(
                shares.index,
                shares.to_numpy(),
                magnitudes.reindex_like(shares).to_numpy(),
                strict=True,
            )
        ],
        "map": Atlas(results, words).losses(assets, drawn) if len(drawn) else None,
        "assets": records(assets.nlargest(_MOST_ASSETS, "expected_annual_loss")),
    }
