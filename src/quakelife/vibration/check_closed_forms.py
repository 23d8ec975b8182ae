"""Give each closed form its inputs, and check it in one earthquake, whatever the hazard."""

from dataclasses import asdict

import numpy as np
import pandas as pd

from quakelife.compiled import in_threads
from quakelife.config.damage import DamageGrid
from quakelife.config.grounds import GroundSettings
from quakelife.config.structures import StructureSource
from quakelife.config.vibration import MethodSettings
from quakelife.damage.counts import pga_edges_gal
from quakelife.damage.simulation_setup import ground_model, recorded_motions
from quakelife.frames import long_table
from quakelife.messages import Message, sentences
from quakelife.motions.synthetic import synthesize
from quakelife.seeds import random_stream
from quakelife.steps import Progress, Tables
from quakelife.structure.files import read_structure
from quakelife.units import GAL_PER_M_S2
from quakelife.vibration.idealised import Idealised
from quakelife.vibration.methods import METHODS, Case, Fragility
from quakelife.vibration.ranges import OutOfRangeError
from quakelife.vibration.shaking import RandomShaking

_PAIR = ["structure", "ground"]
_COLUMNS = [
    *_PAIR,
    "method",
    "pga_gal",
    "failure_probability",
    "standard_error",
    "simulated_probability",
    "simulated_standard_error",
    "criterion",
]


def check_closed_forms(
    pairs: list[tuple[str, str]],
    structures: dict[str, StructureSource],
    grounds: dict[str, GroundSettings],
    grid: DamageGrid,
    settings: MethodSettings,
    seed: int,
    progress: Progress,
) -> Tables:
    out, edges_m_s2 = Tables(), pga_edges_gal(grid) / GAL_PER_M_S2
    inputs, tables, fragility = [], [], progress.counted(_fragility, len(pairs))
    for ground, model in grounds.items():
        random = random_stream(seed, "closed forms", ground)
        shaking = _shaking(model, settings.samples, grid.time_step_s, random)
        cases = {
            (name, ground): Case(
                Idealised.of(read_structure(structures[name], grid)[0]),
                shaking,
                edges_m_s2,
                seed=seed,
                **settings.model_dump(),
            )
            for name, stands_on in pairs
            if stands_on == ground
        }
        inputs += [_inputs(*each) for each in cases.items()]
        for found, refusals in in_threads(lambda e: fragility(*e), cases.items(), progress.threads):
            tables += found
            for name, text in refusals:
                out.note(text, "warning", structure=name)
    out["inputs"] = pd.DataFrame(inputs)
    out["fragility"] = pd.concat(tables) if tables else pd.DataFrame(columns=_COLUMNS)
    return out


def _shaking(
    ground: GroundSettings, samples: int, time_step_s: float, random: np.random.Generator
) -> RandomShaking:
    if ground.records:
        return RandomShaking.of_records(recorded_motions(ground.records, time_step_s), time_step_s)
    return RandomShaking(
        synthesize(ground_model(ground), samples, time_step_s, random), time_step_s
    )


def _inputs(pair: tuple[str, str], case: Case) -> dict[str, object]:
    shaking = case.shaking
    return dict(zip(_PAIR, pair, strict=True)) | {
        **asdict(case.structure),
        "motions": len(shaking.motions),
        "duration_s": shaking.duration_s,
        "spectral_density_s": case.spectral_density_s,
        "intensity_s": shaking.intensity_s.mean,
        "intensity_cov": shaking.intensity_s.cov,
        "ground_frequency_rad_s": shaking.ground[0],
        "ground_damping_ratio": shaking.ground[1],
    }


def _fragility(
    pair: tuple[str, str], case: Case
) -> tuple[list[pd.DataFrame], list[tuple[str, Message]]]:
    """A table for each method whose range holds the case, and a sentence for each other."""
    tables, refusals = [], []
    for method, estimate in METHODS.items():
        try:
            tables.append(_table(pair, method, case, estimate(case)))
        except OutOfRangeError as error:
            none = Message(
                "vibration.no_estimate", structure=pair[0], ground=pair[1], method=method
            )
            refusals.append((pair[0], sentences(none, error.message)))
    return tables, refusals


def _table(pair: tuple[str, str], method: str, case: Case, found: Fragility) -> pd.DataFrame:
    pga_gal, simulated = case.pga_m_s2 * GAL_PER_M_S2, found.failed.mean(axis=0)
    return long_table(
        dict(zip(_PAIR, pair, strict=True)) | {"method": method, "pga_gal": pga_gal},
        failure_probability=found.probability,
        standard_error=np.broadcast_to(found.sampling_error, pga_gal.shape),
        simulated_probability=simulated,
        simulated_standard_error=np.sqrt(simulated * (1 - simulated) / len(case.shaking.motions)),
    ).assign(criterion=found.criterion)
