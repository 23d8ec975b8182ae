"""Joining catalogs, so that each earthquake is used once and every row is accounted for."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np
import pandas as pd

from quakelife.catalog.matching import (
    GREAT_MAGNITUDE,
    Pairs,
    Rows,
    alike,
    clock_offsets,
    distance_km,
)
from quakelife.formats.catalogs.events import BAD_ROW, DUPLICATE, NO_EPICENTRE
from quakelife.formats.catalogs.kinds import NOT_AN_EARTHQUAKE, is_other_source
from quakelife.formats.catalogs.options import Tolerances
from quakelife.formats.catalogs.read import ParsedCatalog
from quakelife.formats.catalogs.scales import scale_rank
from quakelife.messages import Message, about
from quakelife.times import PARTS, SECONDS_PER_DAY
from quakelife.units import Flags, Floats, Integers

__all__ = ["merge_catalogs"]

_ORIGIN = [*PARTS, "latitude", "longitude", "depth_km", "magnitude_reported"]
_CONTENT = [*_ORIGIN, "magnitude_type", "event_id", "place", "reason", "updated", "file", "line"]
_SAME_ID_DAYS = 2.0
# Within one file, two solutions of an event on two scales lie this close. Rows with ids of their
# own are more likely two events.
_RESCALED = Tolerances(time_s=10, distance_km=50, magnitude=2)
_RESCALED_WITH_IDS_S = 1.0
_ONE_RUPTURE_KM = 400.0
# Row numbers, placeholders, words, and long numbers that a spreadsheet rounded, name no event.
_NO_ID = r"(?i)\d{0,4}|-?9+|0+|\D+|[\d.,]+e\+\d+"


def merge_catalogs(
    catalogs: Sequence[ParsedCatalog],
    priorities: Sequence[int] | None = None,
    tolerances: Tolerances | None = None,
) -> ParsedCatalog:
    """All rows in order of time, with each duplicate unused and naming the row that replaced it.

    The row kept has the highest priority, then the latest ``updated`` stamp, then the file name
    that sorts last, then the best scale. The order of the catalogs and of their rows makes no
    difference.
    """
    priorities = priorities or [0] * len(catalogs)
    ranked = zip(catalogs, priorities, strict=True)
    events = _in_order(pd.concat([each.events.assign(priority=p) for each, p in ranked]))
    warnings = [warning for catalog in catalogs for warning in catalog.warnings]
    group = _groups(events, tolerances or Tolerances(), warnings)
    notes = [note for catalog in catalogs for note in catalog.notes] + _replace(events, group)
    return ParsedCatalog(events.drop(columns=["priority", "updated"]), notes, warnings)


def _in_order(events: pd.DataFrame) -> pd.DataFrame:
    """By time. Only the few rows that tie are sorted by the rest of their content."""
    time = events["decimal_year"].fillna(np.inf).to_numpy()
    order = np.argsort(time, kind="stable")
    tied = _equals_a_neighbour(time[order])
    ties = events.iloc[order[tied]].set_axis(order[tied])
    order[tied] = ties.sort_values(["decimal_year", *_CONTENT]).index
    return events.iloc[order].reset_index(drop=True)


def _equals_a_neighbour(values: Floats) -> Flags:
    same = values[1:] == values[:-1]
    return np.asarray(np.r_[same, False] | np.r_[False, same])[: len(values)]


class _Groups:
    """Sets of rows that are one earthquake, each knowing which files it draws on."""

    def __init__(self, file_of_row: Integers) -> None:
        self._file_of_row = file_of_row
        self._parent: dict[int, int] = {}
        self._files: dict[int, int] = {}

    def _root(self, row: int) -> int:
        root = row
        while root in self._parent:
            root = self._parent[root]
        while row != root:
            self._parent[row], row = root, self._parent[row]
        return root

    def _files_of(self, root: int) -> int:
        return self._files.get(root) or 1 << int(self._file_of_row[root])

    def join(self, pairs: Pairs, one_per_file: bool) -> None:
        for pair in zip(pairs[0].tolist(), pairs[1].tolist(), strict=True):
            one, other = map(self._root, pair)
            files, other_files = self._files_of(one), self._files_of(other)
            if one != other and not (one_per_file and files & other_files):
                self._parent[other] = one
                self._files[one] = files | other_files

    def labels(self) -> "pd.Series[int]":
        """The group of each row that is not alone."""
        rows = sorted({*self._parent, *self._parent.values()})
        return pd.Series([self._root(row) for row in rows], rows, dtype=np.int64)


def _groups(
    events: pd.DataFrame, tolerances: Tolerances, warnings: list[Message]
) -> "pd.Series[int]":
    """A blast or a deleted event takes part, so that it can replace its untyped twin."""
    file_of_row, names = pd.factorize(events["file"], sort=True)
    is_complete = (
        events[["year", "latitude", "longitude", "magnitude_reported"]].notna().all(axis=1)
    )
    is_complete &= ~events["reason"].isin([BAD_ROW, DUPLICATE, NO_EPICENTRE])
    columns = [*_ORIGIN, "decimal_year", "event_id", "file", "magnitude_type"]
    complete = events[columns] if is_complete.all() else events.loc[is_complete, columns]
    groups = _Groups(file_of_row)
    groups.join(_same_id(complete), one_per_file=False)
    # A row typed "duplicate" or "not locatable" must not replace the earthquake beside it.
    void = [x for x in events["reason"].unique() if x.startswith(NOT_AN_EARTHQUAKE)]
    if void := [x for x in void if not is_other_source(x.partition(": ")[2])]:
        complete = complete[~events["reason"].isin(void)[complete.index]]
    for pairs in (_repeated(complete), _rescaled(complete), _listed_twice(complete)):
        groups.join(pairs, one_per_file=False)
    if len(names) > 1:
        rows = Rows.of(complete).in_order()
        positions = pd.Series(rows.index).groupby(file_of_row[rows.index]).indices
        files = {str(names[code]): rows[np.asarray(at)] for code, at in positions.items()}  # type: ignore[call-overload]
        found = list(_across_files(files, tolerances, warnings))
        if found:
            one, other, score = (np.concatenate(column) for column in zip(*found, strict=True))
            order = np.lexsort((np.maximum(one, other), np.minimum(one, other), score))
            groups.join((one[order], other[order]), one_per_file=True)
    return groups.labels()


def _successive(rows: pd.DataFrame, keys: list[str]) -> Pairs:
    """Each row with the last one before it that has the same keys."""
    position = pd.Series(rows.index, rows.index)
    before = position.groupby([rows[key] for key in keys], dropna=False).shift().dropna()
    return before.to_numpy(np.int64), before.index.to_numpy(np.int64)


def names_an_event(ids: "pd.Series[str]") -> "pd.Series[bool]":
    return ~ids.str.fullmatch(_NO_ID)


def _same_id(events: pd.DataFrame) -> Pairs:
    """Two lists may both number their events, so the times must roughly agree too."""
    named = events["event_id"][events["event_id"] != ""]
    named = named[named.duplicated(keep=False)]
    i, j = _successive(named[names_an_event(named)].to_frame(), ["event_id"])
    one, other = Rows.of(events.loc[i]), Rows.of(events.loc[j])
    close = np.abs(one.day - other.day) <= _SAME_ID_DAYS + one.half + other.half
    return i[close], j[close]


def _repeated(events: pd.DataFrame) -> Pairs:
    """Rows of one file with one origin. Without seconds, the ids and magnitudes must agree too."""
    tied = events[_equals_a_neighbour(events["decimal_year"].to_numpy())]
    is_exact = tied["second"].notna() & _has_a_clock(tied)
    exact, rough = tied[is_exact], tied[~is_exact]
    place = ["file", *PARTS, "latitude", "longitude"]
    i, j = _successive(rough, [*place, "event_id"])
    differ = _on_two_scales(rough.loc[i], rough.loc[j])
    pairs = [
        _successive(exact, place),
        _successive(rough, ["file", "event_id", *_ORIGIN]),
        (i[differ], j[differ]),
    ]
    return np.concatenate([x for x, _ in pairs]), np.concatenate([x for _, x in pairs])


def _has_a_clock(events: pd.DataFrame) -> "pd.Series[bool]":
    """Old catalogs fill an unknown time with midnight."""
    clock = events["hour"] + events["minute"] + events["second"].fillna(0)
    return (clock > 0).fillna(False).astype(bool) & events["day"].notna()


def _rescaled(events: pd.DataFrame) -> Pairs:
    """Rows of one file that give nearly one origin on two scales."""
    gaps_s = np.diff(events["decimal_year"].to_numpy()) * 365 * SECONDS_PER_DAY
    is_near = np.r_[False, gaps_s <= _RESCALED.time_s, False]
    near = events[(is_near[1:] | is_near[:-1])[: len(events)]]
    i, j = _successive(near[_has_a_clock(near)], ["file"])
    one, other = Rows.of(events.loc[i]), Rows.of(events.loc[j])
    have_ids = events["event_id"][i].to_numpy(str) != events["event_id"][j].to_numpy(str)
    most_s = np.where(have_ids, _RESCALED_WITH_IDS_S, _RESCALED.time_s)
    same = _on_two_scales(events.loc[i], events.loc[j])
    same &= np.abs(one.day - other.day) * SECONDS_PER_DAY <= most_s
    same &= np.abs(one.magnitude - other.magnitude) <= _RESCALED.magnitude
    same &= distance_km(one, other) <= _RESCALED.distance_km
    return i[same], j[same]


def _on_two_scales(one: pd.DataFrame, other: pd.DataFrame) -> Flags:
    first, second = (x["magnitude_type"].str.lower().to_numpy(str) for x in (one, other))
    return np.asarray((first != second) & (first != "") & (second != ""))


def _listed_twice(events: pd.DataFrame) -> Pairs:
    """One great earthquake under two epicentres, as NOAA lists those of 1605 and 1707."""
    great = events[events["magnitude_reported"] >= GREAT_MAGNITUDE]
    great = great[great["minute"].isna() & great["day"].notna()]
    i, j = _successive(great, ["file", *PARTS[:3], "magnitude_reported"])
    close = distance_km(Rows.of(great.loc[i]), Rows.of(great.loc[j])) <= _ONE_RUPTURE_KM
    return i[close], j[close]


def _across_files(
    files: dict[str, Rows], tolerances: Tolerances, warnings: list[Message]
) -> Iterator[tuple[np.ndarray, ...]]:
    spans = {
        name: ((rows.day - rows.half).min() - 15, (rows.day + rows.half).max())
        for name, rows in files.items()
    }
    for name, other in combinations(sorted(files), 2):
        if spans[name][0] > spans[other][1] or spans[other][0] > spans[name][1]:
            continue
        if hours := clock_offsets(files[name], files[other]):
            ahead, behind = (name, other) if hours[0] > 0 else (other, name)
            lead = " or ".join(f"{each:g}" for each in sorted(map(abs, hours)))
            warnings.append(Message("catalog.clock_offset", ahead=ahead, hours=lead, behind=behind))
        yield from alike(files[name], files[other], tolerances, hours)


def _replace(events: pd.DataFrame, group: "pd.Series[int]") -> list[Message]:
    """Keep the best row of each group, and return a note for each pair of files."""
    members = events.loc[group.index].assign(group=group)
    # One download may write its stamps with T and Z, and a spreadsheet with slashes.
    stamp = members["updated"].str.replace(r"\D", "", regex=True).str[:14]
    members["updated"] = stamp.where(members["updated"].str.match(r"\d{4}\D\d\d\D\d\d"), "")
    members["scale"] = -members["magnitude_type"].map(scale_rank).astype(int)
    best_first = members.sort_values(
        ["priority", "updated", "file", "scale", "magnitude_reported"],
        ascending=False,
        kind="stable",
    )
    winners = best_first.drop_duplicates("group").set_index("group")
    losers = best_first[best_first.duplicated("group")]
    losers = losers[~losers["reason"].str.startswith(NOT_AN_EARTHQUAKE)]
    winner = winners.loc[losers["group"]].set_axis(losers.index)
    events["replaced_by"] = ""
    events.loc[losers.index, "replaced_by"] = (
        winner["file"] + ", line " + winner["line"].astype(str)
    )
    events.loc[losers.index, "used"] = False
    events.loc[losers.index, "reason"] = DUPLICATE
    counts = pd.DataFrame({"loser": losers["file"], "winner": winner["file"]}).value_counts()
    same_file = Message("catalog.same_file")
    return [
        about(
            loser,
            Message("catalog.duplicates", count=count, file=same_file if kept == loser else kept),
        )
        for loser, kept, count in counts.sort_index().reset_index().itertuples(index=False)
    ]
