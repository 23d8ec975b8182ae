"""An inventory's tables, gathered from its parts and from the cases that were studied in full."""

import pandas as pd

from quakelife.config.lifetime import ServiceLifeSettings
from quakelife.decisions.brief_hazard import BY_SITE, SHARED, site_rates
from quakelife.frames import CASE
from quakelife.inventory.assets import Assets, refuse_piers
from quakelife.lifetime.cases import Shaking
from quakelife.steps import Note, Tables, by_name, gathered, notes_of


class Gathered:
    """A case that was studied in full keeps those results, even if a part has it too."""

    def __init__(
        self, full: list[Tables], piers: list[Tables], parts: list[Tables], portfolio: Assets
    ) -> None:
        self._steps = by_name(full)
        self._piers, self._parts, self._tables = piers, parts, portfolio.tables
        self._full = self._in_full("sites/cases", CASE)
        self.is_inventory = len(self._full) < len(portfolio.tables["cases"])
        refuse_piers(piers, portfolio.tables["inventory"], portfolio.bad_rows)

    def rows(self, name: str) -> pd.DataFrame:
        return gathered([*self._piers, *self._parts], name)

    def notes(self, pasts: list[Tables]) -> list[Note]:
        """Those of the parts and of their shelves, less what the study has said already."""
        said = set(notes_of(*self._steps.values(), *self._piers, *pasts))
        return [note for note in notes_of(*self._parts) if note not in said and self.is_inventory]

    def outcomes(self, of_parts: pd.DataFrame) -> pd.DataFrame:
        """Of every asset, from its present state."""
        return _beside(self._in_full("decisions/assets", ["asset"]), of_parts, ["asset"])

    def tables(self) -> dict[str, pd.DataFrame]:
        """The released tables that have every site or case, in the order of the sheet."""
        sites, cases = self._tables["sites"][["city"]], self._tables["cases"][CASE]
        properties = self.rows("properties").drop(columns="remarks", errors="ignore")
        found = {
            "decisions/policies": self._whole("decisions/policies", self.rows("policies"), cases),
            "structure/properties": _beside(
                self._in_full("structure/properties", ["structure"]),
                properties.drop_duplicates(),
                ["structure"],
            ),
        }
        for name in BY_SITE:
            own = self.rows(f"hazard_{name}")
            own = (
                own.drop_duplicates(list(own.columns.intersection(_SITE_KEYS))) if len(own) else own
            )
            found[f"hazard/{name}"] = self._whole(f"hazard/{name}", own, sites)
        for name in ("states", "summary", "matrices"):
            found[f"lifetime/{name}"] = self._whole(f"lifetime/{name}", self.rows(name), cases)
        for name in SHARED if not len(self._full) else []:
            found[f"hazard/{name}"] = self.rows(f"hazard_{name}").drop_duplicates()
        found |= {f"sites/{name}": self._tables[name] for name in ("sites", "assets")}
        found["sites/cases"] = self._tables["cases"].merge(self._bases(), "left")
        return {name: table for name, table in found.items() if len(table)}

    def site_rates(self, settings: ServiceLifeSettings) -> pd.DataFrame:
        own = self.rows("site_rates")
        if len(self._full):
            cities = list(self._full["city"].unique())
            own = pd.concat([site_rates(Shaking(self._steps["hazard"], settings), cities), own])
        return own.drop_duplicates("city").set_index("city")

    def _bases(self) -> pd.DataFrame:
        own = self.rows("bases")
        return _beside(self._full.assign(method="full"), own, CASE)

    def _in_full(self, table: str, keys: list[str]) -> pd.DataFrame:
        step, name = table.split("/")
        if name not in self._steps[step]:
            return pd.DataFrame(columns=keys, dtype="str")
        return self._steps[step][name][keys] if name == "cases" else self._steps[step][name]

    def _whole(self, table: str, own: pd.DataFrame, order: pd.DataFrame) -> pd.DataFrame:
        keys = list(order.columns)
        return order.merge(_beside(self._in_full(table, keys), own, keys))


_SITE_KEYS = ["city", "measure", "level", "return_period_years", "pga_gal"]


def _beside(full: pd.DataFrame, others: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    """The first table, and the rows of the second whose keys it lacks."""
    if not (len(full) and len(others)):
        return others if len(others) else full
    is_new = ~pd.MultiIndex.from_frame(others[keys]).isin(pd.MultiIndex.from_frame(full[keys]))
    return pd.concat([full, others[is_new]], ignore_index=True)
