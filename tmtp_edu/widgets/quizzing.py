"""The quiz widget: a view of one exercise, the course's or a lecturer's own."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from html import escape
from os import PathLike

from ..display.describe import describe
from ..display.document import SCREEN, Block, say, strong, with_code
from ..display.render import html
from ..files.keeping import KeptFile
from ..model.errors import ProblemError
from ..model.notation import MAX_LENGTH
from ..teaching.exercises import Exercise, exercise
from ..teaching.exercises.answer_file import AnswerFile, QuizState
from ..teaching.exercises.catalogue import IN_PYTHON, NAMES
from ..teaching.feedback import Feedback
from .base import RUN_AGAIN
from .panel import Panel, announced, button, controls, labelled


class QuizWidget(Panel):
    _still_note = say(f"To answer on the screen, choose {RUN_AGAIN}.", kind="legend")
    may_start_early = True
    actions = "check", "hint", "solution"

    def __init__(self, asked: Exercise, file: AnswerFile | None) -> None:
        self.exercise, self._file = asked, file
        self.attempt = file.attempts().get(asked.label, QuizState()) if file else QuizState()
        self.feedback = self._verdict()
        self._given: list[Block] = [say(line) for line in asked.prompt.splitlines() if line.strip()]
        if asked.given is not None:
            self._given += describe(asked.given, SCREEN)
        self._given += asked.beside
        self._answers = asked.filled_boxes()
        self._shows_solution = self._has_checked = False
        super().__init__()

    @property
    def kept_files(self) -> list[KeptFile]:
        return [self._file.kept] if self._file else []

    def _verdict(self) -> Feedback | None:
        """Judge the checked boxes anew, as the question may have changed since."""
        is_checked = self.attempt.verdict != ""
        return self.exercise.check_boxes(self.attempt.typed) if is_checked else None

    def act(self, action: list[str], fields: Mapping[str, str], attached: bytes) -> None:
        edits = {
            box: text[: MAX_LENGTH + 1]
            for box, text in fields.items()
            if text != self.attempt.typed.get(box, "")
        }
        step = partial(self._after, action[0], edits)
        if self._file:
            self.attempt = self._file.change(self.exercise.label, self.attempt, step)
        else:
            self.attempt = step(self.attempt)
        self._has_checked = action == ["check"]
        self._shows_solution ^= action == ["solution"] and self.exercise.has_working
        # A tick must not outlast its answer. Advice stays while it is used.
        if self.attempt.verdict or self.feedback:
            self.feedback = self._verdict()

    def _after(self, action: str, edits: dict[str, str], attempt: QuizState) -> QuizState:
        if edits:
            attempt = replace(attempt, typed=attempt.typed | edits, verdict="")
        if action == "check":
            return replace(attempt, verdict=self.exercise.check_boxes(attempt.typed).verdict)
        if action == "hint":
            return replace(attempt, hints=min(attempt.hints + 1, len(self.exercise.hints)))
        return attempt

    def _remarks(self, feedback: Feedback | None) -> list[Block]:
        remarks = describe(feedback, SCREEN) if feedback is not None else []
        if self.attempt.hints and self.exercise.hints and not feedback:
            onward = "Press Hint again for more.", "For all the working, press Solution."
            remarks += describe(self.exercise.hints_up_to(self.attempt.hints, *onward), SCREEN)
        return remarks

    def _solution(self) -> list[Block]:
        solution = self.exercise.solution()
        figure = describe(solution.figure, SCREEN) if solution.figure else []
        answer = [_written(row, self._answers) for row in self.exercise.boxes]
        return [say(strong("Working. "), *with_code(solution.working)), *figure, *answer]

    def _box(self, box: str, rejected: str) -> str:
        extra = 'aria-invalid="true"' if box == rejected else ""
        if not re.fullmatch(r"[-−+\d./:e ]+", self._answers[box]):
            extra += " data-words"
        return labelled(_label(box), box, self.attempt.typed.get(box, ""), extra)

    def draw(self) -> str:
        entry = rejected = ""
        if self.feedback is not None and self.attempt.verdict:
            entry = self.feedback.entry
            rejected = "" if self.feedback.verdict == "blank" else entry
        remarks = self._remarks(self.feedback)
        if self._file and self._file.warning:
            remarks.append(say(self._file.warning, kind="warning"))
        rows = [controls(*(self._box(box, rejected) for box in row)) for row in self.exercise.boxes]
        buttons = [button("Check", "check", "primary")]
        if self.exercise.hints:
            buttons.append(button("Hint", "hint"))
        if self.exercise.has_working:
            buttons.append(
                button("Hide solution" if self._shows_solution else "Solution", "solution")
            )
        working = html.draw(self._solution()) if self._shows_solution else ""
        return (
            f'<div class="tmtp-quiz" data-numbers data-stage="quiz" data-enter="check" '
            f'data-rejected="{escape(entry) if self._has_checked else ""}">'
            + html.draw(self._given)
            + "".join(rows)
            + controls(*buttons)
            + announced(remarks, 0)
            + f'<div class="tmtp-explanation">{working}</div></div>'
        )

    def still(self) -> list[Block]:
        blanks = [_written(row, self.attempt.typed) for row in self.exercise.boxes]
        return [*self._given, *blanks, *self._remarks(self._verdict())]


def _label(box: str) -> str:
    return box.removeprefix("the ").capitalize() if box.startswith("the ") else box


def _written(row: Sequence[str], typed: Mapping[str, str]) -> Block:
    return say(";  ".join(f"{_label(box)}: {typed.get(box) or '_' * 8}" for box in row))


def quiz(name: str | Exercise, keep: str | PathLike[str] | None = None) -> QuizWidget:
    """An exercise, with a box for each part of its answer, and Check, Hint and Solution.

    Args:
        name: As for `teaching.exercise`, such as "first-multipliers". Or an exercise of your
            own, from `teaching.question`.
        keep: A file name, such as "answers.json". What you type is saved there, and is back the
            next time. All the quizzes of a course can share one file, also from two tabs.

    Returns:
        The widget. Its `feedback` is that of the last check.

    >>> quiz("a-least-cost-start").exercise.check(108).message
    "That is the north-west corner's total."
    """
    asked = name if isinstance(name, Exercise) else exercise(name)
    if NAMES.get(asked.label) in IN_PYTHON:
        call = f'exercise("{asked.name}").check(...)'
        raise ProblemError(f"This one is answered in Python: use {call}.")
    return QuizWidget(asked, None if keep is None else AnswerFile(keep))
