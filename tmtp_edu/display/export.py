"""From an object to text, HTML, LaTeX or a file."""

from os import PathLike
from pathlib import Path

from ..files.saving import DATA_ENDINGS, data_bytes, write_whole
from ..method.record import FullWorking, Run
from ..model.errors import ProblemError
from ..model.phrases import listing
from ..model.problem import Problem
from ..model.progress import Progress
from ..model.schedule import Schedule
from ..model.solution import Solution
from ..paper.preparation import Preparation
from .describe import describe
from .document import FILE, SCREEN
from .frames.frame import Frames
from .frames.preparation import preparation_frames
from .frames.run import run_frames
from .pages import page
from .render import html, latex, text


def to_text(subject: object) -> str:
    return text.draw(describe(subject, SCREEN))


def to_notebook(subject: object) -> str:
    return html.draw(describe(subject, SCREEN))


def to_notebook_latex(subject: object) -> str:
    return latex.draw(describe(subject, SCREEN))


def frames_of(subject: object, allocations: bool | None = None) -> Frames | None:
    """None for what cannot be stepped through."""
    if isinstance(subject, FullWorking) and not subject.by_loops:
        subject = subject.run
    if isinstance(subject, Run):
        return run_frames(subject, allocations)
    if isinstance(subject, Preparation):
        return preparation_frames(subject)
    return None


def to_html(subject: object) -> str:
    title = getattr(subject, "title", f"Transportation {type(subject).__name__.lower()}")
    return page(title, describe(subject, FILE), frames_of(subject))


def to_latex(subject: object, document: bool = False) -> str:
    return (latex.document if document else latex.draw)(describe(subject, FILE))


def save(subject: object, path: str | PathLike[str]) -> None:
    ending = Path(path).suffix.lower()
    drawings = {
        ".html": lambda: to_html(subject),
        ".tex": lambda: to_latex(subject, document=True),
        ".txt": lambda: text.draw(describe(subject, FILE)) + "\n",
    }
    has_data = isinstance(subject, Problem | Solution | Schedule)
    if ending in drawings:
        write_whole(path, drawings[ending]().encode())
    elif isinstance(subject, Problem | Solution | Schedule) and ending in DATA_ENDINGS:
        with Progress("Saving"):
            write_whole(path, data_bytes(subject, ending))
    else:
        endings = listing([*DATA_ENDINGS, *drawings] if has_data else drawings, last="or")
        raise ProblemError(
            f"Cannot save a {type(subject).__name__.lower()} as {Path(path).name!r}: "
            f"the name must end in {endings}."
        )
