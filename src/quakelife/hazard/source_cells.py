"""One site's hazard taken apart by cell of a mesh, for its band and its disaggregation."""

import numpy as np

from quakelife.geo.mesh import Mesh
from quakelife.hazard.curves import Calculation, SiteSources
from quakelife.hazard.kernels import add_by_cell
from quakelife.units import Floats, Integers


class SourceCells:
    """The cells that hold sources: a mesh's, and more like them beyond its edges."""

    def __init__(self, calculation: Calculation, mesh: Mesh) -> None:
        self._groups = groups = calculation.groups
        indices = [mesh.row_and_column(group.latitude, group.longitude) for group in groups]
        row, column = np.concatenate(indices, axis=1)
        south, north = (mesh.south + mesh.step * int(n) for n in (row.min(), row.max() + 1))
        west, east = (mesh.west + mesh.step * int(n) for n in (column.min(), column.max() + 1))
        self.mesh = Mesh(south, north, west, east, mesh.step)
        self._cells = [(i - row.min()) * self.mesh.shape[1] + j - column.min() for i, j in indices]
        kinds = [[component.family for component in group.components] for group in groups]
        self.families = np.unique(np.concatenate(kinds))
        self._family_indices = [np.searchsorted(self.families, each) for each in kinds]

    def centres(self, cells: Integers) -> tuple[Floats, Floats]:
        row, column = np.divmod(cells, self.mesh.shape[1])
        latitude = self.mesh.south + (row + 0.5) * self.mesh.step
        return latitude.round(9), (self.mesh.west + (column + 0.5) * self.mesh.step).round(9)

    def rates(self, site: SiteSources, chances: Floats) -> tuple[Integers, Floats]:
        """The cells that reach a site, and their rates of exceedance: (cells, families, levels).

        ``chances`` of exceedance has shape (components, nodes, levels).
        """
        position_km = site.calculation.positions_km[site.index]
        neighbours = [group.neighbours(position_km) for group in self._groups]
        reached = [cells[near] for cells, (near, _) in zip(self._cells, neighbours, strict=True)]
        cells, first = np.unique(np.concatenate(reached)), 0
        totals = np.zeros((len(cells), len(self.families), chances.shape[-1]), chances.dtype)
        for index, group in enumerate(self._groups):
            rows, families = np.searchsorted(cells, reached[index]), self._family_indices[index]
            group_chances = chances[first : first + len(families)]
            add_by_cell(*neighbours[index], group.rates, group_chances, rows, families, totals)
            first += len(families)
        return cells, totals
