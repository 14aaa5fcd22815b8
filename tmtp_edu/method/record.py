"""The record of a run. Displays, widgets and answer checks read it, and do no arithmetic."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from types import MappingProxyType
from typing import Any, TypeVar

import sympy

from ..model.drawable import Drawable
from ..model.phrases import position
from ..model.problem import Problem
from ..model.quantities import Cell, Number, whole
from ..model.schedule import Schedule
from ..model.solution import Solution
from .pivoting import pivots
from .pricing import Basis, Part, Pricing, criterion
from .starts import Start, begin
from .tree import Pivot, Tree
from .vectors import Delta

Value = TypeVar("Value")


class OnDemand(Mapping[Cell, Value]):
    """A value for each non-basic cell, worked out when it is asked for."""

    def __init__(self, cells: list[Cell], value: Callable[[Cell], Value]) -> None:
        self._cells, self._value = dict.fromkeys(cells), value

    def __getitem__(self, cell: Cell) -> Value:
        if cell not in self._cells:
            raise KeyError(f"{cell} is basic, forbidden or outside the tableau (counting from 0)")
        return self._value(cell)

    def __iter__(self) -> Iterator[Cell]:
        return iter(self._cells)

    def __len__(self) -> int:
        return len(self._cells)

    def __repr__(self) -> str:
        if len(self) > 100:
            return f"<values for {len(self):,} non-basic cells>"
        return "\n".join(f"{position(cell)}: {value}" for cell, value in self.items())


@dataclass(frozen=True, repr=False)
class SymbolicPart(Drawable):
    """In SymPy: the multipliers `u` and `v`, the `reduced` prices α′ or β′, and V₁ or V₂."""

    part: Part
    u: tuple[sympy.Expr, ...]
    v: tuple[sympy.Expr, ...]
    reduced: Mapping[Cell, sympy.Expr]
    total: sympy.Expr


@dataclass(frozen=True, repr=False, eq=False)
class Tableau(Drawable):
    """One basis and all that follows from it. Cells count from 0, and include the dummy line.

    `pivot` leads to the next tableau, and is None in the last.
    """

    pricing: Pricing
    basis: Basis
    pivot: Pivot | None = None
    title: str = "Tableau"

    @property
    def problem(self) -> Problem:
        return self.pricing.problem

    @cached_property
    def schedule(self) -> Schedule:
        return Schedule(self.problem, self.basis)

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        return self.pricing.parts(self.basis)

    @property
    def non_basic(self) -> list[Cell]:
        return [cell for cell in self.pricing.prices[0] if cell not in self.basis]

    @cached_property
    def multipliers(self) -> tuple[SymbolicPart, ...]:
        """[0] is the numerator's, and [1] the denominator's if there is one."""
        return tuple(map(self._symbolic, self.parts))

    def _symbolic(self, part: Part) -> SymbolicPart:
        u, v = (tuple(form.expr for form in forms) for forms in (part.u, part.v))
        reduced = OnDemand(self.non_basic, lambda cell: part.reduced(cell).expr)
        return SymbolicPart(part, u, v, reduced, part.total.expr)

    @cached_property
    def deltas(self) -> Mapping[Cell, Delta]:
        axes = self.pricing.axes
        return OnDemand(self.non_basic, lambda cell: Delta(criterion(self.parts, cell), axes))

    @cached_property
    def improving(self) -> tuple[Cell, ...]:
        """The cells whose Δ is negative. With none, the tableau is optimal."""
        scores = self.pricing.scores(self.basis)
        return tuple(cell for cell in self.non_basic if scores[cell] < 0)

    @cached_property
    def flows(self) -> Mapping[int, Number]:
        """The positive components of the flow vector, by position."""
        flows: dict[int, Number] = {}
        for route, amount in self.schedule.shipments.items():
            k = self.pricing.flow_position(route)
            flows[k] = whole(flows.get(k, 0) + amount)
        return MappingProxyType(dict(sorted(flows.items())))

    @property
    def flow_vector(self) -> tuple[Number, ...]:
        """The amount shipped at each ratio, largest first; for "paper", at each pair of classes."""
        return tuple(self.flows.get(k, 0) for k in range(self.pricing.flow_length))

    @property
    def entering(self) -> Cell | None:
        return self.pivot.entering if self.pivot else None

    @property
    def loop(self) -> tuple[Cell, ...]:
        return self.pivot.loop if self.pivot else ()

    @property
    def theta(self) -> Number | None:
        return self.pivot.theta if self.pivot else None

    @property
    def leaving(self) -> Cell | None:
        return self.pivot.leaving if self.pivot else None


@dataclass(frozen=True, repr=False, eq=False)
class Run(Drawable):
    """Every step of the simplex, from the start's first allocation to the solution."""

    start: Start
    tableaux: tuple[Tableau, ...]

    @property
    def pricing(self) -> Pricing:
        return self.tableaux[0].pricing

    @property
    def problem(self) -> Problem:
        return self.pricing.problem

    @property
    def objective(self) -> str:
        return self.pricing.name

    @cached_property
    def solution(self) -> Solution:
        return self.pricing.solution(self.tableaux[-1].basis)


def snapshot(tree: Tree) -> Basis:
    return MappingProxyType(dict(sorted(tree.amounts.items())))


def record(pricing: Pricing, start: Any) -> Run:
    first = begin(pricing.frame, start, pricing.start_costs)
    tree = Tree(pricing.frame.shape, first.basis)
    steps: list[tuple[Basis, Pivot | None]] = [(snapshot(tree), p) for p in pivots(tree, pricing)]
    steps.append((snapshot(tree), None))
    return Run(
        first, tuple(Tableau(pricing, *step, f"Tableau {k}") for k, step in enumerate(steps, 1))
    )
