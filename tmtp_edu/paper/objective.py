"""The paper's objective: two unit vectors for each cell, and Δ as a product of polynomials."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import product
from numbers import Integral

from sympy import Expr, Symbol

from ..method import steps
from ..method.balanced import Basis, cells_of
from ..method.pricing import Pricing
from ..model import limits
from ..model.advice import Advice, aim
from ..model.errors import ProblemError
from ..model.phrases import position
from ..model.problem import Problem, as_problem
from ..model.quantities import A_TIME, Cell, in_common_units, non_negative, quoted, write_number
from ..model.schedule import Schedule
from ..model.solution import Reading, Solution
from ..model.vectors import Order, unit_vector, write_term, write_unit
from ..network.threshold import solve_bottleneck
from .preparation import Preparation, prepare

# The indices (c, d) of an actual class and a standard class.
Pair = tuple[int, int]
Time = str | int | float | Fraction | None
BOUNDS = ("actual_lower", "actual_upper", "standard_lower", "standard_upper")


def e(k: int) -> Symbol:
    """The unit vector e_k, as the SymPy symbol that prices and multipliers are made of.

    Args:
        k: Its index, counted from 1 as in the paper.

    >>> from tmtp_edu import paper
    >>> paper.reproduce().tableaux[0].multipliers[0].u[1] == -e(2) + e(4)
    True
    """
    if isinstance(k, bool) or not isinstance(k, Integral) or k < 1:
        raise ProblemError(
            f"The unit vectors are e(1), e(2) and so on. There is no e({quoted(k)})."
        )
    return unit_vector(int(k))


@dataclass(frozen=True, kw_only=True)
class Objective:
    """The paper's method, with options. `objective="paper"` is short for `Objective()`.

    Args:
        actual_lower, actual_upper: Bounds on the actual times, such as "4:45", to use in place
            of those that Steps 1 and 4 compute.
        standard_lower, standard_upper: The same for the standard times, and Steps 2 and 5.
        merge: Whether the times beyond a bound share one class, as in Steps 8–9. If False, every
            distinct time has a class of its own, as in Steps 6–7, and the bounds play no part.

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
        """Steps 1–10, as the `thresholds`, `bounds`, `classes` and `matrix` of a problem.

        The problem must be balanced, with no forbidden route.
        """
        limits.PAPER.enforce(as_problem(problem).shape)
        problem.require_times()
        instead = "Use {}, which allows that.", aim("bottleneck")
        if problem.surplus:
            supply, demand = write_number(sum(problem.supply)), write_number(sum(problem.demand))
            fact = (
                f"The paper's method needs a balanced problem, but supply totals {supply} and "
                f"demand {demand}."
            )
            note = problem.rounding_note([problem.surplus])
            raise ProblemError(f"{fact} {note}" if note else Advice(fact, *instead))
        if forbidden := cells_of(~problem.allowed):
            cell = position(forbidden[0])
            fact = f"The paper's method needs a time on every route, but {cell} is forbidden."
            raise ProblemError(Advice(fact, *instead))
        given = {name: getattr(self, name) for name in BOUNDS}
        by_hand = {
            name: x if x is None else non_negative(x, name, A_TIME) for name, x in given.items()
        }
        return prepare(problem, by_hand, self.merge)


class PaperPricing(Pricing):
    name = "paper"
    is_quotient = True
    has_options = True
    task = (
        "Follow Steps 1–15 of Jain and Saksena: find the bounds, the classes and the matrix T, "
        "and then pivot."
    )
    questions = (
        "The method's own reading (Step 15) is the time … with flow …",
        "Measured by each route's own times, objective (1) on that schedule is … with flow …",
        "Is the schedule optimal for (1)? … Give a reason, or a better schedule: …………",
    )
    ratio_name = "ratio of the classes' times"
    numbers_its_steps = True
    preparation: Preparation
    merges = True

    def __init__(self, problem: Problem, objective: Objective) -> None:
        self.preparation = objective.prepare(problem)
        self.merges = objective.merge
        super().__init__(problem)
        classes = self.preparation.classes
        self._actual = {group.index: group.time for group in classes.actual}
        self._standard = {group.index: group.time for group in classes.standard}
        self.times = self._actual | self._standard
        # Δ lists e_c·e_d by falling product of the two times; on a tie the smaller d is first.
        time = _as_whole_numbers(self.times)
        pairs = product(self._actual, self._standard)
        self.pairs = sorted(pairs, key=lambda pair: (-time[pair[0]] * time[pair[1]], pair[1]))
        self.order = Order((unit_vector(c), unit_vector(d)) for c, d in self.pairs)

    def price(self, route: Cell) -> tuple[Expr, ...]:
        c, d = self._pair(route)
        return unit_vector(c), unit_vector(d)

    def _pair(self, route: Cell) -> Pair:
        i, j = route
        return self.preparation.matrix.alpha[i][j], self.preparation.matrix.beta[i][j]

    @cached_property
    def flow_pairs(self) -> list[Pair]:
        """The flow vector lists c/d by falling ratio; on a tie the smaller c is first."""
        top = _as_whole_numbers(self._actual)
        inverse = _as_whole_numbers({d: 1 / time for d, time in self._standard.items()})
        return sorted(self.pairs, key=lambda pair: (-top[pair[0]] * inverse[pair[1]], pair[0]))

    @cached_property
    def _flow_positions(self) -> dict[Pair, int]:
        return {pair: k for k, pair in enumerate(self.flow_pairs)}

    @property
    def flow_length(self) -> int:
        return len(self.pairs)

    def flow_position(self, route: Cell) -> int:
        return self._flow_positions[self._pair(route)]

    def flow_name(self, position: int) -> str:
        return "/".join(map(write_unit, self.flow_pairs[position]))

    def flow_ratio(self, position: int) -> Fraction:
        c, d = self.flow_pairs[position]
        return self.times[c] / self.times[d]

    @cached_property
    def stands_for(self) -> Mapping[Symbol, Fraction]:
        return {unit_vector(k): time for k, time in self.times.items()}

    def positions(self, most: int) -> dict[str, list[str]]:
        products = enumerate(self.order.terms[:most], 1)
        return {
            "Positions in Δ go by falling product of times. ": [
                f"{k}: {write_term(term)}" for k, term in products
            ],
            "In the flow vector they go by falling ratio. ": [
                f"{k + 1}: {self.flow_name(k)}" for k in range(min(most, self.flow_length))
            ],
        }

    def reading(self, schedule: Schedule) -> Reading:
        """Step 15: the first positive component of the flow vector."""
        flows = steps.positive_flows(schedule.shipments, self.flow_position)
        first = min(flows)
        return Reading(self.flow_ratio(first), flows[first])

    def solution(self, basis: Basis) -> Solution:
        schedule, best = Schedule(self.problem, basis), solve_bottleneck(self.problem)
        return Solution(
            self.name,
            schedule,
            schedule.bottleneck,
            schedule.flow,
            best.certificate,
            best.tight_cells,
            self.reading(schedule),
            best,
        )


def _as_whole_numbers(times: dict[int, Fraction]) -> dict[int, int]:
    """In the same proportions. They multiply and sort much faster than fractions do."""
    return dict(zip(times, in_common_units(times.values())[0], strict=True))
