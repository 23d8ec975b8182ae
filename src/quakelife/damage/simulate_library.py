"""Simulate one range of the library of responses."""

import pandas as pd

from quakelife.config.damage import DamageGrid
from quakelife.config.grounds import GroundSettings
from quakelife.damage.library import OSCILLATORS, LibraryPart, Shape
from quakelife.damage.library_ranges import RANGES
from quakelife.damage.simulation_setup import class_motions, note_motions
from quakelife.damage.sizes import GAINS, PASTS
from quakelife.frames import long_table
from quakelife.seeds import random_stream
from quakelife.steps import Progress, Tables


def simulate_library(
    name: str,
    ground_name: str,
    ground: GroundSettings,
    grid: DamageGrid,
    samples: int,
    seed: int,
    progress: Progress,
) -> Tables:
    out = Tables()
    motions = class_motions(ground_name, ground, grid, RANGES[name].band, seed, out=out)
    note_motions(out, ground_name, motions, grid)
    random = random_stream(seed, "library", ground_name, name)
    on_progress = progress.bar(OSCILLATORS)
    rules = grid.index, grid.endurance_ratio
    part = LibraryPart.simulated(RANGES[name], motions, *rules, samples, random, on_progress)
    out["shapes"] = pd.DataFrame(part.shapes, columns=Shape._fields)
    sizes = part.sizes
    axes = {"ground": ground_name, "range": name, "oscillator": range(OSCILLATORS)}
    axes |= {"past": range(PASTS), "duration": range(sizes.ln_median.shape[2]), "gain": list(GAINS)}
    out["sizes"] = long_table(axes, **vars(sizes))
    return out
