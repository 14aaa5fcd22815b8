"""What each objective puts in the cells. The paper's own is in paper/objective.py."""

from dataclasses import replace
from fractions import Fraction
from functools import cached_property, partial
from typing import ClassVar

import numpy as np
import sympy
from sympy import Expr

from ..model.certificates import DualSolution, PricesDual, ProfitDual, RatioDual
from ..model.matrix import Array
from ..model.prices import Prices
from ..model.problem import Problem
from ..model.quantities import Cell, Number, from_units, whole
from ..model.schedule import Schedule
from ..model.solution import Solution
from ..model.vectors import Order, unit_vector, write_vector
from ..network.blocking import ship_most
from ..network.threshold import bottleneck_tight_cells
from .balanced import Basis
from .linear import LinearPricing


class OwnPrices(LinearPricing):
    """The general case: each cell costs whatever vector the user's `Prices` give it."""

    name = "prices"

    def __init__(self, problem: Problem, prices: Prices) -> None:
        super().__init__(problem)
        self.given = prices.fitted(problem)
        self.order, self.symbols = prices.order, prices.symbols

    def price(self, route: Cell) -> tuple[Expr, ...]:
        return (self.given.entries[route],)

    def start_cost(self, route: Cell) -> Number:
        return int(self.packed_prices[route])

    def write_cost(self, cost: Number) -> str:
        return self.write(self.unpacked(cost))

    def solution(self, basis: Basis) -> Solution:
        u, v = self.proof_multipliers(basis, self.prices[0], sympy.S.Zero)
        proof = PricesDual(self.problem, tuple(u), tuple(v), self.given)
        schedule, tight = Schedule(self.problem, basis), partial(self.tight_cells, basis)
        return Solution(self.name, schedule, proof.value_of(schedule), None, proof, tight)


class Bottleneck(LinearPricing):
    """Each cell costs one unit vector: e₁ for the largest ratio, e₂ for the next, and so on."""

    name = "bottleneck"

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.order = Order((unit_vector(k + 1),) for k in range(self.flow_length))

    def price(self, route: Cell) -> tuple[Expr, ...]:
        return (unit_vector(self.flow_position(route) + 1),)

    def start_cost(self, route: Cell) -> Number:
        return self.flow_ratio(self.flow_position(route))

    def solution(self, basis: Basis) -> Solution:
        schedule, ranks = Schedule(self.problem, basis), self.levels.ranks
        _, blocked = ship_most(self.problem, ranks < ranks[schedule.bottleneck_routes[0]])
        assert blocked is not None
        proof = replace(blocked, threshold=schedule.bottleneck)
        tight = partial(bottleneck_tight_cells, self.problem)
        return Solution(self.name, schedule, schedule.bottleneck, schedule.flow, proof, tight)


class Total(LinearPricing):
    """The classical problem: each cell costs a number, which is a vector with one component."""

    name = "total"
    kind_of_proof: ClassVar[type[DualSolution]] = DualSolution

    def cost(self, route: Cell) -> Fraction:
        return self.problem.actual.number(route)

    def price(self, route: Cell) -> tuple[Expr, ...]:
        return (sympy.Rational(self.cost(route)),)

    @cached_property
    def packed_prices(self) -> Array:
        # With one digit there is nothing to pack, so millions of cells need no SymPy.
        return self.as_compact(self.balanced.padded(self.problem.actual.scaled[0], 0))

    def write(self, vector: Expr, level: int = 0, most: int | None = 8) -> str:
        times = self.problem.standard if level else self.problem.actual
        return write_vector(vector, clock=times.clock, most=most)

    def start_cost(self, route: Cell) -> Number:
        return self.cost(route)

    def write_cost(self, cost: Number) -> str:
        return self.problem.actual.write(cost)

    def proof(self, basis: Basis) -> DualSolution:
        routes = self.balanced.routes(basis)
        units, scale = self.problem.actual.in_units(routes)
        u, v = self.proof_multipliers(basis, dict(zip(routes, units, strict=True)))
        return self.kind_of_proof(self.problem, from_units(u, scale), from_units(v, scale))

    def solution(self, basis: Basis) -> Solution:
        schedule, proof = Schedule(self.problem, basis), self.proof(basis)
        tight = partial(self.tight_cells, basis)
        return Solution(self.name, schedule, proof.value_of(schedule), None, proof, tight)


class Profit(Total):
    """Each cell costs the largest profit less its own. The least cost is then the most profit."""

    name = "profit"
    kind_of_proof = ProfitDual

    @cached_property
    def largest(self) -> Fraction:
        profits, scale = self.problem.actual.scaled
        return Fraction(np.max(profits[self.problem.allowed], keepdims=True).item(), scale)

    def cost(self, route: Cell) -> Fraction:
        return self.largest - self.problem.actual.number(route)

    @cached_property
    def packed_prices(self) -> Array:
        profits, scale = self.problem.actual.scaled
        costs = whole(self.largest * scale) - self.as_compact(profits)
        return self.as_compact(self.balanced.padded(np.where(self.problem.allowed, costs, 0), 0))


class TotalRatio(Total):
    """Σ actual·x / Σ standard·x: each cell costs two numbers."""

    name = "total-ratio"
    is_quotient = True

    def price(self, route: Cell) -> tuple[Expr, ...]:
        return (*super().price(route), sympy.Rational(self.problem.standard.number(route)))

    def start_cost(self, route: Cell) -> Number:
        return self.problem.ratio(route)

    def write_cost(self, cost: Number) -> str:
        return LinearPricing.write_cost(self, cost)

    def weights(self, basis: Basis) -> Array:
        """V₂·α − V₁·β, whose reduced price is Δ, divided by a positive number."""
        alpha, beta = self.packed_prices, self._standards
        V1 = sum(amount * alpha.item(cell) for cell, amount in basis.items())
        V2 = sum(amount * beta.item(cell) for cell, amount in basis.items())
        V1, V2 = Fraction(V1, V2).as_integer_ratio()
        return np.asarray(V2 * self.as_compact(alpha, V2) - V1 * self.as_compact(beta, V1))

    @cached_property
    def _standards(self) -> Array:
        return self.as_compact(self.balanced.padded(self.problem.standard.scaled[0], 0))

    def proof(self, basis: Basis) -> DualSolution:
        priced = RatioDual(self.problem, (), (), Schedule(self.problem, basis).total_ratio)
        prices = {route: priced.price(route) for route in self.balanced.routes(basis)}
        u, v = self.proof_multipliers(basis, prices)
        return replace(priced, u=tuple(map(whole, u)), v=tuple(map(whole, v)))
