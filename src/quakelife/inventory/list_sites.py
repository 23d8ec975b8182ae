"""Publish the sites that are reported in detail, and the structures that are assessed there."""

import pandas as pd

from quakelife.inventory.assets import Assets
from quakelife.steps import Tables


def list_sites(assets: Assets, fragility_measures: dict[str, str]) -> Tables:
    """The hazard always gives the bands and PGA. ``shock_measures`` asks it for any others."""
    out = Tables({"sites": assets.sites, "cases": assets.cases}, assets.notes)
    if len(wanted := shock_measures(assets.cases, fragility_measures)):
        out["shock_measures"] = wanted
    return out


def shock_measures(cases: pd.DataFrame, by_structure: dict[str, str]) -> pd.DataFrame:
    wanted = cases[["city"]].assign(measure=cases["structure"].map(by_structure))
    return wanted.dropna().drop_duplicates()
