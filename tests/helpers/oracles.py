"""Random problems, and answers to them by linear programming, which shares no code with ours."""

from fractions import Fraction
from itertools import product
from random import Random

import numpy as np
from scipy.optimize import linprog

from tmtp_edu import Problem

OBJECTIVES = ["bottleneck", "paper", "total", "total-ratio", "profit"]
STARTS = ["northwest", "least-cost", "row-minima", "column-minima", "vogel", "russell"]
NAMES = ["<b>A&B</b>", "50%_$x$", "=1+1"]


def random_problem(seed, largest=5, awkward=True):
    """Small numbers, so that ties and zeros are common. `awkward` allows imbalance and closures."""
    random = Random(seed)
    m, n, top = random.randint(1, largest), random.randint(1, largest), random.choice([3, 9, 40])
    closed = random.choice([0, 0, 0.3]) * awkward
    actual = [
        [None if random.random() < closed else random.randint(0, top) for _ in range(n)]
        for _ in range(m)
    ]
    standard = [[random.randint(1, min(top, 9)) for _ in range(n)] for _ in range(m)]
    supply, demand = ([random.randint(0, min(top, 9)) for _ in range(k)] for k in (m, n))
    supply[random.randrange(m)] += 1
    demand[random.randrange(n)] += 1
    if not awkward or random.random() < 0.6:
        while sum(supply) != sum(demand):
            side = min(supply, demand, key=sum)
            side[random.randrange(len(side))] += 1
    return Problem(actual, supply, demand, standard)


def routes(problem):
    return [c for c in product(*map(range, problem.shape)) if problem.actual[c] is not None]


def ratio(problem, cell):
    return problem.actual[cell] / problem.standard[cell]


def least(problem, cost, usable=None, fixed=()):
    """The least Σ cost(cell)·x, or None if infeasible. `fixed` holds (weight function, total)."""
    cells = [cell for cell in routes(problem) if usable is None or usable(cell)]
    if not cells:
        return None
    lines = [
        [[cell[axis] == k for cell in cells] for k in range(problem.shape[axis])] for axis in (0, 1)
    ]
    amounts = [problem.supply, problem.demand]
    full = int(sum(problem.supply) > sum(problem.demand))
    result = linprog(
        [float(cost(cell)) for cell in cells],
        A_ub=np.array(lines[1 - full], float),
        b_ub=np.array(amounts[1 - full], float),
        A_eq=np.array(lines[full] + [[weight(c) for c in cells] for weight, _ in fixed], float),
        b_eq=np.array([*amounts[full], *(total for _, total in fixed)], float),
    )
    return result.fun if result.success else None


def feasible(problem, usable=None):
    return least(problem, lambda cell: 0, usable) is not None


def levels(problem):
    return sorted({ratio(problem, cell) for cell in routes(problem)}, reverse=True)


def bottleneck(problem):
    """The least bottleneck, and the least flow at it."""
    for level in reversed(levels(problem)):
        flow = least(
            problem,
            lambda cell, level=level: ratio(problem, cell) == level,
            lambda cell, level=level: ratio(problem, cell) <= level,
        )
        if flow is not None:
            return level, round(flow)
    return None


def lexicographic(problem):
    """One linear program for each level, with the levels above it held at their least."""
    at_levels = [lambda c, level=level: ratio(problem, c) == level for level in levels(problem)]
    return lexicographic_totals(problem, at_levels)


def lexicographic_totals(problem, weights):
    """The least of each Σ weight(cell)·x in turn, with the earlier ones held at their least."""
    fixed = []
    for weight in weights:
        fixed.append((weight, round(least(problem, weight, fixed=fixed))))
    return tuple(total for _, total in fixed)


def is_unique(problem, fixed, usable=None):
    """Whether the totals in `fixed` leave every amount with only one possible value."""
    for route in routes(problem):
        low, high = (
            least(problem, lambda c, s=sign, r=route: s * (c == r), usable, fixed)
            for sign in (1, -1)
        )
        if -high - low > 1e-5:
            return False
    return True


def assert_feasible(problem, schedule):
    rows = [list(row) for row in schedule]
    assert (len(rows), len(rows[0])) == problem.shape
    for i, j in product(*map(range, problem.shape)):
        assert isinstance(rows[i][j], int | Fraction) and rows[i][j] >= 0
        assert rows[i][j] == 0 or problem.actual[i, j] is not None
    assert all(sum(row) <= a for row, a in zip(rows, problem.supply, strict=True))
    assert all(sum(c) <= b for c, b in zip(zip(*rows, strict=True), problem.demand, strict=True))
    assert sum(map(sum, rows)) == min(sum(problem.supply), sum(problem.demand))


def assert_proven(solution):
    """Check the schedule, the value and the certificate from their definitions, exactly."""
    problem, proof, x = solution.problem, solution.certificate, solution.schedule
    assert_feasible(problem, x)
    used = [cell for cell in routes(problem) if x[cell]]
    if solution.flow is not None:
        assert solution.value == max(ratio(problem, cell) for cell in used)
        assert solution.flow == sum(x[c] for c in used if ratio(problem, c) == solution.value)
        axis = ["sources", "destinations"].index(proof.side)
        own, other = (problem.supply, problem.demand)[:: 1 - 2 * axis]
        assert sum(own) <= sum(other)
        reached = {
            cell[1 - axis]
            for cell in routes(problem)
            if cell[axis] in proof.places and ratio(problem, cell) < solution.value
        }
        assert proof.amount == sum(own[k] for k in proof.places)
        assert proof.amount > proof.reachable == sum(other[k] for k in reached)
        return
    top, bottom = (sum(t[c] * x[c] for c in used) for t in (problem.actual, problem.standard))
    rate = solution.value if solution.objective == "total-ratio" else 0
    assert solution.value == (top / bottom if solution.objective == "total-ratio" else top)
    sign = -1 if solution.objective == "profit" else 1
    for i, j in routes(problem):
        price = problem.actual[i, j] - rate * problem.standard[i, j]
        assert sign * (proof.u[i] + proof.v[j]) <= sign * price
    if gap := sum(problem.supply) - sum(problem.demand):
        assert all(sign * w <= 0 for w in (proof.u if gap > 0 else proof.v))
    pairs = zip(proof.u + proof.v, problem.supply + problem.demand, strict=True)
    assert sum(w * amount for w, amount in pairs) == top - rate * bottom
