"""The region of a study."""

from typing import Self

from pydantic import Field, model_validator

from quakelife.config.base import Section

_MOST_CELLS = 100_000


class Box(Section):
    """A region between two parallels and two meridians."""

    south: float = Field(25, ge=-90, le=90)
    """Southern edge, in degrees north."""
    north: float = Field(50, ge=-90, le=90)
    """Northern edge, in degrees north."""
    west: float = Field(125, ge=-180, le=360)
    """Western edge, in degrees east. West longitudes are negative."""
    east: float = Field(150, ge=-180, le=360)
    """Eastern edge, in degrees east. Across the date line, count on: 190 for 170 W."""

    @model_validator(mode="after")
    def _edges_in_order(self) -> Self:
        if self.south >= self.north:
            raise ValueError(f"south ({self.south:g}) must be less than north ({self.north:g})")
        if not 0 < self.east - self.west <= 180:
            raise ValueError(
                f"east ({self.east:g}) must be greater than west ({self.west:g}), by at most 180. "
                "West longitudes are negative; across the date line write 190 for 170 W"
            )
        return self


class MeshSettings(Box):
    """The region, cut into square cells."""

    step: float = Field(0.5, ge=0.01, le=10)
    """Side of a cell, in degrees. It must divide the region."""

    @model_validator(mode="after")
    def _whole_cells(self) -> Self:
        rows, columns = (self.north - self.south) / self.step, (self.east - self.west) / self.step
        if any(abs(count - round(count)) > 1e-6 or count < 0.5 for count in (rows, columns)):
            raise ValueError(
                f"a step of {self.step:g} gives {rows:g} by {columns:g} cells. Move an edge or "
                "change the step so that both are whole numbers"
            )
        if rows * columns > _MOST_CELLS:
            raise ValueError(
                f"{rows * columns:,.0f} cells are more than the limit of {_MOST_CELLS:,}. "
                "Use a larger step or a smaller region"
            )
        return self
