"""The same pivot loop, made quick for large problems: a good start, and less pricing."""

from collections.abc import Iterator

import numpy as np

from ..method import steps
from ..method.balanced import COLUMN, ROW, BalancedProblem, Basis
from ..method.objectives import Total, TotalRatio
from ..method.pricing import Pricing
from ..method.start_rules import Pick
from ..method.starts import PartialSchedule
from ..method.tree import Loop, Tree, gaining, losing
from ..model.matrix import Array, Matrix
from ..model.phrases import counted
from ..model.problem import Problem
from ..model.progress import Progress
from ..network.ratios import rough_keys
from .products import Products
from .scores import Scores, Weights

BATCH = 4096


def shortcut_for(pricing: Pricing) -> Scores:
    """What makes the same pivots as the equations do."""
    if pricing.is_quotient and not pricing.order.is_scalar:
        return Products(pricing)
    return Weights.of(pricing)


def optimal_basis(weights: Weights, start: Basis) -> Basis:
    """The pivot loop, with nothing recorded."""
    tree = Tree(weights.balanced.shape, start)
    waiting: Iterator[Loop] = iter(())

    def entering_loop(tree: Tree, cycling: bool) -> Loop:
        nonlocal waiting
        if cycling:
            return weights.entering_loop(tree, cycling)
        if loop := next(waiting, ()):
            return loop
        waiting = _best_of_each_line(weights, tree)
        return next(waiting, ())

    for count, _ in enumerate(steps.pivots(tree, entering_loop), 1):
        Progress.report(counted(count, "pivot"))
    return tree.amounts


def _best_of_each_line(weights: Weights, tree: Tree) -> Iterator[Loop]:
    """One pricing serves many pivots, each checked round its own loop."""
    prices = weights.at(tree.amounts)
    scores = weights.reduced_where_allowed(prices, tree.amounts)
    best = {(i, j) for i, j in enumerate(scores.argmin(axis=1).tolist())}
    best |= {(i, j) for j, i in enumerate(scores.argmin(axis=0).tolist())}
    for score, cell in sorted((scores.item(cell), cell) for cell in best):
        if score >= 0:
            return
        loop = tree.loop(cell)
        change = sum(map(prices.item, gaining(loop))) - sum(map(prices.item, losing(loop)))
        # A cell whose gain has shrunk since the pricing can wait for the next one.
        if 5 * change <= 4 * score:
            yield loop


def good_start(pricing: Pricing, weights: Weights) -> Basis:
    """Least cost first. Long numbers pivot slowly, so for those, the optimum of a rounded copy."""
    problem, balanced = pricing.problem, pricing.balanced
    if not pricing.matrices:
        return _cheapest_first(balanced, weights.alpha)
    actual = problem.actual
    if pricing.subtracted_from is not None:
        rows, columns = problem.shape
        actual = Matrix(weights.alpha[:rows, :columns], problem.allowed)
    kind: type[Total | TotalRatio]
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
    return optimal_basis(Weights.of(kind(rounded)), basis)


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
