"""Marking, by playing each student's moves again. Nothing else in their file is believed."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from ..files.json_format import as_data, numbers_of
from ..files.keeping import Data, as_stored
from ..method.record import STEPPING_STONE
from ..model.errors import ProblemError
from ..model.phrases import listing
from ..model.problem import Problem
from ..teaching.practice import Practice, work_file
from ..teaching.practice.referee import Referee
from ..teaching.practice.state import ASKABLE, STAGES
from .assignment import Assignment
from .handed_in import NO_MOVES, HandedIn, Upload
from .notes import Note, condensed
from .scoring import ALL_THE_WORKING, Attempt, attempts_in, scored
from .steps import Steps
from .students import Student
from .uploaders import Directory, Uploader, is_receipt


class Work(NamedTuple):
    """The attempt that counts in one file, and what must be said of it."""

    attempt: Attempt
    file: str
    restarts: int = 0
    remarks: tuple[str, ...] = ()
    notes: tuple[Note, ...] = ()
    counted: int = 1  # which attempt counts, from 1
    person: str = ""  # who handed it in, by the course site's own ID
    is_checked: bool = True  # The site's name for them is the student's.

    @property
    def fresh_starts(self) -> str:
        """A sentence on starting afresh, if the student did."""
        if not self.restarts:
            return ""
        times = "once" if self.restarts == 1 else f"{self.restarts} times"
        return f"Started afresh {times}. Attempt {self.counted} of {self.restarts + 1} is marked."


@dataclass
class Mark:
    """`notes` are for the instructor. `remarks` name nobody else, so the student may see them."""

    works: list[Work] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    unmarked_file: str = ""
    feedback_path: str = ""

    @property
    def best(self) -> Work:
        nothing = Work(Attempt(), self.unmarked_file)
        return max(self.works, key=_rank, default=nothing)

    @property
    def all_notes(self) -> list[Note]:
        notes = [*self.notes, *self.best.notes, *map(Note, self.best.remarks)]
        if len(self.works) > 1:
            files = listing(work.file for work in self.works)
            text = f"{len(self.works)} files: {files}. The best is marked."
            notes.insert(0, Note(text, "The best of several files is marked"))
        if not self.works and not self.unmarked_file:
            notes.insert(0, Note("No work was found."))
        return notes

    @property
    def note(self) -> str:
        return " ".join(note.text for note in self.all_notes)


class Marks(NamedTuple):
    """A mark for every student, and a sentence on each file that is nobody's."""

    assignment: Assignment
    students: dict[Student, Mark]
    strays: list[Note]

    @property
    def notes(self) -> list[str]:
        notes = list(self.strays)
        for student, mark in self.students.items():
            for text, kind, about in mark.all_notes:
                case = f"{student.title}, {about}" if about else student.title
                notes.append(Note(f"{student.title}: {text}", kind or text.rstrip("."), case))
        return condensed(notes)


def mark_set(assignment: Assignment, handed_in: HandedIn) -> Steps[Marks]:
    """Each piece of work goes to the student who was set its problem."""
    paths = [upload.name for upload in handed_in.uploads()]
    marker = Marker(assignment, Directory(list(assignment.problems), paths, assignment.problems))
    for count, upload in enumerate(handed_in.uploads(), 1):
        path = handed_in.path_of(upload)
        if not is_receipt(path[-1]):
            marker.take(upload, marker.directory.uploader(path))
        yield f"Marking file {count:,} of {len(paths):,}"
    marker.part_namesakes()
    return marker.marks


class Marker:
    def __init__(self, assignment: Assignment, directory: Directory) -> None:
        self.marks = Marks(assignment, {student: Mark() for student in assignment.problems}, [])
        self.directory = directory
        self._set_for: dict[str, set[Student]] = defaultdict(set)
        for student, problem in assignment.problems.items():
            self._set_for[numbers_of(as_stored(as_data(problem)))].add(student)

    def take(self, upload: Upload, uploader: Uploader) -> None:
        try:
            found = upload.work()
            numbers = [numbers_of(data.get("problem")) for data in found]
        except ProblemError as error:
            self.refuse(upload, uploader, str(error))
            return
        for data, key in zip(found, numbers, strict=True):
            self._take_work(upload, uploader, data, self._set_for.get(key, set()))

    def part_namesakes(self) -> None:
        """The site may show two people behind one name of the roster. Then neither is known."""
        for mark in self.marks.students.values():
            if len({work.person for work in mark.works} - {""}) < 2:
                continue
            files = listing(work.file for work in mark.works)
            mark.unmarked_file = mark.works[0].file
            mark.feedback_path = ""
            named = [work for work in mark.works if work.person and work.is_checked]
            mark.works = named if len({work.person for work in named}) == 1 else []
            counts = "Only that with their name counts" if mark.works else "None is marked"
            kind = f"Different people handed in work as this student. {counts}"
            mark.notes.append(Note(f"{kind}: {files}.", kind, files))

    def _take_work(
        self, upload: Upload, uploader: Uploader, data: Data, owners: set[Student]
    ) -> None:
        """`owners` are those who were set this problem."""
        is_known = uploader.students or uploader.has_site_ids
        candidates = owners & uploader.students if is_known else owners
        if not owners:
            self.refuse(upload, uploader, "holds work on a problem that is not in this set")
        elif not candidates:
            self._on_anothers_problem(upload, uploader, owners)
        elif len(candidates) > 1:
            self.refuse(upload, uploader, "cannot be tied to one student, and so is not marked")
        else:
            (student,) = candidates
            problem = self.marks.assignment.problems[student]
            self.credit(upload, uploader._replace(students=frozenset(candidates)), data, problem)

    def credit(self, upload: Upload, uploader: Uploader, data: Data, problem: Problem) -> None:
        (student,) = uploader.students
        mark, assignment = self.marks.students[student], self.marks.assignment
        try:
            work = _replayed(assignment, problem, data, upload.name)
        except Exception as error:  # Whatever a file holds, it costs only its own row.
            cause = str(error) if isinstance(error, ProblemError) else "is damaged"
            self.refuse(upload, uploader, cause)
            return
        if upload.is_notebook and not work.attempt.finished:
            kind = "The notebook is unfinished, and may be behind the student's work"
            note = Note(f"{kind}. Ask for {upload.own_file}.", kind, f"ask for {upload.own_file}")
            work = work._replace(notes=(note,))
        if not uploader.is_checked:
            kind = "The work counts, though the roster does not confirm the site's stamp"
            mark.notes.append(Note(f"{kind}, {uploader.stamp!r}.", kind, repr(uploader.stamp)))
        mark.works.append(work._replace(person=uploader.person, is_checked=uploader.is_checked))
        mark.feedback_path = mark.feedback_path or uploader.feedback

    def _on_anothers_problem(
        self, upload: Upload, uploader: Uploader, owners: set[Student]
    ) -> None:
        if len(owners) > 1:
            cause = "is from someone who is not on the roster, and so is not marked"
            self.refuse(upload, uploader, cause)
            return
        (owner,) = owners
        cause = "holds work on the problem of {}, and earns nobody a mark"
        self.refuse(upload, uploader, cause.format(owner.title), cause.format("another student"))
        who = listing(sorted(x.title for x in uploader.students), last="or")
        who = who or "Someone who is not on the roster"
        text = f"{who} handed in work on this student's problem, in {upload.name}."
        kind = "Another handed in work on this student's problem"
        self.marks.students[owner].notes.append(
            Note(f"{text} It earns nobody a mark.", kind, upload.name)
        )

    def refuse(self, upload: Upload, uploader: Uploader, cause: str, general: str = "") -> None:
        """`general` is the cause without anyone's name."""
        text, kind, about = f"{upload.name} {cause}.", f"A file {general or cause}", upload.name
        if cause == NO_MOVES:
            text += f" It may be behind the student's work. Ask for {upload.own_file}."
            about += f" (ask for {upload.own_file})"
        if len(uploader.students) != 1:
            who = listing(sorted(x.title for x in uploader.students), last="or")
            self.marks.strays.append(
                Note(f"{text} It is from {who}." if who else text, kind, about)
            )
            return
        (student,) = uploader.students
        mark = self.marks.students[student]
        mark.notes.append(Note(text, kind, about))
        mark.remarks.append(f"A file that you handed in {general or cause}.")
        mark.unmarked_file = upload.name
        mark.feedback_path = mark.feedback_path or uploader.feedback


def _rank(work: Work) -> tuple[int, int, bool]:
    return work.attempt.score, len(work.attempt.events), not work.notes


def _replayed(assignment: Assignment, problem: Problem, data: Data, file: str) -> Work:
    # What a student did not ask for, by changing their notebook, the computer did for them.
    asked, computer = _stage_names(data, "ask"), _stage_names(data, "computer")
    computer |= set(ALL_THE_WORKING) - asked
    if data.get("method") == STEPPING_STONE:
        computer.add("multipliers")
    ask = {*ALL_THE_WORKING, *asked & set(ASKABLE)}  # Any other question earns no points.
    practice = Practice(problem, assignment.objective, assignment.start, computer, ask)
    work_file.check_task(data, practice.task, practice.pricing, keys=())
    tries, rule = attempts_in(work_file.moves_of(data, problem)), assignment.rule
    counted = [k for k, moves in enumerate(tries) if moves and rule.takes_best_attempt]
    counted = counted or [len(tries) - 1]
    attempts = [
        scored(Referee(practice.referee.first, practice.referee.computer), tries[k], rule)
        for k in counted
    ]
    best = max(range(len(attempts)), key=lambda k: attempts[k].score)
    remarks = []
    if computer:
        left = listing(sorted(computer))
        remarks.append(f"The notebook was changed to leave {left} to the computer.")
    if any(attempt.showed_answers for attempt in attempts[:best]):
        remarks.append("An earlier attempt had shown answers, by a hint or the computer's move.")
    return Work(attempts[best], file, len(tries) - 1, tuple(remarks), counted=counted[best] + 1)


def _stage_names(data: Data, key: str) -> set[str]:
    names = data.get(key)
    if not isinstance(names, list) or not all(name in list(STAGES) for name in names):
        raise ProblemError(f'is damaged: "{key}" cannot be read')
    return set(names)
