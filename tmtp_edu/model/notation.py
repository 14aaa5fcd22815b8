"""Reading numbers and vectors as people type them. Nothing is evaluated as code."""

import re
from collections.abc import Iterable
from contextlib import suppress
from fractions import Fraction

import sympy
from sympy import Expr, Symbol

from .errors import ProblemError
from .quantities import NotANumber, exact, quoted
from .vectors import coefficients, from_coefficients, name_and_index, unit_vector, write_term

# Text from a file that is handed in must not be able to keep SymPy busy.
MAX_LENGTH, MAX_BRACKETS, MAX_SYMBOLS = 2000, 100, 40
_PLAIN = str.maketrans("₀₁₂₃₄₅₆₇₈₉−–—·×[]", "0123456789---**()", "$_{}")
_NUMBER = r"\d+:\d\d(?::\d\d)?|\d+\.?\d*|\.\d+"
EPSILON = re.compile(r"ε|ϵ|\\?(?:var)?eps(?:ilon)?", re.IGNORECASE)
# What books write for a basic zero. An e beside a digit belongs to a number or a unit vector.
BASIC_ZERO = re.compile(
    rf"(?i:{EPSILON.pattern}|\\?delta)|[δΔ∆∈]|(?<![A-Za-z])d(?!\w)|(?<![\w.])e(?!\s*\w)"
)


def as_amount(given: object, zero: re.Pattern[str] = BASIC_ZERO) -> Fraction:
    """A number, in which a basic zero counts as 0.

    >>> as_amount("5 + ε"), as_amount("d")
    (Fraction(5, 1), Fraction(0, 1))
    """
    try:
        return exact(given)
    except ProblemError:
        with suppress(ProblemError):
            return exact(as_vector(zero.sub("(0)", str(given))))
        raise


def is_basic_zero(given: object) -> bool:
    """Whether it is written as one, and not as a plain 0."""
    return isinstance(given, str) and bool(BASIC_ZERO.search(given)) and as_amount(given) == 0


def as_vector(given: object, symbols: Iterable[Symbol] = ()) -> Expr:
    """A number, a SymPy expression or text, multiplied out.

    It may use the unit vectors e_k and the given `symbols`. In text, `2e2` is 2e₂ and never 200.

    >>> as_vector("e5 - (e7 - e5 + e8)"), as_vector("7/2")
    (2*e_5 - e_7 - e_8, 7/2)
    """
    names = {write_term((symbol,)).translate(_PLAIN): symbol for symbol in symbols}
    if hasattr(given, "_sympy_"):
        given = given._sympy_()
    if isinstance(given, str):
        expression = _Reader(given, names).whole()
    elif isinstance(given, Expr):
        expression = _in_known_symbols(given, names)
    else:
        expression = sympy.Rational(exact(given))
    return from_coefficients(coefficients(expression))


def without_floats(expression: Expr) -> Expr:
    """0.1·M as M/10: a float counts as it is written."""
    floats = expression.atoms(sympy.Float)
    return expression.xreplace({x: sympy.Rational(exact(x)) for x in floats})


def _in_known_symbols(given: Expr, names: dict[str, Symbol]) -> Expr:
    known = {}
    for symbol in given.free_symbols:
        letter, index = name_and_index(symbol)
        fallback = unit_vector(index) if letter == "e" and index >= 0 else None
        known[symbol] = names.get(write_term((symbol,)).translate(_PLAIN), fallback)
    expression = without_floats(given)
    if None in known.values() or not 0 <= degree(expression) <= 2:
        raise ProblemError(f"{quoted(given)} is not a sum of unit vectors e_1, e_2, …")
    return expression.xreplace(known)


def degree(expression: Expr) -> float:
    """As written, without multiplying out. Infinite if it is no polynomial in exact numbers."""
    if expression.is_Rational:
        return 0
    if expression.is_Symbol:
        return 1
    if expression.is_Add:
        return max(map(degree, expression.args))
    if expression.is_Mul:
        return sum(map(degree, expression.args))
    if expression.is_Pow and expression.exp == 2:
        return 2 * degree(expression.base)
    return float("inf")


class _Reader:
    """A sum is made of products, a product of factors, and a factor may be a sum in brackets."""

    def __init__(self, text: str, names: dict[str, Symbol]) -> None:
        self._text = text
        self._names = {name.lower(): symbol for name, symbol in names.items()} | names
        if len(text) > MAX_LENGTH or text.translate(_PLAIN).count("(") > MAX_BRACKETS:
            raise ProblemError("it is too long")
        longest_first = map(re.escape, sorted(self._names, key=len, reverse=True))
        pattern = "|".join([r"[eE] ?\d{1,9}", *longest_first, _NUMBER, r"\S"])
        self._tokens: list[str] = re.findall(pattern, text.translate(_PLAIN))
        if len(set(filter(None, map(self._symbol, self._tokens)))) > MAX_SYMBOLS:
            raise ProblemError(f"it has more than {MAX_SYMBOLS} different symbols")

    def whole(self) -> Expr:
        if not self._tokens:
            raise ProblemError("it is empty")
        if self._tokens.count("(") != self._tokens.count(")"):
            raise ProblemError(f"the brackets in {quoted(self._text)} do not pair up")
        result = self._sum()
        if self._tokens:
            raise self._refusal()
        return result

    def _sum(self) -> Expr:
        result = self._product()
        while self._next() in ("+", "-"):
            result += self._product()
        return result

    def _product(self) -> Expr:
        result = self._factor()
        while True:
            if self._skip("/"):
                result /= self._divisor()
            elif self._skip("*") or self._next() == "(" or self._symbol(self._next()):
                result *= self._factor()
            else:
                return result
            if degree(result) > 2:
                raise self._refusal()

    def _divisor(self) -> Expr:
        divisor = self._factor()
        if divisor == 0:
            raise ProblemError(f"{quoted(self._text)} divides by zero")
        return divisor

    def _factor(self) -> Expr:
        sign = 1
        while self._next() in ("+", "-"):
            if self._tokens.pop(0) == "-":
                sign = -sign
        token = self._tokens.pop(0) if self._tokens else ""
        if symbol := self._symbol(token):
            return sign * symbol
        if re.fullmatch(_NUMBER, token):
            return sign * sympy.Rational(exact(token))
        if token == "(":
            inside = self._sum()
            if self._skip(")"):
                return sign * inside
        raise self._refusal()

    def _symbol(self, token: str) -> Symbol | None:
        if token in self._names:
            return self._names[token]
        if unit := re.fullmatch(r"[eE] ?(\d+)", token):
            return self._names.get(f"e{unit[1]}", unit_vector(int(unit[1])))
        return None

    def _next(self) -> str:
        return self._tokens[0] if self._tokens else ""

    def _skip(self, token: str) -> bool:
        """Pass over this token, if it is the next one."""
        if self._next() != token:
            return False
        del self._tokens[0]
        return True

    def _refusal(self) -> ProblemError:
        return NotANumber(self._text)
