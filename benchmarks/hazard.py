"""Curves from 2,500 point sources at 2,500 sites and 30 levels, against OpenQuake.

The plain case has one depth, one Vs30 and PGA. The varied one has five depths, a different Vs30 at
each site and three measures.

Only rates above 10⁻⁶ a year are judged. Rarer ones differ more: in the varied case by up to 1.2%
above 10⁻⁷, and by 4.4% at worst.
"""

import os
import resource
import tempfile
from pathlib import Path

from peers import ONE_CORE, best_time, run_peer

os.environ.update(ONE_CORE)  # BLAS reads this when numpy loads

import numpy as np
import pandas as pd

from quakelife.geo.mesh import Mesh
from quakelife.hazard.curve_request import CurveRequest
from quakelife.hazard.curves import Calculation
from quakelife.hazard.ground_motion_model import GroundMotionModel
from quakelife.hazard.laws import zhao_2006
from quakelife.hazard.prediction import Sites
from quakelife.measures import Measure
from quakelife.sources.points import point_groups
from quakelife.units import GAL_PER_G

LEVELS_G = np.geomspace(0.01, 2, 30)
REACH_KM = 500
# The depths, the range of Vs30, and our measures with OpenQuake's names for them.
CASES = {
    "hazard_vs_openquake": ([10.0], (400, 400), {"pga": "PGA"}),
    "hazard_varied_vs_openquake": (
        [5.0, 10.0, 15.0, 20.0, 25.0],
        (150, 800),
        {"pga": "PGA", "sa_0.5": "SA(0.5)", "sa_1.0": "SA(1.0)"},
    ),
}


def _work(depths_km, vs30_m_s):
    """A source with its own a and b at the centre of each cell, and a site anywhere in it."""
    random = np.random.default_rng(1)
    latitude, longitude = Mesh(25, 50, 125, 150, 0.5).centres()
    b = random.uniform(0.8, 1.1, len(latitude))
    columns = {"latitude": latitude, "longitude": longitude, "b": b}
    columns |= {"a": 5.5 * b + random.normal(-2.5, 0.5, len(b))}
    sources = pd.DataFrame(columns).assign(min_magnitude=5.5, max_magnitude=8.5)
    y, x = np.array([latitude, longitude]) + random.uniform(-0.25, 0.25, (2, len(b)))
    sources["depth_km"] = random.choice(depths_km, len(b))
    return sources, Sites(y, x, random.uniform(*vs30_m_s, len(b)))


def _curves(sources, sites, measures):
    """Everything after reading the file: the bins, the law's tables, the search and the sums."""
    groups = point_groups(sources.assign(tectonic="crustal", rake_deg=0.0))
    shaking = GroundMotionModel({"law": zhao_2006}, {"law": 1.0}, False, max_distance_km=REACH_KM)
    requests = [CurveRequest(Measure.named(name), tuple(LEVELS_G * GAL_PER_G)) for name in measures]
    return np.hstack(Calculation(groups, shaking, sites).mean_rates(requests))


def _beside_openquake(name, depths_km, vs30_m_s, measures):
    sources, sites = _work(depths_km, vs30_m_s)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "work.npz"
        places = {"site_latitude": sites.latitude, "site_longitude": sites.longitude}
        places |= {"vs30_m_s": sites.vs30_m_s, "measures": list(measures.values())}
        np.savez(path, **sources, **places, levels_g=LEVELS_G, reach_km=REACH_KM)
        peer = run_peer("openquake", "hazard_openquake.py", path)
    seconds, ours = best_time(lambda: _curves(sources, sites, measures), repeats=5)
    theirs = np.array(peer["annual_rates"])
    difference = np.abs(ours[theirs > 1e-6] / theirs[theirs > 1e-6] - 1).max()
    if not difference < 0.01:
        raise RuntimeError(f"OpenQuake's rates differ from ours by up to {difference:.2%}.")
    details = {
        "our_s": seconds,
        "peer_s": peer["seconds"],
        "largest_difference": difference,
        "our_peak_mb": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000,
    }
    return {name: peer["seconds"] / seconds, f"{name}_details": details}


def measure():
    figures = {}
    for name, case in CASES.items():
        figures |= _beside_openquake(name, *case)
    return figures
