"""An inventory's tables, gathered from its parts. Each case is in one part."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

import numpy as np
import pandas as pd

from quakelife.decisions.assess_part import HAZARD_BY_SITE, HAZARD_OF_STUDY
from quakelife.frames import CASE
from quakelife.inventory.assets import Assets
from quakelife.steps import Tables, gathered
from quakelife.tables import release_memory

# The published name of a folder of the detailed part, where it differs.
_PUBLISHED = {"chain": "lifetime"}


class Parts:
    """``detailed`` are the steps of the cases that are reported in detail, if there are any."""

    def __init__(self, detailed: list[Tables], others: list[Tables]) -> None:
        self._detailed = {_PUBLISHED.get(step.name, step.name): step for step in detailed}
        self._others = others

    def table(self, name: str) -> pd.DataFrame:
        """Such as ``lifetime/summary``. Only the detailed rows have the columns of ranges."""
        frames = list(self._frames(name))
        return pd.concat(frames, ignore_index=True) if frames else pd.DataFrame()

    def _frames_by_site(self, name: str) -> Iterator[pd.DataFrame]:
        """A site with many cases may be in several parts, and is taken from the first."""
        cities = set[str]()
        for frame in self._frames(name):
            in_part = set(frame["city"].unique())
            yield frame[~frame["city"].isin(in_part & cities)]
            cities |= in_part

    def published(self, assets: Assets, piers: list[Tables]) -> Tables:
        """The tables that have every site or case, in the order of the sheet.

        The large ones are gathered only as each is stored, so that they are never all held.
        """
        cases, out = assets.cases, Tables()
        out["sites/sites"], out["sites/assets"] = assets.sites, assets.listed
        bases = self.table("decisions/cases")
        in_detail = len(self._detailed.get("decisions", Tables()).get("cases", []))
        out["sites/cases"] = cases.merge(bases.assign(detailed=bases.index < in_detail), "left")

        of_piers = gathered(piers, "properties").drop(
            columns=["remarks", "message"], errors="ignore"
        )
        described = [self.table("structure/properties"), of_piers]
        properties = pd.concat([frame for frame in described if len(frame)])
        in_order = cases[["structure"]].drop_duplicates()
        out["structure/properties"] = in_order.merge(properties.drop_duplicates("structure"))

        for name in filter(self._has, (f"hazard/{name}" for name in HAZARD_BY_SITE)):
            out.link(name, partial(_in_order, assets.sites[["city"]], self._frames_by_site, name))
        for name in (f"hazard/{name}" for name in HAZARD_OF_STUDY):
            if self._has(name):
                out[name] = next(self._frames(name))
        by_case = [f"lifetime/{name}" for name in ("states", "summary", "matrices")]
        for name in filter(self._has, [*by_case, "decisions/policies"]):
            out.link(name, partial(_in_order, cases[CASE], self._frames, name))
        return out

    def _has(self, name: str) -> bool:
        folder, table = name.split("/")
        is_detailed = table in self._detailed.get(folder, Tables())
        return is_detailed or any(name in part for part in self._others)

    def _frames(self, name: str) -> Iterator[pd.DataFrame]:
        folder, table = name.split("/")
        step = self._detailed.get(folder, Tables())
        if table in step:
            yield step[table]
        yield from (part[name] for part in self._others if name in part)


def _in_order(
    keys: pd.DataFrame, gather: Callable[[str], Iterable[pd.DataFrame]], name: str
) -> pd.DataFrame:
    """The parts' frames as one, in the order of the rows of ``keys``.

    It is put together a column at a time, since a merge would hold three copies of the whole.
    """
    index, frames, places = pd.MultiIndex.from_frame(keys), [], []
    for frame in gather(name):
        rows = pd.MultiIndex.from_frame(frame[keys.columns])
        places.append(index.get_indexer(rows).astype(np.int32))
        frames.append(frame.drop(columns=keys.columns))
    place = np.concatenate(places)
    order = np.argsort(place, kind="stable")[np.count_nonzero(place < 0) :]
    values = {}
    for column in dict.fromkeys(column for frame in frames for column in frame):
        whole = pd.concat([frame.filter([column]) for frame in frames], ignore_index=True)
        values[column] = whole[column].array.take(order)
    frames.clear()
    release_memory()
    place = place[order]
    return pd.DataFrame({key: keys[key].array.take(place) for key in keys} | values, copy=False)
