"""From an object to text, HTML or LaTeX."""

from ..method.record import FullWorking, Run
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
