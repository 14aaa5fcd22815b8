"""Following one solve move by move: where it stands, how it got there, and what went wrong."""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from ..feedback import Feedback
from ..typed import Entries
from . import screen
from .conventions import Written
from .hints import hints
from .moves import Move, best_move, play
from .state import STAGES, State


class Played(NamedTuple):
    """A right move on the present path: the state that it was made in, and who made it."""

    state: State
    by_computer: bool
    is_aside: bool = False  # It moved a basic zero, and answered no question.


class Slip(NamedTuple):
    state: State
    feedback: Feedback


class Referee:
    """The same moves always give the same result, so kept work can be resumed and marked."""

    state: State
    # The entries of the last try at this stage, if it was not right.
    attempt: Entries
    # How many hints have been asked for since the last right move.
    hint_level: int
    # The hints on that very try.
    _hinted: tuple[Entries, list[Feedback]] | None

    def __init__(self, first: State, computer: frozenset[str]) -> None:
        self.first, self.computer = first, computer
        self._reset()

    def _reset(self) -> None:
        self.mistakes: Counter[str] = Counter()
        self.hints = self.handed_over = 0
        self.slips: list[Slip] = []
        self.played: list[Played] = []
        self._undo_points: list[int] = []
        self._arrive(self.first)

    @property
    def can_undo(self) -> bool:
        return bool(self._undo_points)

    def judge(self, move: Move) -> Feedback:
        match move.kind:
            case "hint":
                return self._hint()
            case "undo":
                return self._undo()
            case "hand-over" if self.state.stage != "done":
                return self._hand_over()
            case "afresh":
                self._reset()
                return Feedback("blank", "You are back at the beginning.")
        outcome = play(self.state, move)
        if outcome is None:
            return Feedback("blank", screen.out_of_turn(self.state, move.kind))
        feedback, following = outcome
        if self.state.unaided and feedback.onward:
            message = " ".join(feedback.message.replace(feedback.onward, "").split())
            entry = feedback.entry if feedback.verdict == "wrong" else ""
            feedback = replace(feedback, message=message, entry=entry)
        if feedback.verdict == "wrong" and move.kind in ("multipliers", "deltas"):
            message = f"{feedback.message} {screen.zero_note(self.state)}"
            feedback = replace(feedback, message=message.strip())
        if feedback.correct:
            self._undo_points.append(len(self.played))
            is_aside = move.kind == "zero" or (
                bool(self.state.movable) and following.stage == self.state.stage == "multipliers"
            )
            self.played.append(Played(self.state, by_computer=False, is_aside=is_aside))
            self._arrive(following)
        elif isinstance(move.value, dict):
            self.attempt = move.value
        if feedback.verdict == "wrong":
            self.mistakes[self.state.stage] += 1
            self.slips.append(Slip(self.state, feedback))
        return feedback

    def _arrive(self, state: State) -> None:
        while state.stage in self.computer:
            _, state = self._computers_move(state)
        self.state, self.hint_level, self.attempt = state, 0, {}
        self._hinted = None

    def _computers_move(self, state: State) -> tuple[Feedback, State]:
        outcome = play(state, best_move(state))
        assert outcome is not None and outcome[0].correct
        self.played.append(Played(state, by_computer=True))
        # It says nothing about which convention the student follows.
        following = replace(outcome[1], ruled_out=state.ruled_out, habit=state.habit)
        if state.stage == "multipliers":
            following = replace(following, written=Written())
        return outcome[0], following

    def _hint(self) -> Feedback:
        if self._hinted is None or self._hinted[0] is not self.attempt:
            self._hinted = self.attempt, hints(self.state, self.attempt)
        graded = self._hinted[1]
        if self.hint_level < len(graded) and self.state.stage != "done":
            self.hints += 1
        self.hint_level += 1
        return graded[min(self.hint_level, len(graded)) - 1]

    def _hand_over(self) -> Feedback:
        self._undo_points.append(len(self.played))
        state = self.state
        while state.stage == self.state.stage:
            feedback, state = self._computers_move(state)
        self.handed_over += 1
        message = f"The computer's move: {feedback.message}"
        if self.state.stage in ("multipliers", "deltas"):  # It worked in our signs.
            message = f"The computer has filled in {STAGES[self.state.stage]}."
        self._arrive(state)
        return Feedback("blank", message)

    def _undo(self) -> Feedback:
        if not self.can_undo:
            return Feedback("blank", "There is nothing to undo.")
        point = self._undo_points.pop()
        earlier = self.played[point].state
        del self.played[point:]
        self._arrive(earlier)
        return Feedback("blank", "Your last move is undone.")
