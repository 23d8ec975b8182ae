"""Long tables, with a row for each combination of their keys."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

CASE = ["city", "structure"]


def long_table(axes: Mapping[str, Any], **values: ArrayLike) -> pd.DataFrame:
    """A row for each combination of the axes. An axis may be a single label."""
    labels = {name: [axis] if np.ndim(axis) == 0 else axis for name, axis in axes.items()}
    keys = pd.MultiIndex.from_product(list(labels.values()), names=list(labels))
    return keys.to_frame(index=False).assign(**{k: np.ravel(v) for k, v in values.items()})
