"""An inventory's tables, gathered from its parts. Each case is in one part."""

import pandas as pd

from quakelife.decisions.assess_part import HAZARD_BY_SITE, HAZARD_OF_STUDY
from quakelife.frames import CASE
from quakelife.inventory.assets import Assets
from quakelife.steps import Tables, gathered

# The published name of a folder of the detailed part, where it differs.
_PUBLISHED = {"chain": "lifetime"}


class Parts:
    """``detailed`` are the steps of the cases that are reported in detail, if there are any."""

    def __init__(self, detailed: list[Tables], others: list[Tables]) -> None:
        self._detailed = {_PUBLISHED.get(step.name, step.name): step for step in detailed}
        self._others = others

    def table(self, name: str) -> pd.DataFrame:
        """Such as ``lifetime/summary``. Only the detailed rows have the columns of ranges."""
        frames = self._frames(name)
        return pd.concat(frames, ignore_index=True) if frames else pd.DataFrame()

    def by_site(self, name: str) -> pd.DataFrame:
        """A site with many cases may be in several parts, and is taken from the first."""
        frames, cities = [], set[str]()
        for frame in self._frames(name):
            own = set(frame["city"].unique())
            frames.append(frame[~frame["city"].isin(own & cities)])
            cities |= own
        return pd.concat(frames, ignore_index=True) if frames else pd.DataFrame()

    def published(self, assets: Assets, piers: list[Tables]) -> Tables:
        """The tables that have every site or case, in the order of the sheet."""
        cases, out = assets.cases, Tables()
        out["sites/sites"], out["sites/assets"] = assets.sites, assets.listed
        bases = self.table("decisions/cases")
        in_detail = len(self._detailed.get("decisions", Tables()).get("cases", []))
        out["sites/cases"] = cases.merge(bases.assign(detailed=bases.index < in_detail), "left")

        of_piers = gathered(piers, "properties").drop(columns="remarks", errors="ignore")
        described = [self.table("structure/properties"), of_piers]
        properties = pd.concat([frame for frame in described if len(frame)])
        in_order = cases[["structure"]].drop_duplicates()
        out["structure/properties"] = in_order.merge(properties.drop_duplicates("structure"))

        for name in (f"hazard/{name}" for name in HAZARD_BY_SITE):
            if len(table := self.by_site(name)):
                out[name] = assets.sites[["city"]].merge(table)
        for name in (f"hazard/{name}" for name in HAZARD_OF_STUDY):
            for table in self._frames(name)[:1]:
                out[name] = table
        by_case = [f"lifetime/{name}" for name in ("states", "summary", "matrices")]
        for name in [*by_case, "decisions/policies"]:
            if len(table := self.table(name)):
                out[name] = cases[CASE].merge(table)
        return out

    def _frames(self, name: str) -> list[pd.DataFrame]:
        folder, table = name.split("/")
        step = self._detailed.get(folder, Tables())
        frames = [step[table]] if table in step else []
        return frames + [part[name] for part in self._others if name in part]
