"""Long tables, with a row for each combination of their keys."""

from collections.abc import Mapping, Sequence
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


def stacked(parts: Sequence[dict[str, Any]]) -> pd.DataFrame:
    """One table from each part's columns, which broadcast against each other."""
    labels = [name for name, value in parts[0].items() if isinstance(value, str)]
    numbered = (part | dict.fromkeys(labels, n) for n, part in enumerate(parts))
    rows = [np.broadcast_arrays(*part.values()) for part in numbered]
    columns = (np.concatenate(column, axis=None) for column in zip(*rows, strict=True))
    table = pd.DataFrame(dict(zip(parts[0], columns, strict=True)))
    texts = {name: pd.Index([part[name] for part in parts]).take(table[name]) for name in labels}
    return table.assign(**texts).astype({x: "str" for x in table if table[x].dtype == object})
