"""What a student types: reading it, and guessing the slip behind a wrong value."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from sympy import Expr

from ..method.pricing import Pricing
from ..model.errors import ProblemError
from ..model.notation import BASIC_ZERO, MAX_LENGTH, as_amount, as_vector
from ..model.phrases import listing
from ..model.quantities import Number, exact, quoted, whole
from ..model.vectors import Order, coefficients, unit_vector, write_term, write_terms, write_vector
from .feedback import Feedback

# The text of each entry, by its name: u₂¹, V₁, Δ₁₃, x₂₁ and so on.
Entries = Mapping[str, str]
# Components in brackets; or, without them, three or more that are not one number's thousands.
_LIST = re.compile(
    r"[\[(]([^\[\]()e]*,[^\[\]()e]*)[\])]|(?![1-9][\d,]*,\d{3}$)([^,e=]+(?:,[^,e]+){2,})"
)


class Unreadable(ProblemError):
    """Text that is not a number or a vector. That is no mistake in the method."""

    def __init__(self, name: str, cause: ProblemError) -> None:
        super().__init__(f"{name} cannot be read: {cause}.")
        self.feedback = Feedback("unreadable", str(self), entry=name)


def as_text(given: object, pricing: Pricing) -> str:
    """Any value as a student would have typed it. A blank is None, `...` or no text."""
    if isinstance(given, str):
        return given.strip()[: MAX_LENGTH + 1]  # Any more could not be read, and need not be kept.
    if given is None or given is ...:
        return ""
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
    if len(components) != len(terms):
        raise ProblemError(f"the list needs {len(terms)} components, and it has {len(components)}")
    numbers = (whole(exact(as_vector(x))) for x in components)
    return write_terms([(term, x) for term, x in zip(terms, numbers, strict=True) if x])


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
            raise Unreadable(name, error) from None
    return found


def still_blank(
    names: Iterable[str], given: Mapping[str, object], so_far: str = ""
) -> Feedback | None:
    """`so_far` replaces the usual verdict on what is filled in, all of which has been checked."""
    if not (missing := [name for name in names if name not in given]):
        return None
    so_far = so_far or ("No mistake so far." if given else "Nothing is filled in yet.")
    return Feedback("blank", f"{so_far} Still to fill in: {listing(missing)}.", missing[0])


def likely_slip(given: Expr, expected: Expr, slips: Iterable[tuple[Expr, str]] = ()) -> str:
    """The known slip that leads to just this value; or else, which of its parts to check."""
    for value, explanation in [(-expected, "The sign is reversed."), *slips]:
        if not coefficients(given - value):
            return explanation
    if not (given.free_symbols or expected.free_symbols):
        return "Check the arithmetic."
    terms = coefficients(given - expected)
    parts = []
    if symbols := sorted(write_term(term) for term in terms if term):
        parts.append(f"how many {listing(symbols)} it has")
    if () in terms:
        parts.append("the number that stands alone")
    return f"Check {', and '.join(parts)}."
