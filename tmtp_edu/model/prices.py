"""An objective of the user's own: a matrix of prices that may be vectors."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import sympy
from sympy import Expr, Symbol

from . import limits
from .drawable import Drawable
from .errors import ProblemError
from .labels import aligned, labels_of
from .matrix import as_list, as_rows, forbids
from .notation import degree, without_floats
from .phrases import listing, position
from .problem import Problem
from .quantities import Cell, Number, exact, quoted
from .vectors import Order, Term, coefficients, from_coefficients, name_and_index

MOST_SYMBOLS = 10_000


class Prices(Drawable):
    """The objective Σ price·x, where a price may hold symbols that outweigh any number.

    Two totals are compared by their coefficients of the first symbol. If those are equal, the
    next symbol decides, and the plain numbers come last. Pass it wherever an objective goes.

    Args:
        matrix: One price for each route: a number, or a linear SymPy expression such as 2*M - 3.
            Prices may be negative. A route that the problem forbids may have None.
        order: The symbols, with the one that counts most first. It can be left out if there is
            only one symbol, or if all are unit vectors e_1, e_2, …, which then go by index.

    >>> from tmtp_edu import Problem, solve
    >>> M = sympy.Symbol("M")
    >>> prices = Prices([[16, M], [14, 2 * M - 3]])
    >>> solve(Problem([[0, 0], [0, 0]], [5, 5], [6, 4]), prices).value
    4*M + 86
    """

    def __init__(self, matrix: Any, order: Iterable[Symbol] | None = None) -> None:
        rows = as_rows(matrix, "prices")
        self.shape = len(rows), len(rows[0])
        limits.PRICES.enforce(self.shape)
        self._frame = matrix.copy() if labels_of(matrix, 1) else None
        self.entries = {
            (i, j): _price(entry, (i, j))
            for i, row in enumerate(rows)
            for j, entry in enumerate(row)
            if not forbids(entry)
        }
        first_use: dict[Term, Cell] = {}
        for cell, price in self.entries.items():
            for term in coefficients(price):
                first_use.setdefault(term, cell)
        self.symbols = _ranked({term[0]: cell for term, cell in first_use.items() if term}, order)
        terms: list[Term] = [(symbol,) for symbol in self.symbols]
        if () in first_use or not terms:
            terms.append(())
        self.order = Order(terms)

    def total(self, shipments: Mapping[Cell, Number]) -> Expr:
        """Σ price·amount."""
        return sum(self.entries[route] * amount for route, amount in shipments.items())

    def fitted(self, problem: Problem) -> "Prices":
        """These prices, checked against a problem. A data frame is matched by its labels."""
        if self.shape != problem.shape:
            advice = " Leave out the dummy line." if problem.surplus else ""
            raise ProblemError(
                "The prices are {}×{}, but the problem is {}×{}: each route needs one "
                "price.{}".format(*self.shape, *problem.shape, advice)
            )
        prices = self
        if self._frame is not None:
            frame = aligned(self._frame, "prices", [problem.sources], [problem.destinations])
            prices = Prices(frame, self.symbols)
        for i, j in np.argwhere(problem.allowed).tolist():
            if (i, j) not in prices.entries:
                raise ProblemError(
                    f"prices, cell {position((i, j))}: the route is allowed, so it needs a finite "
                    "price. To forbid it, write None in the problem too."
                )
        return prices


def _price(entry: object, cell: Cell) -> Expr:
    place = f"prices, cell {position(cell)}"
    if not isinstance(entry, Expr):
        try:
            return sympy.Rational(exact(entry))
        except ProblemError as error:
            advice = ' For a symbol, use sympy.Symbol("M").' if isinstance(entry, str) else ""
            raise ProblemError(f"{place}: {error}.{advice}") from None
    price = without_floats(entry)
    if degree(price) > 1:
        cause = "is not linear with rational coefficients, as 2*M - 3 is"
        if not price.free_symbols:
            cause = "is not a rational number"
        raise ProblemError(f"{place}: {quoted(entry)} {cause}.")
    return from_coefficients(coefficients(price))


def _ranked(first_use: dict[Symbol, Cell], order: Iterable[Symbol] | None) -> tuple[Symbol, ...]:
    """The symbols, most important first."""
    if len(first_use) > MOST_SYMBOLS:
        raise ProblemError(
            f"The prices have {len(first_use):,} symbols, and the limit is {MOST_SYMBOLS:,}."
        )
    if order is not None:
        ranked = _checked([order] if isinstance(order, Symbol) else as_list(order, "order"))
    elif len(first_use) == 1:
        ranked = list(first_use)
    else:
        ranked = sorted(filter(_is_unit_vector, first_use), key=name_and_index)
    unranked = first_use.keys() - set(ranked)
    for symbol, cell in first_use.items():
        if symbol in unranked:
            raise _unranked(symbol, cell, list(first_use), ranked)
    return tuple(ranked)


def _is_unit_vector(symbol: Symbol) -> bool:
    letter, index = name_and_index(symbol)
    return letter == "e" and index >= 0


def _checked(order: list[Any]) -> list[Symbol]:
    seen = set()
    for symbol in order:
        if not isinstance(symbol, Symbol):
            raise ProblemError(
                f"order: {quoted(symbol)} is not a SymPy symbol. Plain numbers always come last."
            )
        if name_and_index(symbol) in seen:
            raise ProblemError(f"order: {symbol} is listed twice.")
        seen.add(name_and_index(symbol))
    return order


def _unranked(symbol: Symbol, cell: Cell, symbols: list[Symbol], ranked: list[Symbol]) -> Exception:
    advice = f"Give order=[…] with {listing(map(str, symbols))}, the most important first."
    if any(other.name == symbol.name for other in ranked):
        advice = f"The {symbol} in order is another symbol of the same name. Make it only once."
    return ProblemError(f"prices, cell {position(cell)}: {symbol} has no rank. {advice}")
