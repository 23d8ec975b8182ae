"""Shaking joined to vulnerability: the cases of a study, in groups that are followed together."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from quakelife.damage.ladder import Ladder
from quakelife.damage.matrices import Matrices
from quakelife.damage.vulnerabilities import Vulnerabilities
from quakelife.damage.vulnerability import Vulnerability
from quakelife.frames import CASE, long_table
from quakelife.lifetime.shaking import Shaking
from quakelife.lifetime.shock_rates import ShockRates
from quakelife.measures import Measure, ShockClasses
from quakelife.units import Integers


@dataclass(frozen=True)
class CaseGroup:
    """Cases that share their classes of shock and their ladder. Each is a site of the chain."""

    cases: pd.DataFrame
    """The ``city``, ``structure``, ``ground``, ``option`` and ``method`` of each."""
    vulnerability: Vulnerability
    shock_rates: ShockRates

    def __len__(self) -> int:
        return len(self.cases)

    def __getitem__(self, members: Integers) -> Self:
        cases = self.cases.iloc[members]
        return type(self)(cases, self.vulnerability[members], self.shock_rates[members])

    @property
    def cities(self) -> list[str]:
        return list(self.cases["city"])

    @property
    def structure(self) -> str:
        """That of the first case. It is that of all in the groups of `by_structure`."""
        return str(self.cases["structure"].iloc[0])

    @property
    def ground(self) -> str:
        return str(self.cases["ground"].iloc[0])

    @property
    def measure(self) -> Measure:
        return self.vulnerability.classes.measure

    @property
    def ladder(self) -> Ladder:
        return self.vulnerability.ladder

    @property
    def matrices(self) -> Matrices:
        return self.vulnerability.matrices

    @property
    def chain(self) -> tuple[Matrices, Ladder, ShockRates]:
        """The first arguments of the functions that follow damage over the years."""
        return self.matrices, self.ladder, self.shock_rates

    def by_structure(self) -> list[Self]:
        """Groups in which all the cases have the same matrices."""
        if self.vulnerability.is_shared:
            return [self]
        return [self[np.array([member])] for member in range(len(self))]

    def table(self, axes: Mapping[str, Any], **values: ArrayLike) -> pd.DataFrame:
        """A long table by case, and then by these axes."""
        table = long_table({"member": range(len(self)), **axes}, **values)
        keys = self.cases[CASE].iloc[table.pop("member")].reset_index(drop=True)
        return pd.concat([keys, table], axis=1)


def case_groups(
    cases: pd.DataFrame, shaking: Shaking, vulnerabilities: Vulnerabilities
) -> Iterator[CaseGroup]:
    """``cases`` has the ``city``, ``structure`` and ``ground``, and perhaps an ``option``."""
    cases = cases if "option" in cases else cases.assign(option="")
    cases = cases.merge(vulnerabilities.index, "left")

    @cache
    def in_classes(classes: ShockClasses) -> tuple["pd.Index[str]", ShockRates]:
        cities = pd.Index(cases["city"][cases["measure"] == classes.measure.name].unique())
        return cities, shaking.rates(list(cities), classes)

    for members, vulnerability in vulnerabilities.of(cases):
        cities, shock_rates = in_classes(vulnerability.classes)
        shock_rates = shock_rates[cities.get_indexer(pd.Index(members["city"]))]
        yield CaseGroup(members, vulnerability, shock_rates.harming(vulnerability.chance_of_harm))


def in_case_order(cases: pd.DataFrame, frames: Iterable[pd.DataFrame]) -> pd.DataFrame:
    """The groups' tables as one, in the order of the user's cities and structures."""
    return cases[CASE].merge(pd.concat(frames))
