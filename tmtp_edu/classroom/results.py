"""Marking, for the command and for the desk: from what was handed in to the files and the notes."""

from contextlib import suppress
from typing import NamedTuple

from ..model.errors import ProblemError
from . import reports
from .assignment import Assignment
from .class_link import ClassLink
from .class_marking import mark_class
from .feedback_pages import feedback_pages
from .gradebook import Gradebook
from .handed_in import HandedIn
from .marking import Marks, mark_set
from .notes import condensed
from .roster import roster
from .steps import Steps
from .students import Student

_MOODLES_ORDER = (
    "In Moodle, upload the filled grading worksheet first, and the feedback zip after it. Moodle "
    "skips a mark, and says nothing, if that student's feedback has changed since the export. If "
    "it has, tick “Allow updating records that have been modified more recently in Moodle”."
)


class Export(NamedTuple):
    """A course site's gradebook, and its column that is to be filled."""

    content: bytes
    column: str
    encoding: str | None = None


class Results(NamedTuple):
    marks: Marks
    notes: list[str]
    gradebook: bytes
    feedback: dict[str, bytes]  # each student's page, by its path


def mark_work(
    task: Assignment | ClassLink,
    handed_in: HandedIn,
    export: Export | None = None,
    with_feedback: bool = True,
) -> Steps[Results]:
    book = Gradebook(*export) if export else None
    if isinstance(task, Assignment):
        if book:
            book.find(list(task.problems))
        marks = yield from mark_set(task, handed_in)
    else:
        marks = yield from mark_class(task, handed_in, _students_in(export) if export else [])
        if book:
            book.find(list(marks.students))
    filled = book.filled(marks) if book else b""
    notes = marks.notes + (condensed(book.notes) if book else [])
    if not marks.students:
        notes.append("No file was found that holds a student's work.")
    if book and book.is_moodles:
        notes.append(_MOODLES_ORDER)
    pages = (yield from feedback_pages(marks)) if with_feedback else {}
    return Results(marks, list(map(reports.printable, notes)), filled, pages)


def _students_in(export: Export) -> list[Student]:
    """None if it cannot be read as a roster. Its rows are then found by what the students typed."""
    with suppress(ProblemError):
        return roster(export.content, encoding=export.encoding)[0]
    return []
