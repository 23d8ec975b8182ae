"""Reading and merging all the files that a study lists."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import pandas as pd

from quakelife.catalog.merge import merge_catalogs
from quakelife.errors import InputError, InputErrors
from quakelife.formats.catalogs.options import CatalogOptions, Tolerances
from quakelife.formats.catalogs.read import ParsedCatalog, read_catalog
from quakelife.formats.limits import MAX_ROWS
from quakelife.messages import Message

MAX_FILES = 1_000

# A file, how to read it, and its priority.
Source = tuple[Path, CatalogOptions, int]


def file_labels(paths: Sequence[Path]) -> list[str]:
    """Each file's name, with as many of its folders as it takes to tell it from the others."""
    labels = [path.name for path in paths]
    for depth in range(2, max(len(path.parts) for path in paths) + 1):
        counts = Counter(labels)
        labels = [
            Path(*path.parts[-depth:]).as_posix() if counts[label] > 1 else label
            for path, label in zip(paths, labels, strict=True)
        ]
    return labels


def read_and_merge(
    sources: Sequence[Source], tolerances: Tolerances | None = None
) -> ParsedCatalog:
    priorities = [priority for _, _, priority in sources]
    return merge_catalogs(read_files(sources), priorities, tolerances)


def read_files(sources: Sequence[Source]) -> list[ParsedCatalog]:
    """One error lists every file that cannot be read."""
    if len(sources) > MAX_FILES:
        raise InputError(
            f"There are {len(sources):,} catalog files, and the limit is {MAX_FILES:,}. Join some."
        )
    catalogs, rows, faults = [], 0, InputErrors()
    paths = [path for path, _, _ in sources]
    for (path, options, _), label in zip(sources, file_labels(paths), strict=True):
        with faults.kept():
            catalogs.append(_labelled(read_catalog(path, options), path, label))
            if (rows := rows + len(catalogs[-1].events)) > MAX_ROWS:
                raise InputError(
                    f"{path}: with this file the catalog passes {MAX_ROWS:,} rows, which is the "
                    "limit. Remove the smallest events."
                )
        if rows > MAX_ROWS:
            break
    faults.raise_any()
    if not rows:
        raise InputError(
            f"{', '.join(map(str, paths[:5]))}: the catalog is empty. Add a row for each "
            "earthquake under the header."
        )
    return catalogs


def _labelled(catalog: ParsedCatalog, path: Path, label: str) -> ParsedCatalog:
    if catalog.events.empty:
        catalog.warnings.append(Message("catalog.no_events", file=label))
    if label == path.name:
        return catalog
    return replace(catalog, events=catalog.events.assign(file=label))


def check_usable(tables: Sequence[pd.DataFrame]) -> None:
    """Refuse these tables of events unless some row of them is used."""
    if not any(events["used"].any() for events in tables):
        first = next(events for events in tables if len(events)).iloc[0]
        raise InputError(
            f"{first['file']}, line {first['line']}: {first['reason']}, and no other row of the "
            "catalog is usable either. Each earthquake needs a date, an epicentre and a magnitude; "
            "`quakelife catalog show FILE` lists the reasons."
        )
