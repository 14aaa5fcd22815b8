"""The basis tree."""

import numpy as np
from matplotlib.axes import Axes

from ..display.tableaux import line_name
from ..display.vectors import multiplier_name, write_form
from ..method.record import Tableau
from ..method.tree import walk
from ..model.matrix import Array
from ..model.quantities import Cell, write_number
from .style import BLUE, FAINT, GREEN, MOST_LABELS, ORANGE, expect, label, mark_places, titled


def _tree_layout(tableau: Tableau) -> dict[int, tuple[float, float]]:
    """Depth runs to the right, each leaf has its own line, and a parent is amid its children."""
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
    """The basis as a tree, with the multipliers and the loop that the entering cell closes."""
    expect(tableau, Tableau, "a tableau, such as run.tableaux[0]")
    spots, height = _tree_layout(tableau), tableau.pricing.frame.shape[0]
    few = len(spots) <= MOST_LABELS
    depth, leaves = np.ptp(list(spots.values()), axis=0) + 1
    size = min(11, max(6, 1.7 * depth)), min(9, 2.2 + (0.8 if few else 0.12) * leaves)
    ax = titled(ax, size, f"{tableau.title}: the basis tree")
    middles = [np.mean([spots[i], spots[height + j]], axis=0) for i, j in tableau.basis]
    labels = np.array([*spots.values(), *middles])
    for cell in [*tableau.basis, *tableau.loop[:1]]:
        a, b = np.array(spots[cell[0]]), np.array(spots[height + cell[1]])
        bend = _clearest_bend(a, b, labels) if cell == tableau.entering else 0
        _edge(ax, tableau, cell, a, b, bend, few)
    on_loop = {node for i, j in tableau.loop[:12] for node in (i, height + j)}
    for node, spot in spots.items():
        axis, index = (0, node) if node < height else (1, node - height)
        mark_places(ax, np.array([spot]), axis, few)
        if few or node in on_loop or tableau.pricing.frame.shape[axis] <= MOST_LABELS:
            name = line_name(tableau.pricing.frame, (axis, index))
            label(ax, spot, name, (0, 13), fontweight="bold")
            values = _multipliers(tableau, axis, index, 4 if few else 1)
            label(ax, spot, values, (0, -10), va="top", color=BLUE)
    ax.margins(0.1, 0.2 if few else 0.04)
    ax.set_axis_off()
    return ax


def _curve(a: Array, b: Array, bend: float) -> Array:
    t = np.linspace(0, 1, 31)[:, None]
    return np.asarray(a + t * (b - a) + 4 * t * (1 - t) * np.array([0, bend]))


def _clearest_bend(a: Array, b: Array, labels: Array) -> float:
    """The entering cell's line may cross the tree, so it bends to keep clear of the labels."""
    others = labels[(labels != a).any(axis=1) & (labels != b).any(axis=1)]

    def clearance(bend: float) -> float:
        gaps = np.linalg.norm(_curve(a, b, bend)[7:-7, None] - others, axis=2)
        return min(0.4, float(gaps.min()))

    return 0 if abs(a[0] - b[0]) == 1 else max((0, 0.6, -0.6, 1, -1), key=clearance)


def _edge(
    ax: Axes, tableau: Tableau, cell: Cell, a: Array, b: Array, bend: float, few: bool
) -> None:
    curve = _curve(a, b, bend)
    amount = write_number(tableau.basis.get(cell, 0))
    if cell not in tableau.loop:
        ax.plot(*curve.T, color=FAINT, linewidth=1.3)
        if few:
            label(ax, curve[15], amount, fontweight="bold")
        return
    k = tableau.loop.index(cell)
    colour, text = (GREEN, ORANGE)[k % 2], f"{amount} {'+−'[k % 2]} θ" if k else "θ enters"
    ax.plot(*curve.T, color=colour, linewidth=2.8, linestyle="-" if k else "--")
    text += "\nleaves" * (cell == tableau.leaving)
    label(ax, curve[15], text, color=colour, fontweight="bold")


def _multipliers(tableau: Tableau, axis: int, index: int, terms: int) -> str:
    lines = []
    for k, part in enumerate(tableau.parts):
        name = multiplier_name(tableau.pricing, "uv"[axis], index + 1, k)
        value = write_form(tableau.pricing, (part.u, part.v)[axis][index], k, terms)
        lines.append(f"{name} = {value}")
    return "\n".join(lines)
