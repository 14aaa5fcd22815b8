"""Steps 1–10: from two matrices of times to thresholds, bounds, classes and the matrix T."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from ..method.balanced import BalancedProblem
from ..method.starts import begin
from ..model.drawable import Drawable
from ..model.errors import ProblemError
from ..model.matrix import Matrix
from ..model.problem import Problem
from ..model.quantities import Cell, Number

Grid = tuple[tuple[int, ...], ...]


class LineThresholds(NamedTuple):
    """A line with amount 0 has no threshold."""

    rows: tuple[Fraction | None, ...]
    columns: tuple[Fraction | None, ...]

    @property
    def largest(self) -> Fraction:
        return max(time for time in self.rows + self.columns if time is not None)


class Range(NamedTuple):
    """The bounds in use, and those that the rules give. They differ if one is given by hand."""

    lower: Fraction
    upper: Fraction
    computed_lower: Fraction
    computed_upper: Fraction


@dataclass(frozen=True)
class TimeClass:
    """The cells that share e_index. `kind` is "above", "exact" or "below" the bounds."""

    index: int
    time: Fraction
    kind: str
    cells: tuple[Cell, ...]


@dataclass(frozen=True, repr=False)
class Thresholds(Drawable):
    """Propositions 2 and 3."""

    problem: Problem
    actual: LineThresholds
    standard: LineThresholds


@dataclass(frozen=True, repr=False)
class Bounds(Drawable):
    """Steps 1–5."""

    problem: Problem
    actual: Range
    standard: Range


@dataclass(frozen=True, repr=False)
class Classes(Drawable):
    """Steps 6–9, slowest first: e₁ to e_g for the actual times, and on to e_h for the standard."""

    bounds: Bounds
    actual: tuple[TimeClass, ...]
    standard: tuple[TimeClass, ...]


@dataclass(frozen=True, repr=False)
class MatrixT(Drawable):
    """Step 10 and Proposition 1: cell (i, j) has α = e_k for k = alpha[i][j], and β likewise."""

    problem: Problem
    alpha: Grid
    beta: Grid


@dataclass(frozen=True, repr=False)
class Preparation(Drawable):
    """All that the paper works out before its first tableau. Each part draws itself."""

    thresholds: Thresholds
    bounds: Bounds
    classes: Classes
    matrix: MatrixT


def prepare(problem: Problem, by_hand: dict[str, Fraction | None], merge: bool) -> Preparation:
    balanced = BalancedProblem(problem)
    first_basis = begin(balanced, "northwest", balanced.allowed).basis  # Step 3
    corner = [cell for cell, amount in first_basis.items() if amount > 0]
    thresholds, ranges = [], []
    classes: list[tuple[TimeClass, ...]] = []
    for name, times in (("actual", problem.actual), ("standard", problem.standard)):
        thresholds.append(_thresholds(problem, times))
        lower, upper = thresholds[-1].largest, max(map(times.number, corner))
        given = by_hand[f"{name}_lower"], by_hand[f"{name}_upper"]
        bounds = Range(
            lower if given[0] is None else given[0],
            upper if given[1] is None else given[1],
            lower,
            upper,
        )
        if merge and bounds.lower > bounds.upper:
            raise ProblemError(
                f"The lower bound on the {name} times, {times.write(bounds.lower)}, is above "
                f"the upper bound, {times.write(bounds.upper)}."
            )
        ranges.append(bounds)
        first = 1 + sum(map(len, classes))
        classes.append(_classes(times, balanced.cells(), bounds if merge else None, first))
    both = Bounds(problem, *ranges)
    matrix = MatrixT(problem, *(_indices(problem, side) for side in classes))
    return Preparation(Thresholds(problem, *thresholds), both, Classes(both, *classes), matrix)


def _thresholds(problem: Problem, times: Matrix) -> LineThresholds:
    rows = [[times.number((i, j)) for j in range(times.shape[1])] for i in range(len(times))]
    columns = zip(*rows, strict=True)
    return LineThresholds(
        tuple(_threshold(t, a, problem.demand) for t, a in zip(rows, problem.supply, strict=True)),
        tuple(
            _threshold(t, b, problem.supply) for t, b in zip(columns, problem.demand, strict=True)
        ),
    )


def _threshold(
    times: Sequence[Fraction], amount: Number, partners: Sequence[Number]
) -> Fraction | None:
    """Use the line's fastest routes first: the time at which they can carry its amount."""
    if amount == 0:
        return None
    routes = sorted(zip(times, partners, strict=True))
    carried = accumulate(capacity for _, capacity in routes)
    return next(time for (time, _), most in zip(routes, carried, strict=True) if most >= amount)


def _classes(
    times: Matrix, cells: list[Cell], bounds: Range | None, first: int
) -> tuple[TimeClass, ...]:
    groups: dict[Fraction | str, list[Cell]] = {}
    for cell in sorted(cells, key=times.number, reverse=True):
        time = times.number(cell)
        if bounds and not bounds.lower <= time <= bounds.upper:
            groups.setdefault("above" if time > bounds.upper else "below", []).append(cell)
        else:
            groups.setdefault(time, []).append(cell)
    return tuple(
        # A merged class stands for its member nearest the bound.
        TimeClass(
            index,
            times.number(members[-1] if key == "above" else members[0]),
            key if isinstance(key, str) else "exact",
            tuple(sorted(members)),
        )
        for index, (key, members) in enumerate(groups.items(), first)
    )


def _indices(problem: Problem, classes: tuple[TimeClass, ...]) -> Grid:
    index = {cell: group.index for group in classes for cell in group.cells}
    rows, columns = problem.shape
    return tuple(tuple(index[i, j] for j in range(columns)) for i in range(rows))
