"""Events as CSV that is safe to open in a spreadsheet."""

from collections.abc import Iterator

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from quakelife.formats.formulas import NEEDS_CARE, csv_field
from quakelife.formats.tables.grid import Cells
from quakelife.times import PARTS

_COLUMNS = [*PARTS, "latitude", "longitude", "depth_km", "magnitude", "magnitude_type"]
_COLUMNS += ["event_id", "place", "used", "reason", "replaced_by", "file", "line"]
_ROWS_AT_ONCE = 100_000


def events_as_csv(events: pd.DataFrame) -> Iterator[bytes]:
    """UTF-8 in pieces, the header first. Unknown values are empty."""
    yield ",".join(_COLUMNS).encode() + b"\n"
    shown = events.rename(columns={"magnitude_reported": "magnitude"})[_COLUMNS]
    shown = shown.round({"latitude": 6, "longitude": 6, "depth_km": 6})
    for batch in pa.Table.from_pandas(shown, preserve_index=False).to_batches(_ROWS_AT_ONCE):
        rows = _join(*map(_as_text, batch.columns), between=",")
        lines = _join(rows, "\n", between="")
        end = pc.sum(pc.binary_length(lines)).as_py() or 0
        yield lines.buffers()[2][:end].to_pybytes()


def _join(*pieces: Cells | str, between: str) -> Cells:
    texts = (
        pa.scalar(p, pa.large_string()) if isinstance(p, str) else p for p in (*pieces, between)
    )
    return pc.binary_join_element_wise(*texts)


def _as_text(column: Cells) -> Cells:
    text = column.cast(pa.large_string()).fill_null("")
    if not pa.types.is_large_string(column.type) and not pa.types.is_string(column.type):
        return text
    is_odd = pc.match_substring_regex(text, NEEDS_CARE)
    odd = pc.dictionary_encode(text.filter(is_odd))
    fields = pa.array(map(csv_field, odd.dictionary.to_pylist()), pa.large_string())
    return pc.replace_with_mask(text, is_odd, fields.take(odd.indices))
