"""The ruptures of the catalog's earthquakes."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from quakelife.events.quakes import on_planes, on_rectangles
from quakelife.geo.planes import Plane
from quakelife.sources.faults import Fault
from quakelife.sources.past import explained, misfits_of
from quakelife.units import Floats

# A rupture that fits an event this much worse than the best, in magnitude, is as likely.
_AS_LIKELY = 0.05
_PAIRED_YEARS = 10


def ruptures_of(
    events: pd.DataFrame, faults: Sequence[Fault]
) -> tuple["pd.Series[str]", pd.DataFrame, list[Plane]]:
    """Each event's named source or a blank, and the table of ruptures with its planes.

    The events have their ``tectonic`` kinds, and are numbered by their index in order of time.
    """
    known = explained(events, faults).query("not aftershock")
    by_name, matches, numbers = {fault.name: fault for fault in faults}, [], []
    for name, own in known.groupby("source"):
        fault = by_name[str(name)]
        misfits = _in_pairs(misfits_of(own, fault), own["decimal_year"].to_numpy(), fault)
        rupture, event = np.nonzero(misfits <= misfits.min(axis=0) + _AS_LIKELY)
        matches += [(fault, fault.ruptures[each]) for each in rupture]
        numbers += list(own.index[event])
    rows, planes = on_planes(matches)
    rows = rows.assign(event=numbers, magnitude=events["magnitude"][numbers].to_numpy())
    rows["weight"] = 1 / rows.groupby("event")["event"].transform("size")
    rest = on_rectangles(events.drop(known.index))
    table = pd.concat([rest, rows]) if len(rows) else rest
    sources = known["source"].reindex(events.index, fill_value="").astype("str")
    return sources, table.sort_values("event", kind="stable", ignore_index=True), planes


def _in_pairs(misfits: Floats, years: Floats, fault: Fault) -> Floats:
    """Soon after one rupture of a pattern of two, an event is the other, if it matches that at all.

    The hypocentres of Nankai's halves lie side by side, so nothing else tells them apart.
    """
    patterns = np.array([each.pattern for each in fault.ruptures])
    for event in np.flatnonzero(np.diff(years) < _PAIRED_YEARS) + 1:
        is_first = misfits[:, event - 1] <= misfits[:, event - 1].min() + _AS_LIKELY
        is_other = np.isin(patterns, patterns[is_first]) & ~is_first
        if np.isfinite(misfits[is_other, event]).any():
            misfits[~is_other, event] = np.inf
    return misfits
