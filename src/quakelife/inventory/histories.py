"""Where each asset's replay begins, and the shaking that was measured at it."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from quakelife.config.catalog import TimedFile
from quakelife.formats.catalogs.columns import COLUMNS
from quakelife.formats.catalogs.origin_times import origin_times
from quakelife.formats.readings import READING_COLUMNS, readings_of
from quakelife.formats.sites import choices
from quakelife.formats.tables.table import read_user_table
from quakelife.inventory.assets import BUILT, INSPECTED, REPAIRED, STATED, UNDATED
from quakelife.messages import Message, about
from quakelife.steps import Note
from quakelife.times import PARTS

TIME_COLUMNS = {x: COLUMNS[x] for x in ("date", "time", "timezone", *PARTS)}

_DATES = {BUILT: "year_built", REPAIRED: "repaired_year", INSPECTED: "inspected_year"}


def with_histories(rows: pd.DataFrame, replays: bool) -> pd.DataFrame:
    """The latest thing known of an asset is its start. A state with no date is today's."""
    has_state = rows["state"].notna()
    is_repaired = rows["repaired_year_from"] >= rows["inspected_year_until"]
    is_repaired &= rows["repaired_year_from"] > rows["inspected_year_from"]
    tests = {
        REPAIRED: is_repaired | (rows["repaired_year_from"].notna() & ~has_state),
        INSPECTED: has_state & rows["inspected_year_from"].notna(),
        STATED: has_state,
        BUILT: rows["year_built_from"].notna(),
    }
    tests = tests if replays else {STATED: has_state}
    basis = np.select(list(tests.values()), list(tests), UNDATED)
    first, last = (
        np.select(
            [basis == x for x in _DATES], [rows[f"{x}_{end}"] for x in _DATES.values()], np.nan
        )
        for end in ("from", "until")
    )
    state = rows["state"].mask(basis == REPAIRED, 1)
    return rows.assign(state=state, basis=basis, from_year=first, dated_until_year=last)


def history_notes(name: str, given: pd.DataFrame) -> Iterator[Note]:
    if count := (given["inspected_year_from"].notna() & given["state"].isna()).sum():
        yield Note(about(name, Message("events.inspected_without_state", count=count)), "warning")
    is_ordered = given["inspected_year_from"] >= given["repaired_year_until"]
    is_ordered |= given["repaired_year_from"] >= given["inspected_year_until"]
    if count := ((given["state"] > 1) & given["repaired_year"].notna() & ~is_ordered).sum():
        yield Note(about(name, Message("events.repair_undated", count=count)), "warning")


def read_readings(
    file: TimedFile, assets: pd.DataFrame, is_abroad: bool = False
) -> tuple[pd.DataFrame, list[Note]]:
    """A row for each asset and measure. A site's name stands for all the assets there.

    ``day`` counts from 1970 in UTC, and ``half_days`` is how far from it the time may lie.
    """
    table = read_user_table(file.path, READING_COLUMNS | TIME_COLUMNS, ["asset"], file.options())
    if not len(table):
        return pd.DataFrame({"asset": []}), []
    names = choices(table, "asset", dict.fromkeys([*assets["asset"], *assets["city"]]))
    times = origin_times(table, file.catalog_options(), None)
    for row in np.flatnonzero(np.isnan(times.day))[:1]:
        raise table.error(row, "give the day of the earthquake, as in 2024-01-01.")
    day, half_days = times.middle()
    origins = list(map(table.origin, range(len(table))))
    rows = pd.DataFrame({"name": names, "origin": origins, "day": day, "half_days": half_days})
    rows = rows.join(readings_of(table, is_abroad), how="inner")
    at_site = rows[~rows["name"].isin(assets["asset"])].merge(
        assets, left_on="name", right_on="city"
    )
    rows = pd.concat([rows.merge(assets, left_on="name", right_on="asset"), at_site])
    notes = [Note(text, "warning") for text in table.final_notes()]
    return rows[["asset", "origin", "day", "half_days", "measure", "level", "half_width"]], notes
