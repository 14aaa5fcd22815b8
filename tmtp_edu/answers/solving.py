"""`solve` for the answer, and `simplex` for every step on the way to it."""

from dataclasses import replace
from typing import Any

from ..large import compiled
from ..large.confirming import confirmed_solution, is_large
from ..large.pivoting import good_start, optimal_basis, shortcut_for
from ..large.scores import Weights, solution_at
from ..method.balanced import BalancedProblem
from ..method.record import Run, record
from ..method.starts import as_basis
from ..model import limits
from ..model.problem import Problem, as_problem
from ..model.progress import Progress
from ..model.schedule import Schedule
from ..model.solution import Solution
from ..network.threshold import solve_bottleneck
from .objectives import AnyObjective, exact_pricing, objective_name, pricing_for

# Up to this size, the Δ that SymPy computes choose each pivot. Beyond it, arrays rank them.
CLASSROOM_ROUTES = 8 * 8
FAST_EXTRA = 'With the extra "fast" of tmtp_edu installed, this would be many times as quick.'


def solve(problem: Problem, objective: AnyObjective = "bottleneck") -> Solution:
    """The exact optimum, a schedule that reaches it, and a proof.

    Args:
        problem: From `Problem(...)` or `read(...)`.
        objective: What to optimise. With x the amount on a route:

            - "bottleneck": the largest actual/standard in use, and then the amount shipped at it
            - "total": the least Σ actual·x, which is the classical problem
            - "profit": the greatest Σ actual·x
            - "total-ratio": the least Σ actual·x / Σ standard·x, a linear fractional objective
            - `Prices(matrix)`: the least Σ price·x
            - "paper" or `paper.Objective(...)`: the paper's Steps 1–15, which can miss the least
              bottleneck

    Returns:
        A solution, with its `schedule`, `value`, `flow` and `certificate`. `unique` says whether
        it is the only schedule that good, and `alternative` is another if not. `unshipped` and
        `unmet` say what is left over.

    Raises:
        Infeasible: If the forbidden routes leave no schedule.

    >>> solution = solve(Problem([[1, 2], [2, 9]], [1, 1], [1, 1]))
    >>> solution.value, solution.flow
    (Fraction(2, 1), 2)
    """
    name = objective_name(objective)
    if name == "bottleneck":
        return _with_basic_schedule(solve_bottleneck(as_problem(problem)))
    if name == "paper":
        pricing = pricing_for(problem, objective)
        return record(pricing, "northwest", shortcut_for(pricing)).solution
    limits.TOTALS.enforce(as_problem(problem).shape)
    with Progress("Simplex"):
        pricing = exact_pricing(problem, objective)
        if pricing.matrices and is_large(problem):
            if compiled.is_installed():
                return confirmed_solution(pricing)
            Progress.advise(FAST_EXTRA)
        weights = Weights.of(pricing)
        return solution_at(pricing, optimal_basis(weights, good_start(pricing, weights)))


def simplex(
    problem: Problem, objective: AnyObjective = "bottleneck", start: Any = "northwest"
) -> Run:
    """Run the transportation simplex (MODI, or the u–v method), and record every tableau.

    Args:
        problem: From `Problem(...)` or `read(...)`.
        objective: As for `solve`.
        start: The rule for the initial basic feasible solution: "northwest", "least-cost",
            "row-minima", "column-minima", "vogel" or "russell". Or a schedule with no cycle in
            it, as a matrix or as {(i, j): amount}, where a 0 places a degenerate basic zero.

    Returns:
        A run, with its `start`, its `tableaux` in order, and the `solution` at the last one.

    >>> run = simplex(Problem([[4, 1], [2, 3]], [5, 5], [5, 5]), "total")
    >>> len(run.tableaux), run.solution.value
    (2, Fraction(15, 1))
    """
    pricing = pricing_for(problem, objective)
    is_small = problem.allowed.size <= CLASSROOM_ROUTES
    return record(pricing, start, None if is_small else shortcut_for(pricing))


def _with_basic_schedule(solution: Solution) -> Solution:
    """So that `simplex` can start from it. In an optimum, moving round a loop changes nothing."""
    problem = solution.problem
    if is_large(problem):
        return solution
    basis = as_basis(BalancedProblem(problem), solution.schedule.with_dummy())
    return replace(solution, schedule=Schedule(problem, basis))
