"""The one form in which every source model reaches the hazard calculation."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from quakelife.messages import Message
from quakelife.units import Floats, Integers

Tectonic = Literal["crustal", "interface", "slab"]


@dataclass(frozen=True)
class Component:
    """One kind of earthquake, with Gutenberg-Richter magnitudes between two bounds.

    An infinite ``max_magnitude`` stands for the paper's law, which has no bound at either end.
    """

    tectonic: Tectonic
    depth_km: float
    rake_deg: float
    b: float
    min_magnitude: float
    max_magnitude: float
    b_error: float = 0
    # An error in b leaves the rate at this magnitude unchanged: the mean of the events counted.
    pivot_magnitude: float = 0
    # The set of smoothed epicentres that gives the component its rates.
    family: int = 0
    # Above this lies the margin that was added to the largest event seen.
    unseen_magnitude: float = np.inf

    def share_above(self, magnitude: ArrayLike) -> Floats:
        """The rate at or above a magnitude, over the rate at or above ``min_magnitude``."""
        if np.isinf(self.max_magnitude):
            return np.asarray(10 ** (-self.b * (np.asarray(magnitude) - self.min_magnitude)))
        return share_above(magnitude, self.b, self.min_magnitude, self.max_magnitude)


def share_above(magnitude: ArrayLike, b: float, least: float, greatest: float) -> Floats:
    """The survival function of the Gutenberg-Richter law truncated at both ends."""
    excess = np.clip(np.asarray(magnitude, float), least, greatest) - least
    beyond = 10 ** (-b * (greatest - least))
    return np.asarray(np.maximum(10 ** (-b * excess) - beyond, 0) / (1 - beyond))


@dataclass(frozen=True)
class SourceGroup:
    """Places that share their components and their error in b.

    Each place is a square of side ``size_deg``, or a point if that is 0.
    """

    latitude: Floats
    longitude: Floats
    size_deg: float
    components: list[Component]
    annual_rates: Floats  # by place and component

    def rates_above(self, magnitude: ArrayLike) -> Floats:
        """The annual rate at or above each magnitude, by place."""
        shares = np.array([component.share_above(magnitude) for component in self.components])
        return np.asarray(self.annual_rates @ shares)


@dataclass(frozen=True)
class SourceModel:
    """Sources, the tables that explain them, and what the user should be warned of."""

    groups: list[SourceGroup]
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)
    warnings: list[Message] = field(default_factory=list)


def groups_to_tables(groups: list[SourceGroup]) -> dict[str, pd.DataFrame]:
    """The tables ``components`` and ``rates``, from which `groups_from_tables` restores them."""
    components, rates = [], []
    for number, group in enumerate(groups):
        place, component = np.nonzero(group.annual_rates)
        table = {
            "group": number,
            "place": place,
            "latitude": group.latitude[place],
            "longitude": group.longitude[place],
            "component": component,
            "annual_rate": group.annual_rates[place, component],
        }
        rates.append(pd.DataFrame(table))
        components += [
            {"group": number, "component": index, "size_deg": group.size_deg, **vars(each)}
            for index, each in enumerate(group.components)
        ]
    return {"components": pd.DataFrame(components), "rates": pd.concat(rates, ignore_index=True)}


def groups_from_tables(components: pd.DataFrame, rates: pd.DataFrame) -> list[SourceGroup]:
    groups = []
    for number, rows in rates.groupby("group"):
        own = components[components["group"] == number]
        fields = own.drop(columns=["group", "component", "size_deg"]).itertuples(index=False)
        place: Integers
        _, first, place = np.unique(rows["place"], return_index=True, return_inverse=True)
        matrix = np.zeros((len(first), len(own)))
        matrix[place, rows["component"]] = rows["annual_rate"]
        latitude, longitude = (rows[name].to_numpy()[first] for name in ("latitude", "longitude"))
        size_deg = float(own["size_deg"].iloc[0])
        kinds = [Component(*values) for values in fields]
        groups.append(SourceGroup(latitude, longitude, size_deg, kinds, matrix))
    return groups
