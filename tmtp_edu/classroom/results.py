"""Marking, for the command and for the desk: from what was handed in to the files and the notes."""

from contextlib import suppress
from typing import NamedTuple

from ..model.errors import ProblemError
from .assignment import Assignment
from .class_link import ClassLink
from .feedback_pages import by_path, feedback_page
from .gradebook import Gradebook
from .handed_in import HandedIn
from .marking import marked
from .marks import Held, Marks
from .notes import condensed, printable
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


class Results:
    """The marks, and all that follows from them. Settling held work renews it."""

    notes: list[str]
    gradebook: bytes

    def __init__(self, marks: Marks, book: Gradebook | None, pages: dict[Student, bytes]) -> None:
        self.marks = marks
        self._book = book
        self._pages = pages
        self._fill()

    @property
    def feedback(self) -> dict[str, bytes]:
        """Each student's page, by its path."""
        return by_path(self.marks, self._pages) if self._pages else {}

    def settle(self, held: Held, student: Student | None, is_settled: bool = True) -> None:
        """As `Marks.settle`."""
        marks = self.marks
        marks.settle(held, student, is_settled)
        for each in self._pages.keys() & {*held.uploaders, *held.others}:
            self._pages[each] = feedback_page(each, marks.students[each], marks.rule)
        self._fill()

    def _fill(self) -> None:
        book = self._book
        self.gradebook = book.filled(self.marks) if book else b""
        notes = self.marks.notes + (condensed(book.notes) if book else [])
        if not self.marks.students:
            notes.append("No file was found that holds a student's work.")
        if book and book.is_moodles:
            notes.append(_MOODLES_ORDER)
        self.notes = list(map(printable, notes))


def mark_work(
    task: Assignment | ClassLink,
    handed_in: HandedIn,
    export: Export | None = None,
    with_feedback: bool = True,
) -> Steps[Results]:
    book = Gradebook(*export) if export else None
    students = _students_in(export) if export and isinstance(task, ClassLink) else []
    if isinstance(task, Assignment):
        students = list(task.problems)
    if book and students:
        book.find(students)
    marks = yield from marked(task, handed_in, students)
    if book and not students:
        book.find(list(marks.students))
    pages = {}
    for student, mark in marks.students.items() if with_feedback else ():
        pages[student] = feedback_page(student, mark, marks.rule)
        yield f"Writing feedback {len(pages)} of {len(marks.students)}"
    return Results(marks, book, pages)


def _students_in(export: Export) -> list[Student]:
    """None if it cannot be read as a roster. Its rows are then found by what the students typed."""
    with suppress(ProblemError):
        return roster(export.content, encoding=export.encoding)[0]
    return []
