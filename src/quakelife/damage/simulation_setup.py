"""The motions, the classes and the trials that the settings ask for."""

import numpy as np

from quakelife.config.base import matching_files
from quakelife.config.damage import DamageGrid
from quakelife.config.grounds import GroundSettings, RecordFiles, has_own_waveform
from quakelife.config.structures import StructureSource
from quakelife.damage.counts import edges_between, pga_edges_gal
from quakelife.damage.indices import INDICES
from quakelife.damage.ladder import Ladder
from quakelife.damage.motion_suite import MotionSuite, SiteMotions
from quakelife.damage.response import MotionSet
from quakelife.damage.transitions import Trials
from quakelife.errors import InputError
from quakelife.measures import (
    DURATION_EDGES_S,
    DURATIONS,
    PGA,
    Measure,
    ShockClasses,
    band_for,
    duration_class,
)
from quakelife.messages import Message
from quakelife.motions.recorded import prepare_record
from quakelife.motions.synthetic import GroundModel
from quakelife.motions.varied import usual_level, varied_motions
from quakelife.seeds import random_stream
from quakelife.steps import Tables
from quakelife.structure.files import read_structure
from quakelife.structure.oscillator import Oscillator
from quakelife.units import Floats

# All bins and levels share one set, so its luck does not average out over them.
_SYNTHETIC_MOTIONS = 2048
_VARIED_MOTIONS = 1024
# Weak shocks come from small earthquakes, which have less of a long period for their PGA.
_WEAK_SHOCKS = 0.5
_FEW_RECORDS = 7


def ground_model(ground: GroundSettings) -> GroundModel:
    return GroundModel(**ground.model_dump(exclude={"records"}))


def recorded_motions(
    files: RecordFiles, time_step_s: float, out: Tables | None = None
) -> list[Floats]:
    """Each horizontal component at the surface, with a peak of 1. ``out`` is told of the rest."""
    from quakelife.formats.records.ground import surface_horizontals
    from quakelife.formats.records.read import read_record

    paths = {
        record: path
        for path in matching_files(files.path)
        for record in read_record(path, files.units, files.time_step_s, files.encoding)
    }
    motions = []
    for record in surface_horizontals(files.path, list(paths), Tables() if out is None else out):
        if not np.any(record.acceleration_gal):
            raise InputError(f"{paths[record]}: a component is all zeros. Remove it.")
        motions.append(prepare_record(record.acceleration_gal, record.time_step_s, time_step_s))
    return motions


def motion_set(
    ground: GroundSettings,
    time_step_s: float,
    random: np.random.Generator,
    out: Tables | None = None,
) -> MotionSet:
    if ground.records:
        return MotionSet.of(recorded_motions(ground.records, time_step_s, out), time_step_s)
    return MotionSet.synthetic(ground_model(ground), _SYNTHETIC_MOTIONS, time_step_s, random)


def band_of(oscillator: Oscillator) -> Measure:
    return band_for(oscillator.yield_period_s, oscillator.ductility, oscillator.field_factor)


def is_spectral(name: str, ground: GroundSettings, grid: DamageGrid) -> bool:
    """Whether shocks on this ground are classed by spectrum and duration, and not by PGA."""
    return grid.motions == "spectral" and not has_own_waveform(name, ground)


def motion_suite(
    ground: GroundSettings,
    band: Measure,
    time_step_s: float,
    random: np.random.Generator,
    out: Tables | None = None,
) -> MotionSuite:
    if ground.records:
        return MotionSuite.of(recorded_motions(ground.records, time_step_s, out), time_step_s, band)
    motions = varied_motions(band, ground.period_s, _VARIED_MOTIONS, time_step_s, random)
    return MotionSuite.of(motions, time_step_s, band)


def class_motions(
    name: str,
    ground: GroundSettings,
    grid: DamageGrid,
    band: Measure,
    seed: int,
    batch: int = 1,
    out: Tables | None = None,
) -> MotionSet | MotionSuite:
    """Structures on one ground meet the same motions, which makes them easier to compare."""
    random = random_stream(seed, "motions", name, batch)
    if is_spectral(name, ground, grid):
        return motion_suite(ground, band, grid.time_step_s, random, out)
    return motion_set(ground, grid.time_step_s, random, out)


def classes_of(name: str, ground: GroundSettings, grid: DamageGrid, band: Measure) -> ShockClasses:
    """Those into which these motions are sorted."""
    if is_spectral(name, ground, grid):
        return ShockClasses(band, level_edges_gal(grid, band))
    return ShockClasses(PGA, pga_edges_gal(grid))


def note_motions(
    out: Tables, ground: str, motions: MotionSet | MotionSuite, grid: DamageGrid
) -> None:
    if isinstance(motions, MotionSet):
        if grid.motions == "spectral":
            out.note(Message("motions.own_waveform", ground=ground), "warning")
        return
    held = np.bincount(duration_class(motions.durations_s), minlength=DURATIONS)
    if held.min() < _FEW_RECORDS:
        ends = ", ".join(f"{each:g}" for each in DURATION_EDGES_S[1:-1])
        out.note(
            Message(
                "motions.few_records", ground=ground, counts=held, ends=ends, least=_FEW_RECORDS
            ),
            "warning",
        )


def trials_of(
    oscillator: Oscillator,
    motions: MotionSet | MotionSuite | SiteMotions,
    grid: DamageGrid,
    threads: int,
) -> Trials:
    ladder = ladder_of(grid).with_dispersion(oscillator.capacity_dispersion)
    return Trials(oscillator, motions, INDICES[grid.index], ladder, threads)


def oscillator_of(
    structure: StructureSource, grid: DamageGrid, strength: float = 1.0
) -> Oscillator:
    oscillator = read_structure(structure, grid)[0]
    if strength * oscillator.yield_stiffness_kn_m <= oscillator.p_delta_stiffness_kn_m:
        raise InputError(
            f"{structure}: at {strength:g} times its strength, its axial load would topple it "
            "before it yields. Begin strength.factors higher."
        )
    return oscillator.with_strength(strength)


def ladder_of(grid: DamageGrid) -> Ladder:
    return Ladder.of(grid.states, grid.state_limits, grid.graded_levels)


def level_edges_gal(grid: DamageGrid, band: Measure) -> Floats:
    """The bins of PGA, moved to the levels of a band that come with their two ends."""
    ends_gal = usual_level(band) * np.array([_WEAK_SHOCKS * grid.min_pga_gal, grid.max_pga_gal])
    return edges_between(ends_gal[0], ends_gal[1], grid)
