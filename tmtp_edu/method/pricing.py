"""An objective: it prices the cells, orders their Δ, and says in its own words what it does."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property
from typing import ClassVar

import numpy as np
import sympy
from sympy import Expr, Symbol

from ..model.drawable import Drawable
from ..model.errors import ProblemError
from ..model.matrix import Array, Matrix
from ..model.phrases import listing
from ..model.problem import Problem
from ..model.quantities import Cell, Number, whole, write_number
from ..model.schedule import Schedule
from ..model.solution import Solution
from ..model.vectors import PLAIN_NUMBERS, Order, coefficients, unit_order, write_term, write_vector
from ..network.ratios import Levels, levels
from .balanced import BalancedProblem, Basis, cells_of


class Pricing(ABC):
    """An objective, applied to one problem."""

    name: ClassVar[str]
    # Whether each cell has a β as well as an α, so that the objective is the quotient V₁/V₂.
    is_quotient: ClassVar[bool] = False
    # How two Δ are compared.
    order: Order = PLAIN_NUMBERS
    # The symbols that the prices use besides the unit vectors.
    symbols: tuple[Symbol, ...] = ()
    # −1 if the objective is to be made as large as possible.
    sign: ClassVar[int] = 1
    # Whether its prices depend on more than the problem and its name.
    has_options: ClassVar[bool] = False
    # Whether it goes by a bottleneck and its flow, and not by a total.
    has_flow: ClassVar[bool] = True
    # Whether that bottleneck is all that was asked for, so that a student may stop at its least.
    may_stop_early: ClassVar[bool] = False

    # What its value is called, what a worksheet sets and asks, and what its flow ratios are.
    measure: ClassVar[str] = "bottleneck"
    task: ClassVar[str]
    questions: ClassVar[tuple[str, ...]] = ("The optimal value is … because …………",)
    ratio_name: ClassVar[str] = "actual / standard"
    # Whether the prices stand in the problem, and are not for the student to work out.
    prices_are_given: ClassVar[bool] = False
    # Whether it goes by the paper's step numbers.
    numbers_its_steps: ClassVar[bool] = False
    # Whatever is worked out before the first tableau, besides the start.
    preparation: Drawable | None = None

    def __init__(self, problem: Problem) -> None:
        self.problem, self.balanced = problem, BalancedProblem(problem)

    @abstractmethod
    def price(self, route: Cell) -> tuple[Expr, ...]:
        """α, or α and β, for an allowed route."""

    @abstractmethod
    def solution(self, basis: Basis) -> Solution:
        """The answer that an optimal basis stands for."""

    @cached_property
    def prices(self) -> tuple[Mapping[Cell, Expr], ...]:
        """The α of every allowed cell, and then its β if it has one. The dummy line is free."""
        free = dict.fromkeys(self.balanced.cells(), sympy.S.Zero)
        tables = (free, dict(free)) if self.is_quotient else (free,)
        for route in cells_of(self.problem.allowed):
            for table, price in zip(tables, self.price(route), strict=True):
                table[route] = price
        return tables

    @property
    def matrices(self) -> tuple[Matrix, ...]:
        """The problem's own matrices, if the prices are their plain numbers."""
        return ()

    @property
    def stands_for(self) -> Mapping[Symbol, Fraction]:
        """The time or the ratio behind each unit vector."""
        return {}

    @property
    def subtracted_from(self) -> Fraction | None:
        """Where profits have been turned into costs: the number that each was taken from."""
        return None

    def order_of(self, vector: Expr) -> Order:
        """The order that ranks all its terms: that of Δ, or else that of the multipliers."""
        terms = coefficients(vector).keys()
        orders = [self.order, unit_order(self.stands_for)]
        for order in orders:
            if terms <= order.position.keys():
                return order
        known = [[write_term(term) or "a number" for term in order.terms] for order in orders]
        kinds = ", or else of ".join(dict.fromkeys(listing(names, 4) for names in known if names))
        raise ProblemError(
            f"{write_vector(vector, most=4)} has no place in this tableau's order. "
            f"Its vectors are made of {kinds}."
        )

    def positions(self, most: int) -> dict[str, list[str]]:
        """For a legend: sentences, each with what the first few positions of a vector mean."""
        return {}

    def write_value(self, schedule: Schedule) -> str:
        bottleneck = self.problem.with_decimal(schedule.bottleneck)
        return f"{bottleneck} with flow {write_number(schedule.flow)}"

    def write(self, vector: Expr, level: int = 0, most: int | None = 8) -> str:
        """A price, multiplier or total. `level` is 0 for the numerator, 1 for the denominator."""
        return write_vector(vector, self.order, most=most)

    def start_cost(self, route: Cell) -> Number:
        """What the rules for a start compare."""
        return self.problem.ratio(route)

    def write_cost(self, cost: Number) -> str:
        """A start's cost, or a difference of such costs."""
        return self.problem.with_decimal(cost)

    @cached_property
    def start_costs(self) -> Array:
        costs = np.zeros(self.problem.shape, dtype=object)
        for route in cells_of(self.problem.allowed):
            costs[route] = whole(self.start_cost(route))
        return self.balanced.padded(costs, 0)

    @cached_property
    def levels(self) -> Levels:
        return levels(self.problem)

    @property
    def flow_length(self) -> int:
        """The flow vector has a component for each distinct ratio, largest first."""
        return len(self.levels.ratios)

    def flow_position(self, route: Cell) -> int:
        return self.flow_length - 1 - int(self.levels.ranks[route])

    def flow_name(self, position: int) -> str:
        """What the amount at this position is shipped at."""
        return self.problem.write_ratio(self.flow_ratio(position))

    def flow_ratio(self, position: int) -> Fraction:
        return self.levels.ratios[-1 - position]
