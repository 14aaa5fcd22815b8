"""Scores: whole numbers that are negative where Δ is negative, and least where Δ is least."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial

import numpy as np

from ..method import steps
from ..method.balanced import BalancedProblem, Basis, cells_of
from ..method.packing import Packing
from ..method.pricing import Pricing
from ..method.tree import Loop, Tree
from ..model.matrix import Array, Mask
from ..model.quantities import Cell, Number, whole
from ..model.solution import Solution


class Scores(ABC):
    @abstractmethod
    def scores(self, basis: Basis) -> Array:
        """One for each cell."""

    def stand_ins(self, basis: Basis) -> Mapping[Cell, Number]:
        scores = self.scores(basis)
        return {cell: scores.item(cell) for cell in cells_of(scores < 0)}

    def entering_loop(self, tree: Tree, cycling: bool) -> Loop:
        """The loop of the cell that `steps.entering_cell` would take."""
        scores = self.scores(tree.amounts)
        index = (scores < 0).argmax() if cycling else scores.argmin()
        cell = divmod(int(index), scores.shape[1])
        return tree.loop(cell) if scores[cell] < 0 else ()


@dataclass(frozen=True, eq=False)
class Weights(Scores):
    """An exact number in place of each price, for one price or for a quotient of plain numbers."""

    balanced: BalancedProblem
    alpha: Array
    beta: Array | None = None

    @classmethod
    def of(cls, pricing: Pricing) -> "Weights":
        balanced = pricing.balanced
        tables = _plain(pricing) if pricing.matrices else [_packed(pricing)]
        return cls(balanced, *(_compact(balanced.padded(table, 0)) for table in tables))

    def at(self, basis: Basis) -> Array:
        """Weights whose reduced prices are in the order of the Δ. For a quotient, V₂·α − V₁·β."""
        if self.beta is None:
            return self.alpha
        V1 = sum(amount * self.alpha.item(cell) for cell, amount in basis.items())
        V2 = sum(amount * self.beta.item(cell) for cell, amount in basis.items())
        V1, V2 = Fraction(V1, V2).as_integer_ratio()
        return np.asarray(V2 * _compact(self.alpha, V2) - V1 * _compact(self.beta, V1))

    def reduced(self, weights: Array, basis: Basis) -> Array:
        """Equation (11), for all the cells at once."""
        u, v = steps.multipliers(self.balanced.shape, basis, weights.item, zero=0)
        sums = np.add.outer(np.array(u, weights.dtype), np.array(v, weights.dtype))
        return np.asarray(weights - sums)

    def reduced_where_allowed(self, weights: Array, basis: Basis) -> Array:
        scores = self.reduced(weights, basis)
        scores[~self.balanced.allowed] = 0
        return scores

    def scores(self, basis: Basis) -> Array:
        return self.reduced_where_allowed(self.at(basis), basis)


def solution_at(pricing: Pricing, basis: Basis) -> Solution:
    """As `pricing.solution`, but quick to say whether it is unique."""
    return replace(pricing.solution(basis), tight_cells=partial(_tight_cells, pricing, basis))


def _tight_cells(pricing: Pricing, basis: Basis) -> Mask:
    """Those with Δ = 0."""
    return np.asarray((Weights.of(pricing).scores(basis) == 0) & pricing.balanced.allowed)


def _plain(pricing: Pricing) -> list[Array]:
    """Millions of plain numbers need no SymPy."""
    if pricing.subtracted_from is None:
        return [times.scaled[0] for times in pricing.matrices]
    profits, scale = pricing.problem.actual.scaled
    costs = whole(pricing.subtracted_from * scale) - _compact(profits)
    return [np.where(pricing.problem.allowed, costs, 0)]


def _packed(pricing: Pricing) -> Array:
    prices = pricing.prices[0]
    packing = Packing(prices.values(), pricing.order)
    packed = np.zeros(pricing.problem.shape, dtype=object)
    for route in pricing.balanced.routes(prices):
        packed[route] = packing.packed(prices[route])
    return packed


def _compact(weights: Array, factor: int = 1) -> Array:
    """Machine integers if no sum round a loop, times `factor`, can overflow; else Python's."""
    largest = max(int(weights.max()), -int(weights.min())) + 1
    small = largest * max(factor, 1) * 8 * sum(weights.shape) < 2**63
    if small and (weights.dtype != object or set(map(type, weights.flat)) == {int}):
        return weights.astype(np.int64, copy=False)
    return weights.astype(object, copy=False)
