"""Two questions that follow the optimum: what speed costs, and what would lower the bottleneck."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from ..method.frame import Frame
from ..method.objectives import Total
from ..method.starts import as_basis, with_dummy
from ..model import limits
from ..model.drawable import Drawable
from ..model.matrix import Mask
from ..model.problem import Problem, as_problem
from ..model.progress import Progress
from ..model.quantities import Cell
from ..model.schedule import Schedule
from ..model.solution import Solution
from ..network.flow import Flow
from ..network.ratios import levels
from .solving import optimal_basis, solve


class Efficient(NamedTuple):
    bottleneck: Fraction
    total: Fraction
    schedule: Schedule


@dataclass(frozen=True, repr=False)
class TradeOff(Drawable, Sequence[Efficient]):
    """Every pair that no schedule beats on both counts, from the fastest to the cheapest."""

    problem: Problem
    points: tuple[Efficient, ...]

    def __len__(self) -> int:
        return len(self.points)

    def __getitem__(self, index: Any) -> Any:
        return self.points[index]


def trade_off(problem: Problem) -> TradeOff:
    """The whole trade-off between the bottleneck and the total Σ actual·x.

    >>> points = trade_off(Problem([[1, 4], [4, 5]], [1, 1], [1, 1]))
    >>> [(int(point.bottleneck), int(point.total)) for point in points]
    [(4, 8), (5, 6)]
    """
    limits.PLANNING.enforce(as_problem(problem).shape)
    with Progress("Trade-off"):
        fastest, pricing = solve(problem).schedule, Total(problem)
        ranks = pricing.levels.ranks
        level = ranks[fastest.bottleneck_routes[0]]
        basis: Any = with_dummy(pricing.frame, fastest)
        points: list[Efficient] = []
        while level < np.inf:
            pricing.frame = Frame(problem, ranks <= level)
            basis = optimal_basis(pricing, as_basis(pricing.frame, basis))
            schedule = Schedule(problem, basis)
            if not points or schedule.total < points[-1].total:
                points.append(Efficient(schedule.bottleneck, schedule.total, schedule))
            # The total cannot fall until a route opens whose reduced price is negative.
            tempting = pricing.reduced(pricing.weights(basis), basis) < 0
            level = pricing.frame.padded(ranks, np.inf)[tempting].min(initial=np.inf)
    return TradeOff(problem, tuple(points))


@dataclass(frozen=True, repr=False)
class SpeedUps(Drawable):
    """Routes that lower the bottleneck if their ratio is brought below `solution.value`.

    Any one route of `alone` is enough. All of `together` are enough, and none of them can be
    spared. Both are empty if the bottleneck is already 0.
    """

    solution: Solution
    alone: tuple[Cell, ...]
    together: tuple[Cell, ...]


def speed_ups(problem: Problem) -> SpeedUps:
    """Which routes would have to be faster to lower the bottleneck?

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
    able: list[list[int]] = [[], []]
    for axis, count in enumerate(problem.shape):
        for line in range(count):
            flow = Flow(problem)
            in_full = (axis == 0) != flow.transposed
            amounts = flow.row_amounts if in_full else flow.column_amounts
            amounts[line] -= missing
            if amounts[line] >= 0 and _shortfall(flow, below) == (0 if in_full else missing):
                able[axis].append(line)
            Progress.report(f"{('source', 'destination')[axis]} {line + 1} of {count}")
    return tuple((i, j) for i in able[0] for j in able[1] if problem.allowed[i, j])
