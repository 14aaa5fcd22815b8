"""Solving by hand, one checked move at a time. The practice widget is a view of `Practice`.

A move (moves.py) leads from one state (state.py) to the next, if the check_ files pass it in one of
the accepted conventions (conventions.py). multiplier_chain.py completes a student's multipliers,
and product_slips.py explains a wrong Δ with two prices.
The referee follows the moves, and adds hints (the files named for hints) and undoing. work_file.py
keeps them. sitting.py stands between a widget and the moves. screen.py and review.py say what the
student sees.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from os import PathLike
from typing import Any

from ...answers.objectives import AnyObjective, pricing_for
from ...display.document import Block, Medium, SelfDescribing, say
from ...files.keeping import Data, KeptFile
from ...large.pivoting import shortcut_for
from ...method.record import MULTIPLIERS, Run, Tableau, goes_by_loops
from ...method.start_rules import RULES
from ...method.starts import begin
from ...model.cells import as_cell
from ...model.errors import ProblemError
from ...model.matrix import as_rows
from ...model.phrases import indexed, listing
from ...model.problem import Problem, as_problem
from ...model.quantities import Cell, quoted
from ...model.schedule import as_schedule
from ...model.vectors import write_term
from ..feedback import Feedback
from ..spellings import as_meant, with_readings
from ..typed import as_text
from . import review, screen, work_file
from .check_bounds import BOUND_NAMES
from .check_classes import LETTERS
from .check_deltas import TOTALS
from .check_multipliers import multiplier_entries
from .check_question import SIDES
from .check_reading import READING_NAMES
from .check_start import Opening
from .moves import Move, as_sums, choice_of, play
from .referee import Referee
from .state import ASKABLE, STAGES, State

LARGEST = 8
_BY_HAND = {"start", "multipliers", "entering", "loop", "theta", "leaving"}
CAUGHT_UP = Feedback(
    "blank",
    "This work was carried on in another tab, and has now caught up. Your last move here was not "
    "played. Look at the tableau, and make it again if it still fits.",
)


class Practice(SelfDescribing):
    """A tutor for the transportation simplex: it checks a solve by hand, one move at a time.

    Every move that a textbook teaches is accepted, and the run goes on from your own basis.
    `widgets.practice` shows it in a notebook.

    Each move returns feedback, which is true if the move is right. Cells count from 0, or go by
    their two names, as ("Mill", "Ash") does. A number or a vector may be given as text, such as
    "7/2" or "e5 - (e7 - e8)".

    Args:
        problem: Up to 8×8.
        objective: As for `solve`.
        start: A rule's name, as for `simplex`; "any" for a free choice of cells; or a schedule.
        computer: The stages to leave to the computer: any of "start", "multipliers", "entering",
            "loop", "theta" and "leaving".
        ask: What else you work out yourself: "deltas", the new "amounts" round the loop, the
            "dummy", and the "cost" of each schedule. For "paper" and "bottleneck", also the
            "classes" at the beginning (Steps 1–10) and the "reading" at the end (Step 15).
        keep: A file name, such as "week2.json". Every move is saved there, and the same call
            later goes on from there.
        method: "multipliers"; or "stepping-stone", in which each Δ comes from its loop.

    >>> from tmtp_edu import examples
    >>> practice = Practice(examples.army(), "paper", computer=["start", "multipliers"])
    >>> practice.choose((0, 3)).correct
    True
    >>> practice.choose((0, 2)).message
    'The loop must turn at a basic cell, and (1,3) is not basic.'
    """

    _is_unaided = False

    def __init__(
        self,
        problem: Problem,
        objective: AnyObjective = "bottleneck",
        start: Any = "northwest",
        computer: Iterable[str] = (),
        ask: Iterable[str] = (),
        keep: str | PathLike[str] | None = None,
        method: str = MULTIPLIERS,
    ) -> None:
        if max(as_problem(problem).shape) > LARGEST:
            raise ProblemError(
                "This problem is {}×{}, and practice goes up to {largest}×{largest}. Watch it "
                "with stepper(simplex(problem)).".format(*problem.shape, largest=LARGEST)
            )
        computer = _stages(computer, STAGES, "There is no stage {}. They are {}.")
        if "deltas" in computer:
            computer |= {"totals"}
        self.pricing = pricing = pricing_for(problem, objective)
        ask = _stages(ask, ASKABLE, "{} cannot be asked for. ask takes {}.")
        first = State(pricing, shortcut_for(pricing), ask, goes_by_loops(method))
        if isinstance(start, str) and start in (*RULES, "any"):
            first = replace(first, opening=Opening.of(pricing, start))
        else:
            given = begin(pricing.balanced, start, pricing.start_costs)
            zeros = tuple(cell for cell, amount in given.basis.items() if not amount)
            marked = {x for x in as_schedule(problem, start).zeros if not given.basis.get(x)}
            first = first.begun(given, () if marked == set(zeros) else zeros)
        first = first.asking("classes").asking("bounds").asking("dummy")
        first = replace(first, unaided=self._is_unaided)
        self.referee, self.task = Referee(first, computer), work_file.task(first, computer)
        self.moves: list[Move] = []
        self.replies: list[Feedback] = []  # one for each move
        # What a widget keeps in the file beside the moves. It changes no score.
        self.beside: Data = {}
        self.file = None if keep is None else KeptFile(keep, work_file.WORK, self.task)
        if self.file and (data := self.file.resume(self.moves_in)):
            self._catch_up(data)

    @property
    def state(self) -> State:
        """Where the solve stands."""
        return self.referee.state

    @property
    def mistakes(self) -> Counter[str]:
        """How many mistakes there have been at each stage."""
        return self.referee.mistakes

    @property
    def hints(self) -> int:
        """How many hints have been given."""
        return self.referee.hints

    @property
    def handed_over(self) -> int:
        """How many stages were handed to the computer."""
        return self.referee.handed_over

    @property
    def stage(self) -> str:
        """The stage that is waiting for a move, or "done"."""
        return self.state.stage

    @property
    def tableau(self) -> Tableau:
        """The tableau that is being worked on."""
        if not self.state.tableaux:
            raise ProblemError("There is no tableau until the start is complete.")
        return self.state.tableau

    @property
    def run(self) -> Run:
        """Your own sequence of tableaux, once it is finished."""
        if self.state.start is None or self.stage != "done":
            raise ProblemError("The run is not finished yet.")
        return Run(self.state.start, self.state.tableaux)

    def choose(self, cell: Cell) -> Feedback:
        """The start's next cell, the entering cell, a corner of the loop, or the leaving cell."""
        return self.make(choice_of(self.state, as_cell(cell, self.pricing.problem)))

    def dummy(self, side: str | None, amount: object = None) -> Feedback:
        """The dummy's `side` is "source", "destination", or None if no dummy is needed."""
        if side is not None and side not in list(SIDES):
            raise ProblemError(f'side is "source", "destination" or None, not {quoted(side)}.')
        entries = {"side": side or "none", "amount": as_text(amount, self.pricing)}
        return self.make(Move("dummy", entries))

    def bounds(
        self,
        actual_lower: object,
        actual_upper: object,
        standard_lower: object,
        standard_upper: object,
    ) -> Feedback:
        """The four bounds of Steps 1–5, such as "4:45"."""
        times = actual_lower, actual_upper, standard_lower, standard_upper
        texts = [as_text(time, self.pricing) for time in times]
        return self.make(Move("bounds", dict(zip(BOUND_NAMES, texts, strict=True))))

    def classes(self, alpha: Any, beta: Any = None) -> Feedback:
        """Matrices with each cell's unit vector, such as "e4". With one price, only `alpha`."""
        if beta is not None and not self.pricing.is_quotient:
            raise ProblemError("This objective has one price in each cell, so give only alpha.")
        entries: dict[str, str] = {}
        for letter, matrix in zip(LETTERS, (alpha, beta), strict=True):
            if matrix is not None:
                entries |= self._by_name(letter, self._by_cell(matrix, letter))
        return self.make(Move("classes", entries))

    def _by_cell(self, matrix: Any, name: str) -> dict[Cell, object]:
        rows = as_rows(matrix, name)
        shape = self.pricing.problem.shape
        if (len(rows), len(rows[0])) != shape:
            raise ProblemError("{} must be a {}×{} matrix, as the problem is.".format(name, *shape))
        return {(i, j): entry for i, row in enumerate(rows) for j, entry in enumerate(row)}

    def reading(self, time: object, flow: object) -> Feedback:
        """Step 15: the time, such as "4:40/3:30", and its flow. The reply compares it with (1)."""
        texts = [as_text(number, self.pricing) for number in (time, flow)]
        return self.make(Move("reading", dict(zip(READING_NAMES, texts, strict=True))))

    def cost(self, value: object) -> Feedback:
        """The total of the present schedule, or its profit."""
        return self.make(Move("cost", {self.pricing.measure: as_text(value, self.pricing)}))

    def give(self, number: object) -> Feedback:
        """The amount for the chosen cell of the start, or θ. "ε" or "eps" is a basic zero."""
        return self.make(Move("give", as_text(number, self.pricing)))

    def multipliers(self, *lists: Sequence[object]) -> Feedback:
        """The lists u and v; with two prices, u¹, v¹, u² and v²."""
        if len(lists) != 2 * len(self.pricing.prices):
            wanted = "u¹, v¹, u² and v²" if self.pricing.is_quotient else "u and v"
            raise ProblemError(f"Give {wanted}.")
        return self.make(Move("multipliers", multiplier_entries(self.pricing, *lists)))

    def totals(self, V1: object, V2: object) -> Feedback:
        """Give V₁ and V₂. With two prices, they come between the multipliers and the Δ."""
        texts = [as_text(total, self.pricing) for total in (V1, V2)]
        return self.make(Move("totals", dict(zip(TOTALS, texts, strict=True))))

    def deltas(self, deltas: Mapping[Cell, Any]) -> Feedback:
        """{cell: Δ} for every non-basic cell.

        With two prices, {cell: (α′, β′, Δ)} for one cell of your choice. A Δ that is a vector may
        be a list, a sum or its deciding term.
        """
        if not self.pricing.is_quotient:
            return self.make(Move("deltas", self._by_name("Δ", deltas)))
        items = list(deltas.items()) if isinstance(deltas, Mapping) else []
        if len(items) != 1 or not isinstance(items[0][1], list | tuple) or len(items[0][1]) != 3:
            raise ProblemError(
                "With two prices, give {cell: (α′, β′, deciding term)} for one cell."
            )
        cell, values = as_cell(items[0][0], self.pricing.problem), items[0][1]
        is_to_pick = self.stage == "deltas" and cell != self.state.picked
        if is_to_pick and not (no := self.make(Move("choose", cell))):
            return no
        texts = [as_text(value, self.pricing) for value in values]
        return self.make(Move("deltas", dict(zip(self.state.entry_names, texts, strict=False))))

    def amounts(self, amounts: Mapping[Cell, object]) -> Feedback:
        """{cell: amount} for the loop's cells, after θ has moved. The leaving 0 is optional.

        If two corners have emptied, "ε" in another cell puts the basic zero there.
        """
        return self.make(Move("amounts", self._by_name("x", amounts)))

    def declare_optimal(self) -> Feedback:
        """Say that no reduced cost is negative. If that is right, the run ends."""
        return self.make(Move("optimal"))

    def hint(self) -> Feedback:
        """A hint. Asked again, it says more: the rule, where to look, the move, the working."""
        return self.make(Move("hint"))

    def hand_over(self) -> Feedback:
        """Let the computer finish this stage."""
        return self.make(Move("hand-over"))

    def undo(self) -> Feedback:
        """Take back the last right move."""
        return self.make(Move("undo"))

    def start_afresh(self) -> Feedback:
        """Go back to the beginning, with no mistakes. A kept file still holds the earlier moves."""
        return self.make(Move("afresh"))

    def _by_name(self, letter: str, values: Mapping[Cell, object]) -> dict[str, str]:
        if not isinstance(values, Mapping):
            raise ProblemError(f"Give a dict such as {{(0, 2): 5}}, not {quoted(values)}.")
        return {
            indexed(letter, as_cell(cell, self.pricing.problem)): as_text(value, self.pricing)
            for cell, value in values.items()
        }

    def make(self, move: Move) -> Feedback:
        """Every move comes through here, to be judged and kept."""
        if self.follows_other_tab():
            return CAUGHT_UP
        meant = self.in_plain_notation(move)
        feedback = with_readings(self.record(meant), move.value, meant.value)
        if self.file is None:
            return feedback
        self.write_file()
        return replace(feedback, message=f"{feedback.message} {self.file.warning}".strip())

    def in_plain_notation(self, move: Move) -> Move:
        """The move as it is meant. It is kept so, and files of earlier moves are read as before."""

        def summed(value: Any) -> Move:
            has_vectors = move.kind == self.stage and move.kind in ("multipliers", "deltas")
            return move._replace(value=as_sums(self.state, value) if has_vectors else value)

        def judge(value: Any) -> Feedback | None:
            outcome = play(self.state, summed(value))
            return outcome[0] if outcome else None

        if move.is_version_1 or not isinstance(move.value, str | dict):
            return move
        # Lists go first, as their commas are no decimal points.
        symbols = [write_term((symbol,)) for symbol in self.pricing.symbols]
        return summed(as_meant(summed(move.value).value, judge, symbols))

    def record(self, move: Move) -> Feedback:
        """Judge a move, and add it to the list."""
        before = self.state
        self.replies.append(self.referee.judge(move))
        self.moves.append(move)
        if self.state is not before:
            self.beside.pop(work_file.TYPED, None)
            self.beside.pop(work_file.HINTED, None)
        return self.replies[-1]

    def go_back_to(self, count: int) -> None:
        """Forget all but the first moves."""
        moves = self.moves[:count]
        self.referee = Referee(self.referee.first, self.referee.computer)
        self.moves = []
        self.replies = []
        for move in moves:
            self.record(move)

    def kept(self) -> Data:
        """The task and the moves, as they are handed in."""
        return self.task | work_file.stored(self.moves)

    def write_file(self) -> None:
        """Write the file, if there is one."""
        if self.file:
            self.file.save(self.kept() | self.beside)

    def follows_other_tab(self) -> bool:
        """Take over the file's moves, if they go on from ours. True if there were any more."""
        if not self.file or not (data := self.file.written_elsewhere()):
            return False
        try:
            moves = self.moves_in(data)
        except ProblemError:
            return False
        if moves[: len(self.moves)] != self.moves:
            return False
        self.file.accept()
        if moves == self.moves:
            return False
        self._catch_up(data)
        return True

    def moves_in(self, data: Data) -> list[Move]:
        work_file.check_task(data, self.task, self.pricing)
        return work_file.moves_of(data, self.pricing.problem)

    def _catch_up(self, data: Data) -> None:
        for move in self.moves_in(data)[len(self.moves) :]:
            self.record(move)
        self.beside = work_file.beside_the_moves(data)

    @property
    def shown(self) -> State:
        """The state that is drawn. If the classes were all the student's work, it ends on them."""
        is_only_classes = self.state.asks_for("classes") and self.referee.computer >= _BY_HAND
        if is_only_classes and self.stage == "done" and self.state.ask == {"classes"}:
            return replace(self.state, tableaux=())
        return self.state

    def blocks(self, medium: Medium) -> list[Block]:
        state = self.shown
        blocks = [screen.title(state), say(screen.prompt(state)), *screen.picture(state)]
        if state.stage == "done":
            blocks += [*self.summary(), *self.look_back()]
        return blocks

    def summary(self) -> list[Block]:
        """The result, and the count of mistakes and hints."""
        if not self.shown.tableaux:
            return [say(review.tally(self.referee))]
        return review.summary(self.run, self.referee)

    def look_back(self) -> list[Block]:
        """Each of the student's tableaux, folded away with the slips that they made in it."""
        return review.look_back(self.run, self.referee) if self.shown.tableaux else []


def _stages(given: Iterable[str], known: Collection[str], refusal: str) -> frozenset[str]:
    stages = frozenset([given] if isinstance(given, str) else given or ())
    if unknown := stages - set(known):
        raise ProblemError(refusal.format(min(map(repr, unknown)), listing(known, len(known))))
    return stages
