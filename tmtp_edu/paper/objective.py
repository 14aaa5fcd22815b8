"""The paper's objective: two unit vectors for each cell, and Δ as a product of polynomials."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import product

import numpy as np

from ..method.pricing import Basis, Pricing, criterion
from ..method.vectors import Axes, Delta, Form
from ..model import limits
from ..model.errors import ProblemError
from ..model.matrix import Array
from ..model.phrases import position
from ..model.problem import Problem, as_problem
from ..model.quantities import Cell, in_common_units, non_negative, whole, write_number
from ..model.schedule import Schedule
from ..model.solution import Reading, Solution
from ..network.threshold import solve_bottleneck
from .preparation import Preparation, prepare

Time = str | int | float | Fraction | None
BOUNDS = ("actual_lower", "actual_upper", "standard_lower", "standard_upper")


@dataclass(frozen=True, kw_only=True)
class Objective:
    """The paper's method, with options. `objective="paper"` is short for `Objective()`.

    A bound given here replaces the computed one. With `merge=False` every distinct time has a
    class of its own, as in Steps 6–7, and the bounds play no part.

    >>> from tmtp_edu import examples
    >>> Objective(standard_lower="3:35").prepare(examples.army()).matrix.beta[0]
    (8, 8, 6, 5)
    """

    actual_lower: Time = None
    actual_upper: Time = None
    standard_lower: Time = None
    standard_upper: Time = None
    merge: bool = True

    def prepare(self, problem: Problem) -> Preparation:
        """Steps 1–10."""
        limits.PAPER.enforce(as_problem(problem).shape)
        instead = 'Use objective="bottleneck", which allows that.'
        if problem.surplus:
            supply, demand = write_number(sum(problem.supply)), write_number(sum(problem.demand))
            raise ProblemError(
                f"The paper's method needs a balanced problem, but supply totals {supply} and "
                f"demand {demand}. {instead}"
            )
        for i, j in np.argwhere(~problem.allowed).tolist():
            raise ProblemError(
                f"The paper's method needs a time on every route, but {position((i, j))} is "
                f"forbidden. {instead}"
            )
        given = {name: getattr(self, name) for name in BOUNDS}
        by_hand = {name: x if x is None else non_negative(x, name) for name, x in given.items()}
        return prepare(problem, by_hand, self.merge)


class PaperPricing(Pricing):
    name = "paper"

    def __init__(self, problem: Problem, objective: Objective) -> None:
        self.preparation = objective.prepare(problem)
        super().__init__(problem)
        classes = self.preparation.classes
        self.times = {group.index: group.time for group in classes.actual + classes.standard}
        self._actual = [group.index for group in classes.actual]
        self._standard = [group.index for group in classes.standard]
        # Δ lists e_c·e_d by falling product of the two times; on a tie the smaller d is first.
        size = self._sizes(self.times)
        pairs = product(self._actual, self._standard)
        self.axes = Axes(sorted(pairs, key=lambda p: (-size[p[0]] * size[p[1]], p[1])))

    @staticmethod
    def _sizes(times: dict[int, Fraction]) -> dict[int, int]:
        return dict(zip(times, in_common_units(times.values())[0], strict=True))

    @cached_property
    def flow_axes(self) -> Axes:
        """The flow vector lists c/d by falling ratio; on a tie the smaller c is first."""
        top = self._sizes({c: self.times[c] for c in self._actual})
        inverse = self._sizes({d: 1 / self.times[d] for d in self._standard})
        return Axes(sorted(self.axes.terms, key=lambda p: (-top[p[0]] * inverse[p[1]], p[0])))

    def _pair(self, route: Cell) -> tuple[int, int]:
        i, j = route
        return self.preparation.matrix.alpha[i][j], self.preparation.matrix.beta[i][j]

    def price(self, route: Cell) -> tuple[Form, ...]:
        return tuple(map(Form.unit, self._pair(route)))

    @property
    def flow_length(self) -> int:
        return len(self.axes.terms)

    def flow_position(self, route: Cell) -> int:
        return self.flow_axes.position[self._pair(route)]

    def flow_ratio(self, position: int) -> Fraction:
        c, d = self.flow_axes.terms[position]
        return self.times[c] / self.times[d]

    def scores(self, basis: Basis) -> Array:
        """−2 for the least Δ, −1 for other negative ones. Most need only their first term."""
        top, bottom = parts = self.parts(basis)
        v1, v2 = _head(top.total), _head(bottom.total)
        leading = {}
        for cell in top.prices.keys() - basis.keys():
            # A product leads with the product of the leading terms, unless the two sides cancel.
            heads = v2 * _head(top.reduced(cell)) - v1 * _head(bottom.reduced(cell))
            place, value = self.axes.leading(heads or criterion(parts, cell))
            if value < 0:
                leading[cell] = place, value
        scores = np.zeros(self.frame.shape, int)
        if leading:
            scores[tuple(zip(*leading, strict=True))] = -1
            first = min(leading.values())
            rivals = sorted(cell for cell in leading if leading[cell] == first)
            scores[min(rivals, key=lambda cell: Delta(criterion(parts, cell), self.axes))] = -2
        return scores

    def reading(self, schedule: Schedule) -> Reading:
        """Step 15: the first positive component of the flow vector."""
        places = {route: self.flow_position(route) for route in schedule.shipments}
        first = min(places.values())
        flow = sum(x for route, x in schedule.shipments.items() if places[route] == first)
        return Reading(self.flow_ratio(first), whole(flow))

    def solution(self, basis: Basis) -> Solution:
        schedule, best = Schedule(self.problem, basis), solve_bottleneck(self.problem)
        measured = schedule.bottleneck, schedule.flow
        return Solution(
            self.name, schedule, *measured, best.certificate, self.reading(schedule), best
        )


def _head(form: Form) -> Form:
    """The term of the slowest class alone."""
    return Form(dict(sorted(form.terms.items())[:1]))
