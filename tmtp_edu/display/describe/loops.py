"""The loop as a path through the cells of a grid."""

from itertools import pairwise

from ...method.balanced import COLUMN, ROW
from ...method.tree import Loop
from ...model.quantities import Cell

_OPPOSITE = {"→": "←", "←": "→", "↑": "↓", "↓": "↑"}
_STEP = {"→": (0, 1), "←": (0, -1), "↑": (-1, 0), "↓": (1, 0)}


def arrow(start: Cell, end: Cell) -> str:
    if start[ROW] == end[ROW]:
        return "→" if end[COLUMN] > start[COLUMN] else "←"
    return "↓" if end[ROW] > start[ROW] else "↑"


def path_through(corners: Loop, closed: bool) -> dict[Cell, str]:
    """For each cell on the path, arrows to the sides that the path reaches, and • at a corner."""
    if len(corners) < 2:
        return {}
    path = dict.fromkeys(corners, "•")
    for cell, end in pairwise([*corners, corners[0]] if closed else corners):
        direction = arrow(cell, end)
        down, right = _STEP[direction]
        while cell != end:
            path[cell] += direction
            cell = cell[ROW] + down, cell[COLUMN] + right
            path[cell] = path.get(cell, "") + _OPPOSITE[direction]
    return path
