"""A basis is a tree: rows and columns are its nodes, and basic cells are its edges.

Node i is row i, and node M + j is column j. Forbidden routes are never basic, so where they cut
the grid into separate parts there is one tree for each part.
"""

from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import NamedTuple

from ..model.quantities import Cell, Number, whole
from .balanced import COLUMN, ROW, Line

# The entering cell and then the other corners. They gain and lose θ in turn.
Loop = tuple[Cell, ...]


def gaining(loop: Loop) -> Loop:
    return loop[::2]


def losing(loop: Loop) -> Loop:
    return loop[1::2]


class Pivot(NamedTuple):
    """θ moves round the loop, so that one cell enters the basis and another leaves."""

    entering: Cell
    loop: Loop
    theta: Number
    leaving: Cell
    by_bland: bool = False

    def emptied(self, amounts: Mapping[Cell, Number]) -> list[Cell]:
        """The losing cells that fall to 0. Only one of them leaves."""
        return [cell for cell in losing(self.loop) if amounts[cell] == self.theta]


class Tree:
    """The amounts on the basic cells. Each node knows its parent, which leads to every loop."""

    def __init__(self, shape: tuple[int, int], basis: Mapping[Cell, Number]) -> None:
        self.height = shape[0]
        self.amounts: dict[Cell, Number] = {}
        self._parent: list[int | None] = [None] * sum(shape)
        for cell, amount in basis.items():
            self.join(cell, amount)

    def loop(self, cell: Cell) -> Loop:
        """The cell, then the one path of basic cells that leads from its row to its column.

        Empty if there is no such path yet.
        """
        up, down = self._to_root(cell[0]), self._to_root(self.height + cell[1])
        if up[-1] != down[-1]:
            return ()
        while up and down and up[-1] == down[-1]:
            meeting = up.pop()
            down.pop()
        m = self.height
        path = pairwise([*up, meeting, *reversed(down)])
        return (cell, *[(a, b - m) if a < m else (b, a - m) for a, b in path])

    def pivot(self, loop: Loop) -> Pivot:
        """θ is the least amount on a losing cell; of those that it empties, the lowest leaves."""
        theta, leaving = min((self.amounts[cell], cell) for cell in losing(loop))
        return Pivot(loop[0], loop, theta, leaving)

    def apply(self, pivot: Pivot) -> None:
        if pivot.theta > 0:
            for cell in gaining(pivot.loop):
                self.amounts[cell] = whole(self.amounts.get(cell, 0) + pivot.theta)
            for cell in losing(pivot.loop):
                self.amounts[cell] = whole(self.amounts[cell] - pivot.theta)
        row, column = pivot.leaving[0], self.height + pivot.leaving[1]
        child = row if self._parent[row] == column else column
        self._parent[child] = None
        del self.amounts[pivot.leaving]
        self.join(pivot.entering, self.amounts.get(pivot.entering, 0))

    def join(self, cell: Cell, amount: Number) -> None:
        """Make a cell basic that closes no loop: hang one of its ends from the other."""
        ends = self._to_root(cell[0]), self._to_root(self.height + cell[1])
        short, long = sorted(ends, key=len)
        for parent, child in pairwise([long[0], *short]):
            self._parent[child] = parent
        self.amounts[cell] = amount

    def _to_root(self, node: int | None) -> list[int]:
        path, parent = [], self._parent
        while node is not None:
            path.append(node)
            node = parent[node]
        return path


class Link(NamedTuple):
    """A basic cell of which one multiplier is `known`, its ROW's or its COLUMN's."""

    cell: Cell
    known: int

    @property
    def known_line(self) -> Line:
        return Line(self.known, self.cell[self.known])

    @property
    def found_line(self) -> Line:
        axis = COLUMN if self.known == ROW else ROW
        return Line(axis, self.cell[axis])


def links(shape: tuple[int, int], basis: Iterable[Cell]) -> list[Link]:
    """The basic cells, spreading out from row 1, so that each gives one new multiplier."""
    height = shape[0]
    edges: list[list[Cell]] = [[] for _ in range(sum(shape))]
    for cell in basis:
        edges[cell[ROW]].append(cell)
        edges[height + cell[COLUMN]].append(cell)
    found = []
    seen: set[int] = set()
    for root in range(len(edges)):
        if root in seen:
            continue
        seen.add(root)
        queue = [root]
        for known in queue:
            is_row = known < height
            for cell in edges[known]:
                node = height + cell[COLUMN] if is_row else cell[ROW]
                if node not in seen:
                    seen.add(node)
                    found.append(Link(cell, ROW if is_row else COLUMN))
                    queue.append(node)
    return found
