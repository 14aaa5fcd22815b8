"""The one pivot loop, and the rules for choosing the entering cell."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from ..model.phrases import counted
from ..model.progress import Progress
from ..model.quantities import Cell
from .objectives import Weighted
from .pricing import Pricing
from .tree import Pivot, Tree

# A rule prices the grid once and offers improving loops; it offers none at an optimum.
Rule = Callable[[Tree, Any], Iterator[tuple[Cell, ...]]]


def least_delta(tree: Tree, pricing: Pricing) -> Iterator[tuple[Cell, ...]]:
    """Step 14: the least Δ enters. Of equals, the lowest cell does."""
    scores = pricing.scores(tree.amounts)
    cell = divmod(int(scores.argmin()), scores.shape[1])
    if scores[cell] < 0:
        yield tree.loop(cell)


def bland(tree: Tree, pricing: Pricing) -> Iterator[tuple[Cell, ...]]:
    """The lowest improving cell enters. This is slow, but it never returns to a basis."""
    for i, j in np.argwhere(pricing.scores(tree.amounts) < 0)[:1].tolist():
        yield tree.loop((i, j))


def best_of_each_line(tree: Tree, pricing: Weighted) -> Iterator[tuple[Cell, ...]]:
    """For large problems: one pricing serves many pivots, each checked round its own loop."""
    weights = pricing.weights(tree.amounts)
    scores = pricing.reduced_where_allowed(weights, tree.amounts)
    best = {*enumerate(scores.argmin(axis=1).tolist())}
    best |= {(i, j) for j, i in enumerate(scores.argmin(axis=0).tolist())}
    for score, cell in sorted((scores.item(cell), cell) for cell in best):
        if score >= 0:
            return
        loop = tree.loop(cell)
        change = sum(map(weights.item, loop[::2])) - sum(map(weights.item, loop[1::2]))
        # A cell whose gain has shrunk since the pricing can wait for the next one.
        if 5 * change <= 4 * score:
            yield loop


def pivots(tree: Tree, pricing: Pricing, rule: Rule = least_delta) -> Iterator[Pivot]:
    """Steps 11–14. Yields each pivot just before making it, and leaves the tree optimal.

    Only pivots with θ = 0 can lead back to an earlier basis. If that happens, Bland's rule takes
    over until the schedule moves.
    """
    stalled: set[frozenset[Cell]] = set()
    cycling, count = False, 0
    with Progress("Simplex"):
        while True:
            basis = frozenset(tree.amounts)
            cycling = cycling or basis in stalled
            stalled.add(basis)
            before = count
            for loop in (bland if cycling else rule)(tree, pricing):
                pivot = tree.pivot(loop)._replace(by_bland=cycling)
                yield pivot
                tree.apply(pivot)
                count += 1
                if pivot.theta:
                    stalled.clear()
                    cycling = False
            if count == before:
                return
            Progress.report(counted(count, "pivot"))
