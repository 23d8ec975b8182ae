"""A rerun gives the same bits, whoever compiled the kernels."""

import os
import subprocess
import sys

BEND = """
from quakelife.structure.materials import Concrete, Steel
from quakelife.structure.moment_curvature import FibreSection
from quakelife.structure.sections import CircularSection

bars = {"bars_per_layer": 40, "bar_diameter_mm": 25, "cover_m": 0.1, "hoop_ratio": 0.002}
section = FibreSection(CircularSection(diameter_m=1.5, **bars), Concrete(), Steel(), 3000.0)
print(section.to_ultimate().moment_kn_m.tolist())
"""


def test_a_section_bends_alike_with_new_and_with_cached_kernels(tmp_path):
    env = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path)}
    new = subprocess.check_output([sys.executable, "-c", BEND], env=env)
    assert list(tmp_path.rglob("*balance*.nbc"))
    assert subprocess.check_output([sys.executable, "-c", BEND], env=env) == new
