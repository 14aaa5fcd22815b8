"""Which quizzes are done, with a link to the next."""

from os import PathLike

from IPython.display import Markdown

from ..model.errors import ProblemError
from ..teaching.exercises import LESSONS
from ..teaching.exercises.answer_file import AnswerFile
from ..teaching.exercises.catalogue import COURSE, IN_PYTHON


def progress(keep: str | PathLike[str], lesson: int | None = None) -> Markdown:
    """How many quizzes you have got right, and a link to the first that is still to do.

    Args:
        keep: The file that the quizzes keep their answers in.
        lesson: One lesson's number, for the foot of that lesson, which gets the link alone.
            Without it, the whole course.

    Returns:
        Text that a notebook shows. Run it again to bring it up to date.

    >>> "| 0 | 0 of 4 |" in progress("no-answers-yet.json").data
    True
    """
    if lesson is not None and lesson not in LESSONS:
        raise ProblemError(f"The lessons with quizzes are 0 to {LESSONS[-1]}, not {lesson!r}.")
    attempts = AnswerFile(keep).attempts()
    done = {label for label, attempt in attempts.items() if attempt.verdict == "right"}
    lines = ["| Lesson | Right when this cell ran | Go on at |", "|:--|:--|:--|"]
    for number, (notebook, labels) in enumerate(COURSE.items()):
        if lesson not in (None, number):
            continue
        quizzes = [name for name in labels if name not in IN_PYTHON]
        to_do = [name for name in quizzes if labels[name] not in done]
        onward = "all done"
        if to_do:
            page = f"{notebook}.ipynb" if lesson is None else ""
            onward = f"[{to_do[0].replace('-', ' ')}]({page}#Exercise:-{to_do[0]})"
        if lesson is not None:
            onward = f"the next exercise was {onward}" if to_do else "the exercises were all done"
            return Markdown(f"When this cell last ran, {onward}.")
        lines.append(f"| {number} | {len(quizzes) - len(to_do)} of {len(quizzes)} | {onward} |")
    return Markdown("\n".join(lines))
