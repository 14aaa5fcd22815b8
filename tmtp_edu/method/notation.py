"""Reading numbers and sums of unit vectors as people type them. Nothing is evaluated as code."""

import re
from fractions import Fraction

import sympy

from ..model.errors import ProblemError
from ..model.quantities import exact, quoted, whole
from .vectors import Delta, Form

MAX_LENGTH = 2000
_PLAIN = str.maketrans("₀₁₂₃₄₅₆₇₈₉−–—·×", "0123456789---**", "$_{}")
_NUMBER = r"\d+:\d\d(?::\d\d)?|\d+ ?/ ?\d+|\d+\.?\d*|\.\d+"
_UNIT = r"e ?(\d+)"
_TERM = re.compile(rf"(?:({_NUMBER})|\( ?({_NUMBER}) ?\))?((?: ?\*? ?{_UNIT})*)")


def as_form(given: object) -> Form:
    """A number, a SymPy polynomial in the e_k, or text. In text, `2e2` is 2e₂ and never 200.

    >>> as_form("e_4 - e_2"), as_form("2e2-e3"), as_form("7/2")
    (−e₂ + e₄, 2e₂ − e₃, 3.5)
    """
    if isinstance(given, Form):
        return given
    if isinstance(given, Delta):
        return given.form
    if isinstance(given, str):
        return _from_text(given)
    if isinstance(given, sympy.Expr):
        return _from_sympy(given)
    return Form.number(exact(given))


def _from_text(given: str) -> Form:
    text = " ".join(given.lower().translate(_PLAIN).split())
    if text[:1] + text[-1:] == "[]":
        text = text[1:-1].strip()
    if not text:
        raise ProblemError("it is empty")
    pieces = re.split(r" ?([-+]) ?", text if text[0] in "+-" else "+" + text)[1:]
    form = Form()
    for sign, piece in zip(pieces[::2], pieces[1::2], strict=True):
        term = _TERM.fullmatch(piece) if len(text) <= MAX_LENGTH else None
        if not piece or term is None:
            raise ProblemError(
                f"{quoted(given)} is not a number such as 7/2, or a sum such as -e2 + 2e4"
                + "; multiply out any brackets" * ("(" in text)
            )
        factor = exact(term[1] or term[2] or 1) * (-1 if sign == "-" else 1)
        indices = sorted(map(int, re.findall(_UNIT, term[3])))
        form += Form({tuple(indices): whole(factor)})
    return form


def _from_sympy(given: sympy.Expr) -> Form:
    form = Form()
    for product, factor in sympy.expand(given).as_coefficients_dict().items():
        indices = []
        for base, power in {} if product == 1 else product.as_powers_dict().items():
            name = re.fullmatch(r"e_?(\d+)", base.name) if base.is_Symbol else None
            if not name or power not in (1, 2):
                raise ProblemError(f"{given} is not a sum of unit vectors e_1, e_2, …")
            indices += [int(name[1])] * int(power)
        number = exact(float(factor)) if factor.is_Float else Fraction(exact(factor))
        form += Form({tuple(sorted(indices)): whole(number)})
    return form
