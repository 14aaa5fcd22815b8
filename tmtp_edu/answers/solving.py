"""`solve` for the answer, and `simplex` for every step on the way to it."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..method.frame import Frame
from ..method.objectives import Bottleneck, Total, TotalRatio, Weighted
from ..method.pivoting import best_of_each_line, pivots
from ..method.pricing import Basis, Pricing
from ..method.record import Run, record
from ..method.starts import as_basis, begin, with_dummy
from ..method.tree import Tree
from ..model import limits
from ..model.errors import ProblemError
from ..model.phrases import listing
from ..model.problem import Problem, as_problem
from ..model.progress import Progress
from ..model.quantities import quoted
from ..model.schedule import Schedule
from ..model.solution import Solution
from ..network.blocking import feasible_shipments
from ..network.ratios import rough_keys
from ..network.threshold import solve_bottleneck
from ..paper.objective import Objective, PaperPricing

OBJECTIVES = ("bottleneck", "paper", "total", "total-ratio")
_WEIGHTED: dict[str, type[Weighted]] = {kind.name: kind for kind in (Bottleneck, Total, TotalRatio)}


def solve(problem: Problem, objective: str | Objective = "bottleneck") -> Solution:
    """The exact optimum, a schedule that reaches it, and a certificate.

    "bottleneck" minimises the largest actual/standard in use, then the amount shipped at it.
    "total" minimises Σ actual·x, and "total-ratio" Σ actual·x / Σ standard·x.
    "paper" follows the paper's Steps 1–15, which need not reach the least bottleneck.

    >>> solution = solve(Problem([[1, 2], [2, 9]], [1, 1], [1, 1]))
    >>> solution.value, solution.flow
    (Fraction(2, 1), 2)
    """
    name = objective_name(objective)
    if name == "bottleneck":
        return _with_basic_schedule(solve_bottleneck(as_problem(problem)))
    if name == "paper":
        return simplex(problem, objective).solution
    limits.TOTALS.enforce(as_problem(problem).shape)
    with Progress("Simplex"):
        pricing = _WEIGHTED[name](_feasible(problem))
        return pricing.solution(optimal_basis(pricing, _good_start(pricing)))


def simplex(
    problem: Problem, objective: str | Objective = "bottleneck", start: Any = "northwest"
) -> Run:
    """Run the transportation simplex, and record every tableau.

    `start` is "northwest", "least-cost", "vogel", or a schedule: a matrix, or {(i, j): amount}.

    >>> run = simplex(Problem([[4, 1], [2, 3]], [5, 5], [5, 5]), "total")
    >>> len(run.tableaux), run.solution.value
    (2, Fraction(15, 1))
    """
    return record(pricing_for(problem, objective), start)


def objective_name(objective: object) -> str:
    if isinstance(objective, Objective):
        return "paper"
    if not isinstance(objective, str) or objective not in OBJECTIVES:
        choices = listing(map(repr, OBJECTIVES), last="or")
        raise ProblemError(f"There is no objective {quoted(objective)}. Use {choices}.")
    return objective


def pricing_for(problem: Problem, objective: str | Objective) -> Pricing:
    name = objective_name(objective)
    if name == "paper":
        return PaperPricing(problem, Objective() if isinstance(objective, str) else objective)
    limits.RECORDED.enforce(as_problem(problem).shape)
    return _WEIGHTED[name](_feasible(problem))


def optimal_basis(pricing: Weighted, start: Basis) -> Basis:
    """The pivot loop, with nothing recorded."""
    tree = Tree(pricing.frame.shape, start)
    for _ in pivots(tree, pricing, best_of_each_line):
        pass
    return tree.amounts


def _with_basic_schedule(solution: Solution) -> Solution:
    """So that `simplex` can start from it. In an optimum, moving round a loop changes nothing."""
    problem = solution.problem
    if problem.allowed.size > limits.RECORDED.routes:
        return solution
    frame = Frame(problem)
    basis = as_basis(frame, with_dummy(frame, solution.schedule))
    return replace(solution, schedule=Schedule(problem, basis))


def _good_start(pricing: Weighted) -> Basis:
    """Least cost first. Long numbers pivot slowly, so for those, the optimum of a rounded copy."""
    problem, frame, is_ratio = pricing.problem, pricing.frame, pricing.name == "total-ratio"
    costs = problem if is_ratio else Problem(problem.actual, problem.supply, problem.demand)
    basis = begin(frame, "least-cost", frame.padded(rough_keys(costs)[0], np.inf)).basis
    # The weights of a ratio are products, so its two matrices get fewer bits each.
    bits = 14 if is_ratio else 40
    actual, standard = problem.actual.coarse(bits), costs.standard.coarse(bits)
    if actual is problem.actual and standard is costs.standard:
        return basis
    return optimal_basis(
        type(pricing)(Problem(actual, problem.supply, problem.demand, standard)), basis
    )


def _feasible(problem: Problem) -> Problem:
    if not problem.allowed.all():
        feasible_shipments(problem)
    return problem
