"""The exponentials of generators, as the chain takes them."""

import numpy as np

from quakelife.lifetime.kernel import Scratch, exponentiate
from quakelife.units import Floats


def exponentials(generators: Floats) -> Floats:
    """exp(G) for each of ``generators``, which has shape (matrices, size, size)."""
    matrices = np.array(generators, float, order="C")
    scratch = Scratch.of(matrices.shape[-1]).matrices
    for matrix in matrices:
        exponentiate(matrix, 1.0, scratch)
    return matrices
