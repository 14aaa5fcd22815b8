"""Solving by hand, one checked move at a time. The practice widget is a view of this."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from ..answers.objectives import AnyObjective, pricing_for
from ..display.document import Block, Medium, describe, say
from ..method.record import Run, Tableau
from ..method.start_rules import RULES
from ..method.starts import begin
from ..model.drawable import Drawable
from ..model.errors import ProblemError
from ..model.phrases import indexed, listing
from ..model.problem import Problem, as_problem
from ..model.quantities import Cell, quoted
from ..model.schedule import as_cell
from . import coaching, working
from .entries import as_text
from .feedback import Feedback
from .hints import hints
from .moves import Move, best_move, play
from .opening import Opening
from .state import OPTIONAL, STAGES, State

LARGEST = 8


class Practice(Drawable):
    """Every move that a textbook teaches is accepted, and the run goes on from your own basis.

    Each move returns feedback, which is true if the move is right. Cells count from 0. A number
    or a vector may be given as text, such as "7/2" or "e5 - (e7 - e8)".

    Args:
        problem: Up to 8×8.
        objective: As for `solve`.
        start: A rule's name, as for `simplex`; "any" for a free choice of cells; or a schedule.
        computer: The stages to leave to the computer: any of "start", "multipliers", "entering",
            "loop", "theta" and "leaving".
        ask: What else you work out yourself: "deltas", and the new "amounts" round the loop.

    Attributes:
        stage: The stage that is waiting for a move, or "done".
        mistakes: How many there have been at each stage.

    >>> from tmtp_edu import examples
    >>> practice = Practice(examples.army(), "paper", computer=["start", "multipliers"])
    >>> practice.choose((0, 3)).correct
    True
    >>> practice.choose((0, 2)).message
    'The loop must turn at a basic cell, and (1,3) is not basic.'
    """

    # The entries of the last try at this stage, if it was not right.
    attempt: Mapping[str, str]

    def __init__(
        self,
        problem: Problem,
        objective: AnyObjective = "bottleneck",
        start: Any = "northwest",
        computer: Iterable[str] = (),
        ask: Iterable[str] = (),
    ) -> None:
        if max(as_problem(problem).shape) > LARGEST:
            raise ProblemError(
                "This problem is {}×{}, and practice goes up to {largest}×{largest}. Watch it "
                "with stepper(simplex(problem)).".format(*problem.shape, largest=LARGEST)
            )
        self.computer = _stages(computer, STAGES, "There is no stage {}. They are {}.")
        asked = _stages(ask, OPTIONAL, "{} cannot be asked for. ask takes {}.") - self.computer
        self.pricing = pricing = pricing_for(problem, objective)
        if isinstance(start, str) and start in (*RULES, "any"):
            self._first = State(pricing, asked, opening=Opening.of(pricing, start))
        else:
            self._first = State(pricing, asked).begun(
                begin(pricing.balanced, start, pricing.start_costs)
            )
        self._reset()

    def _reset(self) -> None:
        self.mistakes: Counter[str] = Counter()
        self.hints = self.handed_over = 0
        self._earlier: list[State] = []
        self._arrive(self._first)

    @property
    def stage(self) -> str:
        return self.state.stage

    @property
    def tableau(self) -> Tableau:
        """The one that is being worked on."""
        if not self.state.tableaux:
            raise ProblemError("There is no tableau until the start is complete.")
        return self.state.tableau

    @property
    def run(self) -> Run:
        """Your own path, once it is finished."""
        if self.state.start is None or self.stage != "done":
            raise ProblemError("The run is not finished yet.")
        return Run(self.state.start, self.state.tableaux)

    def choose(self, cell: Cell) -> Feedback:
        """The start's next cell, the entering cell, a corner of the loop, or the leaving cell."""
        return self.make(Move("choose", as_cell(cell, self.pricing.balanced.shape)))

    def give(self, number: object) -> Feedback:
        """The amount for the chosen cell of the start, or θ. "ε" or "eps" is a basic zero."""
        return self.make(Move("give", as_text(number, self.pricing)))

    def multipliers(self, *lists: Sequence[object]) -> Feedback:
        """The lists u and v; with two prices, u¹, v¹, u² and v²."""
        if len(lists) != 2 * len(self.pricing.prices):
            wanted = "u¹, v¹, u² and v²" if self.pricing.is_quotient else "u and v"
            raise ProblemError(f"Give {wanted}.")
        return self.make(Move("multipliers", working.multiplier_entries(self.pricing, *lists)))

    def totals(self, V1: object, V2: object) -> Feedback:
        """With two prices, these come between the multipliers and the Δ."""
        texts = [as_text(total, self.pricing) for total in (V1, V2)]
        return self.make(Move("totals", dict(zip(working.TOTALS, texts, strict=True))))

    def deltas(self, deltas: Mapping[Cell, Any]) -> Feedback:
        """{cell: Δ} for every non-basic cell.

        With two prices, {cell: (α′, β′, the deciding term of Δ)} for one cell of your choice.
        """
        if not self.pricing.is_quotient:
            return self.make(Move("deltas", self._by_name("Δ", deltas)))
        items = list(deltas.items()) if isinstance(deltas, Mapping) else []
        if len(items) != 1 or not isinstance(items[0][1], list | tuple) or len(items[0][1]) != 3:
            raise ProblemError(
                "With two prices, give {cell: (α′, β′, deciding term)} for one cell."
            )
        cell, values = as_cell(items[0][0], self.pricing.balanced.shape), items[0][1]
        if self.stage == "deltas" and cell != self.state.picked and not (no := self.choose(cell)):
            return no
        texts = [as_text(value, self.pricing) for value in values]
        return self.make(Move("deltas", dict(zip(self.state.entry_names, texts, strict=False))))

    def amounts(self, amounts: Mapping[Cell, object]) -> Feedback:
        """{cell: amount} for the loop's cells, after θ has moved. The leaving 0 is optional."""
        return self.make(Move("amounts", self._by_name("x", amounts)))

    def declare_optimal(self) -> Feedback:
        """In place of an entering cell. This ends the run."""
        return self.make(Move("optimal"))

    def hint(self) -> Feedback:
        """Asked again, it says more: the rule, where to look, the move, and all its working."""
        return self.make(Move("hint"))

    def hand_over(self) -> Feedback:
        """Let the computer finish this stage."""
        return self.make(Move("hand-over"))

    def undo(self) -> Feedback:
        """Take back the last right move."""
        return self.make(Move("undo"))

    def _by_name(self, letter: str, values: Mapping[Cell, object]) -> dict[str, str]:
        if not isinstance(values, Mapping):
            raise ProblemError(f"Give a dict such as {{(0, 2): 5}}, not {quoted(values)}.")
        shape = self.pricing.balanced.shape
        return {
            indexed(letter, as_cell(cell, shape)): as_text(value, self.pricing)
            for cell, value in values.items()
        }

    def make(self, move: Move) -> Feedback:
        """Every move comes through here."""
        if move.kind == "hint":
            return self._hint()
        if move.kind == "undo":
            return self._undo()
        if move.kind == "hand-over" and self.stage != "done":
            return self._hand_over()
        outcome = play(self.state, move)
        if outcome is None:
            return Feedback("blank", f"That is not the move now. {coaching.prompt(self.state)}")
        feedback, following = outcome
        if feedback.correct:
            self._earlier.append(self.state)
            self._arrive(following)
        elif isinstance(move.value, dict):
            self.attempt = move.value
        if feedback.verdict == "wrong":
            self.mistakes[self.stage] += 1
        return feedback

    def _arrive(self, state: State) -> None:
        while state.stage in self.computer:
            _, state = _computers_move(state)
        self.state, self._hint_level, self.attempt = state, 0, {}

    def _hint(self) -> Feedback:
        graded = hints(self.state, self.attempt)
        if self._hint_level < len(graded) and self.stage != "done":
            self.hints += 1
        self._hint_level += 1
        return graded[min(self._hint_level, len(graded)) - 1]

    def _hand_over(self) -> Feedback:
        state = self.state
        while state.stage == self.stage:
            feedback, state = _computers_move(state)
        self.handed_over += 1
        self._earlier.append(self.state)
        self._arrive(state)
        return Feedback("blank", f"The computer's move: {feedback.message}")

    def _undo(self) -> Feedback:
        if not self._earlier:
            return Feedback("blank", "There is nothing to undo.")
        self._arrive(self._earlier.pop())
        return Feedback("blank", "Your last move is undone.")


def _computers_move(state: State) -> tuple[Feedback, State]:
    outcome = play(state, best_move(state))
    assert outcome is not None and outcome[0].correct
    return outcome


def _stages(given: Iterable[str], known: Collection[str], refusal: str) -> frozenset[str]:
    stages = frozenset([given] if isinstance(given, str) else given or ())
    if unknown := stages - set(known):
        raise ProblemError(refusal.format(min(map(repr, unknown)), listing(known, len(known))))
    return stages


@describe.register
def _practice(practice: Practice, medium: Medium) -> list[Block]:
    state = practice.state
    blocks = [coaching.title(state), say(coaching.prompt(state)), *coaching.picture(state)]
    return blocks + coaching.summary(practice) if state.stage == "done" else blocks
