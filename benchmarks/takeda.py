"""The Takeda kernel with its damage index, beside OpenSeesPy and gmspy on the same motions.

The work is fixed here: the shipped wall pier with P–Δ, under motions of standard ground from 20 to
6,300 gal. The programs take turns, so that a busy spell of the machine slows them alike.

The kernel is limited by the rate at which the processor takes instructions. Skipping oscillators
that cannot yield would gain little, since only a sixth of these stay linear.
"""

import json
import os
import pickle
import subprocess
import sys
import tempfile
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path

import numpy as np
from numba.core.codegen import get_host_cpu_features
from peers import ONE_CORE, ROOT, peer_python

from quakelife.config.damage import ResponseSettings
from quakelife.damage.bank import MotionBank
from quakelife.damage.indices import energy_index
from quakelife.damage.response import MotionSet, Population
from quakelife.motions.synthetic import GroundModel, synthesize
from quakelife.seeds import random_stream
from quakelife.structure.files import read_structure
from quakelife.units import GAL_PER_M_S2

MOTIONS = 256
GROUND = GroundModel(period_s=0.4, damping_ratio=0.6, duration_s=25)
TIME_STEP_S = 0.005
PGA_GAL = np.geomspace(20, 6300, MOTIONS)
SETTINGS = ResponseSettings(capacity="calibrated", p_delta=True, endurance_ratio=0.1)
TURNS = {"opensees": 3, "gmspy": 40}
AVX2 = {"NUMBA_CPU_NAME": "haswell", "NUMBA_CPU_FEATURES": "+avx2,+fma,+bmi,+bmi2"}

# What each peer's peaks may differ from ours by, and why.
AGREEMENT = {
    # Steel01 is our bilinear spring, under the same integrator.
    ("opensees", "bilinear"): (np.max, 1e-5),
    # Hysteretic only resembles Takeda: it has no inner loops, and differs before yield.
    ("opensees", "trilinear"): (np.median, 0.25),
    # gmspy integrates with β = 1/6, and we with 1/4.
    ("gmspy", "bilinear"): (np.median, 0.01),
}
# What the timed route's damage index may differ by from that in double precision.
INDEX_AGREEMENT = 1e-4


def _save_for_peers(path, takeda, bilinear, waves):
    displacement_m, force_kn = takeda.corners()
    stiffness = bilinear.initial_stiffness_kn_m
    hardening = bilinear.hardening_stiffness_kn_m / stiffness
    np.savez(
        path,
        motions_m_s2=waves * PGA_GAL[:, None] / GAL_PER_M_S2,
        time_step_s=TIME_STEP_S,
        mass_t=takeda.mass_t,
        displacement_m=displacement_m,
        force_kn=force_kn,
        damping_kn_s_m=takeda.damping_kn_s_m,
        p_delta_kn_m=takeda.p_delta_stiffness_kn_m,
        bilinear=[
            bilinear.mass_t,
            bilinear.damping_ratio,
            stiffness,
            bilinear.yield_force_kn,
            hardening,
        ],
    )


def _differences(peer, theirs, ours):
    """The relative differences in peak displacement. It is an error if they are too large."""
    found = {}
    for spring in sorted(theirs.keys() & ours.keys()):
        statistic, limit = AGREEMENT[peer, spring]
        difference = statistic(np.abs(ours[spring] / theirs[spring] - 1))
        if not difference <= limit:
            raise RuntimeError(f"{peer}'s {spring} peaks differ from ours by {difference:.2g}.")
        found[f"{spring}_peak_{statistic.__name__}_difference"] = difference
    return found


@contextmanager
def _driver(python, name, work, **environment):
    """A driver's results, and a function that has it time the work once more."""
    command = [python, ROOT / "benchmarks" / "drivers" / f"oscillator_{name}.py", work]
    environment = {**os.environ, **ONE_CORE, "PYTHONPATH": "", **environment}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, env=environment, **pipes) as process:

        def answer():
            for line in process.stdout:
                if line.startswith("{"):
                    return json.loads(line)
            raise RuntimeError(f"The driver of {name} stopped.")

        def seconds():
            print(file=process.stdin, flush=True)
            return answer()["seconds"]

        yield answer(), seconds


def _our_drivers(stack, folder, exact):
    """A timer and the error of the damage index, for this processor and for one with only AVX2."""
    targets = {"": {}}
    if "+avx2" in get_host_cpu_features():
        targets["_avx2"] = {**AVX2, "NUMBA_CACHE_DIR": str(folder / "avx2")}
    for suffix, environment in targets.items():
        driver = _driver(sys.executable, "quakelife", folder / "work.pickle", **environment)
        results, seconds = stack.enter_context(driver)
        error = np.abs(results["index"] - exact).max()
        if not error <= INDEX_AGREEMENT:
            raise RuntimeError(f"Single precision changes a damage index by {error:.2g}.")
        yield suffix, seconds, error


def measure():
    takeda = read_structure(ROOT / "data" / "structures" / "wall_pier.yaml", SETTINGS)[0]
    bilinear = replace(takeda, hysteresis="bilinear", crack_displacement_m=0, crack_force_kn=0)
    waves = synthesize(GROUND, MOTIONS, TIME_STEP_S, random_stream(1, "benchmark"))
    waves = waves.astype(np.float32).astype(float)  # as the kernel stores them
    motions, steps = MotionSet.of(list(waves), TIME_STEP_S), waves[:, 1:].size

    def shake(oscillator):
        return Population.new(oscillator, MOTIONS).shaken(motions, PGA_GAL)

    springs = {
        "opensees": {"trilinear": takeda, "bilinear": bilinear},
        "gmspy": {"bilinear": replace(bilinear, p_delta_stiffness_kn_m=0)},  # it has no P–Δ
    }
    figures = {}
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        _save_for_peers(folder / "work.npz", takeda, bilinear, waves)
        work = takeda, MotionBank.of(list(waves), TIME_STEP_S), PGA_GAL
        (folder / "work.pickle").write_bytes(pickle.dumps(work))
        ours = list(_our_drivers(stack, folder, energy_index(shake(takeda))))
        for peer, own in springs.items():
            peaks = {name: shake(spring).peaks_m.max(axis=0) for name, spring in own.items()}
            with _driver(peer_python(peer), peer, folder / "work.npz") as (theirs, their_seconds):
                timers = [their_seconds, *(seconds for _, seconds, _ in ours)]
                peer_s, *our_s = np.array([[t() for t in timers] for _ in range(TURNS[peer])]).T
            for (suffix, _, error), seconds in zip(ours, our_s, strict=True):
                figures[f"takeda_vs_{peer}{suffix}"] = peer_s.min() / seconds.min()
                figures[f"takeda_vs_{peer}{suffix}_details"] = {
                    "steps": steps,
                    "our_ns_a_step": 1e9 * seconds.min() / steps,
                    "peer_ns_a_step": 1e9 * peer_s.min() / steps,
                    "median_ratio_of_a_turn": np.median(peer_s / seconds),
                    "index_error": error,
                    **_differences(peer, theirs, peaks),
                }
    return figures
