"""An exercise of the course, as a notebook calls it.

lessons/ has each exercise's hints and working, and answer_keys.py the ways to judge an answer.
"""

from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import Any

from ...display.describe import describe
from ...display.document import Block, Medium, SelfDescribing, say, strong, with_code
from ...model.drawable import Drawable
from ...model.errors import ProblemError
from ..feedback import Feedback, right, wrong
from ..typed import Unreadable
from .answer_keys import Question

LESSONS = range(10)


@dataclass(frozen=True, repr=False)
class WorkedSolution(SelfDescribing):
    """`answer` is what `check` accepts."""

    working: str
    figure: Drawable | None
    answer: Any

    def blocks(self, medium: Medium) -> list[Block]:
        answer = self.answer
        figures = [x for x in (self.figure, answer) if isinstance(x, Drawable)]
        blocks: list[Block] = [say(strong("Working. "), *with_code(self.working))]
        for figure in figures:
            blocks += describe(figure, medium)
        if isinstance(answer, Drawable):
            return blocks
        typed = ", ".join(map(repr, answer)) if isinstance(answer, tuple) else repr(answer)
        return [*blocks, say(strong("Answer. "), *with_code(f"`check({typed})`"), kind="good")]


class Exercise:
    """`given` is the problem or tableau that the question is about, if it has one of its own."""

    def __init__(self, label: str, question: Question) -> None:
        self.label, self.given, self._question = label, question.given, question
        self._hints_given = 0

    def __repr__(self) -> str:
        return f"Exercise {self.label}: use .check(your_answer), .hint() or .solution()"

    def check(self, answer: Any, *more: Any) -> Feedback:
        """Feedback on an answer, which is true only if the answer is right.

        An answer in several parts may be given as `check(4, 1)` or as `check((4, 1))`.
        This never raises an error. A blank answer is `...` or None.
        """
        question, call = self._question, f'exercise("{self.label}")'
        if more:
            answer = (answer, *more)
        if _is_blank(answer):
            message = f"Put your answer in place of the dots. For help, run {call}.hint()."
            return Feedback("blank", f"Exercise {self.label} is not answered yet. {message}")
        try:
            feedback = question.key.judge(answer)
        except Unreadable as error:
            return error.feedback
        except (ProblemError, TypeError, ValueError) as error:
            return Feedback("unreadable", f"That answer cannot be read: {str(error).rstrip('.')}.")
        if feedback.message:
            return feedback
        return right(question.working) if feedback else wrong(f"For help, run {call}.hint().")

    def hint(self) -> Feedback:
        """Each time that it is asked for, it says a little more."""
        hints = self._question.hints
        self._hints_given = min(self._hints_given + 1, len(hints))
        onward = "Run this again for another hint."
        if self._hints_given == len(hints):
            onward = f'For all the working, run `exercise("{self.label}").solution()`.'
        return Feedback("hint", " ".join([*hints[: self._hints_given], onward]))

    def solution(self) -> WorkedSolution:
        """The working, and then the answer."""
        question = self._question
        return WorkedSolution(question.working, question.figure, question.key.answer)


def _is_blank(answer: Any) -> bool:
    if isinstance(answer, list | tuple):
        return all(map(_is_blank, answer))
    return answer is None or answer is ... or (isinstance(answer, str) and not answer.strip(". "))


@cache
def exercises_of(lesson: int) -> dict[str, Exercise]:
    questions = import_module(f".lessons.lesson_{lesson}", __package__).questions()
    return {label: Exercise(label, question) for label, question in questions.items()}


def exercise(label: str) -> Exercise:
    """The exercise with a label such as "2.1".

    Args:
        label: The lesson's number and the exercise's, as the notebook gives them.

    Returns:
        The exercise. `check(answer)` says whether an answer is right, `hint()` helps a little
        more each time, and `solution()` gives the working and the answer. `given` is the problem
        or tableau that it is about, if it has one of its own.

    >>> exercise("0.1").check("5:00/3:30").correct
    True
    """
    lesson, _, number = str(label).partition(".")
    if lesson.isdecimal() and number.isdecimal() and int(lesson) in LESSONS:
        found = exercises_of(int(lesson)).get(f"{int(lesson)}.{int(number)}")
        if found:
            return found
    raise ProblemError(
        f'There is no exercise {label!r}. A label is the lesson and a number, as in "2.1".'
    )
