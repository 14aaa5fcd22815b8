"""A transportation problem: times, amounts and names, all exact."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, fields, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, Protocol, SupportsFloat

import numpy as np

from .advice import Advice, aim
from .cells import Lines, cell_among, is_named
from .drawable import Drawable
from .errors import ProblemError
from .labels import Names, aligned, are_positions, as_names, labels_of
from .matrix import Mask, Matrix, as_list, as_matrix
from .phrases import counted, position
from .quantities import (
    Cell,
    Number,
    exact,
    is_clock,
    non_negative,
    quoted,
    rounded,
    whole,
    write_fraction,
)
from .replacing import changed_arguments
from .rounding import rounding_note

Points = tuple[tuple[float, float], ...]


class SupportsArray(Protocol):
    """A numpy array, or a pandas frame or series."""

    def __array__(self) -> Any: ...


VectorLike = Sequence[SupportsFloat | str | None] | Mapping[Any, Any] | SupportsArray
MatrixLike = Sequence[VectorLike] | Mapping[Any, VectorLike] | SupportsArray | Matrix


@dataclass(frozen=True, init=False, repr=False)
class Problem(Drawable):
    """A transportation problem: M sources with supplies, N destinations with demands.

    Numbers are kept exact: 0.1 is 1/10, "7/2" is a fraction, and "4:40" is hours and minutes.
    Matrices may be lists, numpy arrays, SymPy matrices or pandas frames. Labelled input is matched
    by its labels.

    Args:
        actual: The time or cost of each route, with a row for each source. None or inf forbids
            a route. A cost or a profit may be negative, and a time may not.
        supply: What each source has.
        demand: What each destination needs. If the two totals differ, the smaller side is met
            in full.
        standard: The time that each route should take. Without it, every standard is 1.
        sources: Names for the rows.
        destinations: Names for the columns.
        coordinates: Two lists of (x, y), for the sources and the destinations, to plot on a map.
        notes: Sentences to show with the problem.

    Raises:
        ProblemError: If an entry cannot be used. The message says which, and why.

    >>> problem = Problem([["4:40", "4:50"]], [3], [1, 2], standard=[["3:20", "3:30"]])
    >>> problem.actual[0][0], problem.ratio((0, 0))
    (Fraction(14, 3), Fraction(7, 5))
    """

    actual: Matrix
    supply: tuple[Number, ...]
    demand: tuple[Number, ...]
    standard: Matrix
    sources: Names
    destinations: Names
    coordinates: tuple[Points, Points] | None
    has_standard: bool = field(compare=False)
    notes: tuple[str, ...] = field(compare=False)

    def __init__(
        self,
        actual: "MatrixLike",
        supply: "VectorLike",
        demand: "VectorLike",
        standard: "MatrixLike | None" = None,
        sources: Iterable[object] | None = None,
        destinations: Iterable[object] | None = None,
        *,
        coordinates: "Sequence[MatrixLike] | None" = None,
        notes: Iterable[str] = (),
    ) -> None:
        times = as_matrix(actual, "actual")
        rows, columns = times.shape
        sources, row_labels = _names(0, rows, sources, actual, supply, standard)
        destinations, column_labels = _names(1, columns, destinations, actual, demand, standard)
        supply = _amounts(aligned(supply, "supply", row_labels), "supply", rows, "row")
        demand = _amounts(aligned(demand, "demand", column_labels), "demand", columns, "column")
        standards = _standards(aligned(standard, "standard", row_labels, column_labels), times)
        vars(self).update(
            actual=replace(times, allowed=standards.allowed, lines=(sources, destinations)),
            supply=supply,
            demand=demand,
            standard=replace(standards, lines=(sources, destinations)),
            sources=sources,
            destinations=destinations,
            coordinates=_coordinates(coordinates, row_labels, column_labels),
            has_standard=standard is not None,
            notes=(notes,) if isinstance(notes, str) else tuple(notes or ()),
        )

    def __hash__(self) -> int:
        return hash((self.supply, self.demand, self.sources, self.destinations))

    def replace(self, **changes: Any) -> "Problem":
        """A copy, with some arguments or some of their entries changed.

        Args:
            **changes: Any of the arguments of `Problem`. For `actual` and `standard`, a dict by
                cell changes just those cells. For `supply` and `demand`, so does a dict by a
                place's name or index. Indices count from 0.

        >>> problem = Problem([["4:40", "4:50"]], [3], [1, 2])
        >>> problem.replace(actual={(0, 1): "4:45"}, demand=[2, 1]).actual
        [[4:40, 4:45]]
        """
        old = {x.name: getattr(self, x.name) for x in fields(self) if x.name != "has_standard"}
        return Problem(**changed_arguments(old, changes, self.has_standard))

    @property
    def shape(self) -> tuple[int, int]:
        """The number of sources, and the number of destinations."""
        return self.actual.shape

    @property
    def allowed(self) -> Mask:
        """False on the forbidden routes."""
        return self.actual.allowed

    @cached_property
    def surplus(self) -> Number:
        """Total supply less total demand: 0 when the problem is balanced."""
        return whole(sum(self.supply) - sum(self.demand))

    @property
    def balanced_shape(self) -> tuple[int, int]:
        """With the dummy row or column, if one is needed."""
        rows, columns = self.shape
        if self.surplus < 0:
            return rows + 1, columns
        if self.surplus > 0:
            return rows, columns + 1
        return rows, columns

    @cached_property
    def lines(self) -> Lines:
        """The names of the rows and of the columns, with the dummy line's if there is one."""
        rows, columns = self.balanced_shape
        return (*self.sources, "dummy")[:rows], (*self.destinations, "dummy")[:columns]

    def route(self, cell: Any) -> Cell:
        """The indices of a cell that may be given by its names. The dummy line has no routes."""
        names = self.sources, self.destinations
        return cell_among(cell, names) if is_named(cell) else (cell[0], cell[1])

    def require_times(self) -> None:
        """Refuse a negative entry of `actual`, for an objective that takes those as times."""
        if cell := self.actual.first_negative:
            entry = self.actual.write(self.actual.number(cell))
            fact = f"Cell {position(cell)} has {entry}, and a time cannot be negative."
            remedy = "For a cost or a profit, use {}."
            raise ProblemError(Advice(fact, remedy, aim("total"), aim("profit")))

    def ratio(self, cell: Cell) -> Fraction:
        """Actual over standard, for an allowed route."""
        cell = self.route(cell)
        if not self.allowed[cell]:
            raise ProblemError(f"Route {position(cell)} is forbidden, so it has no ratio.")
        return self.actual.number(cell) / self.standard.number(cell)

    def write_ratio(self, ratio: Number) -> str:
        """7/5; or, with no standard times, the time or cost as it was written."""
        return write_fraction(ratio) if self.has_standard else self.actual.write(ratio)

    def with_decimal(self, ratio: Number) -> str:
        """7/5 = 1.4, or 4/3 ≈ 1.333, for a reader who must compare. A time needs no such help."""
        written = self.write_ratio(ratio)
        if "/" in written:
            relation = "=" if Fraction(rounded(ratio)) == ratio else "≈"
            written += f" {relation} {rounded(ratio)}"
        return written.replace("-", "−", 1).replace(" -", " −")

    def names(self, axis: int) -> Names:
        """Those of the rows for axis 0, and of the columns for axis 1."""
        return self.sources if axis == 0 else self.destinations

    def source_name(self, i: int) -> str:
        """The name as it reads in a sentence, where a bare number would not do."""
        return f"Source {self.sources[i]}" if self.sources[i].isdigit() else self.sources[i]

    def destination_name(self, j: int) -> str:
        """As `source_name`, for a destination."""
        name = self.destinations[j]
        return f"Destination {name}" if name.isdigit() else name

    def rounding_note(self, margins: Iterable[Number]) -> str:
        """A note, if rounding in the supplies and demands could account for one of the margins."""
        return rounding_note(self.supply + self.demand, margins)

    def route_name(self, cell: Cell) -> str:
        """The route as it reads in a sentence."""
        i, j = self.route(cell)
        return f"{self.source_name(i)} → {self.destination_name(j)}"


def as_problem(given: object) -> Problem:
    if not isinstance(given, Problem):
        raise ProblemError(
            f"Expected a Problem, not a {type(given).__name__}. "
            "Make one with Problem(actual, supply, demand) or read(file)."
        )
    return given


def _names(
    axis: int, count: int, names: Any, actual: Any, amounts: Any, standard: Any
) -> tuple[Names, list[Names]]:
    """The names of the rows or columns, and the labels by which other input may refer to them."""
    own = labels_of(actual, axis)
    if names is None:
        carried = filter(None, [own, labels_of(amounts), labels_of(standard, axis)])
        names = next((x for x in carried if len(x) == count and not are_positions(x)), None)
    argument, line = ("sources", "row") if axis == 0 else ("destinations", "column")
    checked = as_names(names, count, argument, line)
    return checked, [own, checked] if own else [checked]


def _amounts(given: Any, argument: str, count: int, line: str) -> tuple[Number, ...]:
    listed = as_list(given, argument)
    if len(listed) != count:
        raise ProblemError(
            f"{argument} has {counted(len(listed), 'amount')}, but the matrix has "
            f"{counted(count, line)}: each {line} needs one."
        )
    quantities: tuple[Number, ...]
    all_whole = set(map(type, listed)) <= {int, np.int64, np.int32}
    if all_whole and min(listed) >= 0 and max(listed) < 2**63:
        quantities = tuple(map(int, listed))
    else:
        quantities = tuple(_amount(x, f"{argument}, entry {k}") for k, x in enumerate(listed, 1))
    if not any(quantities):
        raise ProblemError(f"Every {argument} is 0, so there is nothing to ship.")
    return quantities


def _amount(given: object, place: str) -> Number:
    if is_clock(given):
        raise ProblemError(f"{place}: {quoted(given)} is a time, and an amount belongs here.")
    return whole(non_negative(given, place))


def _standards(given: Any, times: Matrix) -> Matrix:
    if given is None:
        return Matrix(np.broadcast_to(1, times.shape), times.allowed)
    standards = as_matrix(given, "standard")
    if standards.shape != times.shape:
        raise ProblemError(
            "standard is {}×{}, but actual is {}×{}.".format(*standards.shape, *times.shape)
        )
    allowed = times.allowed & standards.allowed
    zeros = (standards.stored == 0) & allowed
    if zeros.any():
        i, j = np.argwhere(zeros)[0]
        raise ProblemError(
            f"standard, cell {position((i, j))}: a standard time of 0 leaves the ratio undefined."
        )
    return replace(standards, allowed=allowed)


def _coordinates(given: Any, *labels: list[Names]) -> tuple[Points, Points] | None:
    if given is None:
        return None
    rows, columns = (len(known[0]) for known in labels)
    with suppress(TypeError, ValueError, OverflowError):
        sides = (aligned(x, "", known) for x, known in zip(given, labels, strict=True))
        sources, destinations = (
            tuple((float(exact(x)), float(exact(y))) for x, y in as_list(side, ""))
            for side in sides
        )
        if (len(sources), len(destinations)) == (rows, columns):
            return sources, destinations
    raise ProblemError(
        f"coordinates must be two lists of (x, y): {rows} for the sources, "
        f"then {columns} for the destinations."
    )
