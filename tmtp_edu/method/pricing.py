"""What the pivot loop needs from an objective: it prices the cells and ranks the reduced prices."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import ClassVar

import numpy as np

from ..model.matrix import Array
from ..model.problem import Problem
from ..model.quantities import Cell, Number
from ..model.solution import Solution
from ..network.ratios import Levels, levels
from .frame import Frame
from .tree import multipliers
from .vectors import Axes, Form

Basis = Mapping[Cell, Number]


@dataclass(frozen=True)
class Part:
    """The numerator or the denominator of an objective, priced out for one basis."""

    prices: Mapping[Cell, Form]
    u: tuple[Form, ...]
    v: tuple[Form, ...]
    total: Form

    def reduced(self, cell: Cell) -> Form:
        """Equations (11) and (12)."""
        return self.prices[cell] - (self.u[cell[0]] + self.v[cell[1]])


def criterion(parts: tuple[Part, ...], cell: Cell) -> Form:
    """Equation (10): Δ = V₂·α′ − V₁·β′. With no denominator, Δ is α′."""
    if len(parts) == 1:
        return parts[0].reduced(cell)
    top, bottom = parts
    return bottom.total * top.reduced(cell) - top.total * bottom.reduced(cell)


class Pricing(ABC):
    """An objective, applied to one problem."""

    name: ClassVar[str]
    axes: Axes = Axes([()])

    def __init__(self, problem: Problem) -> None:
        self.problem, self.frame = problem, Frame(problem)

    @abstractmethod
    def price(self, route: Cell) -> tuple[Form, ...]:
        """α, or α and β, for an allowed route."""

    @abstractmethod
    def scores(self, basis: Basis) -> Array:
        """A number for each cell: negative where Δ is, and least where Δ is least."""

    @abstractmethod
    def solution(self, basis: Basis) -> Solution:
        """The answer that an optimal basis stands for."""

    @cached_property
    def prices(self) -> tuple[Mapping[Cell, Form], ...]:
        """For each part, the price of every allowed cell. The dummy line is free."""
        cells = self.frame.cells()
        real = {cell: self.price(cell) for cell in cells if not self.frame.is_dummy(cell)}
        return tuple(
            dict.fromkeys(cells, Form()) | dict(zip(real, part, strict=True))
            for part in zip(*real.values(), strict=True)
        )

    def parts(self, basis: Basis) -> tuple[Part, ...]:
        found = []
        for prices in self.prices:
            u, v = multipliers(self.frame.shape, basis, prices.__getitem__, Form())
            # Equal to equations (13) and (14), because u + v is the price on the basis.
            total = sum((amount * prices[cell] for cell, amount in basis.items()), Form())
            found.append(Part(prices, tuple(u), tuple(v), total))
        return tuple(found)

    def start_cost(self, route: Cell) -> Fraction:
        """What the least-cost and Vogel starts compare."""
        return self.problem.ratio(route)

    @cached_property
    def start_costs(self) -> Array:
        costs = np.zeros(self.problem.shape, dtype=object)
        for i, j in np.argwhere(self.problem.allowed).tolist():
            costs[i, j] = self.start_cost((i, j))
        return self.frame.padded(costs, 0)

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
