"""Warnings of a user's faults that lie too far from the sites to have been meant."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np
import pandas as pd
from scipy.spatial import KDTree

from quakelife.config.files import TableFile
from quakelife.errors import InputError
from quakelife.formats.faults import read_faults
from quakelife.geo.mesh import Region
from quakelife.geo.sphere import places_of, positions_km
from quakelife.messages import Doubt, Message, about, first_few, sentences
from quakelife.sources.faults import fault_of
from quakelife.units import Floats

# A file is doubted if its faults are all further than this, and would be much nearer swapped.
_FAR_KM, _MUCH_NEARER = 100.0, 3.0


def reach_warnings(
    files: list[TableFile], sites: pd.DataFrame, mesh: Region, max_distance_km: float | None
) -> Iterator[Message]:
    """A file's own faults are left to the checks of the steps that read it."""
    tree = KDTree(positions_km(sites["latitude"], sites["longitude"]))

    def nearest_km(latitude: Floats, longitude: Floats) -> float:
        return float(np.min(tree.query(positions_km(latitude, longitude))[0]))

    for file in files:
        lines = []
        with suppress(InputError):
            lines = [
                x for x in read_faults(file.path, file.options(), mesh)[0] if not x.is_of_database
            ]
        if not lines:
            continue
        gaps_km = {
            x.name: nearest_km(*places_of(fault_of(x).plane.nodes_km.reshape(-1, 3))[:2])
            for x in lines
        }
        said = []
        if beyond := {x: km for x, km in gaps_km.items() if km > (max_distance_km or np.inf)}:
            names, km = first_few(beyond), min(beyond.values())
            said.append(Doubt("faults.out_of_reach", faults=names, km=km))
        longitude, latitude = np.vstack([line.trace for line in lines]).T
        swapped_km = nearest_km(longitude, latitude) if (np.abs(longitude) <= 90).all() else np.inf
        if min(gaps_km.values()) > max(_FAR_KM, _MUCH_NEARER * swapped_km):
            said.append(Doubt("faults.swapped", km=swapped_km))
        if said:
            yield about(file.path.name, sentences(*said))
