"""Three objectives whose Δ can be ranked with plain integers. The fourth is in `paper`."""

from abc import abstractmethod
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from ..model.certificates import Multipliers
from ..model.matrix import Array, Matrix
from ..model.problem import Problem
from ..model.quantities import Cell, whole
from ..model.schedule import Schedule
from ..model.solution import Solution
from ..network.blocking import ship_most
from .pricing import Basis, Pricing
from .tree import multipliers
from .vectors import Axes, Form


class Weighted(Pricing):
    @abstractmethod
    def weights(self, basis: Basis) -> Array:
        """An exact number for each cell, whose reduced prices are in the same order as the Δ."""

    def scores(self, basis: Basis) -> Array:
        return self.reduced_where_allowed(self.weights(basis), basis)

    def reduced_where_allowed(self, weights: Array, basis: Basis) -> Array:
        scores = self.reduced(weights, basis)
        scores[~self.frame.allowed] = 0
        return scores

    def reduced(self, weights: Array, basis: Basis) -> Array:
        u, v = multipliers(self.frame.shape, basis, weights.item, 0)
        return np.asarray(
            weights - np.add.outer(np.array(u, weights.dtype), np.array(v, weights.dtype))
        )

    def _fitting(self, weights: Array, factor: int = 1) -> Array:
        """Machine integers if no sum round a loop, times `factor`, can overflow; else Python's."""
        small = (int(weights.max()) + 1) * max(factor, 1) * 8 * sum(self.frame.shape) < 2**63
        if small and (weights.dtype != object or set(map(type, weights.flat)) == {int}):
            return weights.astype(np.int64, copy=False)
        return weights.astype(object, copy=False)


class Bottleneck(Weighted):
    """Each cell costs one unit vector: e₁ for the largest ratio, e₂ for the next, and so on."""

    name = "bottleneck"

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.axes = Axes((k + 1,) for k in range(self.flow_length))

    def price(self, route: Cell) -> tuple[Form, ...]:
        return (Form.unit(self.flow_position(route) + 1),)

    def weights(self, basis: Basis) -> Array:
        return self._place_values

    @cached_property
    def _place_values(self) -> Array:
        """Write each Δ as one integer, with a digit for each component.

        A component lies between −n and n, where n cells have its ratio. So a digit with 2n + 1
        values never carries, and the integers are in exactly the lexicographic order.
        """
        allowed = self.problem.allowed
        ranks = self.levels.ranks[allowed].astype(int).tolist()
        places = [1]
        for _, cells in sorted(Counter(ranks).items()):
            places.append(places[-1] * (2 * cells + 1))
        weights = np.zeros(self.problem.shape, dtype=object)
        weights[allowed] = np.array(places, dtype=object)[ranks]
        return self._fitting(self.frame.padded(weights, 0))

    def solution(self, basis: Basis) -> Solution:
        schedule = Schedule(self.problem, basis)
        ranks = self.levels.ranks
        _, blocked = ship_most(self.problem, ranks < ranks[schedule.bottleneck_routes[0]])
        assert blocked is not None
        proof = replace(blocked, threshold=schedule.bottleneck)
        return Solution(self.name, schedule, schedule.bottleneck, schedule.flow, proof)


class Total(Weighted):
    """The classical problem: each cell costs a number."""

    name = "total"

    def price(self, route: Cell) -> tuple[Form, ...]:
        return (Form.number(self.problem.actual.number(route)),)

    def start_cost(self, route: Cell) -> Fraction:
        return self.problem.actual.number(route)

    def weights(self, basis: Basis) -> Array:
        return self._actual

    @cached_property
    def _actual(self) -> Array:
        return self._whole(self.problem.actual)

    def _whole(self, matrix: Matrix) -> Array:
        return self._fitting(self.frame.padded(matrix.scaled[0], 0))

    def solution(self, basis: Basis) -> Solution:
        schedule = Schedule(self.problem, basis)
        return Solution(self.name, schedule, schedule.total, None, self._proof(basis))

    def _proof(self, basis: Basis, rate: Fraction | None = None, factor: int = 1) -> Multipliers:
        rows, columns = self.problem.shape
        u, v = multipliers(self.frame.shape, basis, self.weights(basis).item, 0)
        # Make the dummy line's multiplier 0, so that the proof can do without it.
        shift = sum(v[columns:]) - sum(u[rows:])
        unit = Fraction(1, factor * self.problem.actual.scaled[1])
        return Multipliers(
            self.problem,
            tuple(whole((x + shift) * unit) for x in u[:rows]),
            tuple(whole((x - shift) * unit) for x in v[:columns]),
            rate,
        )


class TotalRatio(Total):
    """Σ actual·x / Σ standard·x: each cell costs two numbers."""

    name = "total-ratio"

    def price(self, route: Cell) -> tuple[Form, ...]:
        return (*super().price(route), Form.number(self.problem.standard.number(route)))

    def start_cost(self, route: Cell) -> Fraction:
        return self.problem.ratio(route)

    def weights(self, basis: Basis) -> Array:
        """V₂·α − V₁·β, whose reduced price is Δ, divided by a positive number."""
        top, bottom = self._quotient(basis).as_integer_ratio()
        return np.asarray(
            self._fitting(self._actual, bottom) * bottom - self._fitting(self._standard, top) * top
        )

    @cached_property
    def _standard(self) -> Array:
        return self._whole(self.problem.standard)

    def _quotient(self, basis: Basis) -> Fraction:
        top, bottom = (
            sum(amount * matrix.item(cell) for cell, amount in basis.items())
            for matrix in (self._actual, self._standard)
        )
        return Fraction(top) / bottom

    def solution(self, basis: Basis) -> Solution:
        schedule = Schedule(self.problem, basis)
        proof = self._proof(basis, schedule.total_ratio, self._quotient(basis).denominator)
        return Solution(self.name, schedule, schedule.total_ratio, None, proof)
