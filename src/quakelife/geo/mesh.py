"""A region, and its division into cells."""

import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from quakelife.geo.sphere import KM_PER_DEGREE, km_per_degree_east, signed_deg
from quakelife.units import Flags, Floats, Integers

if TYPE_CHECKING:
    import geopandas
    import pandas as pd

    from quakelife.geo.date_line import Shapes


@dataclass(frozen=True)
class Region:
    """A box in degrees north and east. Across the date line, east exceeds 180."""

    south: float
    north: float
    west: float
    east: float

    def __str__(self) -> str:
        return (
            f"latitude {self.south:g} to {self.north:g}, longitude {self.west:g} to {self.east:g}"
        )

    def outside(self, latitude: float, longitude: float) -> str:
        """What to say after the name of a site that the region does not hold."""
        return (
            f"at latitude {latitude:g} and longitude {longitude:g}, is outside the mesh ({self}). "
            "Correct its coordinates, or set mesh to a region that holds it and the earthquakes "
            "around it."
        )

    def unwrap(self, longitude: ArrayLike) -> Floats:
        """Longitudes moved by whole turns to lie as near the region as they can."""
        degrees = np.asarray(longitude, float)
        return np.asarray(degrees - 360 * np.round((degrees - (self.west + self.east) / 2) / 360))

    def contains(self, latitude: ArrayLike, longitude: ArrayLike, margin_km: float = 0) -> Flags:
        """Whether each point is in the region, on its edge, or within a margin of it."""
        y, x = np.asarray(latitude, float), self.unwrap(longitude)
        beyond_y = np.maximum(self.south - y, y - self.north) * KM_PER_DEGREE
        beyond_x = np.maximum(self.west - x, x - self.east) * km_per_degree_east(y)
        return np.asarray(np.maximum(beyond_x, beyond_y) <= margin_km + 1e-9)


@dataclass(frozen=True)
class Mesh(Region):
    """Square cells, numbered from the south-west corner along each row."""

    step: float

    @property
    def shape(self) -> tuple[int, int]:
        height, width = self.north - self.south, self.east - self.west
        return round(height / self.step), round(width / self.step)

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    def edges(self) -> tuple[Floats, Floats]:
        """The latitudes and the longitudes of the lines between cells."""
        rows, columns = self.shape
        return (
            np.linspace(self.south, self.north, rows + 1),
            np.linspace(self.west, self.east, columns + 1),
        )

    def centres(self) -> tuple[Floats, Floats]:
        """The latitude and the longitude of each cell's centre."""
        y, x = ((lines[:-1] + self.step / 2).round(9) for lines in self.edges())
        return np.repeat(y, len(x)), np.tile(x, len(y))

    def areas_km2(self) -> Floats:
        return self.step**2 * KM_PER_DEGREE * km_per_degree_east(self.centres()[0])

    def row_and_column(
        self, latitude: ArrayLike, longitude: ArrayLike
    ) -> tuple[Integers, Integers]:
        """Counted on beyond the edges. A point on a line belongs to the north or the east."""
        offsets = np.asarray(latitude, float) - self.south, self.unwrap(longitude) - self.west
        row, column = (np.floor((x / self.step).round(6)).astype(np.int64) for x in offsets)
        return row, column

    def cell_of(self, latitude: ArrayLike, longitude: ArrayLike) -> Integers:
        """The cell that holds each point, or the nearest one."""
        indices = self.row_and_column(latitude, longitude)
        return np.asarray(np.ravel_multi_index(indices, self.shape, mode="clip"), np.int64)

    def total_by_cell(self, latitude: ArrayLike, longitude: ArrayLike, amounts: Floats) -> Floats:
        """The sum of the amounts at the points in each cell. Points outside are left out."""
        inside = self.contains(latitude, longitude)
        totals = np.bincount(self.cell_of(latitude, longitude), amounts * inside, self.size)
        return np.asarray(totals, float)

    def padded(self, margin_km: float) -> "Mesh":
        """This mesh with whole cells added on every side, to cover a margin."""
        rows = math.ceil(margin_km / KM_PER_DEGREE / self.step)
        shortest_km = float(km_per_degree_east([self.south, self.north]).min())
        columns = math.ceil(min(margin_km / shortest_km, 20) / self.step)
        return Mesh(
            self.south - self.step * min(rows, int((self.south + 90) / self.step)),
            self.north + self.step * min(rows, int((90 - self.north) / self.step)),
            self.west - self.step * columns,
            self.east + self.step * columns,
            self.step,
        )

    def refined(self, largest_step: float) -> "Mesh":
        """This mesh with each cell cut into equal parts no larger than a step."""
        return replace(self, step=self.step / math.ceil(round(self.step / largest_step, 6)))

    def outlines(self, cells: ArrayLike) -> "Shapes":
        """In the mesh's own longitudes, which may pass 180."""
        import shapely

        y, x = (centres[np.asarray(cells)] for centres in self.centres())
        half = self.step / 2
        return np.asarray(shapely.box(x - half, y - half, x + half, y + half))

    def with_cells(self, table: "pd.DataFrame") -> "geopandas.GeoDataFrame":
        """A table that has a ``cell`` column, with each cell's centre and outline, for a GIS."""
        from quakelife.geo.date_line import with_geometry

        y, x = (centres[table["cell"]] for centres in self.centres())
        located = table.assign(latitude=y, longitude=signed_deg(x).round(9))
        return with_geometry(located, self.outlines(table["cell"]))
