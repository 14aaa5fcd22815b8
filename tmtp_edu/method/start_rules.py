"""The rules for a first basis. A rule only picks the next cell to fill.

It is given the open cells, row by row, and their costs. It returns every pick that it allows,
because there may be ties. The first is the one that the computer takes.
"""

from collections.abc import Callable, Mapping
from heapq import nsmallest
from typing import Any, NamedTuple

from ..model.frozen import FrozenDict
from ..model.matrix import Array
from ..model.quantities import Cell, Number, whole
from .balanced import COLUMN, ROW, Line


class Pick(NamedTuple):
    """A cell, and the figures beside the lines that led to it.

    For Vogel's rule these are the penalties, with None where a line has one route left, and `line`
    has the largest. For Russell's they are each line's largest open cost.
    """

    cell: Cell
    penalties: Mapping[Line, Number | None] | None = None
    line: Line | None = None


def northwest(cells: list[Cell], costs: Array) -> list[Pick]:
    """The cell nearest the top left, whatever it costs."""
    return [Pick(cells[0])]


def least_cost(cells: list[Cell], costs: Array) -> list[Pick]:
    """The cheapest cell."""
    least = min(map(costs.item, cells))
    return [Pick(cell) for cell in cells if costs.item(cell) == least]


def row_minima(cells: list[Cell], costs: Array) -> list[Pick]:
    """The cheapest cell of the first open row."""
    first = min(i for i, _ in cells)
    return least_cost([(i, j) for i, j in cells if i == first], costs)


def column_minima(cells: list[Cell], costs: Array) -> list[Pick]:
    """The cheapest cell of the first open column."""
    first = min(j for _, j in cells)
    return least_cost([(i, j) for i, j in cells if j == first], costs)


def vogel(cells: list[Cell], costs: Array) -> list[Pick]:
    """The cheapest cell of the line that would lose most by having to use its second cheapest."""
    lines = _by_line(cells)
    gaps: dict[Line, Number | None] = {}
    for line, members in lines.items():
        cheapest = nsmallest(2, map(costs.item, members))
        gaps[line] = whole(cheapest[1] - cheapest[0]) if len(members) > 1 else None
    penalties = FrozenDict(gaps)
    # A line with one route left has no second choice, so it goes first.
    largest = None if None in gaps.values() else max(gap or 0 for gap in gaps.values())
    picks = [
        Pick(pick.cell, penalties, line)
        for line in lines
        if penalties[line] == largest
        for pick in least_cost(lines[line], costs)
    ]
    return sorted(picks, key=lambda pick: costs.item(pick.cell))


def russell(cells: list[Cell], costs: Array) -> list[Pick]:
    """The cell that is furthest below the largest open costs of its row and its column."""
    lines = _by_line(cells)
    largest = FrozenDict((line, max(map(costs.item, lines[line]))) for line in lines)
    below = {cell: russell_index(cell, costs, largest) for cell in cells}
    least = min(below.values())
    return [Pick(cell, largest) for cell in cells if below[cell] == least]


def russell_index(cell: Cell, costs: Array, largest: Mapping[Line, Any]) -> Any:
    return costs.item(cell) - largest[Line(ROW, cell[0])] - largest[Line(COLUMN, cell[1])]


def _by_line(cells: list[Cell]) -> dict[Line, list[Cell]]:
    """The cells of each row, and then of each column."""
    found: dict[tuple[int, int], list[Cell]] = {}
    for i, j in cells:
        found.setdefault((ROW, i), []).append((i, j))
        found.setdefault((COLUMN, j), []).append((i, j))
    return {Line(*line): found[line] for line in sorted(found)}


RULES: dict[str, Callable[[list[Cell], Array], list[Pick]]] = {
    "northwest": northwest,
    "least-cost": least_cost,
    "row-minima": row_minima,
    "column-minima": column_minima,
    "vogel": vogel,
    "russell": russell,
}
