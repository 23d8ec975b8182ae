"""The data of a page's lists and maps. Its script draws the rows, a few at a time."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from quakelife.geo.sphere import signed_deg
from quakelife.report.exports import script_columns, script_json
from quakelife.report.results import ReportTables
from quakelife.report.words import Words

_DIGITS = 5
_ALWAYS = ("lists.", "states.", "probably_damaged")


def page_data(
    results: ReportTables,
    words: Words,
    tables: Mapping[str, pd.DataFrame],
    texts: tuple[str, ...],
    **more: Any,
) -> str:
    """As JSON. ``texts`` are the beginnings of the keys of the sentences that the script needs."""
    wanted = {key: text for key, text in words.texts.items() if key.startswith(_ALWAYS + texts)}
    data = {"words": wanted, "mapLink": results.config.report.map_link, **more}
    members = [f'"{name}":{script_json(value)}' for name, value in data.items()]
    by_name = ",".join(f'"{name}":{_table(table)}' for name, table in tables.items())
    return "{" + ",".join([*members, f'"tables":{{{by_name}}}']) + "}"


def with_map_links(results: ReportTables, rows: pd.DataFrame) -> pd.DataFrame:
    link = results.config.report.map_link
    links = [
        link.replace("{latitude}", f"{latitude:.6f}").replace("{longitude}", f"{longitude:.6f}")
        for latitude, longitude in zip(rows["latitude"], signed_deg(rows["longitude"]), strict=True)
    ]
    return rows.assign(map_link=links)


def _table(table: pd.DataFrame) -> str:
    if "longitude" in table:
        table = table.assign(longitude=signed_deg(table["longitude"]))
    return f'{{"length":{len(table)},"columns":{script_columns(table, _DIGITS)}}}'
