"""Noticing when an answer hangs on the last digit of a float. It only ever adds a note.

A float counts as it is written, so 1/3 arrives as 0.3333333333333333, and three of those fall
short of 1. The answer is right for the numbers given, but is seldom the one that was meant.
"""

from collections.abc import Iterable
from fractions import Fraction

from .quantities import Number, magnitude, rounded, write_number

ADVICE = 'Give such numbers exactly: write "1/3" in quotes or Fraction(1, 3), or (1/3) in a file.'
# A 64-bit float holds about 15 digits, and a 32-bit one about 7.
LONG, SHORT, DECIMALS = 15, 7, 5


def possible_error(number: Number) -> Number:
    """How far off a number may be, if its decimal is as long as a float's. Otherwise 0."""
    units, _, decimals = write_number(magnitude(number)).partition(".")
    digits = len((units + decimals).lstrip("0"))
    if decimals and digits >= LONG:
        return 10 * magnitude(number) / Fraction(10**LONG)
    if len(decimals) >= DECIMALS and digits >= SHORT:
        return Fraction(2, 10 ** len(decimals))
    return 0


def rounding_note(amounts: Iterable[Number], margins: Iterable[Number]) -> str:
    """A note, if one of the margins that decide an answer is within the amounts' rounding."""
    errors = [(possible_error(amount), amount) for amount in amounts if amount.denominator > 1]
    slack = sum(error for error, _ in errors)
    slight = [magnitude(margin) for margin in margins if 0 < magnitude(margin) <= slack]
    if not slight:
        return ""
    return (
        f"A float's rounding decides this answer: it turns on an amount of only "
        f"{rounded(min(slight), 2)}, and {write_number(max(errors)[1])} looks like a rounded "
        f"number. {ADVICE}"
    )
