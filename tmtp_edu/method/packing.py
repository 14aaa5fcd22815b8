"""Vectors as whole numbers in the same order, which the rules for a start compare and subtract.

A vector is packed as digits are. Each digit is given so many values that no sum round a loop can
carry into the next.
"""

from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from sympy import Expr

from ..model.quantities import Number, in_common_units, magnitude
from ..model.vectors import Order, Term, coefficients, from_coefficients


class Digit(NamedTuple):
    """A component times `scale` is whole, and it is worth `place` times that."""

    scale: int
    place: int


class Packing:
    def __init__(self, prices: Iterable[Expr], order: Order) -> None:
        in_prices = defaultdict(list)
        for price in prices:
            for term, coefficient in coefficients(price).items():
                in_prices[term].append(magnitude(coefficient))
        self._digits: dict[Term, Digit] = {}
        place = 1
        for term in reversed(order.terms):
            sizes, scale = in_common_units(in_prices[term])
            self._digits[term] = Digit(scale, place)
            # A loop passes each cell at most once, so the digit stays within ± sum(sizes).
            place *= 2 * sum(sizes) + 1

    def packed(self, price: Expr) -> int:
        number = 0
        for term, coefficient in coefficients(price).items():
            scale, place = self._digits[term]
            number += int(coefficient * scale) * place
        return number

    def unpacked(self, number: Number) -> Expr:
        found: dict[Term, Number] = {}
        for term, (scale, place) in reversed(self._digits.items()):
            if digit := round(Fraction(number, place)):
                found[term] = Fraction(digit, scale)
                number -= digit * place
        return from_coefficients(found)
