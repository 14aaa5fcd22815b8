"""What marking finds: each student's work, and the work that is held for the instructor."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import NamedTuple

from ..model.phrases import listing
from ..model.problem import Problem
from .notes import Note, condensed
from .scoring import Attempt, Rule
from .students import Student


class Work(NamedTuple):
    """The attempt that counts in one file, and what must be said of it."""

    attempt: Attempt
    file: str
    problem: Problem | None = None
    restarts: int = 0
    remarks: tuple[str, ...] = ()
    notes: tuple[Note, ...] = ()
    counted: int = 1  # which attempt counts, from 1
    is_late: bool = False
    feedback_path: str = ""  # where a page must lie to go back to its uploader

    @property
    def fresh_starts(self) -> str:
        """A sentence on starting afresh, if the student did."""
        if not self.restarts:
            return ""
        times = "once" if self.restarts == 1 else f"{self.restarts} times"
        return f"Started afresh {times}. Attempt {self.counted} of {self.restarts + 1} is marked."


@dataclass(eq=False)
class Held:
    """Work that may be another student's. It earns a mark only when the instructor gives it."""

    work: Work
    evidence: str
    uploaders: tuple[Student, ...]  # those who may have handed it in
    others: tuple[Student, ...]  # those whose work it may be instead
    key: Hashable  # the same when this upload is marked again
    is_settled: bool = False
    given_to: Student | None = None

    @property
    def who(self) -> str:
        return listing((student.title for student in self.uploaders), last="or")

    @property
    def note(self) -> Note:
        file = self.work.file
        if not self.is_settled:
            text = f"{file} is held, and would score {self.work.attempt.score}. {self.evidence}"
            return Note(text)
        outcome = f"gave it to {self.given_to.title}" if self.given_to else "gave it no mark"
        return Note(f"{file} was held, and you {outcome}.", "You settled held work", file)


@dataclass
class Mark:
    """`notes` are for the instructor. `remarks` name nobody else, so the student may see them."""

    works: list[Work] = field(default_factory=list)
    held: list[Held] = field(default_factory=list)  # which they may have handed in
    held_elsewhere: list[Held] = field(default_factory=list)  # which may be their work
    notes: list[Note] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    unmarked_file: str = ""
    feedback_path: str = ""  # of an upload of theirs that has no mark

    @property
    def best(self) -> Work:
        file = self.held[0].work.file if self.held else self.unmarked_file
        return max(self.works, key=_rank, default=Work(Attempt(), file))

    @property
    def unsettled(self) -> list[Held]:
        return [held for held in self.held if not held.is_settled]

    @property
    def status(self) -> str:
        """Why the score is what it is, in one word."""
        if self.works:
            return "marked"
        if self.held:
            return "held" if self.unsettled else "withheld"
        return "damaged" if self.unmarked_file else "absent"

    @property
    def own_notes(self) -> list[Note]:
        """All but those on held work."""
        notes = [*self.notes, *self.best.notes, *map(Note, self.best.remarks), *self._lateness()]
        if len(self.works) > 1:
            files = listing(work.file for work in self.works)
            text = f"{len(self.works)} files: {files}. The best is marked."
            notes.insert(0, Note(text, "The best of several files is marked"))
        if self.status == "absent":
            notes.insert(0, Note("No work was found."))
        for held in self.held_elsewhere:
            kind = "Work that was held on another row may be this student's"
            if held.work in self.works:
                notes.append(held.note)
            elif not held.is_settled and not self.works:
                notes.append(Note(f"{kind}: {held.work.file}.", kind, held.work.file))
        return notes

    def _lateness(self) -> list[Note]:
        on_time = [work.attempt.score for work in self.works if not work.is_late]
        if not self.best.is_late:
            is_any_late = len(on_time) < len(self.works)
            return [Note("Canvas marks another file as late. It does not count.")] * is_any_late
        kind = "Canvas marks the file that counts as late"
        if not on_time:
            return [Note(f"{kind}.")]
        other = f"the best that came on time scores {max(on_time)}"
        return [Note(f"{kind}, and {other}.", kind, other)]

    @property
    def all_notes(self) -> list[Note]:
        return [*(held.note for held in self.held), *self.own_notes]

    @property
    def note(self) -> str:
        return " ".join(note.text for note in self.all_notes)


class Marks(NamedTuple):
    """A mark for every student, and a sentence on each file that is nobody's."""

    rule: Rule
    students: dict[Student, Mark]
    held: list[Held]
    strays: list[Note]

    @property
    def notes(self) -> list[str]:
        """All but those on held work."""
        notes = list(self.strays)
        for student, mark in self.students.items():
            for text, kind, about in mark.own_notes:
                case = f"{student.title}, {about}" if about else student.title
                notes.append(Note(f"{student.title}: {text}", kind or text.rstrip("."), case))
        return condensed(notes)

    @property
    def doubts(self) -> list[str]:
        """A line on each piece of held work."""
        return [f"{held.who}: {held.note.text}" for held in self.held]

    def hold(self, held: Held) -> None:
        self.held.append(held)
        for student in held.uploaders:
            self.students[student].held.append(held)
        for student in held.others:
            self.students[student].held_elsewhere.append(held)

    def settle(self, held: Held, student: Student | None, is_settled: bool = True) -> None:
        """Give held work to a student, or to nobody; or take that decision back."""
        if held.given_to:
            self.students[held.given_to].works.remove(held.work)
        held.given_to = student
        held.is_settled = is_settled
        if student:
            self.students[student].works.append(held.work)


def _rank(work: Work) -> tuple[int, bool, int, bool]:
    return work.attempt.score, not work.is_late, len(work.attempt.events), not work.notes
