"""Objectives of the form Σ price·x, in any lexicographic order, ranked with whole numbers.

A vector is packed into one whole number, as digits are. Each digit is given so many values that no
sum round a loop can carry into the next. So the numbers are in exactly the order of the vectors.
"""

from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from sympy import Expr

from ..model.matrix import Array, Mask
from ..model.quantities import Cell, Number, in_common_units, magnitude
from ..model.vectors import Term, coefficients, from_coefficients
from . import steps
from .balanced import Basis, cells_of
from .pricing import Pricing


class Digit(NamedTuple):
    """A component times `scale` is whole, and it is worth `place` times that."""

    scale: int
    place: int


class LinearPricing(Pricing):
    """A subclass gives each route its `price`, and says in which `order` prices are compared."""

    def scores(self, basis: Basis) -> Array:
        return self.reduced_where_allowed(self.weights(basis), basis)

    def weights(self, basis: Basis) -> Array:
        """An exact number for each cell, whose reduced prices are in the same order as the Δ."""
        return self.packed_prices

    @cached_property
    def packed_prices(self) -> Array:
        packed = np.zeros(self.problem.shape, dtype=object)
        for route, term, coefficient in self._components:
            scale, place = self._digits[term]
            packed[route] += int(coefficient * scale) * place
        return self.as_compact(self.balanced.padded(packed, 0))

    def unpacked(self, number: Number) -> Expr:
        found: dict[Term, Number] = {}
        for term, (scale, place) in reversed(self._digits.items()):
            if digit := round(Fraction(number, place)):
                found[term] = Fraction(digit, scale)
                number -= digit * place
        return from_coefficients(found)

    @cached_property
    def _components(self) -> list[tuple[Cell, Term, Number]]:
        return [
            (route, term, coefficient)
            for route in cells_of(self.problem.allowed)
            for term, coefficient in coefficients(self.price(route)[0]).items()
        ]

    @cached_property
    def _digits(self) -> dict[Term, Digit]:
        """From the term that counts least. A loop passes each cell at most once."""
        in_prices = defaultdict(list)
        for _, term, coefficient in self._components:
            in_prices[term].append(magnitude(coefficient))
        digits, place = {}, 1
        for term in reversed(self.order.terms):
            sizes, scale = in_common_units(in_prices[term])
            digits[term] = Digit(scale, place)
            place *= 2 * sum(sizes) + 1  # the digit runs from −sum(sizes) to sum(sizes)
        return digits

    def reduced(self, weights: Array, basis: Basis) -> Array:
        """Equation (11), for all the cells at once."""
        u, v = steps.multipliers(self.balanced.shape, basis, weights.item, zero=0)
        sums = np.add.outer(np.array(u, weights.dtype), np.array(v, weights.dtype))
        return np.asarray(weights - sums)

    def reduced_where_allowed(self, weights: Array, basis: Basis) -> Array:
        scores = self.reduced(weights, basis)
        scores[~self.balanced.allowed] = 0
        return scores

    def tight_cells(self, basis: Basis) -> Mask:
        """Those with Δ = 0."""
        return np.asarray((self.scores(basis) == 0) & self.balanced.allowed)

    def as_compact(self, weights: Array, factor: int = 1) -> Array:
        """Machine integers if no sum round a loop, times `factor`, can overflow; else Python's."""
        largest = max(int(weights.max()), -int(weights.min())) + 1
        small = largest * max(factor, 1) * 8 * sum(self.balanced.shape) < 2**63
        if small and (weights.dtype != object or set(map(type, weights.flat)) == {int}):
            return weights.astype(np.int64, copy=False)
        return weights.astype(object, copy=False)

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
