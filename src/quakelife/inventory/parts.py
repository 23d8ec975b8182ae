"""How a study's cases are cut into parts, each of which is a job. The cut changes no number."""

import zlib

import numpy as np
import pandas as pd

from quakelife.units import Integers

# A smaller part would spend longer on starting than on working.
MOST_CASES = 2000
_BITS_A_COORDINATE, _BITS_OF_NAME = 23, 16


def cut_by_place(cases: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """Neighbours stay together, so that they share their earthquakes. Each part has a number.

    The cases lie along a curve that fills the map. Too long a run of them is cut in its middle
    third, at the coarsest line of the map's grid. So an edit to one row seldom moves a cut, and
    leaves the other parts as they were. ``cases`` has the ``latitude`` and the ``longitude``.
    """
    cases = cases.sort_values(["city", "structure"])
    keys = _places_on_curve(cases)
    order = np.argsort(keys, kind="stable")
    parts, waiting = {}, [(1, order)] * (len(cases) > 0)
    while waiting:
        number, members = waiting.pop()
        if len(members) <= MOST_CASES:
            parts[str(number)] = cases.iloc[members]
            continue
        third = len(members) // 3
        middle = keys[members[third : len(members) - third]]
        cut = third + 1 + int((middle[:-1] ^ middle[1:]).argmax())
        waiting += [(2 * number + 1, members[cut:]), (2 * number, members[:cut])]
    return parts


def _places_on_curve(cases: pd.DataFrame) -> Integers:
    """The bits of the two coordinates in turn, and then a hash that parts the cases of one site."""
    degrees = cases[["latitude", "longitude"]].to_numpy(float).T % 360
    north, east = (degrees / 360 * (2**_BITS_A_COORDINATE - 1)).astype(np.int64)
    keys = np.zeros(len(cases), np.int64)
    for bit in reversed(range(_BITS_A_COORDINATE)):
        keys = keys << 2 | (north >> bit & 1) << 1 | east >> bit & 1
    names = cases["city"] + "\n" + cases["structure"]
    hashes = np.array([zlib.crc32(name.encode()) for name in names], np.int64)
    return np.asarray(keys << _BITS_OF_NAME | hashes % 2**_BITS_OF_NAME)
