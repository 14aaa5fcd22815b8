"""Where places are drawn, and the network as SVG, which is quick enough to follow a drag."""

from collections.abc import Collection, Mapping
from html import escape

import numpy as np

from ...method.balanced import COLUMN, ROW
from ...model.matrix import Array, Mask
from ...model.problem import Problem
from ...model.quantities import Cell, Number
from .html import BLUE, GREY, ORANGE

MOST_LINES, MOST_NAMES = 1500, 16


def places(problem: Problem) -> tuple[Array, Array]:
    """(x, y) for the sources and the destinations: their coordinates, or two columns."""
    if problem.coordinates:
        return np.array(problem.coordinates[0]), np.array(problem.coordinates[1])
    left, right = (
        np.column_stack([np.full(count, x), 1 - (np.arange(count) + 0.5) / count])
        for x, count in enumerate(problem.shape)
    )
    return left, right


def sketch(
    problem: Problem,
    opened: Mask,
    shipments: Mapping[Cell, Number],
    flagged: tuple[Collection[int], Collection[int]],
) -> str:
    """Open routes are thin, and routes in use thick. A flagged place is ringed and lit."""
    points, (width, height) = _fitted(problem)
    largest = max(shipments.values(), default=1)
    idle = np.argwhere(opened).tolist() if np.count_nonzero(opened) <= MOST_LINES else []
    strokes = {(i, j): f'stroke="rgba({GREY},0.45)"' for i, j in idle if (i, j) not in shipments}
    for cell, amount in shipments.items():
        strokes[cell] = (
            f'stroke="rgb({BLUE})" stroke-width="{1.5 + 3 * float(amount / largest):.1f}"'
        )
    parts = [
        '<path d="M{:.0f} {:.0f}L{:.0f} {:.0f}" '.format(*points[0][i], *points[1][j])
        + f"{stroke}/>"
        for (i, j), stroke in strokes.items()
    ]
    for axis in (COLUMN, ROW):  # The sources are drawn last, and so on top.
        names = problem.names(axis)
        for k, (name, (x, y)) in enumerate(zip(names, points[axis], strict=True)):
            size = 6 if len(names) <= MOST_NAMES else 4
            corner_radius = size if axis == COLUMN else 0
            lit = k in flagged[axis]
            if lit:
                parts.append(
                    f'<circle cx="{x:.0f}" cy="{y:.0f}" r="{size + 6}" '
                    f'fill="rgba({ORANGE},0.5)" stroke="rgb({ORANGE})" stroke-width="2"/>'
                )
            parts.append(
                f'<rect x="{x - size:.0f}" y="{y - size:.0f}" width="{2 * size}" '
                f'height="{2 * size}" '
                f'rx="{corner_radius}" fill="currentColor"><title>{escape(name)}</title></rect>'
            )
            if len(names) <= MOST_NAMES:
                if problem.coordinates:
                    anchor, dx, dy = "middle", 0, -13
                elif axis == ROW:
                    anchor, dx, dy = "end", -16, 4
                else:
                    anchor, dx, dy = "start", 16, 4
                parts.append(
                    f'<text x="{x + dx:.0f}" y="{y + dy:.0f}" text-anchor="{anchor}" '
                    'font-size="13" '
                    'fill="currentColor" '
                    f'font-weight="{"bold" if lit else "normal"}">{escape(name)}</text>'
                )
    return (
        f'<svg viewBox="0 0 {width} {height}" role="img" aria-label="The open '
        f'routes">{"".join(parts)}</svg>'
    )


def _fitted(problem: Problem) -> tuple[list[Array], tuple[int, int]]:
    """The places in the picture's own units, with y running down, and the picture's size."""
    sides = places(problem)
    if not problem.coordinates:
        height = min(480, 55 * max(problem.shape))
        return [side * (200, -height) + (110, height) for side in sides], (420, height)
    everything = np.vstack(sides)
    low, span = everything.min(axis=0), np.ptp(everything, axis=0)
    scale = 1 / (max(span / (640, 400)) or 1)
    height = int(span[1] * scale) + 50
    return [(side - low) * (scale, -scale) + (40, height - 20) for side in sides], (720, height)
