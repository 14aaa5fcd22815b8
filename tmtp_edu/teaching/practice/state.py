"""Where a student's solve stands. A move gives a new state, so undoing is going back to the old."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

from sympy import Expr

from ...answers.solving import solve
from ...method.balanced import Basis
from ...method.pricing import Pricing
from ...method.record import Shortcut, Tableau
from ...method.starts import Start
from ...method.tree import Loop, Pivot
from ...model.phrases import indexed
from ...model.quantities import Cell
from .check_numbers import TOTALS, delta_names, multiplier_names
from .check_start import Opening

# Each stage, in order, and what it is called.
STAGES = {
    "start": "the start",
    "multipliers": "the multipliers",
    "totals": "V₁ and V₂",
    "deltas": "the Δ",
    "entering": "the entering cell",
    "loop": "the loop",
    "theta": "θ",
    "leaving": "the leaving cell",
    "amounts": "the new amounts",
}
# The computer fills these in, unless the student is asked for them.
OPTIONAL = ("deltas", "amounts")


@dataclass(frozen=True)
class State:
    pricing: Pricing
    shortcut: Shortcut  # A class's work is marked in seconds, because few Δ are multiplied out.
    ask: frozenset[str]
    stage: str = "start"
    opening: Opening | None = None
    start: Start | None = None
    tableaux: tuple[Tableau, ...] = ()
    # The cell whose amount is wanted in the start, or whose Δ is wanted with two prices.
    picked: Cell | None = None
    path: Loop = ()  # The entering cell, and the corners found so far.
    leaving: Cell | None = None
    # As in `check_numbers.Checked`.
    own: Mapping[str, Expr] = field(default_factory=dict)
    beside: Mapping[str, str] = field(default_factory=dict)
    ruled_out: frozenset[str] = frozenset()

    @property
    def tableau(self) -> Tableau:
        return self.tableaux[-1]

    @property
    def pivot(self) -> Pivot:
        assert self.leaving is not None
        return Pivot(self.path[0], self.path, self.tableau.basis[self.leaving], self.leaving)

    @cached_property
    def position(self) -> tuple[str, frozenset[Cell], bool, Loop]:
        """Equal for two states in which the same move is wanted."""
        if self.opening and self.stage == "start":
            cells = frozenset(allocation.cell for allocation in self.opening.partial.allocations)
        else:
            cells = frozenset(self.tableau.basis)
        return self.stage, cells, self.picked is None, self.path

    @cached_property
    def entry_names(self) -> list[str]:
        """What there is to fill in at this stage."""
        match self.stage:
            case "multipliers":
                return multiplier_names(self.pricing)
            case "totals":
                return list(TOTALS)
            case "deltas":
                return delta_names(self.tableau, self.picked)
            case "amounts":
                return [indexed("x", cell) for cell in self.path]
        return []

    @cached_property
    def may_stop_early(self) -> bool:
        """Whether the bottleneck and its flow are least already, though some Δ is negative."""
        if not self.pricing.may_stop_early or not self.tableau.improving:
            return False
        best, schedule = _optimum(self.pricing), self.tableau.schedule
        return (schedule.bottleneck, schedule.flow) == best

    def begun(self, start: Start) -> "State":
        return replace(self, start=start)._at(start.basis, ())

    def advanced(self) -> "State":
        """At the next stage that the student is asked for."""
        match self.stage:
            case "multipliers" if "deltas" not in self.ask or not self.tableau.non_basic:
                following = "entering"
            case "multipliers":
                following = "totals" if self.pricing.is_quotient else "deltas"
            case "leaving" if "amounts" not in self.ask:
                return self._pivoted()
            case "amounts":
                return self._pivoted()
            case _:
                stages = list(STAGES)
                following = stages[stages.index(self.stage) + 1]
        return replace(self, stage=following, picked=None)

    def _pivoted(self) -> "State":
        earlier = (*self.tableaux[:-1], replace(self.tableau, pivot=self.pivot))
        return replace(self, opening=None)._at(self.tableau.basis_after(self.pivot), earlier)

    def _at(self, basis: Basis, earlier: tuple[Tableau, ...]) -> "State":
        tableau = Tableau(self.pricing, basis, None, f"Tableau {len(earlier) + 1}", self.shortcut)
        return State(
            self.pricing,
            self.shortcut,
            self.ask,
            "multipliers",
            self.opening,
            self.start,
            (*earlier, tableau),
            ruled_out=self.ruled_out,
        )


@lru_cache(maxsize=8)
def _optimum(pricing: Pricing) -> tuple[object, object]:
    best = solve(pricing.problem)
    return best.value, best.flow
