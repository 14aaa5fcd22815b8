"""A basis is a tree: rows and columns are its nodes, and basic cells are its edges.

Node i is row i, and node M + j is column j. Forbidden routes are never basic, so where they cut
the grid into separate parts there is one tree for each part.
"""

from collections.abc import Callable, Iterable, Mapping
from itertools import pairwise
from typing import Any, NamedTuple, TypeVar

from ..model.quantities import Cell, Number, whole

Price = TypeVar("Price", bound=Any)


class Pivot(NamedTuple):
    """The loop begins at the entering cell, and its cells gain and lose θ in turn."""

    entering: Cell
    loop: tuple[Cell, ...]
    theta: Number
    leaving: Cell
    by_bland: bool = False


class Tree:
    def __init__(self, shape: tuple[int, int], basis: Mapping[Cell, Number]) -> None:
        self.height = shape[0]
        self.amounts: dict[Cell, Number] = {}
        self._parent: list[int | None] = [None] * sum(shape)
        for cell, amount in basis.items():
            self.join(cell, amount)

    def loop(self, cell: Cell) -> tuple[Cell, ...]:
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

    def pivot(self, loop: tuple[Cell, ...]) -> Pivot:
        """θ is the least amount on a losing cell; of those that it empties, the lowest leaves."""
        theta, leaving = min((self.amounts[cell], cell) for cell in loop[1::2])
        return Pivot(loop[0], loop, theta, leaving)

    def apply(self, pivot: Pivot) -> None:
        for k, cell in enumerate(pivot.loop if pivot.theta else ()):
            change = -pivot.theta if k % 2 else pivot.theta
            self.amounts[cell] = whole(self.amounts.get(cell, 0) + change)
        row, column = pivot.leaving[0], self.height + pivot.leaving[1]
        self._parent[row if self._parent[row] == column else column] = None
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


def walk(shape: tuple[int, int], basis: Iterable[Cell]) -> list[tuple[int, int, Cell] | int]:
    """The order in which multipliers are found: a root, then (node, known node, their cell)."""
    height = shape[0]
    edges: list[list[tuple[int, Cell]]] = [[] for _ in range(sum(shape))]
    for i, j in basis:
        edges[i].append((height + j, (i, j)))
        edges[height + j].append((i, (i, j)))
    order: list[tuple[int, int, Cell] | int] = []
    seen: set[int] = set()
    for root in range(len(edges)):
        if root in seen:
            continue
        seen.add(root)
        order.append(root)
        queue = [root]
        for known in queue:
            for node, cell in edges[known]:
                if node not in seen:
                    seen.add(node)
                    order.append((node, known, cell))
                    queue.append(node)
    return order


def cells_in_walk_order(shape: tuple[int, int], basis: Iterable[Cell]) -> list[Cell]:
    return [step[2] for step in walk(shape, basis) if not isinstance(step, int)]


def multipliers(
    shape: tuple[int, int], basis: Iterable[Cell], price: Callable[[Cell], Price], zero: Price
) -> tuple[list[Price], list[Price]]:
    """Equations (8) and (9): u and v with u[i] + v[j] = price(i, j) on the basis, and u[0] = 0."""
    found = [zero] * sum(shape)
    for step in walk(shape, basis):
        if not isinstance(step, int):
            node, known, cell = step
            found[node] = price(cell) - found[known]
    return found[: shape[0]], found[shape[0] :]
