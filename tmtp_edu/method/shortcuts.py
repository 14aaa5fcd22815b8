"""The same pivot loop, made quick for large problems: a good start, and less pricing."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ..model.matrix import Array, Matrix
from ..model.problem import Problem
from ..network.ratios import rough_keys
from . import steps
from .balanced import COLUMN, ROW, BalancedProblem, Basis
from .linear import LinearPricing
from .objectives import Profit, Total, TotalRatio
from .start_rules import Pick
from .starts import PartialSchedule
from .tree import Loop, Tree, gaining, losing

BATCH = 4096


def optimal_basis(pricing: LinearPricing, start: Basis) -> Basis:
    """The pivot loop, with nothing recorded."""
    tree = Tree(pricing.balanced.shape, start)
    for _ in steps.pivots(tree, pricing.scores, partial(_best_of_each_line, pricing)):
        pass
    return tree.amounts


def _best_of_each_line(pricing: LinearPricing, tree: Tree, _: steps.Scores) -> Iterator[Loop]:
    """One pricing serves many pivots, each checked round its own loop."""
    weights = pricing.weights(tree.amounts)
    scores = pricing.reduced_where_allowed(weights, tree.amounts)
    best = {(i, j) for i, j in enumerate(scores.argmin(axis=1).tolist())}
    best |= {(i, j) for j, i in enumerate(scores.argmin(axis=0).tolist())}
    for score, cell in sorted((scores.item(cell), cell) for cell in best):
        if score >= 0:
            return
        loop = tree.loop(cell)
        change = sum(map(weights.item, gaining(loop))) - sum(map(weights.item, losing(loop)))
        # A cell whose gain has shrunk since the pricing can wait for the next one.
        if 5 * change <= 4 * score:
            yield loop


def good_start(pricing: LinearPricing) -> Basis:
    """Least cost first. Long numbers pivot slowly, so for those, the optimum of a rounded copy."""
    problem, balanced = pricing.problem, pricing.balanced
    if not isinstance(pricing, Total):
        return _cheapest_first(balanced, pricing.packed_prices)
    actual = problem.actual
    if isinstance(pricing, Profit):
        rows, columns = problem.shape
        actual = Matrix(pricing.packed_prices[:rows, :columns], problem.allowed)
    kind: type[Total]
    if pricing.is_quotient:
        # The weights of a ratio are products, so its two matrices get fewer bits each.
        costs, kind, bits = problem, TotalRatio, 14
    else:
        costs, kind, bits = Problem(actual, problem.supply, problem.demand), Total, 40
    basis = _cheapest_first(balanced, balanced.padded(rough_keys(costs)[0].astype(float), np.inf))
    coarse_actual, coarse_standard = actual.coarse(bits), costs.standard.coarse(bits)
    if coarse_actual is actual and coarse_standard is costs.standard:
        return basis
    rounded = Problem(coarse_actual, problem.supply, problem.demand, coarse_standard)
    return optimal_basis(kind(rounded), basis)


def _cheapest_first(balanced: BalancedProblem, keys: Array) -> Basis:
    """The least-cost rule, with the cells sorted only once."""
    start = PartialSchedule(balanced)
    cells = np.flatnonzero(balanced.allowed)
    cells = cells[np.argsort(keys.flat[cells], kind="stable")]
    # Most cells are closed before their turn, and whole batches of them are dropped at once.
    for batch in np.array_split(cells, len(cells) // BATCH + 1):
        rows, columns = np.divmod(batch, keys.shape[1])
        still_open = start.open[ROW][rows] & start.open[COLUMN][columns]
        for cell in zip(rows[still_open].tolist(), columns[still_open].tolist(), strict=True):
            if start.is_open(cell):
                start.fill(Pick(cell), start.closings(cell)[0])
    return start.finish("least-cost").basis
