"""Why a Δ = V₂·α′ − V₁·β′ is wrong: the slips that give that answer, and the arithmetic."""

from collections.abc import Iterator, Mapping

from sympy import Expr

from ...display.describe.explanations import coefficient_working, product_line, product_of_times
from ...method.delta import Delta
from ...method.explanation import Factors, factors_of
from ...method.record import Tableau
from ...model.phrases import listing
from ...model.quantities import Cell, Number
from ...model.vectors import Order, Term, coefficients, unit_vector, write_term, write_terms
from ...paper.objective import PaperPricing

Coefficients = Mapping[Term, Number]


def product_slip(tableau: Tableau, cell: Cell, given: Expr, sign: int = 1) -> str:
    """Explain a wrong answer, which is all of Δ or its deciding term.

    The student's α′, β′ and Δ are `sign` times ours.
    """
    answer = coefficients(sign * given)
    causes = list(dict.fromkeys(why for why, slip in _slips(tableau, cell) if slip == answer))
    words = f"That is what you get if {', or if '.join(causes)}. " if causes else ""
    if not tableau.pricing.order.is_scalar:
        return words + _first_fault(tableau, cell, answer, sign)
    working = product_line(tableau.explain(cell), sign)
    return f"{words or 'Check the arithmetic. '}{working}."


def _slips(tableau: Tableau, cell: Cell) -> Iterator[tuple[str, Coefficients]]:
    """Each cause, with every answer that it leads to: the whole, or what would seem to decide."""
    alpha, beta = tableau.multipliers
    order, delta = tableau.pricing.order, tableau.deltas[cell]
    V1, V2 = alpha.total, beta.total
    a, b = alpha.reduced[cell], beta.reduced[cell]
    for why, slip in {
        "V₁·β′ is left out": V2 * a,
        "V₂·α′ is left out": -V1 * b,
        "V₁·β′ is added instead of subtracted": V2 * a + V1 * b,
        "the sign is reversed, as in V₁·β′ − V₂·α′": V1 * b - V2 * a,
    }.items():
        yield why, coefficients(slip)
        yield why, dict(Delta(slip, order).terms[:1])
    # These products have no place in the order, so any of them may have been put first.
    exchanged = coefficients(V1 * a - V2 * b)
    for terms in [exchanged, *({term: x} for term, x in exchanged.items())]:
        yield "V₁ and V₂ change places", terms
    if isinstance(tableau.pricing, PaperPricing):
        pairs = tableau.pricing.flow_pairs
        by_ratio = Delta(delta.expr, Order((unit_vector(c), unit_vector(d)) for c, d in pairs))
        why = "the products go by the ratio of their times, as in the flow vector"
        yield why, dict(by_ratio.terms[:1])
        yield why, {term: x for term, x in zip(order.terms, by_ratio, strict=True) if x}


def _first_fault(tableau: Tableau, cell: Cell, answer: Coefficients, sign: int) -> str:
    """The first coefficient in which the answer is off, worked out with the student's numbers."""
    pricing, delta = tableau.pricing, tableau.deltas[cell]
    words = ""
    if delta.terms and answer == {(): delta.terms[0][1]}:
        return "That is the deciding coefficient. Write it with its product, as in -3e2e5."
    if strays := [term for term in answer if term not in pricing.order.position]:
        stray = write_term(strays[0]) or "a number alone"
        words = f"Each term of Δ is an actual class times a standard class, and {stray} is not. "
    off = [x for x in pricing.order.terms if answer.get(x, 0) != delta.coefficients.get(x, 0)]
    if not off:
        return f"{words}Multiply out V₂·α′ − V₁·β′."
    term = off[0]
    if len(answer) == 1 and answer.items() <= delta.coefficients.items():
        ((later, x),) = answer.items()
        words += (
            f"{write_terms([(later, sign * x)])} is in Δ, but {write_term(term)} comes before it. "
            f"The larger product of times goes first, and {write_term(term)} has "
            f"{product_of_times(pricing, term)}. Yours has {product_of_times(pricing, later)}. "
        )
    working = coefficient_in_words(tableau, cell, term, sign)
    return f"{words}The first coefficient to put right is that of {write_term(term)}. {working}"


def coefficient_in_words(tableau: Tableau, cell: Cell, term: Term, sign: int = 1) -> str:
    """Where each of the four numbers of one coefficient comes from, and how they combine."""
    actual, standard = (
        _in_own_sign(factors_of(multipliers, cell, unit), sign)
        for multipliers, unit in zip(tableau.multipliers, term, strict=True)
    )

    def has(name: str, count: Number, factors: Factors) -> str:
        unit = (factors.unit,)
        return f"{name} has {write_terms([(unit, count)]) if count else 'no ' + write_term(unit)}"

    first = has("V₂", standard.in_total, standard), has("α′", actual.in_reduced, actual)
    second = has("V₁", actual.in_total, actual), has("β′", standard.in_reduced, standard)
    return f"{listing(first)}. {listing(second)}. So it is {coefficient_working(actual, standard)}."


def _in_own_sign(factors: Factors, sign: int) -> Factors:
    return factors._replace(in_reduced=sign * factors.in_reduced)
