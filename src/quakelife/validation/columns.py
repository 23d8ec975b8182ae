"""A cyclic test of a column, described as a pier and set beside the model of it.

A blank cover is 5% of the depth, a blank tensile strength 1.4 times the yield strength, and a blank
hoop none. A test that lacks more is left out, with a warning.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from quakelife.damage.indices import INDICES
from quakelife.damage.response import Population
from quakelife.errors import InputError
from quakelife.messages import Message
from quakelife.structure.capacity import Calibration, calibrated_oscillator
from quakelife.structure.materials import Concrete, Steel
from quakelife.structure.oscillator import Oscillator
from quakelife.structure.pier import Pier
from quakelife.structure.sections import CircularSection, CrossSection, RectangularSection
from quakelife.units import GRAVITY_M_S2, Floats

_NEEDED = [
    *("shear_span_m", "axial_load_kn", "concrete_strength_mpa", "bar_diameter_m", "bar_count"),
    *("bar_yield_mpa", "peak_force_kn", "yield_displacement_m"),
]
# What stands in for a blank: tensile over yield strength, and the cover over the depth.
_USUAL_HARDENING, _USUAL_COVER = 1.4, 0.05
_LEAST_PIER_SLENDERNESS = 2.5


@dataclass(frozen=True)
class ColumnTest:
    """Displacements are those of the point of loading. Forces have P–Δ taken out."""

    id: str
    specimen: str
    programme: str
    pier: Pier
    is_pier_like: bool
    failure_mode: str
    peak_force_kn: float
    yield_displacement_m: float
    failed: bool
    displacement_m: Floats
    """Up to the loss of a fifth of the strength, or to the end if that never came."""
    force_kn: Floats

    @property
    def reach_m(self) -> float:
        return float(np.abs(self.displacement_m).max())

    @cached_property
    def _turns_m(self) -> Floats:
        """The loops depend on these points alone."""
        path_m = self.displacement_m[np.diff(self.displacement_m, prepend=np.nan) != 0]
        heading = np.sign(np.diff(path_m, prepend=0))
        return np.asarray(path_m[np.diff(heading, append=0) != 0])

    def oscillator(self, fit: Calibration) -> Oscillator:
        return calibrated_oscillator(self.pier.pushover, fit)

    def final_indices(self, fit: Calibration) -> dict[str, float]:
        """Each damage index of the model, at the end of the history."""
        end = Population.pushed(self.oscillator(fit), self._turns_m)[np.array([-1])]
        return {name: float(index(end)[0]) for name, index in INDICES.items()}


def column_tests(
    table: pd.DataFrame, points: pd.DataFrame
) -> tuple[list[ColumnTest], list[Message]]:
    """The tests that can be modelled, and a sentence on each kind that cannot."""
    histories = dict(iter(points.groupby("id", sort=False)))
    tests, lacking = [], dict[str, list[str]]()
    for row in table.to_dict("records"):
        blank = [name for name in _NEEDED if math.isnan(row[name])]
        if lacks := [Message("validation.history")] * (row["id"] not in histories) + blank:
            lacking.setdefault(lacks[0], []).append(row["id"])
            continue
        try:
            tests.append(_test(row, histories[row["id"]]))
        except InputError as error:
            raise InputError(f"{row['origin']}: {error}.") from None
    if orphans := [str(name) for name in histories.keys() - set(table["id"])]:
        lacking[Message("validation.row_of_columns")] = sorted(orphans)
    return tests, [
        Message("validation.tests_left_out", what=what, tests=ids) for what, ids in lacking.items()
    ]


def _test(row: dict[Any, Any], history: pd.DataFrame) -> ColumnTest:
    pier = _pier(row)
    is_pier_like = (
        row["failure_mode"] == "flexure"
        and not pier.pushover.is_heavily_loaded
        and pier.height_m >= _LEAST_PIER_SLENDERNESS * pier.section.depth_m
    )
    displacement_m, force_kn = history[["displacement_m", "force_kn"]].to_numpy().T
    failed = not math.isnan(row["loss20_displacement_m"])
    points = _failure_point(row, displacement_m, force_kn) + 1 if failed else len(history)
    # A gauge away from the point of loading is carried there along a straight column.
    lever = pier.height_m / _known(row["displacement_height_m"], pier.height_m)
    return ColumnTest(
        id=row["id"],
        specimen=row["specimen"],
        programme=row["programme"],
        pier=pier,
        is_pier_like=is_pier_like if pd.isna(row["pier_like"]) else row["pier_like"],
        failure_mode=row["failure_mode"],
        peak_force_kn=row["peak_force_kn"],
        yield_displacement_m=lever * row["yield_displacement_m"],
        failed=failed,
        displacement_m=lever * displacement_m[:points],
        force_kn=force_kn[:points],
    )


def _failure_point(row: dict[Any, Any], displacement_m: Floats, force_kn: Floats) -> int:
    """Where the history has both the reach and the dissipated energy that the table gives."""
    reach_m = np.maximum.accumulate(np.abs(displacement_m))
    possible = np.flatnonzero(np.abs(reach_m / row["loss20_displacement_m"] - 1) < 0.01)
    if not possible.size or math.isnan(row["loss20_energy_knm"]):
        raise InputError(
            "a test that failed needs loss20_energy_knm, and a history that reaches "
            "loss20_displacement_m. Check the two, and the id and the units of its history"
        )
    work_kj = np.cumsum(
        np.diff(displacement_m, prepend=0) * (force_kn + np.append(0, force_kn[:-1]))
    )
    stored_kj = force_kn**2 * row["yield_displacement_m"] / row["peak_force_kn"]
    return int(
        possible[np.abs((work_kj - stored_kj)[possible] / 2 - row["loss20_energy_knm"]).argmin()]
    )


def _known(value: float, otherwise: float) -> float:
    return otherwise if math.isnan(value) else value


def _pier(row: dict[Any, Any]) -> Pier:
    yield_mpa = row["bar_yield_mpa"]
    steel = Steel(
        yield_mpa,
        _known(row["bar_tensile_mpa"], _USUAL_HARDENING * yield_mpa),
        hoop_yield_strength_mpa=_known(row["hoop_yield_mpa"], yield_mpa),
    )
    return Pier(
        row["shear_span_m"],
        max(row["axial_load_kn"], 0) / GRAVITY_M_S2,
        _section(row),
        Concrete(row["concrete_strength_mpa"]),
        steel,
        given_axial_load_kn=row["axial_load_kn"],
    )


def _section(row: dict[Any, Any]) -> CrossSection:
    """A section with a diameter is a circle, even if its outline is an octagon or a square."""
    is_round = not math.isnan(row["diameter_m"])
    width_m, depth_m = (row["diameter_m" if is_round else side] for side in ("width_m", "depth_m"))
    if math.isnan(width_m + depth_m):
        raise InputError("give either diameter_m, or width_m and depth_m")
    hoop_m, spacing_m = _known(row["hoop_diameter_m"], 0), _known(row["hoop_spacing_m"], depth_m)
    legs = 2 if is_round else _known(row["hoop_legs"], 2)
    # The database measures a spiral's cover to its centre, and a tie's to its outside.
    to_bars_m = _known(row["clear_cover_m"], _USUAL_COVER * depth_m) + hoop_m / (1 + is_round)
    details = {
        "cover_m": to_bars_m + row["bar_diameter_m"] / 2,
        "hoop_ratio": legs * math.pi * hoop_m**2 / 4 / (width_m * spacing_m),
        "hoop_spacing_m": spacing_m,
    }
    if is_round:
        return CircularSection(
            diameter_m=depth_m,
            bar_diameter_mm=1000 * row["bar_diameter_m"],
            bars_per_layer=int(row["bar_count"]),
            **details,
        )
    between = [row[f"intermediate_bars_per_{face}_face"] for face in ("end", "side")]
    if row["bar_count"] > 4 and np.isnan(between).all():
        raise InputError(
            "a rectangle of more than four bars needs intermediate_bars_per_end_face and "
            "intermediate_bars_per_side_face"
        )
    per_layer = 2 + int(_known(between[0], 0))
    per_side = int(_known(between[1], 0))
    # Bars of several sizes become as many of one size, with the same area in all.
    steel_m2 = row["bar_count"] * math.pi * row["bar_diameter_m"] ** 2 / 4
    steel_m2 = _known(row["longitudinal_ratio"] * width_m * depth_m, steel_m2)
    return RectangularSection(
        width_m=width_m,
        depth_m=depth_m,
        bar_diameter_mm=1000 * math.sqrt(2 * steel_m2 / (per_layer + per_side) / math.pi),
        bars_per_layer=per_layer,
        bars_per_side=per_side,
        **details,
    )


def compare(tests: Sequence[ColumnTest], fits: Mapping[str, Calibration]) -> pd.DataFrame:
    """Each test beside its model, under its programme's fit.

    The indices are those at failure, or at the end of a test that never failed.
    """
    return pd.DataFrame([_compared(test, fits[test.programme]) for test in tests])


def _compared(test: ColumnTest, fit: Calibration) -> dict[str, object]:
    ours, indices = test.oscillator(fit), test.final_indices(fit)
    return {
        "id": test.id,
        "specimen": test.specimen,
        "programme": test.programme,
        "pier_like": test.is_pier_like,
        "failed": test.failed,
        "family": fit.family(test.pier.pushover),
        "height_m": test.pier.height_m,
        "axial_load_ratio": test.pier.axial_load_ratio,
        "measured_failure_mode": test.failure_mode,
        "failure_mode": ours.failure_mode,
        "measured_strength_kn": test.peak_force_kn,
        "strength_kn": ours.ultimate_force_kn,
        "measured_yield_displacement_m": test.yield_displacement_m,
        "yield_displacement_m": ours.yield_displacement_m,
        "measured_ultimate_displacement_m": test.reach_m if test.failed else math.nan,
        "ultimate_displacement_m": ours.ultimate_displacement_m,
        **{f"{name}_index": value for name, value in indices.items()},
    }
