"""An exercise of the course, as a notebook calls it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

from ..model.errors import ProblemError
from .entries import Unreadable
from .feedback import Feedback
from .lessons import LESSONS, Question


@dataclass(frozen=True, repr=False)
class Exercise:
    """`given` is the problem or tableau that the question is about, if it has one of its own."""

    label: str
    _question: Question

    def __repr__(self) -> str:
        return f"Exercise {self.label}: use .check(your_answer) or .hint()"

    @property
    def given(self) -> Any:
        return self._question.given

    def check(self, answer: Any) -> Feedback:
        """Feedback on an answer, which is true only if the answer is right.

        This never raises an error. A blank answer is `...` or None.
        """
        if _is_blank(answer):
            return Feedback(
                "blank",
                f"Exercise {self.label} is not answered yet. Put your answer in place of the dots, "
                f'or ask for exercise("{self.label}").hint().',
            )
        try:
            return self._question.judge(answer)
        except Unreadable as error:
            return error.feedback
        except (ProblemError, TypeError, ValueError) as error:
            return Feedback("unreadable", f"That answer cannot be read: {str(error).rstrip('.')}.")

    def hint(self) -> Feedback:
        return Feedback("hint", self._question.hint)


def _is_blank(answer: Any) -> bool:
    if isinstance(answer, list | tuple):
        return all(map(_is_blank, answer))
    return answer is None or answer is ... or (isinstance(answer, str) and not answer.strip(". "))


@cache
def _built(questions: Callable[[], list[Question]]) -> list[Question]:
    return questions()


def exercise(label: str) -> Exercise:
    """The exercise with a label such as "2.1".

    Args:
        label: The lesson's number and the exercise's, as the notebook gives them.

    Returns:
        The exercise. `check(answer)` says whether an answer is right, and `hint()` helps.
        `given` is the problem or tableau that it is about, if it has one of its own.

    >>> exercise("0.1").check("5:00/3:30").correct
    True
    """
    lesson, _, number = str(label).partition(".")
    if lesson.isdecimal() and int(lesson) < len(LESSONS):
        questions = _built(LESSONS[int(lesson)])
        if number.isdecimal() and 1 <= int(number) <= len(questions):
            return Exercise(str(label), questions[int(number) - 1])
    raise ProblemError(
        f'There is no exercise {label!r}. A label is the lesson and a number, as in "2.1".'
    )
