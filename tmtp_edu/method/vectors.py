"""Sums of the unit vectors e_k, and their lexicographic order."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import total_ordering
from typing import Any

import sympy

from ..model.drawable import Drawable
from ..model.phrases import subscript
from ..model.quantities import Number, whole, write_number

# The indices of a product of unit vectors: (2,) is e₂, (2, 5) is e₂·e₅, and () is the number 1.
Term = tuple[int, ...]


class Form:
    """A polynomial in the e_k: a price, a multiplier or a Δ. A plain number is one too.

    SymPy would do, but it is slow for thousands of cells and prints e₁₀ before e₂.

    >>> 2 * Form.unit(10) - Form.unit(2)
    −e₂ + 2e₁₀
    """

    __slots__ = ("terms",)

    def __init__(self, terms: Mapping[Term, Number] | None = None) -> None:
        self.terms = {term: factor for term, factor in (terms or {}).items() if factor}

    @classmethod
    def unit(cls, k: int) -> "Form":
        return cls({(k,): 1})

    @classmethod
    def number(cls, value: Number) -> "Form":
        return cls({(): whole(value)})

    def __add__(self, other: "Form") -> "Form":
        terms = dict(self.terms)
        for term, factor in other.terms.items():
            terms[term] = terms.get(term, 0) + factor
        return Form(terms)

    def __sub__(self, other: "Form") -> "Form":
        return self + -1 * other

    def __rmul__(self, number: Number) -> "Form":
        return Form({term: number * factor for term, factor in self.terms.items()})

    def __mul__(self, other: "Form") -> "Form":
        terms: dict[Term, Number] = {}
        for left, a in self.terms.items():
            for right, b in other.terms.items():
                term = tuple(sorted(left + right))
                terms[term] = terms.get(term, 0) + a * b
        return Form(terms)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Form) and self.terms == other.terms

    def __hash__(self) -> int:
        return hash(frozenset(self.terms.items()))

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __repr__(self) -> str:
        return self.write()

    def write(self, clock: bool = False, most: int | None = None) -> str:
        """As the paper writes it, in order of index; cut short after `most` terms."""
        return write_terms(sorted(self.terms.items()), clock, most)

    @property
    def expr(self) -> sympy.Expr:
        return sympy.Add(
            *(
                sympy.Mul(sympy.Rational(factor), *(sympy.Symbol(f"e_{k}") for k in term))
                for term, factor in self.terms.items()
            )
        )


def write_term(term: Term) -> str:
    return "".join(f"e{subscript(k)}" for k in term)


def write_terms(
    terms: Sequence[tuple[Term, Number]], clock: bool = False, most: int | None = None
) -> str:
    text = ""
    for term, factor in terms[:most]:
        size = write_number(-factor if factor < 0 else factor, clock and not term)
        if term:
            size = "" if size == "1" else f"({size})" if "/" in size else size
        sign = (" − " if factor < 0 else " + ") if text else "−" * (factor < 0)
        text += sign + size + write_term(term)
    return (text or "0") + (" …" if most is not None and len(terms) > most else "")


class Axes:
    """The terms of a Δ, from the one that counts most to the one that counts least."""

    def __init__(self, terms: Iterable[Term]) -> None:
        self.terms = tuple(terms)
        self.position = {term: k for k, term in enumerate(self.terms)}

    @property
    def is_scalar(self) -> bool:
        return self.terms == ((),)

    def leading(self, form: Form) -> tuple[int, Number]:
        """The position and value of the first component that is not 0: the one that decides."""
        places = ((self.position[term], factor) for term, factor in form.terms.items())
        return min(places, default=(len(self.terms), 0))


@total_ordering
class Delta(Drawable, Sequence[Number]):
    """A criterion vector. It iterates as its components, and `expr` is its SymPy form.

    Comparisons are lexicographic, so `delta < 0` says that the cell improves. For the total
    objectives there is one component, and a Δ also compares with plain numbers.
    """

    def __init__(self, form: Form, axes: Axes) -> None:
        self.form, self.axes = form, axes

    def __repr__(self) -> str:
        # In a tableau, stars mark the deciding component. Alone, they would only be in the way.
        return super().__repr__().replace("*", "")

    def __len__(self) -> int:
        return len(self.axes.terms)

    def __iter__(self) -> Iterator[Number]:
        return (whole(self.form.terms.get(term, 0)) for term in self.axes.terms)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return tuple(self)[index]
        return whole(self.form.terms.get(self.axes.terms[index], 0))

    @property
    def deciding(self) -> int | None:
        """The index of the first component that is not 0."""
        return self.axes.leading(self.form)[0] if self.form else None

    @property
    def expr(self) -> sympy.Expr:
        return self.form.expr

    def _sympy_(self) -> sympy.Expr:
        return self.expr

    def _less(self, other: object) -> Form | None:
        if isinstance(other, Delta) and (
            other.axes is self.axes or other.axes.terms == self.axes.terms
        ):
            return self.form - other.form
        if isinstance(other, int | Fraction) and (other == 0 or self.axes.is_scalar):
            return self.form - Form.number(other)
        if isinstance(other, list | tuple) and len(other) == len(self):
            return self.form - Form(dict(zip(self.axes.terms, other, strict=True)))
        return None

    def __eq__(self, other: object) -> bool:
        difference = self._less(other)
        return NotImplemented if difference is None else not difference

    def __lt__(self, other: object) -> bool:
        difference = self._less(other)
        return NotImplemented if difference is None else self.axes.leading(difference)[1] < 0

    def __hash__(self) -> int:
        return hash(self.form)
