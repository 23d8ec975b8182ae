"""Matching a table's headers to the columns that a reader wants."""

import re
import unicodedata
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cached_property
from pathlib import Path

from quakelife.errors import InputError, nearest_hint
from quakelife.formats.tables.bad_rows import BadRows

_QUALIFIED = re.compile(r"(.+?)\s*(?:[(\[]([^()\[\]]*)[)\]]|[ _/](deg|degrees|dd|utc|jst|gmt))")
_REST_OF_ANGLE = re.compile(r"(l(at|on)\w*?|[緯経]度)?(min|minutes?|分|ns|ew|hem\w*)")


def header_key(header: str) -> str:
    """A header without case, width, spaces or punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", header).casefold())


def split_qualifier(header: str) -> tuple[str, str]:
    """``Depth (km)`` as ``depth`` and ``km``."""
    text = unicodedata.normalize("NFKC", header).casefold().strip()
    if len(text) < 100 and (found := _QUALIFIED.fullmatch(text)):
        return found[1], (found[2] or found[3] or "").strip()
    return text, ""


def _check_whole_angles(found: Mapping[str, list[int]], headers: Sequence[str], where: str) -> None:
    """Refuse minutes or hemispheres in columns of their own, which would go unread."""
    starts = [found[name][0] for name in ("latitude", "longitude") if name in found]
    rests = [header for start in starts for header in headers[start + 1 : start + 2]]
    if len(rests) == 2 and all(_REST_OF_ANGLE.fullmatch(header_key(rest)) for rest in rests):
        raise InputError(
            f"{where}: '{rests[0]}' and '{rests[1]}' seem to hold parts of the coordinates. Put "
            "each coordinate in one column, as 35.69, 35.69N or 35°41.4′N."
        )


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

    def _claim(self, header: str) -> tuple[str, int] | None:
        """The column that a header stands for, and how good its claim is. Lowest is best."""
        for name, theirs in self._mapped.items():
            if theirs is not None and header.strip() == theirs.strip():
                return name, -2
        key = header_key(header)
        for name, theirs in self._mapped.items():
            if key and key == header_key(theirs or ""):
                return name, -1
        claim = self._known.get(key) or self._known.get(header_key(split_qualifier(header)[0]))
        return None if claim is None or claim[0] in self._mapped else claim

    def match(self, headers: Sequence[str]) -> dict[str, list[int]]:
        """The position of each column found. More than one position is a tie."""
        claims: dict[str, dict[int, list[int]]] = {}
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
        mapped = [name for name, theirs in self._mapped.items() if theirs is not None]
        for name in (*mapped, *self.required):
            if name not in found:
                raise self._missing(name, headers, where)
        _check_whole_angles(found, headers, where)
        for name, tied in found.items():
            if len(tied) > 1:
                both = " and ".join(f"'{headers[position]}'" for position in tied[:2])
                raise InputError(
                    f"{where}: both {both} could be the {name} column. Rename one, or choose "
                    "with `columns`."
                )
        kept = {name: tied[0] for name, tied in found.items()}
        ours = set(kept.values())
        for position, header in enumerate(headers if self.keep_others else []):
            if position not in ours and header:
                taken = header in kept or header in self.columns
                kept[f"{header} (column {position + 1})" if taken else header] = position
        return kept

    def _missing(self, name: str, headers: Sequence[str], where: str) -> InputError:
        listed = ", ".join(header[:30] for header in headers[:25] if header)
        if self._mapped.get(name) is not None:
            return InputError(
                f"{where}: `columns` gives '{self._mapped[name]}' for {name}, but the headers "
                f"are: {listed}. Correct `columns`."
            )
        guess = get_close_matches(name, [header.lower() for header in headers], n=1, cutoff=0.8)
        return InputError(
            f"{where}: there is no '{name}' column among the headers ({listed}). Add it, or name "
            f"its header with `columns: {{{name}: {guess[0] if guess else 'HEADER'}}}`."
        )
