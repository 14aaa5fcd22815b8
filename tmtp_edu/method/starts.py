"""The first basis. A rule only picks the next cell; filling it is the same for all rules."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np

from ..model.errors import ProblemError
from ..model.matrix import Array
from ..model.phrases import listing, position
from ..model.quantities import Cell, Number, whole
from ..model.schedule import Schedule, as_schedule
from ..network.blocking import feasible_shipments
from .frame import Frame
from .tree import Tree

ROW, COLUMN = 0, 1
Line = tuple[int, int]  # (ROW, i) or (COLUMN, j)


class Pick(NamedTuple):
    """Vogel's rule also notes its penalties (None: the line has one route left) and its line."""

    cell: Cell
    penalties: Mapping[Line, Number | None] | None = None
    line: Line | None = None


class Allocation(NamedTuple):
    cell: Cell
    amount: Number
    closes: Line
    penalties: Mapping[Line, Number | None] | None
    line: Line | None


@dataclass(frozen=True)
class Start:
    """`rerouted` says that forbidden routes left the rule stuck, and amounts had to be moved."""

    rule: str
    allocations: tuple[Allocation, ...]
    basis: Mapping[Cell, Number]
    rerouted: bool = False


class Filling:
    """A grid part of the way through a start: what each line has left, and which are open."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.left = [list(frame.supply), list(frame.demand)]
        self.open = [np.ones(size, bool) for size in frame.shape]
        self.allocations: list[Allocation] = []

    def is_open(self, cell: Cell) -> bool:
        return bool(self.open[ROW][cell[0]] and self.open[COLUMN][cell[1]])

    def open_cells(self) -> list[Cell]:
        return list(filter(self.is_open, self.frame.cells()))

    def most(self, cell: Cell) -> Number:
        return min(self.left[ROW][cell[0]], self.left[COLUMN][cell[1]])

    def fill(self, pick: Pick, column_first: bool = False) -> None:
        """Ship all that fits and close one line. On a tie the row closes, unless it is the last."""
        (i, j), amount = pick.cell, self.most(pick.cell)
        supply = self.left[ROW][i] = whole(self.left[ROW][i] - amount)
        demand = self.left[COLUMN][j] = whole(self.left[COLUMN][j] - amount)
        row_closes = supply == 0 and (demand > 0 or self.open[ROW].sum() > 1)
        if column_first and demand == 0 and self.open[COLUMN].sum() > 1:
            row_closes = False
        axis, index = closes = (ROW, i) if row_closes else (COLUMN, j)
        self.open[axis][index] = False
        self.allocations.append(Allocation(pick.cell, amount, closes, pick.penalties, pick.line))

    def finish(self, rule: str) -> Start:
        amounts = {allocation.cell: allocation.amount for allocation in self.allocations}
        stuck = any(self.left[ROW])
        if stuck:
            problem = self.frame.problem
            shipments = feasible_shipments(problem, Schedule(problem, amounts).shipments)
            amounts = with_dummy(self.frame, Schedule(problem, shipments))
        return Start(rule, tuple(self.allocations), as_basis(self.frame, amounts), stuck)


def in_order(filling: Filling, keys: Array) -> Iterator[Pick]:
    """The open cell with the least key, again and again. Ties go to the lowest cell."""
    cells = np.flatnonzero(filling.frame.allowed)
    cells = cells[np.argsort(keys.flat[cells], kind="stable")]
    # Most cells are closed before their turn, and whole batches of them are dropped at once.
    for batch in np.array_split(cells, len(cells) // 4096 + 1):
        rows, columns = np.divmod(batch, keys.shape[1])
        live = filling.open[ROW][rows] & filling.open[COLUMN][columns]
        for cell in zip(rows[live].tolist(), columns[live].tolist(), strict=True):
            if filling.is_open(cell):
                yield Pick(cell)


def northwest(filling: Filling, costs: Array) -> Iterator[Pick]:
    return in_order(filling, np.zeros(costs.shape))


def vogel(filling: Filling, costs: Array) -> Iterator[Pick]:
    """The cheapest cell of the line that would lose most by having to use its second cheapest."""
    lines: dict[Line, list[Cell]] = {}
    for cell in sorted(filling.frame.cells(), key=lambda cell: costs[cell]):
        for axis in (ROW, COLUMN):
            lines.setdefault((axis, cell[axis]), []).append(cell)
    while True:
        penalties: dict[Line, Number | None] = {}
        claims = []
        for line, cells in sorted(lines.items()):
            if filling.open[line[0]][line[1]] and (
                two := list(islice(filter(filling.is_open, cells), 2))
            ):
                penalty = costs[two[-1]] - costs[two[0]]
                penalties[line] = whole(penalty) if len(two) == 2 else None
                # A line with one route left has no second choice, so it goes first.
                claims.append((len(two), -penalty, costs[two[0]], line, two[0]))
        if not claims:
            return
        *_, line, cell = min(claims)
        yield Pick(cell, MappingProxyType(penalties), line)


RULES: dict[str, Callable[[Filling, Array], Iterator[Pick]]] = {
    "northwest": northwest,
    "least-cost": in_order,
    "vogel": vogel,
}


def begin(frame: Frame, start: Any, costs: Array) -> Start:
    """`start` is the name of a rule, or a schedule."""
    if not isinstance(start, str):
        return _from_schedule(frame, start)
    if start not in RULES:
        raise ProblemError(
            f"There is no start {start!r}. Use {', '.join(map(repr, RULES))}, or a schedule."
        )
    filling = Filling(frame)
    for pick in RULES[start](filling, costs):
        filling.fill(pick)
    return filling.finish(start)


def _from_schedule(frame: Frame, given: Any) -> Start:
    schedule = as_schedule(frame.problem, given)
    if faults := schedule.faults():
        raise ProblemError("The start is not feasible. " + " ".join(faults[:4]))
    tree = Tree(frame.shape, {})
    for cell, amount in with_dummy(frame, schedule).items():
        if loop := tree.loop(cell):
            dummy = " (counting the dummy line)" if any(map(frame.is_dummy, loop)) else ""
            raise ProblemError(
                f"The start is not basic: its cells {listing(map(position, loop), 12)} form a "
                f"loop{dummy}. Shift amounts round the loop until one of them is 0."
            )
        tree.join(cell, amount)
    # A dict may say where the basic zeros go.
    for cell in given if isinstance(given, Mapping) else ():
        if cell not in tree.amounts and frame.allowed[cell] and not tree.loop(cell):
            tree.join(cell, 0)
    return Start("given", (), as_basis(frame, tree.amounts))


def with_dummy(frame: Frame, schedule: Schedule) -> dict[Cell, Number]:
    """A feasible schedule's positive amounts, with what is left over put on the dummy line."""
    rows, columns = frame.problem.shape
    kept = {(i, columns): x for i, x in enumerate(schedule.unshipped) if x}
    unmet = {(rows, j): x for j, x in enumerate(schedule.unmet) if x}
    return {**schedule.shipments, **kept, **unmet}


def as_basis(frame: Frame, amounts: Mapping[Cell, Number]) -> Mapping[Cell, Number]:
    """Empty a cell of each loop, then add basic zeros, lowest first, until all lines connect."""
    tree = Tree(frame.shape, {})
    for cell, amount in amounts.items():
        if loop := tree.loop(cell):
            tree.amounts[cell] = amount
            tree.apply(tree.pivot(loop))
        else:
            tree.join(cell, amount)
    basis, height = dict(tree.amounts), frame.shape[0]
    if len(basis) < sum(frame.shape) - 1:
        part = np.arange(sum(frame.shape))
        for i, j in basis:
            part[part == part[height + j]] = part[i]
        for i in range(height):
            while len(apart := np.flatnonzero(frame.allowed[i] & (part[height:] != part[i]))):
                basis[i, int(apart[0])] = 0
                part[part == part[height + apart[0]]] = part[i]
    return MappingProxyType(dict(sorted(basis.items())))
