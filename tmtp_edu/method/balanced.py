"""The balanced problem that the simplex works on, and its rows and columns."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from ..model.matrix import Array, Mask
from ..model.problem import Problem
from ..model.quantities import Cell, Number

ROW, COLUMN = 0, 1
# The amount on each basic cell.
Basis = Mapping[Cell, Number]


class Line(NamedTuple):
    """A row or a column. `axis` is ROW or COLUMN, and `place` counts from 0."""

    axis: int
    place: int

    def __str__(self) -> str:
        kind = "row" if self.axis == ROW else "column"
        return f"{kind} {self.place + 1}"


def lines_of(cell: Cell) -> tuple[Line, Line]:
    return Line(ROW, cell[ROW]), Line(COLUMN, cell[COLUMN])


class BalancedProblem:
    """A problem, with a dummy column to take a surplus or a dummy row to cover a shortage."""

    def __init__(self, problem: Problem, allowed: Mask | None = None) -> None:
        self.problem, self.shape = problem, problem.balanced_shape
        self.supply, self.demand = problem.supply, problem.demand
        if problem.surplus < 0:
            self.supply += (-problem.surplus,)
        if problem.surplus > 0:
            self.demand += (problem.surplus,)
        self.allowed: Mask = self.padded(problem.allowed if allowed is None else allowed, True)

    def padded(self, matrix: Array, dummy: object) -> Array:
        """A matrix of the problem's, with this entry all along the dummy line."""
        grid = np.full(self.shape, dummy, dtype=matrix.dtype)
        grid[: matrix.shape[0], : matrix.shape[1]] = matrix
        return grid

    def is_dummy(self, cell: Cell) -> bool:
        rows, columns = self.problem.shape
        return cell[0] >= rows or cell[1] >= columns

    def routes(self, cells: Iterable[Cell]) -> list[Cell]:
        """Those that are not on the dummy line."""
        rows, columns = self.problem.shape
        return [(i, j) for i, j in cells if i < rows and j < columns]

    def cells(self) -> list[Cell]:
        """The allowed cells, row by row."""
        return cells_of(self.allowed)

    def lines(self) -> list[Line]:
        """The rows, and then the columns."""
        return [Line(axis, place) for axis in (ROW, COLUMN) for place in range(self.shape[axis])]

    def amount(self, line: Line) -> Number:
        return self.supply[line.place] if line.axis == ROW else self.demand[line.place]


def cells_of(mask: Mask) -> list[Cell]:
    rows, columns = np.nonzero(mask)
    return list(zip(rows.tolist(), columns.tolist(), strict=True))
