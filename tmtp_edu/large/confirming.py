"""Large totals: take the compiled solver's suggestion, and confirm or finish it exactly."""

import numpy as np

from ..method.balanced import ROW, BalancedProblem, Basis
from ..method.pricing import Pricing
from ..method.starts import as_basis
from ..method.tree import links
from ..model import limits
from ..model.certificates import DualSolution
from ..model.matrix import Array, bands
from ..model.problem import Problem
from ..model.solution import Solution
from .compiled import WEIGHT_BITS, suggested_cells
from .pivoting import good_start, optimal_basis
from .scores import Weights, solution_at

MOST_SUGGESTIONS = 12
MOST_NEAR_TIES = 50_000


def is_large(problem: Problem) -> bool:
    """Too large to record. Only these are accelerated, so no lesson depends on the extra."""
    return problem.allowed.size > limits.RECORDED.routes


def confirmed_solution(pricing: Pricing) -> Solution:
    """For prices that are plain numbers."""
    balanced, sign = pricing.balanced, pricing.sign
    costs = pricing.problem.actual.coarse(WEIGHT_BITS).stored
    basis = None
    if costs.dtype.kind in "iu":  # Otherwise some cost is beyond the range of a float.
        if sign < 0 or costs.dtype == np.uint64:
            costs = sign * costs.astype(np.int64)
        basis = _suggested(
            balanced, balanced.padded(costs, 0) if pricing.problem.surplus else costs
        )
    if basis and not pricing.is_quotient:
        solution = solution_at(pricing, basis)
        assert isinstance(solution.certificate, DualSolution)
        if _surely_holds(solution.certificate, sign, basis):
            return solution
    weights = Weights.of(pricing)
    start = as_basis(balanced, basis) if basis else good_start(pricing, weights)
    return solution_at(pricing, confirmed_basis(weights, start))


def confirmed_basis(weights: Weights, basis: Basis) -> Basis:
    """An optimal basis. The exact Δ serve as prices, and show the solver what rounding hid."""
    for _ in range(MOST_SUGGESTIONS):
        scores = weights.scores(basis)
        if scores.min() >= 0:
            return basis
        if not (better := _suggested(weights.balanced, _shortened(scores))):
            break
        basis = as_basis(weights.balanced, better)
    return optimal_basis(weights, basis)


def _suggested(balanced: BalancedProblem, weights: Array) -> Basis | None:
    """The suggested cells with their exact amounts, if that is a feasible schedule."""
    try:
        cells = suggested_cells(balanced, weights)
    except Exception:  # It is only a suggestion, and the exact solver can do without it.
        return None
    left, basis = [list(balanced.supply), list(balanced.demand)], {}
    # From the leaves of the tree inwards, each line has just one cell for what it has left.
    for (i, j), known in reversed(links(balanced.shape, cells)):
        amount = left[1][j] if known == ROW else left[0][i]
        left[0][i] -= amount
        left[1][j] -= amount
        if balanced.allowed[i, j] and amount >= 0:
            basis[i, j] = amount
        elif amount:
            return None
    return None if any(left[0]) or any(left[1]) else basis


def _shortened(scores: Array) -> Array:
    """Their leading bits. A Δ too large for any loop to make up for need not be told apart."""
    cap = -int(scores.min()) * sum(scores.shape)
    capped = np.minimum(scores, min(cap, scores.max()))
    return np.asarray(capped // 2 ** max(0, cap.bit_length() - WEIGHT_BITS), dtype=np.int64)


def _largest_size(prices: Array) -> float:
    return max(float(prices.max()), -float(prices.min()))


def _surely_holds(proof: DualSolution, sign: int, basis: Basis) -> bool:
    """Whether sign × (price − u − v) ≥ 0 on every route. False may also mean "too hard to tell".

    Machine numbers pass only the routes that are further from 0 than rounding could take them.
    """
    problem = proof.problem
    larger_side = proof.u if problem.surplus > 0 else proof.v
    approximation = problem.actual.approximation()
    if problem.surplus and any(sign * x > 0 for x in larger_side):
        return False
    if approximation is None or (dearest := _largest_size(approximation[0])) > 1e200:
        return False
    prices, error = approximation
    largest = dearest + np.abs(np.array(proof.u + proof.v, float)).max()
    is_whole = prices.dtype.kind in "iu" and largest < 2**61
    kind: type = np.int64 if is_whole else np.float64
    u: Array = np.array(proof.u, kind)
    v: Array = np.array(proof.v, kind)
    margin = 0 if is_whole else 8 * error * largest + 1e-300
    near_ties: list[int] = []
    for rows in bands(prices):
        reduced: Array = prices[rows].astype(kind) - v
        reduced -= u[rows, None]
        is_close = (reduced < margin if sign > 0 else reduced > -margin) & problem.allowed[rows]
        near_ties += (np.flatnonzero(is_close) + rows.start * len(v)).tolist()
        if len(near_ties) > MOST_NEAR_TIES:
            return False
    # On a basic cell the difference is 0, because that is how u and v were found.
    others = {divmod(index, len(v)) for index in near_ties} - basis.keys()
    return all(sign * (proof.price((i, j)) - proof.u[i] - proof.v[j]) >= 0 for i, j in others)
