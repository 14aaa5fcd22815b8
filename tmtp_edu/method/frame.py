"""The balanced grid that the simplex works on."""

import numpy as np

from ..model.matrix import Array, Mask
from ..model.problem import Problem
from ..model.quantities import Cell


class Frame:
    """A problem, with a dummy column to take a surplus or a dummy row to cover a shortage."""

    def __init__(self, problem: Problem, allowed: Mask | None = None) -> None:
        self.problem = problem
        self.supply = problem.supply + ((-problem.surplus,) if problem.surplus < 0 else ())
        self.demand = problem.demand + ((problem.surplus,) if problem.surplus > 0 else ())
        self.shape = len(self.supply), len(self.demand)
        self.allowed: Mask = self.padded(problem.allowed if allowed is None else allowed, True)

    def padded(self, matrix: Array, dummy: object) -> Array:
        """A matrix of the problem's, with this entry all along the dummy line."""
        grid = np.full(self.shape, dummy, dtype=matrix.dtype)
        grid[: matrix.shape[0], : matrix.shape[1]] = matrix
        return grid

    def is_dummy(self, cell: Cell) -> bool:
        rows, columns = self.problem.shape
        return cell[0] >= rows or cell[1] >= columns

    def cells(self) -> list[Cell]:
        """The allowed cells, row by row."""
        return [(i, j) for i, j in np.argwhere(self.allowed).tolist()]
