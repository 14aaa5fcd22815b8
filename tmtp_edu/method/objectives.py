"""What each objective puts in the cells. The paper's own is in paper/objective.py."""

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, partial
from typing import Any, ClassVar

import numpy as np
import sympy
from sympy import Expr, Symbol

from ..model.certificates import DualSolution, PricesDual, ProfitDual, RatioDual
from ..model.matrix import Mask, Matrix
from ..model.prices import Prices
from ..model.problem import Problem
from ..model.quantities import Cell, Number, from_units, whole
from ..model.schedule import Schedule
from ..model.solution import Solution
from ..model.vectors import Order, unit_vector, write_unit, write_vector
from ..network.blocking import ship_most
from ..network.threshold import bottleneck_tight_cells
from . import steps
from .balanced import Basis
from .packing import Packing
from .pricing import Pricing


class Bottleneck(Pricing):
    """Each cell costs one unit vector: e₁ for the largest ratio, e₂ for the next, and so on."""

    name = "bottleneck"
    may_stop_early = True
    task = (
        "Minimise the largest actual/standard in use. Price each cell with a unit vector: e₁ for "
        "the largest ratio, e₂ for the next, and so on."
    )
    questions = ("The least bottleneck is … with flow … because …………",)

    def __init__(self, problem: Problem) -> None:
        problem.require_times()
        super().__init__(problem)
        self.order = Order((unit_vector(k + 1),) for k in range(self.flow_length))

    def price(self, route: Cell) -> tuple[Expr, ...]:
        return (unit_vector(self.flow_position(route) + 1),)

    def start_cost(self, route: Cell) -> Number:
        return self.flow_ratio(self.flow_position(route))

    @cached_property
    def stands_for(self) -> Mapping[Symbol, Fraction]:
        return {unit_vector(k + 1): self.flow_ratio(k) for k in range(self.flow_length)}

    def positions(self, most: int) -> dict[str, list[str]]:
        meanings = [
            f"{write_unit(k + 1)} stands for {self.problem.with_decimal(self.flow_ratio(k))}"
            for k in range(min(self.flow_length, most))
        ]
        return {"The flow vector has a position for each unit vector. ": meanings}

    def solution(self, basis: Basis) -> Solution:
        schedule, ranks = Schedule(self.problem, basis), self.levels.ranks
        _, blocked = ship_most(self.problem, ranks < ranks[schedule.bottleneck_routes[0]])
        assert blocked is not None
        proof = replace(blocked, threshold=schedule.bottleneck)
        tight = partial(bottleneck_tight_cells, self.problem)
        return Solution(self.name, schedule, schedule.bottleneck, schedule.flow, proof, tight)


class Summed(Pricing):
    """An objective that adds up over the routes. The multipliers of its optimum are the proof."""

    has_flow = False

    @abstractmethod
    def proof(self, basis: Basis) -> DualSolution: ...

    def solution(self, basis: Basis) -> Solution:
        schedule, proof = Schedule(self.problem, basis), self.proof(basis)
        tight = partial(self.tight_cells, basis)
        return Solution(self.name, schedule, proof.value_of(schedule), None, proof, tight)

    def tight_cells(self, basis: Basis) -> Mask:
        """Those with Δ = 0."""
        proof, tight = self.proof(basis), np.zeros(self.balanced.shape, bool)
        u, v = [*proof.u, 0], [*proof.v, 0]
        for i, j in self.balanced.cells():
            price = 0 if self.balanced.is_dummy((i, j)) else proof.price((i, j))
            tight[i, j] = price == u[i] + v[j]
        return tight

    def proof_multipliers(
        self, basis: Basis, prices: Mapping[Cell, Any], zero: Any = 0
    ) -> tuple[list[Any], list[Any]]:
        """u and v with the dummy line's multiplier made 0, so that a proof can do without it.

        `prices` has the basic cells that are routes. The dummy line is free.
        """
        rows, columns = self.problem.shape
        u, v = steps.multipliers(self.balanced.shape, basis, lambda c: prices.get(c, zero), zero)
        shift = sum(v[columns:]) - sum(u[rows:])
        return [x + shift for x in u[:rows]], [x - shift for x in v[:columns]]


class Total(Summed):
    """The classical problem: each cell costs a number, which is a vector with one component."""

    name = "total"
    measure = DualSolution.measure
    task = "Minimise the total cost."
    prices_are_given = True
    kind_of_proof: ClassVar[type[DualSolution]] = DualSolution

    @property
    def matrices(self) -> tuple[Matrix, ...]:
        return (self.problem.actual,)

    def price(self, route: Cell) -> tuple[Expr, ...]:
        return (sympy.Rational(self.start_cost(route)),)

    def start_cost(self, route: Cell) -> Number:
        return self.problem.actual.number(route)

    def write(self, vector: Expr, level: int = 0, most: int | None = 8) -> str:
        return write_vector(vector, clock=self.problem.actual.clock)

    def write_cost(self, cost: Number) -> str:
        return self.problem.actual.write(cost)

    def write_value(self, schedule: Schedule) -> str:
        return self.problem.actual.write(schedule.total)

    def proof(self, basis: Basis) -> DualSolution:
        routes = self.balanced.routes(basis)
        units, scale = self.problem.actual.in_units(routes)
        u, v = self.proof_multipliers(basis, dict(zip(routes, units, strict=True)))
        return self.kind_of_proof(self.problem, from_units(u, scale), from_units(v, scale))


class Profit(Total):
    """Each cell costs the largest profit less its own. The least cost is then the most profit."""

    name = "profit"
    sign, measure = ProfitDual.sign, ProfitDual.measure
    task = "Maximise the total profit. First subtract each profit from the largest."
    prices_are_given = False
    kind_of_proof = ProfitDual

    @cached_property
    def subtracted_from(self) -> Fraction:
        profits, scale = self.problem.actual.scaled
        return Fraction(np.max(profits[self.problem.allowed], keepdims=True).item(), scale)

    def start_cost(self, route: Cell) -> Number:
        return self.subtracted_from - self.problem.actual.number(route)


class TotalRatio(Summed):
    """Σ actual·x / Σ standard·x: each cell costs two numbers."""

    name = "total-ratio"
    is_quotient = True
    measure = RatioDual.measure
    task = "Minimise Σ actual·x / Σ standard·x."
    prices_are_given = True

    def __init__(self, problem: Problem) -> None:
        problem.require_times()
        super().__init__(problem)

    @property
    def matrices(self) -> tuple[Matrix, ...]:
        return self.problem.actual, self.problem.standard

    def price(self, route: Cell) -> tuple[Expr, ...]:
        return tuple(sympy.Rational(times.number(route)) for times in self.matrices)

    def write(self, vector: Expr, level: int = 0, most: int | None = 8) -> str:
        return write_vector(vector, clock=self.matrices[level].clock)

    def write_value(self, schedule: Schedule) -> str:
        return self.problem.with_decimal(schedule.total_ratio)

    def proof(self, basis: Basis) -> DualSolution:
        priced = RatioDual(self.problem, (), (), Schedule(self.problem, basis).total_ratio)
        prices = {route: priced.price(route) for route in self.balanced.routes(basis)}
        u, v = self.proof_multipliers(basis, prices)
        return replace(priced, u=tuple(map(whole, u)), v=tuple(map(whole, v)))


class OwnPrices(Summed):
    """The general case: each cell costs whatever vector the user's `Prices` give it."""

    name = "prices"
    has_options = True
    measure = PricesDual.measure
    task = "Minimise the total of the prices."
    prices_are_given = True

    def __init__(self, problem: Problem, prices: Prices) -> None:
        super().__init__(problem)
        self.given = prices.fitted(problem)
        self.order, self.symbols = prices.order, prices.symbols

    def price(self, route: Cell) -> tuple[Expr, ...]:
        return (self.given.entries[route],)

    @cached_property
    def _packing(self) -> Packing:
        return Packing(self.prices[0].values(), self.order)

    def start_cost(self, route: Cell) -> Number:
        return self._packing.packed(self.given.entries[route])

    def write_cost(self, cost: Number) -> str:
        return self.write(self._packing.unpacked(cost))

    def write_value(self, schedule: Schedule) -> str:
        return self.write(self.given.total(schedule.shipments))

    def proof(self, basis: Basis) -> DualSolution:
        u, v = self.proof_multipliers(basis, self.prices[0], sympy.S.Zero)
        return PricesDual(self.problem, tuple(u), tuple(v), self.given)
