"""The record of a run. Displays, widgets and answer checks read it, and do no arithmetic."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Protocol, TypeVar

from sympy import Expr

from ..model.cells import ByCell, NoSuchCell, as_cell, is_named
from ..model.drawable import Drawable
from ..model.errors import ProblemError
from ..model.frozen import FrozenDict
from ..model.notation import as_vector
from ..model.phrases import counted, listing, position
from ..model.problem import Problem
from ..model.progress import Progress
from ..model.quantities import Cell, Number, quoted
from ..model.schedule import Schedule
from ..model.solution import Solution
from . import steps
from .balanced import ROW, Basis, Line
from .delta import Delta
from .pricing import Pricing
from .starts import Start, begin
from .tree import Loop, Pivot, Tree, gaining, losing

Value = TypeVar("Value")
DELTA_FORMS = ("list", "sum", "deciding")
SHOWN = ("schedule", "multipliers", "deltas", "entering", "loop")
MULTIPLIERS, STEPPING_STONE = METHODS = "multipliers", "stepping-stone"


class Shortcut(Protocol):
    """A quicker way to the same pivots, which large runs take. See large/."""

    def stand_ins(self, basis: Basis) -> Mapping[Cell, Any]:
        """A negative number for each cell whose Δ is negative, and least where Δ is least."""

    def entering_loop(self, tree: Tree, cycling: bool) -> Loop: ...


class OnDemand(Drawable, Mapping[Cell, Value]):
    """A value for each non-basic cell, worked out when it is asked for."""

    def __init__(self, tableau: "Tableau", value: Callable[[Cell], Value]) -> None:
        self._values: dict[Cell, Value | None] = dict.fromkeys(tableau.non_basic)
        self._work_out, self._problem = value, tableau.problem

    def __getitem__(self, cell: Cell) -> Value:
        if cell not in self._values and is_named(cell):
            cell = as_cell(cell, self._problem)
        if cell not in self._values:
            raise NoSuchCell(f"{cell} is basic, forbidden or outside the tableau (counting from 0)")
        value = self._values[cell]
        if value is None:
            value = self._values[cell] = self._work_out(cell)
        return value

    def __iter__(self) -> Iterator[Cell]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)


class FlowVector(tuple[Number, ...]):
    """Amounts by position. By its type, one of length 2 is told from a cell."""


class Multipliers(Drawable):
    """The dual variables of the u–v (MODI) method for one price, as SymPy expressions.

    These are the paper's Steps 11 and 12.

    Attributes:
        u: The row multipliers, with u₁ = 0.
        v: The column multipliers.
        prices: The α or β of each allowed cell, as {cell: price}. On a basic cell,
            `prices[i, j] - (u[i] + v[j])` is 0, which is equation (8) or (9).
        reduced: The reduced cost α′ or β′ of each non-basic cell, as {cell: value}.
    """

    def __init__(self, tableau: "Tableau", level: int) -> None:
        self.tableau = tableau
        self.pricing = tableau.pricing
        self.level = level
        self.prices = self.pricing.prices[level]
        shape = self.pricing.balanced.shape
        u, v = steps.multipliers(shape, tableau.basis, self.prices.__getitem__)
        self.u, self.v = tuple(u), tuple(v)
        self.reduced: Mapping[Cell, Expr] = OnDemand(tableau, self._reduced)

    def _reduced(self, cell: Cell) -> Expr:
        i, j = cell
        return steps.reduced_price(self.prices[i, j], self.u[i], self.v[j])

    @cached_property
    def total(self) -> Expr:
        """Σ u·supply + Σ v·demand, which the paper calls V₁ or V₂."""
        balanced = self.pricing.balanced
        return steps.total(self.u, balanced.supply, self.v, balanced.demand)

    def of(self, line: Line) -> Expr:
        """The multiplier of one row or column."""
        return self.u[line.place] if line.axis == ROW else self.v[line.place]


@dataclass(frozen=True, repr=False, eq=False)
class Tableau(Drawable):
    """One basic feasible solution, with its dual variables, reduced costs and next pivot.

    Cells are (row, column), counted from 0, and include the dummy row or column.

    Attributes:
        basis: The amount on each basic cell, as {cell: amount}. Degenerate zeros are included.

    >>> from tmtp_edu import examples, simplex
    >>> tableau = simplex(examples.first(), "total").tableaux[0]
    >>> tableau.multipliers[0].u, tableau.entering, tableau.theta
    ((0, 3, 6), (1, 0), 5)
    """

    pricing: Pricing
    basis: Basis
    pivot: Pivot | None = None
    title: str = "Tableau"
    shortcut: Shortcut | None = None

    def __post_init__(self) -> None:
        vars(self)["basis"] = ByCell(self.basis, self.problem.lines)

    @property
    def problem(self) -> Problem:
        """The problem that is being solved."""
        return self.pricing.problem

    @cached_property
    def schedule(self) -> Schedule:
        """The amounts as a matrix, without the dummy row or column."""
        return Schedule(self.problem, self.basis)

    @cached_property
    def non_basic(self) -> list[Cell]:
        """The allowed cells that are outside the basis."""
        return [cell for cell in self.pricing.prices[0] if cell not in self.basis]

    @cached_property
    def multipliers(self) -> tuple[Multipliers, ...]:
        """The dual variables: `[0]` for the numerator, and `[1]` for any denominator."""
        return tuple(Multipliers(self, level) for level in range(len(self.pricing.prices)))

    @cached_property
    def deltas(self) -> Mapping[Cell, Delta]:
        """The reduced cost Δ of each non-basic cell, as {cell: Δ}."""
        return OnDemand(self, self._delta)

    def _delta(self, cell: Cell) -> Delta:
        if not self.pricing.is_quotient:
            return Delta(self.multipliers[0].reduced[cell], self.pricing.order, (self, cell))
        alpha, beta = self.multipliers
        delta = steps.criterion(alpha.reduced[cell], beta.reduced[cell], alpha.total, beta.total)
        return Delta(delta, self.pricing.order, (self, cell))

    def vector(self, expression: Expr | str) -> Delta:
        """A sum of unit vectors or of their products, ordered, compared and printed as a Δ is.

        SymPy alone does not know which term counts most. A sum with no products goes by index.

        Args:
            expression: A SymPy expression, which need not be multiplied out; or text.

        >>> from tmtp_edu.paper import e, reproduce
        >>> table_2 = reproduce().tableaux[0]
        >>> vector = table_2.vector(9 * e(1) * e(6) - e(2) * e(5))
        >>> vector.deciding_term, vector < 0
        (-e_2*e_5, True)
        """
        expanded = as_vector(expression, self.pricing.symbols)
        return Delta(expanded, self.pricing.order_of(expanded))

    def explain(self, cell: Cell, method: str = MULTIPLIERS) -> "Explanation":
        """Work out one Δ, with the numbers put in.

        Args:
            cell: A non-basic cell, as (row, column), counting from 0; or as two names.
            method: With "stepping-stone", Δ comes from the cell's loop alone.

        Returns:
            The working, which displays in a notebook. It also has `to_html()` and `to_latex()`.
        """
        cell = as_cell(cell, self.pricing.problem)
        if cell not in self.non_basic:
            kind = "basic" if cell in self.basis else "forbidden"
            raise ProblemError(
                f"{position(cell)}, which Python calls {cell}, is {kind}, and so has no Δ."
            )
        return Explanation(self, cell, goes_by_loops(method))

    def show(self, stage: str, delta: str | None = None) -> "Excerpt":
        """The tableau as far as one stage, to teach from or to set a question about.

        Args:
            stage: "schedule", "multipliers", "deltas", "entering" or "loop". Each shows a little
                more than the one before.
            delta: How a Δ that is a vector is written: as the paper's "list" of components, as
                a "sum", or by its "deciding" term alone. By default, the paper's method has a
                list of up to 20 components, or else the sum's leading terms. Others have a sum.

        Returns:
            A picture, which displays in a notebook.
        """
        if stage not in SHOWN:
            raise ProblemError(f"There is no stage {stage!r} to show. They are {listing(SHOWN)}.")
        return Excerpt(self, stage, as_delta_form(delta))

    def tree(self) -> Tree:
        """A copy of the basis, to find loops in or to pivot on."""
        return Tree(self.pricing.balanced.shape, self.basis)

    def basis_after(self, pivot: Pivot) -> Basis:
        """The basis that this pivot leads to."""
        tree = self.tree()
        tree.apply(pivot)
        return snapshot(tree)

    @cached_property
    def _compared(self) -> Mapping[Cell, Any]:
        return self.shortcut.stand_ins(self.basis) if self.shortcut else self.deltas

    def best_cell(self, cycling: bool = False) -> Cell | None:
        """The cell that the method would enter. None at an optimum."""
        return steps.entering_cell(self._compared, cycling)

    @cached_property
    def improving(self) -> tuple[Cell, ...]:
        """The cells whose Δ is negative. With none, the tableau is optimal."""
        return tuple(cell for cell, delta in self._compared.items() if delta < 0)

    @cached_property
    def most_improving(self) -> tuple[Cell, ...]:
        """The cells whose Δ is the least, if that is negative."""
        least = min((self._compared[cell] for cell in self.improving), default=None)
        return tuple(cell for cell in self.improving if self._compared[cell] == least)

    @cached_property
    def flows(self) -> Mapping[int, Number]:
        """The positive components of the flow vector, by position."""
        return FrozenDict(steps.positive_flows(self.schedule.shipments, self.pricing.flow_position))

    @property
    def flow_vector(self) -> FlowVector:
        """The amount shipped at each ratio, largest first; for "paper", at each pair of classes."""
        return FlowVector(self.flows.get(k, 0) for k in range(self.pricing.flow_length))

    @property
    def entering(self) -> Cell | None:
        """The cell that enters the basis in the next pivot. None in the last tableau."""
        return self.pivot.entering if self.pivot else None

    @property
    def loop(self) -> Loop:
        """The pivot's cycle, or stepping-stone route: its corners, from the entering cell on."""
        return self.pivot.loop if self.pivot else ()

    @property
    def theta(self) -> Number | None:
        """The amount that the pivot moves round its loop. None in the last tableau."""
        return self.pivot.theta if self.pivot else None

    @property
    def leaving(self) -> Cell | None:
        """The cell that leaves the basis in the next pivot. None in the last tableau."""
        return self.pivot.leaving if self.pivot else None


@dataclass(frozen=True, repr=False)
class Explanation(Drawable):
    """How the Δ of one non-basic cell comes about."""

    tableau: Tableau
    cell: Cell
    by_loops: bool = False

    @property
    def delta(self) -> Delta:
        return self.tableau.deltas[self.cell]

    @property
    def loop(self) -> Loop:
        return self.tableau.tree().loop(self.cell)

    @property
    def round_the_loop(self) -> Expr:
        """The prices of the cells that gain, less those of the cells that lose."""
        price = self.tableau.pricing.prices[0].__getitem__
        return sum(map(price, gaining(self.loop))) - sum(map(price, losing(self.loop)))


@dataclass(frozen=True, repr=False)
class Excerpt(Drawable):
    """A tableau, with all that comes after one stage withheld."""

    tableau: Tableau
    stage: str
    delta: str = ""


@dataclass(frozen=True, repr=False, eq=False)
class Run(Drawable):
    """Every step of the simplex, from the start's first allocation to the solution.

    Attributes:
        start: Its `allocations`, one by one, and the `basis` that they make.
        tableaux: One for each basis, in order.
    """

    start: Start
    tableaux: tuple[Tableau, ...]

    @property
    def pricing(self) -> Pricing:
        """The objective, as applied to this problem."""
        return self.tableaux[0].pricing

    @property
    def problem(self) -> Problem:
        """The problem that was solved."""
        return self.pricing.problem

    @property
    def objective(self) -> str:
        """The objective's name, or "prices"."""
        return self.pricing.name

    @cached_property
    def solution(self) -> Solution:
        """The answer at the last tableau, with its certificate."""
        return self.pricing.solution(self.tableaux[-1].basis)

    def explain(self, method: str = MULTIPLIERS) -> "FullWorking":
        """All the working, as a teacher writes it.

        Args:
            method: With "stepping-stone" there are no multipliers, and each Δ comes from its loop.

        Returns:
            The working, which displays in a notebook. It has `save`, `to_html()` and `to_latex()`.
        """
        return FullWorking(self, goes_by_loops(method))


@dataclass(frozen=True, repr=False)
class FullWorking(Drawable):
    run: Run
    by_loops: bool = False
    title = "The full working"


def goes_by_loops(method: object) -> bool:
    if method not in METHODS:
        raise ProblemError(
            f"There is no method {method!r}. Use {listing(map(repr, METHODS), last='or')}."
        )
    return method == STEPPING_STONE


def as_delta_form(delta: str | None) -> str:
    """One of `DELTA_FORMS`, or "" for the default."""
    if delta is not None and delta not in DELTA_FORMS:
        forms = listing(map(repr, DELTA_FORMS), last="or")
        raise ProblemError(f"delta is {forms}, not {quoted(delta)}.")
    return delta or ""


def snapshot(tree: Tree) -> Basis:
    return FrozenDict(sorted(tree.amounts.items()))


def record(pricing: Pricing, start: Any, shortcut: Shortcut | None = None) -> Run:
    """Make the start, and then take Steps 11–14 until they stop. Keep every tableau."""
    first = begin(pricing.balanced, start, pricing.start_costs)
    tree = Tree(pricing.balanced.shape, first.basis)
    tableaux: list[Tableau] = []

    def by_the_equations(tree: Tree, cycling: bool) -> Loop:
        cell = Tableau(pricing, snapshot(tree)).best_cell(cycling)
        return tree.loop(cell) if cell else ()

    def keep(pivot: Pivot | None) -> None:
        title = f"Tableau {len(tableaux) + 1}"
        tableaux.append(Tableau(pricing, snapshot(tree), pivot, title, shortcut))

    with Progress("Simplex"):
        for pivot in steps.pivots(tree, shortcut.entering_loop if shortcut else by_the_equations):
            keep(pivot)
            Progress.report(counted(len(tableaux), "pivot"))
    keep(None)
    return Run(first, tuple(tableaux))
