"""Solving by hand, one checked move at a time. The practice widget is a view of this."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from sympy import Expr

from ..answers.objectives import AnyObjective, pricing_for
from ..display.document import Block, Medium, describe, say
from ..method.balanced import Basis
from ..method.record import Run, Tableau, snapshot
from ..method.start_rules import RULES
from ..method.starts import PartialSchedule, Start, begin
from ..method.steps import bland, least_delta
from ..method.tree import Pivot, Tree
from ..model.drawable import Drawable
from ..model.errors import ProblemError
from ..model.notation import as_vector
from ..model.phrases import listing
from ..model.problem import Problem, as_problem
from ..model.quantities import Cell
from ..model.schedule import as_cell
from . import coaching, rules
from .feedback import Feedback

STAGES = ("start", "multipliers", "entering", "loop", "theta", "leaving")
LARGEST = 8


@dataclass(frozen=True)
class State:
    """`picks` are the start's cells, each with whether its column closed on a tie."""

    stage: str
    picks: tuple[tuple[Cell, bool], ...] = ()
    picked: Cell | None = None
    start: Start | None = None
    tableaux: tuple[Tableau, ...] = ()
    typed: Mapping[str, Expr] = field(default_factory=dict)
    path: tuple[Cell, ...] = ()


class Practice(Drawable):
    """Every valid move is accepted, and the run goes on from the student's own basis.

    `start` is a rule to follow, "any" for a free choice of cells, or a schedule. `computer` names
    the stages to hand over. Each move returns feedback, and cells count from 0.

    >>> from tmtp_edu import examples
    >>> practice = Practice(examples.army(), "paper", computer=["start", "multipliers"])
    >>> practice.choose((0, 3)).correct
    True
    >>> practice.choose((0, 2)).message
    'The loop must turn at a basic cell, and (1,3) is not basic.'
    """

    def __init__(
        self,
        problem: Problem,
        objective: AnyObjective = "bottleneck",
        start: Any = "northwest",
        computer: Iterable[str] = (),
    ) -> None:
        if max(as_problem(problem).shape) > LARGEST:
            raise ProblemError(
                "This problem is {}×{}, and practice goes up to {largest}×{largest}. Watch it "
                "with stepper(simplex(problem)).".format(*problem.shape, largest=LARGEST)
            )
        self.computer = frozenset([computer] if isinstance(computer, str) else computer or ())
        if unknown := self.computer - set(STAGES):
            raise ProblemError(f"There is no stage {min(unknown)!r}. They are {listing(STAGES)}.")
        self.pricing = pricing_for(problem, objective)
        self.rule = start if isinstance(start, str) else "given"
        self.mistakes: Counter[str] = Counter()
        self.hints = self.handed_over = self._hint_level = 0
        self._earlier: list[State] = []
        self.state = State("start")
        if not isinstance(start, str) or start not in (*RULES, "any"):
            self._begin(begin(self.pricing.balanced, start, self.pricing.start_costs))
        self._let_computer_play()

    @property
    def stage(self) -> str:
        """One of `STAGES`, or "done"."""
        return self.state.stage

    @property
    def tableau(self) -> Tableau:
        if not self.state.tableaux:
            raise ProblemError("There is no tableau until the start is complete.")
        return self.state.tableaux[-1]

    @property
    def run(self) -> Run:
        """The student's own path, once it is finished."""
        if self.state.start is None or self.stage != "done":
            raise ProblemError("The run is not finished yet.")
        return Run(self.state.start, self.state.tableaux)

    def filling(self, picks: Sequence[tuple[Cell, bool]] | None = None) -> PartialSchedule:
        filling = PartialSchedule(self.pricing.balanced)
        for cell, column_first in self.state.picks if picks is None else picks:
            lines = [line for line in filling.closings(cell) if line]
            pick = rules.start_choices(self.pricing, filling, self.rule)[cell]
            filling.fill(pick, lines[-1] if column_first else lines[0])
        return filling

    def choose(self, cell: Cell) -> Feedback:
        """The start's next cell, the entering cell, a corner of the loop, or the leaving cell."""
        return self._turn(self._choose, as_cell(cell, self.pricing.balanced.shape))

    def give(self, number: object) -> Feedback:
        """The amount for the chosen cell of the start, or θ."""
        return self._turn(self._give, number)

    def multipliers(self, *lists: Sequence[object]) -> Feedback:
        """The lists u and v; with a denominator, u¹, v¹, u² and v²."""
        if len(lists) != 2 * len(self.pricing.prices):
            raise ProblemError(
                f"Give {'u and v' if len(self.pricing.prices) == 1 else 'u¹, v¹, u² and v²'}."
            )
        return self.multipliers_by_key(rules.keyed(self.pricing, *lists))

    def multipliers_by_key(self, given: Mapping[str, object]) -> Feedback:
        return self._turn(self._multipliers, given)

    def declare_optimal(self) -> Feedback:
        return self._turn(self._optimal, None)

    def hint(self) -> Feedback:
        """Asked again, it says more: the rule, then where to view, then the move."""
        graded = coaching.hints(self)
        level = min(self._hint_level, len(graded) - 1)
        self.hints += self._hint_level < len(graded) and self.stage != "done"
        self._hint_level += 1
        return Feedback("hint", graded[level])

    def hand_over(self) -> Feedback:
        """Let the computer finish this stage."""
        stage, before = self.stage, self.state
        if stage == "done":
            return self._not_now()
        while self.stage == stage:
            feedback = self._play()
        self.handed_over += 1
        self._moved_on(before)
        return Feedback("blank", f"The computer's move: {feedback.message}")

    def undo(self) -> Feedback:
        if not self._earlier:
            return Feedback("blank", "There is nothing to undo.")
        self.state, self._hint_level = self._earlier.pop(), 0
        return Feedback("blank", "Your last move is undone.")

    def best_cell(self) -> Cell | None:
        """The cell that the computer would choose now. None where no cell is wanted."""
        state = self.state
        if self.stage == "start":
            rule = RULES.get(self.rule, RULES["northwest"])
            return (
                state.picked or rule(self.filling().open_cells(), self.pricing.start_costs)[0].cell
            )
        tree = Tree(self.pricing.balanced.shape, self.tableau.basis)
        if self.stage == "entering":
            stalled = [
                frozenset(t.basis) for t in state.tableaux if t.schedule == self.tableau.schedule
            ]
            choose = bland if len(set(stalled)) < len(stalled) else least_delta
            return next((loop[0] for loop in choose(tree, self.pricing.scores)), None)
        if self.stage == "loop":
            return rules.true_loop(self.tableau, state.path)[len(state.path)]
        return tree.pivot(state.path).leaving if state.path else None

    def _turn(self, move: Any, argument: object) -> Feedback:
        before = self.state
        feedback: Feedback = move(argument)
        if feedback.correct:
            self._moved_on(before)
        elif feedback.verdict == "wrong":
            self.mistakes[before.stage] += 1
        return feedback

    def _moved_on(self, before: State) -> None:
        self._earlier.append(before)
        self._hint_level = 0
        self._let_computer_play()

    def _let_computer_play(self) -> None:
        while self.stage in self.computer:
            self._play()

    def _play(self) -> Feedback:
        if self.stage == "multipliers":
            lists = [forms for part in self.tableau.multipliers for forms in (part.u, part.v)]
            return self._multipliers(rules.keyed(self.pricing, *lists))
        cell = self.best_cell()
        if cell is None:
            return self._optimal(None)
        if self.stage == "theta":
            return self._give(self.tableau.basis[cell])
        return self._give(self.filling().most(cell)) if self.state.picked else self._choose(cell)

    def _not_now(self) -> Feedback:
        return Feedback("blank", f"That is not the move now. {coaching.prompt(self)}")

    def _choose(self, cell: Cell) -> Feedback:
        state, change = self.state, dict[str, Any]()
        if self.stage == "start":
            picks = state.picks
            feedback = rules.check_start_cell(self.pricing, self.filling(), self.rule, cell)
            # If the last cell used up both its lines, the student may have closed the other one.
            if not feedback and picks:
                picks = (*picks[:-1], (picks[-1][0], not picks[-1][1]))
                feedback = (
                    rules.check_start_cell(self.pricing, self.filling(picks), self.rule, cell)
                    or feedback
                )
            change = {"picks": picks, "picked": cell}
        elif self.stage == "entering":
            feedback, change = (
                rules.check_entering(self.tableau, cell),
                {"stage": "loop", "path": (cell,)},
            )
        elif self.stage == "loop":
            feedback, path = rules.check_corner(self.tableau, state.path, cell), (*state.path, cell)
            closed = len(path) == len(rules.true_loop(self.tableau, path))
            change = {"stage": "theta" if closed else "loop", "path": path}
        elif self.stage == "leaving":
            if feedback := rules.check_leaving(self.tableau, state.path, cell):
                self._pivot(Pivot(state.path[0], state.path, self.tableau.basis[cell], cell))
        else:
            return self._not_now()
        if feedback:
            self.state = replace(self.state, **change)
        return feedback

    def _give(self, number: object) -> Feedback:
        state = self.state
        if self.stage == "theta":
            if feedback := rules.check_theta(self.tableau, state.path, number):
                self.state = replace(state, stage="leaving")
            return feedback
        if state.picked is None:
            return self._not_now()
        if feedback := rules.check_amount(self.filling(), state.picked, number):
            self.state = replace(state, picks=(*state.picks, (state.picked, False)), picked=None)
            if not (filling := self.filling()).open_cells():
                self._begin(first := filling.finish(self.rule if self.rule in RULES else "given"))
                stuck = ""
                if first.rerouted:
                    stuck = " Forbidden routes left it stuck, so some amounts were moved."
                return replace(
                    feedback, message=f"{feedback.message} The start is complete.{stuck}"
                )
        return feedback

    def _multipliers(self, given: Mapping[str, object]) -> Feedback:
        if self.stage != "multipliers":
            return self._not_now()
        if feedback := rules.check_multipliers(
            self.tableau, given, range(len(self.pricing.prices))
        ):
            typed = {key: as_vector(value, self.pricing.symbols) for key, value in given.items()}
            self.state = replace(self.state, stage="entering", typed=typed)
        return feedback

    def _optimal(self, _: object) -> Feedback:
        if self.stage != "entering":
            return self._not_now()
        if feedback := rules.check_optimal(self.tableau):
            self.state = replace(self.state, stage="done")
        return feedback

    def _begin(self, start: Start) -> None:
        self.state = replace(self.state, start=start)
        self._arrive(start.basis, ())

    def _pivot(self, pivot: Pivot) -> None:
        tree = Tree(self.pricing.balanced.shape, self.tableau.basis)
        tree.apply(pivot)
        self._arrive(
            snapshot(tree), (*self.state.tableaux[:-1], replace(self.tableau, pivot=pivot))
        )

    def _arrive(self, basis: Basis, earlier: tuple[Tableau, ...]) -> None:
        tableau = Tableau(self.pricing, basis, title=f"Tableau {len(earlier) + 1}")
        self.state = replace(
            self.state, stage="multipliers", tableaux=(*earlier, tableau), typed={}, path=()
        )


@describe.register
def _practice(practice: Practice, medium: Medium) -> list[Block]:
    ending = coaching.summary(practice) if practice.stage == "done" else []
    return [
        coaching.title(practice),
        say(coaching.prompt(practice)),
        *coaching.picture(practice),
        *ending,
    ]
