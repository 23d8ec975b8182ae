"""What a structure came to, as a row of a table, and what its owner should be told about it."""

from collections.abc import Iterator
from dataclasses import fields, replace
from typing import Any, Literal

import numpy as np
import pandas as pd

from quakelife.structure.fitted import CALIBRATION
from quakelife.structure.oscillator import Oscillator
from quakelife.structure.pier import Pier
from quakelife.structure.shear import shear_strength_kn

_LEAST_LEFT_BY_P_DELTA = 0.8
_DERIVED = ["initial_period_s", "yield_period_s", "yield_coefficient"]
_OF_A_PIER = [
    *("height_m", "hinge_length_m", "shear_strength_kn", "axial_load_kn", "axial_load_ratio"),
    *("spalling_displacement_m", "buckling_displacement_m"),
]


def properties(oscillator: Oscillator, pier: Pier | None, capacity: str) -> pd.DataFrame:
    return pd.DataFrame([property_row(oscillator, pier, capacity)]).astype({"limited_by": "str"})


def no_properties() -> pd.DataFrame:
    """The row of a structure that has no oscillator."""
    names = [*(field.name for field in fields(Oscillator)), *_DERIVED, *_OF_A_PIER, "limited_by"]
    texts = dict.fromkeys(["hysteresis", "failure_mode", "limited_by"], "str")
    return pd.DataFrame(np.nan, index=[0], columns=names).astype(texts)


def property_row(oscillator: Oscillator, pier: Pier | None, capacity: str) -> dict[str, Any]:
    """What does not apply to a skeleton, or to Suzuki's model, is empty."""
    row = vars(oscillator) | {name: getattr(oscillator, name) for name in _DERIVED}
    row["park_ang_displacement_m"] = (
        row["park_ang_displacement_m"] or row["ultimate_displacement_m"]
    )
    row |= dict.fromkeys(_OF_A_PIER, np.nan) | {"limited_by": None}
    if pier:
        row |= {
            "height_m": pier.height_m,
            "axial_load_kn": pier.axial_load_kn,
            "axial_load_ratio": pier.axial_load_ratio,
        }
    if pier and capacity == "suzuki":
        row |= {"hinge_length_m": pier.hinge_length_m, "shear_strength_kn": shear_strength_kn(pier)}
    if pier and capacity == "calibrated":
        pushover = pier.pushover
        first = min(pushover.limits_m, key=pushover.limits_m.__getitem__)
        row |= {
            "hinge_length_m": pushover.hinge_length_m,
            "shear_strength_kn": CALIBRATION.shear_strength * pushover.shear_strength_kn,
            "spalling_displacement_m": pushover.spalling_displacement_m,
            "buckling_displacement_m": pushover.limits_m["bar_buckling"],
            "limited_by": first if oscillator.failure_mode == "flexure" else "shear",
        }
    return row


def cautions(
    oscillator: Oscillator, pier: Pier | None, capacity: str
) -> Iterator[tuple[Literal["note", "warning"], str]]:
    """Sentences that follow the structure's name."""
    displacement_m, force_kn = oscillator.corners()
    net_kn = oscillator.net_force_kn(displacement_m, force_kn)
    if (left := max(net_kn[-1], 0) / net_kn.max()) < _LEAST_LEFT_BY_P_DELTA:
        text = f"has only {left:.0%} of its strength left by P–Δ at its ultimate displacement."
        yield "warning", f"{text} That loss does not count as failure until it topples."
    if pier is None:
        return
    if capacity == "suzuki":
        if pier.jacket:
            yield (
                "warning",
                "has a jacket, which Suzuki's capacity leaves out. See damage.capacity.",
            )
        elif (shear_kn := shear_strength_kn(pier)) < oscillator.ultimate_force_kn:
            text = _before_flexure(shear_kn, oscillator.ultimate_force_kn)
            yield "warning", f"{text} Suzuki's capacity leaves that out, and understates its risk."
        return
    if oscillator.failure_mode == "shear":
        flexure_kn = CALIBRATION.strength * pier.pushover.peak_force_kn
        text = _before_flexure(oscillator.ultimate_force_kn, flexure_kn)
        yield "note", f"{text} Its skeleton and its capacity allow for that."
    bare = replace(pier, jacket=None) if pier.jacket else None
    if bare and bare.oscillator().energy_capacity_kj == oscillator.energy_capacity_kj:
        text = "gains nothing from its jacket. Flat plates on so oblong a section only carry shear,"
        yield (
            "warning",
            f"{text} and shear does not limit it. Count any ties through it in hoop_ratio.",
        )
    if pier.pushover.is_heavily_loaded:
        text = (
            f"has an axial load ratio of {pier.axial_load_ratio:.2f}, and the capacity was fitted"
        )
        yield "warning", f"{text} up to 0.2. Tests under heavier loads scatter more widely."


def _before_flexure(shear_kn: float, flexure_kn: float) -> str:
    return (
        f"would fail in shear at {shear_kn:,.0f} kN, before its flexural strength of "
        f"{flexure_kn:,.0f} kN."
    )
