"""The first basis: fill the cell that a rule picks, close a line, and repeat."""

from collections.abc import Mapping
from copy import copy
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..model.attribute_docs import attribute_docs
from ..model.cells import ByCell
from ..model.errors import ProblemError
from ..model.matrix import Array
from ..model.phrases import listing, position
from ..model.quantities import Cell, Number, whole
from ..model.schedule import Schedule, as_schedule
from ..network.blocking import feasible_shipments
from .balanced import COLUMN, ROW, BalancedProblem, Basis, Line, cells_of, lines_of
from .start_rules import RULES, Pick
from .tree import Tree

BIG_M = (
    "Books that price a closed route at a huge M do let a start use it. To work that way, leave "
    "the route open, and give Prices with M in that cell as the objective."
)


class Allocation(NamedTuple):
    """One step of a start. `closes` is None if both lines close. The rest is as in a `Pick`."""

    cell: Cell
    amount: Number
    closes: Line | None
    penalties: Mapping[Line, Number | None] | None
    line: Line | None


@dataclass(frozen=True)
class Start:
    """The initial basic feasible solution, and how its rule built it.

    Attributes:
        allocations: The cells in the order in which they were filled, each with its amount.
        basis: The amount on each basic cell, as {cell: amount}.
        rerouted: Whether forbidden routes left the rule stuck, so that amounts had to be moved.
        dummy_last: Whether a student left the dummy line to the end, as some books do.
    """

    __custom_documentations__ = property(attribute_docs)

    rule: str
    allocations: tuple[Allocation, ...]
    basis: Basis
    rerouted: bool = False
    dummy_last: bool = False


class PartialSchedule:
    """A start that is under way: what each line has left, and which lines are still open."""

    def __init__(self, balanced: BalancedProblem) -> None:
        self.balanced = balanced
        self.left = {line: balanced.amount(line) for line in balanced.lines()}
        self.open = [np.ones(size, bool) for size in balanced.shape]
        self.allocations: list[Allocation] = []

    def copy(self) -> "PartialSchedule":
        twin = copy(self)
        twin.left, twin.allocations = dict(self.left), list(self.allocations)
        twin.open = [lines.copy() for lines in self.open]
        return twin

    def is_open(self, cell: Cell) -> bool:
        return bool(self.open[ROW][cell[0]] and self.open[COLUMN][cell[1]])

    def open_cells(self) -> list[Cell]:
        return cells_of(self.balanced.allowed & np.outer(self.open[ROW], self.open[COLUMN]))

    def most(self, cell: Cell) -> Number:
        return min(self.left[line] for line in lines_of(cell))

    def closings(self, cell: Cell) -> list[Line | None]:
        """The line that filling this cell closes. If both run out, books differ; ours is first."""
        row, column = lines_of(cell)
        if self.left[row] != self.left[column]:
            return [row if self.left[row] < self.left[column] else column]
        # The line that stays open needs another line across it, to place its basic zero in.
        if self.open[ROW].sum() == 1:
            return [column, None]
        if self.open[COLUMN].sum() == 1:
            return [row, None]
        return [row, column, None]

    def fill(self, pick: Pick, closes: Line | None) -> None:
        """Ship all that fits, and close the line, or both lines if it is None."""
        amount = self.most(pick.cell)
        for line in lines_of(pick.cell):
            self.left[line] = whole(self.left[line] - amount)
            if closes in (line, None):
                self.open[line.axis][line.place] = False
        self.allocations.append(Allocation(pick.cell, amount, closes, pick.penalties, pick.line))

    def finish(self, rule: str) -> Start:
        amounts = {allocation.cell: allocation.amount for allocation in self.allocations}
        stuck = any(self.left.values())
        if stuck:
            problem = self.balanced.problem
            shipments = feasible_shipments(problem, Schedule(problem, amounts).shipments)
            amounts = Schedule(problem, shipments).with_dummy()
        return Start(rule, tuple(self.allocations), as_basis(self.balanced, amounts), stuck)


def begin(balanced: BalancedProblem, start: Any, costs: Array) -> Start:
    """`start` is the name of a rule, or a schedule."""
    if not isinstance(start, str):
        return _from_schedule(balanced, start)
    if start not in RULES:
        raise ProblemError(
            f"There is no start {start!r}. Use {', '.join(map(repr, RULES))}, or a schedule."
        )
    partial = PartialSchedule(balanced)
    while cells := partial.open_cells():
        pick = RULES[start](cells, costs)[0]
        partial.fill(pick, partial.closings(pick.cell)[0])
    return partial.finish(start)


def _from_schedule(balanced: BalancedProblem, given: Any) -> Start:
    schedule = as_schedule(balanced.problem, given)
    if faults := schedule.faults():
        advice = [BIG_M] if any(not balanced.allowed[cell] for cell in schedule.shipments) else []
        raise ProblemError(" ".join(["The start is not feasible.", *faults[:4], *advice]))
    tree = Tree(balanced.shape, {})
    for cell, amount in schedule.with_dummy().items():
        if loop := tree.loop(cell):
            dummy = " (counting the dummy line)" if any(map(balanced.is_dummy, loop)) else ""
            raise ProblemError(
                f"The start is not basic: its cells {listing(map(position, loop), 12)} form a "
                f"loop{dummy}. Shift amounts round the loop until one of them is 0."
            )
        tree.join(cell, amount)
    for cell in schedule.zeros:
        if balanced.allowed[cell] and not tree.loop(cell):
            tree.join(cell, 0)
    return Start("given", (), as_basis(balanced, tree.amounts))


def as_basis(balanced: BalancedProblem, amounts: Mapping[Cell, Number]) -> Basis:
    """Empty a cell of each loop, then add basic zeros, lowest first, until all lines connect."""
    tree = Tree(balanced.shape, {})
    for cell, amount in amounts.items():
        if loop := tree.loop(cell):
            tree.amounts[cell] = amount
            tree.apply(tree.pivot(loop))
        else:
            tree.join(cell, amount)
    basis, height = dict(tree.amounts), balanced.shape[0]
    if len(basis) < sum(balanced.shape) - 1:
        # Lines that basic cells connect have the same group number.
        group = np.arange(sum(balanced.shape))
        for i, j in basis:
            group[group == group[height + j]] = group[i]
        for i in range(height):
            while len(apart := np.flatnonzero(balanced.allowed[i] & (group[height:] != group[i]))):
                basis[i, int(apart[0])] = 0
                group[group == group[height + apart[0]]] = group[i]
    return ByCell(sorted(basis.items()), balanced.problem.lines)
