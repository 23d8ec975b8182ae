"""Simulate one shelf of the library of responses, and read the shelves back."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import fields
from typing import NamedTuple

import numpy as np
import pandas as pd

from quakelife.config.damage import DamageGrid
from quakelife.config.grounds import GroundSettings
from quakelife.damage.library import OSCILLATORS, Shape, Shelf, range_of
from quakelife.damage.matrices import FromSizes
from quakelife.damage.shelves import RANGES
from quakelife.damage.sizes import GAINS, PASTS, ShockSizes
from quakelife.measures import Measure, band_for
from quakelife.seeds import random_stream
from quakelife.stages.frames import long_table
from quakelife.stages.job import Job
from quakelife.stages.shaking import class_motions, classes_of, ladder_of, note_motions
from quakelife.structure.oscillator import Oscillator
from quakelife.units import Floats

_AT_ONCE = 100


def run(
    job: Job,
    name: str,
    ground_name: str,
    ground: GroundSettings,
    grid: DamageGrid,
    samples: int,
    seed: int,
) -> None:
    motions = class_motions(ground_name, ground, grid, RANGES[name].band, seed)
    note_motions(job, ground_name, motions, grid)
    random, progress = random_stream(seed, "library", ground_name, name), job.bar(OSCILLATORS)
    rules = grid.index, grid.endurance_ratio
    shelf = Shelf.simulated(RANGES[name], motions, *rules, samples, random, progress)
    job.write("shapes", pd.DataFrame(shelf.shapes, columns=Shape._fields))
    sizes = shelf.sizes
    axes = {"ground": ground_name, "range": name, "oscillator": range(OSCILLATORS)}
    axes |= {"past": range(PASTS), "duration": range(sizes.ln_median.shape[2]), "gain": list(GAINS)}
    job.write("sizes", long_table(axes, **vars(sizes)))


def band_of(oscillator: Oscillator) -> Measure:
    return band_for(oscillator.yield_period_s, oscillator.ductility)


class Batch(NamedTuple):
    """Structures that share their ground, their classes of shock and their ladder."""

    rows: pd.DataFrame
    measure: Measure
    edges_gal: Floats
    matrices: FromSizes


class Library:
    """The matrices of analysed piers, from the shelves among a job's inputs."""

    def __init__(self, job: Job, grounds: dict[str, GroundSettings], grid: DamageGrid) -> None:
        self._job, self._grounds, self._grid, self._shelves = job, grounds, grid, _shelves(job)

    def piers(self, folder: str) -> pd.DataFrame:
        """An ``oscillator`` for each structure, ground and option. No option is as it stands."""
        table = self._job.read(f"{folder}/oscillators")
        values = table[[each.name for each in fields(Oscillator)]].astype(object)
        rows = values.where(values.notna(), None).to_numpy().tolist()
        return table[["structure", "ground", "option", "sizes"]].assign(
            oscillator=np.array([Oscillator(*row) for row in rows])
        )

    def batches(self, rows: pd.DataFrame) -> Iterator[Batch]:
        """Of rows that have the columns of `piers`."""
        alike = defaultdict(list)
        for row, (ground, each) in enumerate(rows[["ground", "oscillator"]].to_numpy()):
            alike[ground, band_of(each), each.capacity_dispersion].append(row)
        for (ground, band, dispersion), own in alike.items():
            ladder = ladder_of(self._grid).with_dispersion(dispersion)
            measure, edges_gal = classes_of(ground, self._grounds[ground], self._grid, band)
            for batch in (rows.iloc[own[x : x + _AT_ONCE]] for x in range(0, len(own), _AT_ONCE)):
                piers = batch[["oscillator", "sizes"]].to_numpy()
                sized = [(each, self._sizes(ground, each, sizes)) for each, sizes in piers]
                matrices = FromSizes.of(sized, self._grid.index, ladder, edges_gal)
                yield Batch(batch, measure, edges_gal, matrices)

    def _sizes(self, ground: str, oscillator: Oscillator, own: Floats) -> ShockSizes:
        if within := range_of(oscillator):
            return self._shelves[ground, within.name].sizes_for(oscillator)
        return ShockSizes(*np.reshape(own, (2, PASTS, -1, len(GAINS))))


def _shelves(job: Job) -> dict[tuple[str, str], Shelf]:
    """Those among a job's inputs, by ground and range."""
    found = {}
    for folder in (folder for folder in job.inputs if job.has(f"{folder}/sizes")):
        table, shapes = job.read(f"{folder}/sizes"), job.read(f"{folder}/shapes").to_numpy()
        ground, name = table[["ground", "range"]].iloc[0]
        shape = OSCILLATORS, PASTS, -1, len(GAINS)
        laws = (np.reshape(table[x].to_numpy(), shape) for x in ("ln_median", "variance"))
        found[ground, name] = Shelf(RANGES[name], shapes, ShockSizes(*laws))
    return found
