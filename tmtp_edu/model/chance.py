"""Seeded whole numbers that are the same on every platform and in every Python."""

from collections.abc import Callable
from random import Random


def seeded(seed: int | str) -> Callable[[int, int], int]:
    """A function that draws a whole number from low to high, inclusive."""
    # Of Random's methods, only `random` is promised to give the same numbers in every Python.
    random = Random(seed).random
    return lambda low, high: low + int(random() * (high - low + 1))
