"""Marking, by playing each student's moves again. Nothing else in their file is believed."""

from collections.abc import Sequence
from dataclasses import replace

from ..files.keeping import Data
from ..method.record import STEPPING_STONE
from ..model.errors import ProblemError
from ..model.phrases import listing
from ..model.problem import Problem
from ..teaching.practice import Practice, work_file
from ..teaching.practice.referee import Referee
from ..teaching.practice.state import ASKABLE, STAGES
from .assignment import Assignment
from .claims import Claim, Claims
from .class_link import ClassLink
from .handed_in import NO_MOVES, HandedIn
from .marks import Held, Mark, Marks, Work
from .notes import Note
from .register import Register
from .scoring import ALL_THE_WORKING, Endings, attempts_in, scored
from .steps import Steps
from .students import Student
from .whose_work import Judge, Ruling

Task = Assignment | ClassLink


def marked(task: Task, handed_in: HandedIn, roster: Sequence[Student]) -> Steps[Marks]:
    """Score each piece of work, and give it to its student or hold it."""
    read = yield from Claims(task, roster).read(handed_in)
    works: dict[Claim, Work | None] = {}
    for count, claim in enumerate(read, 1):
        try:
            works[claim] = None if claim.fault else _work_of(task, claim)
        except Exception as error:  # Whatever a file holds, it costs only its own row.
            fault = str(error) if isinstance(error, ProblemError) else "is damaged"
            works[replace(claim, fault=fault)] = None
        yield f"Marking file {count:,} of {len(read):,}"
    # A file that says whose it is makes their row, and a damaged one can then be put on it.
    claims = sorted(works, key=lambda claim: bool(claim.fault))
    register = Register(roster, claims, may_grow=isinstance(task, ClassLink))
    judge = Judge(register, claims, task.is_shared)
    marks = Marks(task.rule, {student: Mark() for student in register.students}, [], [])
    for claim in claims:
        ruling = judge.ruling(claim)
        work = works[claim]
        if not work or not ruling.uploaders:
            _refuse(marks, claim, ruling)
        elif ruling.evidence:
            marks.hold(Held(work, ruling.evidence, ruling.uploaders, ruling.others, claim.key))
            known = register.stamped(claim) or register.mentioned(claim)
            if ruling.others and len(known) == 1:
                marks.students[known[0]].feedback_path = work.feedback_path
        else:
            mark = marks.students[ruling.uploaders[0]]
            mark.works.append(work)
            notes = judge.notes(claim, ruling.uploaders[0])
            mark.notes = list(dict.fromkeys([*mark.notes, *notes]))
    return marks


def _refuse(marks: Marks, claim: Claim, ruling: Ruling) -> None:
    """Say why a file is not marked, on its uploader's row if it has one."""
    upload = claim.upload
    cause = claim.fault or "cannot be tied to one student, and so is not marked"
    if not claim.fault and claim.uploader.is_strangers:
        cause = "is from someone who is not on the roster, and so is not marked"
    text = f"{upload.name} {cause}."
    about = upload.name
    if cause == NO_MOVES:
        text += f" It may be behind the student's work. Ask for {upload.own_file}."
        about += f" (ask for {upload.own_file})"
    if len(ruling.uploaders) != 1:
        who = listing((x.title for x in ruling.uploaders), last="or")
        text += f" It is from {who}." if who else ""
        marks.strays.append(Note(text, f"A file {cause}", about))
        return
    mark = marks.students[ruling.uploaders[0]]
    mark.notes.append(Note(text, f"A file {cause}", about))
    mark.remarks.append(f"A file that you handed in {cause}.")
    mark.unmarked_file = upload.name
    mark.feedback_path = mark.feedback_path or claim.uploader.feedback


def _work_of(task: Task, claim: Claim) -> Work:
    """A class link's problem is made again from the ID, and never taken from the file."""
    problem = task.problem_of(claim.id) if isinstance(task, ClassLink) else claim.problem
    assert problem is not None
    upload = claim.upload
    work = _replayed(task, problem, claim.data, upload.name)
    if upload.is_notebook and not work.attempt.finished:
        kind = "The notebook is unfinished, and may be behind the student's work"
        note = Note(f"{kind}. Ask for {upload.own_file}.", kind, f"ask for {upload.own_file}")
        work = work._replace(notes=(note,))
    return work._replace(is_late=claim.uploader.is_late, feedback_path=claim.uploader.feedback)


def _replayed(assignment: Task, problem: Problem, data: Data, file: str) -> Work:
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
    referee = practice.referee
    endings: Endings = {}
    attempts = [
        scored(Referee(referee.first, referee.computer), tries[k], rule, endings) for k in counted
    ]
    best = max(range(len(attempts)), key=lambda k: attempts[k].score)
    remarks = []
    if computer:
        left = listing(sorted(computer))
        remarks.append(f"The notebook was changed to leave {left} to the computer.")
    if any(attempt.showed_answers for attempt in attempts[:best]):
        remarks.append("An earlier attempt had shown answers, by a hint or the computer's move.")
    restarts = len(tries) - 1
    return Work(attempts[best], file, problem, restarts, tuple(remarks), counted=counted[best] + 1)


def _stage_names(data: Data, key: str) -> set[str]:
    names = data.get(key)
    if not isinstance(names, list) or not all(name in list(STAGES) for name in names):
        raise ProblemError(f'is damaged: "{key}" cannot be read')
    return set(names)
