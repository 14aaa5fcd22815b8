"""The criterion vector Δ, which can be read as a list of components and compared."""

from collections.abc import Iterator, Sequence
from functools import cached_property, total_ordering
from numbers import Number as AnyNumber
from typing import Any

import sympy
from sympy import Expr

from ..model.drawable import Drawable
from ..model.quantities import Cell, Number, magnitude
from ..model.vectors import Order, Term, coefficients, from_coefficients


@total_ordering
class Delta(Drawable, Sequence[Number]):
    """A cell's reduced cost Δ. It iterates as its components.

    Comparisons are lexicographic, so `delta < 0` says that the cell improves. Where the prices
    are plain numbers there is one component, and a Δ compares and hashes as that number does.

    It prints with its deciding term first, and so does `sympy.latex(delta)`.
    """

    # The tableau and the cell that it belongs to, from which a wrong answer is explained.
    origin: tuple[Any, Cell] | None = None

    def __init__(
        self, expression: Expr, order: Order, origin: tuple[Any, Cell] | None = None
    ) -> None:
        self.coefficients = coefficients(expression)
        self.order = order
        self.origin = origin

    @cached_property
    def expr(self) -> Expr:
        """Δ as a plain SymPy expression, for algebra.

        SymPy prints it in an order of its own, so the first term shown need not be the one that
        decides. `tableau.vector(expression)` puts it back in order.
        """
        return from_coefficients(self.coefficients)

    def _sympy_(self) -> Expr:
        return self.expr

    def _latex(self, printer: Any) -> str:
        """What `sympy.latex` gives: the sum, in order, with no dollar signs round it."""
        written = ""
        for term, coefficient in self.terms:
            size = sympy.Rational(magnitude(coefficient))
            factors = term if term and size == 1 else (size, *term)
            written += " - " if coefficient < 0 else " + "
            written += " ".join(map(printer._print, factors))
        return written.removeprefix(" +").strip() or "0"

    @cached_property
    def terms(self) -> list[tuple[Term, Number]]:
        """Those that are not 0, with their coefficients. The first one decides the sign."""
        return self.order.arranged(self.coefficients)

    @property
    def deciding(self) -> int | None:
        """The index of the first component that is not 0."""
        return self.order.position[self.terms[0][0]] if self.terms else None

    @property
    def deciding_term(self) -> Expr:
        """That component with its unit vectors, or 0 if there is none."""
        return from_coefficients(dict(self.terms[:1]))

    def __repr__(self) -> str:
        # In a tableau, stars mark the deciding component. Alone, they would only be in the way.
        return super().__repr__().replace("*", "")

    def __len__(self) -> int:
        return len(self.order.terms)

    def __iter__(self) -> Iterator[Number]:
        return (self.coefficients.get(term, 0) for term in self.order.terms)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return tuple(self)[index]
        return self.coefficients.get(self.order.terms[index], 0)

    def _comparable(self, other: Any) -> tuple[Any, Any] | None:
        """Two things that Python compares just as this Δ and the other should be compared."""
        if isinstance(other, Delta) and other.order.terms == self.order.terms:
            used = self.coefficients.keys() | other.coefficients.keys()
            terms = sorted(used, key=self.order.position.__getitem__)
            ours = [self.coefficients.get(term, 0) for term in terms]
            return ours, [other.coefficients.get(term, 0) for term in terms]
        if isinstance(other, Delta) and not (self.terms and other.terms):  # 0 is in every order.
            return self._leading, other._leading
        if isinstance(other, list | tuple) and len(other) == len(self):
            return list(self), list(other)
        if isinstance(other, AnyNumber) and (self.order.is_scalar or not other):
            return self._leading, other
        return None

    @property
    def _leading(self) -> Number:
        return self.terms[0][1] if self.terms else 0

    def __eq__(self, other: object) -> bool:
        pair = self._comparable(other)
        return NotImplemented if pair is None else bool(pair[0] == pair[1])

    def __lt__(self, other: object) -> bool:
        pair = self._comparable(other)
        return NotImplemented if pair is None else bool(pair[0] < pair[1])

    def __hash__(self) -> int:
        if self.order.is_scalar or not self.terms:
            return hash(self[0])
        return hash(tuple(self))

    def __float__(self) -> float:
        return float(self.expr)

    def __int__(self) -> int:
        return int(self.expr)
