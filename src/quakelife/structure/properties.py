"""What a structure came to, as a row of a table, and what its owner should be told about it."""

from collections.abc import Iterator
from dataclasses import fields, replace
from typing import Any, Literal

import numpy as np
import pandas as pd

from quakelife.messages import Message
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
    name: str, oscillator: Oscillator, pier: Pier | None, capacity: str
) -> Iterator[tuple[Literal["note", "warning"], Message]]:
    displacement_m, force_kn = oscillator.corners()
    net_kn = oscillator.net_force_kn(displacement_m, force_kn)
    if (left := max(net_kn[-1], 0) / net_kn.max()) < _LEAST_LEFT_BY_P_DELTA:
        yield "warning", Message("structures.p_delta", structure=name, share=left)
    if pier is None:
        return
    if capacity == "suzuki":
        flexure_kn = oscillator.ultimate_force_kn
        if pier.jacket:
            yield "warning", Message("structures.jacket_ignored", structure=name)
        elif (shear_kn := shear_strength_kn(pier)) < flexure_kn:
            yield (
                "warning",
                Message(
                    "structures.shear_ignored", structure=name, shear=shear_kn, flexure=flexure_kn
                ),
            )
        return
    if oscillator.failure_mode == "shear":
        flexure_kn = CALIBRATION.strength * pier.pushover.peak_force_kn
        shear_kn = oscillator.ultimate_force_kn
        yield (
            "note",
            Message("structures.shear", structure=name, shear=shear_kn, flexure=flexure_kn),
        )
    bare = replace(pier, jacket=None) if pier.jacket else None
    if bare and bare.oscillator().energy_capacity_kj == oscillator.energy_capacity_kj:
        yield "warning", Message("structures.jacket_useless", structure=name)
    if pier.pushover.is_heavily_loaded:
        ratio = pier.axial_load_ratio
        yield "warning", Message("structures.heavily_loaded", structure=name, ratio=ratio)
