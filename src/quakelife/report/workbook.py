"""The portfolio's workbook: its sheets, their headers and the key to them."""

from collections.abc import Mapping

import pandas as pd

from quakelife.report.exports import workbook
from quakelife.report.results import ReportTables
from quakelife.report.words import Words

_SHEETS = ["ranking", "programme", "routes", "components", "bridges", "budget_curve"]
_PHRASED = ["option", "programme_option", "currency", "importance_class"]


def portfolio_workbook(results: ReportTables, words: Words) -> bytes:
    tables = {name: results.frame(f"decisions/{name}") for name in _SHEETS}
    if len(tables["components"]) == tables["ranking"]["rank"].count():  # each share is 1
        del tables["components"]
    sheets = {name: table for name, table in tables.items() if len(table)}
    worded = {name: _worded(words, name, table) for name, table in sheets.items()}
    return workbook(worded, column_key(words, sheets))


def column_key(words: Words, sheets: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    """What each column means. One with a Japanese header has its name in the tables after that."""

    def meaning(sheet: str, column: str) -> str:
        keys = [f"key.{sheet}.{column}", f"portfolio.facts.{column}", "key.owners"]
        return next(words.texts[key] for key in keys if key in words.texts)

    rows = [
        (sheet, header if header == column else f"{header} [{column}]", meaning(sheet, column))
        for sheet, table in sheets.items()
        for column, header in _headers(words, sheet, table).items()
    ]
    headings = [words(f"key.headings.{name}") for name in ("sheet", "column", "meaning")]
    return pd.DataFrame(rows, columns=headings)


def _worded(words: Words, sheet: str, table: pd.DataFrame) -> pd.DataFrame:
    if not words.headers:
        return table
    phrased = {x: table[x].map(words.phrase, na_action="ignore") for x in _PHRASED if x in table}
    return table.assign(**phrased).rename(columns=_headers(words, sheet, table))


def _headers(words: Words, sheet: str, table: pd.DataFrame) -> dict[str, str]:
    """A column keeps its name in English, and where an owner's column has its Japanese already."""
    headers = {}
    for column in table.columns:
        ours = words.headers.get(f"{sheet}.{column}") or words.headers.get(column)
        ours = ours or words.texts.get(f"portfolio.facts.{column}")
        headers[column] = ours if words.headers and ours and ours not in table else column
    return headers
