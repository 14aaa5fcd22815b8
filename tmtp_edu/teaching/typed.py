"""What a student types: reading it, and guessing the slip behind a wrong value."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from fractions import Fraction
from typing import Any

from sympy import Expr, Symbol

from ..method.delta import Delta
from ..method.pricing import Pricing
from ..model.errors import ProblemError
from ..model.notation import BASIC_ZERO, MAX_LENGTH, as_amount, as_vector
from ..model.phrases import listing
from ..model.quantities import A_TIME, Number, exact, expecting, quoted, whole
from ..model.vectors import (
    PLAIN_NUMBERS,
    Order,
    coefficients,
    from_coefficients,
    unit_vector,
    write_term,
    write_terms,
    write_vector,
)
from .feedback import Feedback
from .spellings import respelled

# The text of each entry, by its name: u₂¹, V₁, Δ₁₃, x₂₁ and so on.
Entries = Mapping[str, str]
# Components in brackets; or, without them, three or more that are not one number's thousands.
_LIST = re.compile(
    r"[\[(]([^\[\]()e]*,[^\[\]()e]*)[\])]|(?![1-9][\d,]*,\d{3}$)([^,e=]+(?:,[^,e]+){2,})"
)
_DOTS = re.compile(r"\s*\+?\s*(…|\.\.\.)\s*$")
A_NUMBER = "a number such as 12 or 7/2"
A_VECTOR = "a sum such as -e2 + 2e4"


class Unreadable(ProblemError):
    """Text that is not a number or a vector. That is no mistake in the method."""

    def __init__(
        self, name: str, cause: ProblemError, wanted: str = A_NUMBER, entry: str = ""
    ) -> None:
        super().__init__(f"{name} cannot be read: {expecting(cause, wanted)}.")
        self.feedback = Feedback("unreadable", str(self), entry=entry or name)


def as_text(given: object, pricing: Pricing) -> str:
    """Any value as a student would have typed it. A blank is None, `...` or no text."""
    if isinstance(given, str):
        return given.strip()[: MAX_LENGTH + 1]  # Any more could not be read, and need not be kept.
    if given is None or given is ...:
        return ""
    if isinstance(given, list | tuple):
        return f"[{', '.join(as_text(x, pricing) for x in given)}]"
    try:
        return write_vector(as_vector(given, pricing.symbols))
    except ProblemError:
        return f"<{quoted(given)}>"


def as_sum(given: Any, order: Order | None = None) -> Any:
    """A vector that is given as a list of its components, as a sum. Anything else stays as it is.

    Without an `order`, the components are those of e₁, e₂ and so on.

    >>> as_sum("[-1, 0, 2]"), as_sum("-1, 0, 2"), as_sum("(7/2)")
    ('−e₁ + 2e₃', '−e₁ + 2e₃', '(7/2)')
    """
    components = given
    if isinstance(given, str) and (listed := _LIST.fullmatch(given.strip())):
        components = (listed[1] or listed[2]).split(",")
    if not isinstance(components, list | tuple) or (order and order.is_scalar):
        return given
    terms = order.terms if order else [(unit_vector(k + 1),) for k in range(len(components))]
    may_stop_short = all(len(term) == 1 for term in terms)  # [0, -1] is −e₂ at any length.
    if len(components) > len(terms) or (len(components) < len(terms) and not may_stop_short):
        raise ProblemError(f"the list needs {len(terms)} components, and it has {len(components)}")
    numbers = (whole(exact(as_vector(x))) for x in components)
    return write_terms([(term, x) for term, x in zip(terms, numbers, strict=False) if x])


def without_dots(text: str) -> str:
    return _DOTS.sub("", text)


def as_delta(given: Any, delta: Delta, symbols: Iterable[Symbol] = ()) -> tuple[Expr, int]:
    """An answer for a Δ as a sum; and 1 if it is how that Δ begins, −1 for its opposite, or else 0.

    A beginning is the deciding term alone, or leading terms with dots after them as in a tableau.
    """
    is_cut_short = isinstance(given, str) and bool(_DOTS.search(given))
    if is_cut_short:
        given = without_dots(given)
    summed = as_sum(given, delta.order)
    answer = as_vector(summed, symbols)
    if summed is not given:  # A list says what every component is.
        return answer, 0
    count = max(1, len(coefficients(answer))) if is_cut_short else 1
    beginning = from_coefficients(dict(delta.terms[:count]))
    return answer, next((sign for sign in (1, -1) if answer == sign * beginning), 0)


def as_number(answer: Any) -> Number:
    """Also a solution, or arithmetic such as "4:40/3:20". A unit may follow."""
    answer = getattr(answer, "value", answer)
    if isinstance(answer, str):
        answer = re.sub(r"\s*(hours?|h|units?)\s*$", "", answer)
    try:
        return exact(answer)
    except ProblemError:
        if isinstance(answer, str):
            with suppress(ProblemError):
                return exact(as_vector(answer))
        raise


def is_close(given: Number, expected: Number) -> bool:
    """Whether it looks like a fraction that was rounded. That only chooses a reply."""
    return expected.denominator > 1 and abs(Fraction(given) / expected - 1) < Fraction(1, 200)


def is_number(text: str) -> bool:
    """Whether it has a reading as one number."""
    with suppress(ProblemError):
        as_number(respelled(text, ","))
        return True
    return False


def what_fits(pricing: Pricing) -> str:
    """What a box for a price, a multiplier or a Δ takes."""
    if pricing.symbols:
        return f"a number, or a sum such as 2{write_term(pricing.symbols[:1])} - 3"
    if not pricing.order.is_scalar:
        return A_VECTOR
    return A_TIME if any(times.clock for times in pricing.matrices) else A_NUMBER


def read_number(given: object, name: str, wanted: str, entry: str) -> Number:
    try:
        return as_number(given)
    except ProblemError as error:
        raise Unreadable(name, error, wanted, entry) from None


def read_amount(given: object, name: str, zero: re.Pattern[str] = BASIC_ZERO) -> Number:
    try:
        return as_amount(given, zero)
    except ProblemError as error:
        raise Unreadable(name, error) from None


def read_vectors(entries: Entries, pricing: Pricing) -> dict[str, Expr]:
    """Those that are filled in."""
    found = {}
    for name, text in entries.items():
        try:
            if text:
                found[name] = as_vector(text, pricing.symbols)
        except ProblemError as error:
            raise Unreadable(name, error, what_fits(pricing)) from None
    return found


def still_blank(
    names: Iterable[str], given: Mapping[str, object], so_far: str = ""
) -> Feedback | None:
    """`so_far` replaces the usual verdict on what is filled in, all of which has been checked."""
    if not (missing := [name for name in names if name not in given]):
        return None
    so_far = so_far or ("No mistake so far." if given else "Nothing is filled in yet.")
    return Feedback("blank", f"{so_far} Still to fill in: {listing(missing)}.", missing[0])


def likely_slip(
    given: Expr,
    expected: Expr,
    slips: Iterable[tuple[Expr, str]] = (),
    order: Order = PLAIN_NUMBERS,
) -> str:
    """The known slip that leads to just this value; or else, which of its parts to check.

    With the `order` of a Δ, one term alone is taken for the deciding term.
    """
    reversed_sign = "The sign is reversed."
    deciding = from_coefficients(dict(order.arranged(coefficients(expected))[:1]))
    if not order.is_scalar:
        slips = [*slips, (-deciding, reversed_sign)]
    for value, explanation in [(-expected, reversed_sign), *slips]:
        if not coefficients(given - value):
            return explanation
    if not (given.free_symbols or expected.free_symbols):
        return "Check the arithmetic."
    terms = coefficients(given - expected)
    if len(coefficients(given)) == 1 and not order.is_scalar:
        terms = dict(order.arranged(terms)[:1])
    parts = []
    if symbols := sorted(write_term(term) for term in terms if term):
        parts.append(f"how many {listing(symbols)} it has")
    if symbols and () in terms and () not in coefficients(expected):
        return f"Check {parts[0]}. It has no number that stands alone."
    if () in terms:
        parts.append("the number that stands alone")
    return f"Check {', and '.join(parts)}."
