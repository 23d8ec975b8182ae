"""A table's cells as text, a column at a time, for CSV, JSON and XML.

An inventory has tens of millions of cells, so numbers never pass through Python one by one, and
any other value does so once however often it stands in its column.
"""

from collections.abc import Callable, Iterator
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from quakelife.units import Floats

DIGITS = 10
Texts: TypeAlias = pa.StringArray
"""A text for each row of a column, which is null where the cell is empty."""

_ROWS_AT_ONCE = 10_000
# Higher powers of ten are not exact as floats.
_POWERS_OF_TEN = np.array([float(10**exponent) for exponent in range(23)])
# Scaling to ten digits errs by less than this, in units of the last digit.
_SCALING_ERROR = 1e-5


def in_batches(table: pd.DataFrame) -> Iterator[pd.DataFrame]:
    """Few enough rows at a time that their texts take little memory."""
    for start in range(0, len(table), _ROWS_AT_ONCE):
        yield table.iloc[start : start + _ROWS_AT_ONCE]


def is_numeric(column: pd.Series) -> bool:
    return pd.api.types.is_float_dtype(column) or pd.api.types.is_integer_dtype(column)


def number_texts(column: pd.Series, digits: int = DIGITS, keep_infinite: bool = False) -> Texts:
    """Integers in full, and floats to so many significant digits."""
    if pd.api.types.is_integer_dtype(column):
        return pa.array(column).cast(pa.string())
    places, values = pd.factorize(column.to_numpy(float, na_value=np.nan), use_na_sentinel=False)
    is_empty = np.isnan(values) if keep_infinite else ~np.isfinite(values)
    return pa.array(rounded(values, digits), mask=is_empty).cast(pa.string()).take(places)


def value_texts(column: pd.Series, write: Callable[[Any], str | None]) -> Texts:
    """What ``write`` makes of each value. It is called once for each distinct one."""
    places, values = pd.factorize(column)
    texts = pa.array([write(value) for value in values.tolist()], pa.string())
    return texts.take(pa.array(places, mask=places < 0))


def joined(*parts: Texts | str, between: str = "") -> Texts:
    """The parts of each row end to end. The row is null if any of its parts is."""
    return pc.binary_join_element_wise(*parts, between)


def as_bytes(rows: Texts, between: str = "") -> bytes:
    """All of the rows end to end, in UTF-8."""
    whole = pa.ListArray.from_arrays([0, len(rows)], rows)
    return bytes(pc.binary_join(whole, between)[0].as_buffer())


def rounded(values: Floats, digits: int) -> Floats:
    """Exactly ``float(f"{value:.{digits}g}")`` of each value, for up to ten digits."""
    result = values.copy()
    places = np.flatnonzero(np.isfinite(values) & (values != 0))
    numbers = values[places]
    decimals = digits - 1 - np.floor(np.log10(np.abs(numbers))).astype(int)
    scale = _POWERS_OF_TEN.take(np.abs(decimals), mode="clip")
    up, down = np.where(decimals > 0, scale, 1), np.where(decimals > 0, 1, scale)
    scaled = numbers * up / down
    whole = np.rint(scaled)
    result[places] = whole * down / up

    is_near_a_tie = np.abs(scaled - whole) > 0.5 - _SCALING_ERROR
    in_doubt = places[is_near_a_tie | (np.abs(decimals) >= len(_POWERS_OF_TEN))]
    result[in_doubt] = [float(f"{value:.{digits}g}") for value in values[in_doubt].tolist()]
    return result
