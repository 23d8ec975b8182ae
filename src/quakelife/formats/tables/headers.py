"""Matching a table's headers to the columns that a reader wants."""

import json
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cached_property
from pathlib import Path

from quakelife.errors import InputError, nearest_hint
from quakelife.formats.limits import MAX_ROWS, check_shape
from quakelife.formats.tables.bad_rows import BadRows
from quakelife.formats.tables.coordinates import beside_angles, check_whole_angles
from quakelife.formats.tables.header_units import header_key, split_qualifier, unit_endings, unit_of

_LONGEST_HEADER = 200
# Ranks of claims, ahead of the spellings' own, which start at 0.
_STATED_EXACTLY, _STATED, _IN_UTC = -3, -2, -1


def nearest_column(header: str, columns: Mapping[str, Sequence[str]]) -> str | None:
    """The column that has a spelling like this header, or within it."""
    known = {header_key(x): name for name, others in columns.items() for x in (*others, name)}
    key = header_key(split_qualifier(header)[0])[:_LONGEST_HEADER]
    within = [each for each in known if len(each.encode()) >= 4 and each in key]
    near = (
        get_close_matches(key, known, 1, 0.75 if len(key) > 3 else 0.85)
        or sorted(within, key=len)[-1:]
    )
    return known[near[0]] if near else None


@dataclass(frozen=True)
class Wanted:
    """Our column names, each with the headers that mean the same, the likeliest first."""

    path: Path
    columns: Mapping[str, Sequence[str]]
    required: Collection[str]
    stated: Mapping[str, str | None] = field(default_factory=dict)
    keep_others: bool = True
    runs: Sequence[Mapping[str, Collection[str]]] = ()
    """Headers, such as y, m, d, that name their columns only when they stand in this order."""
    bad_rows: BadRows | None = None
    """Where a row's fault is kept, so that the reading goes on."""
    one_of: Sequence[Sequence[str]] = ()
    """Groups of columns. One of each is needed."""
    vague: str = "(?!)"
    """Finds the keys of headers that are kept, ties and all, to be judged by their values."""
    has_remarks: bool = False
    """Whether a line of prose among the rows is passed over."""
    most_rows: int = MAX_ROWS
    keeps_shapes: bool = False
    """Whether a GIS file's geometry is kept as it is, and not made into a point."""

    def check_shape(self, rows: int = 0, columns: int = 0) -> None:
        check_shape(self.path, rows, columns, self.most_rows)

    @cached_property
    def _known(self) -> dict[str, tuple[str, int]]:
        """Each header's key, with the column it stands for and its rank among the spellings."""
        known = {
            header_key(header): (name, rank)
            for name, others in self.columns.items()
            for rank, header in reversed(list(enumerate(others, 1)))
        }
        return known | {header_key(name): (name, 0) for name in self.columns}

    @cached_property
    def _mapped(self) -> dict[str, str | None]:
        """The user's column map, from our name to their header, whichever way it was written."""
        mapped = {}
        for ours, theirs in self.stated.items():
            if theirs and header_key(ours) not in self._known and header_key(theirs) in self._known:
                ours, theirs = theirs, ours
            if header_key(ours) not in self._known:
                hint = nearest_hint(ours, self.columns)
                raise InputError(f"{self.path}: `columns` names '{ours}', which we lack. {hint}")
            mapped[self._known[header_key(ours)][0]] = theirs
        return mapped

    @cached_property
    def _with_units(self) -> dict[str, tuple[str, float]]:
        """The keys of headers that end in a unit, such as Vs30_mps or "depth in m"."""
        return {
            header_key(header) + joint + ending: (name, rank + 0.5)
            for name, others in self.columns.items()
            for rank, header in enumerate([name, *others])
            if header_key(header.rpartition("_")[2]) not in unit_endings(unit_of(name))
            for joint in ("", "in")
            for ending in unit_endings(unit_of(name))
        }

    @cached_property
    def _claims(self) -> dict[str, tuple[str, float] | None]:
        return {}

    def _claim(self, header: str) -> tuple[str, float] | None:
        """The column that a header stands for, and how good its claim is. Lowest is best."""
        if header not in self._claims:
            self._claims[header] = self._new_claim(header)
        return self._claims[header]

    def _new_claim(self, header: str) -> tuple[str, float] | None:
        for name, theirs in self._mapped.items():
            if theirs is not None and header.strip() == theirs.strip():
                return name, _STATED_EXACTLY
        if len(header) > _LONGEST_HEADER:
            return None
        key, (name, qualifier) = header_key(header), split_qualifier(header)
        for ours, theirs in self._mapped.items():
            if key and key == header_key(theirs or ""):
                return ours, _STATED
        spellings = (self._known.get(key), self._known.get(header_key(name)))
        claim = next(filter(None, (*spellings, self._with_units.get(key))), None)
        if claim is None or claim[0] in self._mapped:
            return None
        return claim[0], _IN_UTC if qualifier in ("utc", "ut", "gmt") else claim[1]

    def column_of(self, header: str) -> str | None:
        claim = self._claim(header)
        return claim[0] if claim else None

    def uncut(self, header: str) -> str:
        """A shapefile cuts a header to ten letters. This gives back the likeliest, unit and all."""
        if len(header) != 10 or header in self.stated.values():
            return header
        spellings = {x: name for name, others in self.columns.items() for x in (name, *others)}
        whole = [x for x in spellings if x.startswith(header.lower())]
        column = self.column_of(header)
        may_be_cut = not column or (unit_of(column) and header.lower() != column)
        return whole[0] if may_be_cut and len({spellings[x] for x in whole}) == 1 else header

    @property
    def stated_columns(self) -> Collection[str]:
        """Those that the user chose a header for, or none."""
        return self._mapped.keys()

    def match(self, headers: Sequence[str]) -> dict[str, list[int]]:
        """The position of each column found. More than one position is a tie."""
        claims: dict[str, dict[float, list[int]]] = {}
        in_runs = self._in_runs(headers)
        for position, header in enumerate(headers):
            claim = self._claim(header)
            if position in in_runs and not (claim and claim[0] in self._mapped):
                claim = in_runs[position], 1
            if claim:
                claims.setdefault(claim[0], {}).setdefault(claim[1], []).append(position)
        return {name: ranks[min(ranks)] for name, ranks in claims.items()}

    def _in_runs(self, headers: Sequence[str]) -> dict[int, str]:
        keys = [header_key(header) for header in headers] if self.runs else []
        return {
            position: name
            for run in self.runs
            for start in range(len(keys) - len(run) + 1)
            if all(keys[at] in spellings for at, spellings in enumerate(run.values(), start))
            for position, name in enumerate(run, start)
        }

    def is_complete(self, found: Collection[str]) -> bool:
        return bool(found) and all(name in found for name in self.required)

    def positions(self, headers: Sequence[str], where: str) -> dict[str, int]:
        """The columns to keep: ours under our names, then the others under their own headers."""
        found = self.match(headers)
        self._check_found(found, headers, where)
        check_whole_angles(found, headers, where)
        vague = {
            at for at, header in enumerate(headers) if re.search(self.vague, header_key(header))
        }
        for name, tied in found.items():
            if len(tied) > 1 and not vague.issuperset(tied):
                both = " and ".join(f"'{headers[position]}'" for position in tied[:2])
                raise InputError(
                    f"{where}: both {both} could be the {name} column. Rename one, or choose "
                    "with `columns`."
                )
        kept = {name: tied[0] for name, tied in found.items()}
        ours = set(kept.values())
        for position, header in enumerate(headers):
            if position not in ours and header and (self.keep_others or position in vague):
                taken = header in kept or header in self.columns
                kept[f"{header} (column {position + 1})" if taken else header] = position
        besides = beside_angles(found, headers).items()
        return kept | {name: at for name, at in besides if self.keep_others or not headers[at]}

    def _check_found(
        self, found: Mapping[str, list[int]], headers: Sequence[str], where: str
    ) -> None:
        """The error shows the headers, and the setting that names every column that is lacking."""
        filled, listed = [header for header in headers if header], listed_headers(headers)
        for name, theirs in self._mapped.items():
            if theirs is not None and name not in found:
                raise InputError(
                    f"{where}: `columns` gives '{theirs}' for {name}, but the headers are: "
                    f"{listed}. Correct `columns`."
                )
        groups = [*([name] for name in self.required), *self.one_of]
        if not (lacking := [group for group in groups if not found.keys() & group]):
            return
        *others, last = (f"'{name}'" for name in lacking[0][: 3 if len(lacking[0]) <= 3 else 1])
        fault = f"there is no {', '.join(others) + ' or ' if others else ''}{last} column"
        names = [group[0] for group in lacking]
        if not found and 2 * sum(header[-1].isdigit() for header in filled) > len(filled):
            raise InputError(
                f"{where}: {fault}, and this row holds values, not headers ({listed}). Add a "
                f"first row that names each column, with {', '.join(names)} among them."
            )
        taken = {at for tied in found.values() for at in tied}
        free = [header for at, header in enumerate(headers) if at not in taken]
        setting = columns_setting({name: self.columns[name] for name in names}, free)
        raise InputError(
            f"{where}: {fault} among the headers ({listed}). Add it, or name "
            f"{'its header' if len(names) == 1 else 'the headers'} with {setting}."
        )


def listed_headers(headers: Sequence[str]) -> str:
    filled = [header for header in headers if header]
    return ", ".join(header[:40] for header in filled[:60]) + ", ..." * (len(filled) > 60)


def columns_setting(lacking: Mapping[str, Sequence[str]], headers: Sequence[str]) -> str:
    """What to write for these columns, each with the header that is most like it."""
    guesses = {nearest_column(header, lacking): header for header in reversed(headers)}
    mapping = ", ".join(f"{name}: {_in_yaml(guesses.get(name, 'HEADER'))}" for name in lacking)
    return f"`columns: {{{mapping}}}`"


def _in_yaml(header: str) -> str:
    is_bare = re.fullmatch(r"[^\W\d][\w ]*", header)
    return header if is_bare else json.dumps(header[:_LONGEST_HEADER], ensure_ascii=False)
