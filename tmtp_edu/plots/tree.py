"""The basis tree."""

import numpy as np
from matplotlib.axes import Axes

from ..display.tableaux import line_name
from ..display.vectors import multiplier_name, write_form
from ..method.record import Tableau
from ..method.tree import walk
from ..model.quantities import write_number
from .style import BLUE, FAINT, GREEN, INK, MOST_LABELS, ORANGE, expect, label, titled


def _tree_layout(tableau: Tableau) -> dict[int, tuple[float, float]]:
    """Depth runs to the right, each leaf has a line of its own, and a parent is amid its children."""
    children: dict[int, list[int]] = {-1: []}
    for step in walk(tableau.pricing.frame.shape, tableau.basis):
        node, parent = (step, -1) if isinstance(step, int) else step[:2]
        children[node] = []
        children[parent].append(node)
    spots: dict[int, tuple[float, float]] = {}
    leaves = 0

    def place(node: int, depth: int) -> float:
        nonlocal leaves
        heights = [place(child, depth + 1) for child in children[node]]
        leaves += not heights
        spots[node] = depth, (heights[0] + heights[-1]) / 2 if heights else -leaves
        return spots[node][1]

    for root in children[-1]:
        place(root, 0)
    return spots


def basis_tree(tableau: Tableau, ax: Axes | None = None) -> Axes:
    """The basis as a tree, with each line's multipliers and the loop that the entering cell closes."""
    expect(tableau, Tableau, "a tableau, such as run.tableaux[0]")
    pricing, spots, loop = tableau.pricing, _tree_layout(tableau), tableau.loop
    height, few = pricing.frame.shape[0], len(spots) <= MOST_LABELS
    depth, leaves = np.ptp(list(spots.values()), axis=0) + 1
    size = min(11, max(6, 1.7 * depth)), min(9, 2.4 + (0.9 if few else 0.12) * leaves)
    ax = titled(ax, size, f"{tableau.title}: the basis tree")
    for cell in [*tableau.basis, *loop[:1]]:
        a, b = np.array(spots[cell[0]]), np.array(spots[height + cell[1]])
        k = loop.index(cell) if cell in loop else None
        colour = FAINT if k is None else (GREEN, ORANGE)[k % 2]
        # The entering cell is bent, because it may join two nodes on one line.
        bend = (
            0 if k != 0 else 0.45 * np.sign(b[0] - a[0]) * (-1 if a[1] + b[1] > -leaves - 1 else 1)
        )
        middle = (a + b) / 2 + (0, -2 * bend)
        t = np.linspace(0, 1, 30)[:, None]
        curve = (1 - t) ** 2 * a + 2 * t * (1 - t) * (2 * middle - (a + b) / 2) + t**2 * b
        ax.plot(
            *curve.T,
            color=colour,
            linewidth=1.3 if k is None else 2.8,
            linestyle="--" if k == 0 else "-",
        )
        text = write_number(tableau.basis[cell]) if k != 0 else ""
        if k is not None:
            text += (
                f" {'+−'[k % 2]}θ" + " enters" * (k == 0) + "\nleaves" * (cell == tableau.leaving)
            )
        if few or k is not None:
            label(ax, middle, text.strip(), color=INK if k is None else colour, fontweight="bold")
    on_loop = {node for i, j in loop for node in (i, height + j)}
    for node, spot in spots.items():
        axis, index = (0, node) if node < height else (1, node - height)
        ax.scatter(
            *spot,
            s=80 if few else 18,
            marker="so"[axis],
            c=(INK, "white")[axis],
            edgecolors=INK,
            zorder=3,
        )
        values = [
            f"{multiplier_name(pricing, 'uv'[axis], index + 1, k)} = {write_form(pricing, (part.u, part.v)[axis][index], k, 4 if few else 2)}"
            for k, part in enumerate(tableau.parts)
        ]
        if few or (node in on_loop and len(loop) <= 12):
            label(ax, spot, line_name(pricing.frame, (axis, index)), (0, 13), fontweight="bold")
            label(ax, spot, "\n".join(values), (0, -10), va="top", color=BLUE)
    ax.margins(0.1, 0.25 if few else 0.04)
    ax.set_axis_off()
    return ax
