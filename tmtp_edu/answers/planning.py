"""Two questions that follow the optimum: what speed costs, and what would lower the bottleneck."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from ..display.describe.solutions import warnings
from ..display.document import Block, Medium, SelfDescribing, listed, say
from ..large import compiled
from ..large.confirming import confirmed_basis, is_large
from ..large.pivoting import optimal_basis
from ..large.scores import Weights
from ..method.balanced import COLUMN, ROW, BalancedProblem, Line
from ..method.objectives import Total
from ..method.starts import as_basis
from ..model import limits
from ..model.attribute_docs import attribute_docs
from ..model.errors import ProblemError
from ..model.labels import aligned
from ..model.matrix import Mask, Matrix, as_matrix
from ..model.phrases import counted
from ..model.problem import Problem, as_problem
from ..model.progress import Progress
from ..model.quantities import Cell
from ..model.schedule import Schedule
from ..model.solution import Solution
from ..network.flow import Flow
from ..network.ratios import levels
from .solving import solve


class Efficient(NamedTuple):
    """One point of the Pareto front.

    Attributes:
        bottleneck: The largest ratio that its schedule uses.
        total: The least total of any schedule within that bottleneck.
        schedule: One that has both.
    """

    bottleneck: Fraction
    total: Fraction
    schedule: Schedule


Efficient.__custom_documentations__ = property(attribute_docs)  # type: ignore[attr-defined]


@dataclass(frozen=True, repr=False)
class TradeOff(SelfDescribing, Sequence[Efficient]):
    """The Pareto front, as a sequence of points from the fastest to the cheapest."""

    problem: Problem
    points: tuple[Efficient, ...]
    cost: Matrix
    notes: tuple[str, ...]

    def __len__(self) -> int:
        return len(self.points)

    def __getitem__(self, index: Any) -> Any:
        return self.points[index]

    def blocks(self, medium: Medium) -> list[Block]:
        problem, cheapest = self.problem, self[-1].total
        rows = [
            [
                str(k),
                problem.with_decimal(p.bottleneck),
                *map(self.cost.write, (p.total, p.total - cheapest)),
            ]
            for k, p in enumerate(islice(self, medium.items), 1)
        ]
        pairs = counted(len(self), "efficient pair")
        words = f"{pairs}, from the fastest schedule to the cheapest."
        if len(self) == 1:
            words = "There is nothing to trade: one schedule is both the fastest and the cheapest."
        return [
            say(words),
            *listed(["", "Bottleneck", "Total", "Above the cheapest"], rows, len(self)),
            *(say(note, kind="warning") for note in self.notes),
        ]


def trade_off(problem: Problem, cost: Any = None) -> TradeOff:
    """The Pareto front, or time–cost trade-off, of the bottleneck and the total Σ cost·x.

    Args:
        problem: Its times decide the bottleneck.
        cost: A matrix with the cost of one unit on each route. None or inf in it forbids a route.
            Without it, the actual times serve as the costs.

    Returns:
        Every efficient schedule, from the fastest to the cheapest. Each has its `bottleneck`, its
        `total` and the `schedule`.

    >>> points = trade_off(Problem([[1, 4], [4, 5]], [1, 1], [1, 1]))
    >>> [(int(point.bottleneck), int(point.total)) for point in points]
    [(4, 8), (5, 6)]
    """
    limits.PLANNING.enforce(as_problem(problem).shape)
    costs = problem.actual if cost is None else _as_costs(problem, cost)
    allowed = problem.allowed & costs.allowed
    amounts, names = (problem.supply, problem.demand), (problem.sources, problem.destinations)
    standard = problem.standard if problem.has_standard else None
    timed = Problem(replace(problem.actual, allowed=allowed), *amounts, standard, *names)
    priced = Problem(replace(costs, allowed=allowed), *amounts)
    with Progress("Trade-off"):
        fastest, ranks, weights = solve(timed), levels(timed).ranks, Weights.of(Total(priced))
        level = ranks[fastest.schedule.bottleneck_routes[0]]
        basis: Any = fastest.schedule.with_dummy()
        points: list[Efficient] = []
        while level < np.inf:
            opened = replace(weights, balanced=BalancedProblem(priced, ranks <= level))
            # Only the first point is many pivots away, so only there does the extra save time.
            is_accelerated = not points and is_large(problem) and compiled.is_installed()
            improved = confirmed_basis if is_accelerated else optimal_basis
            basis = improved(opened, as_basis(opened.balanced, basis))
            schedule, total = Schedule(problem, basis), Schedule(priced, basis).total
            if not points or total < points[-1].total:
                points.append(Efficient(schedule.bottleneck, total, schedule))
            # The total cannot fall until a route opens whose reduced price is negative.
            tempting = weights.reduced(weights.alpha, basis) < 0
            level = weights.balanced.padded(ranks, np.inf)[tempting].min(initial=np.inf)
    return TradeOff(problem, tuple(points), costs, fastest.notes)


def _as_costs(problem: Problem, given: Any) -> Matrix:
    costs = as_matrix(aligned(given, "cost", [problem.sources], [problem.destinations]), "cost")
    if costs.shape != problem.shape:
        raise ProblemError(
            "cost is {}×{}, but the problem is {}×{}.".format(*costs.shape, *problem.shape)
        )
    return costs


@dataclass(frozen=True, repr=False)
class SpeedUps(SelfDescribing):
    """Routes that lower the bottleneck if their ratio is brought below `solution.value`.

    If the bottleneck is already 0, there are none.

    Attributes:
        alone: The routes of which any one is enough.
        together: Routes that are enough together, and of which none can be spared.
    """

    solution: Solution
    alone: tuple[Cell, ...]
    together: tuple[Cell, ...]

    def blocks(self, medium: Medium) -> list[Block]:
        problem, value = self.solution.problem, self.solution.value
        if not self.together:
            return [say("The bottleneck is 0, and nothing can lower it.")]

        def row(route: Cell) -> list[str]:
            now, limit = problem.actual.number(route), value * problem.standard.number(route)
            return [problem.route_name(route), *map(problem.actual.write, (now, limit))]

        routes = self.alone or self.together
        rows = list(map(row, routes[: medium.items]))
        which = "any one of these routes" if len(routes) > 1 else "this route"
        words = f"speed up {which}."
        if not self.alone:
            words = "no single route is enough. These, together, are."
        return [
            say(f"To bring the bottleneck below {problem.write_ratio(value)}, {words}"),
            *listed(["Route", "Takes now", "Must take less than"], rows, len(routes)),
            *warnings(self.solution),
        ]


def speed_ups(problem: Problem) -> SpeedUps:
    """Which routes would have to be faster to lower the bottleneck?

    Args:
        problem: From `Problem(...)` or `read(...)`.

    Returns:
        Two lists of cells, counted from 0. Speeding up any one route of `alone` is enough.
        Speeding up all of `together` is enough, and none of those can be spared.

    >>> answer = speed_ups(Problem([[1, 2], [2, 9]], [1, 1], [1, 1]))
    >>> answer.alone
    ((1, 1),)
    """
    limits.PLANNING.enforce(as_problem(problem).shape)
    with Progress("Routes to speed up"):
        solution, ranks = solve(problem), levels(problem).ranks
        if solution.value == 0:
            return SpeedUps(solution, (), ())
        slowest = solution.schedule.bottleneck_routes
        below = ranks < ranks[slowest[0]]
        alone = _enough_alone(problem, below)
        if alone:
            return SpeedUps(solution, alone, (min(alone, key=problem.ratio),))
        opened = below.copy()
        opened[tuple(zip(*slowest, strict=True))] = True
        for k, route in enumerate(slowest):
            opened[route] = False
            opened[route] = _shortfall(Flow(problem), opened) > 0
            Progress.report(f"route {k + 1} of {len(slowest)}")
    return SpeedUps(solution, (), tuple(route for route in slowest if opened[route]))


def _shortfall(flow: Flow, opened: Mask) -> int:
    flow.saturate(flow.oriented(opened))
    return flow.shortfall


def _enough_alone(problem: Problem, below: Mask) -> tuple[Cell, ...]:
    """One new route must carry the whole shortfall, so each of its ends must have that spare."""
    missing = _shortfall(Flow(problem), below)
    able: dict[int, list[int]] = {ROW: [], COLUMN: []}
    for axis, count in enumerate(problem.shape):
        for place in range(count):
            flow = Flow(problem)
            met_in_full = axis == (COLUMN if flow.transposed else ROW)
            amounts = flow.row_amounts if met_in_full else flow.column_amounts
            amounts[place] -= missing
            still_missing = 0 if met_in_full else missing
            if amounts[place] >= 0 and _shortfall(flow, below) == still_missing:
                able[axis].append(place)
            Progress.report(f"{Line(axis, place)} of {count}")
    return tuple((i, j) for i in able[ROW] for j in able[COLUMN] if problem.allowed[i, j])
