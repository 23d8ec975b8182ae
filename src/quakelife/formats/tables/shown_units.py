"""The units that cells' formats write after their numbers, as 0.0"m" does."""

from contextlib import suppress

from quakelife.errors import InputError
from quakelife.formats.tables.collector import Collector
from quakelife.formats.tables.header_units import split_qualifier, stated_unit, unit_of
from quakelife.formats.tables.numbers import unit_factor
from quakelife.formats.tables.workbook_files import NumberWithUnit

_FEET = {"'": "ft", "LF": "ft"}


class ShownUnits:
    """They count as if they were typed, in the columns that have a unit or a currency."""

    def __init__(self, collector: Collector) -> None:
        self._collector = collector
        self._ours = {x: at for x, at in collector.kept.items() if x in collector.wanted.columns}
        self.currencies: dict[str, str] = {}

    def written_out(self, row: int, cells: list[str]) -> list[str]:
        for column, at in self._ours.items():
            if isinstance(cell := cells[at], NumberWithUnit):
                where = f"{self._collector.wanted.path}, row {row}"
                header = self._collector.headers[at]
                if "cost" in column:
                    self._keep_currency(where, column, header, cell)
                else:
                    cells[at] = cell + _unit_after(where, column, header, cell)
        return cells

    def _keep_currency(self, where: str, column: str, header: str, cell: NumberWithUnit) -> None:
        if (first := self.currencies.setdefault(column, cell.unit)) != cell.unit:
            raise InputError(
                f"{where}: '{header}' is shown in {cell.unit} here, and in {first} above. Give all "
                "in one unit."
            )

    def with_currency(self, column: str, header: str) -> str:
        is_unsaid = column in self.currencies and not split_qualifier(header)[1]
        return f"{header} ({self.currencies[column]})" if is_unsaid else header


def _unit_after(where: str, column: str, header: str, cell: NumberWithUnit) -> str:
    """Nothing, unless it converts to the column's own."""
    ours, shown, stated = unit_of(column), _FEET.get(cell.unit, cell.unit), ""
    if (factor := unit_factor(shown, ours)) is None:
        return ""
    with suppress(ValueError):  # the header is refused when its column is read
        stated = stated_unit(header, ours)
    if stated and unit_factor(stated, ours) != factor:
        raise InputError(
            f"{where}: a cell is shown in {shown}, under the header '{header}'. Correct the "
            "header or the cell's format."
        )
    return shown
