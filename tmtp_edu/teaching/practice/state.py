"""Where a student's solve stands. A move gives a new state, so undoing is going back to the old."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

from ...answers.solving import solve
from ...method.balanced import Basis
from ...method.pricing import Pricing
from ...method.record import Shortcut, Tableau
from ...method.starts import Start
from ...method.tree import Loop, Pivot
from ...model.phrases import indexed
from ...model.quantities import Cell
from ...paper.example import with_printed_title
from .check_bounds import BOUND_NAMES, has_bounds
from .check_classes import class_cells
from .check_deltas import TOTALS, delta_names
from .check_reading import READING_NAMES
from .check_start import Opening
from .conventions import Convention, Habit, Written
from .multiplier_chain import completed, in_working_order, multiplier_names

# The stages of the method, in order, and what each is called.
OF_THE_METHOD = {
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
# These interrupt the method: before it begins, at each new schedule, and at its end.
STAGES = OF_THE_METHOD | {
    "dummy": "the dummy",
    "bounds": "the bounds",
    "classes": "the classes",
    "cost": "the schedule's value",
    "reading": "the reading",
}
# The computer fills these in, unless the student is asked for them.
OPTIONAL = ("deltas", "amounts", "dummy", "cost")
# So it does with Steps 1–10 and Step 15, which only an objective with unit vectors has.
WITH_UNIT_VECTORS = ("classes", "reading")
ASKABLE = OPTIONAL + WITH_UNIT_VECTORS


@dataclass(frozen=True)
class State:
    pricing: Pricing
    shortcut: Shortcut  # A class's work is marked in seconds, because few Δ are multiplied out.
    ask: frozenset[str]
    by_loops: bool = False  # The stepping-stone method, which has no multipliers.
    stage: str = "start"
    interrupted: tuple[str, ...] = ()  # The stages to go back to, the last one first.
    unaided: bool = False  # Only a hint says what comes next.
    opening: Opening | None = None
    start: Start | None = None
    tableaux: tuple[Tableau, ...] = ()
    # The cell whose amount is wanted in the start, or whose Δ is wanted with two prices.
    picked: Cell | None = None
    path: Loop = ()  # The entering cell, and the corners found so far.
    leaving: Cell | None = None
    # Basic zeros from a tie or for a given start, which the student may put elsewhere.
    movable: tuple[Cell, ...] = ()
    has_lifted_zero: bool = False
    written: Written = field(default_factory=Written)
    ruled_out: frozenset[Convention | str] = frozenset()
    habit: Habit = field(default_factory=Habit)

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
        if self.opening and not self.tableaux:
            cells = frozenset(allocation.cell for allocation in self.opening.partial.allocations)
        else:
            cells = frozenset(self.tableau.basis)
        return self.stage, cells, self.picked is None, self.path

    @cached_property
    def entry_names(self) -> list[str]:
        """What there is to fill in at this stage."""
        match self.stage:
            case "dummy":
                return ["side", "amount"]
            case "cost":
                return [self.pricing.measure]
            case "bounds":
                return BOUND_NAMES
            case "classes":
                return list(class_cells(self.pricing))
            case "reading":
                return READING_NAMES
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
    def own(self) -> Written:
        """The multipliers in the student's convention: as they typed them, or as they would."""
        book, typed = self.habit.book, self.written.convention.signed(self.written.signed)
        return Written(book, book.signed(completed(self.tableau, typed, book)))

    @property
    def may_move_zero(self) -> bool:
        """Only before any work on the tableau."""
        return bool(self.movable) and self.stage == self._first_stage

    @property
    def late_zeros(self) -> list[Cell]:
        """Among forbidden routes the computer may place a last zero that the student would move."""
        if not (self.opening and self.tableaux):
            return []
        return self.opening.zeros if self.stage in ("cost", self._first_stage) else []

    @property
    def _first_stage(self) -> str:
        """Of the work on a tableau."""
        first = replace(self, stage="multipliers")
        return (first.advanced() if self.by_loops else first).stage

    @property
    def wants_a_cell(self) -> bool:
        is_to_pick = self.stage == "deltas" and self.pricing.is_quotient
        return is_to_pick or self.stage in ("entering", "loop", "leaving")

    @cached_property
    def may_stop_early(self) -> bool:
        """Whether the bottleneck and its flow are least already, though some Δ is negative."""
        if not self.pricing.may_stop_early or not self.tableau.improving:
            return False
        best, schedule = _optimum(self.pricing), self.tableau.schedule
        return (schedule.bottleneck, schedule.flow) == best

    @property
    def tied(self) -> list[Cell]:
        """The corners that empty together with the leaving one."""
        return [cell for cell in self.pivot.emptied(self.tableau.basis) if cell != self.leaving]

    def next_blank(self, filled: Collection[str]) -> str:
        """The entry to type next. Empty if there is none."""
        names = (
            list(in_working_order(self.tableau, filled))
            if self.stage == "multipliers" and not self.unaided
            else self.entry_names
        )
        return next((name for name in names if name not in filled), "")

    def begun(self, start: Start, movable: tuple[Cell, ...] = ()) -> "State":
        return replace(self, start=start)._at(start.basis, (), movable).asking("cost")

    def asks_for(self, stage: str) -> bool:
        """Whether the student has asked for an interrupting stage, and this objective has it."""
        pricing = self.pricing
        if stage == "bounds":
            return "classes" in self.ask and has_bounds(pricing)
        if stage == "cost":
            return stage in self.ask and not (pricing.has_flow or pricing.is_quotient)
        return stage in self.ask and (pricing.has_flow or stage not in WITH_UNIT_VECTORS)

    def asking(self, stage: str) -> "State":
        """At that stage, if it is asked for. The present one follows it."""
        if not self.asks_for(stage):
            return self
        return replace(self, stage=stage, interrupted=(*self.interrupted, self.stage))

    def advanced(self) -> "State":
        """At the next stage that the student is asked for."""
        match self.stage:
            case _ if self.stage not in OF_THE_METHOD:
                return replace(self, stage=self.interrupted[-1], interrupted=self.interrupted[:-1])
            case "multipliers" if "deltas" not in self.ask or not self.tableau.non_basic:
                following = "entering"
            case "multipliers":
                following = "totals" if self.pricing.is_quotient else "deltas"
            case "leaving" if "amounts" not in self.ask:
                return self.pivoted()
            case "amounts":
                return self.pivoted()
            case _:
                stages = list(STAGES)
                following = stages[stages.index(self.stage) + 1]
        return replace(self, stage=following, picked=None)

    def pivoted(self, basis: Basis | None = None) -> "State":
        """`basis` is given if the student has moved a basic zero."""
        earlier = (*self.tableaux[:-1], replace(self.tableau, pivot=self.pivot))
        basis = basis or self.tableau.basis_after(self.pivot)
        movable = tuple(cell for cell in self.tied if cell in basis)
        return replace(self, opening=None)._at(basis, earlier, movable).asking("cost")

    def with_zero_moved(self, basis: Basis) -> "State":
        movable = tuple(
            cell for cell in basis if cell in self.movable or cell not in self.tableau.basis
        )
        start = replace(self.start, basis=basis) if len(self.tableaux) == 1 and self.start else None
        return replace(self, start=start or self.start)._at(basis, self.tableaux[:-1], movable)

    def _at(
        self, basis: Basis, earlier: tuple[Tableau, ...], movable: tuple[Cell, ...] = ()
    ) -> "State":
        tableau = Tableau(self.pricing, basis, None, f"Tableau {len(earlier) + 1}", self.shortcut)
        tableau = with_printed_title(tableau)
        fresh = replace(self, picked=None, path=(), leaving=None, written=Written())
        fresh = replace(fresh, has_lifted_zero=False)
        state = replace(fresh, stage="multipliers", tableaux=(*earlier, tableau), movable=movable)
        return state.advanced() if self.by_loops else state


@lru_cache(maxsize=8)
def _optimum(pricing: Pricing) -> tuple[object, object]:
    best = solve(pricing.problem)
    return best.value, best.flow
