"""An exercise of the course, as a notebook calls it.

catalogue.py names them, lessons/ has their hints and working, and answer_keys.py judges answers.
own.py makes an exercise from a lecturer's own question.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from importlib import import_module
from itertools import chain
from typing import Any, ClassVar

from ...display.describe import describe
from ...display.document import Block, Medium, SelfDescribing, say, strong, with_code
from ...model.attribute_docs import attribute_docs
from ...model.drawable import Drawable
from ...model.errors import ProblemError
from ...model.quantities import expecting
from ..feedback import Feedback, right, wrong
from ..spellings import as_meant, with_readings
from ..typed import Unreadable
from .answer_file import OWN
from .answer_keys import Question
from .catalogue import COURSE, LABELS, NAMES

LESSONS = range(len(COURSE))
_AGAIN = "Go through your working again."


@dataclass(frozen=True, repr=False)
class WorkedSolution(SelfDescribing):
    """`answer` is what `check` accepts."""

    working: str
    figure: Drawable | None
    answer: Any

    def blocks(self, medium: Medium) -> list[Block]:
        answer = self.answer
        figures = [x for x in (self.figure, answer) if isinstance(x, Drawable)]
        blocks: list[Block] = []
        if self.working:
            blocks.append(say(strong("Working. "), *with_code(self.working)))
        for figure in figures:
            blocks += describe(figure, medium)
        if isinstance(answer, Drawable):
            return blocks
        typed = ", ".join(map(repr, answer)) if isinstance(answer, tuple) else repr(answer)
        return [*blocks, say(strong("Answer. "), *with_code(f"`check({typed})`"), kind="good")]


class Exercise:
    """One exercise, with its check, its hints and its worked solution.

    Attributes:
        given: The problem or tableau that the question is about, if it has one of its own.
    """

    __custom_documentations__ = property(attribute_docs)
    # The website is told the label of each that `check` finds right.
    _on_right: ClassVar[Callable[[str], object] | None] = None

    def __init__(self, label: str, question: Question) -> None:
        self.label = label
        self.name = NAMES.get(label, label.removeprefix(OWN))
        self.prompt = question.prompt
        self.given = question.given
        self.boxes = question.key.boxes
        self.beside = question.key.beside
        self.hints = question.hints
        self.has_working = bool(question.working)
        self._question = question
        self._hints_given = 0

    def _method(self, name: str, mark: str = "") -> str:
        """How a student calls a method. Only its notebook knows what an own question is called."""
        if self.prompt:
            return f"the question's {mark}.{name}(){mark}"
        return f'{mark}exercise("{self.name}").{name}(){mark}'

    def __repr__(self) -> str:
        if self.prompt:
            return f"{self.prompt}\nUse .check(your_answer), or show it with quiz(...)."
        return f"Exercise {self.name}: use .check(your_answer), .hint() or .solution()"

    def check(self, answer: Any, *more: Any) -> Feedback:
        """Feedback on an answer, which is true only if the answer is right.

        An answer in several parts may be given as `check(4, 1)` or as `check((4, 1))`.
        This never raises an error. A blank answer is `...` or None.
        """
        feedback = self._check((answer, *more) if more else answer)
        if feedback and Exercise._on_right:
            Exercise._on_right(self.label)
        return feedback

    def _check(self, answer: Any) -> Feedback:
        advice = f"For help, run {self._method('hint')}." if self.hints else _AGAIN
        if _is_blank(answer):
            message = "This is not answered yet. Put your answer in place of the dots."
            return Feedback("blank", f"{message} {advice}" if self.hints else message)
        if isinstance(answer, Mapping):
            answer = dict(answer)
        texts = [*answer, *answer.values()] if isinstance(answer, dict) else [answer]
        if all(isinstance(text, str) for text in texts):
            meant = as_meant(answer, lambda x: self._judged(x, advice), self._question.key.symbols)
            return with_readings(self._judged(meant, advice), answer, meant)
        return self._judged(answer, advice)

    def check_boxes(self, typed: Mapping[str, str]) -> Feedback:
        """As `check`, for the text in each of `boxes`."""
        meant = as_meant(dict(typed), self._check_boxes, self._question.key.symbols)
        return with_readings(self._check_boxes(meant), dict(typed), meant)

    def _check_boxes(self, typed: Mapping[str, str]) -> Feedback:
        answer: Any = [[typed.get(box, "").strip() or ... for box in row] for row in self.boxes]
        if _is_blank(answer):
            stuck = " If you are stuck, press Hint." if self.hints else ""
            return Feedback("blank", f"Type your answer first.{stuck}")
        while isinstance(answer, list) and len(answer) == 1:
            answer = answer[0]
        advice = "Go through your working again, or press Hint." if self.hints else _AGAIN
        return self._judged(answer, advice)

    def _judged(self, answer: Any, advice: str) -> Feedback:
        try:
            feedback = self._question.key.judge(answer)
        except Unreadable as error:
            return error.feedback
        except (ProblemError, TypeError, ValueError) as error:
            cause = expecting(error, self._question.key.wanted)
            return Feedback("unreadable", f"That answer cannot be read: {cause.rstrip('.')}.")
        if feedback.message:
            return feedback
        return right(self._question.working) if feedback else wrong(advice)

    def hint(self) -> Feedback:
        """Each time that it is asked for, it says a little more."""
        self._hints_given = min(self._hints_given + 1, len(self.hints))
        at_last = f"For all the working, run {self._method('solution', '`')}."
        return self.hints_up_to(self._hints_given, "Run this again for another hint.", at_last)

    def hints_up_to(self, count: int, for_more: str, at_last: str) -> Feedback:
        """The first hints, and then how to go on."""
        if not self.has_working:
            at_last = "There is no other hint." if self.hints else "This question has no hint."
        onward = for_more if count < len(self.hints) else at_last
        return Feedback("hint", " ".join([*self.hints[:count], onward]))

    def solution(self) -> WorkedSolution:
        """The working, and then the answer."""
        question = self._question
        return WorkedSolution(question.working, question.figure, question.key.answer)

    def filled_boxes(self) -> dict[str, str]:
        """A right answer, as it would be typed into `boxes`."""
        answer, labels = self._question.key.answer, [box for row in self.boxes for box in row]
        if len(labels) == 1:
            several = answer if isinstance(answer, tuple) else [answer]
            return {labels[0]: ", ".join(map(str, several))}
        parts = chain.from_iterable(answer) if isinstance(answer[0], list) else answer
        return dict(zip(labels, map(str, parts), strict=True))


def _is_blank(answer: Any) -> bool:
    if isinstance(answer, list | tuple):
        return all(map(_is_blank, answer))
    return answer is None or answer is ... or (isinstance(answer, str) and not answer.strip(". "))


@cache
def exercises_of(lesson: int) -> dict[str, Exercise]:
    questions = import_module(f".lessons.lesson_{lesson}", __package__).questions()
    return {label: Exercise(label, question) for label, question in questions.items()}


def exercise(label: str) -> Exercise:
    """The exercise with a name such as "first-multipliers".

    Args:
        label: Its name, as the notebook gives it; or its number, such as "2.7".

    Returns:
        The exercise. `check(answer)` says whether an answer is right, `hint()` helps a little
        more each time, and `solution()` gives the working and the answer. `given` is the problem
        or tableau that it is about, if it has one of its own.

    >>> exercise("another-ratio").check("5:00/3:30").correct
    True
    """
    lesson, _, number = LABELS.get(str(label), str(label)).partition(".")
    if lesson.isdecimal() and number.isdecimal() and int(lesson) in LESSONS:
        found = exercises_of(int(lesson)).get(f"{int(lesson)}.{int(number)}")
        if found:
            return found
    nearest = get_close_matches(str(label), LABELS) or ["first-multipliers"]
    raise ProblemError(f'There is no exercise {label!r}. Give a name, such as "{nearest[0]}".')
