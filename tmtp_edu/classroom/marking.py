"""Marking, by playing each student's moves again. Nothing else in their file is believed."""

from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from ..files.json_format import as_data
from ..files.keeping import Data, as_stored
from ..method.record import STEPPING_STONE
from ..model.errors import ProblemError
from ..model.phrases import listing
from ..model.problem import Problem
from ..model.progress import Progress
from ..teaching.practice import Practice, work_file
from ..teaching.practice.referee import Referee
from ..teaching.practice.state import STAGES
from .assignment import Assignment
from .handed_in import Upload, uploads
from .scoring import ALL_THE_WORKING, Attempt, attempts_in, scored
from .students import Student, plain_words
from .uploaders import Directory, Uploader, is_receipt


class Work(NamedTuple):
    """The attempt that counts in one file, and what must be said of it."""

    attempt: Attempt
    file: str
    restarts: int = 0
    remarks: tuple[str, ...] = ()


@dataclass
class Mark:
    """`notes` are for the instructor. `remarks` name nobody else, so the student may see them."""

    works: list[Work] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    unmarked_file: str = ""
    feedback_path: str = ""

    @property
    def best(self) -> Work:
        nothing = Work(Attempt(), self.unmarked_file)
        return max(self.works, key=lambda work: _rank(work.attempt), default=nothing)

    @property
    def note(self) -> str:
        sentences = [*self.notes, *self.best.remarks]
        if len(self.works) > 1:
            files = listing(work.file for work in self.works)
            sentences.insert(0, f"{len(self.works)} files: {files}. The best is marked.")
        if not self.works and not self.unmarked_file:
            sentences.insert(0, "No work was found.")
        return " ".join(sentences)


class Marks(NamedTuple):
    """A mark for every student, and a sentence on each file that is nobody's."""

    assignment: Assignment
    students: dict[Student, Mark]
    strays: list[str]

    @property
    def notes(self) -> list[str]:
        noted = [f"{x.title}: {mark.note}" for x, mark in self.students.items() if mark.note]
        return self.strays + noted


def mark_all(assignment: Assignment, handed_in: Path) -> Marks:
    marker = _Marker(assignment)
    with Progress("Marking"):
        for count, upload in enumerate(uploads(handed_in), 1):
            path = upload.name.split("/")
            if handed_in.is_file() and len(path) > 1:
                del path[0]  # The name of the whole class's zip is the instructor's own.
            if not is_receipt(path[-1]):
                marker.take(upload, marker.directory.uploader(path))
            Progress.report(f"file {count:,}")
    return marker.marks


class _Marker:
    def __init__(self, assignment: Assignment) -> None:
        self.marks = Marks(assignment, {student: Mark() for student in assignment.problems}, [])
        self.directory = Directory(list(assignment.problems))
        self._set_for: dict[str, set[Student]] = defaultdict(set)
        for student, problem in assignment.problems.items():
            self._set_for[work_file.numbers_of(as_stored(as_data(problem)))].add(student)

    def take(self, upload: Upload, uploader: Uploader) -> None:
        try:
            found = upload.work()
            numbers = [work_file.numbers_of(data.get("problem")) for data in found]
        except ProblemError as error:
            self._refuse(upload.name, uploader, str(error))
            return
        for data, key in zip(found, numbers, strict=True):
            self._take_work(upload.name, uploader, data, self._set_for.get(key, set()))

    def _take_work(self, file: str, uploader: Uploader, data: Data, owners: set[Student]) -> None:
        """`owners` are those who were set this problem."""
        if not owners:
            self._refuse(file, uploader, "holds work on a problem that is not in this set")
            return
        is_outsider = uploader.stamp and not uploader.students and all(map(_is_named, owners))
        candidates = owners & uploader.students if uploader.students else owners
        if is_outsider or not candidates:
            self._on_anothers_problem(file, uploader, owners)
        elif len(candidates) > 1:
            self._refuse(file, uploader, "cannot be tied to one student, and so is not marked")
        else:
            (student,) = candidates
            mark, assignment = self.marks.students[student], self.marks.assignment
            mark.feedback_path = mark.feedback_path or uploader.feedback
            try:
                mark.works.append(_replayed(assignment, assignment.problems[student], data, file))
            except ProblemError as error:
                self._refuse(file, uploader._replace(students=frozenset(candidates)), str(error))

    def _on_anothers_problem(self, file: str, uploader: Uploader, owners: set[Student]) -> None:
        if len(owners) > 1:
            self._refuse(file, uploader, "is from nobody on the roster, and so is not marked")
            return
        (owner,) = owners
        cause = "holds work on the problem of {}, and earns nobody a mark"
        self._refuse(file, uploader, cause.format(owner.title), cause.format("another student"))
        who = listing(sorted(x.title for x in uploader.students), last="or")
        self.marks.students[owner].notes.append(
            f"{who or 'Someone who is not on the roster'} handed in work on this student's "
            f"problem, in {file}. It earns nobody a mark."
        )

    def _refuse(self, file: str, uploader: Uploader, cause: str, for_student: str = "") -> None:
        if len(uploader.students) != 1:
            who = listing(sorted(x.title for x in uploader.students), last="or")
            self.marks.strays.append(f"{file} {cause}." + (f" It is from {who}." if who else ""))
            return
        (student,) = uploader.students
        mark = self.marks.students[student]
        mark.notes.append(f"{file} {cause}.")
        mark.remarks.append(f"A file that you handed in {for_student or cause}.")
        mark.unmarked_file, mark.feedback_path = file, mark.feedback_path or uploader.feedback


def _is_named(student: Student) -> bool:
    """Whether a course site's stamp would have shown them. "Student 7" it could not."""
    return sum(word.isalpha() for word in plain_words(student.name)) > 1


def _rank(attempt: Attempt) -> tuple[int, int]:
    return attempt.score, len(attempt.events)


def _replayed(assignment: Assignment, problem: Problem, data: Data, file: str) -> Work:
    # What a student did not ask for, by changing their notebook, the computer did for them.
    asked, computer = _stage_names(data, "ask"), _stage_names(data, "computer")
    computer |= set(ALL_THE_WORKING) - asked
    if data.get("method") == STEPPING_STONE:
        computer.add("multipliers")
    practice = Practice(problem, assignment.objective, assignment.start, computer, ALL_THE_WORKING)
    work_file.check_task(data, practice.task, practice.pricing, keys=())
    tries, rule = attempts_in(work_file.moves_of(data, problem)), assignment.rule
    counted = [moves for moves in tries if moves] if rule.takes_best_attempt else tries[-1:]
    attempts = [
        scored(Referee(practice.referee.first, practice.referee.computer), moves, rule)
        for moves in counted or [[]]
    ]
    best = max(range(len(attempts)), key=lambda k: attempts[k].score)
    remarks = []
    if computer:
        left = listing(sorted(computer))
        remarks.append(f"The notebook was changed to leave {left} to the computer.")
    if any(attempt.showed_answers for attempt in attempts[:best]):
        remarks.append("An earlier attempt had shown answers, by a hint or the computer's move.")
    return Work(attempts[best], file, len(tries) - 1, tuple(remarks))


def _stage_names(data: Data, key: str) -> set[str]:
    names = data.get(key)
    if not isinstance(names, list) or not all(name in list(STAGES) for name in names):
        raise ProblemError(f'is damaged: "{key}" cannot be read')
    return set(names)
