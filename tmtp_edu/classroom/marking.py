"""Marking, by playing each student's moves again. Nothing else in their file is believed."""

from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from ..files.json_format import as_data
from ..files.keeping import Data, as_stored
from ..model.errors import ProblemError
from ..model.phrases import listing
from ..model.problem import Problem
from ..model.progress import Progress
from ..teaching.feedback import Feedback
from ..teaching.practice import Practice, work_file
from ..teaching.practice.moves import Move
from ..teaching.practice.referee import Referee
from ..teaching.practice.state import STAGES, State
from .assignment import ALL_THE_WORKING, Assignment
from .handed_in import uploads

RULE = (
    "Each move of the solve earns 1 if it is right at the first try, and 1/2 after a mistake or a "
    "hint. It earns 0 if the computer made it, if a hint gave it away, or if it was not reached. "
    "The score is the percentage earned."
)
HALF = Fraction(1, 2)
# This hint, and any after it, gives the move away.
TELLING_HINT = 3


class Event(NamedTuple):
    """A move as it was judged."""

    state: State
    move: Move
    feedback: Feedback


@dataclass
class Mark:
    """The figures are for the student's last attempt. `moves` includes those still to be made."""

    file: str = ""
    note: str = ""
    score: int = 0
    finished: bool = False
    moves: int = 0
    first_try: int = 0
    mistakes: Counter[str] = field(default_factory=Counter)
    hints: int = 0
    handed_over: int = 0
    restarts: int = 0
    events: list[Event] = field(default_factory=list)


class Marks(NamedTuple):
    """A mark for every student, and a sentence on each file or student that needs a look."""

    students: dict[str, Mark]
    notes: list[str]


def mark_all(assignment: Assignment, handed_in: Path) -> Marks:
    owners = {
        work_file.numbers_of(as_stored(as_data(problem))): student
        for student, problem in assignment.problems.items()
    }
    found: dict[str, list[Mark]] = {student: [] for student in assignment.problems}
    notes = []
    with Progress("Marking"):
        for name, content, fault in uploads(handed_in):
            Progress.report(f"{sum(map(bool, found.values()))} of {len(found)} students")
            student = None
            try:
                if fault:
                    raise ProblemError(fault)
                data = work_file.WORK.read(content)
                student = owners.get(work_file.numbers_of(data.get("problem")))
                if student is None:
                    raise ProblemError("holds work on a problem that is not in this set")
                mark = _replayed(assignment, assignment.problems[student], data)
            except ProblemError as error:
                mark = Mark(note=f"{name} {error}.")
                notes.append(mark.note)
            mark.file = name
            if student is not None:
                found[student].append(mark)
    return Marks({student: _chosen(student, found[student], notes) for student in found}, notes)


def _chosen(student: str, marks: list[Mark], notes: list[str]) -> Mark:
    if not marks:
        notes.append(f"No work was found for {student}.")
        return Mark(note="No work was found.")
    best = max(marks, key=lambda mark: (mark.score, len(mark.events)))
    if len(marks) > 1:
        files = listing(mark.file for mark in marks)
        best.note = f"{len(marks)} files: {files}. The best is marked. {best.note}".strip()
        notes.append(f"{student} has {best.note}")
    return best


def _replayed(assignment: Assignment, problem: Problem, data: Data) -> Mark:
    # What a student did not ask for, by changing their notebook, the computer did for them.
    asked, computer = _stage_names(data, "ask"), _stage_names(data, "computer")
    computer |= set(ALL_THE_WORKING) - asked
    practice = Practice(problem, assignment.objective, assignment.start, computer, ALL_THE_WORKING)
    work_file.check_task(data, practice.task, practice.pricing, keys=())
    moves = work_file.moves_of(data, problem)
    restarts = [k for k, move in enumerate(moves, 1) if move.kind == "afresh"]
    mark = _scored(practice.referee, moves[max(restarts, default=0) :])
    mark.restarts = len(restarts)
    if computer:
        mark.note = (
            f"The notebook was changed to leave {listing(sorted(computer))} to the computer."
        )
    return mark


def _stage_names(data: Data, key: str) -> set[str]:
    names = data.get(key)
    if not isinstance(names, list) or not all(name in list(STAGES) for name in names):
        raise ProblemError(f'is damaged: "{key}" cannot be read')
    return set(names)


def _scored(referee: Referee, moves: list[Move]) -> Mark:
    # The most that a move can still earn, by where it is made. Undoing does not restore it.
    worth: dict[object, Fraction] = {}

    def lower(state: State, to: Fraction) -> None:
        worth[state.position] = min(to, worth.get(state.position, Fraction(1)))

    events = []
    for move in moves:
        state, made = referee.state, len(referee.played)
        feedback = referee.judge(move)
        events.append(Event(state, move, feedback))
        if move.kind == "hint" and referee.hint_level >= TELLING_HINT:
            lower(state, Fraction(0))
        elif move.kind == "hint" or feedback.verdict == "wrong":
            lower(state, HALF)
        for played in referee.played[made:]:
            if played.by_computer:
                lower(played.state, Fraction(0))
    # By position, so that choosing the same cell again and again earns nothing more.
    reached = {played.state.position for played in referee.played}
    handed_over = {played.state.position for played in referee.played if played.by_computer}
    earned = [worth.get(place, 1) for place in reached - handed_over]
    mark = Mark(
        finished=referee.state.stage == "done",
        first_try=earned.count(1),
        mistakes=referee.mistakes,
        hints=referee.hints,
        handed_over=len(handed_over),
        events=events,
    )
    while (state := referee.state).stage != "done":
        may_stop = state.stage == "entering" and state.may_stop_early
        referee.judge(Move("optimal" if may_stop else "hand-over"))
    mark.moves = len({played.state.position for played in referee.played})
    mark.score = int(100 * Fraction(sum(earned), mark.moves) + HALF)
    return mark
