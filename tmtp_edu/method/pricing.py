"""What the pivot loop needs from an objective: it prices the cells, and ranks their Δ."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property
from typing import ClassVar

import numpy as np
import sympy
from sympy import Expr, Symbol

from ..model.matrix import Array
from ..model.problem import Problem
from ..model.quantities import Cell, Number, whole
from ..model.solution import Solution
from ..model.vectors import PLAIN_NUMBERS, Order, write_vector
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

    def __init__(self, problem: Problem) -> None:
        self.problem, self.balanced = problem, BalancedProblem(problem)

    @abstractmethod
    def price(self, route: Cell) -> tuple[Expr, ...]:
        """α, or α and β, for an allowed route."""

    @abstractmethod
    def scores(self, basis: Basis) -> Array:
        """A number for each cell: negative where Δ is, and least where Δ is least."""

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

    def flow_ratio(self, position: int) -> Fraction:
        return self.levels.ratios[-1 - position]
