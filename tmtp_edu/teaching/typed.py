"""What a student types: reading it, and guessing the slip behind a wrong value."""

import re
from collections.abc import Iterable, Mapping

from sympy import Expr

from ..method.pricing import Pricing
from ..model.errors import ProblemError
from ..model.notation import MAX_LENGTH, as_vector
from ..model.phrases import listing
from ..model.quantities import Number, exact, quoted
from ..model.vectors import coefficients, write_term, write_vector
from .feedback import Feedback

# The text of each entry, by its name: u₂¹, V₁, Δ₁₃, x₂₁ and so on.
Entries = Mapping[str, str]
_EPSILON = re.compile(r"ε|ϵ|\\?(?:var)?eps(?:ilon)?", re.IGNORECASE)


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


def read_amount(given: object, name: str) -> Number:
    """Books write ε for a basic zero, so 5 + ε is 5."""
    try:
        return exact(given)
    except ProblemError as error:
        refusal = Unreadable(name, error)
    try:
        return exact(as_vector(_EPSILON.sub("(0)", str(given))))
    except ProblemError:
        raise refusal from None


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


def still_blank(names: Iterable[str], given: Mapping[str, object]) -> Feedback | None:
    if missing := [name for name in names if name not in given]:
        message = f"No mistake so far. Still to fill in: {listing(missing)}."
        return Feedback("blank", message, entry=missing[0])
    return None


def likely_slip(given: Expr, expected: Expr, slips: Iterable[tuple[Expr, str]] = ()) -> str:
    """Name the terms that are wrong, and the known slip that leads to just this value."""
    sentences = []
    if (given - expected).free_symbols or expected.free_symbols:
        terms = [write_term(term) or "plain number" for term in coefficients(given - expected)]
        verb = "term is" if len(terms) == 1 else "terms are"
        sentences.append(f"Its {listing(sorted(terms))} {verb} off.")
    for value, explanation in [(-expected, "The sign is reversed."), *slips]:
        if not coefficients(given - value):
            return " ".join([*sentences, explanation])
    return " ".join(sentences) or "Check the arithmetic."
