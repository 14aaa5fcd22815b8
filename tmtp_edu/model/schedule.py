"""How much goes on each route, and what that measures."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import cached_property
from typing import Any, overload

import numpy as np

from .cells import ByCell, as_cell, is_named
from .drawable import Drawable
from .errors import ProblemError
from .frozen import FrozenDict
from .labels import Names, aligned, labels_of
from .matrix import as_rows, same_rows
from .notation import as_amount, is_basic_zero
from .phrases import position
from .problem import Problem
from .quantities import Cell, Number, whole, write_number
from .rounding import ADVICE, possible_error, rounding_note

Amounts = tuple[Number, ...]
MOST_NEAR_TIES = 1000


class Schedule(Drawable):
    """A shipping plan: M × N exact amounts, read as `schedule[i][j]` or `schedule[i, j]`.

    It has no dummy row or column.
    """

    # In a user's schedule: the cells that may hold a basic zero, and what its dummy line states.
    zeros: tuple[Cell, ...] = ()
    on_dummy: Mapping[Cell, Number] = FrozenDict()

    def __init__(self, problem: Problem, amounts: Mapping[Cell, Number]) -> None:
        rows, columns = problem.shape
        self.problem = problem
        used = ((i, j) for i, j in sorted(amounts) if amounts[i, j] and i < rows and j < columns)
        self._shipments = ByCell({cell: whole(amounts[cell]) for cell in used}, problem.lines)

    @property
    def shipments(self) -> Mapping[Cell, Number]:
        """The amount on each route in use, as {cell: amount}."""
        return self._shipments

    @cached_property
    def _rows(self) -> tuple[Amounts, ...]:
        rows: list[list[Number]] = [[0] * len(self.problem.demand) for _ in self.problem.supply]
        for (i, j), amount in self._shipments.items():
            rows[i][j] = amount
        return tuple(map(tuple, rows))

    def __len__(self) -> int:
        return len(self.problem.supply)

    @overload
    def __getitem__(self, index: int) -> Amounts: ...
    @overload
    def __getitem__(self, index: Cell) -> Number: ...
    def __getitem__(self, index: Any) -> Any:
        index = self.problem.route(index) if is_named(index) else index
        i, j = index if isinstance(index, tuple) else (index, slice(None))
        return tuple(row[j] for row in self._rows[i]) if isinstance(i, slice) else self._rows[i][j]

    def __iter__(self) -> Iterator[Amounts]:
        return iter(self._rows)

    def __eq__(self, other: object) -> bool:
        return same_rows(self, other)

    def __hash__(self) -> int:
        return hash(self._rows)

    def tolist(self) -> list[list[Number]]:
        """The amounts as a list of rows."""
        return [list(row) for row in self]

    @cached_property
    def _ratios(self) -> dict[Cell, Fraction]:
        return {cell: self.problem.ratio(cell) for cell in self._shipments}

    @cached_property
    def bottleneck(self) -> Fraction:
        """Objective (1): the largest actual/standard on a route in use."""
        return max(self._ratios.values(), default=Fraction(0))

    @property
    def bottleneck_routes(self) -> tuple[Cell, ...]:
        """The routes in use whose ratio is the bottleneck."""
        return tuple(cell for cell, ratio in self._ratios.items() if ratio == self.bottleneck)

    @property
    def flow(self) -> Number:
        """The amount shipped at the bottleneck."""
        return whole(sum(self._shipments[cell] for cell in self.bottleneck_routes))

    @cached_property
    def total(self) -> Fraction:
        """Σ actual·x."""
        return self.problem.actual.total(self._shipments)

    @property
    def total_ratio(self) -> Fraction:
        """Σ actual·x / Σ standard·x."""
        return self.total / self.problem.standard.total(self._shipments)

    @cached_property
    def unshipped(self) -> Amounts:
        """What each source keeps."""
        return self._left_over(self.problem.supply, 0)

    @cached_property
    def unmet(self) -> Amounts:
        """What each destination goes without."""
        return self._left_over(self.problem.demand, 1)

    def _left_over(self, amounts: Amounts, axis: int) -> Amounts:
        left = list(amounts)
        for cell, amount in self._shipments.items():
            left[cell[axis]] -= amount
        return tuple(map(whole, left))

    def with_dummy(self) -> dict[Cell, Number]:
        """The positive amounts, with what is left over put on the dummy line."""
        rows, columns = self.problem.shape
        kept = {(i, columns): x for i, x in enumerate(self.unshipped) if x}
        unmet = {(rows, j): x for j, x in enumerate(self.unmet) if x}
        return {**self._shipments, **kept, **unmet}

    def near_tie_note(self) -> str:
        """A note, if only a float's rounding sets some route's ratio apart from the bottleneck."""
        problem, slowest = self.problem, self.bottleneck_routes[0]
        actual, standard = problem.actual.approximation(), problem.standard.approximation()
        if actual is None or standard is None:
            return ""
        with np.errstate(all="ignore"):
            ratios = np.divide(actual[0], standard[0], dtype=float)
            near = np.isclose(ratios, ratios[slowest], rtol=1e-6, atol=0) & problem.allowed

        def error_in_ratio(route: Cell) -> Fraction:
            times = problem.actual.number(route), problem.standard.number(route)
            return self.bottleneck * sum(possible_error(time) / time for time in times if time)

        for i, j in np.argwhere(near)[:MOST_NEAR_TIES].tolist():
            gap = abs(problem.ratio((i, j)) - self.bottleneck)
            if 0 < gap <= error_in_ratio(slowest) + error_in_ratio((i, j)):
                return (
                    f"A float's rounding may decide this answer: {position(slowest)} and "
                    f"{position((i, j))} differ only in the last digit of a time. {ADVICE}"
                )
        return ""

    def faults(self) -> list[str]:
        """One sentence for each constraint that is broken; none if the schedule is feasible."""
        problem = self.problem
        found = []
        for cell, amount in self._shipments.items():
            carries = f"{problem.route_name(cell)} carries {write_number(amount)}"
            if amount < 0:
                found.append(f"{carries}, and no amount may be negative.")
            elif not problem.allowed[cell]:
                found.append(f"{carries}, but that route is forbidden.")
        for i, (has, left) in enumerate(zip(problem.supply, self.unshipped, strict=True)):
            if left < 0 or (left and problem.surplus <= 0):
                found.append(
                    f"{problem.source_name(i)} ships {write_number(has - left)}, "
                    f"but its supply is {write_number(has)}."
                )
        for j, (needs, left) in enumerate(zip(problem.demand, self.unmet, strict=True)):
            if left < 0 or (left and problem.surplus >= 0):
                found.append(
                    f"{problem.destination_name(j)} receives {write_number(needs - left)}, "
                    f"but its demand is {write_number(needs)}."
                )
        for cell, amount in self.on_dummy.items():
            left = self.unshipped[cell[0]] if problem.surplus > 0 else self.unmet[cell[1]]
            if amount != left:
                found.append(
                    f"The dummy cell {position(cell)} holds {write_number(amount)}, but the other "
                    f"amounts leave {write_number(left)} for it."
                )
        amounts = [*problem.supply, *problem.demand, *self._shipments.values()]
        if found and (note := rounding_note(amounts, self.unshipped + self.unmet)):
            found.append(note)
        return found


def as_schedule(problem: Problem, given: Any) -> Schedule:
    """A user's schedule: a matrix, or a dict {cell: amount}. It need not be feasible."""
    if isinstance(given, Schedule) and given.problem.shape == problem.shape:
        return Schedule(problem, given.shipments)
    entries = entries_of(problem, given)
    amounts = {}
    for cell, entry in entries.items():
        try:
            amounts[cell] = as_amount(entry)
        except ProblemError as error:
            raise ProblemError(f"schedule, cell {position(cell)}: {error}.") from None
    schedule = Schedule(problem, amounts)
    # A dict places a basic zero with any 0. A matrix is full of those, and needs an ε.
    if isinstance(given, Mapping):
        schedule.zeros = tuple(amounts)
    else:
        schedule.zeros = tuple(cell for cell in amounts if is_basic_zero(entries[cell]))
        rows, columns = problem.shape
        schedule.on_dummy = {
            (i, j): x for (i, j), x in amounts.items() if i >= rows or j >= columns
        }
    return schedule


def entries_of(problem: Problem, given: Any) -> dict[Cell, Any]:
    """Each amount as it was written."""
    return (_from_dict if isinstance(given, Mapping) else _from_matrix)(problem, given)


def _from_dict(problem: Problem, given: Mapping[Any, Any]) -> dict[Cell, Any]:
    """A tableau's basis may be given as it is, dummy line and all."""
    entries = {as_cell(key, problem): entry for key, entry in given.items()}
    if len(entries) < len(given):
        raise ProblemError("The schedule names one cell twice. Give each only once.")
    return entries


def _from_matrix(problem: Problem, given: Any) -> dict[Cell, Any]:
    known = [[_with_dummy_label(problem, given, axis)] for axis in (0, 1)]
    lines = as_rows(aligned(given, "schedule", *known), "schedule")
    shape, (rows, columns) = (len(lines), len(lines[0])), problem.shape
    if shape not in (problem.shape, problem.balanced_shape):
        with_dummy = ", or {}×{} with its dummy line".format(*problem.balanced_shape)
        raise ProblemError(
            f"The schedule is {shape[0]}×{shape[1]}, but the problem is "
            f"{rows}×{columns}{with_dummy if problem.surplus else ''}."
        )
    return {
        (i, j): x
        for i, line in enumerate(lines)
        for j, x in enumerate(line)
        if x is not None and (x != 0 or i >= rows or j >= columns)
    }


def _with_dummy_label(problem: Problem, given: Any, axis: int) -> Names:
    """In a data frame, the one label that is no place's is the dummy line's."""
    names, labels = problem.names(axis), labels_of(given, axis) or ()
    if len(names) < len(labels) == problem.balanced_shape[axis]:
        return (*names, next((label for label in labels if label not in names), "dummy"))
    return names
