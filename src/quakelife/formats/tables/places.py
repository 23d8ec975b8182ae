"""A table's latitudes and longitudes in WGS 84, however its cells and headers write them."""

import re
from functools import partial

import numpy as np
import pyarrow.compute as pc

from quakelife.errors import InputError
from quakelife.formats.tables.coordinates import (
    BESIDE_ANGLES,
    IN_ONE_COLUMN,
    counts_backward,
    in_the_united_states,
    is_of_the_nbi,
    is_packed,
    is_rest_of_angle,
    mentions_minutes,
    old_datum,
    unpacked_angle,
)
from quakelife.formats.tables.geometry import CoordinateSystem, system_of
from quakelife.formats.tables.grid import distinct
from quakelife.formats.tables.header_units import (
    header_key,
    split_qualifier,
)
from quakelife.formats.tables.numbers import (
    NumberStyle,
    read_angle,
    unit_factor,
)
from quakelife.formats.tables.table_cells import TableCells
from quakelife.formats.tables.text import (
    plain,
)
from quakelife.messages import Doubt, Message
from quakelife.units import Floats

_BARE_NUMBER = r"^[-+]?[\d.,]+$"
_PART_OF_ANGLE = re.compile(r"\d\d?([.,]\d+)?['分]?|[°度d:]|deg")
_DATUM = re.compile(r"(geodetic|horizontal)?datum|測地系|座標系")


def stated_system(table: TableCells) -> CoordinateSystem | None:
    """That of the setting, the file or the header, with a note. None is WGS 84."""
    system = system_of(table.path, table.grid.crs or _named_datum(table))
    if system and not (system.is_in_degrees and system.name.startswith("WGS")):
        table.note(Message("reading.converted_places", system=system.name))
    return system


def places_in(
    table: TableCells, system: CoordinateSystem | None, blank: float | None
) -> tuple[Floats, Floats]:
    """Each row's latitude and longitude. A blank is ``blank``, or an error if that is None."""
    if system and not system.is_in_degrees:
        latitude, longitude = _from_map_grid(table, system)
    else:
        latitude, longitude = _in_degrees(table)
        if system:
            longitude, latitude = system.degrees(longitude, latitude)
    return (
        table.checked("latitude", latitude, -90, 90, blank),
        table.checked("longitude", longitude, -180, 360, blank),
    )


def _named_datum(table: TableCells) -> str | None:
    """In a header, or in a column. A title may only say what the places were converted from."""
    if named := old_datum(table.header("latitude")) or old_datum(table.header("longitude")):
        return named
    for header in (x for x in table.other_headers if _DATUM.fullmatch(header_key(x))):
        if len(datums := set(map(old_datum, distinct(table.cells(header))[0]))) > 1:
            raise InputError(
                f"{table.path}: by the column '{header}', only some rows are in an old datum. "
                "Convert those, so that all are in one."
            )
        return next(iter(datums), None)
    for crs in filter(None, map(old_datum, table.comments[:20])):
        table.note(Doubt("reading.datum_in_title", crs=crs))
    return None


def _from_map_grid(table: TableCells, system: CoordinateSystem) -> tuple[Floats, Floats]:
    """The column ``latitude`` holds northings, and ``longitude`` eastings."""
    north, east = (table.values(x, NumberStyle(table.marks)) for x in ("latitude", "longitude"))
    if len(table) and not ((np.abs(north) > 360) | (np.abs(east) > 360)).any():
        raise InputError(
            f"{table.path}: the coordinates look like degrees, but {system.name} is a map grid. "
            "Set `crs` to their own system, such as EPSG:4326."
        )
    longitude, latitude = system.degrees(east, north)
    return latitude, longitude


def _in_degrees(table: TableCells) -> tuple[Floats, Floats]:
    latitude, longitude = _degrees(table, "latitude", "NS"), _degrees(table, "longitude", "EW")
    _refuse_parted_angles(table, latitude, longitude)
    if is_of_the_nbi(table.header("longitude")):
        latitude, longitude = in_the_united_states(latitude, longitude)
    table.refuse(
        np.flatnonzero((np.abs(latitude) > 1000) & (np.abs(longitude) > 1000)),
        "the latitude and longitude are not in degrees. If they are metres on a map grid, set "
        "`crs` to its EPSG code. If they are degrees, minutes and seconds run together, add "
        "(DMS) to both headers.",
        "latitude",
        "longitude",
    )
    beyond = np.flatnonzero((latitude < -90) | (latitude > 90))
    swapped = (np.abs(latitude[beyond]) <= 360) & (np.abs(longitude[beyond]) <= 90)
    table.refuse(
        beyond[swapped],
        "the latitude is not between -90 and 90, and the longitude is: the two seem to be "
        "swapped. Swap the values or the headers.",
        "latitude",
    )
    return (
        table.checked("latitude", latitude, -90, 90, np.nan),
        table.checked("longitude", longitude, -180, 360, np.nan),
    )


def _refuse_parted_angles(table: TableCells, latitude: Floats, longitude: Floats) -> None:
    """Whole degrees with numbers beside them, or with a column of minutes, are only a part."""
    is_whole = ~((np.floor(latitude) < latitude) | (np.floor(longitude) < longitude))
    has_parts = np.full(len(table), all(map(table.has, BESIDE_ANGLES)))
    for column in BESIDE_ANGLES if has_parts.any() and is_whole.any() else ():
        has_parts &= [bool(_PART_OF_ANGLE.fullmatch(plain(x))) for x in table.text(column)]
    has_parts |= sum(map(is_rest_of_angle, [*table.other_headers, *table.grid.unread])) > 1
    # Numbers with their own headers may be errors, beside a place that is whole by chance.
    is_headed = any(map(table.header, BESIDE_ANGLES))
    if (has_parts & is_whole).any() and (is_whole.all() or not is_headed):
        raise InputError(
            f"{table.path}: '{table.header('latitude')}' and '{table.header('longitude')}' hold "
            f"whole degrees, and other columns seem to hold their minutes. {IN_ONE_COLUMN}"
        )


def _degrees(table: TableCells, column: str, hemispheres: str) -> Floats:
    """A column of angles, counted northward or eastward whichever way its header counts."""
    style = NumberStyle(table.marks if len(table.marks) == 1 else frozenset("."))
    header, cells = table.header(column), table.cells(column)

    if is_packed(header):
        degrees = table.each_value(column, partial(_packed_angle, table, column, hemispheres))
    else:
        degrees = table.values(column, style, partial(read_angle, hemispheres=hemispheres))
    if counts_backward(header, hemispheres):
        # Some lists head negative longitudes with W, and so say it twice.
        lettered = np.asarray(pc.match_substring_regex(cells, "[NSEWOnsew]"))
        is_signed = 2 * (degrees[~lettered] < 0).sum() > (~lettered).sum()
        if is_signed:
            table.note_reading(column, "°N" if hemispheres == "NS" else "°E")
        return np.where(lettered | is_signed, degrees, -degrees)
    is_north = split_qualifier(header)[1] == "n"  # and not newtons
    unit = "" if is_north else table.header_unit(column, "deg")
    return degrees * (unit_factor(unit, "deg") or 1)


def _packed_angle(table: TableCells, column: str, hemispheres: str, cell: str) -> float:
    """A cell under a header that says its degrees, minutes and seconds may be run together."""
    if (angle := unpacked_angle(cell)) is not None:
        return angle
    if re.match(_BARE_NUMBER, cell) and mentions_minutes(table.header(column)):
        cause = "may hold minutes, by its header. Write it as 35.69 in degrees, or 35°41.4′."
        raise table.cell_error(table.text(column).index(cell), column, cause)
    return read_angle(cell, hemispheres)
