"""Vectors as SymPy expressions: −e₂ + e₄ stands for (0, −1, 0, 1).

SymPy does the arithmetic. This file reads off the components, orders them and writes them.
"""

import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cache, lru_cache

import sympy
from sympy import Expr, Symbol
from sympy.polys.rings import PolyRing

from .phrases import subscript
from .quantities import Number, magnitude, whole, write_number

# What a coefficient multiplies: (e₂,) is e₂, (e₂, e₅) is e₂·e₅, and () is the plain number 1.
Term = tuple[Symbol, ...]


@cache
def unit_vector(k: int) -> Symbol:
    return Symbol(f"e_{k}")


@cache
def name_and_index(symbol: Symbol) -> tuple[str, int]:
    """("e", 10) for e_10, so that it sorts after e_2. With no index, as in M, that is −1."""
    indexed = re.fullmatch(r"(.*?[^\d_{])_?\{?(\d{1,9})\}?", symbol.name)
    return (indexed[1], int(indexed[2])) if indexed else (symbol.name, -1)


@lru_cache(maxsize=2**14)
def coefficients(expression: Expr) -> Mapping[Term, Number]:
    """Multiply out, and give the coefficient of each term that remains.

    >>> e2, e5 = unit_vector(2), unit_vector(5)
    >>> coefficients(e2 * (e5 - 3))
    {(e_2, e_5): 1, (e_2,): -3}
    """
    summands = expression.as_coefficients_dict()
    if all(summand == 1 or summand.is_Symbol for summand in summands):
        found = {() if summand == 1 else (summand,): x for summand, x in summands.items()}
    else:
        # SymPy's polynomial rings multiply out ten times as fast as `expand` does.
        symbols = sorted(expression.free_symbols, key=name_and_index)
        polynomial = PolyRing(symbols, sympy.QQ).from_expr(expression)
        found = {_term(symbols, powers): x for powers, x in polynomial.terms()}
    return {
        term: whole(Fraction(int(x.numerator), int(x.denominator)))
        for term, x in found.items()
        if x
    }


def _term(symbols: list[Symbol], powers: tuple[int, ...]) -> Term:
    pairs = zip(symbols, powers, strict=True)
    return tuple(symbol for symbol, power in pairs for _ in range(power))


def from_coefficients(found: Mapping[Term, Number]) -> Expr:
    return sympy.Add(*(sympy.Mul(sympy.Rational(x), *term) for term, x in found.items()))


class Order:
    """A lexicographic order: the terms, beginning with the one that counts most."""

    def __init__(self, terms: Iterable[Term]) -> None:
        self.terms = tuple(terms)
        self.position = {term: k for k, term in enumerate(self.terms)}

    @property
    def is_scalar(self) -> bool:
        """Whether the vectors are just numbers."""
        return self.terms == ((),)

    def arranged(self, found: Mapping[Term, Number]) -> list[tuple[Term, Number]]:
        """The terms with their coefficients, in this order. If it lacks any, they go by index."""
        if found.keys() <= self.position.keys():
            return sorted(found.items(), key=lambda item: self.position[item[0]])
        return _by_index(found)


PLAIN_NUMBERS = Order([()])


def unit_order(symbols: Iterable[Symbol]) -> Order:
    """The order of sums such as −e₂ + e₄, which have no products: by index."""
    return Order((symbol,) for symbol in sorted(symbols, key=name_and_index))


def _by_index(found: Mapping[Term, Number]) -> list[tuple[Term, Number]]:
    return sorted(found.items(), key=lambda item: (not item[0], list(map(name_and_index, item[0]))))


def write_term(term: Term) -> str:
    """e₂e₅, M, or nothing for the plain number."""
    names = map(name_and_index, term)
    return "".join(name if index < 0 else name + subscript(index) for name, index in names)


def write_unit(k: int) -> str:
    return write_term((unit_vector(k),))


def write_vector(
    expression: Expr, order: Order = PLAIN_NUMBERS, clock: bool = False, most: int | None = None
) -> str:
    """As a textbook writes it, cut short after `most` terms. SymPy would put e₁₀ before e₂.

    >>> write_vector(2 * unit_vector(10) - unit_vector(2)), write_vector(2 * Symbol("M") - 3)
    ('−e₂ + 2e₁₀', '2M − 3')
    """
    return write_terms(order.arranged(coefficients(expression)), clock, most)


def write_terms(
    terms: list[tuple[Term, Number]], clock: bool = False, most: int | None = None
) -> str:
    text = ""
    for term, coefficient in terms[:most]:
        if text:
            text += " − " if coefficient < 0 else " + "
        elif coefficient < 0:
            text = "−"
        text += _write_multiple(magnitude(coefficient), term, clock)
    if most is not None and len(terms) > most:
        text += " …"
    return text or "0"


def _write_multiple(size: Number, term: Term, clock: bool) -> str:
    if not term:
        return write_number(size, clock)
    if size == 1:
        return write_term(term)
    number = write_number(size)
    return f"({number}){write_term(term)}" if "/" in number else number + write_term(term)
