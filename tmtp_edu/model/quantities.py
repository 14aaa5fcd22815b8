"""Exact numbers: taking them in, and writing them for people."""

import datetime
import numbers
import re
import sys
from collections.abc import Iterable
from decimal import Context, Decimal
from fractions import Fraction
from math import lcm

import numpy as np
import sympy

from .errors import ProblemError

Number = int | Fraction
Cell = tuple[int, int]

MAX_DIGITS = 1000
_TOO_LARGE: int = 10**MAX_DIGITS
_CLOCK = re.compile(r"([-+]?)(\d+):(\d\d)(?::(\d\d(?:\.\d+)?))?")
_DECIMAL = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE]([-+]?\d+))?")
_FRACTION = re.compile(r"([-+]?\d+)\s*/\s*(\d+)")

A_TIME = "a number, or a clock time such as 4:40"


class NotANumber(ProblemError):
    """It suggests nothing, as only the caller knows what would fit. See `expecting`."""

    def __init__(self, given: object) -> None:
        super().__init__(f"{quoted(given)} is not a number")
        self.given = given

    def __reduce__(self) -> tuple[type[ProblemError], tuple[str]]:
        return ProblemError, (str(self),)


def expecting(error: Exception, wanted: str) -> str:
    """The cause of a refusal, with what is `wanted` in place of something unreadable."""
    return f"{quoted(error.given)} is not {wanted}" if isinstance(error, NotANumber) else str(error)


def exact(value: object) -> Fraction:
    """The number that a person means by `value`. Floats count as written; clock times, in hours.

    >>> exact(0.1), exact("4:40"), exact("7/2")
    (Fraction(1, 10), Fraction(14, 3), Fraction(7, 2))
    """
    number = _convert(value)
    if max(abs(number.numerator), number.denominator) >= _TOO_LARGE:
        raise ProblemError(f"the number has more than {MAX_DIGITS} digits")
    return number


def without_noise(computed: float) -> str | float:
    """A sheet, or SymPy, works out 0.1 × 3 as 0.30000000000000004, and means 0.3."""
    shown = f"{computed:.15g}"
    return shown if float(shown) == float(f"{computed:.12g}") else computed


def _convert(value: object) -> Fraction:
    if isinstance(value, Fraction) and type(value.numerator) is int:
        return value
    if isinstance(value, str | float | np.floating | Decimal):
        return _parse(str(value))
    if isinstance(value, sympy.Float):
        is_long = value._prec > sys.float_info.mant_dig
        return _parse(str(value if is_long else without_noise(float(value))))
    if isinstance(value, np.timedelta64):
        return _convert(value.astype("timedelta64[us]").item())
    if isinstance(value, datetime.timedelta):
        return Fraction(value // datetime.timedelta(microseconds=1), 3600 * 10**6)
    if isinstance(value, datetime.time):
        return _parse(value.replace(tzinfo=None).isoformat())
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return Fraction(int(value.numerator), int(value.denominator))
    if hasattr(value, "_sympy_") and value._sympy_().is_Rational:  # a Δ that is a plain number
        return _convert(value._sympy_())
    raise NotANumber(value)


def _parse(text: str) -> Fraction:
    text = text.strip().replace("−", "-")
    if len(text) > 2 * MAX_DIGITS + 2:
        raise ProblemError(f"the number has more than {MAX_DIGITS} digits")
    if decimal := _DECIMAL.fullmatch(text):
        if abs(int(decimal[1] or 0)) > MAX_DIGITS:
            raise ProblemError(f"{quoted(text)} has more than {MAX_DIGITS} digits")
        return Fraction(Decimal(text))
    if clock := _CLOCK.fullmatch(text):
        minutes, seconds = int(clock[3]), Fraction(clock[4] or 0)
        if minutes >= 60 or seconds >= 60:
            part = "minutes" if minutes >= 60 else "seconds"
            raise ProblemError(f"{quoted(text)} is not a clock time: {part} run from 00 to 59")
        hours = int(clock[2]) + Fraction(minutes, 60) + seconds / 3600
        return -hours if clock[1] == "-" else hours
    if fraction := _FRACTION.fullmatch(text):
        if not int(fraction[2]):
            raise ProblemError(f"{quoted(text)} divides by zero")
        return Fraction(int(fraction[1]), int(fraction[2]))
    if text.lower() == "nan":
        raise ProblemError("NaN is not a number")
    if text.lower().lstrip("+-") in ("inf", "infinity"):
        raise ProblemError(f"{text} is not finite")
    if not text:
        raise ProblemError("it is empty")
    raise NotANumber(text)


def number_at(value: object, place: str, wanted: str = "a number") -> Fraction:
    """`exact`, with a refusal that begins with its `place`, and says what is `wanted` there."""
    try:
        return exact(value)
    except ProblemError as error:
        raise ProblemError(f"{place}: {expecting(error, wanted)}.") from None


def non_negative(value: object, place: str, wanted: str = "a number") -> Fraction:
    """`number_at`, for a time or an amount."""
    number = number_at(value, place, wanted)
    if number.numerator < 0:
        raise ProblemError(f"{place}: {value} is negative.")
    return number


def is_clock(value: object) -> bool:
    if isinstance(value, str):
        return ":" in value
    return isinstance(value, datetime.timedelta | datetime.time | np.timedelta64)


def whole(number: Number) -> Number:
    """An int where possible, because amounts then read as 5 and not as Fraction(5, 1)."""
    return number.numerator if number.denominator == 1 else number


def magnitude(number: Number) -> Number:
    """`abs`, which type checkers cannot follow for this union."""
    return -number if number < 0 else number


def in_common_units(quantities: Iterable[Number]) -> tuple[list[int], int]:
    """The quantities as whole multiples of 1/scale, and the scale."""
    listed = list(quantities)
    scale = lcm(*{number.denominator for number in listed})
    return [number.numerator * (scale // number.denominator) for number in listed], scale


def from_units(units: Iterable[Number], scale: int) -> tuple[Number, ...]:
    """The other way: each divided by the scale."""
    return tuple(whole(unit if scale == 1 else Fraction(unit, scale)) for unit in units)


def write_number(number: Number, clock: bool = False) -> str:
    """Exact text that `exact` reads back: a clock time, a decimal if it ends, or a fraction.

    >>> write_number(Fraction(14, 3), clock=True), write_number(Fraction(-9, 40))
    ('4:40', '−0.225')
    """
    if number < 0:
        return "−" + write_number(-number, clock)
    if clock and (number * 3600).denominator == 1:
        minutes, seconds = divmod(int(number * 3600), 60)
        written = f"{_digits(minutes // 60)}:{minutes % 60:02}"
        return f"{written}:{seconds:02}" if seconds else written
    places = number.denominator.bit_length()
    if number.denominator == 1 or 10**places % number.denominator:
        return write_fraction(number)
    units, decimals = divmod(int(number * 10**places), 10**places)
    return f"{_digits(units)}.{_digits(decimals).zfill(places)}".rstrip("0")


def write_fraction(number: Number) -> str:
    """7/5 or -3, as `str` writes them, but for numbers of any length."""
    if number.denominator == 1:
        return _digits(number.numerator)
    return f"{_digits(number.numerator)}/{_digits(number.denominator)}"


def _digits(number: int) -> str:
    # `str` refuses a whole number of over 4300 digits, and a sum of fractions can have more.
    return str(Decimal(int(number)))


def rounded(number: Number, digits: int = 4) -> str:
    """A decimal of a few significant digits, to set beside an exact value."""
    decimal = Context(prec=digits).divide(number.numerator, number.denominator)
    return format(decimal, "f" if -6 < decimal.adjusted() < 15 else "g")


def quoted(value: object) -> str:
    text = write_fraction(value) if type(value) is int else repr(value)
    return text if len(text) <= 40 else text[:37] + "…"
