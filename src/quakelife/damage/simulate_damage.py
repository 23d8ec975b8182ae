"""Count one batch of one structure's transitions on one ground."""

from quakelife.config.damage import DamageGrid
from quakelife.config.grounds import GroundSettings
from quakelife.config.structures import StructureSource
from quakelife.damage.counts import counts_table, pga_edges_gal
from quakelife.damage.simulation_setup import (
    band_of,
    class_motions,
    classes_of,
    note_motions,
    oscillator_of,
    trials_of,
)
from quakelife.damage.transitions import Pool
from quakelife.measures import PGA
from quakelife.seeds import random_stream
from quakelife.steps import Progress, Tables


def simulate_damage(
    structure: StructureSource,
    ground_name: str,
    ground: GroundSettings,
    grid: DamageGrid,
    batch: int,
    samples: int,
    seed: int,
    strength: float,
    progress: Progress,
) -> Tables:
    out, oscillator = Tables(), oscillator_of(structure, grid, strength)
    band = band_of(oscillator)
    motions = class_motions(ground_name, ground, grid, band, seed, batch, out)
    measure, edges_gal = classes_of(ground_name, ground, grid, band)
    # A stronger copy would outlive the usual bins.
    edges_gal, pga_edges = (x * max(strength, 1) for x in (edges_gal, pga_edges_gal(grid)))
    note_motions(out, ground_name, motions, grid)
    trials = trials_of(oscillator, motions, grid, progress.threads)
    random = random_stream(seed, "transitions", structure.stem, ground_name, batch)
    on_progress = progress.bar(1.3 * len(trials.ladder))  # the bins of PGA follow
    pool = Pool(trials, samples, random)
    counts = pool.count(edges_gal, samples, on_progress)
    case = {"structure": structure.stem, "ground": ground_name, "strength_factor": strength}
    case |= {"capacity_dispersion": trials.ladder.dispersion}
    out["counts"] = counts_table(case, measure, edges_gal, counts)
    if strength == 1:
        by_pga = counts if measure == PGA else pool.count_by_pga(pga_edges, samples)
        out["pga_counts"] = counts_table(case, PGA, pga_edges, by_pga)
    return out
