"""Our motions beside real records: how large each must be to fail a new structure."""

from pathlib import Path

import numpy as np
import pandas as pd

from quakelife.damage.capacities import failure_scales_gal
from quakelife.damage.indices import DamageIndex
from quakelife.damage.motion_suite import MotionSuite
from quakelife.errors import InputError
from quakelife.formats.records.read import Record, read_record
from quakelife.measures import DURATIONS, duration_class
from quakelife.motions.recorded import prepare_record
from quakelife.structure.oscillator import Oscillator
from quakelife.units import Floats


def horizontals(
    path: Path, units: str | None, time_step_s: float | None, encoding: str | None = None
) -> list[Record]:
    found = [each for each in read_record(path, units, time_step_s, encoding) if each.is_horizontal]
    if not (found and all(np.any(each.acceleration_gal) for each in found)):
        raise InputError(f"{path}: it needs a horizontal component, and each must move.")
    return found


def in_gal(record: Record, time_step_s: float) -> Floats:
    """At its recorded size, and at the simulation's time step."""
    gal = record.acceleration_gal
    return np.asarray(prepare_record(gal, record.time_step_s, time_step_s) * np.abs(gal).max())


def capacities(
    oscillator: Oscillator, motions: MotionSuite, index: DamageIndex, limit: float
) -> pd.DataFrame:
    """For each motion, its level and its PGA when it is just large enough."""
    capacity_gal = failure_scales_gal(oscillator, motions.bank, index, limit)
    columns = {"measure": motions.measure.name, "duration_s": motions.durations_s}
    return pd.DataFrame(
        columns | {"capacity_gal": capacity_gal, "capacity_pga_gal": capacity_gal * motions.peaks}
    )


def score(records: pd.DataFrame, ours: pd.DataFrame) -> dict[str, float]:
    """Medians and dispersions of capacity. Our motions are mixed as the records' durations are."""
    theirs, own = (duration_class(each["duration_s"].to_numpy()) for each in (records, ours))
    weights = np.bincount(theirs, minlength=DURATIONS)[own] / np.bincount(own)[own]
    row: dict[str, float] = {"records": len(records)}
    for name, suffix in {"capacity_gal": "", "capacity_pga_gal": "_pga"}.items():
        median, dispersion = _summary(records[name].to_numpy(), np.ones(len(records)))
        our_median, our_dispersion = _summary(ours[name].to_numpy(), weights)
        row |= {f"median{suffix}_gal": median, f"our_median{suffix}_gal": our_median}
        row |= {f"ratio{suffix}": median / our_median}
        row |= {f"dispersion{suffix}": dispersion, f"our_dispersion{suffix}": our_dispersion}
    return row


def _summary(values: Floats, weights: Floats) -> tuple[float, float]:
    """The median, and the standard deviation of the logarithm. One value has no deviation."""
    order = np.argsort(values)
    order = order[weights[order] > 0]
    ln_values, weights = np.log(values[order]), weights[order]
    median = np.interp(weights.sum() / 2, np.cumsum(weights) - weights / 2, ln_values)
    variance = np.cov(ln_values, aweights=weights) if len(order) > 1 else np.nan
    return float(np.exp(median)), float(np.sqrt(variance))
