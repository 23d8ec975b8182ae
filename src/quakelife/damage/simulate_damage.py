"""Find what shocks do to one structure on one ground, in one batch of samples."""

from collections.abc import Callable
from dataclasses import replace

import pandas as pd

from quakelife.config.damage import SimulationSettings
from quakelife.config.structures import StructureSource
from quakelife.damage.counts import counts_table, pga_edges_gal
from quakelife.damage.motion_suite import MotionSuite
from quakelife.damage.response import MotionSet
from quakelife.damage.simulation_setup import (
    band_of,
    class_motions,
    classes_of,
    note_motions,
    oscillator_of,
    trials_of,
)
from quakelife.damage.transitions import Pool
from quakelife.measures import PGA, ShockClasses
from quakelife.seeds import random_stream
from quakelife.steps import Progress, Tables
from quakelife.structure.files import read_fragility
from quakelife.structure.fragility import FragilityCurves
from quakelife.structure.oscillator import Oscillator


def simulate_damage(
    structure: StructureSource, settings: SimulationSettings, strength: float, progress: Progress
) -> Tables:
    """The table ``counts``, or ``curves`` if it has fragility curves and needs no simulation."""
    out = Tables({"batch": pd.DataFrame({"strength_factor": [strength]})})
    if curves := read_fragility(structure)[0]:
        out["curves"] = curves_table(structure.stem, curves.with_strength(strength), settings)
        return out
    oscillator = oscillator_of(structure, settings.grid, strength)
    simulation = Simulation(out, structure.stem, oscillator, settings, progress.threads)
    on_level = progress.bar(1.3 * simulation.levels)  # the bins of PGA follow
    # A stronger copy would outlive the usual bins.
    out["counts"] = simulation.counts(bins_factor=max(strength, 1), on_level=on_level)
    if strength == 1:
        is_by_pga = simulation.classes.measure == PGA
        out["pga_counts"] = out["counts"] if is_by_pga else simulation.counts_by_pga()
    return out


def curves_table(
    name: str, curves: FragilityCurves, settings: SimulationSettings, option: str = ""
) -> pd.DataFrame:
    keys = pd.DataFrame([{"structure": name, "ground": settings.ground_name, "option": option}])
    return keys.merge(curves.table(), how="cross")


class Simulation:
    """One oscillator with real pasts at every level of damage. ``out`` takes the notes."""

    def __init__(
        self,
        out: Tables,
        name: str,
        oscillator: Oscillator,
        settings: SimulationSettings,
        threads: int = 1,
        motions: MotionSet | MotionSuite | None = None,
    ) -> None:
        """``motions`` saves making them again, if `class_motions` has given them already."""
        ground_name, ground, grid = settings.ground_name, settings.ground, settings.grid
        band = band_of(oscillator)
        if motions is None:
            batch = settings.seed, settings.batch
            motions = class_motions(ground_name, ground, grid, band, *batch, out)
        note_motions(out, ground_name, motions, grid)
        trials = trials_of(oscillator, motions, grid, threads)
        random = random_stream(settings.seed, "transitions", name, ground_name, settings.batch)
        self.classes = classes_of(ground_name, ground, grid, band)
        self.levels = len(trials.ladder)
        self._settings, self._pool = settings, Pool(trials, settings.samples, random)
        self._case = {
            "structure": name,
            "ground": ground_name,
            "option": "",
            "capacity_dispersion": trials.ladder.dispersion,
        }

    def counts(
        self,
        option: str = "",
        bins_factor: float = 1.0,
        on_level: Callable[[int], None] = lambda level: None,
    ) -> pd.DataFrame:
        classes = replace(self.classes, edges_gal=self.classes.edges_gal * bins_factor)
        counts = self._pool.count(classes.edges_gal, self._settings.samples, on_level)
        return counts_table(self._case | {"option": option}, classes, counts)

    def counts_by_pga(self) -> pd.DataFrame:
        classes = ShockClasses(PGA, pga_edges_gal(self._settings.grid))
        counts = self._pool.count_by_pga(classes.edges_gal, self._settings.samples)
        return counts_table(self._case, classes, counts)
