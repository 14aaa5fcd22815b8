"""Putting the routes in order of ratio, without a Fraction for each of millions of cells."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ..model.matrix import Array
from ..model.problem import Problem
from ..model.quantities import exact


class Levels(NamedTuple):
    """The distinct ratios, rising, and each route's index among them (inf if it has none)."""

    ratios: Sequence[Fraction]
    ranks: Array


def levels(problem: Problem) -> Levels:
    """Exact ranks for all the allowed routes."""
    ranks = np.full(problem.shape, np.inf)
    ratios, ranks[problem.allowed] = _ranked(problem, np.flatnonzero(problem.allowed))
    return Levels(ratios, ranks)


def _ranked(problem: Problem, cells: Array) -> tuple[list[Fraction], Array]:
    where = np.unravel_index(cells, problem.shape)
    tops, top_codes = _distinct(problem.actual.stored[where])
    bottoms, bottom_codes = _distinct(problem.standard.stored[where])
    # A pair's code can pass 2³¹, which is as far as numpy's default integer goes on some machines.
    codes = top_codes.astype(np.int64) * len(bottoms) + bottom_codes
    pairs, pair_codes = np.unique(codes, return_inverse=True)
    ratios = [tops[p // len(bottoms)] / bottoms[p % len(bottoms)] for p in pairs.tolist()]
    # Fractions compare slowly, so their leading bits settle what they can.
    rising = sorted(set(ratios), key=lambda r: ((r.numerator << 64) // r.denominator, r))
    rank = {ratio: k for k, ratio in enumerate(rising)}
    return rising, np.array([rank[ratio] for ratio in ratios], dtype=np.int64)[pair_codes]


def _distinct(entries: Array) -> tuple[list[Fraction], Array]:
    if entries.dtype.kind == "O":
        code: dict[Fraction, int] = {}
        codes = np.array([code.setdefault(entry, len(code)) for entry in entries], dtype=np.int64)
        return list(code), codes
    distinct, codes = np.unique(entries, return_inverse=True)
    return [exact(entry) for entry in distinct], codes


def rough_keys(problem: Problem) -> tuple[Array, float]:
    """A machine number for each route (inf if forbidden), and a relative margin.

    Two keys that differ by more than the margin are in the order of their exact ratios.
    """
    if not problem.has_standard and problem.actual.stored.dtype != object and problem.allowed.all():
        return problem.actual.stored, 0.0
    actual, standard = problem.actual.approximation(), problem.standard.approximation()
    if actual and standard:
        # Short floats halve every later pass. Longer ones serve where those would overflow.
        for kind in (np.float32, np.float64):
            with (
                suppress(FloatingPointError),
                np.errstate(all="ignore", over="raise", under="raise"),
            ):
                keys = np.divide(actual[0], standard[0], dtype=kind)
                if not problem.allowed.all():
                    keys[~problem.allowed] = np.inf
                return keys, 4 * (actual[1] + standard[1] + 2 * float(np.finfo(kind).eps))
    return levels(problem).ranks, 0.0


def sharpened(problem: Problem, keys: Array, margin: float, level: float) -> Array | None:
    """Keys that are exact near `level`, or None if the given ones compare with it exactly.

    The new keys are ranks from 0 near the level, −1 below and inf above.
    """
    if margin == 0:
        return None
    lowest, highest = float(level) * (1 - margin), float(level) * (1 + margin)
    below = keys < lowest
    cells = np.flatnonzero(below ^ (keys <= min(highest, float(np.finfo(keys.dtype).max))))
    ratios, ranks = _ranked(problem, cells)
    sides = np.sign(keys.take(cells) - level)
    if np.array_equal(sides, np.sign(ranks - ranks[sides == 0][0])):
        return None
    kind = np.float32 if len(ratios) < 2**24 else np.float64
    sharp = np.where(below, kind(-1), kind(np.inf))
    sharp.flat[cells] = ranks
    return sharp
